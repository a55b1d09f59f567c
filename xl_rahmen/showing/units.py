"""The units in which a job's results are shown."""

import re
from typing import NamedTuple

import numpy as np

from xl_rahmen.cells.cell import Cell
from xl_rahmen.errors import RahmenError, name, quoted
from xl_rahmen.reading import details
from xl_rahmen.reading.job import TypedJob
from xl_rahmen.showing.columns import Dimension
from xl_rahmen.showing.table import ResultTable

UNNAMED = "F, L"
"""For a force and a length that the input does not name."""
_PAIR = re.compile(r"\s*([^\W\d_]{1,6})[\s,;]+([^\W\d_]{1,6})\s*")


def force_and_length(text: Cell) -> tuple[str, str]:
    if not (pair := _PAIR.fullmatch(name(text))):
        raise RahmenError(f"units: {quoted(text)} is not a force and a length, such as kN, m")
    return pair[1], pair[2]


def looks_like_kn_and_m(job: TypedJob) -> bool:
    """Whether its moduli, inertias and lengths are those of a building in kN and m."""
    frame = job.frame
    is_material = (frame.E >= 5e6) & (frame.E <= 2.2e8)
    inertia = frame.I[np.isfinite(frame.I)].max(initial=0)
    return bool(is_material.all() and inertia < 5 and frame.length.max() <= 200)


class ResultUnits(NamedTuple):
    force: str
    length: str
    has_modulus: bool = True
    is_bed_per_area: bool = True
    """Otherwise a soil pressure is a force per length."""

    @classmethod
    def of(cls, job: TypedJob, stated: Cell) -> "ResultUnits":
        pair = force_and_length(stated or UNNAMED)
        return cls(
            *(("kN", "m") if job.in_metres else pair),
            job.structure.has_modulus,
            details.is_per_area(job.structure.tables[0]),
        )

    def unit(self, dimension: Dimension | None) -> tuple[float, str]:
        """Return the factor on the values of a dimension, and the unit that they then have."""
        force, length = self.force, self.length
        if dimension in (Dimension.DISPLACEMENT, Dimension.ROTATION):
            plain = length if dimension is Dimension.DISPLACEMENT else "rad"
            if not self.has_modulus:
                return 1.0, f"{plain} × E"
            return (1000.0, f"m{plain}") if length == "m" else (1.0, plain)
        units = {
            None: "",
            Dimension.FORCE: force,
            Dimension.MOMENT: self.moment,
            Dimension.LENGTH: length,
            Dimension.INERTIA: f"{length}⁴",
            Dimension.PRESSURE: f"{force}/{length}" + ("²" if self.is_bed_per_area else ""),
        }
        return 1.0, units[dimension]

    @property
    def moment(self) -> str:
        return f"{self.force}·L" if self.length == "L" else self.force + self.length

    def applied(self, table: ResultTable) -> ResultTable:
        """Return a table with the unit in each title, and its displacements converted."""
        columns, factors = [], []
        for column in table.columns:
            factor, unit = self.unit(column.dimension)
            columns.append(column.within(f"{{}} [{unit}]") if unit else column)
            factors.append(factor)
        rows = [
            [
                cell * factor if isinstance(cell, float) else cell
                for cell, factor in zip(row, factors, strict=True)
            ]
            for row in table.rows
        ]
        return ResultTable(columns, rows)
