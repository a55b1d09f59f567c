"""The stated limits of envelopes: the work that is counted, and the memory that is kept."""

import pytest

from tests.reading.typed import typed
from tests.sheets import R, beam, column, point, refusal, table, uniform
from xl_rahmen.analysis import cache
from xl_rahmen.envelopes import combinations, shares
from xl_rahmen.reading.job import read_job
from xl_rahmen.traffic import places

SPANS = beam(4, 5, 6, E=3e7, I=0.002)
AT_NODES = [{"Case": "Q", "Type": "moment", "Node": node, "Value": 1} for node in (1, 2)]
LOADS = table(uniform(2, Case="G"), uniform(3, Case="Q"), *AT_NODES)
JOB = SPANS, None, LOADS
"""Q has five shares: three members and two nodes."""
CASES = typed("Case|Action; G|permanent; Q|imposed A")
SECTIONS = 3 * 11


@pytest.fixture(autouse=True)
def empty_cache():
    cache.clear()


@pytest.mark.parametrize(
    ("function", "arguments", "work"),
    [
        ("DESIGN", (*JOB, CASES), 5 * SECTIONS),
        ("DESIGN", (beam(4, 5, 6, E=3e7, Bedding=7), None, LOADS, CASES), 5 * SECTIONS),
        ("DESIGN", (*JOB, CASES, "II: characteristic", 1, 1), 50 * 2**5 * 3),
        ("ENVELOPE", (*JOB, "G", "Q"), 5 * SECTIONS),
        ("ENVELOPE", (*JOB, "G", "Q", 1, 1), 5 * 3),
        ("COMBINATIONS", (*JOB, [["G", "Q", "G + Q", "2*G", "3*Q"]]), 5 * SECTIONS),
    ],
)
def test_work_is_load_positions_times_sections_or_members(monkeypatch, function, arguments, work):
    monkeypatch.setattr(places, "MOST_WORK", work - 1)
    assert f"points: {work:,} pairs" in refusal(function, *arguments)
    monkeypatch.setattr(places, "MOST_WORK", work)
    assert column(getattr(R, function)(*arguments), "Member")[0] == 1


def test_the_most_shares(monkeypatch):
    monkeypatch.setattr(shares, "MOST_SHARES", 5)
    assert len(R.ENVELOPE(*JOB, "G", "Q")) == 1 + SECTIONS
    monkeypatch.setattr(shares, "MOST_SHARES", 4)
    assert "it loads 5 members and nodes; the limit is 4" in refusal("ENVELOPE", *JOB, "G", "Q")


@pytest.mark.parametrize(
    ("cases", "count"),
    [
        ("G|permanent; A|wind; B|wind; C|wind", 2 * 2**3),
        ("G|permanent; A|wind|w; B|wind|w; C|wind|w", 2 * 4),
        ("G|permanent|g; H|permanent|g; A|wind|w; B|wind|w; C|wind; I|imperfection", 4 * 3 * 2),
    ],
)
def test_the_most_combinations(monkeypatch, cases, count):
    cases = typed(f"Case|Action|Group; {cases}")
    monkeypatch.setattr(combinations, "MOST_COMBINATIONS", count)
    assert len(R.COMBINE(cases)) == 1 + count
    monkeypatch.setattr(combinations, "MOST_COMBINATIONS", count - 1)
    assert f"more than {count - 1} combinations" in refusal("COMBINE", cases)


@pytest.mark.parametrize("block", [1, 2 * SECTIONS])
def test_shares_may_be_solved_in_blocks_of_any_size(monkeypatch, block):
    at_once = R.DESIGN(*JOB, CASES)
    cache.clear()
    monkeypatch.setattr(shares, "_BLOCK", block)
    for row, expected in zip(R.DESIGN(*JOB, CASES), at_once, strict=True):
        assert row == pytest.approx(expected)


@pytest.mark.parametrize(("count", "intervals"), [(59, 40), (60, 40), (61, 20)])
def test_governing_values_are_sought_among_so_many_intervals(count, intervals):
    """On simple spans a point load at 0.05 moves the peak from 0.5 to 0.475 of the span."""
    loads = table(uniform(1, Case="G"), point(5, 1, 0.5, Case="G"))
    members = beam(*[10] * count, Hinge="both")
    peak = column(R.DESIGN_MEMBERS(members, None, loads, CASES[:2]), "x max M")[0]
    assert round(peak, 9) in {40: [4.75], 20: [4.5, 5]}[intervals]


@pytest.mark.parametrize(
    ("function", "arguments", "weight"),
    [
        ("REACTIONS", ("G",), 11),
        ("REACTIONS", ("II: G",), 5 * 11),
        ("DESIGN", ([*CASES, ["P", "wind"]],), 11 + SECTIONS),
        ("MODES", ("G",), 8 * 11),
        ("BUCKLING", ("P",), 8 * 11),
    ],
)
def test_a_kept_result_weighs_its_members_loads_and_sections(function, arguments, weight):
    pushed = {"Case": "P", "Type": "point", "Node": 3, "Value": 1, "Direction": "left"}
    loads = table(uniform(2, Case="G"), uniform(3, Case="Q"), AT_NODES[0], pushed)
    assert read_job(SPANS, None, loads).weight == 3 + 8
    before = cache._weight
    getattr(R, function)(SPANS, None, loads, *arguments)
    assert cache._weight - before == weight


def test_so_do_the_limits_under_a_vehicle():
    R.MOVING_LOAD(SPANS, None, "LM1")
    assert cache._weight == 3 + 3 + SECTIONS
