"""What must hold with joints, shear, beds, inclined supports and weight, on seeded frames."""

import copy

import numpy as np
import pytest

from tests.random_frames import detailed
from tests.sheets import R, block, by_id, close, column, records, table

pytestmark = pytest.mark.parametrize("seed", range(10))
SECOND = "II: 8*G + Q + Imp"


@pytest.mark.parametrize("case", ["G + Q", SECOND])
def test_equilibrium_and_the_working(seed, case):
    tables = detailed(seed).tables()
    assert {row[-1] for row in R.EQUILIBRIUM(*tables, case)[1:]} == {"ok"}
    solved = {row[0]: row[1] for row in R.SOLVE(R.EQUATIONS(*tables, case, 1))[1:]}
    assert solved["φn01"] == pytest.approx(R.VALUE(*tables, "phi", "n01", None, case), rel=1e-7)


@pytest.mark.parametrize("case", ["G + Q", SECOND])
def test_extremes_bound_the_diagram_and_q_is_its_slope(seed, case):
    tables = detailed(seed).tables()
    found, diagram = by_id(R.EXTREMES(*tables, case)), records(R.DIAGRAM(*tables, case, None, 400))
    for key in ("M", "Q", "N", "deflection"):
        size = max(abs(row[key]) for row in diagram)
        for member, limits in found.items():
            peak = max(row[key] for row in diagram if row["Member"] == member)
            assert -1e-9 * size <= limits[f"max {key}"] - peak <= 3e-3 * size
    before, after = (R.VALUE(*tables, "M", "m0", x, case) for x in (0.99999, 1.00001))
    assert (after - before) / 2e-5 == pytest.approx(R.VALUE(*tables, "Q", "m0", 1, case), rel=1e-5)


@pytest.mark.parametrize("quantity", ["M", "Q", "N", "deflection", "rotation", "RH"])
def test_an_influence_line_is_what_a_placed_load_gives(seed, quantity):
    members, nodes, _ = detailed(seed).tables()
    ask = (quantity, "n10", None) if quantity == "RH" else (quantity, "bed", 1.3)
    line = records(R.INFLUENCE(members, nodes, *ask, "bed", 4))
    line = [row for row in line if abs(row["x"] - 1.3) > 1e-6]
    loads = [
        table({"Type": "point", "Member": "bed", "Value": 1, "Start": row["x"]}) for row in line
    ]
    close(
        [row["η"] for row in line],
        [R.VALUE(members, nodes, load_table, *ask) for load_table in loads],
        1e-8,
        1e-13,
    )


def test_a_moving_axle_finds_the_peaks_of_the_lines(seed):
    members, nodes, _ = detailed(seed).tables()
    worst = records(
        R.MOVING_LOAD(members, nodes, [["Position", "Value"], [0, 1]], "bed", None, 3, "bed")
    )[1]
    for key in ("M", "Q"):
        line = column(R.INFLUENCE(members, nodes, key, "bed", worst["x"], "bed", 3000), "η")
        close(
            [worst[f"max {key}"], worst[f"min {key}"]],
            [max(line.max(), 0), min(line.min(), 0)],
            2e-6,
        )


def test_a_member_cut_in_two(seed):
    frame = detailed(seed, haunches=False)
    frame.loads = [load for load in frame.loads if "Start" not in load and load["Type"] != "bow"]
    divided = copy.deepcopy(frame)
    place = {node["Node"]: np.array([node["x"], node["y"]]) for node in frame.nodes}
    for member in list(divided.members):
        x, y = (0.6 * place[member["From"]] + 0.4 * place[member["To"]]).tolist()
        middle, hinge = f"{member['Member']}x", member.pop("Hinge", None)
        divided.nodes.append({"Node": middle, "x": x, "y": y})
        far = {
            "Member": middle,
            "From": middle,
            "kphi from": None,
            "Hinge to": hinge in ("to", "both"),
        }
        divided.members.append(member | far)
        member |= {"To": middle, "kphi to": None, "Hinge from": hinge in ("from", "both")}
        divided.loads += [
            load | {"Member": middle}
            for load in frame.loads
            if load.get("Member") == member["Member"]
        ]
    for function, case in ((R.REACTIONS, "G + Q"), (R.REACTIONS, SECOND), (R.BUCKLING, "G")):
        close(*(block(function(*variant.tables(), case)) for variant in (divided, frame)), 1e-6)
    weights = [table({"Type": "self weight"})]
    close(*(block(R.MODES(*variant.tables()[:2], *weights)) for variant in (divided, frame)), 1e-6)
