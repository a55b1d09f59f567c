"""The chapters of the loads, with where they come from, and of their combinations."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.errors import name
from xl_rahmen.functions.drawing import drawing
from xl_rahmen.report.content import Part, Text
from xl_rahmen.report.reported_job import ReportedJob
from xl_rahmen.showing.climate import working_table
from xl_rahmen.showing.german import KEYWORDS
from xl_rahmen.standards.combinations import Situation, factors_of

_EQUATIONS = {
    Situation.ULS: "(6.10): Σ γG·Gk + γQ·Qk,1 + Σ γQ·ψ0·Qk,i",
    Situation.ULS_AB: "(6.10a): Σ γG·Gk + Σ γQ·ψ0·Qk,i;"
    " (6.10b): Σ ξ·γG·Gk + γQ·Qk,1 + Σ γQ·ψ0·Qk,i",
    Situation.EQU: "(6.10): Σ γG·Gk + γQ·Qk,1 + Σ γQ·ψ0·Qk,i",
    Situation.CHARACTERISTIC: "(6.14b): Σ Gk + Qk,1 + Σ ψ0·Qk,i",
    Situation.FREQUENT: "(6.15b): Σ Gk + ψ1·Qk,1 + Σ ψ2·Qk,i",
    Situation.QUASI_PERMANENT: "(6.16b): Σ Gk + Σ ψ2·Qk,i",
}
_RULES = (
    "Each variable action leads in turn, and acts only where it harms. Variable cases of one group"
    " exclude each other. Each result names its combination, and in brackets the members that a"
    " pattern loads.|"
    "Jede veränderliche Einwirkung ist einmal Leiteinwirkung und wirkt nur, wo sie ungünstig ist."
    " Veränderliche Lastfälle einer Gruppe schließen einander aus. Jedes Ergebnis nennt seine"
    " Kombination, in Klammern die feldweise belasteten Stäbe."
)
_TITLES = "Case, Action, Group, Pattern|Lastfall, Einwirkung, Gruppe, Feldweise"


def _pictures(reported: ReportedJob) -> Iterator[Part]:
    """Yield a drawing of each load case. The ids stand in that of the system alone."""
    unit = f"[{reported.units.force}, {reported.units.force}/{reported.units.length}]"
    ids = set(drawing(*reported.tables, "system", None, None, measured=False)[1](16).labels)
    for case in reported.job.cases if reported.basic else reported.shown:
        drawn = drawing(*reported.tables, "loads", case, None, measured=False)[1](16)
        bare = drawn._replace(labels=[label for label in drawn.labels if label not in ids])
        heading = f"{reported.say('Load case|Lastfall')} {name(case)} {unit}"
        yield reported.figure(heading, bare, "loads")


def loads(reported: ReportedJob, workings: Sequence[Part]) -> Iterator[Part]:
    """Yield the chapter. `workings` are those of the workbook's formulas for snow and wind."""
    say, units, report = reported.say, reported.units, reported.report
    yield Text(f"{say('Loads|Lasten')} [{units.force}, {units.length}]", "chapter")
    yield from workings
    for hall in reported.halls:
        heading = say("Where the loads come from|Lastermittlung")
        yield from report.working(heading, working_table(hall.working()))
    yield from report.typed(say("Loads|Lasten"), reported.tables[2])
    for axles in reported.axles:
        yield from report.typed(say("Axles|Achsen"), axles)
    yield from _pictures(reported)


def _factors(reported: ReportedJob, design: Design) -> Grid:
    """Return each case's γ and ψ. Cases that follow each other and are alike share a row."""
    is_german = reported.report.language == "de"
    rows: Grid = [[*reported.say(_TITLES).split(", "), "γ", "γinf", "ψ0", "ψ1", "ψ2"]]

    def in_words(word: str) -> str:
        return KEYWORDS[word] if is_german else word

    for action, alike in groupby(design.actions, lambda action: action._replace(name="")):
        ids: list[Cell] = [each.name for each in alike]
        by_member, *factors = factors_of(action, design.situation, design.code)
        listed = ", ".join(ids) if len(ids) <= 4 else f"{ids[0]} … {ids[-1]} ({len(ids)})"
        pattern = in_words("yes") if by_member else None
        rows.append([listed, in_words(action.kind), action.group.upper(), pattern, *factors])
    return rows


def combinations(reported: ReportedJob) -> Iterator[Part]:
    say, report = reported.say, reported.report
    parts: list[Part] = [Text(say(_RULES))] if reported.designs else []
    for title, design in reported.designs.items():
        parts.append(Text(f"{title}, EN 1990 {_EQUATIONS[design.situation]}"))
        parts += report.typed(f"{say('Factors|Beiwerte')}, {title}", _factors(reported, design))
    is_unusual = any(
        action.is_independent or action.duration is not None
        for design in reported.designs.values()
        for action in design.actions
    )
    if is_unusual or not reported.designs:
        parts += report.typed(say("Load cases|Lastfälle"), reported.cases)
    cases = (*reported.superposable, *reported.shown)
    named = dict.fromkeys(
        f"{report.label(case)} = {name(case)}" for case in cases if report.label(case) != name(case)
    )
    if named:
        parts.append(Text("; ".join(named)))
    if parts:
        yield Text(say("Combinations|Kombinationen"), "chapter")
        yield from parts
