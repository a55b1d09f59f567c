"""Section values of a structure in which some members follow elastic lines."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.indices import AXIAL, DEFLECTION, FROM, TO, M, N, Q
from xl_rahmen.member.lines import Lines
from xl_rahmen.member.points import chebyshev
from xl_rahmen.member.sections import Sections
from xl_rahmen.member.simple_beam import SimpleBeams
from xl_rahmen.member.transfer import initial_slopes

_W, _THETA, _M, _V, _Q, _SLOPE, _RISE = range(7)


class LineSections(Sections):
    def __init__(
        self,
        beams: SimpleBeams,
        forces: Array,
        sideways: Array,
        lines: Lines | None,
        deformation: Array,
        is_stressed: bool,
    ) -> None:
        """Keep `deformation` as `Lines.values` takes it. `is_stressed` means second order."""
        super().__init__(beams, forces, sideways)
        self._mean = forces[AXIAL] * is_stressed
        self._varies = np.zeros(len(self.length), dtype=bool)
        self._local = np.full(len(self.pieces.member), -1)
        if lines is None:
            return
        from numpy.polynomial.chebyshev import chebder

        if lines.mean is not None:
            self._varies[lines.members] = ~np.isnan(lines.mean[lines.members])
        self._local[lines.piece] = np.arange(len(lines.piece))
        values, shear = lines.values(deformation[:, lines.members]), lines.transfer.properties.shear
        slope = values[_THETA] + (0.0 if shear is None else shear * values[_Q])
        series = lines.transfer.points.to_series @ np.concatenate((values, slope[None]))
        rise = chebder(series[_Q], scl=2) / self.pieces.extent[lines.piece]
        self._series = np.concatenate((series, np.vstack((rise, 0 * rise[0]))[None]))

    @property
    def is_cubic(self) -> bool:
        return False

    def _mended(self, results: Array, rows: dict[int, int], piece: Array, s: Array) -> Array:
        """Put in what the lines say; `rows` maps each row of `found` to its series."""
        solved = (self._local[piece] >= 0).nonzero()[0]
        if len(solved):
            terms = chebyshev(s[solved] / self.pieces.extent[piece[solved]], self._series.shape[1])
            for row, field in rows.items():
                series = self._series[field].take(self._local[piece[solved]], 1)
                results[row, solved] = np.einsum("kp,kp->p", series, terms)
        return results

    def _of_others(self, values: Callable[..., Any], count: int, piece: Array, s: Array) -> Array:
        results, plain = np.zeros((count, len(piece))), (self._local[piece] < 0).nonzero()[0]
        if len(plain):
            results[:, plain] = values(piece[plain], s[plain])
        return results

    def forces(self, piece: Array, s: Array) -> Array:
        return self._mended(super().forces(piece, s), {M: _M, Q: _Q}, piece, s)

    def end_forces(self) -> tuple[Array, Array]:
        return self.forces(*self.end(FROM)), self.forces(*self.end(TO))

    def shape(self, piece: Array, s: Array) -> tuple[Array, Array]:
        plain = self._of_others(super().shape, 2, piece, s)
        rotation, deflection = self._mended(plain, {0: _THETA, 1: _W}, piece, s)
        return rotation, deflection

    def slopes(self, kind: int, piece: Array, s: Array) -> Array:
        slopes = super().slopes
        if kind == N:
            return slopes(kind, piece, s)
        plain = self._of_others(lambda *place: slopes(kind, *place), 1, piece, s)
        return self._mended(plain, {0: {M: _Q, Q: _RISE, DEFLECTION: _SLOPE}[kind]}, piece, s)[0]

    def leaning(self, piece: Array, s: Array) -> Array:
        member, beams = self.pieces.member[piece], self.beams
        initial = initial_slopes(beams.bars, beams.loads, member, self.pieces.start[piece] + s)
        straight = self._mean[member] * np.isinf(beams.bars.EI[member])
        axial = np.where(self._varies[member], super().forces(piece, s)[N], straight)
        return axial * (self.slopes(DEFLECTION, piece, s) + initial)
