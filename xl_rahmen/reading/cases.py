"""The cases table, and the argument `situation`."""

from xl_rahmen.analysis.job import Job
from xl_rahmen.cells.cell import Cell, as_grid, identifier, is_blank, word
from xl_rahmen.cells.ids import Ids, read_labels
from xl_rahmen.cells.table import Table
from xl_rahmen.cells.vocabulary import ACTIONS, CASES, SITUATIONS, YES_OR_NO
from xl_rahmen.envelopes.combinations import Design
from xl_rahmen.errors import RahmenError, listing, quoted
from xl_rahmen.reading import arguments
from xl_rahmen.reading.combination import split_order
from xl_rahmen.standards.combinations import IMPERFECTION, PERMANENT, PSI, Action, Situation

_PSI = ("psi0", "psi1", "psi2")


def _factors(table: Table, key: str, largest: float, allowed: list[bool]) -> list[float | None]:
    values = table.numbers(key)
    table.refuse((values < 0) | (values > largest), key, f"must be between 0 and {largest:g}")
    for index, is_given in enumerate(table.given(key).tolist()):
        if is_given and not allowed[index]:
            raise table.error(index, key, "does not apply to this Action; leave it empty")
    return [factor if factor == factor else None for factor in values.tolist()]


def read_actions(cases: Cell) -> list[Action]:
    table = Table(CASES, cases)
    if not table.size:
        raise RahmenError(
            "cases: the table has no rows below its header; enter a Case and an Action"
        )
    ids = Ids("case", read_labels(table, "Case"))
    ids.refuse_duplicates(table, "Case")
    kinds = [kind or "" for kind in table.convert("Action", ACTIONS)]
    if "" in kinds:
        raise table.error(
            kinds.index(""), "Action", f"{table.missing('Action')}: permanent, snow, ..."
        )
    varies, groups = [kind in PSI for kind in kinds], table.convert("Group", word)
    first: dict[str, bool] = {}
    for index, group in enumerate(groups):
        if group and first.setdefault(group, varies[index]) != varies[index]:
            raise table.error(
                index, "Group", "holds cases that always act and cases that may; use two"
            )
    return [
        Action(*row)
        for row in zip(
            map(identifier, ids.labels),
            kinds,
            groups,
            table.convert(
                "Pattern", lambda cell: None if is_blank(cell) else bool(YES_OR_NO(cell))
            ),
            _factors(table, "gamma", 10, [kind != IMPERFECTION for kind in kinds]),
            _factors(table, "gamma inf", 10, [kind == PERMANENT for kind in kinds]),
            zip(*(_factors(table, key, 1, varies) for key in _PSI), strict=True),
            strict=True,
        )
    ]


def has_rows(cases: Cell) -> bool:
    """Say whether a table holds anything below its header."""
    return sum(not all(map(is_blank, row)) for row in as_grid(cases)) > 1


def read_design(cases: Cell, situation: Cell, job: Job | None = None) -> Design:
    """Read a design situation. With a job, it holds the actions of that job's cases alone."""
    order, rest = split_order(situation)
    chosen = Situation(arguments.choice("situation", SITUATIONS, rest, "ULS"))
    actions = read_actions(cases)
    if job is not None:
        loaded, known = list(map(identifier, job.cases)), [action.name for action in actions]
        if missing := [case for case in loaded if case not in known]:
            raise RahmenError(
                f"cases: has no row for the load case {quoted(missing[0])}, only for"
                f" {listing(known)}; add it with its Action"
            )
        actions = [action for action in actions if action.name in loaded]
    return Design(tuple(actions), chosen, order)


def usual_situation(job: Job) -> str:
    """Return the situation that a command takes if none is named."""
    return "II: ULS" if job.has_imperfections else "ULS"
