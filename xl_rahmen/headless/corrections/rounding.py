"""The rounding family. Excel rounds the 15 digits that it shows, so 2.3 is a multiple of 0.1."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import require, shown

_WIDE = Context(prec=800)


def rounded(value: float, digits: int, way: str = ROUND_HALF_UP) -> Decimal:
    unit = Decimal(1).scaleb(-max(-400, min(digits, 400)))
    return Decimal(f"{value:.15g}").quantize(unit, way, _WIDE)


corrects("ROUND", "n i")(lambda value, digits: float(rounded(value, digits)))
corrects("ROUNDUP", "n i")(lambda value, digits: float(rounded(value, digits, ROUND_UP)))
corrects("ROUNDDOWN TRUNC", "n i")(
    lambda value, digits=0: float(rounded(value, digits, ROUND_DOWN))
)
corrects("INT", "n")(lambda value: math.floor(value if value.is_integer() else shown(value)))
corrects("QUOTIENT", "N N")(lambda value, divisor: math.trunc(value / divisor))


def _multiple(value: float, step: float, way: Callable[[float], int]) -> float:
    return shown(way(shown(value / step)) * step) if value and step else 0.0


@corrects("CEILING", "n n")
def _ceiling(value: float, step: float) -> float:
    require(not step < 0 < value, x.NUM)
    return _multiple(value, step, math.ceil)


@corrects("FLOOR", "n n")
def _floor(value: float, step: float) -> float:
    require(not step < 0 < value, x.NUM)
    require(step or not value, x.DIV)
    return _multiple(value, step, math.floor)


@corrects("CEILING.MATH CEILING.PRECISE ISO.CEILING", "n n? n")
def _ceiling_math(value: float, step: float = 1.0, outwards: float = 0.0) -> float:
    return _multiple(value, abs(step), math.floor if outwards and value < 0 else math.ceil)


@corrects("FLOOR.MATH FLOOR.PRECISE", "n n? n")
def _floor_math(value: float, step: float = 1.0, inwards: float = 0.0) -> float:
    return _multiple(value, abs(step), math.ceil if inwards and value < 0 else math.floor)


@corrects("MROUND", "N N")
def _mround(value: float, step: float) -> float:
    """Round to a multiple. Unlike other rounding, the quotient's last bit decides a half."""
    require(value * step >= 0, x.NUM)
    return shown(math.floor(value / step + 0.5) * step) if step else 0.0


corrects("EVEN", "n")(lambda value: math.copysign(_multiple(abs(value), 2, math.ceil), value))


@corrects("ODD", "n")
def _odd(value: float) -> float:
    integer = math.ceil(shown(abs(value))) | 1
    return -integer if value < 0 else integer


@corrects("MOD", "n n")
def _mod(value: float, divisor: float) -> float:
    require(abs(value / divisor) < 1.1259e12, x.NUM)
    return value % divisor
