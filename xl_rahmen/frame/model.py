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
    one_way: Array
    """1 for a bar that takes only tension, -1 for one that takes only compression, else 0."""
    skew: Array | None = None
    """[(cos, sin), node] of the angle by which a support is turned. Its u and w turn with it."""
    slack: Array | None = None
    """True for the one-way bars that carry no axial force now."""

    @cached_property
    def has_one_way_bars(self) -> bool:
        return bool(np.count_nonzero(self.one_way))

    @cached_property
    def is_slack(self) -> Array:
        return np.zeros(len(self.one_way), dtype=bool) if self.slack is None else self.slack

    def turned(self, slots: Array, way: int = 1) -> Array:
        """Turn forces or displacements into the supports' axes; with `way` -1, back again."""
        if self.skew is None:
            return slots
        rotated, stop = slots.copy(), 3 * len(self.x)
        cos, sin = self.skew.reshape(2, -1, *[1] * (slots.ndim - 1))
        right, down = slots[U:stop:3], slots[W:stop:3]
        rotated[U:stop:3], rotated[W:stop:3] = (
            cos * right - way * sin * down,
            way * sin * right + cos * down,
        )
        return rotated

    @property
    def is_skew(self) -> Array:
        return (
            np.zeros(len(self.x), dtype=bool)
            if self.skew is None
            else (self.skew != [[1], [0]]).any(0)
        )

    @property
    def resisted(self) -> Array:
        """[node, freedom]: true where a reaction may act, in global axes."""
        is_resisted = self.held | (self.springs > 0)
        is_resisted[self.is_skew & is_resisted[:, :PHI].any(1), :PHI] = True
        return is_resisted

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
    def downward(self) -> Array:
        """The factor that makes a member's deflection positive downward; 0 for a column."""
        return np.sign(self.cos) * ~self.upright

    @property
    def upright(self) -> Array:
        """True for the columns: members that are steeper than 45°."""
        return abs(self.sin) > abs(self.cos) * (1 + 1e-9)
