"""How the nodes move for a unit value of each sway, and under temperature and settlement."""

import numpy as np

from xl_rahmen.frame.freedoms import TRANSLATIONS
from xl_rahmen.frame.model import PHI
from xl_rahmen.frame.system import System
from xl_rahmen.frame.unknowns import Unknown, choose
from xl_rahmen.member.indices import AXIAL
from xl_rahmen.unfolding.algebra import Value
from xl_rahmen.unfolding.geometry import Outline, weighted
from xl_rahmen.unfolding.layout import MEMBER, NODE, Panel
from xl_rahmen.unfolding.substitution import Condition, substitute

FORCED = "°"
"""The state in which all unknowns are 0."""


def _independent(system: System) -> list[int]:
    """Choose, of the members that keep their length, as many as hold the nodes."""
    from scipy.linalg import qr

    freedoms, rigid = system.freedoms, system.freedoms.keeps_length
    if not len(rigid) or not len(following := system.truss.following):
        return []
    matrix = np.zeros((freedoms.size, len(rigid)))
    slots = freedoms.slots[TRANSLATIONS][:, rigid]
    matrix[slots, np.arange(len(rigid))] = freedoms.strain[AXIAL, TRANSLATIONS][:, rigid]
    order = qr(matrix[following], mode="r", pivoting=True)[1]
    return sorted(rigid[order[: len(following)]].tolist())


class Plans:
    """The unknowns are the solver's. Each sway unknown has a column, under its `key`."""

    def __init__(
        self, system: System, outline: Outline, settled: dict[int, Value], grown: list[Value]
    ) -> None:
        self.outline, frame, freedoms = outline, system.frame, system.freedoms
        self.unknowns = choose(freedoms).unknowns
        self.keys = [f"x{index}" for index in range(len(self.unknowns))]
        self.sways: dict[str, Unknown] = {
            key: unknown
            for key, unknown in zip(self.keys, self.unknowns, strict=True)
            if not unknown.is_rotation
        }
        self.holding = _independent(system)
        self.redundant = sorted(set(freedoms.keeps_length.tolist()) - set(self.holding))
        self.nodes = [
            self._panel(
                "Displacements ū, to the right|Verschiebungen ū, nach rechts",
                NODE,
                "For each unknown = 1. The column ° holds temperature and settlement, with all 0.|"
                "Für jede Unbekannte = 1. Spalte °: Temperatur und Senkung, alle Unbekannten 0.",
            ),
            self._panel("Displacements w̄, downward|Verschiebungen w̄, nach unten", NODE),
        ]
        self.chords = self._panel(
            "Chord rotations ψ̄|Stabdrehwinkel ψ̄",
            MEMBER,
            "ψ̄ = (sin·(ū1 − ū2) + cos·(w̄1 − w̄2))/l, Guldan (3)",
        )
        self.strains = self._panel(
            "Changes of length λ̄|Längenänderungen λ̄", MEMBER, "λ̄ = cos·(ū2 − ū1) − sin·(w̄2 − w̄1)"
        )
        self.moved: dict[str, dict[int, Value]] = {key: {} for key in (*self.sways, FORCED)}
        for slot, value in settled.items():
            if freedoms.held[slot]:
                self.moved[FORCED][slot] = (
                    value if slot % 3 == PHI else self._put(FORCED, slot, value)
                )
        conditions = [
            Condition(f"λ {outline.member(held)}", outline.along(held), {FORCED: grown[held]})
            for held in self.holding
        ]
        conditions += [self._definition(key, unknown) for key, unknown in self.sways.items()]
        wanted = [
            slot for slot in range(3 * len(frame.x)) if slot % 3 != PHI and freedoms.movable[slot]
        ]
        book, titles = outline.book, self.chords.titles
        substitute(book, book.sway, conditions, wanted, self.moved, self._put, titles)
        for member in (~freedoms.in_arm).nonzero()[0].tolist():
            for key, moved in self.moved.items():
                self._deform(member, key, moved, grown[member] if key == FORCED else 0.0)

    def _panel(self, heading: str, first: str, *rules: str) -> Panel:
        frame = self.outline.frame
        panel = self.outline.book.sway.panel(heading, [first, *self.sways, FORCED], *rules)
        panel.titles = {key: unknown.name for key, unknown in self.sways.items()}
        for label in frame.node_ids if first == NODE else frame.member_ids:
            panel.line(label)
        return panel

    def _put(self, state: str, slot: int, value: Value) -> Value:
        return self.nodes[slot % 3].lines[slot // 3].put(state, value)

    def _definition(self, key: str, unknown: Unknown) -> Condition:
        if unknown.member is None:
            return Condition(unknown.name, {int(unknown.slots[0]): 1.0}, {key: 1.0})
        unit = self.outline.length[unknown.member] if unknown.symbol == "ψ" else 1.0
        return Condition(unknown.name, self.outline.across(unknown.member), {key: unit})

    def _deform(self, member: int, key: str, moved: dict[int, Value], grown: Value) -> None:
        outline = self.outline
        length, longer = outline.length[member], weighted(outline.along(member), moved)
        if np.isfinite(outline.frame.I[member]):
            self.chords.lines[member].put(key, weighted(outline.across(member), moved) / length)
        if np.isfinite(outline.frame.bars.EA[member]):
            self.strains.lines[member].put(key, longer)
        elif member in self.redundant and longer - grown:
            is_length = key != FORCED and self.sways[key].symbol != "ψ"
            outline.book.require(
                outline.member(member),
                "it has no A, and cannot follow these coordinates, temperatures or settlements|"
                "er hat kein A und kann Koordinaten, Temperatur oder Senkung nicht folgen",
                "ABS({})<1E-11*{}",
                *(longer - grown, 1.0 if is_length else length),
            )
