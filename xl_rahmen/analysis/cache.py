"""The one cache. It is bounded, and lets all formulas over the same tables share their work."""

import marshal
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")

MOST_ENTRIES = 128
MOST_WEIGHT = 400_000
"""An entry weighs as much as the members and loads that it keeps alive."""
MOST_MEMBERS = 5_000
"""Of all structures, if there are more than two. Each edit leaves one behind, with its factors."""


class _Entry(NamedTuple):
    value: Any
    weight: int
    structure: object


_entries: OrderedDict[Hashable, _Entry] = OrderedDict()
_structures: dict[Hashable, int] = {}
"""The weight of each, the one used longest ago first."""
_keys: dict[int, dict[Hashable, None]] = {}
"""The entries that belong to a structure, by its identity."""
_lock = threading.Lock()
_weight = 0


def fingerprint(*tables: Any) -> bytes:
    """Return the exact contents, which tell 1 from TRUE and from "1"."""
    plain = [table.tolist() if hasattr(table, "tolist") else table for table in tables]
    try:
        return marshal.dumps(plain, 2)
    except ValueError:  # a date, or another type that no valid table holds
        return repr(plain).encode(errors="backslashreplace")


def cached(key: Hashable, make: Callable[[], T], weigh: Callable[[T], int], of: object = None) -> T:
    """Return a structure, or something `of` a structure, from the cache; build it if need be."""
    global _weight
    with _lock:
        if key in _entries:
            _entries.move_to_end(key)
            if of is None:
                _structures[key] = _structures.pop(key)
            return _entries[key].value
    value = make()
    entry = _Entry(value, weigh(value), value if of is None else of)
    with _lock:
        _drop(key)
        _entries[key] = entry
        _weight += entry.weight
        _keys.setdefault(id(entry.structure), {})[key] = None
        if of is None:
            _structures[key] = entry.weight
            _drop_old_structures()
        while len(_entries) > 3 and (len(_entries) > MOST_ENTRIES or _weight > MOST_WEIGHT):
            _drop(next(iter(_entries)))
    return value


def _drop(key: Hashable) -> None:
    global _weight
    if key in _entries:
        entry = _entries.pop(key)
        _weight -= entry.weight
        _structures.pop(key, None)
        del (siblings := _keys[id(entry.structure)])[key]
        if not siblings:
            del _keys[id(entry.structure)]


def _drop_old_structures() -> None:
    while len(_structures) > 2 and sum(_structures.values()) > MOST_MEMBERS:
        oldest = _entries[next(iter(_structures))].structure
        for key in list(_keys[id(oldest)]):
            _drop(key)


def clear() -> None:
    global _weight
    with _lock:
        for store in (_entries, _structures, _keys):
            store.clear()
        _weight = 0
