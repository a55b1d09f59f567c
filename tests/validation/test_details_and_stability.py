"""Frames with every column, against an independent solver with elements of degree 16."""

import json
from collections import defaultdict
from pathlib import Path

import pytest

from tests.sheets import R, close, column

FILES = sorted((Path(__file__).parents[1] / "data/tables").glob("*.json"))


@pytest.mark.usefixtures("each_solver")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_reference_frame(path):
    case = json.loads(path.read_text(encoding="utf-8"))
    tables, pairs = (case["members"], case["nodes"], case["loads"]), defaultdict(list)
    for quantity, place, at, load_case, value in case["expected"]:
        pairs[quantity, load_case].append((R.VALUE(*tables, quantity, place, at, load_case), value))
    for (_, load_case), found in pairs.items():
        close(*zip(*found, strict=True), 1e-6)
        assert {row[-1] for row in R.EQUILIBRIUM(*tables, load_case)[1:]} == {"ok"}
    for key, function, title in (
        ("buckling", R.BUCKLING, "Factor"),
        ("frequencies", R.MODES, "Frequency"),
    ):
        for load_case, values in case.get(key, {}).items():
            assert column(function(*tables, load_case, 3), title) == pytest.approx(values, rel=1e-6)


def test_all_twenty_are_there():
    assert len(FILES) == 20
