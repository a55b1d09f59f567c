"""The parts that every workbook of a frame or beam shares: working, results and pictures."""

from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.charts import Drawing, drawings, plot
from xl_rahmen.builders.contents import Room
from xl_rahmen.builders.page import Page
from xl_rahmen.errors import PREFIX

S = "members,nodes,loads"
GULDAN = "A·x + B = 0"
NO_ROOM = Room()
_FAILS = f"{PREFIX} equilibrium fails"
DIAGRAMS = {
    "M": "Bending moments M [{m}], on the tension side|Biegemomente M [{m}], auf der Zugseite",
    "Q": "Shear forces Q [{f}]|Querkräfte Q [{f}]",
    "N": "Axial forces N [{f}]|Normalkräfte N [{f}]",
    "deflection": "Deflected shape|Verformung",
}
SOLUTION = "Solution (Auflösung)|Auflösung"


def member_values(room: Room, arguments: str = "", width: int = 10) -> Block:
    heading = (
        "Festwerttabelle [{l}⁴, {l}]; k, a, b times z|Festwerttabelle [{l}⁴, {l}]; k, a, b z-fach"
    )
    formula = f"RAHMEN_MEMBER_VALUES(members,nodes,{arguments}".rstrip(",") + ")"
    return Block(heading, formula, width=width, room=room.members)


def load_terms(page: Page, case: str, room: Room, suffix: str = "") -> Block:
    heading = page.builder.say("Load terms [{m}]|Belastungsglieder [{m}]") + suffix
    return Block(
        heading, f"RAHMEN_LOAD_TERMS({S},{case})", "Member, 𝔐 from, 𝔐 to", room=room.members
    )


def equation_table(formula: str, form: str = GULDAN, case: str = "") -> Block:
    """Return the Gleichungstabelle's block. B heads the load column in place of `case`."""
    heading = f"Equation table (Gleichungstabelle), {form}|Gleichungstabelle, {form}"
    return Block(heading, formula, matrix=True, rename=case and f'{case}&"=B"')


def solution(formula: str, case: str = "") -> Block:
    rename = case and f'{case}&"=x"'
    return Block(
        SOLUTION, f"RAHMEN_SOLVE({formula})", width=0 if case else 4, digits=5, rename=rename
    )


def forces(page: Page, case: str, room: Room, suffix: str = "") -> None:
    """End moments, reactions, displacements and the checks, which the status line watches."""
    moments = page.builder.say(
        "End moments (Stabendmomente) [{m}] and end forces [{f}]|"
        "Stabendmomente [{m}] und Stabendkräfte [{f}]"
    )
    results(
        page,
        Block(
            moments + suffix,
            f"RAHMEN_END_MOMENTS({S},{case})",
            width=10 if page.columns > 15 else 9,
            room=room.members,
        ),
        Block(
            "Extremes [{m}, {l}]|Größtwerte [{m}, {l}]",
            f"RAHMEN_EXTREMES({S},{case})",
            "Member, max M, x max M, min M, x min M",
            room=room.members,
        ),
    )
    has_storeys = page.columns > 15 or room.levels > 1  # whose names need two columns
    checks = results(
        page,
        Block(
            "Checks (Proben) [{f}, {m}]|Gleichgewichtsproben [{f}, {m}]",
            f"RAHMEN_EQUILIBRIUM({S},{case})",
            spare=3,
            room=room.nodes + room.levels,
            spans=(2, 1, 1, 1, 1) if has_storeys else (),
        ),
        Block(
            "Reactions [{f}, {m}]|Auflagerkräfte [{f}, {m}]",
            f"RAHMEN_REACTIONS({S},{case})",
            room=room.nodes,
        ),
        Block(
            "Displacements|Verschiebungen",
            f'RAHMEN_DISPLACEMENTS({S},{case},"{{u}}")',
            room=room.nodes,
        ),
    )[0]
    watch_checks(page, checks)
    page.builder.verdict = (
        "No input errors; equilibrium holds at every node|"
        "Keine Eingabefehler; Gleichgewicht an allen Knoten erfüllt"
    )


def watch_checks(page: Page, cells: str) -> None:
    failed = page.builder.say(
        "equilibrium fails; do not use these results|"
        "Gleichgewicht nicht erfüllt; Ergebnisse nicht verwenden"
    )
    page.builder.formulas.watched.append(
        f'IF(SUMPRODUCT(--(LEFT({cells},{len(_FAILS)})="{_FAILS}"))>0,"{PREFIX} {failed}","")'
    )


def system(page: Page, case: str, room: Room, shape: str, suffix: str = "") -> None:
    heading = page.builder.say(
        "System [{l}] and loads [{f}, {f}/{l}]|System [{l}] und Belastung [{f}, {f}/{l}]"
    )
    rows = {"flat": 11, "wide": 17, "tall": 19, "tower": 30}[shape]
    drawings(page, room, rows, plot(heading + suffix, "loads", case))


def diagrams(
    page: Page, case: str, room: Room, shape: str, suffix: str = "", force: str = "M"
) -> None:
    """Add pictures whose heights suit a flat, a wide or a tall structure. A beam has no N."""
    moment, shear, axial, bent = (
        plot(page.builder.say(heading) + suffix, quantity, case)
        for quantity, heading in DIAGRAMS.items()
    )
    if force == "N":
        moment, axial = axial, moment
    layouts: dict[str, tuple[tuple[int, list[Drawing]], ...]] = {
        "flat": ((12, [moment]), (13, [shear]), (9, [bent])),
        "wide": ((17, [moment]), (15, [shear]), (14, [axial]), (13, [bent])),
        "tall": ((25, [moment]), (19, [shear, axial]), (17, [bent])),
    }
    page.keep(sum(rows + 2 for rows, _ in layouts[shape]) - 1)
    for rows, wanted in layouts[shape]:
        drawings(page, room, rows, *wanted)
