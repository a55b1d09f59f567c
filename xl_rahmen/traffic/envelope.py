"""The worst pattern of a variable load (Landsberg): each part acts where it does harm."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from xl_rahmen.arrays import Array, distinct
from xl_rahmen.errors import RahmenError, figure, name
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import (
    AT_END,
    AT_START,
    FROM,
    TO,
)
from xl_rahmen.member.loading import ON_MEMBERS, ON_NODES, Loads
from xl_rahmen.member.pieces import divide
from xl_rahmen.traffic.influence import smooth
from xl_rahmen.traffic.path import Track
from xl_rahmen.traffic.places import Places, refuse_work

MOST_SHARES = 2000
_LONGEST_PATTERN = 30
_SIGNS = np.array([1.0, -1.0])


@dataclass
class Envelope:
    forces: Array
    """[governing force, (largest, smallest), force, place]: all forces in each worst state."""
    patterns: list[list[list[list[str]]]]
    """[governing force][largest, smallest][place]: what is loaded in that state."""

    @classmethod
    def of(cls, values: Array) -> "Envelope":
        patterns: list[list[list[list[str]]]] = [
            [[[] for _ in values[0]] for _ in _SIGNS] for _ in values
        ]
        return cls(np.tile(values, (3, 2, 1, 1)), patterns)

    def note(self, force: int, side: int, place: int, text: str) -> None:
        pattern = self.patterns[force][side][place]
        if len(pattern) <= _LONGEST_PATTERN:
            pattern.append(text if len(pattern) < _LONGEST_PATTERN else "...")

    def add_if_worse(self, label: str, values: Array) -> None:
        worse = values[:, None] * _SIGNS[:, None] > 0
        self.forces += worse[:, :, None] * values
        for force, side, place in np.argwhere(worse).tolist():
            self.note(force, side, place, label)


def shares(frame: Model, loads: Loads) -> Iterator[tuple[str, Loads]]:
    """The loads of each member together, and those of each node."""
    members, nodes = (
        distinct(np.concatenate([getattr(loads, field).on for field in fields])).tolist()
        for fields in (ON_MEMBERS, ON_NODES)
    )
    if (count := len(members) + len(nodes)) > MOST_SHARES:
        raise RahmenError(
            f"variable: it loads {count:,} members and nodes; the limit is {MOST_SHARES:,}"
        )

    def share(fields: Sequence[str], index: int) -> Loads:
        own = {field: getattr(loads, field) for field in fields}
        return Loads(**{field: rows.times(1.0 * (rows.on == index)) for field, rows in own.items()})

    for member in members:
        yield name(frame.member_ids[member]), share(ON_MEMBERS, member)
    for node in nodes:
        yield f"node {name(frame.node_ids[node])}", share(ON_NODES, node)


def envelope(
    system: System,
    places: Places,
    permanent: Loads,
    alternatives: Iterable[tuple[str, Loads]],
    variable: Loads,
    partial: bool,
    solve: Callable[[Loads], Response],
) -> Envelope:
    """`alternatives` are the changes from the permanent loads' factors to their favourable ones."""
    found = Envelope.of(places.values(solve(permanent)))
    uniform = Loads()
    if partial:
        value = variable.lines.value
        even = 1.0 * (value[AT_START] == value[AT_END]).all(0)
        uniform, variable = (
            Loads(lines=variable.lines.times(even)),
            variable._replace(lines=variable.lines.times(1 - even)),
        )
    parts = [*alternatives, *shares(system.frame, variable)]
    refuse_work(len(parts) * max(len(places.on), len(system.frame.length)))
    for label, loads in parts:
        found.add_if_worse(label, places.values(solve(loads)))
    if uniform.lines.value.any():
        _add_stretches(found, system, places, uniform)
    return found


def _add_stretches(found: Envelope, system: System, places: Places, uniform: Loads) -> None:
    """Uniform loads, from zero point to zero point of each influence line."""
    frame = system.frame
    pieces = divide(frame.length, uniform)
    keep = pieces.line.any(0)
    start, end = pieces.start[keep], (pieces.start + pieces.extent)[keep]
    track = smooth(system, Track(pieces.member[keep], start, end, *pieces.line[AT_START, keep]))
    done = 0
    for lines in places.lines(system, track):
        for force, line in enumerate(lines):
            limits, signs = line.stretches()
            areas = np.array([other.areas(limits) for other in lines])
            stretch, x = track.locate((line.breaks[:, 1:] + line.breaks[:, :-1]) / 2)
            origin = x - np.diff(line.breaks) / 2
            for side, sign in enumerate(_SIGNS):
                loaded = signs == sign
                found.forces[force, side, :, done : done + len(x)] += (areas * loaded).sum((1, 3))
                place, piece, part = np.moveaxis(loaded, 0, -1).nonzero()
                ends = origin[place, piece] + np.array(
                    [limits[part, place, piece], limits[part + 1, place, piece]]
                )
                for index, text in _describe(
                    frame, place, track.member[stretch[place, piece]], ends
                ):
                    found.note(force, side, done + index, text)
        done += len(lines[0].breaks)


def _describe(frame: Model, place: Array, member: Array, ends: Array) -> Iterator[tuple[int, str]]:
    """Adjoining loaded stretches as one, and a member that is loaded throughout by its name."""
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
    for index, own, start, end, small in runs:
        label = name(frame.member_ids[own])
        if end - start > frame.length[own] - small:
            yield index, label
        elif end - start > small:
            stretch = figure(0 if start < small else start, ".5g"), figure(end, ".5g")
            yield index, f"{label} ({' to '.join(stretch)})"


def worst_of(labels: Sequence[str], states: Iterable[Array]) -> Envelope:
    """The envelope over load combinations, of which one acts at a time."""
    found = None
    for label, values in zip(labels, states, strict=True):
        if found is None:
            found, worse = Envelope.of(values), np.ones((3, 2, values.shape[1]), dtype=bool)
        else:
            so_far = found.forces[np.arange(3), :, np.arange(3)]
            worse = (values[:, None] - so_far) * _SIGNS[:, None] > 0
        found.forces = np.where(worse[:, :, None], values, found.forces)
        for force, side, place in np.argwhere(worse).tolist():
            found.patterns[force][side][place] = [label]
    if found is None:
        raise RahmenError("combinations: is empty; list the combinations, one in each cell")
    return found
