"""How a correction says what its arguments are."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

F = TypeVar("F", bound=Callable[..., Any])
SINGLE = "nNitbve"
"""The kinds of argument that take one value. Given several, the function runs for each.

n  a number          i  a whole number, cut off     t  a text     b  TRUE or FALSE
N  a number; not logical, nor left empty            v  any value  e  any value or error

The others get a `Rectangle`, or a `Place`:

R  cells or an array. In an ordinary formula, a calculation there still takes one cell of a range
A  cells or an array, calculated as in an array formula
W  like R, with the place of the cells              P  only the place; None for what has none

A `?` after the kind lets an argument that is left empty take its default, and not 0. The kinds
after a `*` repeat.
"""


class Correction(NamedTuple):
    function: Callable[..., Any]
    kinds: list[str]
    repeated: list[str]
    defaults: list[Any]
    least: int
    gives_array: bool
    takes_site: bool
    """Whether the first parameter is the `Caller`, to ask about the formula's cell and workbook."""

    def kind(self, index: int) -> str:
        beyond = index - len(self.kinds)
        return self.kinds[index] if beyond < 0 else self.repeated[beyond % len(self.repeated)]


CORRECTIONS: dict[str, Correction] = {}


def described(function: Callable[..., Any], kinds: str, gives_array: bool = False) -> Correction:
    code, optional = function.__code__, function.__defaults__ or ()  # `inspect` is slow to start
    takes_site = code.co_varnames[: code.co_argcount][:1] == ("site",)
    least = code.co_argcount - takes_site - len(optional)
    first, _, repeated = kinds.partition("*")
    defaults = [None] * least + list(optional)
    return Correction(
        function, first.split(), repeated.split(), defaults, least, gives_array, takes_site
    )


def corrects(names: str, kinds: str, gives_array: bool = False) -> Callable[[F], F]:
    def enter(function: F) -> F:
        CORRECTIONS.update(dict.fromkeys(names.split(), described(function, kinds, gives_array)))
        return function

    return enter
