"""The chapters of results: load case by load case, envelopes, and stability."""

from collections.abc import Callable, Iterator
from functools import partial

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.errors import name
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.drawing import design_drawing, drawing, envelope_drawing
from xl_rahmen.reading.design import fine
from xl_rahmen.reading.remarks.outcome import on_results
from xl_rahmen.report.chapters import by_case
from xl_rahmen.report.content import Part, Text
from xl_rahmen.report.study import FEW_MEMBERS, Study
from xl_rahmen.showing.envelopes import one_a_row
from xl_rahmen.showing.rows import chosen

_DIAGRAMS = {
    "M": "Bending moments M|Biegemomente M",
    "Q": "Shear forces Q|Querkräfte Q",
    "N": "Axial forces N|Normalkräfte N",
    "deflection": "Deflected shape|Verformung",
}
_PEAKS = ["max M", "x max M", "min M", "x min M"]
_INTERVALS, _MOST_BESIDE = 20, 4


def _without_zeros(grid: Grid) -> Grid:
    """Without the columns of a force that does not occur."""
    idle = {
        title for title, *cells in zip(*grid, strict=True) if all(own in (0, "") for own in cells)
    }
    gone = {
        own
        for own in grid[0][1:]
        if own in idle and own.split(" ")[0] != "x" and "M" not in own.split(" ")
    }
    return chosen(grid, [own for own in grid[0] if own not in gone])


def _pictures(
    study: Study, draw: Callable[[str], Callable[[int], Picture]], quantities: str
) -> Iterator[Part]:
    for quantity in quantities.split():
        drawn = draw(quantity)(_INTERVALS)
        if any("=" not in own.text for own in drawn.labels):
            unit = study.units.unit(quantity)[1] * (quantity != "deflection")
            heading = study.say(_DIAGRAMS[quantity]) + f" [{unit}]" * bool(unit)
            yield study.figure(heading, drawn, quantity, is_main=quantity == "M")


def check(study: Study) -> None:
    """Enters failed checks, and the remarks on the results."""
    report, critical = study.report, study.critical
    for case in dict.fromkeys((*study.superposable, *study.shown)):
        if any(row[-1] != "ok" for row in study.needed("EQUILIBRIUM", case)[1:]):
            report.alarms.append(
                f"{name(case)}: {report.say('equilibrium fails|Gleichgewicht nicht erfüllt')}"
            )
    for case in study.governing or study.shown:
        report.remarks += map(str, on_results(study.job, case, stable=not critical))
    if critical:
        report.remarks += map(str, on_results(study.job, critical.cause))


def _case(study: Study, case: Cell) -> Iterator[Part]:
    units, extremes = f"{study.units.force}, {study.units.length}", study.needed("EXTREMES", case)
    yield Text(f"{study.say('Load case|Lastfall')} {name(case)}", "section")
    yield from _pictures(
        study,
        lambda own: drawing(*study.tables, own, case, None, units=units)[1],
        "M Q N deflection",
    )
    peaks = chosen(extremes, _PEAKS)
    peaks[0] = ["max M", "x ", "min M", "x  "]
    ends = _without_zeros(study.needed("END_MOMENTS", case))
    yield study.table(
        "End moments (Stabendmomente), end forces and extreme moments|"
        "Stabendmomente, Stabendkräfte und Größtmomente",
        [[*one, *other] for one, other in zip(ends, peaks, strict=True)],
    )
    further = [
        own for own in extremes[0][1:] if "soil" in own or (study.is_full and own not in _PEAKS)
    ]
    if further:
        extremes = chosen(extremes, ["Member", *further])
        extremes[0] = [own.replace("deflection", "w") for own in extremes[0]]
        yield study.table("Further extremes|Weitere Größtwerte", extremes)
    yield study.table("Reactions|Auflagerkräfte", study.needed("REACTIONS", case))
    yield study.table("Displacements|Verschiebungen", study.needed("DISPLACEMENTS", case))
    header, *checks = study.needed("EQUILIBRIUM", case)
    shown = [row for row in checks if study.is_full or row[0] == "whole" or row[-1] != "ok"]
    yield study.table("Checks (Proben)|Gleichgewichtsproben", [header, *shown])


def _limits(study: Study, members: Grid, supports: Grid) -> Iterator[Part]:
    titles = ["Member", *_PEAKS, "max Q", "min Q", "max N", "min N"]
    causes = [own for own in ("Combination max M", "Combination min M") if own in members[0]]
    grid = _without_zeros(chosen(members, titles + causes))
    grid[0] = [{"x max M": "x ", "x min M": "x  "}.get(own, own) for own in grid[0]]
    parts = fine(study.job)
    heading = f"Governing values, among {parts} intervals|Maßgebende Werte, bei {parts} Teilen"
    yield study.table(heading, grid)
    if study.is_full:
        yield study.report.table(
            study.say("Their combinations|Ihre Kombinationen"), one_a_row(members)
        )
    if study.is_full or len(supports) > 11:
        yield study.report.table(
            study.say("Reactions|Auflagerkräfte")
            + f" [{study.units.force}, {study.units.unit('M')[1]}]",
            one_a_row(supports),
        )


def results(study: Study) -> Iterator[Part]:
    say, report, job = study.say, study.report, study.job
    yield Text(say("Results|Ergebnisse"), "chapter")
    brief = [own for own in study.superposable if own not in study.shown]
    for first in range(0, len(brief), _MOST_BESIDE):
        some = brief[first : first + _MOST_BESIDE]
        suffix = f", {name(some[0])}" * (len(some) == 1)
        yield report.table(
            say("End moments of each case|Stabendmomente je Lastfall") + suffix,
            by_case(study, "END_MOMENTS", some, "M from", "M to"),
        )
        forces = [
            own
            for at, own in enumerate(("RH", "RV", "RM"))
            if at == 1
            or any(row[at + 1] for case in some for row in study.needed("REACTIONS", case)[1:])
        ]
        yield report.table(
            say("Reactions of each case|Auflagerkräfte je Lastfall") + suffix,
            by_case(study, "REACTIONS", some, *forces),
        )
    for case in study.shown:
        yield from _case(study, case)
    for situation in study.situations:
        yield Text(f"{say('Design envelope|Grenzlinien')}, EN 1990, {name(situation)}", "section")
        yield from _pictures(study, partial(design_drawing, job, study.cases, situation), "M Q N")
        yield from _limits(
            study,
            *(
                study.needed(f"DESIGN_{own}", study.cases, situation)
                for own in ("MEMBERS", "REACTIONS")
            ),
        )
    for limits in (*study.patterns, *study.vehicles):
        yield Text(f"{say('Envelope|Grenzlinien')}, {limits.title}", "section")
        yield from _pictures(
            study, partial(envelope_drawing, job.structure, limits.sections), "M Q N"
        )
        if limits in study.patterns:
            yield from _limits(
                study, CATALOGUE["RAHMEN_GOVERNING"].call(limits.sections), limits.supports
            )
    if (critical := study.critical) and (study.is_full or study.count <= FEW_MEMBERS):
        yield Text(f"{say('Stability|Stabilität')}, {critical.cause}", "section")
        mode = drawing(*study.tables, "buckling 1", critical.cause, None)[1](_INTERVALS)
        yield study.figure(say("First buckling mode|Erste Knickfigur"), mode, "buckling")
        yield study.table(
            "Buckling lengths|Knicklängen", study.call("BUCKLING_LENGTHS", critical.cause)
        )
