"""The values of Guldan's Hilfstafeln 2 to 28, for l = EJc = q = P = 1."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.bars import Bars
from xl_rahmen.member.loading import Loads, Rows
from xl_rahmen.member.profile import MemberHaunch, Profiles, Shape
from xl_rahmen.member.simple_beam import SimpleBeams

NS = (
    1,
    0.9,
    0.8,
    0.7,
    0.6,
    0.5,
    0.4,
    0.3,
    0.2,
    0.15,
    0.12,
    0.1,
    0.08,
    0.06,
    0.05,
    0.04,
    0.03,
    0.02,
    0.01,
    0.005,
    0,
)
LAMBDAS = (1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0)
INFLUENCE_NS = (0, 0.03, 0.05, 0.1, 0.2, 0.5, 1)
INFLUENCE_LAMBDAS = (1, 0.5, 0.4, 0.35, 0.3, 0.25, 0.2)
TWELFTHS = range(1, 12)
_SYMBOLS = (
    ("a1", "a2", "b"),
    ("κ1", "κ2"),
    ("η1", "η2"),
    ("α1", "α2", "β"),
    ("α°1", "α°2"),
    ("η°1", "η°2"),
)


class Tafel(NamedTuple):
    """One of Tafeln 5 to 28. They come in six groups of four haunch forms."""

    group: int
    both_ends: bool
    shape: Shape

    @classmethod
    def numbered(cls, number: int) -> "Tafel":
        group, form = divmod(number - 5, 4)
        return cls(group, form > 1, Shape(form % 2 + 1))

    @property
    def is_influence(self) -> bool:
        return self.group in (2, 5)

    @property
    def symbols(self) -> dict[int, str]:
        """The rows of `values` that the book prints; equal haunches make the second one idle."""
        symbols = dict(enumerate(_SYMBOLS[self.group]))
        if self.both_ends and not self.is_influence:
            symbols[0] = symbols[0].removesuffix("1")
            del symbols[1]
        return symbols

    def values(self, shares: Sequence[float], ns: Sequence[float]) -> Array:
        """Return [quantity, λ, n, load position]; NaN where the whole member is rigid."""
        places = np.array(TWELFTHS) / 12 if self.is_influence else np.zeros(1)
        share, n, place = (axis.ravel() for axis in np.meshgrid(shares, ns, places, indexing="ij"))
        haunches = [
            MemberHaunch(member, at_start, self.shape, haunch_share, haunch_n)
            for member, (haunch_share, haunch_n) in enumerate(
                zip(share.tolist(), n.tolist(), strict=True)
            )
            for at_start in (True, False)[: 1 + self.both_ends]
            if haunch_share and haunch_n != 1
        ]
        on, ones, zero = np.arange(len(n)), np.ones(len(n)), np.zeros(len(n))
        bars = Bars(Profiles(ones, haunches), ones, ones)
        if self.is_influence:
            loads = Loads(points=Rows(on, on, place[None], np.array([ones, zero, zero])))
        else:
            loads = Loads(
                lines=Rows(on, on, np.array([zero, ones]), np.array([ones, ones, zero, zero]))
            )
        rotations = SimpleBeams(bars, loads).end_rotations()
        moments = bars.fixed_end_moments(rotations) * [[-1], [1]]
        values = (bars.stiffness, 12 * moments, moments, bars.flexibility, rotations, rotations)[
            self.group
        ]
        if self.group < 3:
            values = np.where((n == 0) & (share * (1 + self.both_ends) > 1 - 1e-9), np.nan, values)
        return values.reshape(-1, len(shares), len(ns), len(places))


Line = tuple[float, float, float, float]
"""Start, end, q at the start, q at the end."""


class LoadCase(NamedTuple):
    """A numbered load case of Tafeln 2 to 4, with the s and a at which the book quotes it."""

    number: int
    description: str
    s: float | None = None
    a: float | None = None
    lines: Callable[[float, float], list[Line]] = lambda s, a: []
    points: Callable[[float, float], list[float]] = lambda s, a: []
    mirrored: bool = False

    def terms(self, s: float, a: float) -> list[float] | None:
        """Return 𝔐₁, 𝔐₂, α₁°, α₂°; None if the load does not fit on the member."""
        lines, points = self.lines(s, a), self.points(s, a)
        places = [x for line in lines for x in line[:2]] + points
        if any(not -1e-12 <= x <= (0.5 if self.mirrored else 1) + 1e-12 for x in places):
            return None
        if self.mirrored:
            lines += [(1 - end, 1 - start, last, first) for start, end, first, last in lines]
            points += [1 - x for x in points]
        stretches = np.clip(
            np.array([line for line in lines if line[1] > line[0]]).reshape(-1, 4).T, 0, 1
        )
        on, at = np.zeros(stretches.shape[1], dtype=np.intp), np.zeros(len(points), dtype=np.intp)
        force = np.outer([0, 0, 1] if self.number == 23 else [1, 0, 0], np.ones(len(points)))
        loads = Loads(
            Rows(on, on, stretches[:2], np.concatenate((stretches[2:], 0 * stretches[2:]))),
            Rows(at, at, np.clip([points], 0, 1), force),
            Rows.single(0, [0, 1], [0, self.number == 24]),
        )
        bars = Bars(Profiles(np.ones(1)), np.ones(1), np.ones(1))
        rotations = SimpleBeams(bars, loads).end_rotations()
        return np.concatenate((bars.fixed_end_moments(rotations), rotations))[:, 0].tolist()


LOAD_CASES = {
    2: [
        LoadCase(1, "q over the whole span", lines=lambda s, a: [(0, 1, 1, 1)]),
        LoadCase(
            2,
            "q over s in the middle",
            1 / 2,
            lines=lambda s, a: [((1 - s) / 2, (1 + s) / 2, 1, 1)],
        ),
        LoadCase(
            3, "q over s at each end", 1 / 3, lines=lambda s, a: [(0, s, 1, 1)], mirrored=True
        ),
        LoadCase(
            4,
            "q over s, a from each end",
            1 / 5,
            1 / 5,
            lambda s, a: [(a, a + s, 1, 1)],
            mirrored=True,
        ),
        LoadCase(5, "q over s at end 1", 1 / 2, lines=lambda s, a: [(0, s, 1, 1)]),
        LoadCase(
            6, "q over s, centred at a", 1 / 3, 1 / 3, lambda s, a: [(a - s / 2, a + s / 2, 1, 1)]
        ),
    ],
    3: [
        LoadCase(
            13,
            "triangles rising over s from each end",
            1 / 3,
            lines=lambda s, a: [(0, s, 0, 1)],
            mirrored=True,
        ),
        LoadCase(
            14,
            "triangles rising over s, a from each end",
            1 / 5,
            1 / 5,
            lambda s, a: [(a, a + s, 0, 1)],
            mirrored=True,
        ),
        LoadCase(
            15,
            "two triangles, peaks at the quarter points",
            lines=lambda s, a: [(0, 0.25, 0, 1), (0.25, 0.5, 1, 0)],
            mirrored=True,
        ),
        LoadCase(
            16,
            "triangles, peaks at the ends and the middle",
            lines=lambda s, a: [(0, 0.25, 1, 0), (0.25, 0.5, 0, 1)],
            mirrored=True,
        ),
        LoadCase(
            17,
            "trapezoid rising over a from each end",
            None,
            1 / 3,
            lambda s, a: [(0, a, 0, 1), (a, 0.5, 1, 1)],
            mirrored=True,
        ),
        LoadCase(18, "triangle falling over the whole span", lines=lambda s, a: [(0, 1, 1, 0)]),
        LoadCase(19, "triangle rising over s from end 1", 1 / 2, lines=lambda s, a: [(0, s, 0, 1)]),
        LoadCase(
            20, "triangle falling over s from end 1", 1 / 2, lines=lambda s, a: [(0, s, 1, 0)]
        ),
        LoadCase(
            21, "triangle falling over s, from a", 1 / 3, 1 / 3, lambda s, a: [(a, a + s, 1, 0)]
        ),
        LoadCase(
            22,
            "triangle of base 2s, peak at a",
            1 / 3,
            1 / 3,
            lambda s, a: [(a - s, a, 0, 1), (a, a + s, 1, 0)],
        ),
        LoadCase(23, "clockwise couple M at a", None, 1 / 2, points=lambda s, a: [a]),
        LoadCase(24, "underside warmer, EJ·ω·Δt/h = 1"),
    ],
    4: [
        LoadCase(25, "P in the middle", points=lambda s, a: [1 / 2]),
        LoadCase(26, "P at a from each end", None, 1 / 3, points=lambda s, a: [a], mirrored=True),
        LoadCase(27, "P at 1/4 and 3/4", points=lambda s, a: [1 / 4, 3 / 4]),
        LoadCase(28, "P at the quarter points", points=lambda s, a: [1 / 4, 1 / 2, 3 / 4]),
        LoadCase(29, "P at 1/6, 1/2 and 5/6", points=lambda s, a: [1 / 6, 1 / 2, 5 / 6]),
        LoadCase(30, "P at the fifth points", points=lambda s, a: [1 / 5, 2 / 5, 3 / 5, 4 / 5]),
        LoadCase(34, "P at a", None, 1 / 3, points=lambda s, a: [a]),
    ],
}
