"""Numberings of the unknowns that make the band of a matrix thin."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, distinct
from xl_rahmen.frame.triplets import Triplets

_SEARCH = 1500
"""Trying another numbering costs about as much as this many operations for each entry."""
COSTLY = 3e8
"""Operations from which it pays to import scipy's sparse solver and graph search."""


class Numbering(NamedTuple):
    order: Array | None
    rows: Array
    columns: Array
    offset: Array
    """The distance of each entry from the diagonal."""
    band: int


def _numbered(entries: Triplets, order: Array | None) -> Numbering:
    rows, columns, _ = entries
    if order is not None:
        position = np.empty(len(order), dtype=np.intp)
        position[order] = np.arange(len(order))
        rows, columns = position[rows], position[columns]
    offset = np.abs(rows - columns)
    return Numbering(order, rows, columns, offset, int(offset.max(initial=0)))


def thinnest(size: int, entries: Triplets, orders: Iterable[Array]) -> Numbering:
    """Return the best numbering found before the search costs more than the factorisation."""
    best = _numbered(entries, None)
    enough = _SEARCH * len(entries.rows)
    if size * best.band**2 <= enough:
        return best
    for order in orders:
        best = min(best, _numbered(entries, order), key=lambda numbering: numbering.band)
        if size * best.band**2 <= enough:
            return best
    if size * best.band**2 > COSTLY:
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        order = reverse_cuthill_mckee(entries.matrix(size), symmetric_mode=True)
        best = min(best, _numbered(entries, order), key=lambda numbering: numbering.band)
    return best


def sweeps(x: Array, y: Array) -> Iterable[Array]:
    """Number the points floor by floor and column by column, the likelier of the two first."""
    by_floors = len(distinct(y)) * 2 >= len(distinct(x))
    yield np.lexsort((x, y) if by_floors else (y, x))
    yield np.lexsort((y, x) if by_floors else (x, y))
