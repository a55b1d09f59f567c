"""Marks the dates and merged cells of an input range, which its values alone do not show."""

from xl_rahmen.cells.cell import DATE_MARK, MERGED_MARK, Cell, Grid, word
from xl_rahmen.cells.vocabulary import LOADS, MEMBERS, NODES
from xl_rahmen.headless.corrections.values import Place
from xl_rahmen.xlsx.workbook import Workbook


def is_header(cell: Cell) -> bool:
    stem = word(cell).partition("[")[0].strip()
    return any(schema.key(stem) for schema in (MEMBERS, NODES, LOADS))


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
            if word(first) and not is_header(first):
                marks[merge.top + 1, merge.left] = MERGED_MARK
    for (row, column), mark in marks.items():
        if 0 <= row - area.top < len(grid) and 0 <= column - area.left < len(grid[0]):
            grid[row - area.top][column - area.left] = mark
    return grid
