"""Results of a frame or beam."""

from collections.abc import Sequence

import numpy as np

from xl_rahmen.arrays import NOISE, without_noise
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import name
from xl_rahmen.frame import checks
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.unknowns import roman
from xl_rahmen.functions.catalogue import function
from xl_rahmen.member import extremes as member_extremes
from xl_rahmen.member.indices import (
    BENDING,
    DEFLECTION,
    N,
    Q,
)
from xl_rahmen.reading import arguments
from xl_rahmen.reading.job import read_job
from xl_rahmen.reading.quantity import read_quantity
from xl_rahmen.showing.rows import labels, rows
from xl_rahmen.showing.units import ResultUnits

S = "members, nodes, loads"
QUANTITY = {
    "quantity": (
        "M, Q, N, deflection, rotation, end moment or soil pressure on a member;"
        " u, w, phi, RH, RV or RM at a node."
    ),
    "place": "The member or the node.",
    "at": "The distance from the member's From node; for an end moment, one of its nodes.",
}
SOIL = "soil pressure"
FAILED = "#RAHMEN: equilibrium fails here; do not use these results"


@function(f'{S}, "M", "2-3", 3, "G"', **QUANTITY)
def value(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    quantity: Cell,
    place: Cell,
    at: Cell = None,
    load_case: Cell = None,
) -> float:
    """One result. At a jump it is the value just to the right, at the far end just to the left."""
    job = read_job(members, nodes, loads)
    return read_quantity(job.structure, quantity, place, at).of(job.solution(load_case)) + 0.0


@function(f'{S}, "1.35*G + 1.5*W"')
def end_moments(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> Grid:
    """The end moments (Stabendmomente, clockwise on the member), end shears and axial forces."""
    solution = read_job(members, nodes, loads).solution(load_case)
    frame = solution.frame
    near, far = solution.sections.end_forces()
    forces = without_noise(np.array([near[Q], far[Q], near[N], far[N]]), solution.floors[Q])
    states = [] if frame.one_way is None else [_states(frame)]
    return rows(
        [
            "Member",
            "From",
            "To",
            "M from",
            "M to",
            "Q from",
            "Q to",
            "N from",
            "N to",
            *["State"] * len(states),
        ],
        frame.member_ids,
        *(labels(frame.node_ids, end) for end in frame.ends),
        *solution.forces[BENDING],
        *forces,
        *states,
    )


def _states(frame: Model) -> list[str]:
    assert frame.one_way is not None
    return np.where(
        False if frame.slack is None else frame.slack,
        "slack",
        np.where(frame.one_way, "active", ""),
    ).tolist()


@function(f'{S}, "G"')
def reactions(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> Grid:
    """The reactions (Auflagerkräfte) of each support and spring: RH right, RV up, RM clockwise."""
    solution = read_job(members, nodes, loads).solution(load_case)
    node = (solution.frame.supported & (solution.system.freedoms.degree > 0)).nonzero()[0]
    return rows(
        ["Node", "RH", "RV", "RM"],
        labels(solution.frame.node_ids, node),
        *solution.reactions[node].T,
    )


@function(f'{S}, "W"')
def displacements(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, units: Cell = None
) -> Grid:
    """The true displacements of each node: u right, w down, phi clockwise."""
    solution = (job := read_job(members, nodes, loads)).solution(load_case)
    node = solution.system.freedoms.degree.nonzero()[0]
    u, w, phi = solution.displacements[node].T
    turned = [angle if angle == angle else "hinge" for angle in phi.tolist()]
    grid = rows(["Node", "u", "w", "phi"], labels(solution.frame.node_ids, node), u, w, turned)
    return grid if units is None else ResultUnits.of(job, units).applied(grid)


@function(f'{S}, "G", "2-3", 4')
def diagram(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    member: Cell = None,
    points: Cell = None,
) -> Grid:
    """M, Q, N and the deflection along the members, with both sides of every jump."""
    job = read_job(members, nodes, loads)
    chosen = arguments.members("member", job.structure.members, member)
    intervals = arguments.intervals(points, len(chosen))
    solution = job.solution(load_case)
    on, x, side = solution.sections.stations(chosen, intervals)
    body = np.empty((len(x), 6), dtype=object)
    body[:, 0], body[:, 1:5] = x, solution.section_values(on, x, side).T
    body[:, 5] = np.fromiter(job.frame.member_ids, object)[on]
    header = ["x", "M", "Q", "N", "deflection", "Member"]
    if job.structure.soil is not None:
        body = np.column_stack((body, body[:, 4] * job.structure.pressures()[on] + 0.0))
        header.append(SOIL)
    return [header, *body.tolist()]


@function(f'{S}, "G"')
def extremes(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> Grid:
    """The exact largest and smallest M, Q, N and deflection of each member, and where they are."""
    job = read_job(members, nodes, loads)
    solution = job.solution(load_case)
    found = solution.extremes.copy()
    floors = np.append(
        solution.floors, NOISE * np.abs(found[DEFLECTION, member_extremes.VALUES]).max()
    )
    found[:, member_extremes.VALUES] = without_noise(
        found[:, member_extremes.VALUES], floors[:, None, None]
    )
    quantities = member_extremes.QUANTITIES + (SOIL,) * (job.structure.soil is not None)
    if job.structure.soil is not None:
        factor = job.structure.pressures()
        soil = np.where(factor < 0, found[DEFLECTION, [2, 3, 0, 1]], found[DEFLECTION])
        soil[member_extremes.VALUES] *= factor
        found = np.concatenate((found, soil[None] + 0.0))
    header = [
        title
        for quantity in quantities
        for which in ("max", "min")
        for title in (f"{which} {quantity}", f"x {which} {quantity}")
    ]
    return rows(["Member", *header], solution.frame.member_ids, *found.reshape(len(header), -1))


@function(f'{S}, "W"')
def equilibrium(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> Grid:
    """The checks (Proben): what is left of ΣH, ΣV and ΣM for the whole, each storey and node."""
    solution = read_job(members, nodes, loads).solution(load_case)
    found = checks.residuals(solution)
    node = solution.system.freedoms.degree.nonzero()[0]
    places: Sequence[str] = [
        "whole",
        *(f"storey {roman(number + 1)}" for number in range(len(found.storeys))),
        *(f"node {name(label)}" for label in labels(solution.frame.node_ids, node)),
    ]
    sums = without_noise(
        np.vstack((found.whole, found.storeys, found.nodes[node])), 1e-4 * found.limits
    )
    verdicts = [
        "ok" if all(passed) else FAILED for passed in (np.abs(sums) <= found.limits).tolist()
    ]
    return rows(["Check", "ΣH", "ΣV", "ΣM", "Result"], places, *sums.T, verdicts)
