"""Influence lines, envelopes and vehicles."""

import numpy as np

from xl_rahmen.cells.cell import Cell, Grid, as_grid, word
from xl_rahmen.cells.words import Words
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.functions.results import QUANTITY
from xl_rahmen.reading import arguments, traffic
from xl_rahmen.reading.cache import cached, fingerprint
from xl_rahmen.reading.job import Job, read_job, read_structure
from xl_rahmen.reading.quantity import read_quantity
from xl_rahmen.reading.structure import Structure
from xl_rahmen.showing import envelopes
from xl_rahmen.showing.rows import labels, rows
from xl_rahmen.standards.vehicles import STANDARD
from xl_rahmen.traffic import envelope as patterns
from xl_rahmen.traffic.influence import InfluenceLine, through_girders
from xl_rahmen.traffic.moving import worst_positions
from xl_rahmen.traffic.places import Places, refuse_work

PATH = table(
    "The members that the load travels along, in order. Default: the beams, left to right."
)
LINE: dict[str, Help | str] = QUANTITY | {
    "path": PATH,
    "girders": table(
        "Distances s of cross-girders, for indirect loading. Both ends of the path have one."
    ),
}
PATTERN: dict[str, Help | str] = {
    "permanent": "The case or combination that always acts, such as 1.35*G. May be empty.",
    "variable": "The case or combination of which each member's share acts or not, such as 1.5*Q.",
    "favourable": (
        "The factor on a permanent case where it relieves, such as 1; or that combination."
        " It never raises a load."
    ),
    "partial": "TRUE lets a uniform variable load cover any part of a member.",
}
VEHICLE: dict[str, Help | str] = {
    "axles": table(
        "A table Position, Value; or LM1, LM71, SLW 60, SLW 30, HL-93 for their axles in kN and m."
    ),
    "path": PATH,
    "lane_load": (
        "A uniform load on the adverse parts; or standard, for that of a named vehicle. "
        "Default: none."
    ),
}
COMBINATIONS = table(
    "A range with one case or combination in each cell, or RAHMEN_COMBINE's result."
)
YES = Words({"TRUE|yes|ja|wahr|1|partial": True, "FALSE|no|nein|falsch|0": False})
SPANS = "spans, , span_loads"


def _line(
    members: Cell, nodes: Cell, quantity: Cell, place: Cell, at: Cell, path: Cell
) -> InfluenceLine:
    structure = read_structure(members, nodes)
    wanted = read_quantity(structure, quantity, place, at)
    if wanted.kind in (Kind.DEFLECTION, Kind.ROTATION) and np.isinf(
        structure.frame.I[wanted.place]
    ):
        raise RahmenError(
            "place: the member has no I, so it has no deflection of its own; give it an I"
        )
    return cached(
        (structure, wanted, fingerprint(path)),
        lambda: InfluenceLine(structure.linear, wanted, traffic.read_path(structure, path)),
        lambda _: len(structure.frame.length),
        of=structure,
    )


@function('spans, , "M", 1, 5, , 4', **LINE)
def influence(
    members: Cell,
    nodes: Cell,
    quantity: Cell,
    place: Cell,
    at: Cell = None,
    path: Cell = None,
    points: Cell = None,
    girders: Cell = None,
) -> Grid:
    """The influence line (Einflusslinie) for a unit load, downward, with both sides of a jump."""
    line = _line(members, nodes, quantity, place, at, path)
    track, frame = line.track, line.system.frame
    carried = traffic.read_girders(track, girders)
    stretch, x, beyond = traffic.ordinates(
        line, arguments.intervals(points, len(track.member)), carried
    )
    s = track.breaks[stretch] + np.abs(x - track.first[stretch])
    values = (
        line.values(track, stretch, x, beyond)
        if carried is None
        else np.interp(s, carried, line.at(carried))
    )
    return rows(
        ["s", "Member", "x", "η"], s, labels(frame.member_ids, track.member[stretch]), x, values
    )


@function('spans, , "Q", 2, 3', **LINE)
def influence_areas(
    members: Cell,
    nodes: Cell,
    quantity: Cell,
    place: Cell,
    at: Cell = None,
    path: Cell = None,
    girders: Cell = None,
) -> Grid:
    """The positive and negative area of an influence line, then each part between its zeros."""
    line = _line(members, nodes, quantity, place, at, path)
    carried = traffic.read_girders(line.track, girders)
    curve = line.curves if carried is None else through_girders(line, carried)
    limits, signs = curve.stretches()
    starts, ends, areas, sign = (
        values[:, 0].T.ravel()
        for values in (
            limits[:-1] + curve.breaks[:, :-1],
            limits[1:] + curve.breaks[:, :-1],
            curve.areas(limits),
            signs,
        )
    )
    grid: Grid = [["Part", "s from", "s to", "Area"]]
    grid += [
        [title, "", "", float(areas[sign == wanted].sum())]
        for title, wanted in (("positive", 1), ("negative", -1))
    ]
    near = 1e-7 * curve.breaks[0, -1]
    for start, end, area in np.array([starts, ends, areas])[:, sign != 0].T.tolist():
        if len(grid) > 3 and area * grid[-1][3] > 0 and start - grid[-1][2] < near:
            grid[-1][2:] = end, grid[-1][3] + area
        elif end - start > near:
            grid.append([len(grid) - 2, start, end, area])
    return grid


def _pattern(
    job: Job,
    permanent: Cell,
    variable: Cell,
    favourable: Cell,
    partial: Cell,
    where: tuple[Cell, Cell] | None,
) -> Grid:
    if variable is None:
        raise RahmenError("variable: is empty; name the case or combination that may act or not")
    always = (
        np.zeros(len(job.cases.labels))
        if permanent is None
        else job.factors(permanent, "permanent")
    )
    relieved = traffic.favourable_factors(job, always, favourable)
    changes = [
        (
            f"{name(job.cases.labels[case])} × {relieved[case]:g}",
            job.loads((relieved - always) * (np.arange(len(always)) == case)),
        )
        for case in (relieved != always).nonzero()[0].tolist()
    ]
    fixed, changing = job.loads(always), job.loads(job.factors(variable, "variable"))
    everything = [fixed, changing, *(loads for _, loads in changes)]
    places = (
        traffic.places(job.structure, *where, everything)
        if where
        else traffic.supports(job.structure)
    )
    found = patterns.envelope(
        job.structure.linear,
        places,
        fixed,
        changes,
        changing,
        arguments.choice("partial", YES, partial, False),
        job.solve_part,
    )
    return envelopes.envelope_rows(job.frame, places, found, "Pattern")


@function(f'{SPANS}, "1.35*G", "1.5*G", 1, 2', **PATTERN)
def envelope(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    permanent: Cell,
    variable: Cell,
    member: Cell = None,
    points: Cell = None,
    favourable: Cell = None,
    partial: Cell = None,
) -> Grid:
    """The limits of M, Q and N under the worst load pattern, with it and its other forces."""
    return _pattern(
        read_job(members, nodes, loads), permanent, variable, favourable, partial, (member, points)
    )


@function(f'{SPANS}, "1.35*G", "1.5*G", 1', **PATTERN)
def envelope_reactions(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    permanent: Cell,
    variable: Cell,
    favourable: Cell = None,
    partial: Cell = None,
) -> Grid:
    """The largest and smallest reactions under the worst load pattern; min RV below 0 is uplift."""
    return _pattern(read_job(members, nodes, loads), permanent, variable, favourable, partial, None)


def _combined(job: Job, combinations: Cell, where: tuple[Cell, Cell] | None) -> Grid:
    grid = as_grid(combinations)
    is_named = list(map(word, grid[0][:2])) in (["name", "combination"], ["name", "kombination"])
    listed = arguments.filled([row[1:2] for row in grid[1:]] or None if is_named else combinations)
    if len(listed) > patterns.MOST_SHARES:
        raise RahmenError(
            f"combinations: {len(listed):,} of them; the limit is {patterns.MOST_SHARES:,}"
        )
    factors = [job.case(cell, "combinations").factors for cell in listed]
    used = job.loads(np.abs(factors).sum(0) + np.zeros(len(job.cases.labels)))
    places = (
        traffic.places(job.structure, *where, [used]) if where else traffic.supports(job.structure)
    )
    refuse_work(len(listed) * max(len(places.on), len(job.frame.length)))
    found = patterns.worst_of(
        [name(cell) for cell in listed], (places.values(job.solution(own)) for own in listed)
    )
    return envelopes.envelope_rows(job.frame, places, found, "Combination")


@function('members, nodes, loads, {"1.35*G", "G + 1.5*W"}, "2-3", 2', combinations=COMBINATIONS)
def combinations(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    combinations: Cell,
    member: Cell = None,
    points: Cell = None,
) -> Grid:
    """The envelope of M, Q and N over a list of combinations, with the one that governs."""
    return _combined(read_job(members, nodes, loads), combinations, (member, points))


@function('members, nodes, loads, {"1.35*G", "G + 1.5*W"}', combinations=COMBINATIONS)
def combination_reactions(members: Cell, nodes: Cell, loads: Cell, combinations: Cell) -> Grid:
    """The envelope of the reactions over a list of combinations."""
    return _combined(read_job(members, nodes, loads), combinations, None)


def _moving(structure: Structure, places: Places, axles: Cell, path: Cell, lane_load: Cell) -> Grid:
    vehicle = traffic.read_vehicle(axles)
    lane = traffic.read_lane_load(vehicle, lane_load)
    track = traffic.read_path(structure, path)
    found = cached(
        (structure, "vehicle", fingerprint(places.on, places.x, axles, path, lane_load)),
        lambda: worst_positions(structure.linear, track, places, vehicle, lane),
        lambda _: len(structure.frame.length) + len(places.on),
        of=structure,
    )
    return envelopes.vehicle_rows(structure.frame, places, found, vehicle, lane)


@function('spans, , "LM1", , "standard", 2', **VEHICLE)
def moving_load(
    members: Cell,
    nodes: Cell,
    axles: Cell,
    path: Cell = None,
    lane_load: Cell = None,
    points: Cell = None,
    member: Cell = None,
) -> Grid:
    """The exact limits of M, Q and N under a vehicle going either way, and where it stands."""
    structure = read_structure(members, nodes)
    return _moving(structure, traffic.places(structure, member, points), axles, path, lane_load)


@function('spans, , "SLW 30"', **VEHICLE)
def moving_reactions(
    members: Cell, nodes: Cell, axles: Cell, path: Cell = None, lane_load: Cell = None
) -> Grid:
    """The largest and smallest reactions under a vehicle, and where it stands."""
    structure = read_structure(members, nodes)
    return _moving(structure, traffic.supports(structure), axles, path, lane_load)


@function("")
def vehicles() -> Grid:
    """The named vehicles with their axles in kN and m, standard lane loads and sources."""
    return [
        ["Name", "Axles", "Lane load", "Source"],
        *(
            [vehicle.name, envelopes.describe(vehicle), float(vehicle.lane_load), vehicle.source]
            for vehicle in STANDARD.values()
        ),
    ]
