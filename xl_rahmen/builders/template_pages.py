"""The sheets of results and working that several templates share."""

from collections.abc import Mapping, Sequence

from xl_rahmen.builders import entries, structure, styles
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, Drawing, curves, drawings, plot
from xl_rahmen.builders.first_view import ALONG_THE_BEAM, MANY, Analysis, soil_pressure
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import GULDAN, S

RESULTS, _WORKING = "Results|Ergebnisse", "Working|Rechengang"
MOST_SQUARE = 40
"""Unknowns in a square table."""


def page_for(
    builder: Builder,
    name: str,
    about: str,
    columns: int = 15,
    needed: Mapping[int, int] | None = None,
) -> Page:
    """Start a page whose subtitle follows the input: `<name>` in `about` is a named cell."""
    live = builder.say(about).replace("<", '"&').replace(">", '&"')
    least = 60 if columns in (15, 24) else 52
    widths = {column: max(least, (needed or {}).get(column, 0)) for column in range(columns)}
    return Page(builder, name, columns, widths, f'="{live}. {builder.subtitle}"')


def _for_case(job: Analysis, name: str, columns: int = 0, titled: Sequence[int] = ()) -> Page:
    """Start a page on the load case. Its `titled` columns have room for a long title."""
    about = f"Load case: <{job.case}>|Lastfall: <{job.case}>"
    return page_for(
        job.builder,
        name,
        about,
        columns or (15 if job.shape == "flat" else 18),
        dict.fromkeys(titled, styles.LONG_TITLE),
    )


def results_sheet(job: Analysis) -> None:
    page = _for_case(job, RESULTS)
    if job.has_soil:
        soil_pressure(page, job, 11)
    if job.has_pictures:
        structure.diagrams(page, job.case, job.room, job.shape, force=job.force)
    else:
        entries.fields(
            page,
            "Diagram|Zustandslinie",
            ("diagram", "Quantity|Größe", "Q", ("M", "Q", "N", "deflection")),
        )
        call = f'RAHMEN_PLOT({S},diagram,{job.case},,#,"{{u}}")'
        heading = "Forces in {f} and {m}|Schnittgrößen in {f} und {m}"
        drawings(page, job.room, 12 if job.shape == "flat" else 30, Drawing(heading, "Q", call))
    structure.forces(page, job.case, job.room)


def _festwerte(page: Page, job: Analysis) -> None:
    values = structure.member_values(job.room, f",loads,{job.case}", page.columns - 4)
    results(page, values, structure.load_terms(page, job.case, job.room))


def _equations(
    job: Analysis, table: str, count: str, columns: int, rows: int, method: str = ""
) -> tuple[Block, Block]:
    """Add the equations and their solution: a square table while `count` fits, else a list."""
    fits = f"{count}<={columns - 2}"
    listed = f"RAHMEN_EQUATION_LIST({S},{job.case},{(columns - 3) // 2}{method})"
    see = job.builder.say("– in the list|– in der Liste")
    square = structure.equation_table(f"IF({fits},{table},{listed})", case=job.case)
    solved = structure.solution(table, job.case)
    return (
        square._replace(width=columns, room=rows, optional=True),
        solved._replace(
            formula=f'IF({fits},{solved.formula},"{see}")', room=columns - 2, optional=True
        ),
    )


def _unknowns(job: Analysis) -> str:
    return f"RAHMEN_UNKNOWNS(members,nodes,,,loads,{job.case})"


def _guldan(job: Analysis, columns: int, rows: int) -> tuple[Block, Block]:
    return _equations(
        job, f"RAHMEN_EQUATIONS({S},{job.case})", f"ROWS({_unknowns(job)})-1", columns, rows
    )


def _moment_terms(page: Page, job: Analysis) -> None:
    heading = "End moments [{m}], term by term|Stabendmomente [{m}], Glied für Glied"
    formula, room = f"RAHMEN_MOMENT_TERMS({S},{job.case})", 2 * job.room.members
    spans = 1, 1, 1, 10
    results(
        page,
        Block(heading, formula, "Member, Node, M, Numbers", room=room, spans=spans, optional=True),
    )


def beam_working(job: Analysis) -> None:
    """Add the three-moment equations, then the same beam by its rotations."""
    page, spans = _for_case(job, _WORKING, titled=[13]), job.room.members
    table = f"RAHMEN_THREE_MOMENT({S},{job.case})"
    square, solved = _equations(
        job, table, "ROWS(RAHMEN_MEMBER_VALUES(members,nodes))", 12, spans + 1, ',"three moments"'
    )
    heading = (
        f"Three-moment equations (Dreimomentengleichungen), {GULDAN}|"
        f"Dreimomentengleichungen, {GULDAN}"
    )
    results(page, square._replace(heading=heading), solved._replace(heading="M [{m}]"))
    _festwerte(page, job)
    square, solved = _guldan(
        job, 12, max(spans + 2 if spans <= 8 else 2 * spans + 2, 2 * job.room.unknowns)
    )
    results(page, square, solved._replace(heading="Solution|Auflösung"))
    _moment_terms(page, job)


def frame_working(job: Analysis) -> None:
    room, page = job.room, _for_case(job, _WORKING)
    _festwerte(page, job)
    rows = 3 * room.nodes if room.members > 20 else min(3 * room.nodes, MOST_SQUARE + 2)
    rows = max(rows, room.unknowns * 3 // 2)
    is_wide = 15 < room.unknowns <= MOST_SQUARE if room.unknowns else 20 < room.members <= MANY
    columns = MOST_SQUARE + 2 if is_wide else 24 if room.members > 8 else 18
    square, solved = _guldan(job, columns, rows)
    results(
        page if columns == 18 else _for_case(job, "Equation table|Gleichungstabelle", columns),
        square,
    )
    page = _for_case(job, "Solution|Auflösung", titled=[0, 4])
    meanings = Block("Unknowns|Unbekannte", _unknowns(job), room=rows, spans=(1, 8), optional=True)
    results(page, solved._replace(heading="Solution|Auflösung", spans=(1, 2)), meanings)
    _moment_terms(page, job)


def stability(job: Analysis) -> None:
    page, room = _for_case(job, "Stability|Stabilität", titled=[0]), job.room
    results(
        page,
        Block(
            "Critical factor αcr|Verzweigungsfaktor αcr",
            f"RAHMEN_BUCKLING({S},{job.case})",
            spare=0,
            spans=(1, 2),
            optional=True,
        ),
    )
    if room.members <= MANY:
        mode = plot("First buckling mode|Erste Knickfigur", "buckling 1", job.case)
        drawings(page, room, 16, mode._replace(optional=True))
    heading = "Buckling lengths [{f}, {l}]|Knicklängen [{f}, {l}]"
    lengths = f"RAHMEN_BUCKLING_LENGTHS({S},{job.case})"
    results(page, Block(heading, lengths, room=room.members, spans=(1, 1, 2, 2, 1), optional=True))


def influence(page: Page, pane: Page, spans: int, is_asked: bool = False) -> None:
    """Add the influence lines, whose tables stand in the `pane`. They show for a typed place."""
    builder = page.builder
    is_asked |= builder.drafts is None and builder.contents.holds_the_sample  # to show its shape
    entries.fields(
        page,
        "Influence line of|Einflusslinie für",
        ("quantity", "Quantity|Größe", "M", ("M", "Q", "N", "deflection", "RV")),
        ("place", "Member, or node for RV|Stab, bei RV Knoten", 2 if is_asked else None),
        (
            "section",
            "Distance x in the member [{l}]|Stelle x im Stab [{l}]",
            3 if is_asked else None,
        ),
    )
    what = 'members,nodes,quantity,place,IF(quantity="RV","",section)'
    points = 20 if spans <= MANY else 8
    curves(
        page,
        "Under a moving load of 1 {f}|Unter einer wandernden Last von 1 {f}",
        f"RAHMEN_INFLUENCE({what},,{points})",
        "s, η",
        (points + 2) * spans,
        Axes(ALONG_THE_BEAM, "η"),
        rows=11,
        unless='place=""',
    )
    ordinates, areas = (
        f'IF(place="","–",RAHMEN_{call})'
        for call in (f"INFLUENCE({what},,4)", f"INFLUENCE_AREAS({what})")
    )
    results(
        pane,
        Block("Influence ordinates|Einflussordinaten", ordinates, room=5 * spans + 2),
        Block("Areas and zero points|Flächen und Nullstellen", areas, room=2 * spans + 4),
    )
