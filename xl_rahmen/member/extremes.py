"""The largest and smallest section values of each member, from the zeros of their slopes."""

from collections.abc import Callable

import numpy as np

from xl_rahmen.arrays import Array, horner
from xl_rahmen.member.indices import (
    CUBIC,
    DEFLECTION,
    LINEAR,
    SQUARE,
)
from xl_rahmen.member.sections import Sections

QUANTITIES: tuple[str, ...] = ("M", "Q", "N", "deflection")
_GRID = np.linspace(0, 1, 25)[:, None]
VALUES = slice(0, None, 2)
"""Of the second axis of `extremes`: the largest and the smallest, without their x."""


def extremes(sections: Sections) -> Array:
    """Return [quantity, (largest, its x, smallest, its x), member] for M, Q, N and deflection."""
    if not sections.is_cubic:
        return np.array([_searched(sections, kind) for kind in range(len(QUANTITIES))])
    h = sections.pieces.extent
    piece = np.arange(len(h))
    results = []
    for polynomial in (sections.moment, sections.shear, sections.axial):
        s = turning_points(polynomial, h)
        results.append(_pick(sections, s, horner(polynomial[:, None], s)))

    # Between two zeros of the curvature the rotation is monotonic, so it has one zero at most.
    # A gradient shifts those zeros away from the moment's; the grid catches that.
    flat = sign_changes(
        lambda i, s: horner(sections.moment[:, i], s), turning_points(sections.moment, h)
    )
    grid = np.linspace(0, 1, 2 if sections.pieces.curvature is None else 65)[:, None] * h
    brackets = np.sort(np.concatenate((flat, grid)), axis=0)
    level = sign_changes(lambda i, s: sections.shape(i, s)[0], brackets)
    s = np.concatenate((level, h[None]))
    deflection = sections.deflection(np.tile(piece, len(s)), s.ravel()).reshape(s.shape)
    results.append(_pick(sections, s, deflection))
    return np.array(results)


def _searched(sections: Sections, kind: int) -> list[Array]:
    """Search for the extremes on a grid; no piece holds more than about one wave."""
    h = sections.pieces.extent
    level = sign_changes(lambda i, s: sections.slopes(kind, i, s), _GRID * h)
    s = np.concatenate((level, 0 * h[None], h[None]))
    places = np.tile(np.arange(len(h)), len(s)), s.ravel()
    values = sections.deflection(*places) if kind == DEFLECTION else sections.forces(*places)[kind]
    return _pick(sections, s, values)


def turning_points(polynomial: Array, extent: Array) -> Array:
    """Return four sorted rows: both ends, and the zeros of the slope of up to cubic curves."""
    c, b = polynomial[LINEAR], 2 * polynomial[SQUARE]
    a = 3 * polynomial[CUBIC] if len(polynomial) > CUBIC else np.zeros_like(b)
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        roots = np.array([q / a, c / q])
    first_root, other = np.where((roots > 0) & (roots < extent), roots, 0.0)
    return np.array(
        [
            np.zeros(len(extent)),
            np.minimum(first_root, other),
            np.maximum(first_root, other),
            extent,
        ]
    )


def sign_changes(function: Callable[[Array, Array], Array], brackets: Array) -> Array:
    """Find the zero of `function(column, s)` between two rows of `brackets`, else the first."""
    rows, columns = brackets.shape
    values = function(np.tile(np.arange(columns), rows), brackets.ravel()).reshape(rows, columns)
    row, column = (values[:-1] * values[1:] < 0).nonzero()
    zeros = brackets[:-1].copy()
    if not len(row):
        return zeros
    a, b = brackets[row, column], brackets[row + 1, column]
    fa, fb = values[row, column], values[row + 1, column]
    small = 1e-14 * np.maximum(np.abs(fa), np.abs(fb))
    width = 1e-13 * (b - a)
    for _ in range(100):  # the Illinois form of regula falsi
        open_ = (np.abs(fb) > small) & (np.abs(b - a) > width)
        if not open_.any():
            break
        c = np.where(open_, b - fb * (b - a) / np.where(open_, fb - fa, 1.0), b)
        fc = function(column, c)
        crossed = fc * fb < 0
        a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa / 2)
        b, fb = c, fc
    zeros[row, column] = b
    return zeros


def _pick(sections: Sections, s: Array, values: Array) -> list[Array]:
    """Pick each member's largest and smallest candidate; of equal ones, the first along it."""
    member = np.tile(sections.pieces.member, len(s))
    x, values = (s + sections.pieces.start).ravel(), values.ravel()
    order = np.lexsort((x, member))
    member, x, values = member[order], x[order], values[order]
    first = member.searchsorted(np.arange(len(sections.length)))
    tie = 1e-12 * np.abs(values).max()
    picked = []
    for signed in (values, -values):
        best = (signed >= np.maximum.reduceat(signed, first)[member] - tie).nonzero()[0]
        index = best[best.searchsorted(first)]
        picked += [values[index], x[index]]
    return picked
