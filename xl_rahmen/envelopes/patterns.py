"""The worst pattern of a variable load (Landsberg): each part acts where it does harm."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xl_rahmen.analysis.job import Job
from xl_rahmen.analysis.theory import Order
from xl_rahmen.arrays import Array
from xl_rahmen.envelopes.envelope import Cause, Envelope
from xl_rahmen.envelopes.parts import Parts
from xl_rahmen.envelopes.search import searched_peaks
from xl_rahmen.envelopes.superposition import Superposition
from xl_rahmen.errors import figure, name
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.quantity import Side
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import AT_END, AT_START, FROM, TO
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import divide
from xl_rahmen.standards.combinations import Rule, Rules
from xl_rahmen.traffic.influence import smooth
from xl_rahmen.traffic.path import Track
from xl_rahmen.traffic.places import (
    AtSupports,
    Peaks,
    Places,
    Spacing,
    find_places,
    influence_lines,
)

_LONGEST_PATTERN = 30
_Loaded = defaultdict[tuple[int, ...], list[str]]
"""What is loaded in each state, by its governing result, side and place."""


class Patterned(NamedTuple):
    """Loads that always act, and loads that act member by member. Arrays hold factors on cases."""

    name: str
    permanent: Array
    favourable: Array
    """Each permanent case takes this factor where it relieves."""
    variable: Array
    is_partial: bool = False
    """Whether a uniform variable load may cover any part of a member."""


def pattern_envelope(job: Job, loading: Patterned, spacing: Spacing | None) -> Envelope:
    """Return the limits at the sections of a spacing, or without one at the supports."""
    system = job.structure.linear_system
    parts, uniform = _parts(job, loading)
    subject, members = (AtSupports, None) if spacing is None else (spacing.places, spacing.members)
    superposition = Superposition(parts, subject, members)

    def with_stretches(places: Places, loaded: _Loaded | None = None) -> Array:
        values = superposition.envelope(places).values
        if uniform.lines.value.any():
            _add_stretches(values, loaded, system, places, uniform)
        return values

    def peaks() -> Peaks:
        if not uniform.lines.value.any():
            return superposition.peaks
        return searched_peaks(
            job.frame,
            np.array(members),
            parts.numbered.plus(uniform),
            lambda places: np.einsum("rsrp->rsp", with_stretches(places)),
        )

    places = find_places(job.frame, spacing, parts.of_terms, peaks)
    stretches: _Loaded = defaultdict(list)
    values, labels = with_stretches(places, stretches), _labels(parts, loading)

    def describe(row: int, side: Side, wanted: list[int]) -> list[Cause]:
        causes: list[Cause] = []
        for states in superposition.states(places, row, side, wanted):
            for state, typed in zip(states, parts.causes(states), strict=True):
                pattern = [labels[part] for part in state[1:].nonzero()[0][: _LONGEST_PATTERN + 1]]
                partly = stretches.get((row, side, wanted[len(causes)]), [])
                if len(pattern := pattern + partly) > _LONGEST_PATTERN:
                    pattern[_LONGEST_PATTERN:] = ["..."]
                causes.append(
                    Cause(loading.name, tuple(pattern or ["none"]), "" if partly else str(typed))
                )
        return causes

    return Envelope(places, values, describe)


def _parts(job: Job, loading: Patterned) -> tuple[Parts, Loads]:
    """Return the permanent loads, each one's relief and the variable shares as parts; and apart
    from them the uniform loads that may cover any stretch."""
    relief = np.diag(loading.favourable - loading.permanent)
    terms = np.vstack((loading.permanent, relief[relief.any(1)], loading.variable))
    every = np.arange(len(terms))
    rule = Rule(np.ones(len(terms)), 1.0 * (every == 0))
    rules = Rules([rule], every[:, None].tolist(), (every == every[-1]).tolist(), terms)
    parts = Parts(job, list(map(name, job.cases)), rules, Order.FIRST)
    if not loading.is_partial:
        return parts, Loads()
    lines = parts.of_terms[-1].lines
    is_uniform = (lines.value[AT_START] == lines.value[AT_END]).all(0)
    parts.of_terms[-1] = parts.of_terms[-1]._replace(lines=lines.times(1.0 * ~is_uniform))
    return parts, Loads(lines=lines.times(1.0 * is_uniform))


def _labels(parts: Parts, loading: Patterned) -> list[str]:
    """Name each part that may act or not."""
    relieving = np.flatnonzero(loading.favourable - loading.permanent).tolist()
    return [
        *(f"{parts.names[case]} × {loading.favourable[case]:g}" for case in relieving),
        *map(parts.job.share_name, parts.shares[-1].tolist()),
    ]


def _add_stretches(
    states: Array, loaded: _Loaded | None, system: System, places: Places, uniform: Loads
) -> None:
    """Add uniform loads from zero point to zero point of each influence line, and note them."""
    frame = system.frame
    pieces = divide(frame.length, uniform)
    keep = pieces.line.any(0)
    start, end = pieces.start[keep], (pieces.start + pieces.extent)[keep]
    track = smooth(system, Track(pieces.member[keep], start, end, *pieces.line[AT_START, keep]))
    done = 0
    for lines in influence_lines(system, track, places):
        for force, line in enumerate(lines):
            limits, signs = line.stretches()
            areas = np.array([other.areas(limits) for other in lines])
            stretch, x = track.locate((line.breaks[:, 1:] + line.breaks[:, :-1]) / 2)
            origin = x - np.diff(line.breaks) / 2
            for side in Side:
                harms = signs == side.sign
                states[force, side, :, done : done + len(x)] += (areas * harms).sum((1, 3))
                if loaded is None:
                    continue
                place, piece, part = np.moveaxis(harms, 0, -1).nonzero()
                ends = origin[place, piece] + np.array(
                    [limits[part, place, piece], limits[part + 1, place, piece]]
                )
                members = track.member[stretch[place, piece]]
                for index, text in _describe(frame, place, members, ends):
                    if len(noted := loaded[force, side, done + index]) <= _LONGEST_PATTERN:
                        noted.append(text)
        done += len(lines[0].breaks)


def _describe(frame: Model, place: Array, member: Array, ends: Array) -> Iterator[tuple[int, str]]:
    """Name the loaded stretches: adjoining ones as one, and a whole member by its id."""
    if not len(place):
        return
    near = 1e-7 * frame.length[member]
    opens = np.append(
        True,
        (np.diff(place) != 0)
        | (np.diff(member) != 0)
        | (ends[FROM, 1:] > ends[TO, :-1] + near[1:]),
    )
    runs = zip(
        place[opens].tolist(),
        member[opens].tolist(),
        ends[FROM, opens],
        ends[TO, np.roll(opens, -1)],
        near[opens],
        strict=True,
    )
    for index, loaded, start, end, small in runs:
        label = name(frame.member_ids[loaded])
        if end - start > frame.length[loaded] - small:
            yield index, label
        elif end - start > small:
            stretch = figure(0 if start < small else start, ".5g"), figure(end, ".5g")
            yield index, f"{label} ({' to '.join(stretch)})"
