"""The parts of a report, whatever its format."""

import hashlib
from collections.abc import Iterator
from itertools import chain, groupby
from operator import itemgetter
from typing import NamedTuple

from xl_rahmen import __version__
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell
from xl_rahmen.drawing.figure import Figure
from xl_rahmen.errors import figure, name
from xl_rahmen.showing.german import in_language, pattern_in_german
from xl_rahmen.showing.messages import message_in
from xl_rahmen.showing.table import ResultTable, column_for
from xl_rahmen.showing.text import is_number, trimmed, written

_LONGEST_LABEL = 8


class Text(NamedTuple):
    text: str
    style: str = "body"
    """title, chapter, section, body, small, passed, remark or alarm."""


class Listing(NamedTuple):
    heading: str
    columns: list[list[str]]
    numeric: list[bool]


class Boxes(NamedTuple):
    """A row of labelled fields, to read or to fill in by hand."""

    fields: list[tuple[str, str]]
    is_for_signing: bool = False


Part = Text | Listing | Figure | Boxes


def _as_typed(cell: Cell) -> str:
    if isinstance(cell, float):
        is_worked_out = f"{cell:.9g}" != f"{cell:.12g}"  # by a formula: nobody types ten digits
        return f"{cell:.6g}" if is_worked_out else f"{cell:.12g}"
    return "" if cell is None else name(cell)


def _four_digits(value: Cell) -> str:
    return figure(value, ".0f" if abs(value) >= 1e4 else ".4g") if is_number(value) else value


def _sentences(assumptions: list[list[str]]) -> Iterator[str]:
    """Yield a sentence for each assumption; those that begin alike share one."""
    for (subject, opening), rows in groupby(assumptions, itemgetter(0, 1)):
        words = [opening, *(word for row in rows for word in row[2:])]
        yield f"{subject}: {', '.join(filter(None, words))}."


class Report:
    def __init__(self, title: str, language: str, inputs: object) -> None:
        self.title, self.language = title, language
        self.digest = hashlib.sha256(repr(inputs).encode(errors="backslashreplace")).hexdigest()
        self.footer = f"xl-rahmen {__version__} · {title} · {self.digest[:16]}"
        self.labels: dict[str, str] = {}
        self.alarms: list[str] = []
        self.failures: list[str] = []
        """The members that fail."""
        self.remarks: list[str] = []
        self.covers: list[list[Part]] = []
        """A page for each structure."""
        self.parts: list[Part] = []

    def texts(self) -> Iterator[str]:
        """Yield every text that the report shows."""
        yield self.footer
        for part in chain(*self.covers, self.parts):
            if isinstance(part, Text):
                yield part.text
            elif isinstance(part, Boxes):
                yield from chain(*part.fields)
            elif isinstance(part, Listing):
                yield from chain([part.heading], *part.columns)
            else:
                yield from (part.heading, *(label.text for label in part.picture.labels))

    def say(self, text: str) -> str:
        return in_language(text, self.language)

    def message(self, text: object) -> str:
        return message_in(self.language, text)

    def cause(self, combination: object) -> str:
        return pattern_in_german(str(combination)) if self.language == "de" else str(combination)

    def working(self, heading: str, table: ResultTable) -> Iterator[Part]:
        """Set a working: its assumptions as a text, and each further part as a table."""
        titles = self.say("Symbol, Formula, With numbers|Zeichen, Formel, Mit Zahlen").split(", ")
        titles += self.say("Value, Clause|Wert, Abschnitt").split(", ")
        for part, lines in groupby(table.in_language(self.language).rows, itemgetter(0)):
            rows = [
                [symbol, formula, numbers, f"{_four_digits(value)} {unit}".strip(), clause]
                for _, symbol, formula, numbers, value, unit, clause in lines
            ]
            if part == self.say("assumptions|Annahmen"):
                yield Text(f"{heading}, {part}. {' '.join(_sentences(rows))}", "small")
                continue
            columns = [list(column) for column in zip(titles, *rows, strict=True)]
            yield Listing(f"{heading}: {part}", columns, [False, False, False, True, False])

    def label(self, case: Cell) -> str:
        """Name a load case in a header; a long combination gets a number."""
        text = name(case)
        if len(text) <= _LONGEST_LABEL:
            return text
        return self.labels.setdefault(text, f"{self.say('LC|LK')}{len(self.labels) + 1}")

    def table(self, heading: str, table: ResultTable) -> Listing:
        columns, numeric = written(table.in_language(self.language))
        for texts, key in zip(columns, table.keys, strict=True):
            if key == "Utilisation":
                values = table.values(key)
                texts[1:] = [figure(cell, ".3f") if is_number(cell) else "" for cell in values]
        return Listing(heading, columns, numeric)

    def typed(self, heading: str, given: Cell, has_header: bool = True) -> list[Part]:
        """Show an input, without its empty rows and columns."""
        rows = trimmed([row for row in cells.as_grid(given) if not all(map(cells.is_blank, row))])
        if rows and not has_header:
            rows = [
                [None, *range(1, len(rows[0]) + 1)],
                *([number, *row] for number, row in enumerate(rows, 1)),
            ]
        columns = [
            column for column in zip(*rows, strict=True) if not all(map(cells.is_blank, column[1:]))
        ]
        texts = [list(map(_as_typed, column)) for column in columns]
        numeric = [
            not column_for(column[0]).is_label and any(map(is_number, column)) for column in columns
        ]
        return [Listing(heading, texts, numeric)] if columns else []
