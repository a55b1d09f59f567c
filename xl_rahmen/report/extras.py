"""What else a workbook holds: named cells, and results that the chapters do not show."""

from collections.abc import Iterator

from xl_rahmen.cells.cell import Cell, Grid, is_blank
from xl_rahmen.errors import name
from xl_rahmen.headless.captions import readable
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.report.content import Part, Report, Text
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.showing.text import trimmed

_MOST_CELLS, _IN_A_WORKING = 20_000, 7


def _named(words: str) -> set[str]:
    return {f"RAHMEN_{word}" for word in words.split()}


_ALWAYS_SHOWN = _named(
    "END_MOMENTS REACTIONS DISPLACEMENTS EXTREMES EQUILIBRIUM MEMBER_VALUES LOAD_TERMS EQUATIONS"
    " EQUATION_LIST UNKNOWNS MOMENT_TERMS EQUATION_TERMS HALL_LOADS HALL_CASES HALL_TERMS"
)
_IN_TEMPLATES = _named(
    "SUMMARY DESIGN DESIGN_MEMBERS DESIGN_REACTIONS ENVELOPE ENVELOPE_REACTIONS THREE_MOMENT"
    " BUCKLING BUCKLING_LENGTHS STOREY_MEMBERS STOREY_NODES STOREY_LOADS"
    " CHECKS CHECK_TERMS SIZE REINFORCEMENT TRUSS_MEMBERS TRUSS_NODES"
)
"""The chapters show these as a template does."""


def named_inputs(calculated: Recalculation, known: list[object]) -> dict[str, Grid]:
    """List the named inputs as typed, except the `known` tables and what our formulas work out."""
    workbook, inputs = calculated.workbook, {}
    for label in sorted({label for _, label in workbook.names} - {"members", "nodes", "loads"}):
        place = None if label.startswith(("_xl", "acting_")) else workbook.find(label)
        if place and place[1].size <= _MOST_CELLS and (value := calculated[label]) not in known:
            inputs[label] = trimmed(value if isinstance(value, list) else [[value]])
    return {label: grid for label, grid in inputs.items() if grid}


def _title_in_template(calculated: Recalculation, label: str) -> str:
    """Return what a template writes beside a yellow cell or above a table; else the name."""
    place = calculated.workbook.find(label)
    if (
        not place
        or place[0].name not in ("Input", "Eingabe")
        or "Formulas" not in calculated.values
    ):
        return label
    values, area = calculated.values[place[0].name], place[1]
    beside = [(area.top, column) for column in range(area.left - 1, 0, -1)]
    titles = map(values.get, beside if area.size == 1 else [(area.top - 1, area.left)])
    return next((title for title in titles if isinstance(title, str) and title.strip()), label)


def named_parts(
    report: Report, calculated: Recalculation, named: dict[str, Grid]
) -> Iterator[Part]:
    singles = {label: grid[0][0] for label, grid in named.items() if len(grid) == len(grid[0]) == 1}
    rows = [["Name", report.say("Value|Wert")]]
    rows += [[_title_in_template(calculated, label), value] for label, value in singles.items()]
    yield from report.typed(report.say("Single inputs|Einzelne Eingaben"), rows)
    for label, grid in named.items():
        if label not in singles:
            has_header = len(grid) > 1 and all(
                isinstance(title, str) or is_blank(title) for title in grid[0]
            )
            is_bare = len(grid) == 1 and label in ("cases", "axles")
            yield from report.typed(
                _title_in_template(calculated, label), grid, has_header or is_bare
            )


def climate_workings(report: Report, calculated: Recalculation) -> list[Part]:
    """Return the working of each formula that shows the snow or the wind."""
    return [
        part
        for caption, function, _, result in readable(calculated)[0]
        if _is_of_the_climate(function, result.shown)
        for part in report.working(caption, ResultTable.from_grid(result.shown))
    ]


def _is_of_the_climate(function: str, shown: Grid) -> bool:
    return (
        function in ("RAHMEN_SNOW", "RAHMEN_WIND")
        and len(shown) > 1
        and len(shown[0]) == _IN_A_WORKING
    )


def _brief(cell: Cell) -> str:
    return f"{cell:.6g}" if isinstance(cell, float) else "" if cell is None else name(cell)


def further_results(
    report: Report, calculated: Recalculation, has_frame: bool, is_full: bool
) -> list[Part]:
    def is_new(names: list[str]) -> bool:
        covered = _ALWAYS_SHOWN | (
            _IN_TEMPLATES if "RAHMEN_SHOW" in names and not is_full else set()
        )
        return not has_frame or covered.isdisjoint(names)

    tables, singles = readable(calculated)
    parts: list[Part] = [
        report.table(f"{caption} ({function})", ResultTable.from_grid(result.shown))
        if len(result.shown) > 1
        else Text(f"{caption}, {place}: {'; '.join(map(_brief, result.shown[0]))}")
        for caption, function, place, result in tables
        if is_new(list(result.rewritten.ours))
        and result.shown
        and not (has_frame and _is_of_the_climate(function, result.shown))
    ]
    rows: Grid = [report.say("Label Value Cell Formula|Bezeichnung Wert Zelle Formel").split()]
    for caption, _, place, result in singles:
        value = result.grid[0][0]
        rows.append(
            [
                caption,
                float(f"{value:.6g}") if isinstance(value, float) else value,
                place,
                result.formula.text,
            ]
        )
    parts += report.typed(report.say("Single values|Einzelwerte"), rows)
    heading = report.say("Further results of the workbook|Weitere Ergebnisse der Arbeitsmappe")
    return [Text(heading, "chapter"), *parts] if parts else []
