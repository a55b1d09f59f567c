"""What the checks need of a steel profile beyond A and I, in m.

It and Iw of open profiles follow El Darwish and Johnston (1965), as the steel tables do.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from xl_rahmen.standards.outlines import moments, section_moduli
from xl_rahmen.standards.steel_shapes import Form, Profile, outline, tabulated


class Properties(NamedTuple):
    """`Iv` is the least I about any axis. `Av_z` takes a force along h, and `Av_y` one along b."""

    Iv: float
    It: float
    Iw: float
    Wel_y: float
    Wel_z: float
    Wpl_y: float
    Wpl_z: float
    Av_z: float
    Av_y: float


@lru_cache(maxsize=1024)
def properties(profile: Profile) -> Properties:
    if profile.form in (Form.ROD, Form.PIPE):
        bore = profile.h - 2 * profile.tw if profile.form is Form.PIPE else 0.0
        elastic, plastic = 2 * profile.Iy / profile.h, (profile.h**3 - bore**3) / 6
        moduli = elastic, elastic, plastic, plastic
        return Properties(profile.Iy, 2 * profile.Iy, 0.0, *moduli, *_shear_areas(profile))
    points = outline(profile)
    section = moments(points)
    least = (section.Iy + section.Iz) / 2 - math.hypot((section.Iy - section.Iz) / 2, section.Iyz)
    strong, weak = section_moduli(points), section_moduli(1j * points)
    calculated = Properties(
        least,
        _torsion(profile),
        _warping(profile, section.centroid.real),
        *(strong[0], weak[0], strong[1], weak[1]),
        *_shear_areas(profile),
    )
    if profile.name.startswith("W") and (listed := tabulated().get(profile.name)):
        further = {key: value for key, value in listed.items() if key in Properties._fields}
        return calculated._replace(Iv=profile.Iz, **further)
    return calculated


def torsion_of_rectangle(*sides: float) -> float:
    long, short = max(sides), min(sides)
    series = sum(math.tanh(n * math.pi * long / short / 2) / n**5 for n in range(1, 40, 2))
    return long * short**3 / 3 - 64 / math.pi**5 * short**4 * series


def _torsion(profile: Profile) -> float:
    h, b, tw, tf, r, outer = profile[2:8]
    if profile.form is Form.FLAT:
        return torsion_of_rectangle(h, b)
    if profile.form is Form.BOX:  # Bredt, along the middle of the wall
        radius = (r + outer) / 2
        around = 2 * (h + b - 2 * tw) - 2 * radius * (4 - math.pi)
        enclosed = (h - tw) * (b - tw) - radius**2 * (4 - math.pi)
        return around * tw**3 / 3 + 4 * enclosed**2 * tw / around
    web, root = tw / tf, r / tf
    # Where plates meet, a share of the fourth power of the largest circle that fits there is added.
    circle = 2 * (3 * r + tw + tf - math.sqrt(2 * (2 * r + tw) * (2 * r + tf)))
    if profile.form is Form.ANGLE:
        return (h + b - tw) * tw**3 / 3 + (0.0768 + 0.0479 * root) * circle**4 - 0.21 * tw**4
    if profile.form is Form.CHANNEL:
        share = -0.0908 + 0.2621 * web + 0.1231 * root - 0.0752 * web * root - 0.0945 * web**2
    else:
        share = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * web * root - 0.0725 * web**2
        circle = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    return (2 * b * tf**3 + (h - 2 * tf) * tw**3) / 3 + 2 * share * circle**4 - 0.42 * tf**4


def _warping(profile: Profile, centroid: float) -> float:
    """Return Iw. That of tubes, bars and angles is small, and taken as 0."""
    if profile.form in (Form.ROLLED_I, Form.WELDED_I):
        return profile.Iz * (profile.h - profile.tf) ** 2 / 4
    if profile.form is not Form.CHANNEL:
        return 0.0
    # The middle line of a tapered flange meets the web lower than it lies on average.
    at_web, outside = (
        (profile.h - profile.flange_at(place)) ** 2 / 4
        for place in (profile.tw / 2, 2 * profile.b / 3)
    )
    offset = profile.A * (centroid - profile.tw / 2) ** 2
    return at_web * (profile.Iz - offset * (outside * profile.A / profile.Iy - 1))


def _shear_areas(profile: Profile) -> tuple[float, float]:
    """Return Av along h and along b by EN 1993-1-1, 6.2.6(3), with η = 1."""
    h, b, tw, tf, r = profile[2:7]
    area, flanges = profile.A, 2 * b * tf
    return {
        Form.ROLLED_I: (area - flanges + (tw + 2 * r) * tf, flanges),
        Form.CHANNEL: (area - flanges + (tw + r) * tf, flanges),
        Form.WELDED_I: ((h - 2 * tf) * tw, flanges),
        Form.BOX: (area * h / (h + b), area * b / (h + b)),
        Form.PIPE: (2 * area / math.pi, 2 * area / math.pi),
        Form.ANGLE: ((h - tf) * tw, (b - tw) * tf),
    }.get(profile.form, (area, area))
