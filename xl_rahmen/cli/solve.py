"""`xl-rahmen solve`."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import product

from xl_rahmen.cells.cell import Cell
from xl_rahmen.checks.verdict import solvable, unbalanced
from xl_rahmen.cli.voice import Voice
from xl_rahmen.envelopes.design import design_envelope
from xl_rahmen.errors import RahmenError, listing, name
from xl_rahmen.files import FileError
from xl_rahmen.functions import results as functions
from xl_rahmen.functions.catalogue import within_range
from xl_rahmen.functions.review import remark_table, unbalanced_message
from xl_rahmen.reading.cases import read_design, usual_situation
from xl_rahmen.reading.job import TypedJob, read_job
from xl_rahmen.showing.checks import checks_table
from xl_rahmen.showing.envelopes import BOTH, limit_list
from xl_rahmen.showing.messages import remark_in_german
from xl_rahmen.showing.table import ResultTable, column_for
from xl_rahmen.showing.text import as_text
from xl_rahmen.sources.source import JobTables, Source
from xl_rahmen.traffic.places import Spacing
from xl_rahmen.xlsx.plain_tables import write_tables

_OF_EACH_CASE = {
    "End moments": functions.end_moments,
    "Reactions": functions.reactions,
    "Displacements": functions.displacements,
    "Extremes": functions.extremes,
    "Equilibrium": functions.equilibrium,
}


def _results(
    given: JobTables, cases: list[Cell], situations: list[Cell], options: Namespace
) -> Iterator[tuple[str, str, Cell, ResultTable]]:
    """Yield each table after its title, and the key and value of its case or situation."""
    job = read_job(*given.tables)
    for case in cases:
        for title, result in _OF_EACH_CASE.items():
            table = result(*given.tables, case)
            if not options.output and result is functions.equilibrium:
                table = functions.brief_checks(table)
            yield title, "Case", case, table
    for situation, code in product(situations, given.codes or [None]):
        design = read_design(given.cases, situation, job, code)
        label = design.code.naming(name(situation))
        for title, spacing in (("Design", Spacing.of_peaks(job.frame)), ("Design reactions", None)):
            limits = design_envelope(job, design, spacing)
            yield title, "Situation", label, limit_list(job.frame, limits, BOTH)
        if limits.note:
            options.voice.warn(f"{label}: {limits.note}", "note")


def _standing(job: TypedJob, voice: Voice) -> list[Cell]:
    """Return the basic cases that the structure carries alone. The others are named in a note."""
    standing = {each.name for each in solvable(job, list(map(job.alone, job.basic_cases())))}
    if others := [case for case in job.basic_ids() if name(case) not in standing]:
        voice.warn(f"{listing(others)} cannot be carried alone, only in combinations", "note")
    return [case for case in job.basic_ids() if case not in others]


def solve(options: Namespace) -> int:
    source, voice = Source.open(options.paths, options.encoding), options.voice
    voice.language = source.language
    given = source.named_job()
    if (options.situation or options.code) and given.cases is None:
        flag = "--situation" if options.situation else "--code"
        raise FileError(f"{flag} needs a table named cases, with the columns Case and Action")
    if options.code:
        given = given._replace(codes=(options.code,))
    tables: dict[str, ResultTable] = {}
    with within_range("solve"):
        job = read_job(*given.tables)
        job.need_loads()
        cases = options.case or (_standing(job, voice) if given.cases else job.basic_ids())
        situations = options.situation or ([usual_situation(job)] if given.cases else [])
        for title, key, label, part in _results(given, cases, situations, options):
            table = tables.setdefault(title, ResultTable([column_for(key), *part.columns], []))
            table.rows.extend([label, *row] for row in part.rows)
    if options.case or options.situation:  # they replace what the workbook's formulas ask for
        given = given._replace(load_cases=(), situations=(), design_cases=())
    asked = given.also_asking(options.case, situations)
    verdict = asked.for_a_command(options.case, options.code).verdict()
    for judgement in verdict.judgements:
        part = checks_table(judgement)
        part = part.with_german_prose() if given.language == "de" else part
        table = tables.setdefault(
            "Checks", ResultTable([column_for("Situation"), *part.columns], [])
        )
        table.rows.extend([judgement.basis.title, *row] for row in part.rows)
    for failure in verdict.failures:
        voice.warn(failure)
    remarks = [*source.unread_tables(), *verdict.remarks]
    if given.language == "de":
        remarks = list(map(remark_in_german, remarks))
    voice.remark(remarks)
    if options.output:
        if remarks:
            tables["Remarks"] = remark_table(remarks)
        write_tables(options.output, {title: table.grid() for title, table in tables.items()})
        voice.say(f"Saved as {options.output}")
    else:
        print("\n\n".join(f"{title}\n{as_text(table)}" for title, table in tables.items()))
    if failed := unbalanced(job, map(job.combination, cases)):
        raise RahmenError(unbalanced_message(failed[0]))
    return 0
