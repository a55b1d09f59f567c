"""Remarks on the results of one load case."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.cells.cell import Cell
from xl_rahmen.errors import figure, listing, name, quoted
from xl_rahmen.frame.response import Response
from xl_rahmen.member.indices import DEFLECTION, N
from xl_rahmen.reading import stability
from xl_rahmen.reading.job import Job
from xl_rahmen.reading.remarks.remark import Remark, is_accepted
from xl_rahmen.stability.axial import MOST_MEMBERS

LEAST_FACTOR = 10
"""EN 1993-1-1, 5.2.1: below this critical factor, first order is not enough."""


def on_results(job: Job, load_case: Cell, stable: bool = True) -> Iterator[Remark]:
    """`stable` adds what concerns buckling."""
    solution, place = job.solution(load_case), f"case {quoted(load_case or job.cases.labels[0])}"
    texts = [*_on_soil(job, solution), *(_on_buckling(job, solution, load_case) if stable else ())]
    return (Remark("loads", place, text) for text in texts)


def _named(job: Job, wanted: np.ndarray) -> str:
    table = job.structure.table
    members = [
        own for own in wanted.nonzero()[0].tolist() if not is_accepted(table, table.rows[own])
    ]
    labels = listing((job.frame.member_ids[own] for own in members), 4)
    return labels and f"member{'s' * (len(members) > 1)} {labels}"


def _on_soil(job: Job, solution: Response) -> Iterator[str]:
    if job.structure.soil is None:
        return
    pressures = solution.extremes[DEFLECTION, ::2] * job.structure.pressures() * ~job.frame.upright
    if members := _named(job, pressures.min(0) < -1e-6 * np.abs(pressures).max()):
        yield (
            f"the soil would have to pull on {members}, by up to {figure(-pressures.min(), '.4g')};"
            " a real footing lifts off there. If the bed can pull, write #ok in the member's Note"
        )


def _on_buckling(job: Job, solution: Response, load_case: Cell) -> Iterator[str]:
    frame = solution.frame
    is_pushed = solution.extremes[N, 2] < -solution.floors[N]
    is_pushed &= True if frame.one_way is None else frame.one_way <= 0
    is_pushed &= True if frame.slack is None else ~frame.slack
    if members := _named(job, is_pushed & np.isinf(frame.I)):
        yield (
            f"{members}: compressed, but without an I, and so not tried for buckling;"
            " give an I or a Section, or write #ok in the member's Note"
        )
    if solution.system.is_stressed or not job.structure.has_real_modulus or not is_pushed.any():
        return
    if len(frame.length) > MOST_MEMBERS:
        yield f"with over {MOST_MEMBERS:,} members the critical factor is not worked out"
    elif (factor := stability.buckling(job, load_case, 1).modes.lowest) < LEAST_FACTOR:
        fate = (
            "the structure buckles under this load" if factor <= 1 else "first order is not enough"
        )
        yield (
            f"its critical factor is {figure(factor, '.3g')}, below {LEAST_FACTOR}, so {fate};"
            f" calculate it as II: {name(load_case or job.cases.labels[0])[:80]}"
        )
