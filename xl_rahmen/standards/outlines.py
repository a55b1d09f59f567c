"""The area, second moments and section moduli of an outline with rounded corners.

A point is a complex number: across the width in its real part, and up the depth in the other.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array

_ARC = np.linspace(0, 1, 129)
_HALVINGS = 30
Corner = tuple[complex, float]
"""A corner of an outline, and the radius that rounds it."""


class Moments(NamedTuple):
    """The second moments are taken about the centroid."""

    area: float
    centroid: complex
    Iy: float
    Iz: float
    Iyz: float


def rounded(corners: list[Corner]) -> Array:
    """Return the points of an outline, in the order of its corners."""
    points = []
    for index, (corner, radius) in enumerate(corners):
        before = corner - corners[index - 1][0]
        after = corners[(index + 1) % len(corners)][0] - corner
        turn, way = cmath.phase(after / before), before / abs(before)
        start = corner - way * radius * math.tan(abs(turn) / 2)
        arm = -1j * way * math.copysign(radius, turn)
        points.append(start - arm + arm * np.exp(1j * turn * _ARC) if radius else [corner])
    return np.concatenate(points)


def mirrored(upper: list[Corner]) -> list[Corner]:
    """Complete the upper half of an outline."""
    return upper + [(corner.conjugate(), radius) for corner, radius in reversed(upper)]


def hollow(outer: Array, inner: Array) -> Array:
    """Join two counter-clockwise outlines into one that encloses the wall between them."""
    return np.concatenate([outer, outer[:1], inner[:1], inner[::-1]])


def moments(points: Array) -> Moments:
    """Integrate over a counter-clockwise outline."""
    following = np.roll(points, -1)
    twice = (points.conj() * following).imag
    area = twice.sum() / 2
    centroid = twice @ (points + following) / 6 / area

    def second(a: Array, next_a: Array, b: Array, next_b: Array) -> float:
        return float(twice @ (2 * a * b + a * next_b + next_a * b + 2 * next_a * next_b)) / 24

    across, up = (points.real, following.real), (points.imag, following.imag)
    return Moments(
        float(area),
        complex(centroid),
        float(second(*up, *up) - area * centroid.imag**2),
        float(second(*across, *across) - area * centroid.real**2),
        float(second(*across, *up) - area * centroid.real * centroid.imag),
    )


def _above(points: Array, level: float) -> tuple[float, float]:
    """Return the area above a level, and its first moment about that level."""
    following = np.roll(points, -1)
    rise = (following - points).imag
    slope = np.divide((following - points).real, rise, out=np.zeros(len(rise)), where=rise != 0)
    start, end = (np.maximum(ends.imag - level, 0) for ends in (points, following))
    first, last = (points.real + slope * (height + level - points.imag) for height in (start, end))
    area = (end - start) @ (first + last) / 2
    moment = (end - start) @ (first * (2 * start + end) + last * (start + 2 * end)) / 6
    return float(area), float(moment)


def section_moduli(points: Array) -> tuple[float, float]:
    """Return Wel and Wpl for bending about the level axis."""
    section = moments(points)
    low, high = float(points.imag.min()), float(points.imag.max())
    elastic = section.Iy / max(high - section.centroid.imag, section.centroid.imag - low)
    for _ in range(_HALVINGS):
        level = (low + high) / 2
        low, high = (level, high) if _above(points, level)[0] > section.area / 2 else (low, level)
    return elastic, 2 * _above(points, level)[1] - section.area * (section.centroid.imag - level)
