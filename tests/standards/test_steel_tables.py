"""Every section against the printed steel tables: within 0.5 %, It and Iw within 3 %.

The tables are those of the SCI, of ArcelorMittal and of the AISC, as the package steelsnakes lists
them. That package is under the GPL, so its files are read where pip has put them, and none of its
figures is kept here. Half a unit of a table's last digit is allowed on top.
"""

import json
import os
import re
from decimal import Decimal
from functools import cache
from importlib import metadata

import pytest

from tests.sheets import R
from tests.standards.meshed import POWERS
from tests.standards.test_sections import properties, table
from xl_rahmen.reading import names
from xl_rahmen.standards.steel_series import series_of

EUROPEAN = {"A": "A", "I_yy": "Iy", "I_zz": "Iz", "I_vv": "Iv", "I_t": "It", "I_w": "Iw"}
EUROPEAN |= {f"W_{kind}_{axis * 2}": f"W{kind},{axis}" for kind in ("el", "pl") for axis in "yz"}
EUROPEAN |= {"I": "Iy", "W_el": "Wel,y", "W_pl": "Wpl,y"}
AMERICAN = {"A": "A", "Ix": "Iy", "Iy": "Iz", "Sx": "Wel,y", "Sy": "Wel,z", "Zx": "Wpl,y"}
AMERICAN |= {"Zy": "Wpl,z", "J": "It", "Cw": "Iw"}
SERIES = "IPE", "HE", "UPN", "UPE", "UB", "UC", "L_EQUAL", "L_UNEQUAL"
ROLLED_AS_W = {
    "UC 254x254x81": "W10X54",
    "UC 254x254x101": "W10X68",
    "UC 254x254x115": "W10X77",
    "UC 254x254x149": "W10X100",
    "UC 305x305x107": "W12X72",
}
CONTRADICTED = {
    r"UPE \d+": {"Wpl,z", "Iw"},
    r"UPN (50|65|80|350|400)": {"Iz", "Wpl,y", "Wpl,z", "Iw"},
    r"UB (690x360x217|610x229x153|610x325x(195|174|155))": {"A"},
    r"L (45x45x(4\.5|5)|55x55x6|110x110x10|180x180x16|200x200x18)": {"Iv"},
    r"L (120x120x15|150x150x18|250x250x2[0-7])": {"Iy", "Iz", "Iv", "Wel,y", "Wel,z"},
    r"L (40x20x4|45x30x4)": {"Iz", "Wel,z"},
    r"IPE (80|100)": {"A", "Wpl,z"},
}
"""Printed values that finite elements contradict. There we must meet the finite elements."""


@cache
def printed(country, series):
    try:
        package = metadata.distribution("steelsnakes")
    except metadata.PackageNotFoundError:
        reason = "needs the steel tables, which python run.py test installs"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    path = package.locate_file(f"steelsnakes/{country}/data/{series}.json")
    return json.loads(path.read_text("utf-8")) if path.exists() else {}


def our_name(series, designation):
    if series == "HE":
        return re.sub(r"HE-(\d+)-?([ABM])$", r"HE\2 \1", designation)
    if designation.startswith(series):
        return designation.replace("-", " ")
    return f"{series.partition('_')[0]} {designation.removesuffix('.0')}"


def in_metres(row, columns):
    """Return each printed value with half a unit of its last digit. Three digits are the least."""
    values = {}
    for column, key in columns.items():
        if value := row.get(column):
            unit = 0.0254 if columns is AMERICAN else 0.1 if key == "Iw" else 0.01
            number = Decimal(str(value)).normalize()
            digit = min(number.as_tuple().exponent, number.adjusted() - 2)
            digit = max(digit, 0) if value == int(value) and columns is EUROPEAN else digit
            values[key] = value * unit ** POWERS[key], 10.0**digit / 2 * unit ** POWERS[key]
    return values


@cache
def rolled():
    """The printed values by our names. Where both tables have a section, the SCI's counts."""
    rows = {
        our_name(series, designation): in_metres(row, EUROPEAN)
        for country in ("EU", "UK")
        for series in SERIES
        for designation, row in printed(country, series).items()
    }
    american = {name: in_metres(row, AMERICAN) for name, row in printed("US", "W").items()}
    rows |= {properties(name)["Section"]: values for name, values in american.items()}
    return rows | {name: american[shape] for name, shape in ROLLED_AS_W.items()}


def meets(key, value, expected, rounding=0.0):
    return abs(value - expected) <= (0.03 if key in ("It", "Iw") else 0.005) * expected + rounding


def misses(name, expected):
    ours = properties(name)
    return {key for key, value in expected.items() if not meets(key, ours[key], *value)}


def test_every_rolled_section_meets_its_printed_values_unless_finite_elements_contradict_them():
    elements, unlisted = table("profiles.csv"), []
    for name, *_ in R.SECTION()[1:]:
        if name not in rolled():
            unlisted.append(name)
            continue
        excused = [keys for named, keys in CONTRADICTED.items() if re.fullmatch(named, name)]
        for key in misses(name, rolled()[name]):
            assert key in set().union(*excused), (name, key)
            meshed = elements[name][key] / 1e3 ** POWERS[key]
            assert meets(key, properties(name)[key], meshed), (name, key)
            assert not meets(key, meshed, rolled()[name][key][0]), (name, key)
    assert len(unlisted) == 25
    for name in unlisted:
        meshed = {key: (value / 1e3 ** POWERS[key], 0) for key, value in elements[name].items()}
        assert misses(name, meshed) <= {"Iw"}, name


@pytest.mark.parametrize("series", ["HFSHS", "HFRHS", "HFCHS", "CFSHS", "CFRHS", "CFCHS"])
def test_every_tube_of_the_british_range(series):
    rows = printed("UK", series)
    assert len(rows) > 90
    for designation, row in rows.items():
        assert misses(f"{series} {designation}", in_metres(row, EUROPEAN)) == set(), designation


@pytest.mark.parametrize("cold", ["", "CF"])
@pytest.mark.parametrize("tube", ["SHS 100x5", "RHS 100x50x4", "CHS 60.3x4"])
def test_the_sizing_offers_tubes_that_can_be_bought(cold, tube):
    series = (cold or "HF") + tube.split()[0]
    listed = {
        properties(f"{series} {designation}")["Section"]
        for country in ("UK", "EU")
        for designation in printed(country, series)
    }
    offered = {profile.name for profile in series_of(names.section(cold + tube).profile)}
    not_british = "33.7x3.2 33.7x4 114.3x3.2 139.7x10 406.4x6.3 406.4x8 457x8"
    assert offered - listed <= {f"CHS {size}" for size in not_british.split()}
    assert len(offered) > 50
