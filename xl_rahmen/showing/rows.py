"""Results as rows of plain values."""

from collections.abc import Sequence

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import RahmenError, listing, name, quoted


def labels(ids: Sequence[Cell], index: Array) -> list[Cell]:
    """The ids at these indices, as they were typed."""
    if len(index) < len(ids) // 4 + 20:
        return [ids[i] for i in index.tolist()]
    return np.fromiter(ids, object, len(ids))[index].tolist()


def rows(header: list[Cell], *columns: Sequence[Cell] | Array) -> Grid:
    plain = [column.tolist() if isinstance(column, np.ndarray) else column for column in columns]
    return [header, *map(list, zip(*plain, strict=True))]


def padded(grid: Grid, width: int | None = None) -> Grid:
    """Rows of equal length, as every host wants them."""
    width = width or max(map(len, grid))
    return [[*row, *[""] * (width - len(row))] for row in grid]


def chosen(grid: Grid, wanted: list[str], argument: str = "titles") -> Grid:
    """The columns with these headers."""
    header = [name(title) for title in grid[0]]
    for title in wanted:
        if title not in header:
            raise RahmenError(
                f"{argument}: no column {quoted(title)}; the table has {listing(header, 30)}"
            )
    positions = [header.index(title) for title in wanted]
    return [[row[position] for position in positions] for row in padded(grid)]
