"""Fills the members table with the numbers that its sections and materials stand for."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, CellError, is_blank, word
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import HINGES
from xl_rahmen.reading import names
from xl_rahmen.reading.rivals import has_inertia
from xl_rahmen.standards.materials import STEEL_WEIGHT


def _is_name(cell: Cell) -> bool:
    return isinstance(cell, str) and word(cell)[:1].isalpha() and any(map(str.isdigit, cell))


def _read(table: Table, key: str, rows: Array, read: Callable[[Cell], Any]) -> list[Any]:
    found: list[Any] = [None] * table.size
    known: dict[str, Any] = {}
    for index in rows.nonzero()[0].tolist():
        cell = table.column(key)[index]
        try:
            found[index] = known[word(cell)] = known.get(word(cell)) or read(cell)
        except CellError as error:
            raise table.error(index, key, error) from None
    return found


def _fill_empty(table: Table, key: str, values: list[float | None]) -> None:
    cells = zip(table.column(key), values, strict=True)
    table.fill(key, [value if is_blank(cell) else None for cell, value in cells])


def _section_rows(table: Table, inertia: Array) -> Array:
    """Beside a stiffness a name is a label. So it is for a bar that needs none."""
    rows = table.given("Section") & ~inertia
    if not rows.any():
        return rows
    is_bar = np.array(table.convert("Hinge", lambda cell: HINGES(cell) == (True, True)))
    has_area = table.given("A") | table.given("EA")
    if is_bar[rows].all() and (inertia | has_area).any():
        return rows & False
    return rows & (~(has_area | is_bar) | table.convert("Section", names.is_section))


def fill_in_names(table: Table) -> None:
    inertia = has_inertia(table) | table.given("EI")
    profiled = _section_rows(table, inertia)
    in_modulus = np.array(table.convert("E", _is_name))
    materials = _read(table, "E", in_modulus, names.material)
    is_known = np.array(table.convert("Material", names.is_material))
    needs_modulus = ~(table.given("E") | table.given("EI") | table.given("EA"))
    if profiled.any() or (needs_modulus.all() and is_known.all() and not inertia.any()):
        rows = table.given("Material") & (needs_modulus | is_known) & ~in_modulus
        materials = [
            a or b
            for a, b in zip(materials, _read(table, "Material", rows, names.material), strict=True)
        ]
    if profiled.any():
        found = [own or (None, False) for own in _read(table, "Section", profiled, names.section)]
        _fill_empty(table, "I", [own and (own.Iz if weak else own.Iy) for own, weak in found])
        _fill_empty(table, "h", [own and (own.b if weak else own.h) for own, weak in found])
        has_product = table.given("EA").tolist()
        _fill_empty(
            table,
            "A",
            [
                own.A if own and not typed else None
                for (own, _), typed in zip(found, has_product, strict=True)
            ],
        )
    table.fill(
        "E",
        [
            own.E if own and wanted else None
            for own, wanted in zip(materials, in_modulus | needs_modulus, strict=True)
        ],
    )
    is_whole = ~(table.given("Start") | table.given("End"))
    weights = [
        own.weight if own else STEEL_WEIGHT if steel else None
        for own, steel in zip(materials, profiled, strict=True)
    ]
    for key, values in (
        ("G", [own and own.G for own in materials]),
        ("alpha", [own and own.alpha for own in materials]),
        ("Unit weight", weights),
    ):
        _fill_empty(
            table,
            key,
            [own if whole else None for own, whole in zip(values, is_whole, strict=True)],
        )
