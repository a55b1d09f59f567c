"""A vehicle: its trains of axles and its lane load."""

from typing import NamedTuple

Axles = tuple[tuple[float, float], ...]
"""Position and load of each axle."""


class Train(NamedTuple):
    """Axles at fixed spacings, perhaps followed by more at a spacing that may vary."""

    label: str
    axles: Axles
    trailer: Axles = ()
    spacing: tuple[float, float] = (0.0, 0.0)
    """The least and the greatest distance from the last axle to the trailer."""


class Vehicle(NamedTuple):
    """The worst of its trains governs."""

    name: str
    trains: tuple[Train, ...]
    lane_load: float = 0.0
    clear: float | None = None
    """The lane load stops this far before the first and behind the last axle; None: it runs on."""
    drops_relief: bool = False
    """Whether axles that would relieve the section are left out."""
    source: str = ""
