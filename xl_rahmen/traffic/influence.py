"""Influence lines (Einflusslinien) by reciprocity: each is the deflected shape of one solution."""

from functools import cached_property

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.model import U, W
from xl_rahmen.frame.quantity import Kind, Quantity
from xl_rahmen.frame.response import AS_REACTION, Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import (
    AXIAL,
    CONSTANT,
    LINEAR,
)
from xl_rahmen.member.loading import Loads, Rows
from xl_rahmen.member.pieces import SAME_PLACE
from xl_rahmen.member.profile import Weight
from xl_rahmen.traffic.curves import SAMPLES, Curves, fit, shifted
from xl_rahmen.traffic.path import Track

_CUTS = np.linspace(0, 1, 25)[:, None]
"""A haunch's lines are no cubics. On this many parts of each panel, cubics follow them to 1e-7."""
_ON_A_BED, _MOST_STRETCHES = 0.1, 20_000
"""On a bed they do so over this share of its elastic length."""


def work_done(solution: Response, track: Track, stretch: Array, x: Array) -> Array:
    """Return the work of the track's load at each place on the solution's displacements."""
    frame, member = solution.frame, track.member[stretch]
    sections = solution.sections
    work = track.across[stretch] * sections.deflection(*sections.place(member, x))
    if track.along.any():
        ends = solution.ends
        near, far = (frame.cos * ends[U::3] - frame.sin * ends[W::3])[:, member]
        share, bars = x / frame.length[member], frame.bars
        stretched = bars.profiles.moments(member, 0 * x, x, 1, Weight.AREA)[0] / bars.EA[member]
        uneven = solution.forces[AXIAL, member] * (
            stretched - share * bars.axial_flexibility[member]
        )
        work += track.along[stretch] * (near + (far - near) * share + uneven)
    return work


def section_factors(share: Array, length: Array) -> Array:
    """Return [(M, Q, N), (M₁, M₂, N), section]: from the end forces, Guldan (161) and (174)."""
    zero = 0 * share
    return np.array(
        [[1 - share, -share, zero], [-1 / length, -1 / length, zero], [zero, zero, zero + 1]]
    )


def simple_beam_lines(
    at: Array, length: Array, across: Array, along: Array, beyond: Array
) -> Array:
    """Return [(M, Q, N), (value at 0, slope), ...] for a load before or `beyond` the section."""
    zero = 0 * (at + across + beyond)
    shear = np.array([beyond + zero, zero - 1 / length])
    return np.array(
        [
            across * np.array([at * beyond + zero, 1 - beyond - at / length + zero]),
            across * shear,
            along * shear,
        ]
    )


def dislocated(system: System, member: int, dislocation: Array) -> Response:
    """Return the shape that is the influence line of dislocation · (M₁, M₂, N) of a member."""
    imposed = np.zeros((3, len(system.frame.length)))
    imposed[:, member] = dislocation
    return Response(system, Loads(), imposed)


def _is_kinked(system: System, quantity: Quantity) -> bool:
    """Tell whether the section itself must open: on a bed no simple beam carries a load."""
    return quantity.kind <= Kind.Q and bool(system.frame.bars.is_grounded[quantity.place])


def reciprocal(system: System, quantity: Quantity) -> Response:
    """Return the solution whose displacements are the quantity's influence line (Müller-Breslau).

    It is η = y/γ of Guldan (154) with the kink γ = 1, and y downward.
    """
    kind, place, at, times, _ = quantity
    frame = system.frame
    if kind >= Kind.RH:
        freedom = kind - Kind.RH
        against = np.eye(3)[freedom] * AS_REACTION * frame.resisted[place, freedom]
        return Response(
            system,
            Loads(settlements=Rows.single(place, [], list(against))),
            np.zeros((3, len(frame.length))),
        )
    if kind >= Kind.U:
        return Response(system, Loads(nodal=Rows.single(place, [], list(np.eye(3)[kind - Kind.U]))))
    if kind in (Kind.DEFLECTION, Kind.ROTATION):
        return Response(
            system,
            Loads(
                points=Rows.single(
                    place, [at], [times * (kind == Kind.DEFLECTION), 0, kind == Kind.ROTATION]
                )
            ),
        )
    if kind == Kind.END_MOMENT:
        return dislocated(system, place, np.eye(3)[int(at > 0)])
    if _is_kinked(system, quantity):
        return Response(
            system, Loads(kinks=Rows.single(place, [at], [kind == Kind.Q, -(kind == Kind.M)]))
        )
    length = frame.length[place : place + 1]
    return dislocated(system, place, section_factors(at / length, length)[kind, :, 0])


def smooth(system: System, track: Track, also: tuple[int, float] = (-1, 0.0)) -> Track:
    """Return the track in stretches on which every influence line of an end force is one cubic."""
    bars = system.frame.bars
    haunched = {haunch.member for haunch in bars.profiles.haunches if haunch.n}
    if bars.profiles.prismatic and not bars.needs_full_matrix and also[0] < 0:
        return track
    cuts = []
    for member in track.member.tolist():
        places = np.zeros(0) if bars.profiles.prismatic else bars.profiles.breaks(member)
        if member in haunched:
            places = (places[:-1] + _CUTS * np.diff(places)).ravel()
        if rate := bars.quickest_change(member):
            count = int(bars.length[member] * rate / _ON_A_BED) + 2
            if count > _MOST_STRETCHES:
                raise RahmenError("path: a member is too long for its bedding; divide it")
            places = np.append(places, np.linspace(0, bars.length[member], count))
        cuts.append(np.append(places, also[1]) if member == also[0] else places)
    return track.divided(cuts)


def sample_places(track: Track) -> tuple[Array, Array]:
    x = track.first[:, None] + (track.last - track.first)[:, None] * SAMPLES
    return np.arange(len(x)).repeat(len(SAMPLES)), x.ravel()


class InfluenceLine:
    """One quantity under the track's load, wherever that stands."""

    def __init__(self, system: System, quantity: Quantity, track: Track) -> None:
        self.system, self.quantity, self.track = system, quantity, track
        self._shape = reciprocal(system, quantity)

    def values(self, track: Track, stretch: Array, x: Array, beyond: Array) -> Array:
        """Return the ordinates. `beyond` says if a load on the section's own member is past it."""
        kind, place, at, *_ = self.quantity
        values = work_done(self._shape, track, stretch, x)
        if _is_kinked(self.system, self.quantity):
            length = self.system.frame.length[place]
            counted = (x >= at - SAME_PLACE * length) & (at < length)
            jumps = track.across[stretch] * (track.member[stretch] == place) * (kind == Kind.Q)
            values += jumps * (1.0 * beyond - counted)
        elif kind <= Kind.N:
            length = self.system.frame.length[place]
            base, slope = simple_beam_lines(
                at + 0 * x,
                length + 0 * x,
                track.across[stretch],
                track.along[stretch],
                1.0 * beyond,
            )[kind]
            values += (base + slope * x) * (track.member[stretch] == place)
        if kind in (Kind.M, Kind.END_MOMENT, Kind.RM):
            size = self.system.frame.length.max()
        elif kind in (Kind.Q, Kind.N, Kind.RH, Kind.RV):
            size = 1.0
        else:
            size = np.abs(values).max()
        return without_noise(values, NOISE * size)

    def at(self, s: Array) -> Array:
        """Return the ordinates at these distances; a load on the section is before it."""
        stretch, x = self.track.locate(s)
        length, at = self.system.frame.length[self.track.member[stretch]], self.quantity.at
        return self.values(
            self.track, stretch, x, (x > at + 1e-9 * length) | (x >= length) & (at >= length)
        )

    @cached_property
    def curves(self) -> Curves:
        kind, place, at, *_ = self.quantity
        track = smooth(self.system, self.track, (place, at) if kind < Kind.U else (-1, 0.0))
        stretch, x = sample_places(track)
        values = self.values(track, stretch, x, ((track.first + track.last) / 2 > at)[stretch])
        return Curves(track.breaks[None], fit(values.reshape(1, -1, len(SAMPLES)), track.extent))


def through_girders(line: InfluenceLine, girders: Array) -> Curves:
    """Load indirectly: the line is straight between the ordinates under the cross-girders."""
    values = line.at(girders)
    flat = np.zeros(len(girders) - 1)
    return Curves(
        girders[None],
        np.array([values[:-1], np.diff(values) / np.diff(girders), flat, flat])[:, None],
    )


def _fitted(shapes: list[Response], track: Track, size: Array) -> Array:
    stretch, x = sample_places(track)
    values = np.array([work_done(shape, track, stretch, x) for shape in shapes])
    floor = NOISE * size[:, None] * (np.abs(track.across) + np.abs(track.along)).max()
    return fit(without_noise(values, floor).reshape(len(shapes), -1, len(SAMPLES)), track.extent)


def reaction_lines(system: System, track: Track, nodes: Array) -> list[Curves]:
    """Return the lines of RH, RV and RM of these nodes, on a `smooth` track."""
    frame, breaks = system.frame, np.tile(track.breaks, (len(nodes), 1))
    resisted = frame.resisted[nodes]
    resisted[:, U] &= not _is_level(system, track)
    lines = []
    for kind, wanted in zip((Kind.RH, Kind.RV, Kind.RM), resisted.T, strict=True):
        coefficients = np.zeros((4, len(nodes), len(track.member)))
        if shapes := [reciprocal(system, Quantity(kind, node)) for node in nodes[wanted].tolist()]:
            size = np.full(len(shapes), frame.length.max() if kind == Kind.RM else 1.0)
            coefficients[:, wanted] = _fitted(shapes, track, size)
        lines.append(Curves(breaks, coefficients))
    return lines


def _is_level(system: System, track: Track) -> bool:
    """Tell whether all is level, so that nothing causes an axial force or a horizontal reaction."""
    return system.frame.skew is None and not system.frame.sin.any() and not track.along.any()


def section_lines(system: System, track: Track, member: Array, x: Array) -> list[Curves]:
    """Return the lines of M, Q and N at many sections, from three solutions for each member."""
    frame = system.frame
    members, which = np.unique(member, return_inverse=True)
    units = np.eye(3)[: 2 if _is_level(system, track) else 3]
    shapes = [dislocated(system, member, unit) for member in members.tolist() for unit in units]
    size = np.tile([frame.length.max(), frame.length.max(), 1.0][: len(units)], len(members))
    basic = _fitted(shapes, track, size).reshape(4, len(members), len(units), -1)
    length = frame.length[member]
    factors = section_factors(x / length, length)[:, : len(units)]
    lines = np.einsum("kjs,psjn->kpsn", factors, basic[:, which])

    # Each line gets one more break, at its own section; at the start if that is off the track.
    low, high = np.minimum(track.first, track.last), np.maximum(track.first, track.last)
    is_on_member = track.member == member[:, None]
    holds = is_on_member & (low <= x[:, None]) & (x[:, None] <= high)
    cut = holds.argmax(1)
    into = np.abs(x - track.first[cut]) * holds.any(1)
    column = np.arange(len(track.member) + 1)
    stretch, second = column - (column > cut[:, None]), column == cut[:, None] + 1
    offset = second * into[:, None]
    breaks = np.hstack((track.breaks[stretch] + offset, np.full((len(x), 1), track.breaks[-1])))
    lines = np.take_along_axis(lines, stretch[None, None], 3)
    lines = np.moveaxis(shifted(np.moveaxis(lines, 1, 0), offset), 0, 1)

    sense = track.sense[stretch]
    start = track.first[stretch] + sense * offset
    divided = holds.any(1)[:, None] & (stretch == cut[:, None])
    beyond = np.where(divided, second == (sense > 0), (low + high)[stretch] / 2 > x[:, None])
    loaded = np.take_along_axis(is_on_member, stretch, 1)
    local = simple_beam_lines(
        x[:, None],
        length[:, None],
        track.across[stretch] * loaded,
        track.along[stretch] * loaded,
        1.0 * beyond,
    )
    lines[:, CONSTANT] += local[:, CONSTANT] + local[:, LINEAR] * start
    lines[:, LINEAR] += local[:, LINEAR] * sense
    breaks = np.maximum.accumulate(breaks, 1)
    for index in np.flatnonzero(frame.bars.is_grounded[member]):
        sampled_stretch, extent = stretch[index].repeat(len(SAMPLES)), np.diff(breaks[index])
        at = (start[index, :, None] + (sense[index] * extent)[:, None] * SAMPLES).ravel()
        for kind in (Kind.M, Kind.Q):
            line = InfluenceLine(system, Quantity(kind, member[index], x[index]), track)
            values = line.values(track, sampled_stretch, at, beyond[index].repeat(len(SAMPLES)))
            is_long = extent > SAME_PLACE * length[index]
            cubics = fit(values.reshape(-1, len(SAMPLES)), np.where(is_long, extent, 1.0))
            lines[kind, :, index] = cubics * (is_long | (np.arange(4) == 0)[:, None])
    return [Curves(breaks, line) for line in lines]
