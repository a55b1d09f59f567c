"""The parts that every workbook of a frame or beam shares: tables, working and results."""

import csv
from typing import Any

from xl_rahmen.books.blocks import Result, results
from xl_rahmen.books.charts import drawings
from xl_rahmen.books.page import Page
from xl_rahmen.errors import PREFIX

S = "members,nodes,loads"
_SHAPES = "straight,parabolic|gerade,parabolisch"
_LISTS = {
    "Hinge": "from,to,both|von,nach,beide",
    "Haunch from": _SHAPES,
    "Haunch to": _SHAPES,
    "Support": (
        "fixed,pinned,roller,free,u,u phi,w phi|"
        "eingespannt,gelenkig,verschieblich,frei,u,u phi,w phi"
    ),
    "Type": (
        "line,point,moment,temperature,gradient,settlement|"
        "Gleichlast,Einzellast,Moment,Temperatur,Temperaturgefälle,Senkung"
    ),
    "Direction": (
        "down,up,right,left,perpendicular,axial,down projected,right projected,rotation|"
        "unten,oben,rechts,links,quer,längs,unten projiziert,rechts projiziert,Drehung"
    ),
}
_GERMAN = {
    english: german
    for pairs in (
        *_LISTS.values(),
        "Member,From,To,Length,I,Hinge,Haunch from,Haunch to,λ from,λ to,n from,n "
        "to,Node,Support,Case,Type,Value,Value 2,Start,End,Direction,all|"
        "Stab,Von,Nach,Länge,J,Gelenk,Voute von,Voute nach,λ von,λ nach,n von,n "
        "nach,Knoten,Lager,Lastfall,Art,Wert,Wert 2,Anfang,Ende,Richtung,alle",
    )
    for english, german in zip(*(half.split(",") for half in pairs.split("|")), strict=True)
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


def parsed(text: str) -> list[list[Any]]:
    """Rows with commas between cells, and line breaks or semicolons between rows."""

    def value(cell: str) -> Any:
        try:
            return float(cell)
        except ValueError:
            return cell.strip() or None

    return [
        list(map(value, row)) for row in csv.reader(text.strip().replace(";", "\n").splitlines())
    ]


def input_table(
    page: Page, name: str, text: str, spare: int, units: str = "kN m", left: int = 0, extra: int = 0
) -> None:
    rows = parsed(text)
    header, (force, length) = rows[0], units.split()
    if page.book.language == "de":
        rows = [[_GERMAN.get(cell, cell) for cell in row] for row in rows]
    heading = {
        "members": "Members (Stäbe)|Stäbe",
        "nodes": "Nodes (Knoten)|Knoten",
        "loads": "Loads (Lasten)|Lasten",
        "axles": "Own vehicle|Eigenes Fahrzeug",
    }[name]
    ids = [
        column for column, title in enumerate(header) if title == "Member"
    ]  # or Excel makes a date of 1-2
    choices = {column: _LISTS[title] for column, title in enumerate(header) if title in _LISTS}
    above = [_UNITS.get(title, "").format(f=force, l=length) for title in header]
    page.table(name, heading, rows, spare, above, choices, left, extra, ids)


def tables(
    page: Page, members: str, nodes: str, loads: str, spare: int, units: str = "kN m"
) -> None:
    input_table(page, "members", members, spare, units)
    (node_rows, node_width), (load_rows, load_width) = (
        (len(rows), len(rows[0])) for rows in map(parsed, (nodes, loads))
    )
    beside = node_width + load_width < page.columns
    input_table(
        page, "nodes", nodes, spare, units, extra=(max(node_rows, load_rows) + spare + 2) * beside
    )
    input_table(page, "loads", loads, spare, units, left=(node_width + 1) * beside)


def member_working(page: Page, case: str, spare: int, scale: str = "") -> None:
    results(
        page,
        Result(
            "Member values (Festwerttabelle)|Festwerttabelle",
            f"RAHMEN_MEMBER_VALUES(members,nodes{f',{scale}' * bool(scale)})",
            "",
            spare,
            10,
        ),
        Result(
            "Load terms (Belastungsglieder)|Belastungsglieder",
            f"RAHMEN_LOAD_TERMS({S},{case})",
            "Member, 𝔐 from, 𝔐 to",
            spare,
        ),
    )


def equations(
    page: Page,
    formula: str,
    spare: int,
    unknowns: str = "RAHMEN_UNKNOWNS(members,nodes)",
    wide: Page | None = None,
    form: str = "A·x + B = 0",
) -> None:
    """The table, on the `wide` page if there is one, and its solution."""
    results(
        wide or page,
        Result(
            f"Equation table (Gleichungstabelle), {form}|Gleichungstabelle, {form}",
            formula,
            "",
            spare,
            (wide or page).columns,
            matrix=True,
        ),
    )
    solution = Result(
        "Solution (Auflösung)|Auflösung", f"RAHMEN_SOLVE({formula})", "", spare, 4, digits=5
    )
    results(page, solution, *[Result("Unknowns|Unbekannte", unknowns, "", spare)] * bool(unknowns))


def forces(page: Page, case: str, spare: int, suffix: str = "") -> None:
    """End moments, reactions, displacements and the checks, which the status line watches."""

    def named(heading: str) -> str:
        return page.book.say(heading) + suffix

    results(
        page,
        Result(
            named("End moments (Stabendmomente) and end forces|Stabendmomente und Stabendkräfte"),
            f"RAHMEN_END_MOMENTS({S},{case})",
            "",
            spare,
        ),
        Result(
            "Extremes|Größtwerte",
            f"RAHMEN_EXTREMES({S},{case})",
            "Member, max M, x max M, min M, x min M",
            spare,
        ),
    )
    checks = results(
        page,
        Result(
            "Checks (Proben)|Gleichgewichtsproben",
            f"RAHMEN_EQUILIBRIUM({S},{case})",
            "",
            spare + spare // 2,
        ),
        Result("Reactions|Auflagerkräfte", f"RAHMEN_REACTIONS({S},{case})", "", spare),
        Result("Displacements|Verschiebungen", f"RAHMEN_DISPLACEMENTS({S},{case})", "", spare),
    )[0]
    failed = page.book.say(
        "equilibrium fails; do not use these results|"
        "Gleichgewicht nicht erfüllt; Ergebnisse nicht verwenden"
    )
    page.book.watched.append(
        f'IF(SUMPRODUCT(--(LEFT({checks},8)="{PREFIX}"))>0,"{PREFIX} {failed}","")'
    )
    page.book.verdict = (
        "No input errors; equilibrium holds at every node|"
        "Keine Eingabefehler; Gleichgewicht an allen Knoten erfüllt"
    )


def system(page: Page, case: str, members: int, shape: str, suffix: str = "") -> None:
    heading = page.book.say(
        "System and loads (per length of member)|System und Belastung (je Stablänge)"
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
    moment = (
        page.book.say("Bending moments M, on the tension side|Biegemomente M, auf der Zugseite")
        + suffix,
        "M",
    )
    shear, axial = ("Shear forces Q|Querkräfte Q", "Q"), ("Axial forces N|Normalkräfte N", "N")
    bent = "Deflected shape|Verformung", "deflection"
    layouts = {
        "flat": ((12, [moment]), (12, [shear]), (9, [bent]), (6, [axial])),
        "wide": ((17, [moment]), (15, [shear]), (14, [axial]), (13, [bent])),
        "tall": ((25, [moment]), (19, [shear, axial]), (17, [bent])),
    }
    for rows, wanted in layouts[shape]:
        drawings(page, case, rows, members, *wanted)
