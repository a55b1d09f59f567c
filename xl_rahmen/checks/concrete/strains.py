"""What a reinforced section carries, from plane strains (6.1). Compression is positive here.

Depths count from the compressed face. The concrete fails at 3.5 ‰ there; in a section that is
wholly compressed, the strains turn about the point C of Figure 6.1. The steel's diagram has a
level top branch, and the concrete that the bars displace is not deducted.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from xl_rahmen.arrays import Array

STEEL_MODULUS = 200e6
_HALVINGS, _FEW = 16, 250


def root(rising: Callable[[Array], Array], high: Array, halvings: int = _HALVINGS) -> Array:
    """Return where a rising function passes 0, between 0 and `high`, or else the nearer end.

    A few places cost as much as one, so then several halvings are tried at once, along a new axis.
    """
    low, step = np.zeros_like(high), high
    at_once = min(max((_FEW // max(high.size, 1)).bit_length(), 1), 4)
    for done in range(0, halvings, at_once):
        parts = 2 ** min(at_once, halvings - done)
        step = step / parts
        tried = low + np.multiply.outer(np.arange(1, parts), step)
        low = low + step * (rising(tried) < 0).sum(0)
    below, above = rising(low + np.multiply.outer([1e-9, 1 - 1e-9], step))
    return low + step * np.clip(below / np.where(above > below, below - above, -1e-30), 0, 1)


class Bent(NamedTuple):
    """A section as it is bent one way. Each field is a number, or an array over the places."""

    width: Any
    depth: Any
    near_flange: Any
    """The width that a flange adds at the compressed face."""
    far_flange: Any
    flange_depth: Any
    near: Any
    """The depth of the bars at the compressed face."""
    far: Any
    """The effective depth d."""
    fcd: float
    fyd: float
    is_block: bool

    @property
    def area(self) -> Any:
        return self.width * self.depth + (self.near_flange + self.far_flange) * self.flange_depth

    @property
    def centroid(self) -> Any:
        flanges = self.near_flange * self.flange_depth + self.far_flange * (
            2 * self.depth - self.flange_depth
        )
        return (self.width * self.depth**2 + self.flange_depth * flanges) / (2 * self.area)

    def _pivot(self, x: Array) -> Array:
        return np.minimum(x, self.depth) * (0.5 if self.is_block else 3 / 7)

    def concrete(self, x: Array) -> tuple[Array, Array]:
        """Return the concrete's force, and its moment about the compressed face."""
        pivot = self._pivot(x)

        def down_to(level: Any) -> tuple[Array, Array]:
            reach = np.minimum(level, 0.8 * x if self.is_block else x)
            if self.is_block:
                return reach, reach * reach / 2
            curved = np.maximum(reach - pivot, 0)
            lost = curved * curved * curved / (3 * np.square(x - pivot))
            return reach - lost, reach * reach / 2 - lost * (pivot + 0.75 * curved)

        full_depth = down_to(self.depth)
        force, moment = self.width * full_depth[0], self.width * full_depth[1]
        if np.count_nonzero(self.flange_depth):
            near, before_far = down_to(self.flange_depth), down_to(self.depth - self.flange_depth)
            force = (
                force
                + self.near_flange * near[0]
                + self.far_flange * (full_depth[0] - before_far[0])
            )
            moment = (
                moment
                + self.near_flange * near[1]
                + self.far_flange * (full_depth[1] - before_far[1])
            )
        return self.fcd * force, self.fcd * moment

    def stresses(self, x: Array) -> tuple[Array, Array]:
        """Return the stresses in the near bars and in the far ones."""
        slope = STEEL_MODULUS * (1.75e-3 if self.is_block else 2e-3) / (x - self._pivot(x))
        near, far = (
            np.minimum(np.maximum(slope * (x - level), -self.fyd), self.fyd)
            for level in (self.near, self.far)
        )
        return near, far

    def _axis(self, share: Array) -> Array:
        """Return the depth of the neutral axis, from 0 to infinity as a share goes from 0 to 1."""
        return self.depth * (share + 1e-12) / (1 + 1e-9 - share)

    def _zeros(self, *others: Any) -> Array:
        return np.zeros(np.broadcast(self.depth, self.far, self.near_flange, *others).shape)

    def limits(self, near_area: Any, far_area: Any) -> tuple[Any, Any]:
        """Return the largest tension and the largest compression."""
        steel = near_area + far_area
        stress = min(self.fyd, STEEL_MODULUS * (1.75e-3 if self.is_block else 2e-3))
        return steel * self.fyd, self.area * self.fcd + steel * stress

    def resistance(self, force: Array, near_area: Any, far_area: Any) -> tuple[Array, Array]:
        """Return MRd about the centroid under an axial force, and the depth of the neutral axis."""

        def excess(share: Array) -> Array:
            near, far = self.stresses(x := self._axis(share))
            return self.concrete(x)[0] + near * near_area + far * far_area - force

        x = self._axis(root(excess, self._zeros(force, near_area, far_area) + 1))
        (push, about_face), (near, far), centroid = (
            self.concrete(x),
            self.stresses(x),
            self.centroid,
        )
        steel = near * near_area * (centroid - self.near) + far * far_area * (centroid - self.far)
        pull_limit, push_limit = self.limits(near_area, far_area)
        is_carried = (force >= -pull_limit) & (force < push_limit)
        return np.where(is_carried, push * centroid - about_face + steel, 0.0), x

    def axis_for(self, moment: Array, deepest: Array) -> Array:
        """Return the x at which the concrete has a moment about the far bars, up to `deepest`."""

        def excess(x: Array) -> Array:
            push, about_face = self.concrete(x + 1e-12)
            return push * self.far - about_face - moment

        deepest = self._zeros(moment, deepest) + deepest
        if np.count_nonzero(self.flange_depth):
            return root(excess, deepest)
        fullness, centre = (0.8, 0.4) if self.is_block else (17 / 21, 99 / 238)
        share = np.maximum(moment, 0) / (fullness * self.fcd * self.width * self.far**2)
        x = 2 * share * self.far / (1 + np.sqrt(np.maximum(1 - 4 * centre * share, 0)))
        return np.minimum(x, deepest)

    def symmetric(self, force: Array, moment: Array) -> Array:
        """Return the steel of both faces together that a rectangle needs, if they have the same."""
        arm, moment = (
            self.depth / 2 - self.near,
            np.maximum(moment, 1e-9 * np.abs(force) * self.depth),
        )

        def left_to_steel(share: Array) -> tuple[Array, Array, Array, Array]:
            (push, about_face), (near, far) = (
                self.concrete(x := self._axis(share)),
                self.stresses(x),
            )
            bending = moment - push * self.depth / 2 + about_face
            return force - push, bending / arm, (near + far) / 2, (near - far) / 2

        def excess(share: Array) -> Array:
            axial, bending, mean, half_range = left_to_steel(share)
            return np.maximum(bending, 0) * mean - axial * np.maximum(half_range, 1e-9 * self.fyd)

        axial, bending, mean, half_range = left_to_steel(
            root(excess, self._zeros(force, moment) + 1, 30)
        )
        return np.maximum((axial * mean + bending * half_range) / (mean**2 + half_range**2), 0)
