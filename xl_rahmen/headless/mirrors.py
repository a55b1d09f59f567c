"""Cells that repeat an array formula's result one for one, each as `=Sheet!C5`.

Our workbooks show their results in this way, in thousands of cells. They are copied as a block,
which takes a small part of the time that the formula engine would.
"""

from collections import Counter
from typing import NamedTuple

from xl_rahmen.xlsx.area import Area, Position, column_letters, on_sheet
from xl_rahmen.xlsx.workbook import Sheet, Workbook


class Mirror(NamedTuple):
    sheet: Sheet
    cells: list[Position | None]
    """Where each cell of the array is repeated, row by row; None for one that is not."""
    area: Area
    """The array's range, moved to where most of it is repeated."""

    def places(self) -> list[Position]:
        """Return where each cell belongs, by its row and its column: merged cells widen a table."""
        width, area = self.area.width, self.area
        known = [(*divmod(index, width), cell) for index, cell in enumerate(self.cells) if cell]
        rows = {row: cell[0] for row, _, cell in known}
        columns = {column: cell[1] for _, column, cell in known}
        return [
            (rows.get(row, area.top + row), columns.get(column, area.left + column))
            for row in range(area.height)
            for column in range(width)
        ]

    @property
    def box(self) -> Area:
        """All cells that belong to it, which inserted rows may have moved out of `area`."""
        rows, columns = zip(*filter(None, self.cells), strict=True)
        return Area(min(rows), min(columns), max(rows), max(columns))


def find_mirrors(workbook: Workbook) -> dict[tuple[str, Position], Mirror]:
    """Find the fixed arrays of which another sheet repeats most, by sheet name and first cell."""
    plain = {
        formula.text: (sheet.name, position)
        for sheet in workbook.sheets.values()
        for position, formula in sheet.formulas.items()
        if formula.area is None
    }
    mirrors = {}
    for source in workbook.sheets.values():
        for position, formula in source.formulas.items():
            area = formula.area
            if area is None or formula.dynamic or not 1 < area.size < 2 * len(plain):
                continue
            for prefix in (f"{source.name}!", on_sheet(source.name, "")):
                if mirror := _mirror(workbook, plain, prefix, area):
                    mirrors[source.name, position] = mirror
                    break
    return mirrors


def _mirror(
    workbook: Workbook, plain: dict[str, tuple[str, Position]], prefix: str, area: Area
) -> Mirror | None:
    columns = [prefix + column_letters(column) for column in range(area.left, area.right + 1)]
    rows = map(str, range(area.top, area.bottom + 1))
    places = [plain.get(column + row) for row in rows for column in columns]
    if 2 * places.count(None) >= area.size:
        return None
    moves = Counter(
        (place[0], place[1][0] - row, place[1][1] - column)
        for place, (row, column) in zip(places[:400], area.cells(), strict=False)
        if place
    )
    if not moves:
        return None
    ((name, down, right), _), *_ = moves.most_common(1)
    cells = [place[1] if place and place[0] == name else None for place in places]
    moved = Area.at((area.top + down, area.left + right), area.height, area.width)
    return Mirror(workbook.sheets[name.lower()], cells, moved)
