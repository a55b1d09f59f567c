"""The words of results and of input tables in German."""

import re
import tomllib
from functools import cache
from pathlib import Path

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.vocabulary import (
    ACTIONS,
    AXLES,
    CASES,
    CODE,
    COEFFICIENTS,
    DETAILING,
    DIRECTIONS,
    DURATIONS,
    EVERY,
    HAUNCH_SHAPES,
    HELD_THROUGHOUT,
    HINGES,
    LOAD_HEIGHTS,
    LOAD_TYPES,
    LOADS,
    MEMBER_TYPES,
    MEMBERS,
    NODES,
    SETTINGS,
    SITUATIONS,
    SUPPORTS,
    TERRAINS,
    YES_OR_NO,
    ZONES,
)
from xl_rahmen.errors import PREFIX
from xl_rahmen.showing.columns import BASIC

HEADERS = {
    key: german
    for schema in (COEFFICIENTS, CODE, CASES, AXLES, LOADS, NODES, MEMBERS)
    for key, german in schema.german.items()
} | {"Subgrade modulus": "Bettungsmodul"}
"""Of the input tables. Results use the same words, but keep a symbol such as I."""
KEYWORDS = {
    english: german
    for words in (
        TERRAINS,
        ZONES,
        SETTINGS,
        DURATIONS,
        LOAD_HEIGHTS,
        HELD_THROUGHOUT,
        ACTIONS,
        SITUATIONS,
        MEMBER_TYPES,
        YES_OR_NO,
        EVERY,
        HINGES,
        HAUNCH_SHAPES,
        SUPPORTS,
        LOAD_TYPES,
        DIRECTIONS,
    )
    for english, german in words.german.items()
}
"""Of the cells of the input tables."""
_WORDS = {
    english: german
    for english, german in HEADERS.items()
    if len(english) > 1 and english not in (*DETAILING, "Duration")
}
_WORDS |= {column.english: column.german for column in BASIC}
_WORDS |= {
    "from": "von",
    "to": "nach",
    "node": "Knoten",
    "hinge": "Gelenk",
    "near": "hier",
    "far": "fern",
    "whole": "gesamt",
    "storey": "Stockwerk",
    "panel": "Feld",
    "given": "gegeben",
    "slack": "ausgefallen",
    "active": "wirksam",
    "bedding": "Bettung",
    "cantilever": "Kragarm",
    "tie bar": "Pendelstab",
    "N varies": "N veränderlich",
    "soil pressure": "Sohldruck",
    "Critical factor": "Verzweigungsfaktor",
    "in the axes of its support": "in den Achsen des Lagers",
    "none": "keine",
    "at": "bei",
    "positive": "positiv",
    "negative": "negativ",
    "zero": "Null",
    "inner": "innen",
    "outer": "außen",
    "reversed": "umgekehrt",
    "twelfth": "Zwölftel",
    "as listed": "wie Liste",
    "starting values": "Anfangswerte",
    "rotation of": "Drehwinkel,",
    "member": "Stab",
    "at its hinge": "am Gelenk",
    "chord rotation of": "Stabdrehwinkel,",
    "counter-clockwise": "linksdrehend",
    "sway between the ends of": "gegenseitige Verschiebung,",
    "downward displacement of": "Senkung,",
    "rightward displacement of": "Verschiebung nach rechts,",
    "without lane load": "ohne Streckenlast",
    "with a lane load of": "mit Streckenlast",
    "from (": "aus (",
}
_PATTERN = re.compile(
    "|".join(rf"\b{re.escape(key)}(?![a-z])" for key in sorted(_WORDS, key=len, reverse=True))
)

_OF_PATTERNS = re.compile(r"(?<=: )all(?=[;)]|$)|(?<=[:,] )node(?= )")


def in_language(text: str, language: str) -> str:
    """Return that language's half of a text that is written `English|Deutsch`."""
    halves = text.split("|")
    return halves[-1] if language == "de" else halves[0]


def pattern_in_german(cell: Cell) -> Cell:
    """Translate the words in a combination's pattern, as in `(Q: all; S: node 3)`.

    The result can be typed as a load case, as the English text can.
    """
    if not isinstance(cell, str) or ": " not in cell:
        return cell
    return _OF_PATTERNS.sub(lambda match: "alle" if match[0] == "all" else "Knoten", cell)


def translated(cell: Cell) -> Cell:
    """Put our words in a cell into German. A message stays as it is."""
    if not isinstance(cell, str) or cell.startswith(PREFIX):
        return cell
    return _PATTERN.sub(lambda match: _WORDS[match[0]], cell)


@cache
def check_phrases() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("german_checks.toml").read_text("utf-8"))


@cache
def _of_checks() -> tuple[dict[str, str], re.Pattern[str]]:
    known = check_phrases()
    listed = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    return known, re.compile(rf'"[^"]*"|(?<![\w*])(?:{listed})(?!\w)')


def translated_check(cell: Cell) -> Cell:
    """Put the words of a check into German. Ids in quotes, and cases in a sum, stay as typed."""
    if not isinstance(cell, str) or cell.startswith(PREFIX):
        return cell
    known, pattern = _of_checks()
    return pattern.sub(lambda match: known.get(match[0], match[0]), cell)


_WITH_KEYWORDS = {"Type", "Support", "Direction", "Action", "Pattern", "Hinge", "Haunch"}
_WITH_KEYWORDS |= {"Independent", "Lift-off", "Duration", "Setting", "Load", "Lcr", "L"}


def input_in_german(grid: Grid) -> Grid:
    """Translate an input table. Ids and notes stay as they were typed."""
    titles = [
        HEADERS.get(title) or HEADERS.get(str(title).replace("λ", "Lambda"), title)
        for title in grid[0]
    ]
    is_ours = [str(title).split(" ")[0] in _WITH_KEYWORDS for title in grid[0]]
    body = [
        [
            KEYWORDS.get(cell, cell) if has_keywords or cell == "all" else cell
            for cell, has_keywords in zip(row, is_ours, strict=True)
        ]
        for row in grid[1:]
    ]
    return [titles, *body]
