"""One finding for each cause, with the number of cells that it affects."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping

from xl_rahmen.errors import PREFIX
from xl_rahmen.headless.dependents import Dependents
from xl_rahmen.headless.findings import Finding, first_error
from xl_rahmen.headless.input_cells import Values, input_cell, without_cell
from xl_rahmen.headless.result import Result
from xl_rahmen.xlsx.area import Area

_MOST_NAMED, _MOST_TRACED = 5, 200


def causes(
    results: list[Result],
    errors: list[Finding],
    dependents: Callable[[], Dependents],
    values: Callable[[], Mapping[str, Values]],
) -> list[Finding]:
    """Trace errors to their causes. `errors` has a finding for each cell."""
    if not errors:
        return []
    owners = {error[:2]: result for result in results if (error := first_error(result))}
    groups: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    notes: dict[str, str] = {}
    for finding in errors:
        message = without_cell(finding.message)
        if message != finding.message:
            notes[message] = finding.message.removeprefix(message)
        groups[finding.kind, message].append(finding._replace(message=message))
    has_root = any(result.refusal for result in results)
    distinct: list[Finding] = []
    for (kind, message), group in groups.items():
        formulas = [owners.get(finding[:2]) for finding in group]
        if kind == "unsupported":
            roots = [result for result in formulas if result and (result.refusal or not has_root)]
            reached = [result for result in dependents().of(roots) if result.is_unknown]
            cells = sum({id(affected): affected.area.size for affected in roots + reached}.values())
            distinct += [_as_one(group, cells)] if roots else []
        elif message.startswith(PREFIX):
            cell = input_cell(message, filter(None, formulas), values()) or notes.get(message, "")
            distinct.append(
                _as_one([group[0]._replace(message=message + cell), *group[1:]], len(group))
            )
        elif not 1 < len(group) <= _MOST_TRACED**2:
            distinct.append(_as_one(group, len(group)))
        else:
            distinct += _where_it_arises(group, formulas, dependents())
    return distinct


def _as_one(group: list[Finding], cells: int) -> Finding:
    others = [f"{finding.sheet}!{finding.cell}" for finding in group[1 : _MOST_NAMED + 1]]
    also = ""
    if others:
        also = f"also {', '.join(others)}{' and more' if len(group) > _MOST_NAMED + 1 else ''}; "
    more = f" ({also}affects {cells:,} cells)" if cells > 1 else ""
    return group[0]._replace(message=group[0].message + more)


def _where_it_arises(
    group: list[Finding], results: list[Result | None], dependents: Dependents
) -> Iterator[Finding]:
    """Keep those cells with one of Excel's errors that do not take it from another."""
    places = [(finding.sheet, area) for finding in group if (area := Area.parse(finding.cell))]
    failing = set(map(id, results))
    passed_on = set(map(id, dependents.of_cells(places)))
    roots = [
        index
        for index, result in enumerate(results)
        if result is None or id(result) not in passed_on
    ]
    for index in roots or [0]:
        reached = dependents.of_cells([places[index]]) if len(roots) <= _MOST_TRACED else []
        yield _as_one([group[index]], 1 + sum(id(result) in failing for result in reached))
