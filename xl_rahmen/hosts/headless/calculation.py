"""A workbook, calculated: its values, what is wrong in it, and the file that stores them."""

import io
import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from xl_rahmen.errors import listing, quoted
from xl_rahmen.hosts.files import FileError, read_bytes, write_atomically
from xl_rahmen.hosts.headless import findings
from xl_rahmen.hosts.headless.area import Area, Position
from xl_rahmen.hosts.headless.book import MOST_ARRAY_CELLS, Book, Sheet
from xl_rahmen.hosts.headless.engine import Engine
from xl_rahmen.hosts.headless.package import MOST_BYTES

Source = Any
"""A path, the bytes of an .xlsx file, or an openpyxl workbook."""


def source_bytes(source: Source) -> bytes:
    if isinstance(source, bytes):
        return source
    if isinstance(source, str | os.PathLike):
        return read_bytes(Path(source), MOST_BYTES)
    source.save(buffer := io.BytesIO())
    return buffer.getvalue()


class Calculation:
    """Every formula of a workbook, calculated afresh. The source is never changed."""

    def __init__(self, source: Source, inputs: Mapping[str, Any] | None = None) -> None:
        self._book = Book(source_bytes(source))
        self._changes: dict[str, dict[Position, Any]] = {}
        for reference, value in (inputs or {}).items():
            self._set(reference, value)
        self._engine = Engine(self._book)
        self._results = self._engine.run()

    def _find(self, reference: str) -> tuple[Sheet, Area]:
        if found := self._book.find(reference):
            return found
        names = listing(
            sorted({name for _, name in self._book.names if not name.startswith("_xl")}), 20
        )
        raise FileError(
            f"has no cells named {quoted(reference)}; use Sheet!B4, or one of its names: "
            f"{names or 'it has none'}"
        )

    def _set(self, reference: str, value: Any) -> None:
        sheet, area = self._find(reference)
        position = area.top, area.left
        if area.size > 1 and area not in sheet.merged:
            raise FileError(f"{reference} is the range {area}; only a single cell can be set")
        if any(
            (formula.area or Area.at(cell)).holds(position)
            for cell, formula in sheet.formulas.items()
        ):
            raise FileError(f"{reference} holds a formula; only an input cell can be set")
        value = value if value is None or isinstance(value, str | bool) else float(value)
        self._changes.setdefault(sheet.name, {})[position] = value
        sheet.values.pop(position, None)
        sheet.dates.discard(position)
        if value is not None:
            sheet.values[position] = value

    @cached_property
    def _values(self) -> dict[str, dict[Position, Any]]:
        values = {sheet.name: dict(sheet.values) for sheet in self._book.sheets.values()}
        for result in self._results:
            if result.formula.dynamic and result.formula.area:
                values[result.sheet.name].update(dict.fromkeys(result.formula.area.cells()))
        for result in self._results:
            cells = (value for row in result.grid for value in row)
            values[result.sheet.name].update(zip(result.area.cells(), cells, strict=True))
        return values

    def __getitem__(self, reference: str) -> Any:
        """The value of a cell, or the rows of a range, by its name or as `Sheet!B4`."""
        sheet, area = self._find(reference)
        values = self._values[sheet.name]
        if area.size == 1:
            return values.get(area[:2])
        if area.size > 100_000:  # whole columns or rows end with the last filled cell
            inside = [area[:2], *filter(area.holds, values)]
            area = Area(area.top, area.left, *map(max, zip(*inside, strict=True)))
        if area.size > MOST_ARRAY_CELLS:
            raise FileError(f"{reference} spans more than the limit of {MOST_ARRAY_CELLS:,} cells")
        columns = range(area.left, area.right + 1)
        return [
            [values.get((row, column)) for column in columns]
            for row in range(area.top, area.bottom + 1)
        ]

    @cached_property
    def errors(self) -> list[findings.Finding]:
        """The cells that hold an error, a failed criterion, or a formula that cannot be
        calculated.
        """
        return findings.errors(self._book, self._results)

    @cached_property
    def outdated(self) -> list[findings.Finding]:
        """The stored results that do not follow from the inputs, and numbers typed over results."""
        return findings.outdated(self._results)

    def to_bytes(self) -> bytes:
        """The workbook with its formulas and all else as they were, and the new values."""
        from xl_rahmen.hosts.headless.store import stored

        return stored(
            self._book,
            self._results,
            self._changes,
            lambda sheet, cell: self._values[sheet.name].get(cell),
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        write_atomically(Path(path), self.to_bytes())


def calculate(workbook: Source, inputs: Mapping[str, Any] | None = None) -> Calculation:
    """Calculate a workbook: a path, bytes, or an openpyxl workbook. `inputs` sets named cells."""
    return Calculation(workbook, inputs)


def sweep(
    workbook: Source, variants: Iterable[Mapping[str, Any]], results: Sequence[str]
) -> list[list[Any]]:
    """A table with a row for each variant: its inputs, the result cells, and its first error."""
    data, variants = source_bytes(workbook), list(variants)
    inputs = list(dict.fromkeys(name for variant in variants for name in variant))
    table: list[list[Any]] = [[*inputs, *results, "Status"]]
    for variant in variants:
        calculated = Calculation(data, variant)
        values = [calculated[name] for name in (*inputs, *results)]
        for name, value in zip((*inputs, *results), values, strict=True):
            if isinstance(value, list):
                raise FileError(f"{name} is a range; a sweep reports single cells")
        table.append([*values, str(calculated.errors[0]) if calculated.errors else "ok"])
    return table
