"""Distances along a member that a spreadsheet has turned from 50% into 0.5."""

from collections.abc import Iterator

from xl_rahmen.cells.header import split
from xl_rahmen.cells.vocabulary import LOADS, MEMBERS
from xl_rahmen.headless.findings import Finding
from xl_rahmen.headless.result import Result
from xl_rahmen.xlsx.area import Area, Position, address
from xl_rahmen.xlsx.workbook import Sheet

_DISTANCES = {"Start", "End", "Haunch length from", "Haunch length to"}


def on_percentages(results: list[Result]) -> Iterator[Finding]:
    """Remark on each such cell in the tables that these formulas read."""
    read = dict.fromkeys(place for result in results for place in result.rewritten.reads)
    for sheet, area in read:
        for cell in shares(sheet, area) if sheet.percents else ():
            value, place = sheet.values[cell], address(*cell)
            text = (
                f"{sheet.name}!{place} shows {value:.0%}, but a formula sees the distance"
                f" {value:.6g}; type {value:.6g}l, or format the cell as a number"
            )
            yield Finding(sheet.name, place, "remark", text)


def shares(sheet: Sheet, area: Area) -> Iterator[Position]:
    """Yield those cells in a table."""
    first: dict[int, int] = {}
    cells = sorted(cell for cell in sheet.percents if area.holds(cell) and sheet.values.get(cell))
    for row, column in cells:
        first.setdefault(column, row)
    columns = {
        column
        for (row, column), title in (sheet.values.items() if cells else ())
        if isinstance(title, str)
        and area.top <= row < first.get(column, 0)
        and any(
            schema.key(split(schema, title[:200])[0]) in _DISTANCES for schema in (LOADS, MEMBERS)
        )
    }
    return (cell for cell in cells if cell[1] in columns and type(sheet.values[cell]) is float)
