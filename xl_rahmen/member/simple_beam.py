"""Each member as a simple beam under its own loads: support forces, M°, N° and α°."""

import numpy as np

from xl_rahmen.arrays import Array, sum_by
from xl_rahmen.member.bars import Bars
from xl_rahmen.member.indices import (
    ACROSS,
    ALONG,
    COUPLE,
    LINE_ACROSS,
    LINE_ALONG,
)
from xl_rahmen.member.loading import Loads
from xl_rahmen.member.pieces import divide
from xl_rahmen.member.profile import Weight


class SimpleBeams:
    """The statically determinate part of every member's forces.

    `moment` and `axial` hold a polynomial for each piece, in the distance from its start.
    Loads along a member go to its two ends by the lever rule, so that N° averages zero.
    `across` and `along` are the forces that the member passes to its From and To node.
    """

    def __init__(self, bars: Bars, loads: Loads) -> None:
        self.bars = bars
        self.pieces = pieces = divide(bars.length, loads)
        size, h = len(bars.length), pieces.extent
        self._strains = loads.strains
        self._powers = bars.profiles.moments(pieces.member, pieces.start, h, 5, Weight.BENDING)
        self.moment, self.across = self._bending()
        self.axial, self.along = np.zeros((3, len(h))), np.zeros((2, size))
        self._pushed = bool(
            np.count_nonzero(pieces.line[LINE_ALONG]) or np.count_nonzero(loads.points.value[ALONG])
        )
        if self._pushed:
            self.axial, self.along = self._pushing()

    def _bending(self) -> tuple[Array, Array]:
        """M₀ of Guldan (161), sagging positive, and the support forces 𝔄 of (39)."""
        pieces, h = self.pieces, self.pieces.extent
        load, slope = pieces.line[LINE_ACROSS]
        half, sixth = load / -2, slope / -6
        force, _, couple = pieces.jump
        drop = (2 * half + 3 * sixth * h) * h - force
        shear = pieces.before(drop) - force
        rise = (shear + (half + sixth * h) * h) * h + couple
        left = (pieces.total(rise) + pieces.far_jump[COUPLE]) / -self.bars.length
        right = pieces.far_jump[ACROSS] - pieces.total(drop) - left
        support = pieces.spread(left)
        moment = pieces.before(rise) + couple + support * pieces.start
        return np.array([moment, shear + support, half, sixth]), np.array([left, right])

    def _pushing(self) -> tuple[Array, Array]:
        pieces, h = self.pieces, self.pieces.extent
        load, slope = pieces.line[LINE_ALONG]
        linear, square = -load, slope / -2
        drop = (linear + square * h) * h - pieces.jump[ALONG]
        force = pieces.before(drop) - pieces.jump[ALONG]
        left = pieces.total((force + (linear / 2 + square / 3 * h) * h) * h) / -self.bars.length
        right = pieces.far_jump[ALONG] - pieces.total(drop) - left
        return np.array([force + pieces.spread(left), linear, square]), np.array([left, right])

    def bend(self, moment: Array, places: tuple[Array, Array] | None = None) -> Array:
        """Rows ∫κ dt and ∫κ t dt, for the curvature κ = M / EI + thermal.

        The integrals run over all pieces, or for `places` (piece, s) over 0...s of those.
        """
        pieces, integrals = self.pieces, self.bars.profiles.moments
        piece, s = places or (slice(None), pieces.extent)
        member, start, moment = pieces.member[piece], pieces.start[piece], moment[:, piece]
        powers = integrals(member, start, s, 5, Weight.BENDING) if places else self._powers
        turn = np.array([(moment * powers[:-1]).sum(0), (moment * powers[1:]).sum(0)])
        turn /= self.bars.EI[member]
        if pieces.curvature is not None:
            turn += pieces.curvature[piece] * integrals(member, start, s, 2, Weight.DEPTH)
        return turn

    def end_rotations(self) -> Array:
        """Rows α₁°, α₂° of Guldan (72) as true angles, sagging positive; from Δt, (206)."""
        pieces = self.pieces
        area, lever = self.bend(self.moment)
        far = pieces.total(lever + area * pieces.start) / self.bars.length
        return np.array([pieces.total(area) - far, far])

    def elongation(self) -> Array:
        """Guldan's λ = ω·t·l from temperature, and that from N° where the area is not uniform."""
        bars, pieces = self.bars, self.pieces
        on, _, (start, end), (strain, _) = self._strains
        growth = sum_by(on, strain * (end - start), len(bars.length))
        if self._pushed and not bars.profiles.prismatic:
            areas = bars.profiles.moments(
                pieces.member, pieces.start, pieces.extent, 3, Weight.AREA
            )
            growth = growth + pieces.total((self.axial * areas).sum(0)) / bars.EA
        return growth
