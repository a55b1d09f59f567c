"""Remarks, and the verdict on a job."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import product

from xl_rahmen.cells.cell import Cell
from xl_rahmen.cells.table import Table, is_empty
from xl_rahmen.cells.vocabulary import AXLES, CASES, DETAILING, LOADS
from xl_rahmen.cells.words import Schema, Words
from xl_rahmen.checks.basis import Basis
from xl_rahmen.checks.members import can_be_checked
from xl_rahmen.checks.results import on_buckling, on_soil
from xl_rahmen.checks.verdict import Verdict, judge, no_design_values, stands
from xl_rahmen.errors import PREFIX, RahmenError, Remark
from xl_rahmen.functions.catalogue import function, table
from xl_rahmen.functions.design import RULES
from xl_rahmen.reading import arguments, curved
from xl_rahmen.reading.cases import has_rows, read_basis, read_design, usual_situation
from xl_rahmen.reading.job import read_job, read_structure
from xl_rahmen.reading.remarks.columns import on_table
from xl_rahmen.reading.remarks.loading import on_rising_weights
from xl_rahmen.reading.remarks.numbers import on_sizes
from xl_rahmen.reading.remarks.tables import on_job, on_structure
from xl_rahmen.showing.table import ResultTable

_KINDS = Words(
    {
        "axles|Achsen": AXLES,
        "cases|Lastfälle": CASES,
        "spans|Felder": curved.FRAMES,
        "curved loads|Bogenlasten": curved.LOADS,
        "loads|Lasten": LOADS,
    }
)
_NO_BASIS = "has entries for the checks, but none is made: that needs a table of cases"
_MOST = "The most rows to list, for a fixed range; the last one then counts the rest. Default: all."


def remark_table(remarks: list[Remark], most: Cell = None) -> ResultTable:
    room = arguments.whole_number("most", most, 1, arguments.MOST_ROWS, arguments.MOST_ROWS)
    if (rest := len(remarks) - room) > 0:
        last = remarks[room - 1]
        remarks = [
            *remarks[: room - 1],
            last._replace(text=f"{last.text} (and {rest} more remarks)"),
        ]
    return ResultTable.from_grid([["Table", "Place", "Remark"], *remarks])


def _on_tables(members: Cell, nodes: Cell, loads: Cell) -> list[Remark]:
    if is_empty(loads):
        return on_structure(read_structure(members, nodes))
    return on_job(read_job(members, nodes, loads))


def verdict_on(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_cases: Sequence[Cell],
    cases: Cell,
    situations: Sequence[Cell],
    codes: Sequence[Cell] = (),
    design_cases: Sequence[tuple[Cell, Cell, Cell]] = (),
    asks_checks: bool = True,
) -> Verdict:
    """Return the verdict on a job's tables, and on its results in the combinations asked for.

    `design_cases` holds load cases under which to check the members, with situation and code.
    """
    job = read_job(members, nodes, loads)
    remarks, designs = on_job(job), []
    if has_rows(cases):
        for situation, code in product(situations or [usual_situation(job)], codes or [None]):
            try:
                designs.append(read_design(cases, situation, job, code))
            except RahmenError as error:
                remarks.append(no_design_values(error))
        remarks += on_call({"cases": cases})
    if designs:
        remarks += on_rising_weights(job, designs[0].actions)
    is_detailed = any(key in job.structure.table for key in DETAILING)
    asked = [job.combination(load_case) for load_case in load_cases]
    verdict = judge(job, asked, designs, checks_bars=asks_checks or is_detailed)
    bases = [read_basis(job, *given) for given in design_cases]
    if can_be_checked(job) or is_detailed:
        bases += [Basis(design.code, design=design) for design in designs if stands(job, design)]
    if is_detailed and not (bases or has_rows(cases)):
        remarks.append(Remark("members", "", _NO_BASIS))
    verdict = verdict._replace(remarks=remarks + verdict.remarks)
    return verdict.with_members(job, bases, asks_checks or is_detailed)


@function(
    'members, nodes, loads, "1.35*G + 1.5*W", cases',
    load_case="The case or combination that the sheet shows. Without one, each case is judged.",
    most=_MOST,
    **RULES,
)
def verdict(
    members: Cell,
    nodes: Cell,
    loads: Cell,
    load_case: Cell = None,
    cases: Cell = None,
    situation: Cell = None,
    most: Cell = None,
    code: Cell = None,
) -> ResultTable:
    """All that a report would say of a job: the members that fail, and every remark."""
    load_cases, situations = ([] if cell is None else [cell] for cell in (load_case, situation))
    said = verdict_on(members, nodes, loads, load_cases, cases, situations, [code])
    alarms = [Remark("", "", unbalanced_message(name)) for name in said.unbalanced]
    job = read_job(members, nodes, loads)
    odd_sizes = list(on_sizes(job.structure, job.in_metres))  # they may be why members fail
    others = [remark for remark in said.remarks if remark not in odd_sizes]
    return remark_table(alarms + odd_sizes + said.failures + others, most)


def unbalanced_message(combination: str) -> str:
    return f"{PREFIX} equilibrium fails in case {combination}; do not use these results"


@function(
    "members, nodes, loads",
    load_case="A case or combination, for remarks on its results too:"
    " soil in tension, a critical factor below 10.",
    most=_MOST,
)
def review(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, most: Cell = None
) -> ResultTable:
    """Remarks on input that is calculated, but may be meant otherwise. Only a header if none."""
    remarks = _on_tables(members, nodes, loads)
    if load_case is not None and not is_empty(loads):
        job = read_job(members, nodes, loads)
        combination = job.combination(load_case)
        remarks += [*on_soil(job, combination), *on_buckling(job, combination)]
    return remark_table(remarks, most)


@function(
    'span_loads, "loads"',
    table=table("An input table with its header row."),
    kind="cases; axles; spans or curved loads, of a curved bridge; or loads, of a single member.",
    most=_MOST,
)
def review_table(table: Cell, kind: Cell, most: Cell = None) -> ResultTable:
    """Like RAHMEN_REVIEW, for the other input tables: unused columns and rows of sums."""
    schema = arguments.choice("kind", _KINDS, kind)
    return remark_table(list(on_table(Table(schema, table))), most)


def on_call(given: Mapping[str, Cell]) -> list[Remark]:
    """Return the remarks on the tables of a function that has a result, by argument name."""
    remarks: list[Remark] = []
    others: dict[str, Schema] = {"axles": AXLES, "cases": CASES, "spans": curved.FRAMES}
    if "members" in given:
        remarks = _on_tables(given["members"], given.get("nodes"), given.get("loads"))
        if "load_case" in given and not is_empty(given.get("loads")):
            job = read_job(given["members"], given.get("nodes"), given["loads"])
            with suppress(RahmenError):  # the call was for all cases at once
                remarks += on_soil(job, job.combination(given["load_case"]))
    else:
        others["loads"] = curved.LOADS if "spans" in given else LOADS
    for key, schema in others.items():
        if isinstance(given.get(key), list):
            try:
                remarks += on_table(Table(schema, given[key]))
            except RahmenError:  # a list of spans or a vehicle's name, and no table
                continue
    return remarks
