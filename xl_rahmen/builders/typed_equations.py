"""Workbooks that start from a typed equation table: the template, and Beyer's example."""

from xl_rahmen.builders import entries, structure, styles
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.comparison import TRANSCRIBED, comparison
from xl_rahmen.builders.contents import SHIPPED
from xl_rahmen.builders.page import Page
from xl_rahmen.cells.cell import Grid

_SOLVED, _CONJUGATE = "RAHMEN_SOLVE(typed)", "RAHMEN_CONJUGATE(typed)"
_OPERATION = {3: 170}
"""The wide column of an elimination."""


def equations(builder: Builder) -> None:
    builder.title = builder.say("Equation table|Gleichungstabelle")
    size = builder.contents.room.members if builder.contents.room else SHIPPED["equations"]
    builder.subtitle = builder.say(
        f"A·x + B = 0. Up to {size} unknowns; a symmetric table needs only its upper triangle.|"
        f"A·x + B = 0. Bis zu {size} Unbekannte; bei Symmetrie genügt das obere Dreieck."
    )
    sample: Grid = [
        [None, "φ4", "φ5", "φ6", "B"],
        ["φ4", 10.68, 1.6, None, -24.81],
        ["φ5", None, 17.22, 2.13, 9.17],
        ["φ6", None, None, 11.74, 18],
    ]
    width = max(size + 3, len(builder.contents.given.get("typed", sample)[0]))
    page = Page(builder, "Input|Eingabe", max(15, width), {0: styles.LONG_TITLE})
    typed = [
        [*row, *[None] * (width - len(row))] for row in builder.contents.value("typed", sample)
    ]
    heading = "Equation table (Gleichungstabelle)|Gleichungstabelle"
    entries.table(page, "typed", heading, typed, size + 1 - len(typed), header=False)
    results(
        page, Block("Solution|Auflösung", _SOLVED, room=size, width=max(4, width - size), digits=5)
    )
    heading = "Conjugate matrix|Konjugierte Matrix"
    results(page, Block(heading, _CONJUGATE, room=size, width=size + 1, matrix=True))
    _check(page, 3 * size)
    for muster in ("I", "II", "III"):
        steps, rows = f'RAHMEN_ELIMINATION(typed,"{muster}")', size * (size + 9) // 2
        block = Block(
            f"Elimination, Muster {muster}", steps, room=rows, width=width + 5, decimals=3
        )
        results(Page(builder, f"Muster {muster}", width + 5, _OPERATION), block)


def beyer(builder: Builder) -> None:
    tell = builder.tell
    builder.title = tell("Two-bay hall: the conjugate matrix")
    builder.subtitle = "Beyer, Die Statik im Stahlbetonbau (1956), §28."
    page = Page(builder, tell("Equations"))
    typed: Grid = [
        ["A·x = B", "X1", "X2", "X3", "δ0"],
        ["X1", 13.506, 4.964, None, -138.57],
        ["X2", 4.964, 5.826, None, -86.017],
        ["X3", None, None, 33.58, 0],
    ]
    entries.table(
        page, "typed", tell("The equations of the group loads, as printed"), typed, spare=0
    )
    results(
        page,
        Block(tell("Conjugate matrix β"), _CONJUGATE, spare=0, matrix=True),
        Block(tell("Solution"), _SOLVED, spare=0),
    )
    _check(page, 0)
    printed = (1, 1, 0.1078), (1, 2, -0.09185), (2, 2, 0.2499), (3, 3, 0.02978)
    rows = [(f"β {i}{k}", value, f"INDEX({_CONJUGATE},{i + 1},{k + 1})") for i, k, value in printed]
    comparison(page, "β, printed and computed", rows)
    rows = [(f"X{i}", x, f"INDEX({_SOLVED},{i + 1},2)") for i, x in ((1, -7.037), (2, -8.769))]
    comparison(page, "Solution, printed and computed", rows)
    page.note(
        tell(
            f"The scan has no figures, so the example starts from Beyer's equations. {TRANSCRIBED}"
        )
    )
    block = Block("Elimination", "RAHMEN_ELIMINATION(typed)", decimals=3)
    results(Page(builder, "Elimination", 15, _OPERATION), block)


def _check(page: Page, room: int) -> None:
    check = Block(
        "Check (Probe)|Probe", "RAHMEN_SOLUTION_CHECK(typed)", spare=0, room=room, digits=5
    )
    structure.watch_checks(page, *results(page, check))
    page.builder.verdict = (
        "No input errors; the solution satisfies every equation|"
        "Keine Eingabefehler; die Lösung erfüllt alle Gleichungen"
    )
