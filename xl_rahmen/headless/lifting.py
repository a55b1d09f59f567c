"""Excel's functions of single values, applied to ranges as in `MAX(ABS(B2:B9))`.

The formula engine does not do this: given a range, it fails, or silently takes the first cell.
So each function is listed by which of its arguments are single values, and a call that may get
a range there is evaluated cell by cell. A function in no list is refused if it gets a range.
"""

from collections.abc import Callable
from typing import Any

import formualizer
import numpy as np

from xl_rahmen.xlsx.area import Area

EACH = "XLRAHMEN.EACH"
_ALL = frozenset(range(255))
_OF_SINGLE_VALUES = """
    ABS ACOS ACOSH ACOT ADDRESS ASIN ASINH ATAN ATAN2 ATANH CEILING CEILING.MATH CHAR CLEAN CODE
    COMBIN CONCATENATE COS COSH COT DATE DAY DAYS DEGREES EVEN EXACT EXP FACT FIND FIXED FLOOR
    FLOOR.MATH IFNA IFS INT ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD
    ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MOD MONTH MROUND N NOT NUMBERVALUE ODD POWER PROPER
    QUOTIENT RADIANS REPLACE REPT RIGHT ROMAN ROUND ROUNDDOWN ROUNDUP SEARCH SIGN SIN SINH SQRT
    SUBSTITUTE SWITCH T TAN TANH TEXT TRIM TRUNC UPPER VALUE YEAR
"""
_REDUCING = """
    AGGREGATE AND AVEDEV AVERAGE AVERAGEA COLUMNS CONCAT CORREL COUNT COUNTA COUNTBLANK GCD GEOMEAN
    INTERCEPT IRR ISREF LCM MAX MAXA MDETERM MEDIAN MIN MINA MODE NPV OR PRODUCT ROWS RSQ SLOPE
    STDEV STDEV.P STDEV.S STDEVP SUBTOTAL SUM SUMPRODUCT SUMSQ SUMX2MY2 SUMX2PY2 SUMXMY2 TEXTJOIN
    VAR VAR.P VAR.S VARP XOR
"""
SINGLE_VALUED: dict[str, frozenset[int]] = {
    **dict.fromkeys(_OF_SINGLE_VALUES.split(), _ALL),
    **dict.fromkeys(_REDUCING.split(), frozenset()),
    **dict.fromkeys(
        ("MATCH", "XMATCH", "LOOKUP", "RANK", "RANK.EQ", "FORECAST", "FORECAST.LINEAR"),
        frozenset({0}),
    ),
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), frozenset({0, 2})),
    **dict.fromkeys(
        ("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL", "PERCENTILE", "QUARTILE"),
        frozenset({1}),
    ),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), frozenset(range(2, 255, 2))),
    "COUNTIFS": frozenset(range(1, 255, 2)),
}
"""Functions that give one value, with those of their arguments that take one value."""
RANGE_VALUED: dict[str, frozenset[int]] = {
    **dict.fromkeys(
        [
            "CHOOSECOLS",
            "CHOOSEROWS",
            "COLUMN",
            "DROP",
            "FILTER",
            "HSTACK",
            "IF",
            "IFERROR",
            "INDIRECT",
            "LAMBDA",
            "LET",
            "LINEST",
            "MAP",
            "MINVERSE",
            "MMULT",
            "OFFSET",
            "ROW",
            "SEQUENCE",
            "SORT",
            "SORTBY",
            "TAKE",
            "TEXTSPLIT",
            "TOCOL",
            "TOROW",
            "TRANSPOSE",
            "TREND",
            "UNIQUE",
            "VSTACK",
        ],
        frozenset(),
    ),
    "CHOOSE": frozenset({0}),
    "XLOOKUP": frozenset({0}),
    "INDEX": frozenset({1, 2}),
}
"""The same for functions that may give a range."""
PASSING = {"IF", "IFERROR", "CHOOSE", "ROW", "COLUMN"}
"""These give a range only if they get one."""

_VALUE_ERROR = {"type": "Error", "kind": "Value"}


def _literal(value: Any) -> Any:
    return formualizer.LiteralValue.error(value["kind"], None) if type(value) is dict else value


def _as_rows(value: Any) -> list[list[Any]]:
    return value if type(value) is list else [[value]]


def each(function: str, *arguments: Any) -> Any:
    """Call an engine function once for each cell of its single-valued arguments."""
    single = (SINGLE_VALUED | RANGE_VALUED)[function]
    grids = [_as_rows(argument) for argument in arguments]
    varying = [grid for index, grid in enumerate(grids) if index in single]
    height, width = max(map(len, varying)), max(len(grid[0]) for grid in varying)
    scratch = formualizer.Workbook(mode=formualizer.WorkbookMode.Ephemeral)
    scratch.set_temporal_egress("serial")
    patterns = []
    for index, grid in enumerate(grids):
        sheet = f"Argument_{index}"
        scratch.add_sheet(sheet)
        if index in single:
            grid = [[_cell(grid, row, column)] for row in range(height) for column in range(width)]
        scratch.set_values_batch(sheet, 1, 1, [list(map(_literal, row)) for row in grid])
        patterns.append(
            f"{sheet}!" + ("A{0}" if index in single else str(Area(1, 1, len(grid), len(grid[0]))))
        )
    scratch.add_sheet("Result")
    call, count = f"={function}({','.join(patterns)})", height * width
    scratch.set_formulas_batch("Result", 1, 1, [[call.format(row)] for row in range(1, count + 1)])
    scratch.evaluate_all()
    if count == 1 and function in RANGE_VALUED:  # as INDEX(range, 0, 2), which gives a column
        spill = scratch.inspect_cell("Result!A1").cell.spill
        if spill is not None and (area := Area.parse(str(spill.extent).rpartition("!")[2])):
            return [
                [_literal(scratch.get_value("Result", i, j)) for j in range(1, area.right + 1)]
                for i in range(1, area.bottom + 1)
            ]
    values = [_literal(scratch.get_value("Result", row, 1)) for row in range(1, count + 1)]
    return (
        values[0]
        if count == 1
        else [values[start : start + width] for start in range(0, count, width)]
    )


def _cell(grid: list[list[Any]], row: int, column: int) -> Any:
    """One row or one column repeats; past the end of a larger range Excel has #N/A."""
    row, column = row * (len(grid) > 1), column * (len(grid[0]) > 1)
    return grid[row][column] if row < len(grid) and column < len(grid[0]) else {"kind": "Na"}


def _of_matrices(operation: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        grids = [_as_rows(argument) for argument in arguments]
        for cell in (cell for grid in grids for row in grid for cell in row):
            if type(cell) not in (float, int):
                return _literal(cell if type(cell) is dict else _VALUE_ERROR)
        try:
            return operation(*(np.array(grid, dtype=float) for grid in grids)).tolist()
        except np.linalg.LinAlgError:
            return _literal({"kind": "Num"})
        except (ValueError, TypeError):
            return _literal(_VALUE_ERROR)

    return call


ADDED = {
    "MMULT": _of_matrices(np.matmul),
    "MINVERSE": _of_matrices(np.linalg.inv),
    "MDETERM": _of_matrices(np.linalg.det),
}
"""The matrix functions, which engineers use and the engine lacks."""
