"""`xl-rahmen solve`."""

import sys
from argparse import Namespace

from xl_rahmen.cells.cell import Grid
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.headless.input_tables import read_input
from xl_rahmen.reading.job import read_job
from xl_rahmen.reading.remarks import on_job
from xl_rahmen.showing.text import as_text
from xl_rahmen.xlsx.plain_tables import write_tables

RESULTS = {
    "End moments": "RAHMEN_END_MOMENTS",
    "Reactions": "RAHMEN_REACTIONS",
    "Displacements": "RAHMEN_DISPLACEMENTS",
    "Extremes": "RAHMEN_EXTREMES",
    "Equilibrium": "RAHMEN_EQUILIBRIUM",
}


def solve(options: Namespace) -> int:
    found = read_input(options.paths, options.encoding)
    given = found["members"], found.get("nodes"), found["loads"]
    results: dict[str, Grid] = {}
    for case in options.case or read_job(*given).cases.labels:
        for title, function in RESULTS.items():
            grid = CATALOGUE[function].call(*given, case)
            if isinstance(grid, str):
                raise RahmenError(grid)
            results.setdefault(title, [["Case", *grid[0]]]).extend([case, *row] for row in grid[1:])
    checks = results["Equilibrium"]
    failed = [row for row in checks[1:] if row[-1] != "ok"]
    remarks = on_job(read_job(*given))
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
