"""The public way to calculate a workbook without a spreadsheet program."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from xl_rahmen.errors import RahmenWarning
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.headless.findings import Finding
from xl_rahmen.headless.recalculation import Recalculation, WorkbookLike, source_bytes
from xl_rahmen.sources.source import Source


class Calculation:
    """Every formula of a workbook, calculated afresh. The source is never changed."""

    def __init__(self, source: WorkbookLike, inputs: Mapping[str, Any] | None = None) -> None:
        self._done = Recalculation(source, inputs)
        self._source = Source([Path("workbook")], self._done)
        self._remarks: list[Finding] | None = None

    def __getitem__(self, reference: str) -> Any:
        """Return the value of a cell, or the rows of a range, by its name or as `Sheet!B4`."""
        return self._done[reference]

    @property
    def errors(self) -> list[Finding]:
        """The cells with an error, a failed criterion or a formula that cannot be calculated."""
        return self._source.worded(self._done.errors)

    @property
    def outdated(self) -> list[Finding]:
        """The stored results that do not follow from the inputs, and numbers typed over results."""
        return self._source.worded(self._done.outdated)

    @property
    def remarks(self) -> list[Finding]:
        """What RAHMEN_VERDICT says of the jobs that the formulas read, and the unread tables."""
        if self._remarks is None:
            self._remarks = self._source.remarks()
        return self._remarks

    @property
    def failures(self) -> list[Finding]:
        """The members that fail their checks."""
        return self._source.failures()

    def to_bytes(self) -> bytes:
        """Return the workbook with its formulas and all else as they were, and the new values."""
        return self._done.to_bytes()

    def save(self, path: str | os.PathLike[str]) -> None:
        write_atomically(Path(path), self.to_bytes())


def calculate(workbook: WorkbookLike, inputs: Mapping[str, Any] | None = None) -> Calculation:
    """Calculate a workbook: a path, bytes, or an openpyxl workbook. `inputs` sets named cells."""
    calculated = Calculation(workbook, inputs)
    _warn(calculated.failures + calculated.remarks)
    return calculated


def _warn(remarks: Iterable[Finding]) -> None:
    for text in dict.fromkeys(remark.message for remark in remarks):
        warnings.warn(text, RahmenWarning, stacklevel=3)


def sweep(
    workbook: WorkbookLike, variants: Iterable[Mapping[str, Any]], results: Sequence[str]
) -> list[list[Any]]:
    """Return a row for each variant: its inputs, the result cells, and its first error."""
    data, variants = source_bytes(workbook), list(variants)
    inputs = list(dict.fromkeys(name for variant in variants for name in variant))
    table: list[list[Any]] = [[*inputs, *results, "Status"]]
    remarks: list[Finding] = []
    for variant in variants:
        calculated = Calculation(data, variant)
        remarks += calculated.remarks
        values = [calculated[name] for name in (*inputs, *results)]
        for name, value in zip((*inputs, *results), values, strict=True):
            if isinstance(value, list):
                raise FileError(f"{name} is a range; a sweep reports single cells")
        faults = calculated.errors or calculated.failures
        table.append([*values, str(faults[0]) if faults else "ok"])
    _warn(remarks)
    return table
