"""Paths, vehicles and the places of an envelope, from cells."""

from collections.abc import Iterable

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import AXLES
from xl_rahmen.cells.words import Words
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import SAME_PLACE
from xl_rahmen.member.sections import with_jumps
from xl_rahmen.reading import arguments
from xl_rahmen.reading.job import Job
from xl_rahmen.reading.structure import Structure, check_units
from xl_rahmen.standards.vehicles import STANDARD
from xl_rahmen.traffic.influence import InfluenceLine
from xl_rahmen.traffic.path import Track, usual_path, walk
from xl_rahmen.traffic.places import Places
from xl_rahmen.traffic.vehicles import Train, Vehicle

VEHICLES = Words(STANDARD)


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
    track, (kind, place, at, _) = line.track, line.quantity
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


def sections(frame: Model, members: Array, intervals: int, loads: Iterable[Loads]) -> Places:
    """Equal intervals, and both sides of every point load."""
    jumps = {
        (member, x)
        for points in (own.points for own in loads)
        for member, x in zip(points.on.tolist(), points.place[0].tolist(), strict=True)
        if 0 < x < frame.length[member]
    }
    on, at = np.array(sorted(jumps)).reshape(-1, 2).T
    return Places(*with_jumps(members, intervals, frame.length, on.astype(np.intp), at))


def places(structure: Structure, member: Cell, points: Cell, loads: Iterable[Loads] = ()) -> Places:
    chosen = arguments.members("member", structure.members, member)
    return sections(
        structure.frame, chosen, arguments.intervals(points, len(chosen), most_rows=100_000), loads
    )


def supports(structure: Structure) -> Places:
    return Places((structure.frame.supported & (structure.system.freedoms.degree > 0)).nonzero()[0])


def favourable_factors(job: Job, permanent: Array, favourable: Cell) -> Array:
    """A number stands for the factor on each permanent case; anything else is a combination.

    Neither ever increases a load.
    """
    try:
        factor = cells.number(favourable)
    except CellError:
        named = job.factors(favourable, "favourable")
        if len(added := ((named != 0) & (permanent == 0)).nonzero()[0]):
            case = quoted(job.cases.labels[added[0]])
            raise RahmenError(f"favourable: has the case {case}, which permanent lacks") from None
        return np.clip(named, -np.abs(permanent), np.abs(permanent))
    if factor is None:
        return permanent
    if factor < 0:
        raise RahmenError("favourable: a factor cannot be negative")
    return np.clip(permanent, -factor, factor)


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
    positions, loads = _axle_positions(table), table.required("Value")
    if not loads.any():
        raise table.error(0, "Value", "no axle has a load; enter the axle loads")
    return Vehicle(
        "Axles", (Train("", tuple(sorted(zip(positions.tolist(), loads.tolist(), strict=True)))),)
    )


def _axle_positions(table: Table) -> Array:
    if "Position" not in table and "Spacing" in table:
        gaps = np.nan_to_num(table.numbers("Spacing"))
        table.refuse(gaps < 0, "Spacing", "cannot be negative")
        if (gaps[0] and gaps[-1]) or np.count_nonzero(gaps) != table.size - 1:
            cause = "needs a value between each two axles; leave the first or the last one empty"
            raise table.error(0, "Spacing", cause)
        return np.append(0.0, gaps[gaps > 0].cumsum())
    positions = table.required("Position")
    steps = np.sign(np.diff(positions))
    table.refuse(
        np.append(False, (steps == 0) | (steps != steps[:1])),
        "Position",
        "does not lie beyond the axle above, so these look like spacings;"
        " give each axle's distance from the first, in order, or head the column Spacing",
    )
    return positions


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
