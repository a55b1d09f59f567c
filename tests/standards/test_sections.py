"""Named sections, against finite elements, printed values and closed forms."""

import csv
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad
from sectionproperties.pre import library

from tests.reading.typed import job, remarks
from tests.sheets import R, records, refusal
from tests.standards.meshed import POWERS, meshed, rolled
from xl_rahmen.standards.sections import Rectangle, Tee
from xl_rahmen.standards.steel_properties import torsion_of_rectangle
from xl_rahmen.standards.steel_shapes import tabulated

JUST_BEYOND = {
    (name, "It") for name in ("HEA 260", "HEA 300", "L 20x20x3", "L 25x25x4", "L 60x60x10")
}
JUST_BEYOND |= {("UPN 320", "Iw"), ("UPN 350", "Iw")}


def properties(name, function=R.SECTION):
    return {key: value for key, value, _ in function(name, True)[1:]}


def table(file):
    with (Path(__file__).parents[1] / "data" / file).open() as lines:
        rows = list(csv.DictReader(lines))
    return {row.pop("name"): {key: float(text) for key, text in row.items()} for row in rows}


def assert_meets_elements(name, expected):
    """It and Iw follow the formulas of the steel tables, which a few sections miss by over 3 %."""
    ours = properties(name)
    for key, value in expected.items():
        share = {"It": 0.03, "Iw": 0.03}.get(key, 0.005)
        if key == "Iw" and not ours["Iw"]:
            assert name.startswith(("L", "RHS", "CF", "FL", "RD", "CHS"))
            continue
        if key == "Iw" and ours["tf"] + ours["r"] > ours["h"] / 9 and name[:2] != "UP":
            share = 0.07  # stocky
        if (name, key) in JUST_BEYOND:
            share = 0.035
        if name in tabulated():  # the AISC's values, which its rounded dimensions do not give
            share = share + 0.02 if key in ("It", "Iw") else 0.022
        assert ours[key] * 1e3 ** POWERS[key] == pytest.approx(value, rel=share), (name, key)


def test_every_profile_meets_the_finite_elements():
    listed = table("profiles.csv")
    assert list(listed) == [row[0] for row in R.SECTION()[1:]]
    for name, expected in listed.items():
        assert_meets_elements(name, expected)


@pytest.mark.parametrize(
    ("name", "geometry"),
    [
        ("UC 305x305x240", lambda: library.i_section(352.5, 318.4, 37.7, 23, 15.2, 12)),
        ("UPN 160", lambda: rolled("UPN 160")),
        ("L 100x15", lambda: library.angle_section(100, 100, 15, 12, 6, 12)),
        ("I 600x200x10x16", lambda: library.i_section(600, 200, 16, 10, 0, 1)),
        ("FL 100x10", lambda: library.rectangular_section(100, 10)),
        ("RD 20", lambda: library.circular_section(20, 96)),
        ("RHS 200x100x8", lambda: library.rectangular_hollow_section(200, 100, 8, 12, 12, 8)),
        ("CFRHS 200x100x8", lambda: library.rectangular_hollow_section(200, 100, 8, 20, 12)),
        ("CFCHS 168.3x6", lambda: library.circular_hollow_section(168.3, 6, 96)),
    ],
)
def test_a_sample_of_each_form_meets_sectionproperties(name, geometry):
    assert_meets_elements(name, meshed(geometry(), 200))


def test_the_mass_in_a_name_is_that_of_its_area():
    for row in records(R.SECTION()):
        if row["Section"].count("x") == 2 and row["Section"][0] != "L":
            named = float(row["Section"].rpartition("x")[2])
            assert row["A [m²]"] * 7850 == pytest.approx(named, rel=0.04), row


@pytest.mark.parametrize(
    ("name", "along_h", "along_b"),
    [
        ("IPE 300", 25.68, 32.1),
        ("UPE 200", 13.5, 17.6),
        ("I 600x200x10x16", 56.8, 64),
        ("RHS 200x100x8", 44.75 * 2 / 3, 44.75 / 3),
        ("CHS 168.3x6.3", 2 * 162 * 0.063, 2 * 162 * 0.063),
        ("FL 100x10", 10, 10),
    ],
)
def test_the_shear_areas(name, along_h, along_b):
    ours = properties(name)
    assert (ours["Av,z"] * 1e4, ours["Av,y"] * 1e4) == pytest.approx((along_h, along_b), rel=2e-3)


def of_an_angle(depth):
    """I of a leg 10 thick, with 90 by 10 beside its foot."""
    first_moment = 10 * depth**2 / 2 + 90 * 10**2 / 2
    return (10 * depth**3 + 90 * 10**3) / 3 - first_moment**2 / (10 * depth + 900)


@pytest.mark.parametrize(
    ("section", "inertia"), [("FL 100x10", lambda depth: depth**3), ("L 100x100x10", of_an_angle)]
)
def test_a_bar_that_is_twice_as_deep_at_its_root(section, inertia):
    """Under a moment at its tip, a cantilever turns by the integral of 1 / I."""
    haunch = "|Haunch length from|Haunch depth from"
    held = {"nodes": "Node|Support; 0|fixed; 1|free", "loads": "Type|Node|Value; moment|1|1"}
    plain, tapered = (
        R.VALUE(*job(f"Length|Section|E{haunch}; 2|{section}|S235{cells}", **held), "phi", 1)
        for cells in ("", "|2|0.2")
    )
    mean = quad(lambda depth: inertia(100) / inertia(depth), 100, 200)[0] / 100
    assert tapered / plain == pytest.approx(mean)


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
        ("UC 254x254x73", 93.1, 11410),
        ("305x305x240 UKC", 306, 64200),
        ("UC 356x368x129", 164, 40250),
        ("UB 914x419x388", 494, 720000),
        ("W14X48", 91.0, 20130),
        ("L 100x10", 19.2, 177),
        ("Ø 30", 7.069, 3.976),
        ("Flachstahl 100x10 z", 10, 10 / 12),
        ("SHS 100x5 cold-formed", 18.4, 271),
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
        ("Length|b|h|Section|E; 8|0.15|0.3|IPE 300|2e8", 2e8 * 8356e-8),
        ("Length|b/h [mm]|Section|E; 8|150/300|IPE 300|S235", 2.1e8 * 8356e-8),
        ("Length|b|h|Material; 8|0.3|0.4|C30/37", 33e6 * 0.0016),
        ("Length|I [cm4]|Material; 8|5000|S235", 2.1e8 * 5e-5),
        ("Length|I|Section|Material; 8|3|IPE 300|S235", 3),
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
        ("Length|Section|Material; 8|IPE 300|Steel", "names no grade; write one such as S235"),
        ("Length|I|Section|Material; 4|1||; 4||IPE 300|Beton", "such as C25/30"),
        ("Length|Section; 8|I 600x200x16", "I 600x200x10x16"),
        ("Length|Section; 8|I 600x10x200x16", "I 600x200x10x16"),
        ("Length|Section; 8|L 101x101x10", "the nearest are L 100x100x10"),
        ("Length|Section|Haunch length to|Haunch depth to; 8|RD 50|1|0.1", "a rod has no plate"),
        ("Length|Section; 8|FL 100x0", "FL 100x10"),
        ("Length|Section; 8|W14x49", "W 14x48"),
        ("Length|Section|b|h; 8|IPE 300|150|300", "b and h are those of IPE 300"),
        ("Length|Section|J [cm4]; 8|IPE 300|20.1", "torsion constant of IPE 300"),
        ("Length|Section; 8|RHS 20x10x8", "RHS 200x100x8"),
    ],
)
def test_an_unknown_name_offers_others(members, words):
    assert words in refusal("REACTIONS", *job(members))


def test_a_material_lists_its_properties():
    found = properties("C24", R.MATERIAL)
    assert [found[key] for key in ("E", "G", "Unit weight")] == pytest.approx([11e6, 690e3, 4.2])


def test_the_web_of_a_haunched_tee_grows_under_its_flange():
    """At twice its depth of 0.5, the web 0.3 by 1 and the wings 1.2 by 0.2 lie 0.4 apart."""
    inertia, area, weighing = Tee(0.3, 0.5, 1.5, 0.2).deepened(np.array([0.0, 1.0]))
    expected = 0.3 / 12 + 1.2 * 0.2**3 / 12 + 0.3 * 0.24 / 0.54 * 0.4**2
    assert (inertia[1], *area, weighing[1] / weighing[0]) == pytest.approx(
        (expected, 0.39, 0.54, 2)
    )


def test_solid_sections_about_their_upright_axis():
    assert Rectangle(0.2, 0.6).lateral_inertia == pytest.approx(4e-4)
    web, flange = 0.3 * 0.3**3 / 12, 0.2 * 1.5**3 / 12
    assert Tee(0.3, 0.5, 1.5, 0.2).lateral_inertia == pytest.approx(web + flange)


@pytest.mark.parametrize(("ratio", "printed"), [(1, 0.141), (1.5, 0.196), (2, 0.229), (10, 0.312)])
def test_the_torsion_of_a_rectangle_meets_saint_venants_factors(ratio, printed):
    assert torsion_of_rectangle(2, 2 * ratio) / (ratio * 2**4) == pytest.approx(printed, abs=5e-4)
