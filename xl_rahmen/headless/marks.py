"""Marks the dates and merged cells of an input range, which its values alone do not show."""

from xl_rahmen.cells.cell import DATE_MARK, MERGED_MARK, Grid, word
from xl_rahmen.cells.vocabulary import LOADS, MEMBERS, NODES
from xl_rahmen.headless.corrections.values import Place
from xl_rahmen.xlsx.area import Area
from xl_rahmen.xlsx.workbook import Sheet, Workbook


def is_header(sheet: Sheet, merge: Area, table: Area) -> bool:
    """Tell a header by its whole row, since a load case may well be called G or E."""
    row = (sheet.values.get((merge.top, column)) for column in range(table.left, table.right + 1))
    stems = [word(cell).partition("[")[0].strip() for cell in row if word(cell)]
    known = sum(any(schema.key(stem) for schema in (MEMBERS, NODES, LOADS)) for stem in stems)
    return known >= min(2, len(stems)) and not any(stem[:1].isdigit() for stem in stems)


def marked(workbook: Workbook, place: Place, grid: Grid) -> Grid:
    sheet, area = place
    marks = {
        cell: f"{DATE_MARK}{workbook.date(sheet.values[cell]):%Y-%m-%d}"
        for cell in filter(area.holds, sheet.dates)
        if isinstance(sheet.values.get(cell), float)
    }
    for merge in sheet.merged:
        if merge.width == 1 and merge.meets(area):
            first = sheet.values.get(merge[:2])
            if word(first) and not is_header(sheet, merge, area):
                marks[merge.top + 1, merge.left] = MERGED_MARK
    for (row, column), mark in marks.items():
        if 0 <= row - area.top < len(grid) and 0 <= column - area.left < len(grid[0]):
            grid[row - area.top][column - area.left] = mark
    return grid
