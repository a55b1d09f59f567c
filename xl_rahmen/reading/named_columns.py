"""Fills the members table with the numbers that its sections and materials stand for."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, CellError, word
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import HINGES
from xl_rahmen.reading import names
from xl_rahmen.reading.ambiguous_columns import has_inertia
from xl_rahmen.standards.materials import STEEL_WEIGHT, Material
from xl_rahmen.standards.sections import Steel


def _is_name(cell: Cell) -> bool:
    return isinstance(cell, str) and word(cell)[:1].isalpha() and any(map(str.isdigit, cell))


def _read(table: Table, key: str, rows: Array, read: Callable[[Cell], Any]) -> list[Any]:
    meanings: list[Any] = [None] * table.size
    known: dict[str, Any] = {}
    for index in rows.nonzero()[0].tolist():
        cell = table.column(key)[index]
        try:
            meanings[index] = known[word(cell)] = known.get(word(cell)) or read(cell)
        except CellError as error:
            raise table.error(index, key, error) from None
    return meanings


def _fill(table: Table, key: str, values: list[float | None], rows: Array) -> None:
    table.fill(key, [value if wanted else None for value, wanted in zip(values, rows, strict=True)])


def _section_rows(table: Table, inertia: Array) -> Array:
    """Find the rows whose Section counts: not those with a stiffness, or that need none."""
    rows = table.given("Section") & ~inertia
    if not rows.any():
        return rows
    is_bar = np.array(table.convert("Hinge", lambda cell: HINGES(cell) == (True, True)))
    has_area = table.given("A") | table.given("EA")
    if is_bar[rows].all() and (inertia | has_area).any():
        return rows & False
    return rows & (~(has_area | is_bar) | table.convert("Section", names.is_section))


def fill_in_names(table: Table) -> tuple[list[Steel | None], list[Material | None]]:
    """Fill the empty cells that follow from a name, and return each row's section and material."""
    has_stiffness = has_inertia(table) | table.given("EI")
    is_profile = _section_rows(table, has_stiffness)
    is_named_in_e = np.array(table.convert("E", _is_name))
    materials = _read(table, "E", is_named_in_e, names.material)
    is_known = np.array(table.convert("Material", names.is_material))
    needs_modulus = ~(table.given("E") | table.given("EI") | table.given("EA"))
    if is_profile.any() or (needs_modulus.all() and is_known.all() and not has_stiffness.any()):
        rows = table.given("Material") & (needs_modulus | is_known) & ~is_named_in_e
        in_column = _read(table, "Material", rows, names.material)
        materials = [first or second for first, second in zip(materials, in_column, strict=True)]
    sections = _read(table, "Section", is_profile, names.section)
    areas = [section and section.profile.A for section in sections]
    _fill(table, "I", [section and section.inertia for section in sections], ~table.given("I"))
    _fill(table, "h", [section and section.depth for section in sections], ~table.given("h"))
    _fill(table, "A", areas, ~(table.given("A") | table.given("EA")))
    moduli = [material and material.E for material in materials]
    _fill(table, "E", moduli, is_named_in_e | needs_modulus)
    is_member = ~(table.given("Start") | table.given("End"))
    weights = [
        material.weight if material else section and STEEL_WEIGHT
        for material, section in zip(materials, sections, strict=True)
    ]
    for key, values in (
        ("G", [material and material.G for material in materials]),
        ("alpha", [material and material.alpha for material in materials]),
        ("Unit weight", weights),
    ):
        _fill(table, key, values, is_member & ~table.given(key))
    return sections, materials
