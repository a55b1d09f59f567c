"""Which displacements are unknown once supports, hinges and unchanging lengths are allowed for.

A *slot* is one displacement: u, w, φ of node 0, of node 1, and so on, then one rotation for
each hinged member end. Slots that level or plumb members tie together form a *group*. Sloping
members tie groups to each other, and what stays free after that is an *unknown*.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array, components, sum_rows, without_noise
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.frame.cantilevers import find_arms
from xl_rahmen.frame.chains import Chains
from xl_rahmen.frame.constraints import Combination, eliminate
from xl_rahmen.frame.model import PHI, Model, U, W
from xl_rahmen.frame.triplets import is_small
from xl_rahmen.member.indices import (
    AXIAL,
    BENDING,
    CHORD,
    FROM,
    SHIFT,
    TO,
)

_FREEDOMS = np.array([[0], [1], [2], [0], [1], [2]])
TRANSLATIONS = [0, 1, 3, 4]
"""The rows of `slots` that hold u and w of both ends."""


class Freedoms:
    """The map from the unknowns to all displacements, and from those to member deformations."""

    def __init__(self, frame: Model, in_full: bool = False) -> None:
        """Number the freedoms. `in_full` keeps cantilevers, and all five deformations."""
        self.frame = frame
        self.in_full = in_full or frame.skew is not None or frame.bars.needs_full_matrix
        nodes, count = len(frame.x), len(frame.length)
        self.degree = np.bincount(frame.ends.ravel(), minlength=nodes)
        self.arms = [] if self.in_full else find_arms(frame, self.degree)
        self.in_arm = np.zeros(count, dtype=bool)
        self.slots = 3 * frame.ends.repeat(3, axis=0) + _FREEDOMS
        """[(u₁, w₁, φ₁, u₂, w₂, φ₂), member]"""
        self.node = np.arange(nodes).repeat(3)
        """The node of each slot."""
        self.held = frame.held.ravel()
        self.springs = frame.springs.ravel()
        if np.count_nonzero(frame.hinged):
            self._release_hinges()
        self.size = len(self.node)
        self.strain = _in_full(frame) if self.in_full else _strain_matrices(frame)
        """[(τ₁, τ₂, elongation), the six slots, member]"""

        active = np.zeros(self.size, dtype=bool)
        active[self.slots] = True
        self.attached = active | self.held | (self.springs > 0)
        """False for the slots that nothing is joined to, such as φ of a node of hinges."""
        active |= self.springs > 0
        if self.arms:
            arm, tip = np.array(self.arms).T
            self.in_arm[arm] = True
            active[self.slots[3 * tip + _FREEDOMS[:3], arm]] = False
        straight = np.isinf(frame.bars.EI)
        if np.count_nonzero(straight):
            active[self.slots[PHI::3, straight]] = False
        self.movable = active & ~self.held
        self.pulls = ~self.in_arm if frame.slack is None else ~(self.in_arm | frame.slack)
        """True for the members whose change of length enters the equations."""
        self.keeps_length = (np.isinf(frame.bars.EA) & self.pulls).nonzero()[0]
        self._tie_groups()

    @cached_property
    def turning(self) -> Array:
        """For each node, whether it has one rotation; a node of hinges has one for each member."""
        turns = self.attached.copy()
        turns[self.slots[PHI::3, np.isinf(self.frame.bars.EI)]] = False
        return turns[PHI : 3 * len(self.degree) : 3]

    def _release_hinges(self) -> None:
        frame = self.frame
        end, member = frame.hinged.nonzero()
        node = frame.ends[end, member]
        # A lone member on a node that is free to turn needs no second rotation there.
        needed = (self.degree[node] > 1) | frame.held[node, PHI] | (frame.springs[node, PHI] > 0)
        end, member, node = end[needed], member[needed], node[needed]
        self.slots[3 * end + PHI, member] = len(self.node) + np.arange(len(node))
        self.node = np.concatenate((self.node, node))
        self.held = np.concatenate((self.held, np.zeros(len(node), dtype=bool)))
        self.springs = np.concatenate((self.springs, np.zeros(len(node))))

    def _tie_groups(self) -> None:
        frame, rigid = self.frame, self.keeps_length
        plumb = frame.cos[rigid] == 0
        square = plumb | (frame.sin[rigid] == 0)
        if frame.skew is not None:
            square &= ~frame.is_skew[frame.ends[:, rigid]].any(0)
        self.sloping = rigid[~square]
        self.tied_pairs = 3 * frame.ends.take(rigid[square], 1) + plumb[square]
        self.root = components(self.size, *self.tied_pairs)
        leads = self.root == np.arange(self.size)
        leads[self.root[~self.movable]] = False
        self.leaders = leads.nonzero()[0]
        """The slot that stands for each unknown."""
        self.groups = len(self.leaders)
        number = np.full(self.size, self.groups)
        number[self.leaders] = np.arange(self.groups)
        self.group = number[self.root]
        """The group of each slot; `groups` for one that cannot move."""
        self.free_groups: Array | slice = slice(None)
        self.coupling: Any = None
        """The matrix [group, unknown], or None where each group is an unknown."""
        if len(self.sloping):
            constraints = list(self._constraints())
            if (solved := eliminate(constraints, self._nearly_in_line)) is not None:
                self._couple(solved)
            else:
                self.coupling = Chains(self.groups, constraints, self._nearly_in_line)
                self.free_groups = self.coupling.free
                self.leaders = self.leaders[self.free_groups]
        self.count = len(self.leaders)

    def _constraints(self) -> Iterator[tuple[int, Combination]]:
        frame, sloping = self.frame, self.sloping
        x, y = frame.x[frame.ends[:, sloping]].sum(0), frame.y[frame.ends[:, sloping]].sum(0)
        members = sloping[np.lexsort((y, x) if np.ptp(x) > np.ptp(y) else (x, y))]
        groups = self.group[self.slots[TRANSLATIONS][:, members]].T.tolist()
        factors = self.strain[AXIAL, TRANSLATIONS][:, members].T.tolist()
        for member, end_groups, end_factors in zip(members.tolist(), groups, factors, strict=True):
            row: Combination = {}
            for group, factor in zip(end_groups, end_factors, strict=True):
                if group < self.groups:
                    row[group] = row.get(group, 0.0) + factor
            yield member, {group: factor for group, factor in row.items() if factor}

    def _nearly_in_line(self, member: int) -> RahmenError:
        start, end = (quoted(self.frame.node_ids[node]) for node in self.frame.ends[:, member])
        return RahmenError(
            f"nearly a mechanism at nodes {start}, {end}: member "
            f"{quoted(self.frame.member_ids[member])} holds them only through a kink of less "
            "than 1 in 1000; put the nodes exactly in line, or give the members an A"
        )

    def _couple(self, solved: dict[int, Combination]) -> None:
        if not solved:
            return
        free = np.ones(self.groups, dtype=bool)
        free[list(solved)] = False
        self.free_groups = kept = free.nonzero()[0]
        rows, columns, values = kept.tolist(), kept.tolist(), [1.0] * len(kept)
        for group, combination in solved.items():
            rows += [group] * len(combination)
            columns += combination
            values += combination.values()
        where = (
            np.array(rows, dtype=np.intp),
            (free.cumsum() - 1)[np.array(columns, dtype=np.intp)],
        )
        if is_small(self.groups):
            self.coupling = np.zeros((self.groups, len(kept)))
            self.coupling[where] = values
        else:
            from scipy.sparse import csr_array

            self.coupling = csr_array((values, where), shape=(self.groups, len(kept)))
        self.leaders = self.leaders[kept]

    def displacements(self, unknowns: Array) -> Array:
        """Return all slots' displacements for these values of the unknowns (along axis 0)."""
        grouped = unknowns if self.coupling is None else self.coupling @ unknowns
        return np.concatenate((grouped, np.zeros((1, *grouped.shape[1:]))))[self.group]

    def work(self, forces: Array) -> Array:
        """Return the virtual work of forces on the slots, for a unit value of each unknown."""
        grouped = sum_rows(self.group, forces, self.groups + 1)[:-1]
        if isinstance(self.coupling, Chains):
            return self.coupling.work(grouped)
        return grouped if self.coupling is None else self.coupling.T @ grouped

    def deformations(self, displacements: Array) -> Array:
        """Return rows τ₁, τ₂ (clockwise against the chord, Guldan (4)) and the elongation."""
        frame = self.frame
        u1, w1, phi1, u2, w2, phi2 = frame.turned(displacements, -1).take(self.slots)
        right, down = u2 - u1, w2 - w1
        chord = (frame.sin * right + frame.cos * down) / frame.length
        more = (chord, frame.sin * u1 + frame.cos * w1) if self.in_full else ()
        return np.array([phi1 - chord, phi2 - chord, frame.cos * right - frame.sin * down, *more])

    def nodal_forces(self, forces: Array) -> Array:
        """Return the forces on the slots that members with M₁, M₂, N need from their nodes."""
        ends = np.einsum("kim,km->im", self.strain, forces)
        return np.bincount(self.slots.ravel(), ends.ravel(), self.size)


def _strain_matrices(frame: Model) -> Array:
    """Set up τ = φ + ψ with ψ = (δ₁ - δ₂) / l, Guldan (3) and (4), and the change of length."""
    strain = np.zeros((3, 6, len(frame.length)))
    near, far = strain[:, :3], strain[:, 3:]
    near[BENDING, U], near[BENDING, W] = frame.sin / frame.length, frame.cos / frame.length
    near[AXIAL, U], near[AXIAL, W] = -frame.cos, frame.sin
    far[:] = -near
    near[FROM, PHI] = far[TO, PHI] = 1.0
    return strain


def _in_full(frame: Model) -> Array:
    """Add the turn and the shift of the chord, and turn all into the axes of the supports."""
    strain = np.concatenate((_strain_matrices(frame), np.zeros((2, 6, len(frame.length)))))
    strain[CHORD, TRANSLATIONS] = -strain[FROM, TRANSLATIONS]
    strain[SHIFT, U], strain[SHIFT, W] = frame.sin, frame.cos
    if frame.skew is not None:
        (cos, sin), right, down = frame.skew[:, frame.ends], strain[:, U::3], strain[:, W::3]
        turned = cos * right - sin * down, sin * right + cos * down
        floor = 1e-14 * np.hypot(right, down)  # a support may be square to a sloping member
        strain[:, U::3], strain[:, W::3] = (without_noise(component, floor) for component in turned)
    return strain
