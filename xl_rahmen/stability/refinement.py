"""Cuts the members into pieces until the highest mode that is asked for is resolved."""

from collections.abc import Callable

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.errors import RahmenError
from xl_rahmen.member.simple_beam import SimpleBeams
from xl_rahmen.member.transfer import split
from xl_rahmen.stability.eigen import Modes
from xl_rahmen.stability.shapes import REACH

_MOST_ROUNDS = 10


def refined(
    beams: SimpleBeams,
    wanted: int,
    solve: Callable[[SimpleBeams], Modes],
    rate: Callable[[float], Array],
    active: Array,
    taut: Array,
) -> Modes:
    """Refine until exact. Ritz's values are never too low, so a coarse round tells how far.

    `rate` gives each piece's wave number for an eigenvalue. The `active` pieces have modes of
    their own. In the `taut` ones the shape does not wave, but dies away from both ends.
    """
    h = beams.pieces.extent
    parts = np.maximum(np.ceil(rate(0.0) * h / REACH), 1)
    for _ in range(_MOST_ROUNDS):
        modes = solve(_cut(beams, parts, taut))
        if len(modes.values) < wanted and active.any():
            parts = parts * (1 + active)
            continue
        needed = np.ceil(rate(float(modes.values.max(initial=0))) * h / REACH)
        if (needed <= parts).all():
            return modes
        parts = np.maximum(parts, np.where(taut, needed, np.minimum(needed, 4 * parts)))
    raise RahmenError("modes: they do not converge as the members are cut finer; ask for fewer")


def _cut(beams: SimpleBeams, parts: Array, taut: Array) -> SimpleBeams:
    if not (parts > 1).any():
        return beams
    pieces, is_graded = beams.pieces, taut & (parts > 6)
    member, x = split(beams, np.arange(len(parts)), np.where(is_graded, 1, parts))
    for piece in is_graded.nonzero()[0].tolist():
        shares = 2.0 ** np.arange(np.log2(parts[piece] / 2)) / parts[piece]
        cuts = pieces.start[piece] + pieces.extent[piece] * np.append(shares, 1 - shares)
        member, x = np.append(member, [pieces.member[piece]] * len(cuts)), np.append(x, cuts)
    return SimpleBeams(beams.bars, beams.loads, (member, x))
