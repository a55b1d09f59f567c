"""The same work in xl-rahmen and in the fastest peer, from the same cell lists."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import openseespy.opensees as ops
import pycba
from scipy.linalg.lapack import dpbsv

from benchmarks.work import Tables, beam, call, frame, timed


def _column(grid: list[list[Any]], index: int) -> np.ndarray:
    return np.array([row[index] for row in grid[1:]])


def _cba_model(tables: Tables) -> tuple[list[float], list[Any], list[int]]:
    spans, sections = [], []
    for length, inertia, modulus, *haunch in tables[0][1:]:
        section = stiffness = inertia * modulus
        if haunch:
            reach, rise = haunch[0] * length, haunch[1] ** (-1 / 3) - 1

            def at(x: Any, own: tuple[float, ...] = (length, stiffness, reach, rise)) -> Any:
                return own[1] * (1 + own[3] * (1 - np.minimum(x, own[0] - x) / own[2])) ** 3

            section = (
                pycba.SectionEI()
                .add_segment("poly", [0, reach], at, 3)
                .add_segment("const", [reach, length - reach], stiffness)
                .add_segment("poly", [length - reach, length], at, 3)
            )
        spans.append(length)
        sections.append(section)
    return spans, sections, [-1, 0] * (len(spans) + 1)


def cba_diagram(tables: Tables) -> np.ndarray:
    loads = [[span, 1, tables[2][1][2]] for span in range(1, len(tables[0]))]
    analysis = pycba.BeamAnalysis(*_cba_model(tables), loads)
    analysis.analyze(100)
    return analysis.beam_results.results.M.reshape(5, -1)[:, 1:-1].ravel()


def cba_influence(tables: Tables) -> np.ndarray:
    lines = pycba.InfluenceLines(*_cba_model(tables))
    lines.create_ils(126 / 500)
    return lines.get_il(34, "M")


def cba_vehicle(tables: Tables) -> Any:
    vehicle = pycba.Vehicle(np.array([1.2]), np.array([300.0, 300.0]))
    return pycba.BridgeAnalysis(pycba.BeamAnalysis(*_cba_model(tables)), vehicle).run_vehicle(0.25)


def opensees(tables: Tables, stiff_area: float = 0.2) -> list[list[float]]:
    members, nodes, loads = tables
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, x, y, support in nodes[1:]:
        ops.node(int(node), x, y)
        if support:
            ops.fix(int(node), 1, 1, 1)
    ops.geomTransf("Linear", 1)
    for row in members[1:]:
        ops.element(
            "elasticBeamColumn",
            int(row[0]),
            int(row[1]),
            int(row[2]),
            row[5] if len(row) > 5 else stiff_area,
            row[3],
            row[4],
            1,
        )
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for kind, member, node, value, _ in loads[1:]:
        if kind == "line":
            ops.eleLoad("-ele", int(member), "-type", "-beamUniform", -value)
        else:
            ops.load(int(node), value, 0.0, 0.0)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return [ops.eleForce(int(row[0])) for row in members[1:]]


Gap = Callable[[Any, Any], tuple[Any, Any]]


def _same_moments(ours: Any, theirs: Any) -> tuple[Any, Any]:
    return np.array([_column(ours, 3), _column(ours, 4)]), -np.array(theirs).T[[2, 5]]


def _same_line(ours: Any, theirs: Any) -> tuple[Any, Any]:
    return np.interp(theirs[0], _column(ours, 0), _column(ours, 3)), theirs[1]


def _same_envelope(ours: Any, theirs: Any) -> tuple[Any, Any]:
    return np.array([_column(ours, 2), _column(ours, 3)]), np.array(
        [theirs.Mmax, theirs.Mmin]
    ).reshape(2, 5, -1)[..., 1:-1].reshape(2, -1)


def _diagram(tables: Tables) -> Any:
    return call("DIAGRAM", *tables, None, None, 100)


def _moments(tables: Tables) -> Any:
    return call("END_MOMENTS", *tables)


def _same_diagram(ours: Any, theirs: Any) -> tuple[Any, Any]:
    return _column(ours, 1), theirs


WORK: list[tuple[str, float, float, Callable[[float], Tables], Any, Any, Gap]] = [
    ("5-span beam, 100 points a span", 0.5, 1e-9, beam, _diagram, cba_diagram, _same_diagram),
    (
        "the same with haunches",
        0.1,
        1e-3,
        partial(beam, haunched=True),
        _diagram,
        cba_diagram,
        _same_diagram,
    ),
    (
        "20 × 10 frame",
        1.0,
        1e-9,
        partial(frame, storeys=20, bays=10, area=True),
        _moments,
        opensees,
        _same_moments,
    ),
    (
        "100 × 30 frame, with A",
        0.5,
        1e-9,
        partial(frame, storeys=100, bays=30, area=True),
        _moments,
        opensees,
        _same_moments,
    ),
    (
        "100 × 30 frame, without A",
        0.5,
        1e-3,
        partial(frame, storeys=100, bays=30, area=False),
        _moments,
        partial(opensees, stiff_area=1e6),
        _same_moments,
    ),
    (
        "influence line, 500 ordinates",
        0.01,
        1e-3,
        beam,
        lambda tables: call("INFLUENCE", *tables[:2], "M", 2, 14, None, 100),
        cba_influence,
        _same_line,
    ),
    (
        "two-axle envelope, 100 points a span",
        0.05,
        1e-2,
        beam,
        lambda tables: call("MOVING_LOAD", *tables[:2], "LM1", None, None, 100),
        cba_vehicle,
        _same_envelope,
    ),
]


def _floor(tables: Tables) -> Any:
    """No mechanics at all: the cells in, a banded solve of that size, and the cells out."""
    lengths = np.array(tables[0][1:])[:, 0]
    dpbsv(np.array([4 * lengths, lengths]), lengths, lower=1)
    return np.linspace(0, 1, 505 * 6).reshape(505, 6).tolist()


def main() -> None:
    print(f"{'work':<38}{'ours ms':>9}{'peer ms':>9}{'ratio':>8}{'goal':>7}{'answers differ':>16}")
    for title, goal, tolerance, make, ours, theirs, pair in WORK:
        first, second = pair(ours(make(1.0)), theirs(make(1.0)))
        gap = np.abs(first - second).max() / np.abs(second).max()
        if not gap <= tolerance:
            raise SystemExit(f"{title}: the answers differ by {gap:.1e}")
        own, peer = timed(make, ours, theirs, seconds=3)
        print(f"{title:<38}{own:9.2f}{peer:9.2f}{own / peer:8.3f}{goal:7}{gap:16.0e}")
    floor, peer = timed(beam, _floor, cba_diagram)
    print(f"the floor of the first row: {floor / peer:.2f} of the peer's time")
