"""Self-weight, which follows the haunches and steps."""

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.member.loading import Loads, Rows
from xl_rahmen.member.profile import Profiles, Shape, Weight


def self_weight(profiles: Profiles, on: Array, case: Array, smallest: Array) -> Loads:
    """Return the self-weight. `smallest` has it across and along, at the smallest sections.

    A rigid zone has no depth of its own, and weighs as much as that section.
    """
    length = profiles.length
    extra: dict[int, list[tuple[float, ...]]] = {}  # start, end, excess at both, bulge
    for member, at_start, shape, share, n, taper in profiles.haunches:
        excess = taper.weight * (n ** (-1 / 3) - 1) if n else 0.0
        reach = share * length[member]
        places = (0.0, reach) if at_start else (length[member] - reach, length[member])
        ends = (excess, 0.0) if at_start else (0.0, excess)
        extra.setdefault(member, []).append(
            (*places, *ends, -excess / 4 if shape == Shape.PARABOLIC else 0.0)
        )
    for member, start, end, ratios in profiles.steps:
        extra.setdefault(member, []).append((start, end, *[1 / ratios[Weight.AREA] - 1] * 2, 0.0))
    added = [
        (load, *stretch)
        for load, member in enumerate(on.tolist())
        for stretch in extra.get(member, ())
    ]
    full_length = [np.arange(len(on)), 0 * on, length[on], 1 + 0 * on, 1 + 0 * on, 0 * on]
    load, start, end, first, last, bulge = np.hstack(
        (full_length, np.array(added).reshape(-1, 6).T)
    )
    load = load.astype(np.intp)
    (across, along), place = smallest[:, load], np.array([start, end])
    value = np.array([first * across, last * across, first * along, last * along])
    bulges = Rows(on[load], case[load], place, smallest[:, load])
    return Loads(lines=Rows(on[load], case[load], place, value), bulges=bulges.times(bulge))
