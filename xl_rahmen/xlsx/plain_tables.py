"""Plain tables without formulas: CSV files as other programs export them, and our output."""

import csv
import io
from collections.abc import Mapping
from pathlib import Path

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.files import FileError, read_bytes, write_atomically
from xl_rahmen.xlsx.area import LAST_ROW
from xl_rahmen.xlsx.code_pages import decoded
from xl_rahmen.xlsx.text import write_text

MOST_CSV_BYTES = 64 * 2**20
MOST_CELLS = 8_000_000


def read_csv(path: Path, encoding: str | None = None) -> Grid:
    text = decoded(read_bytes(path, MOST_CSV_BYTES), path.name, encoding).rstrip("\x1a")
    lines = text[:20_000].splitlines()
    declared = bool(lines) and lines[0].strip('"').lower().startswith("sep=")
    head = [line for line in lines if line.strip()][:20]
    # A comma may be a decimal mark, so any other separator that most lines have comes first.
    usual = next(
        (mark for mark in "\t;|" if sum(mark in line for line in head) * 2 > len(head)), ","
    )
    separator = lines[0].strip('"')[4:5] or "," if declared else usual
    if text.count(separator) + text.count("\n") > MOST_CELLS:
        raise FileError(f"has more than the limit of {MOST_CELLS:,} cells")
    try:
        rows: Grid = list(
            csv.reader(
                io.StringIO(text, newline=""),
                delimiter=separator,
                skipinitialspace=True,
                strict=False,
            )
        )
    except csv.Error as error:
        raise FileError(f"is not a CSV file: {error}") from None
    if declared:
        rows[0] = []
    filled = [(number, row) for number, row in enumerate(rows, 1) if len(row) > 1]
    for number, row in filled[1:]:
        if any(
            cell.strip()
            for cell in row[
                max(len(filled[0][1]), len(filled[1][1]) if number > filled[1][0] else 0) :
            ]
        ):
            raise FileError(
                f"row {number} has more cells than the header;"
                f' put a value that contains "{separator}" in quotes'
            )
    return rows


def _as_csv_text(cell: Cell) -> Cell:
    """Keep a spreadsheet from taking text for a formula, by a leading apostrophe."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip()[:1] in tuple("=+-@") else cell


def write_tables(path: Path, tables: Mapping[str, Grid]) -> None:
    """Write a sheet for each table; in a CSV file they follow each other under their titles."""
    if path.suffix.lower() == ".csv":
        writer = csv.writer(text := io.StringIO())
        for title, grid in tables.items():
            rows = grid if len(tables) == 1 else [[title], *grid, []]
            writer.writerows([_as_csv_text(cell) for cell in row] for row in rows)
        write_atomically(path, text.getvalue().encode("utf-8-sig", errors="replace"))
    elif path.suffix.lower() == ".xlsx":
        write_atomically(path, _workbook(tables))
    else:
        raise FileError(f"{path}: the name must end in .xlsx or .csv")


def _workbook(tables: Mapping[str, Grid]) -> bytes:
    """Build the file in memory, so that a full disk shows only when it is saved."""
    import xlsxwriter

    if any(len(grid) > LAST_ROW for grid in tables.values()):
        raise FileError("a result has more rows than a sheet holds; write a .csv file")
    workbook = xlsxwriter.Workbook(buffer := io.BytesIO(), {"in_memory": True})
    header_format = workbook.add_format({"bold": True, "bg_color": "#DDE3EA"})
    for title, grid in tables.items():
        sheet = workbook.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        for column, cells in enumerate(zip(*grid[:200], strict=False)):
            longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
            sheet.set_column(column, column, min(max(longest + 2, 12), 110))
        for row, values in enumerate(grid):
            for column, cell in enumerate(values):
                if not isinstance(cell, str):
                    sheet.write(row, column, cell)
                elif cell:
                    write_text(sheet, row, column, cell, None if row else header_format)
    workbook.close()
    return buffer.getvalue()
