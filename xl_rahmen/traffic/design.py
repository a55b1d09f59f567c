"""The worst of all combinations and patterns that a set of rules allows."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, product
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.loading import Loads
from xl_rahmen.traffic.envelope import shares
from xl_rahmen.traffic.parts import parts
from xl_rahmen.traffic.places import Places, refuse_work

MOST_COMBINATIONS = 2000
_SIGNS = np.array([1.0, -1.0])[:, None]
_OWN = np.arange(3)


class Rule(NamedTuple):
    """One equation with one leading action: each case's factor where it harms, and where not."""

    adverse: Array
    relieving: Array


class Rules(NamedTuple):
    names: list[str]
    rules: list[Rule]
    groups: list[list[int]]
    """Of each, one case acts at most. Every case is in one."""
    by_member: Array
    prefix: str = ""

    def text(self, factors: Sequence[float]) -> str:
        terms = [f"{own:.10g}*{case}" for own, case in zip(factors, self.names, strict=True) if own]
        return self.prefix + (" + ".join(terms) or f"0*{self.names[0]}")


class Design(NamedTuple):
    forces: Array
    """[governing force, (largest, smallest), force, place]"""
    combinations: list[str]
    """Those states in that order, without the third axis."""
    patterns: list[str]

    def cause(self, state: int) -> str:
        return self.combinations[state] + f" ({self.patterns[state]})" * bool(self.patterns[state])


def _pattern(
    case: str, labels: Sequence[str], chosen: Sequence[object], factor: float = 0.0
) -> str:
    """With a `factor`, the chosen shares take that in place of the combination's."""
    listed = "all" if all(chosen) and len(labels) > 1 else ", ".join(compress(labels, chosen))
    return f"{case} × {factor:.10g}: {listed}" if factor else f"{case}: {listed}"


class _Effect(NamedTuple):
    whole: Array
    adverse: Array
    """Like `Design.forces`: the sum of the shares that do harm."""
    labels: list[str]
    chosen: Array
    """[state, share]"""


def _effect(system: System, loads: Loads, places: Places, by_member: bool) -> _Effect:
    count = len(places.on)
    blocks = (
        parts(system, loads, places)
        if by_member
        else [([""], places.values(Response(system, loads))[..., None])]
    )
    whole, adverse, labels = np.zeros((3, count)), np.zeros((count, 6, 3)), []
    chosen = [np.zeros((6 * count, 0), dtype=bool)]
    for names, values in blocks:
        harms = np.stack((values > 0, values < 0), 1).reshape(6, count, -1)
        whole += values.sum(2)
        adverse += harms.transpose(1, 0, 2).astype(float) @ values.transpose(1, 2, 0)
        labels += names
        chosen.append(harms.reshape(6 * count, -1))
    return _Effect(
        whole, adverse.transpose(1, 2, 0).reshape(3, 2, 3, count), labels, np.hstack(chosen)
    )


def superposed(system: System, loads: Sequence[Loads], places: Places, given: Rules) -> Design:
    """Under one rule each group chooses for itself, so nothing needs to be enumerated."""
    effects = [
        _effect(system, own, places, by) for own, by in zip(loads, given.by_member, strict=True)
    ]
    harm = np.array([(own.adverse[_OWN, :, _OWN] * _SIGNS).ravel() for own in effects])
    total = np.array([(own.whole[:, None] * _SIGNS).ravel() for own in effects])
    states = np.arange(harm.shape[1])
    best, (high, low) = np.full(len(states), -np.inf), np.zeros((2, *harm.shape))
    tie = 1e-12 * np.abs(harm).max(0)
    for adverse, relieving in given.rules:
        gain = (adverse - relieving)[:, None] * harm + relieving[:, None] * total
        acts = np.zeros(harm.shape, dtype=bool)
        for group in map(np.array, given.groups):
            acts[group[gain[group].argmax(0)], states] = True
        worse = (reached := (gain * acts).sum(0)) > best + tie
        best[worse] = reached[worse]
        high[:, worse], low[:, worse] = (
            own[:, None] * acts[:, worse] for own in (adverse, relieving)
        )

    forces, patterns = np.zeros(effects[0].adverse.shape), [[] for _ in states]  # type: ignore[var-annotated]
    written = np.zeros(high.shape)
    for case, effect in enumerate(effects):
        over, under = (own[case].reshape(3, 2, 1, -1) for own in (high - low, low))
        forces += over * effect.adverse + under * effect.whole
        some, every = effect.chosen.any(1), effect.chosen.all(1) & (len(effect.labels) > 0)
        written[case] = np.where(np.where(low[case] > 0, every, some), high[case], low[case])
        is_listed = some & (high[case] > low[case]) & ~(every & (low[case] > 0))
        if given.by_member[case]:
            listed = is_listed.nonzero()[0]
            known: dict[tuple[bytes, float], str] = {}
            width, flat = len(effect.labels), effect.chosen[listed].tobytes()
            factors = (high[case] * (low[case] > 0))[listed].tolist()
            for row, (state, factor) in enumerate(zip(listed.tolist(), factors, strict=True)):
                if (key := (flat[row * width : (row + 1) * width], factor)) not in known:
                    known[key] = _pattern(given.names[case], effect.labels, *key)
                patterns[state].append(known[key])
    rows = list(map(tuple, written.T.tolist()))
    texts = {row: given.text(row) for row in set(rows)}
    return Design(forces, [texts[row] for row in rows], list(map("; ".join, patterns)))


def enumerated(
    given: Rules, counts: Sequence[int], remedy: str
) -> Iterator[tuple[tuple[float, ...], ...]]:
    """Every state once, as the factors on each case's shares, of which it has `counts`."""
    seen: set[object] = set()
    for adverse, relieving in given.rules:
        pairs = [
            list(dict.fromkeys(own))
            for own in zip(adverse.tolist(), relieving.tolist(), strict=True)
        ]
        sizes = [
            sum(len(pairs[case]) ** min(counts[case], 99) - (0 in pairs[case]) for case in group)
            + any(0 in pairs[case] for case in group)
            for group in given.groups
        ]
        if math.prod(sizes) > MOST_COMBINATIONS or len(seen) > MOST_COMBINATIONS:
            raise RahmenError(
                f"cases: they give more than {MOST_COMBINATIONS:,} combinations; {remedy}"
            )
        options = [
            dict.fromkeys(
                (case, own) if any(own) else None
                for case in group
                for own in product(pairs[case], repeat=counts[case])
            )
            for group in given.groups
        ]
        for picked in product(*options):
            acting = dict(filter(None, picked))
            state = tuple(acting.get(case, (0.0,) * count) for case, count in enumerate(counts))
            if state not in seen:
                seen.add(state)
                yield state


def whole(given: Rules, remedy: str) -> list[list[float]]:
    """Every combination in which all members are loaded alike, as each case's factor."""
    return [
        [own for (own,) in state] for state in enumerated(given, [1] * len(given.names), remedy)
    ]


def one_by_one(
    frame: Model,
    solve: Callable[[Loads], Response],
    loads: Sequence[Loads],
    places: Places,
    given: Rules,
) -> Design:
    """For structures in which effects do not add up."""
    split = [
        list(shares(frame, own)) if by else [("", own)]
        for own, by in zip(loads, given.by_member, strict=True)
    ]
    remedy = "each must be solved here, so set Pattern to no, or put cases into groups"
    states = list(enumerated(given, list(map(len, split)), remedy))
    refuse_work(50 * len(states) * len(frame.length))
    count = len(places.on)
    forces, best = np.zeros((3, 2, 3, count)), np.full((3, 2, count), -np.inf)
    which, texts = np.zeros(best.shape, dtype=np.intp), []
    for index, state in enumerate(states):
        acting, written, patterns = Loads(), [], []
        for case, own, factors in zip(given.names, split, state, strict=True):
            for (_, part), factor in zip(own, factors, strict=True):
                acting = acting.plus(
                    Loads(*(rows.times(np.full(len(rows.on), factor)) for rows in part))
                )
            high, low = max(factors, default=0.0), min(factors, default=0.0)
            written.append(low or high)
            if high > low or (
                high
                and own[0][0]
                and len(own) > 1
                and given.rules[0].relieving[len(written) - 1] == 0
            ):
                chosen = [factor == high for factor in factors]
                patterns.append(
                    _pattern(case, [label for label, _ in own], chosen, high * (low > 0))
                )
        texts.append((given.text(written), "; ".join(patterns)))
        try:
            values = places.values(solve(acting))
        except RahmenError as error:
            raise RahmenError(f"{error} (under {' with '.join(filter(None, texts[-1]))})") from None
        worse = values[:, None] * _SIGNS > best
        best, which[worse] = np.maximum(best, values[:, None] * _SIGNS), index
        forces = np.where(worse[:, :, None], values, forces)
    combinations, listed = zip(*(texts[index] for index in which.ravel().tolist()), strict=True)
    return Design(forces, list(combinations), list(listed))
