"""The lowest critical factor over the combinations and patterns of a design situation.

For a given mode, the work of the axial forces is linear in the loads, so the worst state for it is
known at once; and that state has a mode of its own, with a factor that is no higher. Climbing so
from mode to state and back ends at a state that no small change makes worse.

To climb every hill, the starts come from a bound: the frame with each member under the largest
compression that any state gives it. No state buckles sooner than that frame, and the modes in
which it buckles before the best state so far span all that could beat that state.
"""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from xl_rahmen.analysis.cache import cached
from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.stability import Buckling, buckling, buckling_under
from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.envelopes.choice import Choice
from xl_rahmen.envelopes.chosen import ALL_SOLVED
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.envelopes.design import parts_of, superposition
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.quantity import Kind, Side
from xl_rahmen.member.indices import N
from xl_rahmen.member.loading import Loads
from xl_rahmen.stability import axial
from xl_rahmen.stability.buckling import critical
from xl_rahmen.stability.eigen import Modes
from xl_rahmen.traffic.places import AtSections, Spacing, find_places

_FEW_STATES = 4
"""So many are simply all tried."""
_MODES = 6, 24, 72
"""So many modes of the bound are taken, the next number only while all are below the best."""
_DIRECTIONS, _STEPS = 120, 6
"""Within those modes, so many mixtures climb for so many steps."""
_MOST_CLIMBS, _PROMISING = 8, 0.95
"""The highest ends of those, down to this share of the very highest, climb on in the true frame."""
_MOST_SWITCHED = 200
"""So many states are tried by switching single shares."""
_LIKE_BARS = 4
_MOST_SEARCHED, _RIVAL = 3, 1.1
"""Of the weakest states, up to this multiple of the lowest factor, so many try their idle pairs."""


class Critical(NamedTuple):
    """A critical factor, the combination that has it, and the members that buckle."""

    factor: float
    combination: Combination
    members: list[int]

    @classmethod
    def of(cls, job: Job, combination: Combination) -> "Critical | None":
        buckled = buckling(job, combination)
        if not len(buckled.modes.values):
            return None
        members = buckled.members
        if job.frame.hinged[:, members].all() and job.frame.hinged.all(0).sum() > 1:
            # Like bars buckle at once, and rounding would choose among them.
            with suppress(RahmenError):
                members = buckling(job, combination, _LIKE_BARS).members
        return cls(buckled.modes.lowest, combination, members)


def lowest_critical(job: Job, design: Design) -> Critical | None:
    """Return the lowest critical factor; None if nothing buckles."""
    key = job, design, "critical"
    return cached(key, lambda: _Search(job, design).lowest(), lambda _: 1, of=job.structure)


class _Search:
    def __init__(self, job: Job, design: Design) -> None:
        axial.refuse_large(job.frame)
        self.job, self.design, self.parts = job, design, parts_of(job, design)
        self._choice = Choice(self.parts.rules, self.parts.counts)
        self._is_force = np.zeros(self.parts.size, dtype=bool)
        """Sway and bow have no bearing on the factor."""
        for rows in self.parts.numbered.perfect():
            self._is_force[rows.case] = True
        self._tried: dict[bytes, tuple[float, Array]] = {}

    def lowest(self) -> Critical | None:
        job, parts = self.job, self.parts
        every = parts.every_state(_FEW_STATES if job.frame.is_linear else ALL_SOLVED)
        if every is not None:
            self._try_each(every)
        else:
            self._climb_from_the_bound()
            if not job.frame.is_linear:
                self._switch_shares()
        ranked = sorted(self._tried.values(), key=lambda tried: float(f"{tried[0]:.7g}"))
        candidates = [
            Critical.of(job, parts.combination(state))
            for factor, state in ranked[: 1 if job.frame.is_linear else _MOST_SEARCHED]
            if factor < _RIVAL * ranked[0][0]
        ]
        return min(
            filter(None, candidates), key=lambda each: float(f"{each.factor:.7g}"), default=None
        )

    def _try_each(self, states: Iterable[Array]) -> None:
        for state in states:
            self._try(state)

    def _switch_shares(self) -> None:
        """Look for what climbing cannot see: a state in which other bars are slack, or other
        supports lift. From the weakest state, single shares are switched while that helps."""
        if (alike := self.parts.unpatterned(ALL_SOLVED)) is not None:
            self._try_each(alike)
        most, before = len(self._tried) + _MOST_SWITCHED, np.inf
        while self._tried and len(self._tried) < most:
            factor, weakest = min(self._tried.values(), key=lambda tried: tried[0])
            if factor > before * (1 - 1e-4):
                return
            before = factor
            self._try_each(islice(self.parts.neighbours(weakest), most - len(self._tried)))

    def _try(self, state: Array) -> Buckling | None:
        """Return how a state buckles, unless it was tried before."""
        key = (state[self._is_force] + 0.0).tobytes()
        if key in self._tried:
            return None
        try:
            buckled = buckling_under(self.job.structure, self.parts.loads(state), searches=False)
        except RahmenError as error:
            combination = self.parts.combination(state)
            raise NotWorkedOut(f"{error.cause} (under {combination.name})") from None
        self._tried[key] = buckled.modes.lowest, state
        return buckled

    def _climb_from_the_bound(self) -> None:
        frame, linear = self.job.frame, superposition(self.job, self.design, AtSections)
        places = find_places(
            frame, Spacing.of_peaks(frame), self.parts.of_terms, lambda: linear.peaks
        )
        envelope = linear.envelope(places)
        least = envelope.limits(Kind.N)[Side.MIN, envelope.worst_of_members(Kind.N, Side.MIN)]
        least = np.where(frame.one_way > 0, np.nan, least)
        system = self.job.structure.variant(in_full=True)
        bound = critical(system, Loads(), least, _MODES[0])
        for count in (*_MODES[1:], 0):
            if not len(bound.values):
                return
            for state in self._promising(bound):
                while (buckled := self._try(state)) and len(buckled.modes.values):
                    work = self._work(buckled.modes)[:, 0]
                    work = without_noise(work, 1e-10 * np.abs(work).max())
                    state = self._choice.factors(work)[0][:, 0]
            best = min(factor for factor, _ in self._tried.values())
            is_settled = best < bound.values[0] * (1 + 1e-7) or best <= bound.values[-1]
            if is_settled or not count or len(bound.values) < count // 4:
                return
            try:
                bound = critical(system, Loads(), least, count)
            except RahmenError:  # more modes than the members can resolve
                return

    def _work(self, modes: Modes) -> Array:
        """Return the work of each part's compression on the modes, as [part, mode, mode]."""
        member, x, weights, slopes = modes.slopes()
        blocks = superposition(self.job, self.design, AtSections).effects(
            AtSections(member, x, np.ones(len(x)))
        )
        count, weights = slopes.shape[1], weights * (self.job.frame.one_way[member] <= 0)
        work, done = np.zeros((self.parts.size, count * count)), 0
        for effects in blocks:
            block = slice(done, done := done + effects.shape[2])
            products = (slopes[block, :, None] * slopes[block, None]).reshape(-1, count * count)
            work -= effects[N] * weights[block] @ products
        return work.reshape(-1, count, count)

    def _promising(self, bound: Modes) -> Array:
        """Climb within the modes of the bound, by Ritz's method, and return the best ends."""
        work, count = self._work(bound), len(bound.values)
        flat = work.reshape(len(work), -1)
        mixed = np.random.default_rng(1).standard_normal((_DIRECTIONS, count)) / bound.values**2
        mixtures = np.vstack((np.eye(count), mixed / np.linalg.norm(mixed, axis=1)[:, None]))
        for _ in range(_STEPS):
            effects = flat @ (mixtures[:, :, None] * mixtures[:, None]).reshape(len(mixtures), -1).T
            effects = without_noise(effects, 1e-10 * np.abs(effects).max(0))
            ends = {state.tobytes(): state for state in self._choice.factors(effects)[0].T}
            states = np.array(list(ends.values()))
            values, vectors = np.linalg.eigh((states @ flat).reshape(-1, count, count))
            heights, mixtures = values[:, -1], vectors[:, :, -1]
        order = np.argsort(-(heights / (np.abs(heights).max() or 1)).round(9), kind="stable")[
            :_MOST_CLIMBS
        ]
        return states[order[heights[order] >= min(_PROMISING * heights.max(), heights.max())]]


class NotWorkedOut(RahmenError):
    """An error whose whole message is its cause, though it may hold a pattern's colon."""

    @property
    def cause(self) -> str:
        return str(self)
