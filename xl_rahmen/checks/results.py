"""The remarks on the results of one combination: soil in tension, and buckling."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.stability import buckling
from xl_rahmen.analysis.theory import Order
from xl_rahmen.arrays import Array
from xl_rahmen.errors import Remark, figure, listing, plural, quoted
from xl_rahmen.frame.quantity import Kind, Side
from xl_rahmen.stability.axial import MOST_MEMBERS

LEAST_FACTOR = 10
"""By EN 1993-1-1, 5.2.1, first order is not enough below this critical factor."""


def _remark(combination: Combination, text: str) -> Remark:
    return Remark("loads", f"case {quoted(combination.name)}", text)


def _members(job: Job, is_concerned: Array) -> str:
    """Name the members concerned, but for those whose remarks the engineer has accepted."""
    members = [
        job.frame.member_ids[member]
        for member in is_concerned.nonzero()[0].tolist()
        if not job.structure.is_accepted(member)
    ]
    return f"{plural('member', members)} {listing(members, 4)}" if members else ""


def on_soil(job: Job, combination: Combination) -> Iterator[Remark]:
    """Remark on soil that would have to hold a beam down."""
    if job.structure.soil is None:
        return
    deflections = job.solution(combination).peaks(Kind.DEFLECTION)
    pressures = deflections.times(job.structure.soil * ~job.frame.upright).values
    if members := _members(job, pressures[Side.MIN] < -1e-6 * np.abs(pressures).max()):
        yield _remark(
            combination,
            f"the soil would have to pull on {members}, by up to {figure(-pressures.min(), '.4g')};"
            " a real footing lifts off there. If the bed can pull, write #ok in the member's Note",
        )


def on_buckling(job: Job, combination: Combination) -> Iterator[Remark]:
    """Remark on compressed bars without an I, and on a critical factor that first order ignores."""
    solution = job.solution(combination)
    frame = solution.frame
    is_compressed = solution.peaks(Kind.N).values[Side.MIN] < 0
    is_compressed &= (frame.one_way <= 0) & ~frame.is_slack
    if members := _members(job, is_compressed & np.isinf(frame.I)):
        yield _remark(
            combination,
            f"{members}: compressed, but without an I, and so not tried for buckling;"
            " give an I or a Section, or write #ok in the member's Note",
        )
    if combination.order is Order.SECOND:
        return
    if not (job.structure.has_real_modulus and is_compressed.any()):
        return
    if len(frame.length) > MOST_MEMBERS:
        text = f"with over {MOST_MEMBERS:,} members the critical factor is not worked out"
        yield _remark(combination, text)
    elif (factor := buckling(job, combination).modes.lowest) < LEAST_FACTOR:
        fate = (
            "first order is not enough" if factor > 1 else "the structure buckles under this load"
        )
        yield _remark(
            combination,
            f"its critical factor is {figure(factor, '.3g')}, below {LEAST_FACTOR}, so {fate};"
            f" calculate it as II: {combination.name[:80]}",
        )
