"""The worst position of a vehicle on each influence line, found exactly."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.frame.system import System
from xl_rahmen.traffic.curves import Curves, Term, candidates
from xl_rahmen.traffic.influence import smooth
from xl_rahmen.traffic.path import Track
from xl_rahmen.traffic.places import Places, influence_lines
from xl_rahmen.traffic.vehicles import Train, Vehicle

_PEAKS = 16
_ON_THE_END = 1e-12
"""An axle this close to the end of the path, as a share of its length, still stands on it."""


class Worst(NamedTuple):
    """The last axis counts the places."""

    value: Array
    position: Array
    """The distance s of the vehicle's Position 0; NaN where the vehicle best stays away."""
    sense: Array
    """1 if the vehicle's positions run with the path, -1 if against it."""
    train: Array
    spacing: Array
    """From the last axle to the trailer; NaN without one."""


_VALUE, _POSITION = map(Worst._fields.index, ("value", "position"))


def worst_positions(
    system: System, track: Track, places: Places, vehicle: Vehicle, lane: float
) -> Worst:
    """Find the worst positions. Each array is [force, (largest, smallest), place]."""
    track = smooth(system, track)
    axles = max(len(train.axles) + len(train.trailer) for train in vehicle.trains)
    heaviest = max(
        sum(abs(load) for _, load in train.axles + train.trailer) for train in vehicle.trains
    )
    blocks = []
    for lines in influence_lines(system, track, places, axles):
        block = np.zeros((len(Worst._fields), 3, 2, len(lines[0].breaks)))
        block[_POSITION] = np.nan
        for force, line in enumerate(lines):
            felt = np.flatnonzero(line.coefficients.any((0, 2)))
            if len(felt):
                line = line.take(felt)
                line.breaks[:, [0, -1]] += _ON_THE_END * track.breaks[-1] * np.array([-1, 1])
                is_moment = places.kinds[force] in (Kind.M, Kind.RM)
                floor = 1e-10 * heaviest * (track.breaks[-1] if is_moment else 1.0)
                for side, adverse in enumerate(_sides(line, vehicle, lane)):
                    block[:, force, side, felt] = _largest(adverse, vehicle, lane, floor)
        blocks.append(block)
    value, position, *rest = np.concatenate(blocks, -1)
    return Worst(
        value * [[1], [-1]] + 0.0, without_noise(position, 1e-10 * track.breaks[-1]), *rest
    )


class _Side(NamedTuple):
    """Influence lines with the sign that is to be made largest."""

    carrying: Curves
    """What the axles stand on."""
    adverse_area: Array | float
    """The adverse area, which the lane load covers."""
    covered: Curves | None = None
    """That area up to each place, where the lane load keeps clear of the vehicle."""


def _sides(line: Curves, vehicle: Vehicle, lane: float) -> Iterator[_Side]:
    both, gapped = (line, line.times(-1)), lane and vehicle.clear is not None
    if not gapped and not vehicle.drops_relief:
        yield from map(_Side, both, line.signed_areas() if lane else (0.0, 0.0))
        return
    longest = max(train.axles[-1][0] - train.axles[0][0] for train in vehicle.trains)
    for signed, adverse in zip(both, line.signed_parts(), strict=True):
        covered, adverse_area = adverse.accumulated(2 * longest + 4 * (vehicle.clear or 0) + 1)
        yield _Side(
            adverse if vehicle.drops_relief else signed, adverse_area, covered if gapped else None
        )


def _largest(side: _Side, vehicle: Vehicle, lane: float, floor: float) -> Array:
    line, adverse_area, covered = side
    count = len(line.breaks)
    best = np.zeros((len(Worst._fields), count))
    best[_POSITION] = np.nan
    for index, train in enumerate(vehicle.trains):
        for sense in (1,) if _is_symmetric(train) else (1, -1):
            gap: list[Term] = []
            if covered is not None and vehicle.clear is not None:
                low, high = sorted(sense * train.axles[end][0] for end in (0, -1))
                gap = [(covered, low - vehicle.clear, lane), (covered, high + vehicle.clear, -lane)]
            for value, position, spacing in _placings(line, train, sense, gap):
                better = value > best[_VALUE] + floor
                best[:, better] = np.array(
                    np.broadcast_arrays(value, position, sense, index, spacing)
                )[:, better]
    best[_VALUE] = without_noise(best[_VALUE] + lane * adverse_area, floor)
    return best


def _is_symmetric(train: Train) -> bool:
    positions, loads = np.array(train.axles).T
    gaps = np.diff(positions)
    return (
        not train.trailer
        and (loads == loads[::-1]).all()
        and np.allclose(gaps, gaps[::-1], 1e-12, 0)
    )


def _placings(
    line: Curves, train: Train, sense: int, gap: list[Term]
) -> Iterator[tuple[Array, Array, Array | float]]:
    """Find the best value, position and spacing: at either limit of the spacing, and between."""
    rows = np.arange(len(line.breaks))
    front = [(line, sense * position, load) for position, load in train.axles]
    last, end = train.axles[-1][0], line.breaks[0, -1]
    limits = [min(spacing, train.spacing[0] + 2 * (end + last)) for spacing in train.spacing]
    for spacing in limits if train.trailer else [np.nan]:
        back = [
            (line, sense * (last + spacing + position), load) for position, load in train.trailer
        ]
        places, values = candidates(front + back + gap)
        if gap:  # far past the end, the accumulated area stops
            covered, behind, _ = gap[-1]
            values[places + behind > covered.breaks[:, -1:] - 0.5] = -np.inf
        best = values.argmax(1)
        yield values[rows, best], places[rows, best], spacing
    if train.trailer:  # with slack in the spacing, each group stands at a peak of its own
        first, first_value = _peaks(*candidates(front))
        second, second_value = _peaks(
            *candidates([(line, sense * position, load) for position, load in train.trailer])
        )
        spacings = sense * (second[:, None] - first[..., None]) - last
        allowed = (spacings >= limits[0]) & (spacings <= limits[1])
        sums = np.where(allowed, first_value[..., None] + second_value[:, None], -np.inf)
        i, j = np.unravel_index(sums.reshape(len(rows), -1).argmax(1), sums.shape[1:])
        yield sums[rows, i, j], first[rows, i], spacings[rows, i, j]


def _peaks(places: Array, values: Array) -> tuple[Array, Array]:
    """Return the highest local peaks of each row."""
    filled = np.where(np.isfinite(values), np.arange(values.shape[1]), 0)
    values = np.maximum(np.take_along_axis(values, np.maximum.accumulate(filled, 1), 1), -1e300)
    places = np.take_along_axis(places, np.maximum.accumulate(filled, 1), 1)
    change = without_noise(
        np.diff(values), 1e-11 * np.abs(np.where(values > -1e300, values, 0)).max(1, keepdims=True)
    )
    # A peak is the end of a rise whose next change, after any level part, is no further rise.
    ahead = np.where(change != 0, np.arange(change.shape[1]), change.shape[1])
    following = np.take_along_axis(
        np.pad(change, ((0, 0), (0, 1))), np.minimum.accumulate(ahead[:, ::-1], 1)[:, ::-1], 1
    )
    is_peak = np.pad(change > 0, ((0, 0), (1, 0)), constant_values=True) & np.pad(
        following <= 0, ((0, 0), (0, 1)), constant_values=True
    )
    ranked = np.where(is_peak, values, -1e300)
    order = np.argsort(-ranked, axis=1)[:, :_PEAKS]
    return np.take_along_axis(places, order, 1), np.take_along_axis(ranked, order, 1)
