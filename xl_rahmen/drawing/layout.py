"""Fits a picture into its box, and finds a free place for each label."""

from collections.abc import Iterator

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
_SIDES, _SLIDES = np.array(
    [(side, slide) for side in (1, -1) for slide in np.linspace(-1, 1, len(_OUT) // 2 + 1)[1:]]
).T
"""The moves of a label that stays beside its member: to the other side, and along it."""
_STRAYING = 4 * (_SIDES < 0) + 3 * np.abs(_SLIDES)


def boxed(picture: Picture, aspect: float, letter: float, may_turn: bool = False) -> Picture:
    """Centre a picture in the box 0…aspect × 0…1 without distortion, with labels `letter` high.

    A label that `may_turn` runs along its member; a chart has only level ones.
    """
    strokes = [
        np.array(stroke, complex) for stroke in (picture.line, picture.system, picture.chains)
    ]
    points = np.concatenate((*strokes, [label.at for label in picture.labels]))
    points = points[np.isfinite(points)]
    low = complex(points.real.min(), points.imag.min())
    size = complex(points.real.max(), points.imag.max()) - low

    def zoom_within(margin: float) -> float:
        return 1 / max(size.real / (aspect - 2 * margin), size.imag / (1 - 3.4 * letter))

    zoom = zoom_within(4 * letter)
    at_the_sides = [
        _width(label, letter) + letter / 2
        for label in picture.labels
        if abs(label.away.real) > abs(label.away.imag)
        and abs(label.at.real - low.real - size.real / 2) > 0.47 * size.real
        and not (may_turn and 0.8 * zoom * abs(label.member) > _width(label, letter))
    ]
    zoom = zoom_within(max(4 * letter, min(max(at_the_sides, default=0), aspect / 5)))
    shift = complex(aspect, 1) / 2 - zoom * (low + size / 2)
    line, system, chains = (zoom * stroke + shift for stroke in strokes)
    labels = [
        label._replace(at=zoom * label.at + shift, member=zoom * label.member)
        for label in picture.labels[:MOST_LABELS]
    ]
    page = _Page((np.append(line, [LIFT, *chains]), system), aspect, letter)
    placed = _placed(labels, page, may_turn)
    return Picture(line.tolist(), system.tolist(), placed, chains.tolist())


class _Page:
    """The box as a raster: where lines are drawn, and where labels stand already."""

    def __init__(self, strokes: tuple[Array, Array], aspect: float, letter: float) -> None:
        self.aspect, self.letter, self._dot = aspect, letter, letter / _DOTS
        self._shape = int(aspect / self._dot) + 2, int(1 / self._dot) + 2
        self._ink = _ink_below(strokes, self._dot, *self._shape)
        self._taken = np.zeros(self._shape, dtype=bool)

    def boxes(self, middles: Array, half_width: Array | float, height: float = 1.0) -> Array:
        """Return [..., (left, right, low, high)] in dots, for texts so many letters high."""
        (columns, rows), dot, half_height = self._shape, self._dot, height * _DOTS / 2
        across = (
            _dot((middles.real + side) / dot, columns) for side in (-half_width, half_width + dot)
        )
        up = (
            _dot(middles.imag / dot + side, rows) for side in (0.3 - half_height, 0.7 + half_height)
        )
        return np.stack([*across, *up], -1)

    def ink_in(self, boxes: Array) -> Array:
        left, right, low, high = np.moveaxis(boxes, -1, 0)
        ink = self._ink
        return ink[right, high] - ink[left, high] - ink[right, low] + ink[left, low]

    def take(self, boxes: list[list[int]]) -> bool:
        """Give a label these boxes, unless another stands in one of them."""
        for left, right, low, high in boxes:
            if np.count_nonzero(self._taken[left:right, low:high]):
                return False
        for left, right, low, high in boxes:
            self._taken[max(left - 1, 0) : right + 1, low:high] = True
        return True


def _width(label: Label, letter: float) -> float:
    return len(label.text) * _CHARACTER * letter


def _turned(page: _Page, label: Label) -> Label | None:
    """Write a label along its member, where it covers least. Without room it is left out."""
    letter, way = page.letter, label.member / abs(label.member)
    if way.real < -1e-6 or way.imag < -1 + 1e-9:  # to be read from below, or from the right
        way = -way
    side = 1j * way if (label.away / way).imag > 0 else -1j * way
    room = (abs(label.member) - _width(label, letter)) / 2
    spots = label.at + _SIDES * side * 0.75 * letter + _SLIDES * way * room
    steps = np.linspace(-0.5, 0.5, len(label.text)) * (_width(label, letter) - 0.6 * letter)
    boxes = page.boxes(spots[:, None] + steps * way, 0.2 * letter, 0.7)
    for move in (page.ink_in(boxes).sum(1) + _STRAYING).argsort(kind="stable").tolist():
        if page.take(boxes[move].tolist()):
            return Label(complex(spots[move]), label.text, member=way)
    return None


def _level(page: _Page, labels: list[Label]) -> Iterator[Label | None]:
    """Yield each label where it covers least of the lines, or None if it finds no room."""
    letter, (at, texts, away, along, member) = page.letter, zip(*labels, strict=True)
    half = np.array([_width(label, letter) / 2 for label in labels])[:, None]
    out, aside, members = _directions(away), _directions(along), np.array(member)[:, None]

    def clear(direction: Array) -> Array:
        """Return the distance from the middle of a label to a little beyond its edge."""
        wide, high = half + 0.35 * letter, 0.8 * letter
        return np.hypot(direction.real * wide, direction.imag * high)

    spots = np.array(at)[:, None] + out * (clear(out) + letter * _OUT) + aside * clear(aside)
    spots = spots + np.where(aside == 0, 1j * out, aside) * letter * _ASIDE
    beside = np.array(at)[:, None] + _SIDES * out * clear(out) + _SLIDES * 0.3 * members
    spots = np.where(members == 0, spots, beside)
    x, y = spots.real.clip(half, page.aspect - half), spots.imag.clip(letter / 2, 1 - letter / 2)
    boxes = page.boxes(spots := x + 1j * y, half)
    cost = page.ink_in(boxes) + np.where(members == 0, _DETOUR, _STRAYING)
    for index, moves in enumerate(cost.argsort(kind="stable").tolist()):
        move = next((move for move in moves if page.take([boxes[index, move].tolist()])), None)
        yield None if move is None else Label(complex(spots[index, move]), texts[index])


def _placed(labels: list[Label], page: _Page, may_turn: bool) -> list[Label]:
    """Place the labels, and keep their order. Those that run along a member choose first."""
    placed = {
        index: _turned(page, label)
        for index, label in enumerate(labels)
        if may_turn and abs(label.member) > _width(label, page.letter)
    }
    if others := [index for index in range(len(labels)) if index not in placed]:
        placed.update(zip(others, _level(page, [labels[index] for index in others]), strict=True))
    return [label for _, label in sorted(placed.items()) if label]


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
