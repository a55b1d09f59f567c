"""The hidden sheet with all array formulas, and the status that is drawn from them.

LibreOffice keeps the stored value of an ordinary formula, but recalculates an array formula on
opening, which needs the add-in. So pages and charts never hold an array: they repeat its cells.
For the same reason no repeated cell is empty text, which LibreOffice takes for "not calculated".
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xl_rahmen.builders import cell_notes
from xl_rahmen.builders.stacks import Stack, as_call, can_be_stacked, stack_width
from xl_rahmen.errors import PREFIX
from xl_rahmen.functions.stack import DIGITS, NUMBERS_IN_A_TEXT, packed_rows

FORMULAS, DATA, LISTS = "Formulas", "Data", "Lists"
STATUS = f"={FORMULAS}!$A$1"
_LONG = 1800
_VALUES = 2
"""The column of the stacks' values, after those of the status and the helpers."""
_TOP = 1
"""The row of every array's first cell, below its title."""


class ArrayFormula(NamedTuple):
    """An array formula and its place."""

    title: str
    formula: str
    left: int
    rows: int
    columns: int
    top: int = _TOP

    @property
    def cells(self) -> str:
        bottom, right = self.top + self.rows - 1, self.left + self.columns - 1
        return f"{FORMULAS}!{xl_range_abs(self.top, self.left, bottom, right)}"

    def cell(self, row: int = 0, column: int = 0) -> str:
        return f"{FORMULAS}!{xl_rowcol_to_cell(self.top + row, self.left + column)}"


class _Charted(NamedTuple):
    """What a chart reads: an array, and the formulas that lay it out on the sheet `DATA`."""

    source: ArrayFormula
    cells: list[list[str]]


def _repeated(source: ArrayFormula, guarded: range) -> list[list[str]]:
    """Repeat an array, and keep a message that fills it out of the `guarded` rows."""
    rows = [[source.cell(row, at) for at in range(source.columns)] for row in range(source.rows)]
    for row in guarded:
        rows[row][0] = f'IF(ISNUMBER({source.cell(1)}),{source.cell(row)}," ")'
    return rows


def _unpacked(source: ArrayFormula, rows: int, labels: range) -> list[list[str]]:
    """Lay a packed drawing out in two columns again, with its coordinates in thousandths."""

    def coordinate(number: int) -> str:
        text, place = divmod(number, NUMBERS_IN_A_TEXT)
        return f"VALUE(MID({source.cell(1 + len(labels) + text)},{1 + DIGITS * place},{DIGITS}))"

    return [[source.cell(), '"y"']] + [
        [source.cell(1 + row - labels.start)]
        if row in labels
        else [coordinate(2 * row - 2), coordinate(2 * row - 1)]
        for row in range(1, rows)
    ]


class Formulas:
    def __init__(self, language: str, may_stack: bool = False) -> None:
        self._language, self._may_stack = language, may_stack
        self.sources: list[ArrayFormula] = []
        """The arrays that stand alone."""
        self._stacks: dict[int, Stack] = {}
        self._values: list[str] = []
        """The formulas of the single values that the stacks take."""
        self._free_column = _VALUES + 1
        self._charted: dict[str, _Charted] = {}
        self.inputs: list[cell_notes.Input] = []
        self.watched: list[str] = []
        """Formulas that give a message if something is wrong, most urgent first."""
        self.remarks: list[str] = []
        """Cells that hold a remark, or else a space."""
        self.of_members: tuple[str, str] | None = None
        """The cells with the verdict on the members, and with the number of those that fail."""
        self.helpers: list[str] = []
        """Ordinary formulas that arrays take as arguments."""
        self.lists: list[Sequence[str]] = []

    def helper(self, formula: str) -> str:
        self.helpers.append(formula)
        return f"{FORMULAS}!$B${len(self.helpers)}"

    def listed(self, words: Sequence[str]) -> str:
        """Return the cells of a drop-down list that is too long to stand in its rule."""
        if words not in self.lists:
            self.lists.append(words)
        column = self.lists.index(words)
        return f"{LISTS}!{xl_range_abs(0, column, len(words) - 1, column)}"

    def _columns(self, count: int) -> int:
        """Reserve columns and an empty one after them, and return the first."""
        self._free_column += count + 1
        return self._free_column - count - 1

    def add(self, title: str, formula: str, rows: int, columns: int) -> ArrayFormula:
        """Add an array that stands alone, so that other formulas of ours may read it."""
        self.sources.append(ArrayFormula(title, formula, self._columns(columns), rows, columns))
        return self.sources[-1]

    def single(self, title: str, formula: str) -> str:
        """Return the cell of a formula of ours that gives one value, or a space if it has none.

        The tables that take it then say why; an error would stop their whole stack.
        """
        formula = f'IFERROR({formula}," ")'
        same = (source for source in self.sources if source.formula == formula)
        return (next(same, None) or self.add(title, formula, 1, 1)).cell()

    def stacks(self, formula: str) -> bool:
        return self._may_stack and can_be_stacked(formula)

    def shown(self, title: str, formula: str, rows: int, columns: int) -> ArrayFormula:
        """Add an array that is only looked at. Where it can, it shares its call with others."""
        if not self.stacks(formula):
            return self.add(title, formula, rows, columns)
        if (width := stack_width(columns)) not in self._stacks:
            self._stacks[width] = Stack(self._columns(width + 3))
        stack = self._stacks[width]
        source = ArrayFormula(title, formula, stack.left, rows, columns, _TOP + stack.rows)
        stack.calls.append((rows, columns, as_call(formula, self._number_of)))
        return source

    def _number_of(self, formula: str) -> int:
        """Make a formula one of the stacks' values, and return its number among them."""
        if "RAHMEN_" in formula:
            formula = self.single("Choice", formula)
        elif formula.isidentifier():  # a formula would make 0 of an empty cell
            formula = f'IF(ISBLANK({formula})," ",{formula})'
        if formula not in self._values:
            self._values.append(formula)
        return self._values.index(formula) + 1

    def for_chart(
        self,
        title: str,
        formula: str,
        rows: int,
        columns: int,
        language: str = "en",
        optional: bool = False,
        labels: range = range(0),
    ) -> int:
        """Put a chart's formula at the top of the sheet `DATA`, and return its first column.

        RAHMEN_SHOW keeps a message in the first cell; alone it would fill every label. A drawing,
        which has `labels`, is packed where it is stacked. A long one that stands alone is spared
        the second trip to the add-in, and its labels are guarded.
        """
        flags = "TRUE,TRUE" if optional else "TRUE"
        shown = f'RAHMEN_SHOW({formula},{rows},{columns},"{language}",,,{flags})'
        if shown not in self._charted:
            if labels and self.stacks(formula):
                packed = f"RAHMEN_PACK({shown},{labels.start + 1},{len(labels)})"
                source = self.shown(title, packed, packed_rows(rows, len(labels)), 1)
                cells = _unpacked(source, rows, labels)
            elif labels and rows > _LONG and not optional:
                cells = _repeated(source := self.add(title, formula, rows, columns), labels)
            else:
                cells = _repeated(source := self.shown(title, shown, rows, columns), range(0))
            self._charted[shown] = _Charted(source, cells)
        earlier = list(self._charted.values())[: list(self._charted).index(shown)]
        return sum(len(cells[0]) + 1 for _, cells in earlier)

    def write(self, xlsx: Any, verdict: str, missing: str, template: str) -> None:
        sheet = xlsx.add_worksheet(FORMULAS)
        sheet.hide()
        values = xl_range_abs(0, _VALUES, len(self._values) - 1, _VALUES) if self._values else ""
        arrays = list(self.sources)
        for stack in self._stacks.values():
            formula = stack.formula(_TOP, values)
            arrays.append(ArrayFormula("Results", formula, stack.left, stack.rows, stack.width))
            sheet.write_row(0, stack.left + stack.width, ("Rows", "Columns", "Call"))
            for row, call in enumerate(stack.calls, _TOP):
                sheet.write_row(row, stack.left + stack.width, call)
        for row, formula in enumerate(self._values):
            sheet.write_formula(row, _VALUES, f"={formula}")
        probe = (arrays[-1] if self._stacks else arrays[0]).cell()
        for title, formula, left, rows, columns, _ in arrays:
            sheet.write_string(0, left, title)
            corner = _TOP + rows - 1, left + columns - 1
            sheet.write_array_formula(_TOP, left, *corner, f"{{={formula}}}")
        self._write_status(sheet, probe, verdict, missing, template)
        for row, formula in enumerate(self.helpers):
            sheet.write_formula(row, 1, f"={formula}")
        if self.lists:
            (sheet := xlsx.add_worksheet(LISTS)).hide()
            for column, words in enumerate(self.lists):
                sheet.write_column(0, column, words)
        if self._charted:
            self._write_chart_data(xlsx.add_worksheet(DATA))

    def _write_status(
        self, sheet: Any, probe: str, verdict: str, missing: str, template: str
    ) -> None:
        """Write a chain down the first column, in which each cell gives a message or asks the next.

        Without the add-in LibreOffice passes no change on through an array. So the first cell
        reads every input itself, and after a change finds an error in `probe`, an array's cell.
        """
        language, inputs = self._language, self.inputs
        touched = f"COUNTA({','.join(each.name for each in inputs)})&{probe}"
        why = self.helper(cell_notes.why_not_recalculated(language, inputs, missing))
        failed = f'"{PREFIX} "&{why}'
        status = f'SUBSTITUTE(A2,"new NAME","new {template}")' if template else "A2"
        if self.of_members:
            status += f'&IF(LEFT(A2,{len(PREFIX)})="{PREFIX}",""," · "&{self.of_members[0]})'
        tables = [each for each in inputs if each.name.removeprefix("more_") in cell_notes.TABLES]
        status += "".join(f"&{cell_notes.of_table(language, typed)}" for typed in tables)
        if template:
            status += f"&{cell_notes.of_argument(language, inputs, self.helper)}"
        is_from_a_text = f'AND(ISNUMBER(FIND("#VALUE!",A2)),{why}<>"{missing}")'
        sheet.write_formula(0, 0, f"=IF(OR(ISERROR({touched}),{is_from_a_text}),{failed},{status})")
        watched = self.watched + [source.cell() for source, _ in self._charted.values()]
        for row, cell in enumerate(watched, 1):
            otherwise = f'IF(LEFT({cell},8)="{PREFIX}",{cell},{xl_rowcol_to_cell(row + 1, 0)})'
            sheet.write_formula(row, 0, f"=IF(ISERROR({cell}),{failed},{otherwise})")
        mark = f'IF({self.of_members[1]}>0,"✗ ","⚠ ")' if self.of_members else '"⚠ "'
        for row, cell in enumerate(self.remarks, len(watched) + 1):
            otherwise = f'IF(TRIM({cell})="",{xl_rowcol_to_cell(row + 1, 0)},{mark}&{cell})'
            sheet.write_formula(row, 0, f"=IF(ISERROR({cell}),{failed},{otherwise})")
        sheet.write_string(len(watched) + len(self.remarks) + 1, 0, f"✓ {verdict}")

    def _write_chart_data(self, sheet: Any) -> None:
        sheet.hide()
        left = 0
        for _, cells in self._charted.values():
            for row, formulas in enumerate(cells):
                for column, formula in enumerate(formulas, left):
                    sheet.write_formula(row, column, f"={formula}")
            left += len(cells[0]) + 1
