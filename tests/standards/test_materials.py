"""The named materials, against sources other than our table."""

import pytest

from tests.sheets import R, by_id
from tests.standards.test_sections import properties, table

MATERIALS = {name: list(row.values())[1:5] for name, row in by_id(R.MATERIAL()).items()}
"""E, G, alpha and the unit weight, in kN and m."""


def test_concrete_follows_the_formula_of_its_table():
    """Ecm = 22·(fcm/10)^0.3 GPa, which the table rounds; Poisson's ratio is 0.2."""
    grades = {name: values for name, values in MATERIALS.items() if "/" in name}
    assert len(grades) == 14
    for name, values in grades.items():
        modulus = 1e6 * round(22 * ((int(name[1:3]) + 8) / 10) ** 0.3)
        assert values == pytest.approx([modulus, modulus / 2.4, 1e-5, 25]), name


@pytest.mark.parametrize("grade", ["S235", "S275", "S355", "S420", "S450", "S460"])
def test_steel(grade):
    assert MATERIALS[grade] == pytest.approx([210e6, 81e6, 12e-6, 78.5])


@pytest.mark.parametrize(
    ("file", "initials", "count"), [("timber.csv", "CDt", 26), ("glulam.csv", "G", 14)]
)
def test_timber_meets_a_public_table(file, initials, count):
    listed = table(file)
    grades = [name for name in MATERIALS if name[0] in initials and "/" not in name]
    assert len(grades) == len(listed) == count
    for name in grades:
        expected, ours = listed[name.removeprefix("timber ")], properties(name, R.MATERIAL)
        assert (100 * ours["Unit weight"], ours["rho k"], ours["alpha"]) == pytest.approx(
            (expected.pop("density"), expected.pop("rho k"), 5e-6)
        ), name
        assert {key: ours[key] / 1e3 for key in expected} == pytest.approx(expected), name


@pytest.mark.parametrize(
    ("grade", "key", "printed"),
    [
        ("S235", "fy", 235),
        ("S355", "fy over 40 mm", 335),
        ("S275", "fu", 430),
        ("C30/37", "fctm", 2.9),
        ("C70/85", "fctm", 4.6),
        ("C25/30", "fcm", 33),
        ("GL24h", "ft,0,k", 19.2),
        ("GL26c", "fc,0,k", 23.5),
    ],
)
def test_strengths(grade, key, printed):
    assert properties(grade, R.MATERIAL)[key] / 1e3 == pytest.approx(printed, abs=0.05)


def test_the_moduli_of_glulam():
    """They are those of public design programs for EN 14080, in N/mm²."""
    moduli = {"20h": 8400, "24h": 11500, "28h": 12600, "30h": 13600, "32h": 14200}
    moduli |= {"24c": 11000, "28c": 12500, "30c": 13000, "32c": 13500}
    moduli |= {"26h": 12100, "20c": 10400, "22c": 10400, "26c": 12000}
    for grade, modulus in moduli.items():
        assert MATERIALS[f"GL{grade}"][:2] == pytest.approx([1e3 * modulus, 650e3]), grade
