"""A distance along a member: a number, a share such as 50% or 2l/3, or a length with its unit."""

import re

from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError
from xl_rahmen.cells.units import LENGTH, parse_unit
from xl_rahmen.errors import quoted

_FIGURE = r"(\d[\d.,]*|[.,]\d+)"
_SHARE = re.compile(rf"(?:{_FIGURE}(?: ?/ ?{_FIGURE})? ?[*·×]? ?)?l(?: ?/ ?{_FIGURE})?", re.I)
_WITH_UNIT = re.compile(rf"{_FIGURE} ?(%|[cdm]?m|ft|in)", re.I)
_LONGEST_IN_METRES = 300


def spelled_out(cell: Cell) -> bool:
    """Whether the cell holds a share, or a length with its unit."""
    text = cells.tidy(cell) if isinstance(cell, str) and len(cell) < 60 else ""
    return bool(_SHARE.fullmatch(text) or _WITH_UNIT.fullmatch(text))


def is_share(cell: Cell) -> bool:
    """Whether it follows the member's length."""
    return spelled_out(cell) and ("%" in cell or bool(_SHARE.fullmatch(cells.tidy(cell))))


def along(cell: str, length: float, in_metres: bool, marks: frozenset[str] = frozenset()) -> float:
    """Return a cell's distance along a member. `in_metres` says that a header fixed the units."""

    def figure(text: str | None) -> float:
        return 1.0 if text is None else cells.number(text, marks) or 0.0

    text = cells.tidy(cell)
    if share := _SHARE.fullmatch(text):
        times, *parts = map(figure, share.groups())
        if not parts[0] * parts[1]:
            raise CellError(f"{quoted(text)} divides by 0")
        return length * times / (parts[0] * parts[1])
    typed, symbol = _WITH_UNIT.findall(text)[0]
    value, unit = figure(typed), parse_unit(symbol)
    if symbol == "%" or unit is None:
        return length * value / 100
    # A bare length may be in the typed unit, or in metres; one of the two must be out of question.
    is_plain = symbol.lower() == "m" or (symbol[-1] in "mM" and value > length)
    if value and not in_metres and not (is_plain and length <= _LONGEST_IN_METRES):
        raise CellError(
            f"{quoted(text)} has a unit, but the member's length of {length:.6g} has none;"
            " add it to the header, as in Length [m] or x [m]"
        )
    return value * unit.factors[LENGTH]
