"""An equation table as cells."""

import numpy as np

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.vocabulary import RIGHT_SIDE
from xl_rahmen.frame.equations import Equations


def blank_zeros(values: np.ndarray) -> list[Cell]:
    return [value or "" for value in values.tolist()]


def write_equations(table: Equations) -> Grid:
    header = [RIGHT_SIDE if table.on_the_right else "", *table.names, *table.cases]
    rows = zip(table.names, table.A, (table.written + 0.0).tolist(), strict=True)
    return [header, *([label, *blank_zeros(row), *loads] for label, row, loads in rows)]
