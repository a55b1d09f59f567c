"""An input table as it was read: one header, data rows only, and numbers in place of texts."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError, is_blank
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.units import KN_AND_M, PURE
from xl_rahmen.reading.ambiguous_columns import unread

_UNITS = {
    (0, 1): "m",
    (0, 2): "m²",
    (0, 4): "m⁴",
    (1, 0): "kN",
    (1, 1): "kNm",
    (1, 2): "kNm²",
    (1, -1): "kN/m",
    (1, -2): "kN/m²",
    (1, -3): "kN/m³",
}


class PlainColumn(NamedTuple):
    title: str
    unit: str
    """Where the title does not hold it."""
    cells: list[Cell]


def unit_of(table: Table, key: str) -> str:
    """Return the size of a column's unit in kN and m."""
    dimension = table.schema.dimensions[key]
    return "" if dimension in (None, PURE) else _UNITS[dimension or PURE]


def _as_number(table: Table, cell: Cell) -> Cell:
    try:
        return cells.number(cell, table.marks)
    except CellError:
        return cell


def plain_columns(table: Table) -> dict[str, PlainColumn]:
    """Return the columns by key, as typed. One that is not read has its position as its key."""
    placed: list[tuple[float, str, PlainColumn]] = []
    for key in {**table.header, **table.columns}.keys() & table.schema.dimensions.keys():
        header, unit = table.header.get(key), table.units.get(key)
        text = "" if unit is None or (header and header.unit == unit) else unit.text
        text = unit_of(table, key) if unit is KN_AND_M else text
        is_numeric = key.startswith("Value") or table.schema.dimensions[key] and key != "b/h"
        column = [
            None if is_blank(cell) else _as_number(table, cell) if is_numeric else cell
            for cell in table.column(key)
        ]
        keeps_title = header and not header.yields and not (text and header.unit)
        if header and header.unit and not keeps_title and not text:
            text = header.unit.text
        place = header.position if header else np.inf
        placed.append(
            (place, key, PlainColumn(header.title if header and keeps_title else key, text, column))
        )
    for other in unread(table):
        column = [None if is_blank(cell) else cell for cell in table.cells_at(other.position)]
        if any(cell is not None for cell in column):
            placed.append(
                (other.position, str(other.position), PlainColumn(other.title, "", column))
            )
    return {key: column for _, key, column in sorted(placed, key=lambda entry: entry[:2])}
