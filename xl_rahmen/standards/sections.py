"""The sections that a member may have, and how each grows along a haunch."""

import math
from typing import Any, NamedTuple

from xl_rahmen.arrays import Array
from xl_rahmen.standards.steel_shapes import Form, Profile


class Steel(NamedTuple):
    """A steel profile as a member uses it: bent about its strong axis, or about its weak one."""

    profile: Profile
    is_weak: bool = False

    @property
    def inertia(self) -> float:
        return self.profile.Iz if self.is_weak else self.profile.Iy

    @property
    def lateral_inertia(self) -> float:
        return self.profile.Iy if self.is_weak else self.profile.Iz

    @property
    def area(self) -> float:
        return self.profile.A

    @property
    def name(self) -> str:
        return f"{self.profile.name} z" if self.is_weak else self.profile.name

    @property
    def depth(self) -> float:
        """The size in the plane of the frame."""
        return self.profile.b if self.is_weak else self.profile.h

    @property
    def width(self) -> float:
        return self.profile.h if self.is_weak else self.profile.b

    def deepened(self, gain: Array) -> tuple[Array, Array, Array]:
        """Return I, area and weight, in any units, where the depth is 1 + `gain` times its own.

        The plates in the plane of the frame grow. The others keep their size and move outward, but
        for the web of an I-section on its weak axis, which stays in the middle. A rod has no law.
        """
        profile, depth = self.profile, self.depth * (1 + gain)
        if profile.form is Form.FLAT:
            return depth**3, depth, depth
        if profile.form is Form.ANGLE:
            area = (depth + self.width - profile.tw) * profile.tw
            return tee_inertia(profile.tw, depth, self.width, profile.tw), area, area
        if profile.form is Form.PIPE:
            bore = depth - 2 * profile.tw
            return depth**4 - bore**4, depth - profile.tw, depth - profile.tw
        is_hollow = profile.form is Form.BOX
        plates = 2 * profile.tf if self.is_weak or is_hollow else profile.tw
        rest = profile.A - plates * self.depth
        lever = math.sqrt(max(self.inertia - plates * self.depth**3 / 12, 0) / rest)
        shift = (depth - self.depth) / 2 if is_hollow or not self.is_weak else 0.0
        area = plates * depth + rest
        return plates * depth**3 / 12 + rest * (lever + shift) ** 2, area, area


class Rectangle(NamedTuple):
    """A solid section, in the job's unit of length. Its depth lies in the plane of the frame."""

    width: float
    depth: float

    def inertia_at(self, depth: Any) -> Any:
        return self.width * depth**3 / 12

    @property
    def inertia(self) -> float:
        return self.inertia_at(self.depth)

    @property
    def lateral_inertia(self) -> float:
        return self.depth * self.width**3 / 12

    @property
    def area(self) -> float:
        return self.width * self.depth

    @property
    def name(self) -> str:
        """Its width and depth in mm, for a job in m."""
        return f"{1e3 * self.width:.5g}x{1e3 * self.depth:.5g}"


class Tee(NamedTuple):
    """A rectangle of the whole depth, with a wider flange at its top (Plattenbalken)."""

    width: float
    depth: float
    flange_width: float
    flange_depth: float

    def inertia_at(self, depth: Any) -> Any:
        return tee_inertia(self.width, depth, self.flange_width, self.flange_depth)

    @property
    def inertia(self) -> float:
        return self.inertia_at(self.depth)

    @property
    def lateral_inertia(self) -> float:
        web = self.depth - self.flange_depth
        return (web * self.width**3 + self.flange_depth * self.flange_width**3) / 12

    @property
    def area(self) -> float:
        """That of the web, which alone has weight."""
        return self.width * self.depth

    @property
    def name(self) -> str:
        return f"T {Rectangle(*self[:2]).name}, {Rectangle(*self[2:]).name}"

    def deepened(self, gain: Array) -> tuple[Array, Array, Array]:
        """Do as `Steel.deepened`. The web grows, and only it has weight."""
        depth = self.depth * (1 + gain)
        wings = (self.flange_width - self.width) * self.flange_depth
        inertia = tee_inertia(self.width, depth, self.flange_width, self.flange_depth)
        return inertia, self.width * depth + wings, depth


def tee_inertia(width: Any, depth: Any, flange_width: Any, flange_depth: Any) -> Any:
    """Return the I of a web and of the wings beside it, for numbers, arrays or formulas."""
    web, wings = width * depth, (flange_width - width) * flange_depth
    apart = (depth - flange_depth) / 2
    return (web * depth**2 + wings * flange_depth**2) / 12 + web * wings / (web + wings) * apart**2


Section = Steel | Rectangle | Tee
