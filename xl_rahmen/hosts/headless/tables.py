"""Plain tables in CSV files and sheets, as other programs export them and as we write them."""

import codecs
import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path

from xl_rahmen.hosts.files import FileError, read_bytes, write_atomically
from xl_rahmen.hosts.headless.area import Area
from xl_rahmen.sheet.cells import Cell, Grid, word

MOST_CSV_BYTES = 64 * 2**20
_MOST_CELLS = 8_000_000
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
ROLES = {
    "members": ("members", "staebe"),
    "nodes": ("nodes", "knoten"),
    "loads": ("loads", "lasten"),
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in data[:200]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:  # Excel's "CSV" on Windows; a wrong guess can only misspell an id
        return data.decode("cp1252", errors="replace")


def read_csv(path: Path) -> Grid:
    text = _decoded(read_bytes(path, MOST_CSV_BYTES)).rstrip("\x1a")
    lines = text[:20_000].splitlines()
    declared = bool(lines) and lines[0].strip('"').lower().startswith("sep=")
    head = [line for line in lines if line.strip()][:20]
    # A comma may be a decimal mark, so any other separator that most lines have comes first.
    usual = next(
        (mark for mark in "\t;|" if sum(mark in line for line in head) * 2 > len(head)), ","
    )
    separator = lines[0].strip('"')[4:5] or "," if declared else usual
    if text.count(separator) + text.count("\n") > _MOST_CELLS:
        raise FileError(f"has more than the limit of {_MOST_CELLS:,} cells")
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
            for cell in row[max(len(filled[0][1]), len(filled[1][1]) * (number > filled[1][0])) :]
        ):
            raise FileError(
                f"row {number} has more cells than the header;"
                f' put a value that contains "{separator}" in quotes'
            )
    return rows


def read_sheets(path: Path) -> dict[str, Grid]:
    """A workbook's sheets, and its ranges named like the three tables; merged cells filled."""
    from xl_rahmen.hosts.headless.book import Sheet
    from xl_rahmen.hosts.headless.recalculation import Recalculation

    calculated = Recalculation(path)
    book, found = calculated.book, {}
    sources: dict[str, tuple[Sheet, Area | None]] = {
        sheet.name: (sheet, None) for sheet in book.sheets.values()
    }
    sources |= {role: place for role in ROLES if (place := book.find(role))}
    for title, (sheet, area) in sources.items():
        values = dict(calculated.values[sheet.name])
        values.update(
            {
                cell: book.date(values[cell])
                for cell in sheet.dates
                if isinstance(values.get(cell), float)
            }
        )
        filled = [
            cell
            for cell, value in values.items()
            if value not in (None, "", " ") and (area is None or area.holds(cell))
        ]
        if not filled:
            continue
        rows, columns = zip(*filled, strict=True)
        used = Area(area.top if area else 1, min(columns), max(rows), max(columns))
        if used.size > _MOST_CELLS:
            raise FileError(f"{title} spans more than the limit of {_MOST_CELLS:,} cells")
        for merge in sheet.merged:
            if merge.width == 1 and not _is_header(values.get(merge[:2])):
                values.update(
                    {
                        (row, merge.left): values.get(merge[:2])
                        for row in range(merge.top, min(merge.bottom, used.bottom) + 1)
                    }
                )
        found[title] = [
            [values.get((row, column)) for column in range(used.left, used.right + 1)]
            for row in range(used.top, used.bottom + 1)
        ]
    return found


def _is_header(cell: Cell) -> bool:
    from xl_rahmen.sheet.vocabulary import LOADS, MEMBERS, NODES

    return any(
        word(cell).partition("[")[0].strip() in schema.headers for schema in (MEMBERS, NODES, LOADS)
    )


def role_of(title: str) -> str | None:
    words = word(title).replace(".", " ").split()
    return next((role for role, names in ROLES.items() if set(names) & set(words)), None)


def read_input(paths: Sequence[Path]) -> dict[str, Grid]:
    """The members, nodes and loads in workbooks, CSV files or folders of CSV files."""
    files = [
        file
        for path in paths
        for file in (
            sorted(
                p for p in path.iterdir() if p.suffix.lower() in TEXT_SUFFIXES and role_of(p.stem)
            )
            if path.is_dir()
            else [path]
        )
    ]
    found: dict[str, Grid] = {}
    for file in files:
        try:
            tables = (
                {file.stem: read_csv(file)}
                if file.suffix.lower() in TEXT_SUFFIXES
                else read_sheets(file)
            )
            for title, grid in tables.items():
                role = role_of(title)
                if role is None or (title != role and role in tables):
                    continue
                if role in found:
                    raise FileError(f"holds a second table of {role}; keep one")
                found[role] = grid
        except FileError as error:
            raise FileError(f"{file}: {error}") from None
    if missing := [role for role in ("members", "loads") if role not in found]:
        raise FileError(
            f"found no table of {missing[0]}; name the sheets or CSV files members, nodes and loads"
        )
    return found


def _as_csv_text(cell: Cell) -> Cell:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip()[:1] in tuple("=+-@") else cell


def write_tables(path: Path, tables: Mapping[str, Grid]) -> None:
    """A sheet for each table; in a CSV file they follow each other under their titles."""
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
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill

    from xl_rahmen.hosts.headless.area import LAST_ROW, column_letters
    from xl_rahmen.hosts.headless.store import xml_text

    if any(len(grid) > LAST_ROW for grid in tables.values()):
        raise FileError("a result has more rows than a sheet holds; write a .csv file")
    book = openpyxl.Workbook(write_only=True)
    for title, grid in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for number, column in enumerate(zip(*grid[:200], strict=False), 1):
            longest = max((len(cell) for cell in column if isinstance(cell, str)), default=0)
            sheet.column_dimensions[column_letters(number)].width = min(max(longest + 2, 12), 110)
        for number, row in enumerate(grid):
            cells = list(row)
            for index, value in enumerate(row):
                if isinstance(value, str):
                    cells[index] = cell = WriteOnlyCell(sheet, xml_text(value) or None)
                    cell.data_type = "s"  # never a formula, whatever it starts with
                    if not number:
                        cell.font, cell.fill = (
                            Font(bold=True),
                            PatternFill("solid", fgColor="DDE3EA"),
                        )
            sheet.append(cells)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
