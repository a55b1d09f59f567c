"""The terms of the equations and of the end moments, written out as the book does."""

from collections.abc import Iterable

import numpy as np

from xl_rahmen.arrays import NOISE, Array, without_noise
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import figure
from xl_rahmen.frame import equations as guldan
from xl_rahmen.frame.model import PHI
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.frame.unknowns import choose, chord_rotations
from xl_rahmen.member.indices import BENDING, CHORD
from xl_rahmen.member.loading import Loads
from xl_rahmen.showing.table import ResultTable

_MOST_TERMS = 60


def _figure(value: float) -> str:
    return (figure(value, ".5g") if value else "0").replace("-", "−")


def _factor(value: float) -> str:
    return f"({_figure(value)})" if value < 0 else _figure(value)


def _sum(terms: Iterable[tuple[float, str]]) -> str:
    """Write out a sum of terms, each given as (value, text without its sign)."""
    parts = [f"{'−' if value < 0 else '+'} {text}" for value, text in terms if value]
    if len(parts) > _MOST_TERMS:
        parts[_MOST_TERMS:] = [f"+ {len(parts) - _MOST_TERMS} more terms"]
    text = " ".join(parts)
    return "0" if not text else text[2:] if text[0] == "+" else "−" + text[2:]


def _figures(values: Iterable[float]) -> str:
    return _sum((value, _figure(abs(value))) for value in values)


def written_out(coefficients: Array, names: list[str]) -> str:
    """Write out the left side of an equation."""
    terms = ((coefficients[index], names[index]) for index in coefficients.nonzero()[0].tolist())
    return _sum((value, f"{_figure(abs(value))}·{unknown}") for value, unknown in terms)


def equation_terms(system: System, loads: Loads, scale: float) -> ResultTable:
    """Write out d and s by Guldan (16) and (17), with haunches (123) and (124); S by (39)."""
    freedoms, prismatic = system.freedoms, system.is_plain
    basis = choose(freedoms)
    table = guldan.equations(system, basis, {"": loads}, scale)
    state = system.restrain(loads)
    moments = guldan.load_terms(system, state, guldan.start_position(basis, state))
    chords, (a1, a2, b) = guldan.member_chords(basis), system.bending * scale
    grid: Grid = [["Unknown", "Term", "Rule", "Numbers", "Value"]]
    for index, unknown in enumerate(basis.unknowns):
        diagonal, load = table.A[index, index], table.B[index, 0]
        if unknown.is_rotation:
            ends = freedoms.slots[PHI::3] == unknown.slots[0]
            stiffnesses = np.array([a1, a2]).T[ends.T]
            rule, numbers = (
                ("2Σk", f"2·({_figures(stiffnesses / 2)})")
                if prismatic
                else ("Σa", _figures(stiffnesses))
            )
            other, load_rule, load_parts = "spring", "Σ𝔐", moments.T[ends.T]
            load_numbers, rest_name = _figures(load_parts), " − M on the node"
        else:
            moving = chords[:, index].nonzero()[0]
            chord = chords[moving, index]
            stiffnesses = (a1 + a2 + 2 * b)[moving] * chord**2
            rule, numbers = _sway_diagonal((a1 + a2 + 2 * b)[moving], chord, prismatic)
            pairs = moments[:, moving].sum(0)
            load_parts = without_noise(pairs, NOISE * np.abs(moments).max()) * chord
            if system.is_stressed and not system.frame.bars.needs_full_matrix:
                rule, numbers, stiffnesses = _with_leaning(
                    system, moving, chord, scale, (rule, numbers, stiffnesses)
                )
            other, load_rule = (
                "EA, springs" + (", bedding" if system.frame.bars.needs_full_matrix else ""),
                "Σ(𝔐1 + 𝔐2)" + ("" if np.allclose(chord, 1) else "·ψ̄"),
            )
            load_numbers, rest_name = _figures(load_parts), " − work of the loads"
        letters = "ds" if unknown.is_rotation else "DS"
        for letter, text, figures, parts, total, more in (
            (letters[0], rule, numbers, stiffnesses, diagonal, f" + {other}"),
            (letters[1], load_rule, load_numbers, load_parts, load, rest_name),
        ):
            rest = total - parts.sum()
            if abs(rest) > 1e-9 * (abs(total) + np.abs(parts).sum()):
                text, figures = (
                    text + more,
                    f"{figures} {'−' if rest < 0 else '+'} {_figure(abs(rest))}",
                )
            grid.append([unknown.name, letter + unknown.subscript, text, figures, float(total)])
    return ResultTable.from_grid(grid)


def _with_leaning(
    system: System, moving: Array, chord: Array, scale: float, term: tuple[str, str, Array]
) -> tuple[str, str, Array]:
    """Add to a storey's equation the N·l·ψ of second order, with N in tension."""
    assert system.matrix is not None
    (rule, numbers, stiffnesses), extra = term, system.matrix[CHORD][:, moving]
    leaning = (extra[CHORD] - 2 * extra[BENDING].sum(0)) * chord**2 * scale
    leaning = without_noise(leaning, NOISE * np.abs(stiffnesses).max(initial=0))
    return (
        f"{rule} + ΣN·l·ψ̄²",
        f"{numbers} + ({_figures(leaning)})",
        np.append(stiffnesses, leaning),
    )


def _sway_diagonal(stiffness: Array, chord: Array, prismatic: bool) -> tuple[str, str]:
    """Write out D by (38) and (45); ψ̄ is a member's chord rotation for a unit of the unknown."""
    factor, rule = (6, "6Σk") if prismatic else (1, "Σ(c1 + c2)")
    if np.allclose(np.abs(chord), 1):
        numbers = _figures(stiffness / factor)
    else:
        rule += "·ψ̄²"
        pairs = zip(stiffness / factor, chord, strict=True)
        numbers = _sum((k, f"{_figure(k)}·{_figure(abs(turn))}²") for k, turn in pairs)
    return rule, f"6·({numbers})" if prismatic else numbers


def moment_terms(solution: Response, scale: float) -> ResultTable:
    """Write out the end moments by Guldan (7), and with haunches (84), where c = a + b is (81)."""
    system, frame = solution.system, solution.frame
    freedoms, prismatic = system.freedoms, system.is_plain
    start = guldan.start_position(choose(freedoms), solution.restrained)
    terms = guldan.load_terms(system, solution.restrained, start).tolist()
    moved = (solution.moved - start) / scale
    angles = np.vstack((moved[freedoms.slots[PHI::3]], chord_rotations(freedoms, moved)))
    *turns, chords = without_noise(angles, NOISE * np.abs(angles).max()).tolist()
    *near_stiffness, carried = (system.bending * scale).tolist()
    further = np.zeros((2, len(carried)))
    if system.matrix is not None:
        across = system.matrix[BENDING, CHORD:] * freedoms.deformations(moved * scale)[CHORD:]
        further = without_noise(across.sum(1), 1e3 * solution.floors[0])
    header = ["k"] if prismatic else ["a", "b", "c"]
    grid: Grid = [["Member", "Node", *header, "φ near", "φ far", "ψ", "𝔐", "M", "Numbers"]]
    for member, label in enumerate(frame.member_ids):
        for end in (0, 1):
            a, b, load = near_stiffness[end][member], carried[member], terms[end][member]
            near, far, chord = turns[end][member], turns[1 - end][member], chords[member]
            values: list[Cell] = [*([b] if prismatic else [a, b, a + b]), near, far, chord]
            if not a:
                values, text = (
                    [""] * len(values),
                    "cantilever" if freedoms.in_arm[member] else "tie bar",
                )
            else:
                if prismatic:
                    text = f"{_figure(b)}·(2·{_factor(near)} + {_factor(far)} + 3·{_factor(chord)})"
                else:
                    text = " + ".join(
                        f"{_figure(c)}·{_factor(x)}"
                        for c, x in ((a, near), (b, far), (a + b, chord))
                    )
                if load:
                    text += f" {'−' if load < 0 else '+'} {_figure(abs(load))}"
                if rest := further[end, member]:
                    cause = "bedding" if frame.bars.is_grounded[member] else "N varies"
                    text += f" {'−' if rest < 0 else '+'} {_figure(abs(rest))} ({cause})"
            node, moment = (
                frame.node_ids[frame.ends[end, member]],
                float(solution.forces[end, member]),
            )
            grid.append([label, node, *values, load, moment, text])
    return ResultTable.from_grid(grid)
