"""K. Beyer, Die Statik im Stahlbetonbau (1956), §28."""

import math

import numpy as np
import pytest

from tests.sheets import R, block, close, column, refusal


def typed(matrix, loads, names):
    return [
        ["A·x = B", *names, "δ0"],
        *(
            [name, *row, load]
            for name, row, load in zip(names, np.array(matrix).tolist(), loads, strict=True)
        ),
    ]


def test_the_conjugate_matrix_of_the_two_bay_hall():
    hall = typed(
        [[13.506, 4.964, 0], [4.964, 5.826, 0], [0, 0, 33.580]],
        [-138.57, -86.017, 0],
        ["X1", "X2", "X3"],
    )
    close(
        block(R.CONJUGATE(hall)),
        [[0.10780, -0.09185, 0], [-0.09185, 0.24990, 0], [0, 0, 0.02978]],
        0,
        1e-5,
    )
    close(column(R.SOLVE(hall), "δ0"), [-7.037, -8.769, 0], 0, 0.002)


def cooling_tower(loads):
    """24 unknowns, repeating every second one round the ring."""
    matrix = np.zeros((24, 24))
    for i in range(24):
        row = (
            [6.489, 1.25097, -3.64435, -1.25097, 0.66484]
            if i % 2 == 0
            else [7.6, 1.25097, -3.66562, -1.25097]
        )
        for offset, value in enumerate(row):
            matrix[i, (i + offset) % 24] = matrix[(i + offset) % 24, i] = value
    return typed(matrix, [loads.get(i, 0) for i in range(24)], [x(i) for i in range(24)])


def x(index):
    return f"X{index % 24 or 24}"


TOWER = cooling_tower({0: -5.796, 1: -0.777, 23: -0.777, 2: 2.898, 22: 2.898})
TWO_AXES = [[x(k), x(12 - k), x(12 + k), x(-k)] for k in range(7)]


def test_the_cooling_tower_about_two_axes():
    both = block(R.SPLIT(TOWER, TWO_AXES, "U")) / 4
    close(both[:3], [
        [3.24450, 1.25097, -3.64435, -1.25097, 0.66484, 0, 0, -1.449],
        [1.25097, 3.93438, 0, -3.66562, -1.25097, 0, 0, -0.3885],
        [-3.64435, 0, 7.15384, 1.25097, -3.64435, -1.25097, 0.66484, 1.449],
    ], 0, 1e-5)  # fmt: skip
    close(
        block(R.SPLIT(TOWER, TWO_AXES, "Y")).diagonal() / 4,
        [3.2445, 3.93438, 7.15384, 7.6, 5.82416, 11.26562],
        0,
        1e-5,
    )
    close(
        block(R.SPLIT(TOWER, TWO_AXES, "Z")).diagonal() / 4,
        [11.26562, 5.82416, 7.6, 7.15384, 3.93438, 3.2445],
        0,
        1e-5,
    )
    # The last term is printed as 11,22562, against the 11,26562 that his text derives.
    close(
        block(R.SPLIT(TOWER, TWO_AXES, "V")).diagonal() / 4,
        [11.26562, 5.82416, 7.6, 5.82416, 11.26562],
        0,
        1e-5,
    )


@pytest.mark.parametrize(
    ("groups", "symmetry", "largest"),
    [
        ([[x(k), x(-k)] for k in range(1, 12)], None, 13),
        (TWO_AXES, "mirror", 7),
        ([[x(first + 2 * k) for k in range(12)] for first in (0, 1)], "cyclic", 4),
    ],
)
def test_the_parts_add_up_to_the_full_solution(groups, symmetry, largest):
    tower = cooling_tower({i: math.sin(i * i) for i in range(24)})
    parts = R.SPLIT_PARTS(tower, groups, symmetry)
    close(column(parts, "Sum"), column(R.SOLVE(tower), "δ0"))
    assert (
        max(len(R.SPLIT(tower, groups, part, symmetry)) - 1 for part in parts[0][1:-2]) == largest
    )


def test_an_unknown_on_the_axis_joins_its_part():
    matrix = [[5, 1, 2, 3], [1, 5, 2, -3], [2, 2, 7, 0], [3, -3, 0, 9]]
    split = R.SPLIT(typed(matrix, [4, 2, 1, 1], ["A", "R", "U", "V"]), [["A", "R"]])
    assert split[0][1:5] == ["(A+R)/2", "U", "(A-R)/2", "V"]
    # (362)
    close(block(split), [[12, 4, 0, 0, 6], [4, 7, 0, 0, 1], [0, 0, 8, 6, 2], [0, 0, 6, 9, 1]])


def test_a_table_without_the_symmetry_is_refused():
    assert "lacks this symmetry" in refusal("SPLIT", [[4, 1, 1], [1, 5, 2]], [[1, 2]])
    assert 'no unknown "X9"' in refusal("SPLIT", [[4, 1, 1], [1, 4, 2]], [["x1", "X9"]])
