"""Remarks on how members and nodes lie, and on supports that may mean something else."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.cell import word
from xl_rahmen.cells.table import Table
from xl_rahmen.errors import Remark, quoted
from xl_rahmen.reading.geometry import says_support
from xl_rahmen.reading.neighbours import nodes_together
from xl_rahmen.reading.remarks.remark import is_accepted, on_rows, or_accept
from xl_rahmen.reading.structure import TypedStructure
from xl_rahmen.reading.topology import loose_nodes, reach

_ALSO_A_JOINT = {"gelenk", "hinged"}


def on_layout(structure: TypedStructure) -> Iterator[Remark]:
    frame = structure.frame
    degree = np.bincount(frame.ends.ravel(), minlength=len(frame.x))
    if "From" in structure.table:
        yield from _on_twin_nodes(structure, degree)
        yield from _on_twin_members(structure)
        yield from _on_passed_nodes(structure)
    if len(structure.tables) > 1 and structure.tables[1].size:
        yield from _on_supports(structure, structure.tables[1], degree)


def _on_twin_nodes(structure: TypedStructure, degree: Array) -> Iterator[Remark]:
    frame, nodes, names = structure.frame, structure.tables[1], structure.nodes.labels
    used = np.flatnonzero((degree > 0) | frame.supported)
    near = float(reach(structure.geometry, structure.in_metres).min())
    pairs = used[nodes_together(frame.x[used], frame.y[used], near)].tolist()
    twin = {later: first for first, later in pairs if not is_accepted(nodes, nodes.rows[first])}
    yield from on_rows(
        nodes,
        sorted(twin),
        "Node",
        lambda node: or_accept(
            f"nodes {quoted(names[twin[node]])} and {quoted(names[node])} are at one place, but"
            " not joined; use one of them for all members"
        ),
    )


def _on_twin_members(structure: TypedStructure) -> Iterator[Remark]:
    ends, names, table = structure.frame.ends, structure.members.labels, structure.table
    keys = ends.min(0) * len(structure.frame.x) + ends.max(0)
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    twin = first[which]
    later = np.flatnonzero(twin != np.arange(len(keys))).tolist()
    yield from on_rows(
        table,
        (member for member in later if not is_accepted(table, table.rows[twin[member]])),
        "Member",
        lambda member: or_accept(
            f"members {quoted(names[twin[member]])} and {quoted(names[member])} join the same"
            " nodes, and both count; remove one"
        ),
    )


def _on_passed_nodes(structure: TypedStructure) -> Iterator[Remark]:
    passed: dict[int, int] = {}
    for member, node, _ in loose_nodes(structure.geometry, structure.in_metres):
        passed.update(zip(member.tolist(), node.tolist(), strict=True))
    yield from on_rows(
        structure.table,
        sorted(passed),
        "Member",
        lambda member: or_accept(
            f"member {quoted(structure.members.labels[member])} passes node"
            f" {quoted(structure.nodes.labels[passed[member]])} without being joined to it;"
            " to join it, split it there"
        ),
    )


def _on_unlisted_ends(structure: TypedStructure, table: Table, listed: Array) -> Iterator[Remark]:
    """Remark on a beam's end that is held only because it is not listed.

    Whoever lists a plain inner support takes the table for complete, and that end for a free tip.
    """
    frame, last = structure.frame, len(structure.frame.x) - 1
    is_plain = (frame.held[listed] == (False, True, False)).all(1) & ~frame.springs[listed].any(1)
    is_bare = np.sum([table.given(key) for key in table.columns], 0) == 2  # Node and Support
    if (is_plain & is_bare & (listed > 0) & (listed < last)).any():
        for end in sorted({0, last} - set(listed.tolist())):
            text = (
                f"node {quoted(end)} is not listed, so it is a support; list it as roller or free"
            )
            yield Remark(table.name, "", text)


def _on_supports(structure: TypedStructure, table: Table, degree: Array) -> Iterator[Remark]:
    frame, node = structure.frame, structure.nodes.indices(table, "Node")
    typed, names = table.column("Support"), table.column("Node")
    rigid = np.bincount(frame.ends[~frame.hinged], minlength=len(degree))[node]
    doubtful = np.array([word(cell) in _ALSO_A_JOINT for cell in typed]) & (rigid > 1)
    yield from on_rows(
        table,
        np.flatnonzero(doubtful & ~table.given("Hinge")).tolist(),
        "Support",
        lambda row: (
            f"{quoted(typed[row])} is read as a pinned support, over which the members stay"
            " rigidly joined; write pinned (Festlager), or for a joint yes in a column Hinge"
        ),
    )
    yield from on_rows(
        table,
        np.flatnonzero(frame.supported[node] & (degree[node] == 0)).tolist(),
        "Node",
        lambda row: or_accept(
            f"no member is joined to node {quoted(names[row])}, so its support carries nothing;"
            " check From and To"
        ),
    )
    if "From" not in structure.table:
        yield from _on_unlisted_ends(structure, table, node)
    if "From" not in structure.table and "Support" not in table.header:
        freed = ~says_support(table) & ~frame.supported[node] & ~table.given("Hinge")
        yield from on_rows(
            table,
            np.flatnonzero(freed).tolist(),
            "Node",
            lambda row: (
                f"node {quoted(names[row])} is listed without a Support, which leaves it free;"
                " add a column Support, with roller or free"
            ),
        )
