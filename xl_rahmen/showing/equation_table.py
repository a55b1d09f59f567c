"""An equation table as cells."""

import numpy as np

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.vocabulary import RIGHT_SIDE
from xl_rahmen.frame.equations import Equations
from xl_rahmen.showing.columns import typed_column
from xl_rahmen.showing.table import ResultTable


def blank_zeros(values: np.ndarray) -> list[Cell]:
    return [value or "" for value in values.tolist()]


def write_equations(table: Equations) -> ResultTable:
    titles = [RIGHT_SIDE if table.on_the_right else "", *table.names, *table.cases]
    rows = zip(table.names, table.A, (table.written + 0.0).tolist(), strict=True)
    return ResultTable(
        list(map(typed_column, titles)),
        [[label, *blank_zeros(row), *loads] for label, row, loads in rows],
    )


def listed_terms(table: Equations, solution: np.ndarray, width: int) -> ResultTable:
    """List each equation with its solution, B and its terms; beyond `width`, on further rows."""
    grid: Grid = [["Equation", "Solution", "B", *["Coefficient", "times"] * width]]
    for label, value, load, row in zip(table.names, solution, table.B[:, 0], table.A, strict=True):
        terms = [cell for at in row.nonzero()[0] for cell in (float(row[at]), table.names[at])]
        for first in range(0, len(terms), 2 * width):
            start = ["", "", ""] if first else [label, float(value) + 0.0, float(load) + 0.0]
            grid.append(start + terms[first : first + 2 * width])
    return ResultTable.from_grid(grid)
