"""Remarks that any table may get: columns and rows that are not read, and rows of sums."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from xl_rahmen.cells.cell import is_blank, word
from xl_rahmen.cells.header import Column, nearly
from xl_rahmen.cells.table import Table, figure_in
from xl_rahmen.cells.vocabulary import NOTES, TOTALLING
from xl_rahmen.errors import Remark, quoted
from xl_rahmen.reading.ambiguous_columns import is_z, unread
from xl_rahmen.reading.remarks.remark import (
    MOST_OF_A_KIND,
    is_accepted,
    on_column,
    on_rows,
    or_accept,
)

_LABELS = {"Section", "Material", "Type", "Member", "Node"}
_COMPARED = {"EI", "EA"}
_SUMMED = ("Value", "Length")
_SILENCE = "put # before its header"


def on_table(table: Table) -> Iterator[Remark]:
    unused = (_on_unused(table, column) for column in unread(table))
    yield from islice(filter(None, unused), 10 * MOST_OF_A_KIND)
    skipped = (number for number in table.skipped if not is_accepted(table, number))
    for number in islice(skipped, MOST_OF_A_KIND):
        entries = [cell for cell in table.grid[number - 1] if not is_blank(cell)]
        if figure := next(filter(figure_in, entries), None):
            text = f"holds {quoted(figure)} and too little else, so it is skipped; complete it"
            yield Remark(table.name, f"row {number}", or_accept(text))
    yield from _on_sums(table)


def _on_unused(table: Table, column: Column) -> Remark | None:
    stem, cells = column.stem, table.cells_at(column.position)
    filled = [cell for cell in cells if not is_blank(cell)]
    key = table.schema.key(stem)
    if not filled or column.title.startswith("#") or _is_for_notes(stem):
        return None
    if key in _COMPARED and key in table.aside and "E" in table:
        return None
    if key in _LABELS and table.name != "loads" and (key in table.header or key in table.aside):
        return None
    if is_z(column) and table.name == "nodes" and len(set(map(figure_in, cells))) == 1:
        return None
    if not column.title:
        text = f"has no header, so {quoted(filled[0])} is not used; give it one, or # for a note"
        return Remark(table.name, f"column {column.position + 1}", text)
    absent = {
        spelling: key for spelling, key in table.schema.yielding.items() if key not in table.header
    }
    if key and key in table:
        cause = f"{quoted(table.title(key))} is read in its place; remove one"
    elif key:
        cause = f"if it means {key}, head it {key} and fill it as that column is filled"
    elif meant := nearly(absent, stem):
        cause = f"if it means {meant}, head it so"
    else:
        cause = "no result depends on it"
    return on_column(
        table, column.title, f"{quoted(column.title)} is not used: {cause}. For a note, {_SILENCE}"
    )


def _is_for_notes(stem: str) -> bool:
    """Tell whether a header is one for notes, as `Comment`, `Load name` or `Lastbezeichnung`."""
    last = stem.rstrip(" .0123456789").rpartition(" ")[2]
    return last in NOTES or any(last.endswith(ending) for ending in NOTES if len(ending) > 6)


def _on_sums(table: Table) -> Iterator[Remark]:
    """Remark on a row that is calculated like the others, though it seems to add them up."""
    key = next((summed for summed in _SUMMED if summed in table), None)
    if key is None or table.size < 2:
        return
    values = np.array(list(map(figure_in, table.column(key))))
    texts = {cell for row in table.grid[table.top + 1 :] for cell in row if isinstance(cell, str)}
    totalling = {text for text in texts if TOTALLING.search(word(text))}
    before = np.append(0.0, values.cumsum())
    suspects: dict[int, str] = {}
    for index, number in enumerate(table.rows if totalling else ()):
        said = next((cell for cell in table.grid[number - 1] if cell in totalling), None)
        sums = before[index] - np.append(before[max(index - 200, 0) : index], 0.0)
        if said and index and np.isclose(sums, values[index], rtol=1e-3, atol=0).any():
            suspects[index] = f"says {quoted(said)}, and"
    last = table.size - 1
    named = [naming for naming in ("Member", "Type", "Frame", "Position") if naming in table]
    is_bare = any(table.given(naming)[:last].all() > table.given(naming)[last] for naming in named)
    is_thin = _count(table, last) < min(_count(table, index) for index in (0, last - 1))
    if last > 1 and (is_bare or is_thin) and np.isclose(before[last], values[last], rtol=1e-9):
        suspects.setdefault(last, "has fewer entries than the others, and")
    yield from on_rows(
        table,
        suspects,
        key,
        lambda index: or_accept(
            f"the row {suspects[index]} {values[index]:.6g} is the sum of those above,"
            " yet it counts as one more; leave it out of the range"
        ),
    )


def _count(table: Table, index: int) -> int:
    return sum(not is_blank(cell) for cell in table.grid[table.rows[index] - 1])
