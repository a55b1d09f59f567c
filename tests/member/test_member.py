"""One member, against closed forms and adaptive quadrature."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from tests.sheets import R, beam, close, point, supports, table, uniform


def test_prismatic_values():
    close(R.STIFFNESS(5, 10), [[8, 8, 4]])
    close(R.FLEXIBILITY(6, 2), [[1, 1, 0.5]])
    close(R.FIXED_END(6, 2), [[-6, 6]])
    close(R.END_ROTATIONS(6, 3, 2), [[6, 6]])


def test_rectangle_and_t_beam():
    assert R.J(0.3, 0.8) == pytest.approx(0.0128)
    # Web 2 x 8 and flange 10 x 2: the centroid lies 29/9 below the top.
    about_top = 10 * 2**3 / 3 + 2 * (10**3 - 2**3) / 3
    assert R.J(2, 10, 10, 2) == pytest.approx(about_top - 36 * (29 / 9) ** 2)


def weight(x, power, lambda_from, n_from, lambda_to, n_to):
    for reach, share, n in ((x, lambda_from, n_from), (1 - x, lambda_to, n_to)):
        if reach < share:
            return (1 + (n ** (-1 / 3) - 1) * (1 - reach / share) ** power) ** -3 if n else 0.0
    return 1.0


@pytest.mark.parametrize("shape", ["straight", "parabolic"])
@pytest.mark.parametrize(
    "ends",
    [
        (1, 0.005, 0, 1),
        (0, 1, 1, 0.005),
        (0.5, 0.005, 0.5, 1e-6),
        (0.3, 0, 0.2, 0.1),
        (0.4, 50, 0.1, 2),
        (1, 1 - 1e-7, 0, 1),
        (1, 1e4, 0, 1),
    ],
)
def test_integrals_reach_1e_9(shape, ends):
    power, (a, b) = 1 + (shape == "parabolic"), (0.15, 0.8)

    def simple_moment(x):  # q from 3 to 1 over a...b, P = 2 at 0.6, a couple of 0.5 at 0.25
        def of_point(at):
            return min(x, at) * (1 - max(x, at))

        line = quad(
            lambda at: (3 - 2 * (at - a) / (b - a)) * of_point(at), a, b, points=[min(max(x, a), b)]
        )[0]
        return line + 2 * of_point(0.6) + 0.5 * ((x > 0.25) - x)

    def integral(function):
        breaks = [ends[0], 1 - ends[2], a, b, 0.6, 0.25]
        return quad(
            lambda x: function(x) * weight(x, power, *ends),
            0,
            1,
            points=breaks,
            epsabs=0,
            epsrel=1e-12,
            limit=200,
        )[0]

    alpha1, alpha2, beta = map(
        integral, (lambda x: (1 - x) ** 2, lambda x: x * x, lambda x: x * (1 - x))
    )
    rotations = [
        integral(lambda x: simple_moment(x) * (1 - x)),
        integral(lambda x: simple_moment(x) * x),
    ]
    stiffness = np.linalg.inv([[alpha1, -beta], [-beta, alpha2]])
    loads = table(
        uniform(3, None, Value_2=1, Start=a, End=b),
        point(2, None, 0.6),
        {"Type": "moment", "Value": 0.5, "Start": 0.25},
    )
    for ours, expected in (
        (R.FLEXIBILITY(1, 1, shape, *ends), [alpha1, alpha2, beta]),
        (R.STIFFNESS(1, 1, shape, *ends), [*stiffness.diagonal(), stiffness[0, 1]]),
        (R.END_ROTATIONS(1, 1, loads, shape, *ends), rotations),
        (R.FIXED_END(1, loads, shape, *ends), stiffness @ [-rotations[0], rotations[1]]),
    ):
        np.testing.assert_allclose(ours[0], expected, rtol=1e-9)


def test_wedge_in_closed_form():
    """Depth 1 + c·x over the whole length: ∫ x² / (1 + cx)³ dx."""
    c = 0.005 ** (-1 / 3) - 1
    exact = (math.log(1 + c) + 2 / (1 + c) - 1 / (2 * (1 + c) ** 2) - 1.5) / c**3
    assert R.FLEXIBILITY(1, 1, "straight", 1, 0.005)[0][0] == pytest.approx(exact, rel=1e-12)


def test_stepped_cantilever():
    members = table({"Member": 1, "Length": 4, "I": 2}, {"Member": 1, "Start": 0, "End": 1, "I": 6})
    tip = R.VALUE(members, supports("fixed", "free"), table(point(1, 1, 4)), "w", 1)
    assert tip == pytest.approx(3**3 / 3 / 2 + (4**3 - 3**3) / 3 / 6)


def test_haunch_by_length_and_depth_is_the_same_as_by_lambda_and_n():
    tail = supports("fixed", "fixed"), table(uniform(1))
    by_size = table(
        {"Length": 8, "b": 0.3, "h": 0.5, "Haunch_length_to": 2, "Haunch_depth_to": 1.0}
    )
    close(
        R.END_MOMENTS(by_size, *tail)[1][3:5], R.FIXED_END(8, 1, "straight", 0, 1, 0.25, 0.125)[0]
    )


def test_area_grows_with_the_depth_of_a_haunch():
    members = beam(2, E=5, A=3, Lambda_from=1, n_from=1 / 8)
    pull = table(point(7, 1, 2, Direction="axial"))
    assert R.VALUE(members, supports("fixed", "free"), pull, "u", 1) == pytest.approx(
        7 * 2 / 15 * math.log(2)
    )


def test_temperature_and_gradient_on_a_stretch():
    members, nodes = beam(4, E=1, h=0.5, alpha=1e-3), supports("fixed", "free")
    loads = table(
        *(
            {"Type": kind, "Member": 1, "Value": 10, "Start": 1, "End": 2}
            for kind in ("temperature", "gradient")
        )
    )
    close(R.DISPLACEMENTS(members, nodes, loads)[2][1:], [0.01, -0.02 * 2.5, -0.02])
