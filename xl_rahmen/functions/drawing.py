"""Drawings."""

from xl_rahmen.errors import RahmenError
from xl_rahmen.functions.catalogue import function
from xl_rahmen.sheet import arguments
from xl_rahmen.sheet.cells import Cell, Grid
from xl_rahmen.sheet.drawing import picture
from xl_rahmen.sheet.job import read_job, read_structure
from xl_rahmen.sheet.vocabulary import Words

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
_LETTER = 0.042
"""The height of a chart's labels, as a share of its own height."""


@function(
    'spans, , span_loads, "M"',
    quantity="M, Q, N, deflection, system or loads.",
    scale="The length drawn for one unit of the quantity. Default: to suit the structure.",
    rows="Fills exactly this many rows below the header, for a chart on a fixed range.",
    aspect="Width over height of the chart. Fits the drawing into 0…aspect by 0…1, undistorted.",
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
) -> Grid:
    """Polylines of a diagram and of the system, and labels, for a scatter chart. Moments lie on
    the tension side.
    """
    kind = arguments.choice("quantity", KINDS, quantity)
    factor = None if scale is None else arguments.positive("scale", scale)
    room = 0 if rows is None else arguments.whole("rows", rows, 2, 200_000)
    frame = read_structure(members, nodes).frame
    if picture.parts(frame) > 1:
        raise RahmenError(
            "members: the table holds separate structures, which one polyline cannot draw;"
            " give each its own tables"
        )
    job = None if kind == SYSTEM else read_job(members, nodes, loads)
    for intervals in (16, 12, 8, 4):
        if job is None:
            drawn = picture.system(frame)
        elif kind == LOADS:
            drawn = picture.loading(frame, job.loads(job.factors(load_case)), intervals // 4)
        else:
            drawn = picture.diagram(job.solution(load_case), kind, factor, intervals)
        needed = max(len(drawn.line), len(drawn.system), len(drawn.labels))
        if not room or needed <= room:
            break
    else:
        raise RahmenError(
            f"rows: the drawing needs {needed} rows and has {room};"
            " enlarge the array range, and rows with it"
        )
    if aspect is not None:
        ratio = arguments.positive("aspect", aspect)
        if not 0.2 <= ratio <= 10:
            raise RahmenError("aspect: must lie between 0.2 and 10")
        drawn = picture.boxed(drawn, ratio, _LETTER)
    count = room or needed
    line, system = (stroke + stroke[-1:] * (count - len(stroke)) for stroke in drawn[:2])
    labels = drawn.labels + [(line[0], " ")] * (count - len(drawn.labels))
    return [
        ["x", "y", "system x", "system y", "label x", "label y", "label"],
        *(
            [a.real, a.imag, b.real, b.imag, c.real, c.imag, text]
            for a, b, (c, text) in zip(line, system, labels, strict=True)
        ),
    ]
