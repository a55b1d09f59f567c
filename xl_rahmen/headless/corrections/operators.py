"""The operators: comparing and joining at 15 digits, and arithmetic on texts and empty cells."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import cache

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.registry import Correction, described
from xl_rahmen.headless.corrections.values import Value, as_number, as_text, require

COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
LAST_SUM, LAST_DIFFERENCE = "+ at the end", "- at the end"
_EMPTY = {float: 0.0, str: "", bool: False, type(None): 0.0}


def last_sum(a: float, b: float) -> float:
    """Add as the last step of a formula, where a sum that cancels but for three bits is 0."""
    return 0.0 if abs(a + b) < 8 * math.ulp(a) else a + b


def power(base: float, exponent: float) -> float:
    require(base or exponent, x.NUM)
    require(base or exponent > 0, x.DIV)
    if base < 0 and not exponent.is_integer():
        root = x.shown(1 / exponent)
        require(root % 2 == 1, x.NUM)
        return -((-base) ** exponent)
    return base**exponent


def compared(test: Callable[[Value, Value], bool], a: Value, b: Value) -> bool:
    x.checked(a), x.checked(b)
    a, b = _EMPTY[type(b)] if a is None else a, _EMPTY[type(a)] if b is None else b
    if type(a) is type(b) is float:
        return test(a, b) if abs(a - b) > 1e-13 * abs(a) else test(x.shown(a), x.shown(b))
    return test(x.rank(a), x.rank(b))


def _of_numbers(calculate: Callable[[float, float], float]) -> Callable[[Value, Value], float]:
    def call(a: Value, b: Value) -> float:
        result = calculate(as_number(a), as_number(b))
        require(math.isfinite(result), x.NUM)
        return result

    return call


def _comparing(test: Callable[[Value, Value], bool]) -> Callable[[Value, Value], bool]:
    return lambda a, b: compared(test, a, b)


BINARY: dict[str, Callable[[Value, Value], Value]] = {
    "+": _of_numbers(operator.add),
    "-": _of_numbers(operator.sub),
    "*": _of_numbers(operator.mul),
    "/": _of_numbers(operator.truediv),
    "^": _of_numbers(power),
    LAST_SUM: _of_numbers(last_sum),
    LAST_DIFFERENCE: _of_numbers(lambda a, b: last_sum(a, -b)),
    "&": lambda a, b: as_text(a) + as_text(b),
    **{sign: _comparing(test) for sign, test in COMPARISONS.items()},
}
UNARY = {
    "-": described(lambda value: -value, "n"),
    "%": described(lambda value: value / 100, "n"),
    "+": described(lambda value: value, "e"),
}


@cache
def in_turn(signs: Sequence[str]) -> Correction:
    """Join several operators from left to right into one function of all their operands."""
    steps = [BINARY[sign] for sign in signs]

    def calculate(value: Value, *others: Value) -> Value:
        for step, other in zip(steps, others, strict=True):
            value = step(value, other)
        return value

    return Correction(calculate, [], ["e"], [], 2, False, False)
