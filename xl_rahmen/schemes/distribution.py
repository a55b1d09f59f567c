"""Moment distribution (Cross), with the correction for sway."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.equations import start_position
from xl_rahmen.frame.model import PHI
from xl_rahmen.frame.system import Restrained, System
from xl_rahmen.frame.unknowns import Basis
from xl_rahmen.member.indices import (
    BENDING,
)
from xl_rahmen.member.loading import Loads

MOST_MEMBERS, MOST_SWAYS, MOST_ROUNDS = 100, 12, 300
TOLERANCE = 1e-10


class Stage(NamedTuple):
    """One distribution with the sway held. Moments are [end, member]."""

    start: Array
    rounds: list[tuple[Array, Array]]
    """The balancing moments, and what they carry over."""
    total: Array
    holding: Array
    """What it takes to hold each sway unknown, by virtual work."""
    settled: bool


class Distribution(NamedTuple):
    stiffness: Array
    shares: Array
    carry_over: Array
    couples: Array
    """The applied moment that each end's joint has to pass on."""
    loaded: Stage
    sways: dict[str, Stage]
    factors: Array
    """How much of each unit sway frees the structure from all holding forces."""
    final: Array


def distribute(
    system: System, basis: Basis, loads: Loads, scale: float, rounds: int | None
) -> Distribution:
    """Balance all joints at once in each round. A unit sway is 1 in the scaled unknown."""
    freedoms = system.freedoms
    sway = np.array([not unknown.is_rotation for unknown in basis.unknowns], dtype=bool)
    if sway.sum() > MOST_SWAYS:
        raise RahmenError(
            f"members: {sway.sum()} sway freedoms, and the distribution is shown for "
            f"{MOST_SWAYS} at most; use RAHMEN_EQUATIONS"
        )
    modes = basis.modes()[:, sway]
    joint = freedoms.slots[PHI::3]
    a1, a2, far = system.bending
    near = np.array([a1, a2])
    at_joint = np.bincount(joint.ravel(), near.ravel(), freedoms.size) + freedoms.springs
    turns = np.zeros(freedoms.size, dtype=bool)
    turns[[unknown.slots[0] for unknown in basis.unknowns if unknown.is_rotation]] = True
    give = np.divide(1.0, at_joint, out=np.zeros(freedoms.size), where=turns)

    def stage(state: Restrained, moved: Array) -> Stage:
        forces, unbalanced = system.balance(state, moved)
        start = forces[BENDING]
        steps: list = []
        small = TOLERANCE * max(np.abs(start).max(), np.abs(unbalanced * turns).max())
        while (
            len(steps) < (MOST_ROUNDS if rounds is None else rounds)
            and np.abs(unbalanced * turns).max() > small
        ):
            turn = unbalanced * give
            steps.append((near * turn[joint], far * turn[joint][::-1]))
            moved = moved + turn
            forces, unbalanced = system.balance(state, moved)
        settled = bool(np.abs(unbalanced * turns).max() <= small)
        return Stage(
            without_noise(start, NOISE * np.abs(start).max()),
            steps,
            without_noise(forces[BENDING], small),
            -unbalanced @ modes,
            settled,
        )

    state, unloaded = system.restrain(loads), system.restrain(Loads())
    loaded = stage(state, start_position(basis, state))
    names = [name for name, moves in zip(basis.names, sway, strict=True) if moves]
    sways = {name: stage(unloaded, scale * mode) for name, mode in zip(names, modes.T, strict=True)}
    holding = (
        np.array([swayed.holding for swayed in sways.values()]).reshape(len(sways), len(sways)).T
    )
    factors = np.linalg.solve(holding, -loaded.holding)
    final = loaded.total + sum(
        factor * swayed.total for factor, swayed in zip(factors, sways.values(), strict=True)
    )
    carry_over = np.divide(far, near, out=np.zeros(near.shape), where=near > 0)
    couples = (state.applied * turns)[joint]
    return Distribution(
        scale * near, near * give[joint], carry_over, couples, loaded, sways, factors, final
    )
