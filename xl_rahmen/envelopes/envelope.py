"""The one type for limits, whether they were superposed or solved one by one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.frame.quantity import Kind, Side
from xl_rahmen.traffic.places import Places

SIGNS = np.array([[side.sign] for side in Side])
"""A column that turns the values of both sides into ones whose largest is the worst."""


class Cause(NamedTuple):
    """What gives a limit: the name of a combination, and which shares of its cases are loaded."""

    combination: str
    pattern: tuple[str, ...] = ()

    def __str__(self) -> str:
        return (
            f"{self.combination} ({'; '.join(self.pattern)})" if self.pattern else self.combination
        )


@dataclass(frozen=True)
class Envelope:
    """The largest and smallest of three results at each place, each with its whole state."""

    places: Places
    states: Array
    """[governing result, side, result, place]: all three results in each worst state."""
    describe: Callable[[int, Side, list[int]], list[Cause]]
    """Gives the causes at some places, from the governing result's row and the side."""

    @cached_property
    def _clean_states(self) -> Array:
        return without_noise(self.states, NOISE * np.abs(self.states).max((0, 1, 3))[:, None])

    def limits(self, kind: Kind) -> Array:
        """Return the largest and smallest values of a result, as [side, place]."""
        return self.accompanying(kind, kind)

    def accompanying(self, governing: Kind, other: Kind) -> Array:
        """Return the values of one result at the limits of another, as [side, place]."""
        kinds = self.places.kinds
        return self._clean_states[kinds.index(governing), :, kinds.index(other)]

    def causes(self, kind: Kind, side: Side, places: Iterable[int] | None = None) -> list[Cause]:
        """Return what gives a limit at some places, or at all."""
        row = self.places.kinds.index(kind)
        wanted = range(len(self.places.on)) if places is None else places
        return self.describe(row, side, list(wanted))

    def worst_of_members(self, kind: Kind, side: Side) -> list[int]:
        """Return for each member the place of its limit; of equal values, the first."""
        limits, on = self.limits(kind), self.places.on
        ranks = (side.sign * limits[side] / (np.abs(limits).max() or 1)).round(11)
        starts = [0, *(np.diff(on).nonzero()[0] + 1).tolist(), len(on)]
        return [first + int(ranks[first:stop].argmax()) for first, stop in pairwise(starts)]


def worst_of(places: Places, states: Iterable[tuple[Cause, Array]]) -> Envelope:
    """Return the envelope of states that exclude each other. Each holds its [result, place]."""
    count = len(places.on)
    worst, reached = np.zeros((3, 2, 3, count)), np.full((3, 2, count), -np.inf)
    chosen, causes = np.zeros(reached.shape, dtype=np.intp), list[Cause]()
    for cause, values in states:
        harm = values[:, None] * SIGNS
        is_worse = harm > reached
        reached, chosen[is_worse] = np.maximum(reached, harm), len(causes)
        worst = np.where(is_worse[:, :, None], values, worst)
        causes.append(cause)

    def describe(row: int, side: Side, wanted: list[int]) -> list[Cause]:
        return [causes[index] for index in chosen[row, side, wanted].tolist()]

    return Envelope(places, worst, describe)
