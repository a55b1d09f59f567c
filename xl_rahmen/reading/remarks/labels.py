"""Remarks on words in the members table that are only labels, though they may mean more."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.cells.cell import Cell, CellError, word
from xl_rahmen.cells.member_types import is_doubtful_label
from xl_rahmen.errors import Remark, listing, quoted
from xl_rahmen.reading import names
from xl_rahmen.reading.remarks.remark import on_column, on_rows, or_accept
from xl_rahmen.reading.structure import TypedStructure
from xl_rahmen.standards.sections import Rectangle, Tee


def on_labels(structure: TypedStructure) -> Iterator[Remark]:
    table = structure.table
    if "Type" in table:
        yield from on_rows(
            table,
            np.flatnonzero(table.convert("Type", is_doubtful_label)).tolist(),
            "Type",
            lambda index: or_accept(
                f"{quoted(table.column('Type')[index])} is only a label, and changes nothing;"
                " the types are truss, tension and compression"
            ),
        )
    if "Section" in table:
        yield from _on_sections(structure)
    if "Material" in table and not structure.has_modulus:
        yield from _on_materials(structure)


def _on_sections(structure: TypedStructure) -> Iterator[Remark]:
    table, sizes = structure.table, structure.sizes
    is_profile = np.array(table.convert("Section", names.looks_like_a_profile))
    is_solid = np.array([isinstance(each, Rectangle | Tee) for each in structure.sections])
    is_rigid = table.given("Section") & np.isnan(sizes.I) & np.isnan(sizes.area)
    for doubtful, effect in (
        (is_profile & is_solid, "b and h make a solid section; leave them empty for the profile"),
        (is_rigid & (is_profile | structure.has_modulus), "the bar does not stretch; give it an A"),
    ):

        def text(index: int, effect: str = effect) -> str:
            return or_accept(f"{quoted(table.column('Section')[index])} is only a label: {effect}")

        yield from on_rows(table, np.flatnonzero(doubtful).tolist(), "Section", text)


def _fault(cell: Cell) -> str:
    try:
        names.material(cell)
    except CellError as error:
        return str(error) if word(cell) else "a member has none"
    return ""


def _on_materials(structure: TypedStructure) -> Iterator[Remark]:
    table = structure.table
    kinds = {word(cell): cell for cell in table.column("Material") if word(cell)}
    remedy = "add a column E, or put # before this header"
    is_relative = "I" in table and "I" not in table.units
    faults = table.convert("Material", _fault)
    if not is_relative and any(faults) and not all(faults):
        index = next(index for index, fault in enumerate(faults) if fault)
        text = f"{faults[index]}. Until each has a known material, all members have E = 1"
        yield Remark(table.name, f"row {table.rows[index]}, {table.title('Material')}", text)
        return
    if len(kinds) > 1:
        text = f"{listing(kinds.values(), 3)} are only labels, so all members are equally stiff"
        yield on_column(table, table.title("Material"), f"{text}; {remedy}")
        return
    if not is_relative and (fault := next(filter(None, faults), "")):
        text = f"gives no E, so deflections are those for E = 1: {fault}. Or {remedy}"
        yield on_column(table, table.title("Material"), text)
