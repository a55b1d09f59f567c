"""A job's design values, kept for all the formulas that ask."""

import numpy as np

from xl_rahmen.cells.cell import Cell, identifier
from xl_rahmen.errors import RahmenError
from xl_rahmen.reading import traffic
from xl_rahmen.reading.cache import cached, fingerprint
from xl_rahmen.reading.cases import read_rules
from xl_rahmen.reading.job import Job
from xl_rahmen.traffic import design as worst
from xl_rahmen.traffic.places import Places, Shifts

Where = tuple[Cell, Cell] | None
"""The arguments member and points; None for the supports."""
_FEW_MEMBERS = 60


def fine(job: Job) -> int:
    """The intervals on a member among which a governing value is sought."""
    return 40 if len(job.frame.length) <= _FEW_MEMBERS else 20


def rules_of(job: Job, cases: Cell, situation: Cell) -> tuple[str, worst.Rules]:
    return read_rules(cases, situation, list(map(identifier, job.cases.labels)))


def designed(
    job: Job, cases: Cell, situation: Cell, where: Where, shifts: bool = False
) -> tuple[Places, worst.Design]:
    """With `shifts`, of the displacements in place of the forces."""
    return cached(
        (job, "design", fingerprint(cases, situation, *where or ()), shifts),
        lambda: _find(job, rules_of(job, cases, situation)[1], where, shifts),
        lambda found: job.weight + len(found[0].on),
        of=job.structure,
    )


def _find(job: Job, rules: worst.Rules, where: Where, shifts: bool) -> tuple[Places, worst.Design]:
    structure, loaded = job.structure, np.array(list(map(identifier, job.cases.labels)))
    is_used = np.any([rule.adverse for rule in rules.rules], 0)
    loads = [
        job.loads((loaded == case) * float(used))
        for case, used in zip(rules.names, is_used, strict=True)
    ]
    places = traffic.places(structure, *where, loads) if where else traffic.supports(structure)
    places = Shifts(places.on, places.x, places.side) if shifts else places
    if rules.prefix:
        structure.need_modulus("situation: second-order theory")
    elif any(len(own.imperfections.on) for own in loads):
        raise RahmenError(
            "situation: sway and bow act only in second-order theory; put II: before it"
        )
    if rules.prefix or job.frame.one_way is not None:
        return places, worst.one_by_one(
            job.frame, lambda own: job.respond(own, bool(rules.prefix)), loads, places, rules
        )
    system = structure.variant(None, bool(structure.system.freedoms.arms))
    return places, worst.superposed(system, loads, places, rules)
