"""Pictures of the system, its loads and its diagrams."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.drawing import symbols
from xl_rahmen.drawing.load_labels import Typed, counted, line_texts, once_in_a_row
from xl_rahmen.drawing.pen import Label, Pen
from xl_rahmen.drawing.symbols import Stroke
from xl_rahmen.errors import figure, nudged
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.response import Response
from xl_rahmen.member.extremes import QUANTITIES
from xl_rahmen.member.indices import (
    FROM,
)
from xl_rahmen.member.loading import Loads, Rows

TRUSS_REACH = 0.3
"""A truss's diagram is this much smaller than a frame's, so that its labels find room."""
_SAME_PEAK = 1.9
"""Equal values stand once if they are nearer than this many sizes of a symbol."""
_NEARLY_EVEN = 0.1
"""A pinned bar whose force varies by less than this share gets one label."""


class Picture(NamedTuple):
    line: Stroke
    system: Stroke
    labels: list[Label]
    """The most important first."""
    chains: Stroke = []
    """The dimension lines."""


def rounded(value: float, largest: float) -> str:
    """Round to four digits in the largest value of a kind, or three if that is small."""
    largest = nudged(largest)
    if not 1e-4 <= largest < 1e6:
        return figure(value, ".2e")
    digits = 4 if largest >= 0.1 else 3
    return figure(value, f".{max(0, digits - 1 - math.floor(math.log10(largest)))}f")


def system(frame: Model, haunches: bool = True, sections: Sequence[str] = ()) -> Picture:
    pen = Pen(frame)
    line = pen.system(haunches)
    return Picture(line, line, pen.numbers(sections))


def _is_suction(pen: Pen, member: int, *intensities: complex) -> bool:
    """Whether a line load pulls a roof or a wall outward. It is then drawn on the outside."""
    ways = [pen.along[member] * each / abs(each) for each in intensities if each]
    outside = pen.outside(member)
    if outside.imag < 0 and (sum(pen.axes[member]) / 2 - pen.middle).imag > -1e-9 * pen.extent:
        outside = -outside  # at mid-height, as in a bare roof, the sky is outside
    return all(way.imag > -1e-9 and (way / outside).real > 0.7 for way in ways)


def loading(
    frame: Model,
    loads: Loads,
    arrows: int = 4,
    haunches: bool = True,
    sections: Sequence[str] = (),
    typed: Typed | None = None,
) -> Picture:
    """Draw the system with its numbers and loads. Line loads are labelled as they were `typed`.

    Without `arrows`, a line load is only outlined.
    """
    pen = Pen(frame)
    size, paths = pen.size, [[a] for a, _ in pen.axes]
    at_nodes: dict[int, Stroke] = defaultdict(list)
    labels: list[Label] = []

    def summed(rows: Rows) -> list[tuple[int, tuple, list[float]]]:
        sums: dict[tuple, np.ndarray] = defaultdict(lambda: np.zeros(len(rows.value)))
        for on, place, value in zip(
            rows.on.tolist(), rows.place.T.tolist(), rows.value.T, strict=True
        ):
            sums[on, tuple(place)] += value
        return [(*key, value.tolist()) for key, value in sums.items() if value.any()]

    def concentrated(stroke: Stroke, at: complex, force: complex, moment: float) -> None:
        if force:
            tail = at - force / abs(force) * 3.6 * size
            stroke += symbols.arrow(at, tail, size)
            labels.append(Label(tail, f"P = {figure(abs(force), '.4g')}", 0.22 * (tail - at)))
        if moment:
            stroke += symbols.couple(at, moment > 0, size)
            text = f"M = {figure(abs(moment), '.4g')}"
            labels.append(Label(at + size * (1.3 - 1j), text, 1.3 * size))

    for member, (x,), (across, along, moment) in summed(loads.points):
        concentrated(
            paths[member], pen.at(member, x), pen.along[member] * (along - 1j * across), moment
        )
    for node, _, (right, down, moment) in summed(loads.nodal):
        concentrated(at_nodes[node], pen.nodes[node], right - 1j * down, moment)
    lines = [
        (member, place, along - 1j * across, along_last - 1j * across_last)
        for member, place, (across, across_last, along, along_last) in summed(loads.lines)
    ]
    largest = max((max(abs(first), abs(last)) for *_, first, last in lines), default=1.0)
    labels, on_lines = list(counted(labels)), []
    written = line_texts(typed.lines) if typed else {}
    for member, (start, end), first, last in lines:
        intensity = max(abs(first), abs(last))
        turn = pen.along[member] * size * (0.9 / intensity + 1.1 / largest)
        shares = [step / (arrows or 1) for step in range((arrows or 1) + 1)]
        side = 1 if arrows and _is_suction(pen, member, first, last) else -1
        feet = [pen.at(member, start + (end - start) * share) for share in shares]
        tops = [
            foot + side * turn * (first + (last - first) * share)
            for foot, share in zip(feet, shares, strict=True)
        ]
        for foot, top in zip(feet, tops, strict=True):
            if not arrows:
                paths[member].append(foot)
            elif side > 0:
                paths[member] += [foot, *symbols.arrow(top, foot, size)[:-1]]
            else:
                paths[member] += symbols.arrow(foot, top, size)
        paths[member] += [tops[-1], tops[0], feet[0]]
        outward = side * (first + last or first)
        outward = (outward if abs(outward.imag) > 0.2 * abs(outward) else 1j) * pen.along[member]
        place = 0.7 * tops[0] + 0.3 * tops[-1]
        if text := written.get((member, start, end)):
            label = Label(place, text, outward / abs(outward) * 0.9 * size)
            if abs(pen.along[member].imag) > 0.5 and end - start > 0.6 * frame.length[member]:
                label = label._replace(at=(tops[0] + tops[-1]) / 2, member=feet[-1] - feet[0])
            on_lines.append((pen.ends[member], label))
    labels = [*once_in_a_row(on_lines), *labels]
    if typed and typed.weight:
        corner = complex(max(node.real for node in pen.nodes), max(node.imag for node in pen.nodes))
        labels.append(Label(corner + 3j * size, typed.weight, 1j * size))
    for member, _, (strain, curvature) in summed(loads.strains):
        text = " ".join((["t"] if strain else []) + (["Δt"] if curvature else []))
        labels.append(Label(sum(pen.axes[member]) / 2, text, 1.2j * size * pen.along[member]))
    imperfections = []
    for member, _, (tilt, bow) in summed(loads.imperfections):
        texts = [f"ψ₀ = 1/{figure(1 / tilt, '.3g')}"] if tilt else []
        text = ", ".join(texts + ([f"e₀ = {figure(bow, '.3g')}"] if bow else []))
        at = pen.at(member, 0.3 * frame.length[member])
        imperfections.append(Label(at, text, -1.2j * size * pen.along[member]))
    labels += counted(imperfections)
    for member, (start, end), (mass,) in summed(loads.masses):
        text = f"{'m' if start == end else 'μ'} = {figure(mass, '.4g')}"
        at = pen.at(member, 0.3 * start + 0.7 * end)
        labels.append(Label(at, text, -1.2j * size * pen.along[member]))
    for node, _, (mass,) in summed(loads.nodal_masses):
        labels.append(Label(pen.nodes[node], f"m = {figure(mass, '.4g')}", (1.3 + 1j) * size))
    for node, _, moved in summed(loads.settlements):
        text = " ".join(
            f"{key} = {figure(value, '.3g')}"
            for key, value in zip("uwφ", moved, strict=True)
            if value
        )
        labels.append(Label(pen.nodes[node] - 1.4j * size, text, -1j * size))
    line = pen.walk(
        [[*path, b] for path, (_, b) in zip(paths, pen.axes, strict=True)], pen.axes, at_nodes
    )
    return Picture(line, pen.system(haunches), labels + pen.numbers(sections))


def diagram(
    solution: Response,
    kind: int,
    scale: float | None,
    intervals: int,
    unit: tuple[float, str] = (1.0, ""),
) -> Picture:
    """Draw M, Q or N, positive to the right of From→To, or the deflected shape, with its peaks.

    `unit` is a factor on the labels, and what follows them.
    """
    frame, bent = solution.frame, QUANTITIES[kind] == "deflection"
    pen, count = Pen(frame), len(frame.length)
    on, x, side = solution.sections.stations(np.arange(count), intervals)
    values = solution.section_values(on, x, side)[kind]
    base, offset = _ordinates(solution, pen, on, x, values, bent)
    largest = float(np.abs(offset).max())
    reach = pen.reach * (0.6 if bent else TRUSS_REACH if pen.is_truss else 1)
    scale = scale or (reach / largest if largest else 1.0)
    outline, feet = (base + scale * offset).tolist(), base.tolist()
    cuts = on.searchsorted(np.arange(count + 1)).tolist()
    if bent:
        paths = [outline[first:last] for first, last in pairwise(cuts)]
        line, peaks = pen.walk(paths, paths, {}), _furthest(solution, pen, scale)
    else:
        drawn = values != 0
        steps = x / frame.length[on] * (intervals / 2)
        hatched = (
            (np.abs(steps - steps.round()) < 1e-6) & (intervals > 4 and not pen.is_truss)
        ).tolist()
        marks = [
            (tip, foot, tip) if hatch else (tip,)
            for tip, foot, hatch in zip(outline, feet, hatched, strict=True)
        ]
        paths = [
            [feet[first], *chain(*marks[first:last]), feet[last - 1]]
            if drawn[first:last].any()
            else axis
            for axis, (first, last) in zip(pen.axes, pairwise(cuts), strict=True)
        ]
        line = pen.walk(paths, pen.axes, {})
        peaks = peaks_of(pen, solution.extremes[kind], values, cuts, scale)
    labels = labelled(peaks, largest, pen, bent, unit)
    if not labels and not bent:
        labels = [Label(sum(pen.axes[0]) / 2, f"{QUANTITIES[kind]} = 0", 1j * pen.size)]
    for member in () if frame.slack is None else frame.slack.nonzero()[0].tolist():
        labels.append(Label(pen.at(member, 0.7 * frame.length[member]), "N = 0", 1j * pen.size))
    return Picture(line, pen.system(), labels)


def _ordinates(
    solution: Response, pen: Pen, on: Array, x: Array, values: Array, bent: bool
) -> tuple[Array, Array]:
    """Return each value's foot and vector. A deflected member also slides along its axis."""
    frame, along = solution.frame, np.array(pen.along)
    base, offset = (
        np.array(pen.nodes)[frame.ends[FROM, on]] + along[on] * x,
        -1j * along[on] * values,
    )
    if bent:
        u, w, _ = solution.displacements.T
        start, end = ((u - 1j * w)[frame.ends] / along).real[:, on]
        offset = offset + along[on] * (start + (end - start) * x / frame.length[on])
    return base, offset


class Peak(NamedTuple):
    value: float
    at: complex
    away: complex
    along: complex = 0
    member: complex = 0


def _furthest(solution: Response, pen: Pen, scale: float) -> list[Peak]:
    """Return each member's largest displacement: at an end, or where its deflection is extreme."""
    length, kind = pen.frame.length, QUANTITIES.index("deflection")
    _, x_high, _, x_low = solution.extremes[kind]
    x = np.array([x_high, x_low, 0 * length, length]).T.ravel()
    on = np.arange(len(length)).repeat(4)
    values = solution.section_values(on, x)[kind]
    base, offset = _ordinates(solution, pen, on, x, values, bent=True)
    reach = np.abs(offset).reshape(-1, 4)
    first = (reach >= (1 - 1e-9) * reach.max(1, keepdims=True)).argmax(1)
    best = first + 4 * np.arange(len(length))
    return [
        Peak(abs(moved), at + scale * moved, 1.2 * pen.size * moved / abs(moved))
        for at, moved in zip(base[best].tolist(), offset[best].tolist(), strict=True)
        if moved
    ]


def peaks_of(
    pen: Pen, exact: np.ndarray, values: np.ndarray, cuts: list[int], scale: float
) -> list[Peak]:
    """Return each member's end values and true extremes."""
    peaks = []
    for member, (high, x_high, low, x_low) in enumerate(exact.T.tolist()):
        length, along = float(pen.frame.length[member]), pen.along[member]
        inside = [
            (value, x, 0)
            for value, x in ((high, x_high), (low, x_low))
            if 1e-6 < x / length < 1 - 1e-6
        ]
        ends = (values[cuts[member]], 0.0, 1), (values[cuts[member + 1] - 1], length, -1)
        places = inside + [
            end for end in ends if not any(_alike(end, peak, length) for peak in inside)
        ]
        right = -1j * along
        is_bar = bool(pen.frame.hinged[:, member].all())
        is_even = math.isclose(ends[0][0], ends[1][0], rel_tol=_NEARLY_EVEN)
        if is_bar and is_even and abs(ends[0][0]) > abs(max(high, low, key=abs)) / 2:
            peaks.append(_on_bar(pen, member, max(high, low, key=abs), scale))
            continue
        if math.isclose(high, low, rel_tol=1e-9):
            places = [(high, length / 2, 0)]
        for value, x, inward in places:
            away = right * math.copysign(pen.size * (0.8 + 0.8 * abs(right.real)), value)
            inset = inward * along * min(1.4 * pen.size, length / 4)
            tip = pen.at(member, x) + right * scale * value
            peaks.append(Peak(float(value), tip, away, inset))
    return peaks


def _on_bar(pen: Pen, member: int, force: float, scale: float) -> Peak:
    """Return a bar's force, to stand outside a chord, or on the free side of any other bar."""
    (start, end), band = pen.axes[member], -1j * pen.along[member] * scale * force
    side = pen.outside(member)
    if abs(side.imag) < 0.85 and band:
        side = -band / abs(band)
    at = (start + end) / 2 + (band if (band / side).real > 0 else 0)
    return Peak(force, at, side * pen.size * (0.8 + 0.8 * abs(side.real)), member=end - start)


def _alike(end: tuple, peak: tuple, length: float) -> bool:
    """Whether a true extreme just inside a member says all that its end value would."""
    (value, x, _), (peak_value, peak_x, _) = end, peak
    return abs(x - peak_x) < 0.15 * length and math.isclose(value, peak_value, rel_tol=0.03)


def labelled(
    peaks: list[Peak],
    largest: float,
    pen: Pen,
    bent: bool = False,
    unit: tuple[float, str] = (1.0, ""),
) -> list[Label]:
    """Label the peaks but for the small ones, largest first.

    A value that members share at a node stands once, and so does one that recurs along a truss.
    """
    labels: list[Label] = []
    by_text: dict[str, list[int]] = defaultdict(list)
    notable = (peak for peak in peaks if abs(peak.value) > 0.02 * largest > 0)
    for peak in sorted(notable, key=lambda peak: -round(abs(peak.value) / largest, 9)):
        if bent and any(abs(peak.at - other.at) < 3 * pen.size for other in labels):
            continue
        text = f"{rounded(peak.value * unit[0], largest * unit[0])} {unit[1]}".strip()
        text = text.replace(" ", "\N{NO-BREAK SPACE}")  # or a low chart wraps it
        near = math.inf if pen.is_truss else _SAME_PEAK * pen.size
        twins = [index for index in by_text[text] if abs(labels[index].at - peak.at) < near]
        if peak.member or not twins:
            by_text[text].append(len(labels))
            labels.append(Label(peak.at, text, *peak[2:]))
        elif not pen.is_truss:
            labels[twins[0]] = labels[twins[0]]._replace(along=0)
        if bent and len(labels) == (1 if pen.is_truss else 6):
            break
    return labels
