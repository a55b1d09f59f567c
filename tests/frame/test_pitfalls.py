"""Kinds of fault that users of other frame programs have met, each with its right answer."""

import math

import pytest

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

pytestmark = pytest.mark.usefixtures("each_solver")


def bars(*rows, **shared):
    return table(*({"From": a, "To": b, "I": 1} | shared for a, b in rows))


def nodes(*rows):
    return [["Node", "x", "y", "Support"], *map(list, rows)]


@pytest.mark.parametrize("last", ["roller", "pinned"])
@pytest.mark.parametrize("area", [None, 0.1])
def test_a_hinge_in_line_between_two_supports_is_a_mechanism(last, area):
    members = beam(4, 4, Hinge=["to", None], A=area)
    message = refusal("REACTIONS", members, supports("pinned", "free", last), table(uniform(1)))
    assert 'mechanism: node "1" can move' in message


@pytest.mark.parametrize("area", [None, 0.1, 1000])
@pytest.mark.parametrize("rise", [1e-12, 1e-8, 1e-6, 1e-4])
def test_nearly_a_mechanism_is_refused(rise, area):
    members = table(
        {"From": "a", "To": "top", "I": 1, "A": area, "Hinge": "to"},
        {"From": "top", "To": "b", "I": 1, "A": area},
    )
    places = nodes(("a", 0, 0, "pinned"), ("top", 4, rise, None), ("b", 8, 0, "pinned"))
    message = refusal("REACTIONS", members, places, table(uniform(1)))
    assert "mechanism" in message
    assert '"top"' in message


def test_a_shallow_three_hinged_frame_is_no_mechanism():
    members = table(
        {"From": "a", "To": "top", "I": 1, "Hinge": "to"}, {"From": "top", "To": "b", "I": 1}
    )
    places = nodes(("a", 0, 0, "pinned"), ("top", 4, 0.02, None), ("b", 8, 0, "pinned"))
    loads = table({"Type": "point", "Node": "top", "Value": 1})
    assert R.VALUE(members, places, loads, "RH", "a") == pytest.approx(8 / 4 / 0.02)


def test_rounded_coordinates_do_not_turn_a_rafter_into_an_arch():
    places = nodes((1, 0, 0, "pinned"), (2, 4, 1.333, None), (3, 9, 3, "pinned"))
    assert "exactly in line" in refusal(
        "REACTIONS", bars((1, 2), (2, 3)), places, table(uniform(1))
    )


@pytest.mark.parametrize(
    "kinds",
    [
        ("free", "free", "free"),
        ("pinned", "free", "free"),
        ("free", "roller", "free"),
        ("u phi", "free", "phi"),
    ],
)
def test_too_few_supports(kinds):
    assert "mechanism" in refusal("REACTIONS", beam(3, 4), supports(*kinds), table(uniform(1)))


def test_a_sloping_triangle_on_rollers_slides():
    places = nodes((1, 0, 0, "roller"), (2, 3.1, 2.3, None), (3, 7, 0.4, "roller"))
    message = refusal("REACTIONS", bars((1, 2), (2, 3), (3, 1)), places, table(uniform(1)))
    assert 'nodes "1", "2", "3" can move' in message


def test_a_hinged_cantilever_is_a_mechanism():
    members = beam(4, 2, Hinge=[None, "from"])
    assert 'node "2" can move' in refusal(
        "REACTIONS", members, supports("fixed", "roller", "free"), table(uniform(1))
    )


HINGES = [["to", None], [None, "from"], ["to", "from"]]


@pytest.mark.parametrize("hinges", HINGES)
def test_either_side_or_both_may_carry_the_hinge(hinges):
    tables = beam(4, 4, Hinge=hinges, E=100), supports("fixed", "free", "fixed"), table(uniform(6))
    close([row[2:] for row in R.REACTIONS(*tables)[1:]], [[24, -48], [24, 48]])
    assert R.VALUE(*tables, "w", 1) == pytest.approx(6 * 4**4 / 800)
    assert R.VALUE(*tables, "deflection", 2, 2) == pytest.approx(17 * 6 * 4**4 / 38400)
    assert R.VALUE(*tables, "rotation", 1, 4) == pytest.approx(6 * 4**3 / 600)
    assert R.VALUE(*tables, "rotation", 2, 0) == pytest.approx(-6 * 4**3 / 600)


def test_a_node_of_hinges_has_no_rotation_of_its_own():
    tables = beam(4, 4, Hinge=HINGES[2]), supports("fixed", "free", "fixed"), table(uniform(6))
    assert by_id(R.DISPLACEMENTS(*tables))[1]["phi"] == "hinge"
    assert "its own rotation" in refusal("VALUE", *tables, "phi", 1)
    couple = table({"Type": "moment", "Node": 1, "Value": 1})
    assert "every member is hinged" in refusal("REACTIONS", *tables[:2], couple)


@pytest.mark.parametrize("section", [{}, {"A": 0.01}, {"I": None, "A": 0.01}, {"I": None}])
def test_a_truss_with_all_ends_hinged(section):
    members = bars((1, 2), (2, 3), (1, 3), Hinge="both", **section)
    places = nodes((1, 0, 0, "pinned"), (2, 4, 3, None), (3, 8, 0, "roller"))
    forces = R.END_MOMENTS(members, places, table({"Type": "point", "Node": 2, "Value": 60}))
    close(column(forces, "N from"), [-50, -50, 40])
    assert not column(forces, "M from").any()


def test_shears_of_a_member_hinged_at_both_ends():
    row = records(
        R.END_MOMENTS(beam(8, Hinge="both"), supports("fixed", "fixed"), table(point(40, 1, 2)))
    )[0]
    close([row["Q from"], row["Q to"], row["M from"], row["M to"]], [30, -10, 0, 0])


@pytest.mark.parametrize("at", [0, 1.7, 6])
def test_reactions_under_a_couple(at):
    tables = beam(6), None, table({"Type": "moment", "Member": 1, "Value": 12, "Start": at})
    close(column(R.REACTIONS(*tables), "RV"), [-2, 2])
    close(column(R.DIAGRAM(*tables), "Q"), -2)
    assert {row["Result"] for row in records(R.EQUILIBRIUM(*tables))} == {"ok"}


@pytest.mark.parametrize(
    "load", [point(9, 1, 4), point(9, 2, 0), {"Type": "point", "Node": 1, "Value": 9}]
)
def test_a_load_on_a_support_counts_once(load):
    tables = beam(4, 5), None, table(load)
    close(column(R.REACTIONS(*tables), "RV"), [0, 9, 0])
    assert not column(R.DIAGRAM(*tables), "Q").any()


def test_a_position_a_rounding_error_past_the_end():
    places = nodes((1, 0.1, 0, "fixed"), (2, 0.1 + 0.3, 0, None))
    assert R.VALUE(
        bars((1, 2)), places, table(point(1, "1-2", 0.1 + 0.2)), "RM", 1
    ) == pytest.approx(-0.3)
    rafter = bars((1, 2)), nodes((1, 0, 0, "fixed"), (2, 1, 1, None))
    assert R.VALUE(*rafter, table(uniform(1, End=1.415)), "RV", 1) == pytest.approx(math.sqrt(2))
    assert "off the member" in refusal("REACTIONS", *rafter, table(uniform(1, End=1.43)))


def test_a_beam_on_springs_alone():
    springs = [["Node", "kw"], [0, 100], [1, 300]]
    tables = beam(8, E=1e3), springs, table(point(40, 1, 2))
    close(column(R.REACTIONS(*tables), "RV"), [30, 10])
    close(column(R.DISPLACEMENTS(*tables), "w"), [0.3, 10 / 300])


def test_the_ground_under_a_spring_may_settle():
    tables = beam(4, E=64), table({"Node": 0, "Support": "fixed"}, {"Node": 1, "kw": 3})
    settled = table({"Type": "settlement", "Node": 1, "Value": 0.2})  # 3EI/l³ = 3 as well
    close([R.VALUE(*tables, settled, quantity, 1) for quantity in ("w", "RV")], [0.1, -0.3])


@pytest.mark.parametrize("area", [None, 0.2])
def test_an_axial_line_load_reaches_both_ends(area):
    tables = beam(4, A=area), supports("pinned", "pinned"), table(uniform(5, Direction="axial"))
    close(column(R.REACTIONS(*tables), "RH"), [-10, -10])


def test_a_combination_keeps_its_parabola():
    rows = R.DIAGRAM(
        beam(6), None, table(uniform(2, Case="G"), uniform(3, Case="Q")), "1.35*G + 1.5*Q"
    )
    x = column(rows, "x")
    close(column(rows, "M"), 7.2 * x * (6 - x) / 2)


def test_the_maximum_is_not_taken_from_a_grid():
    row = records(R.EXTREMES(beam(6), None, table(uniform(0, Value_2=5))))[0]
    close([row["max M"], row["x max M"]], [5 * 36 / 9 / math.sqrt(3), 6 / math.sqrt(3)], 1e-12)
    assert row["x max deflection"] == pytest.approx(6 * math.sqrt(1 - math.sqrt(8 / 15)), rel=1e-10)


def test_both_sides_of_a_jump():
    tables = beam(8), None, table(point(40, 1, 2))
    rows = R.DIAGRAM(*tables, None, None, 4)
    close(
        [column(rows, "x"), column(rows, "Q")], [[0, 2, 2, 4, 6, 8], [30, 30, -10, -10, -10, -10]]
    )
    assert R.VALUE(*tables, "Q", 1, 2) == pytest.approx(-10)


def test_a_beam_cut_into_a_thousand_members_keeps_its_digits():
    kinds = ["pinned", *["free"] * 999, "roller"]
    tables = beam(*[0.01] * 1000), supports(*kinds), table(uniform(1))
    close([R.VALUE(*tables, "w", 500), R.VALUE(*tables, "RV", 0)], [5e4 / 384, 5], 1e-8)


def test_a_branched_cantilever_adds_no_unknown():
    members = bars((1, 2), (3, 2), (2, 4))
    places = nodes((1, 0, 0, "fixed"), (2, 0, 3, None), (3, -2, 3, None), (4, 4, 3, None))
    loads = table(uniform(1, "3-2; 2-4"))
    assert R.EQUATIONS(members, places, loads) == [["", "B"]]
    close(
        [R.VALUE(members, places, loads, "RM", 1), R.VALUE(members, places, loads, "w", 4)],
        [-6, 6 * 3 * 4 + 4**4 / 8],
    )


def test_a_wheel_of_spokes_has_no_thin_band_and_still_solves():
    count = 1500
    rim = [
        (k, math.cos(2 * math.pi * k / count), math.sin(2 * math.pi * k / count), "pinned")
        for k in range(count)
    ]
    members = bars(*(("hub", k) for k in range(count)))
    loads = table({"Type": "moment", "Node": "hub", "Value": 3 * count})
    assert R.VALUE(
        members, nodes(("hub", 0, 0, "pinned"), *rim), loads, "phi", "hub"
    ) == pytest.approx(1)
