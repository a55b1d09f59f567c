"""Colours, sizes and cell formats."""

import math
from collections.abc import Sequence
from typing import Any

from xl_rahmen.sheet.text import IDS

INK, GREY, RULE, PALE = "#1F3552", "#667085", "#C9D1DC", "#E8EDF4"
COLOURS = {
    "M": "#C0392B",
    "Q": "#1F6FB2",
    "N": "#2E8B57",
    "deflection": "#8E44AD",
    "loads": "#D9730D",
}
COLUMN, ROW = 60, 18
"""In pixels."""

Style = dict[str, Any]
TITLE: Style = {"bold": True, "font_size": 16, "font_color": INK}
HEADING: Style = {"bold": True, "font_size": 11, "font_color": INK, "top": 1, "top_color": INK}
NOTE: Style = {"font_color": GREY, "text_wrap": True, "valign": "top"}
LABEL: Style = {"font_color": GREY}
UNIT: Style = LABEL | {"align": "center", "font_size": 9, "shrink": True}
HEADER: Style = {
    "bold": True,
    "bg_color": PALE,
    "font_color": INK,
    "align": "center",
    "text_wrap": True,
}
INPUT: Style = {
    "bg_color": "#FFFBE6",
    "font_color": "#0B3FA8",
    "border": 1,
    "border_color": "#E5DDB5",
    "align": "center",
    "shrink": True,
}
CELL: Style = {"bottom": 1, "bottom_color": RULE, "shrink": True}
GOOD: Style = {"bg_color": "#DFF3E3", "font_color": "#17612B"}
BAD: Style = {"bg_color": "#C62828", "font_color": "#FFFFFF"}

_SCIENTIFIC = {
    "u",
    "w",
    "phi",
    "deflection",
    "max deflection",
    "min deflection",
    "Residual",
    "Check",
    "Probe",
    "Rest",
    "max w",
    "min w",
}
_COUNTS = IDS | {"Nr.", "Zeile", "Runde", "Rahmen"}


def column_style(cells: Sequence[Any], digits: int) -> Style:
    """For a result column, from its header and its present values."""
    numbers = [abs(cell) for cell in cells[1:] if isinstance(cell, int | float)]
    if cells[0] in _COUNTS or (not numbers and any(cells[1:])):
        return {"align": "left", "indent": 1}
    largest = max(numbers, default=0.0)
    if cells[0] in _SCIENTIFIC or 1e-9 < largest < 1e-4:
        return {"align": "right", "num_format": "0.00E+00;-0.00E+00;0"}
    if largest >= 1e5:
        return {"align": "right", "num_format": "0"}
    decimals = digits - 1 - math.floor(math.log10(largest) + 1e-9) if largest > 1e-9 else 2
    return {"align": "right", "num_format": "0." + "0" * min(max(decimals, 1), 5)}
