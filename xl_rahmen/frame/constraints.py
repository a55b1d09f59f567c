"""Sparse elimination of the length constraints of sloping members."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from xl_rahmen.errors import RahmenError

Combination = dict[int, float]

REDUNDANT = 1e-9
"""A constraint that the earlier ones reduce below this repeats them."""
NEARLY_REDUNDANT = 1e-3
"""Below this it holds only through a kink of less than 1 mm a metre, by unbounded forces."""
_TERMS, _TERMS_EACH = 40_000, 30
"""The work that is worth spending: in all, and for each constraint."""


def eliminate(
    constraints: Sequence[tuple[int, Combination]], nearly_redundant: Callable[[int], RahmenError]
) -> dict[int, Combination] | None:
    """Express one displacement of each independent constraint by those that stay free.

    Each constraint is (member, {displacement: coefficient}) and says that the sum is zero.
    None if the expressions grow too long.
    """
    solved: dict[int, Combination] = {}
    users: defaultdict[int, set[int]] = defaultdict(set)
    work = 0
    doubtful: list[tuple[int, Combination]] = []

    def absorb(constraint: Combination) -> bool:
        nonlocal work
        row: Combination = {}
        for variable, factor in constraint.items():
            add_to(row, solved.get(variable, {variable: 1.0}), factor)
        sizes = [abs(value) for value in row.values()]
        if sum(sizes) < NEARLY_REDUNDANT:
            return sum(sizes) < REDUNDANT
        # Of the pivots that are large enough, the one with the fewest users causes least fill.
        enough = 0.3 * max(sizes)
        pivot = min(
            (variable for variable, value in row.items() if abs(value) >= enough),
            key=lambda variable: (len(users[variable]), -abs(row[variable])),
        )
        divisor = -row.pop(pivot)
        solved[pivot] = row = {variable: value / divisor for variable, value in row.items()}
        affected = {user for user in users.pop(pivot) if pivot in solved[user]}
        work += len(row) * (1 + len(affected))
        for user in affected:
            add_to(solved[user], row, solved[user].pop(pivot))
        affected.add(pivot)
        for variable in row:
            users[variable] |= affected
        return True

    for member, constraint in constraints:
        if not absorb(constraint):
            doubtful.append((member, constraint))
        if work > _TERMS + _TERMS_EACH * len(solved):
            return None
    for member, constraint in doubtful:  # other members may have taken over its work since
        if not absorb(constraint):
            raise nearly_redundant(member)
    return solved


def add_to(target: Combination, source: Combination, factor: float) -> None:
    for variable, value in source.items():
        term = factor * value
        total = target.get(variable, 0.0) + term
        if abs(total) > 1e-13 * abs(term):
            target[variable] = total
        else:
            target.pop(variable, None)
