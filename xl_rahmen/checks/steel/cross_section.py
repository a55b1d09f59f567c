"""The checks of a steel cross-section, at every place along a member (6.2)."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.checks import names
from xl_rahmen.checks.diagrams import Diagrams, Forces
from xl_rahmen.checks.names import ANALYSED
from xl_rahmen.checks.outcomes import Gaps, Outcome
from xl_rahmen.checks.sections import AtEachSection, Places
from xl_rahmen.checks.steel import resistance
from xl_rahmen.checks.steel.classes import CLASS_4, section_class
from xl_rahmen.checks.steel.steelwork import Shape, Steelwork, web_depth
from xl_rahmen.standards.materials import STEEL_WEIGHT
from xl_rahmen.standards.steel_shapes import Form
from xl_rahmen.standards.terms import Term, Unit, either, utilisation, with_what_is_left

SHEAR_BUCKLING = "the web needs a check of shear buckling (EN 1993-1-5)"
BENT_BAR = "flats, rods and angles are not checked in bending"
COMPRESSED = "flats and channels are not checked in compression"
_OWN_WEIGHT = 2.0
"""A bar's own weight explains a moment of so many times g·l²/8."""


class _Reduced(NamedTuple):
    """What a high shear force leaves of a section."""

    is_reduced: Array
    moment: Term
    area: Term


class CrossSections(AtEachSection):
    def __init__(self, work: Steelwork, is_tie: bool, slopes: Array) -> None:
        """`slopes` holds the cosine of each span's slope."""
        self.work, self._is_tie, self._cos = work, is_tie, slopes

    def outcomes(self, diagrams: Diagrams, entries: Places) -> list[Outcome]:
        work = self.work
        forces = work.cleaned(diagrams.at(entries.cell, entries.share), self._is_tie)
        shape, s = work.shape(forces.gain), forces.s
        moment = Term("MEd", np.abs(forces.M), Unit.KNM, ANALYSED)
        force = Term("NEd", np.abs(forces.N), Unit.KN, ANALYSED)
        pushing = Term("Nc", -forces.N + 0.0, Unit.KN, "axial force, positive in compression")
        kind = section_class(work, shape, pushing, moment, by_stress=True)
        slender: Gaps = ((kind.value == 4, CLASS_4),)
        plastic = resistance.axial(shape.A, work.fy, work.gamma_M0)
        if work.is_bar:
            axial = self._axial(forces, force, plastic, kind, slender)
            return [*axial, self._bent_bar(diagrams, forces, moment)]
        shear, sheared = (
            self._shear_force(forces, shape, moment),
            resistance.shear(shape.Av, work.fy, work.gamma_M0),
        )
        is_elastic = kind.value >= 3
        unreduced = either(
            is_elastic,
            resistance.bending(shape.Wel, work.fy, work.gamma_M0),
            resistance.bending(shape.Wpl, work.fy, work.gamma_M0),
            kind,
        )
        reduced = self._reduced(shape, shear, sheared, unreduced)
        left = resistance.axial(reduced.area, work.fy, work.gamma_M0).called("NV,Rd")
        plastic = either(reduced.is_reduced, left.after(plastic), plastic)
        carried = either(reduced.is_reduced, reduced.moment, unreduced)
        n = resistance.axial_share(force, plastic)
        with_force, combined = self._with_force(shape, reduced, carried, n, moment, is_elastic)
        is_bent = forces.M != 0
        return [
            *self._axial(forces, force, plastic, kind, slender),
            Outcome(
                names.BENDING,
                "6.2.5",
                is_bent,
                s,
                moment,
                unreduced,
                utilisation(moment, unreduced),
                slender,
            ),
            Outcome(
                names.SHEAR,
                "6.2.6",
                shear.value > 0,
                s,
                shear,
                sheared,
                utilisation(shear, sheared),
                self._web_gaps(shape),
            ),
            Outcome(
                "bending and shear",
                "6.2.8",
                is_bent & reduced.is_reduced,
                s,
                moment,
                reduced.moment,
                with_what_is_left(moment, reduced.moment),
                slender + self._web_gaps(shape),
            ),
            Outcome(
                names.BENDING_AND_FORCE,
                "6.2.9",
                is_bent & (forces.N != 0),
                s,
                moment,
                with_force,
                combined,
                slender,
            ),
        ]

    def _axial(
        self, forces: Forces, force: Term, plastic: Term, kind: Term, slender: Gaps
    ) -> list[Outcome]:
        ratio, is_uncovered = (
            utilisation(force, plastic),
            self.work.form in (Form.FLAT, Form.CHANNEL),
        )
        return [
            Outcome(names.TENSION, "6.2.3", forces.N > 0, forces.s, force, plastic, ratio),
            Outcome(
                names.COMPRESSION,
                "6.2.4",
                forces.N < 0,
                forces.s,
                force,
                plastic,
                ratio.after(kind),
                ((is_uncovered, COMPRESSED), *slender),
            ),
        ]

    def _bent_bar(self, diagrams: Diagrams, forces: Forces, moment: Term) -> Outcome:
        """Say where a bar is bent by more than its own weight."""
        length = diagrams.grid.length[diagrams.span, None]
        weight = STEEL_WEIGHT * self.work.profile.A * self._cos[diagrams.span, None]
        is_bent = moment.value > _OWN_WEIGHT * weight * length**2 / 8
        size = Term("utilisation", moment.value / (1 + moment.value))
        return Outcome(
            names.BENDING, "6.2.5", is_bent, forces.s, moment, moment, size, ((True, BENT_BAR),)
        )

    def _shear_force(self, forces: Forces, shape: Shape, moment: Term) -> Term:
        shear = Term("VEd", np.abs(forces.V), Unit.KN, ANALYSED)
        if forces.rise is None:
            return shear
        harms = (forces.M * forces.V * forces.rise < 0) & (np.abs(forces.rise) > 1e-9)
        slope = Term(
            "tan φ", np.abs(forces.rise) * self.work.steel.depth, formula="slope of the haunch"
        )
        return either(
            harms, resistance.shear_with_flanges(shear.called("V"), moment, slope, shape.h), shear
        )

    def _web_gaps(self, shape: Shape) -> Gaps:
        work = self.work
        if not work.has_web:
            return ()
        ratio = (shape.h.value - 2 * work.tf.value) / work.tw.value
        return ((ratio > 72 * work.epsilon.value / work.eta_of_web, SHEAR_BUCKLING),)

    def _reduced(self, shape: Shape, shear: Term, sheared: Term, unreduced: Term) -> _Reduced:
        work, rho = self.work, resistance.shear_share(shear, sheared)
        if work.has_web:
            web = web_depth(shape.h, work.tf)
            moment = resistance.bending_with_shear_in_web(
                shape.Wpl, rho, web, work.webs, work.fy, work.gamma_M0, unreduced
            )
            area = resistance.area_left(shape.A, rho, resistance.web_area(web, work.webs))
        else:
            moment = resistance.bending_with_shear(rho, unreduced)
            area = resistance.area_left(shape.A, rho, shape.Av)
        return _Reduced(rho.value > 0, moment, area)

    def _with_force(
        self,
        shape: Shape,
        reduced: _Reduced,
        carried: Term,
        n: Term,
        moment: Term,
        is_elastic: Array,
    ) -> tuple[Term, Term]:
        """Return MN,Rd and the utilisation. In class 3 that is the stress's, while it holds."""
        work, linear = self.work, resistance.with_axial_force_linearly(carried, n)
        if work.form is Form.PIPE:
            plastic = resistance.with_axial_force_in_pipe(carried, n)
        elif work.is_weak_i:
            share = resistance.web_share(shape.h, work.tf, shape.A)
            plastic = resistance.with_axial_force_on_weak_axis(carried, n, share)
        else:
            area = either(reduced.is_reduced, reduced.area, shape.A)
            plastic = resistance.with_axial_force(
                carried, n, resistance.web_share(work.b, work.tf, area)
            )
        is_linear = is_elastic | (work.form is Form.CHANNEL)
        left = either(is_linear, linear, plastic)
        summed = resistance.linear_sum(n, moment, carried).after(left)
        return left, either(
            is_linear & (summed.value <= 1), summed, with_what_is_left(moment, left)
        )
