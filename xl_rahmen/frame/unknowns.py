"""The unknowns that the book would choose: φ of the joints, then ψ, Δ or δ for the sway.

The solver measures sway by node displacements, which keeps its band thin. The book measures it
by chord rotations, or by Δ = ψ·l, Guldan (2). Either set describes the same freedoms, so this is
a change of variables.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.freedoms import TRANSLATIONS, Freedoms
from xl_rahmen.frame.model import PHI, U, W
from xl_rahmen.member.indices import (
    FROM,
)

MOST_UNKNOWNS = 500
_INDEPENDENT = 1e-7


class Sway(Enum):
    """How the sway is measured."""

    GULDAN = "ψ where one angle serves a whole storey or panel, else Δ or δ"
    ANGLES = "ψ throughout"
    SHIFTS = "Δ and δ throughout"


class Unknown(NamedTuple):
    """A quantity that the displacements of some slots give: Σ factor · displacement."""

    symbol: str
    subscript: str
    meaning: str
    slots: Array
    factors: Array
    member: int | None = None
    """The one whose chord is meant."""

    @property
    def name(self) -> str:
        return self.symbol + self.subscript

    @property
    def is_rotation(self) -> bool:
        return self.symbol == "φ"

    def of(self, moved: Array) -> Array:
        return self.factors @ moved[self.slots]


@dataclass(frozen=True)
class Basis:
    """Named unknowns. Column i of `change` is the solver's unknowns when only the i-th is 1."""

    freedoms: Freedoms
    unknowns: list[Unknown]
    change: Array

    @property
    def names(self) -> list[str]:
        return [unknown.name for unknown in self.unknowns]

    def modes(self) -> Array:
        """Return the displacement of each slot for a unit of each unknown, as [slot, unknown]."""
        return self.freedoms.displacements(self.change)

    def values(self, moved: Array) -> Array:
        return np.array([unknown.of(moved) for unknown in self.unknowns], dtype=float)


def roman(number: int) -> str:
    text = ""
    for value, letters in zip(
        (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1),
        ("M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"),
        strict=True,
    ):
        times, number = divmod(number, value)
        text += letters * times
    return text


def refuse_large(freedoms: Freedoms) -> None:
    if freedoms.count > MOST_UNKNOWNS:
        raise RahmenError(
            f"members: {freedoms.count:,} unknowns, and the working is shown for {MOST_UNKNOWNS} "
            "at most; the results, such as RAHMEN_END_MOMENTS, have no such limit"
        )


def chord_rotations(freedoms: Freedoms, moved: Array) -> Array:
    """Return each member's ψ, Guldan (3), counter-clockwise; `moved` may have further axes."""
    factors, slots = freedoms.strain[FROM, TRANSLATIONS], freedoms.slots[TRANSLATIONS]
    return np.einsum("km,km...->m...", factors, moved[slots])


def choose(
    freedoms: Freedoms,
    sway: Sway = Sway.GULDAN,
    space: Array | None = None,
    half: Array | None = None,
) -> Basis:
    """Choose unknowns for all freedoms, or for the part of them that the columns of `space` span.

    The joints in `half`, a mask over the nodes, are then preferred to their mirror images.
    """
    refuse_large(freedoms)
    return _of_all(freedoms, sway) if space is None else _choose(freedoms, sway, space, half)


@lru_cache(maxsize=4)
def _of_all(freedoms: Freedoms, sway: Sway) -> Basis:
    return _choose(freedoms, sway, np.eye(freedoms.count), None)


def _choose(freedoms: Freedoms, sway: Sway, space: Array, half: Array | None) -> Basis:
    frame, modes = freedoms.frame, freedoms.displacements(space)
    rigid = freedoms.keeps_length
    x, y = frame.x[frame.ends[:, rigid]], frame.y[frame.ends[:, rigid]]
    upright = frame.upright[rigid]
    columns = _by_storeys(freedoms, rigid[upright], x[:, upright], y[:, upright])
    girders = rigid[~upright][np.lexsort((y.min(0)[~upright], x.min(0)[~upright]))]

    joints = list(_rotations(freedoms))
    if half is not None:
        joints.sort(key=lambda joint: not half[freedoms.node[joint.slots[0]]])

    def attempt(storeys: str, panels: bool) -> Basis:
        candidates = [iter(joints), _chords(freedoms, columns, storeys)]
        if panels:
            candidates.append(_chords(freedoms, girders, "ψ"))
        candidates.append(_shifts(freedoms))
        chosen = _independent((member for group in candidates for member in group), modes)
        measured = np.array([unknown.of(modes) for unknown in chosen]).reshape(
            len(chosen), space.shape[1]
        )
        change = space @ np.linalg.inv(measured)
        return Basis(
            freedoms,
            _numbered(chosen),
            without_noise(change, 1e-12 * np.abs(change).max(0, initial=0)),
        )

    if sway != Sway.GULDAN:
        return attempt("ψ", True) if sway == Sway.ANGLES else attempt("Δ", False)
    basis = attempt("ψ", True)
    angles = np.array([unknown.symbol == "ψ" for unknown in basis.unknowns], dtype=bool)
    chords = without_noise(chord_rotations(freedoms, basis.modes()[:, angles]), 1e-9)
    plumb = chords[columns[frame.cos[columns] == 0]]
    unequal = bool(((plumb > 0) & (np.abs(plumb - 1) > 1e-9)).any())
    # ψ suits the panels of a Vierendeel girder when each turns by one unknown alone. Between two
    # supports that holds for a symmetric half; in the whole girder one panel follows the others.
    turned = chords[girders][:, ~chords[columns].any(0)]
    turned = np.abs(turned) if space.shape[1] < freedoms.count else turned
    panels = bool(len(columns) and (np.abs(turned[turned != 0] - 1) < 1e-9).all())
    return basis if panels and not unequal else attempt("Δ" if unequal else "ψ", panels)


def _by_storeys(freedoms: Freedoms, columns: Array, x: Array, y: Array) -> Array:
    """Order the columns from the lowest floor up, and from left to right under each floor."""
    top = freedoms.frame.ends[y.argmax(0), columns]
    return columns[np.lexsort((x.min(0), freedoms.frame.y[top]))]


def _rotations(freedoms: Freedoms) -> Iterator[Unknown]:
    frame = freedoms.frame
    owner = np.full(freedoms.size, -1)
    owner[freedoms.slots[PHI::3]] = np.arange(len(frame.length))
    slots = np.arange(freedoms.size)
    slots = slots[((slots % 3 == PHI) | (slots >= 3 * len(frame.x))) & freedoms.movable]
    for slot in slots[np.argsort(freedoms.node[slots], kind="stable")].tolist():
        node = name(frame.node_ids[freedoms.node[slot]])
        if slot < 3 * len(frame.x):
            index, meaning = node, f"rotation of node {node}"
        else:
            member = name(frame.member_ids[owner[slot]])
            index, meaning = f"{node}({member})", f"rotation of member {member} at its hinge {node}"
        yield Unknown("φ", index, meaning, np.array([slot]), np.ones(1))


def _chords(freedoms: Freedoms, members: Array, symbol: str) -> Iterator[Unknown]:
    frame = freedoms.frame
    what = "chord rotation" if symbol == "ψ" else "sway between the ends"
    for member in members.tolist():
        factors = freedoms.strain[FROM, TRANSLATIONS, member] * (
            1 if symbol == "ψ" else frame.length[member]
        )
        meaning = f"{what} of member {name(frame.member_ids[member])}, counter-clockwise"
        yield Unknown(symbol, "", meaning, freedoms.slots[TRANSLATIONS, member], factors, member)


def _shifts(freedoms: Freedoms) -> Iterator[Unknown]:
    frame, is_skew = freedoms.frame, freedoms.frame.is_skew
    for freedom, symbol, way in ((W, "δ", "downward"), (U, "u", "rightward")):
        for node in freedoms.movable[freedom : 3 * len(frame.x) : 3].nonzero()[0].tolist():
            label = name(frame.node_ids[node])
            meaning = f"{way} displacement of node {label}"
            if is_skew[node]:
                meaning += ", in the axes of its support"
            yield Unknown(symbol, label, meaning, np.array([3 * node + freedom]), np.ones(1))


def _independent(candidates: Iterable[Unknown], modes: Array) -> list[Unknown]:
    """Return the first candidates that together fix every mode."""
    wanted = modes.shape[1]
    chosen: list[Unknown] = []
    spanned = np.zeros((wanted, wanted))
    for unknown in candidates:
        if len(chosen) == wanted:
            break
        row = unknown.of(modes) / np.abs(unknown.factors).max()
        for _ in range(2):
            row = row - spanned[: len(chosen)].T @ (spanned[: len(chosen)] @ row)
        if (norm := np.linalg.norm(row)) > _INDEPENDENT:
            spanned[len(chosen)] = row / norm
            chosen.append(unknown)
    return chosen


def _numbered(chosen: list[Unknown]) -> list[Unknown]:
    """Name the sways: storeys and panels count I, II, III. A lone Δ is Δ1, of the first column."""
    sways = [unknown.symbol for unknown in chosen if not unknown.subscript]
    numbers = iter(["1"]) if sways == ["Δ"] else map(roman, count(1))
    return [
        unknown if unknown.subscript else unknown._replace(subscript=next(numbers))
        for unknown in chosen
    ]
