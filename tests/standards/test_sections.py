"""Named sections and materials.

data/profiles.csv holds what structuralcodes 0.7.2 (fib) computes from its own outlines, in mm.
It rounds the radii of UPN to millimetres, which moves Iz by up to 0.8 %, so it was given
the exact ones.
"""

import csv
from pathlib import Path

import pytest

from tests.reading.typed import job, remarks
from tests.sheets import R, records, refusal


def properties(name, function=R.SECTION):
    return {key: value for key, value, _ in function(name)[1:]}


def test_every_profile_meets_the_independent_table():
    with (Path(__file__).parents[1] / "data/profiles.csv").open() as file:
        listed = list(csv.DictReader(file))
    assert len(listed) == len(R.SECTION()) - 1 > 600
    for row in listed:
        ours = properties(row["name"])
        expected = [
            float(row[key]) / scale for key, scale in (("A", 1e6), ("Iy", 1e12), ("Iz", 1e12))
        ]
        assert [ours[key] for key in ("A", "Iy", "Iz")] == pytest.approx(expected, rel=5e-3), row


def test_the_mass_in_a_name_is_that_of_its_area():
    for row in records(R.SECTION()):
        if "x" in row["Section"]:
            named = float(row["Section"].rpartition("x")[2])
            assert row["A [m²]"] * 7850 == pytest.approx(named, rel=0.04), row


@pytest.mark.parametrize(
    ("name", "area", "inertia"),
    [
        ("ipe300", 53.8, 8356),
        ("IPE 300 z", 53.8, 604),
        ("HE 200 B", 78.1, 5696),
        ("UNP 200", 32.2, 1910),
        ("305x165x40 UB", 51.3, 8503),
        ("RHS 200×100×8", 44.8, 2234),
        ("RHS 200x100x8z", 44.8, 739),
        ("SHS 100x5", 18.7, 279),
        ("CHS 168,3x6,3", 32.1, 1053),
    ],
)
def test_the_printed_values_of_the_steel_tables(name, area, inertia):
    found = properties(name)
    assert (found["A"] * 1e4, found["I"] * 1e8) == pytest.approx((area, inertia), rel=3e-3)


@pytest.mark.parametrize(
    ("members", "bending"),
    [
        ("Length|Section|Material; 8|IPE 300|S355 J2", 2.1e8 * 8356e-8),
        ("Länge [mm]|Profil|E; 8000|IPE 300|S235", 2.1e8 * 8356e-8),
        ("Length|Section|E [GPa]; 8|IPE 300|200", 2e8 * 8356e-8),
        ("Length|b|h|E; 8|0.3|0.4|C30/37", 33e6 * 0.0016),
        ("Length|b|h|E; 8|0.3|0.4|GL24h", 11.5e6 * 0.0016),
        ("Length|b|h|E; 8|0.3|0.4|timber C30", 12e6 * 0.0016),
        ("Length|b|h|Section|Material; 8|0.3|0.4|IPE 300|S235", 0.0016),
    ],
)
def test_names_give_the_stiffness_unless_they_are_labels(members, bending):
    tables = job(members, loads="Type|Member|Value [kN/m]; line|1|3")
    assert R.VALUE(*tables, "deflection", 1, 4) == pytest.approx(160 / bending, rel=1e-4)
    assert remarks(tables) == []


@pytest.mark.parametrize(
    ("members", "words"),
    [
        (
            "Length|Section; 8|IPE 310",
            'members row 2, Section: no section is called "IPE 310";'
            " the nearest are IPE 300, IPE 330",
        ),
        ("Length|Section|Material; 8|IPE 300|S253", "the nearest are S"),
        ("Length|I|E; 8|1|C30", "write C30/37 or timber C30"),
        ("Length|Section; 8|RHS 20x10x8", "RHS 200x100x8"),
    ],
)
def test_an_unknown_name_offers_others(members, words):
    assert words in refusal("REACTIONS", *job(members))


def test_a_material_lists_its_properties():
    found = properties("C24", R.MATERIAL)
    assert [found[key] for key in ("E", "G", "Unit weight")] == pytest.approx([11e6, 690e3, 4.2])
