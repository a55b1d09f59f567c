"""The three tables of a formula, read once and solved for any load case."""

from functools import partial
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, is_blank
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import LOADS
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.one_way import settled
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.loading import Loads
from xl_rahmen.reading import combination
from xl_rahmen.reading.arguments import argument
from xl_rahmen.reading.cache import cached, fingerprint
from xl_rahmen.reading.loads import read_loads
from xl_rahmen.reading.structure import Structure
from xl_rahmen.stability.second_order import second_order

_LIGHT, _MOST_PARTS = 100, 20
"""Together they bound what a job keeps beside the cache."""


class Weighting(NamedTuple):
    factors: Array
    is_second_order: bool


def read_structure(members: Cell, nodes: Cell) -> Structure:
    key = fingerprint(members, nodes)
    return cached(key, lambda: Structure(members, nodes), lambda made: made.tables[0].size)


def read_job(members: Cell, nodes: Cell, loads: Cell) -> "Job":
    structure = read_structure(members, nodes)
    key = structure, fingerprint(loads)
    return cached(key, lambda: Job(structure, loads), lambda job: job.weight, of=structure)


class Job:
    def __init__(self, structure: Structure, loads: Cell) -> None:
        self.structure, self.frame = structure, structure.frame
        self.table = Table(LOADS, loads)
        self.cases, self._loads = read_loads(structure, self.table)
        self.weight = len(self.frame.length) + sum(len(rows.on) for rows in self._loads)
        self._last: tuple[Cell, Weighting] = None, Weighting(np.zeros(0), False)
        self._parts: dict[tuple[bytes, ...], Response] = {}

    @property
    def in_metres(self) -> bool:
        """Whether a unit in a table, or a named section, puts the job into kN and m."""
        return self.structure.in_metres or bool(self.table.units)

    def case(self, load_case: Cell, name: str = "load_case") -> Weighting:
        """A sheet's formulas mostly ask for the same combination."""
        asked, found = self._last
        if type(load_case) is not str or load_case != asked:
            labels = self.cases.labels
            is_bent, rest = (
                (False, load_case) if load_case in labels else combination.order(load_case)
            )
            found = Weighting(argument(name, combination.factors, labels, rest), is_bent)
            self._last = load_case, found
        if found.is_second_order:
            self.structure.need_modulus(f"{name}: second-order theory")
        return found

    def factors(self, load_case: Cell, name: str = "load_case") -> Array:
        """The factor of each case, for results that are superposed."""
        factors, is_second_order = self.case(load_case, name)
        if is_second_order:
            raise RahmenError(
                f"{name}: second-order effects cannot be superposed as this function needs;"
                " use RAHMEN_COMBINATIONS or RAHMEN_DESIGN"
            )
        return factors.copy()

    def loads(self, factors: Array) -> Loads:
        return self._loads if factors.tolist() == [1.0] else self._loads.combined(factors)

    def solution(self, load_case: Cell, name: str = "load_case") -> Response:
        factors, is_second_order = self.case(load_case, name)
        return cached(
            (self, factors.tobytes(), is_second_order),
            lambda: self.respond(self.loads(factors), is_second_order),
            lambda _: self.weight * (1 + 4 * is_second_order),
            of=self.structure,
        )

    def respond(
        self, loads: Loads, is_second_order: bool = False, in_full: bool = False
    ) -> Response:
        without = partial(self.structure.variant, in_full=in_full or is_second_order)
        first_order = partial(Response, loads=loads.perfect() if is_second_order else loads)
        if self.frame.one_way is None:
            return (
                second_order(without(None), loads)
                if is_second_order
                else first_order(without(None))
            )
        slack = np.zeros(len(self.frame.length), dtype=bool)
        found = settled(without, first_order, slack)
        if not is_second_order:
            return found
        slack = slack if found.frame.slack is None else found.frame.slack
        return settled(without, partial(second_order, loads=loads), slack)

    def standing_alone(self) -> list[Cell]:
        """The cases that first-order theory can solve."""
        imperfect = set(self._loads.imperfections.case.tolist())
        labels = list(self.cases.labels)
        return [own for index, own in enumerate(labels) if index not in imperfect] or labels

    def loaded(self, load_case: Cell) -> tuple[System, Loads]:
        """The system that carries a case, and its loads."""
        factors, is_second_order = self.case(load_case)
        if not is_second_order and self.frame.one_way is None:
            return self.structure.system, self.loads(factors)
        solution = self.solution(load_case)
        return solution.system, solution.restrained.loads

    def solve_part(self, loads: Loads) -> Response:
        """Some of the loads. The first few parts are kept, for the other envelopes of a sheet."""
        if self.weight > _LIGHT:
            return Response(self.structure.system, loads)
        key = tuple(array.tobytes() for rows in loads for array in rows)
        found = self._parts.get(key) or Response(self.structure.system, loads)
        if len(self._parts) < _MOST_PARTS:
            self._parts[key] = found
        return found

    def columns(self, load_case: Cell) -> tuple[System, dict[Cell, Loads]]:
        """An equation table's system and load columns: the one asked for, or else every case."""
        labels = self.cases.labels
        if not is_blank(load_case) or self.frame.one_way is not None:
            system, loads = self.loaded(load_case)
            return system, {labels[0] if is_blank(load_case) else load_case: loads}
        if len(labels) > 200:
            raise RahmenError(
                f"load_case: {len(labels)} cases, and a table shows 200 at most; name one"
            )
        cases = dict(zip(labels, map(self.loads, np.eye(len(labels))), strict=True))
        return self.structure.system, {
            label: own for label, own in cases.items() if not len(own.imperfections.on)
        } or cases
