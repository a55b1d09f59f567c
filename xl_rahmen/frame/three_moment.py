"""Three-moment equations (Dreimomentengleichungen) of a continuous beam, Guldan (217) to (232)."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import NOISE, without_noise
from xl_rahmen.errors import RahmenError, name, quoted
from xl_rahmen.frame.equations import Equations
from xl_rahmen.frame.model import PHI, Model, W
from xl_rahmen.frame.system import System
from xl_rahmen.frame.unknowns import refuse_large
from xl_rahmen.member.indices import (
    BENDING,
)
from xl_rahmen.member.loading import Loads


class _Side(NamedTuple):
    """A member's end at a support, and its clockwise moment for a sagging one of 1."""

    end: int
    member: int
    sign: float


def beam_scale(frame: Model) -> float:
    """Return z = EJc of the slenderest span, (221); six times that without haunches, (235)."""
    return float(frame.bars.EI.min()) * (6 if frame.bars.is_plain else 1)


def three_moment(system: System, cases: Mapping[object, Loads], scale: float) -> Equations:
    """Set up the equations for the support moments: sagging positive, left of a couple there.

    The rows are Guldan (217), with b of (218), d of (219) and S of (220); a fixed end gives (222),
    a cantilever (229), and settlement enters through ψ as in (243).
    """
    freedoms, frame = system.freedoms, system.frame
    refuse_large(freedoms)
    spans, left_end = _spans(system)
    names: list[str] = []
    unit: list[list[_Side]] = []  # the end moments that each unknown stands for
    known: list[tuple[int, int, int]] = []  # the ends that take a known moment from their node
    for position in range(len(spans) + 1):
        sides = []
        if position:
            sides.append(_Side(1 - left_end[position - 1], spans[position - 1], -1.0))
        if position < len(spans):
            sides.append(_Side(left_end[position], spans[position], 1.0))
        node = frame.ends[sides[0].end, sides[0].member]
        label = f"M{name(frame.node_ids[node])}"
        if frame.held[node, PHI]:
            names += [label] if len(sides) == 1 else [f"{label} left", f"{label} right"]
            unit += [[side] for side in sides]
        else:
            known.append((sides[-1].end, sides[-1].member, 3 * node + PHI))
            if len(sides) == 2:
                names.append(label)
                unit.append(sides)

    moments = np.zeros((2, len(frame.length), len(unit)))
    for column, ends in enumerate(unit):
        for end, member, sign in ends:
            moments[end, member, column] = sign
    rotations = frame.bars.end_rotations
    gaps = np.zeros((2, len(frame.length), len(cases)))
    for column, loads in enumerate(cases.values()):
        state = system.restrain(loads)
        couples = state.applied - freedoms.nodal_forces(state.known + np.zeros(state.free.shape))
        given = np.zeros((2, len(frame.length), 1))
        for end, member, slot in known:
            given[end, member] = couples[slot]
        settled = freedoms.deformations(state.moved)[BENDING]
        gaps[..., column] = rotations(given)[..., 0] + state.free[BENDING] - settled
    terms = without_noise(np.einsum("emi,emj->ij", moments, gaps), NOISE * np.abs(gaps).max((0, 1)))
    matrix = np.tensordot(moments, rotations(moments), ((0, 1), (0, 1)))
    return Equations(names, scale * matrix, list(cases), scale * terms)


def _spans(system: System) -> tuple[list[int], list[int]]:
    """Return the spans from left to right, and which end of each is the left one."""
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

    if system.freedoms.in_full:
        raise refuse("this is second order" if system.is_stressed else "it has bedding or an Angle")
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
