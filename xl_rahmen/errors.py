"""The package's exception and warning, and the wording that its messages share."""

from collections.abc import Iterable, Sequence, Sized
from itertools import islice
from typing import NamedTuple

MORE_ROOM = "a template grows with xl-rahmen new NAME LARGER.xlsx --from THIS.xlsx"
PREFIX = "#RAHMEN:"
IN_CELL = "[see "
"""Starts the note after a message that names its cell, where the host knows that."""


class RahmenError(ValueError):
    """Input that cannot be calculated. The message names the place, the cause and the remedy."""

    @property
    def cause(self) -> str:
        """The message without the places that it starts with."""
        return str(self).rpartition(": ")[2]

    def as_cell(self) -> str:
        """Return the message as a cell shows it. One that came from another cell stays as it is."""
        message = str(self)
        return message if message.startswith(PREFIX) else f"{PREFIX} {message}"


class RahmenWarning(UserWarning):
    """A remark: the input was calculated, but may not say what was meant."""


class Remark(NamedTuple):
    """Something that is calculated as typed, but that the engineer should look at."""

    table: str
    place: str
    text: str

    def __str__(self) -> str:
        where = f"{self.table} {self.place}".strip()
        return f"{where}: {self.text}" if where else self.text


def name(label: object) -> str:
    """Return an id as text: the number 1.0 reads `1`."""
    return f"{label:.15g}" if isinstance(label, float) else str(label)


def nudged(value: float) -> float:
    """Move a value a little from zero, so that its last bits cannot decide how it is written."""
    return value * (1 + 1e-9)


def figure(value: float, form: str) -> str:
    """Return a result as text. A half rounds away from zero, as in a cell."""
    return format(nudged(value), form)


def quoted(label: object) -> str:
    text = name(label)
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'


def plural(noun: str, things: Sized) -> str:
    """Add an s to a noun if there are several of the things."""
    return f"{noun}s" if len(things) > 1 else noun


def first_few(labels: Sequence[object], most: int) -> str:
    """Return the first few ids without quotes, and an ellipsis if there are more."""
    shown = ", ".join(map(name, labels[:most]))
    return f"{shown}, …" if len(labels) > most else shown


def listing(labels: Iterable[object], most: int = 8) -> str:
    """Return the first few ids, quoted."""
    shown = [quoted(label) for label in islice(labels, most + 1)]
    return ", ".join(shown[:most]) + (" and more" if len(shown) > most else "")
