"""The chapters of input and working."""

from collections.abc import Iterator, Sequence

import numpy as np

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import figure, name
from xl_rahmen.frame.equations import guldan_scale
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.drawing import drawing
from xl_rahmen.report.content import Part, Text
from xl_rahmen.report.study import FEW_MEMBERS, Study
from xl_rahmen.showing.rows import chosen
from xl_rahmen.showing.terms import written_out

_MOST_COLUMNS, _MOST_LISTED, _MOST_PICTURES, _MOST_BESIDE = 16, 250, 6, 6
_SIGNS = (
    "First-order theory, and second-order for a case that starts with II. Only members with Av"
    " deform in shear, and those without A or a Section keep their length. x runs "
    "right and y up. Loads and displacements are positive to the right, downward and clockwise, "
    "and end moments clockwise on the member. M is positive with tension on the right of From→To, "
    "and N in tension. Reactions: RH right, RV up, RM clockwise.|"
    "Theorie I. Ordnung, bei Lastfällen mit II: II. Ordnung. Schubverformung nur bei Stäben mit Av;"
    " Stäbe ohne A oder Profil sind dehnstarr. x zeigt nach rechts, "
    "y nach oben. Lasten und Verschiebungen sind nach rechts, nach unten und im Uhrzeigersinn "
    "positiv, Stabendmomente im Uhrzeigersinn am Stab. M ist positiv bei Zug rechts der Richtung "
    "Von→Nach, N bei Zug. Auflagerkräfte: RH nach rechts, RV nach oben, RM im Uhrzeigersinn."
)


def inputs(study: Study) -> Iterator[Part]:
    say, units = study.say, study.units
    yield Text(f"{say('Input|Eingabe')} [{units.force}, {units.length}]", "chapter")
    yield Text(say(_SIGNS), "small")
    headings = "Members|Stäbe", "Nodes|Knoten", "Loads|Lasten", "Load cases|Lastfälle"
    for heading, given in zip(headings, (*study.tables, study.cases), strict=True):
        yield from study.report.typed(say(heading), given)


def load_pictures(study: Study) -> Iterator[Part]:
    cases = list(study.job.cases.labels) if study.basic else study.shown
    unit = f"[{study.units.force}, {study.units.force}/{study.units.length}]"
    for case in cases if study.is_full else cases[:_MOST_PICTURES]:
        drawn = drawing(*study.tables, "loads", case, None, measured=False)[1](16)
        bare = drawn._replace(
            labels=[own for own in drawn.labels if "=" in own.text or own.text.endswith("t")]
        )
        yield study.figure(f"{study.say('Load case|Lastfall')} {name(case)} {unit}", bare, "loads")


def by_case(study: Study, function: str, cases: Sequence[Cell], *titles: str) -> Grid:
    """The first column of a result, and these for each case side by side."""
    grids = [study.needed(function, own) for own in cases]
    parts = [study.units.applied(chosen(own, list(titles))) for own in grids]
    for case, part in zip(cases, parts, strict=True):
        part[0] = (
            [f"{study.report.label(case)}: {own}" for own in part[0]] if len(cases) > 1 else part[0]
        )
    return [
        [first[0], *(cell for own in rest for cell in own)]
        for first, *rest in zip(grids[0], *parts, strict=True)
    ]


def _equations(
    study: Study,
    heading: str,
    function: str,
    cases: Sequence[Cell],
    meanings: Sequence[Sequence[Cell]] = (),
) -> Iterator[Part]:
    """The matrix once, with a B for each case; and the solution."""
    report, say = study.report, study.say
    tables = [study.call(function, own) for own in cases]
    if isinstance(first := tables[0], str):
        yield report.table(heading, first)
        return
    if len(first) < 2:
        return
    labels = [report.label(own) for own in cases]
    whole = [[*row[:-1], *(own[at][-1] for own in tables)] for at, row in enumerate(first)]
    whole[0][-len(cases) :] = [f"B{own}" for own in range(len(cases))]
    solved = CATALOGUE["RAHMEN_SOLVE"].call(whole)
    whole[0][-len(cases) :] = [f"B, {own}" for own in labels]
    if len(first) > _MOST_LISTED and not study.is_full:
        yield Text(
            f"{heading}: {len(first) - 1} {say('unknowns; see --full|Unbekannte; siehe --full')}",
            "small",
        )
        return
    if len(whole[0]) > _MOST_COLUMNS:
        names, count = first[0][1:-1], len(cases)
        terms = [
            written_out(np.array([own or 0.0 for own in row[1:-1]]), names) for row in first[1:]
        ]
        whole = [
            [row[0], own, *row[-count:]] for row, own in zip(whole, ["A·x", *terms], strict=True)
        ]
    yield report.table(heading, whole)
    if not isinstance(solved, str):
        solved[0][1:] = labels
        if len(meanings) == len(solved):
            solved = [[*row, own[1]] for row, own in zip(solved, meanings, strict=True)]
    yield report.table(
        say("Solution|Auflösung")
        + (
            " x; " + say("z·x is the true displacement|z·x ist die wahre Verformung")
            if meanings
            else f" [{study.units.unit('M')[1]}]"
        ),
        solved,
    )


def _system(study: Study, cases: Sequence[Cell], state: Cell) -> Iterator[Part]:
    """For cases that share their stiffnesses: those of `state`, or else of first order."""
    say, loads = study.say, study.tables[2]
    suffix = "" if state is None else f", {study.report.label(state)}"
    values = study.call("MEMBER_VALUES", None, loads, state, loads=False)
    yield study.table(
        f"Festwerttabelle, z = {figure(guldan_scale(study.job.frame), '.5g')}", values, suffix
    )
    for first in range(0, len(cases), _MOST_BESIDE):
        some = cases[first : first + _MOST_BESIDE]
        if isinstance(study.call("LOAD_TERMS", some[0]), list):
            heading = say("Load terms (Belastungsglieder)|Belastungsglieder") + suffix
            yield study.report.table(heading, by_case(study, "LOAD_TERMS", some, "𝔐 from", "𝔐 to"))
    if state is None and isinstance(study.call("THREE_MOMENT", cases[0]), list):
        heading = say("Three-moment equations, A·x + B = 0|Dreimomentengleichungen, A·x + B = 0")
        yield from _equations(study, heading, "THREE_MOMENT", cases)
    heading = say("Equation table (Gleichungstabelle), A·x + B = 0|Gleichungstabelle, A·x + B = 0")
    meanings = study.call("UNKNOWNS", None, None, loads, state, loads=False)
    yield from _equations(study, heading + suffix, "EQUATIONS", cases, meanings)


def working(study: Study) -> Iterator[Part]:
    say, job, linear = study.say, study.job, study.superposable
    yield Text(say("Working|Rechengang"), "chapter")
    labels = ((study.report.label(own), name(own)) for own in (*linear, *study.shown))
    if legend := dict.fromkeys(f"{short} = {text}" for short, text in labels if short != text):
        yield Text("; ".join(legend))
    if linear:
        yield from _system(study, linear, None)
    for case in (own for own in study.shown if own not in linear):
        yield from _system(study, [case], case)
        if job.case(case).is_second_order and (study.is_full or study.count <= FEW_MEMBERS):
            heading = (
                f"{say('Axial forces, round by round|Normalkräfte je Runde')} [{study.units.force}]"
            )
            yield study.report.table(heading, study.call("CONVERGENCE", case))
    for case in study.shown if study.is_full else study.shown[: study.count <= FEW_MEMBERS]:
        suffix = f", {study.report.label(case)}"
        if study.is_full:
            heading = say("Diagonal and load terms|Diagonal- und Belastungsglieder") + suffix
            yield study.report.table(heading, study.call("EQUATION_TERMS", case))
        terms = study.call("MOMENT_TERMS", case)
        terms = (
            terms if isinstance(terms, str) else chosen(terms, ["Member", "Node", "Numbers", "M"])
        )
        yield study.table(
            "End moments, term by term|Stabendmomente, Glied für Glied", terms, suffix
        )
