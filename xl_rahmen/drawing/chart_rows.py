"""A picture as rows of cells for a scatter chart."""

import math
from collections.abc import Callable

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.drawing.layout import MOST_LABELS, boxed
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.drawing.symbols import Stroke
from xl_rahmen.errors import RahmenError
from xl_rahmen.reading import arguments

_MOST_ROWS = 200_000
_INTERVALS = 16, 12, 8, 4


def chart_rows(
    draw: Callable[[int], Picture],
    rows: Cell,
    aspect: Cell,
    system_rows: Cell,
    labels: Cell,
    letter: Cell,
) -> Grid:
    """The finest drawing that fits; `draw` takes the number of intervals on a member."""
    room = math.inf if rows is None else arguments.whole("rows", rows, 2, _MOST_ROWS)
    stacked = system_rows is not None
    system_room = arguments.whole("system_rows", system_rows, 2, _MOST_ROWS) if stacked else room
    for intervals in _INTERVALS:
        drawn = draw(intervals)
        needed = max(len(drawn.line), 0 if stacked else max(len(drawn.labels), len(drawn.system)))
        if needed <= room and len(drawn.system) <= system_room:
            break
    else:
        if needed > room:
            raise _too_few("rows", needed, room)
        raise _too_few("system_rows", len(drawn.system), system_room)
    if aspect is not None:
        drawn = _in_box(drawn, aspect, letter)
    count = needed if rows is None else int(room)
    if stacked:
        most = arguments.whole("labels", labels, 1, MOST_LABELS, 40)
        return _stacked(drawn, count, int(system_room), most)
    line, system = _run_out(drawn.line, count), _run_out(drawn.system, count)
    return [
        ["x", "y", "system x", "system y", "label x", "label y", "label"],
        *(
            [a.real, a.imag, b.real, b.imag, c.real, c.imag, text]
            for a, b, (c, text) in zip(line, system, _labels(drawn, count), strict=True)
        ),
    ]


def _too_few(name: str, needed: int, room: float) -> RahmenError:
    return RahmenError(
        f"{name}: the drawing needs {needed} rows and has {room};"
        f" enlarge the array range, and {name} with it"
    )


def _in_box(drawn: Picture, aspect: Cell, letter: Cell) -> Picture:
    ratio = arguments.positive("aspect", aspect)
    if not 0.2 <= ratio <= 10:
        raise RahmenError("aspect: must lie between 0.2 and 10")
    height = arguments.positive("letter", letter, min(0.042, ratio / 10))
    if not 0.005 <= height <= min(0.2, ratio / 10):
        raise RahmenError("letter: must lie between 0.005 and 0.2, and below aspect / 10")
    return boxed(drawn, ratio, height)


def _run_out(stroke: Stroke, count: int) -> Stroke:
    """A chart reads empty text as zero, so the last point is repeated."""
    return stroke + stroke[-1:] * (count - len(stroke))


def _labels(drawn: Picture, count: int) -> list[tuple[complex, str]]:
    labels = [(label.place, label.text) for label in drawn.labels[:count]]
    return labels + [(drawn.line[0], " ")] * (count - len(labels))


def _stacked(drawn: Picture, rows: int, system_rows: int, labels: int) -> Grid:
    places, texts = zip(*_labels(drawn, labels), strict=True)
    points = *_run_out(drawn.line, rows), *_run_out(drawn.system, system_rows), *places
    return [["x", "y"], *[[p.real, p.imag] for p in points], *[[text, " "] for text in texts]]
