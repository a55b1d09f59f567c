"""Two main girders on concentric circles, joined by a radial cross-frame at every node.

Gottfeldt's equations (1) are of fourth order. With S = M/λ + M′/λ′, y = M′/λ′ and
κ = 4 sin²(φ/2) they are two of second order, at each cross-frame that has no support:

    Δ²S = -(P + P′)            Δ²y + κ y + κ (r/b) S = -P′

His closed forms (12) to (14) solve these, but as differences of terms of the size r/b, so they
lose all digits as the bridge straightens. Solved as they stand, the equations lose none.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.errors import RahmenError

MOST_FRAMES = 500
INNER, OUTER = range(2)


class Flexibility(NamedTuple):
    """The terms of (21), for E = 1."""

    girders: Array
    """Rows α and β: λ / 6J of each panel of the inner and the outer girder."""
    cross_girders: Array
    """γ of each cross-frame."""
    posts: Array
    """h λ² / (3 Jv r²) of its inner and outer post."""


class Forces(NamedTuple):
    """Each is [(inner, outer), cross-frame, load case]."""

    moments: Array
    shears: Array
    """Of the panel that ends at the cross-frame."""
    reactions: Array


@dataclass(frozen=True)
class Bridge:
    angle: float
    inner: float
    outer: float
    supported: Array
    hinged: Array
    flexibility: Flexibility

    @property
    def chords(self) -> Array:
        """λ and λ′, shaped to scale [(inner, outer), cross-frame, load case]."""
        return 2 * np.sin(self.angle / 2) * np.array([self.inner, self.outer])[:, None, None]

    def shared(self, force: Array, radius: Array | float) -> Array:
        """Return what a load at a radius puts on the inner and the outer girder."""
        return (
            force * np.array([self.outer - radius, radius - self.inner]) / (self.outer - self.inner)
        )

    def resultant(self, forces: Array) -> tuple[Array, Array]:
        """Return ΣV, ΣV·y and ΣV·x of one case, x along the first cross-frame; and their scales."""
        turned = np.exp(1j * self.angle * np.arange(len(self.supported)))
        moment = (forces[..., 0] * np.outer([self.inner, self.outer], turned)).sum()
        scales = np.abs(forces).sum() * np.array([1, self.outer, self.outer])
        return without_noise(
            np.array([forces.sum(), moment.imag, moment.real]), NOISE * scales
        ), scales

    @cached_property
    def _differences(self) -> tuple[Array, Array, float]:
        size, kappa = len(self.supported), 4 * np.sin(self.angle / 2) ** 2
        straight = np.eye(size, k=1) + np.eye(size, k=-1) - 2 * np.eye(size)
        return (
            straight,
            straight + kappa * np.eye(size),
            kappa * self.inner / (self.outer - self.inner),
        )

    @cached_property
    def _unknown(self) -> Array:
        """The cross-frames at which the girders can have a moment."""
        return (~self.hinged[1:-1]).nonzero()[0] + 1

    @cached_property
    def redundant(self) -> Array:
        """The support axes whose two moments statics leaves open."""
        straight, *_ = self._differences
        rows = straight[~self.supported][:, self._unknown]
        if len(rows) and (not rows.size or np.linalg.matrix_rank(rows) < len(rows)):
            raise RahmenError(
                "spans: mechanism: a part of the bridge can move; add a support or remove a hinge"
            )
        _, _, vectors = np.linalg.svd(np.vstack((rows, np.zeros(rows.shape[1]))))
        open_states = vectors[len(rows) :].T
        chosen: list[int] = []
        for index in self.supported[self._unknown].nonzero()[0].tolist():
            if open_states.size and np.linalg.matrix_rank(
                open_states[[*chosen, index]], tol=1e-9
            ) > len(chosen):
                chosen.append(index)
        return self._unknown[chosen]

    def _primary(self, loads: Array, hogging: Array) -> Array:
        """Return the moments of the determinate system under loads and redundants X and X′."""
        straight, curved, coupling = self._differences
        given = np.zeros(loads.shape)
        given[:, self.redundant] = -hogging / self.chords
        total, outer = given.sum(0), given[OUTER]
        free, unknown = ~self.supported, np.setdiff1d(self._unknown, self.redundant)
        if len(unknown):
            if np.linalg.cond(curved[free][:, unknown]) > 1e3 * np.linalg.cond(
                straight[free][:, unknown]
            ):
                raise RahmenError(
                    "angle: a span turns through about 180°, so the bridge tips over;"
                    " check the angle"
                )
            total[unknown] = np.linalg.solve(
                straight[free][:, unknown], -(loads.sum(0) + straight @ total)[free]
            )
            outer[unknown] = np.linalg.solve(
                curved[free][:, unknown], -(loads[OUTER] + coupling * total + curved @ outer)[free]
            )
        return np.array([total - outer, outer]) * self.chords

    @cached_property
    def unit_moments(self) -> Array:
        """The moments for X = 1, (19): a column for the inner and the outer girder of each axis."""
        count = len(self.redundant)
        hogging = np.eye(2 * count).reshape(count, 2, 2 * count).swapaxes(0, 1)
        return without_noise(
            self._primary(np.zeros((2, len(self.supported), 2 * count)), hogging), NOISE
        )

    def work(self, first: Array, second: Array) -> Array:
        """Return δ of (20) between two sets of moments: the panels, and each cross-frame once."""
        girders, gamma, posts = self.flexibility
        panel = girders[..., None]
        turned = (2 * gamma + posts)[..., None] * second + gamma[:, None] * second[::-1]
        turned[:, :-1] += panel * (2 * second[:, :-1] + second[:, 1:])
        turned[:, 1:] += panel * (second[:, :-1] + 2 * second[:, 1:])
        return np.tensordot(first, turned, ((0, 1), (0, 1)))

    def equations(self, loads: Array) -> tuple[Array, Array]:
        """Return the seven-term equations δ·X + δ₀ = 0 for the hogging support moments."""
        unit = self.unit_moments
        determinate = self._primary(loads, np.zeros((2, len(self.redundant), loads.shape[2])))
        matrix, terms = self.work(unit, unit), self.work(unit, determinate)
        return without_noise(matrix, NOISE * np.abs(matrix).max(initial=0)), without_noise(
            terms, NOISE * np.abs(terms).max(initial=0)
        )

    def forces(self, loads: Array) -> Forces:
        """Return the forces: M is sagging, Gottfeldt's Q = ΔM/λ, and his reactions A are upward."""
        matrix, terms = self.equations(loads)
        hogging = np.linalg.solve(matrix, -terms).reshape(-1, 2, loads.shape[2]).swapaxes(0, 1)
        moments = self._primary(loads, hogging)
        straight, curved, coupling = self._differences
        levers = moments / self.chords
        total = levers.sum(0)
        outer = loads[OUTER] + curved @ levers[OUTER] + coupling * total
        reactions = (
            np.array([loads.sum(0) + straight @ total - outer, outer]) * self.supported[:, None]
        )
        floor = NOISE * max(np.abs(levers).max(), np.abs(loads).max())
        shears = np.diff(levers, axis=1, prepend=0)
        return Forces(
            without_noise(moments, floor * self.chords),
            without_noise(shears, floor),
            without_noise(reactions, floor),
        )


def approximations(panels: int, angle: float, inner: float, outer: float, load: float) -> Array:
    """Return (reaction, midspan moment) by (inner, outer) from (23), (24), for `load` a frame."""
    radius = (inner + outer) / 2
    length = panels * angle * radius
    curvature = length**2 / ((outer - inner) * radius) * np.array([-1, 1])
    return (
        panels
        * load
        / 2
        * np.array([(1 + 4 / 24 * curvature) / 2, length / 8 * (1 + 5 / 24 * curvature)])
    )
