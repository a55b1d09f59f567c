"""The templates of frames and beams, each in English and German."""

from collections.abc import Callable

from xl_rahmen.builders import structure, template_pages
from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.charts import Axes, curves
from xl_rahmen.builders.curved_bridge import curved
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.structure import S, parsed
from xl_rahmen.builders.template_pages import RESULTS
from xl_rahmen.builders.typed_equations import equations

_LOADS = "Case,Type,Member,Node,Value,Value 2,Start,End,Direction;"
_HAUNCHES = "Haunch from,λ from,n from,Haunch to,λ to,n to"


def beam(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Continuous beam|Durchlaufträger")
    structure.system(page, "load_case", 8, "flat")
    template_pages.case_fields(
        page,
        "1.35*G + 1.5*Q",
        ("permanent", "Envelope: always acting|Grenzlinien: ständig", "1.35*G"),
        ("variable", "Envelope: span by span|Grenzlinien: feldweise", "1.5*Q"),
    )
    members = (
        f"Member,Length,b,h,E,Hinge,{_HAUNCHES},I,alpha;1,6,0.3,0.55,3.1e7,,,,,straight,0.2,0.3;"
        "2,8,0.3,0.55,3.1e7,,straight,0.2,0.3,straight,0.2,0.3;"
        "3,5,0.3,0.55,3.1e7,,straight,0.2,0.3"
    )
    structure.tables(
        page,
        members,
        "Node,Support,kw,kphi;0,pinned;1,roller;2,roller;3,roller",
        _LOADS + "G,line,all,,18;Q,line,all,,12;Q,point,2,,40,,3",
        5,
    )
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
    members = (
        f"Member,From,To,b,h,E,A,alpha,Hinge,{_HAUNCHES},I;1-4,1,4,0.3,0.45,3.1e7;"
        "2-5,2,5,0.3,0.45,3.1e7;3-6,3,6,0.3,0.4,3.1e7;"
        "4-5,4,5,0.3,0.6,3.1e7,,,,,,,straight,0.2,0.3;5-6,5,6,0.3,0.6,3.1e7;"
        "4-7,4,7,0.3,0.4,3.1e7;5-8,5,8,0.3,0.4,3.1e7;7-8,7,8,0.3,0.55,3.1e7"
    )
    nodes = (
        "Node,x,y,Support,kphi,ku,kw;1,0,0,fixed;2,8,0,fixed;3,14,0,pinned;4,0,4;5,8,4;6,14,4;"
        "7,0,7.5;8,8,8.5"
    )
    structure.tables(
        page,
        members,
        nodes,
        _LOADS
        + (
            "G,line,4-5,,24;G,line,5-6,,20;G,line,7-8,,12;G,point,4-5,,50,,5;"
            "W,point,,4,14,,,,right;W,point,,7,8,,,,right"
        ),
        11,
    )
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
        ("feet", "Feet|Fußpunkte", "pinned|gelenkig", "pinned,fixed|gelenkig,eingespannt"),
    )
    members = (
        f"Member,From,To,I,E,A,Hinge,{_HAUNCHES};1-2,1,2,0.000337,2.1e8;"
        "2-3,2,3,0.000231,2.1e8,,,straight,0.2,0.25;"
        "3-4,3,4,0.000231,2.1e8,,,,,,straight,0.2,0.25;5-4,5,4,0.000337,2.1e8"
    )
    nodes = (
        "Node,x,y,Support;1,0,0,=feet;2,0,=eaves;3,=span/2,=eaves+rise;4,=span,=eaves;"
        "5,=span,0,=feet"
    )
    loads = (
        "G,line,2-3,,3.2;G,line,3-4,,3.2;S,line,2-3,,4,,,,down projected;"
        "S,line,3-4,,4,,,,down projected;W,line,1-2,,3,,,,right;W,line,5-4,,1.5,,,,right"
    )
    structure.tables(page, members, nodes, _LOADS + loads, 4)
    template_pages.analysis(builder, 4, 4, "wide")


def storeys(builder: Builder) -> None:
    page = template_pages.input_page(builder, "Storey frame|Stockwerkrahmen")
    structure.system(page, "load_case", 28, "tall")
    template_pages.case_fields(
        page,
        "1.35*G + 1.5*W",
        ("feet", "Feet|Fußpunkte", "fixed|eingespannt", "pinned,fixed|gelenkig,eingespannt"),
        ("modulus", "E [kN/m²]", 3.1e7),
    )
    page.note(
        "Up to four storeys of three bays. The first row of each grid is the lowest storey;"
        " 0 leaves a member out.|"
        "Bis zu vier Geschosse mit drei Feldern. Die erste Zeile jedes Rasters ist das "
        "unterste Geschoss; 0 lässt einen Stab weg."
    )
    for name, heading, text, spare, left in (
        ("bays", "Bays [m]|Felder [m]", "6,5,", 0, 0),
        ("heights", "Heights [m]|Höhen [m]", "4;3.4;3.4", 1, 4),
        ("floor_loads", "W [kN]", "16;14;8", 1, 8),
        ("beams", "Beams, I [m⁴]|Riegel, J [m⁴]", "0.0054,0.0054,;0.0054,0.0054;0.0042,0", 1, 0),
        (
            "posts",
            "Columns, I [m⁴]|Stiele, J [m⁴]",
            "0.0021,0.0034,0.0021,;0.0016,0.0021,0.0016;0.0016,0.0016,0",
            1,
            4,
        ),
        ("beam_loads", "Beams, G [kN/m]|Riegel, G [kN/m]", "28,28,;28,22;18,0", 1, 9),
    ):
        page.table(name, heading, parsed(text), spare, left=left, extra=6, header=False)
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
    ends = [
        (i, i + step, depth)
        for step, depth, last in ((2, 0.6, 8), (1, 0.5, 9))
        for i in range(1, last + 1, 3 - step)
    ]
    members = "Member,From,To,b,h,E,A,Hinge;" + ";".join(
        f"{i}-{j},{i},{j},0.35,{depth},3.1e7" for i, j, depth in ends
    )
    held = {1: "pinned", 9: "roller"}
    nodes = "Node,x,y,Support;" + ";".join(
        f"{i},={(i - 1) // 2}*panel,{0 if i % 2 else '=depth'},{held.get(i, '')}"
        for i in range(1, 11)
    )
    structure.tables(
        page,
        members,
        nodes,
        _LOADS
        + ";".join(f"G,line,{i}-{i + 2},,20" for i in (2, 4, 6, 8))
        + ";Q,point,,4,80;Q,point,,6,80",
        6,
    )
    template_pages.analysis(builder, 13, 6, "wide", 24)


def bridge(builder: Builder) -> None:
    page = template_pages.input_page(
        builder, "Bridge girder under vehicles|Brückenträger unter Fahrzeugen"
    )
    structure.system(page, "load_case", 6, "flat")
    own = builder.say("own|eigenes")
    template_pages.case_fields(
        page,
        "G",
        ("vehicle", "Vehicle|Fahrzeug", "LM1", f"LM1,LM71,SLW 60,SLW 30,HL-93,{own}"),
        (
            "lane_load",
            "Lane load [kN/m], or standard|Streckenlast [kN/m] oder standard",
            "standard",
        ),
    )
    members = (
        f"Member,Length,I,E,Hinge,{_HAUNCHES};1,20,0.35,3.4e7,,,,,parabolic,0.3,0.25;"
        "2,28,0.35,3.4e7,,parabolic,0.25,0.25,parabolic,0.25,0.25;"
        "3,20,0.35,3.4e7,,parabolic,0.3,0.25"
    )
    structure.tables(
        page,
        members,
        "Node,Support,kw;0,pinned;1,roller;2,roller;3,roller",
        _LOADS + "G,line,all,,85",
        3,
    )
    structure.input_table(page, "axles", "Position,Value;0,120;4.5,180", 5)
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
    members = (
        f"Member,Length,b,h,E,{_HAUNCHES};1,8,0.3,0.6,3.1e7,straight,0.25,0.2,parabolic,0.3,0.15"
    )
    structure.tables(
        page,
        members,
        "Node,Support;0,fixed;1,fixed",
        "Type,Member,Value,Value 2,Start,End;line,1,20;point,1,50,,3",
        3,
    )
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
