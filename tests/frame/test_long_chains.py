"""Arches of many sloping members that keep their length."""

import numpy as np
import pytest

from tests.random_frames import sample
from tests.sheets import R, block, close, refusal, table, uniform
from xl_rahmen.analysis import cache
from xl_rahmen.frame import constraints


def arch(pieces, feet="pinned", hinges=()):
    """A parabola of span 40 and rise 8, with I·cos constant."""
    x = np.linspace(0, 40, pieces + 1)
    y = 0.02 * x * (40 - x)
    inertia = np.hypot(np.diff(x), np.diff(y)) / np.diff(x)
    members = [[n, n, n + 1, value] for n, value in enumerate(inertia.tolist())]
    nodes = [
        [n, x[n].item(), y[n].item(), None if 0 < n < pieces else feet, n in hinges]
        for n in range(pieces + 1)
    ]
    return [["Member", "From", "To", "I"], *members], [
        ["Node", "x", "y", "Support", "Hinge"],
        *nodes,
    ]


def test_an_arch_of_3000_pieces_has_the_thrust_of_the_parabola():
    tables = *arch(3000), table({"Type": "point", "Node": 1500, "Value": 10})
    assert R.VALUE(*tables, "RH", 0) == pytest.approx(25 * 10 * 40 / (128 * 8), rel=1e-6)
    assert {row[-1] for row in R.EQUILIBRIUM(*tables)[1:]} == {"ok"}


def test_a_three_hinged_arch_follows_from_statics_and_a_fourth_hinge_is_refused():
    loads = table(uniform(3, "0..499", Direction="down projected"))
    assert R.VALUE(*arch(1000, hinges=[500]), loads, "RH", 0) == pytest.approx(37.5, rel=1e-7)
    assert "mechanism" in refusal("REACTIONS", *arch(1000, hinges=[300, 700]), loads)


@pytest.mark.parametrize("seed", range(12))
def test_both_ways_of_keeping_lengths_agree(seed, monkeypatch):
    tables = (
        sample(seed, elastic=0).tables() if seed else (*arch(12, "fixed"), table(uniform(1, 3)))
    )
    results = []
    for terms in (10**9, -(10**9)):
        monkeypatch.setattr(constraints, "_TERMS", terms)
        cache.clear()
        results.append(block(R.END_MOMENTS(*tables, "all"), 3))
    cache.clear()
    close(*results, 1e-8)
