"""Values on their way into the formula engine, and out of it."""

from itertools import chain
from typing import Any

import formualizer

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.xlsx.workbook import ErrorValue

_KINDS = ("Null", "Div", "Value", "Ref", "Name", "Num", "Na", "Spill", "Calc")
_ERRORS = dict(zip(_KINDS, x.ERRORS, strict=True))
_KIND_OF = dict(zip(x.ERRORS, _KINDS, strict=True))
_FOREIGN = {dict, int}


def _one_from(value: Any) -> Any:
    if type(value) is dict:
        return _ERRORS.get(value["kind"], x.UNKNOWN)
    return float(value) if type(value) is int else value


def _one_to(value: Any) -> Any:
    if type(value) is ErrorValue:
        return formualizer.LiteralValue.error(_KIND_OF.get(value, "NImpl"), None)
    return value


def from_engine(value: Any) -> Any:
    if type(value) is not list:
        return _one_from(value)
    if _FOREIGN.isdisjoint(map(type, chain.from_iterable(value))):
        return value
    return [row if _FOREIGN.isdisjoint(map(type, row)) else [*map(_one_from, row)] for row in value]


def to_engine(value: Any) -> Any:
    if not isinstance(value, list):
        return _one_to(value)
    return [[*map(_one_to, row)] if ErrorValue in map(type, row) else row for row in value]


def holds_unknown(value: Any) -> bool:
    if not isinstance(value, list):
        return value is x.UNKNOWN
    cells = chain.from_iterable
    return ErrorValue in set(map(type, cells(value))) and any(
        cell is x.UNKNOWN for cell in cells(value)
    )
