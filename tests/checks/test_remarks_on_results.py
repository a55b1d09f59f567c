"""What the verdict says of results, on structures with closed forms."""

import math
import re

import pytest

from tests.reading.typed import job, typed
from tests.sheets import R
from xl_rahmen.checks import results, verdict
from xl_rahmen.frame.checks import residuals

EULER = math.pi**2 * 2e4 / (2 * 5) ** 2
COLUMN = "Member|From|To|I|E; c|1|2|1e-4|2e8", "Node|x|y|Support; 1|0|0|fixed; 2|0|5"
CASES = typed("Case|Action; G|permanent; Q|imposed A")


def said(*arguments):
    return [" ".join(filter(None, row[1:])) for row in R.VERDICT(*arguments)[1:]]


def pressed(*shares):
    """The column under the cases G and Q, each a share of its critical load."""
    rows = [f"{case}|point|2|{share * EULER}" for case, share in zip("GQ", shares, strict=False)]
    return job(*COLUMN, "; ".join(["Case|Type|Node|Value", *rows]))


@pytest.mark.parametrize(
    ("factor", "fate"),
    [
        (9.99, "first order is not enough"),
        (1.01, "first order is not enough"),
        (0.99, "the structure buckles under this load"),
    ],
)
def test_a_low_critical_factor(factor, fate):
    assert said(*pressed(1 / factor)) == [
        f'case "G" its critical factor is {factor}, below 10, so {fate}; calculate it as II: G'
    ]


def test_nothing_is_said_above_ten_in_second_order_in_tension_or_without_a_real_modulus():
    assert said(*pressed(1 / 10.01)) == said(*pressed(0.5), "II: G") == said(*pressed(-5)) == []
    members, nodes, loads = pressed(0.5)
    assert said([row[:-1] for row in members], nodes, loads) == []


def places(remarks):
    return [re.match('case "(.*?)"', remark)[1] for remark in remarks]


def test_which_combinations_are_judged():
    tables = pressed(0.2, 0.3)
    assert places(said(*tables)) == places(said(*tables, "Q")) == ["G", "Q"]
    assert places(said(*tables, "G + Q")) == ["G + Q"]
    assert places(said(*pressed(0.2), "G")) == ["G"]
    assert places(said(*tables, None, CASES)) == ["1.35*G + 1.5*Q (Q: node 2)"]
    assert places(said(*tables, "Q", CASES, "characteristic")) == ["1*G + 1*Q (Q: node 2)"]
    assert places(said(*tables, "G", CASES, "characteristic")) == ["G", "1*G + 1*Q (Q: node 2)"]
    assert places(said(*tables, "G + Q", CASES, "characteristic")) == ["G + Q"]


@pytest.mark.parametrize("action", ["snow", "wind", "temperature"])
def test_no_variable_case_is_judged_without_the_permanent_ones(action):
    cases = typed(f"Case|Action; G|permanent; Q|{action}")
    assert places(said(*pressed(0.2, 0.3), "Q", cases)) == ["1.35*G + 1.5*Q"]


def test_what_is_not_worked_out_is_said(monkeypatch):
    assert said(*pressed(0.01, 0.01), None, CASES[:2])[0].startswith("no design values – cases:")
    monkeypatch.setattr(results, "MOST_MEMBERS", 1)
    assert said(*pressed(0.02)) == []
    monkeypatch.setattr(results, "MOST_MEMBERS", 0)
    assert "the critical factor is not worked out" in said(*pressed(0.02))[0]


@pytest.mark.parametrize(
    ("kind", "note", "load", "named"),
    [
        ("truss", "", 9, 'members "a", "b"'),
        ("truss", "#ok", 9, 'member "a"'),
        ("truss", "", -9, None),
        ("compression", "", 9, 'members "a", "b"'),
    ],
)
def test_compressed_bars_without_an_inertia(kind, note, load, named):
    tables = job(
        f"Member|From|To|Type|A|E|Note; a|1|2|{kind}|0.01|2e8; b|2|3|{kind}|0.01|2e8|{note}",
        "Node|x|y|Support; 1|0|0|pinned; 2|4|3; 3|8|0|pinned",
        f"Case|Type|Node|Value; G|point|2|{load}",
    )
    remarks = [remark.partition(": compressed, but without an I")[0] for remark in said(*tables)]
    assert remarks == ([f'case "G" {named}'] if named else [])


@pytest.mark.parametrize(("place", "pull"), [(1, None), (1.3, None), (2, 100)])
def test_soil_in_tension_under_a_rigid_footing(place, pull):
    """The pressure is P/l·(1 ± 6e/l), which stays positive within the middle third."""
    loads = f"Case|Type|Member|Value|Start; G|point|1|100|{place}"
    remarks = said(*job("Length|I|E|Bedding; 2|1|3e7|100", "Node|Support; 0|free; 1|free", loads))
    pulls = re.findall(r'pull on member "1", by up to ([\d.]+);', " ".join(remarks))
    assert list(map(float, pulls)) == ([pytest.approx(pull, rel=1e-3)] if pull else [])


def test_forces_out_of_balance_are_an_alarm(monkeypatch):
    def spoiled(solution):
        solution.reactions[...] += 0.01
        return residuals(solution)

    monkeypatch.setattr(verdict, "residuals", spoiled)
    assert "equilibrium fails in case G" in said(*pressed(0.0123))[0]


def test_a_checked_bar_does_not_lower_the_critical_factor_of_the_whole():
    """Its own Euler load of 3,623 kN is 5.4 times the design load."""
    tables = job(
        "Member|From|To|Section|Material|Hinge|Lcr z; c|1|2|HEB 300|S355|both|4",
        "Node|x|y|Support; 1|0|0|pinned; 2|0|12|u",
        "Case|Type|Node|Value; G|point|2|500",
    )
    assert said(*tables, None, CASES[:2]) == []
