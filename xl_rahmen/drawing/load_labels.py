"""The texts on line loads, which give the values that were typed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xl_rahmen.cells import vocabulary as v
from xl_rahmen.drawing.pen import Label
from xl_rahmen.errors import figure
from xl_rahmen.member.loading import Rows

Stretch = tuple[int, float, float]
"""A member, and where a load starts and ends on it."""
_WAYS = {
    0: ("", 1),
    v.DOWN: ("", 1),
    v.UP: ("", -1),
    v.RIGHT: ("horiz.", 1),
    v.LEFT: ("horiz.", -1),
    v.ACROSS: ("normal", 1),
    v.ALONG: ("axial", 1),
    v.DOWN_PROJECTED: ("proj.", 1),
    v.RIGHT_PROJECTED: ("horiz. proj.", 1),
}
"""For each direction, a word that serves in both languages, and the sign."""
_MOST_REPEATS, _LONG = 3, 12


class Typed(NamedTuple):
    """The line loads of a combination as `LoadReader.typed_lines` has them, and its self-weight."""

    lines: Rows
    weight: str


def unbroken(text: str) -> str:
    """Keep a chart from wrapping a long label."""
    return text.replace(" ", "\N{NO-BREAK SPACE}") if len(text) > _LONG else text


def _term(way: str, width: float, values: Sequence[float], is_alone: bool) -> str:
    sizes = list(dict.fromkeys(figure(abs(value), ".4g") for value in values))
    text = " … ".join(sizes)
    if width:
        text = f"({text})·{width:.4g}" if len(sizes) > 1 else f"{text}·{width:.4g}"
    if is_alone and way == "normal" and max(values) <= 0:  # suction, whose arrows may be tiny
        return f"−{text}"
    if is_alone:  # its arrows show the direction
        return f"{text} proj." if "proj." in way else text
    return f"{'−' if sum(values) < 0 else '+'} {text} {way}".strip()


def line_texts(lines: Rows) -> dict[Stretch, str]:
    """Return the text for each loaded stretch. Only loads that were typed alike are added up."""
    sums: dict[Stretch, dict[tuple[str, float], np.ndarray]] = defaultdict(dict)
    for member, (start, end, direction, width), values in zip(
        lines.on.tolist(), lines.place.T.tolist(), lines.value.T, strict=True
    ):
        way, sign = _WAYS[int(direction)]
        parts = sums[member, start, end]
        parts[way, width] = parts.get((way, width), 0) + sign * values
    texts = {}
    for stretch, parts in sums.items():
        acting = {key: values.tolist() for key, values in parts.items() if values.any()}
        terms = [_term(*key, values, len(acting) == 1) for key, values in acting.items()]
        texts[stretch] = unbroken("q = " + " ".join(terms).removeprefix("+ "))
    return texts


def once_in_a_row(labels: Iterable[tuple[Sequence[int], Label]]) -> Iterator[Label]:
    """Of equal labels on members that meet, keep the first. Each comes with its two nodes."""
    reached: set[tuple[str, int]] = set()
    for nodes, label in labels:
        ends = {(label.text, node) for node in nodes}
        if reached.isdisjoint(ends):
            yield label
        reached |= ends


def counted(labels: Sequence[Label]) -> Iterator[Label]:
    """Of many equal labels, keep the first and say how many there are."""
    alike: dict[str, list[Label]] = defaultdict(list)
    for label in labels:
        alike[label.text].append(label)
    for text, group in alike.items():
        is_many = len(group) > _MOST_REPEATS
        yield from [group[0]._replace(text=f"{text} ({len(group)}×)")] if is_many else group
