"""A bounded cache keyed on cell contents, so that formulas over the same tables share work."""

import marshal
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

from xl_rahmen.cells.cell import Cell

T = TypeVar("T")

MOST_ENTRIES = 128
MOST_WEIGHT = 400_000
"""An entry weighs as much as the members and loads that it keeps alive."""
MOST_MEMBERS = 25_000
"""Of all structures, if there are more than two. Each edit leaves one behind, with its factors."""


class _Entry(NamedTuple):
    value: Any
    weight: int
    structure: object


_entries: OrderedDict[Hashable, _Entry] = OrderedDict()
_lock = threading.Lock()
_weight = 0


def fingerprint(*tables: Cell) -> bytes:
    """The exact contents, which tell 1 from TRUE and from "1"."""
    plain = [table.tolist() if hasattr(table, "tolist") else table for table in tables]
    try:
        return marshal.dumps(plain, 2)
    except ValueError:  # a date, or another type that no valid table holds
        return repr(plain).encode(errors="backslashreplace")


def cached(key: Hashable, make: Callable[[], T], weigh: Callable[[T], int], of: object = None) -> T:
    """A structure, or something `of` a structure, which then goes when the structure does."""
    global _weight
    with _lock:
        if key in _entries:
            _entries.move_to_end(key)
            return _entries[key].value
    value = make()
    entry = _Entry(value, weigh(value), value if of is None else of)
    with _lock:
        _drop(key)
        _entries[key] = entry
        _weight += entry.weight
        if of is None and _weight > MOST_MEMBERS:
            _drop_old_structures()
        while len(_entries) > 3 and (len(_entries) > MOST_ENTRIES or _weight > MOST_WEIGHT):
            _drop(next(iter(_entries)))
    return value


def _drop(key: Hashable) -> None:
    global _weight
    if key in _entries:
        _weight -= _entries.pop(key).weight


def _drop_old_structures() -> None:
    structures = [entry for entry in _entries.values() if entry.value is entry.structure]
    members = sum(entry.weight for entry in structures)
    for oldest in structures[:-2]:
        if members <= MOST_MEMBERS:
            break
        members -= oldest.weight
        for key in [key for key, entry in _entries.items() if entry.structure is oldest.value]:
            _drop(key)


def clear() -> None:
    global _weight
    with _lock:
        _entries.clear()
        _weight = 0
