"""The one verdict on a job, which the status line, the report and every command show."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.checks.results import on_buckling, on_soil
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.envelopes.governing import FULL_SEARCH, NotFound, Summary, critical_of_design
from xl_rahmen.errors import RahmenError, Remark
from xl_rahmen.frame.checks import residuals


class Verdict(NamedTuple):
    """Red if a combination is out of equilibrium, amber if there are remarks, and else green."""

    unbalanced: list[str]
    """The names of the combinations whose forces do not balance."""
    remarks: list[Remark]


def no_design_values(error: RahmenError) -> Remark:
    return Remark("", "", f"no design values – {error}")


def _not_tried(reason: str) -> Remark:
    return Remark("", "", f"the critical factor is not worked out: {reason}")


def judge(job: Job, asked: Sequence[Combination], designs: Sequence[Design]) -> Verdict:
    """Judge a job under the combinations and design situations that are asked of it.

    Unless a combination is asked for, each load case is judged alone as well. Its buckling
    counts only where no design situation gives a critical factor.
    """
    alone = list(map(job.alone, job.basic_cases()))
    is_combined = not {each.key for each in asked} <= {each.key for each in alone}
    asked, alone = list(_solvable(job, asked)), [] if is_combined else list(_solvable(job, alone))
    remarks, weakest = [], []
    for design in designs:
        try:
            critical = critical_of_design(job, design, FULL_SEARCH)
        except RahmenError as error:
            remarks.append(no_design_values(error))
            continue
        if lowest := Summary([], critical).lowest:
            weakest.append(lowest.combination)
        remarks += [_not_tried(each.reason) for each in critical if isinstance(each, NotFound)]
    judged = _distinct([*alone, *asked, *weakest])
    buckled = {each.key for each in ([*asked, *weakest] if weakest else judged)}
    for combination in judged:
        remarks += on_soil(job, combination)
        if combination.key in buckled:
            try:
                remarks += on_buckling(job, combination)
            except RahmenError as error:
                remarks.append(_not_tried(error.cause))
    return Verdict(unbalanced(job, judged), remarks)


def unbalanced(job: Job, combinations: Iterable[Combination]) -> list[str]:
    """Return the names of those combinations under which the forces do not balance."""
    return [each.name for each in combinations if not residuals(job.solution(each)).are_small]


def _solvable(job: Job, combinations: Sequence[Combination]) -> Iterator[Combination]:
    """Leave out what cannot stand alone, such as wind on a frame that its weight holds down."""
    for combination in combinations:
        with suppress(RahmenError):
            job.solution(combination)
            yield combination


def _distinct(combinations: Sequence[Combination]) -> list[Combination]:
    first: dict[object, Combination] = {}
    for combination in combinations:
        first.setdefault(combination.key, combination)
    return list(first.values())
