"""Results as rows of plain values."""

from collections.abc import Sequence

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, Grid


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
