"""The arguments of the functions for snow, wind and a hall's loads."""

from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError, is_blank, word
from xl_rahmen.cells.table import Table, is_empty
from xl_rahmen.cells.vocabulary import COEFFICIENTS, TERRAINS, TOTALLING, ZONES
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.model import Model
from xl_rahmen.reading import arguments
from xl_rahmen.standards.annexes import Code
from xl_rahmen.standards.hall.coefficients import Limits
from xl_rahmen.standards.hall.outline import Outline
from xl_rahmen.standards.hall.winds import Building
from xl_rahmen.standards.terms import Term, Unit
from xl_rahmen.standards.wind import peak_pressure

_HEAVIEST, _LARGEST_CPE, _HIGHEST_WITHOUT_CSCD, _MOST_LAYERS = 30, 4, 15, 100


def within(argument: str, cell: Cell, least: float, most: float, unit: str) -> float:
    value = arguments.number(argument, cell)
    if not least <= value <= most:
        raise RahmenError(
            f"{argument}: is {value:.6g}, but must be from {least:g} to {most:g} {unit}"
        )
    return value


def per_area(argument: str, cell: Cell) -> float:
    return within(argument, cell, 0, _HEAVIEST, "kN/m²")


def read_pressure(vb: Cell, terrain: Cell, height: Cell, code: Code) -> Term:
    """Return qp as the code sets it, or else from the site."""
    if code.qp is not None:
        return Term("qp", code.qp, Unit.PRESSURE, "typed in code, in place of vb and the terrain")
    if code.annex == "UK":
        raise RahmenError("code: the charts of the annex UK are not offered; set qp in code")
    speed, category = (
        within("vb", vb, 10, 70, "m/s"),
        arguments.choice("terrain", TERRAINS, terrain),
    )
    return peak_pressure(speed, category, arguments.positive("height", height), code)


def read_layers(build_up: Cell) -> list[tuple[str, float]]:
    """Read one weight, or layers with a name in the first column and a weight in the last."""
    grid = cells.as_grid(build_up)
    if len(grid) == 1 and not isinstance(grid[0][0], str):
        grid = [[cell] for cell in grid[0]]
    rows = [(number, row) for number, row in enumerate(grid, 1) if not all(map(is_blank, row))]
    if len(rows) > 1 and isinstance(title := rows[0][1][-1], str) and title.lstrip()[:1].isalpha():
        rows = rows[1:]
    if not 0 < len(rows) <= _MOST_LAYERS:
        raise RahmenError(
            f"build_up: enter the roof's weight in kN/m², in {_MOST_LAYERS} layers at most"
        )
    layers = []
    for number, row in rows:
        place = f"build_up row {number}" if len(grid) > 1 else "build_up"
        label = " ".join(name(cell) for cell in row[:-1] if not is_blank(cell))
        if TOTALLING.search(word(label)):
            raise RahmenError(f"{place}: a sum would count twice; leave it out of the range")
        layers.append((label, per_area(place, row[-1])))
    return layers


def read_coefficients(coefficients: Cell) -> dict[str, Limits]:
    if is_empty(coefficients):
        return {}
    table, typed = Table(COEFFICIENTS, coefficients), dict[str, Limits]()

    def coefficient(cell: Cell) -> float | None:
        if (value := cells.number(cell)) is not None and abs(value) > _LARGEST_CPE:
            raise CellError(f"must be from -{_LARGEST_CPE} to {_LARGEST_CPE}")
        return value

    limits = zip(table.convert("min", coefficient), table.convert("max", coefficient), strict=True)
    for index, (zone, pair) in enumerate(zip(table.convert("Zone", ZONES), limits, strict=True)):
        values = [value for value in pair if value is not None]
        if zone is None or not values:
            raise table.error(index, key := "min" if zone else "Zone", table.missing(key))
        if zone in typed:
            raise table.error(index, "Zone", f"{zone} is set twice; keep one")
        typed[zone] = min(values), max(values)
    return typed


def read_building(
    frame: Model, height: Cell, length: Cell, spacing: Cell, position: Cell, code: Code
) -> Building:
    outline, top = Outline.of(frame), arguments.positive("height", height)
    width = within("spacing", spacing, 0.1, 30, "m")
    if top < outline.height - 0.01:
        raise RahmenError(
            f"height: is {top:.6g}, but the frame alone is {outline.height:.4g} m high; enter that"
            " of the ridge above the ground"
        )
    if top > _HIGHEST_WITHOUT_CSCD and code.cscd is None:
        raise RahmenError(
            f"height: the ridge is {top:.4g} m high, and above {_HIGHEST_WITHOUT_CSCD} m the"
            " structural factor may not be 1; type cscd into the table of settings (code)"
        )
    building_length = within("length", length, 2 * width, 2000, "m")
    place = (
        None
        if position is None
        else within("position", position, width / 2, building_length - width / 2, "m")
    )
    return Building(outline, top, building_length, width, place)
