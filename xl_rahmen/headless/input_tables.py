"""Finds the members, nodes and loads in plain sheets and CSV files."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from xl_rahmen.cells.cell import Grid, word
from xl_rahmen.cells.vocabulary import CASES
from xl_rahmen.files import FileError
from xl_rahmen.xlsx.area import Area
from xl_rahmen.xlsx.plain_tables import MOST_CELLS, TEXT_SUFFIXES, read_csv

if TYPE_CHECKING:
    from xl_rahmen.headless.recalculation import Recalculation
    from xl_rahmen.xlsx.workbook import Sheet

_TITLE_ROWS = 15
ROLES = {
    "members": ("members", "staebe"),
    "nodes": ("nodes", "knoten"),
    "loads": ("loads", "lasten"),
    "cases": ("cases", "lastfaelle"),
}


def filled_cells(
    calculated: "Recalculation", sheet: "Sheet", area: Area | None
) -> tuple[Grid, Area] | None:
    """The part of a range or sheet that is in use, and where that is; merged cells filled."""
    from xl_rahmen.headless.marks import is_header
    from xl_rahmen.headless.remarks import shares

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


def read_sheets(path: Path) -> dict[str, Grid]:
    """A workbook's sheets, and its ranges named like the tables."""
    from xl_rahmen.headless.recalculation import Recalculation

    calculated = Recalculation(path)
    sources: dict[str, tuple[Sheet, Area | None]] = {
        sheet.name: (sheet, None) for sheet in calculated.workbook.sheets.values()
    }
    sources |= {role: place for role in ROLES if (place := calculated.workbook.find(role))}
    found = {title: filled_cells(calculated, *place) for title, place in sources.items()}
    return {title: own[0] for title, own in found.items() if own}


def role_of(title: str) -> str | None:
    words = word(title).replace(".", " ").split()
    return next((role for role, names in ROLES.items() if set(names) & set(words)), None)


def _names_actions(grid: Grid) -> bool:
    titles = (word(cell) for row in grid[:_TITLE_ROWS] for cell in row)
    return any(CASES.headers.get(title) == "Action" for title in titles)


def read_input(paths: Sequence[Path], encoding: str | None = None) -> dict[str, Grid]:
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
                {file.stem: read_csv(file, encoding)}
                if file.suffix.lower() in TEXT_SUFFIXES
                else read_sheets(file)
            )
            for title, grid in tables.items():
                role = role_of(title)
                if role is None or (title != role and role in tables):
                    continue
                if role == "cases" and not (_names_actions(grid) and len(grid) > 1):
                    continue  # notes on the load cases, or a template's table that is not in use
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
