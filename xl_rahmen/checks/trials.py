"""The states that are worth trying on a span, where there are too many to try them all."""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.checks.diagrams import Diagrams
from xl_rahmen.checks.spans import Grid
from xl_rahmen.checks.states import shortest
from xl_rahmen.envelopes.choice import Choice
from xl_rahmen.envelopes.parts import Parts

MIXTURES = np.array(
    [(0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)]
    + [(sign, 0, axial) for sign in (1, -1) for axial in (0, -0.4, -1, -4, 1)]
)
"""Weights on M, V and N, each in its own scale. Compression is the likelier to govern."""
_ALIKE = 5e-3
"""States of the fan whose forces agree to this share of a span's largest count as one."""


class Trials:
    """Makes rows for the search, and remembers the state of each."""

    def __init__(
        self, parts: Parts, grid: Grid, effects: Array, scales: Array, durations: Array
    ) -> None:
        """`effects` stands as [span, part, (M, V, N), end, cell]."""
        self._grid = grid
        is_kept = np.asarray(effects.any((0, 2, 3, 4)))
        is_kept[parts.first[:-1]] = True
        self._kept = is_kept.nonzero()[0]
        """The parts that these spans feel, and one of each term at least."""
        self._durations = np.append(durations[self._kept], durations[parts.first[:-1]])
        self._term_of_all = np.arange(len(parts.counts)).repeat(parts.counts)
        self._counts = np.bincount(self._term_of_all[self._kept])
        self._choice = Choice(parts.rules, self._counts.tolist())
        self._adverse, self._relieving = np.array(parts.rules.rules).swapaxes(0, 1)
        self._term_of_columns = term = np.append(self._choice.term, np.arange(len(parts.counts)))
        groups = [np.array(group) for group in parts.rules.groups if len(group) > 1]
        self._exclusions = [(np.isin(term, group), term == group[:, None]) for group in groups]
        self._has_rivals = np.isin(np.arange(len(parts.counts)), np.concatenate([[-1], *groups]))
        self._whole = np.flatnonzero(np.array(parts.counts) == 1)
        self._first_column = self._counts.cumsum() - self._counts
        self._effects = effects[:, self._kept]
        self._scaled = self._effects / scales[:, None, None]
        self._weights = np.abs(self._scaled).max((2, 3, 4))
        self._rows: list[Array] = []
        """Each state so far: its factor on each kept part, and then on the others of each term."""
        self._seen: set[tuple[int, bytes]] = set()

    def state(self, number: int) -> Array:
        row = self._rows[number]
        state = row[len(self._kept) :][self._term_of_all]
        state[self._kept] = row[: len(self._kept)]
        return state

    def _diagrams(self, by_span: dict[int, Array]) -> Diagrams | None:
        spans, ends, first = list[int](), [], len(self._rows)
        for span, rows in by_span.items():
            fresh = {
                key: row for row in rows + 0.0 if (key := (span, row.tobytes())) not in self._seen
            }
            if fresh:
                self._seen.update(fresh)
                self._rows += fresh.values()
                spans += [span] * len(fresh)
                factors = np.array(list(fresh.values()))[:, : len(self._kept)]
                ends.append(factors @ self._effects[span].reshape(len(self._kept), -1))
        if not spans:
            return None
        numbers, forces = np.arange(first, len(self._rows)), np.vstack(ends)
        durations = shortest(np.array(self._rows[first:]), self._durations)
        return Diagrams(
            self._grid, np.array(spans), numbers, durations, forces.reshape(len(spans), 3, 2, -1)
        )

    def _worst_up_to(self, duration: int, forces: Array) -> Array:
        """Return the worst states without the actions that are shorter than some duration."""
        lasting = forces * (self._durations[: len(forces)] <= duration)[:, None, None]
        factors, idle = self._choice.factors((MIXTURES @ lasting).reshape(len(forces), -1))
        sums = factors.T @ forces.reshape(len(forces), -1)
        steps = np.rint(sums / (_ALIKE * np.abs(sums).max() or 1.0)).astype(np.int16)
        distinct = {step.tobytes(): row for row, step in reversed(list(enumerate(steps)))}
        return np.vstack((factors, idle)).T[sorted(distinct.values())]

    def fan(self) -> Diagrams:
        """Return the states that are worst for each mixture of forces, at the ends of the cells."""
        grid, by_span = self._grid, {}
        for span, scaled in enumerate(self._scaled):
            cells = (grid.is_inside[span] & grid.is_real[span]).nonzero()[0]
            forces = np.concatenate((scaled[:, :, 0, cells], scaled[:, :, 1, cells[-1:]]), -1)
            by_span[span] = np.vstack(
                [
                    self._worst_up_to(limit, forces)
                    for limit in sorted(set(self._durations.tolist()))
                ]
            )
        diagrams = self._diagrams(by_span)
        assert diagrams
        return diagrams

    def neighbours(self, starts: Diagrams, effort: int) -> Diagrams | None:
        """Return the untried states next to some; None if there is none."""
        by_span: dict[int, list[Array]] = {}
        for span, number in sorted(zip(starts.span.tolist(), starts.state.tolist(), strict=True)):
            by_span.setdefault(span, []).append(self._next_to(span, self._rows[number], effort))
        return self._diagrams({span: np.vstack(rows) for span, rows in by_span.items()})

    def _next_to(self, span: int, row: Array, effort: int) -> Array:
        """Switch single parts, let another case of a group act, and take each other rule."""
        term, kept = self._term_of_columns, len(self._kept)
        acts = np.bincount(term, row != 0) > 0
        # A case of a group that does not act stays away, unless it takes the place of the rest.
        is_open = ~(self._has_rivals & ~acts)[term]
        highs, lows = self._adverse[:, term] * is_open, self._relieving[:, term] * is_open
        rule = ((row == highs) | (row == lows)).all(1).argmax()
        high, low = highs[rule], lows[rule]
        is_high = (row == high) & (high != low)
        swing = self._weights[span] * np.abs(high - low)[:kept]
        parts = np.argsort(-swing, kind="stable")[: min(effort, np.count_nonzero(swing))]
        switched = np.tile(row, (len(parts), 1))
        switched[np.arange(len(parts)), parts] = np.where(is_high, low, high)[parts]
        others = [np.where(is_high, highs, lows), np.where(is_high | (high == low), highs, lows)]
        for is_member, excluded in self._exclusions:
            without = np.where(is_member, 0.0, row)
            others.append(np.where(excluded, self._adverse[rule, term], without))
        states = np.vstack((switched, *others))
        states[:, kept + self._whole] = states[:, self._first_column[self._whole]]
        return states
