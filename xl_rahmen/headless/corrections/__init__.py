"""Excel's operators and functions, where the formula engine departs from them: a family to a file.

The engine parses, orders the work and holds the cells. Its functions are reached only through
`delegated`, which lists those that are known to agree. When it catches up with a family, that
family's names move there and its file goes. A function in neither place is unsupported.
"""

from importlib import import_module

from xl_rahmen.headless.corrections.registry import CORRECTIONS, Correction

_FAMILIES = (
    "logic rounding mathematics aggregates text lookup places criteria arrays matrices subtotals"
    " number_format convert delegated"
)
_waiting = _FAMILIES.split()


def find(name: str) -> Correction | None:
    """Find the correction of a function. The families load one by one, the usual ones first."""
    while name not in CORRECTIONS and _waiting:
        import_module(f"{__name__}.{_waiting.pop(0)}")
    return CORRECTIONS.get(name)
