"""Reads a sheet or a named range as a plain table, and tells which sheets formulas use."""

from xl_rahmen.cells.cell import Grid
from xl_rahmen.files import FileError
from xl_rahmen.headless.marks import is_header
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.sources.percentages import shares
from xl_rahmen.xlsx.area import Area
from xl_rahmen.xlsx.plain_tables import MOST_CELLS
from xl_rahmen.xlsx.workbook import Sheet


def filled_cells(
    calculated: Recalculation, sheet: Sheet, area: Area | None
) -> tuple[Grid, Area] | None:
    """Return the part of a range or sheet that is in use, merged cells filled, and its place."""
    values = dict(calculated.values[sheet.name])
    for cell in sheet.dates:
        if isinstance(values.get(cell), float):
            values[cell] = calculated.workbook.date(values[cell])
    filled = [
        cell
        for cell, value in values.items()
        if value not in (None, "", " ") and (area is None or area.holds(cell))
    ]
    if not filled:
        return None
    rows, columns = zip(*filled, strict=True)
    used = Area(area.top if area else 1, min(columns), max(rows), max(columns))
    if used.size > MOST_CELLS:
        raise FileError(f"{sheet.name} spans more than the limit of {MOST_CELLS:,} cells")
    values.update({cell: f"{100 * values[cell]:.13g}%" for cell in shares(sheet, used)})
    for merge in sheet.merged:
        if merge.width == 1 and not is_header(sheet, merge, used):
            for row in range(merge.top, min(merge.bottom, used.bottom) + 1):
                values[row, merge.left] = values.get(merge[:2])
    grid = [
        [values.get((row, column)) for column in range(used.left, used.right + 1)]
        for row in range(used.top, used.bottom + 1)
    ]
    return grid, used


def sheets_in_use(calculated: Recalculation) -> set[Sheet]:
    """Return the sheets that show our results, and those that other sheets' formulas read."""
    ours = [result for result in calculated.results if result.rewritten.ours]
    showing = {result.sheet for result in ours}
    showing |= {result.mirror.sheet for result in ours if result.mirror}
    links = {
        (result.sheet, sheet)
        for result in calculated.results
        for sheet, _ in result.rewritten.reads
        if sheet is not result.sheet
    }
    return showing | {reader if read in showing else read for reader, read in links}
