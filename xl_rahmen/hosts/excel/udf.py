"""A function of the catalogue as xlwings wants it."""

from collections.abc import Callable
from typing import Any

from xl_rahmen.functions.catalogue import CATEGORY, Function, for_host
from xl_rahmen.sheet.cells import Cell

VBA_NAMES = {"scale": "scale_factor"}
"""Scale is a reserved word in VBA."""
_ERROR_CODES = range(-2146826288, -2146826200)
"""How COM delivers error cells. xlwings names the old ones, and passes #SPILL! on as a number."""


def _named_errors(value: Cell) -> Cell:
    if type(value) is int:
        return "#UNKNOWN!" if value in _ERROR_CODES else value
    if type(value) is list and not {int, list}.isdisjoint(map(type, value)):
        return list(map(_named_errors, value))
    return value


def exposed(entry: Function, xlwings: Any) -> Callable[..., Any]:
    """It has the real signature but no type hints, which xlwings would take for converters."""
    signature = entry.call.__signature__  # type: ignore[attr-defined]

    def udf(*given, **named):  # type: ignore[no-untyped-def]
        if named:
            bound = signature.bind_partial(*given, **named).arguments
            given = tuple(bound.get(one.name) for one in entry.arguments)
        return for_host(entry, tuple(map(_named_errors, given)))

    udf.__name__ = udf.__qualname__ = entry.name
    udf.__doc__, udf.__module__ = entry.help, "udfs.rahmen"
    udf.__signature__ = signature  # type: ignore[attr-defined]
    function = xlwings.func(category=CATEGORY)(udf)
    for one in entry.arguments:
        # Without these, one row arrives flat, and an error cell arrives as an empty one.
        function = xlwings.arg(one.name, ndim=2, err_to_str=True, doc=one.help.text)(function)
    for described in getattr(function, "__xlfunc__", {}).get("args", ()):
        described["name"] = VBA_NAMES.get(described["name"], described["name"])
    return function
