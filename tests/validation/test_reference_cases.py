"""Guldan's Zahlenbeispiele and generated frames, against an independent solver and the print."""

import numpy as np
import pytest

from tests import cases
from tests.sheets import R, block, close, records

pytestmark = pytest.mark.usefixtures("each_solver")

KIND = {"end_moment": "M", "M": "M", "RM": "M", "Q": "F", "N": "F", "RH": "F", "RV": "F"}
KIND |= {"u": "shift", "w": "shift", "deflection": "shift", "phi": "angle"}


def computed(tables, name, entry):
    place = entry.get("member", entry.get("node"))
    at = entry["node"] if entry["quantity"] == "end_moment" else entry.get("x")
    if entry.get("side") == "left":
        rows = records(R.DIAGRAM(*tables, name, place))
        return next(row[entry["quantity"]] for row in rows if abs(row["x"] - at) < 1e-12)
    return R.VALUE(*tables, entry["quantity"].replace("_", " "), place, at, name)


@pytest.mark.parametrize("name", cases.NAMES)
def test_exact_and_printed_values(name):
    tables = cases.tables(name)
    for load_case in cases.read(name)["load_cases"]:
        expected = load_case["expected"]
        for entry in expected:
            kind = KIND[entry["quantity"]]
            largest = max(
                abs(other["exact"]) for other in expected if KIND[other["quantity"]] == kind
            )
            value = computed(tables, load_case["name"], entry)
            assert value == pytest.approx(entry["exact"], rel=0, abs=1e-7 * largest), entry
            if entry.get("status") == "ok":
                assert value == pytest.approx(entry["printed"], rel=0, abs=0.008 * largest), entry


@pytest.mark.parametrize("name", cases.NAMES)
def test_equilibrium_holds(name):
    rows = records(R.EQUILIBRIUM(*cases.tables(name), "all"))
    assert {row["Result"] for row in rows} == {"ok"}
    assert max(abs(row[key]) for row in rows for key in ("ΣH", "ΣV", "ΣM")) < 1e-7


@pytest.mark.parametrize("number", ["02", "07", "08", "13"])
def test_printed_gleichungstabelle(number):
    printed = cases.read(f"guldan-{number}")["equations"]
    ours = R.EQUATIONS(*cases.tables(f"guldan-{number}"))
    assert ours[0] == printed[0]
    assert [row[0] for row in ours] == [row[0] for row in printed]
    size = len(printed) - 1
    assert ((block(ours) == 0) == (block(printed) == 0)).all()
    # The book rounds k to two decimals, and reads haunched members off its charts.
    share = 0.015 if number == "13" else 0.008
    np.testing.assert_allclose(
        block(ours)[:, :size], block(printed)[:, :size], rtol=share, atol=0.004
    )
    for case in range(size, len(printed[0]) - 1):
        close(block(ours)[:, case], block(printed)[:, case], 0.005)
