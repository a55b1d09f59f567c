"""Chosen patterns against all of them, where the choice is hard."""

import pytest

from tests.chosen_patterns import frame
from tests.sheets import R, column
from xl_rahmen.analysis import cache
from xl_rahmen.envelopes import chosen


def test_the_sway_that_governs_an_axial_force_depends_on_the_pattern(monkeypatch):
    """Without trying each sway turned round, one member's N in this frame is 0.5 % short."""
    tables = frame(12, "sway")
    some = R.DESIGN_MEMBERS(*tables, "II: ULS")
    monkeypatch.setattr(chosen, "ALL_SOLVED", 10**5)
    cache.clear()
    every = R.DESIGN_MEMBERS(*tables, "II: ULS")
    cache.clear()
    assert "Note" in some[0]
    assert "Note" not in every[0]
    for key in ("max N", "min N"):
        assert column(some, key) == pytest.approx(column(every, key), rel=1e-6)
