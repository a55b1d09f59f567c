"""Tables of what each member is worth: the Festwerttabelle, and the buckling lengths."""

import numpy as np

from xl_rahmen.analysis.stability import Buckling
from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import CHORD
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.stability.second_order import Stressed


def _given(values: Array) -> list[Cell]:
    return [value if 0 < value < np.inf else "" for value in values.tolist()]


def member_table(frame: Model, system: System | None, scale: float) -> ResultTable:
    """Make the Festwerttabelle. It needs the `system` where a bed or axial forces enter."""
    bars = frame.bars
    bending = system.bending if system and system.matrix is not None else bars.stiffness
    columns: dict[str, list[Cell] | Array] = {"J": _given(frame.I), "l": frame.length}
    if bars.is_plain and not isinstance(system, Stressed):
        return ResultTable.of(
            ["Member", *columns, "k"], frame.member_ids, *columns.values(), bending[2] * scale
        )
    if not bars.profiles.prismatic:
        columns |= {f"{key} {end}": [""] * len(frame.I) for end in ("from", "to") for key in "λn"}
    for haunch in bars.profiles.haunches:
        end = "from" if haunch.at_start else "to"
        columns[f"λ {end}"][haunch.member] = haunch.share
        columns[f"n {end}"][haunch.member] = haunch.inertia_ratio
    if bars.joints is not None:
        springs = 1 / np.where(bars.joints > 0, bars.joints, np.inf)
        columns |= {"kphi from": _given(springs[0]), "kphi to": _given(springs[1])}
    if bars.GAv is not None:
        columns["GAv"] = _given(bars.GAv)
    if bars.is_grounded.any():
        columns["βl"] = _given(frame.length * bars.decay)
    if isinstance(system, Stressed):
        columns["N"] = force = np.nan_to_num(system.mean)
        columns["ε"] = frame.length * np.sqrt(np.abs(force) / bars.EI)
    columns |= dict(zip(("a1", "a2", "b"), bending * scale, strict=True))
    if isinstance(system, Stressed) and not bars.needs_full_matrix and system.matrix is not None:
        columns["N·l"] = system.matrix[CHORD, CHORD] * scale
    return ResultTable.of(["Member", *columns], frame.member_ids, *columns.values())


def buckling_length_table(buckling: Buckling) -> ResultTable:
    """Return each member's largest compression, and its length in the first mode."""
    frame, forces = buckling.modes.system.frame, np.nan_to_num(buckling.least_force)
    grid: Grid = [["Member", "N", "Ncr", "Buckling length", "beta"]]
    members = frame.member_ids, forces.tolist(), frame.bars.EI.tolist(), frame.length.tolist()
    for label, force, bending, length in zip(*members, strict=True):
        critical = -force * buckling.modes.lowest
        if force >= 0:
            grid.append([label, force, "", "", ""])
        elif bending == np.inf:
            grid.append([label, force, critical, "", ""])
        else:
            buckling_length = np.pi * (bending / critical) ** 0.5
            grid.append([label, force, critical, buckling_length, buckling_length / length])
    return ResultTable.from_grid(grid)
