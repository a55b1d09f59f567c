"""Supports, hinges and loads. Each symbol is one stroke that ends where it began."""

import cmath
import math
from itertools import groupby

Stroke = list[complex]
LIFT = complex(math.nan, math.nan)
"""In a stroke: the pen goes on to the next point without drawing."""

_TRIANGLE = [0, -0.6 - 1j, 0.6 - 1j, 0]
_ROLLER = [0, -0.6 - 1j, -0.8 - 1j, -0.8 - 1.3j, 0.8 - 1.3j, 0.8 - 1j, -0.6 - 1j, 0.6 - 1j, 0]
_WALL = [0, *(point for x in (-0.8, -0.4, 0, 0.4, 0.8) for point in (x, x - 0.3 - 0.5j, x)), 0]
_ZIGZAG = [
    0,
    -0.3j,
    0.4 - 0.5j,
    -0.4 - 0.8j,
    0.4 - 1.1j,
    -0.4 - 1.4j,
    -1.6j,
    0.6 - 1.6j,
    -0.6 - 1.6j,
]
_GUIDE = [0, -0.8, -0.8 - 0.35j, 0.8 - 0.35j, 0.8, 0]


def separated(stroke: Stroke) -> list[Stroke]:
    """Split a stroke into the lines between the places where the pen lifts."""
    return [list(points) for is_drawn, points in groupby(stroke, cmath.isfinite) if is_drawn]


def there_and_back(stroke: Stroke) -> Stroke:
    return stroke + stroke[-2::-1]


def _curl(radius: float, turn: float) -> Stroke:
    return [radius * cmath.exp(1j * turn * step / 8) for step in range(9)]


def support(held: list[bool], springs: list[float], inward: complex) -> Stroke:
    """Draw a support of size 1 around the origin; `inward` points into the structure."""
    u, w, phi = held
    square = 1j ** round(cmath.phase(inward) / (math.pi / 2))
    aside = 1j if inward.real < 0 else -1j
    if phi:
        shape, turn = (_WALL, square / 1j) if u and w else (_GUIDE, aside if u else 1)
    elif u or w:
        shape, turn = _TRIANGLE if u and w else _ROLLER, 1 if w else aside
    else:
        shape, turn = [], 1
    stroke = [point * turn for point in shape]
    for stiff, part in zip(
        springs, ([p * aside for p in _ZIGZAG], _ZIGZAG, [0, *_curl(0.8, -5)]), strict=True
    ):
        stroke += there_and_back(part) if stiff else []
    return stroke


def hinge(at: complex, inward: complex, size: float, is_tiny: bool = False) -> Stroke:
    ring = _curl(0.3 * size, 2 * math.pi)[:: 2 if is_tiny else 1]
    return [at + inward * (0.3 * size - point) for point in ring]


def joint(at: complex, inward: complex, size: float) -> Stroke:
    """Draw a spiral, for a rotational spring at a member's end."""
    turns = [0.7 - 0.55 * (1 - step / 16) * cmath.exp(0.22j * math.pi * step) for step in range(15)]
    return there_and_back([at, *(at + inward * size * point for point in turns)])


def bed(start: complex, end: complex, size: float) -> Stroke:
    """Draw short springs under a member, or right of an upright one, and end at the start."""
    along, count = (
        (end - start) / abs(end - start),
        min(10, max(2, round(abs(end - start) / size / 3))),
    )
    down = -1j * along * size * (-1 if along.real < -abs(along.imag) else 1)
    spring = there_and_back([0, 0.3 + 0.2j, 0.6 - 0.2j, 0.9, 0.9 + 0.4j, 0.9 - 0.4j])
    feet = (start + (end - start) * (step + 0.5) / count for step in range(count))
    return [*(foot + down * point for foot in feet for point in spring), start]


def one_way(start: complex, end: complex, sign: float, size: float) -> Stroke:
    """Draw arrowheads that point apart on a tie and together on a strut; end at the start."""
    along, middle = (end - start) / abs(end - start) * size, start + 0.3 * (end - start)
    heads = (
        _head(middle + way * along, middle + way * along * (1 - sign), 1.4 * size)
        for way in (-1, 1)
    )
    return [*(point for head in heads for point in head), start]


def haunch(heel: complex, reach: complex, depth: complex, power: int) -> Stroke:
    shares = (0, 1) if power == 1 else (0, 0.2, 0.45, 0.7, 1)
    return [heel, *(heel + reach * t + 0.8 * depth * (1 - t) ** power for t in shares), heel]


def _head(tip: complex, tail: complex, size: float) -> Stroke:
    back = (tail - tip) / abs(tail - tip) * min(0.5 * size, abs(tail - tip)) if tail != tip else 0
    return [tip, tip + back * (1 + 0.35j), tip, tip + back * (1 - 0.35j), tip]


def arrow(tip: complex, tail: complex, size: float) -> Stroke:
    return [*_head(tip, tail, size), tail, tip]


def couple(at: complex, clockwise: bool, size: float) -> Stroke:
    arc = [at + point for point in _curl(1.3 * size, -4.5 if clockwise else 4.5)]
    return there_and_back([at, *arc, *_head(arc[-1], arc[-2], size)])
