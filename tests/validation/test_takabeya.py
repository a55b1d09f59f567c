"""F. Takabeya, Rahmentafeln (1930): Beispiele I to VI, the tank, and the moment tables."""

import numpy as np
import pytest

from tests.sheets import R, block, by_id, close, column, records, refusal, table, uniform


def storeys(bays, heights, beams, columns, feet=None):
    """Members and nodes from grids of ξ = J / l."""
    shape = (
        bays,
        heights,
        (np.array(beams) * bays + np.zeros((len(heights), 1))).tolist(),
        (np.array(columns) * np.c_[heights] + np.zeros(len(bays) + 1)).tolist(),
    )
    return R.STOREY_MEMBERS(*shape), R.STOREY_NODES(*shape, feet), shape


def end_moments(rows):
    found = {}
    for row in records(rows):
        found[row["From"], row["To"]], found[row["To"], row["From"]] = row["M from"], row["M to"]
    return found


def rounds(equations, count=None):
    return np.array([row[1:-3] for row in R.ITERATION(equations, count)[1:]])


def test_beispiel_1():
    members, nodes, shape = storeys([1] * 4, [1, 1], 3, [[3], [2]])
    half = R.EQUATIONS(
        members, nodes, R.STOREY_LOADS(*shape, 36), None, None, "symmetric", "Takabeya"
    )
    assert half[0] == ["A·x = B", "φ1", "φ2", "φ3", "φ4", "G"]
    # Tabelle XVIII
    close(block(half), [[16, 3, 0, 2, 3], [3, 22, 2, 0, 0], [0, 2, 16, 3, 0], [2, 0, 3, 10, 3]])
    printed = [
        [0.143, 0, 0, 0.2],
        [0.163, -0.0222, -0.0348, 0.278],
        [0.157, -0.0182, -0.0498, 0.284],
        [0.155, -0.0166, -0.0512, 0.284],
    ]
    close(rounds(half, 3), printed, 0, 7e-4)  # Tabelle XX


@pytest.mark.parametrize(
    ("feet", "diagonal", "solution", "moments"),
    [
        ("fixed", [5.5, 7, 6.25], [24.1, -2.40, 0.271], [-115.7, 164.5, 48.2]),
        ("pinned", [5, 6.5, 5.75], [26.63, -2.89, 0.36], [-112.2, 165.6, 40.0]),
    ],
    ids=["Beispiel II", "Beispiel III"],
)
def test_beispiele_2_and_3(feet, diagonal, solution, moments):
    members, nodes, shape = storeys([1] * 5, [1] * 6, 0.75, 1, feet)
    loads = R.STOREY_LOADS(*shape, 150 * 12)
    half = R.EQUATIONS(members, nodes, loads, None, None, "symmetric", "Takabeya")
    close(block(half).diagonal()[[0, 1, 2, 15, 16, 17]], [*diagonal, 4.25, 5, 3.5])
    steps = rounds(half)
    close(steps[-1][[0, 1, 2, 17]], [*solution, 39.5], 0, 0.07)
    if feet == "fixed":
        close(steps[:2, [0, 5, 17]], [[20.7, 18.2, 28.6], [24.0, 19.8, 38.6]], 0, 0.15)
    found = end_moments(R.END_MOMENTS(members, nodes, loads))
    close([found[1, 2], found[2, 1], found[1, "I"]], moments, 0, 0.2)


def test_beispiel_4():
    members, nodes, shape = storeys([600] * 3, [500] * 3, 0.75, 1)
    half = R.EQUATIONS(
        members, nodes, R.STOREY_LOADS(*shape, None, 2), None, None, "antimetric", "Takabeya"
    )
    assert half[0][1:] == ["φ1", "φ2", "φ3", "φ4", "φ5", "φ6", "μ1", "μ2", "μ3", "W"]
    # Tabelle XXIX
    close(block(half).diagonal(), [5.5, 7.75, 7.75, 5.5, 3.5, 5.75, 4 / 3, 4 / 3, 4 / 3])
    close(block(half)[7], [1, 1, 1, 1, 0, 0, 0, 4 / 3, 0, -1000 / 3])
    steps = rounds(half)
    close(steps[0], [192, 146, 104, 132, 55, 38, -590, -803, -288], 0, 3)  # Tabelle XXX
    close(steps[1], [209, 146, 104.5, 136, 35.3, 27.4, -644, -697, -352], 0, 3)
    close(steps[6], [192.5, 135, 99.5, 130, 61.2, 39.8, -620, -667, -373], 0, 1.5)


def test_beispiel_5():
    members, nodes, _ = storeys(
        [500, 600], [400, 400], [[0.8, 0.7], [0.9, 0.8]], [[0.9, 1, 1], [0.8, 0.9, 0.9]]
    )
    forces = {
        "1-2": [(1, 150), (4, 300)],
        "2-3": [(3, 400)],
        "5-4": [(3, 200), (1, 500)],
        "6-5": [(1, 100), (2, 200), (2, 400)],
    }
    loads = [
        ["Type", "Member", "Value", "Start"],
        *(["point", member, *force] for member, on_member in forces.items() for force in on_member),
    ]
    equations = R.EQUATIONS(members, nodes, loads, notation="Takabeya")
    # Tabelle XXXIII
    close(block(equations).diagonal(), [5.0, 6.8, 5.2, 3.4, 5.2, 3.4, 1.93, 1.73], 0, 0.004)
    close(column(equations, "B"), [265.5, -186.2, -266.7, -202.8, 40.6, 240, 0, 0], 0, 0.05)
    close(rounds(equations)[-1], [43.05, -35.02, -44.65, -55.64, 9.63, 52.97, 21.2, 21], 0, 0.3)


def test_beispiel_6_the_tower():
    beams = [[1] * 6] * 3 + [[0, 1, 1, 1, 1, 0]] * 4 + [[0, 0, 1, 1, 0, 0]] * 3
    columns = [[1] * 7] * 3 + [[0, *[1] * 5, 0]] * 4 + [[0, 0, 1, 1, 1, 0, 0]] * 3
    members, nodes, shape = storeys([1] * 6, [1] * 10, beams, columns)
    loads = R.STOREY_LOADS(*shape, [[12]] * 3 + [[8]] * 4 + [[6]] * 3)
    steps = rounds(R.EQUATIONS(members, nodes, loads, None, None, "symmetric", "Takabeya"))
    printed = [
        0.1526,
        -0.01874,
        0.0024,
        -0.00055,
        -0.00507,
        0.1029,
        0.2350,
        -0.0430,
        0.0071,
        -0.0132,
    ]
    printed += [
        0.1067,
        0.0827,
        -0.00813,
        -0.00438,
        0.07207,
        0.1559,
        -0.0289,
        0.0796,
        0.0514,
        0.11215,
    ]
    close(steps[-1], printed, 0, 2e-4)  # Tabelle XXXVI
    close(steps[0][[0, 5, 6, 10, 17, 19]], [0.125, 0.111, 0.167, 0.074, 0.063, 0.1], 0, 6e-4)


def test_the_closed_tank():
    """Seven cells of 2.8 x 4 with ξ = 1, the first under 0.3 t/m from within; moments in t·cm."""
    nodes = [
        {"Node": f"{i}{side}", "x": 280 * i, "y": 400 * (not side), "Support": "pinned"}
        for side in ("", "'")
        for i in range(1, 9)
    ]
    members = [
        {"From": f"{i}{side}", "To": f"{i + 1}{side}", "I": 280}
        for side in ("", "'")
        for i in range(1, 8)
    ]
    members += [{"From": str(i), "To": f"{i}'", "I": 400} for i in range(1, 9)]
    loads = table(
        *(
            uniform(0.003, member, Direction=way)
            for member, way in (
                ("1-2", "up"),
                ("1'-2'", "down"),
                ("1-1'", "left"),
                ("2-2'", "right"),
            )
        )
    )
    half = R.EQUATIONS(table(*members), table(*nodes), loads, None, None, "symmetric", "Takabeya")
    close(block(half).diagonal(), [3, 5, 5, 5, 5, 5, 5, 3])  # Tabelle XLII
    # He draws the lower wall, so his rotations are the opposite of those of the upper one.
    close(
        rounds(half)[-1] / -20.4,
        [-0.433, 0.299, -0.062, 0.013, -0.0027, 0.00056, -0.00012, 0.00004],
        0,
        6e-4,
    )
    found = end_moments(R.END_MOMENTS(table(*members), table(*nodes), loads))
    close(
        [found["1'", "2'"], found["2'", "1'"], found["2'", "3'"], found["3'", "2'"]],
        [-31.2, 23.0, 10.9, 3.6],
        0,
        0.07,
    )


@pytest.mark.parametrize(
    ("floor", "printed"),
    [
        (1, [-0.6717, 0.3516, 1.1291, -1.0431]),
        (2, [-0.0557, -0.0629, -0.0169, 0.0129]),
        (3, [0.0097, 0.0114, 0.0023, -0.0030]),
    ],
    ids=["Momententabelle 58", "Momententabelle 57", "Momententabelle 56"],
)
def test_moment_tables_for_vertical_loads(floor, printed):
    found = end_moments(R.STOREY_MOMENTS(5, 5, "vertical", floor))
    close([found[1, 2], found[1, "I"], found[2, 1], found[2, 3]], printed, 0, 4e-4)


def test_momententabelle_95_for_wind():
    found = end_moments(R.STOREY_MOMENTS(5, 5, "wind"))
    ours = [
        found[1, 2],
        found[1, 12],
        found[1, "I"],
        found[2, 1],
        found[2, 3],
        found[2, "II"],
        found[3, "III"],
    ]
    # printed for W·h/2
    close(2 * np.array(ours), [0.85, -0.37, -0.48, 0.74, 0.64, -0.71, -0.68], 0, 0.011)


def test_twenty_storeys_by_ten_bays_in_one_formula():
    rows = R.STOREY_MOMENTS(20, 10, "horizontal")
    assert len(rows) == 421
    assert sum(row[3] + row[4] for row in rows[1:12]) == pytest.approx(-20)  # (VII)
    members, nodes, shape = storeys([1] * 10, [1] * 20, 1, 1)
    equations = R.EQUATIONS(members, nodes, R.STOREY_LOADS(*shape, None, 1), notation="Takabeya")
    solved = by_id(R.SOLVE(equations))
    close(rounds(equations)[-1], [row["W"] for row in solved.values()])
    assert end_moments(rows)["I", 1] == pytest.approx(solved["φ1"]["W"] + solved["μ1"]["W"])


def test_storey_grids_must_fit():
    assert "is 2 × 2, but the frame needs 3 × 2" in refusal(
        "STOREY_MEMBERS", [5, 5], [3, 3, 3], [[1, 1], [1, 1]], 1
    )
    assert "there is no beam here" in refusal(
        "STOREY_LOADS", [5, 5], [3, 3], [[1, 1], [1, 0]], 1, [[1, 1], [1, 1]]
    )
    assert "the limit is 100,000" in refusal("STOREY_MOMENTS", 1000, 1000, "vertical")
