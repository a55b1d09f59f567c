"""What must hold for every frame, on seeded random ones."""

import copy
import random

import numpy as np
import pytest

from tests.random_frames import sample
from tests.sheets import R, block, by_id, close, column, records, table

SEEDS = range(20)
pytestmark = [pytest.mark.parametrize("seed", SEEDS), pytest.mark.usefixtures("each_solver")]


def reactions(frame):
    return np.array([row[1:] for row in sorted(R.REACTIONS(*frame.tables(), "all")[1:])])


def test_equilibrium(seed):
    rows = R.EQUILIBRIUM(*sample(seed).tables(), "all")
    assert np.abs([row[1:4] for row in rows[1:]]).max() < 1e-7


def test_superposition(seed):
    tables = sample(seed).tables()
    g, q, both = (block(R.END_MOMENTS(*tables, case), 3) for case in ("G", "Q", "1.35*G - 1.5*Q"))
    close(both, 1.35 * g - 1.5 * q)


def test_reciprocity(seed):
    frame = sample(seed)
    members, nodes, _ = frame.tables()
    loaded = frame.members[seed % len(frame.members)]
    at = 0.37 * frame.length(loaded)
    loads = table(
        {
            "Case": "a",
            "Type": "point",
            "Member": loaded["Member"],
            "Value": 1,
            "Start": at,
            "Direction": "perpendicular",
        },
        {"Case": "b", "Type": "moment", "Node": "tip", "Value": 1},
    )
    one = R.VALUE(members, nodes, loads, "phi", "tip", None, "a")
    other = R.VALUE(members, nodes, loads, "deflection", loaded["Member"], at, "b")
    assert one == pytest.approx(other, rel=1e-8, abs=1e-16)


def test_renumbering(seed):
    frame = sample(seed)
    shuffled = copy.deepcopy(frame)
    for rows in (shuffled.members, shuffled.nodes, shuffled.loads):
        random.Random(seed).shuffle(rows)
    moments = [
        np.array([row[3:] for row in sorted(R.END_MOMENTS(*f.tables(), "all")[1:])])
        for f in (frame, shuffled)
    ]
    close(*moments)


def test_reversing_every_member(seed):
    frame = sample(seed)
    turned = copy.deepcopy(frame)
    swap = {"From": "To", "To": "From"}
    swap |= {
        f"{k} {a}": f"{k} {b}"
        for k in ("Haunch", "Lambda", "n")
        for a, b in (("from", "to"), ("to", "from"))
    }
    turned.members = [
        {swap.get(key, key): value for key, value in row.items()} for row in frame.members
    ]
    lengths = {row["Member"]: frame.length(row) for row in frame.members}
    for row in turned.members:
        row["Hinge"] = {"from": "to", "to": "from", "both": "both"}.get(row.get("Hinge"))
    for load in (load for load in turned.loads if "Member" in load):
        length = lengths[load["Member"]]
        if load["Type"] in ("point", "moment"):
            load["Start"] = length - load["Start"]
        else:
            load["Start"], load["End"] = (
                length - load.get("End", length),
                length - load.get("Start", 0),
            )
        if "Value 2" in load:
            load["Value"], load["Value 2"] = load["Value 2"], load["Value"]
        if load["Type"] == "gradient" or load.get("Direction") in ("perpendicular", "axial"):
            load.update({key: -load[key] for key in ("Value", "Value 2") if key in load})
    ours, theirs = (R.END_MOMENTS(*f.tables(), "all") for f in (frame, turned))
    close(column(theirs, "M to"), column(ours, "M from"))
    close(column(theirs, "N to"), column(ours, "N from"))


def test_splitting_members(seed):
    frame = sample(seed, haunches=False)
    frame.loads = [load for load in frame.loads if "Start" not in load]
    divided = copy.deepcopy(frame)
    place = {node["Node"]: np.array([node["x"], node["y"]]) for node in frame.nodes}
    for member in list(divided.members):
        x, y = (0.6 * place[member["From"]] + 0.4 * place[member["To"]]).tolist()
        middle, hinge = f"{member['Member']}x", member.pop("Hinge", None)
        divided.nodes.append({"Node": middle, "x": x, "y": y})
        divided.members.append(
            member
            | {"Member": middle, "From": middle, "Hinge": "to" if hinge in ("to", "both") else None}
        )
        member |= {"To": middle, "Hinge": "from" if hinge in ("from", "both") else None}
        divided.loads += [
            load | {"Member": middle}
            for load in frame.loads
            if load.get("Member") == member["Member"]
        ]
    close(reactions(divided), reactions(frame), 1e-8)
    member = frame.members[0]
    inside = R.VALUE(*frame.tables(), "rotation", "m0", 0.4 * frame.length(member), "all")
    assert R.VALUE(*divided.tables(), "phi", "m0x", None, "all") == pytest.approx(inside, rel=1e-7)


def test_change_of_units(seed):
    """From kN and m to N and mm, as bare numbers."""
    frame = sample(seed)
    scaled = copy.deepcopy(frame)
    factors = {
        "x": 1e3,
        "y": 1e3,
        "h": 1e3,
        "Start": 1e3,
        "End": 1e3,
        "I": 1e12,
        "A": 1e6,
        "E": 1e-3,
        "kphi": 1e6,
    }
    for row in scaled.members + scaled.nodes + scaled.loads:
        by_key = factors | {
            "Value": {"point": 1e3, "moment": 1e6, "settlement": 1e3}.get(row.get("Type"), 1)
        }
        row.update({key: row[key] * by_key[key] for key in row if key in by_key})
    close(reactions(scaled) / [1e3, 1e3, 1e6], reactions(frame), 1e-8)


def test_rigid_members_are_the_limit_of_equal_large_area(seed):
    frame = sample(seed, haunches=False, elastic=0, strains=False)
    rigid = block(R.END_MOMENTS(*frame.tables(), "all"), 3)
    gaps = []
    for area in (1e3, 1e4):
        for member in frame.members:
            member["A"] = area
        gaps.append(np.abs(rigid - block(R.END_MOMENTS(*frame.tables(), "all"), 3)).max())
    assert gaps[1] == pytest.approx(gaps[0] / 10, rel=0.02)  # the gap closes as 1 / A


def test_extremes_bound_the_diagram_and_are_reached(seed):
    tables = sample(seed).tables()
    rows = records(R.DIAGRAM(*tables, "all", None, 300))
    for quantity in ("M", "Q", "N", "deflection"):
        size = max(abs(row[quantity]) for row in rows)
        for member, found in by_id(R.EXTREMES(*tables, "all")).items():
            values = [row[quantity] for row in rows if row["Member"] == member]
            assert -1e-10 <= (found[f"max {quantity}"] - max(values)) / size < 3e-3
            assert -1e-10 <= (min(values) - found[f"min {quantity}"]) / size < 3e-3


def test_the_equation_table_is_the_system_that_is_solved(seed):
    tables = sample(seed).tables()
    solved = by_id(R.SOLVE(R.EQUATIONS(*tables, "all", 1)))
    for node, moved in by_id(R.DISPLACEMENTS(*tables, "all")).items():
        for symbol, key in (("φ", "phi"), ("δ", "w"), ("u", "u")):
            if symbol + node in solved:
                assert solved[symbol + node]["all"] == pytest.approx(
                    moved[key], rel=1e-7, abs=1e-13
                )
    assert "φn01" in solved


def test_written_out_moments_add_up(seed):
    rows = [
        row for row in records(R.MOMENT_TERMS(*sample(seed).tables(), "all")) if row["φ near"] != ""
    ]
    factors = [
        (row["a"], row["b"], row["c"]) if "a" in row else np.multiply(row["k"], (2, 1, 3))
        for row in rows
    ]
    sums = [
        a * row["φ near"] + b * row["φ far"] + c * row["ψ"] + row["𝔐"]
        for (a, b, c), row in zip(factors, rows, strict=True)
    ]
    close(sums, [row["M"] for row in rows], 1e-8)
