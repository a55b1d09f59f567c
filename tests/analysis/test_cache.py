"""The cache shares work, and stays within its limits."""

import datetime

import numpy as np
import pytest

from xl_rahmen.analysis import cache


@pytest.fixture(autouse=True)
def empty_cache():
    cache.clear()
    yield
    cache.clear()


def keep(key, weight=1, of=None):
    return cache.cached(key, object, lambda _: weight, of)


def kept(*keys):
    return [key for key in keys if key in cache._entries]


def test_the_entry_used_longest_ago_goes_first():
    first = [keep(key) for key in range(cache.MOST_ENTRIES)][0]
    assert keep(0) is first
    assert kept(1) == [1]
    keep("one more")
    assert kept(0, 1, 2) == [0, 2]


def test_weight_is_limited_but_three_entries_stay():
    structure = keep("structure", 0)
    for key in range(4):
        keep(key, cache.MOST_WEIGHT // 4, structure)
    assert kept("structure", *range(4)) == ["structure", *range(4)]
    keep(4, 1, structure)
    assert kept(*range(5)) == [1, 2, 3, 4]
    keep(5, 2 * cache.MOST_WEIGHT, structure)
    assert kept(*range(6)) == [3, 4, 5]


def test_an_old_structure_goes_with_all_that_belongs_to_it():
    first, second = keep("first", cache.MOST_MEMBERS - 2), keep("second")
    keep("of first", of=first)
    keep("of second", of=second)
    keep("third")
    keep("first")
    assert kept("second") == ["second"]
    keep("fourth")
    assert kept("first", "of first", "second", "of second", "third") == [
        "first",
        "of first",
        "third",
    ]


def test_two_structures_stay_whatever_their_size():
    for key in "abc":
        keep(key, cache.MOST_MEMBERS)
    assert kept(*"abc") == ["b", "c"]


def test_a_fingerprint_tells_types_apart():
    cells = 1, 1.0, True, "1", None, datetime.date(2020, 1, 1), datetime.date(2020, 1, 2)
    assert len({cache.fingerprint([[cell]]) for cell in cells}) == len(cells)
    assert cache.fingerprint(np.array([[1.5]])) == cache.fingerprint([[1.5]])
    text = "".join(["a", "b"])
    assert cache.fingerprint([text, text]) == cache.fingerprint([text, "ab"])
