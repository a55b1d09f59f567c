"""The three tables of a storey frame, from bay widths, storey heights and grids of values.

Nodes are numbered as Takabeya does: in zigzag from the left of the first floor, the feet I, II, ...
"""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.vocabulary import MOST_MEMBERS
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.unknowns import roman
from xl_rahmen.reading import arguments


def read_grid(name: str, value: Cell, storeys: int, across: int) -> Array:
    """Read [storey, place], 0 for an empty cell. One value, row or column stands for all."""
    given = cells.as_grid(value)
    values = np.zeros((len(given), max(map(len, given))))
    for i, row in enumerate(given):
        for j, cell in enumerate(row):
            values[i, j] = arguments.number(f"{name} row {i + 1}, column {j + 1}", cell, 0)
    if across == 1 and len(values) == 1:
        values = values.T
    height, width = values.shape
    too_small = 1 < height < storeys or 1 < width < across
    if too_small or values[storeys:].any() or values[:, across:].any():
        raise RahmenError(
            f"{name}: is {height} × {width}, but the frame needs {storeys} × {across}: a row "
            "for each storey, the lowest first"
        )
    return np.broadcast_to(values[:storeys, :across], (storeys, across))


class StoreyFrame:
    def __init__(self, bays: Cell, storeys: Cell, beams: Cell, columns: Cell) -> None:
        self.widths, self.heights = (
            [arguments.positive(name, size) for size in arguments.in_line(name, value) or [None]]
            for name, value in (("bays", bays), ("storeys", storeys))
        )
        floors, spans = len(self.heights), len(self.widths)
        if (count := floors * (2 * spans + 1)) > MOST_MEMBERS:
            raise RahmenError(f"bays, storeys: {count:,} members; the limit is {MOST_MEMBERS:,}")
        self.beams = read_grid("beams", beams, floors, spans)
        self.columns = read_grid("columns", columns, floors, spans + 1)
        for name, grid in (("beams", self.beams), ("columns", self.columns)):
            if (grid < 0).any() or not grid.any():
                raise RahmenError(
                    f"{name}: enter an I greater than 0; an empty cell leaves that member out"
                )

        present = np.zeros((floors + 1, spans + 1), dtype=bool)
        present[1:] |= self.columns > 0
        present[:-1] |= self.columns > 0
        present[1:, 1:] |= self.beams > 0
        present[1:, :-1] |= self.beams > 0
        feet = present[0].nonzero()[0].tolist()
        self.ids: dict[tuple[int, int], Cell] = {
            (0, line): roman(n) for n, line in enumerate(feet, 1)
        }
        for floor in range(1, floors + 1):
            for line in present[floor].nonzero()[0].tolist()[:: 1 if floor % 2 else -1]:
                self.ids[floor, line] = len(self.ids) - len(feet) + 1

    def _member(self, start: tuple[int, int], end: tuple[int, int]) -> list[Cell]:
        return [f"{self.ids[start]}-{self.ids[end]}", self.ids[start], self.ids[end]]

    def members(self, modulus: float | None) -> Grid:
        extra = [] if modulus is None else [modulus]
        grid: Grid = [["Member", "From", "To", "Length", "I", *["E"] * len(extra)]]
        for floor, height in enumerate(self.heights):
            for line, inertia in enumerate(self.columns[floor].tolist()):
                if inertia:
                    grid.append(
                        [*self._member((floor, line), (floor + 1, line)), height, inertia, *extra]
                    )
            for bay, inertia in enumerate(self.beams[floor].tolist()):
                if inertia:
                    ends = self._member((floor + 1, bay), (floor + 1, bay + 1))
                    grid.append([*ends, self.widths[bay], inertia, *extra])
        return grid

    def nodes(self, feet: str) -> Grid:
        x, y = np.cumsum([0, *self.widths]).tolist(), np.cumsum([0, *self.heights]).tolist()
        rows = (
            [label, x[line], y[floor], "" if floor else feet]
            for (floor, line), label in self.ids.items()
        )
        return [["Node", "x", "y", "Support"], *rows]

    def loads(self, on_beams: Cell, on_floors: Cell, cases: tuple[Cell, Cell]) -> Grid:
        floors, spans = self.beams.shape
        lines = read_grid("beam_loads", on_beams, floors, spans)
        spelled_out = all(lines.strides)
        grid: Grid = [["Case", "Type", "Member", "Node", "Value", "Direction"]]
        for floor, bay in np.argwhere(lines).tolist():
            if self.beams[floor, bay]:
                member = self._member((floor + 1, bay), (floor + 1, bay + 1))[0]
                grid.append([cases[0], "line", member, "", float(lines[floor, bay]), "down"])
            elif spelled_out:
                raise RahmenError(
                    f"beam_loads row {floor + 1}, column {bay + 1}: there is no beam here;"
                    " leave it empty"
                )
        for floor, force in enumerate(
            read_grid("floor_loads", on_floors, floors, 1)[:, 0].tolist(), 1
        ):
            if force:
                node = next(
                    (
                        self.ids[floor, line]
                        for line in range(spans + 1)
                        if (floor, line) in self.ids
                    ),
                    None,
                )
                if node is None:
                    raise RahmenError(
                        f"floor_loads: floor {floor} has no members; leave its load empty"
                    )
                grid.append([cases[1], "point", "", node, force, "right"])
        return grid
