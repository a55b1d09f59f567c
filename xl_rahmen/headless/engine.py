"""Calculates every formula of a workbook afresh, on the formualizer engine.

The engine calculates single cells. Results that cover a range are caught on their way out and
laid into the sheet as values, after which the formulas that read them are calculated again.
That keeps Excel's rules for fixed ranges, and has no limit on the size of a spill.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import formualizer

from xl_rahmen.cells.cell import DATE_MARK, MERGED_MARK, Cell, Grid, word
from xl_rahmen.cells.vocabulary import LOADS, MEMBERS, NODES
from xl_rahmen.errors import PREFIX
from xl_rahmen.files import FileError
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import Function, for_host
from xl_rahmen.headless.lifting import ADDED, EACH, each
from xl_rahmen.headless.mirrors import find_mirrors
from xl_rahmen.headless.result import PADDING, Result
from xl_rahmen.headless.rewrite import SPILL, TABLE, Rewriter, Rewritten, Unsupported
from xl_rahmen.xlsx.area import LAST_COLUMN, LAST_ROW, Area, Position, address, on_sheet
from xl_rahmen.xlsx.workbook import MOST_ARRAY_CELLS, ErrorValue, Sheet, Workbook

_HOLD = "XLRAHMEN.HOLD"
_INPUT_TABLES = {"members", "loads", "axles", "spans"}
_ERRORS = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Name": "#NAME?",
    "Null": "#NULL!",
    "Num": "#NUM!",
    "Ref": "#REF!",
    "Value": "#VALUE!",
}
_KINDS = {text: kind for kind, text in _ERRORS.items()}
CIRCULAR = "circular reference: the formula depends on its own result"
_CAUSES = {"Circ": CIRCULAR, "NImpl": "the formula engine lacks a feature that this formula uses"}


def _from_engine(value: Any) -> Any:
    return ErrorValue(_ERRORS.get(value["kind"], "#VALUE!")) if type(value) is dict else value


def _to_engine(value: Any) -> Any:
    return (
        formualizer.LiteralValue.error(_KINDS.get(value, "Value"), None)
        if type(value) is ErrorValue
        else value
    )


def _converted(value: Any, convert: Callable[[Any], Any], kind: type) -> Any:
    if type(value) is not list:
        return convert(value)
    return [list(map(convert, row)) if kind in map(type, row) else row for row in value]


class Engine:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self.results: list[Result] = []
        self._calls: list[dict[str, Cell]] = []
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.date_system = "1904" if workbook.from_1904 else "1900"
        config = formualizer.WorkbookConfig(
            mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings, enable_changelog=False
        )
        self._cells = formualizer.Workbook(config=config)
        self._cells.set_temporal_egress("serial")
        self._rewriter = Rewriter(workbook)
        self._changed: dict[int, Result] = {}
        self._taken: dict[str, set[Position]] = {}
        self._spilt = 0
        self._reads: dict[str, set[Area]] = {
            sheet.name: set() for sheet in workbook.sheets.values()
        }
        self._anywhere = False

    def run(self) -> list[Result]:
        try:
            return self._run()
        finally:
            del self._cells  # it holds our callbacks, in a cycle that the collector cannot see

    def _run(self) -> list[Result]:
        register = partial(self._cells.register_function, min_args=0, max_args=255)
        for name, entry in CATALOGUE.items():
            register(name, partial(self._call, entry))
        for name, callback in (
            (_HOLD, self._hold),
            (TABLE, self._mark),
            (SPILL, self._spill_of),
            (EACH, each),
            *ADDED.items(),
        ):
            register(name, callback, allow_override_builtin=True)
        for sheet in self.workbook.sheets.values():
            self._cells.add_sheet(sheet.name)
        self._prepare_all()
        for sheet in self.workbook.sheets.values():
            self._load_constants(sheet)
        self._load_formulas()
        self._settle()
        for result in self.results:
            self._collect(result)
        return self.results

    def _prepare_all(self) -> None:
        """Every formula, except for the cells of a mirror that no other formula reads."""
        mirrors = find_mirrors(self.workbook)
        for sheet in self.workbook.sheets.values():
            copied = set().union(*(one.cells for one in mirrors.values() if one.sheet is sheet))
            for position in sheet.formulas:
                if position not in copied:
                    self._prepare(sheet, position).mirror = mirrors.get((sheet.name, position))
        for mirror in mirrors.values():
            if self._is_read(mirror.sheet, mirror.box):
                for position in filter(None, mirror.cells):
                    self._prepare(mirror.sheet, position)

    def _prepare(self, sheet: Sheet, position: Position) -> Result:
        formula = sheet.formulas[position]
        area = formula.area if formula.area and not formula.dynamic else Area.at(position)
        result = Result(sheet, position, formula, Rewritten(), area, [[0.0]])
        try:
            result.rewritten = self._rewriter.rewrite(
                sheet, position, formula.text, formula.area is not None
            )
        except Unsupported as refusal:
            self._fail(result, str(refusal), ErrorValue(refusal.value))
        for source, cells in result.rewritten.reads:
            self._reads[source.name].add(cells)
        self._anywhere |= result.rewritten.reads_anywhere
        self.results.append(result)
        return result

    def _fail(self, result: Result, cause: str, value: Cell) -> None:
        result.fault, result.area = (
            cause,
            result.area if result.is_fixed else Area.at(result.position),
        )
        result.grid = [[value] * result.area.width for _ in range(result.area.height)]

    def _is_read(self, sheet: Sheet, area: Area) -> bool:
        return self._anywhere or any(map(area.meets, self._reads[sheet.name]))

    def _load_constants(self, sheet: Sheet) -> None:
        fixed, dynamic = set(sheet.formulas), set[Position]()
        for formula in sheet.formulas.values():
            if formula.area:
                (dynamic if formula.dynamic else fixed).update(formula.area.cells())
        typed = sorted(sheet.values.keys() - fixed - dynamic)
        constants = [(position, sheet.values[position]) for position in typed]
        fixed.update(position for position, value in constants if value != "")
        self._taken[sheet.name] = fixed
        reads = self._reads[sheet.name]
        if not (reads or self._anywhere):
            return
        # Blocks of whole rows, as long as they are mostly filled.
        block: dict[Position, Cell] = {}
        top = left = right = last = 0
        for (row, column), value in constants:
            if block and row > last and (row - top + 1) * (right - left + 1) > 8 * len(block) + 400:
                self._load_block(sheet, Area(top, left, last, right), block)
                block = {}
            top, left, right = (
                (top, min(left, column), max(right, column)) if block else (row, column, column)
            )
            block[row, column], last = value, row
        if block:
            self._load_block(sheet, Area(top, left, last, right), block)

    def _load_block(self, sheet: Sheet, area: Area, block: dict[Position, Cell]) -> None:
        if not self._is_read(sheet, area):
            return
        if area.size > 16 * len(block) + 800:
            for position, value in block.items():
                self._put(sheet, *position, [[value]])
            return
        rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
        self._put(sheet, area.top, area.left, [[block.get((i, j)) for j in columns] for i in rows])

    def _put(self, sheet: Sheet, top: int, left: int, grid: Grid) -> None:
        if grid and grid[0]:
            self._cells.set_values_batch(
                sheet.name, top, left, _converted(grid, _to_engine, ErrorValue)
            )

    def _load_formulas(self) -> None:
        arrays: dict[str, list[Area]] = {name: [] for name in self._reads}
        for result in self.results:
            if result.formula.area and result.formula.area.size > 1:
                arrays[result.sheet.name].append(result.formula.area)
        for index, result in enumerate(self.results):
            if not result.fault:
                # Naming the first cell of each array it reads orders the work and shows cycles.
                first_cells = {
                    on_sheet(sheet.name, address(*array[:2]))
                    for sheet, area in result.rewritten.reads
                    for array in arrays[sheet.name]
                    if area.meets(array)
                }
                text = result.rewritten.text
                is_array = result.rewritten.may_be_array or result.formula.area
                if first_cells or is_array or result.rewritten.ours:
                    text = f"{_HOLD}({','.join([str(index), text, *sorted(first_cells)[:200]])})"
                try:
                    self._cells.set_formula(result.sheet.name, *result.position, f"={text}")
                except Exception as error:
                    self._fail(result, f"the formula cannot be read: {error}", ErrorValue("#NAME?"))
            if result.fault:
                self._put(result.sheet, *result.position, result.grid)

    def _settle(self) -> None:
        for _ in range(len(self.results) + 2):
            try:
                self._cells.evaluate_all()
            except Exception as error:
                raise FileError(f"cannot be calculated: {error}") from None
            changed, self._changed = self._changed, {}
            if not [result for result in changed.values() if self._lay(result)]:
                return
        for result in changed.values():
            self._fail(result, CIRCULAR, ErrorValue("#REF!"))

    def _lay(self, result: Result) -> bool:
        """Lay a result into the sheet, but for its first cell, if any formula reads it."""
        grid, before = result.grid, result.laid or [[None]]
        height, width = max(len(grid), len(before)), max(len(grid[0]), len(before[0]))
        row, column = result.position
        rest = [Area.at((row + 1, column), height - 1, width)] * (height > 1)
        rest += [Area.at((row, column + 1), 1, width - 1)] * (width > 1)
        if grid == before or not any(self._is_read(result.sheet, area) for area in rest):
            return False
        full = [(cells + [None] * width)[:width] for cells in grid + [[]] * (height - len(grid))]
        self._put(result.sheet, row, column + 1, [full[0][1:]])
        self._put(result.sheet, row + 1, column, full[1:])
        result.laid = grid
        return True

    def _call(self, entry: Function, *given: Any) -> Any:
        given = tuple(_converted(value, _from_engine, dict) for value in given)
        value = for_host(entry, given)
        named = {
            argument.name: cell for argument, cell in zip(entry.arguments, given, strict=False)
        }
        if not _INPUT_TABLES.isdisjoint(named) and not isinstance(value, str):
            self._calls.append(named)
        return value

    def _hold(self, index: float, value: Any, *_: Any) -> Any:
        result = self.results[int(index)]
        result.calls, self._calls = self._calls, []
        grid = _converted(value if type(value) is list else [[value]], _from_engine, dict)
        grid = [
            [0.0 if cell is None else cell for cell in row] if None in row else row for row in grid
        ]
        result.fault = _CAUSES.get(value["kind"], "") if type(value) is dict else ""
        if result.is_fixed:
            self._fit(result, grid)
        else:
            self._spill(result, grid)
        self._changed[int(index)] = result
        return _to_engine(result.grid[0][0])

    def _fit(self, result: Result, grid: Grid) -> None:
        area, height, width = result.area, len(grid), len(grid[0])
        if height > area.height or width > area.width:
            message = (
                f"{PREFIX} the result has {height} rows and {width} columns and does not fit "
                f"into {area}; enlarge the array range"
            )
            grid, height, width = [[message]], 1, 1
        rows = [
            row * area.width if width == 1 else row + [PADDING] * (area.width - width)
            for row in grid
        ]
        result.grid = (
            rows * area.height
            if height == 1
            else rows + [[PADDING] * area.width] * (area.height - height)
        )

    def _spill(self, result: Result, grid: Grid) -> None:
        area, taken = (
            Area.at(result.position, len(grid), len(grid[0])),
            self._taken[result.sheet.name],
        )
        if result.area.size > 1:
            taken.difference_update(list(result.area.cells())[1:])
            self._spilt -= result.area.size
        result.area, result.grid = area, grid
        if area.size == 1:
            return
        cause = ""
        if not result.formula.dynamic and not result.rewritten.ours:
            cause = (
                f"the formula gives {area.height} × {area.width} values;"
                " enter it as an array formula"
            )
        elif (
            area.bottom > LAST_ROW
            or area.right > LAST_COLUMN
            or self._spilt + area.size > MOST_ARRAY_CELLS
        ):
            cause = (
                f"the result of {area.height} × {area.width} cells passes the edge of the "
                f"sheet, or the limit of {MOST_ARRAY_CELLS:,} cells"
            )
        elif blocker := next((cell for cell in list(area.cells())[1:] if cell in taken), None):
            cause = (
                f"the result does not fit: it needs {area}, but {address(*blocker)} is in "
                "the way; clear that cell"
            )
        if cause:
            self._fail(
                result,
                cause,
                f"{PREFIX} {cause}" if result.rewritten.ours else ErrorValue("#VALUE!"),
            )
        else:
            taken.update(area.cells())
            self._spilt += area.size

    def _spill_of(self, where: str, *_: Any) -> Any:
        index, *position = map(int, where.split())
        sheet = list(self.workbook.sheets.values())[index]
        grids = (
            result.grid
            for result in self.results
            if result.sheet is sheet and list(result.position) == position
        )
        return _converted(next(grids, ErrorValue("#REF!")), _to_engine, ErrorValue)

    def _mark(self, index: float, value: Any) -> Any:
        """An input range, with the dates and merged cells that its values alone do not show."""
        sheet, area = self._rewriter.tables[int(index)]
        grid = _converted(value if type(value) is list else [[value]], _from_engine, dict)
        marks = {
            cell: f"{DATE_MARK}{self.workbook.date(sheet.values[cell]):%Y-%m-%d}"
            for cell in sheet.dates
            if isinstance(sheet.values.get(cell), float)
        }
        for merge in sheet.merged:
            first = word(sheet.values.get(merge[:2])).partition("[")[0].strip()
            if (
                merge.width == 1
                and first
                and not any(first in schema.headers for schema in (MEMBERS, NODES, LOADS))
            ):
                marks[merge.top + 1, merge.left] = MERGED_MARK
        for (row, column), mark in marks.items():
            if 0 <= row - area.top < len(grid) and 0 <= column - area.left < len(grid[0]):
                grid[row - area.top][column - area.left] = mark
        return _converted(grid, _to_engine, ErrorValue)

    def _collect(self, result: Result) -> None:
        value = self._cells.get_value(result.sheet.name, *result.position)
        if result.fault:
            return
        if type(value) is dict and value["kind"] in _CAUSES:
            self._fail(
                result,
                _CAUSES[value["kind"]],
                ErrorValue("#REF!" if value["kind"] == "Circ" else "#NAME?"),
            )
        elif result.area.size == 1:
            result.grid = [[0.0 if value is None else _from_engine(value)]]
