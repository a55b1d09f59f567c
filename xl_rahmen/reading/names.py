"""Sections and materials by their names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache

from xl_rahmen.cells.cell import Cell, CellError, check, word
from xl_rahmen.errors import quoted
from xl_rahmen.standards import sections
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
_NUMBER = r"\d{1,4}(?:\.\d{1,3})?"
_NAME = re.compile(rf"([a-z]*)({_NUMBER}(?:x{_NUMBER}){{0,2}})([a-y]*)(z?)")
_MATERIALS = {word(material.name).replace(" ", ""): material for material in MATERIALS}


def _squeezed(cell: Cell) -> str:
    return re.sub("[×*]", "x", word(cell)).replace(" ", "").replace(",", ".")


@cache
def _rolled() -> dict[str, str]:
    """Find a rolled section by its full name, and where that is clear by depth and mass alone."""
    short = defaultdict(list)
    for name in sections.dimensions():
        short[re.sub("x.*x", "x", _squeezed(name))].append(name)
    full = {_squeezed(name): name for name in sections.dimensions()}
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


@lru_cache(maxsize=256)
def _section(key: str) -> Steel | None:
    if not (match := _NAME.fullmatch(key)):
        return None
    series, sizes, weak = (
        _SERIES.get(match[1] + match[3], match[1] + match[3]),
        match[2],
        bool(match[4]),
    )
    *outer, wall = map(float, sizes.split("x"))
    if series == "rhs" and outer and 0 < 4 * wall < min(outer):
        return Steel(sections.rectangular(outer[0], outer[-1], wall), weak)
    if series == "chs" and len(outer) == 1 and 0 < 2 * wall < outer[0]:
        return Steel(sections.circular(outer[0], wall), weak)
    name = _rolled().get(series + sizes)
    return Steel(sections.rolled(name), weak) if name else None


def is_section(cell: Cell) -> bool:
    return _section(_squeezed(cell)) is not None


def section(cell: Cell) -> Steel:
    check(cell)
    if known := _section(key := _squeezed(cell)):
        return known
    if re.match("[rsc]hs", key):
        raise CellError(f"{quoted(cell)} is no tube; write RHS 200x100x8 or CHS 168.3x6.3")
    nearest = _nearest(key, sections.dimensions())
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
    nearest = _nearest(key.lower(), (material.name for material in MATERIALS))
    raise CellError(f"no material is called {quoted(cell)}; the nearest are {nearest}")
