"""Helpers for the sheet."""

from itertools import pairwise
from operator import itemgetter

from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.words import Words
from xl_rahmen.errors import MORE_ROOM, PREFIX, RahmenError, name
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.reading import arguments
from xl_rahmen.showing.german import in_german
from xl_rahmen.showing.rows import chosen, padded

_MOST_CELLS = 10_000_000
OK = "ok"
_CAUSES = ("Combination", "Pattern")
_LANGUAGES = Words({"en|English|Englisch": False, "de|German|Deutsch": True})
_YES_OR_NO = Words({"TRUE|WAHR|1": True, "FALSE|FALSCH|0": False})


@function(
    "RAHMEN_STIFFNESS(4, 1), 2, 4",
    table=table("The result of another function."),
    rows="The number of rows of the array formula's range.",
    columns="The number of columns of that range.",
)
def fit(table: Cell, rows: Cell, columns: Cell) -> Grid:
    """Pads a result with empty text to fill a fixed array range; an error if it does not fit."""
    return _filled(cells.as_grid(table), rows, columns, "")


def _filled(grid: Grid, rows: Cell, columns: Cell, empty: str) -> Grid:
    height, width = (
        arguments.whole("rows", rows, 1, 1_048_576),
        arguments.whole("columns", columns, 1, 16_384),
    )
    if height * width > _MOST_CELLS:
        raise RahmenError(f"rows, columns: {height * width:,} cells; the limit is {_MOST_CELLS:,}")
    if len(grid) > height or max(map(len, grid)) > width:
        raise RahmenError(
            f"the result has {len(grid)} rows and {max(map(len, grid))} columns and does not "
            f"fit into {height} × {width}; enlarge the array range, and rows and columns with it; "
            f"{MORE_ROOM}"
        )
    return [
        [empty if cell is None or cell == "" else cell for cell in row]
        + [empty] * (width - len(row))
        for row in grid
    ] + [[empty] * width for _ in range(height - len(grid))]


@function(
    'RAHMEN_REACTIONS(spans, , span_loads), 5, 2, "de", "Node, RV"',
    table=Help("The result of another function.", is_range=True, takes_messages=True),
    rows="The number of rows of the array formula's range.",
    columns="The number of columns of that range.",
    language="en or de, for the headers and remarks. Default: en.",
    titles="The columns to show, by their English headers, with commas between. Default: all.",
    rename="One header and its new text, as old=new.",
    spaces="TRUE puts a space into empty cells, which LibreOffice then keeps as a stored value.",
    quiet="TRUE turns a message into a note that starts with –, for a table that may not apply.",
)
def show(
    table: Cell,
    rows: Cell,
    columns: Cell,
    language: Cell = None,
    titles: Cell = None,
    rename: Cell = None,
    spaces: Cell = None,
    quiet: Cell = None,
) -> Grid:
    """Lays a result out for print: like RAHMEN_FIT, with chosen columns and in German if asked."""
    german = arguments.choice("language", _LANGUAGES, language, False)
    empty = " " if arguments.choice("spaces", _YES_OR_NO, spaces, False) else ""
    is_quiet = arguments.choice("quiet", _YES_OR_NO, quiet, False)
    try:
        if isinstance(table, str) and table.startswith(PREFIX):
            raise RahmenError(table)
        if isinstance(table, str) and table.startswith("–"):
            return _filled([[table]], rows, columns, empty)
        grid = chosen(cells.as_grid(table), _listed(titles)) if titles else cells.as_grid(table)
        old, _, new = name(rename or "").rpartition("=")
        if old := cells.identifier(old):
            grid = [[new if cells.identifier(cell) == old else cell for cell in grid[0]], *grid[1:]]
        return _filled(in_german(grid) if german else grid, rows, columns, empty)
    except RahmenError as error:
        said = f"– {error.as_cell().removeprefix(PREFIX).strip()}" if is_quiet else error.as_cell()
        return _filled([[said]], rows, columns, empty)


def _listed(titles: Cell) -> list[str]:
    return [title.strip() for title in name(titles).split(",")]


@function(
    'RAHMEN_DIAGRAM(spans, , span_loads, , , 2), "s, M", 7',
    table=table("The result of another function."),
    titles="The columns to plot, with commas between. s is x summed from member to member.",
    rows="The number of rows below the header; the last point is repeated to fill them.",
    steps="TRUE draws each value as a step, from the row before it to its own.",
)
def curves(table: Cell, titles: Cell, rows: Cell, steps: Cell = None) -> Grid:
    """Columns of a result for a scatter chart on a fixed range, which empty text would spoil."""
    grid, count = padded(cells.as_grid(table)), arguments.whole("rows", rows, 1, 200_000)
    if "s" not in grid[0] and "x" in grid[0] and "Member" in grid[0]:
        places = chosen(grid, ["Member", "x"])[1:]
        start, running = 0.0, []
        for before, here in zip([None, *places], places, strict=False):
            start += arguments.number("table", before[1]) if before and before[0] != here[0] else 0
            running.append(start + arguments.number("table", here[1]))
        grid = [[s, *row] for s, row in zip(["s", *running], grid, strict=True)]
    grid = chosen(grid, _listed(titles))
    if arguments.choice("steps", _YES_OR_NO, steps, False):
        panels = pairwise(grid[1:])
        grid[1:] = [[x, *row[1:]] for before, row in panels for x in (before[0], row[0])]
    return fit(grid + grid[-1:] * (count + 1 - len(grid)), count + 1, len(grid[0]))


@function(
    'RAHMEN_ENVELOPE(spans, , span_loads, "1.35*G", "1.5*G", , 40)',
    table=table("The result of RAHMEN_ENVELOPE, _COMBINATIONS, _DESIGN or _MOVING_LOAD."),
)
def governing(table: Cell) -> Grid:
    """Each member's largest and smallest values among an envelope's sections, and their x."""
    grid = padded(cells.as_grid(table))
    titles = [title for title in map(name, grid[0]) if title.startswith(("max ", "min "))]
    if not titles:
        raise RahmenError("table: has no column such as max M; pass an envelope with its header")
    header = list(map(name, grid[0]))
    is_design = all(f"{own} {titles[0]}" in header for own in _CAUSES)
    causes = [f"{own} {title}" for title in titles for own in _CAUSES] * is_design
    sections: dict[Cell, list[list[Cell]]] = {}
    for member, *values in chosen(grid, ["Member", "x", *titles, *causes], "table")[1:]:
        if not cells.is_blank(member):
            numbers = [arguments.number("table", value) for value in values[: len(titles) + 1]]
            sections.setdefault(cells.as_label(member), []).append(numbers + values[len(numbers) :])
    found: Grid = [["Member", *(own for title in titles for own in (title, f"x {title}")), *causes]]
    for member, rows in sections.items():
        worst = [
            (max if title.startswith("max") else min)(rows, key=itemgetter(column))
            for column, title in enumerate(titles, 1)
        ]
        found.append(
            [member, *(own[at] for column, own in enumerate(worst, 1) for at in (column, 0))]
        )
        found[-1] += [worst[at // 2][len(titles) + 1 + at] or "" for at in range(len(causes))]
    return found


@function(
    'RAHMEN_VALUE(spans, , span_loads, "M", 1, 5), -2.73, 0.01',
    value="The value to check.",
    expected="What it should be.",
    tolerance=(
        "The largest difference allowed, in the value's units. Default: a millionth of expected."
    ),
)
def assert_(value: Cell, expected: Cell, tolerance: Cell = None) -> str:
    """Gives ok if the value is as expected, and otherwise a message for xl-rahmen check."""
    actual, wanted = arguments.number("value", value), arguments.number("expected", expected)
    allowed = arguments.number("tolerance", tolerance, 1e-6 * abs(wanted) or 1e-9)
    if allowed < 0:
        raise RahmenError("tolerance: cannot be negative")
    if abs(actual - wanted) <= allowed + 1e-15 * abs(wanted):
        return OK
    return (
        f"{PREFIX} criterion failed: {actual:.8g} differs from {wanted:.8g} by more than "
        f"{allowed:.3g}"
    )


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
