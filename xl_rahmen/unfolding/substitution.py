"""Solves sparse linear conditions one after another, as on paper, and few at a time otherwise."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from xl_rahmen.unfolding.algebra import Expression, Value, formula
from xl_rahmen.unfolding.book import Unfolding
from xl_rahmen.unfolding.geometry import weighted
from xl_rahmen.unfolding.layout import Leaf

_CONDITION = "Condition|Bedingung"
_SINGULAR = (
    "with these coordinates other unknowns are needed; run xl-rahmen unfold again|"
    "diese Koordinaten brauchen andere Unbekannte; xl-rahmen unfold erneut ausführen"
)


class Condition(NamedTuple):
    """Σ factor · variable = the given value, in each of several states."""

    label: str
    factors: dict[int, Value]
    given: dict[str, Value]


def _in_order(
    conditions: Sequence[Condition], wanted: Sequence[int]
) -> Iterator[tuple[list[Condition], list[int]]]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching

    pattern = np.array([[unknown in row.factors for unknown in wanted] for row in conditions])
    solved = maximum_bipartite_matching(csr_array(pattern), "column")
    needs = pattern[:, solved]
    count, part = connected_components(csr_array(needs), connection="strong")
    earlier = {
        block: set(part[needs[part == block].any(0)].tolist()) - {block} for block in range(count)
    }
    for block in TopologicalSorter(earlier).static_order():
        rows = (part == block).nonzero()[0].tolist()
        yield [conditions[row] for row in rows], [wanted[solved[row]] for row in rows]


def substitute(
    book: Unfolding,
    leaf: Leaf,
    conditions: Sequence[Condition],
    wanted: Sequence[int],
    states: dict[str, dict[int, Value]],
    put: Callable[[str, int, Value], Value],
    titles: Mapping[str, str] | None = None,
) -> None:
    """Adds the `wanted` variables to the known ones of each state; `put` writes one."""
    blocks = list(_in_order(conditions, wanted)) if len(wanted) else []
    keys = [
        f"F{index + 1}" for index in range(max((len(members) for members, _ in blocks), default=0))
    ]
    panel = leaf.panel(
        "Conditions that are solved together|Gemeinsam gelöste Bedingungen",
        [_CONDITION, *keys, *states],
        "F · unknown values = the column of each state|F · gesuchte Werte = Spalte des Zustands",
    )
    panel.titles = {state: (titles or {}).get(state, state) for state in states}
    for rows, variables in blocks:
        rests = {
            state: [row.given.get(state, 0.0) - weighted(row.factors, known) for row in rows]
            for state, known in states.items()
        }
        if len(rows) == 1:
            if isinstance(pivot := rows[0].factors[variables[0]], Expression):
                book.require(rows[0].label, _SINGULAR, "ABS({})>1E-4", pivot)
            for state, (rest,) in rests.items():
                states[state][variables[0]] = put(state, variables[0], rest / pivot)
            continue
        lines = [panel.line(row.label) for row in rows]
        for line, row in zip(lines, rows, strict=True):
            for key, variable in zip(keys, variables, strict=False):
                line.put(key, row.factors.get(variable, 0.0), even_zero=True)
        reached = [line.index for line in lines]
        matrix = panel.span(keys[0], reached, keys[len(rows) - 1])
        book.require(rows[0].label, _SINGULAR, "SUMSQ(MINVERSE({}))<1E8", matrix)
        for state, remainder in rests.items():
            if any(remainder):
                for line, rest in zip(lines, remainder, strict=True):
                    line.put(state, rest, even_zero=True)
                pattern, column = "INDEX(MMULT(MINVERSE({}),{}),{},1)", panel.span(state, reached)
                for number, variable in enumerate(variables, 1):
                    solved = formula(pattern, matrix, column, number)
                    states[state][variable] = put(state, variable, solved)
