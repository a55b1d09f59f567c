"""The combinations of EN 1990:2002 for buildings, with its recommended factors (Annex A1)."""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array

PERMANENT, IMPERFECTION, ROOF = "permanent", "imperfection", "imposed H"
IMPOSED = {
    **dict.fromkeys(("imposed A", "imposed B", "imposed G"), (0.7, 0.5, 0.3)),
    **dict.fromkeys(("imposed C", "imposed D", "imposed F"), (0.7, 0.7, 0.6)),
    "imposed E": (1.0, 0.9, 0.8),
    ROOF: (0.0, 0.0, 0.0),
}
_WEATHER = {"snow": (0.5, 0.2, 0.0), "snow high": (0.7, 0.5, 0.2), "wind": (0.6, 0.2, 0.0)}
"""By EN 1991-1-1, 3.3.2, these do not meet the imposed load on a roof."""
PSI = IMPOSED | _WEATHER | {"temperature": (0.6, 0.5, 0.0)}
"""ψ₀, ψ₁, ψ₂ of Table A1.1. Snow is high above 1000 m, and in the Nordic countries."""
_GAMMA_VARIABLE = 1.5


class Situation(Enum):
    """A design situation, with the name that users type."""

    ULS = "ULS"
    ULS_AB = "ULS ab"
    EQU = "EQU"
    CHARACTERISTIC = "characteristic"
    FREQUENT = "frequent"
    QUASI_PERMANENT = "quasi-permanent"

    @property
    def is_ultimate(self) -> bool:
        return self in (Situation.ULS, Situation.ULS_AB, Situation.EQU)


class _Equation(NamedTuple):
    """One equation of EN 1990. `leading` and `others` say which ψ a variable action takes."""

    leading: int | None
    """None for the action's full value."""
    others: int
    gamma: float = 1.35
    gamma_inf: float = 1.0
    xi: float = 1.0


_EQUATIONS = {
    Situation.ULS: [_Equation(None, 0)],  # (6.10)
    Situation.ULS_AB: [_Equation(0, 0), _Equation(None, 0, xi=0.85)],  # (6.10a), (6.10b)
    Situation.EQU: [_Equation(None, 0, gamma=1.1, gamma_inf=0.9)],  # Table A1.2(A)
    Situation.CHARACTERISTIC: [_Equation(None, 0)],  # (6.14b)
    Situation.FREQUENT: [_Equation(1, 2)],  # (6.15b)
    Situation.QUASI_PERMANENT: [_Equation(2, 2)],  # (6.16b)
}


class Action(NamedTuple):
    """What kind of action a load case is. A field that is None takes the recommended value."""

    name: str
    kind: str
    group: str = ""
    by_member: bool | None = None
    gamma: float | None = None
    gamma_inf: float | None = None
    psi: tuple[float | None, ...] = (None, None, None)


class Rule(NamedTuple):
    """One equation with one leading action: each case's factor where it harms, and where not."""

    adverse: Array
    relieving: Array


class Rules(NamedTuple):
    """All the ways in which a situation combines the load cases."""

    rules: list[Rule]
    groups: list[list[int]]
    """Of each group, one case acts at most. Every case is in one."""
    by_member: list[bool]
    """For each case, whether each member's share of it takes a factor of its own."""


def rules_for(actions: Sequence[Action], situation: Situation, is_second_order: bool) -> Rules:
    """Return the rules. Imperfections belong to the ultimate limit states, and to second order."""
    imperfection = 1.0 if situation.is_ultimate or is_second_order else 0.0
    rules = []
    for equation in _EQUATIONS[situation]:
        for leading, absent in _leading_actions(actions):
            factors = np.zeros((len(actions), 2))
            for index, action in enumerate(actions):
                if action.kind == IMPERFECTION:
                    factors[index] = imperfection
                elif action.kind == PERMANENT:
                    factors[index] = _permanent(action, equation) if situation.is_ultimate else 1.0
                elif action.kind not in absent:
                    gamma = _typed_or(action.gamma, _GAMMA_VARIABLE) if situation.is_ultimate else 1
                    which = equation.leading if action.kind == leading else equation.others
                    factors[index] = _psi(action, which) * gamma, 0.0
            rules.append(Rule(*factors.round(12).T))
    groups: dict[object, list[int]] = {}
    for index, action in enumerate(actions):
        groups.setdefault(action.group or index, []).append(index)
    by_member = [_acts_by_member(action, situation) for action in actions]
    return Rules(rules, list(groups.values()), by_member)


def _leading_actions(actions: Sequence[Action]) -> Iterator[tuple[str | None, set[str]]]:
    """Yield each kind of action that may lead, with the kinds that are then absent."""
    variable = list(dict.fromkeys(action.kind for action in actions if action.kind in PSI))
    exclusions: list[set[str]] = [set()]
    if ROOF in variable and not _WEATHER.keys().isdisjoint(variable):
        exclusions = [{ROOF}, set(_WEATHER)]
    if not variable:
        yield None, set()
    for absent in exclusions:
        yield from ((kind, absent) for kind in variable if kind not in absent)


def _typed_or(typed: float | None, recommended: float) -> float:
    return recommended if typed is None else typed


def _permanent(action: Action, equation: _Equation) -> tuple[float, float]:
    """Return the larger and the smaller factor on a permanent action."""
    upper = equation.xi * _typed_or(action.gamma, equation.gamma)
    lower = _typed_or(action.gamma_inf, equation.gamma_inf)
    return max(upper, lower), min(upper, lower)


def _psi(action: Action, which: int | None) -> float:
    return 1.0 if which is None else _typed_or(action.psi[which], PSI[action.kind][which])


def _acts_by_member(action: Action, situation: Situation) -> bool:
    if situation is Situation.EQU and action.kind == PERMANENT:
        return True
    return action.kind in IMPOSED if action.by_member is None else action.by_member
