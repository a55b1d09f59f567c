"""Guldan's equation tables in all their forms, and his numerical examples of the elimination."""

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
    point,
    records,
    refusal,
    supports,
    table,
    uniform,
)


def test_the_storey_equation_of_the_design_note():
    """Four columns of k = 4, 5, 6, 3 and l = 3.5 under 4 + 2 give D = 108 and S = 21."""
    shape = [5, 5, 5], [3.5, 3.5], 0.01, [[k * 3.5e-3 for k in (4, 5, 6, 3)]]
    tables = R.STOREY_MEMBERS(*shape), R.STOREY_NODES(*shape), R.STOREY_LOADS(*shape, None, [4, 2])
    row = by_id(R.EQUATIONS(*tables))["ψI"]
    close([row[key] for key in ("φ1", "φ2", "φ3", "φ4", "ψI", "W")], [12, 15, 18, 9, 108, 21])
    terms = {row["Term"]: row for row in records(R.EQUATION_TERMS(*tables))}
    assert [terms["DI"][key] for key in ("Rule", "Numbers")] == ["6Σk", "6·(4 + 5 + 6 + 3)"]
    assert terms["SI"]["Value"] == pytest.approx(21)


def test_zahlenbeispiel_2_written_out():
    tables = cases.tables("guldan-02")
    close(
        column(R.MEMBER_VALUES(*tables[:2]), "k"),
        [2.25, 2.70, 2.25, 1.49, 2.18, 1.49, 1.60, 2.13],
        0.002,
    )
    terms = by_id(R.LOAD_TERMS(*tables))["4-5"]
    close([terms["𝔐 from"], terms["𝔐 to"]], [-24.81, 27.17], 0.002)
    numbers = {row["Term"]: row["Numbers"] for row in records(R.EQUATION_TERMS(*tables))}
    assert (numbers["d4"], numbers["s5"]) == ("2·(2.25 + 1.4881 + 1.6)", "27.193 − 18")
    close(column(R.SOLVE(R.EQUATIONS(*tables)), "g"), [2.41, -0.58, -1.43], 0.003)


@pytest.mark.parametrize("name", cases.NAMES)
def test_the_written_numbers_give_the_value(name):
    def evaluate(text):
        return eval(text.replace("·", "*").replace("−", "-").replace("²", "**2"))  # our own text

    tables = cases.tables(name)
    for rows, key in (
        (R.EQUATION_TERMS(*tables, "all"), "Value"),
        (R.MOMENT_TERMS(*tables, "all"), "M"),
    ):
        written = [row for row in records(rows) if row["Numbers"] != "cantilever"]
        close([evaluate(row["Numbers"]) for row in written], [row[key] for row in written], 2e-3)


def test_temperature_terms_of_zahlenbeispiel_8():
    terms = by_id(R.LOAD_TERMS(*cases.tables("guldan-08"), "temperature"))
    close(
        [terms[member]["𝔐 to"] for member in ("1-5", "2-6", "3-7", "4-8", "5-6", "7-8")],
        [0, -1.85, -5.27, -10.85, 2.57, -2.03],
        0.001,
    )


def test_gleichungstabellen_5a_and_5b():
    tables, scale = cases.tables("guldan-05"), 10 / (2 * 0.0006666666667)
    symmetric, antimetric = (
        R.EQUATIONS(*tables, None, scale, kind) for kind in ("symmetric", "antimetric")
    )
    assert symmetric[0] == ["", "φ1", "φ2", "φ3", "p"]
    close(block(symmetric), [[7.33, 2, 0, 0], [2, 11.33, 2, -0.55], [0, 2, 7.33, 0.55]], 5e-4)
    assert antimetric[0] == ["", "φ1", "φ2", "φ3", "φ4", "φ5", "φ6", "p"]
    printed = [
        [7.33, 2, 0, 1.667, 0, 0, 0],
        [2, 11.33, 2, 0, 1.667, 0, -0.55],
        [0, 2, 7.33, 0, 0, 1.667, 0.55],
        [1.667, 0, 0, 5.33, 1, 0, 0],
        [0, 1.667, 0, 1, 7.33, 1, 0.55],
        [0, 0, 1.667, 0, 1, 5.33, -0.55],
    ]
    close(block(antimetric), printed, 5e-4)


def vierendeel(panels=4, right="roller", **top):
    nodes = [
        {"Node": f"{level}{i}", "x": 3 * i, "y": 2 * (level == "o")}
        for i in range(panels + 1)
        for level in "uo"
    ]
    nodes[0]["Support"], nodes[-2]["Support"] = "pinned", right
    common = {"E": 1e7, "alpha": 1e-5, "h": 0.5}
    members = [
        {"From": f"{level}{i}", "To": f"{level}{i + 1}", "I": 0.006} | common
        for i in range(panels)
        for level in "uo"
    ]
    members += [{"From": f"u{i}", "To": f"o{i}", "I": 0.002} | common for i in range(panels + 1)]
    members[1] |= top
    return table(*members), table(*nodes)


def test_a_vierendeel_girder_takes_delta_and_its_symmetric_half_psi():
    loads = table(uniform(2, "o0-o1"), {"Type": "point", "Node": "o2", "Value": 8})
    assert R.EQUATIONS(*vierendeel(), loads)[0][11:-1] == ["ψI", "δu1", "δu2", "δu3"]
    half = by_id(R.EQUATIONS(*vierendeel(), loads, None, None, "symmetric"))
    assert list(half)[4:] == ["ψI", "ψII"]
    # (54): D = 6Σk over the two chords; (55): S is the panel's shear times its length.
    close(
        [half["ψI"]["ψI"], half["ψII"]["ψII"], half["ψI"]["B"], half["ψII"]["B"]],
        [24, 24, (4 + 1.5) * 3, 4 * 3],
    )
    assert R.EQUATIONS(*vierendeel(), loads, notation="psi")[0][11:-1] == [
        "ψI",
        "ψII",
        "ψIII",
        "ψIV",
    ]


@pytest.mark.parametrize("panels", [3, 4])
@pytest.mark.parametrize(
    "load",
    [
        point(5, "o0-o1", 1),
        uniform(3, "u0-o0", Direction="right"),
        {"Type": "temperature", "Member": "o0-o1", "Value": 20},
        {"Type": "settlement", "Node": "u0", "Value": 0.01},
    ],
)
def test_the_symmetric_and_antimetric_parts_add_up(panels, load):
    tables = *vierendeel(panels), table(load)
    whole = by_id(R.SOLVE(R.EQUATIONS(*tables)))
    parts = [
        by_id(R.SOLVE(R.EQUATIONS(*tables, symmetry=kind))) for kind in ("symmetric", "antimetric")
    ]
    assert len(parts[0]) + len(parts[1]) == len(whole)
    names = [name for name in parts[1] if name.startswith("φ")]
    close(
        [sum(part[name]["B"] for part in parts if name in part) for name in names],
        [whole[name]["B"] for name in names],
        1e-9,
    )


def test_even_warming_has_no_antimetric_part():
    shape = [6], [4], 0.01, 0.005
    members = [
        [*row, "alpha" if row[0] == "Member" else 1e-5] for row in R.STOREY_MEMBERS(*shape, 3e7)
    ]
    loads = table({"Type": "temperature", "Member": "all", "Value": 30})
    assert not column(
        R.EQUATIONS(members, R.STOREY_NODES(*shape), loads, symmetry="antimetric"), "B"
    ).any()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"I": 0.007}, "differs in section"),
        ({"Hinge": "to"}, "differs in hinges"),
        ({"Lambda_to": 0.2, "n_to": 0.5}, "differs in section or haunches"),
    ],
)
def test_an_unsymmetric_structure_names_the_member(change, cause):
    message = refusal("EQUATIONS", *vierendeel(**change), table(uniform(1)), symmetry="symmetric")
    assert '"o0-o1"' in message
    assert cause in message


def test_unsymmetric_geometry_and_supports():
    assert 'member "1" has no mirror image' in refusal(
        "EQUATIONS", beam(4, 5), None, table(uniform(1)), symmetry="symmetric"
    )
    for kinds in (("fixed", "roller", "roller"), ("roller", "roller", "free")):
        assert "not symmetric about x = 4" in refusal(
            "EQUATIONS", beam(4, 4), supports(*kinds), table(uniform(1)), symmetry="symmetric"
        )


def test_three_moment_equations_of_zahlenbeispiele_18_and_19():
    close(block(R.THREE_MOMENT(*cases.tables("guldan-18"))), [[25.0, 68.36, -28.35]], 1e-4)
    assert by_id(R.THREE_MOMENT(*cases.tables("guldan-19")))["M2"]["M2"] == pytest.approx(
        2.388, rel=0.005
    )


@pytest.mark.parametrize(
    "kinds",
    [
        ("fixed", "roller", "roller", "roller", "free"),
        ("free", "pinned", "w phi", "roller", "w phi"),
    ],
)
def test_three_moment_equations_end_at_the_direct_solution(kinds):
    members = beam(2, 5, 6, 3, I=[1, 2, 3, 1], E=1e4, h=0.5, alpha=1e-4, Lambda_to=0.3, n_to=0.2)
    loads = table(
        uniform(2),
        point(5, 4, 3),
        point(3, 1, 0),
        {"Type": "gradient", "Member": 2, "Value": 10},
        {"Type": "settlement", "Node": 2, "Value": 0.01},
        {"Type": "moment", "Node": "1; 3", "Value": 4},
    )
    tables = members, supports(*kinds), loads
    solved = R.SOLVE(R.THREE_MOMENT(*tables))[1:]
    assert len(solved) == 3 + (kinds[0] == "free")
    for label, moment in solved:
        node = int(label[1])
        place = (node + 1, 0) if node == 0 or label.endswith("right") else (node, members[node][0])
        assert moment == pytest.approx(R.VALUE(*tables, "M", *place))


@pytest.mark.parametrize(
    "structure",
    [
        (beam(4, 4, E=1), [["Node", "kw"], [1, 5]]),
        (beam(4, 4, Hinge=["to", None]), None),
        vierendeel(),
        (beam(4, 4), supports("fixed", "free", "fixed")),
    ],
)
def test_three_moment_equations_point_to_the_general_table(structure):
    assert refusal("THREE_MOMENT", *structure, table(uniform(1))).endswith("use RAHMEN_EQUATIONS")


_ = None
TAFEL_29A = [
    [26.5, 2.15, 3.4, 1.92, -6.84, 42.3],
    [_, 32.4, 2.88, 3.05, -5.75, 26.5],
    [_, _, 38.8, 2.85, -7.05, -5.4],
    [_, _, _, 29.1, -4.9, -52.6],
    [_, _, _, _, 54.0, 15.7],
]
TAFEL_31A = [
    [62.14, 7.46, 4.48, -2.04, -9.86, 51.4],
    [5.27, 49.35, 4.08, -3.56, -2.19, -38.1],
    [3.46, 5.03, 35.64, 3.15, -2.22, 17.2],
    [1.94, 3.72, 4.08, 28.76, -1.77, -4.6],
    [-2.16, -4.38, 3.55, 10.14, 44.18, -28.8],
]
LINES_29A = {
    6: [-0.175, -0.276, -0.156, 0.555, -3.43],
    9: [-1.765, 10.91],
    10: [32.22, 2.60, 2.89, -5.19, 23.07],
    12: [-0.259, 0.466, -2.07],
    14: [38.15, 2.37, -5.75, -12.69],
    17: [28.55, -3.58, -56.95],
    18: [-0.449, -7.14],
    19: [50.08, 21.28],
}
LINES_30A = {
    3: LINES_29A[6],
    4: LINES_29A[10],
    8: LINES_29A[14],
    11: LINES_29A[12],
    13: LINES_29A[17],
    15: LINES_29A[9],
    19: LINES_29A[19],
}
LINES_31A = {
    7: [-0.415, -0.249, 0.114, 0.549, -2.86],
    10: [48.72, 3.70, -3.39, -1.35, -42.46],
    13: [0.313, -0.287, -0.114, -3.59],
    14: [35.04, 3.59, -1.54, 18.37],
    17: [28.69, -1.20, -5.09],
    18: [0.392, 1.66],
    19: [44.29, -31.05],
}


@pytest.mark.parametrize(
    ("typed", "muster", "printed", "last"),
    [
        (TAFEL_29A, "I", LINES_29A, [-0.425, 1.942, 0.148, -0.971, -1.787]),
        (TAFEL_29A, 2, LINES_30A, [-0.425, 1.942]),
        (TAFEL_31A, None, LINES_31A, [0.701, 0.207, -0.515]),
    ],
)
def test_tafeln_29a_to_31a(typed, muster, printed, last):
    rows = R.ELIMINATION(typed, muster)
    for number, values in printed.items():
        assert rows[number][0] == number
        close([cell for cell in rows[number][4:10] if cell != ""], values, 0, 0.016)
    close(column(rows, "B")[19:][: len(last)], last, 0, 0.002)
    assert [row["Check"] for row in records(rows) if row["Check"] != ""] == [0] * 10
    assert rows[19][3] == (
        "(V) = (14) + (15) + (16) + (17) + (18)"
        if muster == 2
        else "(V) = (5) + (9) + (13) + (16) + (18)"
    )
    np.testing.assert_allclose(column(rows, "B")[:18:-1], column(R.SOLVE(typed), "B"))
