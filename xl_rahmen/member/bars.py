"""Flexibility and stiffness of the members: Guldan's α, β and a, b."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, expand
from xl_rahmen.member.profile import Profiles, Weight


class BedStretch(NamedTuple):
    """A stretch on which a member's bed is so many times as stiff; 0 where it has lifted off."""

    member: int
    start: float
    end: float
    factor: float


@dataclass(frozen=True)
class Bars:
    """The elastic properties of all members, at their smallest section."""

    profiles: Profiles
    EI: Array
    """Infinite for a tie bar that was given no I: it stays straight."""
    EA: Array
    """Infinite for a member that keeps its length."""
    GAv: Array | None = None
    """Infinite for a member without shear deformation."""
    joints: Array | None = None
    """[end, member]: 1 / the rotational spring between the member and its node; 0 if rigid."""
    bedding: Array | None = None
    """The force of the bed on a unit length, for a unit deflection; None if no member has one."""
    widened: tuple[BedStretch, ...] = ()
    may_lift: Array | None = None
    """True for the members whose bed takes compression only; None if there is none."""
    lifted: tuple[BedStretch, ...] = ()

    @property
    def is_plain(self) -> bool:
        """Whether a₁ = a₂ = 2b holds throughout, so that Guldan's k says all."""
        return self.profiles.prismatic and self.GAv is self.joints is self.bedding is None

    @cached_property
    def is_grounded(self) -> Array:
        """For each member, whether it resists being moved as a whole."""
        return np.zeros(len(self.EI), dtype=bool) if self.bedding is None else self.bedding > 0

    @property
    def needs_full_matrix(self) -> bool:
        """Whether some member is grounded, so that a₁, a₂ and b do not say all."""
        return self.bedding is not None

    @cached_property
    def decay(self) -> Array:
        """Hetényi's β: how quickly a disturbance dies away along each member; 0 without a bed."""
        return (
            np.zeros(len(self.EI)) if self.bedding is None else (self.bedding / self.EI / 4) ** 0.25
        )

    def quickest_change(self, member: int) -> float:
        """Return the highest rate, per length, at which a member's bed makes its shape change."""
        if self.bedding is None:
            return 0.0
        widest = max([1, *(each.factor for each in self.widened if each.member == member)])
        bedding = widest * self.bedding[member]
        by_shear = 0.0 if self.GAv is None else (bedding / self.GAv[member]) ** 0.5
        return float((bedding / self.EI[member]) ** 0.25 + by_shear)

    @cached_property
    def cuts(self) -> tuple[Array, Array]:
        """The places between which section and bed are smooth: members, and a place in each."""
        member, x = self.profiles.cuts(np.arange(len(self.length)))
        if not self.lifted:
            return member, x
        on, start, end, _ = map(np.array, zip(*self.lifted, strict=True))
        return np.concatenate((member, on, on)), np.concatenate((x, start, end))

    def bedding_at(self, member: Array, x: Array) -> Array:
        """Return the bedding at places that are not among the `cuts`."""
        assert self.bedding is not None
        bedding = self.bedding[member]
        if stretches := sorted(self.widened + self.lifted):
            on, start, end, factor = map(np.array, zip(*stretches, strict=True))
            place, stretch = expand(on.searchsorted(member), on.searchsorted(member, "right"))
            is_inside = (start[stretch] < x[place]) & (x[place] < end[stretch])
            np.multiply.at(bedding, place[is_inside], factor[stretch[is_inside]])
        return bedding

    def numbers(self, member: int, is_reversed: bool = False) -> list[float]:
        """Return a member's entries in all arrays, those of its ends from either end."""
        arrays = (getattr(self, field.name) for field in fields(self))
        entries = [
            np.ravel(array[..., member]) for array in arrays if isinstance(array, np.ndarray)
        ]
        return np.concatenate([entry[::-1] if is_reversed else entry for entry in entries]).tolist()

    @property
    def length(self) -> Array:
        return self.profiles.length

    @cached_property
    def flexibility(self) -> Array:
        """Rows α₁, α₂, β: the end rotations of the simple beam under unit end moments.

        They are those of Guldan (75) and (76), all positive; but true angles, so divided by EJc.
        Shear and yielding joints add to the α, and shear takes from β.
        """
        flexibilities = self._from_bending()
        if self.GAv is not None:
            flexibilities += np.array([[1], [1], [-1]]) * (
                self._reduced_length(Weight.SHEAR) / self.GAv / self.length**2
            )
        if self.joints is not None:
            flexibilities[:2] += self.joints
        return flexibilities

    def _from_bending(self) -> Array:
        length = self.length
        if self.profiles.prismatic:
            return np.array([[1 / 3], [1 / 3], [1 / 6]]) * (length / self.EI)
        m0, m1, m2 = self._integrals(3, Weight.BENDING)
        m1, m2 = m1 / length, m2 / length**2
        return np.array([m0 - 2 * m1 + m2, m2, m1 - m2]) / self.EI

    @cached_property
    def stiffness(self) -> Array:
        """Rows a₁, a₂, b, Guldan (78), all positive; zero for a tie bar without I.

        Without haunches they are 4EJ/l and 2EJ/l, (96), so that b is the k of (6).
        """
        alpha1, alpha2, beta = self.flexibility
        determinant = alpha1 * alpha2 - beta * beta
        return np.array([alpha2, alpha1, beta]) / np.where(determinant > 0, determinant, np.inf)

    @cached_property
    def axial_flexibility(self) -> Array:
        """Elongation λ = P·l/EF, Guldan (210), for a unit tension; zero without an area."""
        return self._reduced_length(Weight.AREA) / self.EA

    def _reduced_length(self, weight: Weight) -> Array:
        return self.length if self.profiles.prismatic else self._integrals(1, weight)[0]

    def fixed_end_moments(self, rotations: Array) -> Array:
        """Return rows 𝔐₁, 𝔐₂ (clockwise) from the simple beam's α₁°, α₂° (sagging), Guldan (82)."""
        a1, a2, b = self.stiffness
        near, far = rotations
        return np.array([b * far - a1 * near, a2 * far - b * near])

    def end_rotations(self, moments: Array) -> Array:
        """Return rows τ₁, τ₂ under end moments M₁, M₂, all clockwise: Guldan (76) without loads."""
        alpha1, alpha2, beta = self.flexibility.reshape(3, -1, *[1] * (moments.ndim - 2))
        near, far = moments
        return np.array([alpha1 * near - beta * far, alpha2 * far - beta * near])

    def _integrals(self, count: int, weight: Weight) -> Array:
        size = len(self.length)
        return self.profiles.moments(np.arange(size), np.zeros(size), self.length, count, weight)
