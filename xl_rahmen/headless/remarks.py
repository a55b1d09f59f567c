"""The remarks on a workbook's input tables, whether or not it calls RAHMEN_REVIEW."""

from collections.abc import Iterator

from xl_rahmen.cells.header import split
from xl_rahmen.cells.vocabulary import LOADS, MEMBERS
from xl_rahmen.functions.review import on_call
from xl_rahmen.headless.findings import Finding
from xl_rahmen.headless.result import Result
from xl_rahmen.reading.cache import fingerprint
from xl_rahmen.xlsx.area import Area, Position, address
from xl_rahmen.xlsx.workbook import Sheet

_TABLES = ("members", "nodes", "loads", "axles", "spans", "cases", "load_case")
DESIGN_STATE = "acting_design"
"""In a template: the cell that says, after a dash, why there are no design values."""
_DISTANCES = {"Start", "End", "Haunch length from", "Haunch length to"}


def on_workbook(results: list[Result]) -> list[Finding]:
    """Each remark once, at the first formula that reads its table."""
    found: dict[str, Finding] = {}
    seen: set[object] = set()
    for result in results:
        sheet, area = result.seen_at
        first, is_design = result.grid[0][0], "RAHMEN_DESIGN_REACTIONS" in result.rewritten.ours
        if is_design and isinstance(first, str) and first.startswith("– ") and ":" in first:
            text = f"no design values {first}"
            found.setdefault(text, Finding(sheet, address(*area[:2]), "remark", text))
        for call in result.calls.values():
            if (key := fingerprint(*map(call.get, _TABLES))) not in seen:
                seen.add(key)
                for text in map(str, on_call(call)):
                    found.setdefault(text, Finding(sheet, address(*area[:2]), "remark", text))
        for source, cells in result.rewritten.reads if result.calls else ():
            if source.percents and (source.name, cells) not in seen:
                seen.add((source.name, cells))
                for cell in shares(source, cells):
                    value, place = source.values[cell], address(*cell)
                    text = (
                        f"{source.name}!{place} shows {value:.0%}, but a formula sees the distance"
                        f" {value:.6g}; type {value:.6g}l, or format the cell as a number"
                    )
                    found[text] = Finding(source.name, place, "remark", text)
    return list(found.values())


def shares(sheet: Sheet, area: Area) -> Iterator[Position]:
    """The distances along a member that a spreadsheet has turned from 50% into 0.5."""
    first: dict[int, int] = {}
    cells = sorted(cell for cell in sheet.percents if area.holds(cell) and sheet.values.get(cell))
    for row, column in cells:
        first.setdefault(column, row)
    columns = {
        column
        for (row, column), title in (sheet.values.items() if cells else ())
        if isinstance(title, str)
        and area.top <= row < first.get(column, 0)
        and any(own.key(split(own, title[:200])[0]) in _DISTANCES for own in (LOADS, MEMBERS))
    }
    return (cell for cell in cells if cell[1] in columns and type(sheet.values[cell]) is float)
