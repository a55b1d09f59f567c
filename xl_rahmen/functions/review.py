"""Remarks on the input."""

from collections.abc import Mapping

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.cells.table import Table, is_empty
from xl_rahmen.cells.vocabulary import AXLES, CASES, LOADS
from xl_rahmen.cells.words import Schema, Words
from xl_rahmen.errors import RahmenError
from xl_rahmen.functions.catalogue import function, table
from xl_rahmen.reading import arguments, curved, remarks
from xl_rahmen.reading.job import Job, read_job, read_structure
from xl_rahmen.reading.remarks import Remark
from xl_rahmen.reading.remarks.columns import on_table
from xl_rahmen.reading.remarks.outcome import on_results

_KINDS = Words(
    {
        "axles|Achsen": AXLES,
        "cases|Lastfälle": CASES,
        "spans|Felder": curved.FRAMES,
        "curved loads|Bogenlasten": curved.LOADS,
        "loads|Lasten": LOADS,
    }
)
_MOST = "The most rows to list, for a fixed range; the last one then counts the rest. Default: all."


def _as_rows(found: list[Remark], most: Cell) -> Grid:
    room = arguments.whole("most", most, 1, arguments.MOST_ROWS, arguments.MOST_ROWS)
    if (rest := len(found) - room) > 0:
        last = found[room - 1]
        found[room - 1 :] = [last._replace(text=f"{last.text} (and {rest} more remarks)")]
    return [["Table", "Place", "Remark"], *map(list, found)]


def _on_tables(members: Cell, nodes: Cell, loads: Cell, load_case: Cell) -> list[Remark]:
    if is_empty(loads):
        return remarks.on_structure(read_structure(members, nodes))
    job = read_job(members, nodes, loads)
    return [*remarks.on_job(job), *(() if load_case is None else on_results(job, load_case))]


@function(
    "members, nodes, loads",
    load_case="A case or combination, for remarks on its results too:"
    " soil in tension, a critical factor below 10.",
    most=_MOST,
)
def review(
    members: Cell, nodes: Cell, loads: Cell, load_case: Cell = None, most: Cell = None
) -> Grid:
    """Remarks on input that is calculated, but may be meant otherwise. Only a header if none."""
    return _as_rows(_on_tables(members, nodes, loads, load_case), most)


@function(
    'span_loads, "loads"',
    table=table("An input table with its header row."),
    kind="cases; axles; spans or curved loads, of a curved bridge; or loads, of a single member.",
    most=_MOST,
)
def review_table(table: Cell, kind: Cell, most: Cell = None) -> Grid:
    """Like RAHMEN_REVIEW, for the other input tables: unused columns and rows of sums."""
    schema = arguments.choice("kind", _KINDS, kind)
    return _as_rows(list(on_table(Table(schema, table))), most)


def _on_soil(job: Job, load_case: Cell) -> list[Remark]:
    try:
        return [] if job.structure.soil is None else list(on_results(job, load_case, stable=False))
    except RahmenError:  # the call was for all cases at once, or needed no solution
        return []


def on_call(given: Mapping[str, Cell]) -> list[Remark]:
    """The remarks on the tables of any function that has given a result, by argument name."""
    found: list[Remark] = []
    others: dict[str, Schema] = {"axles": AXLES, "cases": CASES, "spans": curved.FRAMES}
    if "members" in given:
        found = _on_tables(given["members"], given.get("nodes"), given.get("loads"), None)
        if "load_case" in given and not is_empty(given.get("loads")):
            found += _on_soil(
                read_job(given["members"], given.get("nodes"), given["loads"]), given["load_case"]
            )
    else:
        others["loads"] = curved.LOADS if "spans" in given else LOADS
    for key, schema in others.items():
        if isinstance(given.get(key), list):
            try:
                found += on_table(Table(schema, given[key]))
            except RahmenError:  # a list of spans or a vehicle's name, and no table
                continue
    return found
