"""Many piecewise polynomials at once: the form in which influence lines are searched."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, horner
from xl_rahmen.member.extremes import sign_changes, turning_points

SAMPLES = np.array([0.0, 0.25, 0.75, 1.0])
"""Where each piece is sampled, as shares of its extent."""
_FIT = np.linalg.inv(np.vander(SAMPLES, increasing=True))
_NOISE = 1e-11


def fit(values: Array, extent: Array) -> Array:
    """Fit cubics through `values[..., piece, sample]`, as [power, ..., piece]."""
    return np.moveaxis(values @ _FIT.T / extent[:, None] ** np.arange(4), -1, 0)


def shifted(coefficients: Array, by: Array) -> Array:
    """Return the same polynomials, about an origin that lies further along."""
    moved = np.array(coefficients)
    for low in range(len(moved) - 1):
        for power in range(len(moved) - 2, low - 1, -1):
            moved[power] += by * moved[power + 1]
    return moved


def integral(coefficients: Array) -> Array:
    powers = np.arange(1.0, len(coefficients) + 1).reshape(-1, *[1] * (coefficients.ndim - 1))
    return np.concatenate((np.zeros_like(coefficients[:1]), coefficients / powers))


def _zeros(cubics: Array, extent: Array) -> Array:
    """Return five sorted rows: both ends of each piece and the zeros of its cubic between."""
    brackets = turning_points(cubics, extent)
    zeros = sign_changes(lambda column, s: horner(cubics.take(column, 1), s), brackets)
    return np.concatenate((brackets[:1], zeros, brackets[-1:]))


class Curves(NamedTuple):
    """Each curve has its own breaks, and is zero outside them."""

    breaks: Array
    """[curve, piece + 1]"""
    coefficients: Array
    """[power, curve, piece], in the distance from the start of the piece."""

    def take(self, curves: Array) -> "Curves":
        return Curves(self.breaks[curves], self.coefficients[:, curves])

    def times(self, factor: float) -> "Curves":
        return Curves(self.breaks, factor * self.coefficients)

    def stretches(self) -> tuple[Array, Array]:
        """Cut each cubic piece into four stretches of one sign: five limits, and the signs."""
        extent = np.diff(self.breaks)
        limits = _zeros(self.coefficients.reshape(4, -1), extent.ravel()).reshape(5, *extent.shape)
        middle = horner(self.coefficients[:, None], (limits[1:] + limits[:-1]) / 2)
        floor = _NOISE * np.abs(middle).max((0, 2), initial=0)[:, None]
        long_enough = np.diff(limits, axis=0) > _NOISE * extent
        return limits, np.sign(middle) * (np.abs(middle) > floor) * long_enough

    def areas(self, limits: Array) -> Array:
        """Return the area under each stretch of one sign, as [stretch, curve, piece]."""
        return np.diff(horner(integral(self.coefficients)[:, None], limits), axis=0)

    def signed_areas(self) -> Array:
        """Return the whole positive area of each curve, and that of its negative."""
        limits, signs = self.stretches()
        areas = self.areas(limits)
        return np.array([sign * (areas * (signs == sign)).sum((0, 2)) for sign in (1, -1)])

    def signed_parts(self) -> "tuple[Curves, Curves]":
        """Return the positive parts of the curves, and those of their negatives."""
        limits, signs = self.stretches()
        count, pieces = self.coefficients.shape[1:]
        starts = np.moveaxis(limits[:-1] + self.breaks[:, :-1], 0, -1).reshape(count, -1)
        # Most stretches are empty. Sort those to the end, and drop as many as all curves have.
        empty = np.diff(np.hstack((starts, self.breaks[:, -1:]))) <= 0
        order = np.argsort(empty, axis=1, kind="stable")[:, : (~empty).sum(1).max()]
        curve, (piece, stretch) = np.arange(count)[:, None], np.divmod(order, 4)
        flat = (stretch * count + curve) * pieces + piece
        empty = empty[curve, order]
        starts = np.where(empty, self.breaks[:, -1:], starts[curve, order])
        breaks, sign = np.hstack((starts, self.breaks[:, -1:])), signs.take(flat) * ~empty
        cubics = self.coefficients.reshape(4, -1).take(curve * pieces + piece, 1)
        moved = shifted(cubics, limits.take(flat))
        return Curves(breaks, moved * (sign > 0)), Curves(breaks, -moved * (sign < 0))

    def accumulated(self, beyond: float) -> tuple["Curves", Array]:
        """Return the area up to each place, also for `beyond` past the end; and the whole."""
        coefficients = integral(self.coefficients)
        reached = horner(coefficients, np.diff(self.breaks)).cumsum(1)
        coefficients = np.concatenate((coefficients, np.zeros_like(coefficients[..., :1])), 2)
        coefficients[0, :, 1:] = reached
        return Curves(
            np.hstack((self.breaks, self.breaks[:, -1:] + beyond)), coefficients
        ), reached[:, -1]


Term = tuple[Curves, float, float]
"""Curves, an offset and a weight."""


def candidates(terms: Sequence[Term]) -> tuple[Array, Array]:
    """Find each place p at which Σ weight · curve(p + offset) may peak, and its value there.

    The sum is one polynomial between two breaks of its terms, so these are the ends of each such
    interval and the zeros of the slope within. Both results are [curve, candidate].
    """
    places = np.hstack([curves.breaks - offset for curves, offset, _ in terms])
    source = np.concatenate([[index] * term[0].breaks.shape[1] for index, term in enumerate(terms)])
    order = np.argsort(places, axis=1, kind="stable")
    places, source = np.take_along_axis(places, order, 1), source[order[:, :-1]]
    start, extent = places[:, :-1], np.diff(places)
    total = np.zeros((max(len(term[0].coefficients) for term in terms), *start.shape))
    rows = np.arange(len(start))[:, None]
    for index, (curves, offset, weight) in enumerate(terms):
        powers, _, pieces = curves.coefficients.shape
        passed = (source == index).cumsum(1) - 1
        piece = np.clip(passed, 0, pieces - 1)
        polynomials = curves.coefficients.reshape(powers, -1).take(rows * pieces + piece, 1)
        polynomials *= weight * (piece == passed)
        total[:powers] += shifted(polynomials, start + offset - curves.breaks[rows, piece])

    flat = total.reshape(len(total), -1)
    if len(flat) == 4:
        s = turning_points(flat, extent.ravel())
    else:
        s = _zeros(flat[1:] * np.arange(1.0, 5.0)[:, None], extent.ravel())
    values = np.where(extent.ravel() > 0, horner(flat[:, None], s), -np.inf)
    return (s + start.ravel()).T.reshape(len(start), -1), values.T.reshape(len(start), -1)
