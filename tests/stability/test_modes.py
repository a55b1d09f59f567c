"""Buckling and vibration against closed forms and published cases."""

import math

import numpy as np
import pytest

from tests.reading.typed import job
from tests.sheets import R, beam, by_id, column, refusal, table, uniform
from xl_rahmen.analysis import cache
from xl_rahmen.stability import eigen

PI = math.pi
UPRIGHT = "Node|x|y|Support; 1|0|0|fixed; 2|0|1"


@pytest.fixture(params=["full", "Lanczos"], autouse=True)
def each_eigensolver(request, monkeypatch):
    if request.param == "Lanczos":
        monkeypatch.setattr(eigen, "_SMALL", 60)
    cache.clear()


def factors(tables, count=1):
    return column(R.BUCKLING(*tables, None, count), "Factor")


def frequencies(tables, count, case=None):
    return column(R.MODES(*tables, case, count, 1), "Frequency") * 2 * PI


def strut(members="Length|E|I; 1|1|1", nodes=None, push=1):
    return job(members, nodes, f"Type|Node|Value|Direction; point|1|{push}|left")


def test_eulers_cases():
    assert factors(strut(), 12) == pytest.approx((PI * np.arange(1, 13)) ** 2, rel=1e-7)
    held = strut(nodes="Node|Support; 0|fixed; 1|w phi")
    assert factors(held, 2) == pytest.approx([4 * PI**2, (2 * 4.493409457909) ** 2], rel=1e-7)
    assert by_id(R.BUCKLING_LENGTHS(*held))[1]["beta"] == pytest.approx(0.5)


def test_engesser_and_a_strut_on_a_bed():
    assert factors(strut("Length|E|I|G|Av; 1|1|1|20|1")) == pytest.approx(1 / (1 / PI**2 + 1 / 20))
    waves = np.arange(1, 60) * PI
    bedded = strut("Length|E|I|Bedding; 1|1|1|1e7")
    assert factors(bedded, 3) == pytest.approx(np.sort(waves**2 + 1e7 / waves**2)[:3], rel=1e-7)


@pytest.mark.parametrize(("feet", "factor"), [("pinned", 1.821293), ("fixed", 7.379154)])
def test_a_square_portal(feet, factor):
    tables = job(
        "From|To|E|I; 1|2|1|1; 2|3|1|1; 4|3|1|1",
        f"Node|x|y|Support; 1|0|0|{feet}; 2|0|1; 3|1|1; 4|1|0|{feet}",
        "Type|Node|Value; point|2 3|1",
    )
    assert factors(tables) == pytest.approx(factor, abs=6e-7)


def test_greenhills_column_under_its_own_weight():
    tables = job("From|To|E|I|Weight; 1|2|1|1|1", UPRIGHT, "Type|Member; self weight")
    assert factors(tables) == pytest.approx(7.837347, abs=6e-7)


def test_equal_modes_are_all_found():
    members = table(*({"From": f"a{n}", "To": f"b{n}", "E": 1, "I": 1} for n in range(60)))
    nodes = [["Node", "x", "y", "Support"]]
    nodes += [row for n in range(60) for row in ([f"a{n}", n, 0, "fixed"], [f"b{n}", n, 1, None])]
    loads = table(
        *({"Type": "point", "Node": f"b{n}", "Value": 2 if n < 4 else 1} for n in range(60))
    )
    assert factors((members, nodes, loads), 6) == pytest.approx([PI**2 / 8] * 4 + [PI**2 / 4] * 2)


def test_a_stretched_span_holds_a_pressed_one():
    """At the root the stiffnesses of both spans against turning the middle node add up to 0."""
    tables = job(
        "Length|E|I; 1|1|1; 1|1|1e-4",
        None,
        "Type|Node|Value|Direction; point|1|2|left; point|2|1|right",
    )
    e = math.sqrt(factors(tables)[0])
    pressed, pulled = e**2 / (1 - e / math.tan(e)), e**2 / (100 * e / math.tanh(100 * e) - 1)
    assert pressed == pytest.approx(-pulled, rel=1e-5)


def test_a_frame_without_compression_says_so():
    assert "no member is in compression" in refusal("BUCKLING", *strut(push=-1))


def test_a_beam_vibrates_across_and_along():
    tables = beam(1, E=1), None, table(uniform(1))
    assert frequencies(tables, 8) == pytest.approx((PI * np.arange(1, 9)) ** 2, rel=1e-7)
    assert column(R.MODES(*tables), "Mass share w") == pytest.approx(
        [8 / PI**2, 0, 8 / 9 / PI**2], abs=1e-7
    )
    soft = beam(1, E=1, A=1), None, table(uniform(1))
    assert frequencies(soft, 4) == pytest.approx([PI / 2, 1.5 * PI, 2.5 * PI, PI**2], rel=1e-7)
    assert R.MODES(*soft)[1][3] == pytest.approx(8 / PI**2)


def test_one_mass_has_one_mode_and_feels_the_axial_force():
    tables = job("From|To|E|I; 1|2|1|1", UPRIGHT, "Type|Node|Value; point|2|1")
    assert frequencies(tables, 3) == pytest.approx([math.sqrt(3)])
    assert frequencies(tables, 3, "II:") == pytest.approx([(math.tan(1) - 1) ** -0.5])
    within = job("Length|E|I; 1|1|1", None, "Type|Member|Value|Start; point|1|2|0.5")
    assert frequencies(within, 3) == pytest.approx([math.sqrt(24)])


def test_bathe_and_wilsons_frame():
    shape = [20] * 10, [10] * 9, 1, 1
    members, nodes = R.STOREY_MEMBERS(*shape, 432000), R.STOREY_NODES(*shape, "fixed")
    members = [[*members[0], "A"], *([*row, 3] for row in members[1:])]
    place = {row[0]: row[1:3] for row in nodes[1:]}
    loads = [["Type", "Node", "Value"]]
    for _, start, end, *_ in members[1:]:
        loads += [
            ["point", node, 1.5 * math.dist(place[start], place[end])] for node in (start, end)
        ]
    assert frequencies((members, nodes, loads), 3) ** 2 == pytest.approx(
        [0.589541, 5.52695, 16.5878],
        rel=1 / 165878,  # one unit of the last digit
    )


def test_masses_must_be_there_and_positive():
    assert "no mass" in refusal("MODES", *strut())
    assert "negative mass" in refusal("MODES", beam(1, E=1), None, table(uniform(-1)))


@pytest.mark.parametrize("quantity", ["buckling 2", "mode 2"])
def test_a_drawn_mode_is_a_sine(quantity):
    tables = job(
        "Length|E|I; 1|1|1", None, "Type|Member|Node|Value|Direction; line|1||1; point||1|1|left"
    )
    drawn = np.array([row[:2] for row in R.PLOT(*tables, quantity, None, 1)[1:] if row[0] != ""])
    assert abs(drawn[:, 1]) == pytest.approx(abs(np.sin(2 * PI * drawn[:, 0])), abs=1e-4)
