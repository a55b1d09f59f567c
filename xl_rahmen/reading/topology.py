"""Nodes that lie on a member without being joined to it."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells.ids import Ids
from xl_rahmen.cells.table import Table
from xl_rahmen.errors import RahmenError, quoted
from xl_rahmen.reading.geometry import Geometry
from xl_rahmen.reading.neighbours import nodes_inside, on_a_grid

_ROUNDING = 1.5e-3
"""How far, in metres, coordinates in millimetres can put a node from the member that it is on."""
_LONGEST_IN_METRES = 100
_STRAIGHT = 0.04
"""Two members with a smaller kink, in radians, run straight through their node."""
MOST_OVERLAPS = 1_000_000


def reach(geometry: Geometry, in_metres: bool) -> Array:
    """Return how near a node must be to lie on a member. Very long bare lengths are millimetres."""
    length = geometry.length
    in_metres = in_metres or length.max() <= _LONGEST_IN_METRES or length.min() <= 50
    return np.minimum(_ROUNDING * (1 if in_metres else 1000), 5e-3 * length)


def loose_nodes(geometry: Geometry, in_metres: bool) -> Iterator[tuple[Array, Array, Array]]:
    """Find blocks of members, the used nodes on their inside, and if those run straight on."""
    if on_a_grid(geometry):
        return
    overlaps = 0
    for member, node in nodes_inside(geometry, reach(geometry, in_metres)):
        if not overlaps:
            used: Array = np.logical_or(geometry.held.any(1), geometry.springs.any(1))
            through = _runs_through(geometry)
            used[geometry.ends] = True
        if (overlaps := overlaps + len(node)) > MOST_OVERLAPS:
            raise RahmenError(f"members: they overlap at more than {MOST_OVERLAPS:,} places")
        yield member[used[node]], node[used[node]], through[node[used[node]]]


def _runs_through(geometry: Geometry) -> Array:
    """Tell for each node whether two of its members leave it in opposite directions."""
    angle = np.arctan2(geometry.sin, geometry.cos)
    node, leaving = geometry.ends.ravel(), np.append(angle, angle + np.pi) % (2 * np.pi)
    keys = 20.0 * node + leaving
    circle = np.sort(np.append(keys, keys + 2 * np.pi))
    low, high = (circle.searchsorted(keys + np.pi + kink) for kink in (-_STRAIGHT, _STRAIGHT))
    return np.bincount(node, high - low, len(geometry.x)) > 0


def refuse_loose_nodes(table: Table, geometry: Geometry, members: Ids, in_metres: bool) -> None:
    for member, node, through in loose_nodes(geometry, in_metres):
        if not through.all():
            host = member[through.argmin()]
            loose = quoted(geometry.nodes.labels[node[through.argmin()]])
            raise table.error(
                host,
                "Member" if "Member" in table else "To",
                f"node {loose} lies on the inside of member {quoted(members.labels[host])}, but is"
                " not joined to it; split the member at that node, or correct its From and To",
            )
