"""The loads table as load cases."""

from collections.abc import Callable
from itertools import chain

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import vocabulary as v
from xl_rahmen.cells.cell import Cell, CellError, word
from xl_rahmen.cells.distance import along as along_member
from xl_rahmen.cells.distance import spelled_out
from xl_rahmen.cells.ids import Ids, read_labels
from xl_rahmen.cells.table import Table
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.frame.model import PHI, U, W
from xl_rahmen.member.indices import (
    ACROSS,
    ALONG,
    COUPLE,
    CURVATURE,
    STRAIN,
)
from xl_rahmen.member.loading import Loads, Rows
from xl_rahmen.member.weight import self_weight
from xl_rahmen.reading.ambiguous_columns import refuse_extent, settle_loads
from xl_rahmen.reading.details import weights
from xl_rahmen.reading.load_values import is_point_mass, read_values, unsigned
from xl_rahmen.reading.named_columns import refuse_unknown_materials
from xl_rahmen.reading.profiles import read_distance, read_stretch
from xl_rahmen.reading.structure import TypedStructure, check_units

MOST_LOADS = 2_000_000
_LARGEST_IMPERFECTION = 0.2
UNNAMED_CASE = "B"

_ACROSS, _ALONG = 3, 4
PARTS = np.zeros((v.ROTATION + 1, 5))
"""[direction, (right, down, clockwise, across, along)]; direction 0 is an empty cell."""
PARTS[[0, v.DOWN, v.DOWN_PROJECTED, v.UP], W] = 1, 1, 1, -1
PARTS[[v.RIGHT, v.RIGHT_PROJECTED, v.LEFT], U] = 1, 1, -1
PARTS[[v.ROTATION, v.ACROSS, v.ALONG], [PHI, _ACROSS, _ALONG]] = 1

# By load type and whether it is on a node: the further columns, and the directions, it takes.
_GLOBAL = {0, v.DOWN, v.UP, v.RIGHT, v.LEFT}
_ANY = _GLOBAL | {v.ACROSS, v.ALONG, v.DOWN_PROJECTED, v.RIGHT_PROJECTED}
_TAKES = {
    (v.LINE, False): ({"Value 2", "Start", "End"}, _ANY),
    (v.POINT, False): ({"Start"}, _ANY),
    (v.COUPLE, False): ({"Start"}, {0, v.ROTATION}),
    (v.TEMPERATURE, False): ({"Start", "End"}, {0}),
    (v.GRADIENT, False): ({"Value 2", "Start", "End"}, {0}),
    (v.WEIGHT, False): (set(), _GLOBAL),
    (v.SWAY, False): (set(), {0}),
    (v.BOW, False): (set(), {0}),
    (v.MASS, False): ({"Start", "End"}, {0}),
    (v.MASS, True): (set(), {0}),
    (v.POINT, True): (set(), _GLOBAL),
    (v.COUPLE, True): (set(), {0, v.ROTATION}),
    (v.SETTLEMENT, True): (set(), _GLOBAL | {v.ROTATION}),
}


def read_loads(structure: TypedStructure, table: Table) -> tuple[list[Cell], Loads]:
    """Return the ids of the load cases, and all loads."""
    if not table.size:
        return [UNNAMED_CASE], Loads()
    reader = LoadReader(structure, table)
    return reader.cases, reader.loads()


def targets(table: Table, key: str, ids: Ids) -> tuple[Array, Array]:
    """Return one (row, member or node) for each load; a row may list several."""
    if key not in table:
        return np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp)
    if (single := ids.as_typed(table, key)) is not None:
        return single
    lists = ids.lists(table, key)
    counts = np.fromiter(map(len, lists), np.intp, table.size)
    if (total := int(counts.sum())) > MOST_LOADS:
        raise RahmenError(f"loads: {total:,} single loads; the limit is {MOST_LOADS:,}")
    on = np.fromiter(chain.from_iterable(lists), np.intp, total)
    return np.arange(table.size).repeat(counts), on


def read_member_loads(length: float, value: Cell) -> Loads:
    """Return the loads of one case on one level member, whose table need not name the member."""
    table = Table(v.LOADS, value)
    if not table.size:
        return Loads()
    for key in ("Member", "Case"):
        if key in table:
            ids = read_labels(table, key)
            cause = f"a second {key.lower()}; this function takes the loads of one"
            table.refuse(np.array([label != ids[0] for label in ids]), key, cause)
    kinds = np.array(table.convert("Type", lambda cell: v.LOAD_TYPES(cell) or 0))
    cause = "one member alone takes line, point and moment loads; use RAHMEN_LOAD_TERMS"
    table.refuse(kinds > v.COUPLE, "Type", cause)
    table.columns["Member"], table.kinds["Member"] = (1,) * table.size, {int}
    header = ["Length [m]", "I [m4]"] if table.units else ["Length", "I"]
    return LoadReader(TypedStructure([header, [length, 1]], None), table).loads()


class LoadReader:
    def __init__(self, structure: TypedStructure, table: Table) -> None:
        self.structure, self.frame, self.table = structure, structure.frame, table
        self.cases: list[Cell] = [UNNAMED_CASE]
        self.case = np.zeros(table.size, dtype=np.intp)
        self._rows_of: dict[int, tuple[Array, Array]] = {}
        if "Case" in table:
            labels = read_labels(table, "Case")
            order = {label: index for index, label in enumerate(dict.fromkeys(labels))}
            self.cases = list(order)
            if len(order) > 1:
                self.case = np.fromiter(map(order.__getitem__, labels), np.intp, table.size)
        types = table.convert("Type", v.LOAD_TYPES)
        if None in types:
            raise table.error(
                types.index(None), "Type", f"{table.missing('Type')}: line, point, ..."
            )
        self.types = sorted(kind for kind in set(types) if kind is not None)
        self.type = np.array(types)
        settle_loads(table, (self.type == v.POINT) | (self.type == v.COUPLE))
        check_units([*structure.tables, table])
        table.in_metres = structure.in_metres or bool(table.units)
        self.direction = np.zeros(table.size, dtype=np.intp)
        if "Direction" in table:
            self.direction += table.convert("Direction", lambda cell: v.DIRECTIONS(cell) or 0)
        self.value, self.second = read_values(table, self.type, self.direction)

    def loads(self, has_weight: bool = True) -> Loads:
        table = self.table
        if v.WEIGHT in self.types:  # of all members, unless it names some
            bare = (self.type == v.WEIGHT) & ~table.given("Member") & ~table.given("Node")
            column = [
                "all" if is_bare else cell
                for cell, is_bare in zip(table.column("Member"), bare, strict=True)
            ]
            table.columns["Member"], table.kinds["Member"] = column, set(map(type, column))
        loaded = (
            targets(table, "Member", self.structure.members),
            targets(table, "Node", self.structure.nodes),
        )
        named = np.zeros((2, table.size), dtype=bool)
        named[0, loaded[0][0]] = named[1, loaded[1][0]] = True
        if np.count_nonzero(named[0] == named[1]):
            table.refuse(named[0] & named[1], "Node", "the row names a Member too; keep one")
            table.refuse(~named[0] & ~named[1], "Member", "enter the Member or Node that is loaded")

        builders: dict[
            tuple[int, bool], tuple[str, Callable[[Array, Array], tuple[list[Array], Array]]]
        ] = {
            (v.LINE, False): ("lines", self._line),
            (v.POINT, False): ("points", self._point),
            (v.COUPLE, False): ("points", self._point),
            (v.TEMPERATURE, False): ("strains", self._strain),
            (v.GRADIENT, False): ("strains", self._strain),
            (v.SWAY, False): ("imperfections", self._imperfection),
            (v.BOW, False): ("imperfections", self._imperfection),
            (v.MASS, False): ("masses", self._mass),
            (v.MASS, True): ("nodal_masses", self._nodal_mass),
            (v.POINT, True): ("nodal", self._nodal),
            (v.COUPLE, True): ("nodal", self._nodal),
            (v.SETTLEMENT, True): ("settlements", self._settlement),
        }
        by_field: dict[str, Rows] = {}
        weight = None
        for on_node, (all_rows, all_on) in zip((False, True), loaded, strict=True):
            for kind in self.types if len(all_rows) else ():
                chosen = self.type[all_rows] == kind
                row, on = all_rows[chosen], all_on[chosen]
                if not len(row):
                    continue
                self._check_columns(kind, on_node, row)
                self._rows_of[kind] = row, on
                if kind == v.WEIGHT:
                    weight = self._weight(row, on) if has_weight else None
                    continue
                field, build = builders[kind, on_node]
                place, value = build(row, on)
                rows = Rows(on, self.case[row], np.array(place).reshape(-1, len(on)), value)
                by_field[field] = by_field[field].plus(rows) if field in by_field else rows
        return Loads(**by_field) if weight is None else Loads(**by_field).plus(weight)

    def typed_lines(self, loads: Loads) -> Rows:
        """Return the line loads among `loads(has_weight=False)` as they stand in the table.

        Their places are start, end, direction, and the width of an area load or else 0.
        """
        if v.LINE not in self._rows_of:
            return Rows.none(4, 2)
        row, on = self._rows_of[v.LINE]
        width = np.nan_to_num(self.table.numbers("Width"))[row]
        first, last = self.value[row], self.second[row]
        values = np.array([first, np.where(np.isnan(last), first, last)]) / np.where(
            width, width, 1
        )
        return Rows(
            on, self.case[row], np.array([*loads.lines.place, self.direction[row], width]), values
        )

    def weight_factors(self) -> Rows:
        """Return the factor on each member's own weight, after `loads` was called."""
        if v.WEIGHT not in self._rows_of:
            return Rows.none(0, 1)
        row, on = self._rows_of[v.WEIGHT]
        return Rows(on, self.case[row], np.zeros((0, len(on))), self.value[None, row])

    def _refuse(self, row: Array, wrong: Array, key: str, cause: str) -> None:
        if np.count_nonzero(wrong):
            raise self.table.error(row[wrong.argmax()], key, cause)

    def _check_columns(self, kind: int, on_node: bool, row: Array) -> None:
        """Refuse an entry that this kind of load would ignore."""
        table, load = self.table, f"a {v.LOAD_TYPES.choices[kind]} load"
        if (kind, on_node) not in _TAKES:
            key, other = ("Node", "Member") if on_node else ("Member", "Node")
            raise table.error(row[0], key, f"{load} acts on a {other}; name it in that column")
        if on_node:
            load += " on a node"
        columns, directions = _TAKES[kind, on_node]
        for key in ("Value 2", "Start", "End"):
            if key in table and key not in columns:
                given = table.given(key)[row]
                self._refuse(row, given, key, f"{load} has no {key}; leave it empty")
        if "Direction" in table and not directions.issuperset(self.direction[row].tolist()):
            choices = ", ".join(v.DIRECTIONS.choices[code - 1] for code in sorted(directions - {0}))
            wrong = ~np.isin(self.direction[row], list(directions))
            self._refuse(row, wrong, "Direction", f"{load} takes {choices or 'no direction'}")
        if v.TEMPERATURE <= kind <= v.SETTLEMENT and not self.structure.has_modulus:
            raise table.error(row[0], "Type", f"{load} needs the real E; add a column E to members")

    def _in_member_axes(self, row: Array, on: Array, projected: bool) -> tuple[Array, Array]:
        """Return the shares of each load across and along its member."""
        cos, sin = self.frame.cos[on], self.frame.sin[on]
        if "Direction" not in self.table:
            return cos, -sin
        direction = self.direction[row]
        right, down, _, across, along = PARTS.take(direction, 0).T
        if projected and direction.max() >= v.DOWN_PROJECTED:
            right = np.where(direction == v.RIGHT_PROJECTED, np.abs(sin), right)
            down = np.where(direction == v.DOWN_PROJECTED, np.abs(cos), down)
        return across + sin * right + cos * down, along + cos * right - sin * down

    def _needs_bending(self, row: Array, on: Array, bends: Array) -> None:
        cause = "the member has no I, so it takes only axial loads; give it an I"
        self._refuse(row, np.isinf(self.frame.I[on]) & (bends != 0), "Member", cause)

    def _line(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        across, along = self._in_member_axes(row, on, projected=True)
        self._needs_bending(row, on, across)
        table, length = self.table, self.frame.length[on]
        if not v.SLOPING_LOADS.isdisjoint(map(word, set(table.column("Type")))):
            sloping = np.array(table.convert("Type", lambda cell: word(cell) in v.SLOPING_LOADS))
            cause = "is empty; a triangle or trapezoid needs its value at each end, 0 too"
            self._refuse(row, (sloping & np.isnan(self.second))[row], "Value 2", cause)
        start, end = read_stretch(table, row, length)
        if "Start" in table:
            refuse_extent(table, row, start, length)
        first = last = self.value[row]
        if "Value 2" in self.table:
            last = np.where(np.isnan(self.second[row]), first, self.second[row])
        value = np.array([first * across, last * across, first * along, last * along])
        return [start, end], value

    def _point(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        at = read_distance(self.table, "Start", row, self.frame.length[on])
        self._refuse(row, np.isnan(at), "Start", "is empty; enter the distance from the From node")
        shares = np.zeros((3, len(on)))
        if self.type[row[0]] == v.COUPLE:
            shares[COUPLE] = 1.0
        else:
            shares[ACROSS], shares[ALONG] = self._in_member_axes(row, on, projected=False)
        self._needs_bending(row, on, np.abs(shares[ACROSS]) + shares[COUPLE])
        return [at], shares * self.value[row]

    def _strain(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        alpha = self.structure.alpha[on]
        if np.count_nonzero(missing := np.isnan(alpha)):
            member = quoted(self.frame.member_ids[on[missing.argmax()]])
            self._refuse(
                row, missing, "Member", f"member {member} has no alpha; enter it in members"
            )
        value = np.zeros((2, len(on)))
        if self.type[row[0]] == v.TEMPERATURE:
            value[STRAIN] = alpha * self.value[row]
        else:
            member_depth, typed = self.structure.sizes.depth[on], self.second[row]
            self._needs_bending(row, on, self.value[row])
            self._refuse(
                row,
                np.abs(member_depth - typed) > 1e-9 * member_depth,
                "Value 2",
                "differs from the member's h; leave it empty",
            )
            depth = np.fmax(member_depth, typed)
            self._refuse(row, ~(depth > 1e-30), "Value 2", "enter the depth here, or h in members")
            value[CURVATURE] = alpha * self.value[row] / depth  # ω·Δt/h, Guldan (206)
        return [*read_stretch(self.table, row, self.frame.length[on])], value

    def _weight(self, row: Array, on: Array) -> Loads:
        weight = weights(self.structure.table, self.structure.sizes)[on]
        if np.count_nonzero(missing := np.isnan(weight)):
            refuse_unknown_materials(self.structure.table)
            cause = (
                f"member {quoted(self.frame.member_ids[on[missing.argmax()]])} has no weight; give"
                " it a Weight, or with A or b and h a Unit weight or a material's name in E"
            )
            self._refuse(row, missing, "Type", cause)
        smallest = (
            np.array(self._in_member_axes(row, on, projected=False)) * weight * self.value[row]
        )
        return self_weight(self.frame.bars.profiles, on, self.case[row], smallest)

    def _imperfection(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        value, table, length = self.value[row], self.table, self.frame.length[on]
        if self.type[row[0]] == v.SWAY:
            cause = "is a slope, and this one is steep; write 1/200 for one in two hundred"
            self._refuse(row, np.abs(value) > _LARGEST_IMPERFECTION, "Value", cause)
            return [], np.array([value, 0 * value])
        self._needs_bending(row, on, length)
        for index, load_row in enumerate(row.tolist()):
            sign, cell = unsigned(table.column("Value")[load_row])
            try:
                if spelled_out(cell):
                    value[index] = sign * along_member(cell, length[index], table.in_metres)
            except CellError as error:
                raise table.error(load_row, "Value", error) from None
        cause = "is a distance, and large beside the member; write l/300 for a share of its length"
        self._refuse(row, np.abs(value) > _LARGEST_IMPERFECTION * length, "Value", cause)
        return [], np.array([0 * value, value])

    def _nodal(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        joined = np.zeros(len(self.frame.x), dtype=bool)
        joined[self.frame.ends] = True
        self._refuse(row, ~joined[on], "Node", "no member is joined to this node")
        direction = (
            self.direction[row] if self.type[row[0]] != v.COUPLE else np.full(len(on), v.ROTATION)
        )
        return [], PARTS.take(direction, 0).T[:_ACROSS] * self.value[row]

    def _mass(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        table, length = self.table, self.frame.length[on]
        self._refuse(row, self.value[row] < 0, "Value", "a mass cannot be negative")
        is_point, has_start, has_end = (
            marks[row] for marks in (is_point_mass(table), table.given("Start"), table.given("End"))
        )
        cause = "is empty; a mass in t or kg needs its place, and one along the member is in t/m"
        self._refuse(row, is_point & ~has_start, "Start", cause)
        self._refuse(
            row, is_point & has_end, "End", "a mass in t or kg has none; or give it in t/m"
        )
        cause = (
            "is empty, so the mass may stand at Start or reach on from there;"
            " enter an End for t/m, or the Unit t for one place"
        )
        self._refuse(row, has_start & ~has_end & ~table.given("Unit")[row], "End", cause)
        place = np.zeros((2, len(on)))
        place[:, is_point] = read_distance(table, "Start", row[is_point], length[is_point])
        place[:, ~is_point] = read_stretch(table, row[~is_point], length[~is_point])
        return [*place], self.value[None, row]

    def _nodal_mass(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        self._refuse(row, self.value[row] < 0, "Value", "a mass cannot be negative")
        _, downward = self._nodal(row, on)
        return [], downward[None, W]

    def _settlement(self, row: Array, on: Array) -> tuple[list[Array], Array]:
        freedom = np.abs(PARTS[self.direction[row], :_ACROSS]).argmax(1)
        free = ~self.frame.resisted[on, freedom]
        if free.any():
            node, which = (
                self.frame.node_ids[on[free.argmax()]],
                ("u", "w", "phi")[freedom[free.argmax()]],
            )
            cause = (
                f"settlement of a free direction: no support holds {which} at node {quoted(node)}"
            )
            self._refuse(row, free, "Direction", cause)
        return self._nodal(row, on)
