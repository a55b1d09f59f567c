"""The bars and links that are suggested for an area, against hand calculations and all others."""

import math
import random

import pytest

from xl_rahmen.standards.bars import suggested_bars, suggested_links

DIAMETERS = 10, 12, 14, 16, 20, 25, 28, 32


def area(count, diameter):
    """In mm²."""
    return count * math.pi * diameter**2 / 4


def fitting(needed, between_corner_bars, layers):
    """Every set of bars that is enough, at most 250 apart, and 25 or a diameter clear."""
    return [
        (count, diameter)
        for diameter in DIAMETERS
        for count in range(2, 200)
        if area(count, diameter) >= needed
        and (count - 1) * 250 >= between_corner_bars
        and (-(-count // layers) - 1) * (diameter + max(diameter, 25)) <= between_corner_bars
    ]


@pytest.mark.parametrize("seed", range(4))
def test_bars_are_the_lightest_that_fit_when_each_costs_two_percent(seed):
    rng = random.Random(seed)
    for _ in range(150):
        width, cover = rng.randrange(120, 1500, 10), rng.randrange(30, 80, 5)
        needed, room = 10 ** rng.uniform(1.7, 4.4), max(width - 2 * cover, 0)
        one, two = fitting(needed, room, 1), fitting(needed, room, 2)
        expected = "no bars fit"
        if one or two:
            best = min(one or two, key=lambda bars: (area(*bars) * (50 + bars[0]), bars[0]))
            expected = "{}Ø{}".format(*best) + ("" if one else " in 2 layers")
        assert suggested_bars(needed / 1e6, width / 1e3, cover / 1e3) == expected


@pytest.mark.parametrize("seed", range(4))
def test_links_are_the_thinnest_and_widest_apart_that_suffice(seed):
    rng = random.Random(seed)
    for _ in range(150):
        width, d = rng.randrange(150, 1500, 10), rng.randrange(105, 1200, 10)
        per_millimetre = 10 ** rng.uniform(-1, 1.2)
        across = min(600, max(0.75 * d, 200))
        legs = next(legs for legs in range(2, 99) if (legs - 1) * across >= width - 60)
        enough = [
            f"{legs}Ø{diameter}/{spacing}"
            for diameter in (6, 8, 10, 12, 14, 16)
            for spacing in range(300, 0, -25)
            if (diameter > 6 or width <= 200)
            and min(100, 0.75 * d - 24.9) <= spacing <= 0.75 * d
            and area(legs, diameter) / spacing >= per_millimetre
        ]
        suggested = suggested_links(per_millimetre / 1e3, width / 1e3, d / 1e3)
        assert suggested == next(iter(enough), "no bars fit")


def test_by_hand():
    """2Ø8 have 100.5 mm², which at 200 mm are 5.03 cm²/m; 4Ø20 have 12.57 cm²."""
    assert suggested_links(5e-4, 0.3, 0.55) == "2Ø8/200"
    assert suggested_bars(12.5e-4, 0.3, 0.05) == "4Ø20"
    assert (suggested_links(0, 0.3, 0.55), suggested_bars(0, 0.3, 0.05)) == ("", "")
