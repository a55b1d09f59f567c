"""The picture of a buckling or vibration mode."""

import numpy as np

from xl_rahmen.drawing.pen import Label, Pen
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.stability.eigen import Modes


def mode_picture(
    modes: Modes, mode: int, text: str, reach: float | None, intervals: int
) -> Picture:
    """Draw a mode. `reach` is the length to which the largest displacement is drawn."""
    frame = modes.system.frame
    pen, count = Pen(frame), len(frame.length)
    member = np.arange(count).repeat(intervals + 1)
    x = np.outer(frame.length, np.linspace(0, 1, intervals + 1)).ravel()
    across, along = modes.shape(mode, member, x)
    way = np.array(pen.along)[member]
    base, offset = np.array(pen.nodes)[frame.ends[0, member]] + way * x, way * (along - 1j * across)
    peak = int((np.abs(offset) >= (1 - 1e-6) * np.abs(offset).max()).argmax())
    size = abs(offset[peak]) or 1.0
    sign = 1 if offset[peak].real - 0.9 * offset[peak].imag > 0 else -1
    offset *= sign * (reach or min(0.07 * pen.extent, 0.25 * float(np.median(frame.length)))) / size
    paths = (base + offset).reshape(count, -1).tolist()
    away = 1.2 * pen.size * (offset[peak] / abs(offset[peak]) if offset[peak] else 1)
    label = Label(complex(base[peak] + offset[peak]), text, complex(away))
    return Picture(pen.walk(paths, paths, {}), pen.system(), [label])
