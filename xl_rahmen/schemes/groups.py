"""Beyer's group loads (§28): sums and differences of unknowns that split a table into parts."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.equations import Equations

Orbit = Sequence[tuple[int, float]]
"""Unknowns that the symmetry maps into each other, each with its sign."""

_UNCOUPLED = 1e-9
# Beyer (359) and (367)
_MIRRORS: dict[int, dict[str, Sequence[int]]] = {
    2: {"symmetric": (1, 1), "antimetric": (1, -1)},
    4: {"U": (1, 1, 1, 1), "V": (1, -1, 1, -1), "Y": (1, -1, -1, 1), "Z": (1, 1, -1, -1)},
}


class Group(NamedTuple):
    part: str
    name: str
    state: Array
    """The original unknowns when this group unknown is 1 and the others are 0."""


class Split(NamedTuple):
    groups: list[Group]
    table: Equations

    @property
    def states(self) -> Array:
        return np.array([group.state for group in self.groups]).T


def split(table: Equations, orbits: Sequence[Orbit], cyclic: bool) -> Split:
    """Return the table in the group unknowns of Beyer (359) and (367), part by part.

    Unknowns in no orbit lie on the axes.
    """
    width = len(orbits[0])
    patterns = (
        _harmonics(width)
        if cyclic
        else [(part, "", np.array(signs)) for part, signs in _MIRRORS[width].items()]
    )
    parts = list(dict.fromkeys(part for part, _, _ in patterns))
    groups = []
    for orbit in orbits:
        combinations = []
        for part, wave, pattern in patterns:
            state = np.zeros(len(table.names))
            for (unknown, sign), value in zip(orbit, pattern, strict=True):
                state[unknown] += sign * value
            state = without_noise(state, 1e-12) * len({unknown for unknown, _ in orbit}) / width
            if state.any():
                name = (
                    f"{wave}({table.names[orbit[0][0]]})"
                    if cyclic
                    else _combination(table, orbit, state)
                )
                combinations.append(Group(part, name, state))
        if len(combinations) != len({unknown for unknown, _ in orbit}):
            raise RahmenError(
                f"groups: the row of {table.names[orbit[0][0]]} repeats its unknowns in a "
                "way that no symmetry does"
            )
        groups += combinations
    listed = {unknown for orbit in orbits for unknown, _ in orbit}
    groups += _on_the_axes(table, sorted(set(range(len(table.names))) - listed), groups, parts)
    groups.sort(key=lambda group: parts.index(group.part))

    states = np.array([group.state for group in groups]).T
    gross = np.abs(states.T) @ np.abs(table.A) @ np.abs(states)
    matrix = without_noise(states.T @ table.A @ states, _UNCOUPLED * gross)
    part_of = np.array([group.part for group in groups])
    if (coupled := (matrix != 0) & (part_of[:, None] != part_of)).any():
        i, j = np.unravel_index(np.argmax(coupled * np.abs(matrix)), matrix.shape)
        raise RahmenError(
            f"groups: the table lacks this symmetry: {groups[i].name} and {groups[j].name} stay "
            f"coupled by {matrix[i, j]:.6g}; check their coefficients, the pairs and their signs"
        )
    loads = without_noise(states.T @ table.B, 1e-13 * np.abs(states.T) @ np.abs(table.B))
    return Split(
        groups,
        Equations([group.name for group in groups], matrix, table.cases, loads, table.on_the_right),
    )


def _harmonics(width: int) -> list[tuple[str, str, Array]]:
    angle = 2 * np.pi * np.arange(width) / width
    waves = [(k, "cos", np.cos(k * angle)) for k in range(width // 2 + 1)]
    waves += [(k, "sin", np.sin(k * angle)) for k in range(1, (width + 1) // 2)]
    return [
        (str(k), f"{kind}{k}", values)
        for k, kind, values in sorted(waves, key=lambda wave: wave[0])
    ]


def _combination(table: Equations, orbit: Orbit, state: Array) -> str:
    members = list(dict.fromkeys(unknown for unknown, _ in orbit))
    terms = "".join(
        f"{'+' if state[unknown] > 0 else '-'}{table.names[unknown]}" for unknown in members
    )
    return (
        f"({terms.removeprefix('+')})/{len(members)}"
        if len(members) > 1 or state.sum() < 0
        else table.names[members[0]]
    )


def _on_the_axes(
    table: Equations, unknowns: list[int], groups: list[Group], parts: list[str]
) -> list[Group]:
    """Add each unknown without a partner to the part that it is coupled to."""
    placed: list[Group] = []
    waiting = list(unknowns)
    while waiting:
        known = groups + placed
        states = np.array([group.state for group in known]).T
        coupling = np.abs(table.A[waiting] @ states) + np.abs(table.A.T[waiting] @ states)
        coupling = without_noise(coupling, _UNCOUPLED * np.abs(table.A[waiting]) @ np.abs(states))
        ready: Any = coupling.any(1) if coupling.any() else np.ones(len(waiting), dtype=bool)
        for row in ready.nonzero()[0]:
            part = known[coupling[row].argmax()].part if coupling.any() else parts[0]
            placed.append(
                Group(part, table.names[waiting[row]], np.eye(1, len(table.names), waiting[row])[0])
            )
        waiting = [unknown for unknown, done in zip(waiting, ready, strict=True) if not done]
    return placed
