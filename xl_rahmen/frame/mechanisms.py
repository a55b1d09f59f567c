"""Refuses mechanisms, and structures so close to one that their numbers would mislead."""

from collections.abc import Callable

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError, listing, plural
from xl_rahmen.frame.factor import Factor
from xl_rahmen.frame.freedoms import Freedoms
from xl_rahmen.frame.model import PHI
from xl_rahmen.member.indices import (
    AXIAL,
    BENDING,
    CHORD,
    SHIFT,
)

SINGULAR = 1e-13
"""Below this stiffness of the softest mode, against the diagonal, rounding decides the result."""
NEARLY_RIGID = 1e-3
"""A mode whose members deform less than this, against how far it moves, is a mechanism."""
_AMPLE = 2e-5
"""A mode as stiff as this needs no closer estimate."""


def softness(
    freedoms: Freedoms, factor: Factor, gross: Array, stiffened: Callable[[], Factor]
) -> float:
    """Return the stiffness of the softest mode against the diagonal; raises for a mechanism.

    `gross` is the diagonal before any of its terms cancel.
    """
    if factor.failed:
        raise _mechanism(freedoms, _softest(stiffened(), gross, 4)[1])
    if factor.pivots is not None and (smallest := (factor.pivots / gross).min()) > 2e-2:
        return float(smallest)
    stiffness, mode = _softest(factor, gross, 3)
    if not stiffness > SINGULAR:
        raise _mechanism(freedoms, mode)
    if stiffness < 1e-3:
        deformed, moved = _measure(freedoms, freedoms.displacements(mode))
        if deformed < NEARLY_RIGID * moved:
            raise _mechanism(freedoms, mode)
    return stiffness


def _softest(factor: Factor, gross: Array, rounds: int) -> tuple[float, Array]:
    """Find the softest mode by inverse iteration, from a start that none is orthogonal to."""
    mode = np.sin(np.arange(1.0, len(gross) + 1) ** 2) / np.sqrt(gross)
    push = gross * mode
    for done in range(rounds):
        mode = factor.solve(push)
        push = gross * mode
        growth = np.sqrt(mode @ push)
        push /= growth
        if done and growth < 1 / _AMPLE:
            break
    mode /= growth
    return float(1 / growth), mode


def _rotations(freedoms: Freedoms) -> Array:
    turns = np.ones(freedoms.size, dtype=bool)
    turns[: 3 * len(freedoms.degree)].reshape(-1, 3)[:, :PHI] = False
    return turns


def _measure(freedoms: Freedoms, moved: Array) -> tuple[float, float]:
    """Return the sum of all deformations and the largest movement, both as angles."""
    frame = freedoms.frame
    angles = np.abs(moved)
    angles[: 3 * len(frame.x)].reshape(-1, 3)[:, :PHI] /= frame.size
    deformation = np.abs(freedoms.deformations(moved))
    bending = deformation[BENDING].sum(0) * np.isfinite(frame.bars.EI)
    members = bending[~freedoms.in_arm].sum() + (deformation[AXIAL] / frame.length) @ freedoms.pulls
    if frame.bars.needs_full_matrix:
        members += (deformation[CHORD] + deformation[SHIFT] / frame.length) @ frame.bars.is_grounded
    return members + angles[freedoms.springs > 0].sum(), angles.max()


def _mechanism(freedoms: Freedoms, mode: Array) -> RahmenError:
    frame, moved = freedoms.frame, freedoms.displacements(mode)
    deformed, largest = _measure(freedoms, moved)
    turns = _rotations(freedoms)
    shift = np.abs(moved) * ~turns
    if shift.max() > 1e-6 * largest * frame.size:
        verb, amount = "move", shift
    else:
        verb, amount = "turn", np.abs(moved) * turns
    by_node = np.zeros(len(frame.x))
    np.maximum.at(by_node, freedoms.node, amount)
    order = np.argsort(-(by_node / by_node.max()).round(6), kind="stable")
    nodes = [frame.node_ids[node] for node in order[: (by_node > 1e-3 * by_node.max()).sum()]]
    who = f"{plural('node', nodes)} {listing(nodes)} can {verb}"
    if deformed > NEARLY_RIGID * largest:
        return RahmenError(
            f"nearly a mechanism: {who} against a stiffness that is lost in rounding beside the "
            "others; stiffen the softest member or spring, or leave out a very large A"
        )
    return RahmenError(
        f"mechanism: {who} without straining a member, or nearly so; "
        "add a support or a member, or remove a hinge"
    )
