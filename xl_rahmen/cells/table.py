"""An input table, read a whole column at a time. Every error names its row and column."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import TypeVar

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import LARGEST, Cell, CellError, is_blank, word
from xl_rahmen.cells.header import find_header, units_row
from xl_rahmen.cells.units import PURE, Unit
from xl_rahmen.cells.vocabulary import TOTALS, Schema
from xl_rahmen.errors import RahmenError

T = TypeVar("T")
_Column = tuple[Sequence[Cell], set[type]]
"""The cells of a column, and the types among them."""
NUMBERS = {float, int}
_NOTHING = {type(None)}
_NUMBERS_OR_NONE = NUMBERS | _NOTHING
_HARMLESS = (cells.DATE_MARK, cells.MERGED_MARK)
"""In a title or in a column that we do not read."""
_NAMING = {"Member", "Node", "Case", "Type", "Position"}


def is_empty(value: Cell) -> bool:
    """Whether an argument was left out, or is a range of empty cells."""
    return value is None or all(is_blank(cell) for row in cells.as_grid(value) for cell in row)


def _transposed(rows: cells.Grid) -> list[_Column]:
    return [(column, set(map(type, column))) for column in zip_longest(*rows)]


def _all_named(column: Sequence[Cell], kinds: set[type]) -> bool:
    """Whether each cell of a table's leading column holds an entry, and none says Total."""
    if kinds <= NUMBERS:
        return True
    if not kinds <= {float, int, str}:
        return False
    texts = [cell for cell in set(column) if type(cell) is str]
    joined = "\n".join(texts)
    if len(texts) > 8 and joined.isascii():  # one pass over all ids at once
        words = joined.lower().replace(":", "").split()
        return len(words) == len(texts) and TOTALS.isdisjoint(words) and "" not in texts
    return not any(is_blank(text) or word(text).rstrip(":") in TOTALS for text in texts)


class Table:
    """The data rows of a range. Columns without any entry count as absent."""

    def __init__(self, schema: Schema, value: Cell) -> None:
        self.name, self.schema = schema.name, schema
        grid = cells.as_grid(value)
        try:
            top, self.header = find_header(schema, grid)
        except RahmenError:
            self._refuse_errors(grid[:1], 0)
            raise
        self._refuse_errors(grid[: top + 1], 0)
        self.units: dict[str, Unit] = {
            key: column.unit for key, column in self.header.items() if column.unit
        }
        body = grid[top + 1 :]
        self.rows: Sequence[int] = range(top + 2, len(grid) + 1)
        """The number of each data row within the range, from 1."""
        columns = self._plain_columns(body)
        if columns is None:
            body = self._data_rows(body)
            self._refuse_size(len(body))
            columns = _transposed(body)
        self.size = len(body)
        self.columns: dict[str, Sequence[Cell]] = {}
        self.kinds: dict[str, set[type]] = {}
        keys = {column.position: key for key, column in self.header.items()}
        for position, (column, kinds) in enumerate(columns):
            if position not in keys:
                if not kinds <= _NUMBERS_OR_NONE:
                    self._refuse_errors([[cell] for cell in column], None, position)
            elif kinds & NUMBERS or (kinds != _NOTHING and not all(map(is_blank, column))):
                self.columns[keys[position]], self.kinds[keys[position]] = column, kinds

    def _refuse_size(self, count: int) -> None:
        if count > self.schema.most_rows:
            raise RahmenError(
                f"{self.name}: {count:,} rows; the limit is {self.schema.most_rows:,}"
            )

    def _plain_columns(self, body: cells.Grid) -> list[_Column] | None:
        """The columns, if the rows are data throughout, with no units, gaps or totals to drop."""
        if not body or not set(map(type, body)) <= {list, tuple} or units_row(body[0], self.header):
            return None
        first = next(
            self.header[key].position for key in self.schema.dimensions if key in self.header
        )
        if len(body) > self.schema.most_rows:
            leading = [row[first] if first < len(row) else None for row in body]
            if _all_named(leading, set(map(type, leading))):
                self._refuse_size(len(body))
            return None
        columns = _transposed(body)
        return columns if first < len(columns) and _all_named(*columns[first]) else None

    def _data_rows(self, body: cells.Grid) -> cells.Grid:
        kept: cells.Grid = []
        numbers = []
        for number, row in zip(self.rows, body, strict=True):
            if not isinstance(row, list | tuple):
                row = [row]
            if row.count(None) + row.count("") == len(row):
                continue
            filled = {
                key: row[column.position]
                for key, column in self.header.items()
                if column.position < len(row) and not is_blank(row[column.position])
            }
            if not kept and (units := units_row(row, self.header)):
                self._adopt(units, number)
            elif filled and not self._is_total(row, filled, kept):
                kept.append(row)
                numbers.append(number)
            else:
                self._refuse_errors([row], number - 1)
        self.rows = numbers
        return kept

    def _is_total(self, row: Sequence[Cell], filled: dict[str, Cell], above: cells.Grid) -> bool:
        """A row that says Total, and apart from that holds nothing but sums."""
        first = next(cell for cell in row if not is_blank(cell))
        if not isinstance(first, str) or word(first).rstrip(":") not in TOTALS:
            return False

        def summed(position: int) -> float:
            return sum(
                own[position]
                for own in above
                if position < len(own) and type(own[position]) in NUMBERS
            )

        return all(
            cell is first
            or self.schema.dimensions[key]
            or key.startswith("Value")
            or (len(above) > 1 and cell == summed(self.header[key].position))
            for key, cell in filled.items()
        )

    def _adopt(self, units: dict[str, Unit], row: int) -> None:
        for key, unit in units.items():
            if unit.text != "-" and self.units.setdefault(key, unit).factors != unit.factors:
                raise RahmenError(
                    f"{self.name} row {row}, {self.title(key)}: the unit {unit.text} "
                    "contradicts the header; keep one"
                )

    def _refuse_errors(self, grid: cells.Grid, top: int | None, left: int = 0) -> None:
        for index, row in enumerate(grid):
            for position, cell in enumerate(row, left + 1):
                if isinstance(cell, str) and cell[:1] in "#E" and not cell.startswith(_HARMLESS):
                    try:
                        cells.check(cell)
                    except CellError as error:
                        number = self.rows[index] if top is None else top + index + 1
                        place = f"{self.name} row {number}, column {position}"
                        raise RahmenError(f"{place}: {error}") from None

    def __contains__(self, key: str) -> bool:
        return key in self.columns

    def title(self, key: str) -> str:
        return self.header[key].title if key in self.header else key

    def error(self, index: int, key: str, cause: object) -> RahmenError:
        return RahmenError(f"{self.name} row {self.rows[index]}, {self.title(key)}: {cause}")

    def refuse(self, wrong: Array, key: str, cause: str) -> None:
        """Raise for the first row where `wrong` is true."""
        if np.count_nonzero(wrong):
            raise self.error(int(wrong.argmax()), key, cause)

    def column(self, key: str) -> Sequence[Cell]:
        return self.columns.get(key) or (None,) * self.size

    def convert(self, key: str, read: Callable[[Cell], T]) -> list[T]:
        """`read` of every cell, called once for each distinct one."""
        column = self.column(key)
        try:
            if bool not in self.kinds.get(key, ()):  # TRUE would be taken for 1
                meanings = {cell: read(cell) for cell in dict.fromkeys(column)}
                return list(map(meanings.__getitem__, column))
        except (CellError, TypeError):
            pass
        values = []
        for index, cell in enumerate(column):
            try:
                values.append(read(cell))
            except CellError as error:
                raise self.error(index, key, error) from None
        return values

    @cached_property
    def marks(self) -> frozenset[str]:
        """The decimal marks that the numbers typed as text show."""
        numeric = (key for key in self.columns if key not in _NAMING | {"From", "To"})
        found = {cells.decimal_mark(cell) for key in numeric for cell in self.columns[key]}
        return frozenset(mark for mark in found if mark)

    def numbers(self, key: str) -> Array:
        """A column in kN and m, with NaN for its empty cells."""
        if key not in self.columns:
            return np.full(self.size, np.nan)
        column, kinds = self.columns[key], self.kinds[key]
        values = None
        if kinds <= _NUMBERS_OR_NONE:
            try:
                values = np.fromiter(column, float, self.size)
            except OverflowError:
                values = np.zeros(self.size) + np.inf
            empty = 0 if kinds <= NUMBERS else column.count(None)
            if np.count_nonzero(np.abs(values) <= LARGEST) + empty < self.size:
                values = None
        if values is None:
            values = np.array(
                self.convert(key, lambda cell: cells.number(cell, self.marks)), dtype=float
            )
        return values * self.factor(key) if key in self.units else values

    def factor(self, key: str) -> float:
        dimension = self.schema.dimensions[key]
        if key not in self.units or dimension is None:
            return 1.0
        factor = self.units[key].factor(dimension)
        if factor is None:
            raise RahmenError(
                f"{self.name}, {self.title(key)}: {self.units[key].text} is no unit of {key}"
            )
        return factor

    def required(self, key: str) -> Array:
        values = self.numbers(key)
        if not self.kinds.get(key, {str}) <= NUMBERS:
            self.refuse(np.isnan(values), key, self.missing(key))
        return values

    def positive(self, key: str) -> Array:
        """Numbers above zero, with NaN for empty cells."""
        values = self.numbers(key)
        if key in self.columns:
            self.refuse(values < 1 / LARGEST, key, "must be greater than 0")
        return values

    def missing(self, key: str) -> str:
        if key not in self.header:
            return f"the table has no column {key}; add it"
        return "is empty; enter a value in each row (a merged cell fills only its first row)"

    def bare_columns(self) -> list[str]:
        """The columns with a dimension and entries, but no unit."""
        return [
            key
            for key in self.columns
            if key not in self.units
            and (
                self.schema.dimensions[key] not in (None, PURE)
                or key == "Value"
                and "Unit" not in self
            )
        ]
