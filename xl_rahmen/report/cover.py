"""The first page of a report, which a project engineer signs."""

from collections.abc import Iterator

from xl_rahmen import __version__
from xl_rahmen.drawing.figure import COLOURS, Figure
from xl_rahmen.drawing.picture import rounded
from xl_rahmen.envelopes.design import design_envelope
from xl_rahmen.envelopes.governing import Summary, reaction_limits
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.frame.quantity import Kind, Side
from xl_rahmen.functions.drawing import drawing
from xl_rahmen.report import checks
from xl_rahmen.report.content import Boxes, Part, Report, Text
from xl_rahmen.report.reported_job import ReportedJob
from xl_rahmen.showing.envelopes import JOINED, envelope_table, limit_key
from xl_rahmen.showing.summary import summary_table
from xl_rahmen.showing.table import ResultTable
from xl_rahmen.sources.title_block import LABELS, TitleBlock
from xl_rahmen.traffic.places import AtSupports

MOST_FINDINGS, _MOST_SUPPORTS, _MOST_COVERED, _MOST_LIFTED = 5, 10, 8, 3
"""So many of each stand on this page."""


def _governing(reported: ReportedJob, heading: str, summary: Summary) -> Part:
    table = summary_table(reported.job.frame, summary, reported.units, in_full=True)
    rows = [
        [
            reported.say(title),
            rounded(value, abs(value)) if isinstance(value, float) else value,
            *rest,
        ]
        for title, value, *rest in table.rows
    ]
    columns = reported.units.applied(table).columns
    listing = reported.report.table(reported.say(heading), ResultTable(columns, rows))
    listing.numeric[table.keys.index("Value")] = True
    return listing


def _reactions(reported: ReportedJob) -> ResultTable | None:
    """Return each support's limits over all that governs, without those that are 0 throughout."""
    job = reported.job
    envelopes = [limits.supports for limits in (*reported.design_limits, *reported.patterns)]
    limits = reaction_limits(job, envelopes, list(map(job.combination, reported.governing)))
    keys = [
        limit_key(kind, side)
        for kind in (Kind.RV, Kind.RH, Kind.RM)
        for side in Side
        if limits.limits(kind)[side].any()
    ]
    table = envelope_table(job.frame, limits, JOINED)
    return table.only(["Node", *keys, "Combination max RV", "Combination min RV"]) if keys else None


def _uplift(reported: ReportedJob) -> Iterator[Part]:
    """Yield the supports that must hold the structure down in EQU, the most strained first."""
    job, heading = reported.job, reported.say("Uplift in EQU|Abhebende Kräfte in EQU")
    for design in dict.fromkeys(each.against_lift_off(job) for each in reported.designs.values()):
        try:
            limits = design_envelope(job, design, None)
        except RahmenError as error:
            yield Text(f"{heading}: {reported.report.message(error)}", "small")
            continue
        least = limits.limits(Kind.RV)[Side.MIN]
        lifted = least.round(9).argsort(kind="stable")[: (least < 0).sum()].tolist()
        causes = limits.causes(Kind.RV, Side.MIN, lifted[:_MOST_LIFTED])
        texts = [
            f"{reported.say('node|Knoten')} {name(job.frame.node_ids[limits.places.on[place]])},"
            f" RV = {rounded(least[place], -least[place])} {reported.units.force},"
            f" {reported.report.cause(cause)}"
            for place, cause in zip(lifted, causes, strict=False)
        ]
        more = f" (+ {len(lifted) - len(texts)})" if len(lifted) > len(texts) else ""
        if texts:
            yield Text(f"{heading}: {'. '.join(texts)}{more}.")


def _basis(reported: ReportedJob) -> str:
    say, units = reported.say, reported.units
    covered = [f"EN 1990, {title}" for title in reported.designs]
    covered += [*map(name, reported.governing), *(limits.title for limits in reported.patterns)]
    listed = "; ".join(dict.fromkeys(covered[:_MOST_COVERED]))
    if len(covered) > _MOST_COVERED:
        listed += f" (+ {len(covered) - _MOST_COVERED})"
    texts = [f"{say('Covers|Erfasst')}: {listed}."]
    if reported.designs:
        texts.append(say("Displacements are those of service.|Verformungen unter Gebrauchslast."))
    if reported.summary.notes:
        texts.append(
            say(
                "Patterns are chosen from the first-order envelope, and each is then solved.|"
                "Laststellungen nach den Grenzlinien I. Ordnung gewählt und einzeln gelöst."
            )
        )
    if reported.guesses_units:
        texts.append(
            say(
                "The input names no units; its sizes are those of kN and m.|"
                "Die Eingabe nennt keine Einheiten; ihre Größen sind die von kN und m."
            )
        )
    elif units.force == "F":
        texts.append(
            say(
                "F and L are the input's units of force and length.|"
                "F und L sind die Einheiten der Eingabe für Kraft und Länge."
            )
        )
    if not units.has_modulus:
        texts.append(
            say(
                "E is not given and is taken as 1, so displacements are E-fold.|"
                "E ist nicht angegeben und wird zu 1 gesetzt; Verschiebungen sind E-fach."
            )
        )
    return " ".join(texts)


def _results(reported: ReportedJob) -> Iterator[Part]:
    drawn = drawing(*reported.tables, "system", None, None)[1](20)
    aspect = 2.3 if len(reported.job.frame.length) <= 30 else 1.8
    yield Figure.of(f"System [{reported.units.length}]", drawn, COLOURS["system"], least=aspect)
    yield from checks.verdicts(reported)
    yield _governing(reported, "Governing values|Maßgebende Werte", reported.summary)
    yield Text(_basis(reported), "small")
    for limits in reported.vehicles:
        heading = "Under the vehicle alone|Aus dem Fahrzeug allein"
        yield _governing(reported, heading, reported.summary_of(limits))
    if 0 < len(AtSupports.of(reported.job.frame).on) <= _MOST_SUPPORTS and (
        reactions := _reactions(reported)
    ):
        yield reported.table(
            "Reactions: RV up, RH right, RM clockwise|"
            "Auflagerkräfte: RV nach oben, RH nach rechts, RM rechtsdrehend",
            reactions,
        )
    yield from _uplift(reported)


def findings(report: Report) -> list[Text]:
    label = report.say("Remark|Hinweis")
    return [
        *(Text(alarm, "alarm") for alarm in dict.fromkeys(report.alarms + report.failures)),
        *(Text(f"{label}: {remark}", "remark") for remark in dict.fromkeys(report.remarks)),
    ]


def cover(report: Report, reported: ReportedJob | None, title_block: TitleBlock) -> list[Part]:
    say, said = report.say, findings(report)
    title = say("Structural calculation|Statische Berechnung")
    fields = zip(LABELS, title_block.fields, strict=True)
    parts: list[Part] = [
        Text(f"{title}: {title_block.title}" if title_block.title else title, "title"),
        Boxes([(say(label), name(field or "")) for label, field in fields]),
        *(_results(reported) if reported else ()),
        Text(say("Remarks and checks|Hinweise und Proben"), "section"),
        *said[:MOST_FINDINGS],
    ]
    if (rest := len(said) - MOST_FINDINGS) > 0:
        more = say(f"{rest} more follow this page.|{rest} weitere folgen dieser Seite.")
        parts.append(Text(more, "remark"))
    passed = [] if said else [say("No remarks on the input.|Keine Hinweise zur Eingabe.")]
    if reported and not report.alarms:
        passed.append(
            say(
                "Equilibrium holds at every node, in each load case shown.|"
                "Gleichgewicht an allen Knoten erfüllt, in jedem gezeigten Lastfall."
            )
        )
    method = say("Elastic analysis, without member design|Elastische Berechnung, ohne Bemessung")
    if reported and reported.judgements:
        method = say(
            "Elastic analysis and member checks, without joints, fire and fatigue|"
            "Elastische Berechnung und Stabnachweise, ohne Anschlüsse, Brand und Ermüdung"
        )
    digest = say("SHA-256 of the inputs|SHA-256 der Eingaben")
    labels = "Calculated by, date|Aufgestellt, Datum", "Checked by, date|Geprüft, Datum"
    return [
        *parts,
        Text(" ".join(passed)),
        Text(
            f"{method}, xl-rahmen {__version__}, {report.title}. {digest}: {report.digest}", "small"
        ),
        Boxes([(say(label), "") for label in labels], is_for_signing=True),
    ]
