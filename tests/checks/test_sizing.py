"""Sizing ends with a set that passes when typed in, and in which nothing can be lighter."""

import pytest

from tests.checks.members import span, under
from tests.reading.typed import typed
from tests.sheets import R, records, table, uniform
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.reading import names
from xl_rahmen.standards.steel_series import series_of

CASES = typed("Case|Action; G|permanent; S|snow; W|wind")
NODES = typed("Node|x|y|Support; 1|0|0|pinned; 2|0|5; 3|7|6; 4|14|5; 5|14|0|pinned")
LOADS = typed(
    "Case|Type|Member|Value|Direction; G|self weight|all; G|line|2-3|3; G|line|3-4|3; S|line|2-3|4;"
    " S|line|3-4|4; W|line|1-2|3|right"
)


def portal(columns, rafters):
    rows = [(1, 2, columns), (2, 3, rafters), (3, 4, rafters), (5, 4, columns)]
    held = {"Material": "S235", "Lcr z": 2.5, "L LT": 2.5}
    return table(
        *({"From": start, "To": end, "Section": section} | held for start, end, section in rows)
    )


def passes(*given):
    """A frame that is too weak for second order gives a message, and does not pass."""
    result = CATALOGUE["RAHMEN_CHECKS"].call(*given)
    return not isinstance(result, str) and {row["Status"] for row in records(result)} == {"ok"}


def lighter(name):
    series = [profile.name for profile in series_of(names.section(name).profile)]
    return series[: series.index(name)]


@pytest.mark.parametrize(
    ("columns", "rafters", "situation"),
    [
        ("HEA 600", "IPE 600", None),
        ("HEA 100", "IPE 100", None),
        ("HEB 100", "IPE 120", "II: ULS"),
        ("SHS 100x100x5", "UB 610x229x101", None),
    ],
)
def test_a_portal(columns, rafters, situation):
    rows = records(R.SIZE(portal(columns, rafters), NODES, LOADS, CASES, situation))
    sized = [row["Section"] for row in rows]
    assert (sized[0], sized[1]) == (sized[3], sized[2])
    assert [name.split()[0] for name in sized[:2]] == [columns.split()[0], rafters.split()[0]]
    again = records(R.CHECKS(portal(*sized[:2]), NODES, LOADS, CASES, situation))
    assert [(row["Utilisation"], "ok") for row in rows] == [
        (row["Utilisation"], row["Status"]) for row in again
    ]
    for other in [(each, sized[1]) for each in lighter(sized[0])[-3:]] + [
        (sized[0], each) for each in lighter(sized[1])[-3:]
    ]:
        assert not passes(portal(*other), NODES, LOADS, CASES, situation), other


@pytest.mark.parametrize(
    ("section", "loads"),
    [
        ("IPE 80", under(q=12)),
        ("W12x26", under(q=12)),
        ("HEB 400 z", under(q=9)),
        ("CHS 60.3x4", under(200)),
        ("CFRHS 100x50x4", under(30, q=3)),
        ("L 200x200x20", under(40)),
        ("RD 10", under(-120)),
        ("FL 200x10", under(-120)),
    ],
)
def test_a_single_member_takes_the_very_lightest(section, loads):
    (row,) = records(R.SIZE(span(5, section), None, loads, "D"))
    assert passes(span(5, row["Section"]), None, loads, "D")
    axis = " z" * section.endswith(" z")
    assert not any(
        passes(span(5, each + axis), None, loads, "D")
        for each in lighter(row["Section"].removesuffix(" z"))
    )
    assert row["Weight"] == pytest.approx(
        dict(each[:2] for each in R.SECTION(row["Section"]))["Weight"]
    )


def test_a_series_that_has_none_says_so():
    (row,) = records(R.SIZE(span(20, "IPE 200"), None, under(q=200), "D"))
    assert (row["Status"], row["Remark"]) == ("fails", "no section of the series IPE passes")


@pytest.mark.parametrize(
    ("members", "note"),
    [
        (span(5, "I 400x200x10x16"), "has no series"),
        (span(5, Mcr=90), "typed Mcr"),
        (typed("Length|b|h|Material; 5|0.3|0.5|C30/37"), "are sized"),
    ],
)
def test_what_cannot_be_sized_stays_and_says_why(members, note):
    (row,) = records(R.SIZE(members, None, under(q=3), "D"))
    assert note in row["Remark"]
    assert row["Utilisation"] == records(R.CHECKS(members, None, under(q=3), "D"))[0]["Utilisation"]


@pytest.mark.parametrize(("material", "step", "q"), [("C24", 0.02, 1), ("GL24h", 0.04, 5)])
@pytest.mark.parametrize("sizes", ["b|h; 5|{}|0.12|{}", "b/h [cm]; 5|{}|12/{}"])
def test_timber_is_sized_by_depth(material, step, q, sizes):
    def members(depth):
        return typed(
            "Length [m]|Material|"
            + sizes.format(material, round(depth * (100 if "[" in sizes else 1), 6))
        )

    loads = table(uniform(q, Case="G"), uniform(q, Case="S"), {"Case": "G", "Type": "self weight"})
    (row,) = records(R.SIZE(members(0.15), None, loads, CASES))
    assert (row["Section"], row["h"] / step) == (
        f"120x{1e3 * row['h']:.0f}",
        pytest.approx(round(row["h"] / step)),
    )
    assert passes(members(row["h"]), None, loads, CASES)
    assert not passes(members(row["h"] - step), None, loads, CASES)


@pytest.mark.parametrize("typed_section", ["IPE 160", "IPE 330"])
def test_a_haunch_keeps_its_typed_depth(typed_section):
    def beam(section):
        haunches = {f"Haunch length {end}": 1.2 for end in ("from", "to")}
        haunches |= {f"Haunch depth {end}": 0.34 for end in ("from", "to")}
        members = span(8, section, **{"L LT": "held"}, **haunches)
        return members, typed("Node|Support; 0|fixed; 1|fixed"), under(q=22), "D"

    (row,) = records(R.SIZE(*beam(typed_section)))
    assert passes(*beam(row["Section"]))
    assert not any(passes(*beam(each)) for each in lighter(row["Section"])[-3:])


def test_a_tube_that_lies_flat_is_sized_lying_flat():
    (row,) = records(R.SIZE(span(4, "RHS 50x100x4"), None, under(q=6), "D"))
    depth, width, _ = map(float, row["Section"].split()[1].split("x"))
    assert depth < width
    assert passes(span(4, row["Section"]), None, under(q=6), "D")


@pytest.mark.parametrize(("section", "is_equal"), [("L 100x100x10", True), ("L 100x65x9", False)])
@pytest.mark.parametrize("pull", [60, 150, 400])
def test_an_angle_keeps_equal_or_unequal_legs(section, is_equal, pull):
    (row,) = records(R.SIZE(span(2, section), None, under(-pull), "D"))
    long_leg, short_leg, _ = row["Section"].split()[1].split("x")
    assert (long_leg == short_leg) == is_equal
    assert row["Status"] == "ok"
