"""Buckling and vibration of a job's load case, kept for all the formulas that ask."""

from typing import NamedTuple

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell
from xl_rahmen.member.indices import AXIAL
from xl_rahmen.reading.cache import cached
from xl_rahmen.reading.job import Job
from xl_rahmen.stability import axial
from xl_rahmen.stability.buckling import critical
from xl_rahmen.stability.eigen import Modes
from xl_rahmen.stability.second_order import Stressed
from xl_rahmen.stability.vibration import Vibration, vibration

GRAVITY = 9.81
_WEIGHT = 8


class Buckling(NamedTuple):
    modes: Modes
    least: Array
    """Each member's smallest first-order axial force; NaN for a slack bar."""


def buckling(job: Job, load_case: Cell, wanted: int) -> Buckling:
    factors = job.case(load_case).factors
    job.structure.need_modulus("members: buckling")
    axial.refuse_large(job.frame)

    def find() -> Buckling:
        loads = job.loads(factors).perfect()
        solution = job.respond(loads, in_full=True)
        beams = solution.restrained.beams
        mean = axial.acting(solution.frame, beams, solution.forces[AXIAL])
        least = axial.least(beams, mean)
        least[abs(least) <= solution.floors[AXIAL]] = 0.0
        return Buckling(critical(solution.system, loads, mean, wanted), least)

    key = job, "buckling", factors.tobytes(), wanted
    return cached(key, find, lambda _: _WEIGHT * job.weight, of=job.structure)


def modes(job: Job, load_case: Cell, wanted: int, gravity: float = GRAVITY) -> Vibration:
    """Under `II:` the axial forces soften or stiffen the structure. Slack bars stay slack."""
    factors, is_second_order = job.case(load_case)
    job.structure.need_modulus("members: a frequency")
    axial.refuse_large(job.frame)

    def find() -> Vibration:
        loads = job.loads(factors).perfect()
        if is_second_order and isinstance(system := job.solution(load_case).system, Stressed):
            return vibration(system, loads, gravity, wanted, system.mean)
        if job.frame.one_way is None:
            return vibration(job.structure.variant(None, True), loads, gravity, wanted)
        return vibration(job.respond(loads, in_full=True).system, loads, gravity, wanted)

    key = job, "modes", factors.tobytes(), is_second_order, wanted, gravity
    return cached(key, find, lambda _: _WEIGHT * job.weight, of=job.structure)
