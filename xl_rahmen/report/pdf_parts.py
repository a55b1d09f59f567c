"""Texts, figures and tables as ReportLab sets them."""

import math
import re
from collections.abc import Iterator
from html import escape
from typing import Any, NamedTuple

from reportlab import platypus
from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics

from xl_rahmen.drawing.figure import GREY, INK, LETTER, Figure
from xl_rahmen.report.content import Boxes, Listing
from xl_rahmen.report.fonts import Font

LEFT, RIGHT, GAP = 62, 42, 10
WIDTH, WIDTH_ON_ITS_SIDE = (side - LEFT - RIGHT for side in A4)
_SIZE, _LEAST_SIZE, _PADDING, _LONG_TEXT, _SHORT = 7.5, 6.0, 3.5, 110, 26
_FIGURE_WIDTH = 0.56
"""As a share of its height, for which the labels of a picture are placed."""
_RULE = HexColor("#C9D1DC")


class Piece(NamedTuple):
    heading: Any
    body: Any
    width: float
    is_short: bool = True
    """Whether it may stand beside another, and is never cut by a page break."""


class Typesetter:
    def __init__(self, font: Font) -> None:
        self.font, self.bold, self.spelled = font.regular, font.bold, font.spelled
        body = ParagraphStyle("body", fontName=self.font, fontSize=8.5, leading=11, spaceBefore=4)
        heading = ParagraphStyle(
            "heading",
            body,
            fontName=self.bold,
            fontSize=8,
            textColor=HexColor(INK),
            spaceBefore=8,
            spaceAfter=2,
        )
        self.styles = {
            "body": body,
            "small": ParagraphStyle(
                "small", body, fontSize=7, leading=9, textColor=HexColor("#475467")
            ),
            "heading": heading,
            "title": ParagraphStyle("title", heading, fontSize=16, leading=20, spaceAfter=8),
            "chapter": ParagraphStyle("chapter", heading, fontSize=13, leading=16, spaceBefore=16),
            "section": ParagraphStyle("section", heading, fontSize=10, leading=13, spaceBefore=12),
            "passed": ParagraphStyle("passed", body, backColor=HexColor("#DFF3E3")),
            "remark": ParagraphStyle("remark", body, backColor=HexColor("#FFD98A")),
            "alarm": ParagraphStyle(
                "alarm", body, fontName=self.bold, textColor=HexColor("#C62828")
            ),
        }

    def text(self, text: str, style: str) -> Any:
        return platypus.Paragraph(escape(self.spelled(text)[:3000]), self.styles[style])

    def boxes(self, boxes: Boxes) -> Any:
        cells = [
            [self.text(label, "small"), self.text(text[:200], "body")]
            for label, text in boxes.fields
        ]
        shares = [1 / len(cells)] * len(cells) if boxes.is_for_signing else [0.43, 0.17, 0.25, 0.15]
        style = [
            ("GRID", (0, 0), (-1, -1), 0.4, HexColor(GREY)),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ]
        least = [46 if boxes.is_for_signing else 30]
        return platypus.Table(
            [cells],
            [WIDTH * share for share in shares],
            style=style,
            minRowHeights=least,
            spaceBefore=8,
        )

    def figure(self, figure: Figure) -> Piece:
        width, size = (WIDTH - (GAP if figure.share < 1 else 0.0)) * figure.share, LETTER * WIDTH
        size *= min(1.0, _FIGURE_WIDTH / pdfmetrics.stringWidth("0", self.font, 1))
        drawing = shapes.Drawing(width, height := width / figure.aspect)
        for stroke, colour, thickness in figure.lines():
            points = [value * height for point in stroke for value in (point.real, point.imag)]
            look = {
                "strokeColor": HexColor(colour),
                "strokeWidth": 0.6 * thickness,
                "strokeLineJoin": 1,
            }
            drawing.add(shapes.PolyLine(points, **look))
        font = {"fontName": self.font, "fontSize": size, "textAnchor": "middle"}
        for label in figure.picture.labels:
            text = shapes.Group(shapes.String(0, -size / 3, self.spelled(label.text), **font))
            text.translate(label.at.real * height, label.at.imag * height)
            text.rotate(label.angle)
            drawing.add(text)
        return Piece(self.text(figure.heading, "heading"), drawing, width)

    def tables(self, table: Listing) -> Iterator[Piece]:
        """Fit a table: texts wrap, then the type shrinks, the page turns, and last it is cut."""
        columns = [[self.spelled(text)[:1500] for text in column] for column in table.columns]
        for column in columns:
            column[0] = column[0].replace(" [", "\n[").replace(": ", ":\n")
        if sum(map(self._width, columns)) > WIDTH:
            for column, numeric in zip(columns, table.numeric, strict=True):
                is_header_wider = numeric or max(map(len, column)) == len(column[0])
                is_broken = is_header_wider and "\n" not in column[0]
                column[0] = (
                    re.sub(r"(?<=\S\S) ", "\n", column[0], count=1) if is_broken else column[0]
                )
        natural = [self._width(column) for column in columns]
        least = [
            width if numeric else min(width, _LONG_TEXT)
            for width, numeric in zip(natural, table.numeric, strict=True)
        ]
        shrunk, groups = _LEAST_SIZE / _SIZE, [[0]]
        for index in range(1, len(columns)):
            if (
                sum(least[column] for column in groups[-1]) + least[index]
            ) * shrunk > WIDTH_ON_ITS_SIDE:
                groups.append([0])
            groups[-1].append(index)
        for number, group in enumerate(groups):
            needed, wished = (sum(sizes[index] for index in group) for sizes in (least, natural))
            room = WIDTH if needed * shrunk <= WIDTH else WIDTH_ON_ITS_SIDE
            scale = min(1.0, room / needed)
            share = (
                min(1.0, (room / scale - needed) / (wished - needed)) if wished > needed else 0.0
            )
            widths = [
                scale * (least[column] + share * (natural[column] - least[column]))
                for column in group
            ]
            cells = [
                self._wrapped(columns[column], _SIZE * scale)
                if width < natural[column] * scale - 0.01
                else columns[column]
                for column, width in zip(group, widths, strict=True)
            ]
            heading = table.heading + (f" ({number + 1}/{len(groups)})" if len(groups) > 1 else "")
            yield self._set(
                heading, cells, widths, [table.numeric[column] for column in group], _SIZE * scale
            )

    def _width(self, column: list[str]) -> float:
        head = (pdfmetrics.stringWidth(line, self.bold, _SIZE) for line in column[0].split("\n"))
        body = (pdfmetrics.stringWidth(text, self.font, _SIZE) for text in column[1:])
        return max(16, *head, *body) + 2 * _PADDING + 0.5

    def _wrapped(self, column: list[str], size: float) -> list[Any]:
        plain = ParagraphStyle("cell", fontName=self.font, fontSize=size, leading=1.2 * size)
        head = ParagraphStyle("head", plain, fontName=self.bold)
        return [
            platypus.Paragraph(escape(text), plain if row else head)
            for row, text in enumerate(column)
        ]

    def _set(
        self,
        heading: str,
        cells: list[list[Any]],
        widths: list[float],
        numeric: list[bool],
        size: float,
    ) -> Piece:
        """Set a table. A long, narrow one runs on in further columns of the page."""
        rows, count = len(cells[0]) - 1, len(cells)
        folds = max(1, min(int((WIDTH + GAP) / (sum(widths) + GAP)), rows // 8)) if rows > 14 else 1
        height, style = math.ceil(rows / folds), list[tuple[Any, ...]]()
        folded: list[list[Any]] = []
        for fold in range(folds):
            first, last = len(folded), len(folded) + count - 1
            for column in cells:
                part = column[1 + fold * height : 1 + (fold + 1) * height]
                folded.append([column[0], *part, *[""] * (height - len(part))])
            folded.append([""] * (height + 1))
            style += [
                ("BACKGROUND", (first, 0), (last, 0), HexColor("#E8EDF4")),
                ("LINEBELOW", (first, 0), (last, -1), 0.3, _RULE),
                *(
                    ("ALIGN", (at, 0), (at, -1), "RIGHT")
                    for at, is_numeric in enumerate(numeric, first)
                    if is_numeric
                ),
            ]
        style += [
            ("FONT", (0, 0), (-1, -1), self.font, size, 1.15 * size),
            ("FONT", (0, 0), (-1, 0), self.bold, size, 1.15 * size),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            *((f"{side}PADDING", (0, 0), (-1, -1), 0.7) for side in ("TOP", "BOTTOM")),
            *(
                (f"{side}PADDING", (0, 0), (-1, -1), _PADDING * size / _SIZE)
                for side in ("LEFT", "RIGHT")
            ),
        ]
        spread = ([*widths, GAP] * folds)[:-1]
        grid = platypus.LongTable(
            list(map(list, zip(*folded[:-1], strict=True))),
            spread,
            style=style,
            repeatRows=1,
            hAlign="LEFT",
        )
        title = pdfmetrics.stringWidth(heading, self.bold, 8)
        return Piece(
            self.text(heading, "heading"),
            grid,
            max(sum(spread), min(title + 1, 250)),
            height <= (_SHORT if sum(spread) < 0.8 * WIDTH else _SHORT // 2),
        )
