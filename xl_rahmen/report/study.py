"""One structure of a report, with the load cases and envelopes that are wanted of it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from xl_rahmen.cells.cell import Cell, Grid, as_grid, is_blank
from xl_rahmen.drawing.figure import COLOURS, Figure
from xl_rahmen.drawing.pen import MOST_MEMBERS
from xl_rahmen.drawing.picture import Picture
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.files import FileError
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.headless.jobs import Subject
from xl_rahmen.reading.cases import usual_situation
from xl_rahmen.reading.design import fine
from xl_rahmen.reading.job import read_job
from xl_rahmen.report.content import Part, Report
from xl_rahmen.showing import summary
from xl_rahmen.showing.german import translated
from xl_rahmen.showing.units import ResultUnits, looks_like_kn_and_m

MOST_CASES, FEW_MEMBERS = 50, 20
_MOST_BUCKLING = 60_000
_PATTERN = "permanent", "variable", "favourable", "partial"


class Wishes(NamedTuple):
    cases: Sequence[Cell] = ()
    situations: Sequence[Cell] = ()
    units: str = ""
    is_full: bool = False


class Limits(NamedTuple):
    """An envelope of the workbook's own."""

    title: str
    sections: Grid
    supports: Grid


class Study:
    def __init__(
        self, report: Report, subject: Subject, wishes: Wishes, calls: Sequence[Mapping[str, Cell]]
    ) -> None:
        """`calls` are the arguments of the workbook's formulas."""
        self.report, self.say, self.is_full = report, report.say, wishes.is_full
        self.tables, self.job = subject.tables, (job := read_job(*subject.tables))
        self.count = len(job.frame.length)
        self.guesses_units = not (wishes.units or job.in_metres) and looks_like_kn_and_m(job)
        self.units = ResultUnits.of(job, "kN, m" if self.guesses_units else wishes.units or None)
        self.basic = [] if wishes.cases else job.standing_alone()
        known = set(map(name, job.cases.labels))
        combined = [own for own in subject.combinations if name(own) not in known]
        self._asked = list(wishes.cases or combined)
        self.shown = [*self.basic, *self._asked] if self.is_full else self._asked or self.basic
        has_cases = sum(not all(map(is_blank, row)) for row in as_grid(subject.cases)) > 1
        self.cases = subject.cases if has_cases else None
        if wishes.situations and not has_cases:
            raise FileError(
                "--situation needs a table named cases, with the columns Case and Action"
            )
        self.situations = (
            list(wishes.situations or subject.situations or [usual_situation(job)]) * has_cases
        )
        if self.count > MOST_MEMBERS or max(len(self.shown), len(self.basic)) > MOST_CASES:
            raise RahmenError(
                f"a report holds {MOST_MEMBERS:,} members and {MOST_CASES} load cases at "
                "most; use --case, or xl-rahmen solve"
            )
        for case in self.shown:
            job.solution(case)
        self._calls = [own for own in calls if own.get("members") == self.tables[0]]

    def call(self, function: str, *more: Cell, loads: bool = True) -> Grid:
        """A result, or its message."""
        return CATALOGUE[f"RAHMEN_{function}"].call(*self.tables[: 2 + loads], *more)

    def needed(self, function: str, *more: Cell, loads: bool = True) -> Grid:
        if isinstance(found := self.call(function, *more, loads=loads), str):
            raise RahmenError(found)
        return found

    def table(self, heading: str, grid: Grid, suffix: str = "") -> Part:
        """With units."""
        return self.report.table(
            self.say(heading) + suffix, grid if isinstance(grid, str) else self.units.applied(grid)
        )

    def figure(self, heading: str, drawn: Picture, quantity: str, is_main: bool = False) -> Figure:
        """Two to a row, but for the main ones."""
        is_few = self.count <= FEW_MEMBERS
        share, least = (
            (1.0, 2.3 if is_few else 1.65)
            if is_main or self.is_full
            else (0.49, 1.5 if is_few else 1.0)
        )
        return Figure.of(heading, drawn, COLOURS[quantity], share, least)

    @cached_property
    def governing(self) -> list[Cell]:
        """The cases that are meant for design. Basic ones count only if nothing combines them."""
        return self._asked or ([] if self.situations or self.patterns else self.basic)

    @cached_property
    def superposable(self) -> list[Cell]:
        """The cases that have the matrix of first order, the basic ones first."""
        job = self.job
        if job.frame.one_way is not None:
            return []
        cases = {
            name(own): own
            for own in (*self.basic, *self.shown)
            if not job.case(own).is_second_order
        }
        return [own for own in cases.values() if isinstance(self.call("REACTIONS", own), list)]

    @cached_property
    def patterns(self) -> list[Limits]:
        wanted = (
            tuple(map(own.get, _PATTERN))
            for own in self._calls
            if "variable" in own and own["loads"] == self.tables[2]
        )
        return [
            Limits(
                " + ".join(name(own) for own in given[:2] if not is_blank(own)),
                self.needed("ENVELOPE", *given[:2], None, fine(self.job), *given[2:]),
                self.needed("ENVELOPE_REACTIONS", *given),
            )
            for given in dict.fromkeys(wanted)
        ]

    @cached_property
    def vehicles(self) -> list[Limits]:
        wanted = {
            repr(given): given
            for own in self._calls
            if "axles" in own
            and (given := [own.get(key) for key in ("axles", "path", "lane_load")])
        }
        found = []
        for given in wanted.values():
            sections = self.needed("MOVING_LOAD", *given, 20, loads=False)
            title = self.say(f"{sections[1][-1]}|{translated(sections[1][-1])}")
            found.append(
                Limits(title, sections, self.needed("MOVING_REACTIONS", *given, loads=False))
            )
        return found

    @cached_property
    def worst(self) -> list[summary.Governing]:
        """Beside design values, the displacements are those of service alone."""
        found = [
            own
            for situation in self.situations
            for own in summary.of_design(self.job, self.cases, situation, _MOST_BUCKLING)
        ]
        for case in self.governing:
            found += (
                own
                for own in summary.of_case(self.job, case)
                if not (self.situations and own.quantity in ("deflection", "u"))
            )
        for title, *grids in self.patterns:
            found += (own for grid in grids for own in summary.of_envelope(grid, title))
        return found

    @cached_property
    def critical(self) -> summary.Governing | None:
        factors = [own for own in self.worst if own.quantity == summary.CRITICAL and own.value]
        return min(factors, key=lambda own: own.value or 0, default=None)
