"""The numbers of each row's section and its modulus, from the members table."""

import re
from typing import NamedTuple

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import Cell, CellError
from xl_rahmen.cells.table import Table
from xl_rahmen.errors import quoted


class Sizes(NamedTuple):
    """Each array has a value for each row, or NaN where the row gives none."""

    I: Array  # noqa: E741
    width: Array
    depth: Array
    area: Array
    E: Array


def read_sizes(table: Table, modulus: Array | None = None) -> Sizes:
    """Read the sizes of the sections. A stretch of a member takes the member's `modulus`."""
    if "b/h" in table:
        pair = np.array(table.convert("b/h", _width_and_depth)).T * table.factor("b/h")
        for key in "bh":
            twice = ~np.isnan(table.numbers(key) + pair[0])
            table.refuse(twice, key, "b/h is given too; keep one")
        width, depth = np.fmax(pair, [table.positive("b"), table.positive("h")])
    else:
        width, depth = table.positive("b"), table.positive("h")
    inertia = table.positive("I")
    if "b" in table or "b/h" in table:
        inertia = np.where(np.isnan(inertia), width * depth**3 / 12, inertia)
    modulus = table.positive("E") if modulus is None else modulus
    sizes = Sizes(inertia, width, depth, table.positive("A"), modulus)
    return _from_products(table, sizes) if "EI" in table or "EA" in table else sizes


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


def _width_and_depth(cell: Cell) -> tuple[float, float]:
    if cells.is_blank(cell):
        return np.nan, np.nan
    cells.check(cell)
    sides = (
        [cells.number(part) for part in re.split("[/xX×]", cell)] if isinstance(cell, str) else []
    )
    if len(sides) != 2 or not sides[0] or not sides[1] or min(sides[0], sides[1]) < 1e-7:
        raise CellError(f"{quoted(cell)} is not a width and a depth; type text such as 30/80")
    return sides[0], sides[1]
