"""The ids of the members, the nodes or the load cases, and the look-up of references to them."""

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, CellError, as_label, identifier, word
from xl_rahmen.cells.table import NUMBERS, Table
from xl_rahmen.cells.vocabulary import ALL
from xl_rahmen.errors import quoted

_IRREGULAR = re.compile(r"[^\n!\"$-+\-/-9;-~]")
"""A space, point, comma, #, colon or non-ASCII sign: what may make two spellings one id."""


def read_labels(table: Table, key: str) -> Sequence[Cell]:
    """A column of ids as typed, once it is sure that equal ids are equal values."""
    column, kinds = table.column(key), table.kinds.get(key)
    if kinds and kinds <= NUMBERS:
        if all(abs(bound) < 1e30 for bound in (sum(column), min(column), max(column))):
            return column
    elif kinds == {str} and "" not in column:
        joined = "".join(column)
        if "\n" not in joined and not _IRREGULAR.search(joined):
            return column
    names = table.convert(key, identifier)
    if "" in names:
        raise table.error(names.index(""), key, table.missing(key))
    first: dict[str, Cell] = {}
    return [
        first.setdefault(text, text if isinstance(cell, str) else as_label(cell))
        for text, cell in zip(names, column, strict=True)
    ]


class Ids:
    """Ids in their order. `labels` keeps each as it was typed, so a number stays a number."""

    def __init__(self, kind: str, labels: Sequence[Cell], where: str = "") -> None:
        self.kind, self.labels = kind, labels
        self._where = where or f"in {kind}s"
        self._typed = dict(zip(labels, range(len(labels)), strict=True))
        self.unique = len(self._typed) == len(labels)

    @cached_property
    def _named(self) -> dict[str, int]:
        spell = str if isinstance(self.labels, range) else identifier
        return {spell(label): index for index, label in enumerate(self.labels)}

    def refuse_duplicates(self, table: Table, key: str, remedy: str = "") -> None:
        if self.unique:
            return
        seen: dict[Cell, int] = {}
        for index, label in enumerate(self.labels):
            if seen.setdefault(label, index) != index:
                earlier = table.rows[seen[label]]
                cause = f"duplicate id {quoted(label)}, also in row {earlier}; rename one{remedy}"
                raise table.error(index, key, cause)

    def find(self, cell: Cell) -> int:
        text = identifier(cell)
        if text not in self._named:
            raise CellError(
                f"no {self.kind} {quoted(text)} {self._where}" if text else f"enter a {self.kind}"
            )
        return self._named[text]

    def find_list(self, cell: Cell) -> Sequence[int]:
        """One id, several separated by commas, semicolons or spaces, or `all`."""
        text = identifier(cell)
        if word(text) in ALL and text not in self._typed:
            return range(len(self.labels))
        if not text or text in self._named:
            return [self._named[text]] if text else []
        parts = [part.strip() for part in re.split("[,;]", text) if part.strip()]
        names = [
            name for part in parts for name in ([part] if part in self._named else part.split())
        ]
        if not isinstance(cell, str) and all(part in self._named for part in text.split(".")):
            raise CellError(f"the list has become the number {text}; separate the ids with ;")
        found = [self.find(name) for name in names or [text]]
        if len(set(found)) < len(found):
            raise CellError(f"{quoted(text)} names a {self.kind} twice")
        return found

    def as_typed(self, table: Table, key: str) -> tuple[Array, Array] | None:
        """Rows and indices of a column's entries, if each is an id as typed, or left empty."""
        if bool in table.kinds.get(key, ()):
            return None
        known = self._typed | {None: -1}
        try:
            found = np.fromiter(map(known.__getitem__, table.column(key)), np.intp, table.size)
        except (KeyError, TypeError):
            return None
        rows = (found >= 0).nonzero()[0]
        return rows, found[rows]

    def indices(self, table: Table, key: str) -> Array:
        found = self.as_typed(table, key)
        if found is not None and len(found[0]) == table.size:
            return found[1]
        return np.array(table.convert(key, self.find), dtype=np.intp)

    def lists(self, table: Table, key: str) -> list[Sequence[int]]:
        """`find_list` of every cell in a column."""
        typed = self._typed

        def read(cell: Cell) -> Sequence[int]:
            if type(cell) in (str, float, int) and cell in typed:
                return (typed[cell],)
            return () if cell is None else self.find_list(cell)

        return table.convert(key, read)
