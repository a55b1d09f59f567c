"""The Gleichungstabelle: the assembled system of the solver, in the book's unknowns and scale."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.frame.model import PHI, Model
from xl_rahmen.frame.symmetry import Reflection
from xl_rahmen.frame.system import Restrained, System
from xl_rahmen.frame.unknowns import Basis, Unknown, chord_rotations
from xl_rahmen.member.indices import (
    BENDING,
)
from xl_rahmen.member.loading import Loads


@dataclass(frozen=True)
class Equations:
    """A·x + B = 0, with one column of B for each load case."""

    names: list[str]
    A: Array
    cases: list[object]
    B: Array
    on_the_right: bool = False
    """Whether the table is written A·x = -B, as Takabeya and Beyer do."""

    @property
    def symmetric(self) -> bool:
        return bool(np.allclose(self.A, self.A.T, rtol=1e-9, atol=0))

    @property
    def written(self) -> Array:
        """The load columns as the table shows them."""
        return -self.B if self.on_the_right else self.B


def guldan_scale(frame: Model) -> float:
    """Return Guldan's z: 1000/2E of (20), so k = 1000 J/l; with haunches 1000/E of (105)."""
    return 1000 / float(frame.E[0]) / (2 if frame.bars.is_plain else 1)


def clean(matrix: Array) -> Array:
    """Return a symmetric matrix without the rounding error in its zeros."""
    root = np.sqrt(np.abs(matrix.diagonal()))
    return without_noise((matrix + matrix.T) / 2, NOISE * np.outer(root, root))


def stiffness(system: System, basis: Basis) -> Array:
    if not len(basis.unknowns):
        return np.zeros((0, 0))
    return clean(basis.change.T @ system.entries.dense(system.freedoms.count) @ basis.change)


def start_position(
    basis: Basis, state: Restrained, part: tuple[Reflection, int] | None = None
) -> Array:
    """Return what temperature and settlement displace while the named unknowns are 0."""
    moved = state.moved if part is None else Reflection.part(*part, state.moved)
    return state.moved - basis.freedoms.displacements(basis.change @ basis.values(moved))


def equations(
    system: System,
    basis: Basis,
    cases: Mapping[object, Loads],
    scale: float,
    part: tuple[Reflection, int] | None = None,
) -> Equations:
    """Set up the table; for a symmetric or antimetric `part`, that of one half of the structure.

    There, a member that crosses the axis changes d as in Guldan (40).
    """
    modes = basis.modes()
    columns = np.zeros((len(basis.unknowns), len(cases)))
    for column, loads in enumerate(cases.values()):
        state = system.restrain(loads)
        forces, unbalanced = system.balance(state, start_position(basis, state, part))
        gross = (
            np.abs(state.applied)
            + np.abs(system.freedoms.nodal_forces(np.abs(forces)))
            + np.abs(unbalanced)
        )
        columns[:, column] = without_noise(
            -unbalanced @ modes, NOISE * gross.max() * np.abs(modes).max(0, initial=0)
        )
    share = 1.0 if part is None else 0.5
    return Equations(
        basis.names, share * scale * stiffness(system, basis), list(cases), share * columns
    )


def as_takabeya(basis: Basis, table: Equations) -> tuple[list[Unknown], Equations]:
    """Return Takabeya's form of a table in ψ that was scaled by 1 / 2E, with his unknowns.

    His μ = -6Eψ (ψ clockwise) is three times the scaled ψ. He numbers the joints in zigzag from
    the first floor up, and takes a pinned foot into ρ′ = ρ - ξ/2 in place of an unknown.
    """
    freedoms, frame = basis.freedoms, basis.freedoms.frame
    node = np.array([freedoms.node[unknown.slots[0]] for unknown in basis.unknowns], dtype=np.intp)
    turns = np.array([unknown.is_rotation for unknown in basis.unknowns], dtype=bool)
    feet = turns & (freedoms.degree[node] == 1) & frame.held[node, :PHI].all(1)
    joints = (turns & ~feet).nonzero()[0]
    floor = np.unique(frame.y[node[joints]].round(9), return_inverse=True)[1]
    joints = joints[np.lexsort((frame.x[node[joints]] * (1 - 2 * (floor % 2)), floor))]
    unknowns = [
        basis.unknowns[index]._replace(subscript=str(number))
        for number, index in enumerate(joints, 1)
    ]
    third = np.ones(len(turns))
    for index in (~turns).nonzero()[0]:
        unknown = basis.unknowns[index]
        if unknown.symbol == "ψ":
            third[index] = 1 / 3
            storey = str(len(unknowns) - len(joints) + 1)
            unknown = unknown._replace(
                symbol="μ",
                subscript=storey,
                meaning=f"6E × {unknown.meaning}",
                factors=3 * unknown.factors,
            )
        unknowns.append(unknown)

    kept = np.concatenate((joints, (~turns).nonzero()[0]))
    matrix, loads = table.A * np.outer(third, third), table.B * third[:, None]
    carried = np.linalg.solve(matrix[np.ix_(feet, feet)], matrix[np.ix_(feet, kept)]).T
    return unknowns, replace(
        table,
        names=[unknown.name for unknown in unknowns],
        A=clean(matrix[np.ix_(kept, kept)] - carried @ matrix[np.ix_(feet, kept)]),
        B=loads[kept] - carried @ loads[feet],
        on_the_right=True,
    )


def load_terms(system: System, state: Restrained, start: Array) -> Array:
    """Return rows 𝔐₁, 𝔐₂: the end moments with the unknowns held, those of cantilevers too.

    They are clockwise: Guldan (8) and (82), and from temperature and settlement 𝔐ᵗ of (178).
    """
    forces, _ = system.balance(state, start)
    return without_noise(forces[BENDING], NOISE * np.abs(forces[BENDING]).max())


def member_chords(basis: Basis) -> Array:
    """Return the chord rotations [member, unknown] for unit unknowns; 0 for cantilevers."""
    chords = chord_rotations(basis.freedoms, basis.modes()) * ~basis.freedoms.in_arm[:, None]
    return without_noise(
        chords, NOISE * np.abs(basis.modes()).max(0, initial=0) / basis.freedoms.frame.length.min()
    )
