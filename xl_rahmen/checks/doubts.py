"""What a member's checks rest on that the engineer should look at."""

from collections.abc import Iterator

import numpy as np

from xl_rahmen.checks import names
from xl_rahmen.checks.in_plane import FAR_LONGER
from xl_rahmen.checks.members import MemberChecks
from xl_rahmen.errors import figure

_NO_BUCKLING = 0.04
"""Below this share of Ncr, a strut does not buckle: EN 1993-1-1, 6.3.1.2(4)."""
_COLUMNS = {"critical_moment": "Mcr", "load_height": "Load height", "links": "Asw"}
_COLUMNS |= {"final_limit": "Final deflection limit", "bottom_cover": "d1", "top_cover": "d2"}
_COLUMNS |= {"bottom_steel": "As bottom", "top_steel": "As top"}
"""The column behind each field that some material has no use for."""


def on_entries(checked: MemberChecks, member: int) -> Iterator[str]:
    """Yield remarks on a member's length in the plane, and on entries that are not used."""
    (batch, span), values, modes = checked.homes[member], checked.as_strut(member), checked.in_plane
    typed, frame = span.make.detailing, checked.job.frame
    unused = [
        _COLUMNS.get(key, key)
        for key, entry in typed._asdict().items()
        if entry is not None and key not in batch.rules.fields
    ]
    if unused:
        yield f"{', '.join(unused)}: not used for {batch.rules.material.name}"
    is_uneven = typed.with_faces_swapped() != typed
    if is_uneven and frame.cos[member] < 0 and not span.make.is_upright:
        yield "it runs from right to left, so its bottom, on the right of From→To, is up"
    if not values or modes is None:
        return
    said = f"Lcr y is {figure(values['Lcr,y'], '.3g')} m"
    if typed.length_in_plane is None:
        is_huge = values["Lcr,y"] > FAR_LONGER * span.run.system_length * (1 - 1e-6)
        if is_huge and not any(mode.is_driving[span.number] for mode in modes.modes):
            yield f"{said}, from the buckling analysis, in which it is lightly loaded; type Lcr y"
    elif values["Lcr,y"] < 0.495 * span.run.length and not frame.bars.is_grounded.any():
        yield f"{said}, less than half the run; it is a length, and no factor"


def relied_on(checked: MemberChecks, member: int) -> list[int]:
    """List the joints that a default takes as held sideways, where buckling depends on it."""
    (batch, span), frame = checked.homes[member], checked.job.frame
    typed, run = span.make.detailing, span.run
    joints = [
        node
        for node, is_free in zip(run.nodes, run.is_free, strict=True)
        if not is_free and not frame.supported[node]
    ]
    if not joints:
        return []
    can_tip = any(
        check.name == names.TIPPING and not check.gap for check in checked.of_members[member]
    )
    if (
        can_tip
        and None in (typed.top_restraints, typed.bottom_restraints)
        and not typed.critical_moment
    ):
        return joints
    if typed.length_out_of_plane is not None or not (values := checked.as_strut(member)):
        return []
    unheld = (
        np.pi**2
        * batch.rules.material.E
        * batch.rules.section.lateral_inertia
        / (2 * frame.size) ** 2
    )
    return joints if values["NEd"] > _NO_BUCKLING * unheld else []
