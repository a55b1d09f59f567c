"""The members and nodes tables as a frame."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import Cell
from xl_rahmen.cells.ids import Ids, read_labels
from xl_rahmen.cells.table import Table, is_empty
from xl_rahmen.cells.vocabulary import (
    COMPRESSION,
    HINGES,
    MEMBERS,
    NODES,
    TENSION,
    is_hinged,
    member_type,
)
from xl_rahmen.errors import RahmenError, name, quoted
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.system import System
from xl_rahmen.member.bars import Bars
from xl_rahmen.reading import details
from xl_rahmen.reading.geometry import SPRINGS, Geometry, read_geometry
from xl_rahmen.reading.named_columns import fill_in_names
from xl_rahmen.reading.profiles import read_profiles, split_steps
from xl_rahmen.reading.rivals import settle_members
from xl_rahmen.reading.section import read_section
from xl_rahmen.reading.topology import refuse_loose_nodes

_MOST_VARIANTS = 6
_SPANS = ("Length", "x", "y", "Start", "End")
_SIZES = ("b", "h", "b/h", "Haunch depth from", "Haunch depth to")


class Structure:
    """A frame with what the loads table refers to: ids, thermal expansion and depths."""

    def __init__(self, members: Cell, nodes: Cell) -> None:
        whole = Table(MEMBERS, members)
        if not whole.size:
            raise RahmenError("members: the table has no rows below its header; enter a member")
        node_table = None if is_empty(nodes) else Table(NODES, nodes)
        self.tables = [whole] if node_table is None else [whole, node_table]
        settle_members(whole, node_table)
        if "Section" in whole or "Material" in whole or str in whole.kinds.get("E", ()):
            fill_in_names(whole)
        check_units(self.tables)
        self.in_metres = whole.in_metres = any(own.units for own in self.tables)
        table, steps = split_steps(whole)
        geometry = read_geometry(table, node_table)
        self.nodes, self.members = geometry.nodes, _member_ids(table, geometry)
        self.table = table
        """The members' own rows, without those of their stretches."""
        if "From" in table:
            refuse_loose_nodes(table, geometry, self.members, self.in_metres)
        self.geometry = geometry

        self.section = section = read_section(table)
        types = np.array(table.convert("Type", member_type)) if "Type" in table else None
        hinged = _hinges(table, node_table, geometry, types)
        joints = details.joints(table, hinged)
        inertia = section.I
        if np.count_nonzero(missing := np.isnan(inertia)):
            key = "h" if "I" not in table.header and "b" in table.header else "I"
            cause = (
                "no section; enter I, or b and h, or a Section, or for a bar the Type truss"
                " (a merged cell fills only its first row)"
            )
            table.refuse(missing & ~hinged.all(0), key, cause)
            inertia = np.where(missing, np.inf, inertia)

        given = [key for key in ("E", "EI", "EA") if key in table]
        self.has_modulus = bool(given)
        modulus = section.E if given else np.ones(table.size)
        if given:
            cause = f"is empty; give {given[0]} on all members or on none"
            table.refuse(np.isnan(modulus), given[0], cause)
        else:
            details.refuse_without_modulus(table)
        if node_table is not None and not self.has_modulus:
            for freedom in np.flatnonzero(geometry.springs.any(0)):
                row = np.nan_to_num(node_table.numbers(SPRINGS[freedom])) > 0
                node_table.refuse(row, SPRINGS[freedom], "a spring needs the real E in members")
        profiles = read_profiles(table, steps, self.members, geometry.length, section)
        beds = details.bedding(table, section)
        bedding = beds[0] if beds else None
        self.soil: Array | None = beds[1] if beds else None
        shear, stretch = (
            details.shear_stiffness(table, ~missing),
            np.fmin(modulus * section.area, np.inf),
        )
        bars = Bars(profiles, modulus * inertia, stretch, shear, joints, bedding)
        one_way = None if types is None else 1.0 * (types == TENSION) - (types == COMPRESSION)
        self.depth = section.depth
        self.frame = Model(
            node_ids=self.nodes.labels,
            x=geometry.x,
            y=geometry.y,
            held=geometry.held,
            springs=geometry.springs,
            member_ids=self.members.labels,
            ends=geometry.ends,
            hinged=hinged,
            cos=geometry.cos,
            sin=geometry.sin,
            bars=bars,
            E=modulus,
            I=inertia,
            skew=geometry.skew,
            one_way=one_way if one_way is not None and one_way.any() else None,
        )
        self._variants: dict[tuple[bytes, bool], System] = {}
        if "alpha" in table:
            _ = self.alpha  # bad text there is reported even before a load needs it

    @cached_property
    def alpha(self) -> Array:
        return self.table.numbers("alpha")

    @cached_property
    def system(self) -> System:
        """With all its bars at work."""
        return System(self.frame)

    @property
    def linear(self) -> System:
        """For results that are superposed."""
        if self.frame.one_way is not None:
            bar = quoted(self.members.labels[int(np.abs(self.frame.one_way).argmax())])
            raise RahmenError(
                f"members: {bar} may go slack, so effects cannot be superposed as this function"
                " needs; use RAHMEN_COMBINATIONS or RAHMEN_DESIGN, or give it the Type truss"
            )
        return self.system

    def variant(self, slack: Array | None, in_full: bool) -> System:
        """Without some bars; or with its freedoms in full."""
        slack = slack if slack is not None and slack.any() else None
        if slack is None and not in_full:
            return self.system
        key, kept = (b"" if slack is None else slack.tobytes(), in_full), self._variants
        if key not in kept:
            found = System(replace(self.frame, slack=slack), in_full)
            kept = self._variants = dict([*list(kept.items())[-_MOST_VARIANTS:], (key, found)])
        return kept[key]

    def node_table(self) -> Table:
        """As it was typed; for a beam without one, the supports that it has then."""
        if len(self.tables) > 1 and self.tables[1].size:
            return self.tables[1]
        supports = ([node, "roller" if node else "pinned"] for node in self.nodes.labels)
        return Table(NODES, [["Node", "Support"], *supports])

    @property
    def has_real_modulus(self) -> bool:
        """An E of 1 throughout only stands for some E."""
        return self.has_modulus and (bool((self.frame.E != 1).any()) or "EI" in self.table)

    def need_modulus(self, what: str) -> None:
        if not self.has_modulus:
            raise RahmenError(f"{what} needs the real E; add a column E to members")

    def pressures(self) -> Array:
        """The soil pressure for a unit deflection; under a beam it is positive in compression."""
        if self.soil is None:
            raise RahmenError("quantity: no member has a Bedding, so there is no soil pressure")
        return self.soil * np.where(self.frame.upright, 1.0, np.sign(self.frame.cos))


def _hinges(table: Table, nodes: Table | None, geometry: Geometry, types: Array | None) -> Array:
    hinged = np.zeros((2, table.size), dtype=bool)
    if "Hinge" in table:
        hinged |= np.array(table.convert("Hinge", lambda cell: HINGES(cell) or (False, False))).T
    for end, key in enumerate(("Hinge from", "Hinge to")):
        if key in table:
            hinged[end] |= table.convert(key, is_hinged)
    if types is not None:
        hinged |= types != ""
    if nodes is not None and "Hinge" in nodes:
        joints = np.zeros(len(geometry.x), dtype=bool)
        joints[geometry.nodes.indices(nodes, "Node")] = nodes.convert("Hinge", is_hinged)
        hinged |= joints[geometry.ends]
    return hinged


def _member_ids(table: Table, geometry: Geometry) -> Ids:
    if "Member" in table:
        ids = Ids("member", read_labels(table, "Member"))
    elif "From" in table:
        nodes = geometry.nodes.labels
        ids = Ids(
            "member", [f"{name(nodes[i])}-{name(nodes[j])}" for i, j in geometry.ends.T.tolist()]
        )
    else:
        ids = Ids("member", range(1, table.size + 1))
    ids.refuse_duplicates(table, "Member", ", or give Start and End for a stepped section")
    if (names := table.aside.get("Member")) and ids.also_call(table.cells_at(names.position)):
        table.header["Also called"] = names
    return ids


def check_units(tables: list[Table]) -> None:
    """Refuse a column without a unit beside lengths that are not in metres."""
    for table in tables:
        for key in table.units:
            if key not in table or key not in _SPANS + _SIZES or table.factor(key) == 1:
                continue
            for other in tables:
                for bare in other.bare_columns():
                    if key in _SPANS or bare in _SIZES:
                        raise RahmenError(
                            f"{other.name}, {other.title(bare)}: has no unit, while {table.name} "
                            f"has {table.title(key)}; add its unit to the header in square brackets"
                        )
