"""Workbooks that start from a typed equation table: the template, and Beyer's example."""

from xl_rahmen.books import structure
from xl_rahmen.books.blocks import Result, results
from xl_rahmen.books.comparison import TRANSCRIBED, comparison
from xl_rahmen.books.page import Page
from xl_rahmen.books.structure import parsed
from xl_rahmen.books.workbook import Workbook

_SOLVED, _CONJUGATE = "RAHMEN_SOLVE(typed)", "RAHMEN_CONJUGATE(typed)"
_OPERATION = {3: 170}
"""The wide column of an elimination."""


def equations(book: Workbook) -> None:
    book.title = book.say("Equation table|Gleichungstabelle")
    book.subtitle = book.say(
        "A·x + B = 0. Type up to eight unknowns; a symmetric table needs only its upper triangle.|"
        "A·x + B = 0. Bis zu acht Unbekannte; bei Symmetrie genügt das obere Dreieck."
    )
    page = Page(book, "Input|Eingabe")
    typed = parsed(",φ4,φ5,φ6,B,,,,,,;φ4,10.68,1.6,,-24.81;φ5,,17.22,2.13,9.17;φ6,,,11.74,18")
    heading = "Equation table (Gleichungstabelle)|Gleichungstabelle"
    page.table("typed", heading, typed, spare=5, header=False)
    results(page, Result("Solution|Auflösung", _SOLVED, spare=5, width=4, digits=5))
    heading = "Conjugate matrix|Konjugierte Matrix"
    results(page, Result(heading, _CONJUGATE, spare=5, width=9, matrix=True))
    _check(page, spare=21)
    for muster in ("I", "II", "III"):
        steps = f'RAHMEN_ELIMINATION(typed,"{muster}")'
        block = Result(f"Elimination, Muster {muster}", steps, spare=50, width=16, decimals=3)
        results(Page(book, f"Muster {muster}", 16, _OPERATION), block)


def beyer(book: Workbook) -> None:
    book.title = "Two-bay hall: the conjugate matrix"
    book.subtitle = "Beyer, Die Statik im Stahlbetonbau (1956), §28."
    page = Page(book, "Equations")
    typed = "A·x = B,X1,X2,X3,δ0;X1,13.506,4.964,,-138.57;X2,4.964,5.826,,-86.017;X3,,,33.58,0"
    page.table("typed", "The equations of the group loads, as printed", parsed(typed), spare=0)
    results(
        page,
        Result("Conjugate matrix β", _CONJUGATE, spare=0, matrix=True),
        Result("Solution", _SOLVED, spare=0),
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
    block = Result("Elimination", "RAHMEN_ELIMINATION(typed)", decimals=3)
    results(Page(book, "Elimination", 15, _OPERATION), block)


def _check(page: Page, spare: int) -> None:
    check = Result("Check (Probe)|Probe", "RAHMEN_SOLUTION_CHECK(typed)", spare=spare, digits=5)
    structure.watch_checks(page, *results(page, check))
    page.book.verdict = (
        "No input errors; the solution satisfies every equation|"
        "Keine Eingabefehler; die Lösung erfüllt alle Gleichungen"
    )
