"""The templates of frames and beams, each in English and German."""

from collections.abc import Callable

from xl_rahmen.builders import structure, template_pages
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves
from xl_rahmen.builders.curved_bridge import curved
from xl_rahmen.builders.data import TEMPLATES
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import S
from xl_rahmen.builders.template_pages import RESULTS
from xl_rahmen.builders.typed_equations import equations
from xl_rahmen.cells.cell import Grid

_FEET = "pinned", "fixed"


def beam(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Continuous beam|Durchlaufträger")
    structure.system(page, "load_case", 8, "flat")
    template_pages.case_fields(
        page,
        "1.35*G + 1.5*Q",
        ("permanent", "Envelope: always acting|Grenzlinien: ständig", "1.35*G"),
        ("variable", "Envelope: span by span|Grenzlinien: feldweise", "1.5*Q"),
    )
    structure.tables(page, TEMPLATES["beam"], 5)
    template_pages.analysis(builder, 3, 5, "flat")
    page = template_pages.page_for(
        builder,
        "Envelope|Grenzlinien",
        "Always acting: <permanent>. Span by span: <variable>|"
        "Ständig: <permanent>. Feldweise: <variable>",
    )
    template_pages.envelope_curves(page, f"RAHMEN_ENVELOPE({S},permanent,variable,,20)", 200)
    results(
        page,
        template_pages.governing(
            "Governing values [kNm, kN, m], at 40 intervals a span|"
            "Maßgebende Werte [kNm, kN, m], bei 40 Teilen je Feld",
            f"RAHMEN_ENVELOPE({S},permanent,variable,,40)",
            spare=5,
        ),
        Block(
            "Reactions [kN]|Auflagerkräfte [kN]",
            f"RAHMEN_ENVELOPE_REACTIONS({S},permanent,variable)",
            "Node, max RV, min RV, Pattern max RV, Pattern min RV",
            spare=5,
        ),
    )
    results(
        page,
        Block(
            "Limits [kNm, kN] at the quarter points, and the loaded spans|"
            "Grenzwerte [kNm, kN] in den Viertelspunkten und belastete Felder",
            f"RAHMEN_ENVELOPE({S},permanent,variable,,4)",
            "Member, x, max M, min M, max Q, min Q, Pattern max M, Pattern min M",
            spare=35,
        ),
    )
    template_pages.influence(builder, 8)


def frame(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Plane frame|Ebener Rahmen", 16)
    structure.system(page, "load_case", 19, "tall")
    template_pages.case_fields(page, "1.35*G + 1.5*W")
    structure.tables(page, TEMPLATES["frame"], 11)
    template_pages.analysis(builder, 8, 11, "tall", 24)


def portal(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Portal frame|Hallenrahmen")
    structure.system(page, "load_case", 8, "wide")
    sizes = (
        ("span", "Span [m]|Stützweite [m]", 16),
        ("eaves", "Eaves height [m]|Traufhöhe [m]", 5.5),
        ("rise", "Rise of the ridge [m]|Stich [m]", 1.8),
    )
    template_pages.case_fields(
        page,
        "1.35*G + 1.5*S + 0.9*W",
        *sizes,
        ("feet", "Feet|Fußpunkte", "pinned|gelenkig", _FEET),
    )
    structure.tables(page, TEMPLATES["portal"], 4)
    template_pages.analysis(builder, 4, 4, "wide")


def storeys(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Storey frame|Stockwerkrahmen")
    structure.system(page, "load_case", 28, "tall")
    template_pages.case_fields(
        page,
        "1.35*G + 1.5*W",
        ("feet", "Feet|Fußpunkte", "fixed|eingespannt", _FEET),
        ("modulus", "E [kN/m²]", 3.1e7),
    )
    page.note(
        "Up to four storeys of three bays. The first row of each grid is the lowest storey;"
        " 0 leaves a member out.|"
        "Bis zu vier Geschosse mit drei Feldern. Die erste Zeile jedes Rasters ist das "
        "unterste Geschoss; 0 lässt einen Stab weg."
    )
    grids: tuple[tuple[str, str, Grid, int, int], ...] = (
        ("bays", "Bays [m]|Felder [m]", [[6, 5, None]], 0, 0),
        ("heights", "Heights [m]|Höhen [m]", [[4], [3.4], [3.4]], 1, 4),
        ("floor_loads", "W [kN]", [[16], [14], [8]], 1, 8),
        (
            "beams",
            "Beams, I [m⁴]|Riegel, J [m⁴]",
            [[0.0054, 0.0054, None], [0.0054, 0.0054], [0.0042, 0]],
            1,
            0,
        ),
        (
            "posts",
            "Columns, I [m⁴]|Stiele, J [m⁴]",
            [[0.0021, 0.0034, 0.0021, None], [0.0016, 0.0021, 0.0016], [0.0016, 0.0016, 0]],
            1,
            4,
        ),
        (
            "beam_loads",
            "Beams, G [kN/m]|Riegel, G [kN/m]",
            [[28, 28, None], [28, 22], [18, 0]],
            1,
            9,
        ),
    )
    for name, heading, rows, spare, left in grids:
        page.table(name, heading, rows, spare, left=left, extra=6, header=False)
    shape, page = "bays,heights,beams,posts", Page(builder, "Tables|Tabellen")
    results(
        page,
        Block("Members|Stäbe", f"RAHMEN_STOREY_MEMBERS({shape},modulus)", spare=15, name="members"),
        Block("Nodes|Knoten", f"RAHMEN_STOREY_NODES({shape},feet)", spare=9, name="nodes"),
    )
    results(
        page,
        Block(
            "Loads|Lasten",
            f"RAHMEN_STOREY_LOADS({shape},beam_loads,floor_loads)",
            spare=8,
            name="loads",
        ),
    )
    template_pages.analysis(builder, 13, 15, "tall", 24)


def vierendeel(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Vierendeel girder|Vierendeelträger")
    structure.system(page, "load_case", 19, "wide")
    template_pages.case_fields(
        page,
        "1.35*G + 1.5*Q",
        ("panel", "Panel length [m]|Feldlänge [m]", 3.5),
        ("depth", "Depth [m]|Systemhöhe [m]", 2.8),
    )
    structure.tables(page, TEMPLATES["vierendeel"], 6)
    template_pages.analysis(builder, 13, 6, "wide", 24)


def bridge(builder: Builder) -> None:
    page = template_pages.input_page(
        builder,
        "Bridge girder under vehicles|Brückenträger unter Fahrzeugen",
        reviews=(template_pages.REVIEW, 'RAHMEN_REVIEW_TABLE(axles,"axles",{})'),
    )
    structure.system(page, "load_case", 6, "flat")
    own = builder.say("own|eigenes")
    template_pages.case_fields(
        page,
        "G",
        ("vehicle", "Vehicle|Fahrzeug", "LM1", ("LM1", "LM71", "SLW 60", "SLW 30", "HL-93", own)),
        (
            "lane_load",
            "Lane load [kN/m], or standard|Streckenlast [kN/m] oder standard",
            "standard",
        ),
    )
    structure.tables(page, TEMPLATES["bridge"], 3)
    structure.input_table(page, "axles", TEMPLATES["bridge"]["axles"], 5)
    page = template_pages.page_for(
        builder,
        "Vehicle|Fahrzeug",
        "Vehicle: <vehicle>. Lane load: <lane_load>|Fahrzeug: <vehicle>. Streckenlast: <lane_load>",
    )
    moving = f'members,nodes,IF(vehicle="{own}",axles,vehicle),,lane_load'
    envelope = f"RAHMEN_MOVING_LOAD({moving},10)"
    template_pages.envelope_curves(page, envelope, 70)
    results(
        page,
        template_pages.governing(
            "Governing values under the vehicle alone [kNm, kN, m], at the tenth points|"
            "Maßgebende Werte aus dem Fahrzeug allein [kNm, kN, m], in den Zehntelspunkten",
            envelope,
            spare=3,
        ),
    )
    results(
        page,
        Block(
            "Reactions under the vehicle alone [kN]|Auflagerkräfte aus dem Fahrzeug allein [kN]",
            f"RAHMEN_MOVING_REACTIONS({moving})",
            "Node, max RV, min RV, Position max RV, Position min RV, Loading",
            spare=3,
        ),
    )
    results(
        page,
        Block(
            "Limits under the vehicle alone [kNm, kN], and its position|"
            "Grenzwerte aus dem Fahrzeug allein [kNm, kN] und seine Stellung",
            envelope,
            "Member, x, max M, min M, max Q, min Q, Position max M, Direction max M, "
            "Position min M, Direction min M",
            spare=33,
        ),
    )
    template_pages.analysis(builder, 3, 3, "flat")
    template_pages.influence(builder, 6)


def member(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Member with haunches|Stab mit Vouten")
    structure.system(page, '""', 4, "flat")
    structure.tables(page, TEMPLATES["member"], 3)
    structure.member_working(page, '""', 3)
    page = Page(builder, RESULTS)
    structure.diagrams(page, '""', 4, "flat")
    structure.forces(page, '""', 3)
    curves(
        page,
        "Influence line of the left end moment|Einflusslinie des linken Endmoments",
        'RAHMEN_INFLUENCE(members,nodes,"M",1,0,1,24)',
        "s, η",
        27,
        Axes("x [m]", "η"),
    )


ALL: dict[str, Callable[[Builder], object]] = {
    fill.__name__: fill
    for fill in (beam, frame, portal, storeys, vierendeel, member, equations, bridge, curved)
}
