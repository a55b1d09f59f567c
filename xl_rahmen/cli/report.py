"""`xl-rahmen report`."""

from argparse import Namespace
from importlib import import_module

from xl_rahmen.cells.cell import is_blank
from xl_rahmen.cli.calc import FOR_CHARTS, LAYOUT_ONLY, REVIEWS, open_workbook, report_errors
from xl_rahmen.errors import RahmenError, name
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.headless.input_tables import read_input
from xl_rahmen.headless.jobs import Subject
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.reading.job import read_job
from xl_rahmen.reading.remarks import on_job
from xl_rahmen.report.content import Report, Text
from xl_rahmen.showing.text import trimmed

_FORMATS = {".pdf": "pdf", ".html": "html", ".htm": "html"}
_ALWAYS_SHOWN = {
    "END_MOMENTS",
    "REACTIONS",
    "DISPLACEMENTS",
    "EXTREMES",
    "EQUILIBRIUM",
    "MEMBER_VALUES",
    "LOAD_TERMS",
    "EQUATIONS",
    "UNKNOWNS",
    "MOMENT_TERMS",
    "EQUATION_TERMS",
}


def _structures(calculated: Recalculation, options: Namespace) -> list[Subject]:
    """Each set of tables that the formulas solve, with its cases and their combinations."""
    calls = calculated.calls
    if not any(result.rewritten.ours for result in calculated.results):
        if options.set:
            raise FileError(f"{options.workbook}: --set needs a workbook with RAHMEN formulas")
        calls = [read_input([options.workbook])]
    found: dict[str, Subject] = {}
    for call in calls:
        tables = call["members"], call.get("nodes"), call["loads"]
        if (key := repr(tables)) not in found:
            found[key] = Subject(tables, list(read_job(*tables).cases.labels), None, [])
        cases, case = found[key].combinations, call.get("load_case")
        if not is_blank(case) and name(case) not in map(name, cases):
            cases.append(case)
    return [own._replace(combinations=options.case or own.combinations) for own in found.values()]


def _add_further_results(written: Report, calculated: Recalculation, has_frame: bool) -> None:
    parts = []
    for result in calculated.results:
        names = [
            own.removeprefix("RAHMEN_") for own in result.rewritten.ours if own not in LAYOUT_ONLY
        ]
        if (
            names
            and (FOR_CHARTS | REVIEWS).isdisjoint(result.rewritten.ours)
            and not (has_frame and _ALWAYS_SHOWN.intersection(names))
        ):
            place = "{}!{}".format(*result.seen_at)
            grid = result.shown
            if len(grid) > 1:
                parts.append(written.table(f"{place}: RAHMEN_{names[0]}", grid))
            elif grid:
                values = "; ".join(
                    f"{cell:.6g}" if isinstance(cell, float) else name(cell) for cell in grid[0]
                )
                parts.append(Text(f"{place}: {result.formula.text} = {values}"))
    if parts:
        written.parts += [
            Text(
                written.say("Further results of the workbook|Weitere Ergebnisse der Arbeitsmappe"),
                "chapter",
            ),
            *parts,
        ]


def _named_inputs(calculated: Recalculation) -> dict[str, list]:
    """The named cells other than the three tables, as typed."""
    workbook, found = calculated.workbook, {}
    for label in sorted({label for _, label in workbook.names} - {"members", "nodes", "loads"}):
        if not label.startswith("_xl") and (place := workbook.find(label)) and place[1].size <= 400:
            value = calculated[label]
            found[label] = trimmed(value if isinstance(value, list) else [[value]])
    return found


def report(options: Namespace) -> int:
    kind = _FORMATS.get(options.output.suffix.lower())
    if kind is None:
        raise FileError(f"{options.output}: must end in .pdf or .html")
    calculated = open_workbook(options.workbook, options.set)
    code, structures = report_errors(calculated), _structures(calculated, options)
    if code and not structures:
        raise RahmenError("no report was written, because of the errors above")
    named = _named_inputs(calculated)
    written = Report(
        options.workbook.name, options.lang, ([own.tables for own in structures], named)
    )
    remarks = [remark.message for remark in calculated.remarks]
    if not calculated.calls:
        remarks += (str(one) for own in structures for one in on_job(read_job(*own.tables)))
    written.remark_on(remarks)
    for finding in calculated.causes[:20][::-1]:
        written.alarm(str(finding))
    for structure in structures:
        written.add_structure(structure)
    if named:
        rows = [
            [
                label,
                "; ".join(
                    ", ".join("" if cell is None else name(cell) for cell in row) for row in grid
                ),
            ]
            for label, grid in named.items()
        ]
        written.parts.append(
            written.table(
                written.say("Named cells of the workbook|Benannte Zellen der Arbeitsmappe"),
                [["Name", written.say("Value|Wert")], *rows],
                as_typed=True,
            )
        )
    _add_further_results(written, calculated, bool(structures))
    write_atomically(options.output, import_module(f"xl_rahmen.report.{kind}").render(written))
    print(f"Saved as {options.output}")
    return int(written.failed)
