"""Finds the cell of a workbook that a message means by a row within an input table."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from xl_rahmen.cells import vocabulary
from xl_rahmen.cells.cell import tidy
from xl_rahmen.cells.header import split
from xl_rahmen.cells.words import Schema
from xl_rahmen.errors import IN_CELL
from xl_rahmen.headless.result import Result
from xl_rahmen.showing.messages import in_german
from xl_rahmen.xlsx.area import Area, Position, address

Values = Mapping[Position, Any]
_SCHEMAS = {schema.name: schema for schema in vocabulary.TABLES}
_GERMAN_NAMES = {"Stäbe": "members", "Knoten": "nodes", "Lasten": "loads"}
_GERMAN_NAMES |= {"Lastfälle": "cases", "Achsen": "axles"}
_PLACE = re.compile(
    rf"(?:#RAHMEN: )?(?:[^:]* – )?({'|'.join([*_SCHEMAS, *_GERMAN_NAMES])})"
    r' (?:(?:row|Zeile) (\d+)(?:, (.*?))?|(?:column|Spalte) "?(.*?)"?): '
)
_NAMED = re.compile(r" \[(?:see|siehe) [^!]*![A-Z]+\d+\]$")
_REARRANGING = {"VSTACK", "HSTACK", "FILTER", "SORT", "SORTBY", "UNIQUE", "DROP", "TAKE"}
_REARRANGING |= {"CHOOSEROWS", "CHOOSECOLS", "TRANSPOSE", "OFFSET", "INDIRECT"}
_MOST_ROWS, _MOST_COLUMNS = 20, 100
"""Of a range, in which its header is sought."""


def without_cell(message: str) -> str:
    """Take off the cell that a template's status line has added."""
    return _NAMED.sub("", message)


def input_cell(message: str, formulas: Iterable[Result], values: Mapping[str, Values]) -> str:
    """Return the note that names a message's cell; nothing unless the formulas leave only one."""
    if not (place := _PLACE.match(message)):
        return ""
    ranges = {
        (sheet.name, area)
        for formula in formulas
        if _REARRANGING.isdisjoint(formula.rewritten.functions)
        for sheet, area in formula.rewritten.reads
        if area.size > 1
    }
    schema = _SCHEMAS[_GERMAN_NAMES.get(place[1], place[1])]
    row, title = int(place[2] or 0), place[3] or place[4] or ""
    cells = {
        f"{sheet}!{address(*cell)}"
        for sheet, area in ranges
        for cell in _in_range(values[sheet], area, schema, row, title)
    }
    see = in_german(IN_CELL) if place[1] in _GERMAN_NAMES else IN_CELL
    return f" {see}{cells.pop()}]" if len(cells) == 1 else ""


def _header(values: Values, area: Area, schema: Schema) -> tuple[int, int]:
    """Return how many of a table's columns a range has, and the sheet's row that heads them."""

    def known(row: int) -> int:
        titles = _titles(values, area, row).values()
        return len({schema.key(split(schema, title)[0]) for title in titles} - {None})

    row = max(range(area.top, min(area.bottom, area.top + _MOST_ROWS) + 1), key=known)
    return known(row), row


def _titles(values: Values, area: Area, row: int) -> dict[int, str]:
    columns = range(area.left, min(area.right, area.left + _MOST_COLUMNS) + 1)
    cells = ((column, values.get((row, column))) for column in columns)
    return {column: tidy(cell[:200]) for column, cell in cells if isinstance(cell, str)}


def _in_range(
    values: Values, area: Area, schema: Schema, number: int, title: str
) -> Iterator[Position]:
    """Yield the cell, if the range is that table. Without a row's `number` it is the header's."""
    count, header = _header(values, area, schema)
    of_other_tables = (
        _header(values, area, other)[0] for other in vocabulary.TABLES if other is not schema
    )
    if count <= max(of_other_tables) or number > area.height:
        return
    row = area.top + number - 1 if number else header
    if counted := re.fullmatch(r"(?:column |Spalte )?(\d+)", title):
        yield row, area.left + int(counted[1]) - 1
        return
    titles = _titles(values, area, header)
    columns = [column for column, typed in titles.items() if title in (typed, typed[:40])]
    yield row, columns[-1] if columns else area.left
