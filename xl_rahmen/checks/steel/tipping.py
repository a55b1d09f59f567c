"""The resistance of a steel member to lateral-torsional buckling (6.3.2)."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.checks.diagrams import Diagrams
from xl_rahmen.checks.names import OF_SECTION
from xl_rahmen.checks.spans import Grid
from xl_rahmen.checks.steel import buckling
from xl_rahmen.checks.steel.critical_moment import INTERVALS, SHARES, Stiffness, tipping_factors
from xl_rahmen.checks.steel.steelwork import Steelwork
from xl_rahmen.checks.stretches import Stretches
from xl_rahmen.standards import steel_values
from xl_rahmen.standards.steel_shapes import Form
from xl_rahmen.standards.terms import Term, Unit, either

_SIDES = np.where(SHARES < 1, 100.0, -100.0)
_STOCKY = 0.4


class Lateral(NamedTuple):
    """The least Iz, It and Iw among the other sections of a run."""

    Iz: float
    It: float
    Iw: float


def _weakest(symbol: str, of_others: float, of_section: float, unit: Unit) -> Term:
    source = "the least of the run" if of_others < of_section else OF_SECTION
    return Term(symbol, min(of_others, of_section), unit, source)


class Tipped(NamedTuple):
    """The moments of some stretches as [row, stretch], and which of them can tip."""

    can_tip: Array
    moment: Term
    """At the section that governs."""
    largest: Array


class Tipping:
    def __init__(self, work: Steelwork, grid: Grid, lateral: Lateral) -> None:
        self.work, self._typed = work, grid.spans[0].make.detailing
        self._code = work.code
        if grid.gain is not None:
            self._code = work.code._replace(ltb_method=steel_values.GENERAL, uses_f=False)
        self._free_end = np.array(
            [span.run.is_free[1] - span.run.is_free[0] for span in grid.spans]
        )
        self._Iz = _weakest("Iz", lateral.Iz, work.steel.lateral_inertia, Unit.CM4)
        self._It = _weakest("It", lateral.It, work.values.It, Unit.CM4)
        self._Iw = _weakest("Iw", lateral.Iw, work.values.Iw, Unit.CM6)
        modulus = work.E.value
        self._stiffness = Stiffness(
            modulus * self._Iz.value, work.G.value * self._It.value, modulus * self._Iw.value
        )

    def _sampled(
        self, diagrams: Diagrams, entries: Stretches, wanted: Array
    ) -> tuple[Array, Array]:
        """Return M and each load times its height, on the wanted stretches, as [stretch, sample].

        The loads are those of a stretch that is 1 long. Where one flange alone can tip, only the
        moments that compress it count, and the loads among them.
        """
        grid, rows = diagrams.grid, diagrams.rows(wanted.nonzero()[0])
        s = entries.start[wanted][:, None] + entries.extent[wanted][:, None] * SHARES
        moments, smooth = rows.moments(s, _SIDES)
        loads = -np.diff(np.diff(smooth) * INTERVALS, prepend=0, append=0)
        loads *= np.abs(loads) > 1e-7 * np.abs(moments).max(1)[:, None]
        height = self._typed.load_height
        lifts = (
            (np.abs(loads) if height is None else height.value * loads) * self.work.steel.depth / 2
        )
        if grid.gain is not None:
            gain = rows.at(*grid.locate(rows.span[:, None], s, _SIDES)).gain
            assert gain is not None
            lifts = np.where(lifts > 0, lifts * (1 + gain), lifts)
        signed = entries.flange[wanted][:, None] * moments
        counts = signed >= -1e-9 * np.abs(moments).max(1)[:, None]
        # Where those moments end, their shear force acts as a load on the flange that is held.
        change = np.diff(signed)
        share = np.clip(-signed[:, :-1] / np.where(change == 0, np.inf, change), 0, 1)
        ending = np.abs(np.diff(smooth)) * INTERVALS * np.diff(counts) * self.work.steel.depth / 2
        lifts = lifts * counts
        lifts[:, :-1] += ending * (1 - share)
        lifts[:, 1:] += ending * share
        return moments * counts, lifts

    def _factors(
        self, diagrams: Diagrams, entries: Stretches, wanted: Array
    ) -> tuple[Array, Array, Array]:
        """Return λ for loads in the shear centre and where they are, and whether they harm."""
        centred, actual, harms = np.ones((3, *wanted.shape))
        if not wanted.any():
            return centred, actual, harms
        moments, lifts = self._sampled(diagrams, entries, wanted)
        between, extent = entries.between[wanted], entries.extent[wanted]
        harms[wanted] = np.where(lifts[:, 1:-1].sum(1) < 0, -1.0, 1.0)
        inner = lifts * ((SHARES > 0) & (SHARES < 1)) / between[:, None]
        centred[wanted], least = tipping_factors(self._stiffness, between, moments, inner)
        # By default a cantilever is also taken as it is, since the load on its tip may be high up.
        free_end = self._free_end[diagrams.span[wanted.nonzero()[0]]]
        flanges = self._typed.top_restraints, self._typed.bottom_restraints
        if None in flanges:
            for way in (1, -1):
                if (is_free := (free_end == way) & (between == 2 * extent)).any():
                    length = extent[is_free]
                    loading = moments[is_free, ::way], lifts[is_free, ::way] / length[:, None]
                    as_built = tipping_factors(self._stiffness, length, *loading, has_free_end=True)
                    least[is_free] = np.minimum(least[is_free], as_built[1])
        actual[wanted] = least
        return centred, actual, harms

    def _critical_moment(
        self, diagrams: Diagrams, entries: Stretches, tipped: Tipped
    ) -> tuple[Term, Term]:
        """Return Mcr and C1."""
        work, typed = self.work, self._typed
        between = np.where(entries.between > 0, entries.between, 1.0)
        length = Term("L LT", between, Unit.M, "between the restraints")
        uniform = buckling.under_uniform_moment(
            length, work.E, work.G, self._Iz, self._It, self._Iw
        )
        centred, actual, harms = self._factors(diagrams, entries, tipped.can_tip)
        factor = np.where(tipped.can_tip, centred * tipped.largest / uniform.value, 1.0)
        shape = Term("C1", factor, formula="of this moment diagram, by Ritz's method")
        if typed.C1 is not None:
            shape = Term("C1", typed.C1, formula="typed")
        if typed.critical_moment is not None:
            return Term("Mcr", typed.critical_moment, Unit.KNM, "typed"), shape
        if typed.C2 is not None:
            is_centred = typed.load_height is not None and not typed.load_height.value
            height = Term(
                "zg",
                harms * (0.0 if is_centred else work.steel.depth / 2),
                Unit.MM,
                "height of the load, positive where it harms",
            )
            force = buckling.euler_force(work.E, self._Iz, length).called("Ncr,LT")
            critical = buckling.critical_moment_by_factors(
                shape, uniform, Term("C2", typed.C2, formula="typed"), height, force
            )
        else:
            share = 1.0 if typed.C1 is not None else actual / centred
            height = Term("Cz", share, formula="for the height of the loads, by Ritz's method")
            critical = buckling.critical_moment(shape, height, uniform)
        largest = Term("Mmax", tipped.largest, Unit.KNM, "the largest between the restraints")
        there = buckling.critical_moment_there(critical.called("Mcr,max"), tipped.moment, largest)
        return either(tipped.moment.value < tipped.largest * (1 - 1e-9), there, critical), shape

    def reduction(
        self, diagrams: Diagrams, entries: Stretches, tipped: Tipped, modulus: Term
    ) -> Term:
        """Return the factor on the resistance, which is 1 where the stretch cannot tip."""
        work, held = self.work, Term("χLT", 1.0, formula="cannot tip", clause="6.3.2.1(2)")
        if not tipped.can_tip.any():
            return held
        critical, shape = self._critical_moment(diagrams, entries, tipped)
        slender = buckling.tipping_slenderness(modulus, work.fy, critical)
        curve = steel_values.ltb_curve(work.profile, self._code)
        is_rolled = steel_values.ltb_method(work.profile, self._code) == steel_values.ROLLED
        factor, table = (
            steel_values.IMPERFECTION_FACTORS[curve],
            "Table 6.5" if is_rolled else "Table 6.4",
        )
        alpha = Term("αLT", factor, formula=f"curve {curve}", clause=table)
        if is_rolled:
            chi = buckling.reduction_if_rolled(
                buckling.auxiliary_if_rolled(alpha, slender), slender
            )
        else:
            chi = buckling.reduction(
                buckling.auxiliary(alpha, slender).called("ΦLT"), slender
            ).called("χLT")
        if work.form is Form.BOX:
            stocky = Term("χLT", 1.0, formula="λLT ≤ 0.4", clause="6.3.2.2(4)").after(slender)
            chi = either(slender.value <= _STOCKY, stocky, chi)
        if steel_values.uses_f(work.profile, self._code):
            f = buckling.modification(buckling.correction(shape), slender)
            is_between_forks = (self._free_end[diagrams.span] == 0)[:, None] | (
                entries.between < entries.extent * 1.01
            ) & (entries.extent < diagrams.grid.length[diagrams.span, None])
            chi = either(is_between_forks, buckling.modified(chi, f, slender), chi)
        return either(tipped.can_tip, chi, held)
