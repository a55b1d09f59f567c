"""The examples that are no plane frames: Gottfeldt's curved bridge and Beyer's equations."""

from xl_rahmen.books import templates
from xl_rahmen.books.blocks import Result, comparison, results
from xl_rahmen.books.examples import TRANSCRIBED
from xl_rahmen.books.page import Page
from xl_rahmen.books.structure import parsed
from xl_rahmen.books.workbook import Workbook


def gottfeldt(book: Workbook) -> None:
    page = templates.curved(book, "8,,", "Gottfeldt (1933), Beispiel 1: a curved single span")
    forces = "INDEX(RAHMEN_CURVED_FORCES(spans,angle,inner,outer,load,radius)"
    printed = (
        ("Reaction, inner girder", 1.173, 2, 6),
        ("Reaction, outer girder", 2.827, 2, 7),
        ("Midspan moment, inner", 7.02, 6, 2),
        ("Midspan moment, outer", 24.51, 6, 3),
    )
    comparison(
        page,
        "Dead load, printed and computed",
        [(label, value, f"{forces},{row},{column})") for label, value, row, column in printed],
    )
    results(
        page,
        Result(
            "The approximations (23) and (24)",
            "RAHMEN_CURVED_APPROXIMATION(SUM(spans),angle,inner,outer,load)",
            "",
            0,
        ),
    )
    page.note(f"Der Stahlbau 6 (1933). Nothing is inferred. {TRANSCRIBED}")


def beyer(book: Workbook) -> None:
    book.title = "Two-bay hall: the conjugate matrix"
    book.subtitle = "Beyer, Die Statik im Stahlbetonbau (1956), §28."
    page = Page(book, "Equations")
    page.table(
        "typed",
        "The equations of the group loads, as printed",
        parsed("A·x = B,X1,X2,X3,δ0;X1,13.506,4.964,,-138.57;X2,4.964,5.826,,-86.017;X3,,,33.58,0"),
        0,
    )
    results(
        page,
        Result("Conjugate matrix β", "RAHMEN_CONJUGATE(typed)", "", 0, matrix=True),
        Result("Solution", "RAHMEN_SOLVE(typed)", "", 0),
    )
    printed = (1, 1, 0.1078), (1, 2, -0.09185), (2, 2, 0.2499), (3, 3, 0.02978)
    comparison(
        page,
        "β, printed and computed",
        [
            (f"β {i}{k}", value, f"INDEX(RAHMEN_CONJUGATE(typed),{i + 1},{k + 1})")
            for i, k, value in printed
        ],
    )
    comparison(
        page,
        "Solution, printed and computed",
        [
            (f"X{i}", value, f"INDEX(RAHMEN_SOLVE(typed),{i + 1},2)")
            for i, value in ((1, -7.037), (2, -8.769))
        ],
    )
    page.note(
        f"The scan has no figures, so the example starts from Beyer's equations. {TRANSCRIBED}"
    )
    results(
        Page(book, "Elimination", 15, {3: 170}), Result("Elimination", "RAHMEN_ELIMINATION(typed)")
    )


ALL = {"gottfeldt-1": gottfeldt, "beyer-hall": beyer}
