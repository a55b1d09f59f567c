"""`xl-rahmen solve`."""

import sys
from argparse import Namespace

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.files import FileError
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.review import on_call
from xl_rahmen.headless.input_tables import read_input
from xl_rahmen.reading.cases import usual_situation
from xl_rahmen.reading.job import read_job
from xl_rahmen.reading.remarks import on_job
from xl_rahmen.reading.remarks.outcome import on_results
from xl_rahmen.showing.envelopes import one_a_row
from xl_rahmen.showing.text import as_text
from xl_rahmen.xlsx.plain_tables import write_tables

RESULTS = {
    "End moments": "RAHMEN_END_MOMENTS",
    "Reactions": "RAHMEN_REACTIONS",
    "Displacements": "RAHMEN_DISPLACEMENTS",
    "Extremes": "RAHMEN_EXTREMES",
    "Equilibrium": "RAHMEN_EQUILIBRIUM",
}


def _called(function: str, *arguments: Cell) -> Grid:
    if isinstance(grid := CATALOGUE[function].call(*arguments), str):
        raise RahmenError(grid)
    return grid


def _add(results: dict[str, Grid], title: str, kind: str, label: Cell, grid: Grid) -> None:
    results.setdefault(title, [[kind, *grid[0]]]).extend([label, *row] for row in grid[1:])


def solve(options: Namespace) -> int:
    found = read_input(options.paths, options.encoding)
    given = found["members"], found.get("nodes"), found["loads"]
    results: dict[str, Grid] = {}
    job = read_job(*given)
    remarks = on_job(job)
    for case in options.case or job.standing_alone():
        for title, function in RESULTS.items():
            _add(results, title, "Case", case, _called(function, *given, case))
        remarks += on_results(job, case, stable=bool(options.case))
    if "cases" in found:
        remarks += on_call({"cases": found["cases"]})
        for situation in options.situation or [usual_situation(job)]:
            limits = _called("RAHMEN_DESIGN", *given, found["cases"], situation, None, 20)
            _add(
                results,
                "Design",
                "Situation",
                situation,
                one_a_row(_called("RAHMEN_GOVERNING", limits)),
            )
            reactions = _called("RAHMEN_DESIGN_REACTIONS", *given, found["cases"], situation)
            _add(results, "Design reactions", "Situation", situation, one_a_row(reactions))
    elif options.situation:
        raise FileError("--situation needs a table named cases, with the columns Case and Action")
    checks = results["Equilibrium"]
    failed = [row for row in checks[1:] if row[-1] != "ok"]
    for remark in remarks:
        print(f"remark: {remark}", file=sys.stderr)
    if options.output:
        if remarks:
            results["Remarks"] = [["Table", "Place", "Remark"], *map(list, remarks)]
        write_tables(options.output, results)
        print(f"Saved as {options.output}")
    else:
        results["Equilibrium"] = [
            checks[0],
            *(row for row in checks if row[1] == "whole" or row in failed),
        ]
        print("\n\n".join(f"{title}\n{as_text(grid)}" for title, grid in results.items()))
    if failed:
        raise RahmenError(
            f"equilibrium fails in case {name(failed[0][0])} at {failed[0][1]};"
            " do not use these results"
        )
    return 0
