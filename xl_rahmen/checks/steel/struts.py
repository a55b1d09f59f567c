"""The resistance of a steel member to flexural buckling, in the plane and out of it (6.3.1)."""

from typing import NamedTuple

import numpy as np

from xl_rahmen.checks.diagrams import Diagrams
from xl_rahmen.checks.lengths import Lengths
from xl_rahmen.checks.names import OF_SECTION
from xl_rahmen.checks.steel import buckling
from xl_rahmen.checks.steel.steelwork import Steelwork
from xl_rahmen.standards import outlines, steel_values
from xl_rahmen.standards.steel_shapes import Form, outline
from xl_rahmen.standards.terms import Term, Unit, either


class Strut(NamedTuple):
    length: Term
    slenderness: Term
    resistance: Term


class Struts:
    def __init__(self, work: Steelwork, lengths: Lengths) -> None:
        self.work, self._lengths = work, lengths
        curves = steel_values.buckling_curves(work.profile, work.material)
        self._curves = dict(zip("yz", curves[::-1] if work.steel.is_weak else curves, strict=True))

    def _resistance(self, axis: str, length: Term, critical: Term) -> Strut:
        work, area, curve = self.work, self.work.shape().A, self._curves.get(axis, "b")
        alpha = Term(
            f"α{axis}",
            steel_values.IMPERFECTION_FACTORS[curve],
            formula=f"curve {curve}",
            clause="Table 6.2",
        )
        slender = buckling.slenderness(area, work.fy, critical.called(f"Ncr,{axis}")).called(
            f"λ{axis}"
        )
        phi = buckling.auxiliary(alpha, slender).called(f"Φ{axis}")
        chi = buckling.reduction(phi, slender).called(f"χ{axis}")
        resistance = buckling.axial_resistance(chi, area, work.fy, work.gamma_M1)
        return Strut(length, slender, resistance.called(f"Nb,{axis},Rd"))

    def in_plane(self, diagrams: Diagrams, force: Term) -> Strut:
        modulus, inertia = self.work.E, self.work.shape().I
        length = self._lengths.in_plane(diagrams, force, modulus, inertia)
        return self._resistance("y", length, buckling.euler_force(modulus, inertia, length))

    def out_of_plane(self, diagrams: Diagrams) -> Strut:
        work, length = self.work, self._lengths.out_of_plane(diagrams)
        if self._lengths.is_held_sideways:
            chi = Term("χz", 1.0, formula="held")
            resistance = buckling.axial_resistance(chi, work.shape().A, work.fy, work.gamma_M1)
            return Strut(length, Term("λz", 0.0, formula="held"), resistance.called("Nb,z,Rd"))
        inertia = Term("Iz", work.steel.lateral_inertia, Unit.CM4, OF_SECTION)
        return self._resistance("z", length, buckling.euler_force(work.E, inertia, length))

    def of_angle(self, in_plane: Strut, out_of_plane: Strut) -> Strut:
        """Return it for an angle, which buckles about its axis v and twists as it does."""
        work, profile = self.work, self.work.profile
        assert work.form is Form.ANGLE
        longer = np.maximum(in_plane.length.value, out_of_plane.length.value)
        length = Term("Lcr,v", longer, Unit.M, "the longer of the two").after(
            in_plane.length, out_of_plane.length
        )
        inertia = Term("Iv", work.values.Iv, Unit.CM4, OF_SECTION)
        flexural = buckling.euler_force(work.E, inertia, length)
        section = outlines.moments(outline(profile))
        offset = section.centroid - profile.tw / 2 * (1 + 1j)
        polar = (section.Iy + section.Iz) / section.area + abs(offset) ** 2
        work_done = np.array(
            [[1, 0, -offset.imag], [0, 1, offset.real], [-offset.imag, offset.real, polar]]
        )
        stiffness = np.zeros((*longer.shape, 3, 3))
        bending = np.array([[section.Iz, section.Iyz], [section.Iyz, section.Iy]])
        stiffness[..., :2, :2] = (np.pi**2 * work.E.value / longer**2)[..., None, None] * bending
        stiffness[..., 2, 2] = work.G.value * work.values.It
        root = np.linalg.inv(np.linalg.cholesky(work_done))
        coupled = np.linalg.eigvalsh(root @ stiffness @ root.T)[..., 0]
        twisting = Term(
            "Ncr", coupled, Unit.KN, "the least force at which it bends and twists", "6.3.1.4"
        )
        critical = either(
            coupled < flexural.value * (1 - 1e-6),
            twisting.after(flexural.called("Ncr,v,0")),
            flexural,
        )
        return self._resistance("v", length, critical)
