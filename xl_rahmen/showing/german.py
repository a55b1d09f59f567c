"""The headers and remarks of result tables in German."""

import re

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.vocabulary import (
    ACTIONS,
    AXLES,
    CASES,
    DIRECTIONS,
    EVERY,
    HAUNCH_SHAPES,
    HINGES,
    LOAD_TYPES,
    LOADS,
    MEMBER_TYPES,
    MEMBERS,
    NODES,
    SITUATIONS,
    SUPPORTS,
    YES_OR_NO,
)
from xl_rahmen.errors import PREFIX

HEADERS = {
    key: own
    for schema in (CASES, AXLES, LOADS, NODES, MEMBERS)
    for key, own in schema.german.items()
}
"""Of the input tables. Results use the same words, but keep a symbol such as I."""
KEYWORDS = {
    english: german
    for words in (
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
_WORDS = {english: german for english, german in HEADERS.items() if len(english) > 1} | {
    "from": "von",
    "to": "nach",
    "node": "Knoten",
    "hinge": "Gelenk",
    "Unknown": "Unbekannte",
    "Meaning": "Bedeutung",
    "Term": "Glied",
    "Rule": "Regel",
    "Numbers": "Zahlen",
    "near": "hier",
    "far": "fern",
    "Check": "Probe",
    "Result": "Ergebnis",
    "whole": "gesamt",
    "storey": "Stockwerk",
    "panel": "Feld",
    "deflection": "w",
    "Line": "Zeile",
    "Equation": "Gleichung",
    "Factor": "Faktor",
    "Operation": "Vorgang",
    "Sum": "Summe",
    "given": "gegeben",
    "Round": "Runde",
    "Residual": "Rest",
    "Remark": "Bemerkung",
    "Combination": "Kombination",
    "State": "Zustand",
    "slack": "ausgefallen",
    "active": "wirksam",
    "soil pressure": "Sohldruck",
    "bedding": "Bettung",
    "N varies": "N veränderlich",
    "Critical factor": "Verzweigungsfaktor",
    "Solution": "Lösung",
    "Coefficient": "Beiwert",
    "Unit": "Einheit",
    "times": "mal",
    "Mode": "Eigenform",
    "Buckling length": "Knicklänge",
    "Frequency": "Frequenz",
    "Period": "Periode",
    "Mass share": "Massenanteil",
    "Property": "Kennwert",
    "Source": "Quelle",
    "in the axes of its support": "in den Achsen des Lagers",
    "Table": "Tabelle",
    "Place": "Stelle",
    "Pattern": "Lastbild",
    "none": "keine",
    "at": "bei",
    "Part": "Teil",
    "Area": "Fläche",
    "positive": "positiv",
    "negative": "negativ",
    "zero": "Null",
    "Frame": "Rahmen",
    "inner": "innen",
    "outer": "außen",
    "Quantity": "Größe",
    "Exact": "genau",
    "Loads": "Lasten",
    "Reactions": "Auflager",
    "Approximate": "genähert",
    "Difference": "Differenz",
    "Loading": "Belastung",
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
_USERS_OWN = {"Member", "From", "To", "Node", "Case", "Unknown", "Equation"}


def in_language(text: str, language: str) -> str:
    """Its half of `English|Deutsch`."""
    return text.split("|")[-(language == "de")]


def translated(cell: Cell) -> Cell:
    if not isinstance(cell, str) or cell.startswith(PREFIX):
        return cell
    return _PATTERN.sub(lambda found: _WORDS[found[0]], cell)


def in_german(grid: Grid) -> Grid:
    """The table with its own words translated; ids stay as they were typed."""
    kept = [title in _USERS_OWN or grid[0][0] == "Table" for title in grid[0]]  # remarks quote ids
    kept = [
        own or str(title).startswith("Combination")
        for own, title in zip(kept, grid[0], strict=True)
    ]
    body = [
        [cell if keep else translated(cell) for cell, keep in zip(row, kept, strict=False)]
        for row in grid[1:]
    ]
    return [list(map(translated, grid[0])), *body]


_WITH_KEYWORDS = {"Type", "Support", "Direction", "Action", "Pattern", "Hinge", "Haunch"}


def input_in_german(grid: Grid) -> Grid:
    """An input table. Ids and notes stay as they were typed."""
    titles = [
        HEADERS.get(title) or HEADERS.get(str(title).replace("λ", "Lambda"), title)
        for title in grid[0]
    ]
    is_ours = [str(title).split(" ")[0] in _WITH_KEYWORDS for title in grid[0]]
    body = [
        [
            KEYWORDS.get(cell, cell) if own or cell == "all" else cell
            for cell, own in zip(row, is_ours, strict=True)
        ]
        for row in grid[1:]
    ]
    return [titles, *body]
