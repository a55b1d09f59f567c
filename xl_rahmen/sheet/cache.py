"""A bounded cache keyed on cell contents, so that formulas over the same tables share work."""

import marshal
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from xl_rahmen.sheet.cells import Cell

T = TypeVar("T")

MOST_ENTRIES = 128
MOST_WEIGHT = 400_000
"""An entry weighs as much as the members and loads that it keeps alive."""

_entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
_lock = threading.Lock()
_weight = 0


def fingerprint(*tables: Cell) -> bytes:
    """The exact contents, which tell 1 from TRUE and from "1"."""
    plain = [table.tolist() if hasattr(table, "tolist") else table for table in tables]
    try:
        return marshal.dumps(plain, 2)
    except ValueError:  # a date, or another type that no valid table holds
        return repr(plain).encode(errors="backslashreplace")


def cached(key: Hashable, make: Callable[[], T], weigh: Callable[[T], int]) -> T:
    global _weight
    with _lock:
        if key in _entries:
            _entries.move_to_end(key)
            return _entries[key][0]
    value = make()
    weight = weigh(value)
    with _lock:
        _weight += weight - _entries.pop(key, (None, 0))[1]
        _entries[key] = value, weight
        while len(_entries) > 3 and (len(_entries) > MOST_ENTRIES or _weight > MOST_WEIGHT):
            _weight -= _entries.popitem(last=False)[1][1]
    return value


def clear() -> None:
    global _weight
    with _lock:
        _entries.clear()
        _weight = 0
