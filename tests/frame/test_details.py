"""Joints, shear, bedding, inclined supports, one-way bars and self-weight: closed forms."""

import math

import pytest

from tests.reading.typed import job, remarks
from tests.sheets import R, by_id, column, records, refusal

FIXED = "Node|Support; 0|fixed; 1|fixed"
FREE = "Node|Support; 0|free; 1|free"


def test_yielding_joints_and_their_working():
    tables = job(
        "Length|E|I|kphi from|kphi to; 6|6e4|1|2e4|2e4", FIXED, "Type|Member|Value; line|1|10"
    )
    assert R.VALUE(*tables, "M", 1, 0) == pytest.approx(-15)
    assert records(R.LOAD_TERMS(*tables))[0]["𝔐 from"] == pytest.approx(-15)
    (row,) = records(R.MEMBER_VALUES(*tables[:2], 1))
    assert (row["a1"] + row["b"], row["a1"] - row["b"]) == pytest.approx((1.5e4, 1e4))
    hinged = job("Length|E|I|kphi from|kphi to|Hinge; 8|1|1|5|0|from", FIXED)
    assert R.VALUE(*hinged, "M", 1, 4) == pytest.approx(24)


def test_shear_deformation():
    members = "Length|E|I|G|Av; 10|1e5|1|2e4|1"
    propped = job(members, "Node|Support; 0|fixed", "Type|Member|Value; line|1|12")
    assert R.VALUE(*propped, "M", 1, 0) == pytest.approx(-150 / 1.15)
    sag = 5 * 3e4 / 384e5 + 300 / 8 / 2e4
    assert by_id(R.EXTREMES(*job(members)))[1]["max deflection"] == pytest.approx(sag)


@pytest.mark.parametrize("length", [20, 100, 1000, 20000])
def test_hetenyis_long_beam(length):
    tables = job(
        f"Length|E|I|Bedding; {length}|1|1|4", FREE, "Type|Member|Value|Start; point|1|1|l/2"
    )
    share = 1e-7 if length == 20 else 1e-11
    for x in (0, 1, 3):
        decay, at = math.exp(-x), length / 2 + x
        w, moment = decay * (math.cos(x) + math.sin(x)) / 8, decay * (math.cos(x) - math.sin(x)) / 4
        assert R.VALUE(*tables, "deflection", 1, at) == pytest.approx(w, abs=10 * share)
        assert R.VALUE(*tables, "M", 1, at) == pytest.approx(moment, abs=10 * share)
    assert by_id(R.EXTREMES(*tables))[1]["max soil pressure"] == pytest.approx(0.5, rel=share)
    assert {row[-1] for row in R.EQUILIBRIUM(*tables)[1:]} == {"ok"}
    assert "the soil would have to pull" in R.REVIEW(*tables, "all")[1][2]


def test_a_stiff_footing_presses_like_a_rigid_one():
    tables = job(
        "Length [m]|E [MPa]|I [m4]|b [m]|Bedding [MN/m3]; 3|3e4|1e7|2|20",
        FREE,
        "Type|Member|Value|Start; point|1|600|1.75",
    )
    pressures = column(R.DIAGRAM(*tables, None, None, 1), "soil pressure")[[0, -1]]
    assert pressures == pytest.approx([50, 150], rel=1e-7)
    assert len(R.REVIEW(*tables, "all")) == 1


def test_an_inclined_roller():
    tables = job(nodes="Node|Support|Angle; 1|roller|30°")
    (_, left, _, _), (_, *right) = R.REACTIONS(*tables)[1:]
    assert [left, *right] == pytest.approx([4 * math.sqrt(3), -4 * math.sqrt(3), 12, 0])
    sunk = job(
        "Length|E|I; 8|1|1", "Node|Support|Angle; 1|roller|30", "Type|Node|Value; settlement|1|0.01"
    )
    assert R.VALUE(*sunk, "w", 1) == pytest.approx(0.01)


def braced(loads, braces="; d1|1|3|2e8|0.001|tension; d2|4|2|2e8|0.001|tension"):
    return job(
        "Member|From|To|E|A|Type; l|1|2|2e8|0.002|truss;"
        " t|2|3|2e8|0.002|truss; r|4|3|2e8|0.002|truss" + braces,
        "Node|x|y|Support; 1|0|0|pinned; 2|0|3; 3|4|3; 4|4|0|pinned",
        f"Type|Node|Value|Direction; {loads}",
    )


@pytest.mark.parametrize("weight", [0, 500])
@pytest.mark.parametrize(("way", "taut", "slack"), [("right", "d1", "d2"), ("left", "d2", "d1")])
def test_one_brace_takes_the_wind(weight, way, taut, slack):
    forces = by_id(R.END_MOMENTS(*braced(f"point|2|8|{way}; point|2 3|{weight}")))
    assert (forces[taut]["N from"], forces[slack]["N from"]) == pytest.approx((10, 0))
    assert [forces[bar]["State"] for bar in (taut, slack, "t")] == ["active", "slack", ""]


def test_crossed_braces_under_weight_alone_carry_nothing():
    forces = by_id(R.END_MOMENTS(*braced("point|2 3|500")))
    assert [forces[bar]["N from"] for bar in ("d1", "d2", "l")] == pytest.approx([0, 0, -500])


@pytest.mark.parametrize(("kind", "way"), [("tension", "left"), ("compression", "right")])
def test_a_frame_that_goes_slack_into_a_mechanism(kind, way):
    tables = braced(f"point|2|8|{way}", f"; d1|1|3|2e8|0.001|{kind}")
    assert 'mechanism: under this load member "d1" would go slack' in refusal("REACTIONS", *tables)
    assert "cannot be superposed" in refusal("INFLUENCE", *tables[:2], "N", "t", 0, "t")


@pytest.mark.parametrize(
    ("shape", "area", "lever"), [("straight", 1 / 2, 1 / 3), ("parabolic", 1 / 3, 1 / 4)]
)
def test_self_weight_follows_a_haunch(shape, area, lever):
    """The depth doubles over 3 m of a cantilever of 4 m, which weighs 5 at its tip."""
    tables = job(
        f"Length|b|h|E|Haunch from|Haunch length from|Haunch depth from;"
        f" 4|0.4|0.5|C30/37|{shape}|3|1",
        "Node|Support; 0|fixed; 1|free",
        "Type|Value; Eigengewicht",
    )
    _, _, weight, moment = R.REACTIONS(*tables)[1]
    assert (weight, -moment) == pytest.approx((20 + 15 * area, 40 + 45 * area * lever))


def test_self_weight_follows_a_step():
    members = "Member|Length|Section|Start|End; 1|6|IPE 300; 1||HEB 300|0|2"
    total = column(R.REACTIONS(*job(members, None, "Type|Value; self weight|2")), "RV").sum()
    assert total == pytest.approx(2 * 78.5 * (4 * 53.81e-4 + 2 * 149.08e-4), rel=2e-4)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (job("Length|E|I|Bedding; 8|1|1|-5"), "members row 2, Bedding: cannot be negative"),
        (job("Length|E|I|Bedding [kN/m3]; 8|1|1|5"), "needs the width"),
        (job("Length|I|Bedding; 8|1|5"), "needs the real E"),
        (job("Length|E|I|Av; 8|1|1|5"), "members row 2, Av: shear deformation needs G"),
        (job("Length|E|I|kphi to; 8|1|1|-1"), "kphi to: cannot be negative"),
        (job(loads="Type|Member; self weight|1"), 'loads row 2, Type: member "1" has no weight'),
        (job(nodes="Node|Support|Angle; 0|fixed; 1|free|20"), "turns a support"),
        (job("Length|E|I; 8|1|1", loads="Type|Member|Value; sway|1|200"), "write 1/200"),
    ],
)
def test_a_bad_value_gets_place_and_remedy(tables, words):
    assert words in refusal("REACTIONS", *tables)


def test_a_weight_or_g_that_does_nothing_is_remarked():
    found = remarks(job("Length|E|I|Weight|G; 8|1|1|2|3"))
    assert ["Av" in found[0], "self weight" in found[1]] == [True, True]
