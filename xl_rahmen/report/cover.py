"""The first page of a report, which a project engineer signs."""

from collections.abc import Iterator, Sequence

from xl_rahmen import __version__
from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.drawing.figure import COLOURS, Figure
from xl_rahmen.drawing.picture import rounded
from xl_rahmen.errors import name
from xl_rahmen.functions.drawing import drawing
from xl_rahmen.headless.jobs import TITLE_BLOCK
from xl_rahmen.report.content import Boxes, Listing, Part, Report, Text
from xl_rahmen.report.study import Study
from xl_rahmen.showing import summary

MOST_FINDINGS, _MOST_SUPPORTS = 5, 10
"""On this page. The others follow it."""
_REACTIONS = [f"{side} {force}" for force in ("RV", "RH", "RM") for side in ("max", "min")]
_NAMES = {
    "max M": "Moment max M|Moment max M",
    "min M": "Moment min M|Moment min M",
    "Q": "Shear force Q|Querkraft Q",
    "max N": "Tension N|Zugkraft N",
    "min N": "Compression N|Druckkraft N",
    **{own: f"Reaction {own}|Auflager {own}" for own in ("max RV", "min RV", "RH", "RM")},
    "deflection": "Deflection w|Durchbiegung w",
    "u": "Sway u|Verschiebung u",
    summary.CRITICAL: "Critical factor αcr|Verzweigungsfaktor αcr",
}


def _governing(study: Study, heading: str, found: Sequence[summary.Governing]) -> Part:
    header, *rows = summary.summary_rows(found, study.units)
    header[4] = f"x [{study.units.length}]"
    for row in rows:
        row[0] = study.say(_NAMES[row[0]])
        row[1] = rounded(row[1], abs(row[1])) if isinstance(row[1], float) else row[1]
    listing = study.report.table(heading, [header, *rows])
    assert isinstance(listing, Listing)
    listing.numeric[1] = True
    return listing


def _reactions(study: Study) -> Grid:
    """Each support's limits over all that governs."""
    found: dict[Cell, dict[str, list[tuple[float, str]]]] = {}

    def note(node: Cell, title: str, value: float, cause: str) -> None:
        found.setdefault(node, {}).setdefault(title, []).append((value, cause))

    designs = [("", study.needed("DESIGN_REACTIONS", study.cases, own)) for own in study.situations]
    for cause, (header, *rows) in designs + [(own.title, own.supports) for own in study.patterns]:
        for row in (dict(zip(header, own, strict=True)) for own in rows):
            for title in _REACTIONS:
                pattern = row[f"Pattern {title}"]
                text = row.get(f"Combination {title}", cause) + f" ({pattern})" * bool(pattern)
                note(row["Node"], title, row[title], text)
    for case in study.governing:
        header, *rows = study.needed("REACTIONS", case)
        for node, *forces in rows:
            for title in _REACTIONS:
                note(node, title, forces[header.index(title[4:]) - 1], name(case))
    titles = [
        own for own in _REACTIONS if any(value for node in found.values() for value, _ in node[own])
    ]
    grid: Grid = [["Node", *titles, "Combination max RV", "Combination min RV"]]
    for node, own in found.items():
        best = {
            title: (max if title[:3] == "max" else min)(
                own[title], key=lambda one: round(one[0], 9)
            )
            for title in _REACTIONS
        }
        grid.append(
            [node, *(best[title][0] for title in titles), best["max RV"][1], best["min RV"][1]]
        )
    return grid


def _basis(study: Study) -> str:
    say, units = study.say, study.units
    covered = [f"EN 1990, {name(own)}" for own in study.situations]
    covered += [name(own) for own in study.governing] + [own.title for own in study.patterns]
    more = f" (+ {len(covered) - 8})" * (len(covered) > 8)
    texts = [f"{say('Covers|Erfasst')}: {'; '.join(dict.fromkeys(covered[:8]))}{more}."]
    if study.situations:
        texts.append(say("Displacements are those of service.|Verformungen unter Gebrauchslast."))
    if study.guesses_units:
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


def _results(study: Study) -> Iterator[Part]:
    say, drawn = study.say, drawing(*study.tables, "system", None, None)[1](20)
    yield Figure.of(
        f"System [{study.units.length}]",
        drawn,
        COLOURS["system"],
        least=2.3 if study.count <= 30 else 1.8,
    )
    yield _governing(study, say("Governing values|Maßgebende Werte"), study.worst)
    yield Text(_basis(study), "small")
    for title, *grids in study.vehicles:
        found = [own for grid in grids for own in summary.of_envelope(grid, title)]
        yield _governing(study, say("Under the vehicle alone|Aus dem Fahrzeug allein"), found)
    if 1 < len(reactions := _reactions(study)) <= _MOST_SUPPORTS + 1:
        yield study.table(
            "Reactions: RV up, RH right, RM clockwise|"
            "Auflagerkräfte: RV nach oben, RH nach rechts, RM rechtsdrehend",
            reactions,
        )


def findings(report: Report) -> list[Text]:
    label = report.say("Remark|Hinweis")
    return [
        *(Text(own, "alarm") for own in dict.fromkeys(report.alarms)),
        *(Text(f"{label}: {own}", "remark") for own in dict.fromkeys(report.remarks)),
    ]


def cover(
    report: Report, study: Study | None, subject: str, title_block: Sequence[Cell]
) -> list[Part]:
    say, found = report.say, findings(report)
    parts: list[Part] = [
        Text(
            say("Structural calculation|Statische Berechnung") + f": {subject}" * bool(subject),
            "title",
        ),
        Boxes(
            [
                (say(label), name(own or ""))
                for label, own in zip(TITLE_BLOCK, title_block, strict=True)
            ]
        ),
        *(_results(study) if study else ()),
        Text(say("Remarks and checks|Hinweise und Proben"), "section"),
        *found[:MOST_FINDINGS],
    ]
    if (rest := len(found) - MOST_FINDINGS) > 0:
        parts.append(
            Text(
                say(f"{rest} more follow this page.|{rest} weitere folgen dieser Seite."), "remark"
            )
        )
    passed = [say("No remarks on the input.|Keine Hinweise zur Eingabe.")] * (not found)
    if study and not report.alarms:
        passed.append(
            say(
                "Equilibrium holds at every node, in each load case shown.|"
                "Gleichgewicht an allen Knoten erfüllt, in jedem gezeigten Lastfall."
            )
        )
    made = say("Elastic analysis, without member design|Elastische Berechnung, ohne Bemessung")
    digest = say("SHA-256 of the inputs|SHA-256 der Eingaben")
    labels = "Calculated by, date|Aufgestellt, Datum", "Checked by, date|Geprüft, Datum"
    return [
        *parts,
        Text(" ".join(passed)),
        Text(
            f"{made}, xl-rahmen {__version__}, {report.title}. {digest}: {report.digest}", "small"
        ),
        Boxes([(say(own), "") for own in labels], is_for_signing=True),
    ]
