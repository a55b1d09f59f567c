"""The limits under a vehicle that travels along a structure."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.analysis.cache import cached
from xl_rahmen.analysis.structure import Structure
from xl_rahmen.envelopes.envelope import Cause, Envelope
from xl_rahmen.traffic.moving import Worst, worst_positions
from xl_rahmen.traffic.path import Track
from xl_rahmen.traffic.places import Spacing, find_places
from xl_rahmen.traffic.vehicles import Vehicle


class Traffic(NamedTuple):
    """A vehicle, the members that it travels along, and the uniform load that goes with it."""

    vehicle: Vehicle
    track: Track
    lane_load: float

    @property
    def name(self) -> str:
        if self.lane_load:
            return f"{self.vehicle.name} with a lane load of {self.lane_load:g}"
        return f"{self.vehicle.name} without lane load"


def vehicle_envelope(
    structure: Structure, traffic: Traffic, spacing: Spacing | None, title: str = ""
) -> tuple[Envelope, Worst]:
    """Return the limits, which lack the accompanying forces, and where the vehicle stands."""
    vehicle, track, lane_load = traffic
    places = find_places(structure.frame, spacing)
    worst = cached(
        (structure, spacing, vehicle, track.member.tobytes(), lane_load),
        lambda: worst_positions(structure.linear_system, track, places, vehicle, lane_load),
        lambda _: len(structure.frame.length) + len(places.on),
        of=structure,
    )
    states = worst.value[:, :, None] * np.eye(3)[:, None, :, None]
    cause = Cause(title or traffic.name)
    return Envelope(places, states + 0.0, lambda row, side, wanted: [cause] * len(wanted)), worst
