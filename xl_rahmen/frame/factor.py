"""Factorisation of a sparse symmetric matrix: banded Cholesky where the band can be made thin."""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xl_rahmen.arrays import Array

_CHEAP = 3e6
"""Below this many operations, looking for a better order costs more than it saves."""
_COSTLY = 3e8


class Triplets(NamedTuple):
    """Entries to be summed; of each pair (i, j) and (j, i), only one is listed."""

    rows: Array
    columns: Array
    values: Array

    def matrix(self, size: int) -> Any:
        from scipy.sparse import csr_array, diags_array

        half = csr_array((self.values, (self.rows, self.columns)), shape=(size, size))
        return (half + half.T - diags_array(half.diagonal())).tocsr()

    def dense(self, size: int) -> Array:
        half = np.bincount(self.rows * size + self.columns, self.values, size * size)
        half = half.reshape(size, size)
        return half + half.T - np.diag(half.diagonal())

    def plus_diagonal(self, index: Array, values: Array) -> "Triplets":
        return Triplets(*map(np.concatenate, zip(self, (index, index, values), strict=True)))


@cache
def pairs(size: int) -> tuple[Array, Array]:
    """Rows and columns of a triangle of a square block, its diagonal first."""
    rows, columns = np.triu_indices(size, 1)
    return np.r_[:size, rows], np.r_[:size, columns]


def scatter(index: Array, values: Array, size: int) -> Triplets:
    """Member blocks, given at `pairs`, as triplets; an index of `size` is left out."""
    width = len(index)
    first, second = pairs(width)
    rows, columns = index[first], index[second]
    # Two slots of a member may be the same unknown. Their coupling then counts twice.
    values[width:] *= 1 + (rows[width:] == columns[width:])
    keep = ((np.maximum(rows, columns) < size) & (values != 0)).ravel().nonzero()[0]
    return Triplets(rows.take(keep), columns.take(keep), values.take(keep))


class Factor:
    """Solves K x = f. `failed` is true when K is not positive definite."""

    def __init__(self, size: int, entries: Triplets, orders: Iterable[Array]) -> None:
        """`orders` are numberings worth trying for a thin band, the most promising first."""
        self.failed = False
        self.pivots: Array | None = None
        self._order: Array | None = None
        self._sparse: Any = None
        rows, columns = entries.rows, entries.columns
        offset = np.abs(rows - columns)
        band = int(offset.max(initial=0))
        if size * band**2 > _CHEAP / 30:
            for order in _candidates(size, entries, orders, lambda: size * band**2):  # noqa: B023
                position = np.empty(size, dtype=np.intp)
                position[order] = np.arange(size)
                i, j = position[entries.rows], position[entries.columns]
                distance = np.abs(i - j)
                if (width := int(distance.max())) < band:
                    self._order, rows, columns, offset, band = order, i, j, distance, width
                if size * band**2 < _CHEAP:
                    break
        if size * band**2 > _COSTLY and size * band > 40 * len(rows):
            self._order = None
            self._factor_sparse(size, entries)
            return

        from scipy.linalg.lapack import dpbtrf, dpbtrs

        where = np.minimum(rows, columns) * (band + 1) + offset
        packed = np.bincount(where, entries.values, size * (band + 1)).reshape(size, band + 1).T
        self._band, info = dpbtrf(packed, lower=1, overwrite_ab=1)
        self._substitute = dpbtrs
        self.failed = info != 0
        self.pivots = self._restore(self._band[0] ** 2)

    def _factor_sparse(self, size: int, entries: Triplets) -> None:
        from scipy.sparse.linalg import splu

        try:
            self._sparse = splu(
                entries.matrix(size).tocsc(),
                permc_spec="COLAMD",
                diag_pivot_thresh=0.0,
                options={"SymmetricMode": True},
            )
        except RuntimeError:
            self.failed = True

    def _restore(self, values: Array) -> Array:
        if self._order is None:
            return values
        restored = np.empty_like(values)
        restored[self._order] = values
        return restored

    def solve(self, right: Array) -> Array:
        if self._sparse is not None:
            return self._sparse.solve(right)
        ordered = right if self._order is None else right[self._order]
        return self._restore(self._substitute(self._band, ordered, lower=1)[0])


def _candidates(
    size: int, entries: Triplets, orders: Iterable[Array], cost: Any
) -> Iterable[Array]:
    yield from orders
    if cost() > _COSTLY:
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        yield reverse_cuthill_mckee(entries.matrix(size), symmetric_mode=True)


def sweeps(x: Array, y: Array) -> Iterable[Array]:
    """Points numbered floor by floor and column by column, the likelier of the two first."""
    by_floors = len(np.unique(y)) * 2 >= len(np.unique(x))
    yield np.lexsort((x, y) if by_floors else (y, x))
    yield np.lexsort((y, x) if by_floors else (x, y))
