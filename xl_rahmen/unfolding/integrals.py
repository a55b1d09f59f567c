"""What haunches and steps add to the integrals of a prismatic member."""

from collections.abc import Sequence
from typing import NamedTuple

from xl_rahmen.member.profile import Weight, gauss
from xl_rahmen.unfolding.algebra import Expression, Value, call, formula
from xl_rahmen.unfolding.book import Unfolding
from xl_rahmen.unfolding.layout import MEMBER

_POINTS = 40
"""Gauss's rule is then good to 1e-9 for every n in `N_RANGE`."""
N_RANGE = 1e-4, 1e3
_FACTORS, _MOMENTS = [f"f{k}" for k in range(5)], [f"H{k}" for k in range(6)]
_WHAT = "Of|Für"


class Zone(NamedTuple):
    """A haunch or a step. There the depth is 1 + growth·t^power, with t = (x - toe)·inverse."""

    start: Value
    end: Value
    ratios: Sequence[Value]
    """One for each `Weight`."""
    growth: Value = 0.0
    power: Value = 1.0
    toe: Value = 0.0
    inverse: Value = 0.0


class Integrals:
    def __init__(self, book: Unfolding) -> None:
        self.book = book
        self.panel = book.integrals.panel(
            "What a zone adds to ∫f dx and ∫f·x dx|Was ein Bereich zu ∫f dx und ∫f·x dx beiträgt",
            [MEMBER, _WHAT, "x0", "u", "Δ", "t", "Δt", *_FACTORS, *_MOMENTS, "∫f", "∫f·x"],
            "f = f0 + f1·(x − x0) + f2·(x − x0)² + …;  u ≤ x − x0 ≤ u + Δ;"
            "  Hk = ∫(x − x0)^k·(w − 1) dx",
            "w = Jc/J = r/(1 + c·t^p)³ for M°;  w = r/(1 + c·t^p) for Q°, N°, Δt|"
            "w = Jc/J = r/(1 + c·t^p)³ für M°;  w = r/(1 + c·t^p) für Q°, N°, Δt",
            "∫f = Σ fk·Hk;  ∫f·x = Σ fk·Hk+1 + x0·∫f",
            f"Where Hk has no closed form: Gauss's rule with {_POINTS} points|"
            f"Wo Hk keine geschlossene Form hat: Gaußsche Regel mit {_POINTS} Punkten",
        )

    def _gauss(self) -> tuple[Expression, Expression]:
        if "gauss_x" not in self.book.names:
            panel = self.book.integrals.panel(
                "Gauss's rule on 0…1|Gaußsche Regel auf 0…1", ["x", "g"]
            )
            panel.is_printed = False
            for place, weight in zip(*gauss(_POINTS), strict=True):
                line = panel.line()
                line.put("x", float(place)), line.put("g", float(weight))
            self.book.names |= {"gauss_x": panel.span("x"), "gauss_g": panel.span("g")}
        return Expression("gauss_x"), Expression("gauss_g")

    def added(
        self,
        labels: tuple[object, str],
        zones: Sequence[Zone],
        weight: Weight,
        *stretches: tuple[Value, Value | None, Sequence[Value]],
    ) -> tuple[Value, Value]:
        """Add a stretch (start, end or None, and f about its start) to ∫f dx and ∫f·x dx."""
        first = len(self.panel.lines)
        for start, end, factors in stretches:
            for zone in zones if any(factors) else ():
                self._add(labels, zone, weight, start, end, factors)
        rows = range(first, len(self.panel.lines))
        return self.panel.summed("∫f", rows), self.panel.summed("∫f·x", rows)

    def _add(
        self,
        labels: tuple[object, str],
        zone: Zone,
        weight: Weight,
        start: Value,
        end: Value | None,
        factors: Sequence[Value],
    ) -> None:
        line, count = (
            self.panel.line(*labels),
            max(k for k, factor in enumerate(factors, 1) if factor),
        )
        origin = line.put("x0", start)
        u = line.put("u", call("MAX", zone.start - origin, 0) if origin else zone.start)
        last = zone.end if end is None else call("MIN", zone.end, end)
        extent = line.put("Δ", call("MAX", last - origin - u, 0))
        if zone.growth:
            x, g = self._gauss()
            t = line.put("t", (origin + u - zone.toe) * zone.inverse)
            t += line.put("Δt", extent * zone.inverse) * x
            depth = (1 + zone.growth * t**zone.power) ** (3 if weight == Weight.BENDING else 1)
        for k, key in enumerate(_MOMENTS[: count + 1]):
            if zone.growth:
                integrand = g * (u + extent * x) ** k * (zone.ratios[weight] / depth - 1)
                line.put(key, extent * formula("SUMPRODUCT({})", integrand))
            else:
                integral = ((u + extent) ** (k + 1) - u ** (k + 1)) / (k + 1)
                line.put(key, (zone.ratios[weight] - 1) * integral, even_zero=True)
        for key, factor in zip(_FACTORS[:count], factors, strict=False):
            line.put(key, factor, even_zero=True)
        factor_cells = line.span(_FACTORS[0], _FACTORS[count - 1])
        plain, higher = (line.span(_MOMENTS[k], _MOMENTS[count - 1 + k]) for k in (0, 1))
        area = line.put("∫f", call("SUMPRODUCT", factor_cells, plain))
        line.put("∫f·x", call("SUMPRODUCT", factor_cells, higher) + origin * area)
