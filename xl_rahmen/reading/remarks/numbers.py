"""Remarks on the members' numbers: implausible units, and columns that contradict each other."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.table import Table
from xl_rahmen.errors import Remark, quoted
from xl_rahmen.reading.ambiguous_columns import figures
from xl_rahmen.reading.details import is_per_area
from xl_rahmen.reading.places import last_digit
from xl_rahmen.reading.remarks.remark import on_column, on_rows, or_accept
from xl_rahmen.reading.structure import TypedStructure

_MODULI = 5e5, 1.5e9
"""In kN/m²: from plastics and soft timber to beyond carbon fibre."""
_LONGEST = 300
_DEEPEST = 12
_SOFTEST_SOIL = 500
"""In kN/m³. Stiff soil reaches about this figure in MN/m³."""
_FLATTEST = 1e4
"""A²/I is 12 b/h for a rectangle."""


def on_sizes(structure: TypedStructure, in_metres: bool) -> Iterator[Remark]:
    table, frame = structure.table, structure.frame
    length, inertia = frame.length, table.numbers("I")
    if "E" in table:
        # Without E the I are mere ratios, of any size.
        deep = (inertia > length**4 / 12) & (frame.E != 1) & (length > 0.3 * length.max())
        yield from _bare(table, "I", deep, "makes the member deeper than it is long", "cm4")
    alpha = np.abs(table.numbers("alpha"))
    yield from _bare(table, "alpha", alpha > 1e-3, "per K is far beyond any material", "1e-6/K")
    if in_metres:
        yield from _beside_units(structure)
    for key, factor in (("EI", frame.I), ("EA", table.numbers("A"))):
        if key in table.aside and "E" in table:
            yield from _on_product(table, key, frame.E * factor)
    for key in ("Haunch depth from", "Haunch depth to"):
        deep = table.numbers(key) > _DEEPEST * structure.sizes.depth
        yield from _bare(table, key, deep, f"is over {_DEEPEST} times the member's depth", "mm")
        yield from on_rows(
            table,
            np.flatnonzero(table.numbers(key) < structure.sizes.depth * (1 - 1e-9)).tolist(),
            key,
            lambda _: or_accept(
                "is less than h, so the member gets thinner; it is the whole depth"
            ),
        )
    if (
        "G" in table.header
        and "Av" not in table
        and any(table.cells_at(table.header["G"].position))
    ):
        text = "is not used: only Av switches shear on; add it, or put # before this header"
        yield on_column(table, table.title("G"), f"{quoted(table.title('G'))} {text}")


def _beside_units(structure: TypedStructure) -> Iterator[Remark]:
    table, length = structure.table, structure.frame.length
    modulus, area, inertia = table.numbers("E"), table.numbers("A"), structure.frame.I
    odd = ((modulus < _MODULI[0]) | (modulus > _MODULI[1])) & (modulus != 1)
    yield from _bare(table, "E", odd, "kN/m² is no building material", "N/mm2")
    if "Av" in table:
        odd = (table.numbers("G") < structure.frame.E / 100) & table.given("Av")
        yield from _bare(table, "G", odd, "kN/m² is too little beside this E", "N/mm2")
        large = table.numbers("Av") > np.sqrt(_FLATTEST * inertia)
        yield from _bare(table, "Av", large, "m² is too much for this member", "cm2")
    if "E" in table:
        limit = np.where(np.isfinite(inertia), np.sqrt(_FLATTEST * inertia), length**2 / 10)
        yield from _bare(table, "A", area > limit, "m² is too much for this member", "cm2")
    if is_per_area(table) and "Bedding" not in table.units:
        is_soft = (table.numbers("Bedding") > 0) & (table.numbers("Bedding") < _SOFTEST_SOIL)
        yield from _bare(table, "Bedding", is_soft, "kN/m³ is softer than any soil", "MN/m3")
    for key in ("b", "h", "beff"):
        large = table.numbers(key) > max(length.max(), 4.0) * (1 if key == "h" else 3)
        yield from _bare(table, key, large, "m is more than the members are long", "cm")
    if "From" not in table:
        yield from _bare(table, "Length", length > _LONGEST, "m is a very long span", "mm")
    elif length.max() > _LONGEST:
        nodes = structure.tables[1]
        for key in "xy":
            far = np.abs(nodes.numbers(key)) > _LONGEST
            yield from _bare(nodes, key, far, f"m makes a member {length.max():.6g} m long", "mm")


def _bare(table: Table, key: str, odd: Array, cause: str, likely: str) -> Iterator[Remark]:
    if key in table and key not in table.units and odd.any():
        value, title = table.numbers(key)[odd.argmax()], table.title(key)
        text = f"{value:.10g} {cause}; add its unit to the header, as in {title[:30]} [{likely}]"
        yield Remark(table.name, f"row {table.rows[int(odd.argmax())]}, {title[:40]}", text)


def _on_product(table: Table, key: str, true: Array) -> Iterator[Remark]:
    column = table.aside[key]
    dimension = table.schema.dimensions[key] or (0, 0)
    typed, unit = figures(table, column, dimension), column.unit
    scale = (unit and unit.factor(dimension)) or 1.0
    differs = (typed != 0) & (np.abs(typed - true) > 1e-3 * true)
    wrong = [
        index
        for index in np.flatnonzero(differs).tolist()
        if abs(typed[index] - true[index])
        > min(scale * last_digit(typed[index] / scale), 0.02 * true[index])
    ]
    yield from on_rows(
        table,
        wrong,
        key,
        lambda index: (
            f"{quoted(column.title)} is {typed[index] / scale:.6g}, but its factors give"
            f" {true[index] / scale:.6g}, which is used; correct one, or put # before the header"
        ),
    )
