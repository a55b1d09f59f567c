"""Helpers for the sheet."""

from xl_rahmen.errors import PREFIX, RahmenError
from xl_rahmen.functions.catalogue import function, table
from xl_rahmen.sheet import arguments, cells
from xl_rahmen.sheet.cells import Cell, Grid
from xl_rahmen.sheet.output import padded

_MOST_CELLS = 10_000_000
OK = "ok"


@function(
    "RAHMEN_STIFFNESS(4, 1), 2, 4",
    table=table("The result of another function."),
    rows="The number of rows of the array formula's range.",
    columns="The number of columns of that range.",
)
def fit(table: Cell, rows: Cell, columns: Cell) -> Grid:
    """Pads a result with empty text to fill a fixed array range; an error if it does not fit."""
    height, width = (
        arguments.whole("rows", rows, 1, 1_048_576),
        arguments.whole("columns", columns, 1, 16_384),
    )
    if height * width > _MOST_CELLS:
        raise RahmenError(f"rows, columns: {height * width:,} cells; the limit is {_MOST_CELLS:,}")
    grid = [["" if cell is None else cell for cell in row] for row in cells.as_grid(table)]
    if len(grid) > height or max(map(len, grid)) > width:
        raise RahmenError(
            f"the result has {len(grid)} rows and {max(map(len, grid))} columns and does not fit into "
            f"{height} × {width}; enlarge the array range, and rows and columns with it"
        )
    return padded(grid + [[]] * (height - len(grid)), width)


@function(
    'RAHMEN_VALUE(spans, , span_loads, "M", 1, 5), -2.73, 0.01',
    value="The value to check.",
    expected="What it should be.",
    tolerance="The largest difference allowed, in the value's units. Default: a millionth of expected.",
)
def assert_(value: Cell, expected: Cell, tolerance: Cell = None) -> str:
    """Gives ok if the value is as expected, and otherwise a message that xl-rahmen check reports."""
    actual, wanted = arguments.number("value", value), arguments.number("expected", expected)
    allowed = arguments.number("tolerance", tolerance, 1e-6 * abs(wanted) or 1e-9)
    if allowed < 0:
        raise RahmenError("tolerance: cannot be negative")
    if abs(actual - wanted) <= allowed + 1e-15 * abs(wanted):
        return OK
    return f"{PREFIX} criterion failed: {actual:.8g} differs from {wanted:.8g} by more than {allowed:.3g}"


@function(
    'RAHMEN_VALUE(spans, , span_loads, "M", 1, 5), 3',
    value=table("The value to check, or a range of values. The sign does not count."),
    limit="The largest size allowed.",
)
def limit(value: Cell, limit: Cell) -> str:
    """Gives ok if no value is larger in size than the limit, and otherwise a message."""
    values, allowed = (
        arguments.numbers("value", value, arguments.MOST_ROWS),
        arguments.number("limit", limit),
    )
    if not values:
        raise RahmenError("value: is empty; enter a number")
    if allowed < 0:
        raise RahmenError(
            "limit: cannot be negative; it limits the size of the value, whatever its sign"
        )
    worst = max(values, key=abs)
    return (
        OK
        if abs(worst) <= allowed
        else f"{PREFIX} criterion failed: {worst:.8g} exceeds the limit {allowed:.8g}"
    )
