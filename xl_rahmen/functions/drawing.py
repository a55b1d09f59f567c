"""Drawings."""

import math
import re
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from xl_rahmen.analysis import stability
from xl_rahmen.analysis.job import Combination
from xl_rahmen.cells.cell import Cell, Grid, as_grid, is_blank, word
from xl_rahmen.cells.language import is_german
from xl_rahmen.cells.words import Words
from xl_rahmen.checks.concrete.reinforcement import Steel
from xl_rahmen.checks.judgement import Judgement
from xl_rahmen.drawing import picture
from xl_rahmen.drawing.chart_rows import chart_rows
from xl_rahmen.drawing.dimensions import MOST_POINTS, dimensioned
from xl_rahmen.drawing.envelope import envelope_picture
from xl_rahmen.drawing.load_labels import Typed
from xl_rahmen.drawing.modes import mode_picture
from xl_rahmen.drawing.plan import plan
from xl_rahmen.drawing.utilisations import utilisation_picture
from xl_rahmen.envelopes.design import design_envelope
from xl_rahmen.envelopes.envelope import Envelope
from xl_rahmen.errors import RahmenError, figure, first_few, name
from xl_rahmen.frame.model import Model
from xl_rahmen.frame.quantity import Kind
from xl_rahmen.functions.catalogue import function, table
from xl_rahmen.functions.checks import BASIS, judgement_of, reinforcement_of
from xl_rahmen.functions.curved import BRIDGE, SHAPE
from xl_rahmen.functions.design import RULES
from xl_rahmen.member.loading import Loads
from xl_rahmen.reading import arguments
from xl_rahmen.reading.cases import read_design
from xl_rahmen.reading.curved import read_bridge
from xl_rahmen.reading.job import TypedJob, read_job, read_structure
from xl_rahmen.reading.structure import TypedStructure
from xl_rahmen.showing.columns import Dimension
from xl_rahmen.showing.german import in_language
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.showing.units import ResultUnits
from xl_rahmen.stability.eigen import MOST_MODES
from xl_rahmen.standards import sections
from xl_rahmen.traffic.places import AtSections, Spacing

Draw = Callable[[int], picture.Picture]
"""Draws a picture with so many intervals on a member."""
_MOST_SECTIONS, DRAWN_POINTS = 12, 40
_FORCES = {"M|moment": Kind.M, "Q|shear|Querkraft": Kind.Q, "N|axial|Normalkraft": Kind.N}
FORCES = Words(_FORCES)
_DIAGRAMS = {"M": Kind.M, "Q": Kind.Q, "N": Kind.N, "deflection": Kind.DEFLECTION}
_SUBJECTS = Words(
    {
        spellings: spellings.split("|")[0]
        for spellings in (
            *_FORCES,
            "deflection|w|Biegelinie|Durchbiegung",
            "system",
            "loads|Lasten",
        )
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


def mode_drawing(
    job: TypedJob, combination: Combination, number: int, buckles: bool, scale: float | None = None
) -> Draw:
    """Return the drawing of a buckling mode, or else of a mode of vibration."""
    if buckles:
        modes = stability.buckling(job, combination, number).required().modes
    else:
        modes = stability.modes(job, combination, number).modes
    if len(modes.values) < number:
        raise RahmenError(f"quantity: the structure has only {len(modes.values)} such modes")
    value = modes.values[number - 1]
    text = (
        f"αcr = {figure(value, '.4g')}"
        if buckles
        else f"f = {figure(value**0.5 / math.tau, '.4g')} Hz"
    )
    return partial(mode_picture, modes, number - 1, text, scale)


def _sections(structure: TypedStructure) -> list[str]:
    """Return each member's Section, where there are few enough to be read."""
    count, table = len(structure.frame.length), structure.table
    is_listed = count <= _MOST_SECTIONS and table.size == count
    if not is_listed:
        return []
    typed = zip(structure.sections, table.column("Section"), strict=True)
    return [
        each.name if isinstance(each, sections.Steel) else name(cell or "")[:20]
        for each, cell in typed
    ]


def _as_typed(job: TypedJob, combination: Combination) -> tuple[Loads, Typed]:
    """Return the loads to draw, and what labels them. The members' weight is named once."""
    acting, typed = (each.loads_under(combination) for each in job.as_typed)
    weights, count = typed.bulges, len(job.frame.length)
    factors = np.bincount(weights.on, weights.value[0], count) if len(weights.on) else np.zeros(1)
    text = ""
    if sizes := sorted(set(factors.round(9).tolist()) - {0.0}):
        language = "de" if is_german({"members": job.structure.table.grid}) else "en"
        text = in_language("self weight|Eigengewicht", language)
        if not factors.all():
            ids = [job.frame.member_ids[member] for member in factors.nonzero()[0].tolist()]
            text += f" ({first_few(ids, 4)})"
        if sizes != [1]:
            text += " × " + " … ".join(
                dict.fromkeys(f"{size:.4g}" for size in (sizes[0], sizes[-1]))
            )
    return acting, Typed(typed.lines, text)


def main_force_of(frame: Model) -> str:
    """Return N for a structure that is not level and is half made of pinned bars, and else M."""
    is_bar = frame.hinged.all(0)
    return (
        "N"
        if 2 * (is_bar & (frame.one_way == 0)).sum() >= len(frame.length) > 2 and frame.sin.any()
        else "M"
    )


@function("members, nodes")
def main_force(members: Cell, nodes: Cell = None) -> str:
    """The diagram that says most about a structure: N for a truss, and else M."""
    return main_force_of(read_structure(members, nodes).frame)


def drawing(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    quantity: Cell,
    load_case: Cell,
    scale: Cell,
    measured: bool = True,
    units: Cell = None,
) -> tuple[str, Draw]:
    """Return the English name of what is to be drawn, and its drawing."""
    numbered = _NUMBERED.fullmatch(word(quantity))
    if numbered:
        subject = "buckling" if numbered[1] else "mode"
    else:
        subject = arguments.choice("quantity", _SUBJECTS, quantity)
    factor = None if scale is None else arguments.positive("scale", scale)
    structure = read_structure(members, nodes)
    job = None if subject == "system" else read_job(members, nodes, loads)
    if numbered and job:
        number = arguments.whole_number("quantity", numbered[3], 1, MOST_MODES, 1)
        combination = job.combination(load_case)
        return subject, mode_drawing(job, combination, number, subject == "buckling", factor)

    def draw(intervals: int) -> picture.Picture:
        frame, is_fine = structure.frame, intervals > 4
        if job is None or (subject == "loads" and not job.table.size):
            drawn = picture.system(frame, is_fine, _sections(structure))
        elif subject == "loads":
            acting, typed = _as_typed(job, job.combination(load_case))
            drawn = picture.loading(
                frame, acting, intervals // 4, is_fine, _sections(structure), typed
            )
        else:
            unit = 1.0, ""
            if units is not None and subject == "deflection":
                unit = ResultUnits.of(job, units).unit(Dimension.DISPLACEMENT)
            solution = job.solution(job.combination(load_case))
            return picture.diagram(solution, _DIAGRAMS[subject], factor, intervals, unit)
        return dimensioned(drawn, frame) if measured else drawn

    return subject, draw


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


def envelope_drawing(frame: Model, envelope: Envelope, force: Kind) -> Draw:
    places = envelope.places
    assert isinstance(places, AtSections)
    return partial(envelope_picture, frame, places.on, places.x, envelope.limits(force))


def table_drawing(structure: TypedStructure, table: Cell, force: Kind) -> Draw:
    """Return the drawing of an envelope that the user hands in as cells."""
    wanted = ["Member", "x", f"max {force.name}", f"min {force.name}"]
    rows = ResultTable.from_grid(as_grid(table)).only(wanted, "table").rows
    body = [row for row in rows if not is_blank(row[0])]
    known = {
        label: arguments.members("table", structure.members, [[label]])[0]
        for label in {row[0] for row in body}
    }
    on = np.array([known[row[0]] for row in body], np.intp)
    x, *limits = (
        np.array([[arguments.number("table", cell) for cell in row[1:]] for row in body])
        .reshape(-1, 3)
        .T
    )
    if ((x < 0) | (x > structure.frame.length[on] * (1 + 1e-6))).any():
        raise RahmenError("table: an x lies off its member; pass the envelope of these members")
    return partial(envelope_picture, structure.frame, on, x, np.array(limits))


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
    draw = table_drawing(read_structure(members, nodes), table, force)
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
    code: Cell = None,
) -> Grid:
    """The same for the design envelope, with the peaks of RAHMEN_DESIGN_MEMBERS."""
    force = arguments.choice("quantity", FORCES, quantity)
    job = read_job(members, nodes, loads)
    envelope = design_envelope(
        job, read_design(cases, situation, job, code), Spacing.for_drawing(job.frame)
    )
    draw = envelope_drawing(job.frame, envelope, force)
    return chart_rows(draw, rows, aspect, system_rows, labels, letter, series)


def utilisation_drawing(judgement: Judgement) -> Draw:
    utilisations = [judged.governing.utilisation for judged in judgement.members]
    return partial(utilisation_picture, judgement.frame, utilisations)


@function("steel_members, nodes, loads, cases", series=_SERIES, **BASIS, **CHART)
def checks_plot(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    cases: Cell,
    situation: Cell = None,
    code: Cell = None,
    rows: Cell = None,
    aspect: Cell = None,
    system_rows: Cell = None,
    labels: Cell = None,
    letter: Cell = None,
    series: Cell = None,
) -> Grid:
    """The structure with each member's utilisation; ! marks one that fails, ? one not checked."""
    draw = utilisation_drawing(judgement_of(members, nodes, loads, cases, situation, code))
    return chart_rows(draw, rows, aspect, system_rows, labels, letter, series)


def reinforcement_drawing(frame: Model, needs: Mapping[int, Steel | None]) -> Draw:
    """Return the drawing of the steel in cm², each face's on its own side."""
    known = {member: steel for member, steel in needs.items() if steel}
    on = np.array([member for member, steel in known.items() for _ in steel.x], np.intp)
    x, top, bottom = (
        np.concatenate([np.zeros(0), *(steel[field] for steel in known.values())])
        for field in range(3)
    )
    return partial(envelope_picture, frame, on, x, 1e4 * np.array([bottom, -top]), is_signed=False)


@function("concrete_members, nodes, loads, cases", series=_SERIES, **BASIS, **CHART)
def reinforcement_plot(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    cases: Cell,
    situation: Cell = None,
    code: Cell = None,
    rows: Cell = None,
    aspect: Cell = None,
    system_rows: Cell = None,
    labels: Cell = None,
    letter: Cell = None,
    series: Cell = None,
) -> Grid:
    """The steel of RAHMEN_REINFORCEMENT on the structure, in cm², on the side where it lies."""
    judgement, needs = reinforcement_of(
        members, nodes, loads, cases, situation, code, None, DRAWN_POINTS
    )
    return chart_rows(
        reinforcement_drawing(judgement.frame, needs),
        rows,
        aspect,
        system_rows,
        labels,
        letter,
        series,
    )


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
