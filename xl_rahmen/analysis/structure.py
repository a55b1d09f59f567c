"""A frame with what its members are made of, and the systems of equations that it gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.system import System
from xl_rahmen.standards.materials import Material
from xl_rahmen.standards.sections import Section

_MOST_VARIANTS = 6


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

    @cached_property
    def system(self) -> System:
        """The equations of first order, with every bar at work."""
        return System(self.frame)

    @property
    def linear_system(self) -> System:
        """The same for results that are superposed, which one-way bars do not allow."""
        if self.frame.has_one_way_bars:
            bar = quoted(self.frame.member_ids[int(np.abs(self.frame.one_way).argmax())])
            raise RahmenError(
                f"members: {bar} may go slack, so effects cannot be superposed as this function"
                " needs; use RAHMEN_COMBINATIONS or RAHMEN_DESIGN, or give it the Type truss"
            )
        return self.system

    def variant(self, slack: Array | None = None, in_full: bool = False) -> System:
        """Return the system without the slack bars; `in_full` makes every freedom an unknown."""
        if slack is not None and not slack.any():
            slack = None
        if slack is None and not in_full:
            return self.system
        key, kept = (b"" if slack is None else slack.tobytes(), in_full), self._variants
        if key not in kept:
            system = System(replace(self.frame, slack=slack), in_full)
            kept = self._variants = dict([*list(kept.items())[-_MOST_VARIANTS:], (key, system)])
        return kept[key]

    def is_accepted(self, member: int) -> bool:
        """Say whether the engineer has accepted all remarks on a member."""
        return False

    def need_modulus(self, purpose: str) -> None:
        if not self.has_modulus:
            raise RahmenError(f"{purpose} needs the real E; add a column E to members")
