"""Cantilevers (Kragarme). They follow from statics, so they add no unknown to the equations.

Their moments enter the load term s as ΣMₖ of Guldan (17), clockwise on the member.
"""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.frame.model import Model
from xl_rahmen.member.indices import (
    AXIAL,
)


class Arm(NamedTuple):
    member: int
    tip: int
    """0 when the From node is the free one, 1 for the To node."""


def find_arms(frame: Model, degree: Array) -> list[Arm]:
    """Return the members of all cantilevers, branched ones too, from their tips inwards."""
    free = ~frame.supported
    tips = (free & (degree == 1)).nonzero()[0].tolist()
    if not tips:
        return []
    size, count = len(degree), frame.ends.shape[1]
    # With one member left at a node, the sum of its members' numbers names that member.
    remaining = np.bincount(frame.ends.ravel(), np.tile(np.arange(count), 2), size).astype(int)
    left, carries = degree.copy(), np.zeros(size, dtype=bool)
    arms = []
    while tips:
        node = tips.pop()
        if left[node] != 1:
            continue
        member = int(remaining[node])
        tip = int(frame.ends[1, member] == node)
        root = frame.ends[1 - tip, member]
        if frame.hinged[1 - tip, member] or (frame.hinged[tip, member] and carries[node]):
            continue  # a mechanism, which the stability check will name
        arms.append(Arm(member, tip))
        left[node], carries[root] = 0, True
        left[root] -= 1
        remaining[root] -= member
        if left[root] == 1 and free[root]:
            tips.append(root)
    return arms


def arm_forces(arms: list[Arm], frame: Model, strain: Array, slots: Array, load: Array) -> Array:
    """Return rows M₁, M₂, N of the cantilevers under the nodal `load`; zero for other members."""
    forces = np.zeros((3, len(frame.length)))
    load = load.copy()
    for member, tip in arms:
        right, down, couple = load[slots[3 * tip : 3 * tip + 3, member]]
        cos, sin, outwards = frame.cos[member], frame.sin[member], 2 * tip - 1
        lever = outwards * frame.length[member] * (sin * right + cos * down)
        forces[tip, member], forces[1 - tip, member] = couple, -couple - lever
        forces[AXIAL, member] = outwards * (cos * right - sin * down)
        load[slots[:, member]] -= forces[:, member] @ strain[:, :, member]
    return forces


def move_arms(
    arms: list[Arm], frame: Model, slots: Array, deformation: Array, moved: Array
) -> None:
    """Fill in the displacements of the cantilevers' nodes, from their roots outwards."""
    for member, tip in reversed(arms):
        u, w, phi = moved[slots[3 - 3 * tip : 6 - 3 * tip, member]]
        cos, sin, outwards = frame.cos[member], frame.sin[member], 2 * tip - 1
        chord = deformation[1 - tip, member] - phi
        across, along = (
            -outwards * chord * frame.length[member],
            outwards * deformation[AXIAL, member],
        )
        moved[slots[3 * tip : 3 * tip + 3, member]] = (
            u + sin * across + cos * along,
            w + cos * across - sin * along,
            deformation[tip, member] - chord,
        )
