"""The inputs of a job that is to move into a new template."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xl_rahmen.builders.order import LiveFormula
from xl_rahmen.cells.cell import Cell, Grid, is_blank, name
from xl_rahmen.files import FileError
from xl_rahmen.headless import jobs
from xl_rahmen.headless.input_tables import filled_cells
from xl_rahmen.xlsx.area import Area, Position, address
from xl_rahmen.xlsx.workbook import ErrorValue, Sheet

_TEXTS = re.compile(r'"[^"]*"')
_NAMES = re.compile(r"(?<![\w.])[^\W\d][\w.]*+(?!\()|[$!\[]|RAHMEN_")
_OUR_SHEETS = re.compile(
    "Input|Eingabe|Results|Ergebnisse|Envelope|Grenzlinien|Working|Rechengang|Equation table|"
    "Gleichungstabelle|Solution|Auflösung|Influence line|Einflusslinie|Tables|Tabellen|Vehicle|"
    "Fahrzeug|Design|Bemessung|Stability|Stabilität|System|Diagrams|Zustandslinien|Muster I+|"
    "Equations|Gleichungen|Elimination|Formulas|Data|Lists"
)


class Source:
    """A workbook, CSV files or a folder of them."""

    def __init__(self, paths: Sequence[Path], encoding: str | None) -> None:
        self.paths, self.encoding = paths, encoding
        self.calculated = calculated = jobs.opened(paths)
        self.title_block = jobs.title_block(calculated)
        self.units = jobs.headline(calculated)[1]
        self.is_german = bool(calculated and calculated.values and "Eingabe" in calculated.values)
        self.frozen: list[str] = []
        """The cells whose formulas could only be carried over as values."""

    def has(self, label: str) -> bool:
        return bool(self.calculated and self.calculated.workbook.find(label))

    def other_sheets(self) -> list[str]:
        """Those that a user has added to a workbook of ours."""
        names = self.calculated.values if self.calculated and self.units else ()
        return [own for own in names if not _OUR_SHEETS.fullmatch(own)]

    def value(self, label: str, known: Sequence[str]) -> Any:
        sheet, area = self._place(label)
        return self._cell(
            sheet,
            area[:2],
            self.calculated and self.calculated.values[sheet.name].get(area[:2]),
            known,
        )

    def grid(self, label: str, known: Sequence[str]) -> Grid:
        """A named range, with what was typed below it for lack of room."""
        assert self.calculated
        sheet, area = self._place(label)
        values, bottom = self.calculated.values[sheet.name], area.bottom
        is_typed = area[:2] not in sheet.formulas
        while self.units and is_typed:
            row = [values.get((bottom + 1, own)) for own in range(area.left, area.right + 1)]
            is_data = any(isinstance(own, float) for own in row)
            if not (is_data or (bottom == area.bottom and not all(map(is_blank, row)))):
                break
            bottom += 1
        found = filled_cells(self.calculated, sheet, area._replace(bottom=bottom))
        if found is None:
            return [[None]]
        rows, used = found
        return [
            [None] * (used.left - area.left)
            + [
                self._cell(sheet, (i, j), own, known, is_typed)
                for j, own in enumerate(row, used.left)
            ]
            for i, row in enumerate(rows, used.top)
        ]

    def tables(self, known: Sequence[str]) -> tuple[dict[str, Grid], Cell]:
        """Members, nodes, loads and cases, and the load case that the source asks for."""
        wanted = "members", "nodes", "loads", "cases"
        if self.has("members") and self.has("loads"):
            found = {own: self.grid(own, known) for own in wanted if self.has(own)}
            calls = self.calculated.calls if self.calculated else []
            return found, next(filter(None, (own.get("load_case") for own in calls)), None)
        subject = jobs.only_subject(self.paths, self.calculated, self.encoding)
        given = zip(wanted, (*subject.tables, subject.cases), strict=True)
        found = {
            own: [list(map(_plain, row)) for row in rows]
            for own, rows in given
            if isinstance(rows, list)
        }
        return found, next(iter(subject.combinations), None)

    def _place(self, label: str) -> tuple[Sheet, Area]:
        place = self.calculated and self.calculated.workbook.find(label)
        if not place:
            raise FileError(f"{self.paths[0]}: has no cells named {label}")
        return place

    def _cell(
        self, sheet: Sheet, cell: Position, value: Cell, known: Sequence[str], is_typed: bool = True
    ) -> Cell:
        """A formula stays one if it needs nothing but the `known` names."""
        if is_typed and (formula := sheet.formulas.get(cell)):
            text = formula.text.removeprefix("=")
            needed = {own.lower() for own in _NAMES.findall(_TEXTS.sub("", text))}
            if formula.area is None and needed <= {*known, "true", "false"}:
                return _live(f"={text}", value)
            self.frozen.append(f"{sheet.name}!{address(*cell)}")
        return _plain(value)


def _live(text: str, result: Cell) -> LiveFormula:
    formula = LiveFormula(text)
    formula.result = result
    return formula


def _plain(cell: Cell) -> Cell:
    """An error stays one, so that it is not taken for an empty cell."""
    if isinstance(cell, ErrorValue):
        return _live("=NA()", cell)
    return None if is_blank(cell) else cell if isinstance(cell, str | int | float) else name(cell)
