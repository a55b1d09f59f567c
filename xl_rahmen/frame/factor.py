"""Factorisation of a symmetric matrix: Cholesky, banded where the band can be made thin."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.frame.numbering import COSTLY, Numbering, thinnest
from xl_rahmen.frame.triplets import Triplets, is_small


class Factor(ABC):
    """Solves K x = f. `failed` is true when K is not positive definite."""

    failed = False
    pivots: Array | None = None

    @abstractmethod
    def solve(self, right: Array) -> Array: ...


def factorise(size: int, entries: Triplets, orders: Iterable[Array]) -> Factor:
    """Factorise a matrix. `orders` are numberings worth trying for a thin band, the best first."""
    if is_small(size):
        return _Dense(entries.dense(size))
    numbering = thinnest(size, entries, orders)
    if size * numbering.band**2 > COSTLY and size * numbering.band > 40 * len(entries.rows):
        return _Sparse(entries.matrix(size))
    return _Banded(size, numbering, entries.values)


class _Dense(Factor):
    def __init__(self, matrix: Array) -> None:
        try:
            upper = np.linalg.cholesky(matrix).T
        except np.linalg.LinAlgError:
            self.failed = True
            return
        self.pivots = upper.diagonal() ** 2
        # An upper triangle is inverted without exchanging rows, so units cannot cost digits.
        self._inverse = np.linalg.inv(upper)

    def solve(self, right: Array) -> Array:
        return self._inverse @ (self._inverse.T @ right)


class _Banded(Factor):
    def __init__(self, size: int, numbering: Numbering, values: Array) -> None:
        from scipy.linalg.lapack import dpbtrf, dpbtrs

        self._order, rows, columns, offset, band = numbering
        where = np.minimum(rows, columns) * (band + 1) + offset
        packed = np.bincount(where, values, size * (band + 1)).reshape(size, band + 1).T
        self._band, info = dpbtrf(packed, lower=1, overwrite_ab=1)
        self._substitute = dpbtrs
        self.failed = info != 0
        self.pivots = self._restore(np.square(self._band[0]))

    def _restore(self, values: Array) -> Array:
        if self._order is None:
            return values
        restored = np.empty_like(values)
        restored[self._order] = values
        return restored

    def solve(self, right: Array) -> Array:
        ordered = right if self._order is None else right[self._order]
        return self._restore(self._substitute(self._band, ordered, lower=1)[0])


class _Sparse(Factor):
    def __init__(self, matrix: Any) -> None:
        from scipy.sparse.linalg import splu

        try:
            self._lu = splu(
                matrix.tocsc(),
                permc_spec="COLAMD",
                diag_pivot_thresh=0.0,
                options={"SymmetricMode": True},
            )
        except RuntimeError:
            self.failed = True

    def solve(self, right: Array) -> Array:
        return self._lu.solve(right)
