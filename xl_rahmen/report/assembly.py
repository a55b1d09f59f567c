"""Puts a report together."""

from collections.abc import Sequence

from xl_rahmen.functions.review import on_call
from xl_rahmen.headless import jobs
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.report import chapters, cover, extras, results
from xl_rahmen.report.content import Report, Text
from xl_rahmen.report.study import Study, Wishes


def assembled(
    title: str,
    language: str,
    subjects: Sequence[jobs.Subject],
    calculated: Recalculation | None,
    wishes: Wishes,
) -> Report:
    known = [own for one in subjects for own in (*one.tables, one.cases) if own is not None]
    named = extras.named_inputs(calculated, known) if calculated else {}
    report, (heading, units) = Report(title, language, (known, named)), jobs.headline(calculated)
    wishes = wishes._replace(units=wishes.units or ", ".join(units))
    calls = [
        own
        for result in (calculated.results if calculated else ())
        for own in result.calls.values()
    ]
    studies = [Study(report, own, wishes, calls) for own in subjects]
    if calculated:
        report.alarms += map(str, calculated.causes[:20])
        report.remarks += (own.message for own in calculated.remarks)
    for study in studies:
        given = dict(
            zip(("members", "nodes", "loads", "cases"), (*study.tables, study.cases), strict=True)
        )
        report.remarks += map(str, on_call(given))
        results.check(study)
    block = jobs.title_block(calculated)
    report.covers = [cover.cover(report, own, heading, block) for own in studies]
    report.covers = report.covers or [cover.cover(report, None, heading, block)]
    report.parts += cover.findings(report)[cover.MOST_FINDINGS :]
    if not studies and named:
        report.parts += [
            Text(report.say("Input|Eingabe"), "chapter"),
            *extras.named_parts(report, named),
        ]
    for study in studies:
        report.parts += chapters.inputs(study)
        report.parts += extras.named_parts(report, named if study is studies[0] else {})
        report.parts += [
            *chapters.load_pictures(study),
            *chapters.working(study),
            *results.results(study),
        ]
    if calculated:
        report.parts += extras.further_results(report, calculated, bool(studies), wishes.is_full)
    return report
