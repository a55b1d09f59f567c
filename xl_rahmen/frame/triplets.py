"""A symmetric matrix as a list of entries, the form in which the members deliver it."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, sum_by

SMALL = 100
"""Up to this size a matrix is kept full. That is as quick, and it spares the import of scipy,
which takes longer than a whole sheet of formulas."""


def is_small(size: int) -> bool:
    return size <= SMALL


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
        half = sum_by(self.rows * size + self.columns, self.values, size * size)
        half = half.reshape(size, size)
        return half + half.T - np.diag(half.diagonal())

    def transformed(self, basis: Any) -> "Triplets":
        """Return Tᵀ K T, for a full or a sparse T."""
        if isinstance(basis, np.ndarray):
            full = np.tril(basis.T @ self.dense(len(basis)) @ basis)
            rows, columns = full.nonzero()
            return Triplets(rows, columns, full[rows, columns])
        from scipy.sparse import tril

        half = tril(basis.T @ self.matrix(basis.shape[0]) @ basis).tocoo()
        return Triplets(half.row.astype(np.intp), half.col.astype(np.intp), half.data)

    def plus_diagonal(self, index: Array, values: Array) -> "Triplets":
        return Triplets(*map(np.concatenate, zip(self, (index, index, values), strict=True)))


@cache
def pairs(size: int) -> tuple[Array, Array]:
    """Return rows and columns of a triangle of a square block, its diagonal first."""
    rows, columns = np.triu_indices(size, 1)
    return np.r_[:size, rows], np.r_[:size, columns]


def scatter(index: Array, values: Array, size: int) -> Triplets:
    """Turn member blocks, given at `pairs`, into triplets; an index of `size` is left out."""
    width = len(index)
    first, second = pairs(width)
    rows, columns = index.take(first, 0), index.take(second, 0)
    # Two slots of a member may be the same unknown. Their coupling then counts twice.
    np.multiply(values[width:], 2, out=values[width:], where=rows[width:] == columns[width:])
    keep = ((np.maximum(rows, columns) < size) & (values != 0)).ravel().nonzero()[0]
    return Triplets(rows.take(keep), columns.take(keep), values.take(keep))
