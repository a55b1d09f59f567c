"""Finds the nodes on the inside of members, and the nodes at one place, in about n log n."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from xl_rahmen.arrays import Array, distinct, expand
from xl_rahmen.reading.geometry import Geometry

_BRANCHES, _BLOCK, _FEW = 8, 50_000, 8


def on_a_grid(geometry: Geometry) -> bool:
    """Whether every member runs from one gridline to the next, so that no node can lie on it."""
    (start, end), passes = geometry.ends, []
    for axis in (geometry.x, geometry.y):
        line = distinct(axis).searchsorted(axis)
        passes.append(np.abs(line[start] - line[end]) > 1)
    return not np.count_nonzero(passes[0] | passes[1])


def nodes_inside(geometry: Geometry, reach: Array) -> Iterator[tuple[Array, Array]]:
    """Find blocks of (member, node) where the node is within `reach` of the member's inside."""
    for member, node in _candidates(geometry, reach):
        across, along = _in_member_axes(geometry, member, geometry.x[node], geometry.y[node])
        near = reach[member]
        inside = (
            (np.abs(across) <= near) & (along > near) & (along < geometry.length[member] - near)
        )
        if inside.any():
            yield member[inside], node[inside]


def _in_member_axes(geometry: Geometry, member: Array, x: Array, y: Array) -> tuple[Array, Array]:
    start, cos, sin = geometry.ends[0, member], geometry.cos[member], geometry.sin[member]
    dx, dy = x - geometry.x[start], y - geometry.y[start]
    return cos * dy - sin * dx, cos * dx + sin * dy


def _candidates(geometry: Geometry, reach: Array) -> Iterator[tuple[Array, Array]]:
    """Find nodes near members: along a floor or a column line, or for other members in a tree."""
    count, gap = len(geometry.x), reach.max()
    waiting = np.ones(len(reach), dtype=bool)
    band, place = np.zeros((2, count), dtype=np.intp)
    for across, along, slope in (
        (geometry.y, geometry.x, geometry.sin),
        (geometry.x, geometry.y, geometry.cos),
    ):
        order = across.argsort()
        ranked = across[order]
        band[order[0]], band[order[1:]] = 0, (ranked[1:] - ranked[:-1] > gap).cumsum()
        order = np.lexsort((along, band))
        place[order] = np.arange(count)
        (start_band, other), (first, second) = band[geometry.ends], place[geometry.ends]
        apart = np.abs(first - second)
        settled = (start_band == other) & (apart <= _FEW) & (np.abs(slope) < 0.1)
        waiting &= ~settled
        if len(members := (settled & (apart > 1)).nonzero()[0]):
            low = np.minimum(first, second)[members]
            which, between = expand(low + 1, low + apart[members])
            yield members[which], order[between]
    if waiting.any():
        yield from _through_tree(geometry, reach, waiting.nonzero()[0])


def _z_order(x: Array, y: Array) -> Array:
    """Return an order in which neighbours in the list are neighbours in the plane."""
    ranks = [np.unique(axis, return_inverse=True)[1].astype(np.int64) for axis in (x, y)]
    key = np.zeros(len(x), dtype=np.int64)
    for bit, axis in product(range(len(x).bit_length()), range(2)):
        key |= (ranks[axis] >> bit & 1) << (2 * bit + axis)
    return key.argsort()


def _through_tree(
    geometry: Geometry, reach: Array, members: Array
) -> Iterator[tuple[Array, Array]]:
    """Let each member descend into those nested boxes of nodes that it touches."""
    count = len(geometry.x)
    order = _z_order(geometry.x, geometry.y) if count > _BRANCHES**2 else np.arange(count)
    points = np.array([geometry.x[order], geometry.y[order]])
    levels = [(points, points)]
    while (size := levels[-1][0].shape[1]) > _BRANCHES**2:
        (low, high), heads = levels[-1], np.arange(0, size, _BRANCHES)
        levels.append((np.minimum.reduceat(low, heads, 1), np.maximum.reduceat(high, heads, 1)))
    stack = [(len(levels) - 1, members, 0 * members, 0 * members + size)]
    while stack:
        level, members, first, stop = stack.pop()
        if len(members) > (most := _BLOCK // _BRANCHES):
            stack.append((level, members[most:], first[most:], stop[most:]))
        which, box = expand(first[:most], stop[:most])
        member = members[which]
        if not level:
            yield member, order[box]
            continue
        low, high = (corner[:, box] for corner in levels[level])
        across, along = _in_member_axes(geometry, member, *(low + high) / 2)
        (wide, tall), half = (high - low) / 2, geometry.length[member] / 2
        cos, sin = np.abs(geometry.cos[member]), np.abs(geometry.sin[member])
        touches = np.abs(across) <= sin * wide + cos * tall + reach[member]
        touches &= np.abs(along - half) <= cos * wide + sin * tall + half
        first, size = box[touches] * _BRANCHES, levels[level - 1][0].shape[1]
        stack.append((level - 1, member[touches], first, np.minimum(first + _BRANCHES, size)))


def nodes_together(x: Array, y: Array, reach: float) -> Array:
    """Find pairs of nodes within `reach` of each other; at least one for each such place."""
    pairs = []
    for right, up in product((0, 0.5), repeat=2):  # two such nodes share a cell of one grid
        column, row = np.floor(x / (2 * reach) + right), np.floor(y / (2 * reach) + up)
        order = np.lexsort((column, row))
        earlier, other = order[:-1], order[1:]
        near = np.hypot(x[earlier] - x[other], y[earlier] - y[other]) <= reach
        pairs.append(np.sort([earlier[near], other[near]], 0).T)
    each_once = sorted(set(map(tuple, np.concatenate(pairs).tolist())))
    return np.array(each_once, dtype=np.intp).reshape(-1, 2)
