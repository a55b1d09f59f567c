"""The function reference, docs/functions.md, with each example calculated."""

import io
from itertools import groupby
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import SHARED
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.showing.text import cells_as_text, trimmed

TABLES: dict[str, list[list[Any]]] = {
    "members": [
        ["Member", "From", "To", "I", "E"],
        ["1-2", 1, 2, 0.002, 30000000.0],
        ["2-3", 2, 3, 0.006, 30000000.0],
        ["4-3", 4, 3, 0.002, 30000000.0],
    ],
    "nodes": [
        ["Node", "x", "y", "Support"],
        [1, 0, 0, "fixed"],
        [2, 0, 4],
        [3, 6, 4],
        [4, 6, 0, "fixed"],
    ],
    "loads": [
        ["Case", "Type", "Member", "Node", "Value", "Direction"],
        ["G", "line", "2-3", None, 20],
        ["W", "point", None, 2, 10, "right"],
    ],
    "cases": [["Case", "Action"], ["G", "permanent"], ["W", "wind"]],
    "steel_members": [
        ["Member", "From", "To", "Section", "Material", "Lcr z", "L LT"],
        ["1-2", 1, 2, "HEA 200", "S235", 4, 4],
        ["2-3", 2, 3, "IPE 330", "S235", 2, 2],
        ["4-3", 4, 3, "HEA 200", "S235", 4, 4],
    ],
    "concrete_members": [
        ["Member", "From", "To", "b", "h", "Material"],
        ["1-2", 1, 2, 0.3, 0.4, "C30/37"],
        ["2-3", 2, 3, 0.3, 0.6, "C30/37"],
        ["4-3", 4, 3, 0.3, 0.4, "C30/37"],
    ],
    "spans": [["Length", "I"], [5, 1], [7.5, 1]],
    "span_loads": [["Case", "Type", "Member", "Value"], ["G", "line", "all", 0.5]],
    "typed": [
        [None, "X1", "X2", "X3", "B"],
        ["X1", 4, 1, None, -6],
        ["X2", None, 5, 1, -14],
        ["X3", None, None, 4, -14],
    ],
}
_SHOWN = 6, 9
_FIRST = {
    "VALUE": "one moment, force or displacement",
    "REACTIONS": "the support reactions",
    "END_MOMENTS": "the forces at each member's ends",
    "EXTREMES": "each member's largest forces and deflection",
    "DIAGRAM": "the forces along the members",
    "SUMMARY": "the governing values of a load case, or of all combinations",
    "CHECKS": "each member's utilisation",
    "SIZE": "the lightest sections that pass",
    "REINFORCEMENT": "the steel that concrete needs",
    "VERDICT": "all that is wrong or doubtful in a job",
}


def examples_workbook() -> bytes:
    """Build a workbook with the tables, and a sheet with the example of each function."""

    def written(shapes: dict[str, tuple[int, int]]) -> bytes:
        with xlsxwriter.Workbook(buffer := io.BytesIO(), {"in_memory": True}) as workbook:
            sheet = workbook.add_worksheet("Tables")
            for index, (name, rows) in enumerate(TABLES.items()):
                for row, cells in enumerate(rows, 10 * index):
                    sheet.write_row(row, 0, cells)
                workbook.define_name(
                    name,
                    "=Tables!"
                    + xl_range_abs(10 * index, 0, 10 * index + len(rows) - 1, len(rows[0]) - 1),
                )
            for name, entry in CATALOGUE.items():
                sheet = workbook.add_worksheet(name)
                if shapes:
                    sheet.write_array_formula(
                        0, 0, shapes[name][0] - 1, shapes[name][1] - 1, f"{{{entry.example}}}"
                    )
                else:
                    sheet.write_formula(0, 0, entry.example)
        return buffer.getvalue()

    return written(
        {
            result.sheet.name: (result.area.height, result.area.width)
            for result in Recalculation(written({})).results
        }
    )


def _shown(grid: list[list[Any]]) -> str:
    grid = trimmed(
        [
            [0.0 if isinstance(cell, float) and abs(cell) < 1e-11 else cell for cell in row]
            for row in grid
        ]
    )
    rows, columns = _SHOWN
    more = (
        f"\n… {len(grid)} rows and {len(grid[0])} columns in all"
        if len(grid) > rows or len(grid[0]) > columns
        else ""
    )
    return cells_as_text([row[:columns] for row in grid[:rows]]) + more


def _link(name: str) -> str:
    return f"[{name.removeprefix('RAHMEN_')}](#{name.lower()})"


def _index(purposes: dict[str, str]) -> str:
    rows = (
        f"| {use} | [RAHMEN_{name}](#rahmen_{name.lower()}) |" for name, use in purposes.items()
    )
    return "\n".join(["| To get | Use |", "|---|---|", *rows])


def _by_topic() -> list[tuple[str, list[str]]]:
    topics = groupby(CATALOGUE, lambda name: CATALOGUE[name].topic)
    return [(topic, list(names)) for topic, names in topics]


def reference() -> str:
    results = {
        result.sheet.name: result.grid for result in Recalculation(examples_workbook()).results
    }
    parts = [
        "# Functions",
        "<!-- Written from the catalogue by `python -m xl_rahmen.builders`. -->",
        "The templates need no formula of yours. These are for a sheet of your own.",
        "## The ten that most people need",
        _index(_FIRST),
        "## All functions",
        "\n".join(f"- {topic}: {', '.join(map(_link, names))}" for topic, names in _by_topic()),
        "## Arguments and examples",
        "Arguments in brackets may be left out. Where your spreadsheet uses a decimal "
        "comma, write `;`\nbetween arguments. These arguments mean the same everywhere:",
        "\n".join(f"- `{name}`: {help.text}" for name, help in SHARED.items()),
        "The examples use these named ranges:",
        "```\n"
        + "\n\n".join(f"{name}\n{cells_as_text(rows)}" for name, rows in TABLES.items())
        + "\n```",
    ]
    for topic, names in _by_topic():
        parts.append(f"## {topic}")
        for entry in map(CATALOGUE.__getitem__, names):
            listed = ", ".join(
                f"[{argument.name}]" if argument.optional else argument.name
                for argument in entry.arguments
            )
            arguments = "\n".join(
                f"- `{argument.name}`: {argument.help.text}"
                for argument in entry.arguments
                if SHARED.get(argument.name) != argument.help
            )
            parts += [
                f"### {entry.name}",
                f"`{entry.name}({listed})`",
                entry.help,
                arguments,
                f"```\n{entry.example}\n\n{_shown(results[entry.name])}\n```",
            ]
    return "\n\n".join(filter(None, parts)) + "\n"
