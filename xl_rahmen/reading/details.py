"""Shear deformation, yielding joints, bedding and weight, from the members table."""

import copy
from collections.abc import Sequence

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.table import Table, figure_in
from xl_rahmen.cells.units import Dimension
from xl_rahmen.cells.vocabulary import is_yes
from xl_rahmen.member.bars import BedStretch
from xl_rahmen.member.profile import Step
from xl_rahmen.reading.sizes import Sizes, read_sizes

_JOINTS = ("kphi from", "kphi to")
_PER_AREA = {"bettungsmodul", "subgrade modulus", "ks"}


def refuse_without_modulus(table: Table) -> None:
    for key in (*_JOINTS, "Bedding", "Av"):
        if key in table:
            cause = "needs the real E; add a column E, with a number or the material's name"
            table.refuse(np.array(list(map(figure_in, table.column(key)))) > 0, key, cause)


def _not_negative(table: Table, key: str, values: Array) -> Array:
    table.refuse(values < 0, key, "cannot be negative; enter 0 or more, or leave it empty")
    return values


def shear_stiffness(table: Table, sizes: Sizes) -> Array | None:
    if "Av" not in table:
        return None
    area, modulus = table.positive("Av"), table.positive("G")
    cause = "shear deformation needs G too; add a column G, or name the material in E"
    table.refuse(~np.isnan(area) & np.isnan(modulus), "Av", cause)
    return np.where(np.isnan(sizes.I), np.inf, np.fmin(area * modulus, np.inf))


def joints(table: Table, hinged: Array) -> Array | None:
    """Read the joints' flexibilities. A spring of 0 is a hinge, and is entered in `hinged`."""
    if _JOINTS[0] not in table and _JOINTS[1] not in table:
        return None
    springs = np.array([_not_negative(table, key, table.numbers(key)) for key in _JOINTS])
    hinged |= springs == 0
    flexibilities = 1 / np.where(hinged | np.isnan(springs), np.inf, np.maximum(springs, 1e-30))
    return flexibilities if flexibilities.any() else None


def is_per_area(table: Table) -> bool:
    """Tell whether the bedding is a pressure per deflection, by its unit or else its header."""
    if unit := table.units.get("Bedding"):
        return (1, -3) in unit.factors or len(unit.factors) > 1 and _is_named_so(table)
    return _is_named_so(table)


def typed_dimension(table: Table, key: str) -> Dimension | None:
    """Return what the numbers in a column measure. That of a bed follows from its header."""
    return (1, -3) if key == "Bedding" and is_per_area(table) else table.schema.dimensions[key]


def _is_named_so(table: Table) -> bool:
    return "Bedding" in table and table.header["Bedding"].stem in _PER_AREA


def bedding(table: Table, sizes: Sizes) -> tuple[Array, Array] | tuple[None, None]:
    """Return it for each length, and as it was typed, which gives the soil pressure."""
    if "Bedding" not in table:
        return None, None
    if is_per_area(table):
        unit, bare = table.units.get("Bedding"), copy.copy(table)
        bare.units = {}
        factor = (unit and unit.factor((1, -3))) or 1.0
        typed = _not_negative(table, "Bedding", np.nan_to_num(bare.numbers("Bedding")) * factor)
        given = f"in {unit.text}" if unit else "as a modulus per area"
        cause = f"{given} it needs the width; enter b, or give Bedding in kN/m²"
        table.refuse((typed > 0) & np.isnan(sizes.width), "Bedding", cause)
        per_length = typed * np.nan_to_num(sizes.width)
    else:
        per_length = typed = _not_negative(
            table, "Bedding", np.nan_to_num(table.numbers("Bedding"))
        )
    table.refuse((per_length > 0) & np.isnan(sizes.I), "Bedding", "a member on a bed needs an I")
    return (per_length, typed) if per_length.any() else (None, None)


def widened_bed(
    table: Table, steps: Table | None, stretches: Sequence[Step], sizes: Sizes
) -> tuple[BedStretch, ...]:
    """Return the stretches of another width, if the bedding is a modulus and so acts on that."""
    if steps is None or not is_per_area(table):
        return ()
    of_members = Sizes(*(values[[step.member for step in stretches]] for values in sizes))
    ratios = np.nan_to_num(read_sizes(steps, of_members).width / of_members.width, nan=1.0).tolist()
    pairs = zip(stretches, ratios, strict=True)
    return tuple(BedStretch(*step[:3], ratio) for step, ratio in pairs if ratio != 1)


def may_lift(table: Table, per_length: Array | None) -> Array | None:
    """Mark the members whose bed takes compression only."""
    if "Lift-off" not in table:
        return None
    is_marked = np.array(table.convert("Lift-off", is_yes))
    cause = "the member has no Bedding to lift off; for a bar, use the Type compression"
    table.refuse(
        is_marked if per_length is None else is_marked & (per_length == 0), "Lift-off", cause
    )
    return is_marked if is_marked.any() else None


def weights(table: Table, sizes: Sizes) -> Array:
    """Read the weight per length at each member's smallest section; NaN where there is none."""
    per_length, unit = (
        _not_negative(table, key, table.numbers(key)) for key in ("Weight", "Unit weight")
    )
    area = np.where(np.isnan(sizes.area), sizes.width * sizes.depth, sizes.area)
    return np.where(np.isnan(per_length), unit * area, per_length)
