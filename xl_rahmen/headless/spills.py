"""Where a result of several cells goes: into its fixed range, or into the free cells beside it."""

from xl_rahmen.cells.cell import Grid
from xl_rahmen.errors import PREFIX
from xl_rahmen.headless.corrections.values import SPILL
from xl_rahmen.headless.result import PADDING, Result
from xl_rahmen.xlsx.area import LAST_COLUMN, LAST_ROW, Area, Position, address
from xl_rahmen.xlsx.workbook import MOST_ARRAY_CELLS, Sheet


def fit(result: Result, grid: Grid) -> None:
    """Cut a result off at its range's end, as Excel does. One of ours gives a message there."""
    area, height, width = result.area, len(grid), len(grid[0])
    if result.rewritten.ours and (height > area.height or width > area.width):
        message = (
            f"{PREFIX} the result has {height} rows and {width} columns and does not fit "
            f"into {area}; enlarge the array range"
        )
        grid, height, width = [[message]], 1, 1
    rows = [
        row * area.width if width == 1 else row[: area.width] + [PADDING] * (area.width - width)
        for row in grid[: area.height]
    ]
    padding = [[PADDING] * area.width] * (area.height - height)
    result.grid = rows * area.height if height == 1 else rows + padding


class Spills:
    def __init__(self) -> None:
        self._taken: dict[str, set[Position]] = {}
        self._spilt = 0

    def add_sheet(self, sheet: Sheet, typed: list[Position]) -> None:
        taken = self._taken[sheet.name] = set(sheet.formulas)
        taken.update(position for position in typed if sheet.values[position] != "")
        for formula in sheet.formulas.values():
            if formula.area and not formula.dynamic:
                taken.update(formula.area.cells())

    def spill(self, result: Result, grid: Grid) -> None:
        if not result.formula.dynamic and not result.rewritten.ours:
            grid = [grid[0][:1]]
        area = Area.at(result.position, len(grid), len(grid[0]))
        taken = self._taken[result.sheet.name]
        if result.area.size > 1:
            taken.difference_update(list(result.area.cells())[1:])
            self._spilt -= result.area.size
        result.blocked = self._obstacle(area, taken) if area.size > 1 else ""
        if result.blocked:
            area = Area.at(result.position)
            grid = [[f"{PREFIX} {result.blocked}" if result.rewritten.ours else SPILL]]
        elif area.size > 1:
            taken.update(area.cells())
            self._spilt += area.size
        result.area, result.grid = area, grid

    def _obstacle(self, area: Area, taken: set[Position]) -> str:
        is_off = area.bottom > LAST_ROW or area.right > LAST_COLUMN
        if is_off or self._spilt + area.size > MOST_ARRAY_CELLS:
            return (
                f"the result of {area.height} × {area.width} cells passes the edge of the "
                f"sheet, or the limit of {MOST_ARRAY_CELLS:,} cells"
            )
        if blocker := next((cell for cell in list(area.cells())[1:] if cell in taken), None):
            return (
                f"the result does not fit: it needs {area}, but {address(*blocker)} is in "
                "the way; clear that cell"
            )
        return ""
