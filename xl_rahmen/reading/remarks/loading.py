"""Remarks on loads whose headers or cells have a second reading."""

from collections.abc import Iterable, Iterator

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.cells import vocabulary as v
from xl_rahmen.cells.cell import identifier
from xl_rahmen.cells.table import Table, figure_in
from xl_rahmen.errors import Remark, quoted
from xl_rahmen.reading.job import TypedJob
from xl_rahmen.reading.loads import UNNAMED_CASE, targets
from xl_rahmen.reading.remarks.remark import on_column, on_rows, or_accept
from xl_rahmen.standards.annexes import IMPOSED, SNOW
from xl_rahmen.standards.combinations import PERMANENT, Action

_HEAVIEST = 2
"""The largest factor on the members' weight that passes without a remark."""
_PLUMB = 0.02
"""The largest slope against the vertical at which a member counts as a column."""
_WEIGHTS = {PERMANENT, *IMPOSED, *SNOW}
"""The kinds of action that gravity causes."""


def on_loads(job: TypedJob) -> Iterator[Remark]:
    table = job.table
    if not table.size:
        return
    kind = np.array(table.convert("Type", v.LOAD_TYPES))
    row, member = targets(table, "Member", job.structure.members)
    yield from _on_position(table, kind)
    yield from _on_from_and_to(job, row, member)
    yield from _on_cases(job)
    if table.borrows("Value") and not table.given("Direction").any():
        values = table.numbers("Value")[kind <= v.POINT]
        if len(values) and (values < 0).all():
            text = "is negative throughout, which means upward here; for upward loads head it Value"
            yield on_column(table, table.title("Value"), f"{quoted(table.title('Value'))} {text}")
    # A row that lists beams too is a weight.
    leaning = np.bincount(row, np.abs(job.frame.cos[member]) > _PLUMB, table.size)
    down_columns = table.given("Member") & (leaning == 0) & ~table.given("Direction")
    yield from on_rows(
        table,
        np.flatnonzero(down_columns & (kind <= v.POINT)).tolist(),
        "Direction",
        lambda index: (
            f"without a Direction, the load acts downward along the upright member"
            f" {quoted(table.column('Member')[index])}; write down, or right or left for wind"
        ),
    )


def _on_position(table: Table, kind: Array) -> Iterator[Remark]:
    """Remark on a Position that may be, as in German offices, the number of an item."""
    if "Start" not in table or table.header["Start"].stem != "position" or "Start" in table.units:
        return
    title, given = table.title("Start"), table.given("Start")
    typed = np.array(list(map(figure_in, table.column("Start"))))
    counts = given.all() and table.size > 1 and (np.diff(typed) == 1).all() and typed[0] == 1
    open_ended = given & (typed != 0) & (kind == v.LINE) & ~table.given("End")
    if counts or open_ended.any():
        yield on_column(
            table,
            title,
            f"{quoted(title)} is read as the distance at which a load starts;"
            " head it Start (Anfang), or for item numbers put # before it",
        )


def _on_from_and_to(job: TypedJob, row: Array, member: Array) -> Iterator[Remark]:
    table = job.table
    if "Start" not in table or "End" not in table:
        return
    if table.header["Start"].stem not in ("from", "von", "from node", "von knoten"):
        return
    names = [identifier(label) for label in job.frame.node_ids]
    first, last = (table.convert(key, identifier) for key in ("Start", "End"))
    ends = zip(row.tolist(), job.frame.ends[:, member].T.tolist(), strict=True)
    same = {
        load_row
        for load_row, (i, j) in ends
        if {first[load_row], last[load_row]} == {names[i], names[j]}
    }
    yield from on_rows(
        table,
        sorted(same),
        "Start",
        lambda index: (
            f"{table.title('Start')} {first[index]} and {table.title('End')} {last[index]} are the"
            " member's nodes, but are read as distances along it;"
            " head them Start and End, or for nodes put # before both"
        ),
    )


def _on_cases(job: TypedJob) -> Iterator[Remark]:
    first: dict[str, object] = {}
    twins = {
        label: other
        for label in job.cases
        if (other := first.setdefault(identifier(label).casefold(), label)) != label
    }
    cells = job.table.column("Case")
    rows = {identifier(cell): index for index, cell in reversed(list(enumerate(cells)))}
    other_of = {rows[identifier(label)]: other for label, other in twins.items()}
    yield from on_rows(
        job.table,
        sorted(other_of),
        "Case",
        lambda index: (
            f"{quoted(cells[index])} and {quoted(other_of[index])} differ only in letter case,"
            " and are two load cases; spell them alike, or rename one"
        ),
    )


def on_weight(job: TypedJob) -> Iterator[Remark]:
    members, kinds = job.structure.table, job.table.convert("Type", v.LOAD_TYPES)
    factors = list(map(figure_in, job.table.column("Value"))) if v.WEIGHT in kinds else []
    yield from on_rows(
        job.table,
        (
            row
            for row, factor in enumerate(factors)
            if kinds[row] == v.WEIGHT and factor > _HEAVIEST
        ),
        "Value",
        lambda row: or_accept(
            f"is a factor here, so the members' weight acts {factors[row]:.6g} times; leave it"
            " empty, or use the Type line"
        ),
    )
    if v.WEIGHT not in kinds:
        for key in ("Weight", "Unit weight"):
            if key in members.header and any(members.cells_at(members.header[key].position)):
                yield on_column(
                    members,
                    members.title(key),
                    f"{quoted(members.title(key))} is no load, since loads has no row of the Type"
                    " self weight; add one, or put # before this header",
                )


def on_rising_weights(job: TypedJob, actions: Iterable[Action]) -> Iterator[Remark]:
    """Remark on a weight with a minus sign, which means downward in many other programs."""
    table = job.table
    weights = {action.name for action in actions if action.kind in _WEIGHTS}
    cases = table.convert("Case", identifier) if "Case" in table else [UNNAMED_CASE] * table.size
    kinds = table.convert("Type", v.LOAD_TYPES)
    directions = table.convert("Direction", v.DIRECTIONS)
    firsts, seconds = (table.convert(key, figure_in) for key in ("Value", "Value 2"))
    rising = [
        row
        for row in range(table.size)
        if firsts[row] + seconds[row] < 0
        and cases[row] in weights
        and kinds[row] in (v.LINE, v.POINT, v.WEIGHT)
        and directions[row] in (None, v.DOWN, v.DOWN_PROJECTED)
    ]
    yield from on_rows(
        table,
        rising,
        "Value",
        lambda row: (
            f"is negative and so acts upward, though the case {quoted(cases[row])} is a weight;"
            " leave the minus out, and for a load that does lift, write up under Direction"
        ),
    )
