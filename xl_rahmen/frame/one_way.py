"""Which tension-only and compression-only bars are slack under a load."""

from collections.abc import Callable, Iterator

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError, listing, plural
from xl_rahmen.frame.response import Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import AXIAL
from xl_rahmen.member.loading import Loads

_SMALL = 1e-9
"""A force or a gap on the wrong side by less than this share of the largest is 0."""


def settled(
    system_without: Callable[[Array], System], solve: Callable[[System], Response], slack: Array
) -> Response:
    """Switch the bars that are wrong until none is, passing through stable structures only."""
    seen = {slack.tobytes()}
    for _ in range(50 + 4 * len(slack)):
        solution = solve(system := system_without(slack))
        taut, wrong = _state(solution, slack)
        if not len(wrong):
            return solution
        for trial in _trials(slack, wrong):
            if trial.tobytes() not in seen and _is_stable(system_without, trial):
                break
        else:  # the first wrong bar alone, by Murty's rule, which never goes round in circles
            trial = _switched(slack, wrong[:1])
            if not _is_stable(system_without, trial):
                trial[_catching(system, slack, taut, wrong)] = False
        slack = trial
        seen.add(slack.tobytes())
    raise RahmenError("members: the one-way bars do not settle under this load; check their Type")


def _state(solution: Response, slack: Array) -> tuple[Array, Array]:
    """Return how far each bar is stretched in its own sense, and which are in the wrong state."""
    frame, freedoms = solution.frame, solution.system.freedoms
    free = solution.restrained.free[AXIAL]
    taut = frame.one_way * (freedoms.deformations(solution.moved)[AXIAL] - free)
    moved = max(np.abs(solution.ends[[0, 1, 3, 4]]).max(), np.abs(free).max())
    pushed = frame.one_way * solution.forces[AXIAL] < -_SMALL * solution.force_scale
    return taut, np.where(slack, taut > _SMALL * moved, pushed).nonzero()[0]


def _switched(slack: Array, bars: Array) -> Array:
    trial = slack.copy()
    trial[bars] ^= True
    return trial


def _trials(slack: Array, wrong: Array) -> Iterator[Array]:
    """Choose bars to switch: all, then every second, and so on, as one crossed brace must stay."""
    while len(wrong) > 1:
        yield _switched(slack, wrong)
        wrong = wrong[::2]


def _is_stable(system_without: Callable[[Array], System], slack: Array) -> bool:
    try:
        system_without(slack)
    except RahmenError:
        return False
    return True


def _catching(system: System, slack: Array, taut: Array, wrong: Array) -> int:
    """Return the slack bar that first grows taut when the first wrong one gives way."""
    frame, bar = system.frame, wrong[0]
    gap = np.zeros((3, len(slack)))
    gap[AXIAL, bar] = -frame.one_way[bar]
    mode = Response(system, Loads(), gap).moved
    closing = frame.one_way * system.freedoms.deformations(mode)[AXIAL]
    catching = (slack & (closing > 1e-6)).nonzero()[0]
    if not len(catching):
        bars = [int(bar), *slack.nonzero()[0].tolist()]
        raise RahmenError(
            f"mechanism: under this load {plural('member', bars)}"
            f" {listing(frame.member_ids[index] for index in bars)} would go slack,"
            " and the rest can move without straining a member;"
            " add a brace for this direction"
        )
    return int(catching[(-taut[catching] / closing[catching]).argmin()])
