"""A plane structure as arrays over its nodes and members."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.bars import Bars

U, W, PHI = range(3)
"""The freedoms of a node: right, down, clockwise."""


@dataclass(frozen=True)
class Model:
    """Geometry, supports and members. Two-row arrays hold the From end and the To end."""

    node_ids: Sequence[object]
    x: Array
    y: Array
    held: Array
    """[node, freedom]: true where a support holds it."""
    springs: Array
    """[node, freedom]: the spring constant, or zero."""
    member_ids: Sequence[object]
    ends: Array
    hinged: Array
    cos: Array
    sin: Array
    bars: Bars
    E: Array
    I: Array  # noqa: E741 - the engineer's name

    @property
    def length(self) -> Array:
        return self.bars.length

    @cached_property
    def supported(self) -> Array:
        return (self.springs + self.held) @ np.ones(3) > 0

    @cached_property
    def size(self) -> float:
        """The longer side of the box around the members."""
        x, y = self.x.take(self.ends), self.y.take(self.ends)
        return float(max(x.max() - x.min(), y.max() - y.min()))

    @property
    def upright(self) -> Array:
        """True for the columns: members that are steeper than 45°."""
        return abs(self.sin) > abs(self.cos) * (1 + 1e-9)
