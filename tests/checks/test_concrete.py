"""Concrete against structuralcodes, a sum over layers, and closed forms."""

import math
import random

import numpy as np
import pytest

from tests.brute_force import solids
from tests.checks.arithmetic import assert_adds_up
from tests.checks.members import each_check, settings, terms, under
from tests.reading.typed import typed
from tests.sheets import R, column, records, refusal, supports, table, uniform

FYD = 500e3 / 1.15


def beam(length=6, b=0.3, h=0.6, material="C30/37", **columns):
    return table({"Length": length, "b": b, "h": h, "Material": material} | columns)


def post(force, length=4, moment=0.0, b=0.3, h=0.4, top="u", foot="pinned", **columns):
    members = table(
        {"Member": 1, "From": 1, "To": 2, "b": b, "h": h, "Material": "C30/37"} | columns
    )
    nodes = typed(f"Node|x|y|Support; 1|0|0|{foot}; 2|0|{length}|{top}")
    return members, nodes, typed(f"Case|Type|Node|Value; D|point|2|{force}; D|moment|2|{moment}")


def test_a_tee_is_named_by_its_web_and_its_flange():
    (row,) = records(R.CHECKS(beam(beff=1.2, hf=0.12), None, under(q=20), "D"))
    assert row["Section"] == "T 300x600, 1200x120"


@pytest.mark.parametrize("seed", range(20))
def test_shear_against_structuralcodes(seed):
    from structuralcodes.codes import ec2_2004 as peer

    rng = random.Random(seed)
    b, h, steel, force = (
        rng.uniform(0.2, 0.5),
        rng.uniform(0.25, 0.9),
        rng.uniform(3e-4, 40e-4),
        rng.uniform(-100, 900),
    )
    fck, shear = rng.choice([20, 30, 50]), rng.uniform(200, 2400) * b * h
    grade = {20: "C20/25", 30: "C30/37", 50: "C50/60"}[fck]
    ours = terms(
        beam(2, b, h, grade, As_top=steel, As_bottom=steel),
        None,
        under(force, point=2 * shear),
        check="shear",
    )
    d, width, area = 1e3 * h - 50, 1e3 * b, 1e6 * b * h
    assert 1e3 * ours["VRd,c"] == pytest.approx(
        peer.VRdc(fck, d, 1e6 * steel, width, 1e3 * force, area, fck / 1.5), rel=1e-6
    )
    theta = math.degrees(math.atan(1 / ours["cot θ"]))
    assert 1e3 * ours["VRd,max"] == pytest.approx(
        peer.VRdmax(width, 0.9 * d, fck, theta, 0, area, fck / 1.5), rel=1e-6
    )
    if ours["Asw,req"]:
        assert ours["Asw,req"] / 10 == pytest.approx(
            peer.Asw_s_required(1e3 * shear, 0.9 * d, theta, 500 / 1.15), rel=1e-6
        )


@pytest.mark.parametrize("seed", range(20))
def test_the_resistance_against_a_sum_over_layers(seed):
    rng = random.Random(seed)
    near, far = rng.uniform(2e-4, 25e-4), rng.uniform(8e-4, 30e-4)
    force = rng.uniform(-0.4 * far * FYD, 3700)
    ours = terms(
        beam(As_top=near, As_bottom=far), None, under(force, 400, 400), check="bending, sagging"
    )
    assert ours["MRd"] == pytest.approx(solids.resistance(0.3, 0.6, -force, near, far), rel=2e-3)


@pytest.mark.parametrize(
    ("moment", "force"),
    [(100, 0), (500, 0), (750, 0), (200, 300), (600, 400), (150, -300), (30, -600)],
)
def test_the_steel_that_is_asked_for_just_carries_the_forces(moment, force):
    ours = terms(beam(), None, under(force, moment, moment), check="bending, sagging")
    far, near = ours["As,req"] / 1e4, ours["As2,req"] / 1e4
    assert (near > 0) == (moment >= 550 or force == -600)
    margin = 1.0005 if force == -600 else 1
    assert solids.resistance(0.3, 0.6, -force, margin * near, margin * far) == pytest.approx(
        moment, rel=0.012 if margin > 1 else 1e-3
    )


@pytest.mark.parametrize(("force", "moment"), [(200, 150), (1500, 180), (2800, 90), (-300, 40)])
def test_a_stocky_column_gets_the_same_steel_at_both_faces(force, moment):
    job = post(force, 1.0, moment, Lcr_z="held")
    needs = R.REINFORCEMENT(*job, "D")
    face = column(needs, "As top")[0] / 1e4
    assert {*column(needs, "As top"), *column(needs, "As bottom")} == {1e4 * face}
    with_imperfection = moment + max(force, 0) * 1.0 / 400
    assert solids.resistance(0.3, 0.4, -force, face, face) == pytest.approx(
        with_imperfection, rel=3e-3
    )


def test_a_slender_column_by_nominal_curvature():
    """A cantilever of 4 m, 300 × 400, with 12 cm² at each face, worked step by step."""
    n, omega = 600 / (0.12 * 20e3), 24e-4 * FYD / (0.12 * 20e3)
    creep = 1 + (0.35 + 30 / 200 - 8 * 12**0.5 / 0.4 / 150) * 2
    e2 = creep * FYD / 200e6 / (0.45 * 0.35) * 64 / 10
    ours = terms(
        *post(600, moment=40, top="", foot="fixed", As_top=12e-4, As_bottom=12e-4, Lcr_z="held")
    )
    assert ours["λlim"] == pytest.approx(20 / 1.4 * (1 + 2 * omega) ** 0.5 * 0.7 / n**0.5)
    assert ours["MEd"] == pytest.approx(40 + 600 * (8 / 400 + e2), rel=1e-4)


@pytest.mark.parametrize("held", [None, "held"])
@pytest.mark.parametrize(("force", "moment"), [(900, 60), (1700, 10)])
def test_the_steel_of_a_slender_column_gives_a_utilisation_of_1(force, moment, held):
    face = terms(*post(force, 6, moment, Lcr_z=held), check="column")["As,req"] / 2e4
    checks = each_check(*post(force, 6, moment, Lcr_z=held, As_top=face, As_bottom=face))
    highest = max(
        row["Utilisation"] for name, row in checks.items() if "plane" in name or "both axes" in name
    )
    assert highest == pytest.approx(1, abs=2e-3) if face > 1e-6 else highest < 1
    assert ("bending about both axes" in checks) == (held is None)


def test_the_minimum_eccentricity():
    ours = terms(*post(2000, 1.0, As_top=6e-4, As_bottom=6e-4), check="buckling in the plane")
    assert ours["MEd"] == pytest.approx(2000 * 0.02)


def test_the_inclined_chord_counts_where_it_harms():
    """A cantilever that is deeper at its root gains, and one that is deeper at its tip loses."""
    loads = table({"Case": "D", "Type": "point", "Node": 1, "Value": 100})

    def shear(**haunch):
        return each_check(beam(2, **haunch), supports("fixed", "free"), loads)["shear"]["Ed"]

    assert shear(Lambda_from=1, Haunch_depth_from=0.9) == pytest.approx(100)
    assert shear(Lambda_to=1, Haunch_depth_to=0.9) == pytest.approx(100 + 200 * 0.15 / (0.9 * 0.55))


def test_the_shift_rule_and_the_minima():
    needs = R.REINFORCEMENT(beam(8), None, under(q=40), "D", None, None, None, 16)
    x, shift = column(needs, "x"), 0.9 * 0.55 * 2.5 / 2
    shifted = np.where(abs(x - 4) < shift, 4, 4 - abs(x - 4) + shift)
    share = 20 * shifted * (8 - shifted) / (0.3 * 0.55**2 * 20e3)
    omega = (1 - np.sqrt(1 - 4 * 0.51384 * share)) / (2 * 0.51384)  # parabola and rectangle
    np.testing.assert_allclose(
        column(needs, "As bottom"), 1e4 * omega * 0.3 * 0.55 * 20e3 / FYD, 1e-4
    )
    assert not column(needs, "As top").any()
    least = 1e4 * 0.08 * 30**0.5 / 500 * 0.3
    expected = np.maximum(1e4 * abs(160 - 40 * x) / (0.9 * 0.55 * FYD * 2.5), least)
    np.testing.assert_allclose(column(needs, "Asw"), expected)
    light = R.REINFORCEMENT(beam(8), None, under(q=1), "D")
    np.testing.assert_allclose(column(light, "As bottom"), 0.26 * 0.3 * 30 ** (2 / 3) / 500 * 1650)


def test_the_bottom_is_on_the_right_of_from_to():
    nodes = typed("Node|x|y|Support; 0|0|0|pinned; 1|6|0|roller")
    members = typed("Member|From|To|b|h|Material; 1|1|0|0.3|0.6|C30/37")
    needs = R.REINFORCEMENT(members, nodes, table(uniform(30)), None)
    assert column(needs, "As top").all()
    assert not column(needs, "As bottom").any()


def test_the_bars_that_are_suggested_pass_when_typed_in():
    rows = records(R.REINFORCEMENT(beam(), None, under(q=70), "D"))
    members = beam(As_bottom=rows[5]["Bars bottom"], Asw=rows[0]["Links"])
    checks = each_check(members, None, under(q=70))
    assert {row["Status"] for row in checks.values()} == {"ok"}
    assert 0.85 < checks["bending, sagging"]["Utilisation"] <= 1
    assert R.REINFORCEMENT(members, None, under(q=70), "D") == R.REINFORCEMENT(
        beam(), None, under(q=70), "D"
    )
    assert (
        records(R.REINFORCEMENT(beam(b=0.12, h=1.2, L_LT="held"), None, under(q=260), "D"))[5][
            "Bars bottom"
        ]
        == "no bars fit"
    )


@pytest.mark.parametrize(
    ("text", "area"),
    [
        ("4Ø16", 8.042),
        ("2 ø 20 + 2d16", 10.304),
        ("3H25", 14.726),
        ("Ø12/150", 2.262),
        ("12", 12),
        ("ø12/15", 2.262),
    ],
)
def test_bars_as_they_are_typed(text, area):
    members = typed(f"Length|b|h|Material|As bottom [cm²]; 6|0.3|0.6|C30/37|{text}")
    assert terms(members, None, under(q=9))["As1"] == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"As_top": 12}, "As top [cm²]"),
        ({"d1": 50}, "d1 [mm]"),
        ({"Asw": "4Ø8"}, "links such as"),
        ({"As_top": "many"}, "bars such as"),
        ({"Asw": 5}, "Asw [cm²/m]"),
    ],
)
def test_a_slip_in_the_steel_is_refused(columns, message):
    assert message in refusal("CHECKS", beam(**columns), None, under(q=9), "D")


@pytest.mark.parametrize(
    ("columns", "q", "check"),
    [
        ({"As_bottom": 5e-4}, 40, "bending, sagging"),
        ({"As_bottom": 2e-4}, 1, "minimum steel"),
        ({"As_bottom": 80e-4}, 9, "maximum steel"),
        ({"As_bottom": 20e-4, "Asw": 1e-4}, 9, "minimum links"),
        ({"As_bottom": 30e-4, "Asw": 3e-4}, 90, "shear"),
        ({}, 330, "shear"),
    ],
)
def test_what_fails(columns, q, check):
    assert each_check(beam(**columns), None, under(q=q))[check]["Status"] == "fails"


@pytest.mark.parametrize(
    ("spans", "nodes", "member", "factor"),
    [
        (1, None, 1, 1.0),
        (3, None, 1, 1.3),
        (3, None, 2, 1.5),
        (1, supports("fixed", "free"), 1, 0.4),
        (2, supports("pinned", "roller", "free"), 1, 1.0),
    ],
)
def test_deflection_is_by_span_over_depth_alone(spans, nodes, member, factor):
    members, cases = table(*records(beam(5, h=0.4)) * spans), typed("Case|Action; G|permanent")
    given = members, nodes, table(uniform(8 if nodes else 40, Case="G")), cases, member
    assert "deflection" not in each_check(*given)
    ours = terms(*given, check="deflection by span over depth")
    rho, reference = max(ours["As,req"] / 1050, 1e-4), 30**0.5 / 1000
    basic = 11 + 30**0.5 * (1.5 * reference / rho + 3.2 * max(reference / rho - 1, 0) ** 1.5)
    assert ours["utilisation"] == pytest.approx(5 / 0.35 / (factor * min(basic, 40)))


@pytest.mark.parametrize(
    ("members", "reason"),
    [
        (beam(material="C60/75"), "above C50/60"),
        (beam(Deflection_limit="l/500"), "cracked"),
        (beam(12, 0.2, 0.9), "may tip"),
        (beam(h=0.1), "d1 and d2"),
    ],
)
def test_what_is_not_checked(members, reason):
    (row,) = records(R.CHECKS(members, None, under(q=2), "D"))
    assert row["Status"].startswith("not checked")
    assert reason in row["Status"]


@pytest.mark.parametrize(
    "code", [None, "DE", settings(annex="UK", z_max=0.95, stress_block="rectangle")]
)
@pytest.mark.parametrize(
    "job",
    [
        (beam(), None, under(-40, -60, q=170)),
        (
            beam(beff=1.2, hf=0.12, Lambda_from=0.3, Haunch_depth_from=0.9),
            None,
            under(50, -300, q=60),
        ),
        (beam(As_top=9e-4, As_bottom=12e-4, Asw=5e-4), None, under(50, -90, q=40)),
        post(900, 6, 60),
        post(900, 6, 60, As_top=12e-4, As_bottom=9e-4),
    ],
)
def test_the_working_adds_up(job, code):
    assert assert_adds_up(records(R.CHECK_TERMS(*job, "D", 1, None, code))) > 15
