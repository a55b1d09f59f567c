"""The tables members, nodes, loads, cases and axles on a page."""

from functools import cache

from xl_rahmen.builders import entries, styles
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.contents import LiveFormula
from xl_rahmen.builders.page import Page
from xl_rahmen.cells import vocabulary
from xl_rahmen.cells.cell import Grid, is_blank
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.units import FORCE, LENGTH, MOMENT, PER_AREA, PER_LENGTH, PURE
from xl_rahmen.cells.vocabulary import ACTIONS, DIRECTIONS, DURATIONS, LOAD_TYPES, SETTINGS
from xl_rahmen.reading import details
from xl_rahmen.showing.german import input_in_german
from xl_rahmen.standards import steel_shapes
from xl_rahmen.standards.materials import MATERIALS

SCHEMAS = {schema.name: schema for schema in (*vocabulary.TABLES, vocabulary.CODE)}
SCHEMAS |= {"more_loads": vocabulary.LOADS, "more_cases": vocabulary.CASES}
"""By the name of the range. The last two are typed beside what a function works out."""
_HEADINGS = {
    "members": "Members (Stäbe)|Stäbe",
    "nodes": "Nodes (Knoten)|Knoten",
    "loads": "Loads (Lasten)|Lasten",
    "cases": "Load cases (Lastfälle) by EN 1990|Lastfälle nach EN 1990",
    "code": "Annex and settings|Anhang und Einstellungen",
    "more_loads": "Further loads of your own|Weitere eigene Lasten",
    "more_cases": "Cases of your further loads|Lastfälle der weiteren Lasten",
    "axles": "Own vehicle|Eigenes Fahrzeug",
}
_UNITS = {LENGTH: "{l}", (0, 2): "{l}²", (0, 4): "{l}⁴", FORCE: "{f}", MOMENT: "{m}"}
_UNITS |= {PER_LENGTH: "{f}/{l}", PER_AREA: "{f}/{l}²", (1, -3): "{f}/{l}³", (1, 2): "{f}·{l}²"}
_HINTS = {"As top": "4Ø16", "As bottom": "4Ø16", "Asw": "Ø8/150", "alpha": "1/K"}
_HINTS |= dict.fromkeys(("Deflection limit", "Final deflection limit"), "l/250")
_HINTS |= dict.fromkeys(("Value", "Value 2"), "{f}, {l}, K")
"""What stands above a column in place of the unit of its dimension."""
_FORMATS = {"Member": "@", "E": "0.00E+00", "alpha": "0.0E+00"}
"""As text, or Excel makes a date of the member 1-2."""
_WIDEST = 110
_LONG_ENTRIES = {
    ("members", "Section"): ("SHS 120x120x8",),
    ("members", "Type"): ("tension",),
    ("nodes", "Support"): ("fixed",),
    ("loads", "Type"): ("self weight",),
    ("loads", "Direction"): ("down projected",),
    ("cases", "Action"): ("imperfection",),
    ("cases", "Duration"): ("permanent",),
    ("code", "Setting"): ("service class",),
}
"""What a column must have room for, though the sample may not hold it."""


@cache
def _lists(table: str, with_names: bool) -> dict[str, tuple[str, ...]]:
    materials = tuple(material.name for material in MATERIALS)
    rolled = tuple(steel_shapes.dimensions())
    return {
        "Hinge": ("from", "to", "both") if table == "members" else ("yes", "no"),
        "Haunch from": ("straight", "parabolic"),
        "Haunch to": ("straight", "parabolic"),
        "Support": ("fixed", "pinned", "roller", "free", "u", "u phi", "w phi"),
        "Type": tuple(LOAD_TYPES.choices)
        if table == "loads"
        else ("truss", "tension", "compression"),
        "Direction": tuple(DIRECTIONS.choices),
        "Action": tuple(ACTIONS.choices),
        "Duration": tuple(DURATIONS.choices),
        "Setting": tuple(SETTINGS.choices),
        **dict.fromkeys(("Lcr z", "L LT", "L LT top", "L LT bottom"), ("held", "l/2", "l/3")),
        **dict.fromkeys(("Pattern", "Independent", "Lift-off"), ("yes", "no")),
    } | ({"Section": rolled, "Material": materials, "E": materials} if with_names else {})


def as_shipped(table: str, sample: Grid, language: str) -> Grid:
    """Return a table of ours in a language, with its formulas live."""
    rows = input_in_german(sample) if language == "de" and table in SCHEMAS else sample
    return [
        [LiveFormula(cell) if str(cell).startswith("=") else cell for cell in row] for row in rows
    ]


def typed_in(builder: Builder, table: str, sample: Grid) -> Grid:
    """Return the user's table, or else ours in the workbook's language."""
    return builder.contents.value(table, as_shipped(table, sample, builder.language))


def _keys(table: str, rows: Grid) -> list[str]:
    """Return the key of each column, which is empty for one that we do not know."""
    header = Table(SCHEMAS[table], rows[:2]).header
    places = {column.position: key for key, column in header.items()}
    return [places.get(position, "") for position in range(len(rows[0]))]


def _unit_above(table: Table, key: str) -> str:
    """Return the unit of a column, unless its header has one or the column is none of ours."""
    if not key or key in table.units:
        return ""
    if key in _HINTS and table.name != "axles":
        return _HINTS[key]
    return _UNITS.get(details.typed_dimension(table, key) or PURE, "")


def input_table(
    page: Page, table: str, rows: Grid, room: int, left: int = 0, extra: int = 0
) -> int:
    """Add an input table with `room` for so many rows, and two spare ones at least."""
    builder, read, keys = page.builder, Table(SCHEMAS[table], rows[:2]), _keys(table, rows)
    lists = _lists(read.name, bool(builder.contents.name) and builder.contents.units == ("kN", "m"))
    above = [builder.units(_unit_above(read, key)) for key in keys]
    top = entries.table(
        page,
        table,
        _HEADINGS[table],
        rows,
        max(2, room + 1 - len(rows)),
        above if read.name not in ("cases", "code") else (),
        {column: lists[key] for column, key in enumerate(keys) if key in lists},
        left,
        extra,
        {column: _FORMATS[key] for column, key in enumerate(keys) if key in _FORMATS},
    )
    if table == "members" and "Section" in keys:
        _watch_sections(page, rows, keys)
    return top


def _watch_sections(page: Page, rows: Grid, keys: list[str]) -> None:
    """Warn whoever picks a Section from the list that beside I or b it is only a label."""
    section, stiffnesses = (
        keys.index("Section"),
        [keys.index(key) for key in ("I", "b") if key in keys],
    )
    builder = page.builder
    if not stiffnesses or any(
        not is_blank(row[section]) and not is_blank(row[column])
        for row in rows[1:]
        for column in stiffnesses
    ):
        return
    filled = [f'(INDEX(members,0,{column + 1})<>"")' for column in (section, *stiffnesses)]
    text = builder.say(
        "members: a Section beside I, or b and h, is only a label; empty those cells to use it|"
        "Stäbe: ein Profil neben J oder b und h ist nur ein Name; diese Zellen leeren"
    )
    both = f"SUMPRODUCT({filled[0]}*(0+{'+'.join(filled[1:])}>0))>1"
    builder.formulas.remarks.append(builder.formulas.helper(f'IF({both},"{text}"," ")'))


def side_by_side(page: Page, nodes: Grid, loads: Grid, room: tuple[int, int]) -> None:
    """Put tables side by side, or one below the other where the page is too narrow."""
    heights = [max(least, len(rows) + 1) for least, rows in zip(room, (nodes, loads), strict=True)]
    fits = len(nodes[0]) + len(loads[0]) < page.columns
    input_table(page, "nodes", nodes, room[0], extra=max(heights) + 3 if fits else 0)
    input_table(
        page,
        "loads",
        loads,
        max(heights) if fits else room[1],
        left=len(nodes[0]) + 1 if fits else 0,
    )


def widths(builder: Builder, *placed: tuple[str, Grid, int]) -> dict[int, int]:
    """Return the pixels that a page's columns need, for tables that start at these columns."""
    needed: dict[int, int] = {}
    for table, rows, left in placed:
        for column, (key, cells) in enumerate(
            zip(_keys(table, rows), zip(*rows, strict=True), strict=True), left
        ):
            words = [word + "  " for word in str(cells[0] or "").split()]  # they are bold
            words += [cell for cell in cells[1:] if type(cell) is str]
            words += builder.keywords(_LONG_ENTRIES.get((SCHEMAS[table].name, key), ()))
            widest = min(round(max(map(styles.width_of, words), default=0)), _WIDEST)
            needed[column] = max(needed.get(column, 0), widest)
    return needed
