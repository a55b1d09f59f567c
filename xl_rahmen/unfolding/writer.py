"""Writes the sheets of an unfolding to a file."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import xl_range_abs

from xl_rahmen.builders import styles
from xl_rahmen.builders.anchors import with_fixed_sizes
from xl_rahmen.builders.builder import CREATED, Builder
from xl_rahmen.builders.charts import hide_axes, label_series, line_series
from xl_rahmen.drawing.figure import COLOURS, INK
from xl_rahmen.unfolding.algebra import Expression, formula
from xl_rahmen.unfolding.book import Unfolding
from xl_rahmen.unfolding.diagram import Chart
from xl_rahmen.unfolding.layout import Leaf, Panel, Reach, Spot
from xl_rahmen.xlsx.text import write_text

Results = Mapping[str, Mapping[tuple[int, int], Any]]
"""By sheet, and by row and column from 1."""
_TOP, _COLUMN, _LEAST_COLUMNS, _CHART_WIDTH = 4, 70, 10, 690
_FIXED = styles.CELL | {"bg_color": "#F2F4F7", "align": "center"}
_RULE = {"font_color": styles.GREY, "italic": True, "font_size": 9}
_PAPER = {False: (690, 1030), True: (1010, 690)}
"""A4 within its margins in pixels, upright and on its side."""
_LEAST_ZOOM = 0.6
_STATUS = "$A$3"
_COUNTS = ("p",)
_NUMBERED = re.compile(r" (from|to)\|.*|^(max|min) |(?<=^[𝔐ALHVac])[12]$|(?<=^R)[HV]$")


class BookWriter:
    def __init__(
        self, book: Unfolding, chart: Chart, heading: Sequence[str], results: Results
    ) -> None:
        """Start a workbook. `heading` holds the title, and what the title block says."""
        self.book, self.chart, self.heading, self.results = book, chart, heading, results
        self.builder = Builder(book.language)
        self.leaves = [
            leaf for leaf in book.leaves if any(panel.is_needed for panel in leaf.panels)
        ]
        self.sheets = {
            leaf.name: self.builder.xlsx.add_worksheet(leaf.name) for leaf in self.leaves
        }
        self.rows = {leaf.name: self._place(leaf) for leaf in self.leaves}

    def _place(self, leaf: Leaf) -> int:
        leaf.panels = [panel for panel in leaf.panels if panel.is_needed]
        row = _TOP + (2 if leaf is self.book.input else 0)
        for panel in leaf.panels:
            shown = [key for key in panel.columns if key in panel.used]
            panel.places = {key: index for index, key in enumerate(shown)}
            panel.top = row + 1 + len(panel.rules)
            row = panel.top + len(panel.lines) + 2
        return row

    def to_bytes(self) -> bytes:
        xlsx, sizes = self.builder.xlsx, []
        for name, term in self.book.names.items():
            reach = self._reach(term)
            xlsx.define_name(name, f"={reach.panel.leaf.name}!{xl_range_abs(*reach.corners())}")
        for leaf in self.leaves:
            sizes += self._sheet(leaf)
        xlsx.set_properties({"title": self.heading[0], "created": CREATED})
        return with_fixed_sizes(self.builder.saved(), [[size] for size in sizes])

    @staticmethod
    def _reach(term: Expression) -> Reach:
        (part,) = term.parts
        assert isinstance(part, Reach | Spot)
        return part if isinstance(part, Reach) else part.reach

    def _write(self, leaf: Leaf, row: int, column: int, content: Any, style: styles.Style) -> None:
        sheet, look = self.sheets[leaf.name], self.builder.format(style)
        if isinstance(content, Expression):
            result = self.results.get(leaf.name, {}).get((row + 1, column + 1), 0)
            sheet.write_formula(row, column, f"={content.text(leaf)}", look, result)
        elif isinstance(content, str):
            write_text(sheet, row, column, content, look)
        else:
            sheet.write(row, column, content, look)

    def _sheet(self, leaf: Leaf) -> list[tuple[int, int]]:
        book, sheet = self.book, self.sheets[leaf.name]
        widths, rows = self._widths(leaf), self.rows[leaf.name]
        for column, width in enumerate(widths):
            sheet.set_column_pixels(column, column, width)
        sheet.set_default_row(0.75 * styles.ROW)
        self._head(leaf, len(widths))
        for panel in leaf.panels:
            self._panel(panel, len(widths))
        starts, sizes = [panel.top - len(panel.rules) - 1 for panel in leaf.panels], []
        rows_printed = rows if leaf.panels[-1].is_printed else starts.pop()
        if leaf is book.checks:
            self._heading(
                leaf, rows, "Moments, on the tension side|Momente, auf der Zugseite", len(widths)
            )
            sizes.append(self._insert_chart(sheet, rows + 1, 0))
            starts.append(rows)
            rows_printed = rows = rows + 2 + sizes[0][1] // styles.ROW
        elif leaf is book.input:
            sizes.append(self._insert_chart(sheet, _TOP + 2, len(widths) + 1))
        if leaf is not book.input and leaf is not book.watch:
            self._when(sheet, (_TOP, 0, rows, len(widths)), styles.is_wrong(_STATUS), styles.STALE)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD99999"})
        sheet.freeze_panes(_TOP - 1, 0)
        if leaf is book.input or leaf is book.watch:
            sheet.protect("", {"format_columns": True, "format_cells": True})
        self._set_up(leaf, widths, [*starts, rows_printed]) if leaf.is_printed else sheet.hide()
        return sizes

    def _widths(self, leaf: Leaf) -> list[int]:
        widths = [_COLUMN] * max(_LEAST_COLUMNS, *(len(panel.places) for panel in leaf.panels))
        for panel in leaf.panels:
            for key, column in list(panel.places.items())[:-1]:
                texts = [line.spots[key].content for line in panel.lines if key in line.spots]
                needed = max(map(styles.width_of, [self._title(panel, key), *texts])) + 6
                widths[column] = max(widths[column], min(int(needed), 130))
        return widths

    def _title(self, panel: Panel, key: str) -> Any:
        return panel.titles[key] if key in panel.titles else self.book.say(key)

    def _when(self, sheet: Any, cells: tuple[int, ...], test: str, style: styles.Style) -> None:
        rule = {"type": "formula", "criteria": f"={test}"}
        sheet.conditional_format(*cells, rule | {"format": self.builder.format(style, True)})

    def _head(self, leaf: Leaf, columns: int) -> None:
        book, sheet, say = self.book, self.sheets[leaf.name], self.book.say
        self._write(
            leaf, 0, 0, f"{self.heading[0]} · {say(leaf.title)}", styles.TITLE | {"font_size": 14}
        )
        units = (
            f"Units: {book.units}|Einheiten: {book.units}"
            if book.units
            else "Units as typed|Einheiten wie eingegeben"
        )
        case = formula(f'"{say("Load case|Lastfall")}: "&{{}}&". {say(units)}."', book.combination)
        self._write(leaf, 1, 0, case, styles.LABEL)
        sheet.merge_range(2, 0, 2, columns - 1, "", self.builder.format(styles.STATUS))
        self._write(leaf, 2, 0, book.status, styles.STATUS)
        for row, height in ((0, 26), (2, 34), (3, 8)):
            sheet.set_row_pixels(row, height)
        for test, style in styles.status_colours(_STATUS).items():
            self._when(sheet, (2, 0, 2, columns - 1), test, style)
        if leaf is book.input:
            advice = (
                "Yellow cells may be changed. Grey ones are fixed:"
                " the formulas were made for them.|"
                "Gelbe Zellen sind änderbar. Graue sind fest: für sie wurden die Formeln erzeugt."
            )
            self._write(leaf, _TOP, 0, " · ".join(self.heading[1:]) or None, {"bold": True})
            self._write(leaf, _TOP + 1, 0, say(advice), _RULE)

    def _heading(self, leaf: Leaf, row: int, text: str, columns: int) -> None:
        for column in range(columns):
            self._write(leaf, row, column, None if column else self.book.say(text), styles.HEADING)

    def _panel(self, panel: Panel, columns: int) -> None:
        leaf, first = panel.leaf, panel.top - len(panel.rules)
        self._heading(leaf, first - 1, panel.heading, columns)
        for row, rule in enumerate(panel.rules, first):
            self._write(leaf, row, 0, self.book.say(rule), _RULE)
        looks = self._looks(panel)
        for key, column in panel.places.items():
            spots = [line.spots.get(key) for line in panel.lines]
            title, is_input = self._title(panel, key), leaf is self.book.input
            if title is None and not any(spots):
                continue
            is_label = any(spot and spot.is_label for spot in spots)
            align = {
                "align": "center" if is_input else "left" if is_label else "right",
                "shrink": True,
            }
            indent = {"indent": 1} if is_label and column else {}
            self._write(leaf, panel.top, column, title, styles.HEADER | align | indent)
            for row, spot in enumerate(spots, panel.top + 1):
                style = styles.CELL | (align | indent if is_label else looks[key])
                if (is_label or leaf is self.book.watch) and column == len(panel.places) - 1:
                    style = {"align": "left"} | indent
                if spot and spot.is_tiny:
                    style |= styles.signed_style(1e-6, 2)
                if spot and is_input:
                    style = styles.INPUT | {"locked": False} if spot.is_open else _FIXED
                if spot and spot.choices:
                    rule_of = {"validate": "list", "source": list(spot.choices)}
                    self.sheets[leaf.name].data_validation(row, column, row, column, rule_of)
                self._write(leaf, row, column, spot and spot.content, style)

    def _looks(self, panel: Panel) -> dict[str, styles.Style]:
        """Choose formats with five digits in each kind's largest value, and 0 for noise."""
        results, largest = self.results.get(panel.leaf.name, {}), dict[str, float]()
        kinds = {
            key: "A" if panel.is_matrix and key != "B" else _NUMBERED.sub("", key)
            for key in panel.places
        }
        for key, column in panel.places.items():
            rows = range(
                panel.top + 2, panel.top + 2 + len(panel.lines) - (panel.is_matrix and "d" in kinds)
            )
            biggest = styles.largest_of(results.get((row, column + 1)) for row in rows)
            largest[kinds[key]] = max(largest.get(kinds[key], 0.0), biggest)
        looks = {key: styles.signed_style(largest[kind], 5) for key, kind in kinds.items()}
        return looks | dict.fromkeys(_COUNTS, styles.fixed(0))

    def _insert_chart(self, sheet: Any, row: int, column: int) -> tuple[int, int]:
        aspect, system, curve, labels = self.chart
        chart = self.builder.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
        for panel, colour, width in ((curve, COLOURS["M"], 1.25), (system, INK, 1.75)):
            rows = range(panel.top + 1, panel.top + len(panel.lines))
            line_series(
                chart,
                panel.leaf.name,
                panel.places["X"],
                panel.places["Y"],
                rows,
                colour,
                width,
                panel.top,
            )
        for label_row in range(labels.top + 1, labels.top + 1 + len(labels.lines)):
            cells = [(label_row, labels.places[key]) for key in ("Text", "X", "Y")]
            label_series(chart, labels.leaf.name, *cells)
        hide_axes(chart, aspect)
        size = _CHART_WIDTH, round(_CHART_WIDTH / aspect)
        chart.set_title({"none": True})
        chart.set_chartarea({"border": {"none": True}})
        chart.set_size({"width": size[0], "height": size[1]})
        sheet.insert_chart(row, column, chart, {"description": self.book.say("Moments|Momente")})
        return size

    def _set_up(self, leaf: Leaf, widths: list[int], starts: list[int]) -> None:
        """Set a sheet up for print: a page break cuts only a table that is longer than a page."""
        sheet, is_wide = self.sheets[leaf.name], sum(widths) > 1000
        paper = _PAPER[is_wide]
        zoom = max(min(1.0, paper[0] / sum(widths)), _LEAST_ZOOM)
        room, top, breaks = int(paper[1] / zoom / styles.ROW) - _TOP - 2, _TOP, []
        for start, end in zip(starts, starts[1:], strict=False):
            if end - top > room and end - start <= room:
                breaks.append(top := start)
            while end - top > room:
                breaks.append(top := top + room)
        sheet.set_landscape() if is_wide else sheet.set_portrait()
        sheet.set_paper(9)
        sheet.set_margins(0.65, 0.3, 0.45, 0.65)
        sheet.set_print_scale(math.floor(98 * zoom))
        sheet.set_h_pagebreaks([row for row in breaks if row < starts[-1] - 1])
        sheet.repeat_rows(0, _TOP - 1)
        sheet.print_area(0, 0, starts[-1] - 2, len(widths) - 1)
        if zoom * sum(widths) > paper[0] + 1:
            sheet.repeat_columns(0)
        sheet.set_footer(f"&L&9xl-rahmen · &F · &A&R&9{self.book.say('Page|Seite')} &P / &N")
