"""Second order, buckling and natural frequencies."""

import numpy as np

from xl_rahmen.arrays import without_noise
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.functions.catalogue import function
from xl_rahmen.functions.results import S
from xl_rahmen.reading import arguments, stability
from xl_rahmen.reading.job import Job, read_job
from xl_rahmen.showing.rows import rows
from xl_rahmen.stability.eigen import MOST_MODES

_MOST_SHOWN = 12


def buckled(job: Job, load_case: Cell, wanted: int) -> stability.Buckling:
    found = stability.buckling(job, load_case, wanted)
    if not len(found.modes.values):
        raise RahmenError(
            "load_case: only bars without an I are compressed, and the structure does not buckle"
            " as a whole; give them an I"
            if (found.least < 0).any()
            else "load_case: no member is in compression, so nothing can buckle"
        )
    return found


@function(f'{S}, "G", 2', modes="How many. Default: 1.")
def buckling(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, modes: Cell = None
) -> Grid:
    """The lowest critical load factors (Verzweigungslast), on the first-order axial forces."""
    wanted = arguments.whole("modes", modes, 1, MOST_MODES, 1)
    factors = buckled(read_job(members, nodes, loads), load_case, wanted).modes.values
    return rows(["Mode", "Factor"], range(1, len(factors) + 1), factors)


@function(f'{S}, "G"')
def buckling_lengths(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> Grid:
    """Buckling lengths (Knicklängen) in the first mode, for each member's largest compression."""
    job = read_job(members, nodes, loads)
    (modes, least), frame = buckled(job, load_case, 1), job.frame
    grid: Grid = [["Member", "N", "Ncr", "Buckling length", "beta"]]
    columns = np.nan_to_num(least).tolist(), frame.bars.EI.tolist(), frame.length.tolist()
    for label, force, bending, length in zip(frame.member_ids, *columns, strict=True):
        grid.append([label, force, "", "", ""])
        if force < 0:
            grid[-1][2] = load = -force * modes.lowest
            if bending < np.inf:
                grid[-1][3:] = (own := np.pi * (bending / load) ** 0.5), own / length
    return grid


@function(
    f'{S}, "G"',
    load_case="The case or combination whose downward loads are the masses.",
    modes="How many. Default: 3.",
    gravity="In the units of the job. Default: 9.81.",
)
def modes(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    modes: Cell = None,
    gravity: Cell = None,
) -> Grid:
    """Natural frequencies in Hz, periods in s, and the shares of all the mass that they move."""
    wanted = arguments.whole("modes", modes, 1, MOST_MODES, 3)
    pull = arguments.positive("gravity", gravity, stability.GRAVITY)
    found, shares = stability.modes(read_job(members, nodes, loads), load_case, wanted, pull)
    if not len(found.values):
        raise RahmenError("load_case: its masses cannot move; load the members, or give them an A")
    frequency = np.sqrt(found.values) / (2 * np.pi)
    return rows(
        ["Mode", "Frequency", "Period", "Mass share u", "Mass share w"],
        range(1, len(frequency) + 1),
        frequency,
        1 / frequency,
        *without_noise(shares, 1e-12),
    )


@function(f'{S}, "II: 10*G + W"')
def convergence(members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None) -> Grid:
    """The mean axial forces in each round of second-order theory; round 0 is first order."""
    job = read_job(members, nodes, loads)
    if not job.case(load_case).is_second_order:
        load_case = f"II: {name(load_case or '')}"
    found = np.array(job.solution(load_case).rounds)
    shown = sorted({*range(len(found))[: _MOST_SHOWN - 2], len(found) - 2, len(found) - 1})
    header: list[Cell] = ["Member", *(f"N{number}" for number in shown), "Difference"]
    last = without_noise(found[-1] - found[-2], 1e-11 * np.abs(found).max())
    return rows(header, job.frame.member_ids, *found[shown], last)
