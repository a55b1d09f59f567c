"""A frame with what its members are made of, and the systems of equations that it gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from xl_rahmen.analysis.detailing import Detailing
from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.frame.response import Peaks, Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.bars import BedStretch
from xl_rahmen.member.profile import MemberHaunch
from xl_rahmen.stability.bracing import Bracing, bracing
from xl_rahmen.standards.materials import Material
from xl_rahmen.standards.sections import Section

_MOST_VARIANTS, _MOST_BRACINGS = 6, 30


@dataclass(eq=False)
class Structure:
    """A frame, with each member's section and material; None where only numbers are given."""

    frame: Model
    sections: Sequence[Section | None]
    materials: Sequence[Material | None]
    has_modulus: bool = True
    """Without E it is taken as 1, and only the ratios of the stiffnesses mean anything."""
    has_real_modulus: bool = True
    """An E of 1 throughout stands for some E, and gives no critical factor."""
    soil: Array | None = None
    """Each member's soil pressure for a unit deflection, positive in compression under a beam."""
    _variants: dict[tuple[bytes, bool], System] = field(default_factory=dict, init=False)
    _bracings: dict[bytes, Bracing] = field(default_factory=dict, init=False)

    @cached_property
    def system(self) -> System:
        """The equations of first order, with every bar at work."""
        return System(self.frame)

    @property
    def linear_system(self) -> System:
        """The same for results that are superposed, which what acts one way does not allow."""
        if cause := self.why_not_linear:
            remedy = (
                "give it the Type truss" if self.frame.has_one_way_bars else "empty its Lift-off"
            )
            raise RahmenError(
                f"{cause}, so effects cannot be superposed as this function"
                f" needs; use RAHMEN_COMBINATIONS or RAHMEN_DESIGN, or {remedy}"
            )
        return self.system

    @property
    def why_not_linear(self) -> str:
        """The first bar, support or bed that acts one way only, after its table; else nothing."""
        frame = self.frame
        for table, ids, is_one_way, fate in (
            ("members", frame.member_ids, frame.one_way != 0, "go slack"),
            ("nodes", frame.node_ids, frame.may_lift, "lift off"),
            ("members", frame.member_ids, frame.bars.may_lift, "lift off"),
        ):
            if is_one_way is not None and is_one_way.any():
                return f"{table}: {quoted(ids[int(is_one_way.argmax())])} may {fate}"
        return ""

    def variant(
        self, is_off: Array | None = None, in_full: bool = False, soil: tuple[BedStretch, ...] = ()
    ) -> System:
        """Return the system of `Model.without`; `in_full` makes every freedom an unknown."""
        is_off = self.frame.is_off if is_off is None else is_off
        if soil:
            return System(self.frame.without(is_off, soil), in_full)
        if not in_full and not is_off.any():
            return self.system
        key, kept = (is_off.tobytes(), in_full), self._variants
        if key not in kept:
            system = System(self.frame.without(is_off), in_full)
            kept = self._variants = dict([*list(kept.items())[-_MOST_VARIANTS:], (key, system)])
        return kept[key]

    def bracing(self, is_idle: Array) -> Bracing:
        """Return the pairs among the one-way bars that have no force."""
        key, kept = is_idle.tobytes(), self._bracings
        if key not in kept:
            paired = bracing(self.frame, is_idle)
            kept = self._bracings = dict([*list(kept.items())[-_MOST_BRACINGS:], (key, paired)])
        return kept[key]

    @cached_property
    def least_pressure(self) -> Array:
        """The soil pressure below which no member's can fall: 0 where it may lift off."""
        may_lift = self.frame.bars.may_lift
        return np.where(np.zeros(len(self.frame.I)) if may_lift is None else may_lift, 0.0, -np.inf)

    def pressure(self, member: Array, deflection: Array) -> Array:
        """Return the soil pressure under members that sink by so much."""
        assert self.soil is not None
        return np.maximum(deflection * self.soil[member], self.least_pressure[member])

    def pressures(self, solution: Response) -> Peaks:
        """Return each member's largest and smallest soil pressure."""
        assert self.soil is not None
        values, x = solution.peaks(Kind.DEFLECTION).times(self.soil)
        return Peaks(np.maximum(values, self.least_pressure), x)

    @property
    def detailing(self) -> Sequence[Detailing]:
        """Each member's restraints and limits, which only the checks ask for."""
        return [Detailing()] * len(self.sections)

    @cached_property
    def haunches(self) -> dict[int, list[MemberHaunch]]:
        """Those of each member that has any. A rigid end has no shape, and is left out."""
        by_member: dict[int, list[MemberHaunch]] = {}
        for haunch in self.frame.bars.profiles.haunches:
            if haunch.n:
                by_member.setdefault(haunch.member, []).append(haunch)
        return by_member

    def is_accepted(self, member: int) -> bool:
        """Say whether the engineer has accepted all remarks on a member."""
        return False

    def need_modulus(self, purpose: str) -> None:
        if not self.has_modulus:
            raise RahmenError(f"{purpose} needs the real E; add a column E to members")
