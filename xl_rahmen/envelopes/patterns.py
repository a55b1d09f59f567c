"""The worst pattern of a variable load (Landsberg): each part acts where it does harm."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xl_rahmen.analysis.job import Job
from xl_rahmen.arrays import Array
from xl_rahmen.envelopes.envelope import SIGNS, Cause, Envelope
from xl_rahmen.envelopes.shares import shares
from xl_rahmen.errors import figure, name
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.quantity import Side
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import AT_END, AT_START, FROM, TO
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import divide
from xl_rahmen.traffic.influence import smooth
from xl_rahmen.traffic.path import Track
from xl_rahmen.traffic.places import Places, Spacing, find_places, influence_lines, refuse_work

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
    permanent, variable = job.loads(loading.permanent), job.loads(loading.variable)
    relief = loading.favourable - loading.permanent
    optional = [
        (
            f"{name(job.cases[case])} × {loading.favourable[case]:g}",
            job.loads(relief * job.alone(case).factors),
        )
        for case in relief.nonzero()[0].tolist()
    ]
    places = find_places(job.frame, spacing, [permanent, variable, *dict(optional).values()])
    system, uniform = job.structure.linear_system, Loads()
    states = np.tile(places.values(job.solve_share(permanent)), (3, 2, 1, 1))
    if loading.is_partial:
        lines = variable.lines
        is_uniform = (lines.value[AT_START] == lines.value[AT_END]).all(0)
        uniform = Loads(lines=lines.times(1.0 * is_uniform))
        variable = variable._replace(lines=lines.times(1.0 * ~is_uniform))
    optional += shares(job.frame, variable)
    refuse_work(len(optional) * max(len(places.on), len(job.frame.length)))
    loaded: _Loaded = defaultdict(list)
    for label, loads in optional:
        values = places.values(job.solve_share(loads))
        harms = values[:, None] * SIGNS > 0
        states += harms[:, :, None] * values
        for state in np.argwhere(harms).tolist():
            _note(loaded[tuple(state)], label)
    if uniform.lines.value.any():
        _add_stretches(states, loaded, system, places, uniform)

    def describe(row: int, side: Side, wanted: list[int]) -> list[Cause]:
        patterns = (loaded.get((row, side, place), ["none"]) for place in wanted)
        return [Cause(loading.name, tuple(pattern)) for pattern in patterns]

    return Envelope(places, states, describe)


def _note(pattern: list[str], label: str) -> None:
    if len(pattern) <= _LONGEST_PATTERN:
        pattern.append(label if len(pattern) < _LONGEST_PATTERN else "...")


def _add_stretches(
    states: Array, loaded: _Loaded, system: System, places: Places, uniform: Loads
) -> None:
    """Add uniform loads from zero point to zero point of each influence line."""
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
                place, piece, part = np.moveaxis(harms, 0, -1).nonzero()
                ends = origin[place, piece] + np.array(
                    [limits[part, place, piece], limits[part + 1, place, piece]]
                )
                members = track.member[stretch[place, piece]]
                for index, text in _describe(frame, place, members, ends):
                    _note(loaded[force, side, done + index], text)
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
