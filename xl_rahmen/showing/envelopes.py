"""Envelopes and vehicles as rows."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import figure
from xl_rahmen.frame.model import Model
from xl_rahmen.showing.rows import labels, rows
from xl_rahmen.traffic.design import Design
from xl_rahmen.traffic.envelope import Envelope
from xl_rahmen.traffic.moving import Worst
from xl_rahmen.traffic.places import Places
from xl_rahmen.traffic.vehicles import Vehicle

_SIDES = ("max", "min")


def describe(vehicle: Vehicle) -> str:
    def listed(axles: Sequence[tuple[float, float]]) -> str:
        return ", ".join(f"{load:g} at {position:g}" for position, load in axles)

    texts = []
    for _, axles, trailer, (least, most) in vehicle.trains:
        spacing = f"{least:g} to {most:g}" if most < np.inf else f"{least:g} or more"
        texts.append(listed(axles) + f", then after {spacing}: {listed(trailer)}" * bool(trailer))
    return "; or ".join(texts)


def _where(
    frame: Model, places: Places
) -> tuple[list[Cell], list[Sequence[Cell] | Array], tuple[str, ...]]:
    if places.x is None:
        return ["Node"], [labels(frame.node_ids, places.on)], ("RH", "RV", "RM")
    return ["Member", "x"], [labels(frame.member_ids, places.on), places.x], ("M", "Q", "N")


def _limit_rows(frame: Model, places: Places, found: Array, causes: dict[str, list[str]]) -> Grid:
    """Each cause has a text for every governing force, side and place, in that order."""
    header, columns, names = _where(frame, places)
    forces = without_noise(found, NOISE * np.abs(found).max((0, 1, 3))[:, None])
    states = [
        (force, side, f"{_SIDES[side]} {names[force]}") for force in range(3) for side in (0, 1)
    ]
    for force, side, title in states:
        header.append(title)
        columns.append(forces[force, side, force])
    count = len(places.on)
    for cause, texts in causes.items():
        for index, (*_, title) in enumerate(states):
            header.append(f"{cause} {title}")
            columns.append(texts[index * count : (index + 1) * count])
    for force, side, title in states:
        for other in {0, 1, 2} - {force}:
            header.append(f"{names[other]} at {title}")
            columns.append(forces[force, side, other])
    return rows(header, *columns)


def envelope_rows(frame: Model, places: Places, found: Envelope, cause: str) -> Grid:
    listed = (own for sides in found.patterns for side in sides for own in side)
    return _limit_rows(
        frame, places, found.forces, {cause: ["; ".join(own) or "none" for own in listed]}
    )


def design_rows(frame: Model, places: Places, found: Design) -> Grid:
    causes = {"Combination": found.combinations, "Pattern": found.patterns}
    return _limit_rows(frame, places, found.forces, causes)


def governing_rows(frame: Model, places: Places, found: Design) -> Grid:
    """A row for each member; of equal values, the first."""
    assert places.x is not None
    cuts, count = places.on.searchsorted(np.arange(len(frame.length) + 1)), len(places.on)
    header: list[Cell] = ["Member"]
    columns: list[Sequence[Cell] | Array] = [frame.member_ids]
    causes = {}
    for state in range(6):
        force, side = divmod(state, 2)
        values, title = found.forces[force, side, force], f"{_SIDES[side]} {'MQN'[force]}"
        largest = np.abs(found.forces[force, :, force]).max()
        ranks = (values * (1 - 2 * side) / (largest or 1)).round(11)
        best = np.array([a + ranks[a:b].argmax() for a, b in pairwise(cuts)])
        header += [title, f"x {title}"]
        columns += [without_noise(values[best], NOISE * largest), places.x[best]]
        causes[f"Combination {title}"] = [found.cause(state * count + own) for own in best.tolist()]
    return rows([*header, *causes], *columns, *causes.values())


def one_a_row(design: Grid) -> Grid:
    """Governing values or design reactions, with a row for each extreme that is not 0."""
    header = design[0]
    titles = [title for title in header if title.startswith(("max ", "min "))]
    parts = [own for own in ("x", "Combination", "Pattern") if f"{own} {titles[0]}" in header]
    found = [
        [
            row[0],
            title,
            *(row[header.index(own)] for own in (title, *(f"{part} {title}" for part in parts))),
        ]
        for row in design[1:]
        for title in titles
        if row[header.index(title)]
    ]
    return [[header[0], "Quantity", "Value", *parts], *found]


def vehicle_rows(frame: Model, places: Places, found: Worst, vehicle: Vehicle, lane: float) -> Grid:
    header, columns, names = _where(frame, places)
    titles = [f"{side} {name}" for name in names for side in _SIDES]
    value, position, sense, train, spacing = (values.reshape(6, -1) for values in found)
    header += titles
    columns += list(value)
    for state, title in enumerate(titles):
        header += [f"Position {title}", f"Direction {title}"]
        placed = position[state].tolist()
        texts = [
            "" if p != p else "as listed" if way > 0 else "reversed"
            for p, way in zip(placed, sense[state].tolist(), strict=True)
        ]
        if vehicle.trains[0].label:
            texts = [
                text
                and f"{vehicle.trains[int(index)].label}, {text}"
                + f", spacing {figure(gap, '.4g')}" * (gap == gap)
                for text, index, gap in zip(
                    texts, train[state].tolist(), spacing[state].tolist(), strict=True
                )
            ]
        columns += [[p if p == p else "" for p in placed], texts]
    loading = (
        f"{vehicle.name} with a lane load of {lane:g}"
        if lane
        else f"{vehicle.name} without lane load"
    )
    return rows([*header, "Loading"], *columns, [loading] + [""] * (len(places.on) - 1))
