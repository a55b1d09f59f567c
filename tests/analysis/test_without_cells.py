"""A job is built from objects, solved, enveloped and judged without a table."""

import math

import numpy as np
import pytest

from tests.reading.typed import job as tables
from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.structure import Structure
from xl_rahmen.analysis.theory import Order
from xl_rahmen.checks.basis import Basis
from xl_rahmen.checks.judgement import Judgement
from xl_rahmen.checks.verdict import judge
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.envelopes.design import design_envelope
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.member.bars import Bars
from xl_rahmen.member.loading import Loads, Rows
from xl_rahmen.member.profile import Profiles
from xl_rahmen.reading.job import read_job
from xl_rahmen.standards.annexes import Code
from xl_rahmen.standards.combinations import Action
from xl_rahmen.standards.sections import Rectangle

HEIGHT, STIFFNESS, WEIGHT, WIND = 5.0, 2e4, 300.0, 2.0


@pytest.fixture
def column():
    """A cantilever column, with the weight G and the wind W at its top."""
    frame = Model(
        node_ids=["foot", "top"],
        x=np.zeros(2),
        y=np.array([0, HEIGHT]),
        held=np.array([[True] * 3, [False] * 3]),
        springs=np.zeros((2, 3)),
        member_ids=["column"],
        ends=np.array([[0], [1]]),
        hinged=np.zeros((2, 1), dtype=bool),
        cos=np.zeros(1),
        sin=np.ones(1),
        bars=Bars(Profiles(np.array([HEIGHT])), np.array([STIFFNESS]), np.array([np.inf])),
        E=np.array([2e8]),
        I=np.array([STIFFNESS / 2e8]),
        one_way=np.zeros(1),
    )
    forces = np.array([[0, WIND], [WEIGHT, 0], [0, 0]])
    nodal = Rows(np.array([1, 1]), np.array([0, 1]), np.zeros((0, 2)), forces)
    return Job(Structure(frame, [None], [None]), ["G", "W"], Loads(nodal=nodal))


def test_both_orders(column):
    rate = math.sqrt(WEIGHT / STIFFNESS)
    for order, lever in ((Order.FIRST, HEIGHT), (Order.SECOND, math.tan(rate * HEIGHT) / rate)):
        solution = column.solution(Combination("G + W", np.ones(2), order))
        assert solution.forces[0, 0] == pytest.approx(-WIND * lever)


def test_the_envelope_and_the_verdict(column):
    design = Design((Action("G", "permanent"), Action("W", "wind")))
    limits = design_envelope(column, design, None).limits(Kind.RV)
    assert limits.ravel() == pytest.approx([1.35 * WEIGHT, WEIGHT])
    (remark,) = judge(column, [], [design]).remarks
    euler = math.pi**2 * STIFFNESS / (2 * HEIGHT) ** 2
    assert f"critical factor is {euler / (1.35 * WEIGHT):.3g}, below 10" in str(remark)


def test_a_member_without_a_section_is_not_checked(column):
    basis = Basis(Code(), Combination("G + W", np.ones(2), Order.FIRST))
    judgement = Judgement.of(column, basis.without_steel(column))
    assert list(judgement.failures()) == []
    (remark,) = judgement.remarks()
    assert "not checked" in str(remark)


def test_a_job_keeps_each_members_section_and_material():
    members = "Length|Section|b|h|E; 4|IPE 300|||S235; 4|IPE 300 z|||S355; 4||0.3|0.5|C30/37"
    structure = read_job(*tables(members)).structure
    strong, weak, solid = structure.sections
    assert (strong.profile.name, strong.depth, strong.width) == ("IPE 300", 0.3, 0.15)
    assert (weak.profile.name, weak.depth, weak.width) == ("IPE 300", 0.15, 0.3)
    assert solid == Rectangle(width=0.3, depth=0.5)
    assert [material.name for material in structure.materials] == ["S235", "S355", "C30/37"]


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        ("G|point||2|9", False),
        ("G|point||2|9; I|sway|c||0.005", True),
        ("G|point||2|9; G|sway|c||0.005", False),
    ],
)
def test_a_job_knows_whether_imperfections_are_among_its_cases(loads, expected):
    members, nodes = "Member|From|To|I|E; c|1|2|1e-4|2e8", "Node|x|y|Support; 1|0|0|fixed; 2|0|5"
    job = read_job(*tables(members, nodes, f"Case|Type|Member|Node|Value; {loads}"))
    assert job.has_imperfections == expected
