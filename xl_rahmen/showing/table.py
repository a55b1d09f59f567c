"""The one kind of result table, which sheet, report, commands and Python all show."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.vocabulary import DETAILING
from xl_rahmen.errors import RahmenError, listing, name, quoted
from xl_rahmen.showing.columns import COLUMNS, Column
from xl_rahmen.showing.german import (
    HEADERS,
    KEYWORDS,
    pattern_in_german,
    translated,
    translated_check,
)
from xl_rahmen.showing.messages import in_german

_GERMAN_LABELS = {column.german: column for column in COLUMNS.values() if column.is_label}
_OF_CHECKS = {"Utilisation", "With numbers", "Clause", "Bars top", "Bars bottom"}
"""A table with one of these columns holds the words of the member checks."""
_PROSE = {"Place", "Remark", "Note"}
_PROSE_OF_CHECKS = {"Check", "Formula", "With numbers", "Clause", "Remark", "Status"}
_WITH_KEYWORDS = {"Type", "Support", "Direction", "Lcr z", "L LT", "L LT top"}
"""Of the input tables that functions write."""


def _unchanged(cell: Cell) -> Cell:
    return cell


def _cause_in_german(cell: Cell) -> Cell:
    """Translate a combination's pattern, or the note that a summary has in its place."""
    is_note = isinstance(cell, str) and "*" not in cell and cell.count(" ") > 4 and ": " not in cell
    return in_german(cell) if is_note else pattern_in_german(cell)


def _reason_in_german(status: Cell) -> Cell:
    verdict, colon, reason = str(status).partition(": ")
    return verdict + colon + translated_check(reason)


def column_for(key: Cell) -> Column:
    """Return the column with this key. A header that is none of ours is translated by its words."""
    if isinstance(key, Column):
        return key
    if key in _GERMAN_LABELS:  # from a German sheet
        return _GERMAN_LABELS[key].titled(key)
    return COLUMNS.get(key) or Column(
        key, key, HEADERS[key] if key in DETAILING else translated(key)
    )


@dataclass(frozen=True)
class ResultTable:
    columns: list[Column]
    rows: Grid

    @classmethod
    def of(cls, keys: Iterable[Cell], *values: Sequence[Cell] | Array) -> "ResultTable":
        """Make a table from the key and the values of each column."""
        plain = [cells.tolist() if isinstance(cells, np.ndarray) else cells for cells in values]
        return cls(list(map(column_for, keys)), list(map(list, zip(*plain, strict=True))))

    @classmethod
    def from_grid(cls, grid: Sequence[Sequence[Cell]]) -> "ResultTable":
        """Make a table from rows, of which the first holds the keys."""
        header, *rows = padded(grid)
        return cls(list(map(column_for, header)), rows)

    @property
    def keys(self) -> list[Cell]:
        return [column.key for column in self.columns]

    def values(self, key: Cell) -> list[Cell]:
        position = self.keys.index(key)
        return [row[position] for row in self.rows]

    def only(self, keys: Iterable[str], argument: str = "titles") -> "ResultTable":
        """Return these columns. The message for a missing one names the `argument`."""
        present, positions = list(map(name, self.keys)), []
        for key in keys:
            if key not in present:
                raise RahmenError(
                    f"{argument}: no column {quoted(key)}; the table has {listing(present, 30)}"
                )
            positions.append(present.index(key))
        rows = [[row[position] for position in positions] for row in self.rows]
        return ResultTable([self.columns[position] for position in positions], rows)

    def beside(self, *others: "ResultTable") -> "ResultTable":
        """Join tables that have equally many rows, from left to right."""
        tables = self, *others
        parts = zip(*(table.rows for table in tables), strict=True)
        return ResultTable(
            [column for table in tables for column in table.columns],
            [[cell for part in row for cell in part] for row in parts],
        )

    def in_language(self, language: str) -> "ResultTable":
        """Return the table with the titles and our own words of that language."""
        if language != "de":
            return self
        titles = (
            "Nachweis" if self._is_of_checks and column.key == "Check" else column.german
            for column in self.columns
        )
        rows = self._rows_with(list(map(self._into_german, self.columns)))
        return ResultTable(list(map(Column.titled, self.columns, titles)), rows)

    def with_german_prose(self) -> "ResultTable":
        """Return the table with its remarks and its working in German.

        Headers, symbols and the first words of a status stay, since formulas look for them.
        """
        prose = _PROSE_OF_CHECKS if self._is_of_checks else _PROSE
        translators = [
            self._into_german(column) if column.key in prose else _unchanged
            for column in self.columns
        ]
        if "Status" in self.keys:
            translators[self.keys.index("Status")] = _reason_in_german
        return ResultTable(self.columns, self._rows_with(translators))

    @property
    def has_prose(self) -> bool:
        return self._is_of_checks or not _PROSE.isdisjoint(self.keys)

    @property
    def _is_of_checks(self) -> bool:
        return not _OF_CHECKS.isdisjoint(self.keys)

    def _into_german(self, column: Column) -> Callable[[Cell], Cell]:
        if self.keys[0] == "Table" or (column.key == "Note" and "Type" not in self.keys):
            return lambda cell: in_german(cell) if isinstance(cell, str) else cell
        if column.key in _WITH_KEYWORDS:
            return lambda cell: KEYWORDS.get(cell) or translated(cell)
        if str(column.key).startswith(("Combination", "Pattern")):
            return _cause_in_german
        if column.key == "Member" and "Case" in self.keys:  # of a table of loads
            return lambda cell: KEYWORDS[cell] if cell == "all" else cell
        if column.is_typed:
            return _unchanged
        if self._is_of_checks:
            return lambda cell: translated_check(pattern_in_german(cell))
        return translated

    def _rows_with(self, translators: Sequence[Callable[[Cell], Cell]]) -> Grid:
        return [
            [translate(cell) for translate, cell in zip(translators, row, strict=True)]
            for row in self.rows
        ]

    def grid(self) -> Grid:
        """Return the rows below their titles, as a host takes them."""
        return [[column.english for column in self.columns], *self.rows]


def labels(ids: Sequence[Any], index: Array) -> list[Cell]:
    """Return the ids at these indices, as they were typed."""
    if len(index) < len(ids) // 4 + 20:
        return [ids[i] for i in index.tolist()]
    return np.fromiter(ids, object, len(ids))[index].tolist()


def padded(grid: Sequence[Sequence[Cell]]) -> Grid:
    """Fill rows up to equal length, as every host wants them."""
    width = max(map(len, grid))
    return [[*row, *[""] * (width - len(row))] for row in grid]
