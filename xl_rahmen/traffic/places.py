"""Where an envelope is wanted: at sections or at supports, each with three forces."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import DEFLECTION
from xl_rahmen.traffic.curves import Curves
from xl_rahmen.traffic.influence import reaction_lines, section_lines
from xl_rahmen.traffic.path import Track

MOST_WORK = 20_000_000
"""Places times load positions: every place feels every load, so the work is their product."""
_BLOCK = 100_000


def refuse_work(work: int) -> None:
    if work > MOST_WORK:
        raise RahmenError(
            f"points: {work:,} pairs of section and load position, and the limit is "
            f"{MOST_WORK:,}; use fewer points, members or axles"
        )


@dataclass(frozen=True)
class Places:
    on: Array
    """The member of each section, or the node of each support."""
    x: Array | None = None
    side: Array | None = None

    def values(self, solution: Response) -> Array:
        """Rows M, Q, N, or RH, RV, RM."""
        if self.x is None or self.side is None:
            return solution.reactions[self.on].T
        sections = solution.sections
        forces = sections.forces(*sections.place(self.on, self.x, self.side))
        return np.where(np.abs(forces) <= solution.floors, 0.0, forces)

    def lines(self, system: System, track: Track, cost: int = 1) -> Iterator[list[Curves]]:
        """The three influence lines of each place, in blocks that keep the memory small."""
        each = (len(track.member) + 1) * cost
        refuse_work(len(self.on) * max(each, len(system.frame.length)))
        for first in range(0, len(self.on), step := max(1, _BLOCK // each)):
            part = np.s_[first : first + step]
            if self.x is None:
                yield reaction_lines(system, track, self.on[part])
            else:
                yield section_lines(system, track, self.on[part], self.x[part])


class Shifts(Places):
    def values(self, solution: Response) -> Array:
        """Rows: the deflection of members that are not upright; u of the nearer node; zeros."""
        assert self.x is not None
        assert self.side is not None
        frame = solution.frame
        across = solution.section_values(self.on, self.x, self.side)[DEFLECTION]
        nearer = frame.ends[(2 * self.x > frame.length[self.on]).astype(np.intp), self.on]
        down = across * np.sign(frame.cos[self.on]) * ~frame.upright[self.on]
        return np.array([down, solution.displacements[nearer, 0], 0 * down])
