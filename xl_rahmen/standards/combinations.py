"""The combinations of EN 1990:2002 for buildings, with its recommended factors (Annex A1)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xl_rahmen.traffic.design import Rule, Rules

PERMANENT, IMPERFECTION, ROOF = "permanent", "imperfection", "imposed H"
PSI = {
    **dict.fromkeys(("imposed A", "imposed B", "imposed G"), (0.7, 0.5, 0.3)),
    **dict.fromkeys(("imposed C", "imposed D", "imposed F"), (0.7, 0.7, 0.6)),
    "imposed E": (1.0, 0.9, 0.8),
    ROOF: (0.0, 0.0, 0.0),
    "snow": (0.5, 0.2, 0.0),
    "snow high": (0.7, 0.5, 0.2),
    "wind": (0.6, 0.2, 0.0),
    "temperature": (0.6, 0.5, 0.0),
}
"""ψ₀, ψ₁, ψ₂ of Table A1.1. Snow is high above 1000 m, and in the Nordic countries."""
_WEATHER = {"snow", "snow high", "wind"}
"""EN 1991-1-1, 3.3.2: these do not meet the imposed load on a roof."""
_VARIABLE = 1.5


class Equation(NamedTuple):
    gamma: tuple[float, float] | None
    """On a permanent action, where it harms and where it relieves. None in service."""
    leading: int | None
    """Which ψ the leading action takes; None for its full value."""
    others: int
    xi: float = 1.0


_SET_B = 1.35, 1.0
SITUATIONS = {
    "ULS": [Equation(_SET_B, None, 0)],  # (6.10)
    "ULS ab": [Equation(_SET_B, 0, 0), Equation(_SET_B, None, 0, 0.85)],  # (6.10a), (6.10b)
    "EQU": [Equation((1.1, 0.9), None, 0)],  # Table A1.2(A)
    "characteristic": [Equation(None, None, 0)],  # (6.14b)
    "frequent": [Equation(None, 1, 2)],  # (6.15b)
    "quasi-permanent": [Equation(None, 2, 2)],  # (6.16b)
}


class Action(NamedTuple):
    """A load case. A factor of None is the recommended one."""

    name: str
    kind: str
    group: str
    by_member: bool | None
    gamma: float | None
    gamma_inf: float | None
    psi: tuple[float | None, ...]


def _or(own: float | None, usual: float) -> float:
    return usual if own is None else own


def _factors(action: Action, equation: Equation, leads: bool, is_bent: bool) -> tuple[float, float]:
    if action.kind == IMPERFECTION:
        return (1.0, 1.0) if equation.gamma or is_bent else (0.0, 0.0)
    if action.kind == PERMANENT:
        if equation.gamma is None:
            return 1.0, 1.0
        pair = (
            equation.xi * _or(action.gamma, equation.gamma[0]),
            _or(action.gamma_inf, equation.gamma[1]),
        )
        return max(pair), min(pair)
    which = equation.leading if leads else equation.others
    psi = 1.0 if which is None else _or(action.psi[which], PSI[action.kind][which])
    return psi * (_or(action.gamma, _VARIABLE) if equation.gamma else 1.0), 0.0


def _rules(actions: Sequence[Action], situation: str, is_bent: bool) -> Iterator[Rule]:
    kinds = dict.fromkeys(own.kind for own in actions if own.kind in PSI)
    exclusions = [{ROOF}, _WEATHER] if ROOF in kinds and not _WEATHER.isdisjoint(kinds) else [set()]
    for equation in SITUATIONS[situation]:
        for absent in exclusions:
            for leading in [own for own in kinds if own not in absent] or [""]:
                pairs = [
                    (0.0, 0.0)
                    if own.kind in absent
                    else _factors(own, equation, own.kind == leading, is_bent)
                    for own in actions
                ]
                yield Rule(*np.array(pairs).round(12).T)


def rules(actions: Sequence[Action], situation: str, is_second_order: bool) -> Rules:
    """Imperfections belong to the ultimate limit states, and to second order."""
    groups: dict[object, list[int]] = {}
    for index, action in enumerate(actions):
        groups.setdefault(action.group or index, []).append(index)
    by_member = [
        (situation == "EQU" and own.kind == PERMANENT)
        or (own.kind.startswith("imposed") if own.by_member is None else own.by_member)
        for own in actions
    ]
    return Rules(
        [action.name for action in actions],
        list(_rules(actions, situation, is_second_order)),
        list(groups.values()),
        np.array(by_member),
        "II: " * is_second_order,
    )
