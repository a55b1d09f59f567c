"""Buckling lengths, sway, runs and deflections of whole frames."""

import math

import pytest

from tests.checks.members import each_check, span, terms
from tests.reading.typed import typed
from tests.sheets import R, by_id, records, refusal, supports, table, uniform

EI = 210e6 * 5696.2e-8
"""Of an HEB 200."""
CASES = typed("Case|Action; G|permanent; Q|imposed A")


def portal(load=100, beam="HEB 200", feet="pinned", q=0, **columns):
    members = table(
        {"Member": "left", "From": "a", "To": "b", "Section": "HEB 200", "Material": "S235"}
        | columns,
        {"Member": "top", "From": "b", "To": "c", "Section": beam, "Material": "S235"} | columns,
        {"Member": "right", "From": "d", "To": "c", "Section": "HEB 200", "Material": "S235"}
        | columns,
    )
    nodes = typed(f"Node|x|y|Support; a|0|0|{feet}; b|0|4; c|4|4; d|4|0|{feet}")
    loads = typed(
        f"Case|Type|Node|Member|Value; D|point|b||{load}; D|point|c||{load}; D|line||top|{q}"
    )
    return members, nodes, loads


def column(top, loads="D|point|2|100|down", foot="fixed", **columns):
    members = table(
        {"Member": 1, "From": 1, "To": 2, "Section": "HEB 200", "Material": "S235"} | columns
    )
    return (
        members,
        typed(f"Node|x|y|Support; 1|0|0|{foot}; 2|0|4|{top}"),
        typed(f"Case|Type|Node|Value|Direction; {loads}"),
    )


@pytest.mark.parametrize(
    ("job", "member", "in_plane", "out_of_plane"),
    [
        (column("u", foot="pinned"), 1, 4, 4),
        (column("u"), 1, 4 * 0.69916, 4),
        (column(""), 1, 8, 8),
        (portal(), "left", 4 * math.pi / math.sqrt(1.821293), 4),
        (portal(feet="fixed"), "left", 4 * math.pi / math.sqrt(7.379154), 4),
    ],
)
def test_the_lengths_that_are_not_typed(job, member, in_plane, out_of_plane):
    ours = terms(*job, member=member)
    assert (ours["Lcr,y"], ours["Lcr,z"]) == pytest.approx((in_plane, out_of_plane), rel=3e-3)


def test_after_second_order_with_imperfections_the_run_counts():
    members, nodes, loads = portal()
    leaning = [*loads, ["D", "sway", None, "left", 0.005], ["D", "sway", None, "right", 0.005]]
    assert terms(members, nodes, leaning, "II: D", "left")["Lcr,y"] == 4
    assert terms(members, nodes, leaning, "II: D", "left")["Cmy"] == pytest.approx(0.6, abs=0.02)
    assert terms(members, nodes, loads, "II: D", "left")["Lcr,y"] > 9
    assert terms(*portal(q=5), member="left")["Cmy"] == 0.9


def test_a_lightly_loaded_bar_of_a_truss_keeps_its_own_length():
    members = typed(
        "Member|From|To|Section|Material|Type;"
        " thin|1|3|SHS 40x40x4|S235|truss; thick|2|3|SHS 120x120x8|S235|truss"
    )
    nodes = typed("Node|x|y|Support; 1|0|0|pinned; 2|6|0|pinned; 3|3|4")
    loads = typed("Case|Type|Node|Value; D|point|3|12")
    ours = terms(members, nodes, loads, member="thick")
    assert ours["Lcr,y"] == pytest.approx(5)
    assert ours["Lcr,y,0"] > 35
    assert terms(members, nodes, loads, member="thin")["Lcr,y"] == pytest.approx(5, rel=1e-5)


def test_a_huge_length_is_never_taken_in_silence():
    members, nodes, _ = portal()
    loads = typed("Case|Type|Node|Value; D|point|b|200; D|point|c|4")
    assert (
        terms(members, nodes, loads, member="right")["Lcr,y"]
        <= 3.01 * terms(members, nodes, loads, member="left")["Lcr,y"]
    )
    assert (
        "lightly loaded; type Lcr y"
        in by_id(R.CHECKS(members, nodes, loads, "D"))["right"]["Remark"]
    )
    assert "lightly" not in by_id(R.CHECKS(members, nodes, loads, "D"))["left"]["Remark"]


def test_a_soft_sway_frame_does_not_pass_unremarked():
    stiff, soft = (
        by_id(R.CHECKS(*portal(load, Lcr_z="held", L_LT="held"), "D")) for load in (100, 300)
    )
    assert {row["Remark"] for row in stiff.values()} == {""}
    assert all("critical factor is 4.5" in row["Remark"] for row in soft.values())
    assert {
        row["Remark"]
        for row in by_id(R.CHECKS(*portal(300, Lcr_z="held", L_LT="held"), "II: D")).values()
    } == {""}


def test_a_member_that_second_order_might_break_is_not_passed():
    held = {"Lcr_z": "held", "L_LT": "held"}
    assert by_id(R.CHECKS(*portal(100, "IPE 200", q=20, **held), "D"))["top"]["Status"] == "ok"
    row = by_id(R.CHECKS(*portal(200, "IPE 200", q=36, **held), "D"))["top"]
    assert "second order (II:) is needed" in row["Status"]
    too_short = by_id(R.CHECKS(*portal(1300, Lcr_y=4, **held), "D"))["left"]
    assert too_short["Status"].startswith("not checked")


def test_joints_that_are_taken_as_held_are_named_until_the_lengths_are_typed():
    def said(**columns):
        members, nodes, loads = portal(30, q=5, **columns)
        return [
            row
            for row in R.VERDICT(members, nodes, loads, None, typed("Case|Action; D|permanent"))[1:]
            if "held sideways" in row[2]
        ]

    assert [row[:2] for row in said()] == [["nodes", '"b", "c"']]
    assert said(Lcr_z=4)
    assert not said(Lcr_z=4, L_LT=4)


def test_a_beam_that_is_cut_is_no_safer():
    whole = each_check(span(9), None, table(uniform(4, Case="G")), CASES)
    pieces = table(
        *({"Length": length, "Section": "IPE 300", "Material": "S235"} for length in (2, 4, 3))
    )
    cut = each_check(
        pieces, supports("pinned", "free", "free", "roller"), table(uniform(4, Case="G")), CASES, 2
    )
    for name in ("bending", "lateral-torsional buckling", "deflection"):
        assert cut[name]["Utilisation"] == pytest.approx(whole[name]["Utilisation"], rel=1e-5)
        assert cut[name]["x"] == pytest.approx(2.5, abs=0.01)


def test_deflections_are_characteristic_and_count_from_the_chord():
    loads = table(uniform(4, Case="G"), uniform(3, Case="Q"))
    sag = 1e3 * 5 * 7 * 6**4 / (384 * EI)
    soft = table({"Node": 0, "Support": "pinned"}, {"Node": 1, "kw": 500})
    for nodes, limit, allowed in (
        (None, None, 24),
        (soft, "l/300", 20),
        (None, "15 mm", 15),
        (None, "1/500", 12),
    ):
        row = each_check(span(6, "HEB 200", Deflection_limit=limit), nodes, loads, CASES)[
            "deflection"
        ]
        assert (row["Ed"], row["Rd"], row["Combination"]) == (
            pytest.approx(sag, rel=1e-4),
            pytest.approx(allowed),
            "1*G + 1*Q (Q: 1)",
        )
    frequent = each_check(span(6, "HEB 200"), None, loads, CASES, situation="frequent")
    assert frequent["deflection"]["Ed"] == pytest.approx(sag * 5.5 / 7, rel=1e-4)
    assert frequent["bending"]["Ed"] == pytest.approx((1.35 * 4 + 1.5 * 3) * 4.5)


def test_a_cantilever_that_points_left_deflects_from_its_root_too():
    given = span(2, "HEB 200"), supports("free", "fixed"), table(uniform(9, Case="G")), CASES
    row = each_check(*given)["deflection"]
    assert (row["Ed"], row["x"]) == pytest.approx((1e3 * 9 * 16 / (8 * EI), 0), rel=1e-4)


def test_a_cantilever_counts_twice_and_a_column_sways():
    row = each_check(
        span(2, "HEB 200"), supports("fixed", "free"), table(uniform(9, Case="G")), CASES
    )["deflection"]
    assert (row["Ed"], row["Rd"], row["x"]) == pytest.approx(
        (1e3 * 9 * 16 / (8 * EI), 16, 2), rel=1e-4
    )
    guided = column("phi", "G|point|2|10|right", Deflection_limit="h/300")
    row = each_check(*guided, CASES)["sway"]
    assert (row["Ed"], row["Rd"]) == pytest.approx(
        (1e3 * 10 * 64 / (12 * EI), 4000 / 300), rel=1e-4
    )
    assert "sway" not in each_check(*column("phi", "G|point|2|10|right"), CASES)


def test_a_typed_limit_that_cannot_be_checked_is_not_passed():
    loads = table(uniform(1, Case="D"))
    assert each_check(span(6, Deflection_limit="l/300"), None, loads)["deflection"][
        "Status"
    ].startswith("not checked")
    assert "not checked" in terms(span(6), None, loads)["Deflection"]


def test_one_job_may_mix_the_materials_and_its_forces_stay():
    members = typed(
        "Length|Section|b|h|Material|I|E|L LT; 5|IPE 300|||S235|||held;"
        " 5||0.3|0.5|C30/37; 5||0.2|0.5|GL24h; 5|||||2e-4|2e8"
    )
    loads = table(uniform(5, Case="G"))
    rows = records(R.CHECKS(members, None, loads, CASES))
    assert [row["Section"] for row in rows] == ["IPE 300", "300x500", "200x500", ""]
    assert [row["Status"][:11] for row in rows] == ["ok", "ok", "ok", "not checked"]
    assert each_check(members, None, loads, CASES)["bending"]["Ed"] == pytest.approx(
        1.35 * max(abs(R.EXTREMES(members, None, loads)[1][column]) for column in (1, 3))
    )


def test_too_many_members_are_refused_at_once():
    members = table(*records(span(1)) * 5001)
    assert "the limit for checks is 5,000" in refusal(
        "CHECKS", members, None, table(uniform(1)), None
    )
