"""The templates whose loads follow from a roof's build-up and a site: hall, roof and truss."""

from typing import Any

from xl_rahmen.builders import (
    check_pages,
    design_pages,
    entries,
    first_view,
    input_tables,
    structure,
    styles,
    template_pages,
)
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.contents import SHIPPED, Room
from xl_rahmen.builders.data import TEMPLATES
from xl_rahmen.builders.first_view import Analysis
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.storey_frame import FEET
from xl_rahmen.errors import MORE_ROOM
from xl_rahmen.showing.messages import in_german

Field = tuple[Any, ...]
_SITUATION, _MORE_LOADS, _CASES, _LINES = "acting_situation", 8, 32, 95
_SHAPE = "kind,span,panels,depth,rise"
_TERRAINS = "0", "I", "II", "III", "IV", "inland", "coast"
_SPAN = "span", "Span [m]|Stützweite [m]"
_HEIGHT = "height", "Ridge above the ground [m]|First über Gelände [m]"


def _site(spacing: float, length: float, imposed: float | None, *more: Field) -> list[Field]:
    return [
        ("spacing", "Spacing of the frames [m]|Achsabstand [m]", spacing),
        ("length", "Length of the building [m]|Gebäudelänge [m]", length),
        ("ground_snow", "Snow on the ground, sk [kN/m²]|Schnee am Boden, sk [kN/m²]", 0.85),
        ("imposed", "Imposed on the roof [kN/m²]|Nutzlast auf dem Dach [kN/m²]", imposed),
        ("wind_speed", "Basic wind velocity, vb [m/s]|Basiswindgeschwindigkeit [m/s]", 25),
        ("terrain", "Terrain category|Geländekategorie", "III", _TERRAINS),
        *more,
        ("position", "From the gable [m], if known|Abstand vom Giebel [m], falls bekannt", None),
    ]


def _first_sheet(job: Analysis, title: str, sizes: list[Field], site: list[Field]) -> None:
    builder, sample = job.builder, TEMPLATES[job.builder.contents.name]
    tables = {name: input_tables.typed_in(builder, name, rows) for name, rows in sample.items()}
    placed = [(name, rows, 0) for name, rows in tables.items() if name != "build_up"]
    columns = max(15, *(len(rows[0]) for rows in tables.values()))
    page = first_view.input_page(builder, title, columns, input_tables.widths(builder, *placed))
    calculation = first_view.case_field("1.35*G + 1.5*S"), first_view.theory_field(builder)
    design_pages.name_design(builder, _SITUATION)
    entries.fields(page, "Structure|Tragwerk", *sizes)
    entries.fields(page, "Building and site|Gebäude und Standort", *site)
    entries.fields(page, "Calculation|Berechnung", *calculation)
    _layers(page, tables["build_up"], len(tables.get("nodes", ())) + 5)
    if "members" in tables:
        input_tables.input_table(page, "nodes", tables["nodes"], 0, left=7)
        input_tables.input_table(page, "members", tables["members"], job.room.members)
    input_tables.input_table(page, "more_loads", tables["more_loads"], _MORE_LOADS)
    structure.system(page, job.case, job.room, job.shape)
    checks = [check_pages.in_brief(job, _SITUATION)] if "members" in tables else []
    checks += [check_pages.sizes_in_brief(job, _SITUATION)] if job.sizes else []
    design = design_pages.design_summary(job, _SITUATION)
    first_view.overview(page, job, design, [design_pages.verdict(job, _SITUATION)], checks)


def _layers(page: Page, rows: list[list[Any]], extra: int) -> None:
    """Add the roof's build-up. A layer's name runs on over four empty columns."""
    builder = page.builder
    if builder.contents.value("build_up", None) is None:
        rows = [[builder.say(label), None, None, None, None, weight] for label, weight in rows]
    heading = "Build-up of the roof, per area of its slope|Dachaufbau, je Dachfläche"
    entries.labelled_values(page, "build_up", heading, rows, max(2, 7 - len(rows)), extra)


def _loads_sheet(job: Analysis, height: str, cladding: str, rows: int) -> None:
    """Add the working of snow and wind, and the tables that follow from the first sheet."""
    builder = job.builder
    about = "EN 1991-1-3, EN 1991-1-4, <annex>"
    page = template_pages.page_for(
        builder, "Loads|Lasten", about, 22, {13: styles.LONG_TITLE, 14: styles.LONG_TITLE}
    )
    given = f"members,nodes,{height},length,spacing,build_up,ground_snow,wind_speed,terrain,code"
    given += f",imposed,{cladding},position,coefficients"
    titles = "Symbol, Formula, With numbers, Value, Unit, Clause"
    heading = "Where the loads come from|Lastermittlung"
    working = Block(heading, f"RAHMEN_HALL_TERMS({given})", titles, 0, room=_LINES)
    results(page, working._replace(spans=(2, 7, 8, 2, 1, 2), is_working=True))
    heading = "Your own cpe, as for zone G|Eigene cpe, etwa für G"
    header = [builder.say("Zone|Bereich"), "min", "max"]
    typed = builder.contents.value("coefficients", [header])
    entries.table(page, "coefficients", heading, typed, max(2, 13 - len(typed)), extra=_CASES + 2)
    cases = "RAHMEN_HALL_CASES(loads,more_cases)"
    heading = "All load cases|Alle Lastfälle"
    results(page, Block(heading, cases, name="cases", room=_CASES, spans=(1, 2, *[1] * 9)), left=4)
    loads = Block("All loads|Alle Lasten", f"RAHMEN_HALL_LOADS({given},more_loads)", name="loads")
    results(page, loads._replace(room=rows, spans=(1, 2, 4, 1, 1, 1, 1, 1, 1, 3, 4)))


def _other_sheets(job: Analysis) -> None:
    template_pages.results_sheet(job)
    design_pages.frame_design(job)
    check_pages.checks_sheet(job, _SITUATION, has_concrete=False)
    if job.force == "M":  # a truss has too many equations for a sheet; its report lists them
        template_pages.stability(job)
        template_pages.frame_working(job)


def _of_typed_members(builder: Builder) -> Analysis:
    room = builder.contents.room or Room.of(SHIPPED[builder.contents.name])
    return Analysis(builder, room._replace(points=room.points + 500), "wide", "acting_case")


def hall(builder: Builder) -> None:
    job = _of_typed_members(builder)._replace(sizes=True)
    roofs = builder.say("duopitch|Satteldach"), builder.say("monopitch|Pultdach")
    sizes: list[Field] = [
        (*_SPAN, 20),
        ("eaves", "Eaves height [m]|Traufhöhe [m]", 6),
        ("roof", "Roof|Dach", roofs[0], roofs),
        ("rise", "Rise [m]; 0 for a flat roof|Stich [m]; 0 für ein Flachdach", 1.5),
        ("feet", "Feet|Fußpunkte", "pinned|gelenkig", FEET),
    ]
    builder.require(
        "roof",
        'OR(roof="duopitch",roof="monopitch",roof="Satteldach",roof="Pultdach")',
        "enter duopitch or monopitch|Satteldach oder Pultdach eingeben",
    )
    cladding = "cladding", "Cladding of the walls [kN/m²]|Wandaufbau [kN/m²]", 0.12
    _first_sheet(job, "Hall|Halle", sizes, _site(6, 42, 0.4, cladding))
    _loads_sheet(
        job, builder.formulas.helper("eaves+MAX(rise,0)"), "cladding", 120 + 3 * job.room.members
    )
    _other_sheets(job)


def roof(builder: Builder) -> None:
    job = _of_typed_members(builder)
    sizes: list[Field] = [
        (*_SPAN, 9),
        ("pitch", "Pitch [°]|Dachneigung [°]", 40),
        ("collar", "Collar beam above the feet [m]|Kehlbalken über den Fußpunkten [m]", 2.4),
        (*_HEIGHT, 9.5),
    ]
    builder.require(
        "collar",
        "AND(collar>0,collar<span/2*TAN(RADIANS(pitch)))",
        "must lie between the feet and the ridge|"
        "der Kehlbalken muss zwischen Fußpunkten und First liegen",
    )
    _first_sheet(job, "Collar roof|Kehlbalkendach", sizes, _site(0.8, 12, 0.4))
    _loads_sheet(job, "height", "", 120 + 5 * job.room.members)
    _other_sheets(job)


def _watch_deflection(job: Analysis) -> None:
    """Remark on a truss that sags too far as a whole, which no check of a member sees."""
    formulas, summary = job.builder.formulas, design_pages.design_summary(job, _SITUATION).formula
    summary = job.builder.units(summary)
    row = f'MATCH("deflection",TRIM(INDEX({summary},0,1)),0)'  # LibreOffice 7.4 needs the TRIM
    formula = f"IFERROR(ABS(INDEX({summary},{row},2)),0)"
    millimetres = formulas.add("Deflection", formula, 1, 1).cell()
    text = job.builder.say(
        "the truss deflects by more than span/|die Durchbiegung übersteigt Stützweite/"
    )
    is_within = f"IFERROR({millimetres}*deflection_limit<=1000*span,FALSE)"
    formulas.remarks.append(formulas.helper(f'IF({is_within}," ","{text}"&deflection_limit)'))


def truss(builder: Builder) -> None:
    panels = builder.contents.room.members if builder.contents.room else SHIPPED["truss"]
    room = Room.of(4 * panels + 5)._replace(nodes=2 * panels + 4, levels=2 * panels + 4)
    job = Analysis(
        builder, room._replace(outline=300 + 40 * room.members), "wide", "acting_case", force="N"
    )
    sizes: list[Field] = [
        ("kind", "Kind|Bauart", "Pratt", ("Pratt", "Warren", "Howe")),
        (*_SPAN, 18),
        ("panels", "Panels|Felder", 8),
        (*_HEIGHT, 8),
        ("depth", "Depth at the supports [m]|Höhe am Auflager [m]", 1),
        ("rise", "Rise [m]; 0 for parallel chords|Stich [m]; 0 für Parallelgurte", 0.9),
        ("top_chord", "Top chord|Obergurt", "SHS 100x4"),
        ("top_held", "held sideways every [m]|seitlich gehalten alle [m]", 2.3),
        ("bottom_chord", "Bottom chord|Untergurt", "SHS 80x4"),
        ("bottom_held", "held sideways every [m]|seitlich gehalten alle [m]", 4.5),
        ("diagonals", "Diagonals|Diagonalen", "SHS 50x3"),
        ("verticals", "Posts|Pfosten", "SHS 50x3"),
        ("steel", "Steel|Stahl", "S355", ("S235", "S275", "S355")),
        ("deflection_limit", "Deflection: span over|Durchbiegung: Stützweite durch", 250),
    ]
    builder.require(
        "panels",
        f"4*N(panels)+1<={room.members}",
        f"this workbook has no room for so many; {MORE_ROOM}|für so viele fehlt der Platz;"
        f" {in_german(MORE_ROOM)}",
    )
    _first_sheet(job, "Truss|Fachwerkbinder", sizes, _site(5, 40, 0.4))
    builder.require(
        "deflection_limit",
        "ISNUMBER(deflection_limit)",
        "type the figure alone, as in 250|nur die Zahl eingeben, etwa 250",
    )
    _watch_deflection(job)
    _loads_sheet(job, "height", "", 130 + 7 * panels)
    page = Page(builder, "Tables|Tabellen", wide={4: 100})
    sections = "steel,top_chord,bottom_chord,diagonals,verticals,top_held,bottom_held"
    members, nodes = f"RAHMEN_TRUSS_MEMBERS({_SHAPE},{sections})", f"RAHMEN_TRUSS_NODES({_SHAPE})"
    results(
        page,
        Block("Members|Stäbe", members, room=room.members, name="members"),
        Block("Nodes|Knoten", nodes, room=room.nodes, name="nodes", spans=(1, 1, 1, 2)),
    )
    _other_sheets(job)
