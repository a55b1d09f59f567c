"""The ids of the members, the nodes or the load cases, and the look-up of references to them."""

import re
import string
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, CellError, as_label, identifier, word
from xl_rahmen.cells.table import NUMBERS, Table
from xl_rahmen.cells.vocabulary import ALL
from xl_rahmen.errors import quoted

_IRREGULAR = re.compile(r"[^\n -\"$-9;-~]|  | \n|\n |\n\d+[.,]0+\n")
"""What may make two spellings one id, or be an error: stray spaces, 1.0, #, a colon, non-ASCII."""
_HARMLESS = (string.ascii_letters + string.digits + "\n.-_/").encode()
_NUMERAL = re.compile(r"\n[-+.e\d]+\n")
_RANGE = re.compile(r"(\D*)(\d{1,9})(?:\.{2,3}|…)(?:\1)?(\d{1,9})")
_AROUND_DOTS = re.compile(r" ?(\.{2,3}|…) ?")


def _is_regular(texts: Sequence[str], beside_numbers: bool) -> bool:
    joined = "\n".join(("", *texts, ""))
    if joined.count("\n") != len(texts) + 1 or "\n\n" in joined:
        return False
    if beside_numbers and _NUMERAL.search(joined):
        return False
    harmless = joined.isascii() and not joined.encode().translate(None, _HARMLESS)
    return (harmless and ".0" not in joined) or not _IRREGULAR.search(joined)


def read_labels(table: Table, key: str) -> Sequence[Cell]:
    """Return a column of ids as typed, once it is sure that equal ids are equal values."""
    column, kinds = table.column(key), table.kinds.get(key)
    if kinds and kinds <= {str, *NUMBERS}:
        texts, figures = (column, ()) if kinds == {str} else ((), column)
        if str in kinds and len(kinds) > 1:
            texts = [cell for cell in column if type(cell) is str]
            figures = [cell for cell in column if type(cell) is not str]
        bounds = (sum(figures), min(figures), max(figures)) if figures else ()
        if all(abs(bound) < 1e30 for bound in bounds) and _is_regular(texts, bool(figures)):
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

    def also_call(self, names: Sequence[Cell]) -> bool:
        """Accept these second names, unless one of them already means another."""
        try:
            texts = list(map(identifier, names))
        except CellError:
            return False
        if "" in texts or len(set(texts)) < len(texts):
            return False
        if any(self._named.get(text, index) != index for index, text in enumerate(texts)):
            return False
        self._named.update(zip(texts, range(len(texts)), strict=True))
        return True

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
        """Find one id, several separated by commas, semicolons or spaces, `1..3`, or `all`."""
        text = identifier(cell)
        if word(text) in ALL and text not in self._typed:
            return range(len(self.labels))
        if not text or text in self._named:
            return [self._named[text]] if text else []
        parts = [
            part.strip() for part in re.split("[,;]", _AROUND_DOTS.sub(r"\1", text)) if part.strip()
        ]
        names = [
            name for part in parts for name in ([part] if part in self._named else part.split())
        ]
        if not isinstance(cell, str) and all(part in self._named for part in text.split(".")):
            raise CellError(f"the list has become the number {text}; separate the ids with ;")
        listed = [index for name in names or [text] for index in self._find_range(name)]
        if len(set(listed)) < len(listed):
            raise CellError(f"{quoted(text)} names a {self.kind} twice")
        return listed

    def _find_range(self, text: str) -> list[int]:
        """Find one id, or those from B1 to B5 that exist."""
        match = None if text in self._named else _RANGE.fullmatch(text)
        if match is None:
            return [self.find(text)]
        stem, first, last = match.groups()
        self.find(stem + first), self.find(stem + last)
        low, high = sorted((int(first), int(last)))
        numbers, indices = self._numbered.get(stem, ([], []))
        between = indices[bisect_left(numbers, low) : bisect_right(numbers, high)]
        return between if low == int(first) else between[::-1]

    @cached_property
    def _numbered(self) -> dict[str, tuple[list[int], list[int]]]:
        """For each stem, the numbers that follow it in rising order, and whose they are."""
        matches = ((re.fullmatch(r"(\D*)(\d{1,9})", text), i) for text, i in self._named.items())
        by_stem: dict[str, tuple[list[int], list[int]]] = {}
        for stem, number, index in sorted((m[1], int(m[2]), i) for m, i in matches if m):
            numbers, indices = by_stem.setdefault(stem, ([], []))
            numbers.append(number)
            indices.append(index)
        return by_stem

    def _look_up(self, table: Table, key: str, known: dict[Cell, int]) -> Array | None:
        if bool in table.kinds.get(key, ()):  # TRUE would be taken for 1
            return None
        try:
            return np.fromiter(map(known.__getitem__, table.column(key)), np.intp, table.size)
        except (KeyError, TypeError):
            return None

    def as_typed(self, table: Table, key: str) -> tuple[Array, Array] | None:
        """Return rows and indices of a column's entries, if each is an id as typed, or empty."""
        if (indices := self._look_up(table, key, self._typed | {None: -1})) is None:
            return None
        rows = (indices >= 0).nonzero()[0]
        return rows, indices[rows]

    def indices(self, table: Table, key: str) -> Array:
        indices = self._look_up(table, key, self._typed)
        return (
            np.array(table.convert(key, self.find), dtype=np.intp) if indices is None else indices
        )

    def lists(self, table: Table, key: str) -> list[Sequence[int]]:
        """Apply `find_list` to every cell in a column."""
        typed = self._typed

        def read(cell: Cell) -> Sequence[int]:
            if type(cell) in (str, float, int) and cell in typed:
                return (typed[cell],)
            return () if cell is None else self.find_list(cell)

        return table.convert(key, read)
