"""An equation table from cells, as we write it and as people type it."""

import re

import numpy as np

from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError, Grid, is_blank
from xl_rahmen.cells.vocabulary import RIGHT_SIDE, TOTALLING
from xl_rahmen.errors import RahmenError, name, quoted
from xl_rahmen.frame.equations import Equations
from xl_rahmen.frame.unknowns import MOST_UNKNOWNS

MOST_CASES = 200
_UNKNOWN = re.compile(r"([φϕψΔδμxX])\w{0,5}'?")


def _is_label(cell: Cell) -> bool:
    if not isinstance(cell, str) or _is_empty(cell):
        return False
    try:
        cells.number(cell, frozenset("."))
    except CellError:
        return not re.fullmatch(r"[-+\d.,\s]+", cells.tidy(cell))
    return False


def _is_empty(cell: Cell) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and cells.tidy(cell) == "-")


def _trimmed(value: Cell) -> tuple[Grid, list[int], int]:
    """Return the filled part of the range, with the numbers of its rows and of its first column."""
    grid = cells.as_grid(value)
    numbers = [number for number, row in enumerate(grid, 1) if not all(map(is_blank, row))]
    if not numbers:
        raise RahmenError("table: the range is empty; select an equation table")
    if len(numbers) > MOST_UNKNOWNS + 2:
        raise RahmenError(f"table: {len(numbers):,} rows; the limit is {MOST_UNKNOWNS} equations")
    rows = [list(grid[number - 1]) for number in numbers]
    filled = set()
    for number, row in zip(numbers, rows, strict=True):
        for column, cell in enumerate(row):
            if not is_blank(cell):
                filled.add(column)
                try:
                    cells.check(cell)
                except CellError as error:
                    raise RahmenError(f"table row {number}, column {column + 1}: {error}") from None
    left, width = min(filled), max(filled) + 1
    if width - left > MOST_UNKNOWNS + MOST_CASES + 1:
        raise RahmenError(
            f"table: {width - left:,} columns; the limit is {MOST_UNKNOWNS} unknowns and "
            f"{MOST_CASES} load cases"
        )
    rows = [(row + [None] * width)[left:width] for row in rows]
    if len(rows) > 2 and _is_total(rows):
        rows, numbers = rows[:-1], numbers[:-1]
    is_title = (
        len(rows) > 2
        and len(rows[0]) > 2
        and _is_label(rows[0][0])
        and all(map(is_blank, rows[0][1:]))
    )
    return rows[is_title:], numbers[is_title:], left + 1


def _is_total(rows: Grid) -> bool:
    """Whether the last row sums the others up. An unknown may be called σ, though."""
    label = cells.word(rows[-1][0])
    is_unknown = rows[-1][0] in rows[0][len(rows) - 1 :][:1] and "σ" in name(rows[-1][0])
    return bool(TOTALLING.search(label)) and not is_unknown and not re.search(r"σ ?\d", label)


def read_equations(value: Cell, needs_loads: bool = True) -> Equations:
    rows, numbers, left = _trimmed(value)
    top, size = rows[0], len(rows) - 1
    if not size and all(is_blank(cell) or _is_label(cell) for cell in top):  # no unknowns
        cases = [cell for cell in top if not is_blank(cell) and cell != RIGHT_SIDE]
        return Equations([], np.zeros((0, 0)), cases, np.zeros((0, len(cases))))
    first_column = [row[0] for row in rows[1:]]
    numbered = (
        bool(size)
        and not _is_number(top[0])
        and not any(map(is_blank, first_column))
        and list(map(name, top[1 : size + 1])) == list(map(name, first_column))
    )
    has_names = numbered or all(map(_is_label, first_column or top[:1]))
    has_header = numbered or (bool(size) and all(map(_is_label, top[has_names:][:size])))
    size += not has_header
    body = [row[has_names:] for row in rows[has_header:]]
    width = len(body[0])
    if width < size + needs_loads:
        raise RahmenError(
            f"table: {size} equations need {size} columns of coefficients"
            f"{' and one of load terms' if needs_loads else ''}, but there are {width} columns"
        )

    marks = frozenset(filter(None, (cells.decimal_mark(cell) for row in body for cell in row)))
    values = np.full((size, width), np.nan)
    for i, row in enumerate(body):
        for j, cell in enumerate(row):
            try:
                if cell is not None and not _is_empty(cell):
                    values[i, j] = cells.number(cell, marks)
            except CellError as error:
                place = f"table row {numbers[i + has_header]}, column {left + has_names + j}"
                raise RahmenError(f"{place}: {error}") from None

    row_names = [cells.tidy(name(row[0])) for row in rows[has_header:]] if has_names else []
    titles = top[has_names:] if has_header else []
    names = (
        [cells.tidy(name(title)) for title in titles[:size]]
        or row_names
        or [f"x{i + 1}" for i in range(size)]
    )
    if len(set(names)) < size:
        twice = next(label for label in names if names.count(label) > 1)
        raise RahmenError(f"table: two unknowns are called {quoted(twice)}; rename one")
    if row_names != names and set(row_names) == set(names):
        values = values[[row_names.index(label) for label in names]]
    cases = _cases(titles[size:] or [None] * (width - size), names)
    keep = [
        j
        for j in range(width - size)
        if not np.isnan(values[:, size + j]).all() or (titles and not is_blank(titles[size + j]))
    ]

    matrix = np.nan_to_num(values[:, :size])
    if np.isnan(values[np.tril_indices(size, -1)]).all():
        matrix += np.triu(matrix, 1).T
    elif np.isnan(values[np.triu_indices(size, 1)]).all():
        raise RahmenError(
            "table: the upper triangle is empty; for a symmetric table fill that one, or "
            "else type its zeros"
        )
    on_the_right = (
        has_header and has_names and bool(re.search(r"x\s*=\s*[^\s0]", name(top[0] or "")))
    )
    loads = np.nan_to_num(values[:, size:][:, keep])
    return Equations(
        names, matrix, [cases[j] for j in keep], -loads if on_the_right else loads, on_the_right
    )


def _is_number(cell: Cell) -> bool:
    return not _is_empty(cell) and not _is_label(cell)


def _cases(titles: list[Cell], names: list[str]) -> list[Cell]:
    stems = {label[0] for label in names} | set("φϕψΔμ")
    for title in titles:
        match = _UNKNOWN.fullmatch(title.strip()) if isinstance(title, str) else None
        if (
            match
            and match[1] in stems
            and re.search(r"[\dIV]", title[1:])
            and not title.endswith(("0", "T", "t"))
        ):
            raise RahmenError(
                f"table: column {quoted(title)} has no equation; the range misses a row"
            )
    titles = [title if title is None else cells.as_label(title) for title in titles]
    default = ["B"] if len(titles) == 1 else [f"B{index + 1}" for index in range(len(titles))]
    return [
        other if is_blank(title) else title for title, other in zip(titles, default, strict=True)
    ]
