"""A printed sheet: a title block, then blocks from top to bottom that no page break cuts."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from xl_rahmen.builders import styles
from xl_rahmen.builders.builder import MISSING, Builder
from xl_rahmen.builders.formulas import STATUS
from xl_rahmen.builders.styles import COLUMN, ROW, Style
from xl_rahmen.errors import PREFIX

_TOP = 5
"""The rows of the title block, which every page repeats."""
_MOST_ROWS = 500
_PAPER = 675, 1000
"""A4 within its margins, in pixels."""


class Page:
    def __init__(
        self,
        builder: Builder,
        name: str,
        columns: int = 15,
        wide: Mapping[int, int] | None = None,
        subtitle: str = "",
    ) -> None:
        self.builder, self.columns, self.sheet = (
            builder,
            columns,
            builder.xlsx.add_worksheet(builder.say(name)),
        )
        self.widths = widths = [(wide or {}).get(column, COLUMN) for column in range(columns)]
        self.width, landscape = sum(widths), sum(widths) > 1200
        paper = (995, 655) if landscape else _PAPER
        self._zoom = min(100, int(100 * paper[0] / self.width))
        self._room = int(paper[1] * 100 / self._zoom / ROW) - _TOP - 2
        self.row = self._page_top = self._band_top = _TOP
        self._breaks: list[int] = []
        self._heights = {0: 28, 3: 30, 4: 8}
        self.charts: list[tuple[int, int]] = []
        for column, width in enumerate(widths):
            self.sheet.set_column_pixels(column, column, width)
        if landscape:
            self.sheet.set_landscape()
        self._title_block(builder.pages[0] if builder.pages else None, subtitle or builder.subtitle)
        builder.pages.append(self)

    def cells(self, top: int, left: int, rows: int = 1, columns: int = 1) -> str:
        area = xl_range_abs(top, left, top + rows - 1, left + columns - 1)
        return f"{quote_sheetname(self.sheet.name)}!{area}"

    def put(
        self, row: int, column: int, value: Any, style: Style, span: int = 1, rows: int = 1
    ) -> None:
        cell_format = self.builder.format(style)
        if span > 1:
            self.sheet.merge_range(row, column, row + rows - 1, column + span - 1, "", cell_format)
        is_formula = isinstance(value, str) and value.startswith("=")
        (self.sheet.write_formula if is_formula else self.sheet.write)(
            row, column, value, cell_format
        )

    def when(self, top: int, left: int, rows: int, columns: int, test: str, style: Style) -> None:
        """A conditional format; `@` in the test is the cell."""
        rule = {
            "type": "formula",
            "criteria": "=" + test.replace("@", xl_rowcol_to_cell(top, left)),
            "format": self.builder.format(style, True),
        }
        self.sheet.conditional_format(top, left, top + rows - 1, left + columns - 1, rule)

    def _title_block(self, first: "Page | None", subtitle: str) -> None:
        builder = self.builder
        self.put(0, 0, builder.title, styles.TITLE)
        self.put(1, 0, subtitle, styles.LABEL)
        for column, span, label in (
            (0, 4, "Project|Projekt"),
            (5, 2, "Position"),
            (8, 3, "Author|Bearbeiter"),
            (12, 2, "Date|Datum"),
        ):
            self.put(2, column, builder.say(label), styles.TITLE_LABEL)
            style = styles.INPUT | {"align": "left", "num_format": "@"}
            copied = f'={first.cells(2, column + 1)}&""' if first else None
            self.put(2, column + 1, copied, styles.TITLE_FIELD if first else style, span)
        self.put(3, 0, STATUS, styles.STATUS, self.columns)
        self.when(3, 0, 1, self.columns, 'LEFT($A$4,1)="✓"', styles.GOOD)
        wrong = 'LEFT($A$4,1)<>"✓"'
        if builder.is_reviewed:
            self.when(3, 0, 1, self.columns, 'LEFT($A$4,1)="⚠"', styles.AMBER)
            wrong = f'AND({wrong},LEFT($A$4,1)<>"⚠")'
        self.when(3, 0, 1, self.columns, wrong, styles.BAD)
        stale = f"{PREFIX} {builder.say(MISSING).partition(':')[0]}"
        test = f'AND(LEFT($A$4,{len(stale)})="{stale}",_xlfn.ISFORMULA(@))'
        self.when(_TOP, 0, _MOST_ROWS, self.columns, test, styles.STALE)

    def keep(self, rows: int) -> None:
        """Start a new page unless this many rows still fit."""
        if self.row + rows - self._page_top > self._room and self.row > self._page_top:
            self._breaks.append(self.row)
            self._page_top = self.row

    def band(self, rows: int, heading: str = "", left: int = 0, extra: int = 0) -> int:
        """The first row for a block: on a new page if need be, or with `left` beside the last.

        `extra` keeps that many rows on this page, for a taller block that is to stand beside it.
        """
        rows += bool(heading)
        if not left:
            self.keep(max(rows, extra))
            self._band_top = self.row
        if heading:
            for column in range(left, self.columns):
                self.put(
                    self._band_top,
                    column,
                    self.builder.say(heading) if column == left else None,
                    styles.HEADING,
                )
        self.row = max(self.row, self._band_top + rows + 1)
        return self._band_top + bool(heading)

    def make_room(self, row: int, left: int, titles: Sequence[Any]) -> bool:
        """Give a header row two lines if a title needs them."""
        cells = zip(titles, self.widths[left:], strict=False)
        if any(" " in str(title) and styles.width_of(title) > width for title, width in cells):
            self._page_top -= row not in self._heights
            self._heights[row] = 2 * ROW - 4
        return row in self._heights

    def note(self, text: str, heading: str = "") -> None:
        text = self.builder.say(text)
        lines = math.ceil(len(text) * 6.1 / self.width)
        self.put(self.band(lines, heading), 0, text, styles.NOTE, self.columns, lines)

    def _choices(self, top: int, column: int, rows: int, words: Sequence[str]) -> None:
        rule = {
            "validate": "list",
            "source": self.builder.keywords(words),
            "show_error": False,
        }
        self.sheet.data_validation(top, column, top + rows - 1, column, rule)

    def fields(self, heading: str, *fields: tuple[Any, ...]) -> None:
        """Named input cells, two to a row: name, label, value and perhaps a drop-down list."""
        top = self.band((len(fields) + 1) // 2, heading)
        for index, (name, label, value, *choices) in enumerate(fields):
            row, column = top + index // 2, index % 2 * 8
            self.put(row, column, self.builder.say(label), styles.LABEL)
            self.put(
                row,
                column + 4,
                self.builder.say(value) if isinstance(value, str) else value,
                styles.INPUT,
                3,
            )
            self.builder.name_input(name, self.cells(row, column + 4))
            for words in choices:
                self._choices(row, column + 4, 1, words)

    def table(
        self,
        name: str,
        heading: str,
        rows: Sequence[Sequence[Any]],
        spare: int,
        units: Sequence[str] = (),
        choices: Mapping[int, Sequence[str]] | None = None,
        left: int = 0,
        extra: int = 0,
        formats: Mapping[int, str] | None = None,
        header: bool = True,
    ) -> None:
        """A named input table with empty rows to grow into, and the units above its header."""
        height, width, choices = len(rows) + spare, max(map(len, rows)), choices or {}
        top = self.band(height + bool(units), heading, left, extra) + bool(units)
        if header:
            self.make_room(top, left, rows[0])
        for column in range(width):
            if units:
                self.put(top - 1, left + column, units[column], styles.UNIT)
            typed = styles.INPUT | {"num_format": (formats or {}).get(column, "General")}
            offered = self.builder.keywords(choices.get(column, [""]))
            longest = max(map(styles.width_of, offered))
            if column == width - 1 < self.columns - left - 1 and longest > 1.4 * COLUMN:
                typed |= {"align": "left", "shrink": False}  # it runs on to the right
            for row in range(height):
                value = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
                style = styles.header(value) if header and not row else typed
                self.put(top + row, left + column, value, style)
        for column, words in choices.items():
            self._choices(top + 1, left + column, height - 1, words)
        self.builder.name_input(name, self.cells(top, left, height, width))
        below = self.builder.say(
            f"{name}: there is input below the table; insert rows inside it|"
            f"{name}: unter der Tabelle steht eine Eingabe; Zeilen innerhalb einfügen"
        )
        self.builder.formulas.watched.append(
            f'IF(COUNTA({self.cells(top + height, left, 1, width)})>0,"{PREFIX} {below}","")'
        )

    def finish(self) -> None:
        sheet = self.sheet
        for row in range(self.row):
            sheet.set_row_pixels(row, self._heights.get(row, ROW) + 0.01)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:Z999"})
        sheet.freeze_panes(_TOP - 1, 0)
        sheet.set_paper(9)
        sheet.set_margins(0.65, 0.3, 0.45, 0.65)
        sheet.set_print_scale(self._zoom)
        sheet.set_h_pagebreaks(self._breaks)
        sheet.repeat_rows(0, _TOP - 1)
        sheet.print_area(0, 0, self.row - 2, self.columns - 1)
        sheet.set_footer(f"&L&9xl-rahmen · &F · &A&R&9{self.builder.say('Page|Seite')} &P / &N")
