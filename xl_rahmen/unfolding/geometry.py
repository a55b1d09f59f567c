"""Coordinates, springs, and each member's length and direction."""

from xl_rahmen.errors import name
from xl_rahmen.frame.model import PHI, U, W
from xl_rahmen.reading.geometry import SPRINGS
from xl_rahmen.reading.structure import TypedStructure
from xl_rahmen.unfolding.algebra import Value, call, total
from xl_rahmen.unfolding.book import Unfolding
from xl_rahmen.unfolding.inputs import ANY, NOT_NEGATIVE, Typed
from xl_rahmen.unfolding.layout import MEMBER, NODE

Pair = tuple[Value, Value]


class Outline:
    """Members without A that are level or plumb must stay so: the unknowns rest on that."""

    def __init__(
        self, book: Unfolding, structure: TypedStructure, members: Typed, nodes: Typed
    ) -> None:
        self.book, self.frame = book, structure.frame
        self.freedoms = structure.system.freedoms
        frame, numbers = self.frame, list(members.table.rows)
        self.rows = [numbers.index(row) for row in structure.table.rows]
        """Each member's row among the inputs."""
        self.ends: list[list[int]] = frame.ends.T.tolist()
        self.nodes = book.values.panel(
            "Nodes|Knoten",
            [NODE, "x", "y", *SPRINGS, "cos γ", "sin γ"],
            *(["γ turns the support.|γ dreht das Lager."] if frame.skew is not None else []),
        )
        self.bars = book.values.panel(
            "Geometry|Geometrie",
            [MEMBER, "From|Von", "To|Nach", "Δx", "Δy", "l", "cos", "sin"],
            *(
                ["l = √(Δx² + Δy²);  cos = Δx / l;  sin = Δy / l"]
                if "From" in structure.table
                else []
            ),
        )
        for label in frame.node_ids:
            self.nodes.line(label)
        for label, ends in zip(frame.member_ids, self.ends, strict=True):
            self.bars.line(label, *(frame.node_ids[end_node] for end_node in ends))
        listed = dict(enumerate(structure.nodes.indices(nodes.table, "Node").tolist()))
        self._supports(nodes, listed)
        if "From" in structure.table:
            self._frame(members, nodes)
        else:
            self._beam(members)
            for row, node in listed.items():
                nodes.follow("x", row, self.nodes.lines[node]["x"])
        self.length, self.cos, self.sin = (
            [line[key] for line in self.bars.lines] for key in ("l", "cos", "sin")
        )
        self._turns: dict[int, Pair] = {}
        for line, (cos, sin) in zip(
            self.nodes.lines, () if frame.skew is None else frame.skew.T.tolist(), strict=False
        ):
            if (cos, sin) != (1, 0):
                self._turns[line.index] = line.show("cos γ", cos), line.show("sin γ", sin)

    def _supports(self, nodes: Typed, listed: dict[int, int]) -> None:
        for row, node in listed.items():
            for freedom, key in enumerate(SPRINGS):
                if self.frame.springs[node, freedom]:
                    self.nodes.lines[node].put(key, nodes.number(key, row, NOT_NEGATIVE))

    def _beam(self, members: Typed) -> None:
        x = self.nodes.lines[0].put("x", 0.0, even_zero=True)
        for line, row, node in zip(self.bars.lines, self.rows, self.nodes.lines[1:], strict=True):
            x = node.put("x", x + line.put("l", members.number("Length", row)))
            line.put("cos", 1.0)

    def _frame(self, members: Typed, nodes: Typed) -> None:
        frame, rigid = self.frame, set(self.freedoms.keeps_length.tolist())
        for line in self.nodes.lines:
            for key in "xy":
                line.put(key, nodes.number(key, line.index, ANY))
        for member, line in enumerate(self.bars.lines):
            start, end = (self.nodes.lines[node] for node in self.ends[member])
            dx, dy = (line.put(f"Δ{key}", end[key] - start[key]) for key in "xy")
            length = line.put("l", call("SQRT", dx**2 + dy**2))
            members.follow("Length", self.rows[member], length)
            place, cos, sin = (
                self.member(member),
                float(frame.cos[member]),
                float(frame.sin[member]),
            )
            self.book.require(place, "its length is 0|seine Länge ist 0", "{}>1E-9", length)
            if member in rigid and not cos * sin:
                self.book.require(
                    place,
                    "it has no A, and must keep its direction; move its nodes alike|"
                    "er hat kein A und muss seine Richtung behalten; Knoten gleich verschieben",
                    "AND(ABS({})<=1E-10*{},{}>0)",
                    *(dy if cos else dx, length, cos * dx + sin * dy),
                )
                line.put("cos", cos, True), line.put("sin", sin, True)
            else:
                line.put("cos", dx / length), line.put("sin", dy / length)

    def member(self, index: int) -> str:
        return f"{self.book.say('member|Stab')} {name(self.frame.member_ids[index])}"

    def spring(self, slot: int) -> Value:
        node, freedom = divmod(slot, 3)
        return self.nodes.lines[node][SPRINGS[freedom]] if node < len(self.frame.x) else 0.0

    def turned(self, node: int, right: Value, down: Value, way: int = 1) -> Pair:
        """Turn a vector into the axes of the node's support; with `way` -1, back."""
        cos, sin = self._turns.get(node, (1.0, 0.0))
        return cos * right - way * sin * down, way * sin * right + cos * down

    def _on_slots(self, member: int, right: Value, down: Value) -> dict[int, Value]:
        by_slot = {}
        for node, sign in zip(self.ends[member], (1, -1), strict=True):
            by_slot[3 * node + U], by_slot[3 * node + W] = self.turned(
                node, sign * right, sign * down
            )
        return {slot: value for slot, value in by_slot.items() if value}

    def across(self, member: int) -> dict[int, Value]:
        """Return the factors on the slots that give Δ = ψ·l, Guldan (2)."""
        return self._on_slots(member, self.sin[member], self.cos[member])

    def along(self, member: int) -> dict[int, Value]:
        """Return the factors on the slots that give the change of length."""
        return self._on_slots(member, -self.cos[member], self.sin[member])

    def meeting(self, slot: int) -> list[tuple[int, int]]:
        """Return the members, each with its end, that share a rotation."""
        member, end = (slot == self.freedoms.slots[PHI::3].T).nonzero()
        return list(zip(member.tolist(), end.tolist(), strict=True))


def weighted(factors: dict[int, Value], values: dict[int, Value]) -> Value:
    return total(factor * values.get(slot, 0.0) for slot, factor in factors.items())
