"""A workbook under construction: its pages, names and formats."""

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from xl_rahmen.builders.anchors import with_fixed_sizes
from xl_rahmen.builders.cell_notes import Input
from xl_rahmen.builders.contents import Contents
from xl_rahmen.builders.formulas import Formulas
from xl_rahmen.builders.phrases import in_german_words
from xl_rahmen.builders.styles import Style
from xl_rahmen.errors import PREFIX
from xl_rahmen.showing.german import KEYWORDS, in_language
from xl_rahmen.showing.units import ResultUnits

MISSING = (
    "not recalculated: the add-in is missing, or an input cell holds an error; "
    "run xl-rahmen doctor|"
    "nicht neu berechnet: Add-in fehlt oder eine Eingabezelle enthält einen Fehler; "
    "xl-rahmen doctor ausführen"
)
CREATED = datetime(2026, 1, 1)
"""A fixed date, so that equal input gives equal files."""
_DIGITS_OF_7_PIXELS = 10.5
"""Column widths count digits. At this size they print as wide as they are reckoned."""
_EXCEL_2019 = 191029
"""Excel recalculates on opening what an older version has saved, which needs the add-in."""


class Builder:
    def __init__(
        self, language: str, drafts: list[Any] | None = None, contents: Contents | None = None
    ) -> None:
        self.language, self.drafts, self.contents = language, drafts, contents or Contents()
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
        self.force, self.length = self.contents.units
        self.pages: list[Any] = []
        self.results: list[str] = []
        """The cells of each result table's formula, in the order of `drafts`."""
        self.formulas = Formulas(language, may_stack=bool(self.contents.name))
        self.verdict = "Calculated without errors|Ohne Fehler berechnet"
        self._formats: dict[str, Any] = {}

    def say(self, text: str) -> str:
        """Return the half of `English|Deutsch` in the workbook's language, with its units."""
        return self.units(in_language(text, self.language))

    def tell(self, text: str) -> str:
        """Return an English text of the worked examples, in the workbook's language."""
        return self.units(in_german_words(text) if self.language == "de" else text)

    def keywords(self, words: Sequence[str]) -> list[str]:
        """Return words of the vocabulary, in the workbook's language."""
        return [KEYWORDS.get(word, word) if self.language == "de" else word for word in words]

    def units(self, text: str) -> str:
        """Fill in the units: `{f}` of force, `{l}` of length, `{m}` of moment, `{u}` of both."""
        moment = ResultUnits(self.force, self.length).moment
        for mark, unit in zip(
            "flmu", (self.force, self.length, moment, f"{self.force}, {self.length}"), strict=True
        ):
            text = text.replace(f"{{{mark}}}", unit)
        return text

    def format(self, style: Style, conditional: bool = False) -> Any:
        key = repr((sorted(style.items()), conditional))
        if key not in self._formats:
            self._formats[key] = self.xlsx.add_format(
                style if conditional else {"font_size": 10, "valign": "vcenter"} | style
            )
        return self._formats[key]

    def name(self, name: str, cells: str) -> None:
        self.xlsx.define_name(name, f"={cells}")

    def name_input(self, name: str, cells: str, number_label: str = "") -> None:
        """Name yellow cells. A single one that must hold a number comes with its label."""
        self.name(name, cells)
        self.formulas.inputs.append(Input(name, cells.rpartition("!")[0].strip("'"), number_label))

    def require(self, name: str, test: str, message: str) -> None:
        """Turn the status line red, with `English|Deutsch`, unless a named input passes a test."""
        self.formulas.watched.append(f'IF({test},"","{PREFIX} {name}: {self.say(message)}")')

    def close(self) -> bytes:
        self.formulas.write(
            self.xlsx, self.say(self.verdict), self.say(MISSING), self.contents.name
        )
        for page in self.pages:
            page.finish()
        self.xlsx.set_properties({"title": self.title, "created": CREATED})
        return with_fixed_sizes(self.saved(), [page.charts for page in self.pages if page.charts])

    def saved(self) -> bytes:
        self.xlsx.close()
        return self._buffer.getvalue()
