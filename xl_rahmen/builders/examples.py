"""The worked examples of frames and beams, from the data in examples.toml."""

from typing import Any

from xl_rahmen.builders import entries, input_tables, remarks, structure
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves
from xl_rahmen.builders.comparison import TRANSCRIBED, comparison
from xl_rahmen.builders.contents import Room
from xl_rahmen.builders.data import EXAMPLES
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import NO_ROOM, S
from xl_rahmen.cells.cell import Grid

Example = dict[str, Any]
_NO_MODULUS = "E is not given and is taken as 1, so displacements are E-fold."
_SPARE = 2


def _moments(case: str, printed: Grid, members: list[str]) -> list[tuple[str, float, str]]:
    """Compare printed moments. A row [4, 5, -18.03] is the moment at node 4 of the member to 5."""
    rows = []
    for near, far, value in printed:
        member = f"{near}-{far}" if f"{near}-{far}" in members else f"{far}-{near}"
        rows.append(
            (
                f"M {near},{far}",
                float(value),
                f'RAHMEN_VALUE({S},"end moment","{member}","{near}","{case}")',
            )
        )
    return rows


def fill(name: str, builder: Builder) -> None:
    example = EXAMPLES[name]
    builder.force, builder.length = example.get("units", "t m").split()
    tell = builder.tell
    builder.title = tell(example["title"])
    builder.subtitle = f"{tell(example['source'])}. {builder.say('Units: {u}.|Einheiten: {u}.')}"
    header, *members = example["members"]
    cases = list(dict.fromkeys(row[0] for row in example["loads"][1:]))
    suffixes = {case: f"{tell(', case')} {case}" if len(cases) > 1 else "" for case in cases}
    room, shape = Room(len(members) + _SPARE), example.get("shape", "tall")

    page = Page(builder, "System")
    for case, suffix in suffixes.items():
        structure.system(page, f'"{case}"', room, shape, suffix)
    given = {
        table: input_tables.typed_in(builder, table, example[table])
        for table in ("members", "nodes", "loads")
    }
    input_tables.input_table(page, "members", given["members"], 0)
    input_tables.side_by_side(page, given["nodes"], given["loads"], (0, 0))
    notes = example["notes"] + ("" if "E" in header else f" {_NO_MODULUS}")
    page.note(tell(f"{notes} {TRANSCRIBED}"), tell("What was inferred, and why values differ"))
    brief = len(members) < 4 and len(cases) == 1
    page = Page(builder, tell("Results" if brief else "Working"))
    _working(page, example, suffixes)
    page = page if brief else Page(builder, tell("Results"))
    _results(page, example, suffixes, [row[0] for row in members])
    page = Page(builder, tell("Diagrams"))
    for case, suffix in suffixes.items():
        structure.diagrams(page, f'"{case}"', room, shape, suffix)
    (first_remark,) = remarks.lines_of(builder, f"RAHMEN_VERDICT({S},,,,1)", 1)
    builder.formulas.remarks.append(builder.formulas.helper(first_remark))


def _working(page: Page, example: Example, suffixes: dict[str, str]) -> None:
    scale = example.get("scale", "")
    values = structure.member_values(NO_ROOM, scale)
    terms = [
        structure.load_terms(page, f'"{case}"', NO_ROOM, suffix)
        for case, suffix in suffixes.items()
    ]
    if len(terms) > 1 and not any("λ" in title for title in example["members"][0]):
        results(page, values._replace(width=0), *terms)
    elif len(terms) > 1:
        results(page, values)
        results(page, *terms)
    else:
        results(page, values, *terms)
    if example.get("three_moment"):
        table = f"RAHMEN_THREE_MOMENT({S})"
        results(page, structure.equation_table(table)._replace(width=page.columns))
        results(page, structure.solution(table))
    for form in example.get("forms", [] if example.get("shape") == "flat" else [","]):
        table, unknowns = (
            f"{start},{form}".rstrip(",") + ")"
            for start in (f"RAHMEN_EQUATIONS({S},,{scale}", "RAHMEN_UNKNOWNS(members,nodes")
        )
        reads = "A·x = B" if "Takabeya" in form else structure.GULDAN
        reads += ", " + form.strip('"').split()[0] + " part" if "metric" in form else ""
        square = structure.equation_table(table, page.builder.tell(reads))
        (cells,) = results(page, square._replace(width=page.columns))
        results(page, structure.solution(table), Block("Unknowns|Unbekannte", unknowns))
        if "equations" in example:
            _printed_equations(page, example["equations"], cells)


def _printed_equations(page: Page, printed: Grid, computed: str) -> None:
    tell = page.builder.tell
    entries.table(
        page, "printed", tell("The equation table as printed"), printed, 0, extra=len(printed) + 1
    )
    solved = Block(tell("Its solution"), "RAHMEN_SOLVE(printed)", spare=0, digits=5)
    results(page, solved, left=len(printed[0]) + 1)
    diagonal, loads = [], []
    for row, cells in enumerate(printed[1:], 1):
        diagonal.append((cells[0], cells[row], f"INDEX({computed},{row + 1},{row + 1})"))
        loads += [
            (
                f"{cells[0]}, case {printed[0][column]}",
                value,
                f"INDEX({computed},{row + 1},{column + 1})",
            )
            for column, value in enumerate(cells)
            if column >= len(printed) and value
        ]
    comparison(page, "Diagonal terms, printed and computed", diagonal)
    comparison(page, "Load terms B, printed and computed", loads)


def _results(page: Page, example: Example, suffixes: dict[str, str], members: list[str]) -> None:
    for case, suffix in suffixes.items():
        page.keep(3 * len(members) + 20)
        if printed := example.get("printed", {}).get(case):
            heading = "End moments [{m}], printed and computed"
            comparison(page, heading, _moments(case, printed, members), suffix)
        structure.forces(page, f'"{case}"', NO_ROOM, suffix)
    for heading, rows in example.get("compare", {}).items():
        comparison(page, f"{heading}, printed and computed", rows)
    for heading, arguments in example.get("influence", {}).items():
        line = f"RAHMEN_INFLUENCE(members,nodes,{arguments},24)"
        points = 27 * (len(members) + _SPARE)
        tell = page.builder.tell
        curves(
            page,
            tell(heading),
            line,
            "s, η",
            points,
            Axes(tell("Distance along the beam [{l}]"), "η [{l}]"),
        )
