"""The envelopes of a job: by the rules of a design situation, or over a list of combinations."""

from collections.abc import Iterator, Sequence

import numpy as np

from xl_rahmen.analysis.cache import cached
from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.theory import Order, theory_for
from xl_rahmen.arrays import Array
from xl_rahmen.envelopes.combinations import Design, State, every_state, written_pattern
from xl_rahmen.envelopes.envelope import Cause, Envelope, worst_of
from xl_rahmen.envelopes.shares import shares
from xl_rahmen.envelopes.superposition import superposed
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.member.loading import Loads
from xl_rahmen.standards.combinations import Rules
from xl_rahmen.traffic.places import AtSections, Places, Spacing, find_places, refuse_work

_FEW_MEMBERS = 60
_WORK_OF_A_SOLUTION = 50
"""Solving one member counts as much as this many sections."""


def search_spacing(job: Job, places: type[AtSections] = AtSections) -> Spacing:
    """Return the sections among which a governing value is sought."""
    count = len(job.frame.length)
    return Spacing(tuple(range(count)), 40 if count <= _FEW_MEMBERS else 20, places)


def combination_of(job: Job, design: Design, factors: Sequence[float]) -> Combination:
    """Turn a factor on each of the design's actions into a combination of the job's cases."""
    by_name = {action.name: factor for action, factor in zip(design.actions, factors, strict=True)}
    on_cases = np.array([by_name.get(name(case), 0.0) for case in job.cases])
    return Combination(design.written(factors), on_cases, design.order)


def design_envelope(job: Job, design: Design, spacing: Spacing | None) -> Envelope:
    """Return the limits at the sections of a spacing, or without one at the supports."""
    return cached(
        (job, design, spacing),
        lambda: _design_envelope(job, design, spacing),
        lambda envelope: job.weight + len(envelope.places.on),
        of=job.structure,
    )


def _design_envelope(job: Job, design: Design, spacing: Spacing | None) -> Envelope:
    structure = job.structure
    is_used = np.any([rule.adverse for rule in design.rules.rules], 0)
    alone = np.diag(1.0 * is_used).tolist()
    cases = [job.loads(combination_of(job, design, factors).factors) for factors in alone]
    places = find_places(job.frame, spacing, cases)
    if design.order is Order.SECOND:
        structure.need_modulus("situation: second-order theory")
    elif any(len(loads.imperfections.on) for loads in cases):
        raise RahmenError(
            "situation: sway and bow act only in second-order theory; put II: before it"
        )
    if job.superposes(design.order):
        system = structure.variant(in_full=bool(structure.system.freedoms.arms))
        return superposed(system, design, cases, places)
    return worst_of(places, _one_by_one(job, design, cases, places))


def _one_by_one(
    job: Job, design: Design, cases: Sequence[Loads], places: Places
) -> Iterator[tuple[Cause, Array]]:
    """Solve every combination and pattern, for a structure in which effects do not add up."""
    rules, theory = design.rules, theory_for(job.structure, design.order)
    split = [
        shares(job.frame, loads) if by_member else [("", loads)]
        for loads, by_member in zip(cases, rules.by_member, strict=True)
    ]
    names = [[label for label, _ in parts] for parts in split]
    remedy = "each must be solved here, so set Pattern to no, or put cases into groups"
    states = list(every_state(rules, list(map(len, split)), remedy))
    refuse_work(_WORK_OF_A_SOLUTION * len(states) * len(job.frame.length))
    for state in states:
        acting, cause = Loads(), _cause(design, rules, names, state)
        for parts, factors in zip(split, state, strict=True):
            for (_, loads), factor in zip(parts, factors, strict=True):
                acting = acting.plus(loads.times(factor))
        try:
            yield cause, places.values(theory.solve(acting))
        except RahmenError as error:
            pattern = f" with {'; '.join(cause.pattern)}" if cause.pattern else ""
            raise RahmenError(f"{error} (under {cause.combination}{pattern})") from None


def _cause(design: Design, rules: Rules, names: list[list[str]], state: State) -> Cause:
    """Write a state as a combination, with a pattern for each case whose shares may differ."""
    written, patterns = [], []
    for case, factors in enumerate(state):
        high, low = max(factors, default=0.0), min(factors, default=0.0)
        written.append(low or high)
        is_optional = len(factors) > 1 and rules.rules[0].relieving[case] == 0
        if high > low or (high and is_optional):
            loaded = [factor == high for factor in factors]
            action, factor = design.actions[case], high if low else 0.0
            patterns.append(written_pattern(action.name, names[case], loaded, factor))
    return Cause(design.written(written), tuple(patterns))


def listed_envelope(job: Job, listed: Sequence[Combination], spacing: Spacing | None) -> Envelope:
    """Return the limits over combinations of which one acts at a time."""
    used = job.loads(np.abs([combination.factors for combination in listed]).sum(0))
    places = find_places(job.frame, spacing, [used])
    refuse_work(len(listed) * max(len(places.on), len(job.frame.length)))
    states = ((Cause(each.name), places.values(job.solution(each))) for each in listed)
    return worst_of(places, states)
