"""The members along which a load travels."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xl_rahmen.arrays import Array, distinct
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.frame.model import Model


@dataclass(frozen=True)
class Track:
    """Stretches of members laid end to end, each with the load that may act on it.

    The distance s runs along the stretches; on a stretch x runs from `first` to `last`.
    """

    member: Array
    first: Array
    last: Array
    across: Array
    along: Array

    @property
    def extent(self) -> Array:
        return np.abs(self.last - self.first)

    @property
    def breaks(self) -> Array:
        return np.concatenate(([0.0], self.extent.cumsum()))

    @property
    def sense(self) -> Array:
        return np.sign(self.last - self.first)

    def locate(self, s: Array) -> tuple[Array, Array]:
        """Return the stretch and the x of each distance."""
        breaks = self.breaks
        stretch = np.clip(breaks.searchsorted(s) - 1, 0, len(self.member) - 1)
        gone = np.clip(s - breaks[stretch], 0, self.extent[stretch])
        return stretch, self.first[stretch] + self.sense[stretch] * gone

    def divided(self, cuts: Sequence[Array]) -> "Track":
        """Return each stretch cut at those of its own places x that lie inside it."""
        places = []
        for first, last, wanted in zip(self.first.tolist(), self.last.tolist(), cuts, strict=True):
            margin = 1e-9 * abs(last - first)
            inner = distinct(
                wanted[(wanted > min(first, last) + margin) & (wanted < max(first, last) - margin)]
            )
            inner = inner[np.diff(inner, prepend=-np.inf) > margin]
            places.append(np.concatenate(([first], inner if last > first else inner[::-1], [last])))
        owner = np.arange(len(places)).repeat([len(points) - 1 for points in places])
        firsts, lasts = (
            np.concatenate([points[part] for points in places]) for part in (np.s_[:-1], np.s_[1:])
        )
        return Track(self.member[owner], firsts, lasts, self.across[owner], self.along[owner])


def walk(frame: Model, members: Array) -> Track:
    """Walk a unit downward load along these members, in this order."""
    ends = frame.ends[:, members].T.tolist()
    backwards = [len(ends) > 1 and ends[0][1] not in ends[1] and ends[0][0] in ends[1]]
    reached = ends[0][not backwards[0]]
    for index, pair in enumerate(ends[1:], 1):
        if reached not in pair:
            this, earlier = (quoted(frame.member_ids[members[i]]) for i in (index, index - 1))
            raise RahmenError(
                f"path: broken between members {earlier} and {this}: {this} does not touch node "
                f"{quoted(frame.node_ids[reached])}; list the members in the order the load travels"
            )
        backwards.append(pair[1] == reached)
        reached = pair[not backwards[-1]]
    first = frame.length[members] * backwards
    return Track(
        members, first, frame.length[members] - first, frame.cos[members], -frame.sin[members]
    )


def usual_path(frame: Model) -> Track:
    """Return all members but the columns, from left to right, if they form one line."""
    members = (~frame.upright).nonzero()[0]
    if len(members):
        x = frame.x[frame.ends[:, members]]
        order = np.argsort(x.min(0), kind="stable")
        if (x.min(0)[order][1:] == x.max(0)[order][:-1]).all():
            try:
                return walk(frame, members[order])
            except RahmenError:
                pass
    raise RahmenError(
        "path: the beams do not form one line; list the members that the load travels along"
    )
