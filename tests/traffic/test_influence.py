"""Influence lines against a unit load that is really placed."""

import numpy as np
import pytest

from tests import cases
from tests.random_frames import sample
from tests.sheets import (
    R,
    beam,
    by_id,
    close,
    column,
    point,
    records,
    refusal,
    supports,
    table,
    uniform,
)


def roof(frame):
    """Up the left columns, along the top floor and out to the tip."""
    names = [node["Node"] for node in frame.nodes[:-1]]
    top = max(name[2] for name in names)
    stops = (
        [name for name in names if name[1] == "0"]
        + [name for name in names if name[2] == top][1:]
        + ["tip"]
    )
    joining = {frozenset((member["From"], member["To"])): member for member in frame.members}
    return [joining[frozenset(pair)] for pair in zip(stops, stops[1:], strict=False)]


@pytest.mark.parametrize("seed", range(12))
def test_every_quantity_on_a_random_frame(seed):
    frame = sample(seed)
    members, nodes, _ = frame.tables()
    path = roof(frame)
    ids, chosen = [member["Member"] for member in path], path[seed % len(path)]
    at = 0.43 * frame.length(chosen)
    wanted = [
        (quantity, chosen["Member"], at) for quantity in ("M", "Q", "N", "deflection", "rotation")
    ]
    wanted += [
        ("end moment", chosen["Member"], chosen["To"]),
        ("N", "m0", 0),
        ("u", "n01", None),
        ("phi", "tip", None),
    ]
    wanted += [(quantity, node, None) for quantity in ("RH", "RV", "RM") for node in ("n00", "n10")]
    for quantity, place, where in wanted:
        rows = [
            row
            for row in records(R.INFLUENCE(members, nodes, quantity, place, where, ids, 3))
            if (row["Member"], row["x"]) != (place, where)
        ]
        placed = [
            R.VALUE(
                members, nodes, table(point(1, row["Member"], row["x"])), quantity, place, where
            )
            for row in rows
        ]
        close(
            [row["η"] for row in rows],
            placed,
            1e-8,
            1e-11 if quantity[0].isupper() or quantity == "end moment" else 1e-17,
        )


def test_a_jump_shows_both_sides_in_the_order_of_travel():
    rows = R.INFLUENCE(beam(8, 4), supports("pinned", "roller", "free"), "Q", 1, 2, None, 2)
    close(
        [column(rows, "s"), column(rows, "η")],
        [[0, 2, 2, 4, 8, 8, 10, 12], [0, -0.25, 0.75, 0.5, 0, 0, -0.25, -0.5]],
    )
    back = R.INFLUENCE(beam(8, 4), supports("pinned", "roller", "free"), "Q", 1, 2, "2, 1", 2)
    close(column(back, "η"), column(rows, "η")[::-1])


def test_the_reactions_of_a_gerber_beam_are_those_of_statics():
    structure = (
        beam(8, 2, 4, Hinge=[None, "to", "from"]),
        supports("pinned", "roller", "free", "roller"),
    )
    for node, ordinates in (
        (0, [1, 0, 0, -0.25, -0.25, 0]),
        (1, [0, 1, 1, 1.25, 1.25, 0]),
        (3, [0, 0, 0, 0, 0, 1]),
    ):
        close(column(R.INFLUENCE(*structure, "RV", node, None, None, 1), "η"), ordinates)


@pytest.mark.parametrize(("name", "member"), [("guldan-19", "2-3"), ("guldan-20", "2-3")])
def test_guldans_printed_ordinates(name, member):
    rows = records(R.INFLUENCE(*cases.tables(name)[:2], "M", member, 0, None, 12))
    for load_case in cases.read(name)["load_cases"][1:]:
        load = load_case["loads"][0]
        printed = next(
            entry["printed"]
            for entry in load_case["expected"]
            if entry["member"] == member and "printed" in entry
        )
        ours = next(
            row["η"]
            for row in rows
            if row["Member"] == load["member"] and abs(row["x"] - load["a"]) < 1e-9
        )
        assert ours == pytest.approx(printed, abs=0.008 * np.abs([row["η"] for row in rows]).max())


def test_areas_and_zero_points():
    """Two equal spans, at 0.9 l: the line changes sign at l·√(5 - 4/0.9) in the first."""
    rows = by_id(R.INFLUENCE_AREAS(beam(10, 10), None, "M", 1, 9))
    assert rows[1]["s to"] == rows[2]["s from"] == pytest.approx(10 * np.sqrt(5 - 4 / 0.9))
    assert rows["positive"]["Area"] + rows["negative"]["Area"] == pytest.approx(3.75 * 9 - 40.5)
    assert rows["positive"]["Area"] == pytest.approx(rows[2]["Area"])


@pytest.mark.parametrize("shape", ["straight", "parabolic"])
@pytest.mark.parametrize("quantity", ["M", "Q", "deflection"])
def test_the_areas_of_a_haunched_beam_are_those_of_a_placed_load(shape, quantity):
    members = beam(10, 14, 9, Haunch_to=shape, Lambda_to=1, n_to=0.005)
    for row in records(R.INFLUENCE_AREAS(members, None, quantity, 2, 4, 2))[2:]:
        placed = table(uniform(1, 2, Start=row["s from"], End=row["s to"]))
        assert row["Area"] == pytest.approx(
            R.VALUE(members, None, placed, quantity, 2, 4), rel=1e-7
        )


def test_loading_through_cross_girders():
    line = beam(12), None, "Q", 1, 4.5
    rows = R.INFLUENCE(*line, None, 8, [3, 6, 9])
    close(column(rows, "η"), [0, -0.125, -0.25, 0.125, 0.5, 0.375, 0.25, 0.125, 0])
    areas = by_id(R.INFLUENCE_AREAS(*line, None, [3, 6, 9]))
    close([areas[1]["s to"], areas["positive"]["Area"], areas["negative"]["Area"]], [4, 2, -0.5])


def test_a_broken_path():
    assert 'path: broken between members "1" and "3"' in refusal(
        "INFLUENCE", beam(4, 4, 4), None, "RV", 0, None, "1, 3"
    )
    assert "path: the beams do not form one line" in refusal(
        "INFLUENCE", *cases.tables("guldan-07")[:2], "RV", 1
    )
    assert "girders: 13 is off the path" in refusal(
        "INFLUENCE", beam(12), None, "RV", 0, girders=13
    )
