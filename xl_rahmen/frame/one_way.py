"""Which one-way bars are slack under a load, and which supports have lifted off.

Both are switches, and are counted as in `Model.is_off`: the members first, then the nodes.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError, listing, plural
from xl_rahmen.frame.model import Model, W
from xl_rahmen.frame.response import AS_REACTION, Response
from xl_rahmen.frame.system import System
from xl_rahmen.member.indices import AXIAL
from xl_rahmen.member.loading import Loads, Rows

SMALL = 1e-9
"""A force or a gap of less than this share of the largest is 0."""


def settled(
    system_without: Callable[[Array], System], solve: Callable[[Array], Response], is_off: Array
) -> Response:
    """Switch what is wrong until nothing is, passing through stable structures only."""
    solution, seen = solve(is_off), {is_off.tobytes()}
    for _ in range(50 + 4 * np.count_nonzero(senses(solution.frame))):
        closed, wrong = _state(solution)
        if not len(wrong):
            return solution
        for trial in _trials(is_off, wrong):
            if trial.tobytes() not in seen:
                with suppress(RahmenError):
                    solution = solve(trial)
                    break
        else:  # the first wrong one alone, by Murty's rule, which never goes round in circles
            solution = _after_switching(system_without, solve, is_off, closed, wrong[0])
        is_off = solution.frame.is_off
        seen.add(is_off.tobytes())
    raise RahmenError(
        "members: the one-way bars and supports do not settle under this load;"
        " check Type and Lift-off"
    )


def senses(frame: Model) -> Array:
    """Return 1 for each tie and each support that may lift off, -1 for each strut, else 0."""
    may_lift = np.zeros(len(frame.x)) if frame.may_lift is None else frame.may_lift
    return np.concatenate((frame.one_way, may_lift))


def carried(solution: Response) -> Array:
    """Return the force of each switch in its own sense, as a share of the forces at work."""
    frame = solution.frame
    onto_ground = frame.turned((solution.reactions * AS_REACTION).ravel())[W::3]
    forces = np.concatenate((solution.forces[AXIAL], onto_ground))
    return senses(frame) * forces / (solution.force_scale or 1.0)


def closing(solution: Response) -> Array:
    """Return how far each switch is stretched or pressed in its own sense; a gap is negative."""
    frame, state = solution.frame, solution.restrained
    stretched = solution.system.freedoms.deformations(solution.moved)[AXIAL] - state.free[AXIAL]
    sunk = (solution.moved - state.ground)[W : 3 * len(frame.x) : 3]
    return senses(frame) * np.concatenate((stretched, sunk))


def named(frame: Model, switches: Array) -> tuple[str, str]:
    """Name the bars, and the supports, among some switches; either text may be empty."""
    count = len(frame.length)
    bars = [frame.member_ids[index] for index in switches.tolist() if index < count]
    nodes = [frame.node_ids[index - count] for index in switches.tolist() if index >= count]
    return (
        f"{plural('member', bars)} {listing(bars)}" if bars else "",
        f"{plural('node', nodes)} {listing(nodes)}" if nodes else "",
    )


def _state(solution: Response) -> tuple[Array, Array]:
    """Return how far each switch is closed, and which are in the wrong state."""
    closed, free = closing(solution), solution.restrained.free[AXIAL]
    moved = max(np.abs(solution.ends[[0, 1, 3, 4]]).max(), np.abs(free).max())
    is_wrong = np.where(solution.frame.is_off, closed > SMALL * moved, carried(solution) < -SMALL)
    return closed, is_wrong.nonzero()[0]


def _switched(is_off: Array, switches: Array) -> Array:
    trial = is_off.copy()
    trial[switches] ^= True
    return trial


def _trials(is_off: Array, wrong: Array) -> Iterator[Array]:
    """Choose what to switch: all, then every second, and so on, as one crossed brace must stay."""
    while len(wrong) > 1:
        yield _switched(is_off, wrong)
        wrong = wrong[::2]


def is_stable(system_without: Callable[[Array], System], is_off: Array) -> bool:
    """Say whether the structure is no mechanism without these bars and supports."""
    try:
        system_without(is_off)
    except RahmenError:
        return False
    return True


def _after_switching(
    system_without: Callable[[Array], System],
    solve: Callable[[Array], Response],
    is_off: Array,
    closed: Array,
    switch: int,
) -> Response:
    """Switch one. If the structure then gives way, the gap that closes first catches it."""
    trial = _switched(is_off, np.array([switch]))
    try:
        return solve(trial)
    except RahmenError:
        if is_off[switch]:
            raise
        system = system_without(is_off)
        rate = closing(_giving_way(system, switch))
        catching = (is_off & (rate > 1e-6)).nonzero()[0]
        if not len(catching) and is_stable(system_without, trial):
            raise
    if not len(catching):
        raise _mechanism(system.frame, np.append(switch, is_off.nonzero()[0]))
    trial[catching[(-closed[catching] / rate[catching]).argmin()]] = False
    return solve(trial)


def _giving_way(system: System, switch: int) -> Response:
    """Return the movement in which a bar or a support opens by a unit."""
    frame, count = system.frame, len(system.frame.length)
    gap, loads = np.zeros((3, count)), Loads()
    if switch < count:
        gap[AXIAL, switch] = -frame.one_way[switch]
    else:
        node, rise = switch - count, np.zeros(3 * len(frame.x))
        rise[3 * node + W] = -1.0
        in_global_axes = frame.turned(rise, -1).reshape(-1, 3)[node].tolist()
        loads = Loads(settlements=Rows.single(node, [], in_global_axes))
    return Response(system, loads, gap)


def _mechanism(frame: Model, switches: Array) -> RahmenError:
    bars, nodes = named(frame, switches)
    fates = [f"{bars} would go slack"] if bars else []
    if nodes:
        fates.append(f"{nodes} would lift off")
    remedy = "add weight, or hold it down" if nodes else "add a brace for this direction"
    return RahmenError(
        f"mechanism: under this load {' and '.join(fates)},"
        f" and the rest can move without straining a member; {remedy}"
    )
