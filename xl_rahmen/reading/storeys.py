"""The three tables of a storey frame, from bay widths, storey heights and grids of values.

Nodes are numbered as Takabeya does: in zigzag from the left of the first floor, the feet I, II, ...
"""

import re
from collections.abc import Callable, Iterator

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, Grid, is_blank
from xl_rahmen.cells.vocabulary import MOST_MEMBERS
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.unknowns import roman
from xl_rahmen.reading import arguments, names

_NO_SECTION = "enter an I greater than 0, or a section; an empty cell leaves that member out"
_COLUMNS = (
    "Length",
    "I",
    "Section",
    "b",
    "h",
    "E",
    "Material",
    "Type",
    "Lcr z",
    "L LT top",
    "L LT bottom",
)
_RECTANGLE = re.compile(r"\s*(\d{2,4})\s*[x×]\s*(\d{2,4})\s*")
_STEEL_OF_TIES = "S235"
"""In a frame that is not of steel."""
_SMALLEST_SIDE = 60
"""In mm. A rectangle with a smaller side was typed in cm."""
Sizes = dict[str, Cell]
"""The cells that give a member its section, by their columns."""


def _sizes(place: str, cell: Cell) -> Sizes | None:
    """Read an I, a section's name, or a rectangle in mm. 0 leaves the member out."""
    if isinstance(cell, str) and (sides := _RECTANGLE.fullmatch(cell)):
        b, h = map(int, sides.groups())
        if min(b, h) < _SMALLEST_SIDE:
            raise RahmenError(f"{place}: write a rectangle in mm, as in 300x500")
        return {"b": b / 1000, "h": h / 1000}
    if isinstance(cell, str) and cells.word(cell)[:1].isalpha():
        return {"Section": arguments.argument(place, names.section, cell).name}
    inertia = arguments.number(place, cell, 0)
    if inertia < 0:
        raise RahmenError(f"{place.partition(' ')[0]}: {_NO_SECTION}")
    return {"I": inertia} if inertia else None


def _tie(place: str, cell: Cell) -> Sizes | None:
    if is_blank(cell) or cells.word(cell) == "0":
        return None
    if not re.search("[a-wyzø]", cells.word(cell)):
        raise RahmenError(f"{place}: name the section of the ties, such as RD 20 or FL 100x10")
    return {"Section": arguments.argument(place, names.section, cell).name}


def _load(place: str, cell: Cell) -> float:
    return arguments.number(place, cell, 0)


def read_grid(
    name: str, value: Cell, storeys: int, across: int, read: Callable[[str, Cell], Cell] = _load
) -> Array:
    """Read [storey, place]. One value, row or column stands for all."""
    given = cells.as_grid(value)
    values = np.zeros((len(given), max(map(len, given))), object)
    for i, row in enumerate(given):
        for j, cell in enumerate(row):
            values[i, j] = read(f"{name} row {i + 1}, column {j + 1}", cell) or 0
    if across == 1 and len(values) == 1:
        values = values.T
    height, width = values.shape
    too_small = 1 < height < storeys or 1 < width < across
    if too_small or np.count_nonzero(values[storeys:]) or np.count_nonzero(values[:, across:]):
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
        self.beams = read_grid("beams", beams, floors, spans, _sizes)
        self.columns = read_grid("columns", columns, floors, spans + 1, _sizes)
        for name, grid in (("beams", self.beams), ("columns", self.columns)):
            if not np.count_nonzero(grid):
                raise RahmenError(f"{name}: {_NO_SECTION}")

        present = np.zeros((floors + 1, spans + 1), dtype=bool)
        present[1:] |= self.columns != 0
        present[:-1] |= self.columns != 0
        present[1:, 1:] |= self.beams != 0
        present[1:, :-1] |= self.beams != 0
        feet = present[0].nonzero()[0].tolist()
        self.ids: dict[tuple[int, int], Cell] = {
            (0, line): roman(n) for n, line in enumerate(feet, 1)
        }
        for floor in range(1, floors + 1):
            for line in present[floor].nonzero()[0].tolist()[:: 1 if floor % 2 else -1]:
                self.ids[floor, line] = len(self.ids) - len(feet) + 1

    def _member(self, start: tuple[int, int], end: tuple[int, int]) -> list[Cell]:
        return [f"{self.ids[start]}-{self.ids[end]}", self.ids[start], self.ids[end]]

    def _ties(self, bracing: Cell) -> Iterator[tuple[list[Cell], Sizes]]:
        """Yield a pair of crossed ties for each bay that has a section for them."""
        grid = read_grid("bracing", bracing, len(self.heights), len(self.widths), _tie)
        for floor, bay in np.argwhere(grid != 0).tolist():
            place = f"bracing row {floor + 1}, column {bay + 1}"
            if not (self.beams[floor, bay] and all(self.columns[floor, bay : bay + 2])):
                raise RahmenError(f"{place}: ties need a beam above them and a column at each side")
            for foot, head in ((bay, bay + 1), (bay + 1, bay)):
                ends = self._member((floor, foot), (floor + 1, head))
                yield ends, grid[floor, bay] | {"Type": "tension"}

    def members(
        self, common: Sizes | None = None, bracing: Cell = None, is_held: bool = False
    ) -> Grid:
        """Return the table, with the cells that are `common` to all members.

        A frame that `is_held` has slabs, which hold each joint and the top of each beam sideways.
        """
        of_column: Sizes = {"Lcr z": "l", "L LT top": "l", "L LT bottom": "l"} if is_held else {}
        of_beam = of_column | {"Lcr z": "held", "L LT top": "held"} if is_held else {}
        rows: list[tuple[list[Cell], Sizes]] = []
        for floor, height in enumerate(self.heights):
            for line, sizes in enumerate(self.columns[floor].tolist()):
                if sizes:
                    ends = self._member((floor, line), (floor + 1, line))
                    rows.append((ends, {"Length": height} | sizes | of_column))
            for bay, sizes in enumerate(self.beams[floor].tolist()):
                if sizes:
                    ends = self._member((floor + 1, bay), (floor + 1, bay + 1))
                    rows.append((ends, {"Length": self.widths[bay]} | sizes | of_beam))
        rows = [(ends, sizes | (common or {})) for ends, sizes in (*rows, *self._ties(bracing))]
        for _, sizes in rows:
            if (
                "Type" in sizes
                and "Material" in sizes
                and not names.material(sizes["Material"]).is_steel
            ):
                sizes["Material"] = _STEEL_OF_TIES
        used = {key for _, sizes in rows for key in sizes}
        keys = [key for key in _COLUMNS if key in used]
        titles = ["I [m4]" if key == "I" and "Material" in used else key for key in keys]
        body = [[*ends, *(sizes.get(key, "") for key in keys)] for ends, sizes in rows]
        return [["Member", "From", "To", *titles], *body]

    def nodes(self, feet: str) -> Grid:
        x, y = np.cumsum([0, *self.widths]).tolist(), np.cumsum([0, *self.heights]).tolist()
        rows = (
            [label, x[line], y[floor], "" if floor else feet]
            for (floor, line), label in self.ids.items()
        )
        return [["Node", "x", "y", "Support"], *rows]

    def beam_loads(self, name: str, value: Cell, case: Cell) -> Grid:
        lines, rows = read_grid(name, value, *self.beams.shape), []
        spelled_out = all(lines.strides)
        for floor, bay in np.argwhere(lines).tolist():
            if self.beams[floor, bay]:
                member = self._member((floor + 1, bay), (floor + 1, bay + 1))[0]
                rows.append([case, "line", member, "", lines[floor, bay], "down"])
            elif spelled_out:
                raise RahmenError(
                    f"{name} row {floor + 1}, column {bay + 1}: there is no beam here;"
                    " leave it empty"
                )
        return rows

    def floor_loads(self, value: Cell, case: Cell, direction: str = "right") -> Grid:
        """Return a force on each floor, at the node that the wind meets first."""
        (floors, spans), rows = self.beams.shape, []
        lines = range(spans + 1) if direction == "right" else range(spans, -1, -1)
        for floor, force in enumerate(read_grid("floor_loads", value, floors, 1)[:, 0].tolist(), 1):
            nodes = [self.ids[floor, line] for line in lines if (floor, line) in self.ids]
            if force and not nodes:
                raise RahmenError(
                    f"floor_loads: floor {floor} has no members; give it some, or leave its load"
                    " empty"
                )
            if force:
                rows.append([case, "point", "", nodes[0], force, direction])
        return rows

    def tilts(self, tilt: float) -> Grid:
        """Return the sway imperfection, as a row for each column."""
        rows: Grid = []
        for floor, columns in enumerate(self.columns.tolist()):
            lines = [line for line, sizes in enumerate(columns) if sizes]
            ids = [self._member((floor, line), (floor + 1, line))[0] for line in lines]
            rows += [["Imp", "sway", member, "", tilt, ""] for member in ids]
        return rows

    def loads(self, on_beams: Cell, on_floors: Cell, cases: tuple[Cell, Cell]) -> Grid:
        return [
            ["Case", "Type", "Member", "Node", "Value", "Direction"],
            *self.beam_loads("beam_loads", on_beams, cases[0]),
            *self.floor_loads(on_floors, cases[1]),
        ]
