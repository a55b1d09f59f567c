"""Look-ups. An approximate one halves its keys as Excel does, whether or not they are sorted."""

import re
from typing import Any

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Place, Rectangle, Value, require
from xl_rahmen.xlsx.area import Area

_ABSENT: Any = object()


def _exact(key: Value, keys: Rectangle, is_pattern: bool = True) -> int | None:
    if type(key) is not str or not is_pattern or set("*?~").isdisjoint(key):
        return keys.positions.get((type(key), key.lower() if type(key) is str else key))
    match = re.compile(x.wildcards(key)).fullmatch
    return next((i for i, key in enumerate(keys.flat) if type(key) is str and match(key)), None)


def _halving(key: Value, keys: list[Value], count: int, rising: bool) -> int | None:
    """Search by halving, past keys of another kind. Of equal ones, take the last in a run."""
    low, high, hit, wanted, kind = 0, count - 1, None, x.rank(key), type(key)
    while low <= high:
        middle = (low + high) // 2
        stop = min(high + 1, len(keys))
        at = next((index for index in range(middle, stop) if type(keys[index]) is kind), None)
        if at is not None and x.rank(keys[at]) == wanted:
            step = 1 if rising else -1
            while 0 <= at + step < len(keys) and x.rank(keys[at + step]) == wanted:
                at += step
            return at
        if at is not None and (x.rank(keys[at]) < wanted) == rising:
            hit, low = at, at + 1
        else:
            high = middle - 1
    return hit


def _position(key: Value, block: Rectangle, way: float, count: int = 0) -> int:
    """Find a key. `count` is the length of a whole column, of which `block` is the part in use."""
    require(key is not None, x.NA)
    keys = block.flat
    hit = _halving(key, keys, len(keys), way > 0) if way else _exact(key, block)
    if way and count > len(keys) and hit != _halving(key, keys, count, way > 0):
        raise x.Unsupported("an approximate look-up in a whole column needs sorted keys")
    if hit is None:
        raise x.Fault(x.NA)
    return hit


def _size(block: Rectangle) -> tuple[int, int]:
    x.checked(block[0][0] if block.is_direct else None)
    return (block.place.area.height, block.place.area.width) if block.place else block.shape


def _part(block: Rectangle, row: int | None, column: int | None) -> Rectangle:
    """Return one row, one column or one cell, counted from 0; None takes all."""
    rows = block if row is None else block[row : row + 1] or [[None] * len(block[0])]
    part = Rectangle(
        rows if column is None else [row[column : column + 1] or [None] for row in rows]
    )
    if block.place:
        sheet, area = block.place
        top, left = area.top + (row or 0), area.left + (column or 0)
        bottom, right = area.bottom if row is None else top, area.right if column is None else left
        part.place = Place(sheet, Area(top, left, bottom, right))
    return part


@corrects("MATCH", "v R n")
def _match(key: Value, keys: Rectangle, way: float = 1.0) -> int:
    require(1 in _size(keys), x.NA)
    require(not keys.is_direct, x.NA if type(keys[0][0]) is float else x.VALUE)
    return _position(key, keys, way, max(_size(keys))) + 1


@corrects("VLOOKUP", "v R i b")
def _vlookup(key: Value, table: Rectangle, column: int, roughly: bool = True) -> Value:
    height, width = _size(table)
    row = _position(key, table.first_column, roughly, height)
    require(column >= 1)
    require(column <= width, x.REF)
    return _part(table, row, column - 1)[0][0]


@corrects("HLOOKUP", "v R i b")
def _hlookup(key: Value, table: Rectangle, row: int, roughly: bool = True) -> Value:
    height, width = _size(table)
    column = _position(key, Rectangle(table[:1]), roughly, width)
    require(row >= 1)
    require(row <= height, x.REF)
    return _part(table, row - 1, column)[0][0]


@corrects("LOOKUP", "v A A")
def _lookup(key: Value, keys: Rectangle, results: Rectangle | None = None) -> Value:
    height, width = _size(keys)
    at = _position(
        key, Rectangle(keys[:1]) if width > height else keys.first_column, 1, max(height, width)
    )
    if results is None:
        return keys[-1][at] if width > height else keys[at][-1]
    require(1 in _size(results), x.NA)
    if at >= len(results.flat) and results.is_reference is not False:
        raise x.Unsupported("LOOKUP reads past the end of its results; make both ranges as long")
    return results.flat[at] if at < len(results.flat) else x.NA


def index_of(
    height: int, width: int, row: int, column: int | None
) -> tuple[int | None, int | None]:
    """Return INDEX's arguments, counted from 0."""
    if column is None:
        row, column = (0, row) if height == 1 else (row, 0)
    require(row >= 0 and column >= 0)
    require(row <= height and column <= width, x.REF)
    return row - 1 if row else None, column - 1 if column else None


@corrects("INDEX", "A i i i?", gives_array=True)
def _index(table: Rectangle, row: int, column: int | None = None, area: int = 1) -> Rectangle:
    height, width = _size(table)
    require(area == 1, x.REF)
    require(column is not None or 1 in (height, width) or not table.is_reference, x.REF)
    return _part(table, *index_of(height, width, row, column))


def _nearest(key: Value, block: Rectangle, mode: int, search: int) -> int | None:
    keys = block.flat
    if mode == 3:
        raise x.Unsupported("a look-up by regular expression is not calculated here")
    require(mode in (-1, 0, 1, 2) and search in (-2, -1, 1, 2) and (mode, abs(search)) != (2, 2))
    ranks = list(map(x.rank, keys)) if mode in (-1, 1) or abs(search) == 2 else []
    if abs(search) == 2 and ranks != sorted(set(ranks), reverse=search < 0):
        raise x.Unsupported("a binary search is calculated only for sorted, distinct keys")
    order = range(len(keys))[:: -1 if search == -1 else 1]
    hit = _exact(key, Rectangle([keys[::-1]]) if search == -1 else block, mode == 2)
    if hit is not None or mode in (0, 2):
        return None if hit is None else order[hit]
    wanted = x.rank(key)
    beyond = [i for i in order if ranks[i][0] != 3 and (ranks[i] > wanted) == (mode > 0)]
    return (min if mode > 0 else max)(beyond, key=ranks.__getitem__, default=None)


@corrects("XMATCH", "v A i? i?")
def _xmatch(key: Value, keys: Rectangle, mode: int = 0, search: int = 1) -> Value:
    require(1 in _size(keys))
    hit = _nearest(key, keys, mode, search)
    return x.NA if hit is None else hit + 1


@corrects("XLOOKUP", "v A A A? i? i?", gives_array=True)
def _xlookup(
    key: Value,
    keys: Rectangle,
    results: Rectangle,
    missing: Any = _ABSENT,
    mode: int = 0,
    search: int = 1,
) -> Value:
    (height, width), other = _size(keys), _size(results)
    down = width == 1 and other[0] == height
    require(down or (height == 1 and other[1] == width))
    if (hit := _nearest(key, keys, mode, search)) is None:
        return x.NA if missing is _ABSENT else list(missing)
    return _part(results, hit, None) if down else _part(results, None, hit)
