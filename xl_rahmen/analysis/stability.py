"""Buckling and vibration of a job under a combination, kept for all who ask."""

from typing import NamedTuple, cast

from xl_rahmen.analysis.cache import cached
from xl_rahmen.analysis.job import Combination, Job
from xl_rahmen.analysis.theory import Order, first_order
from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError
from xl_rahmen.member.indices import AXIAL
from xl_rahmen.stability import axial
from xl_rahmen.stability.buckling import critical
from xl_rahmen.stability.eigen import Modes
from xl_rahmen.stability.second_order import Stressed
from xl_rahmen.stability.vibration import Vibration, vibration

GRAVITY = 9.81
_WEIGHT_OF_MODES = 8
"""In the cache, modes weigh this many solutions."""


class Buckling(NamedTuple):
    modes: Modes
    least_force: Array
    """Each member's smallest first-order axial force; NaN for a slack bar."""

    def required(self) -> "Buckling":
        """Refuse a load under which nothing buckles."""
        if len(self.modes.values):
            return self
        if (self.least_force < 0).any():
            raise RahmenError(
                "load_case: only bars without an I are compressed, and the structure does not"
                " buckle as a whole; give them an I"
            )
        raise RahmenError("load_case: no member is in compression, so nothing can buckle")


def buckling(job: Job, combination: Combination, count: int = 1) -> Buckling:
    """Return the lowest modes under the first-order axial forces of the perfect structure."""
    job.structure.need_modulus("members: buckling")
    axial.refuse_large(job.frame)

    def find() -> Buckling:
        loads = job.loads(combination.factors).perfect()
        solution = first_order(job.structure).solve(loads, in_full=True)
        beams = solution.restrained.beams
        mean = axial.acting(solution.frame, beams, solution.forces[AXIAL])
        least = without_noise(axial.least(beams, mean), solution.floors[AXIAL])
        return Buckling(critical(solution.system, loads, mean, count), least)

    key = job, "buckling", combination.factors.tobytes(), count
    return cached(key, find, lambda _: _WEIGHT_OF_MODES * job.weight, of=job.structure)


def modes(job: Job, combination: Combination, count: int, gravity: float = GRAVITY) -> Vibration:
    """Return the lowest modes. In second order the axial forces count. Slack bars stay slack."""
    job.structure.need_modulus("members: a frequency")
    axial.refuse_large(job.frame)

    def find() -> Vibration:
        loads = job.loads(combination.factors).perfect()
        if combination.order is Order.SECOND:
            stressed = cast(Stressed, job.solution(combination).system)
            return vibration(stressed, loads, gravity, count, stressed.mean)
        return vibration(first_order(job.structure).full_system(loads), loads, gravity, count)

    key = job, "modes", combination.key, count, gravity
    return cached(key, find, lambda _: _WEIGHT_OF_MODES * job.weight, of=job.structure)
