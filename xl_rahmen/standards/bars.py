"""Reinforcing bars and links that give an area and fit into a section. Sizes are in m."""

import math

_BARS = 10, 12, 14, 16, 20, 25, 28, 32
_LINKS = 6, 8, 10, 12, 14, 16
_CLEAR = 0.025
"""The least gap between bars, for an aggregate of 20 mm (EN 1992-1-1, 8.2)."""
_WIDEST_APART, _WIDEST_LINK = 0.25, 0.6
NONE_FIT = "no bars fit"


def area_of(millimetres: float) -> float:
    return math.pi * (millimetres / 1e3) ** 2 / 4


def suggested_bars(area: float, width: float, cover: float) -> str:
    """Return the lightest bars in one layer, or else in two. `cover` is to their centres."""
    if not area:
        return ""
    room = max(width - 2 * cover, 0.0)
    fewest = max(2, math.ceil(room / _WIDEST_APART - 1e-9) + 1)
    for layers in (1, 2):
        options = []
        for size in _BARS:
            count = max(math.ceil(area / area_of(size) - 1e-9), fewest)
            if (math.ceil(count / layers) - 1) * (
                size / 1e3 + max(size / 1e3, _CLEAR)
            ) <= room + 1e-9:
                options.append((count * area_of(size) * (1 + 0.02 * count), count, size))
        if options:
            _, count, size = min(options)
            return f"{count}Ø{size}" + (" in 2 layers" if layers > 1 else "")
    return NONE_FIT


def suggested_links(per_length: float, width: float, d: float) -> str:
    """Return the lightest links, as legs, diameter and spacing in mm (9.2.2)."""
    if not per_length:
        return ""
    legs = max(2, math.ceil((width - 0.06) / min(_WIDEST_LINK, max(0.75 * d, 0.2)) - 1e-9) + 1)
    for size in _LINKS[1:] if width > 0.2 else _LINKS:
        spacing = 25 * math.floor(40 * min(legs * area_of(size) / per_length, 0.75 * d, 0.3) + 1e-9)
        if spacing >= min(100, 25 * math.floor(30 * d)) > 0:
            return f"{legs}Ø{size}/{spacing}"
    return NONE_FIT
