"""A design situation of a job, and the list of every combination that it allows."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress, product
from typing import NamedTuple

from xl_rahmen.analysis.theory import Order
from xl_rahmen.errors import RahmenError
from xl_rahmen.standards.combinations import Action, Rules, Situation, rules_for

MOST_COMBINATIONS = 2000
State = tuple[tuple[float, ...], ...]
"""For each action, the factor on each of its shares."""


class Design(NamedTuple):
    """What kinds of action the load cases are, and how they are to be combined and solved."""

    actions: tuple[Action, ...]
    situation: Situation = Situation.ULS
    order: Order = Order.FIRST

    @property
    def rules(self) -> Rules:
        return rules_for(self.actions, self.situation, self.order is Order.SECOND)

    @property
    def in_service(self) -> "Design":
        """The design that gives the displacements: for an ultimate one, the characteristic."""
        if self.situation.is_ultimate:
            return self._replace(situation=Situation.CHARACTERISTIC)
        return self

    def written(self, factors: Sequence[float]) -> str:
        """Write a factor on each action as users type a combination."""
        pairs = zip(factors, self.actions, strict=True)
        terms = [f"{factor:.10g}*{action.name}" for factor, action in pairs if factor]
        text = " + ".join(terms) or f"0*{self.actions[0].name}"
        return f"II: {text}" if self.order is Order.SECOND else text


def written_pattern(
    case: str, shares: Sequence[str], loaded: Sequence[object], factor: float
) -> str:
    """Name the loaded shares of a case. A `factor` replaces that of the combination on them."""
    listed = "all" if all(loaded) and len(shares) > 1 else ", ".join(compress(shares, loaded))
    return f"{case} × {factor:.10g}: {listed}" if factor else f"{case}: {listed}"


def every_state(rules: Rules, share_counts: Sequence[int], remedy: str) -> Iterator[State]:
    """Yield each state once. If there are too many, the message ends with the `remedy`."""
    seen: set[State] = set()
    idle = [(0.0,) * count for count in share_counts]
    for rule in rules.rules:
        pairs = zip(rule.adverse.tolist(), rule.relieving.tolist(), strict=True)
        factors = [list(dict.fromkeys(pair)) for pair in pairs]
        size = math.prod(_count_options(group, factors, share_counts) for group in rules.groups)
        if max(size, len(seen)) > MOST_COMBINATIONS:
            raise RahmenError(
                f"cases: they give more than {MOST_COMBINATIONS:,} combinations; {remedy}"
            )
        options = [_options(group, factors, share_counts) for group in rules.groups]
        for picked in product(*options):
            acting = dict(filter(None, picked))
            state = tuple(acting.get(case, zeros) for case, zeros in enumerate(idle))
            if state not in seen:
                seen.add(state)
                yield state


def _options(
    group: list[int], factors: list[list[float]], share_counts: Sequence[int]
) -> list[tuple[int, tuple[float, ...]] | None]:
    """List what a group may do: one case with a factor on each share, or None for nothing."""
    options = (
        (case, on_shares) if any(on_shares) else None
        for case in group
        for on_shares in product(factors[case], repeat=share_counts[case])
    )
    return list(dict.fromkeys(options))


def _count_options(group: list[int], factors: list[list[float]], counts: Sequence[int]) -> int:
    """Count those options without listing them."""
    may_rest = [0 in factors[case] for case in group]
    every = sum(len(factors[case]) ** min(counts[case], 99) for case in group)
    return every - sum(may_rest) + any(may_rest)


def unpatterned(design: Design, remedy: str = "") -> list[list[float]]:
    """List the factors on the actions in each combination that loads all members alike."""
    states = every_state(design.rules, [1] * len(design.actions), remedy)
    return [[factor for (factor,) in state] for state in states]
