"""The loads on the nodes, the cantilevers, and the end moments while every unknown is held."""

from xl_rahmen.cells import vocabulary as v
from xl_rahmen.frame.model import PHI
from xl_rahmen.reading.loads import PARTS
from xl_rahmen.unfolding.algebra import Value, total
from xl_rahmen.unfolding.layout import MEMBER, NODE, PanelRow
from xl_rahmen.unfolding.loads import Actions
from xl_rahmen.unfolding.simple_beams import ROW, SLIP, TYPE, LoadedBeams
from xl_rahmen.unfolding.stiffness import STRETCHING, Stiffness
from xl_rahmen.unfolding.sway import FORCED, Plans

FORCES, CARRIED, _GROUND = ("H", "V", "M"), ("H*", "V*"), ("u°", "w°", "φ°")
TERMS, BOTH = ("𝔐1", "𝔐2"), "𝔐1 + 𝔐2"


class LoadTerms:
    def __init__(self, actions: Actions, beams: LoadedBeams, stiffness: Stiffness) -> None:
        self._stiffness, self.outline = stiffness, stiffness.outline
        frame, leaf = self.outline.frame, self.outline.book.terms
        self.members = leaf.panel(
            "Sums for each member|Summen je Stab",
            [MEMBER, "A1", "A2", "L1", "L2", "H1", "V1", "H2", "V2", "α1°", "α2°", "λ°"],
            "Onto the nodes: H = sin·A + cos·L to the right, V = cos·A − sin·L downward|"
            "Auf die Knoten: H = sin·A + cos·L nach rechts, V = cos·A − sin·L nach unten",
        )
        for member, label in enumerate(frame.member_ids):
            self._sum(member, self.members.line(label), beams)
        self.settled: dict[int, Value] = {}
        """The settlement of each slot, under a spring too."""
        self._nodal(actions)
        self.panel = leaf.panel(
            "Load terms|Belastungsglieder",
            [MEMBER, "τ1°", "τ2°", *TERMS, BOTH, "N°"],
            "𝔐1 = (a1·τ1° + b·τ2°)/z;  𝔐2 = (b·τ1° + a2·τ2°)/z, Guldan (82);  N° = EA/l·(λ̄° − λ°)"
            if not stiffness.is_plain
            else "𝔐1 = k·(2τ1° + τ2°)/z;  𝔐2 = k·(τ1° + 2τ2°)/z;  N° = EA/l·(λ̄° − λ°)",
            "τ1° = φ1° + ψ° − α1°;  τ2° = φ2° + ψ° + α2°. A cantilever's follow from H* and V*.|"
            "τ1° = φ1° + ψ° − α1°;  τ2° = φ2° + ψ° + α2°. Beim Kragarm folgen sie aus H* und V*.",
        )
        for label in frame.member_ids:
            self.panel.line(label)
        self._cantilevers()

    def _sum(self, member: int, line: PanelRow, beams: LoadedBeams) -> None:
        def summed(key: str) -> Value:
            return beams.effects.summed(key, beams.rows[member])

        outline, section = self.outline, self._stiffness.sizes.lines[member]
        cos, sin = outline.cos[member], outline.sin[member]
        slip = section["G·Av"] and summed(SLIP) / (section["G·Av"] * outline.length[member])
        for end, sign in ((1, -1), (2, 1)):
            across, along = (line.put(f"{key}{end}", summed(f"{key}{end}")) for key in "AL")
            line.put(f"H{end}", sin * across + cos * along)
            line.put(f"V{end}", cos * across - sin * along)
            if section["EJ"]:
                line.put(f"α{end}°", summed(f"EJ·α{end}°") / section["EJ"] + sign * slip)
        line.put("λ°", summed("λ°"))

    def _nodal(self, actions: Actions) -> None:
        outline, leaf = self.outline, self.outline.book.terms
        single = leaf.panel(
            "Loads on the nodes, times their factors|Knotenlasten, mit ihren Faktoren",
            [NODE, ROW, TYPE, *FORCES, *_GROUND],
        )
        self.nodes = leaf.panel(
            "Sums for each node|Summen je Knoten",
            [NODE, *FORCES, *CARRIED, *_GROUND],
            "H* and V* include the cantilevers, and are in the axes of the support.|"
            "H* und V* enthalten die Kragarme und gelten in den Achsen des Lagers.",
        )
        for node, label in enumerate(outline.frame.node_ids):
            first, line = len(single.lines), self.nodes.line(label)
            for load in actions.singles:
                if load.is_on_node and load.on == node:
                    load_line = single.line(label, *actions.label(load))
                    parts = PARTS[v.ROTATION if load.kind == v.COUPLE else load.direction].tolist()
                    for key, part in zip(
                        _GROUND if load.kind == v.SETTLEMENT else FORCES, parts[:3], strict=True
                    ):
                        load_line.put(key, part * actions.value(load))
            rows = range(first, len(single.lines))
            ends = [
                (self.members.lines[member], both.index(node) + 1)
                for member, both in enumerate(outline.ends)
                if node in both
            ]
            for key in FORCES:
                carried = total(member_line[f"{key}{end}"] for member_line, end in ends)
                line.put(key, single.summed(key, rows) + carried)
            ground = [single.summed(key, rows) for key in _GROUND]
            ground[:PHI] = outline.turned(node, ground[0], ground[1])
            for freedom, (key, value) in enumerate(zip(_GROUND, ground, strict=True)):
                self.settled[3 * node + freedom] = line.put(key, value)

    def couple(self, slot: int) -> Value:
        """Return the moment that is put on a rotation; none on that of a hinge."""
        return self.nodes.lines[slot // 3]["M"] if slot < 3 * len(self.nodes.lines) else 0.0

    def _cantilevers(self) -> None:
        outline, lines = self.outline, self.nodes.lines
        carried = [[line["H"], line["V"]] for line in lines]
        for member, tip in outline.freedoms.arms:
            node, root = outline.ends[member][tip], outline.ends[member][1 - tip]
            right, down = map(lines[node].put, CARRIED, carried[node])
            carried[root] = [carried[root][0] + right, carried[root][1] + down]
            slot, line = (
                int(outline.freedoms.slots[3 * tip + PHI, member]),
                self.panel.lines[member],
            )
            outer = total(
                self.panel.lines[member][TERMS[end]] for member, end in outline.meeting(slot)
            )
            couple = line.put(TERMS[tip], self.couple(slot) - outer)
            cos, sin, outwards = outline.cos[member], outline.sin[member], 2 * tip - 1
            lever = outwards * outline.length[member] * (sin * right + cos * down)
            line.put(TERMS[1 - tip], -couple - lever)
            line.put("N°", outwards * (cos * right - sin * down))
        for node, line in enumerate(lines):
            for key, value in zip(
                CARRIED, outline.turned(node, carried[node][0], carried[node][1]), strict=True
            ):
                if not line[key]:
                    line.put(key, value)

    def hold(self, plans: Plans) -> None:
        stiffness, freedoms = self._stiffness, self.outline.freedoms
        for member in (~freedoms.in_arm).nonzero()[0].tolist():
            line, sums = self.panel.lines[member], self.members.lines[member]
            chord, slots = (
                plans.chords.lines[member][FORCED],
                freedoms.slots[PHI::3, member].tolist(),
            )
            near, far = (plans.moved[FORCED].get(slot, 0.0) + chord for slot in slots)
            if stiffness.of(member, 0)[0]:
                turns = line.put("τ1°", near - sums["α1°"]), line.put("τ2°", far + sums["α2°"])
                for end, key in enumerate(TERMS):
                    held = stiffness.moment(member, end, turns[end], turns[1 - end], 0.0)
                    line.put(key, held / stiffness.z)
                line.put(BOTH, line[TERMS[0]] + line[TERMS[1]])
            strained = plans.strains.lines[member][FORCED] - sums["λ°"]
            line.put("N°", stiffness.panel.lines[member][STRETCHING] * strained / stiffness.z)
