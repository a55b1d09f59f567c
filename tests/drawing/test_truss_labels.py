"""A truss's labels stay beside their own bars, so that none is taken for a neighbour's."""

import numpy as np
import pytest

from tests.reading.typed import typed
from tests.sheets import R
from xl_rahmen.drawing.figure import Figure
from xl_rahmen.functions.drawing import drawing

PANELS, WIDTH, DEPTH = 10, 2.5, 2.0


def warren():
    points = [complex(node * WIDTH / 2, node % 2 * DEPTH) for node in range(2 * PANELS + 1)]
    ends = [(node, node + step) for step in (1, 2) for node in range(len(points) - step)]
    members = [["Member", "From", "To", "Type", "A", "E"]]
    members += [[100 + bar, *pair, "truss", 1, 1] for bar, pair in enumerate(ends)]
    supports = {0: "pinned", 2 * PANELS: "roller"}
    nodes = [[node, at.real, at.imag, supports.get(node)] for node, at in enumerate(points)]
    return members, [["Node", "x", "y", "Support"], *nodes], points, ends


def distance(point, start, end):
    share = np.clip(((point - start) / (end - start)).real, 0, 1)
    return abs(point - start - share * (end - start))


def test_in_a_report_each_id_runs_along_its_bar_and_is_nearest_to_it():
    members, nodes, points, ends = warren()
    drawn = drawing(members, nodes, None, "system", None, None)[1](8)
    placed = Figure.of("System", drawn, "system").picture
    true, boxed = np.array(drawn.line), np.array(placed.line)
    zoom = np.nanmax(boxed.real - np.nanmin(boxed.real)) / np.nanmax(
        true.real - np.nanmin(true.real)
    )
    bars = [[boxed[0] + zoom * (points[node] - true[0]) for node in pair] for pair in ends]
    ids = [label for label in placed.labels if label.text.startswith("(")]
    assert len(ids) == len(bars)
    for label in ids:
        start, end = its_bar = bars[int(label.text.strip("()")) - 100]
        assert min(bars, key=lambda bar: distance(label.at, *bar)) == its_bar
        assert np.tan(np.radians(label.angle)) == pytest.approx(np.tan(np.angle(end - start)))


def test_each_loaded_bar_has_one_force():
    """Under P in the middle every diagonal carries P / (2 sin α)."""
    members, nodes, *_ = warren()
    rows = R.PLOT(members, nodes, typed(f"Type|Node|Value; point|{PANELS}|80"), "N")
    forces = [abs(float(row[6])) for row in rows[1:] if row[6].strip()]
    diagonal = 40 * np.hypot(WIDTH / 2, DEPTH) / DEPTH
    assert len(forces) == len(members) - 1
    assert sum(abs(force - diagonal) < 0.06 for force in forces) == 2 * PANELS
