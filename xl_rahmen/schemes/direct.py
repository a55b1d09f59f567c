"""The direct solution of an equation table, at which every hand method must end."""

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError, listing
from xl_rahmen.frame.equations import Equations

_SINGULAR = 1e-13


def solve(table: Equations, right: Array | None = None) -> Array:
    """Return x of A·x + B = 0, or of A·x = right."""
    right = -table.B if right is None else right
    if not table.names:
        return right
    matrix = table.A
    rows, columns = np.ones(len(matrix)), np.ones(len(matrix))
    for _ in range(8):  # even out the units of the unknowns, which say nothing about singularity
        scaled = np.abs(matrix) * np.outer(rows, columns)
        rows /= np.sqrt(np.where(scaled.any(1), scaled.max(1), 1))
        columns /= np.sqrt(np.where(scaled.any(0), scaled.max(0), 1))
    scaled = matrix * np.outer(rows, columns)
    sizes = np.linalg.svd(scaled, compute_uv=False)
    if not sizes[-1] > _SINGULAR * sizes[0]:
        mode = np.abs(np.linalg.svd(scaled)[2][-1])
        loose = listing(
            name for name, size in zip(table.names, mode, strict=True) if size > 1e-3 * mode.max()
        )
        raise RahmenError(
            f"table: the equations are singular, or nearly so, and do not fix {loose}; "
            "look for a repeated or missing equation"
        )
    x = np.linalg.solve(scaled, rows[:, None] * right)
    return columns[:, None] * without_noise(x, 1e-14 * np.abs(x).max(0))


def conjugate(table: Equations) -> Array:
    """Return Beyer's conjugate matrix β, A's inverse: column k is x for a unit right side k."""
    return solve(table, np.eye(len(table.names)))
