"""Spans, and the cells into which they are cut. A span is as much of a run as is of one make."""

from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from xl_rahmen.analysis.detailing import Detailing
from xl_rahmen.analysis.structure import Structure
from xl_rahmen.arrays import Array, expand
from xl_rahmen.checks.runs import Run
from xl_rahmen.frame.model import Model
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import SAME_PLACE, divide
from xl_rahmen.member.profile import Weight
from xl_rahmen.standards.materials import Material
from xl_rahmen.standards.sections import Section, Tee
from xl_rahmen.traffic.places import AtSections

_CELLS, _CELLS_IF_STRESSED, _CELLS_OF_A_HAUNCH = 4, 12, 6
"""The least number in a run. In second order a moment is no cubic, and needs more."""
_OF_A_WAVE = 0.2
"""On a bed, a cell is this share of the elastic length at most."""


class Make(NamedTuple):
    """All that a member's checks depend on, but for its length, its haunches and its forces."""

    section: Section | None
    material: Material | None
    detailing: Detailing
    one_way: float
    is_upright: bool
    is_inverted: bool
    """Whether it is a T whose flange lies on the run's right."""


class Span(NamedTuple):
    run: Run
    number: int
    """Of the run."""
    first: int
    stop: int
    """It has the members `first:stop` of the run."""
    make: Make

    @property
    def members(self) -> tuple[int, ...]:
        return self.run.members[self.first : self.stop]


def find_spans(
    structure: Structure, runs: Sequence[Run], left_out: Container[int], keeps_steel: bool
) -> Iterator[Span]:
    """Yield the spans, each with its top as that of its run.

    A member's bars are typed with the bottom on the right of From→To. Its restraints and its
    flange are typed with the top up, unless it is plumb and so has none.
    """
    frame = structure.frame
    is_plumb, one_way, is_upright = (
        (np.abs(frame.cos) < 1e-9).tolist(),
        frame.one_way.tolist(),
        frame.upright.tolist(),
    )

    def make(member: int, way: int) -> Make | None:
        if member in left_out:
            return None
        typed, section, is_turned = (
            structure.detailing[member],
            structure.sections[member],
            is_plumb[member] and way < 0,
        )
        typed = (
            typed if keeps_steel else typed._replace(bottom_steel=None, top_steel=None, links=None)
        )
        typed = typed.with_faces_swapped() if way < 0 else typed
        typed = typed.upside_down() if is_turned else typed
        is_inverted = is_turned and isinstance(section, Tee)
        return Make(
            section,
            structure.materials[member],
            typed,
            one_way[member],
            is_upright[member],
            is_inverted,
        )

    for number, run in enumerate(runs):
        first = 0
        for alike, members in groupby(map(make, run.members, run.ways)):
            stop = first + len(list(members))
            if alike:
                yield Span(run, number, first, stop, alike)
            first = stop


class Cuts(NamedTuple):
    """All members cut into cells, within each of which M is as good as a cubic."""

    first: Array
    """Each member's first cell, and last their number."""
    start: Array
    extent: Array

    @classmethod
    def of(cls, frame: Model, runs: Sequence[Run], loads: Loads, is_stressed: bool) -> "Cuts":
        bars, longest = frame.bars, np.zeros(len(frame.length))
        for run in runs:
            longest[list(run.members)] = run.length / (
                _CELLS_IF_STRESSED if is_stressed else _CELLS
            )
        if bars.is_grounded.any():
            waves = 1 / np.maximum(bars.decay, 1e-30)
            longest = np.minimum(longest, np.maximum(_OF_A_WAVE * waves, frame.length / 400))
        pieces = divide(frame.length, loads, bars.cuts)
        longest = longest[pieces.member]
        if bars.profiles.haunches:
            middle = (pieces.start + pieces.extent / 2)[None]
            is_deeper = bars.profiles.weights(pieces.member, middle)[Weight.DEPTH, 0] != 1
            longest = np.where(
                is_deeper, np.minimum(longest, pieces.extent / _CELLS_OF_A_HAUNCH), longest
            )
        counts = np.ceil(pieces.extent / longest - 1e-6).astype(np.intp)
        counts = np.maximum(counts, 1) * (
            pieces.extent > 4 * SAME_PLACE * frame.length[pieces.member]
        )
        piece, rank = expand(0 * counts, counts)
        extent = pieces.extent[piece] / counts[piece]
        first = pieces.member[piece].searchsorted(np.arange(len(frame.length) + 1))
        return cls(first, pieces.start[piece] + rank * extent, extent)

    def along(self, run: Run) -> Array:
        """Return the cells of a run in its order, as [(cell, position of its member), cell]."""
        first = self.first
        cells = [
            (cell, position)
            for position, (member, way) in enumerate(zip(run.members, run.ways, strict=True))
            for cell in range(first[member], first[member + 1])[::way]
        ]
        return np.array(cells).T


def depth_ratios(weights: Array) -> Array:
    """Return the depth over the member's own. A rigid end keeps the member's section."""
    return 1 / np.where(weights[Weight.DEPTH] > 0, weights[Weight.DEPTH], 1.0)


class Grid:
    """The cells of the whole runs of some spans, as [span, cell].

    Distances `s` count along the run. A run with fewer cells than another repeats its last.
    """

    def __init__(self, frame: Model, spans: Sequence[Span], cuts: Cuts) -> None:
        self.spans = spans
        listed = [cuts.along(span.run) for span in spans]
        counts = np.array([cells.shape[1] for cells in listed])
        ranks = np.minimum(np.arange(counts.max()), counts[:, None] - 1)
        self.is_real = np.arange(counts.max()) < counts[:, None]
        cell, self.position = np.hstack(listed)[:, (counts.cumsum() - counts)[:, None] + ranks]
        """`position` is that of each cell's member in its run."""
        sizes = np.array([len(span.run.members) for span in spans])
        in_runs = (sizes.cumsum() - sizes)[:, None] + self.position
        self.member = np.concatenate([span.run.members for span in spans])[in_runs]
        self.way = np.concatenate([span.run.ways for span in spans])[in_runs]
        edge = np.concatenate([span.run.edges[:-1] for span in spans])[in_runs]
        self.extent, near = cuts.extent[cell], cuts.start[cell]
        self._x = np.where(self.way > 0, near, near + self.extent)
        self._member_length = frame.length[self.member]
        self.start = edge + np.where(self.way > 0, self._x, self._member_length - self._x)
        self.length = np.array([span.run.length for span in spans])
        self.first, self.stop = np.array([(span.first, span.stop) for span in spans]).T
        self.is_inside = (self.position >= self.first[:, None]) & (
            self.position < self.stop[:, None]
        )
        """Whether a cell lies in the span itself."""
        self.gain = self._gains(frame)
        """[(start, middle, end), span, cell]: the depth over the member's own, less 1; or None."""
        self._keys = (
            2.0 * np.arange(len(spans))[:, None] + self.start / self.length[:, None]
        ).ravel()

    def _at(self, shares: Array) -> Array:
        x = self._x + self.way * self.extent * shares[:, None, None]
        return np.clip(x, 0, self._member_length)

    def _gains(self, frame: Model) -> Array | None:
        if not frame.bars.profiles.haunches:
            return None
        x = self._at(np.array([0.0, 0.5, 1.0]))
        weights = frame.bars.profiles.weights(self.member.ravel(), x.reshape(3, -1))
        gain = (depth_ratios(weights) - 1).reshape(x.shape) * self.is_inside
        return gain if gain.any() else None

    @property
    def ends(self) -> AtSections:
        """Both ends of each cell, in the order [end, span, cell]."""
        sides = np.array([self.way, -self.way], dtype=float)
        members = np.array([self.member, self.member])
        return AtSections(members.ravel(), self._at(np.array([0.0, 1.0])).ravel(), sides.ravel())

    def locate(self, span: Array, s: Array, side: Array | float = 1.0) -> tuple[Array, Array]:
        """Return the cell that holds each distance, and the share of that cell."""
        share = np.clip(s / self.length[span] + side * SAME_PLACE, 0.0, 1.0)
        flat = self._keys.searchsorted(2.0 * span + share, "right") - 1
        flat = np.maximum(flat, span * self.start.shape[1])
        within = np.clip((s - self.start.take(flat)) / self.extent.take(flat), 0.0, 1.0)
        return flat - span * self.start.shape[1], within
