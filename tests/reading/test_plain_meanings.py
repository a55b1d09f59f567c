"""Spellings with one plain meaning are read, and those with a wrong first reading are refused.

The expected values are closed forms of simple beams and of a two-bar truss.
"""

import pytest

from tests.reading.typed import APEX, PORTAL, TWO_SPANS, job, remarks, typed
from tests.sheets import R, refusal

SAG = 5 * 3 * 8**4 / 384
"""Times 1 / EI."""
MIDDLE, SUPPORT = ("M", 1, 4), ("M", 1, 8)
CASES = "Case|Type|Member|Value; G|line|1|1; E|line|1|2; E1|line|1|4; L|line|1|8"

READ = {
    **{
        f"hinge {header} {word}": (job(f"Length|I|{header}; 8|1|{word}; 8|1"), SUPPORT, moment)
        for header in ("Hinge to", "Gelenk rechts", "Release j", "Endgelenk")
        for word, moment in (("x", 0), ("1", 0), ("ja", 0), ("nein", -24), ("–", -24), ("0", -24))
    },
    "hinge at a node": (job(TWO_SPANS, "Knoten|Lager|Gelenk; 1|Rolle|ja"), SUPPORT, 0),
    **{
        f"bars {header}": (job(f"From|To|{header}; 1|3|{row}; 2|3|{row}", **APEX), ("w", 3), 0.0625)
        for header, row in (
            ("EA|Type", "1000|truss"),
            ("E|A|Art", "2e5|0.005|Fachwerkstab"),
            ("EA [MN]|Hinge", "1|both"),
            ("E|Ax|Hinge from|Hinge to", "2e5|0.005|x|x"),
        )
    },
    **{
        f"stiffness {header}": (job(f"Length|{header}; 8|{row}"), ("deflection", 1, 4), SAG / 4e4)
        for header, row in (
            ("EI", "4e4"),
            ("EJ [MNm²]", "40"),
            ("Ecm|Iz", "2e7|0.002"),
            ("E/MPa|I_cm4", "2e4|2e5"),
            ("b|h|EI", "0.3|0.5|4e4"),
            ("E|I|EI", "2e7|0.002|4e4"),
        )
    },
    **{
        f"patch {header}": (job(loads=f"Type|Member|Value|{header}; line|1|3|{row}"), ("RV", 1), 3)
        for header, row in (
            ("x1|x2", "0|4"),
            ("Start|End", "0|50%"),
            ("Start|End", "|l/2"),
            ("Anfang|Ende", "0|0,5 l"),
            ("Start_m|End_m", "0|400 cm"),
        )
    },
    "two thirds": (job(loads="Type|Member|Value|Start; point|1|9|2l/3"), ("RV", 1), 6),
    "feet": (
        job("Length [ft]|I [in4]; 20|1", loads="Type|Member|Value [kN]|Start [ft]; point|1|8|5 ft"),
        ("RV", 1),
        2,
    ),
    "section as a share": (job(), ("M", 1, "25%"), 18),
    "second value": (job(loads="Type|Element|w1|w2; line|1|0|3"), ("RV", 1), 8),
    "supports as ticks": (
        job("i node|j node|Iz; A|B|1", "Name|x|support DX|support DY; A|0|TRUE|TRUE; B|8||TRUE"),
        ("M", "A-B", 4),
        24,
    ),
    "range": (job(f"{TWO_SPANS}; 8|1", loads="Type|Member|Value; line|1..3|3"), SUPPORT, -19.2),
    "named range": (
        job("Member|Length|I; B1|8|1; B2|8|1", loads="Type|Member|Value; line|B1..B2|3"),
        ("M", "B1", 8),
        -24,
    ),
    "totals": (job("Feld|Länge|J; 1|8|1; 2|8|1; Summe der Felder|16|2"), SUPPORT, -24),
    "case E": (job(loads=CASES), (*MIDDLE, "1.2G+1.0E+1L"), 8 * (1.2 + 2 + 8)),
    "case E1": (job(loads=CASES), (*MIDDLE, "G+0.5E1"), 8 * 3),
    "exponent": (job(loads="LC|Type|Member|Value; G|line|1|3"), (*MIDDLE, "1.0E+1G"), 240),
    "times as x": (job(loads=CASES), (*MIDDLE, "1,5xG + 2 x L"), 8 * 17.5),
    "constant z": (
        job("From|To|I; 1|2|1", "Node|X|Y|Z|Support; 1|0|0|2|pin; 2|8|0|2|roll"),
        ("RV", 1),
        12,
    ),
    "labels": (
        job("Length|Section|Material|Type|I|Load name|# g; 8|IPE 300|S235|beam|1|a|2"),
        MIDDLE,
        24,
    ),
}


@pytest.mark.parametrize(("tables", "ask", "right"), READ.values(), ids=READ)
def test_a_plain_meaning_is_read_without_a_remark(tables, ask, right):
    assert R.VALUE(*tables, *ask) == pytest.approx(right, abs=1e-9)
    assert remarks(tables) == []


GIRDER = "Member|From|To|I; girder|A|C|1"
REFUSED = {
    "support inside": (job(GIRDER, "Node|x|Support; A|0|pin; B|5|roll; C|9|roll"), "girder"),
    "rounded support on a slope": (
        job(GIRDER, "Node|x|y|Support; A|0|0|pin; B|3.333|1.111|roll; C|10|3.333|roll"),
        'node "B"',
    ),
    "in millimetres": (
        job(GIRDER, "Node|x|y|Support; A|0|0|pin; B|3333|1111|roll; C|10000|3333|roll"),
        'node "B"',
    ),
    "post": (
        job("From|To|I; a|b|1; b|c|1; d|c|1; e|f|1", f"{PORTAL}; e|4|0|fixed; f|4|3"),
        'member "b-c"',
    ),
    "overlap": (job("From|To|I; 1|2|1; 1|3|1", "Node|x|Support; 1|0|pin; 2|4; 3|9|roll"), "1-3"),
    "z": (job("From|To|I; 1|2|1", "Node|x|z|Support; 1|0|0|fixed; 2|4|3"), "give the heights as y"),
    "spring alone": (job("Length|E|I; 8|1|1", "Node|kphi; 0|5"), "Support"),
    "weak axis": (job("Length|Iy|Iz; 8|1|9"), "Iz"),
    "extent": (job(loads="Art|Stab|Wert|Anfang|Lastlänge; Gleichlast|1|3|1|2"), "Lastlänge"),
    "triangle": (job(loads="Type|Member|Value; triangle|1|3"), "Value 2"),
    "trapezoid": (job(loads="Art|Stab|Wert|Wert 2; Trapezlast|1|3"), "Wert 2"),
    "bars without a type": (job("From|To|E|A; 1|3|1|1; 2|3|1|1", **APEX), "truss"),
    "hinge word": (job("Length|I|Hinge to; 8|1|maybe"), "Hinge to"),
    "unit beside bare lengths": (
        job(loads="Type|Member|Value|Start; point|1|3|5 ft"),
        "has a unit",
    ),
    "EI beside A": (job("Length|EI|A; 8|1|1"), "give E"),
    "slip": (job("Lenght|I; 8|1"), "is it Length"),
}


@pytest.mark.parametrize(("tables", "words"), REFUSED.values(), ids=REFUSED)
def test_an_unlikely_reading_gives_a_message(tables, words):
    assert words in refusal("REACTIONS", *tables)


def test_a_suggestion_is_plausible():
    (remark,) = remarks(job("Length|I|Eight; 8|1|2"))
    assert "Eight" in remark
    assert "if it means" not in remark
    assert "if it means Hinge to" in remarks(job("Length|I|Hnige to; 8|1|x"))[0]


def test_axles_may_be_given_by_their_spacings():
    members = typed("Length|I; 10|1")
    spaced = R.MOVING_REACTIONS(members, None, typed("Spacing|Load; |10; 2|10; 2|10"))
    assert spaced[1][spaced[0].index("max RV")] == pytest.approx(24)
    as_positions = typed("Position|Load; 0|10; 2|10; 2|10")
    assert "look like spacings" in refusal("MOVING_REACTIONS", members, None, as_positions)


def test_an_equation_table_may_end_in_a_row_of_sums():
    solved = R.SOLVE(typed("|x|y|B; x|2|1|-4; y|1|3|-7; Summe|3|4|-11"))
    assert [row[1] for row in solved[1:]] == pytest.approx([1, 2])


def test_bays_with_a_second_row_are_refused():
    assert "one row" in refusal("STOREY_NODES", [[1, 2], [6, 5]], [[3]], 1, 1)
