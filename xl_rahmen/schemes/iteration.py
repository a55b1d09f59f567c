"""Takabeya's iteration (Rahmentafeln, §6): his starting values, then always the newest ones."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.equations import Equations
from xl_rahmen.schemes.direct import solve

MOST_ROUNDS = 1000
TOLERANCE = 1e-10
_SWAY = ("μ", "µ", "ψ", "Δ", "δ", "u", "mu", "psi", "delta", "Y")


class Iteration(NamedTuple):
    values: Array
    """[round, unknown, case]; round 0 holds the starting values."""
    residuals: Array
    """[round, case]: the largest amount by which an equation is not met."""
    converged: Array
    diverges: bool


def starting_values(table: Equations) -> Array:
    """Solve each equation as if all its unknowns were equal (Verfahren I).

    With sway (Verfahren II) that first gives the rotations in terms of the sway, and then the
    storey equations, with those put in, are treated likewise.
    """
    matrix, right = table.A, -table.B
    sway = np.array([name.startswith(_SWAY) for name in table.names])
    joint = ~sway

    def row_sums(block: Array, diagonal: Array) -> Array:
        sums = block.sum(1)  # a sum that vanishes or changes sign is no estimate
        return np.where(sums / diagonal > 0.05, sums, diagonal)[:, None]

    divisor = row_sums(matrix[np.ix_(joint, joint)], matrix.diagonal()[joint])
    free, per_sway = right[joint] / divisor, matrix[np.ix_(joint, sway)] / divisor
    coupling = matrix[np.ix_(sway, joint)]
    storeys = matrix[np.ix_(sway, sway)] - coupling @ per_sway
    x = np.zeros(right.shape)
    x[sway] = (right[sway] - coupling @ free) / row_sums(storeys, matrix.diagonal()[sway])
    x[joint] = free - per_sway @ x[sway]
    return x


def iterate(table: Equations, rounds: int | None) -> Iteration:
    """Iterate for so many rounds, or as many as it takes to reach the direct solution."""
    matrix = table.A
    if not matrix.diagonal().all():
        name = table.names[int(np.abs(matrix.diagonal()).argmin())]
        raise RahmenError(
            f"table: the diagonal term of {name} is 0; reorder the equations, or use RAHMEN_SOLVE"
        )
    direct = solve(table)
    # One sweep with the newest values is a substitution with the lower triangle.
    sweep = np.linalg.solve(np.tril(matrix), -np.hstack((np.triu(matrix, 1), table.B)))
    step, shift = sweep[:, : len(matrix)], sweep[:, len(matrix) :]
    values = [starting_values(table)]
    size = np.maximum(np.abs(direct).max(0), 1e-300)

    def errors() -> Array:
        return np.abs(values[-1] - direct).max(0)

    while len(values) <= (MOST_ROUNDS if rounds is None else rounds):
        if (errors() > 1e9 * size).any() or (
            rounds is None and (errors() <= TOLERANCE * size).all()
        ):
            break
        values.append(step @ values[-1] + shift)
    converged = errors() <= TOLERANCE * size
    diverges = not converged.all() and np.abs(np.linalg.eigvals(step)).max() >= 1
    history = np.array(values)
    return Iteration(history, np.abs(matrix @ history + table.B).max(1), converged, bool(diverges))
