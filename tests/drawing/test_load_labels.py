"""Loads are labelled as they were typed, and equal things are said once."""

import pytest

from tests.reading.typed import typed
from tests.sheets import R, records, refusal

NODES = typed("Node|x|y|Support; 1|0|0|pinned; 2|8|1.8; 3|16|0|pinned")
MEMBERS = typed("From|To|Section|Material; 1|2|IPE 300|S235; 2|3|IPE 300|S235")
LOADS = typed(
    "Case|Type|Member|Value|Direction|Width; G|self weight|all; G|line|all|2;"
    " S|line|all|4|down projected; W|area|1-2|-0.5|perpendicular|6"
)


def labels(*given):
    texts = (row["label"].replace("\N{NO-BREAK SPACE}", " ") for row in records(R.PLOT(*given)))
    return [text for text in texts if "=" in text or "weight" in text]


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ("S", ["q = 4 proj."]),
        ("W", ["q = −0.5·6"]),
        ("G", ["q = 2", "self weight"]),
        ("1.5*G + 2*S", ["q = 3 + 8 proj.", "self weight × 1.5"]),
        ("S + W", ["q = 4 proj. − 0.5·6 normal", "q = 4 proj."]),
        ("G (G: 2-3)", ["q = 2", "self weight (2-3)"]),
    ],
)
def test_the_labels(case, expected):
    assert labels(MEMBERS, NODES, LOADS, "loads", case) == expected


def test_many_equal_forces_are_counted():
    spans = typed("Length|I" + "; 4|1" * 6)
    loads = typed("Type|Member|Value|Start; point|all|10|2")
    assert labels(spans, None, loads, "loads") == ["P = 10 (6×)"]


def test_without_loads_the_system_is_drawn_and_no_case_is_named():
    empty = LOADS[:1]
    assert R.PLOT(MEMBERS, NODES, empty, "loads", "1.35*G") == R.PLOT(
        MEMBERS, NODES, None, "system"
    )
    for message in (
        refusal("REACTIONS", MEMBERS, NODES, empty, "1.35*G"),
        refusal("DESIGN", MEMBERS, NODES, empty, typed("Case|Action; G|permanent")),
    ):
        assert message.endswith("loads: the table has no rows below its header; enter a load")


def test_a_frame_with_ties_or_a_level_beam_shows_its_moments():
    assert R.MAIN_FORCE(MEMBERS, NODES) == "M"
    assert R.MAIN_FORCE(typed("Length|I|Hinge" + "; 4|1|both" * 3)) == "M"


@pytest.mark.parametrize("value", [0.5, -0.5])
def test_pressure_and_suction_both_stand_outside_the_roof_and_point_their_way(value):
    wind = typed(f"Type|Member|Value|Direction; line|1-2|{value}|perpendicular")
    rafter = complex(8, 1.8) / abs(complex(8, 1.8))
    rows = records(R.PLOT(MEMBERS, NODES, wind, "loads"))
    points = (complex(row["x"], row["y"]) / rafter for row in rows if row["x"] < 7)
    heights = sorted({round(point.imag, 6) for point in points if point.real > -0.2})
    on_the_rafter, barbs, outline = heights
    assert on_the_rafter == 0
    assert (barbs > outline / 2) == (value < 0)


def test_many_equal_imperfections_are_counted():
    spans = typed("Length|I" + "; 4|1" * 6)
    loads = typed("Type|Member|Value; sway|all|0.005")
    assert labels(spans, None, loads, "loads") == ["ψ₀ = 1/200 (6×)"]
