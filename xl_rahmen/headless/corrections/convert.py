"""CONVERT, for the units of building work. The factors to SI follow from the units' definitions."""

import re

from xl_rahmen.errors import quoted
from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.registry import corrects

_INCH, _POUND, _GRAVITY = 0.0254, 0.45359237, 9.80665
_LENGTHS = {"m": 1.0, "in": _INCH, "ft": 0.3048, "yd": 0.9144, "mi": 1609.344, "Nmi": 1852.0}
_GALLON = 231 * _INCH**3
_UNITS: dict[str, dict[str, float]] = {
    "length1": _LENGTHS,
    "length2": {"ha": 1e4, "ar": 100.0, "uk_acre": 43560 * 0.3048**2},
    "length3": {"l": 1e-3, "L": 1e-3, "lt": 1e-3, "gal": _GALLON, "uk_gal": 4.54609e-3},
    "mass": {
        "g": 1e-3,
        "lbm": _POUND,
        "ozm": _POUND / 16,
        "ton": 2000 * _POUND,
        "uk_ton": 2240 * _POUND,
        "stone": 14 * _POUND,
        "sg": _POUND * _GRAVITY / 0.3048,
    },
    "force": {"N": 1.0, "dyn": 1e-5, "lbf": _POUND * _GRAVITY, "pond": _GRAVITY / 1000},
    "pressure": {
        "Pa": 1.0,
        "p": 1.0,
        "atm": 101325.0,
        "at": 101325.0,
        "psi": _POUND * _GRAVITY / _INCH**2,
    },
    "time": {
        "sec": 1.0,
        "s": 1.0,
        "mn": 60.0,
        "min": 60.0,
        "hr": 3600.0,
        "day": 86400.0,
        "d": 86400.0,
        "yr": 31557600.0,
    },
    "energy": {
        "J": 1.0,
        "Wh": 3600.0,
        "wh": 3600.0,
        "cal": 4.1868,
        "flb": 0.3048 * _POUND * _GRAVITY,
    },
    "power": {"W": 1.0, "w": 1.0, "PS": 75 * _GRAVITY, "HP": 550 * 0.3048 * _POUND * _GRAVITY},
    "speed": {
        "m/s": 1.0,
        "m/sec": 1.0,
        "m/h": 1 / 3600,
        "m/hr": 1 / 3600,
        "mph": 0.44704,
        "kn": 1852 / 3600,
    },
}
_METRIC = re.compile(r"m|m/\w+|ar|l|L|lt|g|N|dyn|pond|Pa|p|atm|at|sec|s|J|Wh|wh|cal|W|w")
_PREFIXES = {
    "T": 12,
    "G": 9,
    "M": 6,
    "k": 3,
    "h": 2,
    "da": 1,
    "d": -1,
    "c": -2,
    "m": -3,
    "u": -6,
    "n": -9,
}
_DEGREES = {"C": (1.0, 273.15), "F": (5 / 9, 459.67), "K": (1.0, 0.0), "Rank": (5 / 9, 0.0)}
_DEGREES |= {"cel": _DEGREES["C"], "fah": _DEGREES["F"], "kel": _DEGREES["K"]}


def _unit(text: str) -> tuple[str, float, float]:
    """Return a unit's kind, its factor, and how far its zero lies above the absolute one."""
    if text in _DEGREES:
        return "temperature", *_DEGREES[text]
    stem, power = (
        (match[1], int(match[2])) if (match := re.fullmatch(r"(.+?)\^?([23])", text)) else (text, 1)
    )
    for prefix, exponent in {"": 0, **_PREFIXES}.items():
        base = stem[len(prefix) :]
        if stem.startswith(prefix) and (not prefix or _METRIC.fullmatch(base)):
            for kind, units in _UNITS.items():
                if base in units and (power == 1 or units is _LENGTHS):
                    factor = (units[base] * 10.0**exponent) ** power
                    return f"length{power}" if power > 1 else kind, factor, 0.0
    raise x.Unsupported(f"CONVERT is not calculated for the unit {quoted(text)}; use a factor")


@corrects("CONVERT", "N t t")
def _convert(value: float, source: str, target: str) -> float:
    (kind, factor, zero), (other, divisor, new_zero) = _unit(source), _unit(target)
    x.require(kind == other, x.NA)
    converted = (value + zero) * factor / divisor - new_zero
    return round(converted, 12) if zero or new_zero else converted
