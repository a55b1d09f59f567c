"""The chapter of the reactions, as whoever designs the foundations needs them."""

from collections.abc import Iterator
from contextlib import suppress

from xl_rahmen.cells.cell import Grid
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.quantity import Kind, Side
from xl_rahmen.functions.results import reactions
from xl_rahmen.report.content import Part, Text
from xl_rahmen.report.reported_job import Limits, ReportedJob
from xl_rahmen.showing import envelopes
from xl_rahmen.showing.table import ResultTable

_KINDS = Kind.RV, Kind.RH, Kind.RM


def _of_each_case(reported: ReportedJob) -> ResultTable:
    """Return the reactions support by support, without a force that is 0 throughout."""
    cases, tables = [], []
    for case in {name(case): case for case in (*reported.basic, *reported.shown)}.values():
        with suppress(RahmenError):  # a case that cannot be carried alone
            tables.append(reactions(*reported.tables, case).only(["Node", "RV", "RH", "RM"]))
            cases.append(case)
    rows = [
        [node, reported.report.label(case), *forces]
        for at_a_support in zip(*(table.rows for table in tables), strict=True)
        for case, (node, *forces) in zip(cases, at_a_support, strict=True)
    ]
    table = ResultTable.from_grid([["Node", "Case", "RV", "RH", "RM"], *rows])
    return table.only(
        [key for key in table.keys if key not in ("RH", "RM") or any(table.values(key))]
    )


def _acting_together(reported: ReportedJob, limits: Limits) -> ResultTable:
    """Return each limit at each support, with the other forces that go with it."""
    envelope = limits.supports
    kinds = [kind for kind in _KINDS if kind is Kind.RV or envelope.limits(kind).any()]
    wide = envelopes.envelope_table(reported.job.frame, envelope, envelopes.JOINED)
    rows: Grid = []
    for cells in wide.rows:
        row = dict(zip(wide.keys, cells, strict=True))
        for kind, side in ((kind, side) for kind in kinds for side in Side):
            key = envelopes.limit_key(kind, side)
            forces = [row[key if other is kind else f"{other.name} at {key}"] for other in kinds]
            if row[key] or kind is Kind.RV:
                rows.append([row["Node"], key, *forces, row[f"Combination {key}"]])
    return ResultTable.from_grid(
        [["Node", "Quantity", *(kind.name for kind in kinds), "Combination"], *rows]
    )


def chapter(reported: ReportedJob) -> Iterator[Part]:
    say, each = reported.say, _of_each_case(reported)
    is_on_soil = reported.job.structure.soil is not None
    if not each.rows or (is_on_soil and not any(force for row in each.rows for force in row[2:])):
        return
    yield Text(say("Reactions for the foundations|Auflagerkräfte für die Gründung"), "chapter")
    yield Text(
        say("RV up, RH right, RM clockwise.|RV nach oben, RH nach rechts, RM rechtsdrehend."),
        "small",
    )
    if not reported.job.superposes():
        warning = (
            "Each case is calculated alone. With one-way bars or lift-off they do not add up.|"
            "Jeder Lastfall ist allein berechnet. Bei Zug- oder Druckstäben und bei Abheben"
            " lassen sie sich nicht überlagern."
        )
        yield Text(say(warning), "small")
    yield reported.table("Reactions of each case|Auflagerkräfte je Lastfall", each)
    for limits in (*reported.design_limits, *reported.patterns):
        heading = "Limits, with the forces that act together|Grenzwerte mit zugehörigen Kräften"
        yield reported.table(heading, _acting_together(reported, limits), f", {limits.title}")
