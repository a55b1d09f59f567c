"""A national annex with its settings, and its values of EN 1990 (see docs/combinations.md)."""

from enum import IntEnum
from typing import NamedTuple

from xl_rahmen.standards.terms import Term, Unit

ROOF = "imposed H"
IMPOSED = {
    **dict.fromkeys(("imposed A", "imposed B", "imposed G"), (0.7, 0.5, 0.3)),
    **dict.fromkeys(("imposed C", "imposed D", "imposed F"), (0.7, 0.7, 0.6)),
    "imposed E": (1.0, 0.9, 0.8),
    ROOF: (0.0, 0.0, 0.0),
}
SNOW = {"snow": (0.5, 0.2, 0.0), "snow high": (0.7, 0.5, 0.2)}
WEATHER = SNOW | {"wind": (0.6, 0.2, 0.0)}
PSI = IMPOSED | WEATHER | {"temperature": (0.6, 0.5, 0.0)}
"""The recommended ψ₀, ψ₁, ψ₂ of Table A1.1. Snow is high above 1000 m, and in Nordic countries."""
_NATIONAL_PSI = {"UK": {ROOF: (0.7, 0.0, 0.0), "wind": (0.5, 0.2, 0.0)}}
_XI = {"EN": 0.85, "UK": 0.925}
"""The German annex has none: it combines by (6.10) alone."""


class Duration(IntEnum):
    """How long an action lasts (EN 1995-1-1, 2.3.1.2), from the longest to the shortest."""

    PERMANENT, LONG, MEDIUM, SHORT, SHORT_OR_INSTANTANEOUS, INSTANTANEOUS = range(6)

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", " ")


class Code(NamedTuple):
    """A national annex, and the values that the user sets in place of its own."""

    annex: str = "EN"
    typed_xi: float | None = None
    gamma_M0: float | None = None
    gamma_M1: float | None = None
    eta: float | None = None
    ltb_method: str | None = None
    uses_f: bool = True
    fy: float | None = None
    gamma_c: float | None = None
    gamma_s: float | None = None
    fyk: float | None = None
    alpha_cc: float | None = None
    has_block: bool = False
    cot_theta: float | None = None
    longest_arm: float | None = None
    deepest_axis: float | None = None
    creep: float | None = None
    gamma_M: float | None = None
    service_class: int | None = None
    duration: Duration | None = None
    kcr: float | None = None
    uses_kh: bool = True
    ksys: float | None = None
    qp: float | None = None
    cscd: float | None = None
    exposure: float | None = None
    thermal: float | None = None
    has_snow_guards: bool = False

    @property
    def xi(self) -> float | None:
        """The reduction ξ of the permanent actions in (6.10b), if there is one."""
        return _XI.get(self.annex) if self.typed_xi is None else self.typed_xi

    def naming(self, situation: str) -> str:
        """Add to the name of a design situation what differs from the recommended values."""
        annex = [] if self.annex == "EN" else [self.annex]
        xi = [] if self.typed_xi is None else [f"ξ = {self.typed_xi:g}"]
        return ", ".join([situation, *annex, *xi])

    def setting(
        self, symbol: str, typed: float | None, usual: float, clause: str, unit: Unit = Unit.NONE
    ) -> Term:
        """Return a value for a working, which says whether it is typed or the annex's."""
        source = self.annex if typed is None else "typed"
        return Term(symbol, usual if typed is None else typed, unit, source, clause)

    def psi(self, kind: str) -> tuple[float, float, float]:
        return _NATIONAL_PSI.get(self.annex, {}).get(kind, PSI[kind])
