"""The timed structures in PyCBA and OpenSeesPy, built from the same cell lists as ours."""

from typing import Any

import numpy as np
import openseespy.opensees as ops
import pycba

from benchmarks.work import Tables


def _cba_model(tables: Tables) -> tuple[list[float], list[Any], list[int]]:
    spans, sections = [], []
    for length, inertia, modulus, *haunch in tables[0][1:]:
        section = stiffness = inertia * modulus
        if haunch:
            reach, rise = haunch[0] * length, haunch[1] ** (-1 / 3) - 1

            def at(x: Any, shape: tuple[float, ...] = (length, stiffness, reach, rise)) -> Any:
                return shape[1] * (1 + shape[3] * (1 - np.minimum(x, shape[0] - x) / shape[2])) ** 3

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


def numbered(tables: Tables) -> Tables:
    """The frame as OpenSees wants it: whole numbers for ids, and equal line loads together."""
    members, nodes, loads = (rows[1:] for rows in tables)
    node, member = ({row[0]: n for n, row in enumerate(rows, 1)} for rows in (nodes, members))
    lines: dict[float, list[int]] = {}
    for kind, on, _, value, _ in loads:
        if kind == "line":
            lines.setdefault(value, []).append(member[on])
    points = [(node[at], value) for kind, _, at, value, _ in loads if kind == "point"]
    return (
        [[member[label], node[i], node[j], *rest] for label, i, j, *rest in members],
        [[node[label], *rest] for label, *rest in nodes],
        (lines, points),
    )


def _cut_in_four(frame: Tables, transformation: str) -> None:
    """With loads and masses. The elements of member m are 4m to 4m + 3."""
    members, nodes, (lines, points) = frame
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    place, weight = {}, {member: value for value, loaded in lines.items() for member in loaded}
    for node, x, y, support in nodes:
        place[node] = x, y
        ops.node(node, x, y)
        if support:
            ops.fix(node, 1, 1, 1)
    ops.geomTransf(transformation, 1)
    for member, start, end, modulus, inertia, area in members:
        (x, y), (far_x, far_y), first = place[start], place[end], len(nodes) + 3 * member
        for step in range(3):
            ops.node(
                first + step, x + (far_x - x) * (step + 1) / 4, y + (far_y - y) * (step + 1) / 4
            )
        chain = start, first, first + 1, first + 2, end
        mass = ("-mass", weight[member] / 9.81) if member in weight else ()
        for step in range(4):
            ops.element(
                "elasticBeamColumn",
                4 * member + step,
                *chain[step : step + 2],
                area,
                modulus,
                inertia,
                1,
                *mass,
            )
    ops.numberer("RCM")
    ops.constraints("Plain")


def opensees_second_order(frame: Tables) -> list[list[float]]:
    _cut_in_four(frame, "PDelta")
    members, _, (lines, points) = frame
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for value, loaded in lines.items():
        elements = (4 * member + step for member in loaded for step in range(4))
        ops.eleLoad("-ele", *elements, "-type", "-beamUniform", -value)
    for node, value in points:
        ops.load(node, value, 0.0, 0.0)
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-8, 25)
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Newton")
    ops.analysis("Static")
    ops.analyze(1)
    return [[ops.eleForce(4 * row[0], 3), ops.eleForce(4 * row[0] + 3, 6)] for row in members]


def opensees_modes(frame: Tables) -> list[float]:
    _cut_in_four(frame, "Linear")
    return ops.eigen(3)


def opensees(frame: Tables, stiff_area: float = 0.2) -> list[list[float]]:
    members, nodes, (lines, points) = frame
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, x, y, support in nodes:
        ops.node(node, x, y)
        if support:
            ops.fix(node, 1, 1, 1)
    ops.geomTransf("Linear", 1)
    for member, start, end, modulus, inertia, *given in members:
        area = given[0] if given else stiff_area
        ops.element("elasticBeamColumn", member, start, end, area, modulus, inertia, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for value, loaded in lines.items():
        ops.eleLoad("-ele", *loaded, "-type", "-beamUniform", -value)
    for node, value in points:
        ops.load(node, value, 0.0, 0.0)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return [ops.eleForce(row[0]) for row in members]
