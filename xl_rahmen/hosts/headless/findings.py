"""What is wrong in a calculated workbook: errors, and stored results that no longer hold."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from xl_rahmen.errors import PREFIX, name
from xl_rahmen.hosts.headless.area import Position, address
from xl_rahmen.hosts.headless.book import Book, ErrorValue, Sheet
from xl_rahmen.hosts.headless.engine import PADDING, Result
from xl_rahmen.hosts.headless.rewrite import VOLATILE

_VARYING = re.compile(r'"[^"]*"|\$?[A-Z]{1,3}\$?\d+|[\d.]+')


class Finding(NamedTuple):
    """Something wrong in one cell."""

    sheet: str
    cell: str
    kind: str
    """error, unsupported, criterion, equilibrium, stale or overtyped."""
    message: str

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}: {self.message}"


def _cells(result: Result) -> Iterator[tuple[Position, Any]]:
    return zip(result.area.cells(), (value for row in result.grid for value in row), strict=True)


def errors(book: Book, results: list[Result]) -> list[Finding]:
    """The first error in each formula's result, and the error values typed as constants."""
    found = []
    for result in results:
        sheet = result.sheet.name
        if result.fault:
            found.append(
                Finding(
                    sheet,
                    address(*result.position),
                    "unsupported" if isinstance(result.grid[0][0], ErrorValue) else "error",
                    result.fault,
                )
            )
            continue
        for position, value in _cells(result):
            if (
                isinstance(value, str)
                and value is not PADDING
                and (type(value) is ErrorValue or value.startswith(PREFIX))
            ):
                kind = (
                    "criterion"
                    if "criterion failed" in value
                    else "equilibrium"
                    if "equilibrium fails" in value
                    else "error"
                )
                found.append(Finding(sheet, address(*position), kind, value))
                break
    for own in book.sheets.values():
        arrays = [formula.area for formula in own.formulas.values() if formula.area]
        for position, value in own.values.items():
            if (
                type(value) is ErrorValue
                and position not in own.formulas
                and not any(area.holds(position) for area in arrays)
            ):
                found.append(Finding(own.name, address(*position), "error", value))
    return found


def _same(stored: Any, fresh: Any, floor: float) -> bool:
    if type(stored) is float and type(fresh) in (float, int):
        return abs(stored - fresh) <= 1e-7 * abs(fresh) + floor
    return bool(stored == fresh)


def outdated(results: list[Result]) -> list[Finding]:
    """Stored results that do not follow from the inputs, and numbers typed over results."""
    found = []
    for result in results:
        sheet = result.sheet
        if result.fault or VOLATILE.intersection(result.rewritten.functions):
            continue
        pairs = [
            (position, sheet.values.get(position), fresh) for position, fresh in _cells(result)
        ]
        if result.formula.dynamic and result.formula.area:  # a result that has shrunk
            left = (cell for cell in result.formula.area.cells() if not result.area.holds(cell))
            pairs += [(position, sheet.values.get(position), "") for position in left]
        numbers = [abs(fresh) for _, _, fresh in pairs if type(fresh) is float]
        floor = 1e-11 * max(numbers, default=0) if len(pairs) > 1 else 1e-13
        wrong = [
            (position, stored, fresh)
            for position, stored, fresh in pairs
            if stored is not None and not _same(stored, fresh, floor)
        ]
        if result.area.size > 1:
            inner = (position for position, _, _ in pairs[1:] if position in sheet.formulas)
            found += [
                Finding(
                    sheet.name,
                    address(*position),
                    "overtyped",
                    f"a formula stands inside the result of {address(*result.position)}",
                )
                for position in inner
            ]
        if not wrong:
            continue
        position, stored, fresh = wrong[0]
        values = f"{_shown(stored)}, but the inputs give {_shown(fresh)}"
        if (
            position != result.position
            and len(wrong) <= min(3, len(numbers) / 4)
            and all(type(cell[1]) is float for cell in wrong)
        ):
            found += [
                Finding(
                    sheet.name,
                    address(*cell),
                    "overtyped",
                    f"{_shown(typed)} is typed over a result, or left from other inputs: "
                    f"these give {_shown(due)}",
                )
                for cell, typed, due in wrong
            ]
        else:
            more = f"; {len(wrong) - 1} more cells of {result.area} differ" * (len(wrong) > 1)
            found.append(
                Finding(
                    sheet.name,
                    address(*position),
                    "stale",
                    f"stale: the file stores {values}{more}; recalculate it",
                )
            )
    return found + _gaps(results)


def _shown(value: Any) -> str:
    return f"{value:.8g}" if isinstance(value, float) else f'"{name(value)[:60]}"'


def _gaps(results: list[Result]) -> list[Finding]:
    """Numbers that stand between two like RAHMEN formulas, and that no formula reads."""
    single = {
        (result.sheet.name, result.position): result
        for result in results
        if result.area.size == 1 and result.rewritten.ours
    }
    found = []
    for (_, (row, column)), before in single.items():
        sheet: Sheet = before.sheet
        for down, right in ((1, 0), (0, 1)):
            between: list[Position] = []
            cell = row + down, column + right
            while (
                type(sheet.values.get(cell)) is float
                and cell not in sheet.formulas
                and len(between) < 3
            ):
                between.append(cell)
                cell = cell[0] + down, cell[1] + right
            after = single.get((sheet.name, cell))
            if (
                not between
                or after is None
                or len({_VARYING.sub("", one.formula.text) for one in (before, after)}) > 1
            ):
                continue
            reads = [
                area
                for result in (before, after)
                for own, area in result.rewritten.reads
                if own is sheet
            ]
            found += [
                Finding(
                    sheet.name,
                    address(*position),
                    "overtyped",
                    f"{_shown(sheet.values[position])} is typed where its neighbours have a "
                    "RAHMEN formula",
                )
                for position in between
                if not any(area.holds(position) for area in reads)
            ]
    return found
