"""Paths, vehicles and envelopes, from cells and to cells."""

from collections.abc import Iterable, Sequence

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError, figure
from xl_rahmen.frame.model import Frame
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import SAME_PLACE
from xl_rahmen.member.sections import with_jumps
from xl_rahmen.sheet import arguments, cells
from xl_rahmen.sheet.cells import Cell, CellError, Grid
from xl_rahmen.sheet.job import Job
from xl_rahmen.sheet.output import labels, rows
from xl_rahmen.sheet.structure import Structure, check_units
from xl_rahmen.sheet.table import Table
from xl_rahmen.sheet.vocabulary import AXLES, Words
from xl_rahmen.traffic.envelope import Envelope
from xl_rahmen.traffic.influence import InfluenceLine
from xl_rahmen.traffic.moving import Worst
from xl_rahmen.traffic.path import Track, usual_path, walk
from xl_rahmen.traffic.places import Places
from xl_rahmen.traffic.vehicles import STANDARD, Train, Vehicle

VEHICLES = Words(STANDARD)
_SIDES = ("max", "min")


def read_path(structure: Structure, path: Cell) -> Track:
    if not arguments.filled(path):
        return usual_path(structure.frame)
    return walk(structure.frame, arguments.members("path", structure.members, path))


def read_girders(track: Track, girders: Cell) -> Array | None:
    listed, end = arguments.filled(girders), track.breaks[-1]
    if not listed:
        return None
    places = np.array(arguments.numbers("girders", listed, 10_000))
    if (off := (places < 0) | (places > end * (1 + 1e-6))).any():
        raise RahmenError(
            f"girders: {places[off][0]:.6g} is off the path, which runs from 0 to {end:.6g}"
        )
    return np.union1d(places[(places > 0) & (places < end * (1 - SAME_PLACE))], [0, end])


def ordinates(
    line: InfluenceLine, intervals: int, girders: Array | None
) -> tuple[Array, Array, Array]:
    """Stretch, x, and whether the load is beyond the section: equal intervals, kinks and jumps."""
    track, (kind, place, at) = line.track, line.quantity
    stretch = np.arange(len(track.member)).repeat(intervals + 1)
    x = (track.extent[:, None] * (np.arange(intervals + 1) / intervals)).ravel()
    beyond = x > at
    own = (
        (track.member == place).nonzero()[0]
        if kind < Kind.END_MOMENT
        else np.zeros(0, dtype=np.intp)
    )
    if girders is not None:
        extra, places = track.locate(girders)
        sides = np.zeros(len(extra), dtype=bool)
    else:
        jumps = (
            kind == Kind.Q and track.across[own].any() or kind == Kind.N and track.along[own].any()
        )
        extra = own.repeat(1 + jumps)
        places, sides = np.full(len(extra), at), np.arange(len(extra)) > 0
    steps = places / track.extent[extra] * intervals
    keep = np.ones(len(x), dtype=bool)
    keep[
        (extra * (intervals + 1) + steps.round().astype(np.intp))[
            np.abs(steps - steps.round()) < SAME_PLACE * intervals
        ]
    ] = False
    stretch, x = np.append(stretch[keep], extra), np.append(x[keep], places)
    beyond = np.append(beyond[keep], sides)
    sense = track.sense[stretch]
    order = np.lexsort((sense * beyond, sense * x, stretch))
    return stretch[order], x[order], beyond[order]


def sections(frame: Frame, members: Array, intervals: int, loads: Iterable[Loads]) -> Places:
    """Equal intervals, and both sides of every point load."""
    jumps = {
        (member, x)
        for points in (own.points for own in loads)
        for member, x in zip(points.on.tolist(), points.place[0].tolist(), strict=True)
        if 0 < x < frame.length[member]
    }
    on, at = np.array(sorted(jumps)).reshape(-1, 2).T
    return Places(*with_jumps(members, intervals, frame.length, on.astype(np.intp), at))


def supports(structure: Structure) -> Places:
    return Places((structure.frame.supported & (structure.system.freedoms.degree > 0)).nonzero()[0])


def favourable_factors(job: Job, permanent: Array, favourable: Cell) -> Array:
    """A number stands for the factor on each permanent case; anything else is a combination."""
    try:
        factor = cells.number(favourable)
    except CellError:
        return job.factors(favourable, "favourable")
    if factor is None:
        return permanent
    if factor < 0:
        raise RahmenError("favourable: a factor cannot be negative")
    return factor * np.sign(permanent)


def read_vehicle(axles: Cell) -> Vehicle:
    if not isinstance(axles, list | tuple):
        return arguments.choice("axles", VEHICLES, axles)
    table = Table(AXLES, axles)
    if not table.size:
        raise RahmenError(
            "axles: the table has no rows below its header;"
            " enter a Position and a Value for each axle"
        )
    check_units([table])
    positions, loads = table.required("Position"), table.required("Value")
    if not loads.any():
        raise table.error(0, "Value", "no axle has a load; enter the axle loads")
    return Vehicle(
        "Axles", (Train("", tuple(sorted(zip(positions.tolist(), loads.tolist(), strict=True)))),)
    )


def read_lane_load(vehicle: Vehicle, lane_load: Cell) -> float:
    if cells.word(lane_load) in ("standard", "norm"):
        if not vehicle.source:
            raise RahmenError(
                "lane_load: only a named vehicle has a standard lane load; enter a number"
            )
        return vehicle.lane_load
    lane = arguments.number("lane_load", lane_load, 0)
    if lane < 0:
        raise RahmenError("lane_load: cannot be negative; it acts downward")
    return lane


def describe(vehicle: Vehicle) -> str:
    def listed(axles: Sequence[tuple[float, float]]) -> str:
        return ", ".join(f"{load:g} at {position:g}" for position, load in axles)

    texts = []
    for _, axles, trailer, (least, most) in vehicle.trains:
        spacing = f"{least:g} to {most:g}" if most < np.inf else f"{least:g} or more"
        texts.append(listed(axles) + f", then after {spacing}: {listed(trailer)}" * bool(trailer))
    return "; or ".join(texts)


def _where(
    frame: Frame, places: Places
) -> tuple[list[Cell], list[Sequence[Cell] | Array], tuple[str, ...]]:
    if places.x is None:
        return ["Node"], [labels(frame.node_ids, places.on)], ("RH", "RV", "RM")
    return ["Member", "x"], [labels(frame.member_ids, places.on), places.x], ("M", "Q", "N")


def envelope_rows(frame: Frame, places: Places, found: Envelope, cause: str) -> Grid:
    header, columns, names = _where(frame, places)
    forces = without_noise(found.forces, 1e-12 * np.abs(found.forces).max((0, 1, 3))[:, None])
    states = [
        (force, side, f"{_SIDES[side]} {names[force]}") for force in range(3) for side in (0, 1)
    ]
    for force, side, title in states:
        header.append(title)
        columns.append(forces[force, side, force])
    for force, side, title in states:
        header.append(f"{cause} {title}")
        columns.append(["; ".join(pattern) or "none" for pattern in found.patterns[force][side]])
    for force, side, title in states:
        for other in {0, 1, 2} - {force}:
            header.append(f"{names[other]} at {title}")
            columns.append(forces[force, side, other])
    return rows(header, *columns)


def vehicle_rows(frame: Frame, places: Places, found: Worst, vehicle: Vehicle, lane: float) -> Grid:
    header, columns, names = _where(frame, places)
    titles = [f"{side} {name}" for name in names for side in _SIDES]
    value, position, sense, train, spacing = (values.reshape(6, -1) for values in found)
    header += titles
    columns += list(value)
    for state, title in enumerate(titles):
        header += [f"Position {title}", f"Direction {title}"]
        placed = position[state].tolist()
        texts = [
            "" if p != p else "as listed" if way > 0 else "reversed"
            for p, way in zip(placed, sense[state].tolist(), strict=True)
        ]
        if vehicle.trains[0].label:
            texts = [
                text
                and f"{vehicle.trains[int(index)].label}, {text}"
                + f", spacing {figure(gap, '.4g')}" * (gap == gap)
                for text, index, gap in zip(
                    texts, train[state].tolist(), spacing[state].tolist(), strict=True
                )
            ]
        columns += [[p if p == p else "" for p in placed], texts]
    loading = (
        f"{vehicle.name} with a lane load of {lane:g}"
        if lane
        else f"{vehicle.name} without lane load"
    )
    return rows([*header, "Loading"], *columns, [loading] + [""] * (len(places.on) - 1))
