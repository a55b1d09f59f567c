"""Every hand method ends at the direct solution, and refuses what it cannot show."""

import numpy as np
import pytest

from tests import cases
from tests.sheets import (
    R,
    beam,
    block,
    by_id,
    close,
    column,
    records,
    refusal,
    supports,
    table,
    uniform,
)
from xl_rahmen.schemes import direct


@pytest.mark.parametrize("name", cases.NAMES)
@pytest.mark.parametrize("muster", [1, 2, 3])
def test_elimination(name, muster):
    equations = R.EQUATIONS(*cases.tables(name))
    size, rows = len(equations) - 1, R.ELIMINATION(equations, muster)
    direct = np.linalg.solve(block(equations)[:, :size], -block(equations)[:, size:])
    close([row[4 + size : -2] for row in rows[: -size - 1 : -1]], direct, 1e-8)
    assert not column(rows, "Check").any()


@pytest.mark.parametrize("name", [name for name in cases.NAMES if name.startswith("guldan")])
def test_iteration(name):
    equations = R.EQUATIONS(*cases.tables(name), "all")
    rows = R.ITERATION(equations)
    assert rows[-1][-1] == "converged"
    close(rows[-1][1:-3], column(R.SOLVE(equations), "all"))
    assert rows[-1][-3] < 1e-8 * np.abs(column(equations, "all")).max()


def test_an_iteration_that_does_not_converge_says_so():
    assert "does not converge" in R.ITERATION([[1, 3, 1], [2, 1, 5]])[-1][-1]
    assert "does not converge within" in R.ITERATION([[1, 0.99999, 1], [0.99999, 1, 5]])[-1][-1]
    assert R.ITERATION([[3, 1, 1], [1, 2, 5]], 2)[-1][-1] == "not yet converged"


@pytest.mark.parametrize("name", [name for name in cases.NAMES if name != "mixed-09"])
def test_distribution(name):
    tables = cases.tables(name)
    nodes, members, *_, final = R.DISTRIBUTION(*tables, "all")
    direct = [
        R.VALUE(*tables, "end moment", member, node, "all")
        for node, member in zip(nodes[1:], members[1:], strict=True)
        if member
    ]
    assert final[0] == "End moment"
    close(final[1 : len(direct) + 1], direct, 1e-7)


def test_the_first_round_of_a_distribution_by_hand():
    rows = {
        row[0]: row[1:]
        for row in R.DISTRIBUTION(
            beam(4, 6), supports("fixed", "roller", "fixed"), table(uniform(12))
        )
    }
    assert rows["Distribution factor"] == ["", pytest.approx(0.6), pytest.approx(0.4), ""]
    close(rows["Carry-over factor"], [0.5] * 4)
    close(rows["Fixed-end moment"], [-16, 16, -36, 36])
    assert rows["Carry-over 1"] == [pytest.approx(6), "", "", pytest.approx(4)]
    close(rows["End moment"], [-10, 28, -28, 40])


def test_the_carry_over_factors_of_a_haunched_member():
    """Tafel 5 at λ = 1, n = 0.2: a1 = 13.55, a2 = 6.05, b = 4.51."""
    rows = R.DISTRIBUTION(beam(4, Lambda_from=1, n_from=0.2), None, table(uniform(1)))
    close(rows[4][1:], [4.51 / 13.55, 4.51 / 6.05], 0.003)


def test_tables_too_large_to_read_are_refused():
    long = beam(*[4] * 600), None, table(uniform(1))
    assert "shown for 500 at most" in refusal("EQUATIONS", *long)
    assert "shown for 500 at most" in refusal("THREE_MOMENT", *long)
    assert "shown for 100 at most" in refusal("DISTRIBUTION", *long)
    assert "shown for 60 at most" in refusal("ELIMINATION", R.EQUATIONS(beam(*[4] * 70), *long[1:]))
    shape = [5], [3] * 13, 1, 1
    tall = R.STOREY_MEMBERS(*shape), R.STOREY_NODES(*shape), R.STOREY_LOADS(*shape, 1)
    assert "shown for 12 at most" in refusal("DISTRIBUTION", *tall)


FORMS = {
    "bare": [[4, 1, -6], [1, 3, -7]],
    "upper triangle": [[4, 1, -6], [None, 3, -7]],
    "header only": [["a", "b", "g"], [4, 1, -6], [1, 3, -7]],
    "names only": [["a", 4, 1, -6], ["b", "", 3, -7]],
    "numbered": [[None, 1, 2, "g"], [1, 4, 1, -6], [2, 1, 3, -7]],
    "rows in another order": [["", "a", "b", "g"], ["b", 1, 3, -7], ["a", 4, 1, -6]],
    "padded, with a title": [
        ["Table 2", "", "", "", ""],
        ["", "a", "b", "g", ""],
        ["a", "+4,0", 1, "− 6", ""],
        ["b", "—", 3, -7, ""],
        [""] * 5,
    ],
    "loads on the right": [["A·x = B", "a", "b", "g"], ["a", 4, 1, 6], ["b", 1, 3, 7]],
}


@pytest.mark.parametrize("form", FORMS)
def test_typed_tables(form):
    close([row[1] for row in R.SOLVE(FORMS[form])[1:]], [1, 2])


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ([[1, 2, 1], [2, 4, 1]], "singular"),
        ([[4, 1], [1, 3]], "and one of load terms"),
        ([[4, 1, 1], [1, "3x", 1]], 'table row 2, column 2: "3x" is not a number'),
        ([["", "φ1", "φ2", "g"], ["φ1", 4, 1, -6]], 'column "φ2" has no equation'),
        ([[4, None, 1], [1, 3, 1]], "the upper triangle is empty"),
    ],
)
def test_faulty_tables(typed, message):
    assert message in refusal("SOLVE", typed)


def test_elimination_refuses_what_its_muster_cannot_do():
    assert "use III" in refusal("ELIMINATION", [[4, 1, 1], [2, 3, 1]], "I")
    assert "reorder the equations" in refusal("ELIMINATION", [[0, 1, 1], [2, 3, 1]])


def test_the_legend_of_unknowns():
    legend = by_id(R.UNKNOWNS(*cases.tables("guldan-07")[:2]))
    assert legend["ΔII"]["Meaning"] == "sway between the ends of member 6-8, counter-clockwise"
    hinged = records(R.UNKNOWNS(beam(4, 4, Hinge=["to", None]), supports("fixed", "free", "fixed")))
    assert [row["Unknown"] for row in hinged] == ["φ1", "φ1(1)", "δ1"]


def test_the_solution_check_puts_the_unknowns_back(monkeypatch):
    typed = [["", "X1", "X2", "B"], ["X1", 2, 1, -4], ["X2", 1, 3, -7]]
    rows = R.SOLUTION_CHECK(typed)
    close([row[2:4] for row in rows[1:]], [[4, -4], [7, -7]])
    assert [row[4] for row in rows[1:]] == ["ok", "ok"]
    monkeypatch.setattr(direct, "solve", lambda _: np.array([[0.5], [3.0]]))
    assert [row[4] == "ok" for row in R.SOLUTION_CHECK(typed)[1:]] == [True, False]
