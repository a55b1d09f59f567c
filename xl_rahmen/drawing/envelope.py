"""The picture of an envelope, on its structure."""

from itertools import pairwise

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.drawing.pen import Pen
from xl_rahmen.drawing.picture import TRUSS_REACH, Peak, Picture, labelled, peaks_of
from xl_rahmen.frame.model import Model


def _kept(x: Array, values: Array, intervals: int) -> Array:
    """Keep some of a member's sections: evenly spread, both sides of a jump, and the extremes."""
    keep = np.zeros(len(x), dtype=bool)
    keep[x.searchsorted(np.linspace(x[0], x[-1], intervals + 1) - 1e-9 * x[-1])] = True
    jumps = np.diff(x) == 0
    keep[:-1] |= jumps
    keep[1:] |= jumps
    keep[np.array([values.round(9).argmax(), values.round(9).argmin(), -1])] = True
    return keep


def envelope_picture(
    frame: Model, on: Array, x: Array, limits: Array, intervals: int, is_signed: bool = True
) -> Picture:
    """Draw an envelope. `limits` has both values at each `x` of the member `on`."""
    pen, order = Pen(frame), np.lexsort((x, on))
    on, x, limits = on[order], x[order], limits[:, order]
    largest = float(np.abs(limits).max(initial=0))
    reach = pen.reach * TRUSS_REACH if pen.is_truss else pen.reach
    scale = reach / largest if largest else 1.0
    cuts = on.searchsorted(np.arange(len(frame.length) + 1)).tolist()
    paths, exact = [], np.zeros((2, 4, len(frame.length)))
    ends = np.zeros((2, len(frame.length), 2))
    for member, (first, last) in enumerate(pairwise(cuts)):
        start, end = pen.axes[member]
        paths.append([start])
        places, along = x[first:last], pen.along[member]
        for side, values in enumerate(limits[:, first:last] if last > first else ()):
            keep = _kept(places, values / (largest or 1), intervals)
            curve = (start + along * (places - 1j * scale * values)[keep]).tolist()
            paths[-1] += [*curve[::-1], start] if side else [*curve, end]
            outer = np.minimum(values, 0) if side else np.maximum(values, 0)
            peak = int((np.abs(outer) / (largest or 1)).round(9).argmax())
            exact[side, 2 * side : 2 * side + 2, member] = outer[peak], places[peak]
            ends[side, member] = outer[0], outer[-1]
        paths[-1].append(end)
    pairs = list(range(0, ends[0].size + 1, 2))
    peaks: list[Peak] = [
        peak
        for side in (0, 1)
        for peak in peaks_of(pen, exact[side], ends[side].ravel(), pairs, scale)
    ]
    peaks = peaks if is_signed else [peak._replace(value=abs(peak.value)) for peak in peaks]
    return Picture(pen.walk(paths, pen.axes, {}), pen.system(), labelled(peaks, largest, pen))
