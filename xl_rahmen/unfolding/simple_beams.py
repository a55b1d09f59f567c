"""Each load on its member as a simple beam: support forces, end rotations and elongation."""

from xl_rahmen.cells import vocabulary as v
from xl_rahmen.member.profile import Weight
from xl_rahmen.reading.loads import PARTS
from xl_rahmen.unfolding.algebra import Value, formula, size, total
from xl_rahmen.unfolding.inputs import ANY
from xl_rahmen.unfolding.integrals import Integrals
from xl_rahmen.unfolding.layout import MEMBER, PanelRow
from xl_rahmen.unfolding.loads import Actions, Single
from xl_rahmen.unfolding.sections import Sizes

ROW, TYPE, ACROSS, _ALONG = "Row|Zeile", "Type|Art", "across|quer", "along|längs"
POWERS = "p0", "p1", "p2"
_MOMENTS = "m0", "m1", "m2", "m3"
SLIP = "∫Q°"


class LoadedBeams:
    def __init__(self, actions: Actions, sizes: Sizes, integrals: Integrals) -> None:
        self._actions, self._sizes, self._integrals = actions, sizes, integrals
        self._outline, leaf = sizes.outline, sizes.book.terms
        self.loads = leaf.panel(
            "Loads on the members, times their factors|Stablasten, mit ihren Faktoren",
            [MEMBER, ROW, TYPE, "a", "b", "q1", "q2", *POWERS, "P", "M", "ε", "κ", ACROSS, _ALONG],
            "q(x) = p0 + p1·x + p2·x² from a to b; P and M stand at a; ε = α·t; κ = α·Δt/h|"
            "q(x) = p0 + p1·x + p2·x² von a bis b; P und M stehen bei a; ε = α·t; κ = α·Δt/h",
        )
        self.effects = leaf.panel(
            "The same on simple beams|Dieselben am freien Träger",
            [MEMBER, ROW, *_MOMENTS, "A1", "A2", "L1", "L2", "EJ·α1°", "EJ·α2°", SLIP, "λ°"],
            "mk = ∫q·x^k dx;  across: A1 = m0 − m1/l, A2 = m1/l;  along: L1, L2 alike;"
            "  λ° = ε·(b − a)|"
            "mk = ∫q·x^k dx;  quer: A1 = m0 − m1/l, A2 = m1/l;  längs: L1, L2 ebenso;"
            "  λ° = ε·(b − a)",
            "EJ·α1° = (2·m1·l − 3·m2 + m3/l)/6;  EJ·α2° = (m1·l − m3/l)/6, Guldan (72)"
            + (";  each plus its integrals" if any(sizes.zones) else "")
            + "|EJ·α1° = (2·m1·l − 3·m2 + m3/l)/6;  EJ·α2° = (m1·l − m3/l)/6, Guldan (72)"
            + (";  je mit den Integralen" if any(sizes.zones) else ""),
        )
        self.rows: list[range] = []
        """Those of each member, in both tables."""
        for member in range(len(sizes.lines)):
            first = len(self.loads.lines)
            for load in actions.singles:
                if load.on == member and not load.is_on_node:
                    self._weight(load) if load.kind == v.WEIGHT else self._load(load)
            self.rows.append(range(first, len(self.loads.lines)))

    def _lines(self, load: Single) -> tuple[PanelRow, PanelRow]:
        label, (row, kind) = self._outline.frame.member_ids[load.on], self._actions.label(load)
        return self.loads.line(label, row, kind), self.effects.line(label, row)

    def _load(self, load: Single) -> None:
        (line, effect), actions, outline = self._lines(load), self._actions, self._outline
        length, is_point = outline.length[load.on], load.kind in (v.POINT, v.COUPLE)
        a = b = line.put("a", actions.place(load, "Start", outline))
        place = f"{actions.typed.place('Start', load.row)}, {outline.member(load.on)}"
        if not is_point:
            b = line.put("b", actions.place(load, "End", outline))
            text = "End must lie beyond Start|das Ende muss hinter dem Anfang liegen"
            actions.book.require(place, text, "{}>1E-5*{}", b - a, length)
        text = "the load must lie on the member|die Last muss auf dem Stab liegen"
        actions.book.require(place, text, "AND({}>=0,{}<=1.000000001*{})", a, b, length)
        value = actions.value(load)
        if load.kind in (v.TEMPERATURE, v.GRADIENT):
            return self._strain(load, line, effect, value)
        if load.kind == v.LINE:
            first = line.put("q1", value)
            slope = line.put(
                "p1", (line.put("q2", actions.end_value(load, first)) - first) / (b - a)
            )
            line.put("p0", first - slope * a)
        else:
            line.put("P" if load.kind == v.POINT else "M", value)
        return self._force(load, line, effect)

    def _weight(self, load: Single) -> None:
        """Add the weight of the smallest section, and what each zone weighs more."""
        weight = self._actions.value(load) * self._sizes.weight(load.on)
        for zone in (None, *self._sizes.zones[load.on]):
            line, effect = self._lines(load)
            line.put("a", zone.start if zone else 0.0, even_zero=True)
            line.put("b", zone.end if zone else self._outline.length[load.on])
            if zone is None or not zone.growth:
                line.put("p0", weight * (1 / zone.ratios[Weight.AREA] - 1 if zone else 1))
            else:
                rate = line.put("q1", weight * zone.growth) * zone.inverse
                square = line.put("p2", formula("IF({}=2,{},0)", zone.power, rate * zone.inverse))
                slope = formula("IF({}=2,{},{})", zone.power, -2 * square * zone.toe, rate)
                line.put("p0", -(line.put("p1", slope) + square * zone.toe) * zone.toe)
            self._force(load, line, effect)

    def _shares(self, load: Single, line: PanelRow) -> tuple[Value, Value]:
        if load.kind == v.COUPLE:
            return line.put(ACROSS, 1.0), 0.0
        cos, sin = self._outline.cos[load.on], self._outline.sin[load.on]
        right, down, _, across, along = PARTS[load.direction].tolist()
        if load.kind == v.LINE and load.direction in (v.RIGHT_PROJECTED, v.DOWN_PROJECTED):
            right, down = right * size(sin), down * size(cos)
        across = line.put(ACROSS, across + sin * right + cos * down)
        if across and not self._sizes.lines[load.on]["EJ"] and load.kind != v.WEIGHT:
            text = "without an I it takes only axial loads|ohne J nimmt er nur Längslasten auf"
            self._sizes.book.require(self._outline.member(load.on), text, "ABS({})<1E-9", across)
        return across, line.put(_ALONG, along + cos * right - sin * down)

    def _force(self, load: Single, line: PanelRow, effect: PanelRow) -> None:
        length, section = self._outline.length[load.on], self._sizes.lines[load.on]
        (across, along), a, b = self._shares(load, line), line["a"], line["b"]

        def moment(k: int) -> Value:
            spread = (
                line[key] * (b**power - a**power) / power for power, key in enumerate(POWERS, k + 1)
            )
            return effect.put(
                _MOMENTS[k], total(spread) + line["P"] * a**k + (k and k * line["M"] * a ** (k - 1))
            )

        m0, m1 = moment(0), moment(1)
        supports = m0 - m1 / length, m1 / length
        forces = [
            effect.put(key, across * support)
            for key, support in zip(("A1", "A2"), supports, strict=True)
        ]
        pushes = [
            effect.put(key, along * support)
            for key, support in zip(("L1", "L2"), supports, strict=True)
        ]
        if self._outline.freedoms.in_arm[load.on]:
            return
        if section["EJ"] and across:
            m2, m3 = moment(2), moment(3)
            area, lever = self._added(load, line, "M°", across, forces)
            near = across * (2 * m1 * length - 3 * m2 + m3 / length) / 6
            effect.put("EJ·α1°", near + area - lever / length)
            effect.put("EJ·α2°", across * (m1 * length - m3 / length) / 6 + lever / length)
            if section["G·Av"]:
                effect.put(SLIP, self._added(load, line, "Q°", across, forces)[0] - line["M"])
        if section["A"] and along:
            stretched = self._added(load, line, "N°", along, pushes)[0]
            effect.put("λ°", stretched / (section["E"] * section["A"]))

    def _added(
        self, load: Single, line: PanelRow, what: str, share: Value, supports: list[Value]
    ) -> tuple[Value, Value]:
        """Return the integrals of M°, or of Q° or N°: before the load, under it and behind it."""
        (left, right), a, length = supports, line["a"], self._outline.length[load.on]
        b, (p0, p1, p2) = line["b"] or a, (line[key] for key in POWERS)
        q = line["q1"] if line["q2"] else p0 + p1 * a + p2 * a**2
        q, slope, square = share * q, share * (p1 + 2 * p2 * a), share * p2
        factors: list[list[Value]] = [[left], [left, -q, -slope / 2, -square / 3], [-right]]
        if what == "M°":
            under = [left * a, left, -q / 2, -slope / 6, -square / 12]
            factors = [[0.0, left], under, [right * (length - b), -right]]
        before, within, behind = zip((0.0, a, b), (a, b, None), factors, strict=True)
        stretches = ([before] if a else []) + ([within] if line["b"] else [])
        return self._integrals.added(
            (line.spots[MEMBER].content, f"{what} ({line.spots[ROW].content})"),
            self._sizes.zones[load.on],
            Weight.BENDING if what == "M°" else Weight.AREA,
            *stretches + ([behind] if length - b else []),
        )

    def _strain(self, load: Single, line: PanelRow, effect: PanelRow, value: Value) -> None:
        sizes, member, a, b = self._sizes, load.on, line["a"], line["b"]
        strain = value * sizes.typed.number("alpha", self._outline.rows[member], ANY)
        if load.kind == v.TEMPERATURE:
            effect.put("λ°", line.put("ε", strain) * (b - a))
            return
        depth, typed = sizes.side(member, "h"), self._actions.typed
        if depth and typed.has("Value 2", load.row):
            text = "differs from the member's h|weicht vom h des Stabes ab"
            values = self._actions.depth(load) - depth, depth
            sizes.book.require(typed.place("Value 2", load.row), text, "ABS({})<1E-9*{}", *values)
        bent = sizes.lines[member]["EJ"] * line.put(
            "κ", strain / (depth or self._actions.depth(load))
        )
        area, lever = self._integrals.added(
            (line.spots[MEMBER].content, f"Δt ({line.spots[ROW].content})"),
            sizes.zones[member],
            Weight.DEPTH,
            (a, b, [1.0]),
        )
        far = effect.put(
            "EJ·α2°", bent * ((b**2 - a**2) / 2 + lever) / self._outline.length[member]
        )
        effect.put("EJ·α1°", bent * (b - a + area) - far)
