"""The design envelope of a structure in which effects add up, without listing combinations."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.envelopes.combinations import Design, written_pattern
from xl_rahmen.envelopes.envelope import SIGNS, Cause, Envelope
from xl_rahmen.envelopes.shares import effects
from xl_rahmen.frame.quantity import Side
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.loading import Loads
from xl_rahmen.standards.combinations import Rules
from xl_rahmen.traffic.places import Places

_RESULTS = np.arange(3)


class _Effect(NamedTuple):
    """What one load case does at the places."""

    total: Array
    """[result, place]"""
    adverse: Array
    """Like `Envelope.states`: the sum of the shares that do harm."""
    shares: list[str]
    harms: Array
    """[governing result, side, place, share]"""


def superposed(system: System, design: Design, cases: Sequence[Loads], places: Places) -> Envelope:
    """Return the limits. `cases` holds the loads of each of the design's actions."""
    rules = design.rules
    by_case = [
        _effect(system, loads, places, by_member)
        for loads, by_member in zip(cases, rules.by_member, strict=True)
    ]
    high, low = _worst_factors(by_case, rules)
    states = np.zeros(by_case[0].adverse.shape)
    written, is_listed = np.zeros(high.shape), np.zeros(high.shape, dtype=bool)
    for case, effect in enumerate(by_case):
        extra, least = (high - low)[case, :, :, None], low[case, :, :, None]
        states += extra * effect.adverse + least * effect.total
        # A case that always acts is written with its lower factor, and a pattern names the rest.
        always_acts = low[case] > 0
        some_harm = effect.harms.any(-1)
        all_harm = effect.harms.all(-1) & some_harm
        written[case] = np.where(np.where(always_acts, all_harm, some_harm), high[case], low[case])
        if rules.by_member[case]:
            is_listed[case] = some_harm & (high[case] > low[case]) & ~(always_acts & all_harm)
    pattern_factors = np.where(low > 0, high, 0.0)
    packed = [np.packbits(effect.harms, -1) for effect in by_case]
    shares = [effect.shares for effect in by_case]
    patterned = np.flatnonzero(rules.by_member).tolist()
    combination = cache(design.written)

    @cache
    def pattern(case: int, bits: bytes, factor: float) -> str:
        loaded = np.unpackbits(np.frombuffer(bits, np.uint8), count=len(shares[case])).tolist()
        return written_pattern(design.actions[case].name, shares[case], loaded, factor)

    def describe(row: int, side: Side, wanted: list[int]) -> list[Cause]:
        patterns: list[list[str]] = [[] for _ in wanted]
        for case in patterned:
            bits = packed[case][row, side, wanted]
            factors = pattern_factors[case, row, side, wanted].tolist()
            for index in np.flatnonzero(is_listed[case, row, side, wanted]).tolist():
                patterns[index].append(pattern(case, bits[index].tobytes(), factors[index]))
        on_cases = written[:, row, side, wanted].T.tolist()
        return [
            Cause(combination(tuple(factors)), tuple(texts))
            for factors, texts in zip(on_cases, patterns, strict=True)
        ]

    return Envelope(places, states, describe)


def _effect(system: System, loads: Loads, places: Places, by_member: bool) -> _Effect:
    count = len(places.on)
    blocks = (
        effects(system, loads, places)
        if by_member
        else [([""], places.values(Response(system, loads))[..., None])]
    )
    total, adverse, names = np.zeros((3, count)), np.zeros((count, 6, 3)), []
    harms = [np.zeros((3, 2, count, 0), dtype=bool)]
    for block_names, values in blocks:
        harms.append(np.stack((values > 0, values < 0), 1))
        by_place = harms[-1].reshape(6, count, -1).transpose(1, 0, 2).astype(float)
        adverse += by_place @ values.transpose(1, 2, 0)
        total += values.sum(2)
        names += block_names
    states = adverse.transpose(1, 2, 0).reshape(3, 2, 3, count)
    return _Effect(total, states, names, np.concatenate(harms, -1))


def _worst_factors(by_case: Sequence[_Effect], rules: Rules) -> tuple[Array, Array]:
    """Return the factors on the shares that harm, and on the others: [case, result, side, place].

    Under one rule each group chooses its worst case for itself. Of equal rules the first wins.
    """
    harm = np.array([effect.adverse[_RESULTS, :, _RESULTS] * SIGNS for effect in by_case])
    total = np.array([effect.total[:, None] * SIGNS for effect in by_case])
    worst, (high, low) = np.full(harm.shape[1:], -np.inf), np.zeros((2, *harm.shape))
    tie = 1e-12 * np.abs(harm).max(0)
    for rule in rules.rules:
        adverse, relieving = (factors[:, None, None, None] for factors in rule)
        gain = (adverse - relieving) * harm + relieving * total
        acts = np.zeros(harm.shape, dtype=bool)
        for group in rules.groups:
            chosen = gain[group].argmax(0)
            for position, case in enumerate(group):
                acts[case] = chosen == position
        reached = (gain * acts).sum(0)
        is_worse = reached > worst + tie
        worst = np.where(is_worse, reached, worst)
        high = np.where(is_worse, adverse * acts, high)
        low = np.where(is_worse, relieving * acts, low)
    return high, low
