"""The pages that several templates share."""

from collections.abc import Sequence

from xl_rahmen.builders import remarks, structure
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import S
from xl_rahmen.builders.styles import COLUMN

RESULTS = "Results|Ergebnisse"
REVIEW = f"RAHMEN_REVIEW({S},,{{}})"
_CASE = "Load case: <load_case>|Lastfall: <load_case>"
_ALONG = "Distance along the beam [m]|Weg entlang des Trägers [m]"


def input_page(
    builder: Builder, title: str, columns: int = 15, reviews: Sequence[str] = (REVIEW,)
) -> Page:
    builder.title, builder.is_reviewed = builder.say(title), bool(reviews)
    builder.subtitle = builder.say("Units: kN, m.|Einheiten: kN, m.")
    advice = builder.say(
        "Type into the yellow cells. Loads are positive to the right, downward and clockwise.|"
        "Eingabe in den gelben Zellen. Lasten sind nach rechts, nach unten und im Uhrzeigersinn "
        "positiv."
    )
    narrow = dict.fromkeys(range(columns), 15 * COLUMN // columns)
    page = Page(builder, "Input|Eingabe", columns, narrow, f"{advice} {builder.subtitle}")
    if reviews:
        remarks.beside(page, *reviews)
    return page


def page_for(builder: Builder, name: str, about: str, columns: int = 15) -> Page:
    """A page whose subtitle follows the input: `<name>` in `about` stands for a named cell."""
    live = builder.say(about).replace("<", '"&').replace(">", '&"')
    return Page(builder, name, columns, subtitle=f'="{live}. {builder.subtitle}"')


def case_fields(page: Page, combination: str, *more: tuple) -> None:
    page.fields(
        "Calculation|Berechnung",
        ("load_case", "Load case or combination|Lastfall oder Kombination", combination),
        *more,
    )


def analysis(builder: Builder, members: int, spare: int, shape: str, columns: int = 0) -> None:
    page = page_for(builder, RESULTS, _CASE)
    structure.diagrams(page, "load_case", members + spare, shape)
    structure.forces(page, "load_case", spare)
    page = page_for(builder, "Working|Rechengang", _CASE)
    structure.member_working(page, "load_case", spare)
    table, room = f"RAHMEN_EQUATIONS({S},load_case)", spare + 3 * bool(columns)
    if columns:
        page = page_for(builder, "Equation table|Gleichungstabelle", _CASE, columns)
    structure.equation_table(page, table, room, case="load_case")
    if columns:
        page = page_for(builder, "Solution|Auflösung", _CASE)
    structure.solution(page, table, room, case="load_case")
    results(
        page,
        Block(
            "End moments [kNm], term by term|Stabendmomente [kNm], Glied für Glied",
            f"RAHMEN_MOMENT_TERMS({S},load_case)",
            "Member, Node, M, Numbers",
            2 * spare,
        ),
    )


def influence(builder: Builder, members: int) -> None:
    page = Page(builder, "Influence line|Einflusslinie")
    page.fields(
        "Influence line of|Einflusslinie für",
        ("quantity", "Quantity|Größe", "M", ("M", "Q", "N", "deflection", "RV")),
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
        Axes(_ALONG, "η"),
    )
    results(
        page,
        Block("Ordinates|Ordinaten", f"RAHMEN_INFLUENCE({what},,4)", spare=5 * members - 13),
        Block(
            "Areas and zero points|Flächen und Nullstellen",
            f"RAHMEN_INFLUENCE_AREAS({what})",
            spare=2 * members,
        ),
    )


def governing(heading: str, envelope: str, spare: int) -> Block:
    return Block(
        heading,
        f"RAHMEN_GOVERNING({envelope})",
        "Member, max M, x max M, min M, x min M, max Q, min Q",
        spare,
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
            Axes(_ALONG, f"{symbol} [{unit}]"),
        )
