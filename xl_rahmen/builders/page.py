"""A printed sheet: a title block, then blocks from top to bottom that no page break cuts."""

import copy
import math
from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from xl_rahmen.builders import styles
from xl_rahmen.builders.builder import MISSING, Builder
from xl_rahmen.builders.contents import LiveFormula
from xl_rahmen.builders.formulas import STATUS
from xl_rahmen.builders.styles import COLUMN, ROW, Style
from xl_rahmen.errors import PREFIX
from xl_rahmen.sources.title_block import LABELS
from xl_rahmen.xlsx.text import write_text

_TOP = 5
"""The rows of the title block, which every page repeats."""
_GUTTER, _SCREEN = 16, 1720
"""Between two panes, and what a screen of 1920 shows of a sheet in LibreOffice, in pixels."""
_LIKE_GENERAL = "General;-General;General;@"
"""When a formula in the format General turns from text to a number, LibreOffice 7.4 formats its
cell anew. If a conditional format is asking for that cell just then, it crashes."""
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
        least_rows: int = 0,
    ) -> None:
        """Start a sheet. Its print is scaled to the paper's width, and to hold `least_rows`."""
        self.builder, self.columns, self.sheet = (
            builder,
            columns,
            builder.xlsx.add_worksheet(builder.say(name)),
        )
        self.widths = widths = [(wide or {}).get(column, COLUMN) for column in range(columns)]
        self.width, landscape = sum(widths), sum(widths) > 1200
        paper = (995, 655) if landscape else _PAPER
        self._zoom = min(100, int(100 * paper[0] / self.width))
        self._zoom = min(self._zoom, int(100 * paper[1] / ROW / (least_rows + _TOP + 2)))
        self._room = int(paper[1] * 100 / self._zoom / ROW) - _TOP - 2
        self.row = self._page_top = self._band_top = _TOP
        self._breaks: list[int] = []
        self._printed_rows = 0
        self._struck: set[tuple[int, ...]] = set()
        self._heights = {0: 28, 3: 30, 4: 8}
        self.charts: list[tuple[int, int]] = []
        self.origin, self.is_printed, self._panes = 0, True, [self]
        for column, width in enumerate(widths):
            self.sheet.set_column_pixels(column, column, width)
        if landscape:
            self.sheet.set_landscape()
        self._title_block(builder.pages[0] if builder.pages else None, subtitle or builder.subtitle)
        builder.pages.append(self)

    def beside(
        self,
        columns: int,
        width: int,
        is_printed: bool = False,
        wide: Mapping[int, int] | None = None,
    ) -> "Page":
        """Start a further pane on this sheet, to the right of the others."""
        pane, last = copy.copy(self), self._panes[-1]
        pane.origin, pane.columns, pane.is_printed = (
            last.origin + last.columns + 1,
            columns,
            is_printed,
        )
        pane.widths = [max(width, (wide or {}).get(column, 0)) for column in range(columns)]
        pane.width = sum(pane.widths)
        pane.row = pane._page_top = pane._band_top = _TOP
        pane._breaks = []
        self.sheet.set_column_pixels(pane.origin - 1, pane.origin - 1, _GUTTER)
        for column, pixels in enumerate(pane.widths, pane.origin):
            self.sheet.set_column_pixels(column, column, pixels)
        self._panes.append(pane)
        return pane

    def cells(self, top: int, left: int, rows: int = 1, columns: int = 1) -> str:
        area = xl_range_abs(*self._corners(top, left, rows, columns))
        return f"{quote_sheetname(self.sheet.name)}!{area}"

    def _corners(self, top: int, left: int, rows: int, columns: int) -> tuple[int, int, int, int]:
        return top, self.origin + left, top + rows - 1, self.origin + left + columns - 1

    def put(
        self, row: int, column: int, value: Any, style: Style, span: int = 1, rows: int = 1
    ) -> None:
        """Write a cell. A text that starts with = is a formula."""
        is_formula = isinstance(value, str) and value.startswith("=")
        if is_formula and style.get("num_format", "General") == "General":
            style = style | {"num_format": _LIKE_GENERAL}
        self.put_input(row, column, LiveFormula(value) if is_formula else value, style, span, rows)

    def put_input(
        self, row: int, column: int, value: Any, style: Style, span: int = 1, rows: int = 1
    ) -> None:
        """Write an input cell, in which a text stays text."""
        look, corners = self.builder.format(style), self._corners(row, column, rows, span)
        if span > 1:
            self.sheet.merge_range(*corners, "", look)
        if isinstance(value, LiveFormula):
            self.sheet.write_formula(*corners[:2], str(value), look)
        elif isinstance(value, str) and value:
            write_text(self.sheet, *corners[:2], value, look)
        else:
            self.sheet.write(*corners[:2], value, look)

    def when(self, top: int, left: int, rows: int, columns: int, test: str, style: Style) -> None:
        """Add a conditional format; `@` in the test is the cell."""
        if top >= _TOP:  # LibreOffice applies only the first that holds
            self._strike_if_stale(top, left, rows, columns)
        corners = self._corners(top, left, rows, columns)
        rule = {
            "type": "formula",
            "criteria": "=" + test.replace("@", xl_rowcol_to_cell(top, self.origin + left)),
            "format": self.builder.format(style, True),
        }
        self.sheet.conditional_format(*corners, rule)

    def _strike_if_stale(self, top: int, left: int, rows: int, columns: int) -> None:
        if (corners := self._corners(top, left, rows, columns)) not in self._struck:
            self._struck.add(corners)
            stale = f"{PREFIX} {self.builder.say(MISSING).partition(':')[0]}"
            test = f'AND(LEFT($A$4,{len(stale)})="{stale}",_xlfn.ISFORMULA(@))'
            self.when(top, left, rows, columns, test, styles.STALE)

    def round_long_figures(self, top: int, left: int, rows: int, columns: int) -> None:
        """Show three decimals of a figure that has many, or its cell would shrink it."""
        is_long = "IF(ISNUMBER(@),AND(ABS(@)>0.1,ROUND(@,4)<>@),FALSE)"
        self.when(top, left, rows, columns, is_long, {"num_format": "0.000"})

    def validate(self, top: int, left: int, rows: int, columns: int, rule: dict[str, Any]) -> None:
        self.sheet.data_validation(*self._corners(top, left, rows, columns), rule)

    def _title_block(self, first: "Page | None", subtitle: str) -> None:
        builder = self.builder
        self.put(0, 0, builder.title, styles.TITLE)
        self.put(1, 0, subtitle, styles.LABEL)
        places = (0, 4), (5, 2), (8, 3), (12, 2)
        for (column, span), label, typed in zip(
            places, LABELS, builder.contents.title_block, strict=True
        ):
            self.put(2, column, builder.say(label), styles.TITLE_LABEL)
            style = styles.INPUT | {"align": "left", "num_format": "@"}
            if first:
                self.put(
                    2, column + 1, f'={first.cells(2, column + 1)}&""', styles.TITLE_FIELD, span
                )
            else:
                self.put_input(2, column + 1, typed, style, span)
        self.put(3, 0, STATUS, styles.STATUS, self.columns)
        for test, style in styles.status_colours("$A$4").items():
            self.when(3, 0, 1, self.columns, test, style)

    def heighten(self, top: int, rows: int) -> None:
        """Give some rows room for two lines of small text."""
        self._heights.update(dict.fromkeys(range(top, top + rows), 33))

    def end_printing(self) -> None:
        """Leave the blocks that follow to the screen."""
        self._printed_rows = self.row

    def keep(self, rows: int) -> None:
        """Start a new page unless this many rows still fit, or would not fit there either."""
        while self.row - self._page_top > self._room + 1:
            self._page_top += self._room
            self._breaks.append(self._page_top)
        rows = rows if rows <= self._room else 8
        if self.row + rows - self._page_top > self._room and self.row > self._page_top:
            self._breaks.append(self.row)
            self._page_top = self.row

    def band(self, rows: int, heading: str = "", left: int = 0, extra: int = 0) -> int:
        """Return the first row for a block: on a new page if need be, or `left` beside the last.

        `extra` keeps that many rows on this page, for a taller block that is to stand beside it.
        """
        above = 1 if heading else 0
        rows += above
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
        return self._band_top + above

    def make_room(self, row: int, left: int, titles: Sequence[Any]) -> bool:
        """Give a header row as many lines as its titles need."""
        cells = zip(titles, self.widths[left:], strict=False)
        lines = max((styles.lines_of(title, width) for title, width in cells), default=1)
        if lines > 1:
            if row not in self._heights:
                self._page_top -= lines - 1
            self._heights[row] = max(lines * (ROW - 3) + 2, self._heights.get(row, 0))
        return row in self._heights

    def note(self, text: str, heading: str = "") -> None:
        text = self.builder.say(text)
        lines = math.ceil(len(text) * 6.1 / self.width)
        self.put(self.band(lines, heading), 0, text, styles.NOTE, self.columns, lines)

    def finish(self) -> None:
        sheet, panes = self.sheet, self._panes
        printed, rows = [pane for pane in panes if pane.is_printed], max(pane.row for pane in panes)
        for row in range(rows):
            sheet.set_row_pixels(row, self._heights.get(row, ROW) + 0.01)
        self._strike_if_stale(_TOP, 0, rows + 200, panes[-1].origin + panes[-1].columns)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:CZ99999"})
        sheet.freeze_panes(_TOP - 1, 0)
        seen = sum(pane.width + _GUTTER for pane in panes[:2])
        sheet.set_zoom(max(60, min(100 - (10 if len(printed) > 1 else 0), 100 * _SCREEN // seen)))
        sheet.set_paper(9)
        sheet.set_margins(0.65, 0.3, 0.45, 0.65)
        sheet.set_print_scale(
            min(
                self._zoom
                * self.width
                // max(self.width, pane.width + (_GUTTER if pane.origin else 0))
                for pane in printed
            )
        )
        end = self._printed_rows or self.row
        sheet.set_h_pagebreaks([row for row in self._breaks if row < end - 1])
        sheet.set_v_pagebreaks([pane.origin - 1 for pane in printed[1:]])
        sheet.repeat_rows(0, _TOP - 1)
        last = printed[-1]
        bottom = max(pane._printed_rows or pane.row for pane in printed) - 2
        sheet.print_area(0, 0, bottom, last.origin + last.columns - 1)
        sheet.set_footer(f"&L&9xl-rahmen · &F · &A&R&9{self.builder.say('Page|Seite')} &P / &N")
