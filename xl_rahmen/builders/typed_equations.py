"""Workbooks that start from a typed equation table: the template, and Beyer's example."""

from xl_rahmen.builders import structure
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.comparison import TRANSCRIBED, comparison
from xl_rahmen.builders.page import Page
from xl_rahmen.cells.cell import Grid

_SOLVED, _CONJUGATE = "RAHMEN_SOLVE(typed)", "RAHMEN_CONJUGATE(typed)"
_OPERATION = {3: 170}
"""The wide column of an elimination."""


def equations(builder: Builder) -> None:
    builder.title = builder.say("Equation table|Gleichungstabelle")
    builder.subtitle = builder.say(
        "A·x + B = 0. Type up to eight unknowns; a symmetric table needs only its upper triangle.|"
        "A·x + B = 0. Bis zu acht Unbekannte; bei Symmetrie genügt das obere Dreieck."
    )
    page = Page(builder, "Input|Eingabe")
    typed: Grid = [
        [None, "φ4", "φ5", "φ6", "B", *[None] * 6],
        ["φ4", 10.68, 1.6, None, -24.81],
        ["φ5", None, 17.22, 2.13, 9.17],
        ["φ6", None, None, 11.74, 18],
    ]
    heading = "Equation table (Gleichungstabelle)|Gleichungstabelle"
    page.table("typed", heading, typed, spare=5, header=False)
    results(page, Block("Solution|Auflösung", _SOLVED, spare=5, width=4, digits=5))
    heading = "Conjugate matrix|Konjugierte Matrix"
    results(page, Block(heading, _CONJUGATE, spare=5, width=9, matrix=True))
    _check(page, spare=21)
    for muster in ("I", "II", "III"):
        steps = f'RAHMEN_ELIMINATION(typed,"{muster}")'
        block = Block(f"Elimination, Muster {muster}", steps, spare=50, width=16, decimals=3)
        results(Page(builder, f"Muster {muster}", 16, _OPERATION), block)


def beyer(builder: Builder) -> None:
    builder.title = "Two-bay hall: the conjugate matrix"
    builder.subtitle = "Beyer, Die Statik im Stahlbetonbau (1956), §28."
    page = Page(builder, "Equations")
    typed: Grid = [
        ["A·x = B", "X1", "X2", "X3", "δ0"],
        ["X1", 13.506, 4.964, None, -138.57],
        ["X2", 4.964, 5.826, None, -86.017],
        ["X3", None, None, 33.58, 0],
    ]
    page.table("typed", "The equations of the group loads, as printed", typed, spare=0)
    results(
        page,
        Block("Conjugate matrix β", _CONJUGATE, spare=0, matrix=True),
        Block("Solution", _SOLVED, spare=0),
    )
    _check(page, spare=0)
    printed = (1, 1, 0.1078), (1, 2, -0.09185), (2, 2, 0.2499), (3, 3, 0.02978)
    rows = [(f"β {i}{k}", value, f"INDEX({_CONJUGATE},{i + 1},{k + 1})") for i, k, value in printed]
    comparison(page, "β, printed and computed", rows)
    rows = [(f"X{i}", x, f"INDEX({_SOLVED},{i + 1},2)") for i, x in ((1, -7.037), (2, -8.769))]
    comparison(page, "Solution, printed and computed", rows)
    page.note(
        f"The scan has no figures, so the example starts from Beyer's equations. {TRANSCRIBED}"
    )
    block = Block("Elimination", "RAHMEN_ELIMINATION(typed)", decimals=3)
    results(Page(builder, "Elimination", 15, _OPERATION), block)


def _check(page: Page, spare: int) -> None:
    check = Block("Check (Probe)|Probe", "RAHMEN_SOLUTION_CHECK(typed)", spare=spare, digits=5)
    structure.watch_checks(page, *results(page, check))
    page.builder.verdict = (
        "No input errors; the solution satisfies every equation|"
        "Keine Eingabefehler; die Lösung erfüllt alle Gleichungen"
    )
