"""The moments along the members, piece by piece between the loads, and their exact extremes."""

from typing import NamedTuple

from xl_rahmen.unfolding.algebra import Value, call, formula, polynomial
from xl_rahmen.unfolding.forces import EndForces
from xl_rahmen.unfolding.layout import MEMBER, PanelRow
from xl_rahmen.unfolding.simple_beams import ACROSS, POWERS, LoadedBeams

_PLACES, _VALUES = (
    [f"x{number}" for number in range(1, 5)],
    [f"M(x{number})" for number in range(1, 5)],
)
_MIDDLE = "Middle|Mitte"
EXTREMES = ("max M", "x max M"), ("min M", "x min M")


class Stretch(NamedTuple):
    start: Value
    extent: Value
    moment: list[Value]
    """A polynomial in the distance from the start."""


class SpanMoments:
    def __init__(self, forces: EndForces, beams: LoadedBeams) -> None:
        self._forces, self._beams, self._outline = forces, beams, forces.outline
        book = forces.outline.book
        self._pieces = book.spans.panel(
            "From one load's end to the next|Von Lastgrenze zu Lastgrenze",
            [MEMBER, "x", "Δ", _MIDDLE, "q″", "q′", "q", "ΣP", "ΣM", "Q", "M", "√", "u1", "u2"],
            "At x + u: load q + q′·u + q″·u²;  Q − q·u − q′·u²/2 − …;"
            "  M + Q·u − q·u²/2 − q′·u³/6 − …|"
            "Bei x + u: Last q + q′·u + q″·u²;  Q − q·u − q′·u²/2 − …;  M + Q·u − q·u²/2 − …",
            "ΣP and ΣM are the single loads so far. The shear is 0 at u1 and u2.|"
            "ΣP und ΣM sind die bisherigen Einzellasten. Bei u1 und u2 ist die Querkraft 0.",
        )
        self._candidates = book.spans.panel(
            "Moments at both ends, and where the shear is 0|Momente an den Enden und bei Q = 0",
            [MEMBER, "u1", "u2", *_PLACES, *_VALUES],
        )
        self.panel = book.forces.panel(
            "Span moments (Feldmomente)|Feldmomente",
            [MEMBER, *EXTREMES[0], *EXTREMES[1]],
            f"Tension on the right of From→To is positive. From the sheet {book.spans.name}.|"
            f"Zug rechts der Richtung Von→Nach ist positiv. Aus dem Blatt {book.spans.name}.",
        )
        book.forces.panels.insert(2, book.forces.panels.pop())
        self.stretches = [
            self._member(*member) for member in enumerate(forces.outline.frame.member_ids)
        ]
        book.names["span_moments"] = self.panel.span(
            MEMBER, [-1, len(self.stretches) - 1], "x min M"
        )

    def _member(self, member: int, label: object) -> list[Stretch]:
        loads, rows, length = (
            self._beams.loads,
            self._beams.rows[member],
            self._outline.length[member],
        )
        count = sum(key in loads.lines[row].spots for row in rows for key in "ab")
        lines = [self._pieces.line(label) for _ in range(count + 1)]
        places = [lines[0].put("x", 0.0, even_zero=True)]
        for number, line in enumerate(lines[1:], 1):
            places.append(line.put("x", call("SMALL", loads.span("a", rows, "b"), number)))
        shear, moment = (
            self._forces.panel.lines[member]["Q from|Q von"],
            self._forces.moments[member][0],
        )
        first, stretches = len(self._candidates.lines), list[Stretch]()
        for line, start, end in zip(lines, places, [*places[1:], length], strict=True):
            extent = line.put("Δ", end - start)
            q, slope, square = self._load(line, rows) if count else (0.0, 0.0, 0.0)
            before = lines[len(stretches) - 1] if stretches else None
            shear = line.put("Q", shear - line["ΣP"] + (before["ΣP"] if before else 0.0))
            moment = line.put("M", moment + line["ΣM"] - (before["ΣM"] if before else 0.0))
            stretches.append(
                Stretch(start, extent, [moment, shear, -q / 2, -slope / 6, -square / 12])
            )
            moment = self._extremes(line, self._candidates.line(label), stretches[-1])
            shear = polynomial([shear, -q, -slope / 2, -square / 3], extent)
        line, rows = self.panel.line(label), range(first, len(self._candidates.lines))
        values, where = (
            self._candidates.span(keys[0], rows, keys[-1]) for keys in (_VALUES, _PLACES)
        )
        for function, (key, place) in zip(("MAX", "MIN"), EXTREMES, strict=True):
            extreme = line.put(key, call(function, values))
            line.put(place, formula("SUMPRODUCT(MAX(({}={})*{}))", values, extreme, where))
        return stretches

    def _load(self, line: PanelRow, rows: range) -> tuple[Value, Value, Value]:
        loads, x = self._beams.loads, line["x"]
        middle = line.put(_MIDDLE, x + line["Δ"] / 2)

        def acting(key: str) -> Value:
            loaded = [row for row in rows if loads.lines[row][key] and loads.lines[row][ACROSS]]
            if not loaded:
                return 0.0
            loaded = list(range(loaded[0], loaded[-1] + 1))
            condition: Value = formula("({}<{})", loads.span("a", loaded), middle)
            if key in POWERS:
                condition *= formula("({}>{})", loads.span("b", loaded), middle)
            condition *= loads.span(key, loaded)
            if any(loads.lines[row][ACROSS] != 1 for row in loaded):
                condition *= loads.span(ACROSS, loaded)
            return condition if len(loaded) == 1 else formula("SUMPRODUCT({})", condition)

        line.put("ΣP", acting("P")), line.put("ΣM", acting("M"))
        square = line.put("q″", acting("p2"))
        slope = line.put("q′", acting("p1") + 2 * square * x)
        return line.put("q", acting("p0") + (slope - square * x) * x), slope, square

    def _extremes(self, piece: PanelRow, line: PanelRow, stretch: Stretch) -> Value:
        """Returns the moment at its end."""
        q, slope, square, shear = (piece[key] for key in ("q", "q′", "q″", "Q"))

        def within(u: Value) -> Value:
            return formula("IFERROR(MEDIAN(0,{},{}),0)", u, stretch.extent)

        roots: list[Value] = [0.0, 0.0]
        if q and shear:
            root = formula("IF({}<0,-1,1)*SQRT(MAX({},0))", q, q**2 + 2 * slope * shear)
            both = piece.put("√", q + root)
            roots = [piece.put("u1", within(2 * shear / both)), 0.0]
            roots[1] = slope and piece.put("u2", within(-both / slope))
        for index, u in enumerate(roots if square else ()):  # Newton's step takes in q″
            left = polynomial([shear, -q, -slope / 2, -square / 3], u)
            roots[index] = line.put(
                f"u{index + 1}", within(u + left / polynomial([q, slope, square], u))
            )
        for place, key, u in zip(_PLACES, _VALUES, (0.0, *roots, stretch.extent), strict=True):
            line.put(place, stretch.start + u, even_zero=True)
            line.put(key, polynomial(stretch.moment, u), even_zero=True)
        return line[_VALUES[-1]]
