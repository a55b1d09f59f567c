"""The numbers of each row's section and its modulus, from the members table."""

import re
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError
from xl_rahmen.cells.table import Table
from xl_rahmen.errors import quoted
from xl_rahmen.standards.sections import tee_inertia

_TIMES_H = re.compile(r"\s*(\d{1,3}(?:[.,]\d+)?)\s*[*·×x]?\s*[hH]\s*")


class Sizes(NamedTuple):
    """Each array has a value for each row, or NaN where the row gives none."""

    I: Array  # noqa: E741
    width: Array
    depth: Array
    area: Array
    E: Array
    flange_width: Array
    flange_depth: Array
    factor: Array
    """On I, which does not hold it yet."""


def width_and_depth(table: Table) -> tuple[Array, Array]:
    if "b/h" not in table:
        return table.positive("b"), table.positive("h")
    pair = np.array(table.convert("b/h", _two_sides)).T * table.factor("b/h")
    for key in "bh":
        twice = ~np.isnan(table.numbers(key) + pair[0])
        table.refuse(twice, key, "b/h is given too; keep one")
    return np.fmax(pair[0], table.positive("b")), np.fmax(pair[1], table.positive("h"))


def fill_multiples_of_h(table: Table, key: str) -> None:
    """Turn a depth such as 1.25h into its number, so that it follows the section."""
    if str not in table.kinds.get(key, ()):
        return
    depths, column = width_and_depth(table)[1].tolist(), list(table.column(key))
    for index, cell in enumerate(column):
        if multiple := isinstance(cell, str) and _TIMES_H.fullmatch(cell):
            if not depths[index] > 0:
                raise table.error(index, key, "needs the member's depth h")
            times = float(multiple[1].replace(",", "."))
            column[index] = times * depths[index] / table.factor(key)
    table.columns[key], table.kinds[key] = column, set(map(type, column))


def read_sizes(table: Table, of_members: Sizes | None = None) -> Sizes:
    """Read the sizes of the sections. Rows of stretches come with those of their members."""
    width, depth = width_and_depth(table)
    inertia, area, *rest = map(table.positive, ("I", "A", "beff", "hf", "I factor"))
    modulus = table.positive("E") if of_members is None else of_members.E
    sizes = Sizes(inertia, width, depth, area, modulus, *rest)
    if of_members is not None:
        sizes = _completed(table, sizes, of_members)
    elif not table.columns.keys().isdisjoint(("b", "b/h", "beff", "hf")):
        sizes = sizes._replace(I=np.where(np.isnan(inertia), _of_outline(table, sizes), inertia))
    return _from_products(table, sizes) if "EI" in table or "EA" in table else sizes


def _completed(table: Table, typed: Sizes, of_members: Sizes) -> Sizes:
    """Give each stretch what it leaves empty: its member's sides, and the I that they make."""
    outline = "width", "depth", "flange_width", "flange_depth"
    is_resized = ~np.isnan([getattr(typed, field) for field in outline]).all(0)
    sides = {
        field: np.where(
            np.isnan(getattr(typed, field)), getattr(of_members, field), getattr(typed, field)
        )
        for field in (*outline, "factor")
    }
    sizes = typed._replace(**sides)
    unchanged = np.where(np.isnan(typed.factor), np.nan, of_members.I)
    derived = np.where(is_resized, _of_outline(table, sizes), unchanged)
    return sizes._replace(I=np.where(np.isnan(typed.I), derived, typed.I))


def _of_outline(table: Table, sizes: Sizes) -> Array:
    """Return the I of each rectangle or T."""
    width, depth, flange = sizes.width, sizes.depth, (sizes.flange_width, sizes.flange_depth)
    has_flange = ~np.isnan(flange).all(0) & ~table.given("I") & ~table.given("EI")
    if not has_flange.any():
        return width * depth**3 / 12
    for key, values in zip(("b", "h", "beff", "hf"), (width, depth, *flange), strict=True):
        table.refuse(has_flange & np.isnan(values), key, "is empty; a T needs b, h, beff and hf")
    table.refuse(has_flange & (flange[0] < width), "beff", "is less than b; it is the whole width")
    table.refuse(has_flange & (flange[1] > depth), "hf", "is more than h, which is the whole depth")
    return np.where(has_flange, tee_inertia(width, depth, *flange), width * depth**3 / 12)


def _from_products(table: Table, given: Sizes) -> Sizes:
    """Work out E, I and A, where EI or EA stands in place of some of them."""
    bending, axial = table.positive("EI"), table.positive("EA")
    modulus = given.E
    for derived in (bending / given.I, axial / given.area):
        modulus = np.where(np.isnan(modulus), derived, modulus)
    for product, key, other, alone in (
        (bending, "EI", "A", given.area),
        (axial, "EA", "I", given.I),
    ):
        cause = f"stands beside {other} without E; give E, or E{other} in place of {other}"
        table.refuse(np.isnan(modulus) & ~np.isnan(product + alone), key, cause)
    known = modulus[~np.isnan(modulus)]
    only_products = np.isnan(modulus) & ~np.isnan(np.fmin(bending, axial))
    modulus = np.where(only_products, known[0] if len(known) else 1.0, modulus)
    return given._replace(
        I=np.where(np.isnan(given.I), bending / modulus, given.I),
        area=np.where(np.isnan(given.area), axial / modulus, given.area),
        E=modulus,
    )


def _two_sides(cell: Cell) -> tuple[float, float]:
    if cells.is_blank(cell):
        return np.nan, np.nan
    cells.check(cell)
    sides = (
        [cells.number(part) for part in re.split("[/xX×]", cell)] if isinstance(cell, str) else []
    )
    if len(sides) != 2 or not sides[0] or not sides[1] or min(sides[0], sides[1]) < 1e-7:
        raise CellError(f"{quoted(cell)} is not a width and a depth; type text such as 30/80")
    return sides[0], sides[1]
