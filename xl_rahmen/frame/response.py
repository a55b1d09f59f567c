"""A structure under one load case or combination: displacements, end moments and reactions."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.frame.cantilevers import move_arms
from xl_rahmen.frame.model import PHI, U, W
from xl_rahmen.frame.system import System
from xl_rahmen.member.extremes import VALUES, extremes
from xl_rahmen.member.indices import (
    ACROSS_ROWS,
    AXIAL,
    BENDING,
    DEFLECTION,
    M,
    N,
    Q,
)
from xl_rahmen.member.line_sections import LineSections
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.sections import Sections

AS_REACTION = np.array([-1, 1, -1])
"""From a force on the ground (right, down, clockwise) to RH, RV, RM."""


class Peaks(NamedTuple):
    """The largest and the smallest value on each member, and where: both are [side, member]."""

    values: Array
    x: Array

    def times(self, factors: Array) -> "Peaks":
        """Multiply each member's values. A negative factor swaps its largest and its smallest."""
        values, x = (np.where(factors < 0, rows[::-1], rows) for rows in self)
        return Peaks(values * factors + 0.0, x)


class Response:
    def __init__(self, system: System, loads: Loads, dislocation: Array | None = None) -> None:
        self.system, self.frame = system, system.frame
        self.restrained = state = system.restrain(loads, dislocation)
        freedoms, moved = system.freedoms, state.moved.copy()
        forces, unbalanced = system.balance(state, moved)
        self._held_moment = float(np.abs(forces[BENDING]).max())
        self._strained = freedoms.deformations(moved) - state.free if freedoms.in_full else None
        if freedoms.count:
            # A soft mode costs digits, which repeated correction wins back. The forces are
            # corrected too: from the summed displacements they would lose those digits again.
            for _ in range(system.corrections):
                step = system.correction(unbalanced)
                change = system.member_forces(deformed := freedoms.deformations(step))
                if self._strained is not None:
                    self._strained += deformed
                moved += step
                forces += change
                unbalanced -= freedoms.nodal_forces(change) + freedoms.springs * step
        if len(freedoms.keeps_length):
            change = np.zeros(forces.shape)
            change[AXIAL, freedoms.keeps_length] = system.truss.axial_forces(unbalanced)
            if np.count_nonzero(change):
                forces += change
                unbalanced -= freedoms.nodal_forces(change)
        if freedoms.arms:
            bars = self.frame.bars
            bent = bars.end_rotations(forces[BENDING])
            elastic = np.array([*bent, bars.axial_flexibility * forces[AXIAL]])
            move_arms(freedoms.arms, self.frame, freedoms.slots, state.free + elastic, moved)

        self.moved = moved
        """The displacement of every slot, in the axes of the supports."""
        forces = forces[:3]
        self.rounds: list[Array] = []
        """In second-order theory, the mean axial forces of each round."""
        self._unbalanced = unbalanced
        self.force_scale = self._force_scale(forces)
        """The size of the forces at work, against which a small one is rounding error."""
        self.floors = NOISE * self.force_scale * np.array([[self.frame.length.max()], [1.0], [1.0]])
        """The noise level of M, Q and N, as a column."""
        self.forces = without_noise(forces, self.floors[[M, M, N]])
        """Rows M₁, M₂ (clockwise on the member) and the mean axial force."""

    def _force_scale(self, forces: Array) -> float:
        near, far, axial = np.abs(forces).max(1).tolist()
        moment = max(near, far, self._held_moment)
        translating = self.restrained.applied[: 3 * len(self.frame.x)].reshape(-1, 3)[:, :PHI]
        return max(moment / float(self.frame.length.max()), axial, float(np.abs(translating).max()))

    @cached_property
    def sections(self) -> Sections:
        frame, state = self.frame, self.restrained
        sideways = frame.sin * self.ends[U::3] + frame.cos * self.ends[W::3]
        if self._strained is None or not (state.lines or self.system.is_stressed):
            return Sections(state.beams, self.forces, sideways)
        across, is_stressed = self._strained[ACROSS_ROWS], self.system.is_stressed
        return LineSections(state.beams, self.forces, sideways, state.lines, across, is_stressed)

    @cached_property
    def ends(self) -> Array:
        """Rows u, w, φ of the members' From ends, then of their To ends, in global axes."""
        return self.frame.turned(self.moved, -1).take(self.system.freedoms.slots)

    @cached_property
    def extremes(self) -> Array:
        return extremes(self.sections)

    def peaks(self, kind: int) -> Peaks:
        """Return each member's extremes of M, Q, N or the deflection, without rounding error."""
        values, places = self.extremes[kind, VALUES], self.extremes[kind, 1::2]
        floor = NOISE * np.abs(values).max() if kind == DEFLECTION else self.floors[kind]
        return Peaks(without_noise(values, floor), places)

    def section_values(self, member: Array, x: Array, side: Array | float = 1.0) -> Array:
        """Return rows M, Q, N, deflection at distances x along members."""
        sections = self.sections
        piece, s = sections.place(member, x, side)
        deflection = sections.deflection(piece, s)
        floor = NOISE * np.abs(deflection).max()
        forces = without_noise(sections.forces(piece, s), self.floors)
        return np.concatenate((forces, without_noise(deflection, floor)[None]))

    @cached_property
    def reactions(self) -> Array:
        """[node, (RH right, RV up, RM clockwise)], springs included."""
        freedoms = self.system.freedoms
        springs = freedoms.springs * (self.moved - self.restrained.ground)
        onto_ground = self.frame.turned(self._unbalanced * freedoms.held + springs, -1)
        onto_ground = onto_ground[: 3 * len(self.frame.x)]
        return without_noise(onto_ground.reshape(-1, 3) * AS_REACTION, self.floors[[N, Q, M]].T)

    @cached_property
    def displacements(self) -> Array:
        """[node, (u right, w down, φ clockwise)]; φ is NaN where every member is hinged."""
        count, freedoms = len(self.frame.x), self.system.freedoms
        moved = self.frame.turned(self.moved, -1)[: 3 * count].reshape(-1, 3)
        lever = self.frame.length.max() * np.array([1.0, 1.0, 0.0]) + [0.0, 0.0, 1.0]
        moved = without_noise(moved, NOISE * np.abs(moved / lever).max() * lever)
        moved[~freedoms.turning, PHI] = np.nan
        return moved
