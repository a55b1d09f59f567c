"""A structure with its load cases, solved for any combination of them."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from xl_rahmen.analysis.cache import cached
from xl_rahmen.analysis.structure import Structure
from xl_rahmen.analysis.theory import Order, theory_for
from xl_rahmen.arrays import Array
from xl_rahmen.errors import name
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.loading import Loads

_SMALL_JOB, _MOST_SHARES_KEPT = 100, 20
"""A job of up to this weight keeps the solutions for so many shares of its loads."""
_WEIGHT_OF_SECOND_ORDER = 5
"""Such a solution keeps a matrix of its own, and so weighs this many of first order."""
AnyStructure = TypeVar("AnyStructure", bound=Structure, covariant=True)


class Combination(NamedTuple):
    """A factor on each load case of a job, the order of the theory, and what users call it."""

    name: str
    factors: Array
    order: Order = Order.FIRST

    @property
    def key(self) -> tuple[bytes, Order]:
        """What two combinations share if they are the same under other names."""
        return self.factors.tobytes(), self.order


class Job(Generic[AnyStructure]):
    """`cases` holds the ids of the load cases, and each of the `loads` the index of its case."""

    def __init__(self, structure: AnyStructure, cases: Sequence[object], loads: Loads) -> None:
        self.structure, self.frame, self.cases = structure, structure.frame, cases
        self.weight = len(self.frame.length) + sum(len(rows.on) for rows in loads)
        """The number of its members and loads, by which the cache reckons its memory."""
        self._loads = loads
        self._solved_shares: dict[tuple[bytes, ...], Response] = {}

    def loads(self, factors: Array) -> Loads:
        """Return the loads of all cases, each times its factor."""
        return self._loads if factors.tolist() == [1.0] else self._loads.combined(factors)

    def alone(self, case: int) -> Combination:
        """Return one load case as a combination."""
        return Combination(name(self.cases[case]), 1.0 * (np.arange(len(self.cases)) == case))

    @property
    def has_imperfections(self) -> bool:
        """Whether some of its cases, though not all, act only in second-order theory."""
        return len(self.basic_cases()) < len(self.cases)

    def basic_cases(self) -> list[int]:
        """Return the cases that first order can solve: those without sway or bow, if any are."""
        imperfect = set(self._loads.imperfections.case.tolist())
        every = list(range(len(self.cases)))
        return [case for case in every if case not in imperfect] or every

    def superposes(self, order: Order = Order.FIRST) -> bool:
        """Say whether the effects of its loads add up, so that all share one matrix."""
        return theory_for(self.structure, order).superposes

    def solution(self, combination: Combination) -> Response:
        theory = theory_for(self.structure, combination.order)
        weight = _WEIGHT_OF_SECOND_ORDER if combination.order is Order.SECOND else 1
        return cached(
            (self, combination.key),
            lambda: theory.solve(self.loads(combination.factors)),
            lambda _: weight * self.weight,
            of=self.structure,
        )

    def system_under(self, combination: Combination) -> tuple[System, Loads]:
        """Return the equations that hold under a combination, and its loads."""
        if self.superposes(combination.order):
            return self.structure.system, self.loads(combination.factors)
        solution = self.solution(combination)
        return solution.system, solution.restrained.loads

    def solve_share(self, loads: Loads) -> Response:
        """Solve for a part of the loads. The first few are kept, for a sheet's other envelopes."""
        if self.weight > _SMALL_JOB:
            return Response(self.structure.system, loads)
        key = tuple(array.tobytes() for rows in loads for array in rows)
        solution = self._solved_shares.get(key) or Response(self.structure.system, loads)
        if len(self._solved_shares) < _MOST_SHARES_KEPT:
            self._solved_shares[key] = solution
        return solution
