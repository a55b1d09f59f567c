"""The one verdict on a job, which the status line, the report and every command show."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.stability import with_straight_bars
from xl_rahmen.analysis.theory import Order
from xl_rahmen.checks.basis import Basis
from xl_rahmen.checks.judgement import Judgement
from xl_rahmen.checks.results import (
    on_bare_struts,
    on_buckling,
    on_critical_factor,
    on_lift_off,
    on_soil,
)
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.envelopes.critical import Critical
from xl_rahmen.envelopes.design import design_envelope
from xl_rahmen.envelopes.governing import NotFound, critical_of_design
from xl_rahmen.errors import RahmenError, Remark, name
from xl_rahmen.frame.checks import residuals
from xl_rahmen.standards.combinations import PERMANENT
from xl_rahmen.traffic.places import Spacing


class Verdict(NamedTuple):
    """Red if forces do not balance or a member fails, amber if there are remarks, else green."""

    unbalanced: list[str]
    """The names of the combinations whose forces do not balance."""
    remarks: list[Remark]
    failures: list[Remark] = []
    judgements: list[Judgement] = []
    """The checks of the members, under each basis."""

    def with_members(self, job: Job, bases: Sequence[Basis], is_asked: bool) -> "Verdict":
        """Add the checks of the members.

        A job that does not ask for them has typed no restraints. It fails only where a
        cross-section does; what else fails is a remark, and what is not checked goes unsaid.
        """
        remarks, failures, judgements = list(self.remarks), list[Remark](), []
        for basis in {basis.key: basis for basis in bases}.values():
            try:
                judgements.append(judgement := Judgement.of(job, basis))
            except RahmenError as error:
                if is_asked:
                    remarks.append(Remark("", "", f"the members are not checked: {error}"))
                continue
            failures += judgement.failures(of_sections=not is_asked)
            remarks += judgement.remarks() if is_asked else judgement.failures()
        remarks = [remark for remark in dict.fromkeys(remarks) if remark not in failures]
        return Verdict(self.unbalanced, remarks, list(dict.fromkeys(failures)), judgements)


def no_design_values(error: RahmenError) -> Remark:
    return Remark("", "", f"no design values – {error}")


def _not_tried(reason: str) -> Remark:
    return Remark("", "", f"the critical factor is not worked out: {reason}")


def judge(
    job: Job, asked: Sequence[Combination], designs: Sequence[Design], checks_bars: bool = False
) -> Verdict:
    """Judge a job under the combinations and design situations that are asked of it.

    Where a design says what each case is, a variable one is never judged alone. Where neither a
    design nor a combination is asked for, each load case is. A verdict that `checks_bars`
    leaves the buckling of pinned bars between their hinges to those checks.
    """
    straightened = with_straight_bars(job) if checks_bars and designs else job
    alone = list(map(job.alone, job.basic_cases()))
    is_combined = not {each.key for each in asked} <= {each.key for each in alone}
    asked, alone = list(solvable(job, asked)), [] if is_combined else list(solvable(job, alone))
    remarks, weakest, worked_out = list[Remark](), list[Critical | NotFound](), []
    for design in designs:
        try:
            weakest += critical_of_design(
                straightened if design.order is Order.FIRST else job, design
            )
            worked_out.append(design)
        except RahmenError as error:
            remarks.append(no_design_values(error))
    judged = _distinct([*alone, *asked])
    if worked_out:
        judged = [each for each in _distinct(asked) if not _is_variable(job, worked_out[0], each)]
    for combination in judged:
        remarks += on_soil(job, combination)
        try:
            remarks += on_buckling(job, combination, straightened)
        except RahmenError as error:
            remarks.append(_not_tried(error.cause))
    remarks += _on_designs(job, worked_out)
    remarks += [_not_tried(each.reason) for each in weakest if isinstance(each, NotFound)]
    governing = [each.combination for each in weakest if isinstance(each, Critical)]
    for combination in _distinct([*judged, *governing])[len(judged) :]:
        remarks += on_critical_factor(straightened, combination)
    return Verdict(unbalanced(job, _distinct([*alone, *asked, *governing])), remarks)


def _is_variable(job: Job, design: Design, combination: Combination) -> bool:
    """Say whether a combination leaves out all permanent cases, though there are some."""
    permanent = {action.name for action in design.actions if action.kind == PERMANENT}
    acting = {
        *combination.factors.nonzero()[0].tolist(),
        *(each.case for each in combination.patterns),
    }
    return bool(permanent) and permanent.isdisjoint(name(job.cases[case]) for case in acting)


def _on_designs(job: Job, designs: Sequence[Design]) -> Iterator[Remark]:
    for design in designs:
        yield from on_bare_struts(job, design)
    for design in dict.fromkeys(each.against_lift_off(job) for each in designs):
        try:
            yield from on_lift_off(job, design)
        except RahmenError as error:
            yield Remark("", "", f"against lift-off (EQU) – {error}")


def stands(job: Job, design: Design) -> bool:
    """Say whether a design has values. If it has none, `judge` says why."""
    with suppress(RahmenError):
        design_envelope(job, design, Spacing.of_peaks(job.frame))
        return True
    return False


def unbalanced(job: Job, combinations: Iterable[Combination]) -> list[str]:
    """Return the names of those combinations under which the forces do not balance."""
    return [each.name for each in combinations if not residuals(job.solution(each)).are_small]


def solvable(job: Job, combinations: Sequence[Combination]) -> Iterator[Combination]:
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
