"""The jobs that some files hold, as plain tables or under our formulas, and all said of them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from xl_rahmen.analysis.cache import fingerprint
from xl_rahmen.cells.cell import Cell, is_blank
from xl_rahmen.cells.language import is_german
from xl_rahmen.checks.members import can_be_checked
from xl_rahmen.checks.verdict import Verdict
from xl_rahmen.errors import RahmenError, Remark, name
from xl_rahmen.files import FileError, about
from xl_rahmen.functions.review import on_call, verdict_on
from xl_rahmen.headless.findings import Finding
from xl_rahmen.headless.input_cells import input_cell
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.headless.result import Result
from xl_rahmen.reading.cases import has_rows
from xl_rahmen.reading.job import read_job
from xl_rahmen.showing.messages import message_in
from xl_rahmen.sources import kinds, tables
from xl_rahmen.sources.percentages import on_percentages
from xl_rahmen.sources.sheets import sheets_in_use
from xl_rahmen.sources.tables import Candidate
from xl_rahmen.sources.title_block import TitleBlock
from xl_rahmen.xlsx.area import address

_ARGUMENTS = ("members", "nodes", "loads", "axles", "spans", "cases")
"""Those on which the remarks on a call's input depend. Its results are left to the verdict."""
_CHECKING = {
    f"RAHMEN_{key}" for key in ("CHECKS", "CHECK_TERMS", "CHECKS_PLOT", "REINFORCEMENT", "VERDICT")
}


class JobTables(NamedTuple):
    """The four tables of a job, and the load cases and design situations that are asked of it."""

    members: Cell
    nodes: Cell
    loads: Cell
    cases: Cell = None
    load_cases: tuple[Cell, ...] = ()
    situations: tuple[Cell, ...] = ()
    formula: Result | None = None
    """The first one that reads them, if any does."""
    codes: tuple[Cell, ...] = ()
    """The national annexes, or tables of settings, by which its design values are asked for."""
    design_cases: tuple[tuple[Cell, Cell, Cell], ...] = ()
    """The load cases under which formulas check its members, each with situation and code."""
    asks_checks: bool = False

    @property
    def tables(self) -> tuple[Cell, Cell, Cell]:
        return self.members, self.nodes, self.loads

    @property
    def language(self) -> str:
        return "de" if is_german(self._asdict()) else "en"

    def also_asking(self, load_cases: Sequence[Cell], situations: Sequence[Cell]) -> "JobTables":
        return self._replace(
            load_cases=_each_once([*self.load_cases, *load_cases]),
            situations=_each_once([*self.situations, *situations]),
        )

    def for_a_command(self, load_cases: Sequence[Cell], code: Cell) -> "JobTables":
        """Ask for the checks. Without a table of cases, each named combination is a design case."""
        alone = set(map(name, read_job(*self.tables).cases))
        combined = [
            case for case in load_cases if name(case) not in alone and not has_rows(self.cases)
        ]
        further = ((case, None, code or next(iter(self.codes), None)) for case in combined)
        is_checkable = can_be_checked(read_job(*self.tables))
        return self._replace(
            design_cases=(*self.design_cases, *(further if is_checkable else ())), asks_checks=True
        )

    def also_called(self, result: Result, call: Mapping[str, Cell]) -> "JobTables":
        """Add what a formula asks of the job."""
        if not _CHECKING.isdisjoint(result.rewritten.ours):
            self = self._replace(asks_checks=True)
        if (
            "cases" in call
            and not isinstance(call["cases"], list)
            and not _CHECKING.isdisjoint(set(result.rewritten.ours) - {"RAHMEN_VERDICT"})
        ):
            given = call["cases"], call.get("situation") or None, call.get("code")
            return self._replace(design_cases=(*self.design_cases, given))
        job = self.also_asking([call.get("load_case")], [call.get("situation")])
        if not isinstance(call.get("cases"), list):
            return job
        return job._replace(codes=_each_once([*job.codes, call.get("code") or "EN"]))

    def verdict(self) -> Verdict:
        asked = self.load_cases, self.cases, self.situations, self.codes
        return verdict_on(*self.tables, *asked, self.design_cases, self.asks_checks)


def _each_once(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    first: dict[str, Cell] = {}
    for cell in cells:
        if not is_blank(cell):
            first.setdefault(name(cell), cell)
    return tuple(first.values())


class Source:
    """One calculated workbook, or any number of workbooks, CSV files and folders."""

    def __init__(
        self,
        paths: Sequence[Path],
        calculated: Recalculation | None = None,
        encoding: str | None = None,
    ) -> None:
        self.paths, self.calculated, self._encoding = paths, calculated, encoding
        self.is_live = bool(calculated and calculated.has_our_formulas)
        """Whether it is a workbook with formulas of ours."""

    @classmethod
    def open(
        cls,
        paths: Sequence[Path],
        encoding: str | None = None,
        inputs: Mapping[str, Cell] | None = None,
    ) -> "Source":
        """Calculate the workbook, if the paths name a single one; `inputs` sets its cells first."""
        path = paths[0]
        if len(paths) > 1 or path.is_dir() or path.suffix.lower() in kinds.TEXT_SUFFIXES:
            return cls(paths, None, encoding)

        with about(path):
            return cls(paths, Recalculation(path, inputs))

    @cached_property
    def title_block(self) -> TitleBlock:
        return TitleBlock.of(self.calculated) if self.calculated else TitleBlock()

    @cached_property
    def calls(self) -> list[tuple[Result, dict[str, Cell]]]:
        """Each successful call that took an input table: its formula, and its arguments."""
        results = self.calculated.results if self.calculated else []
        return [(result, call) for result in results for call in result.calls.values()]

    @cached_property
    def _job_calls(self) -> list[tuple[Result, dict[str, Cell]]]:
        return [(result, call) for result, call in self.calls if {"members", "loads"} <= {*call}]

    @cached_property
    def _candidates(self) -> list[Candidate]:
        if self.calculated is None:
            return list(tables.in_files(self.paths, self._encoding))
        return tables.in_workbook(self.calculated, self.paths[0])

    @cached_property
    def _roles(self) -> dict[str, Candidate]:
        return tables.assign_roles(self._candidates)

    @cached_property
    def _clear_roles(self) -> dict[str, Candidate]:
        """Beside formulas, several sheets may have the name of one table. None is then taken."""
        try:
            return self._roles
        except FileError:
            return {}

    def named_job(self) -> JobTables:
        """Return the job in the sheets, ranges or files that are named like its tables."""
        grids = {role: table.grid for role, table in self._roles.items()}
        if missing := [role for role in ("members", "loads") if role not in grids]:
            raise FileError(
                f"found no table of {missing[0]};"
                " name the sheets or CSV files members, nodes and loads"
            )
        job = JobTables(grids["members"], grids.get("nodes"), grids["loads"], grids.get("cases"))
        for result, call in self._job_calls:
            if _reads(result, self._roles["members"]) and _reads(result, self._roles["loads"]):
                job = job.also_called(result, call)
        return job._replace(codes=(grids["code"],)) if "code" in grids else job

    @cached_property
    def jobs(self) -> list[JobTables]:
        """Those that formulas ask about; and the named one, if no formula does."""
        if not (self.is_live and self.calculated):
            return [self.named_job()]
        by_tables: dict[str, JobTables] = {}
        for result, call in self._job_calls:
            job = JobTables(call["members"], call.get("nodes"), call["loads"], formula=result)
            job = by_tables.get(key := repr(job.tables), job)
            is_shown = result.mirror and "RAHMEN_CHECKS" in result.rewritten.ours
            if is_shown and job.formula and "RAHMEN_CHECKS" not in job.formula.rewritten.ours:
                job = job._replace(formula=result)  # in a template, the first formula is hidden
            if job.cases is None and isinstance(call.get("cases"), list):
                job = job._replace(cases=call["cases"])
            by_tables[key] = job.also_called(result, call)
        jobs, named = list(by_tables.values()), self._clear_roles
        # A template passes its cases itself, unless an envelope of the user's takes their place.
        if "cases" in named and not self.title_block.units:
            jobs = [job._replace(cases=job.cases or named["cases"].grid) for job in jobs]
        if "code" in named:
            jobs = [job._replace(codes=job.codes or (named["code"].grid,)) for job in jobs]
        if "members" in named and not (self._is_used(named["members"]) or self.calculated.causes):
            with suppress(FileError, RahmenError):
                read_job(*(job := self.named_job()).tables)
                jobs.append(job)
        return jobs

    def only_job(self) -> JobTables:
        """Return the job; of several, the one whose tables are named members, nodes and loads."""
        if len(self.jobs) == 1:
            return self.jobs[0]
        if self.jobs and self.calculated and not self.calculated.workbook.find("members"):
            raise FileError(
                f"{self.paths[0]}: holds {len(self.jobs)} structures; name the tables of the one"
                " that you mean members, nodes and loads"
            )
        return self.named_job()

    def _is_used(self, table: Candidate) -> bool:
        return any(_reads(result, table) for result, _ in self._job_calls)

    def unread_tables(self) -> Iterator[Remark]:
        """Remark on each table that no job and no formula reads."""
        chosen = self._clear_roles if self.is_live else self._roles
        others = [each for each in self._candidates if each not in chosen.values()]
        if self.calculated:
            in_use = sheets_in_use(self.calculated)
            others = [each for each in others if each.sheet not in in_use]
        for table in others:
            if table.has_rows and (table.resembles_input or not self.is_live):
                yield tables.why_unread(table, chosen)
        if self.is_live and all(job.formula for job in self.jobs):
            assert self.calculated
            for role, table in chosen.items():
                is_read = any(_reads(result, table) for result in self.calculated.results)
                if (
                    not is_read
                    and not (role == "cases" and self.jobs)
                    and table.has_rows
                    and not any(table.grid in job.codes for job in self.jobs)
                ):
                    yield table.remark("no formula takes it")

    def failures(self) -> list[Finding]:
        """Return each member that fails, at the first formula of its job."""
        findings = []
        for job in self.jobs if self.is_live else ():
            with suppress(RahmenError):
                failed = job.verdict().failures
                findings += [
                    Finding(*_seen_at(job.formula), "member", message_in(job.language, each))
                    for each in failed
                ]
        return findings

    @cached_property
    def language(self) -> str:
        """That of the first job's headers; without a job, that of the workbook's first sheet."""
        with suppress(FileError, RahmenError):
            for job in self.jobs:
                return job.language
        return "de" if self.calculated and "Eingabe" in self.calculated.values else "en"

    def worded(self, findings: Iterable[Finding]) -> list[Finding]:
        """Put the messages of some findings into the source's language."""
        return [each._replace(message=message_in(self.language, each.message)) for each in findings]

    def remarks(self, jobs: Sequence[JobTables] | None = None, language: str = "") -> list[Finding]:
        """Return every remark once, at the first formula that it concerns.

        `jobs` takes the place of the source's own, for a command that asks other things of them.
        """

        said: list[tuple[Result | None, object]] = []
        seen = set()
        for result, call in self.calls:
            if (key := fingerprint(*map(call.get, _ARGUMENTS))) not in seen:
                seen.add(key)
                typed = {key: call[key] for key in _ARGUMENTS if key in call}
                said += [(result, remark) for remark in on_call(typed)]
        if jobs is not None or self.is_live:
            said += [(None, remark) for remark in self.unread_tables()]
            for job in self.jobs if jobs is None else jobs:
                with suppress(RahmenError):  # a formula that needs no solution
                    said += [(job.formula, remark) for remark in job.verdict().remarks]
        language = language or self.language
        said = [(result, message_in(language, remark)) for result, remark in said]
        findings = [Finding(*_seen_at(result), "remark", str(remark)) for result, remark in said]
        for finding in on_percentages([result for result, _ in self.calls]):
            findings.append(finding._replace(message=message_in(language, finding.message)))
        if not findings and self.title_block.status.startswith("⚠"):
            findings = [Finding("", "", "remark", self.title_block.status.lstrip("⚠ "))]
        first: dict[str, Finding] = {}
        for finding in findings:
            first.setdefault(finding.message, finding)
        formulas = {str(remark): result for result, remark in reversed(said) if result}
        values = self.calculated.values if self.calculated and formulas else {}
        for message, formula in formulas.items():
            cell = input_cell(message, [formula], values)
            first[message] = first[message]._replace(message=message + cell)
        return list(first.values())


def _reads(result: Result, table: Candidate) -> bool:
    return any(
        sheet is table.sheet and (table.area is None or area.meets(table.area))
        for sheet, area in result.rewritten.reads
    )


def _seen_at(result: Result | None) -> tuple[str, str]:

    if result is None:
        return "", ""
    sheet, area = result.seen_at
    return sheet, address(area.top, area.left)
