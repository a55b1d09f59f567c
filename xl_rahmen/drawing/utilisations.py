"""The picture of a structure with the utilisation of each member."""

from collections.abc import Sequence

from xl_rahmen.drawing.pen import Label, Pen
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.errors import figure
from xl_rahmen.frame.model import Model

_HIGHEST_DRAWN = 1.5


def utilisation_picture(
    frame: Model, utilisations: Sequence[float | None], intervals: int
) -> Picture:
    """Draw a band on each member that is as wide as it is used, and cross out those that fail.

    A member that is not checked has no band, and a question mark.
    """
    pen, paths, labels = Pen(frame), [], []
    for member, used in enumerate(utilisations):
        (start, end), along = pen.axes[member], pen.along[member]
        side = 1j * along * (1 if along.real > 1e-9 or along.imag > 1 - 1e-9 else -1)
        if pen.is_truss:
            side = pen.outside(member)
        half = side * 0.6 * pen.size * min(used or 0.0, _HIGHEST_DRAWN)
        near, far = start + 0.04 * (end - start), end - 0.04 * (end - start)
        band = [near, near + half, far + half, far - half, near - half, near] if used else []
        fails = used is not None and used > 1 + 1e-9
        cross = (
            [near + half, far - half, far + half, near - half, near]
            if fails and intervals > 2
            else []
        )
        paths.append([start, *band, *cross, end])
        text = (
            "?" if used is None else figure(used, ".2f") + ("\N{NO-BREAK SPACE}!" if fails else "")
        )
        away = side * pen.size * (0.8 + 0.6 * abs(side.real))
        labels.append(Label((start + end) / 2 + half, text, away, member=end - start))
    urgency = [1.0 if used is None else round(used, 9) for used in utilisations]
    order = sorted(range(len(labels)), key=lambda member: -urgency[member])
    return Picture(
        pen.walk(paths, pen.axes, {}), pen.system(), [labels[member] for member in order]
    )
