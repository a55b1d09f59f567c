"""The remarks on results, of one combination or of a design: soil in tension, and buckling."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.stability import buckling
from xl_rahmen.analysis.theory import Order
from xl_rahmen.arrays import Array
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.envelopes.design import design_envelope, governing_combination
from xl_rahmen.errors import Remark, figure, listing, plural, quoted
from xl_rahmen.frame.quantity import Kind, Side
from xl_rahmen.stability.axial import MOST_MEMBERS
from xl_rahmen.traffic.places import Displaced, Spacing

LEAST_FACTOR = 10
"""By EN 1993-1-1, 5.2.1, first order is not enough below this critical factor."""
_LONGEST = 200


def _remark(combination: Combination, text: str) -> Remark:
    """Name the combination in full, so that it can be typed, unless it is very long."""
    label = (
        f'"{combination.name}"' if len(combination.name) <= _LONGEST else quoted(combination.name)
    )
    return Remark("loads", f"case {label}", text)


def _unaccepted(job: Job, is_concerned: Array) -> list[int]:
    """List the members concerned, but for those whose remarks the engineer has accepted."""
    members = is_concerned.nonzero()[0].tolist()
    return [member for member in members if not job.structure.is_accepted(member)]


def _named(job: Job, members: list[int]) -> str:
    ids = [job.frame.member_ids[member] for member in members]
    return f"{plural('member', ids)} {listing(ids, 4)}"


def _pulled(job: Job, pressures: Array) -> list[int]:
    """List the beams that the soil would have to hold down. `pressures` is [side, member]."""
    is_pulled = pressures[Side.MIN] < -1e-6 * np.abs(pressures).max()
    return _unaccepted(job, is_pulled & np.isinf(job.structure.least_pressure))


def _on_pulled(job: Job, combination: Combination, members: list[int], pull: float) -> Remark:
    return _remark(
        combination,
        f"the soil would have to pull on {_named(job, members)}, by up to {figure(pull, '.4g')};"
        " a real footing lifts off there. Write yes under Lift-off, or if the bed can pull, #ok in"
        " the member's Note",
    )


def on_soil(job: Job, combination: Combination) -> Iterator[Remark]:
    """Remark on soil that would have to hold a beam down."""
    if job.structure.soil is None:
        return
    pressures = job.structure.pressures(job.solution(combination)).values * ~job.frame.upright
    if members := _pulled(job, pressures):
        yield _on_pulled(job, combination, members, -pressures[Side.MIN, members].min())


def on_lift_off(job: Job, design: Design) -> Iterator[Remark]:
    """Do the same over a design, and name its worst combination. Raise if the job overturns."""
    frame, soil = job.frame, job.structure.soil
    if frame.may_lift is not None or frame.bars.may_lift is not None:
        design_envelope(job, design, None)
    if soil is None or not (soil * ~frame.upright)[np.isinf(job.structure.least_pressure)].any():
        return
    spacing, kind = Spacing.of_peaks(frame, Displaced), Kind.DEFLECTION
    envelope = design_envelope(job, design, spacing)
    places = [envelope.worst_of_members(kind, side) for side in Side]
    pressures = np.take_along_axis(envelope.limits(kind), np.array(places), 1) * np.abs(soil)
    if members := _pulled(job, pressures):
        worst = members[pressures[Side.MIN, members].round(9).argmin()]
        combination = governing_combination(
            job, design, spacing, kind, Side.MIN, places[Side.MIN][worst]
        )
        yield _on_pulled(job, combination, members, -pressures[Side.MIN, worst])


def _bare_struts(job: Job, least_force: Array) -> list[int]:
    """List the compressed bars that have no I."""
    return _unaccepted(job, (least_force < 0) & (job.frame.one_way <= 0) & np.isinf(job.frame.I))


def _on_bare(job: Job, combination: Combination, members: list[int]) -> Remark:
    return _remark(
        combination,
        f"{_named(job, members)}: compressed, but without an I, and so not tried for buckling;"
        " give an I or a Section, or write #ok in the member's Note",
    )


def on_bare_struts(job: Job, design: Design) -> Iterator[Remark]:
    """Remark on the bars without an I that any combination of a design compresses."""
    spacing = Spacing.of_peaks(job.frame)
    envelope = design_envelope(job, design, spacing)
    places = envelope.worst_of_members(Kind.N, Side.MIN)
    least = envelope.limits(Kind.N)[Side.MIN, places]
    if members := _bare_struts(job, least):
        place = places[members[least[members].round(9).argmin()]]
        yield _on_bare(
            job, governing_combination(job, design, spacing, Kind.N, Side.MIN, place), members
        )


def on_buckling(
    job: Job, combination: Combination, straightened: Job | None = None
) -> Iterator[Remark]:
    """Remark on compressed bars without an I, and on a critical factor that first order ignores.

    That factor is the one of the job with `straightened` bars, if that is given.
    """
    solution = job.solution(combination)
    least = solution.peaks(Kind.N).values[Side.MIN] * ~solution.frame.is_slack
    if members := _bare_struts(job, least):
        yield _on_bare(job, combination, members)
    if ((least < 0) & (job.frame.one_way <= 0)).any():
        yield from on_critical_factor(straightened or job, combination)


def on_critical_factor(job: Job, combination: Combination) -> Iterator[Remark]:
    """Remark on a critical factor that is too low for first order."""
    if combination.order is Order.SECOND or not job.structure.has_real_modulus:
        return
    if len(job.frame.length) > MOST_MEMBERS:
        text = f"with over {MOST_MEMBERS:,} members the critical factor is not worked out"
        yield _remark(combination, text)
    elif (factor := buckling(job, combination).modes.lowest) < LEAST_FACTOR:
        fate = (
            "first order is not enough" if factor > 1 else "the structure buckles under this load"
        )
        typed = combination.name if len(combination.name) <= _LONGEST else "and this combination"
        yield _remark(
            combination,
            f"its critical factor is {figure(factor, '.3g')}, below {LEAST_FACTOR}, so {fate};"
            f" calculate it as II: {typed}",
        )
