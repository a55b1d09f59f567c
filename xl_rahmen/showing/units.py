"""The units in which a job's results are shown."""

import re
from typing import NamedTuple

import numpy as np

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import RahmenError, name, quoted
from xl_rahmen.reading.job import Job

UNNAMED = "F, L"
"""For a force and a length that the input does not name."""
_PAIR = re.compile(r"\s*([^\W\d_]{1,6})[\s,;]+([^\W\d_]{1,6})\s*")
_QUALIFIERS = re.compile(r"^(max|min) | (from|to)$")
_KINDS = {
    "force": ("Q", "N", "RH", "RV", "ΣH", "ΣV", "Ncr"),
    "moment": ("M", "RM", "ΣM", "𝔐", "kphi"),
    "length": ("x", "l", "Buckling length"),
    "shift": ("u", "w", "deflection"),
    "turn": ("phi",),
    "inertia": ("J",),
    "pressure": ("soil pressure",),
}
_KIND_OF = {title: kind for kind, titles in _KINDS.items() for title in titles}


def force_and_length(text: Cell) -> tuple[str, str]:
    if not (pair := _PAIR.fullmatch(name(text))):
        raise RahmenError(f"units: {quoted(text)} is not a force and a length, such as kN, m")
    return pair[1], pair[2]


def looks_like_kn_and_m(job: Job) -> bool:
    """Whether its moduli, inertias and lengths are those of a building in kN and m."""
    frame = job.frame
    is_material = (frame.E >= 5e6) & (frame.E <= 2.2e8)
    inertia = frame.I[np.isfinite(frame.I)].max(initial=0)
    return bool(is_material.all() and inertia < 5 and frame.length.max() <= 200)


class ResultUnits(NamedTuple):
    force: str
    length: str
    has_modulus: bool = True

    @classmethod
    def of(cls, job: Job, stated: Cell) -> "ResultUnits":
        pair = force_and_length(stated or UNNAMED)
        return cls(*(("kN", "m") if job.in_metres else pair), job.structure.has_modulus)

    def unit(self, title: Cell) -> tuple[float, str]:
        """For a result's header: the factor on its values, and the unit that they then have."""
        kind = (
            "length"
            if name(title).startswith("x ")
            else _KIND_OF.get(_QUALIFIERS.sub("", name(title)))
        )
        force, length = self.force, self.length
        if kind in ("shift", "turn"):
            plain = length if kind == "shift" else "rad"
            if not self.has_modulus:
                return 1.0, f"{plain} × E"
            return (1000.0, f"m{plain}") if length == "m" else (1.0, plain)
        return 1.0, {
            "force": force,
            "moment": force + "·" * (length == "L") + length,
            "length": length,
            "inertia": f"{length}⁴",
            "pressure": f"{force}/{length}²",
        }.get(kind or "", "")

    def applied(self, grid: Grid) -> Grid:
        """A result with the unit in each header, and its displacements converted."""
        factors, units = zip(*map(self.unit, grid[0]), strict=True)
        header = [
            f"{title} [{unit}]" if unit else title
            for title, unit in zip(grid[0], units, strict=True)
        ]
        return [
            header,
            *(
                [
                    own * by if isinstance(own, float) else own
                    for own, by in zip(row, factors, strict=True)
                ]
                for row in grid[1:]
            ),
        ]
