"""Slips that give a plausible wrong number, or that a message used to blame on something else."""

import pytest

from tests.reading.typed import job, remarks, typed
from tests.sheets import R, records, refusal

BEAM = "Length|b|h|Material; 7|0.3|0.6|C30/37; 2|0.3|0.6|C30/37"
LISTED = "Node|Support; 0|pinned; 1|roller"
FOOTING = "Length|b|h|Material|Subgrade modulus{}; 6|1.5|0.9|C25/30|{}"
FREE = "Node|Support; 0|free; 1|free"
HAUNCH = "Length|b|h|Haunch length to|Haunch depth to|Note; 7|0.3|0.6|1.4|{}"
WEIGHT = "Type|Member|Value|Note; self weight|all|{}"


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (job(BEAM, LISTED), 'node "2" is not listed, so it is a support'),
        (job(BEAM, "Node|Support; 1|roller; 2|roller"), 'node "0" is not listed'),
        (job(FOOTING.format("", 20), FREE), "20 kN/m³ is softer than any soil"),
        (job(HAUNCH.format(0.25)), "row 2, Haunch depth to is less than h"),
        (job(BEAM, None, WEIGHT.format(18)), "the members' weight acts 18 times"),
        (job(BEAM.removesuffix("/37")), 'row 3, Material "C30" may be concrete or timber'),
        (job(BEAM.removesuffix("C30/37")), "row 3, Material a member has none"),
    ],
)
def test_a_slip_gets_its_remark(tables, words):
    (remark,) = remarks(tables)
    assert words in remark


@pytest.mark.parametrize(
    "tables",
    [
        job(BEAM, f"{LISTED}; 2|free"),
        job(BEAM, "Node|Support; 0|fixed"),
        job(BEAM, "Node|Support|Lift-off; 1|roller|yes"),
        job(FOOTING.format("", 20000), FREE),
        job(FOOTING.format(" [MN/m3]", 20), FREE),
        job(HAUNCH.format(0.85)),
        job(HAUNCH.format("0.25|#ok")),
        job(BEAM, None, WEIGHT.format(1.1)),
        job(BEAM, None, WEIGHT.format("3|#ok")),
    ],
)
def test_what_is_plainly_meant_gets_none(tables):
    assert remarks(tables) == []


@pytest.mark.parametrize(
    ("material", "words"), [("KVH", '"KVH" names no grade'), ("", "is empty; enter a value")]
)
def test_a_weight_without_a_material_blames_the_member(material, words):
    tables = job(BEAM.removesuffix("C30/37") + material, None, WEIGHT.format(""))
    assert f"members row 3, Material: {words}" in refusal("REACTIONS", *tables)


@pytest.mark.parametrize("section", ["140x140x5", "x", "beam"])
def test_bare_sizes_are_not_offered_the_nearest_i_section(section):
    assert "as in IPE 300, SHS 140x5" in refusal("SECTION", section)


@pytest.mark.parametrize("tie", ["100x10", "x", 20])
def test_a_tie_needs_its_series(tie):
    message = refusal("STOREY_MEMBERS", 6, 3, "IPE 300", "HEB 200", "S235", tie)
    assert message.endswith("such as RD 20 or FL 100x10")


def test_a_size_in_the_wrong_unit_comes_before_the_members_that_it_fails():
    tables = job(
        "Length|Section|Material; 6000|IPE 300|S235", None, "Case|Type|Member|Value; G|line|1|3"
    )
    first, second, *_ = records(R.VERDICT(*tables, None, typed("Case|Action; G|permanent")))
    assert "is a very long span" in first["Remark"]
    assert second["Remark"].startswith("fails")
