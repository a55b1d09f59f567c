"""Each member's stiffness matrix in global axes, at the `pairs` of its six slots."""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.triplets import pairs

_PATTERN = np.array(
    [
        [1, 2, 4, -1, -2, 6],
        [2, 3, 5, -2, -3, 7],
        [4, 5, 8, -4, -5, 10],
        [-1, -2, -4, 1, 2, -6],
        [-2, -3, -5, 2, 3, -7],
        [6, 7, 10, -6, -7, 9],
    ]
)[pairs(6)]
"""Which of the ten distinct values stands where, counted from 1, with its sign."""
_WHICH, _SIGN = np.abs(_PATTERN) - 1, np.sign(_PATTERN)[:, None].astype(float)


def blocks(frame: Model, bending: Array, axial: Array) -> Array:
    """Return the members' matrices from rows a₁, a₂, b; Guldan's c = a + b couples in the sway."""
    cos, sin = frame.cos, frame.sin
    near, far = (bending[:2] + bending[2]) / frame.length
    across = (near + far) / frame.length
    values = [
        across * sin * sin + axial * cos * cos,
        (across - axial) * sin * cos,
        across * cos * cos + axial * sin * sin,
        *(near * sin, near * cos, far * sin, far * cos),
        *bending,
    ]
    return np.array(values).take(_WHICH, 0) * _SIGN


def full_blocks(strain: Array, matrix: Array) -> Array:
    """Return the members' matrices from each member's own, [force, deformation, member]."""
    by_member = np.ascontiguousarray(strain.transpose(2, 0, 1))
    products = by_member.transpose(0, 2, 1) @ (matrix.transpose(2, 0, 1) @ by_member)
    return np.ascontiguousarray(products[:, *pairs(6)].T)
