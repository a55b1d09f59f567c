"""No text of a template is cut off by its neighbour, or shrunk until it cannot be read."""

from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from reportlab.pdfbase.pdfmetrics import stringWidth

TEMPLATES = Path(__file__).parents[2] / "workbooks/templates"

NARROWER_THAN_HELVETICA = 0.9
"""That is Calibri, the workbooks' font."""
SMALLEST_POINTS = 7.5


def pixels_needed(cell):
    font = "Helvetica-Bold" if cell.font.b else "Helvetica"
    text = cell.value.encode("ascii", "replace").decode()
    points = stringWidth(text, font, cell.font.sz) * NARROWER_THAN_HELVETICA
    return points * 4 / 3 + 9 * (cell.alignment.indent or 0) + 2


def illegible(sheet):
    widths = {
        column: round(7 * size.width)
        for size in sheet.column_dimensions.values()
        for column in range(size.min, size.max + 1)
    }
    merged = {(area.min_row, area.min_col): area.max_col for area in sheet.merged_cells.ranges}
    for cell in (cell for row in sheet.iter_rows() for cell in row):
        if not isinstance(cell.value, str) or not cell.value.strip() or cell.alignment.wrap_text:
            continue
        if cell.value.startswith("–"):  # it is hidden, and repeated in the heading
            continue
        last, shrinks = merged.get((cell.row, cell.column)), cell.alignment.shrink_to_fit
        runs_on, last = not (last or shrinks), last or cell.column
        while runs_on and last < cell.column + 30 and sheet.cell(cell.row, last + 1).value is None:
            last += 1
        room = sum(widths.get(column, 64) for column in range(cell.column, last + 1))
        if room / pixels_needed(cell) < (SMALLEST_POINTS / cell.font.sz if shrinks else 1):
            yield f"{sheet.title}!{get_column_letter(cell.column)}{cell.row}: {cell.value}"


def templates():
    for path in sorted(TEMPLATES.glob("*.xlsx")):
        marks = () if path.stem in ("beam-de", "hall-de") else pytest.mark.thorough
        yield pytest.param(path, id=path.stem, marks=marks)


@pytest.mark.parametrize("path", list(templates()))
def test_every_text_can_be_read(path):
    sheets = openpyxl.load_workbook(path, data_only=True)
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    assert [text for sheet in visible for text in illegible(sheet)] == []
