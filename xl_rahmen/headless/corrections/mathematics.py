"""Functions of single numbers, with Excel's errors at the edges of their domains."""

import math
from collections.abc import Callable

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.operators import power
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Rectangle, require


def _of_one(function: Callable[[float], float], largest: float = math.inf) -> Callable[..., float]:
    def call(value: float) -> float:
        require(abs(value) < largest, x.NUM)
        return function(value)

    return call


def _inverse(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda value: 1 / function(value)


_AS_IN_PYTHON = "sqrt exp log10 asin acos atan sinh cosh tanh asinh acosh atanh degrees radians"
for _name in _AS_IN_PYTHON.split():
    corrects(_name.upper(), "n")(_of_one(getattr(math, _name)))
for _name, _other, _function in (
    ("SIN", "CSC", math.sin),
    ("COS", "SEC", math.cos),
    ("TAN", "COT", math.tan),
):
    corrects(_name, "n")(_of_one(_function, 2**27))
    corrects(_other, "n")(_of_one(_inverse(_function), 2**27))
corrects("CSCH", "n")(_of_one(lambda angle: 0.0 if abs(angle) > 709 else 1 / math.sinh(angle)))
corrects("SECH", "n")(_of_one(lambda angle: 0.0 if abs(angle) > 709 else 1 / math.cosh(angle)))
corrects("COTH", "n")(_inverse(math.tanh))
corrects("ACOT", "n")(lambda value: math.atan2(1, value))
corrects("ACOTH", "n")(lambda value: math.atanh(1 / value) if value else x.NUM)
corrects("ABS", "n")(lambda value: abs(value))
corrects("SIGN", "n")(lambda value: (value > 0) - (value < 0))
corrects("LN", "n")(lambda value: math.log(value))
corrects("PI", "")(lambda: math.pi)
corrects("SQRTPI", "N")(lambda value: math.sqrt(value * math.pi))
corrects("POWER", "n n")(power)
corrects("ATAN2", "n n")(lambda run, rise: math.atan2(rise + 0.0, run) if run or rise else x.DIV)
corrects("FACT", "n")(lambda value: math.factorial(int(value)) if 0 <= value < 171 else x.NUM)


@corrects("LOG", "n n")
def _log(value: float, base: float = 10.0) -> float:
    return math.log10(value) if base == 10 else math.log(value) / math.log(base)


def _whole_numbers(blocks: tuple[Rectangle, ...]) -> list[int]:
    require(not (blocks[0].is_direct and blocks[0][0][0] is None), x.NA)
    given = (cell for block in blocks if block != [[None]] for cell in block.flat)
    integers = list(map(x.as_strict_number, given))
    require(integers)
    require(all(0 <= number <= 2**53 for number in integers), x.NUM)
    return list(map(int, integers))


corrects("GCD", "* A")(lambda *blocks: math.gcd(*_whole_numbers(blocks)))


@corrects("LCM", "* A")
def _lcm(*blocks: Rectangle) -> int:
    integers = _whole_numbers(blocks)
    multiple = 0 if 0 in integers else 1
    for number in integers:
        require((multiple := math.lcm(multiple, number)) < 2**53, x.NUM)
    return multiple


@corrects("SERIESSUM", "N N N A")
def _series_sum(value: float, first: float, step: float, factors: Rectangle) -> float:
    terms = enumerate(x.as_strict_number(cell) for cell in factors.flat)
    return sum(factor * power(value, first + index * step) for index, factor in terms)
