"""Results of a frame or beam."""

from collections.abc import Sequence

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.cells.cell import Cell
from xl_rahmen.errors import name
from xl_rahmen.frame import checks
from xl_rahmen.frame.quantity import SECTION_FORCES, Kind, Side
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.unknowns import roman
from xl_rahmen.functions.catalogue import function
from xl_rahmen.member.indices import BENDING, DEFLECTION, N, Q
from xl_rahmen.reading import arguments
from xl_rahmen.reading.job import read_job
from xl_rahmen.reading.quantity import read_quantity
from xl_rahmen.showing.table import ResultTable, labels
from xl_rahmen.showing.units import ResultUnits
from xl_rahmen.traffic.places import AtSupports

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


def _solved(members: Cell, nodes: Cell, loads: Cell, load_case: Cell) -> Response:
    job = read_job(members, nodes, loads)
    return job.solution(job.combination(load_case))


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
    wanted = read_quantity(job.structure, quantity, place, at)
    return wanted.of(job.solution(job.combination(load_case))) + 0.0


@function(f'{S}, "1.35*G + 1.5*W"')
def end_moments(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> ResultTable:
    """The end moments (Stabendmomente, clockwise on the member), end shears and axial forces."""
    solution = _solved(members, nodes, loads, load_case)
    frame = solution.frame
    near, far = solution.sections.end_forces()
    forces = without_noise(np.array([near[Q], far[Q], near[N], far[N]]), solution.floors[Q])
    table = ResultTable.of(
        ["Member", "From", "To", "M from", "M to", "Q from", "Q to", "N from", "N to"],
        frame.member_ids,
        *(labels(frame.node_ids, end) for end in frame.ends),
        *solution.forces[BENDING],
        *forces,
    )
    if not frame.has_one_way_bars:
        return table
    states = np.where(frame.is_slack, "slack", np.where(frame.one_way, "active", ""))
    return table.beside(ResultTable.of(["State"], states))


@function(f'{S}, "G"')
def reactions(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> ResultTable:
    """The reactions (Auflagerkräfte) of each support and spring: RH right, RV up, RM clockwise."""
    solution = _solved(members, nodes, loads, load_case)
    node = AtSupports.of(solution.frame).on
    return ResultTable.of(
        ["Node", "RH", "RV", "RM"],
        labels(solution.frame.node_ids, node),
        *solution.reactions[node].T,
    )


@function(f'{S}, "W"')
def displacements(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, units: Cell = None
) -> ResultTable:
    """The true displacements of each node: u right, w down, phi clockwise."""
    job = read_job(members, nodes, loads)
    solution = job.solution(job.combination(load_case))
    node = solution.system.freedoms.degree.nonzero()[0]
    u, w, phi = solution.displacements[node].T
    turned = [angle if angle == angle else "hinge" for angle in phi.tolist()]
    table = ResultTable.of(
        ["Node", "u", "w", "phi"], labels(solution.frame.node_ids, node), u, w, turned
    )
    return table if units is None else ResultUnits.of(job, units).applied(table)


@function(f'{S}, "G", "2-3", 4')
def diagram(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    member: Cell = None,
    points: Cell = None,
) -> ResultTable:
    """M, Q, N and the deflection along the members, with both sides of every jump."""
    job = read_job(members, nodes, loads)
    chosen = arguments.members("member", job.structure.members, member)
    intervals = arguments.intervals(points, len(chosen))
    solution = job.solution(job.combination(load_case))
    on, x, side = solution.sections.stations(chosen, intervals)
    values = solution.section_values(on, x, side)
    keys = ["x", "M", "Q", "N", "deflection", "Member"]
    columns = [x, *values, labels(job.frame.member_ids, on)]
    if job.structure.soil is not None:
        keys.append(SOIL)
        columns.append(job.structure.pressure(on, values[DEFLECTION]) + 0.0)
    return ResultTable.of(keys, *columns)


@function(f'{S}, "G"')
def extremes(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> ResultTable:
    """The exact largest and smallest M, Q, N and deflection of each member, and where they are."""
    job = read_job(members, nodes, loads)
    solution = job.solution(job.combination(load_case))
    peaks = {kind.name: solution.peaks(kind) for kind in SECTION_FORCES}
    peaks["deflection"] = solution.peaks(Kind.DEFLECTION)
    if job.structure.soil is not None:
        peaks[SOIL] = job.structure.pressures(solution)
    columns: dict[str, Array] = {}
    for quantity, (values, x) in peaks.items():
        for side in Side:
            key = f"{side.name.lower()} {quantity}"
            columns |= {key: values[side], f"x {key}": x[side]}
    return ResultTable.of(["Member", *columns], job.frame.member_ids, *columns.values())


@function(f'{S}, "W"')
def equilibrium(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> ResultTable:
    """The checks (Proben): what is left of ΣH, ΣV and ΣM for the whole, each storey and node."""
    solution = _solved(members, nodes, loads, load_case)
    residuals = checks.residuals(solution)
    node = solution.system.freedoms.degree.nonzero()[0]
    places: Sequence[str] = [
        "whole",
        *(f"storey {roman(number + 1)}" for number in range(len(residuals.storeys))),
        *(f"node {name(label)}" for label in labels(solution.frame.node_ids, node)),
    ]
    sums = without_noise(
        np.vstack((residuals.overall, residuals.storeys, residuals.nodes[node])),
        1e-4 * residuals.limits,
    )
    verdicts = [
        "ok" if all(passed) else FAILED for passed in (np.abs(sums) <= residuals.limits).tolist()
    ]
    return ResultTable.of(["Check", "ΣH", "ΣV", "ΣM", "Result"], places, *sums.T, verdicts)


def brief_checks(checks: ResultTable) -> ResultTable:
    """Return the check of the whole structure, and those that fail."""
    overall, *others = checks.rows
    return ResultTable(checks.columns, [overall, *(row for row in others if FAILED in row)])
