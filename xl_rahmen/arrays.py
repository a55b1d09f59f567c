"""Array idioms for data that is ragged: each member has its own number of loads or pieces."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
NOISE = 1e-12
"""Results below this share of the largest of their kind are rounding error, and read 0."""


def expand(first: Array, stop: Array) -> tuple[Array, Array]:
    """Return every index of the ranges `first[i]:stop[i]`, as (i, index)."""
    counts = stop - first
    owner = np.arange(len(counts)).repeat(counts)
    return owner, np.arange(len(owner)) + (stop - counts.cumsum())[owner]


def sum_by(index: Array, values: Array, size: int) -> Array:
    """Return the sum of the values that share each index."""
    return np.bincount(index, values, size) if len(index) else np.zeros(size)


def sum_rows(index: Array, values: Array, size: int) -> Array:
    """Sum by index the values that have the shape of the index, and perhaps one more axis."""
    if values.ndim == index.ndim:
        return np.bincount(index.ravel(), values.ravel(), size)
    width = values.shape[-1]
    spread = index[..., None] * width + np.arange(width)
    return np.bincount(spread.ravel(), values.ravel(), size * width).reshape(size, width)


def sum_before(values: Array, rank: Array) -> Array:
    """Return the sum of the earlier values in each run; `rank` counts 0, 1, 2, ... within a run.

    A doubling scan, so that no run inherits the rounding error of another.
    """
    total = np.zeros(len(values))
    total[1:] = values[:-1] * (rank[1:] > 0)
    step, longest = 1, rank.max()
    while step < longest:
        total[step:] += total[:-step] * (rank[step:] > step)
        step *= 2
    return total


def horner(coefficients: Array, x: Array) -> Array:
    """Evaluate polynomials, lowest power first along axis 0, each at its own x."""
    value = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * x + coefficient
    return value


def derivative(coefficients: Array) -> Array:
    """Differentiate polynomials that stand in rows and columns, lowest power first along axis 0."""
    return coefficients[1:] * np.arange(1.0, len(coefficients))[:, None]


def without_noise(values: Array, floor: float | Array) -> Array:
    """Return the values, with those that are only rounding error set to zero."""
    return np.where(np.abs(values) <= floor, 0.0, values)


def components(size: int, left: Array, right: Array) -> Array:
    """Return for each vertex of a graph the lowest vertex that its edges connect it to."""
    root = np.arange(size)
    while len(left):
        np.minimum.at(root, np.maximum(left, right), np.minimum(left, right))
        for _ in range(size.bit_length()):
            higher = root[root]
            if higher.tobytes() == root.tobytes():
                break
            root = higher
        left, right = root[left], root[right]
        apart = left != right
        left, right = left[apart], right[apart]
    return root


def distinct(*values: Array) -> Array:
    """Return the values in rising order, each once. numpy's `unique` is slow to import."""
    ranked = np.sort(np.concatenate([array.ravel() for array in values]))
    return ranked[np.append(True, ranked[1:] != ranked[:-1])[: len(ranked)]]
