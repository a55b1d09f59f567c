"""Drawings."""

import math
import re
from collections.abc import Callable

from xl_rahmen.cells.cell import Cell, Grid, word
from xl_rahmen.cells.words import Words
from xl_rahmen.drawing import picture
from xl_rahmen.drawing.chart_rows import chart_rows
from xl_rahmen.drawing.modes import mode_picture
from xl_rahmen.drawing.plan import plan
from xl_rahmen.errors import RahmenError, figure
from xl_rahmen.functions.catalogue import function
from xl_rahmen.functions.curved import BRIDGE, SHAPE
from xl_rahmen.functions.stability import buckled
from xl_rahmen.reading import arguments, stability
from xl_rahmen.reading.curved import read_bridge
from xl_rahmen.reading.job import Job, read_job, read_structure
from xl_rahmen.stability.eigen import MOST_MODES, Modes

SYSTEM, LOADS = 4, 5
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


def _mode(job: Job, load_case: Cell, number: int, buckles: bool) -> tuple[Modes, str]:
    modes = (buckled if buckles else stability.modes)(job, load_case, number)[0]
    if len(modes.values) < number:
        raise RahmenError(f"quantity: the structure has only {len(modes.values)} such modes")
    value = modes.values[number - 1]
    if buckles:
        return modes, f"αcr = {figure(value, '.4g')}"
    return modes, f"f = {figure(value**0.5 / math.tau, '.4g')} Hz"


def drawing(
    members: Cell, nodes: Cell, loads: Cell, quantity: Cell, load_case: Cell, scale: Cell
) -> tuple[str, Callable[[int], picture.Picture]]:
    """The quantity's own name, and what draws it with so many intervals on a member."""
    numbered = _NUMBERED.fullmatch(word(quantity))
    kind = -1 if numbered else arguments.choice("quantity", KINDS, quantity)
    factor = None if scale is None else arguments.positive("scale", scale)
    frame = read_structure(members, nodes).frame
    if picture.parts(frame) > 1:
        raise RahmenError(
            "members: the table holds separate structures, which one polyline cannot draw;"
            " give each its own tables"
        )
    job = None if kind == SYSTEM else read_job(members, nodes, loads)

    if numbered and job:
        number = arguments.whole("quantity", numbered[3], 1, MOST_MODES, 1)
        modes, text = _mode(job, load_case, number, bool(numbered[1]))
        name = "buckling" if numbered[1] else "mode"
        return name, lambda intervals: mode_picture(modes, number - 1, text, factor, intervals)

    def draw(intervals: int) -> picture.Picture:
        if job is None:
            return picture.system(frame, haunches=intervals > 4)
        if kind == LOADS:
            acting = job.loads(job.case(load_case).factors)
            return picture.loading(frame, acting, intervals // 4, haunches=intervals > 4)
        return picture.diagram(job.solution(load_case), kind, factor, intervals)

    return KINDS.choices[kind], draw


@function(
    'spans, , span_loads, "M"',
    quantity="M, Q, N, deflection, system or loads; buckling 1, mode 2 and so on.",
    scale="The length drawn for one unit of the quantity. Default: to suit the structure.",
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
) -> Grid:
    """A diagram, the system and labels for a scatter chart. Moments lie on the tension side."""
    _, draw = drawing(members, nodes, loads, quantity, load_case, scale)
    return chart_rows(draw, rows, aspect, system_rows, labels, letter)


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
