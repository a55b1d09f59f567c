"""Puts a report together."""

from collections.abc import Iterable, Iterator
from itertools import count

from xl_rahmen.checks.verdict import unbalanced
from xl_rahmen.report import actions, basis, checks, cover, equations, extras, foundations, results
from xl_rahmen.report.content import Part, Report, Text
from xl_rahmen.report.reported_job import Options, ReportedJob
from xl_rahmen.sources.source import Source

_MOST_ERRORS = 20


def assembled(source: Source, language: str, options: Options) -> Report:
    calculated, title_block = source.calculated, source.title_block
    tables = [
        table for job in source.jobs for table in (*job.tables, job.cases) if table is not None
    ]
    named = extras.named_inputs(calculated, tables) if calculated else {}
    report = Report(source.paths[0].resolve().name, language, (tables, named))
    options = options._replace(units=options.units or ", ".join(title_block.units))
    calls = [call for _, call in source.calls]
    jobs = [ReportedJob(report, job, options, calls) for job in source.jobs]
    if calculated:
        report.alarms += map(report.message, calculated.causes[:_MOST_ERRORS])
    fails = report.say("equilibrium fails|Gleichgewicht nicht erfüllt")
    for job in jobs:
        shown = map(job.job.combination, (*job.superposable, *job.shown))
        report.alarms += (f"{case}: {fails}" for case in unbalanced(job.job, shown))
        report.failures += map(report.message, job.verdict.failures)
    report.remarks += (
        remark.message for remark in source.remarks([job.judged for job in jobs], language)
    )
    report.covers = [cover.cover(report, job, title_block) for job in jobs] or [
        cover.cover(report, None, title_block)
    ]
    report.parts += cover.findings(report)[cover.MOST_FINDINGS :]
    climate = extras.climate_workings(report, calculated) if calculated else []
    for job in jobs:
        report.parts += [
            *basis.basis(job),
            *basis.system(job),
            *actions.loads(job, climate if job is jobs[0] else []),
            *actions.combinations(job),
            *results.chapter(job),
            *checks.chapter(job),
            *foundations.chapter(job),
        ]
        if job is not jobs[-1]:
            report.parts += equations.chapter(job)
    if calculated and named and (options.is_full or not jobs):
        report.parts.append(Text(report.say("Input|Eingabe"), "chapter"))
        report.parts += extras.named_parts(report, calculated, named)
    if calculated:
        report.parts += extras.further_results(report, calculated, bool(jobs), options.is_full)
    report.parts += equations.chapter(jobs[-1]) if jobs else ()
    report.parts = list(_numbered(report.parts))
    return report


def _numbered(parts: Iterable[Part]) -> Iterator[Part]:
    numbers = count(1)
    for part in parts:
        if isinstance(part, Text) and part.style == "chapter":
            part = part._replace(text=f"{next(numbers)} {part.text}")
        yield part
