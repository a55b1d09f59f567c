"""Sections and materials by their names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache

from xl_rahmen.cells.cell import Cell, CellError, check, word
from xl_rahmen.errors import quoted
from xl_rahmen.standards import steel_shapes as shapes
from xl_rahmen.standards.materials import ALSO_CONCRETE, MATERIALS, Material
from xl_rahmen.standards.sections import Steel

_SERIES = {
    "unp": "upn",
    "u": "upn",
    "ipb": "heb",
    "ipbl": "hea",
    "ipbv": "hem",
    "ukb": "ub",
    "ukc": "uc",
}
_SERIES |= dict.fromkeys(("shs", "qhp", "qro", "rhp", "rro"), "rhs") | {"khp": "chs", "ro": "chs"}
_SERIES |= dict.fromkeys(("flat", "flach", "flachstahl", "fb", "bl", "pl"), "fl")
_SERIES |= dict.fromkeys(("rod", "round", "rund", "rundstahl"), "rd")
_SERIES |= dict.fromkeys(("angle", "winkel", "lnp", "ea", "ua", "uka"), "l")
_COLD_FORMED = re.compile("^(cf|coldformed|cold|kalt)|(cf|coldformed|cold|kalt)$")
_TUBE_HINT = "tube; write RHS 200x100x8 or CHS 168.3x6.3, and CFRHS or CFCHS if it is cold-formed"
_HINTS = {
    "rhs": _TUBE_HINT,
    "chs": _TUBE_HINT,
    "i": "welded I; write h, b, tw and tf in mm, as in I 600x200x10x16",
    "fl": "flat; write its sides in mm, as in FL 100x10",
    "rd": "rod; write its diameter in mm, as in RD 20",
}
_KINDS_OF_MATERIAL = {
    "steel|stahl|baustahl|structuralsteel": "S235 or S355",
    "concrete|beton|stahlbeton|reinforcedconcrete|rc": "C25/30 or C30/37",
    "timber|wood|holz|vollholz|nadelholz|softwood|kvh|nh": "C24 or D30",
    "glulam|bsh|brettschichtholz": "GL24h or GL28c",
}
_NUMBER = r"\d{1,4}(?:\.\d{1,3})?"
_NAME = re.compile(rf"([a-z]*)({_NUMBER}(?:x{_NUMBER}){{0,3}})([a-y]*)(z?)")
_OF_STEEL = re.compile(r"(ip[en]|inp|he[abm]?|hd|up[en]|unp|uk?[bc]|pfc|[rsc]hs)\d\d|(w|hss)\d+x")
_MATERIALS = {word(material.name).replace(" ", ""): material for material in MATERIALS}


def _squeezed(cell: Cell) -> str:
    text = re.sub("[×*]", "x", word(cell)).replace(" ", "").replace(",", ".")
    return re.sub("^(rd)?[ø⌀∅]", "rd", re.sub(r"\.0(?!\d)", "", text))


@cache
def _rolled() -> dict[str, str]:
    """Find a rolled section by its full name, and where that is clear by depth and mass alone."""
    short = defaultdict(list)
    for name, plates in shapes.dimensions().items():
        if not name.startswith("L") or plates.h == plates.b:
            short[re.sub("x.*x", "x", _squeezed(name))].append(name)
    full = {_squeezed(name): name for name in shapes.dimensions()}
    full |= {_squeezed(us_name): name for us_name, name in shapes.us_names().items()}
    return {key: names[0] for key, names in short.items() if len(names) == 1} | full


def _nearest(key: str, names: Iterable[str]) -> str:
    from difflib import SequenceMatcher

    def distance(name: str) -> float:
        typed, known = (re.sub("[^a-z].*", "", text) for text in (key, _squeezed(name)))
        alike = SequenceMatcher(None, typed, known).ratio()
        sizes = (list(map(float, re.findall(_NUMBER, text))) or [1.0] for text in (key, name))
        return 2 * (1 - alike) + sum(
            abs(a - b) / (a + b or 1) for a, b in zip(*sizes, strict=False)
        )

    return ", ".join(sorted(names, key=distance)[:3])


def _series(letters: str) -> tuple[str, bool]:
    """Return the series that the letters of a name stand for, and whether it is cold-formed."""
    plain = _COLD_FORMED.sub("", letters)
    is_cold, plain = plain != letters, plain.removeprefix("hf")
    series = _SERIES.get(plain, plain)
    return (series, is_cold) if series in ("rhs", "chs") else (_SERIES.get(letters, letters), False)


def _from_sizes(series: str, sizes: list[float], is_cold: bool) -> shapes.Profile | None:
    """Make a profile whose name holds all its dimensions, if they are possible."""
    *outer, last = sizes
    if series == "rhs" and len(outer) in (1, 2):
        fits = max(4 * last, 2 * shapes.corner_radii(last, is_cold)[1]) < min(outer)
        return shapes.rectangular(outer[0], outer[-1], last, is_cold) if fits else None
    if series == "chs" and len(outer) == 1 and 2 * last < outer[0]:
        return shapes.circular(outer[0], last, is_cold)
    if series == "i" and len(sizes) == 4 and 4 * last < sizes[0] and 2 * sizes[2] < sizes[1]:
        return shapes.welded(*sizes) if 2 * last < sizes[1] and sizes[2] <= 1.5 * last else None
    if series == "l" and len(outer) in (1, 2) and 5 * last <= outer[-1] <= 20 * last:
        return shapes.angle(outer[0], outer[-1], last)
    if series == "fl" and len(sizes) == 2:
        return shapes.flat(*sizes)
    return shapes.rod(last) if series == "rd" and not outer else None


@lru_cache(maxsize=256)
def _section(key: str) -> Steel | None:
    if not (match := _NAME.fullmatch(key)):
        return None
    series, is_cold = _series(match[1] + match[3])
    sizes = list(map(float, match[2].split("x")))
    if name := _rolled().get(series + match[2]):
        return Steel(shapes.rolled(name), bool(match[4]))
    profile = _from_sizes(series, sizes, is_cold) if all(sizes) else None
    return profile and Steel(profile, bool(match[4]))


def is_section(cell: Cell) -> bool:
    return _section(_squeezed(cell)) is not None


def looks_like_a_profile(cell: Cell) -> bool:
    """Tell whether a name is that of a steel profile, though we may not know it."""
    return is_section(cell) or bool(_OF_STEEL.match(_squeezed(cell)))


def section(cell: Cell) -> Steel:
    check(cell)
    if known := _section(key := _squeezed(cell)):
        return known
    if hint := _HINTS.get(_series(re.sub("[^a-z].*", "", key))[0]):
        raise CellError(f"{quoted(cell)} is no {hint}")
    if not re.search("[a-wy].*[0-9]|[0-9].*[a-wy]", key):  # bare sizes, or a bare word
        raise CellError(
            f"no section is called {quoted(cell)}; write its series and sizes, as in IPE 300,"
            " SHS 140x5, FL 100x10 or RD 20"
        )
    nearest = _nearest(key, [*shapes.dimensions(), *shapes.us_names()])
    raise CellError(f"no section is called {quoted(cell)}; the nearest are {nearest}")


def _material(cell: Cell) -> Material | None:
    key = re.sub(r"^(s\d{3})[a-z]\S{0,7}$", r"\1", _squeezed(cell))
    timber = re.sub("^(timber|holz|nh|bsh)", "", key)
    return _MATERIALS.get(timber) or _MATERIALS.get(("timber" if timber != key else "") + timber)


def is_material(cell: Cell) -> bool:
    return _material(cell) is not None


def material(cell: Cell) -> Material:
    check(cell)
    if known := _material(cell):
        return known
    if (key := _squeezed(cell).upper()) in ALSO_CONCRETE and f"timber{key.lower()}" in _MATERIALS:
        raise CellError(
            f"{quoted(cell)} may be concrete or timber; write {ALSO_CONCRETE[key]} or timber {key}"
        )
    for kinds, grades in _KINDS_OF_MATERIAL.items():
        if key.lower() in kinds.split("|"):
            raise CellError(f"{quoted(cell)} names no grade; write one such as {grades}")
    nearest = _nearest(key.lower(), (material.name for material in MATERIALS))
    raise CellError(f"no material is called {quoted(cell)}; the nearest are {nearest}")
