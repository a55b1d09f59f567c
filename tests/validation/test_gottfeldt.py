"""H. Gottfeldt, Einflußlinien für räumlich gekrümmte Stahlbrücken, Der Stahlbau 6 (1933)."""

import math

import numpy as np
import pytest

from tests.sheets import R, block, by_id, close, column, refusal
from xl_rahmen.curved.bridge import Bridge

SHAPE = 0.05, 75, 80
CHORD = 2 * math.sin(0.025) * np.array([75, 80])


def lines(spans, quantity, place, radius, shape=SHAPE):
    return block(R.CURVED_INFLUENCE(spans, *shape, quantity, place, radius)).T


def test_beispiel_1():
    rows = by_id(R.CURVED_FORCES(8, *SHAPE))
    close([rows[0]["A inner"], rows[0]["A outer"]], [1.173, 2.827], 0, 6e-4)
    close([rows[4]["M inner"], rows[4]["M outer"]], [7.02, 24.51], 0, 6e-3)
    close(
        lines(8, "A", 0, 77.5)[:, 1:8],
        [
            [0.352, 0.237, 0.153, 0.092, 0.052, 0.026, 0.011],
            [0.523, 0.513, 0.472, 0.408, 0.323, 0.224, 0.114],
        ],
        0,
        1e-3,
    )
    close(
        column(R.CURVED_APPROXIMATION(8, *SHAPE), "Approximate"),
        [1.174, 2.826, 15.5 * 0.4833, 15.5 * 1.5167],
        0,
        1e-3,
    )


@pytest.mark.parametrize(
    ("n", "angle", "r", "outer", "r0"), [(8, 0.05, 75, 80, 75.5), (13, 0.17, 20, 26, 27)]
)
def test_closed_forms_and_difference_equations(n, angle, r, outer, r0):
    b, k, shape = outer - r, np.arange(n + 1), (angle, r, outer)
    chord = 2 * math.sin(angle / 2) * np.array([r, outer])
    wave, straight = np.sin((n - k) * angle) / math.sin(n * angle), (n - k) / n
    # (12)
    close(
        lines(n, "A", 0, r0, shape),
        [(outer * straight - r0 * wave) / b, (r0 * wave - r * straight) / b],
    )
    m = 3
    step = (math.sin(m * angle) - math.sin((m - 1) * angle)) / math.sin(angle)
    # (13)
    close(lines(n, "Q", m, r0, shape)[0, m:], ((outer * straight - r0 * wave * step) / b)[m:])
    # (14)
    closed = chord[1] / b * (r0 * wave * math.sin(m * angle) / math.sin(angle) - r * m * straight)
    close(lines(n, "M", m, r0, shape)[1, m:], closed[m:])

    # (1) and (2), solved directly with M = Δ²M = 0 at both ends
    second = np.eye(n - 1, k=1) + np.eye(n - 1, k=-1) - 2 * np.eye(n - 1)
    fourth = (second + (2 - 2 * math.cos(angle)) * np.eye(n - 1)) @ second
    # For the outer girder (2) needs r′, as (9) and (14) show; the scan has r in both lines.
    for girder, share, radius in ((0, (outer - r0) / b, -r), (1, (r0 - r) / b, outer)):
        load_terms = -share * second + chord.prod() / (b * radius) * np.eye(n - 1)
        moments = np.linalg.solve(fourth, load_terms * chord[girder])
        close(lines(n, "M", m, r0, shape)[girder, 1:-1], moments[m - 1])


def test_the_straight_limit_keeps_its_digits():
    radius = 2.0**40
    found = lines([8, 8], "M", 8, radius + 1, (4 / radius, radius, radius + 4))
    x = np.arange(9) / 8
    close(found[:, :9], np.outer([0.75, 0.25], -32 * x * (1 - x * x) / 4), 1e-9)


GERBER = [
    ["Frame", "Type"],
    [-24, "support"],
    [-16, "hinge"],
    [-12, "support"],
    [-4, "hinge"],
    [0, "support"],
    [12, "support"],
    [16, "hinge"],
    [24, "support"],
    [28, "hinge"],
    [36, "support"],
]


def test_beispiel_2_cantilevers_with_suspended_spans():
    def at(quantity, place, radius):
        return dict(zip(range(-24, 37), lines(GERBER, quantity, place, radius).T, strict=True))

    for k in (-4, 3, 12, 16):  # (30), (33)
        wave = math.sin((12 - k) * 0.05)
        close(
            at("A", 0, 75.5)[k],
            [16 - 4 * k / 3 - 26.743 * wave, -15 + 1.25 * k + 26.743 * wave],
            0,
            1e-3,
        )
    close(
        at("M", 2, 79.5)[7],
        [50 - 210.922 * math.sin(0.25), -50 + 224.983 * math.sin(0.25)],
        0,
        0.01,
    )
    inner, outer = lines(8, "A", 0, 75.5)[:, 3]  # the suspended span, loaded at cross-frame 31
    hinge = np.array([-0.347 * inner + 0.163 * outer, -0.153 * inner - 0.663 * outer])  # (29)
    close(at("A", 0, 75.5)[31], [[-0.056, 0.296], [-0.278, -0.630]] @ hinge, 0, 1e-3)  # (31)
    assert at("M", 2, 75.5)[31][0] == pytest.approx([-0.468, 2.167] @ hinge, abs=3e-3)  # (34)


def test_a_free_cantilever():
    spans = [["Frame", "Type"], [0, "support"], [8, "support"], [11, "free"]]
    ratio = math.sin(-3 * 0.05) / math.sin(0.05)
    # (16)
    close(
        lines(spans, "M", 8, 77.5)[:, 11],
        CHORD / 5 * [-3 * 80 - 77.5 * ratio, 77.5 * ratio + 3 * 75],
    )


POST = 4 * (CHORD[0] / 75) ** 2 / 3 / 0.5  # (35): α = β = 1, γ = 0, δ = ε = 2.5
FIVE_SPANS = [
    ["Frame", "Type", "J inner", "J outer", "Jv inner", "Jv outer", "h"],
    [0, "support", *(CHORD / 6).tolist(), POST, POST, 4],
]
FIVE_SPANS += [[frame, "support"] for frame in range(8, 41, 8)]


def test_tafel_1():
    rows = R.CURVED_UNIT_MOMENTS(FIVE_SPANS, *SHAPE)
    printed = {
        "M inner for I": [0, -0.075, -0.155, -0.244, -0.347, -0.470, -0.617, -0.792, -1],
        "M inner for I'": [0, 0.050, 0.095, 0.131, 0.153, 0.155, 0.133, 0.083, 0],
        "M outer for I": [0, -0.054, -0.102, -0.140, -0.163, -0.165, -0.142, -0.089, 0],
        "M outer for I'": [0, -0.179, -0.352, -0.515, -0.663, -0.790, -0.892, -0.964, -1],
    }
    for title, values in printed.items():
        close(column(rows, title)[:17], values + values[-2::-1], 0, 7e-4)


def test_tafeln_3_and_4():
    equations = R.CURVED_EQUATIONS(FIVE_SPANS, *SHAPE)
    assert equations[0] == ["", "I", "I'", "II", "II'", "III", "III'", "IV", "IV'", "B"]
    close(
        block(equations)[2:4, :8],
        [
            [5.102, 1.488, 26.372, 3.095, 5.102, 1.488, 0, 0],
            [1.488, 15.186, 3.095, 49.193, 1.488, 15.186, 0, 0],
        ],
        0,
        0.03,
    )
    printed = [
        [39.707, -2.218, -7.856, -0.137, 1.566, 0.220, -0.304, -0.096],
        [-2.218, 22.885, -0.137, -7.816, 0.220, 2.660, -0.096, -0.822],
    ]
    close(1000 * block(R.CONJUGATE(equations))[:2], printed, 0, 0.04)
    forces = by_id(R.CURVED_FORCES(FIVE_SPANS, *SHAPE))
    close(column(R.SOLVE(equations), "B")[:2], [-forces[8]["M inner"], -forces[8]["M outer"]])


def test_tafel_5():
    close(
        lines(8, "M", 4, 75)[:, 1:5],
        [[1.304, 2.681, 4.196, 5.930], [0.610, 1.141, 1.524, 1.675]],
        0,
        0.012,
    )
    close(
        lines(8, "M", 4, 80)[:, 1:5],
        [[-0.610, -1.141, -1.524, -1.675], [2.651, 5.217, 7.626, 9.787]],
        0,
        0.012,
    )


@pytest.mark.parametrize(
    ("radius", "printed"),
    [
        (
            75,
            [
                [-38.043, -57.888, -64.321, -61.070, -51.018, -36.373, -18.856],
                [-6.113, -11.065, -14.341, -15.368, -14.061, -10.628, -5.771],
            ],
        ),
        (
            80,
            [
                [-5.835, -10.824, -14.088, -15.170, -13.946, -10.648, -5.736],
                [-85.531, -142.881, -172.027, -174.414, -152.725, -113.067, -60.028],
            ],
        ),
    ],
)
def test_tafeln_6_and_7(radius, printed):
    loads = [["Case", "Frame", "Value"], *([k, 8 + k, 1] for k in range(1, 8))]
    terms = block(R.CURVED_EQUATIONS(FIVE_SPANS, *SHAPE, loads, radius))[:4, 8:]
    close(terms, np.vstack((printed, np.fliplr(printed))), 0.004)  # he multiplies rounded figures


def test_the_influence_line_of_beispiel_3():
    close(lines(FIVE_SPANS, "M", 8, 75)[0, [1, 2, 9]], [-0.74, -1.42, -1.35], 0, 0.007)


def test_the_reactions_balance_the_load_in_space():
    rows = R.CURVED_FORCES([6, 9, 5], *SHAPE, [["Frame", "Value", "Radius"], [9, 1, 79]])
    turn = np.exp(0.05j * column(rows, "Frame"))
    inner, outer = column(rows, "A inner"), column(rows, "A outer")
    assert (inner + outer).sum() == pytest.approx(1)
    assert (75 * inner + 80 * outer) @ turn == pytest.approx(79 * turn[9])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((8, 0.05, -75, 80), "inner: is -75, but must be greater than 0"),
        ((8, 0.05, 80, 75), "outer: the radius 75 must be greater"),
        ((8, 3, 75, 80), "in radians"),
        ((8, *SHAPE, 1, -77), "radius: is -77"),
        (([["Frame", "Type"], [0, "support"], [4, "hinge"], [8, "support"]], *SHAPE), "mechanism"),
        (([["Frame", "Type"], [0, "support"], [1, "free"]], *SHAPE), "mechanism"),
        ((2.5, *SHAPE), "whole number"),
    ],
)
def test_bad_input(arguments, message):
    assert message in refusal("CURVED_FORCES", *arguments)


def test_the_reactions_balance_the_loads():
    rows = by_id(R.CURVED_EQUILIBRIUM([[8, 6]], *SHAPE, 2, 77))
    forces, angles = np.array([1, *[2] * 13, 1]), 0.05 * np.arange(15)
    expected = [28, 77 * forces @ np.sin(angles), 77 * forces @ np.cos(angles)]
    for title in ("Loads", "Reactions"):
        close([row[title] for row in rows.values()], expected)
    assert {row["Result"] for row in rows.values()} == {"ok"}


def test_wrong_reactions_fail_the_check(monkeypatch):
    right = Bridge.forces
    monkeypatch.setattr(Bridge, "forces", lambda bridge, loads: right(bridge, loads[::-1]))
    rows = by_id(R.CURVED_EQUILIBRIUM(8, *SHAPE, 2, 76))
    assert [row["Result"] == "ok" for row in rows.values()] == [True, False, False]
