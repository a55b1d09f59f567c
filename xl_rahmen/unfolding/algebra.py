"""Formulas as Python expressions. What is known to be 0 or 1 drops out, which keeps them short."""

from collections.abc import Iterable
from typing import Protocol, Union

Value = Union["Expression", float]
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Addressed(Protocol):
    def address(self, sheet: object) -> str: ...


class Expression:
    """A formula, whose references get their addresses only when it is written."""

    def __init__(
        self, *parts: str | Addressed, rank: int = _ATOM, is_negative: bool = False
    ) -> None:
        self.parts, self.rank, self.is_negative = parts, rank, is_negative

    def __neg__(self) -> "Expression":
        return Expression(*self.parts, rank=self.rank, is_negative=not self.is_negative)

    def __add__(self, other: Value) -> Value:
        return total((self, other))

    def __radd__(self, other: Value) -> Value:
        return total((other, self))

    def __sub__(self, other: Value) -> Value:
        return total((self, -other))

    def __rsub__(self, other: Value) -> Value:
        return total((other, -self))

    def __mul__(self, other: Value) -> Value:
        if not isinstance(other, Expression) and other in (0, 1, -1):
            return other and (self if other > 0 else -self)
        return _joined(self, "*", other, _PRODUCT)

    def __rmul__(self, other: float) -> Value:
        return self * other if other in (0, 1, -1) else _joined(other, "*", self, _PRODUCT)

    def __truediv__(self, other: Value) -> Value:
        if not isinstance(other, Expression) and other in (1, -1):
            return self * other
        return _joined(self, "/", other, _POWER)

    def __rtruediv__(self, other: float) -> Value:
        return other and _joined(other, "/", self, _POWER)

    def __pow__(self, power: Value) -> Value:
        if not isinstance(power, Expression) and power in (0, 1):
            return self if power else 1.0
        return Expression(*_signed(self, _ATOM), "^", *_signed(_term(power), _ATOM), rank=_POWER)

    def __rpow__(self, base: float) -> Value:
        return _term(base) ** self

    def text(self, sheet: object) -> str:
        parts = _signed(self, _SUM)
        return "".join(part if isinstance(part, str) else part.address(sheet) for part in parts)


def _term(value: Value) -> Expression:
    if isinstance(value, Expression):
        return value
    return Expression(f"{abs(value):.15G}", is_negative=value < 0)


def _unsigned(term: Expression, rank: int) -> tuple[str | Addressed, ...]:
    return term.parts if term.rank >= rank else ("(", *term.parts, ")")


def _signed(term: Expression, rank: int) -> tuple[str | Addressed, ...]:
    if not term.is_negative:
        return _unsigned(term, rank)
    # In a spreadsheet -x^2 is (-x)^2.
    parts = "-", *_unsigned(term, _ATOM if "^" in term.parts else _PRODUCT)
    return ("(", *parts, ")") if rank > _SUM else parts


def _joined(left: Value, sign: str, right: Value, rank: int) -> Expression:
    first, other = _term(left), _term(right)
    return Expression(
        *_unsigned(first, _PRODUCT),
        sign,
        *_unsigned(other, rank),
        rank=_PRODUCT,
        is_negative=first.is_negative != other.is_negative,
    )


def _source(term: Expression) -> object:
    """Return a value's origin, which two cells share if one only repeats the other."""
    return getattr(term.parts[0], "source", term) if len(term.parts) == 1 else term


def total(values: Iterable[Value]) -> Value:
    terms: list[Expression] = []
    constant = 0.0
    for value in values:
        if not isinstance(value, Expression):
            constant += value
            continue
        opposite = (
            term
            for term in terms
            if term.is_negative != value.is_negative and _source(term) is _source(value)
        )
        if (cancelled := next(opposite, None)) is None:
            terms.append(value)
        else:
            terms.remove(cancelled)
    if not terms:
        return constant
    if constant:
        terms.append(_term(constant))
    if len(terms) == 1:
        return terms[0]
    if all(term.is_negative for term in terms):
        return -total(-term for term in terms)
    terms.insert(0, terms.pop([term.is_negative for term in terms].index(False)))
    parts = [*terms[0].parts]
    for term in terms[1:]:
        parts += ("-", *_unsigned(term, _PRODUCT)) if term.is_negative else ("+", *term.parts)
    return Expression(*parts, rank=_SUM)


def formula(pattern: str, *values: Value) -> Expression:
    """Return a function call, with a value in place of each `{}`."""
    texts = pattern.split("{}")
    parts: list[str | Addressed] = [texts[0]]
    for before, value, after in zip(texts[:-1], values, texts[1:], strict=True):
        stands_alone = before[-1:] in "(,<=>" and after[:1] in "),<=>"
        parts += [*_signed(_term(value), _SUM if stands_alone else _ATOM), after]
    return Expression(*parts)


def call(name: str, *values: Value) -> Expression:
    return formula(f"{name}({','.join(['{}'] * len(values))})", *values)


def size(value: Value) -> Value:
    return call("ABS", value) if isinstance(value, Expression) else abs(value)


def polynomial(coefficients: Iterable[Value], x: Value) -> Value:
    return total(coefficient * x**power for power, coefficient in enumerate(coefficients))
