"""`xl-rahmen calc` and `xl-rahmen sweep`."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from xl_rahmen.cells import cell as cells
from xl_rahmen.cells.cell import AmbiguousNumber, Cell, Grid
from xl_rahmen.cli.voice import Voice
from xl_rahmen.files import FileError, about, write_atomically
from xl_rahmen.headless.captions import readable
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.showing.text import cells_as_text, trimmed
from xl_rahmen.sources import calculation
from xl_rahmen.sources.kinds import TEXT_SUFFIXES
from xl_rahmen.sources.sheets import filled_cells
from xl_rahmen.sources.source import Source
from xl_rahmen.xlsx import plain_tables

_MOST_ROWS_SHOWN, _MOST_DEPARTURES = 1000, 20


def typed(name: str, text: Cell, marks: frozenset[str] = frozenset()) -> Cell:
    """Read a value as a spreadsheet does: as a number if it is one. A leading ' keeps it text."""
    if not isinstance(text, str):
        return text
    try:
        return cells.number(text, marks)
    except AmbiguousNumber as error:
        raise FileError(f"{name}: {error}") from None
    except ValueError:
        return {"TRUE": True, "FALSE": False}.get(
            text.strip().upper(), text.strip().removeprefix("'")
        )


def read_settings(settings: Sequence[str]) -> dict[str, Cell]:
    """Return the value for each cell that `--set` names."""
    inputs = {}
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not equals:
            raise FileError(f"--set {setting}: write NAME=VALUE")
        inputs[name.strip()] = typed(name, text)
    return inputs


def print_errors(calculated: Recalculation, voice: Voice) -> int:
    """Print each distinct error once, with its first cell, and return the exit code."""
    for finding in calculated.causes:
        voice.warn(finding)
    return int(bool(calculated.causes))


def _report_stored(calculated: Recalculation, options: Namespace) -> None:
    """Say where the results depart from the file's, and what became of those that are unknown."""
    departures, warn = [] if options.set else calculated.outdated, options.voice.warn
    for finding in departures[:_MOST_DEPARTURES]:
        text = str(finding).replace("stale: ", "").removesuffix("; recalculate it")
        warn(text, "differs")
    if (more := len(departures) - _MOST_DEPARTURES) > 0:
        warn(f"{more} more; xl-rahmen check --json lists all", "differs")
    void = sum(result.area.size for result in calculated.voided)
    stored = (result for result in calculated.results if result.position in result.sheet.values)
    kept = sum(result.area.size for result in stored if result.is_unknown) - void
    if options.output and kept > 0:
        warn(f"cells that keep their stored result, unchecked: {kept}")
    if options.output and void:
        warn(
            f"cells that may depend on what was set, and now hold an error: {void};"
            " recalculate them in a spreadsheet program"
        )


def calc(options: Namespace) -> int:
    inputs = read_settings(options.set)
    with about(options.workbook):
        calculated = Recalculation(options.workbook, inputs)
    source, voice = Source([options.workbook], calculated), options.voice
    voice.language = source.language
    if options.output:
        suffixes = options.workbook.suffix.lower(), options.output.suffix.lower()
        if suffixes[0] in (".xlsx", ".xlsm") and suffixes[0] != suffixes[1]:
            raise FileError(f"{options.output}: must end in {suffixes[0]}, like the workbook")
        with about(options.workbook):
            data = calculated.to_bytes()
        write_atomically(options.output, data)
    if not options.quiet:
        _print_results(calculated, voice)
        voice.say(
            f"{sum(not result.is_unknown for result in calculated.results)} formulas calculated"
            + (f", saved as {options.output}" if options.output else "")
        )
    for failure in source.failures():
        voice.warn(failure.message)
    voice.remark(remark.message for remark in source.remarks())
    code = print_errors(calculated, voice)
    _report_stored(calculated, options)
    return code


def _print_results(calculated: Recalculation, voice: Voice) -> None:
    tables, singles = readable(calculated)
    for caption, function, place, result in tables:
        left_out = len(grid := result.shown) - _MOST_ROWS_SHOWN
        more = voice.worded(
            f"\n... and {left_out} more rows in the workbook" if left_out > 0 else ""
        )
        print(f"{caption}\n{place}  {function}\n{cells_as_text(grid[:_MOST_ROWS_SHOWN])}{more}\n")
    if singles:
        voice.say("Single values")
        widths = (
            max(len(single.caption) for single in singles),
            max(len(single.place) for single in singles),
        )
        for caption, function, place, result in singles:
            value = f"{first:.10g}" if isinstance(first := result.grid[0][0], float) else first
            print(f"{caption:{widths[0]}}  {place:{widths[1]}}  {function}  {value}".lstrip())
        print()


def _variants(path: Path, encoding: str | None) -> Grid:
    """Read a CSV file, or the first sheet of a workbook that holds anything."""
    if path.suffix.lower() in TEXT_SUFFIXES:
        return plain_tables.read_csv(path, encoding)
    calculated = Recalculation(path)
    sheets = (
        filled_cells(calculated, sheet, None) for sheet in calculated.workbook.sheets.values()
    )
    return next((filled[0] for filled in sheets if filled), [])


def sweep(options: Namespace) -> int:
    with about(options.variants):
        grid = _variants(options.variants, options.encoding)
        header, *rows = trimmed([row for row in grid if not all(map(cells.is_blank, row))]) or [[]]
        names = [cells.tidy(str(title or "")) for title in header]
        marks = frozenset(filter(None, (cells.decimal_mark(cell) for row in rows for cell in row)))
        variants = [
            {
                name: typed(name, cell, marks)
                for name, cell in zip(names, row, strict=True)
                if not cells.is_blank(cell)
            }
            for row in rows
        ]
        results = [
            name for name in names if name and not any(name in variant for variant in variants)
        ] + options.result
        if len(set(filter(None, names))) < len(list(filter(None, names))):
            raise FileError("has two columns of the same name; keep one")
        if not variants or not results:
            raise FileError(
                "needs a header of named cells, a row for each variant, and an empty column "
                "(or --result) for each result"
            )
    with about(options.workbook):
        table = calculation.sweep(options.workbook, variants, results)
    if options.output:
        plain_tables.write_tables(options.output, {"Variants": table})
    print(cells_as_text(table))
    return int(any(row[-1] != "ok" for row in table[1:]))
