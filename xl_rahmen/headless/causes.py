"""One finding for each cause, with the number of cells that it affects."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from xl_rahmen.errors import PREFIX
from xl_rahmen.headless.dependents import Dependents
from xl_rahmen.headless.findings import Finding, first_error
from xl_rahmen.headless.result import Result
from xl_rahmen.xlsx.area import Area

_MOST_NAMED, _MOST_TRACED = 5, 200


def causes(
    results: list[Result], errors: list[Finding], dependents: Callable[[], Dependents]
) -> list[Finding]:
    """`errors` has a finding for each cell."""
    if not errors:
        return []
    owners = {one[:2]: result for result in results if (one := first_error(result))}
    groups: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in errors:
        groups[finding.kind, finding.message].append(finding)
    has_root = any(result.refusal for result in results)
    found: list[Finding] = []
    for (kind, message), group in groups.items():
        own = [owners.get(finding[:2]) for finding in group]
        if kind == "unsupported":
            roots = [result for result in own if result and (result.refusal or not has_root)]
            reached = [result for result in dependents().of(roots) if result.is_unknown]
            cells = sum({id(one): one.area.size for one in roots + reached}.values())
            found += [_as_one(group, cells)] if roots else []
        elif message.startswith(PREFIX) or not 1 < len(group) <= _MOST_TRACED**2:
            found.append(_as_one(group, len(group)))
        else:
            found += _where_it_arises(group, own, dependents())
    return found


def _as_one(group: list[Finding], cells: int) -> Finding:
    others = [f"{own.sheet}!{own.cell}" for own in group[1 : _MOST_NAMED + 1]]
    also = f"also {', '.join(others)}{' and more' * (len(group) > _MOST_NAMED + 1)}; " * bool(
        others
    )
    more = f" ({also}affects {cells:,} cells)" * (cells > 1)
    return group[0]._replace(message=group[0].message + more)


def _where_it_arises(
    group: list[Finding], results: list[Result | None], dependents: Dependents
) -> Iterator[Finding]:
    """Of the cells with one of Excel's errors, those that do not take it from another."""
    places = [(own.sheet, area) for own in group if (area := Area.parse(own.cell))]
    failing = set(map(id, results))
    passed_on = set(map(id, dependents.of_cells(places)))
    roots = [index for index, own in enumerate(results) if own is None or id(own) not in passed_on]
    for index in roots or [0]:
        reached = dependents.of_cells([places[index]]) if len(roots) <= _MOST_TRACED else []
        yield _as_one([group[index]], 1 + sum(id(own) in failing for own in reached))
