"""Result tables as text, for a terminal or a page."""

import math
from collections.abc import Sequence

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import figure, name, nudged

IDS = {
    "Member",
    "From",
    "To",
    "Node",
    "Case",
    "Frame",
    "Round",
    "Line",
    "Stab",
    "Von",
    "Nach",
    "Knoten",
    "Lastfall",
}


def trimmed(grid: Grid) -> Grid:
    """Without the empty rows and columns at its end."""
    widths = [
        max((index + 1 for index, cell in enumerate(row) if cell not in (None, "", " ")), default=0)
        for row in grid
    ]
    height = max((index + 1 for index, width in enumerate(widths) if width), default=0)
    return [(list(row) + [None] * max(widths))[: max(widths)] for row in grid[:height]]


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def column_texts(cells: Sequence[Cell]) -> list[str]:
    """A header and its column, the numbers with equal decimals and five digits in the largest."""
    sizes = [abs(cell) for cell in cells[1:] if _is_number(cell) and cell]
    largest = nudged(max(sizes, default=1.0))
    if cells[0] in IDS or all(size == int(size) and size < 1e9 for size in sizes):
        form = ".15g"
    elif 1e-3 <= largest < 1e7:
        form = f".{max(0, 4 - max(math.floor(math.log10(largest)), -1 if largest > 0.01 else -2))}f"
    else:
        form = ".3e"

    def text(cell: Cell) -> str:
        if not _is_number(cell):
            return (
                ""
                if cell is None
                else "".join(sign if sign.isprintable() else " " for sign in name(cell))
            )
        written = format(cell, form) if form == ".15g" else figure(cell, form)
        return (
            format(cell, ".1e")
            if cell and not float(written) and abs(cell) > 1e-9 * largest
            else written.removeprefix("-" * (not float(written)))
        )

    return [name(cells[0]) if _is_number(cells[0]) else text(cells[0]), *map(text, cells[1:])]


def is_numeric(cells: Sequence[Cell]) -> bool:
    return cells[0] not in IDS and any(map(_is_number, cells))


def as_text(grid: Grid) -> str:
    grid = trimmed(grid)
    if grid and any(map(_is_number, grid[0][:1])):  # a bare row has no header
        return as_text([[""] * len(grid[0]), *grid]).lstrip("\n")
    columns = []
    for cells in zip(*grid, strict=True):
        texts = column_texts(cells)
        width = max(map(len, texts))
        columns.append(
            [text.rjust(width) if is_numeric(cells) else text.ljust(width) for text in texts]
        )
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))
