"""Distances along a member, as they are typed."""

from decimal import Decimal

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.pieces import SAME_PLACE

_MOST_ROUNDING = 5e-3


def last_digit(value: float) -> float:
    """Return one unit of the last digit of a number as typed: 0.01 for 6.71, and 1 for 20."""
    exponent = Decimal(f"{value:.12g}").normalize().as_tuple().exponent
    return 10.0 ** min(int(exponent), 0)


def onto_member(x: Array, length: Array) -> tuple[Array, Array]:
    """Return the distances, with a rounded end taken as that end; and which are off."""
    share = x / length
    x = np.where(
        np.abs(share - 1) <= SAME_PLACE, length, np.where(np.abs(share) <= SAME_PLACE, 0.0, x)
    )
    for index in ((x > length) & (share <= 1 + _MOST_ROUNDING)).nonzero()[0]:
        if x[index] - length[index] < 0.999 * last_digit(x[index]):
            x[index] = length[index]
    return x, (x < 0) | (x > length)


def off_member(x: float, length: float) -> str:
    return f"{x:.6g} is off the member, which runs from 0 to {length:.6g}"
