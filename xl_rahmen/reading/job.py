"""The three tables of a formula, read once and solved for any load case."""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, is_blank
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import LOADS
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.response import Response
from xl_rahmen.member.loading import Loads
from xl_rahmen.reading import combination
from xl_rahmen.reading.arguments import argument
from xl_rahmen.reading.cache import cached, fingerprint
from xl_rahmen.reading.loads import read_loads
from xl_rahmen.reading.structure import Structure

_LIGHT, _MOST_PARTS = 100, 20
"""Together they bound what a job keeps beside the cache."""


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
        self._last: tuple[Cell, Array] = None, np.zeros(0)
        self._parts: dict[tuple[bytes, ...], Response] = {}

    def factors(self, load_case: Cell, name: str = "load_case") -> Array:
        """The factor of each case. A sheet's formulas mostly ask for the same combination."""
        asked, factors = self._last
        if type(load_case) is not str or load_case != asked:
            factors = argument(name, combination.factors, self.cases.labels, load_case)
            self._last = load_case, factors
        return factors.copy()

    def loads(self, factors: Array) -> Loads:
        return self._loads if factors.tolist() == [1.0] else self._loads.combined(factors)

    def solution(self, load_case: Cell, name: str = "load_case") -> Response:
        return self.solve(self.factors(load_case, name))

    def solve(self, factors: Array) -> Response:
        return cached(
            (self, factors.tobytes()),
            lambda: Response(self.structure.system, self.loads(factors)),
            lambda _: self.weight,
            of=self.structure,
        )

    def solve_part(self, loads: Loads) -> Response:
        """Some of the loads. The first few parts are kept, for the other envelopes of a sheet."""
        if self.weight > _LIGHT:
            return Response(self.structure.system, loads)
        key = tuple(array.tobytes() for rows in loads for array in rows)
        found = self._parts.get(key) or Response(self.structure.system, loads)
        if len(self._parts) < _MOST_PARTS:
            self._parts[key] = found
        return found

    def columns(self, load_case: Cell) -> dict[Cell, Loads]:
        """The load columns of an equation table: the one asked for, or else every case."""
        if not is_blank(load_case):
            return {load_case: self.loads(self.factors(load_case))}
        labels = self.cases.labels
        if len(labels) > 200:
            raise RahmenError(
                f"load_case: {len(labels)} cases, and a table shows 200 at most; name one"
            )
        return dict(zip(labels, map(self.loads, np.eye(len(labels))), strict=True))
