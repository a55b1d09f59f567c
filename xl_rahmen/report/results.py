"""The chapter of the forces: load case by load case, envelopes, and stability."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from xl_rahmen.analysis.stability import buckling
from xl_rahmen.cells.cell import Cell
from xl_rahmen.drawing.envelope import envelope_picture
from xl_rahmen.envelopes.envelope import Envelope
from xl_rahmen.errors import name
from xl_rahmen.frame.quantity import SECTION_FORCES, Kind
from xl_rahmen.functions import results as functions
from xl_rahmen.functions.drawing import Draw, drawing, envelope_drawing, main_force_of, mode_drawing
from xl_rahmen.report.content import Part, Text
from xl_rahmen.report.reported_job import Limits, ReportedJob
from xl_rahmen.showing import envelopes
from xl_rahmen.showing.columns import COLUMNS, Dimension
from xl_rahmen.showing.member_values import buckling_length_table
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.traffic.places import AtSections

_DIAGRAMS = {
    "M": "Bending moments M|Biegemomente M",
    "Q": "Shear forces Q|Querkräfte Q",
    "N": "Axial forces N|Normalkräfte N",
    "deflection": "Deflected shape|Verformung",
}
_PEAKS = ["max M", "x max M", "min M", "x min M"]
_SHORT_TITLES = {"x max M": "x", "x min M": "x"} | {
    f"{side} deflection": f"{side} w" for side in ("max", "min", "x max", "x min")
}
_INTERVALS, _MOST_BESIDE = 20, 4


def _brief(table: ResultTable) -> ResultTable:
    """Return a table with short titles, and without the columns of a force that does not occur."""
    keys = [
        column.key
        for column in table.columns
        if column.dimension is not Dimension.FORCE or any(table.values(column.key))
    ]
    return _with_short_titles(table.only(keys))


def _with_short_titles(table: ResultTable) -> ResultTable:
    columns = [
        column.titled(_SHORT_TITLES[column.key]) if column.key in _SHORT_TITLES else column
        for column in table.columns
    ]
    return replace(table, columns=columns)


def _pictures(reported: ReportedJob, drawings: Mapping[str, Draw]) -> Iterator[Part]:
    main = main_force_of(reported.job.frame)
    for quantity in sorted(drawings, key=lambda quantity: quantity != main):
        drawn, heading = drawings[quantity](_INTERVALS), reported.say(_DIAGRAMS[quantity])
        if quantity != "deflection":  # whose labels have their unit
            heading += f" [{reported.units.unit(COLUMNS[quantity].dimension)[1]}]"
        if any("=" not in label.text for label in drawn.labels):
            yield reported.figure(heading, drawn, quantity, is_main=main in (quantity, "N"))


def _soil_pressure(reported: ReportedJob, case: Cell) -> Iterator[Part]:
    job = reported.job
    if job.structure.soil is None:
        return
    solution, members = job.solution(job.combination(case)), job.frame.bars.is_grounded.nonzero()[0]
    peaks = job.structure.pressures(solution)
    on, x, _ = solution.sections.stations(members, 2 * _INTERVALS)
    on, x = np.append(on, [members, members]), np.append(x, peaks.x[:, members])
    pressures = job.structure.pressure(on, solution.section_values(on, x)[Kind.DEFLECTION])
    limits = np.array([pressures.clip(min=0), pressures.clip(max=0)])
    drawn = envelope_picture(job.frame, on, x, limits, 2 * _INTERVALS)
    heading = (
        f"{reported.say('Soil pressure|Sohldruck')} [{reported.units.unit(Dimension.PRESSURE)[1]}]"
    )
    yield reported.figure(heading, drawn, "loads", is_main=True)


def _case(reported: ReportedJob, case: Cell) -> Iterator[Part]:
    given, units = (*reported.tables, case), f"{reported.units.force}, {reported.units.length}"
    yield Text(f"{reported.say('Load case|Lastfall')} {name(case)}", "section")
    yield from _pictures(
        reported,
        {key: drawing(*reported.tables, key, case, None, units=units)[1] for key in _DIAGRAMS},
    )
    yield from _soil_pressure(reported, case)
    extremes = functions.extremes(*given)
    yield reported.table(
        "End moments (Stabendmomente), end forces and extreme moments|"
        "Stabendmomente, Stabendkräfte und Größtmomente",
        _brief(functions.end_moments(*given).beside(extremes.only(_PEAKS))),
    )
    further = [key for key in extremes.keys[1:] if key not in _PEAKS]
    if not reported.is_full:
        further = [key for key in further if key.endswith(functions.SOIL)]
    if further:
        table = _with_short_titles(extremes.only(["Member", *further]))
        yield reported.table("Further extremes|Weitere Größtwerte", table)
    yield reported.table("Displacements|Verschiebungen", functions.displacements(*given))
    checks = functions.equilibrium(*given)
    yield reported.table(
        "Checks (Proben)|Gleichgewichtsproben",
        checks if reported.is_full else functions.brief_checks(checks),
    )


def _envelope_pictures(reported: ReportedJob, heading: str, limits: Limits) -> Iterator[Part]:
    yield Text(f"{reported.say(heading)}, {limits.title}", "section")
    frame = reported.job.frame
    drawings = {
        kind.name: envelope_drawing(frame, limits.sections, kind) for kind in SECTION_FORCES
    }
    if main_force_of(frame) == "N":  # both limits in one picture would bury a truss
        del drawings["N"]
        yield from _bar_forces(reported, limits.sections)
    yield from _pictures(reported, drawings)


def _bar_forces(reported: ReportedJob, envelope: Envelope) -> Iterator[Part]:
    """Yield a picture of each member's largest tension, and one of its largest compression."""
    places, limits = envelope.places, envelope.limits(Kind.N)
    assert isinstance(places, AtSections)
    for heading, forces in (
        ("Largest tension|Größte Zugkräfte", limits.clip(min=0).max(0)),
        ("Largest compression|Größte Druckkräfte", limits.clip(max=0).min(0)),
    ):
        if forces.any():
            both = np.array([forces, forces])
            drawn = envelope_picture(reported.job.frame, places.on, places.x, both, _INTERVALS)
            heading = f"{reported.say(heading)} N [{reported.units.force}]"
            yield reported.figure(heading, drawn, "N", is_main=True)


def _envelope_tables(reported: ReportedJob, limits: Limits, is_design: bool) -> Iterator[Part]:
    frame = reported.job.frame
    keys = ["Member", *_PEAKS, "max Q", "min Q", "max N", "min N"]
    if is_design:
        keys += [f"Combination {side} {main_force_of(frame)}" for side in ("max", "min")]
    causes = envelopes.JOINED if is_design else {}
    heading = "Governing values of each member|Maßgebende Werte je Stab"
    table = envelopes.member_limits_table(frame, limits.sections, causes)
    yield reported.table(heading, _brief(table.only(keys)))
    if reported.is_full:
        table = envelopes.limit_list(frame, limits.sections, causes)
        yield reported.report.table(reported.say("Their combinations|Ihre Kombinationen"), table)


def _basic_cases(reported: ReportedJob, cases: list[Cell]) -> Iterator[Part]:
    """Yield the end moments of a few cases, side by side."""
    suffix = f", {name(cases[0])}" if len(cases) == 1 else ""
    heading = reported.say("End moments of each case|Stabendmomente je Lastfall") + suffix
    yield reported.report.table(
        heading, reported.by_case(functions.end_moments, cases, "M from", "M to")
    )


def chapter(reported: ReportedJob) -> Iterator[Part]:
    say, job = reported.say, reported.job
    yield Text(say("Forces|Schnittgrößen"), "chapter")
    if listed := ", ".join(map(name, reported.only_combined)):
        text = "Not carried alone, so not shown|Allein nicht tragbar, daher nicht gezeigt"
        yield Text(f"{say(text)}: {listed}", "small")
    basic = [case for case in reported.in_detail if case not in reported.shown]
    for first in range(0, len(basic), _MOST_BESIDE):
        yield from _basic_cases(reported, basic[first : first + _MOST_BESIDE])
    for case in reported.shown:
        yield from _case(reported, case)
    for limits in reported.design_limits:
        heading = "Design envelope, EN 1990|Grenzlinien, EN 1990"
        yield from _envelope_pictures(reported, heading, limits)
        yield from _envelope_tables(reported, limits, is_design=True)
    for limits in reported.patterns:
        yield from _envelope_pictures(reported, "Envelope|Grenzlinien", limits)
        yield from _envelope_tables(reported, limits, is_design=False)
    for limits in reported.vehicles:
        yield from _envelope_pictures(reported, "Envelope|Grenzlinien", limits)
    if (critical := reported.summary.lowest) and (reported.is_full or reported.is_small):
        cause = reported.report.cause(critical.combination.name)
        yield Text(f"{say('Stability|Stabilität')}, {cause}", "section")
        mode = mode_drawing(job, critical.combination, 1, buckles=True)(_INTERVALS)
        yield reported.figure(say("First buckling mode|Erste Knickfigur"), mode, "buckling")
        lengths = buckling_length_table(buckling(job, critical.combination))
        yield reported.table("Buckling lengths|Knicklängen", lengths)
