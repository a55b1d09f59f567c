"""All load cases of an inner frame as loads per area, with their working."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from xl_rahmen.errors import figure, nudged
from xl_rahmen.standards.annexes import Code
from xl_rahmen.standards.hall.coefficients import INSIDE, Coefficients, Limits
from xl_rahmen.standards.hall.outline import Rafter, Roof
from xl_rahmen.standards.hall.winds import Building, Wind, winds
from xl_rahmen.standards.snow import Snow
from xl_rahmen.standards.terms import Line, Term, Unit, lines

_PRESSURE, _DOWN_IN_PLAN = Unit.PRESSURE.text, "down projected"
_TABLES = {Roof.FLAT: "Table 7.2", Roof.MONOPITCH: "Table 7.3", Roof.DUOPITCH: "Table 7.4"}


class AreaLoad(NamedTuple):
    """A load in kN/m² on a member, from `start` to `end` or else to the member's own."""

    case: str
    member: int
    value: float
    direction: str
    note: str
    start: float | None = None
    end: float | None = None


class Weights(NamedTuple):
    """The layers of the roof by name, the walls' cladding and the imposed load, in kN/m²."""

    layers: Sequence[tuple[str, float]]
    cladding: float
    imposed: float


def _on_rafter(
    rafter: Rafter, start: float, end: float
) -> tuple[float | None, float | None] | None:
    """Return where a stretch of the plan starts and ends on a rafter, to the millimetre."""
    shares = [(place - rafter.left) / (rafter.right - rafter.left) for place in (start, end)]
    shares = shares if rafter.runs_right else [1 - shares[1], 1 - shares[0]]
    near, far = (round(nudged(min(max(share, 0), 1) * rafter.length), 3) for share in shares)
    if far <= near:
        return None
    return near or None, None if far >= round(nudged(rafter.length), 3) else far


class Hall:
    def __init__(
        self,
        building: Building,
        weights: Weights,
        sk: float,
        qp: Term,
        code: Code,
        typed: Mapping[str, Limits],
    ) -> None:
        self.building, self._outline, self._weights = building, building.outline, weights
        outline, self._qp = building.outline, qp
        self._snow = Snow(sk, outline.pitch, code)
        self._drift = self._snow.drifted() if outline.has_ridge else None
        self._cscd = code.setting("cscd", code.cscd, 1.0, "6.2(1)")
        slenderness = building.height / outline.span
        self._table = Coefficients(outline.roof, outline.pitch, slenderness, code, typed)
        self._winds, counts = dict[str, Wind](), Counter[str]()
        for wind in winds(building, self._table):
            counts[wind.side] += 1
            self._winds[f"W{wind.side}{counts[wind.side]}"] = wind
        self._table.refuse_unconfirmed()

    def _on_roof(
        self, case: str, value: float, direction: str, note: str, start: float = 0, end: float = 1e9
    ) -> Iterator[AreaLoad]:
        for rafter in self._outline.rafters:
            if stretch := _on_rafter(rafter, start, end):
                is_turned = direction == "perpendicular" and not rafter.runs_right
                signed = -value if is_turned else value
                yield AreaLoad(case, rafter.member, signed, direction, note, *stretch)

    def _of_wind(self, case: str, wind: Wind) -> Iterator[AreaLoad]:
        def net(cpe: float) -> float:
            return (self._cscd.value * cpe - wind.cpi) * self._qp.value

        for members, wall, inward in zip(
            self._outline.walls, wind.walls, ("right", "left"), strict=True
        ):
            yield from (AreaLoad(case, each, net(wall.cpe), inward, wall.zones) for each in members)
        for zones, cpe, start, end in wind.roof:
            yield from self._on_roof(case, net(cpe), "perpendicular", zones, start, end)

    def _loads(self) -> Iterator[AreaLoad]:
        weights, ridge = self._weights, self._ridge()
        yield from self._on_roof("G", sum(value for _, value in weights.layers), "down", "build-up")
        for wall in (*self._outline.walls[0], *self._outline.walls[1]):
            yield AreaLoad("G", wall, weights.cladding, "down", "cladding")
        yield from self._on_roof("Q", weights.imposed, _DOWN_IN_PLAN, "qk")
        yield from self._on_roof("S", self._snow.even.value, _DOWN_IN_PLAN, "s")
        for case, (left, right) in (
            (("SR", self._drift), ("SL", self._drift[::-1])) if self._drift else ()
        ):
            yield from self._on_roof(case, left.value, _DOWN_IN_PLAN, left.symbol, 0, ridge)
            yield from self._on_roof(case, right.value, _DOWN_IN_PLAN, right.symbol, ridge)
        for case, wind in self._winds.items():
            yield from self._of_wind(case, wind)

    def _ridge(self) -> float:
        rafters = self._outline.rafters
        return next((rafter.left for rafter in rafters if rafter.pitch < 0), rafters[-1].right)

    def loads(self) -> list[AreaLoad]:
        """Return the loads, rounded to 1 N/m²."""
        rounded = (load._replace(value=round(nudged(load.value), 3)) for load in self._loads())
        return [load for load in rounded if load.value]

    def _assumptions(self) -> Iterator[Line]:
        building = self.building
        yield Line("Building", f"closed, with a {self._outline.roof.value} and sharp eaves")
        yield Line("Not covered", "gable frames, open doors, parapets, drifts at steps, friction")
        yield Line("a", "the width that the frame carries", "", building.spacing, "m")
        for has_inner_pressure, inner in ((True, "inner pressure"), (False, "inner suction")):
            words = f"from the frame to the windward gable, with {inner}"
            yield Line("Position", words, "", building.distance(has_inner_pressure), "m")

    def _weight_lines(self) -> Iterator[Line]:
        layers, cladding, imposed = self._weights
        for label, value in layers if len(layers) > 1 else ():
            yield Line("g", f'"{label}"' if label else "typed", "", value, _PRESSURE)
        values = [value for _, value in layers]
        summed = " + ".join(f"{value:.4g}" for value in values) if len(values) > 1 else ""
        yield Line("gk", "the build-up, per area of the slope", summed, sum(values), _PRESSURE)
        if cladding:
            yield Line("gk,w", "the cladding of the walls", "", cladding, _PRESSURE)
        yield Line("qk", "imposed on the roof" if imposed else "not typed", "", imposed, _PRESSURE)

    def _zone_lines(self) -> Iterator[Line]:
        building, table = self.building, self._table
        for way, width, e in (
            ("across", building.length, building.e_across),
            ("along", self._outline.span, building.e_along),
        ):
            numbers = f"min({width:.4g} m; 2·{building.height:.4g} m)"
            yield Line(f"e {way}", "min(b; 2·z)", numbers, e, "m", "7.2.2")
        for zone, (least, greatest) in sorted(table.used.items()):
            clause = "Table 7.1" if zone in tuple("ABCDE") else _TABLES[self._outline.roof]
            symbol, clause = ("cpi", "7.2.9") if zone == INSIDE else (f"cpe {zone}", clause)
            values = " / ".join(
                dict.fromkeys(f"{round(nudged(each), 3):+g}" for each in (least, greatest))
            )
            yield Line(
                symbol, "typed" if zone in table.typed else "recommended", "", values, "", clause
            )
        yield Line("w", "(cscd·cpe − cpi)·qp, as a mean over the width a", clause="5.2")
        for case, wind in self._winds.items():
            walls = [
                [wall] if members else []
                for wall, members in zip(wind.walls, self._outline.walls, strict=True)
            ]
            strips = (*walls[0], *wind.roof, *walls[1])
            listed = "; ".join(f"{strip.zones}: {figure(strip.cpe, '.3g')}" for strip in strips)
            yield Line(case, wind.meaning, f"cpi: {wind.cpi:g}; {listed}")

    def working(self) -> dict[str, list[Line]]:
        """Return the lines of each part of the working."""
        snow = (self._snow.even, *(self._drift or ()))
        return {
            "assumptions": list(self._assumptions()),
            "weights": list(self._weight_lines()),
            "snow": list(dict.fromkeys(line for term in snow for line in lines(term, ()))),
            "wind": [*lines(self._qp, ()), *lines(self._cscd, ()), *self._zone_lines()],
        }
