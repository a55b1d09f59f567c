"""Functions that build, cut and sort arrays."""

from collections import Counter
from collections.abc import Callable
from itertools import chain
from typing import Any

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Rectangle, Rows, Value, require, transposed
from xl_rahmen.xlsx.workbook import ErrorValue


def _array(names: str, kinds: str) -> Callable[[Any], Any]:
    return corrects(names, kinds, gives_array=True)


def _turned(rows: Rows, turn: object) -> Rows:
    return transposed(rows) if turn else list(rows)


def _padded(rows: Rows, width: int, padding: Value = x.NA) -> Rows:
    x.require_size(len(rows), width)
    return [row + [padding] * (width - len(row)) for row in rows]


def _stacked(parts: list[Rows]) -> Rows:
    return _padded(list(chain.from_iterable(parts)), max(len(part[0]) for part in parts))


_array("TRANSPOSE", "A")(transposed)
_array("VSTACK", "* A")(lambda *blocks: _stacked(list(blocks)))
_array("HSTACK", "* A")(lambda *blocks: transposed(_stacked(list(map(transposed, blocks)))))


@_array("SEQUENCE", "i? i? n? n?")
def _sequence(height: int = 1, width: int = 1, first: float = 1.0, step: float = 1.0) -> Rows:
    require(height >= 0 and width >= 0)
    require(height and width, x.CALC)
    x.require_size(height, width)
    return [[first + (i * width + j) * step for j in range(width)] for i in range(height)]


@_array("FILTER", "A A A?")
def _filter(block: Rectangle, wanted: Rectangle, otherwise: Rectangle | None = None) -> Value:
    across = wanted.shape != (len(block), 1)
    require(not across or wanted.shape == (1, len(block[0])))
    lines = zip(_turned(block, across), map(x.as_logical, wanted.flat), strict=True)
    kept = [line for line, keep in lines if keep]
    return _turned(kept, across) if kept else list(otherwise) if otherwise else x.CALC


def _sorted(lines: Rows, keys: list[tuple[list[Value], int]]) -> Rows:
    order = list(range(len(lines)))
    for cells, way in reversed(keys):
        require(way in (1, -1))
        order.sort(key=list(map(x.rank, cells)).__getitem__, reverse=way < 0)
        order.sort(key=[cell is None for cell in cells].__getitem__)
    return [lines[index] for index in order]


@_array("SORT", "A A? A? b")
def _sort(block: Rectangle, by: Any = None, ways: Any = None, across: bool = False) -> Rows:
    lines = _turned(block, across)
    columns, signs = (
        [*map(x.as_whole, argument.flat)] if argument else [1] for argument in (by, ways)
    )
    require(
        all(1 <= column <= len(lines[0]) for column in columns) and len(signs) in (1, len(columns))
    )
    keys = [[line[column - 1] for line in lines] for column in columns]
    return _turned(_sorted(lines, list(zip(keys, signs * len(keys), strict=False))), across)


@_array("SORTBY", "A * A i")
def _sort_by(block: Rectangle, *pairs: Any) -> Rows:
    keys, ways = pairs[::2], [*pairs[1::2], 1]
    across = keys[0].shape != (len(block), 1)
    require(all(key.shape == ((1, len(block[0])) if across else (len(block), 1)) for key in keys))
    by = [(key.flat, way or 1) for key, way in zip(keys, ways, strict=False)]
    return _turned(_sorted(_turned(block, across), by), across)


@_array("UNIQUE", "A b b")
def _unique(block: Rectangle, across: bool = False, once: bool = False) -> Rows:
    lines = _turned(block, across)
    keys = [tuple(map(x.rank, line)) for line in lines]
    counts, first = Counter(keys), dict(zip(keys[::-1], lines[::-1], strict=True))
    kept = [first[key] for key, count in counts.items() if count == 1 or not once]
    require(kept, x.CALC)
    return _turned(kept, across)


def _cut(part: Callable[[int], slice]) -> Callable[..., Rows]:
    def call(block: Rectangle, rows: int | None = None, columns: int | None = None) -> Rows:
        down, across = (slice(None) if count is None else part(count) for count in (rows, columns))
        kept = [row[across] for row in block[down]]
        require(kept and kept[0], x.CALC)
        return kept

    return call


_array("TAKE", "A i? i?")(_cut(lambda count: slice(count) if count >= 0 else slice(count, None)))
_array("DROP", "A i? i?")(_cut(lambda count: slice(count, None) if count >= 0 else slice(count)))


def _picked(lines: Rows, blocks: tuple[Rectangle, ...]) -> Rows:
    wanted = list(map(x.as_whole, x.cells_of(*blocks)))
    require(all(0 < abs(position) <= len(lines) for position in wanted))
    x.require_size(len(wanted), len(lines[0]))
    return [lines[position - (position > 0)] for position in wanted]


_array("CHOOSEROWS", "A * A")(lambda block, *which: _picked(block, which))
_array("CHOOSECOLS", "A * A")(lambda block, *which: transposed(_picked(transposed(block), which)))


@_array("TOROW", "A i b")
def _to_row(block: Rectangle, skips: int = 0, by_columns: bool = False) -> Rows:
    require(0 <= skips <= 3)
    skipped = [type(None)] * (skips & 1) + [ErrorValue] * (skips >> 1)
    kept = [cell for row in _turned(block, by_columns) for cell in row if type(cell) not in skipped]
    require(kept, x.CALC)
    return [kept]


@_array("WRAPROWS", "A i e?")
def _wrap_rows(block: Rectangle, width: int, padding: Value = x.NA) -> Rows:
    require(1 in block.shape)
    require(width >= 1, x.NUM)
    cells = block.flat
    return _padded([cells[at : at + width] for at in range(0, len(cells), width)], width, padding)


_array("TOCOL", "A i b")(lambda block, skips=0, turn=False: transposed(_to_row(block, skips, turn)))
_array("WRAPCOLS", "A i e?")(
    lambda block, count, pad=x.NA: transposed(_wrap_rows(block, count, pad))
)


@_array("EXPAND", "A i? i? e?")
def _expand(
    block: Rectangle, height: int | None = None, width: int | None = None, padding: Value = x.NA
) -> Rows:
    height, width = (
        len(block) if height is None else height,
        len(block[0]) if width is None else width,
    )
    require(height >= len(block) and width >= len(block[0]))
    x.require_size(height, width)
    return _padded([*block, *[[]] * (height - len(block))], width, padding)
