"""Chains of dimensions below and left of a system."""

from itertools import pairwise

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.drawing.pen import Label, Pen
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.drawing.symbols import LIFT, Stroke
from xl_rahmen.errors import figure
from xl_rahmen.frame.model import Model

_MOST_MEASURES, _LEAST_SHARE, _ROOM_FOR_A_LABEL = 14, 0.04, 0.05
MOST_POINTS = 7 * (_MOST_MEASURES + 1)
"""In one chain."""


def _stops(places: Array, held: Array, extent: float) -> list[float]:
    """Choose where dimensions stop: at all nodes, else the supports, else the ends, as legible."""
    ends = [places.min(), places.max()]
    for wanted in (places, np.append(places[held], ends)):
        stops = np.unique((wanted / extent).round(9)) * extent
        if 1 < len(stops) <= _MOST_MEASURES + 1 and np.diff(stops).min() > _LEAST_SHARE * extent:
            return stops.tolist()
    return list(map(float, ends)) if np.ptp(places) > 1e-6 * extent else []


def dimensioned(drawn: Picture, frame: Model) -> Picture:
    """Add dimensions. Their figures precede other labels, as a chain without them says nothing."""
    pen, used = Pen(frame), np.unique(frame.ends)
    points, tick = np.array(drawn.line + drawn.system), 0.008 * pen.extent
    beside = [label.at.real for label in drawn.labels if label.away.real < -abs(label.away.imag)]
    left = np.nanmin([*points.real, *(x - _ROOM_FOR_A_LABEL * pen.extent for x in beside)])
    chains: Stroke = []
    labels = []
    for places, along, aside, edge in (
        (frame.x, 1, 1j, np.nanmin(points.imag)),
        (frame.y, 1j, 1, left),
    ):
        stops = _stops(places[used], frame.supported[used], frame.size)
        marks = [stop * along + (float(edge) - 0.04 * pen.extent) * aside for stop in stops]
        if chains and marks:
            chains.append(LIFT)
        for at in marks:
            slash, witness = tick * (0.6 + 0.6j), tick * aside
            chains += [at, at + slash, at - slash, at, at + 1.5 * witness, at - witness, at]
        for a, b in pairwise(marks):
            labels.append(Label((a + b) / 2, figure(round(abs(b - a), 6), ".5g"), -tick * aside))
    return Picture(drawn.line, drawn.system, labels + drawn.labels, chains)
