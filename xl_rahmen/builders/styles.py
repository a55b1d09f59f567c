"""Colours, sizes and cell formats."""

import math
import re
from collections.abc import Iterable
from typing import Any

from xl_rahmen.cells.cell import Grid, is_blank
from xl_rahmen.drawing.figure import GREY as GREY
from xl_rahmen.drawing.figure import INK
from xl_rahmen.showing.columns import BASIC

RULE, PALE, YELLOW_RULE = "#C9D1DC", "#E8EDF4", "#E5DDB5"
COLUMN, LONG_TITLE, ROW = 60, 84, 18
"""In pixels."""
LETTER, SMALLEST = 6.2, 0.85
"""The mean width of a letter in pixels, and the share of it below which a text is not shrunk."""

Style = dict[str, Any]
TITLE: Style = {"bold": True, "font_size": 16, "font_color": INK}
HEADING: Style = {"bold": True, "font_size": 11, "font_color": INK, "top": 1, "top_color": INK}
NOTE: Style = {"font_color": GREY, "text_wrap": True, "valign": "top"}
LABEL: Style = {"font_color": GREY}
TITLE_LABEL: Style = LABEL | {"bg_color": PALE, "align": "center", "font_size": 9, "shrink": True}
TITLE_FIELD: Style = {"border": 1, "border_color": RULE, "shrink": True}
UNIT: Style = LABEL | {"align": "center", "font_size": 9, "shrink": True}
HEADER: Style = {
    "bold": True,
    "bg_color": PALE,
    "font_color": INK,
    "align": "center",
}
INPUT: Style = {
    "bg_color": "#FFFBE6",
    "font_color": "#0B3FA8",
    "border": 1,
    "border_color": YELLOW_RULE,
    "align": "center",
    "shrink": True,
}
CELL: Style = {"bottom": 1, "bottom_color": RULE, "shrink": True}
RESULT_HEADER: Style = {
    "bold": True,
    "font_color": INK,
    "num_format": "General",
    "valign": "bottom",
}
RULED: Style = {"bottom": 1, "bottom_color": RULE}
STATUS: Style = {"bold": True, "text_wrap": True, "indent": 1}
GOOD: Style = {"bg_color": "#DFF3E3", "font_color": "#17612B"}
AMBER: Style = {"bg_color": "#FFD98A", "font_color": "#5C3B00"}
REMARK: Style = {"text_wrap": True, "valign": "top", "indent": 1, "align": "left"}
STALE: Style = {"font_color": RULE, "font_strikeout": True}
BAD: Style = {"bg_color": "#C62828", "font_color": "#FFFFFF"}

_SCIENTIFIC = {"u", "w", "phi", "E", "Residual", "Rest", "Check", "Probe"}
_SCIENTIFIC |= {f"{which}{key}" for which in ("", "max ", "min ") for key in ("w", "deflection")}
_POWERS_OF_TEN: Style = {"align": "right", "num_format": "0.00E+00;-0.00E+00;0"}
MIXED: Style = {"align": "right", "num_format": "0.0000"}
"""For a column of unlike quantities. A conditional format gives large values two decimals.

Conditions within a number format will not do: LibreOffice drops the sign in its last part.
"""
WORKED: Style = {"align": "right", "num_format": "0.0000"}
AS_TYPED: Style = {"align": "center"}
WRAPPED: Style = {"text_wrap": True, "font_size": 9}
_COUNTS = {
    title for column in BASIC if column.is_label for title in (column.english, column.german)
}
_COUNTS |= {"Nr.", "Part", "Teil", "Mode", "Eigenform"}
_WORDS = {
    "Unit",
    "Einheit",
    "Combination",
    "Kombination",
    "Remark",
    "Bemerkung",
    "Clause",
    "Abschnitt",
}
_WORDS |= {"Section", "Profil", "Bars top", "Stäbe oben", "Bars bottom", "Stäbe unten"}
_QUALIFIERS = re.compile(r"^(max|min) | (from|to|von|nach|inner|outer|innen|außen)$|(?<=^a)[12]$")


def width_of(text: object) -> float:
    """Return about how many pixels a cell needs."""
    return LETTER * len(text) + 4 if isinstance(text, str) else 0


def lines_of(title: object, width: float) -> int:
    """Return how many lines a title takes that wraps at its spaces."""
    lines = [""]
    for word in str(title or "").split():
        if lines[-1] and width_of(f"{lines[-1]} {word}") > width:
            lines.append(word)
        else:
            lines[-1] = f"{lines[-1]} {word}".strip()
    return len(lines)


def header(title: object) -> Style:
    """Return a title's style. A long one wraps if it has a space to wrap at, or else shrinks."""
    return HEADER | {"text_wrap" if " " in str(title) else "shrink": True}


def column_styles(grid: Grid, digits: int) -> list[Style]:
    """Choose each column's style by its header and values. M from and M to share their decimals."""
    columns = list(zip(*grid, strict=True))
    kinds = [_QUALIFIERS.sub("", str(cells[0])).replace("RV", "RH") for cells in columns]
    largest = dict.fromkeys(kinds, 0.0)
    for kind, column in zip(kinds, columns, strict=True):
        largest[kind] = max(largest[kind], largest_of(column[1:]))
    looks: list[Style] = []
    for kind, (title, *cells) in zip(kinds, columns, strict=True):
        is_text = {type(cell) for cell in cells if not is_blank(cell)} == {str}
        if is_text or title in _COUNTS | _WORDS or str(title).startswith(("Pattern", "Lastbild")):
            looks.append({"align": "left", "indent": int(bool(looks))})
        elif title in ("Value", "Wert") and columns[0][0] in ("Quantity", "Größe"):
            looks.append(MIXED)
        elif title in _SCIENTIFIC:
            looks.append(_POWERS_OF_TEN)
        else:
            looks.append(number_style(largest[kind], digits))
    return looks


def is_wrong(status: str) -> str:
    """Return the test for a status line, at this address, that is neither green nor amber."""
    return f'AND(LEFT({status},1)<>"✓",LEFT({status},1)<>"⚠")'


def status_colours(status: str) -> dict[str, Style]:
    """Return the tests of a status line at this address, each with its colour."""
    return {f'LEFT({status},1)="✓"': GOOD, f'LEFT({status},1)="⚠"': AMBER, is_wrong(status): BAD}


def largest_of(cells: Iterable[Any]) -> float:
    return max((abs(cell) for cell in cells if isinstance(cell, int | float)), default=0.0)


def number_style(largest: float, digits: int) -> Style:
    if 1e-9 < largest < 1e-4:
        return _POWERS_OF_TEN
    decimals = digits - 1 - math.floor(math.log10(largest) + 1e-9) if largest > 1e-9 else 2
    return fixed(0 if largest >= 1e5 else min(max(decimals, 1), 6 if largest < 1e-3 else 5))


def fixed(decimals: int) -> Style:
    return {"align": "right", "num_format": f"{0:.{decimals}f}"}


def signed_style(largest: float, digits: int) -> Style:
    """Return a `number_style` in which a negative value that rounds to 0 has no minus sign."""
    form = number_style(largest, digits)["num_format"]
    if 1e-9 < largest < 0.02:
        return {"align": "right", "num_format": "0.000E+00;-0.000E+00;0"}
    half = f"0.{'0' * len(form.partition('.')[2])}5"
    return {"align": "right", "num_format": f'[>={half}]{form};[<=-{half}]-{form};"0"'}
