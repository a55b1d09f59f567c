"""The pages that several templates share."""

from xl_rahmen.books import structure
from xl_rahmen.books.blocks import Result, results
from xl_rahmen.books.charts import curves
from xl_rahmen.books.page import Page
from xl_rahmen.books.structure import S
from xl_rahmen.books.workbook import Workbook

RESULTS = "Results|Ergebnisse"
_ALONG = "Distance along the beam [m]|Weg entlang des Trägers [m]"


def input_page(book: Workbook, title: str) -> Page:
    book.title = book.say(title)
    book.subtitle = book.say(
        "Type into the yellow cells. Units: kN, m. Loads: right, down and clockwise are "
        "positive.|Eingabe in den gelben Zellen. Einheiten: kN, m. Lasten: nach rechts, "
        "nach unten und im Uhrzeigersinn positiv."
    )
    return Page(book, "Input|Eingabe")


def case_fields(page: Page, combination: str, *more: tuple) -> None:
    page.fields(
        "Calculation|Berechnung",
        ("load_case", "Load case or combination|Lastfall oder Kombination", combination),
        *more,
    )


def analysis(book: Workbook, members: int, spare: int, shape: str, columns: int = 0) -> None:
    page = Page(book, RESULTS)
    structure.diagrams(page, "load_case", members + spare, shape)
    structure.forces(page, "load_case", spare)
    page = Page(book, "Working|Rechengang")
    structure.member_working(page, "load_case", spare)
    wide = Page(book, "Equation table|Gleichungstabelle", columns) if columns else None
    structure.equations(page, f"RAHMEN_EQUATIONS({S},load_case)", spare + 3 * bool(wide), wide=wide)
    results(
        page,
        Result(
            "End moments, term by term|Stabendmomente, Glied für Glied",
            f"RAHMEN_MOMENT_TERMS({S},load_case)",
            "Member, Node, M, Numbers",
            2 * spare,
        ),
    )


def influence(book: Workbook, members: int) -> None:
    page = Page(book, "Influence line|Einflusslinie")
    page.fields(
        "Influence line of|Einflusslinie für",
        ("quantity", "Quantity|Größe", "M", "M,Q,N,deflection,RV"),
        ("place", "Member, or node for RV|Stab, bei RV Knoten", 2),
        ("section", "Distance x in the member [m]|Stelle x im Stab [m]", 3),
    )
    what = 'members,nodes,quantity,place,IF(quantity="RV","",section)'
    curves(
        page,
        "Under a moving unit load|Unter einer wandernden Einheitslast",
        f"RAHMEN_INFLUENCE({what},,20)",
        "s, η",
        22 * members,
        (_ALONG, "η"),
    )
    results(
        page,
        Result("Ordinates|Ordinaten", f"RAHMEN_INFLUENCE({what},,5)", "", 6 * members - 16),
        Result(
            "Areas and zero points|Flächen und Nullstellen",
            f"RAHMEN_INFLUENCE_AREAS({what})",
            "",
            2 * members,
        ),
    )


def envelope_curves(page: Page, formula: str, points: int) -> None:
    for symbol, heading, unit in (
        ("M", "Moment envelope|Momentengrenzlinien", "kNm"),
        ("Q", "Shear envelope|Querkraftgrenzlinien", "kN"),
    ):
        curves(
            page,
            heading,
            formula,
            f"s, max {symbol}, min {symbol}",
            points,
            (_ALONG, f"{symbol} [{unit}]"),
        )
