"""The system, its loads and its diagrams, each drawn without lifting the pen.

A scatter chart cannot be told to leave a gap by a formula, so the pen retraces the members.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import components
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.model import Frame
from xl_rahmen.frame.solution import Solution
from xl_rahmen.member.extremes import QUANTITIES
from xl_rahmen.member.loading import Loads
from xl_rahmen.sheet.drawing import symbols
from xl_rahmen.sheet.drawing.symbols import Stroke

MOST_MEMBERS = 2000
Label = tuple[complex, str]


class Picture(NamedTuple):
    line: Stroke
    system: Stroke
    labels: list[Label]
    """The most important first."""


def rounded(value: float, largest: float) -> str:
    """With four digits in the largest value of its kind."""
    if not 1e-2 <= largest < 1e6:
        return f"{value:.3g}"
    return f"{value:.{min(4, max(0, 3 - math.floor(math.log10(largest))))}f}"


def parts(frame: Frame) -> int:
    """The number of structures that no member joins. The pen draws a line from one to the next."""
    return len(np.unique(components(len(frame.x), *frame.ends)[frame.ends]))


class Pen:
    def __init__(self, frame: Frame) -> None:
        if len(frame.length) > MOST_MEMBERS:
            raise RahmenError(
                f"members: {len(frame.length):,} members; a drawing shows {MOST_MEMBERS:,} at most"
            )
        self.frame = frame
        self.nodes: Stroke = (frame.x + 1j * frame.y).tolist()
        self.ends: list[list[int]] = frame.ends.T.tolist()
        self.axes = [[self.nodes[a], self.nodes[b]] for a, b in self.ends]
        self.along = [(b - a) / abs(b - a) for a, b in self.axes]
        self.extent = max(frame.size, 1.9 * float(np.ptp(frame.y[frame.ends])))
        """The width of a picture that is about twice as wide as high."""
        self.size = min(0.022 * self.extent, 0.12 * float(np.median(frame.length)))
        self.meeting: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for member, ends in enumerate(self.ends):
            for end, node in enumerate(ends):
                self.meeting[node].append((member, end))

    def inward(self, node: int) -> complex:
        return sum(self.along[member] * (1 - 2 * end) for member, end in self.meeting[node])

    def at(self, member: int, x: float) -> complex:
        return self.axes[member][0] + self.along[member] * x

    def walk(
        self, paths: list[Stroke], returns: list[Stroke], at_nodes: dict[int, Stroke]
    ) -> Stroke:
        """Every member's path once, depth first, going back on `returns`. Both run From→To."""
        line: Stroke = []
        drawn: set[int] = set()
        seen: set[int] = set()
        for first in self.meeting:
            stack: list[tuple[int, Stroke]] = [] if first in seen else [(first, [])]
            while stack and len(drawn) < len(paths):
                node, way_back = stack[-1]
                line += [] if node in seen else at_nodes.get(node, [])
                seen.add(node)
                for member, end in self.meeting[node]:
                    if member not in drawn:
                        drawn.add(member)
                        line += paths[member][:: 1 - 2 * end]
                        stack.append((self.ends[member][1 - end], returns[member][:: 2 * end - 1]))
                        break
                else:
                    line += way_back
                    stack.pop()
            if stack and stack[-1][0] not in seen:
                line += at_nodes.get(stack[-1][0], [])
                seen.add(stack[-1][0])
        return line[:1] + [b for a, b in zip(line, line[1:], strict=False) if a != b]

    def system(self) -> Stroke:
        frame, paths = self.frame, []
        for (a, b), along, hinged in zip(
            self.axes, self.along, frame.hinged.T.tolist(), strict=True
        ):
            near, far = symbols.hinge(a, along, self.size), symbols.hinge(b, -along, self.size)
            paths.append([a, *near * hinged[0], b, *far * hinged[1]])
        supports = {}
        for node in self.meeting:
            shape = symbols.support(
                frame.held[node].tolist(), frame.springs[node].tolist(), self.inward(node)
            )
            supports[node] = [self.nodes[node] + self.size * point for point in shape]
        return self.walk(paths, self.axes, supports)

    def numbers(self) -> list[Label]:
        """The node ids, and the member ids that say more than their nodes."""
        ids, corner = self.frame.node_ids, self.size * (1.1 + 1j)
        labels = [(self.nodes[node] + corner, name(ids[node])) for node in self.meeting]
        for member, (a, b) in enumerate(self.ends):
            own = name(self.frame.member_ids[member])
            if own != f"{name(ids[a])}-{name(ids[b])}":
                labels.append(
                    (sum(self.axes[member]) / 2 - 1.1j * self.size * self.along[member], f"({own})")
                )
        return labels


def system(frame: Frame) -> Picture:
    pen = Pen(frame)
    line = pen.system()
    return Picture(line, line, pen.numbers())


def loading(frame: Frame, loads: Loads, arrows: int = 4) -> Picture:
    """The system with its numbers and loads. Line loads are given per length of member."""
    pen = Pen(frame)
    size, paths = pen.size, [[a] for a, _ in pen.axes]
    at_nodes: dict[int, Stroke] = defaultdict(list)
    labels: list[Label] = []

    def summed(rows: tuple) -> list[tuple[int, tuple, list[float]]]:
        sums: dict[tuple, np.ndarray] = defaultdict(lambda: np.zeros(len(rows[3])))
        for on, place, value in zip(rows[0].tolist(), rows[2].T.tolist(), rows[3].T, strict=True):
            sums[on, tuple(place)] += value
        return [(*key, value.tolist()) for key, value in sums.items() if value.any()]

    def concentrated(stroke: Stroke, at: complex, force: complex, moment: float) -> None:
        if force:
            tail = at - force / abs(force) * 3.6 * size
            stroke += symbols.arrow(at, tail, size)
            labels.append((at + (tail - at) * 1.22, f"{abs(force):.4g}"))
        if moment:
            stroke += symbols.couple(at, moment > 0, size)
            labels.append((at + size * (2.6 - 1j), f"{abs(moment):.4g}"))

    for member, (x,), (across, along, moment) in summed(loads.points):
        concentrated(
            paths[member], pen.at(member, x), pen.along[member] * (along - 1j * across), moment
        )
    for node, _, (right, down, moment) in summed(loads.nodal):
        concentrated(at_nodes[node], pen.nodes[node], right - 1j * down, moment)
    lines = [
        (member, place, q[2] - 1j * q[0], q[3] - 1j * q[1])
        for member, place, q in summed(loads.lines)
    ]
    largest = max((max(abs(first), abs(last)) for *_, first, last in lines), default=1.0)
    for member, (start, end), first, last in lines:
        own = max(abs(first), abs(last))
        turn = pen.along[member] * size * (0.9 / own + 1.1 / largest)
        shares = [step / arrows for step in range(arrows + 1)]
        tips = [pen.at(member, start + (end - start) * share) for share in shares]
        tails = [
            tip - turn * (first + (last - first) * share)
            for tip, share in zip(tips, shares, strict=True)
        ]
        for tip, tail in zip(tips, tails, strict=True):
            paths[member] += symbols.arrow(tip, tail, size)
        paths[member] += [tails[-1], tails[0], tips[0]]
        text = " … ".join(dict.fromkeys(f"{abs(q):.4g}" for q in (first, last)))
        outward = -(first + last or first) * pen.along[member]
        labels.append(
            (0.75 * tails[0] + 0.25 * tails[-1] + outward / abs(outward) * 0.9 * size, text)
        )
    for member, _, (strain, curvature) in summed(loads.strains):
        labels.append(
            (
                sum(pen.axes[member]) / 2 + 1.2j * size * pen.along[member],
                " ".join(["t"] * bool(strain) + ["Δt"] * bool(curvature)),
            )
        )
    for node, _, moved in summed(loads.settlements):
        text = " ".join(
            f"{key}={value:.3g}" for key, value in zip("uwφ", moved, strict=True) if value
        )
        labels.append((pen.nodes[node] - 2.4j * size, text))
    line = pen.walk(
        [[*path, b] for path, (_, b) in zip(paths, pen.axes, strict=True)], pen.axes, at_nodes
    )
    return Picture(line, pen.system(), labels + pen.numbers())


def diagram(solution: Solution, kind: int, scale: float | None, intervals: int) -> Picture:
    """M, Q or N, positive to the right of From→To, or the deflected shape, with its peak values."""
    frame = solution.frame
    pen, count = Pen(frame), len(frame.length)
    on, x, side = solution.sections.stations(np.arange(count), intervals)
    values = solution.section_values(on, x, side)[kind]
    right = -1j * np.array(pen.along)
    base, offset = np.array(pen.nodes)[frame.ends[0, on]] + 1j * right[on] * x, values * right[on]
    bent = QUANTITIES[kind] == "deflection"
    if bent:
        u, w, _ = solution.displacements.T
        slid = (u - 1j * w)[frame.ends] / (1j * right)
        offset = (
            offset
            + 1j * right[on] * (slid[0, on] + (slid[1] - slid[0])[on] * x / frame.length[on]).real
        )
    largest = float(np.abs(offset).max())
    reach = min(0.11 * pen.extent, 0.4 * float(np.median(frame.length))) * (0.6 if bent else 1)
    scale = scale or (reach / largest if largest else 1.0)
    outline, feet = (base + scale * offset).tolist(), base.tolist()
    cuts = on.searchsorted(np.arange(count + 1)).tolist()

    paths = []
    for member, (first, last) in enumerate(zip(cuts, cuts[1:], strict=False)):
        path = outline[first:last]
        if not bent:
            hatched = [
                [point, feet[i], point] if (i - first) % 2 == 0 else [point]
                for i, point in enumerate(path, first)
            ]
            path = (
                pen.axes[member]
                if not values[first:last].any()
                else [feet[first], *(p for part in hatched for p in part), feet[last - 1]]
            )
        paths.append(path)

    if bent:
        peaks = [
            first + int(np.abs(offset[first:last]).argmax())
            for first, last in zip(cuts, cuts[1:], strict=False)
        ]
        found = [
            (abs(offset[i]), outline[i] + 1.2 * pen.size * offset[i] / abs(offset[i]))
            for i in peaks
            if offset[i]
        ]
    else:
        found = _peaks(pen, solution.extremes[kind], values, cuts, scale)
    found.sort(key=lambda peak: -round(abs(peak[0]) / largest, 9) if largest else 0)
    labels = [
        (place, rounded(value, largest))
        for value, place in found[: 5 if bent else None]
        if largest and abs(value) > 0.02 * largest
    ]
    return Picture(pen.walk(paths, paths if bent else pen.axes, {}), pen.system(), labels)


def _peaks(
    pen: Pen, exact: np.ndarray, values: np.ndarray, cuts: list[int], scale: float
) -> list[tuple[float, complex]]:
    """Each member's end values and true extremes, and where to write them."""
    found = []
    for member, (high, x_high, low, x_low) in enumerate(exact.T.tolist()):
        length = float(pen.frame.length[member])
        places = [(values[cuts[member]], 0.0), (values[cuts[member + 1] - 1], length)]
        places += [
            (value, x)
            for value, x in ((high, x_high), (low, x_low))
            if 1e-6 < x / length < 1 - 1e-6
        ]
        for value, x in [(high, length / 2)] if math.isclose(high, low) else places:
            inset = min(1.4 * pen.size, length / 4)
            right = -1j * pen.along[member]
            away = scale * value + math.copysign(pen.size * (0.8 + 0.8 * abs(right.real)), value)
            found.append(
                (float(value), pen.at(member, min(max(x, inset), length - inset)) + right * away)
            )
    return found


def boxed(picture: Picture, aspect: float, letter: float) -> Picture:
    """Centred in the box 0…aspect × 0…1 without distortion. Of labels that would overlap, with
    letters `letter` high, the more important one stays."""
    points = np.array([*picture.line, *picture.system, *(place for place, _ in picture.labels)])
    low, high = (
        complex(points.real.min(), points.imag.min()),
        complex(points.real.max(), points.imag.max()),
    )
    zoom = 1 / max((high - low).real / (aspect - 5 * letter), (high - low).imag / (1 - 2 * letter))
    shift = complex(aspect, 1) / 2 - zoom * (low + high) / 2
    kept: list[Label] = []
    for place, text in picture.labels[:400]:
        here = zoom * place + shift
        for nudge in (0, 1j, -1j):
            spot = here + nudge * letter
            crowd = [
                words
                for other, words in kept
                if abs((spot - other).imag) < 0.95 * letter
                and abs((spot - other).real) < 0.28 * letter * (len(text) + len(words) + 1)
            ]
            if not crowd:
                kept.append((spot, text))
            if not crowd or text in crowd:
                break
    line, frame = ([zoom * point + shift for point in stroke] for stroke in picture[:2])
    return Picture(line, frame, kept)
