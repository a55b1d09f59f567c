"""One formula of a workbook, with what it gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from operator import itemgetter

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.headless.mirrors import Mirror
from xl_rahmen.headless.rewrite import Rewritten
from xl_rahmen.showing.text import trimmed
from xl_rahmen.xlsx.area import Area, Position
from xl_rahmen.xlsx.workbook import ErrorValue, Formula, Sheet

PADDING = ErrorValue("#N/A")
"""What Excel shows where an array range is larger than its result. It is no fault."""


@dataclass
class Result:
    sheet: Sheet
    position: Position
    formula: Formula
    rewritten: Rewritten
    area: Area
    """The cells that hold the result."""
    grid: Grid
    fault: str = ""
    """Why the formula could not be calculated."""
    laid: Grid | None = None
    mirror: Mirror | None = None
    calls: list[dict[str, Cell]] = field(default_factory=list)
    """The arguments of each of its successful calls that took input tables."""

    @property
    def flat(self) -> list[Cell]:
        return list(chain.from_iterable(self.grid))

    @property
    def shown(self) -> Grid:
        """The result without what only fills its range."""
        return trimmed([[None if cell is PADDING else cell for cell in row] for row in self.grid])

    @property
    def seen_at(self) -> tuple[str, Area]:
        """The sheet and the cells where a reader finds the result."""
        place = self.mirror or self
        return place.sheet.name, place.area

    @property
    def is_fixed(self) -> bool:
        return self.formula.area is not None and not self.formula.dynamic

    def filled(self) -> Iterator[tuple[Position, Cell]]:
        """Its cells with their values, but for those that hold a formula of their own."""
        for position, value in zip(self.area.cells(), self.flat, strict=True):
            if position == self.position or position not in self.sheet.formulas:
                yield position, value

    def mirrored(self) -> Iterator[tuple[Position, Cell]]:
        """The cells of the mirror, with their values."""
        cells: list = self.mirror.cells if self.mirror else []
        return filter(itemgetter(0), zip(cells, self.flat, strict=False))
