"""Fits a picture into its box, and finds a free place for each label."""

import numpy as np

from xl_rahmen.arrays import Array, expand
from xl_rahmen.drawing.pen import Label
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.drawing.symbols import LIFT

MOST_LABELS = 400
_DOTS = 4
"""The box is a raster with this many dots to the height of a letter."""
_CHARACTER = 0.52
"""The width of a figure, as a share of its height."""
_OUT, _ASIDE = np.array(
    [(out, aside) for out in (0, 0.5, 1, 1.6) for aside in (0, 0.5, -0.5, 1, -1, 1.6, 2.4)]
).T
"""The moves that a label may try, in letters: further out, and along its member."""
_DETOUR = 3 * _OUT + 2 * np.abs(_ASIDE) + (_ASIDE < 0)
"""What a move costs, in dots of a line that it would be worth covering in its place."""


def boxed(picture: Picture, aspect: float, letter: float) -> Picture:
    """Centre a picture in the box 0…aspect × 0…1 without distortion, with labels `letter` high."""
    strokes = [
        np.array(stroke, complex) for stroke in (picture.line, picture.system, picture.chains)
    ]
    points = np.concatenate((*strokes, [label.at for label in picture.labels]))
    points = points[np.isfinite(points)]
    low = complex(points.real.min(), points.imag.min())
    size = complex(points.real.max(), points.imag.max()) - low
    zoom = 1 / max(size.real / (aspect - 8 * letter), size.imag / (1 - 3.4 * letter))
    shift = complex(aspect, 1) / 2 - zoom * (low + size / 2)
    line, system, chains = (zoom * stroke + shift for stroke in strokes)
    labels = [label._replace(at=zoom * label.at + shift) for label in picture.labels[:MOST_LABELS]]
    placed = (
        _placed(labels, (np.append(line, [LIFT, *chains]), system), aspect, letter)
        if labels
        else []
    )
    return Picture(line.tolist(), system.tolist(), placed, chains.tolist())


def _placed(
    labels: list[Label], strokes: tuple[Array, Array], aspect: float, letter: float
) -> list[Label]:
    """Place each label where it covers least of the lines. One that finds no room is left out."""
    dot = letter / _DOTS
    columns, rows = int(aspect / dot) + 2, int(1 / dot) + 2
    at, texts, away, along = zip(*labels, strict=True)
    half = np.array([len(text) for text in texts])[:, None] * (_CHARACTER * letter / 2)
    out, aside = _directions(away), _directions(along)

    def clear(direction: Array) -> Array:
        """Return the distance from the middle of a label to a little beyond its edge."""
        wide, high = half + 0.35 * letter, 0.8 * letter
        return np.hypot(direction.real * wide, direction.imag * high)

    spots = np.array(at)[:, None] + out * (clear(out) + letter * _OUT) + aside * clear(aside)
    spots = spots + np.where(aside == 0, 1j * out, aside) * letter * _ASIDE
    spots = spots.real.clip(half, aspect - half) + 1j * spots.imag.clip(letter / 2, 1 - letter / 2)
    left, right = (_dot((spots.real + side) / dot, columns) for side in (-half, half + dot))
    low, high = (_dot(spots.imag / dot + side, rows) for side in (0.3 - _DOTS / 2, 0.7 + _DOTS / 2))
    ink = _ink_below(strokes, dot, columns, rows)
    cost = ink[right, high] - ink[left, high] - ink[right, low] + ink[left, low] + _DETOUR

    taken, kept = np.zeros((columns, rows), dtype=bool), []
    for index, moves in enumerate(cost.argsort(kind="stable").tolist()):
        for move in moves:
            choice = index, move
            dots = taken[left[choice] : right[choice], low[choice] : high[choice]]
            if not np.count_nonzero(dots):
                taken[max(left[choice] - 1, 0) : right[choice] + 1, low[choice] : high[choice]] = (
                    True
                )
                kept.append(Label(complex(spots[choice]), texts[index]))
                break
    return kept


def _directions(vectors: tuple[complex, ...]) -> Array:
    return np.array([vector and vector / abs(vector) for vector in vectors], complex)[:, None]


def _dot(place: Array, count: int) -> Array:
    """Return the dot at a place, rounded first so that a result's last bit cannot move a label."""
    return (place.round(6) + 1e-3).astype(np.intp).clip(0, count - 1)


def _ink_below(strokes: tuple[Array, Array], dot: float, columns: int, rows: int) -> Array:
    """Count the drawn dots to the left of and below each dot [x, y]; the system's count double."""
    ink = np.zeros((columns + 1, rows + 1), dtype=np.int32)
    for weight, stroke in enumerate(strokes, 1):
        start, reach = stroke[:-1] / dot, np.diff(stroke) / dot
        start, reach = start[np.isfinite(reach)], reach[np.isfinite(reach)]
        steps = np.abs(reach).round(6).astype(np.intp) + 1
        segment, step = expand(0 * steps, steps)
        dots = start[segment] + (reach / steps)[segment] * step
        ink[1:, 1:][_dot(dots.real, columns), _dot(dots.imag, rows)] = weight
    return ink.cumsum(0, np.int32).cumsum(1, np.int32)
