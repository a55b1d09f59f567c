"""Load combinations such as `1.35*G + 1.5*(Q + 0.6*W)`. They are parsed, never evaluated."""

import re
from collections.abc import Sequence

import numpy as np

from xl_rahmen.analysis.theory import Order
from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import LARGEST, Cell, CellError, identifier, word
from xl_rahmen.cells.vocabulary import ALL
from xl_rahmen.errors import listing, quoted

_NUMBER = re.compile(r"(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_SECOND_ORDER = re.compile(r"\s*(?:II|Ⅱ)\s*:", re.IGNORECASE)
_TIMES = "*·×⋅"
_STOPS = "+-()" + _TIMES
_LONGEST, _DEEPEST = 4000, 20


def split_order(cell: Cell) -> tuple[Order, Cell]:
    """Return the order of the theory, second if the cell starts with `II:`, and the rest."""
    if isinstance(cell, str) and (match := _SECOND_ORDER.match(cell)):
        return Order.SECOND, cell[match.end() :]
    return Order.FIRST, cell


def read_factors(cases: Sequence[Cell], cell: Cell) -> Array:
    """Return the factor that a combination puts on each load case."""
    text = identifier(cell)
    if not text:
        if len(cases) > 1:
            raise CellError(
                f"there are several load cases: {listing(cases)}; name one, a combination, or all"
            )
        return np.ones(1)
    if len(text) > _LONGEST:
        raise CellError(f"a combination may have {_LONGEST} characters at most")
    parser = _Parser(cases, text)
    result = parser.sum(0)
    if parser.rest:
        raise parser.unreadable()
    return result


class _Parser:
    """sum = term {(+|-) term};  term = {number [*]} (case | "(" sum ")") {* number}"""

    def __init__(self, cases: Sequence[Cell], text: str) -> None:
        self.cases, self.text, self.rest = cases, text, text
        self.names = {identifier(case): index for index, case in enumerate(cases)}
        self.folded = {name.casefold() for name in self.names}
        self.lengths = sorted({len(name) for name in self.names} | {3, 4}, reverse=True)

    def unreadable(self) -> CellError:
        return CellError(
            f"cannot read {quoted(self.text)}; write a combination like 1.35*G + 1.5*Q"
        )

    def take(self, signs: str) -> str:
        sign = self.rest[:1]
        if not sign or sign not in signs:
            return ""
        self.rest = self.rest[1:].lstrip()
        return sign

    def sum(self, depth: int) -> Array:
        if depth > _DEEPEST:
            raise self.unreadable()
        total = np.zeros(len(self.cases))
        sign = "+" if self.rest in self.names else self.take("+-") or "+"
        while sign:
            total += self.term(depth) * (-1.0 if sign == "-" else 1.0)
            sign = self.take("+-")
        return total

    def term(self, depth: int) -> Array:
        factor = 1.0
        while (value := self.case()) is None:
            if self.take("("):
                value = self.sum(depth + 1)
                if not self.take(")"):
                    raise self.unreadable()
                break
            if sign := self.take("+-"):
                factor *= -1.0 if sign == "-" else 1.0
                continue
            factor *= self.leading_factor()
        while self.take(_TIMES):
            factor *= self.number()
        if not (abs(factor) <= LARGEST and abs(factor) * np.abs(value).max() <= LARGEST):
            raise self.unreadable()
        return value * factor

    def leading_factor(self) -> float:
        numeral = self.numeral()
        after = self.rest[len(numeral) :].lstrip() if numeral else ""
        if not after or after[0] in "+-)":
            unknown = re.split(f"[{re.escape(_STOPS)}]", self.rest)[0].strip()
            if not unknown:
                raise self.unreadable()
            raise CellError(
                f"no load case {quoted(unknown)} in loads, which has {listing(self.cases)}"
            )
        factor = self.number()
        if self.rest[0] in "xX" and not self.starts_case(self.rest):
            self.rest = self.rest[1:].lstrip()
        elif not self.take(_TIMES) and self.rest[0] in "0123456789.,":
            raise self.unreadable()
        return factor

    def starts_case(self, text: str) -> str:
        """Return the name of the case that the text begins with, in whatever letter case."""
        for length in self.lengths:
            head, after = text[:length], text[length:].lstrip()
            if head.casefold() in self.folded and (not after or after[0] in _STOPS):
                return head
        return ""

    def numeral(self) -> str:
        """Read the number here. In 1.0E+1L a case named E wins over the exponent."""
        match = _NUMBER.match(self.rest)
        if match and match[2] and (head := self.starts_case(self.rest[match.end(1) :])):
            if head not in self.names and self.text != self.text.lower():
                raise CellError(
                    f"{quoted(match[0])} may be a number, or a factor on the case"
                    f" {quoted(head.upper())}; write it without an exponent, or with a *"
                )
            return match[1]
        return match[0] if match else ""

    def number(self) -> float:
        numeral = self.numeral()
        if not numeral:
            raise self.unreadable()
        self.rest = self.rest[len(numeral) :].lstrip()
        return float(numeral.replace(",", "."))

    def case(self) -> Array | None:
        """Read the longest case name here. With numbered cases, a number before * is a factor."""
        for length in self.lengths:
            head, after = self.rest[:length], self.rest[length:].lstrip()
            if len(head) < length or (after and after[0] not in _STOPS):
                continue
            if after and after[0] in _TIMES + "(" and _NUMBER.fullmatch(head):
                continue
            alike = [
                index for name, index in self.names.items() if name.casefold() == head.casefold()
            ]
            value = np.zeros(len(self.cases))
            if head in self.names or len(alike) == 1:
                value[self.names.get(head, alike[0])] = 1.0
            elif word(head) in ALL:
                value += 1.0
            else:
                continue
            self.rest = after
            return value
        return None
