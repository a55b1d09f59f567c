"""Bridges curved in plan."""

import numpy as np

from xl_rahmen.cells.cell import Cell
from xl_rahmen.cells.words import Words
from xl_rahmen.curved.bridge import MOST_FRAMES, approximations
from xl_rahmen.errors import RahmenError
from xl_rahmen.frame.equations import Equations
from xl_rahmen.frame.unknowns import roman
from xl_rahmen.functions.catalogue import Help, function, table
from xl_rahmen.functions.results import FAILED
from xl_rahmen.reading import arguments
from xl_rahmen.reading.curved import Curved, read_bridge
from xl_rahmen.showing.equation_table import write_equations
from xl_rahmen.showing.table import ResultTable

BRIDGE: dict[str, Help | str] = {
    "spans": table(
        "The panels of each span; or a table Frame, Type (support, hinge, free) with sections."
    ),
    "angle": "The angle φ between two cross-frames, in radians.",
    "inner": "The radius r of the inner girder.",
    "outer": "The radius r′ of the outer girder.",
    "radius": "The radius r₀ at which the load stands. Default: midway between the girders.",
    "loads": table(
        "A load on every cross-frame, half on the end ones (default 1);"
        " or a table Frame, Value, Radius, Case."
    ),
}
QUANTITIES = Words({"M|moment": 0, "Q|shear|Querkraft": 1, "A|RV|reaction|Auflagerdruck": 2})
SHAPE = "0.05, 75, 80"


def _redundants(curved: Curved) -> list[str]:
    if not len(curved.bridge.redundant):
        raise RahmenError(
            "spans: this bridge is statically determinate and has no equations;"
            " use RAHMEN_CURVED_FORCES"
        )
    return [
        roman(axis + 1) + prime
        for axis in range(len(curved.bridge.redundant))
        for prime in ("", "'")
    ]


@function(
    f'8, {SHAPE}, "M", 4',
    quantity="M, Q or A (the reaction).",
    place="The cross-frame; for Q, the one at the end of the panel.",
    **BRIDGE,
)
def curved_influence(
    spans: Cell,
    angle: Cell,
    inner: Cell,
    outer: Cell,
    quantity: Cell,
    place: Cell,
    radius: Cell = None,
) -> ResultTable:
    """The influence lines of the inner and outer girder, for a unit load on each cross-frame."""
    curved = read_bridge(spans, angle, inner, outer)
    bridge, frames = curved
    kind = arguments.choice("quantity", QUANTITIES, quantity)
    first = frames[0] + 1 if kind == QUANTITIES("Q") else frames[0]  # Q is that of a panel
    index = arguments.whole_number("place", place, first, frames[-1]) - frames[0]
    if kind == QUANTITIES("A") and not bridge.supported[index]:
        raise RahmenError(f"place: cross-frame {frames[index]} has no support")
    loads = bridge.shared(np.ones(1), np.array([curved.radius(radius)]))[..., None] * np.eye(
        len(frames)
    )
    return ResultTable.of(
        ["Frame", "η inner", "η outer"], frames, *bridge.forces(loads)[kind][:, index]
    )


@function(f"8, {SHAPE}", **BRIDGE)
def curved_forces(
    spans: Cell,
    angle: Cell,
    inner: Cell,
    outer: Cell,
    loads: Cell = None,
    radius: Cell = None,
    load_case: Cell = None,
) -> ResultTable:
    """The moments, shears and reactions of both girders at each cross-frame, as under dead load."""
    curved = read_bridge(spans, angle, inner, outer)
    forces = np.array(curved.bridge.forces(curved.combined(loads, radius, load_case))).reshape(
        6, -1
    )
    header = [f"{symbol} {girder}" for symbol in "MQA" for girder in ("inner", "outer")]
    return ResultTable.of(["Frame", *header], curved.frames, *forces)


@function(f"{{8, 8}}, {SHAPE}", **BRIDGE)
def curved_equilibrium(
    spans: Cell,
    angle: Cell,
    inner: Cell,
    outer: Cell,
    loads: Cell = None,
    radius: Cell = None,
    load_case: Cell = None,
) -> ResultTable:
    """Loads against reactions: their sum, and their moments about two axes through the centre."""
    curved = read_bridge(spans, angle, inner, outer)
    bridge, acting = curved.bridge, curved.combined(loads, radius, load_case)
    (load, size), (held, held_size) = map(
        bridge.resultant, (acting, bridge.forces(acting).reactions)
    )
    passed = (np.abs(load - held) <= 1e-8 * (size + held_size)).tolist()
    verdicts = ["ok" if balances else FAILED for balances in passed]
    return ResultTable.of(
        ["Check", "Loads", "Reactions", "Result"], ["ΣV", "ΣMx", "ΣMy"], load, held, verdicts
    )


@function(f"{{8, 8, 8}}, {SHAPE}", **BRIDGE)
def curved_equations(
    spans: Cell, angle: Cell, inner: Cell, outer: Cell, loads: Cell = None, radius: Cell = None
) -> ResultTable:
    """Gottfeldt's seven-term equations for the hogging support moments: I inner, I' outer."""
    curved = read_bridge(spans, angle, inner, outer)
    names, (cases, acting) = _redundants(curved), curved.loads(loads, radius)
    matrix, terms = curved.bridge.equations(acting)
    return write_equations(Equations(names, matrix, cases, terms))


@function(f"{{4, 4}}, {SHAPE}", **BRIDGE)
def curved_unit_moments(spans: Cell, angle: Cell, inner: Cell, outer: Cell) -> ResultTable:
    """The moments of both girders when one unknown of RAHMEN_CURVED_EQUATIONS is 1."""
    curved = read_bridge(spans, angle, inner, outer)
    header = [
        f"M {girder} for {label}" for girder in ("inner", "outer") for label in _redundants(curved)
    ]
    return ResultTable.of(
        ["Frame", *header],
        curved.frames,
        *np.concatenate(curved.bridge.unit_moments.swapaxes(1, 2)),
    )


@function(
    f"8, {SHAPE}",
    panels="The number of panels of the single span.",
    load="The load on every cross-frame, midway between the girders. Default: 1.",
    **BRIDGE,
)
def curved_approximation(
    panels: Cell, angle: Cell, inner: Cell, outer: Cell, load: Cell = None
) -> ResultTable:
    """Reactions and midspan moments of one span: by Gottfeldt's (23) and (24), and exact."""
    count, force = (
        arguments.whole_number("panels", panels, 2, MOST_FRAMES),
        arguments.number("load", load, 1),
    )
    curved = read_bridge(count, angle, inner, outer)
    bridge = curved.bridge
    forces = bridge.forces(curved.loads(force, None)[1])
    exact = np.concatenate((forces.reactions[:, 0, 0], forces.moments[:, count // 2, 0]))
    near = approximations(count, bridge.angle, bridge.inner, bridge.outer, force).ravel()
    return ResultTable.of(
        ["Quantity", "Exact", "Approximate", "Difference"],
        ["A inner", "A outer", "M inner", "M outer"],
        exact,
        near,
        near - exact,
    )
