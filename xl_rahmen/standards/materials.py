"""Named materials, in kN and m. Moduli are mean values, without creep or cracking."""

from typing import NamedTuple


class Material(NamedTuple):
    name: str
    E: float
    G: float
    alpha: float
    weight: float
    source: str


STEEL_WEIGHT = 78.5
_STEELS = (235, 275, 355, 420, 450, 460)
_CONCRETES = {
    "C12/15": 27,
    "C16/20": 29,
    "C20/25": 30,
    "C25/30": 31,
    "C30/37": 33,
    "C35/45": 34,
    "C40/50": 35,
    "C45/55": 36,
    "C50/60": 37,
    "C55/67": 38,
    "C60/75": 39,
    "C70/85": 41,
    "C80/95": 42,
    "C90/105": 44,
}
"""Ecm in GPa."""
_TIMBERS = {
    "C14": (7, 0.44, 350),
    "C16": (8, 0.5, 370),
    "C18": (9, 0.56, 380),
    "C20": (9.5, 0.59, 400),
    "C22": (10, 0.63, 410),
    "C24": (11, 0.69, 420),
    "C27": (11.5, 0.72, 430),
    "C30": (12, 0.75, 460),
    "C35": (13, 0.81, 470),
    "C40": (14, 0.88, 480),
    "C45": (15, 0.94, 490),
    "C50": (16, 1, 520),
    "D24": (10, 0.63, 580),
    "D30": (11, 0.69, 640),
    "D35": (12, 0.75, 650),
    "D40": (13, 0.81, 660),
    "D50": (14, 0.88, 740),
    "D60": (17, 1.06, 840),
    "D70": (20, 1.25, 960),
    "GL20h": (8.4, 0.65, 370),
    "GL24h": (11.5, 0.65, 420),
    "GL28h": (12.6, 0.65, 460),
    "GL30h": (13.6, 0.65, 480),
    "GL32h": (14.2, 0.65, 490),
    "GL24c": (11, 0.65, 400),
    "GL28c": (12.5, 0.65, 420),
    "GL30c": (13, 0.65, 430),
    "GL32c": (13.5, 0.65, 440),
}
"""E₀,mean and Gmean in GPa, and the mean density in kg/m³."""
ALSO_CONCRETE = {grade.partition("/")[0]: grade for grade in _CONCRETES}

MATERIALS = [
    *(
        Material(f"S{strength}", 210e6, 81e6, 1.2e-5, STEEL_WEIGHT, "EN 1993-1-1, 3.2.6")
        for strength in _STEELS
    ),
    *(
        Material(
            name,
            modulus * 1e6,
            modulus * 1e6 / 2.4,
            1e-5,
            25.0,
            "EN 1992-1-1, Table 3.1; reinforced",
        )
        for name, modulus in _CONCRETES.items()
    ),
    *(
        Material(
            ("timber " if name in ALSO_CONCRETE else "") + name,
            modulus * 1e6,
            shear * 1e6,
            5e-6,
            density / 100,
            "EN 14080:2013" if name.startswith("GL") else "EN 338:2016",
        )
        for name, (modulus, shear, density) in _TIMBERS.items()
    ),
]
