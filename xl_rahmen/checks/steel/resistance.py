"""The formulas for the resistance of a cross-section, EN 1993-1-1, 6.2."""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.standards.terms import Unit, formula


@formula("Npl,Rd", "{area}·{fy}/{gamma}", Unit.KN, "(6.6), (6.10)")
def axial(area: Array, fy: float, gamma: float) -> Array:
    return area * fy / gamma


@formula("Mc,Rd", "{modulus}·{fy}/{gamma}", Unit.KNM, "(6.13), (6.14)")
def bending(modulus: Array, fy: float, gamma: float) -> Array:
    return modulus * fy / gamma


@formula("Vpl,Rd", "{area}·{fy}/(√(3)·{gamma})", Unit.KN, "(6.18)")
def shear(area: Array, fy: float, gamma: float) -> Array:
    return area * fy / (3**0.5 * gamma)


@formula("VEd", "{shear} + {moment}·{slope}/{depth}", Unit.KN, "6.2.6")
def shear_with_flanges(shear: Array, moment: Array, slope: Array, depth: Array) -> Array:
    """Add what inclined flanges put on the web, where M grows as the depth shrinks."""
    return shear + moment * slope / depth


@formula("ρ", "min(2·{shear}/{resistance} − 1; 1)²", clause="(6.29)")
def shear_share(shear: Array, resistance: Array) -> Array:
    return np.clip(2 * shear / resistance - 1, 0, 1) ** 2


@formula(
    "MV,Rd",
    "min(({modulus} − {rho}·{depth}²·{webs}/4)·{fy}/{gamma}; {unreduced})",
    Unit.KNM,
    "(6.30)",
)
def bending_with_shear_in_web(
    modulus: Array, rho: Array, depth: Array, webs: float, fy: float, gamma: float, unreduced: Array
) -> Array:
    return np.minimum((modulus - rho * depth**2 * webs / 4) * fy / gamma, unreduced)


@formula("MV,Rd", "(1 − {rho})·{unreduced}", Unit.KNM, "6.2.8(3)")
def bending_with_shear(rho: Array, unreduced: Array) -> Array:
    return (1 - rho) * unreduced


@formula("Aw", "{depth}·{webs}", Unit.CM2, "6.2.8(5)")
def web_area(depth: Array, webs: float) -> Array:
    return depth * webs


@formula("AV", "{area} − {rho}·{sheared}", Unit.CM2, "6.2.10(3)")
def area_left(area: Array, rho: Array, sheared: Array) -> Array:
    return area - rho * sheared


@formula("n", "{force}/{resistance}", clause="6.2.9.1(5)")
def axial_share(force: Array, resistance: Array) -> Array:
    return force / resistance


@formula("a", "min(1 − 2·{b}·{tf}/{area}; 0.5)", clause="6.2.9.1(5)")
def web_share(b: float, tf: float, area: Array) -> Array:
    return np.minimum(1 - 2 * b * tf / area, 0.5)


@formula("MN,Rd", "{moment}·min(max(1 − {n}; 0)/(1 − 0.5·{a}); 1)", Unit.KNM, "(6.36), (6.39)")
def with_axial_force(moment: Array, n: Array, a: Array) -> Array:
    return moment * np.clip((1 - n) / (1 - 0.5 * a), 0, 1)


@formula("MN,Rd", "{moment}·max(1 − (max({n} − {a}; 0)/(1 - {a}))²; 0)", Unit.KNM, "(6.37), (6.38)")
def with_axial_force_on_weak_axis(moment: Array, n: Array, a: Array) -> Array:
    return moment * np.maximum(1 - (np.maximum(n - a, 0) / (1 - a)) ** 2, 0)


@formula("MN,Rd", "{moment}·max(1 − {n}^1.7; 0)", Unit.KNM, "6.2.9.1(6)")
def with_axial_force_in_pipe(moment: Array, n: Array) -> Array:
    return moment * np.maximum(1 - n**1.7, 0)


@formula("MN,Rd", "{moment}·max(1 − {n}; 0)", Unit.KNM, "(6.2), (6.42)")
def with_axial_force_linearly(moment: Array, n: Array) -> Array:
    return moment * np.maximum(1 - n, 0)


@formula("utilisation", "{n} + {moment}/{resistance}", clause="(6.2), (6.42)")
def linear_sum(n: Array, moment: Array, resistance: Array) -> Array:
    return n + moment / np.maximum(resistance, 1e-30)
