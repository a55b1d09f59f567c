import doctest
from pathlib import Path

import pytest

import xl_rahmen.api
from udfs.rahmen import RAHMEN_J
from xl_rahmen import Frame, Haunch, Load, Member, Node, RahmenError


def test_the_docstring():
    assert doctest.testmod(xl_rahmen.api) == (0, 3)


def test_a_two_hinged_portal():
    members = [Member("a", 1, 2, I=1), Member("b", 2, 3, I=1), Member("c", 4, 3, I=1)]
    nodes = [Node(1, 0, 0, "pinned"), Node(2, 0, 4), Node(3, 4, 4), Node(4, 4, 0, "pinned")]
    solution = Frame(members, nodes).solve([Load("line", 10, member="b", case="G")], "2*G")
    assert solution.end_moments["b"]["M from"] == pytest.approx(-20 * 16 / 20)  # ql²/4(2k + 3)
    assert solution.extremes["b"]["max M"] == pytest.approx(40 - 16)
    assert solution.diagram("b", 2)["Q"] == pytest.approx([40, 0, -40])


def test_a_rigid_haunch_and_a_step():
    def tip(**section):
        return (
            Frame.beam([3], {0: "fixed", 1: "free"}, I=1, **section)
            .solve([Load("point", 3, node=1)])
            .displacements[1]["w"]
        )

    assert tip(haunch_from=Haunch(1 / 3, 0)) == pytest.approx(8)
    assert tip(steps=[(0, 1, 2)]) == pytest.approx(8 + 19 / 2)


def test_an_influence_line_and_an_error():
    assert Frame.beam([4], I=1).influence("RV", 0, points=2)["η"] == pytest.approx([1, 0.5, 0])
    with pytest.raises(RahmenError, match="zero length or less"):
        Frame.beam([-4], I=1).solve([Load("line", 1, member=1)])
    assert RAHMEN_J(12, 1) == 1


def test_the_manuals_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(Path(__file__).parents[2])
    exec(Path("docs/commands.md").read_text("utf-8").split("```python")[1].split("```")[0], {})
    _, errors, variants = capsys.readouterr().out.splitlines()
    assert errors == "[]"
    assert variants.count("'ok'") == 2
    assert "None" not in variants
