"""Result tables as text, for a terminal or a page."""

import math
from collections.abc import Sequence

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import figure, name, nudged
from xl_rahmen.showing.table import ResultTable


def trimmed(grid: Grid) -> Grid:
    """Return a table without the empty rows and columns at its end."""
    widths = [
        max((index + 1 for index, cell in enumerate(row) if cell not in (None, "", " ")), default=0)
        for row in grid
    ]
    height = max((index + 1 for index, width in enumerate(widths) if width), default=0)
    return [(list(row) + [None] * max(widths))[: max(widths)] for row in grid[:height]]


def is_number(cell: Cell) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def _is_whole(size: float) -> bool:
    """Whether a number is whole but for rounding, which differs from one processor to another."""
    return size < 1e9 and abs(size - round(size)) <= 1e-12 * size


def column_texts(cells: Sequence[Cell], is_label: bool) -> list[str]:
    """Write a title and its column, the numbers with equal decimals, five digits in the largest."""
    sizes = [abs(cell) for cell in cells[1:] if is_number(cell) and cell]
    largest = nudged(max(sizes, default=1.0))
    if is_label:
        form = ".15g"
    elif all(map(_is_whole, sizes)):
        form = ".0f"
    elif 1e-3 <= largest < 1e7:
        form = f".{max(0, 4 - max(math.floor(math.log10(largest)), -1 if largest > 0.01 else -2))}f"
    else:
        form = ".3e"

    def text(cell: Cell) -> str:
        if not is_number(cell):
            return (
                ""
                if cell is None
                else "".join(sign if sign.isprintable() else " " for sign in name(cell))
            )
        figures = format(cell, form) if form == ".15g" else figure(cell, form)
        return (
            format(cell, ".1e")
            if cell and not float(figures) and abs(cell) > 1e-9 * largest
            else figures
            if float(figures)
            else figures.removeprefix("-")
        )

    return [name(cells[0]) if is_number(cells[0]) else text(cells[0]), *map(text, cells[1:])]


def written(table: ResultTable) -> tuple[list[list[str]], list[bool]]:
    """Return each column as texts below its title, and whether it is one of numbers."""
    columns = list(zip(table.columns, zip(*table.grid(), strict=True), strict=True))
    return (
        [column_texts(cells, column.is_label) for column, cells in columns],
        [not column.is_label and any(map(is_number, cells)) for column, cells in columns],
    )


def as_text(table: ResultTable) -> str:
    """Set a table in columns of equal width, for a terminal."""
    columns = []
    for texts, is_numeric in zip(*written(table), strict=True):
        width = max(map(len, texts))
        columns.append([text.rjust(width) if is_numeric else text.ljust(width) for text in texts])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def cells_as_text(grid: Grid) -> str:
    """Write the cells of a sheet as text. They may lack a header."""
    if not (grid := trimmed(grid)):
        return ""
    if is_number(grid[0][0]):
        return cells_as_text([[""] * len(grid[0]), *grid]).lstrip("\n")
    return as_text(ResultTable.from_grid(grid))
