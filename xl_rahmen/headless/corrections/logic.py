"""Conditions, and the questions about a value."""

from collections.abc import Callable
from operator import eq

from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.operators import compared
from xl_rahmen.headless.corrections.registry import corrects, described
from xl_rahmen.headless.corrections.values import Rectangle, Value, require
from xl_rahmen.xlsx.workbook import ErrorValue

CHOOSING = {"IF", "CHOOSE", "IFS", "SWITCH", "IFERROR", "IFNA"}
"""Their result may be known although an argument is not."""
SELECTORS = {"IF": described(lambda test: test, "b"), "CHOOSE": described(lambda at: at, "i")}
"""With one value to choose by, the engine does the choosing, and calculates only that branch."""

for _name, _test in {
    "ISBLANK": lambda value: value is None,
    "ISNUMBER": lambda value: type(value) is float,
    "ISTEXT": lambda value: type(value) is str,
    "ISNONTEXT": lambda value: type(value) is not str,
    "ISLOGICAL": lambda value: type(value) is bool,
    "ISERROR": lambda value: type(value) is ErrorValue,
    "ISERR": lambda value: type(value) is ErrorValue and value != x.NA,
    "ISNA": lambda value: type(value) is ErrorValue and value == x.NA,
}.items():
    corrects(_name, "e")(_test)
corrects("TRUE", "")(lambda: True)
corrects("FALSE", "")(lambda: False)
corrects("NA", "")(lambda: x.NA)
corrects("NOT", "b")(lambda value: not value)
corrects("ISEVEN", "N")(lambda value: int(value) % 2 == 0)
corrects("ISODD", "N")(lambda value: int(value) % 2 == 1)
corrects("IF", "b e e")(lambda test, then, otherwise=False: then if test else otherwise)
corrects("IFERROR", "e e")(lambda value, other: other if _is_caught(value) else value)
corrects("IFNA", "e e")(
    lambda value, other: other if _is_caught(value) and value == x.NA else value
)


def _is_caught(value: Value) -> bool:
    return type(value) is ErrorValue and value is not x.UNKNOWN


@corrects("CHOOSE", "i * e")
def _choose(index: int, *choices: Value) -> Value:
    require(1 <= index <= len(choices))
    return choices[index - 1]


@corrects("IFS", "* e e")
def _ifs(*pairs: Value) -> Value:
    chosen = zip(pairs[::2], pairs[1::2], strict=False)
    return next((value for test, value in chosen if x.as_logical(test)), x.NA)


@corrects("SWITCH", "v * e e")
def _switch(key: Value, *pairs: Value) -> Value:
    otherwise = pairs[-1] if len(pairs) % 2 else x.NA
    chosen = zip(pairs[::2], pairs[1::2], strict=False)
    return next((value for case, value in chosen if compared(eq, key, case)), otherwise)


def _of_truths(combine: Callable[[list[bool]], bool]) -> Callable[..., bool]:
    def call(*blocks: Rectangle) -> bool:
        truths = []
        for block in blocks:
            for cell in map(x.checked, block.flat):
                is_word = type(cell) is str and cell.upper() in ("TRUE", "FALSE")
                if type(cell) in (float, bool) or (block.is_direct and (is_word or cell is None)):
                    truths.append(x.as_logical(cell))
        require(truths)
        return combine(truths)

    return call


corrects("AND", "* R")(_of_truths(all))
corrects("OR", "* R")(_of_truths(any))
corrects("XOR", "* R")(_of_truths(lambda truths: sum(truths) % 2 == 1))


def _on_first(block: Rectangle, convert: Callable[[Value], Value]) -> Value:
    """Convert the first cell of a range, but each value of an array."""
    if block.is_reference or block.shape == (1, 1):
        return convert(block[0][0])
    return [list(map(convert, row)) for row in block]


@corrects("N", "R", gives_array=True)
def _n(block: Rectangle) -> Value:
    return _on_first(
        block,
        lambda value: (
            value if type(value) is ErrorValue else float(type(value) is not str and value or 0)
        ),
    )


@corrects("T", "R", gives_array=True)
def _t(block: Rectangle) -> Value:
    return _on_first(block, lambda value: value if isinstance(value, str) else "")


@corrects("TYPE", "A")
def _type(block: Rectangle) -> int:
    if not block.is_direct and not (block.is_reference is not False and block.shape == (1, 1)):
        return 64
    return {str: 2, bool: 4, ErrorValue: 16}.get(type(block[0][0]), 1)


@corrects("ERROR.TYPE", "e")
def _error_type(value: Value) -> int:
    require(type(value) is ErrorValue, x.NA)
    return (1, 2, 3, 4, 5, 6, 7, 9, 14)[x.ERRORS.index(value)]
