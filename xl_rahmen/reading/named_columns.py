"""Fills the members table with the numbers that its sections and materials stand for."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell, CellError, word
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import HINGES
from xl_rahmen.reading import names
from xl_rahmen.reading.ambiguous_columns import has_inertia
from xl_rahmen.reading.sizes import width_and_depth
from xl_rahmen.standards.materials import STEEL_WEIGHT, Material
from xl_rahmen.standards.sections import Steel
from xl_rahmen.standards.steel_properties import properties

_SCALES = 1.0, 1e8, 1e12, 0.0254**-4
"""What one m⁴ is in m⁴, cm⁴, mm⁴ and in⁴."""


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
    is_known = np.array(table.convert("Section", names.is_section))
    is_meant = is_known[rows].any() or "E" in table or "Material" in table
    is_label = has_area | is_bar & ~(is_meant | np.array(table.convert("Section", _is_name)))
    return rows & (is_known | ~is_label)


def _listed(cell: Cell) -> Steel | None:
    return names.section(cell) if names.is_section(cell) else None


def _yield_to_sections(table: Table) -> None:
    """Let b and h make no solid rectangle where they only repeat those of the Section."""
    if "Section" not in table or "b" not in table and "b/h" not in table:
        return
    typed, is_repeated = np.array(width_and_depth(table)).T, np.zeros(table.size, dtype=bool)
    is_open = ~table.given("I") & ~table.given("EI")
    for index, section in enumerate(table.convert("Section", _listed)):
        if not section or not is_open[index]:
            continue
        sides = np.array([section.width, section.depth])
        is_repeated[index] = np.allclose(typed[index], sides, rtol=0.02, atol=0)
        in_any_unit = np.outer((1, 100, 1000, 1 / 0.0254), np.sort(sides))
        is_alike = np.isclose(np.sort(typed[index]), in_any_unit, rtol=0.02, atol=0).all(1).any()
        if is_alike and not is_repeated[index]:
            cause = (
                f"b and h are those of {section.profile.name}, but swapped or in another unit, and"
                " would make a solid rectangle; leave them empty, or put # before their headers"
            )
            raise table.error(index, "Section", cause)
    for key in ("h", "b/h"):  # b stays, as the width of a bed
        table.empty(key, is_repeated)


def _refuse_torsion_constant(table: Table) -> None:
    if "Section" not in table or "I" not in table or table.header["I"].stem != "j":
        return
    typed = table.numbers("I")
    for index, section in enumerate(table.convert("Section", _listed)):
        if section and not np.isclose(typed[index] / section.inertia, _SCALES, 0.05).any():
            is_torsion = np.isclose(typed[index] / properties(section.profile).It, _SCALES, 0.05)
            if is_torsion.any():
                cause = (
                    f"is the torsion constant of {section.profile.name}; put # before the header"
                )
                raise table.error(index, "I", cause)


def _names_give_moduli(table: Table, is_known: Array, needs_modulus: Array) -> bool:
    """Tell whether Material counts without a Section: never beside a bare I, nor for some only."""
    is_bare = table.given("I") & ("I" not in table.units)
    is_waiting = needs_modulus & ~(table.given("Start") | table.given("End"))
    return bool(is_waiting.any() and is_known[is_waiting].all() and not is_bare[is_waiting].any())


def fill_in_names(table: Table) -> tuple[list[Steel | None], list[Material | None]]:
    """Fill the empty cells that follow from a name, and return each row's section and material."""
    _yield_to_sections(table)
    _refuse_torsion_constant(table)
    has_stiffness = has_inertia(table) | table.given("EI")
    is_profile = _section_rows(table, has_stiffness)
    is_named_in_e = np.array(table.convert("E", _is_name))
    materials = _read(table, "E", is_named_in_e, names.material)
    is_known = np.array(table.convert("Material", names.is_material))
    needs_modulus = ~(table.given("E") | table.given("EI") | table.given("EA"))
    if is_profile.any() or _names_give_moduli(table, is_known, needs_modulus):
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


def refuse_unknown_materials(table: Table) -> None:
    """Raise for a Material that is misspelt or missing, and so keeps the others from counting."""
    if "Material" in table and ("I" not in table or "I" in table.units):
        _read(table, "Material", table.given("Material"), names.material)
        table.refuse(~table.given("Material"), "Material", table.missing("Material"))


def beside_typed_moduli(
    table: Table, materials: Sequence[Material | None], moduli: Array
) -> Sequence[Material | None]:
    """Add, for the checks, each Material whose typed E shows that the job is in kN and m."""
    if "Material" not in table or all(materials):
        return materials
    named = table.convert(
        "Material", lambda cell: names.material(cell) if names.is_material(cell) else None
    )
    return [
        material or (label if label and 0.15 < modulus / label.E < 1.5 else None)
        for material, label, modulus in zip(materials, named, moduli.tolist(), strict=True)
    ]
