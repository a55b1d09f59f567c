"""Points on 0...1 at which a smooth function stands for its polynomial."""

from functools import cache
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.profile import gauss


class Points(NamedTuple):
    places: Array
    to_series: Array
    """From the values to the factors of Chebyshev's polynomials."""
    to_integral: Array
    """From the values to the series of their integral from 0."""
    integrals: Array
    """From the values to those of that integral."""
    weights: Array


def chebyshev(share: Array, count: int) -> Array:
    """Return the values of Chebyshev's polynomials, as [polynomial, place]."""
    t = 2 * np.clip(share, 0.0, 1.0) - 1
    rows = [np.ones(len(t)), t]
    while len(rows) < count:
        rows.append(2 * t * rows[-1] - rows[-2])
    return np.array(rows)


@cache
def points(count: int, with_ends: bool) -> Points:
    """Return Chebyshev's points with the ends, or else Gauss's."""
    from numpy.polynomial.chebyshev import chebint

    places = (1 - np.cos(np.linspace(0, np.pi, count))) / 2 if with_ends else gauss(count)[0]
    to_series = np.linalg.inv(chebyshev(places, count).T)
    to_integral = chebint(to_series, lbnd=-1, scl=0.5)
    integrals = chebyshev(places, count + 1).T @ to_integral
    integrals[0] *= not with_ends
    return Points(places, to_series, to_integral, integrals, to_integral.sum(0))
