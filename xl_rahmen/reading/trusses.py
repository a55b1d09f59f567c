"""The tables of a simply supported truss, from its kind, span and panels.

Members are named as in German practice: O for the top chord, U for the bottom chord, D for the
diagonals and V for the posts. The nodes count along the bottom chord first.
"""

from fractions import Fraction
from itertools import pairwise

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.words import Words
from xl_rahmen.errors import RahmenError
from xl_rahmen.reading import arguments

KINDS = Words({"Pratt": "Pratt", "Warren|Warren|Strebenfachwerk": "Warren", "Howe": "Howe"})
_MOST_PANELS = 500
Joint = tuple[bool, Fraction]
"""Whether it is on the top chord, and how many panels from the left."""


class Truss:
    def __init__(self, kind: Cell, span: Cell, panels: Cell, depth: Cell, rise: Cell) -> None:
        self._kind, self._span = (
            arguments.choice("kind", KINDS, kind),
            arguments.positive("span", span),
        )
        self._panels = arguments.whole_number("panels", panels, 2, _MOST_PANELS)
        self._depth, self._rise = (
            arguments.number("depth", depth, 0),
            arguments.number("rise", rise, 0),
        )
        if min(self._depth, self._rise) < 0 or not self._depth + self._rise:
            raise RahmenError(
                "depth, rise: neither can be negative, and one must be greater than 0"
            )
        if self._rise and self._panels % 2 and self._kind != "Warren":
            raise RahmenError("panels: under a ridge this kind needs an even number")
        self._bottom = [Fraction(place) for place in range(self._panels + 1)]
        self._top = self._bottom
        if self._kind == "Warren":
            between = (place + Fraction(1, 2) for place in self._bottom[:-1])
            ridge = [Fraction(self._panels, 2)] if self._rise else []
            self._top = sorted({self._bottom[0], *between, *ridge, self._bottom[-1]})
        joints = [*((False, place) for place in self._bottom), *map(self._on_top, self._top)]
        self._numbers = {joint: number for number, joint in enumerate(dict.fromkeys(joints), 1)}

    def _on_top(self, place: Fraction) -> Joint:
        """Return a joint of the top chord. Without a depth, its ends are those of the bottom."""
        return bool(self._depth) or 0 < place < self._panels, place

    def _diagonals(self) -> list[tuple[Joint, Joint]]:
        """List them from the left. Under gravity, Pratt's pull and Howe's push."""
        diagonals = []
        for left, right in pairwise(self._bottom):
            if self._kind == "Warren":
                apex = True, (left + right) / 2
                diagonals += [((False, left), apex), (apex, (False, right))]
            elif (left < self._panels / 2) == ((self._kind == "Pratt") == bool(self._depth)):
                diagonals.append((self._on_top(left), (False, right)))
            else:
                diagonals.append(((False, left), self._on_top(right)))
        return diagonals if self._depth else diagonals[1:-1]

    def members(self, sections: dict[str, Cell], material: Cell, held: dict[str, Cell]) -> Grid:
        """Return the table. Each group has its section, and each chord what holds it sideways."""
        posts = [
            ((False, place), self._on_top(place)) for place in self._top if place.denominator == 1
        ]
        groups = {
            "O": list(pairwise(map(self._on_top, self._top))),
            "U": list(pairwise((False, place) for place in self._bottom)),
            "D": self._diagonals(),
            "V": [(foot, head) for foot, head in posts if foot != head],
        }
        of_web = "l" if None not in held.values() else None
        grid: Grid = [["Member", "From", "To", "Type", "Section", "Material", "Lcr z", "L LT"]]
        for letter, bars in groups.items():
            length = held.get(letter, of_web) or ""
            for number, bar in enumerate(bars, 1):
                ends = (self._numbers[joint] for joint in bar)
                grid.append(
                    [
                        f"{letter}{number}",
                        *ends,
                        "truss",
                        sections[letter],
                        material,
                        length,
                        length,
                    ]
                )
        return grid

    def nodes(self) -> Grid:
        supports = {1: "pinned", self._panels + 1: "roller"}
        grid: Grid = [["Node", "x", "y", "Support"]]
        for (is_top, place), number in self._numbers.items():
            share = place / self._panels
            height = self._depth + self._rise * float(1 - abs(2 * share - 1)) if is_top else 0.0
            grid.append([number, self._span * float(share), height, supports.get(number, "")])
        return grid
