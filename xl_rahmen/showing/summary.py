"""The governing values of a whole structure."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.member.indices import DEFLECTION
from xl_rahmen.reading import stability, traffic
from xl_rahmen.reading.design import designed, fine, rules_of
from xl_rahmen.reading.job import Job
from xl_rahmen.showing.units import ResultUnits
from xl_rahmen.traffic.design import whole

CRITICAL = "Critical factor"
_ORDER = {
    "max M": 1,
    "min M": -1,
    "Q": 0,
    "max N": 1,
    "min N": -1,
    "max RV": 1,
    "min RV": -1,
    "RH": 0,
    "RM": 0,
    "deflection": 0,
    "u": 0,
    CRITICAL: -1,
}
"""Whether the largest governs, the smallest, or the largest in size."""
_MOST_BUCKLING = 1500
"""Members times combinations, for a result that is to follow each edit."""
_SERVICE = ("characteristic", "frequent", "quasi-permanent")


class Governing(NamedTuple):
    quantity: str
    value: float | None
    cause: str
    """The combination; without a value, why there is none."""
    member: Cell = ""
    x: Cell = ""
    node: Cell = ""


def _rank(quantity: str, values: Array) -> Array:
    """Rounded, so that the first of equal values wins on every processor."""
    ranks = values * _ORDER[quantity] if _ORDER[quantity] else np.abs(values)
    return (ranks / (np.abs(values).max() or 1)).round(10)


def _titles(force: str) -> Iterator[str]:
    return (own for own in _ORDER if own.split()[-1] == force)


def of_case(job: Job, load_case: Cell) -> list[Governing]:
    """Exact extremes."""
    solution, frame, found = job.solution(load_case), job.frame, []
    cause = name(job.cases.labels[0] if load_case is None else load_case)
    for kind, force in enumerate(("M", "Q", "N", "deflection")):
        values, places = solution.extremes[kind, ::2], solution.extremes[kind, 1::2]
        if kind == DEFLECTION:
            values = values * np.sign(frame.cos) * ~frame.upright
        else:
            values = np.where(np.abs(values) <= solution.floors[kind], 0.0, values)
        for title in _titles(force):
            member, side = divmod(int(_rank(title, values.T.ravel()).argmax()), 2)
            value, x = float(values[side, member]), float(places[side, member])
            found.append(Governing(title, value, cause, frame.member_ids[member], x))
    held, used = traffic.supports(job.structure).on, np.unique(frame.ends)
    for force, nodes, values in (
        *zip(("RH", "RV", "RM"), [held] * 3, solution.reactions[held].T, strict=True),
        ("u", used, solution.displacements[used, 0]),
    ):
        for title in _titles(force) if len(nodes) else ():
            best = int(_rank(title, values).argmax())
            found.append(
                Governing(title, float(values[best]), cause, node=frame.node_ids[nodes[best]])
            )
    return found + _critical(job, [cause]) if _may_buckle(job, found) else found


def _may_buckle(job: Job, found: list[Governing]) -> bool:
    is_pushed = any(own.quantity == "min N" and (own.value or 0) < 0 for own in found)
    return is_pushed and job.structure.has_real_modulus


def _critical(job: Job, texts: Iterable[str]) -> list[Governing]:
    try:
        factors = {text: stability.buckling(job, text, 1).modes.lowest for text in texts}
    except RahmenError as error:
        return [Governing(CRITICAL, None, str(error).rpartition(": ")[2])]
    return [Governing(CRITICAL, own, text) for text, own in factors.items() if own < np.inf]


def _limits(job: Job, cases: Cell, situation: Cell, forces: tuple[str, ...]) -> Iterator[Governing]:
    where, frame = None if "RV" in forces else (None, fine(job)), job.frame
    places, found = designed(job, cases, situation, where, "u" in forces)
    for index, force in enumerate(forces if len(places.on) else ()):
        values = found.forces[index, :, index].ravel()
        for title in _titles(force):
            best = int(_rank(title, values).argmax())
            on, x = int(places.on[best % len(places.on)]), places.x
            own = Governing(title, float(values[best]), found.cause(index * len(values) + best))
            if x is None:
                yield own._replace(node=frame.node_ids[on])
            elif force == "u":
                yield own._replace(
                    node=frame.node_ids[
                        frame.ends[int(2 * x[best % len(x)] > frame.length[on]), on]
                    ]
                )
            else:
                yield own._replace(member=frame.member_ids[on], x=float(x[best % len(x)]))


def of_design(
    job: Job, cases: Cell, situation: Cell, most_buckling: int = _MOST_BUCKLING
) -> list[Governing]:
    """Beside an ultimate situation, the displacements are the characteristic ones."""
    found = [
        *_limits(job, cases, situation, ("M", "Q", "N")),
        *_limits(job, cases, situation, ("RH", "RV", "RM")),
    ]
    asked, rules = rules_of(job, cases, situation)
    service = situation if asked in _SERVICE else rules.prefix + _SERVICE[0]
    found += _limits(job, cases, service, ("deflection", "u"))
    if not _may_buckle(job, found):
        return found
    with suppress(RahmenError):  # more than can be listed
        acting = whole(rules, "")
        if len(acting) * len(job.frame.length) <= most_buckling:
            return found + _critical(job, (rules.text(own) for own in acting if any(own)))
    return [*found, Governing(CRITICAL, None, "too many combinations to try here")]


def of_envelope(grid: Grid, cause: str) -> Iterator[Governing]:
    """From a table of limits at sections or at supports."""
    header = grid[0]
    for title in _ORDER:
        sources = [own for own in header if own in (title, f"max {title}", f"min {title}")]
        for source in sources:
            values = np.array([row[header.index(source)] for row in grid[1:]], float)
            row = dict(zip(header, grid[1 + int(_rank(title, values).argmax())], strict=True))
            details = (row.get(f"{own} {source}") for own in ("Combination", "Pattern"))
            text = cause + "".join(f" ({own})" for own in details if own)
            yield Governing(
                title, row[source], text, *(row.get(own, "") for own in ("Member", "x", "Node"))
            )


def summary_rows(found: Iterable[Governing], units: ResultUnits, with_units: bool = True) -> Grid:
    """The worst of each quantity, unless it is 0."""
    listed = list(found)
    grid: Grid = [["Quantity", "Value", "Unit", "Member", "x", "Node", "Combination"]]
    for title in _ORDER:
        own = [one for one in listed if one.quantity == title]
        if unknown := next((one for one in own if one.value is None), None):
            grid.append([title, "–", "", "", "", "", unknown.cause])
        elif own:
            best = own[int(_rank(title, np.array([one.value for one in own])).argmax())]
            factor, unit = units.unit(title) if with_units else (1.0, "")
            value, sign = (best.value or 0.0) * factor, _ORDER[title]
            if value * sign > 0 or (value and title not in ("max M", "min M", "max N", "min N")):
                grid.append([title, value, unit, best.member, best.x, best.node, best.cause])
    return grid
