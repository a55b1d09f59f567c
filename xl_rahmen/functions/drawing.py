"""Drawings."""

import math
import re
from collections.abc import Callable
from functools import partial

import numpy as np

from xl_rahmen.cells.cell import Cell, Grid, as_grid, is_blank, word
from xl_rahmen.cells.words import Words
from xl_rahmen.drawing import picture
from xl_rahmen.drawing.chart_rows import chart_rows
from xl_rahmen.drawing.dimensions import MOST_POINTS, dimensioned
from xl_rahmen.drawing.envelope import envelope_picture
from xl_rahmen.drawing.modes import mode_picture
from xl_rahmen.drawing.plan import plan
from xl_rahmen.errors import RahmenError, figure, name
from xl_rahmen.functions.catalogue import function, table
from xl_rahmen.functions.curved import BRIDGE, SHAPE
from xl_rahmen.functions.design import RULES
from xl_rahmen.functions.stability import buckled
from xl_rahmen.reading import arguments, stability
from xl_rahmen.reading.curved import read_bridge
from xl_rahmen.reading.design import designed, fine
from xl_rahmen.reading.job import Job, read_job, read_structure
from xl_rahmen.reading.structure import Structure
from xl_rahmen.showing.rows import chosen
from xl_rahmen.showing.units import ResultUnits
from xl_rahmen.stability.eigen import MOST_MODES, Modes

SYSTEM, LOADS = 4, 5
_MOST_SECTIONS = 12
FORCES = Words({"M|moment": "M", "Q|shear|Querkraft": "Q", "N|axial|Normalkraft": "N"})
KINDS = Words(
    {
        "M|moment": 0,
        "Q|shear|Querkraft": 1,
        "N|axial|Normalkraft": 2,
        "deflection|w|Biegelinie|Durchbiegung": 3,
        "system": SYSTEM,
        "loads|Lasten": LOADS,
    }
)
_NUMBERED = re.compile(r"(?:(buckling|knickfigur|knickform)|(mode|eigenform)) ?(\d+)?")
CHART = {
    "rows": "Fills exactly this many rows below the header, for a chart on a fixed range.",
    "aspect": "Width over height of the chart. Fits the drawing into 0…aspect by 0…1, undistorted.",
    "system_rows": (
        "Stacks all in two columns: rows of the diagram, this many of the system, "
        "the places of the labels, their texts."
    ),
    "labels": "The number of labels in the stacked form. Default: 40.",
    "letter": "With aspect: the height of a label, as a share of the chart's. Default: 0.042.",
}
_SERIES = (
    "Stacked: the chart cuts rows and system_rows into this many series each, so that"
    " separate structures stand apart."
)


def _mode(job: Job, load_case: Cell, number: int, buckles: bool) -> tuple[Modes, str]:
    modes = (buckled if buckles else stability.modes)(job, load_case, number)[0]
    if len(modes.values) < number:
        raise RahmenError(f"quantity: the structure has only {len(modes.values)} such modes")
    value = modes.values[number - 1]
    if buckles:
        return modes, f"αcr = {figure(value, '.4g')}"
    return modes, f"f = {figure(value**0.5 / math.tau, '.4g')} Hz"


def _sections(structure: Structure) -> list[str]:
    """Each member's Section, where there are few enough to be read."""
    count, table = len(structure.frame.length), structure.table
    is_listed = count <= _MOST_SECTIONS and table.size == count
    return [name(own or "")[:20] for own in table.column("Section")] if is_listed else []


def drawing(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    quantity: Cell,
    load_case: Cell,
    scale: Cell,
    measured: bool = True,
    units: Cell = None,
) -> tuple[str, Callable[[int], picture.Picture]]:
    """The quantity's own name, and what draws it with so many intervals on a member."""
    numbered = _NUMBERED.fullmatch(word(quantity))
    kind = -1 if numbered else arguments.choice("quantity", KINDS, quantity)
    factor = None if scale is None else arguments.positive("scale", scale)
    structure = read_structure(members, nodes)
    job = None if kind == SYSTEM else read_job(members, nodes, loads)

    if numbered and job:
        number = arguments.whole("quantity", numbered[3], 1, MOST_MODES, 1)
        modes, text = _mode(job, load_case, number, bool(numbered[1]))
        own = "buckling" if numbered[1] else "mode"
        return own, lambda intervals: mode_picture(modes, number - 1, text, factor, intervals)

    def draw(intervals: int) -> picture.Picture:
        frame, is_fine = structure.frame, intervals > 4
        if job is None:
            drawn = picture.system(frame, is_fine, _sections(structure))
        elif kind == LOADS:
            acting = job.loads(job.case(load_case).factors)
            drawn = picture.loading(frame, acting, intervals // 4, is_fine, _sections(structure))
        else:
            is_shift = units is not None and KINDS.choices[kind] == "deflection"
            unit = ResultUnits.of(job, units).unit("w") if is_shift else (1.0, "")
            return picture.diagram(job.solution(load_case), kind, factor, intervals, unit)
        return dimensioned(drawn, frame) if measured else drawn

    return KINDS.choices[kind], draw


@function(
    'spans, , span_loads, "M"',
    quantity="M, Q, N, deflection, system or loads; buckling 1, mode 2 and so on.",
    scale="The length drawn for one unit of the quantity. Default: to suit the structure.",
    series=f"{_SERIES} A system gets dimensions: 2 × {MOST_POINTS} last rows.",
    **CHART,
)
def plot(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    quantity: Cell,
    load_case: Cell = None,
    scale: Cell = None,
    rows: Cell = None,
    aspect: Cell = None,
    system_rows: Cell = None,
    labels: Cell = None,
    letter: Cell = None,
    series: Cell = None,
    units: Cell = None,
) -> Grid:
    """A diagram, the system and labels for a scatter chart. Moments lie on the tension side."""
    _, draw = drawing(members, nodes, loads, quantity, load_case, scale, series is not None, units)
    return chart_rows(draw, rows, aspect, system_rows, labels, letter, series)


def envelope_drawing(
    structure: Structure, table: Cell, force: str
) -> Callable[[int], picture.Picture]:
    wanted = ["Member", "x", f"max {force}", f"min {force}"]
    body = [row for row in chosen(as_grid(table), wanted, "table")[1:] if not is_blank(row[0])]
    known = {
        own: arguments.members("table", structure.members, [[own]])[0]
        for own in {row[0] for row in body}
    }
    on = np.array([known[row[0]] for row in body], np.intp)
    x, *limits = (
        np.array([[arguments.number("table", own) for own in row[1:]] for row in body])
        .reshape(-1, 3)
        .T
    )
    if ((x < 0) | (x > structure.frame.length[on] * (1 + 1e-6))).any():
        raise RahmenError("table: an x lies off its member; pass the envelope of these members")
    return partial(envelope_picture, structure.frame, on, x, np.array(limits))


def design_drawing(
    job: Job, cases: Cell, situation: Cell, force: str
) -> Callable[[int], picture.Picture]:
    places, found = designed(job, cases, situation, (None, fine(job)))
    assert places.x is not None
    return partial(
        envelope_picture,
        job.frame,
        places.on,
        places.x,
        found.forces["MQN".index(force), :, "MQN".index(force)],
    )


@function(
    'spans, , RAHMEN_ENVELOPE(spans, , span_loads, "1.35*G", "1.5*G"), "M"',
    table=table("The result of RAHMEN_ENVELOPE, _COMBINATIONS, _DESIGN or _MOVING_LOAD."),
    quantity="M, Q or N.",
    series=_SERIES,
    **CHART,
)
def envelope_plot(
    members: Cell,
    nodes: Cell,
    table: Cell,
    quantity: Cell,
    rows: Cell = None,
    aspect: Cell = None,
    system_rows: Cell = None,
    labels: Cell = None,
    letter: Cell = None,
    series: Cell = None,
) -> Grid:
    """An envelope on its structure, with its peak values, as RAHMEN_PLOT gives a diagram."""
    force = arguments.choice("quantity", FORCES, quantity)
    draw = envelope_drawing(read_structure(members, nodes), table, force)
    return chart_rows(draw, rows, aspect, system_rows, labels, letter, series)


@function(
    'members, nodes, loads, cases, "M"', quantity="M, Q or N.", series=_SERIES, **RULES, **CHART
)
def design_plot(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    cases: Cell,
    quantity: Cell,
    situation: Cell = None,
    rows: Cell = None,
    aspect: Cell = None,
    system_rows: Cell = None,
    labels: Cell = None,
    letter: Cell = None,
    series: Cell = None,
) -> Grid:
    """The same for the design envelope, at the sections of RAHMEN_DESIGN_MEMBERS."""
    force = arguments.choice("quantity", FORCES, quantity)
    draw = design_drawing(read_job(members, nodes, loads), cases, situation, force)
    return chart_rows(draw, rows, aspect, system_rows, labels, letter, series)


@function(f"8, {SHAPE}", **BRIDGE, **CHART)
def curved_plot(
    spans: Cell,
    angle: Cell,
    inner: Cell,
    outer: Cell,
    loads: Cell = None,
    radius: Cell = None,
    load_case: Cell = None,
    rows: Cell = None,
    aspect: Cell = None,
    system_rows: Cell = None,
    labels: Cell = None,
    letter: Cell = None,
) -> Grid:
    """The plan of a curved bridge with its supports, numbers and loads, as RAHMEN_PLOT gives it."""
    curved = read_bridge(spans, angle, inner, outer)
    drawn = plan(curved, curved.combined(loads, radius, load_case)[..., 0])
    return chart_rows(lambda _: drawn, rows, aspect, system_rows, labels, letter)
