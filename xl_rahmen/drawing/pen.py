"""Draws a structure without lifting the pen, but from one structure to the next.

A scatter chart cannot be told to leave a gap by a formula, so the pen retraces the members.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_rahmen.drawing import symbols
from xl_rahmen.drawing.symbols import Stroke
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.model import Model
from xl_rahmen.member.profile import MemberHaunch

MOST_MEMBERS, _MANY = 2000, 40


class Label(NamedTuple):
    at: complex
    """The point that it belongs to."""
    text: str
    away: complex = 0
    """The side on which it stands, and how far off in a picture without a box."""
    along: complex = 0
    """At the end of a member: towards its middle."""
    member: complex = 0
    """From end to end of the member, for a label that stands for all of it and must stay beside it.

    Once the label is placed, this is the way its text runs if that is not level.
    """

    @property
    def place(self) -> complex:
        return self.at + self.away + self.along

    @property
    def angle(self) -> float:
        """By how many degrees a placed label is turned, counter-clockwise."""
        return round(math.degrees(cmath.phase(self.member)), 6)


class Pen:
    def __init__(self, frame: Model) -> None:
        if len(frame.length) > MOST_MEMBERS:
            raise RahmenError(
                f"members: {len(frame.length):,} members; a drawing shows {MOST_MEMBERS:,} at most"
            )
        self.frame = frame
        self.nodes: Stroke = (frame.x + 1j * frame.y).tolist()
        self.ends: list[list[int]] = frame.ends.T.tolist()
        self.axes = [[self.nodes[a], self.nodes[b]] for a, b in self.ends]
        self.along = [(b - a) / abs(b - a) for a, b in self.axes]
        self.middle = sum(map(sum, self.axes)) / (2 * len(self.axes))
        self.extent = max(frame.size, 1.9 * float(np.ptp(frame.y[frame.ends])))
        """The width of a picture that is about twice as wide as high."""
        self.size = min(0.022 * self.extent, 0.12 * float(np.median(frame.length)))
        self.reach = min(0.11 * self.extent, 0.4 * float(np.median(frame.length)))
        """Of the largest ordinate in a diagram."""
        self.is_truss = bool(frame.hinged.all()) and len(self.axes) > 2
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
        """Walk every member's path once, depth first, going back on `returns`. Both run From→To."""
        line: Stroke = []
        drawn: set[int] = set()
        seen: set[int] = set()
        for first in self.meeting:
            stack: list[tuple[int, Stroke]] = [] if first in seen else [(first, [])]
            if stack and 0 < len(drawn) < len(paths):
                line.append(symbols.LIFT)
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
        apart = 1e-9 * self.extent
        return line[:1] + [b for a, b in pairwise(line) if not abs(a - b) <= apart]

    def system(self, haunches: bool = False) -> Stroke:
        frame, paths = self.frame, []
        for (a, b), along, hinged in zip(
            self.axes, self.along, frame.hinged.T.tolist(), strict=True
        ):
            near, far = (
                symbols.hinge(*hinged_end, self.size, len(self.axes) > _MANY)
                for hinged_end in ((a, along), (b, -along))
            )
            paths.append([a, *(near if hinged[0] else ()), b, *(far if hinged[1] else ())])
        for member, marks in self._marks():
            paths[member] = [self.axes[member][0], *marks, *paths[member]]
        for haunch in frame.bars.profiles.haunches if haunches else ():
            path, outline = paths[haunch.member], self._outline(haunch)
            paths[haunch.member] = outline + path if haunch.at_start else path + outline
        supports = {}
        for node in self.meeting:
            turn = 1 if frame.skew is None else complex(*frame.skew[:, node])
            shape = symbols.support(
                frame.held[node].tolist(), frame.springs[node].tolist(), self.inward(node) / turn
            )
            supports[node] = [self.nodes[node] + self.size * turn * point for point in shape]
        return self.walk(paths, self.axes, supports)

    def _marks(self) -> Iterator[tuple[int, Stroke]]:
        """Draw yielding joints, beds and one-way bars. Each stroke ends at its From node."""
        bars, one_way = self.frame.bars, self.frame.one_way
        for end, member in () if bars.joints is None else np.argwhere(bars.joints).tolist():
            inward = self.along[member] * (1 - 2 * end)
            yield (
                member,
                [*symbols.joint(self.axes[member][end], inward, self.size), self.axes[member][0]],
            )
        for member, (start, end) in enumerate(self.axes):
            if bars.is_grounded[member]:
                yield member, symbols.bed(start, end, self.size)
            if one_way[member]:
                yield member, symbols.one_way(start, end, float(one_way[member]), self.size)

    def _outline(self, haunch: MemberHaunch) -> Stroke:
        """Draw a haunch, to scale in length only: below a beam, on the inside of a column."""
        (a, b), along = self.axes[haunch.member], self.along[haunch.member]
        heel, far = (a, b) if haunch.at_start else (b, a)
        side = -1j * along
        inside = self.middle - heel if self.frame.upright[haunch.member] else -1j
        side *= 1 if (inside / side).real >= 0 else -1
        return symbols.haunch(heel, (far - heel) * haunch.share, side * self.size, haunch.shape)

    def numbers(self, sections: Sequence[str] = ()) -> list[Label]:
        """Return the node ids, then the member ids with their sections."""
        ids, size = self.frame.node_ids, self.size
        labels = [self._number(node, name(ids[node])) for node in self.meeting]
        for member, label in enumerate(self.frame.member_ids):
            text = f"({name(label)}) {sections[member] if sections else ''}".strip()
            start, end = self.axes[member]
            side = self.outside(member) if self.is_truss else -1j * self.along[member]
            labels.append(Label((start + end) / 2, text, 1.1 * size * side, member=end - start))
        return labels

    def outside(self, member: int) -> complex:
        """Return the side of a member that faces away from the middle of the structure."""
        right = -1j * self.along[member]
        outward = sum(self.axes[member]) / 2 - self.middle
        is_level = abs(right.imag) > 0.85
        facing = right.imag * outward.imag if is_level else right.real * outward.real
        return right if facing > -1e-9 * self.extent else -right

    def _number(self, node: int, text: str) -> Label:
        """Place a node's number where there is room: loads stand above, and supports below."""
        at, size, rising = self.nodes[node], self.size, self.inward(node).imag
        if self.is_truss and not self.frame.supported[node]:
            return Label(at, text, math.copysign(size, -rising) * 1j)
        if not self.frame.supported[node]:
            return Label(at, text, -1j * size, size)
        if abs(rising) > 0.5 and not self.is_truss:
            return Label(at, text, size, math.copysign(size, rising) * 1j)
        return Label(at - 1.4j * size, text, -1j * size)
