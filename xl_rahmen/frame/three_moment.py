"""Three-moment equations (Dreimomentengleichungen) of a continuous beam, Guldan (217) to (232)."""

from collections.abc import Mapping

import numpy as np

from xl_rahmen.arrays import Array, without_noise
from xl_rahmen.errors import RahmenError, name, quoted
from xl_rahmen.frame.equations import NOISE, Equations
from xl_rahmen.frame.model import PHI, Model, W
from xl_rahmen.frame.system import System
from xl_rahmen.frame.unknowns import refuse_large
from xl_rahmen.member.loading import Loads


def beam_scale(frame: Model) -> float:
    """z = EJc of the slenderest span, (221); six times that without haunches, as in (235)."""
    return float(frame.bars.EI.min()) * (6 if frame.bars.profiles.prismatic else 1)


def three_moment(system: System, cases: Mapping[object, Loads], scale: float) -> Equations:
    """The unknowns are the support moments, sagging positive; left of a couple on the support."""
    freedoms, frame = system.freedoms, system.frame
    refuse_large(freedoms)
    spans, left_end = _spans(system)
    names: list[str] = []
    unit: list[list[tuple[int, int, float]]] = []  # the end moments that each unknown stands for
    known: list[tuple[int, int, int]] = []  # the ends that take a known moment from their node
    for position in range(len(spans) + 1):
        sides = []
        if position:
            sides.append((1 - left_end[position - 1], spans[position - 1], -1.0))
        if position < len(spans):
            sides.append((left_end[position], spans[position], 1.0))
        node = frame.ends[sides[0][:2]]
        label = f"M{name(frame.node_ids[node])}"
        if frame.held[node, PHI]:
            names += [label] if len(sides) == 1 else [f"{label} left", f"{label} right"]
            unit += [[side] for side in sides]
        else:
            known.append((*sides[-1][:2], 3 * node + PHI))
            if len(sides) == 2:
                names.append(label)
                unit.append(sides)

    moments = np.zeros((2, len(frame.length), len(unit)))
    for column, ends in enumerate(unit):
        for end, member, sign in ends:
            moments[end, member, column] = sign
    alpha1, alpha2, beta = frame.bars.flexibility[..., None]

    def rotations(m: Array) -> Array:
        return np.array([alpha1 * m[0] - beta * m[1], alpha2 * m[1] - beta * m[0]])

    gaps = np.zeros((2, len(frame.length), len(cases)))
    for column, loads in enumerate(cases.values()):
        state = system.restrain(loads)
        couples = state.applied - freedoms.nodal_forces(state.known + np.zeros(state.free.shape))
        given = np.zeros((2, len(frame.length), 1))
        for end, member, slot in known:
            given[end, member] = couples[slot]
        settled = freedoms.deformations(state.moved)[:2]
        gaps[..., column] = rotations(given)[..., 0] + state.free[:2] - settled
    terms = without_noise(np.einsum("emi,emj->ij", moments, gaps), NOISE * np.abs(gaps).max((0, 1)))
    matrix = np.tensordot(moments, rotations(moments), ((0, 1), (0, 1)))
    return Equations(names, scale * matrix, list(cases), scale * terms)


def _spans(system: System) -> tuple[list[int], list[int]]:
    """The spans from left to right, and which end of each is the left one."""
    frame = system.frame
    spans = (~system.freedoms.in_arm).nonzero()[0]
    spans = spans[np.argsort(frame.x[frame.ends[:, spans]].min(0), kind="stable")]
    left_end = (frame.cos[spans] < 0).astype(int)
    left, right = frame.ends[left_end, spans], frame.ends[1 - left_end, spans]
    nodes = np.concatenate((left, right[-1:]))

    def refuse(cause: str) -> RahmenError:
        return RahmenError(
            f"three-moment equations need a continuous beam on rigid supports, but {cause};"
            " use RAHMEN_EQUATIONS"
        )

    if not len(spans):
        raise refuse("this is a cantilever")
    broken = (frame.sin[spans] != 0) | np.append(False, left[1:] != right[:-1])
    if broken.any():
        raise refuse(
            f"member {quoted(frame.member_ids[spans[broken.argmax()]])} is not in one level "
            "line with the others"
        )
    if (hinged := frame.hinged[:, spans].any(0)).any():
        raise refuse(f"member {quoted(frame.member_ids[spans[hinged.argmax()]])} has a hinge")
    for wrong, cause in (
        (frame.springs[nodes, W:].any(1), "is on a spring"),
        (~frame.held[nodes, W], "has no support"),
    ):
        if wrong.any():
            raise refuse(f"node {quoted(frame.node_ids[nodes[wrong.argmax()]])} {cause}")
    return spans.tolist(), left_end.tolist()
