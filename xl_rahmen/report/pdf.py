"""A report on A4 pages."""

import io
from collections.abc import Iterator
from html import escape
from typing import Any

from reportlab import platypus
from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics, ttfonts

from xl_rahmen.drawing.figure import LETTER, Figure
from xl_rahmen.report.content import Listing, Report

_LEFT, _RIGHT, _SIZE = 62, 42, 8
_WIDTH = A4[0] - _LEFT - _RIGHT - 12
_INK = HexColor("#1F3552")
_FONTS = (
    ("arial.ttf", "arialbd.ttf"),
    ("Arial.ttf", "Arial Bold.ttf"),
    ("LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"),
    ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
)
_PLAIN = str.maketrans({"𝔐": "M°", "₀": "0", "₁": "1", "₂": "2", "⁴": "^4"})
"""For the signs that these fonts lack."""


def _fonts() -> tuple[str, str]:
    """A font of the computer, which is embedded; or else Helvetica, with Greek from Symbol."""
    for regular, bold in _FONTS:
        try:
            for file in (regular, bold):
                pdfmetrics.registerFont(ttfonts.TTFont(file, file))
        except ttfonts.TTFError:
            continue
        return regular, bold
    return "Helvetica", "Helvetica-Bold"


class _Writer:
    def __init__(self) -> None:
        self.font, self.bold = _fonts()
        body = ParagraphStyle("body", fontName=self.font, fontSize=9, leading=12, spaceBefore=5)
        heading = ParagraphStyle(
            "heading", body, fontName=self.bold, textColor=_INK, spaceBefore=11, spaceAfter=3
        )
        self.styles = {
            "body": body,
            "heading": heading,
            "cell": ParagraphStyle("cell", body, fontSize=_SIZE, leading=_SIZE + 1.6),
            "title": ParagraphStyle("title", heading, fontSize=18, leading=24),
            "chapter": ParagraphStyle("chapter", heading, fontSize=13, leading=16, spaceBefore=18),
            "remark": ParagraphStyle("remark", body, backColor=HexColor("#FFD98A")),
            "alarm": ParagraphStyle(
                "alarm", body, fontName=self.bold, textColor=HexColor("#C62828")
            ),
        }

    def text(self, text: str, style: str) -> Any:
        return platypus.Paragraph(escape(text.translate(_PLAIN)), self.styles[style])

    def figure(self, figure: Figure) -> Any:
        height = _WIDTH / figure.aspect
        drawing = shapes.Drawing(_WIDTH, height)
        for stroke, colour, width in (
            (figure.picture.line, HexColor(figure.colour), 0.6),
            (figure.picture.system, _INK, 1.0),
        ):
            points = [value * height for point in stroke for value in (point.real, point.imag)]
            drawing.add(
                shapes.PolyLine(points, strokeColor=colour, strokeWidth=width, strokeLineJoin=1)
            )
        size = LETTER * _WIDTH
        for place, text, *_ in figure.picture.labels:
            drawing.add(
                shapes.String(
                    place.real * height,
                    place.imag * height - size / 3,
                    text,
                    fontName=self.font,
                    fontSize=size,
                    textAnchor="middle",
                )
            )
        return platypus.KeepTogether([self.text(figure.heading, "heading"), drawing])

    def table(self, table: Listing) -> Iterator[Any]:
        """A wide table goes on in further parts, each with its first column."""
        columns = [[text.translate(_PLAIN)[:600] for text in column] for column in table.columns]
        natural = [
            max(pdfmetrics.stringWidth(text, self.bold, _SIZE) for text in column) + 10
            for column in columns
        ]
        widths = [
            min(max(width, 34), _WIDTH * (0.68 if index else 0.3))
            for index, width in enumerate(natural)
        ]
        groups = [[0]]
        for index in range(1, len(columns)):
            if sum(widths[own] for own in groups[-1]) + widths[index] > _WIDTH:
                groups.append([0])
            groups[-1].append(index)
        for number, group in enumerate(groups):
            cells = [
                [self.text(text, "cell") for text in columns[own]]
                if natural[own] > widths[own]
                else columns[own]
                for own in group
            ]
            style = [
                ("FONT", (0, 0), (-1, -1), self.font, _SIZE),
                ("FONT", (0, 0), (-1, 0), self.bold, _SIZE),
                ("ROWBACKGROUNDS", (0, 0), (-1, 0), [HexColor("#E8EDF4"), white]),
                ("LINEBELOW", (0, 0), (-1, -1), 0.3, HexColor("#C9D1DC")),
                ("VALIGN", (0, 0), (-1, -1), "TOP"),
                *((f"{side}PADDING", (0, 0), (-1, -1), 1.2) for side in ("TOP", "BOTTOM")),
                *((f"{side}PADDING", (0, 0), (-1, -1), 5) for side in ("LEFT", "RIGHT")),
                *(
                    ("ALIGN", (index, 0), (index, -1), "RIGHT")
                    for index, own in enumerate(group)
                    if table.numeric[own]
                ),
            ]
            grid = platypus.LongTable(
                list(map(list, zip(*cells, strict=True))),
                [widths[own] for own in group],
                style=style,
                repeatRows=1,
                hAlign="LEFT",
            )
            both = [
                self.text(
                    table.heading + f" ({number + 1}/{len(groups)})" * (len(groups) > 1), "heading"
                ),
                grid,
            ]
            yield from (
                [platypus.KeepTogether(both)]
                if len(columns[0]) < 30
                else [platypus.CondPageBreak(90), *both]
            )


def render(report: Report) -> bytes:
    writer = _Writer()
    story: list[Any] = []
    for part in report.parts:
        if isinstance(part, Listing):
            story += writer.table(part) if part.columns else []
        elif isinstance(part, Figure):
            story.append(writer.figure(part))
        else:
            story += [platypus.CondPageBreak(380)] * (part.style == "chapter") + [
                writer.text(*part)
            ]

    def footer(canvas: Any, document: Any) -> None:
        canvas.setFont(writer.font, 7.5)
        canvas.drawString(_LEFT + 6, 28, report.footer)
        canvas.drawRightString(
            A4[0] - _RIGHT - 6, 28, f"{report.say('Page|Seite')} {document.page}"
        )

    document = platypus.SimpleDocTemplate(
        buffer := io.BytesIO(),
        pagesize=A4,
        leftMargin=_LEFT,
        rightMargin=_RIGHT,
        topMargin=40,
        bottomMargin=46,
        title=report.title,
        author="",
        creator="xl-rahmen",
    )
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    return buffer.getvalue()
