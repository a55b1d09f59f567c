"""A workbook under construction: its names, its hidden chart data and its status line."""

import io
from datetime import datetime
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xl_rahmen.books.anchors import with_fixed_sizes
from xl_rahmen.books.styles import Style
from xl_rahmen.errors import PREFIX

DATA = "Data"
MISSING = (
    "the add-in is missing, or an input cell holds an error; run xl-rahmen doctor|"
    "Add-in fehlt oder eine Eingabezelle enthält einen Fehler; xl-rahmen doctor ausführen"
)
_DIGITS_OF_7_PIXELS = 10.5
"""Column widths count digits. At this size they print as wide as they are reckoned."""
_EXCEL_2019 = 191029
"""Excel recalculates on opening what an older version has saved, which needs the add-in."""


class Workbook:
    def __init__(self, language: str, drafts: list[Any] | None = None) -> None:
        self.language, self.drafts = language, drafts
        self._buffer = io.BytesIO()
        options = {
            "in_memory": True,
            "strings_to_formulas": False,
            "default_format_properties": {"font_size": _DIGITS_OF_7_PIXELS},
        }
        self.xlsx = xlsxwriter.Workbook(self._buffer, options)
        self.xlsx.set_calc_mode("auto", _EXCEL_2019)
        self.xlsx.calc_on_load = False
        self.title = self.subtitle = ""
        self.pages: list[Any] = []
        self.results: list[str] = []
        self.watched: list[str] = []
        """Formulas that give a message if something is wrong, most urgent first."""
        self.verdict = "Calculated without errors|Ohne Fehler berechnet"
        self._formats: dict[str, Any] = {}
        self._series: list[tuple[int, int, int, str]] = []
        self._next_column = 2

    def say(self, text: str) -> str:
        """The half of `English|Deutsch` in the workbook's language."""
        return text.split("|")[-(self.language == "de")]

    def format(self, style: Style, conditional: bool = False) -> Any:
        key = repr((sorted(style.items()), conditional))
        if key not in self._formats:
            self._formats[key] = self.xlsx.add_format(
                style if conditional else {"font_size": 10, "valign": "vcenter"} | style
            )
        return self._formats[key]

    def name(self, name: str, cells: str) -> None:
        self.xlsx.define_name(name, f"={cells}")

    def chart_data(self, formula: str, rows: int, columns: int) -> int:
        """Keep an array formula on the hidden sheet; its first column."""
        first = self._next_column
        self._series.append((first, rows, columns, formula))
        self._next_column += columns + 1
        return first

    def close(self) -> bytes:
        data = self.xlsx.add_worksheet(DATA)
        data.hide()
        for first, rows, columns, formula in self._series:
            data.write_array_formula(0, first, rows, first + columns - 1, f"{{={formula}}}")
            self.watched.append(f"{DATA}!{xl_range_abs(0, first, 0, first)}")
        missing = self.say(MISSING)
        for row, watched in enumerate(self.watched):
            data.write_formula(
                row,
                0,
                f'=IF(ISERROR({watched}),"{PREFIX} '
                f'{missing}",IF(LEFT({watched},8)="{PREFIX}",{watched},'
                f"{xl_rowcol_to_cell(row + 1, 0)}))",
            )
        data.write(len(self.watched), 0, "✓ " + self.say(self.verdict))
        for page in self.pages:
            page.finish()
        self.xlsx.set_properties({"title": self.title, "created": datetime(2026, 1, 1)})
        self.xlsx.close()
        return with_fixed_sizes(
            self._buffer.getvalue(), [page.charts for page in self.pages if page.charts]
        )
