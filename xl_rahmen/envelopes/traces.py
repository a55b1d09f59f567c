"""Results along the members as polynomials, and the true peaks of their envelopes.

The polynomials are in Bernstein's form: a curve is a weighted mean of its control points. So no
envelope of such curves rises above the envelope of their control points. That bound tells which
stretches may still hold a peak, and it closes in with the square of a stretch's length.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.frame.response import Response
from xl_rahmen.member.bars import Bars
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import SAME_PLACE, Pieces, divide
from xl_rahmen.traffic.places import AtSections, Displaced, Peaks

_SPLIT, _ROUNDS = 8, 4
"""A stretch that may hold a peak is cut into so many, so often. A parabola then gives the peak."""
_EQUAL = 1e-10
"""Of peaks that differ by less than this share of the largest, the first along a member counts."""


def basis(share: Array, count: int) -> Array:
    """Return the weight of each control point at shares of a stretch, as [point, place]."""
    weights = np.outer([math.comb(count - 1, power) for power in range(count)], np.ones(len(share)))
    rising, falling = np.ones((2, len(share)))
    for power in range(1, count):
        rising, falling = rising * share, falling * (1 - share)
        weights[power] *= rising
        weights[-1 - power] *= falling
    return weights


@cache
def _sampling(count: int) -> tuple[Array, Array]:
    """Return Chebyshev's points with the ends, and the map from values there to control points."""
    shares = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
    to_control = np.linalg.inv(basis(shares, count).T)
    to_control[[0, -1]] = np.eye(count)[[0, -1]]
    return shares, to_control


@cache
def _splitting(count: int) -> Array:
    """Return the map from control points to those of each part, as [point, part, old point]."""
    maps = np.zeros((count, _SPLIT, count))
    for point, part in np.ndindex(count, _SPLIT):  # de Casteljau's steps, at either end of the part
        rows = np.eye(count)
        for share in [(part + 1) / _SPLIT] * point + [part / _SPLIT] * (count - 1 - point):
            rows = (1 - share) * rows[:-1] + share * rows[1:]
        maps[point, part] = rows[0]
    return maps


class Stretches(NamedTuple):
    """Stretches of members, in order, on each of which every result is one polynomial."""

    member: Array
    start: Array
    extent: Array
    length: Array
    """Of each stretch's member."""
    points: int
    """The number of control points on each."""

    @classmethod
    def of(
        cls, bars: Bars, pieces: Pieces, subject: type[AtSections], is_stressed: bool = False
    ) -> "Stretches":
        """Take the pieces of some loads. Where results are no polynomials, these follow to 1e-8."""
        is_bent = issubclass(subject, Displaced) or is_stressed
        if issubclass(subject, Displaced) and not bars.profiles.prismatic:
            cuts = tuple(map(np.append, pieces.cuts, bars.cuts))
            pieces = divide(bars.length, Loads(), (cuts[0], cuts[1]))._replace(square=pieces.square)
        if bars.needs_full_matrix or (is_bent and bars.profiles.haunches):
            points = 13
        elif is_stressed:
            points = 9
        else:
            degree = 3 if pieces.square is None else 4  # of M; the deflection has two more
            points = degree + (3 if is_bent else 1)
        length = bars.length[pieces.member]
        every = cls(pieces.member, pieces.start, pieces.extent, length, points)
        return every.only(pieces.extent > 4 * SAME_PLACE * length)

    def only(self, chosen: Array | slice) -> "Stretches":
        return Stretches(
            self.member[chosen],
            self.start[chosen],
            self.extent[chosen],
            self.length[chosen],
            self.points,
        )

    def samples(self, subject: type[AtSections]) -> AtSections:
        """Return the places whose values fix the polynomials, point by point."""
        shares = _sampling(self.points)[0]
        x = np.minimum(self.start + shares[:, None] * self.extent, self.length)
        side = np.where(shares <= 0.5, 1.0, -1.0).repeat(len(self.member))
        return subject(np.tile(self.member, self.points), x.ravel(), side)

    def control(self, sampled: Array) -> Array:
        """Turn values as [..., point, stretch] into control points of the same shape."""
        return _sampling(self.points)[1] @ sampled

    def locate(self, member: Array, x: Array, side: Array) -> tuple[Array, Array]:
        """Return the stretch that holds each place, and the weights of its control points there."""
        first = self.member.searchsorted(member)
        share = np.clip(x / self.length[first] + side * SAME_PLACE, 0.0, 1.0)
        keys = 2.0 * self.member + self.start / self.length
        stretch = np.maximum(keys.searchsorted(2.0 * member + share, "right") - 1, first)
        along = np.clip((x - self.start[stretch]) / self.extent[stretch], 0.0, 1.0)
        return stretch, basis(along, self.points)


def peaks(
    stretches: Stretches, control: Array, harm: Callable[[Array], Array], owner: Array
) -> Peaks:
    """Return where each result is largest and smallest on each owner: as owner, x and side.

    `control` is [result, curve, point, stretch]. `harm` gives the envelope of values that stand as
    [curve, place], and must be convex. Several stretches may have one owner, and compete.
    """
    limits, owners = 2 * len(control), int(owner.max()) + 1
    curves = np.concatenate([sign * result for result in control for sign in (1, -1)], -1)
    contest = (owners * np.arange(limits)[:, None] + owner).ravel()
    start, extent = np.tile(stretches.start, limits), np.tile(stretches.extent, limits)
    best, candidates, tie = np.full(limits * owners, -np.inf), [], 0.0
    for done in range(_ROUNDS + 1):
        bounds = harm(curves.reshape(len(curves), -1)).reshape(curves.shape[1:])
        tie = tie or _EQUAL * float(np.abs(bounds).max())
        candidates.append((contest, bounds[0], start, np.ones(len(start))))
        if not done:  # later on, each end is the start of the next part
            candidates.append((contest, bounds[-1], start + extent, -np.ones(len(start))))
        np.maximum.at(best, contest, np.maximum(bounds[0], bounds[-1]))
        top = bounds.max(0)
        is_open = (top > best[contest] - tie) & (
            top > np.maximum(bounds[0], bounds[-1]) + 1e-4 * tie
        )
        contest, start, extent = contest[is_open], start[is_open], extent[is_open]
        if done == _ROUNDS or not len(contest):
            break
        curves = _splitting(stretches.points).reshape(-1, stretches.points) @ curves[..., is_open]
        curves = curves.reshape(len(curves), stretches.points, -1)
        extent, contest = np.tile(extent / _SPLIT, _SPLIT), np.tile(contest, _SPLIT)
        start = np.tile(start, _SPLIT) + extent * np.arange(_SPLIT).repeat(len(start))
    value, share = _vertices(bounds[:, is_open])
    candidates.append((contest, value + tie, start + share * extent, np.ones(len(start))))
    contest, value, x, side = map(np.concatenate, zip(*candidates, strict=True))
    winner = _first_of_the_best(contest, value, x, len(value) - len(start), 2 * tie)
    return contest[winner] % owners, x[winner], side[winner]


def _vertices(control: Array) -> tuple[Array, Array]:
    """Return the peak of curves that are as good as parabolas, and its share of their stretch."""
    rise, fall = control[1] - control[0], control[-2] - control[-1]
    share = np.clip(rise / np.where(rise + fall > 0, rise + fall, np.inf), 0.0, 1.0)
    return control[0] + (len(control) - 1) * rise * share / 2, share


def _first_of_the_best(
    contest: Array, value: Array, x: Array, first_vertex: int, tie: float
) -> Array:
    """Pick the winner of each contest. Among equals, a vertex goes before the places beside it."""
    best = np.full(contest.max() + 1, -np.inf)
    np.maximum.at(best, contest, value)
    equal = (value >= best[contest] - tie).nonzero()[0]
    equal = equal[np.lexsort((x[equal], equal < first_vertex, contest[equal]))]
    return equal[np.append(True, np.diff(contest[equal]) != 0)]


class Traces(NamedTuple):
    """The results of several solutions, whose members are counted on from one to the next."""

    stretches: Stretches
    control: Array
    """[result, point, stretch]"""
    members: int
    """Of one solution."""

    @classmethod
    def of(cls, solution: Response, subject: type[AtSections], members: int) -> "Traces":
        pieces, is_stressed = solution.sections.pieces, solution.system.is_stressed
        stretches = Stretches.of(solution.frame.bars, pieces, subject, is_stressed)
        sampled = stretches.samples(subject).values(solution).reshape(3, stretches.points, -1)
        return cls(stretches, stretches.control(sampled), members)

    @classmethod
    def joined(cls, every: Sequence["Traces"]) -> "Traces":
        points, members = max(each.stretches.points for each in every), every[0].members
        shares, to_control = _sampling(points)
        before = np.cumsum([0, *(each.solutions * members for each in every)])
        moved = [
            each.stretches._replace(member=each.stretches.member + offset)[:4]
            for each, offset in zip(every, before, strict=False)
        ]
        member, start, extent, length = map(np.concatenate, zip(*moved, strict=True))
        controls = [
            control
            if len(control[0]) == points
            else to_control @ basis(shares, len(control[0])).T @ control
            for _, control, _ in every
        ]
        return cls(
            Stretches(member, start, extent, length, points), np.concatenate(controls, -1), members
        )

    @property
    def solutions(self) -> int:
        """The number of solutions."""
        return int(self.stretches.member[-1]) // self.members + 1

    def at(self, places: AtSections, solutions: Array) -> Array:
        """Return the values of some solutions, as [solution, result, place]."""
        on = (self.members * solutions[:, None] + places.on).ravel()
        x, side = np.tile(places.x, len(solutions)), np.tile(places.side, len(solutions))
        stretch, weights = self.stretches.locate(on, x, side)
        values = np.einsum("rkp,kp->rp", self.control.take(stretch, 2), weights)
        return values.reshape(3, len(solutions), -1).swapaxes(0, 1)

    def peaks(self) -> Peaks:
        """Return the places of each member's extremes over all solutions."""
        owner = self.stretches.member % self.members
        return peaks(self.stretches, self.control[:, None], lambda values: values[0], owner)
