"""Each member's section, with its haunches and steps."""

from itertools import pairwise

import numpy as np

from xl_rahmen.cells.vocabulary import HAUNCH_SHAPES
from xl_rahmen.member.profile import Shape
from xl_rahmen.reading.places import onto_member
from xl_rahmen.reading.profiles import read_shape, read_stretch, split_steps
from xl_rahmen.reading.sizes import width_and_depth
from xl_rahmen.reading.structure import TypedStructure
from xl_rahmen.standards.sections import tee_inertia
from xl_rahmen.unfolding.algebra import Expression, Value, formula
from xl_rahmen.unfolding.geometry import Outline
from xl_rahmen.unfolding.inputs import NOT_NEGATIVE, Typed
from xl_rahmen.unfolding.integrals import N_RANGE, Zone
from xl_rahmen.unfolding.layout import MEMBER, PanelRow

_SHAPES = [name for pair in list(HAUNCH_SHAPES.german.items())[:2] for name in pair]
_A_SHAPE = (
    "OR(" + ",".join(f'{{}}="{shape}"' for shape in ("", *_SHAPES)) + ")",
    "enter straight or parabolic|gerade oder parabolisch eingeben",
)
_START, _END, _SIDE = "Start|Anfang", "End|Ende", "At|Seite"


class Sizes:
    def __init__(self, structure: TypedStructure, outline: Outline, typed: Typed) -> None:
        self.book, self.outline, self.typed = outline.book, outline, typed
        frame, leaf = structure.frame, outline.book.values
        self.panel = leaf.panel(
            "Sections|Querschnitte",
            [MEMBER, "b", "h", "E", "J", "A", "EJ", "G·Av", "g"],
            "At the smallest section. J = b·h³/12 where no I is given; g is the weight.|"
            "Am kleinsten Querschnitt. J = b·h³/12, wo kein J gegeben ist; g ist das Gewicht.",
        )
        self._haunches = leaf.panel(
            "Haunches|Vouten",
            [MEMBER, _SIDE, "λ", "n", "p", "r", "c", _START, _END, "1/(λ·l)"],
            "n = Jc/JA;  h/hc = 1 + c·t^p;  c = n^(−1/3) − 1;  0 ≤ t ≤ 1;  n = 0: r = 0",
        )
        self._steps = leaf.panel(
            "Steps|Sprünge", [MEMBER, _START, _END, "b", "h", "J", "Jc/J", "Ac/A", "hc/h"]
        )
        self.lines = [self.panel.line(label) for label in frame.member_ids]
        self._moduli()
        for line, row in zip(self.lines, outline.rows, strict=True):
            modulus = line["E"]
            inertia = self._inertia(line.index) or typed.number("EI", row) / modulus
            inertia *= typed.number("I factor", row) or 1.0
            line.put("EJ", modulus * line.put("J", inertia))
            line.put("A", typed.number("A", row) or typed.number("EA", row) / modulus)
            if inertia and typed.has("Av", row):
                line.put("G·Av", typed.number("G", row) * typed.number("Av", row))
        placed: list[list[tuple[float, Zone]]] = [[] for _ in self.lines]
        for member, zones_of_member in enumerate(placed):
            for end, order in (("from", -np.inf), ("to", np.inf)):
                zones_of_member += [(order, zone) for zone in self._haunch(member, end)]
        if steps := split_steps(typed.table)[1]:
            members, rows = structure.members.indices(steps, "Member"), list(typed.table.rows)
            places = read_stretch(steps, np.arange(steps.size), frame.length[members])
            for member, number, *ends in zip(members.tolist(), steps.rows, *places, strict=True):
                placed[member].append((ends[0], self._step(member, rows.index(number), ends)))
        self.zones = [
            [zone for _, zone in sorted(zones, key=lambda entry: entry[0])] for zones in placed
        ]
        for member, zones in enumerate(self.zones):
            self._keep_in_order(member, zones)

    def side(self, member: int, key: str) -> Value:
        """Return a section's b or h, which is a variable only once it is asked for."""
        line = self.lines[member]
        return line[key] or line.put(key, self.typed.number(key, self.outline.rows[member]))

    def _has(self, member: int, *keys: str) -> bool:
        return all(self.typed.has(key, self.outline.rows[member]) for key in keys)

    def _inertia(self, member: int) -> Value:
        if self._has(member, "b", "h") and not self._has(member, "I"):
            row = self.outline.rows[member]
            return self._of_outline(self.side(member, "b"), self.side(member, "h"), row, row)
        return self.typed.number("I", self.outline.rows[member])

    def _of_outline(self, width: Value, depth: Value, row: int, member_row: int) -> Value:
        """Return the I of a rectangle or a T. A stretch takes what it lacks from its member."""
        number = self.typed.number
        flange = [number(key, row) or number(key, member_row) for key in ("beff", "hf")]
        return tee_inertia(width, depth, *flange) if all(flange) else width * depth**3 / 12

    def _moduli(self) -> None:
        number = self.typed.number
        for line, row in zip(self.lines, self.outline.rows, strict=True):
            modulus = number("E", row)
            if not modulus and self._has(line.index, "EI") and self._inertia(line.index):
                modulus = number("EI", row) / self._inertia(line.index)
            if not modulus and self._has(line.index, "EA", "A"):
                modulus = number("EA", row) / number("A", row)
            line.put("E", modulus)
        first = next((line["E"] for line in self.lines if line["E"]), 1.0)
        for line in self.lines:
            if not line["E"]:
                line.put("E", first)

    def weight(self, member: int) -> Value:
        line, row, number = self.lines[member], self.outline.rows[member], self.typed.number
        if line["g"] or self._has(member, "Weight"):
            return line["g"] or line.put("g", number("Weight", row, NOT_NEGATIVE))
        area = line["A"] or self.side(member, "b") * self.side(member, "h")
        return line.put("g", number("Unit weight", row, NOT_NEGATIVE) * area)

    def _haunch(self, member: int, end: str) -> list[Zone]:
        typed, row, length = self.typed, self.outline.rows[member], self.outline.length[member]
        reach, deepest = f"Haunch length {end}", f"Haunch depth {end}"
        pairs = (f"Lambda {end}", reach), (f"n {end}", deepest)
        shape = typed.content(f"Haunch {end}", row)
        if not all(typed.has(a, row) or typed.has(b, row) for a, b in pairs) or (
            shape and not read_shape(shape)
        ):
            return []
        if typed.has(reach, row):
            now = self.outline.frame.length[[member]]
            x = onto_member(typed.table.distances(reach, np.array([row]), now), now)[0]
            typed.settle(reach, row, float(x[0]), float(now[0]), length)
        if str(typed.content(deepest, row)).strip().lower().endswith("h"):  # such as 1.25h
            times = typed.table.numbers(deepest)[row] / width_and_depth(typed.table)[1][row]
            typed.follow(deepest, row, float(times) * self.side(member, "h"))
        line = self._haunches.line(
            self.lines[member].spots[MEMBER].content,
            self.book.say("from|von" if end == "from" else "to|nach"),
        )
        share = typed.number(f"Lambda {end}", row, NOT_NEGATIVE)
        share = line.put("λ", share or typed.number(reach, row, NOT_NEGATIVE) / length)
        n = typed.number(f"n {end}", row, NOT_NEGATIVE)
        n = line.put("n", n or (self.side(member, "h") / typed.number(deepest, row)) ** 3)
        self.book.require(
            self.outline.member(member),
            "n must be 0, or between 0.0001 and 1000|n muss 0 sein oder zwischen 0,0001 und 1000",
            "OR({}=0,AND({}>={},{}<={}))",
            *(n, n, N_RANGE[0], n, N_RANGE[1]),
        )
        power = self._power(line, f"Haunch {end}", row)
        ratio = line.put("r", formula("IF({}=0,0,1)", n))
        growth = line.put("c", formula("IF({}=0,0,{}^(-1/3)-1)", n, n))
        inverse = line.put("1/(λ·l)", formula("IF({}=0,0,{})", share, 1 / (share * length)))
        start = line.put(_START, 0.0 if end == "from" else (1 - share) * length, even_zero=True)
        stop = line.put(_END, share * length if end == "from" else length)
        toe, inverse = (stop, -inverse) if end == "from" else (start, inverse)
        return [Zone(start, stop, [ratio] * 3, growth, power, toe, inverse)]

    def _power(self, line: PanelRow, key: str, row: int) -> Value:
        if key not in self.typed.panel.columns:
            return line.put("p", 1.0)
        spot = self.typed.spot(key, row)
        spot.choices = _SHAPES[self.book.language == "de" :: 2]
        spot.content = spot.choices[read_shape(spot.content) == Shape.PARABOLIC]
        cell = self.typed.cell(key, row, _A_SHAPE)
        return line.put("p", formula('IF(LEFT({},4)="para",2,1)', cell))

    def _step(self, member: int, row: int, ends: list[float]) -> Zone:
        typed, length, base = self.typed, self.outline.length[member], self.lines[member]
        line = self._steps.line(base.spots[MEMBER].content)
        for key, x in zip(("Start", "End"), ends, strict=True):
            if typed.has(key, row):
                typed.settle(key, row, float(x), float(self.outline.frame.length[member]), length)
        start = line.put(_START, typed.number("Start", row, NOT_NEGATIVE), even_zero=True)
        end = line.put(_END, typed.number("End", row) or length)
        b, h = (line.put(key, typed.number(key, row)) for key in "bh")
        inertia = typed.number("I", row) or typed.number("EI", row) / base["E"]
        member_row = self.outline.rows[member]
        if not inertia and any(typed.has(key, row) for key in ("b", "h", "beff", "hf")):
            sides = b or self.side(member, "b"), h or self.side(member, "h")
            inertia = self._of_outline(*sides, row, member_row)
        factor = typed.number("I factor", member_row) or 1.0
        inertia = (inertia or base["J"] / factor) * (typed.number("I factor", row) or factor)
        wider, deeper = (
            self.side(member, key) / dimension if dimension and self._has(member, key) else 1.0
            for key, dimension in (("b", b), ("h", h))
        )
        area = typed.number("A", row) or typed.number("EA", row) / base["E"]
        ratios = base["J"] / line.put("J", inertia), base["A"] / area if area else deeper * wider
        keys = "Jc/J", "Ac/A", "hc/h"
        return Zone(start, end, list(map(line.put, keys, (*ratios, deeper))))

    def _keep_in_order(self, member: int, zones: list[Zone]) -> None:
        length = self.outline.length[member]
        places = [0.0, *(limit for zone in zones for limit in zone[:2]), length]
        for before, after in pairwise(places if zones else ()):
            if isinstance(gap := after - before, Expression):
                self.book.require(
                    self.outline.member(member),
                    "its haunches and steps must keep their order, within it and without overlap|"
                    "Vouten und Sprünge müssen in ihrer Folge im Stab liegen, ohne Überlappung",
                    "{}>=-1E-9*{}",
                    *(gap, length),
                )
