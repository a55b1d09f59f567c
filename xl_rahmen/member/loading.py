"""Loads as rows of numbers, in the axes of the member or node that carries them."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array


class Rows(NamedTuple):
    """Loads of one kind. The last axis of every array counts the loads."""

    on: Array
    """The member or node."""
    case: Array
    place: Array
    """Distances from the From node: start and end of a line load, one row for a point load."""
    value: Array

    @classmethod
    def none(cls, places: int, values: int) -> "Rows":
        index = np.zeros(0, dtype=np.intp)
        return cls(index, index, np.zeros((places, 0)), np.zeros((values, 0)))

    @classmethod
    def single(cls, on: int, place: list[float], value: list[float]) -> "Rows":
        return cls(
            np.array([on]),
            np.array([0]),
            np.array(place, dtype=float).reshape(-1, 1),
            np.array(value, dtype=float).reshape(-1, 1),
        )

    def plus(self, other: "Rows") -> "Rows":
        if not len(self.on):
            return other
        return Rows(*(np.concatenate(pair, -1) for pair in zip(self, other, strict=True)))

    def times(self, factors: Array) -> "Rows":
        """Return each load times its factor; those with a zero factor are dropped."""
        keep = factors.nonzero()[0]
        value = self.value[:, keep] * factors[keep]
        return Rows(self.on[keep], self.case[keep], self.place[:, keep], value)


class Loads(NamedTuple):
    """Everything that acts on a structure. "Across" is to the right of From→To."""

    lines: Rows = Rows.none(2, 4)
    """Across at start and end, then along at start and end, per length of member."""
    points: Rows = Rows.none(1, 3)
    """Force across, force along, clockwise couple."""
    strains: Rows = Rows.none(2, 2)
    """Free strain of the axis, and free sagging curvature at the smallest depth, start to end."""
    nodal: Rows = Rows.none(0, 3)
    """Right, down, clockwise."""
    settlements: Rows = Rows.none(0, 3)
    """Right, down, clockwise."""
    bulges: Rows = Rows.none(2, 2)
    """Across and along, at the middle of a parabola that is zero at start and end."""
    imperfections: Rows = Rows.none(0, 2)
    """The clockwise tilt of a member, and its bow to the right at mid-length."""
    kinks: Rows = Rows.none(1, 2)
    """A jump in the deflection, and one in the rotation: for influence lines on a bed."""
    masses: Rows = Rows.none(2, 1)
    """Per length of member; or, where start and end are one, at that place. They are no forces."""
    nodal_masses: Rows = Rows.none(0, 1)

    def combined(self, factors: Array) -> "Loads":
        """Return the combination with one factor for each load case."""
        return Loads(*(rows.times(factors[rows.case]) if len(rows.on) else rows for rows in self))

    def times(self, factor: float) -> "Loads":
        return Loads(*(rows.times(np.full(len(rows.on), factor)) for rows in self))

    def perfect(self) -> "Loads":
        return self._replace(imperfections=Loads().imperfections)

    def without_masses(self) -> "Loads":
        return self._replace(masses=Loads().masses, nodal_masses=Loads().nodal_masses)

    def plus(self, other: "Loads") -> "Loads":
        return Loads(*map(Rows.plus, self, other))

    def shares(self, member_count: int) -> list[Array]:
        """Return for each kind the share that each load belongs to.

        A share is all that a case puts on one member or node. Nodes count after the members.
        """
        fields = zip(self._fields, self, strict=True)
        return [rows.on + (member_count if field in ON_NODES else 0) for field, rows in fields]

    def on_share(self, member_count: int, share: int) -> "Loads":
        """Return the loads of one share."""
        kinds = zip(self, self.shares(member_count), strict=True)
        return Loads(*(rows.times(1.0 * (on == share)) if len(on) else rows for rows, on in kinds))


ON_NODES = ("nodal", "settlements", "nodal_masses")
