"""Members on a bed or under axial force: their stiffness, load terms and elastic lines.

The unknown is the departure from the chord, so that a weak bed or a small force costs no digits.
"""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.indices import ACROSS, COUPLE, FROM, TO
from xl_rahmen.member.simple_beam import SimpleBeams
from xl_rahmen.member.transfer import FORCE, LOAD, MOMENT, THETA, W, transfer

_NEAR, _FAR, _CHORD, _SHIFT, _LOADS = range(5)
"""The causes that are solved for: τ₁, τ₂, the chord's turn, its shift, and the loads."""
_MARCHED = 4.0
"""Over a longer reach, a solution that is carried from end to end would outgrow its digits."""
_BELOW, _ABOVE = 5, 2


class Lines:
    def __init__(self, beams: SimpleBeams, chosen: Array, mean: Array | None = None) -> None:
        """Solve the `chosen` members; `mean` holds axial forces for second-order theory."""
        bars, pieces = beams.bars, beams.pieces
        self.beams, self.mean, self.members = beams, mean, chosen.nonzero()[0]
        self.piece = piece = chosen[pieces.member].nonzero()[0]
        self._owner = owner = (chosen.cumsum() - 1)[pieces.member[piece]]
        self._first = owner.searchsorted(np.arange(len(self.members) + 1))
        self._start, self._h = pieces.start[piece], pieces.extent[piece]
        self._joints = np.zeros((2, len(chosen))) if bars.joints is None else bars.joints
        self._joints = self._joints[:, self.members]
        self.transfer = transfer(beams, piece, mean)
        self._jumps, far_jumps = self._jumps_in_state()
        self._steps, self._drift = self._maps(far_jumps)

        # [state, cause, …]: before each piece and its jump, and beyond each member's far end
        self._before = np.zeros((4, 5, len(piece)))
        self._beyond = np.zeros((4, 5, len(self.members)))
        reach = np.bincount(owner, self.transfer.reach)
        if len(short := (reach <= _MARCHED).nonzero()[0]):
            self._march(short)
        if len(short) < len(reach):
            self._solve_together((reach > _MARCHED).nonzero()[0], reach)

        near, far, length = self._before[:, :, self._first[:-1]], self._beyond, bars.length[chosen]
        turning = near[MOMENT] - far[MOMENT] + far[FORCE] * length
        forces = np.array([near[MOMENT], -far[MOMENT], turning, far[FORCE] - near[FORCE]])
        self.matrix = forces[:, :_LOADS]
        """[force, deformation, member], in the order of `ACROSS_ROWS`."""
        for row in range(_LOADS):
            self.matrix[row + 1 :, row] = self.matrix[row, row + 1 :]
        self.known = forces[:, _LOADS]
        """The forces under the loads, beyond those of the simple beam."""
        self.known[_CHORD] += beams.across[TO, chosen] * length
        self.known[_SHIFT] += beams.across[:, chosen].sum(0)

    def _jumps_in_state(self) -> tuple[Array, Array]:
        pieces = self.beams.pieces
        forces = np.hstack((pieces.jump, pieces.far_jump))
        kink = np.zeros((2, forces.shape[1])) if pieces.kink is None else pieces.kink
        jumps = np.array([*kink, forces[COUPLE], -forces[ACROSS]])
        return jumps[:, self.piece], jumps[:, len(pieces.member) + self.members]

    def _maps(self, far_jumps: Array) -> tuple[Array, Array]:
        """Return each piece's end state: [state, state before, piece], [state, cause, piece]."""
        ends = self.transfer.fields[:LOAD, -1]
        steps, drift = ends[:, :LOAD].copy(), np.zeros((4, 5, len(self._h)))
        drift[:, _CHORD] = ends[:, THETA] + ends[:, W] * self._start
        drift[:, _SHIFT] = ends[:, W]
        steps[W, W] += 1.0
        steps[W, THETA] += self._h
        steps[THETA, THETA] += 1.0
        drift[:, _LOADS] = ends[:, LOAD] + np.einsum("ijp,jp->ip", steps, self._jumps)
        drift[:, _LOADS, self._first[1:] - 1] += far_jumps
        return steps, drift

    def _march(self, members: Array) -> None:
        """Carry a unit M and V from the From end along with the causes, then meet the far end."""
        first, counts = self._first[members], np.diff(self._first)[members]
        state = np.zeros((4, 7, len(members)))
        state[THETA, _NEAR] = state[MOMENT, 5] = state[FORCE, 6] = 1.0
        state[THETA, 5] = -self._joints[FROM, members]
        passed = []
        for rank in range(counts.max()):
            going = (counts > rank).nonzero()[0]
            piece, before = first[going] + rank, state.take(going, 2)
            passed.append((going, piece, before))
            after = np.einsum("ijp,jkp->ikp", self._steps.take(piece, 2), before)
            after[:, :5] += self._drift.take(piece, 2)
            state[:, :, going] = after
        gap, turn = state[W], state[THETA] - self._joints[TO, members] * state[MOMENT]
        turn[_FAR] = -1.0
        determinant = gap[5] * turn[6] - gap[6] * turn[5]
        moment = (gap[6] * turn[:5] - turn[6] * gap[:5]) / determinant
        force = (turn[5] * gap[:5] - gap[5] * turn[:5]) / determinant
        for going, piece, step in passed:
            self._before[:, :, piece] = (
                step[:, :5] + step[:, 5:6] * moment[:, going] + step[:, 6:] * force[:, going]
            )
        self._beyond[:, :, members] = state[:, :5] + state[:, 5:6] * moment + state[:, 6:] * force

    def _solve_together(self, members: Array, reach: Array) -> None:
        """Solve all states of the long members as one banded system, in units that make it even."""
        from scipy.linalg import solve_banded

        bars, order = self.beams.bars, np.full(len(reach), -1)
        order[members] = np.arange(len(members))
        piece = (order[self._owner] >= 0).nonzero()[0]
        owner, line_members = order[self._owner[piece]], self.members[members]
        wave = bars.length[line_members] / reach[members]
        units = np.array(
            [wave, 1 + 0 * wave, bars.EI[line_members] / wave, bars.EI[line_members] / wave**2]
        )
        at = 4 * (np.arange(len(piece)) + owner)
        first = at[owner.searchsorted(np.arange(len(members)))]
        last = np.append(first[1:], 4 * (len(piece) + len(members))) - 4
        band = np.zeros((_BELOW + _ABOVE + 1, last[-1] + 4))
        right = np.zeros((band.shape[1], 5))

        def enter(row: Array, column: Array, value: Array | float) -> None:
            band[_ABOVE + row - column, column] = value

        near, far = self._joints[:, members] * units[MOMENT]
        for row, column, spring, cause in (
            (first, first, near, _NEAR),
            (last + 2, last, -far, _FAR),
        ):
            enter(row, column + W, 1.0)
            enter(row + 1, column + THETA, 1.0)
            enter(row + 1, column + MOMENT, spring)
            right[row + 1, cause] = 1.0
        for i in range(4):
            enter(at + 2 + i, at + 4 + i, 1.0)
            right[at + 2 + i] = (self._drift[i][:, piece] / units[i, owner]).T
            for j in range(4):
                enter(
                    at + 2 + i,
                    at + j,
                    -self._steps[i, j, piece] * units[j, owner] / units[i, owner],
                )
        unknowns = solve_banded((_BELOW, _ABOVE), band, right, check_finite=False)
        for i in range(4):
            self._before[i][:, piece] = unknowns[at + i].T * units[i, owner]
            self._beyond[i][:, members] = unknowns[last + i].T * units[i]

    def values(self, deformation: Array) -> Array:
        """Return [(w, θ, M, V, Q), point, piece], for the members' τ₁, τ₂, turn and shift."""
        causes = np.vstack((deformation, np.ones(len(self.members))))[:, self._owner]
        state = np.einsum("icp,cp->ip", self._before, causes) + self._jumps
        state[W] += causes[_SHIFT] + causes[_CHORD] * self._start
        state[THETA] += causes[_CHORD]
        fields = np.einsum("fxcp,cp->fxp", self.transfer.fields, np.vstack((state, causes[_LOADS])))
        fields[W] += state[W] + state[THETA] * self._h * self.transfer.points.places[:, None]
        fields[THETA] += state[THETA]
        return fields
