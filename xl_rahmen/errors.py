"""The package's exception and warning, and the wording that its messages share."""

from collections.abc import Iterable
from itertools import islice

MORE_ROOM = "a template grows with xl-rahmen new NAME LARGER.xlsx --from THIS.xlsx"
PREFIX = "#RAHMEN:"


class RahmenError(ValueError):
    """Input that cannot be calculated. The message names the place, the cause and the remedy."""

    def as_cell(self) -> str:
        """The message as a cell shows it. One that came from another cell stays as it is."""
        message = str(self)
        return message if message.startswith(PREFIX) else f"{PREFIX} {message}"


class RahmenWarning(UserWarning):
    """A remark: the input was calculated, but may not say what was meant."""


def name(label: object) -> str:
    """An id as text: the number 1.0 reads `1`."""
    return f"{label:.15g}" if isinstance(label, float) else str(label)


def nudged(value: float) -> float:
    """A little further from zero, so that its last bits cannot decide how it is written."""
    return value * (1 + 1e-9)


def figure(value: float, form: str) -> str:
    """A result as text. A half rounds away from zero, as in a cell."""
    return format(nudged(value), form)


def quoted(label: object) -> str:
    text = name(label)
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'


def listing(labels: Iterable[object], most: int = 8) -> str:
    """The first few ids, quoted."""
    shown = [quoted(label) for label in islice(labels, most + 1)]
    return ", ".join(shown[:most]) + (" and more" if len(shown) > most else "")
