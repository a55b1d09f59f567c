"""The parts that every workbook of a frame or beam shares: tables, working and results."""

from collections.abc import Mapping

from xl_rahmen.builders.blocks import Block, results
from xl_rahmen.builders.charts import drawings
from xl_rahmen.builders.page import Page
from xl_rahmen.cells.cell import Grid
from xl_rahmen.cells.vocabulary import DIRECTIONS, LOAD_TYPES
from xl_rahmen.errors import PREFIX
from xl_rahmen.showing.german import HEADERS, KEYWORDS, translated

S = "members,nodes,loads"
GULDAN, UNKNOWNS = "A·x + B = 0", "RAHMEN_UNKNOWNS(members,nodes)"
_FAILS = f"{PREFIX} equilibrium fails"
_LISTS = {
    "Hinge": ("from", "to", "both"),
    "Haunch from": ("straight", "parabolic"),
    "Haunch to": ("straight", "parabolic"),
    "Support": ("fixed", "pinned", "roller", "free", "u", "u phi", "w phi"),
    "Type": LOAD_TYPES.choices,
    "Direction": DIRECTIONS.choices,
}
_UNITS = dict.fromkeys(("Length", "b", "h", "x", "y", "Start", "End", "Position"), "{l}")
_UNITS |= {
    "I": "{l}⁴",
    "A": "{l}²",
    "E": "{f}/{l}²",
    "alpha": "1/K",
    "ku": "{f}/{l}",
    "kw": "{f}/{l}",
    "kphi": "{f}{l}",
}
_UNITS |= dict.fromkeys(("Value", "Value 2"), "{f}, {l}, K")
_FORMATS = {"Member": "@", "E": "0.00E+00", "alpha": "0.0E+00"}
"""As text, or Excel makes a date of the member 1-2."""
_DIAGRAMS = {
    "M": "Bending moments M [{f}{l}], on the tension side|"
    "Biegemomente M [{f}{l}], auf der Zugseite",
    "Q": "Shear forces Q [{f}]|Querkräfte Q [{f}]",
    "N": "Axial forces N [{f}]|Normalkräfte N [{f}]",
    "deflection": "Deflected shape [{l}]{E}|Verformung [{l}]{E}",
}


def input_table(
    page: Page, name: str, rows: Grid, spare: int, left: int = 0, extra: int = 0
) -> None:
    header = rows[0]
    if page.builder.language == "de":
        titles = [HEADERS.get(title) or translated(title) for title in header]
        rows = [titles, *([KEYWORDS.get(cell, cell) for cell in row] for row in rows[1:])]
    heading = {
        "members": "Members (Stäbe)|Stäbe",
        "nodes": "Nodes (Knoten)|Knoten",
        "loads": "Loads (Lasten)|Lasten",
        "axles": "Own vehicle|Eigenes Fahrzeug",
    }[name]
    formats = {column: _FORMATS[title] for column, title in enumerate(header) if title in _FORMATS}
    choices = {column: _LISTS[title] for column, title in enumerate(header) if title in _LISTS}
    units = _UNITS | {"Value": "{f}"} if name == "axles" else _UNITS
    above = [page.builder.units(units.get(title, "")) for title in header]
    page.table(name, heading, rows, spare, above, choices, left, extra, formats)


def tables(page: Page, given: Mapping[str, Grid], spare: int) -> None:
    members, nodes, loads = given["members"], given["nodes"], given["loads"]
    input_table(page, "members", members, spare)
    (node_rows, node_width), (load_rows, load_width) = (
        (len(rows), len(rows[0])) for rows in (nodes, loads)
    )
    beside = node_width + load_width < page.columns
    input_table(page, "nodes", nodes, spare, extra=(max(node_rows, load_rows) + spare + 2) * beside)
    input_table(
        page,
        "loads",
        loads,
        max(spare, node_rows + spare - load_rows),
        left=(node_width + 1) * beside,
    )


def member_values(spare: int, scale: str = "") -> Block:
    formula = f"RAHMEN_MEMBER_VALUES(members,nodes{f',{scale}' * bool(scale)})"
    return Block("Member values (Festwerttabelle)|Festwerttabelle", formula, spare=spare, width=10)


def load_terms(page: Page, case: str, spare: int, suffix: str = "") -> Block:
    heading = page.builder.say("Load terms [{f}{l}]|Belastungsglieder [{f}{l}]") + suffix
    return Block(heading, f"RAHMEN_LOAD_TERMS({S},{case})", "Member, 𝔐 from, 𝔐 to", spare)


def member_working(page: Page, case: str, spare: int) -> None:
    results(page, member_values(spare), load_terms(page, case, spare))


def equation_table(page: Page, formula: str, spare: int, form: str = GULDAN, case: str = "") -> str:
    """Its cells. The name of a `case`, which may be a long combination, gives way to B."""
    heading = f"Equation table (Gleichungstabelle), {form}|Gleichungstabelle, {form}"
    rename = case and f'{case}&"=B"'
    block = Block(heading, formula, spare=spare, width=page.columns, matrix=True, rename=rename)
    return results(page, block)[0]


def solution(
    page: Page, formula: str, spare: int, unknowns: str = UNKNOWNS, case: str = ""
) -> None:
    solved = Block(
        "Solution (Auflösung)|Auflösung",
        f"RAHMEN_SOLVE({formula})",
        spare=spare,
        width=0 if case else 4,
        digits=5,
        rename=case and f'{case}&"=x"',
    )
    results(page, solved, *[Block("Unknowns|Unbekannte", unknowns, spare=spare)] * bool(unknowns))


def forces(page: Page, case: str, spare: int, suffix: str = "") -> None:
    """End moments, reactions, displacements and the checks, which the status line watches."""

    def named(heading: str) -> str:
        return page.builder.say(heading) + suffix

    results(
        page,
        Block(
            named(
                "End moments (Stabendmomente) [{f}{l}] and end forces [{f}]|"
                "Stabendmomente [{f}{l}] und Stabendkräfte [{f}]"
            ),
            f"RAHMEN_END_MOMENTS({S},{case})",
            spare=spare,
        ),
        Block(
            "Extremes [{f}{l}, {l}]|Größtwerte [{f}{l}, {l}]",
            f"RAHMEN_EXTREMES({S},{case})",
            "Member, max M, x max M, min M, x min M",
            spare,
        ),
    )
    checks = results(
        page,
        Block(
            "Checks (Proben)|Gleichgewichtsproben",
            f"RAHMEN_EQUILIBRIUM({S},{case})",
            spare=spare + spare // 2,
        ),
        Block(
            "Reactions [{f}, {f}{l}]|Auflagerkräfte [{f}, {f}{l}]",
            f"RAHMEN_REACTIONS({S},{case})",
            spare=spare,
        ),
        Block(
            "Displacements [{l}, rad]{E}|Verschiebungen [{l}, rad]{E}",
            f"RAHMEN_DISPLACEMENTS({S},{case})",
            spare=spare,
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


def system(page: Page, case: str, members: int, shape: str, suffix: str = "") -> None:
    heading = page.builder.say(
        "System and loads [{f}, {f} per {l} of member]|System und Belastung [{f}, {f} je {l} Stab]"
    )
    drawings(
        page,
        case,
        {"flat": 10, "wide": 15, "tall": 19}[shape],
        members,
        (heading + suffix, "loads"),
    )


def diagrams(page: Page, case: str, members: int, shape: str, suffix: str = "") -> None:
    """One page of pictures, whose heights suit a flat, a wide or a tall structure."""
    moment, shear, axial, bent = (
        (page.builder.say(heading) + suffix, quantity) for quantity, heading in _DIAGRAMS.items()
    )
    layouts = {
        "flat": ((12, [moment]), (12, [shear]), (9, [bent]), (6, [axial])),
        "wide": ((17, [moment]), (15, [shear]), (14, [axial]), (13, [bent])),
        "tall": ((25, [moment]), (19, [shear, axial]), (17, [bent])),
    }
    page.keep(sum(rows + 2 for rows, _ in layouts[shape]) - 1)
    for rows, wanted in layouts[shape]:
        drawings(page, case, rows, members, *wanted)
