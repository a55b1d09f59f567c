"""The members that keep their length, as a truss of equal, very large EA.

The equations of the frame do not see these members' axial forces or changes of length. With
the sway unknowns held, they form a stable truss, which gives both. Where it is statically
indeterminate, its solution is the limit that equal and ever larger EA approach.
"""

from functools import cached_property

import numpy as np

from xl_rahmen.arrays import Array, sum_rows
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.factor import Factor, factorise
from xl_rahmen.frame.freedoms import TRANSLATIONS, Freedoms
from xl_rahmen.frame.numbering import sweeps
from xl_rahmen.frame.triplets import pairs, scatter
from xl_rahmen.member.indices import (
    AXIAL,
)

_BOTH_ENDS = np.array([[-1.0], [1.0]])


class Truss:
    def __init__(self, freedoms: Freedoms) -> None:
        self._freedoms = freedoms
        self.members = members = freedoms.keeps_length
        self._stiffness = 1 / freedoms.frame.length[members]
        if len(freedoms.sloping):
            self._slots = freedoms.slots[TRANSLATIONS][:, members]
            self._directions = freedoms.strain[AXIAL, TRANSLATIONS][:, members]
        else:
            self._slots = freedoms.tied_pairs
            self._directions = _BOTH_ENDS * (freedoms.frame.cos - freedoms.frame.sin)[members]
        follows = np.zeros(freedoms.size, dtype=bool)
        follows[self._slots] = True
        follows[freedoms.leaders] = False
        self.following = (follows & freedoms.movable).nonzero()[0]

    @cached_property
    def _factor(self) -> Factor:
        freedoms, following = self._freedoms, self.following
        size = len(following)
        number = np.full(freedoms.size, size)
        number[following] = np.arange(size)
        first, second = pairs(len(self._slots))
        values = self._directions[first] * self._directions[second] * self._stiffness
        node = freedoms.node[following]
        x, y = freedoms.frame.x[node], freedoms.frame.y[node]
        chains = not len(freedoms.sloping)
        orders = [np.lexsort((x + y, freedoms.root[following]))] if chains else sweeps(x, y)
        factor = factorise(size, scatter(number[self._slots], values, size), orders)
        if factor.failed:
            raise RahmenError(
                "nearly a mechanism: the members that keep their length barely hold "
                "their nodes; give them an A"
            )
        return factor

    def _elongations(self, moved: Array) -> Array:
        return np.einsum("sm,sm...->m...", self._directions, moved[self._slots])

    def _relax(self, load: Array | float, moved: Array, free: Array | float) -> Array:
        """Move the following slots until the truss, with free elongations, carries `load`."""
        following = self.following
        for _ in range(3 if len(self._freedoms.sloping) else 1):  # slopes need refinement
            force = ((self._elongations(moved) - free).T * self._stiffness).T
            pull = np.einsum("sm,m...->sm...", self._directions, force)
            left = (load - sum_rows(self._slots, pull, len(moved)))[following]
            if np.count_nonzero(left):
                moved[following] += self._factor.solve(left)
        return moved

    def follow(self, settled: Array, elongation: Array) -> tuple[Array, Array]:
        """Return displacements that give these elongations, and the members that cannot follow."""
        wanted = elongation[self.members]
        moved = self._relax(0.0, settled.copy(), wanted)
        translated = np.abs(settled[self._slots]).max()
        tolerance = 1e-8 * max(np.abs(wanted).max(), translated)
        return moved, self.members[np.abs(self._elongations(moved) - wanted) > tolerance]

    def axial_forces(self, unbalanced: Array) -> Array:
        if not np.count_nonzero(unbalanced[self.following]):
            return np.zeros((len(self.members), *unbalanced.shape[1:]))
        moved = self._relax(unbalanced, np.zeros(unbalanced.shape), 0.0)
        return (self._elongations(moved).T * self._stiffness).T
