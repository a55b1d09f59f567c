"""Long chains of sloping members that keep their length, such as an arch in many pieces.

Written out, each displacement of such a chain depends on all the others. So the constraints stay
as they are, and are solved together with the frame's equations, through Lagrange's multipliers.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.constraints import NEARLY_REDUNDANT, REDUNDANT, Combination, add_to
from xl_rahmen.frame.factor import Factor
from xl_rahmen.frame.triplets import Triplets

MOST_TERMS = 20_000_000


def _pivots(
    constraints: Sequence[tuple[int, Combination]], nearly_redundant: Callable[[int], RahmenError]
) -> dict[int, int]:
    """Return the displacement that each independent constraint fixes.

    Elimination takes the shortest row first, so that rows merge in pairs: n log n for a chain.
    """
    rows = {index: dict(row) for index, (_, row) in enumerate(constraints)}
    users: defaultdict[int, set[int]] = defaultdict(set)
    for index, row in rows.items():
        for variable in row:
            users[variable].add(index)
    waiting = sorted((len(row), index) for index, row in rows.items())
    pivots, work = {}, 0
    while waiting:
        length, index = heapq.heappop(waiting)
        row = rows.get(index, {})
        if len(row) != length or sum(map(abs, row.values())) < NEARLY_REDUNDANT:
            continue
        enough = 0.3 * max(map(abs, row.values()))
        pivots[index] = pivot = min(
            (variable for variable, value in row.items() if abs(value) >= enough),
            key=lambda variable: (len(users[variable]), -abs(row[variable])),
        )
        for variable in rows.pop(index):
            users[variable].discard(index)
        divisor = -row.pop(pivot)
        for other in users.pop(pivot):
            if other in rows and pivot in rows[other]:
                add_to(rows[other], row, rows[other].pop(pivot) / divisor)
                for variable in row:
                    users[variable].add(other)
                heapq.heappush(waiting, (len(rows[other]), other))
                work += len(row)
        if work > MOST_TERMS:
            raise RahmenError(
                "members: too dense a web of sloping members that keep their length "
                f"(the limit is {MOST_TERMS:,} coupling terms); give them an A"
            )
    for index, row in rows.items():
        if sum(map(abs, row.values())) >= REDUNDANT:
            raise nearly_redundant(constraints[index][0])
    return pivots


class Chains:
    """Stands for the matrix [group, unknown], without writing it out."""

    def __init__(
        self,
        groups: int,
        constraints: Sequence[tuple[int, Combination]],
        nearly_redundant: Callable[[int], RahmenError],
    ) -> None:
        from scipy.sparse import csr_array
        from scipy.sparse.linalg import splu

        pivots = _pivots(constraints, nearly_redundant)
        rows = [constraints[index][1] for index in pivots]
        values = [value for row in rows for value in row.values()]
        columns = [variable for row in rows for variable in row]
        starts = np.cumsum([0, *map(len, rows)])
        self.matrix = csr_array((values, columns, starts), shape=(len(rows), groups)).tocsc()
        self.fixed = np.array(list(pivots.values()), dtype=np.intp)
        self.free = np.setdiff1d(np.arange(groups), self.fixed)
        self._lu, self._of_free = splu(self.matrix[:, self.fixed]), self.matrix[:, self.free]

    def __matmul__(self, unknowns: Array) -> Array:
        grouped = np.zeros((self.matrix.shape[1], *unknowns.shape[1:]))
        grouped[self.free] = unknowns
        grouped[self.fixed] = -self._lu.solve(self._of_free @ unknowns)
        return grouped

    def work(self, forces: Array) -> Array:
        return forces[self.free] - self._of_free.T @ self._lu.solve(forces[self.fixed], "T")


class Constrained(Factor):
    """Solves for the unknowns, given the matrix of the groups."""

    def __init__(self, entries: Triplets, chains: Chains) -> None:
        from scipy.sparse import bmat
        from scipy.sparse.linalg import splu

        self._free = chains.free
        stiffness = entries.matrix(chains.matrix.shape[1])
        ties = chains.matrix * stiffness.diagonal().max()
        try:
            self._lu: Any = splu(bmat([[stiffness, ties.T], [ties, None]], "csc"))
        except RuntimeError:
            self.failed = True

    def solve(self, right: Array) -> Array:
        full = np.zeros((self._lu.shape[0], *right.shape[1:]))
        full[self._free] = right
        return self._lu.solve(full)[self._free]
