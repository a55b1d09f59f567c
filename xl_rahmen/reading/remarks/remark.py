"""One remark, and the ways to make them for a column or for rows."""

from collections.abc import Callable, Iterable, Iterator

from xl_rahmen.cells.table import Table
from xl_rahmen.errors import Remark, quoted

MOST_OF_A_KIND = 20
ACCEPTED = "#ok"
"""In a note, this silences the remarks on its row."""


def on_column(table: Table, title: str, text: str) -> Remark:
    return Remark(table.name, f"column {quoted(title)}", text)


def is_accepted(table: Table, number: int) -> bool:
    """Tell whether the user has accepted a remark. `number` counts the range's rows from 1."""
    cells = table.grid[number - 1]
    return any(isinstance(cell, str) and ACCEPTED in cell.lower().split() for cell in cells)


def on_rows(
    table: Table, indices: Iterable[int], key: str, text: Callable[[int], str]
) -> Iterator[Remark]:
    """Make the same kind of remark on some data rows; of many, on the first few."""
    column = f", {table.title(key)[:40]}" if key in table.header else ""
    waiting = [index for index in indices if not is_accepted(table, table.rows[index])]
    for index in waiting[:MOST_OF_A_KIND]:
        yield Remark(table.name, f"row {table.rows[index]}{column}", text(index))
    if rest := waiting[MOST_OF_A_KIND:]:
        more = f"the same holds for this and later rows, {len(rest):,} in all"
        yield Remark(table.name, f"row {table.rows[rest[0]]}{column}", more)


def or_accept(text: str) -> str:
    return f"{text}. If it is meant so, write {ACCEPTED} in a column Note"
