"""The axial forces that act across the members, and the limit on a structure's size."""

import numpy as np

from xl_rahmen.arrays import Array, horner
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.model import Model
from xl_rahmen.member.simple_beam import SimpleBeams

MOST_MEMBERS = 20_000


def refuse_large(frame: Model) -> None:
    if len(frame.length) > MOST_MEMBERS:
        raise RahmenError(
            f"members: {len(frame.length):,} of them; the limit for second order, buckling and"
            f" modes is {MOST_MEMBERS:,}"
        )


def least(beams: SimpleBeams, mean: Array) -> Array:
    """Return each member's smallest axial force."""
    pieces = beams.pieces
    of_pieces = horner(beams.axial[:, None], np.linspace(0, 1, 9)[:, None] * pieces.extent).min(0)
    return mean + np.minimum.reduceat(of_pieces, pieces.member.searchsorted(np.arange(len(mean))))


def acting(frame: Model, beams: SimpleBeams, mean: Array) -> Array:
    """Return the axial forces: NaN for a slack bar, or a tie that its own weight would push."""
    if not frame.has_one_way_bars:
        return mean
    is_limp = (frame.one_way > 0) & (least(beams, mean) < 0)
    return np.where(is_limp | frame.is_slack, np.nan, mean)
