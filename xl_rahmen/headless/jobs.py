"""The structures that some files hold, whether as plain tables or under RAHMEN formulas."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from xl_rahmen.cells.cell import Cell, is_blank, word
from xl_rahmen.errors import name
from xl_rahmen.files import FileError, about
from xl_rahmen.headless.input_tables import read_input
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.xlsx.plain_tables import TEXT_SUFFIXES

TITLE_BLOCK = ("Project|Projekt", "Position", "Author|Bearbeiter", "Date|Datum")
_TITLE_ROW = 3
_UNITS = re.compile(r"(?:Units|Einheiten): ([^\s,.]{1,6}), ([^\s,.]{1,6})\.")


class Subject(NamedTuple):
    tables: tuple[Cell, Cell, Cell]
    combinations: list[Cell]
    """Those that the workbook's formulas ask for."""
    cases: Cell
    situations: list[Cell]


def has_formulas(calculated: Recalculation) -> bool:
    return any(result.rewritten.ours for result in calculated.results)


def is_workbook(paths: Sequence[Path]) -> bool:
    return (
        len(paths) == 1 and not paths[0].is_dir() and paths[0].suffix.lower() not in TEXT_SUFFIXES
    )


def opened(paths: Sequence[Path]) -> Recalculation | None:
    """The workbook, if that is what the paths name."""
    if not is_workbook(paths):
        return None
    with about(paths[0]):
        return Recalculation(paths[0])


def subjects(
    paths: Sequence[Path], calculated: Recalculation | None, encoding: str | None = None
) -> list[Subject]:
    is_live = calculated and has_formulas(calculated)
    found: dict[str, Subject] = {}
    for call in calculated.calls if calculated and is_live else [read_input(paths, encoding)]:
        tables = call["members"], call.get("nodes"), call["loads"]
        own = found.setdefault(key := repr(tables), Subject(tables, [], None, []))
        if own.cases is None and isinstance(call.get("cases"), list):
            found[key] = own._replace(cases=call["cases"])
        for listed, asked in ((own.combinations, "load_case"), (own.situations, "situation")):
            if not is_blank(text := call.get(asked)) and name(text) not in map(name, listed):
                listed.append(text)
    return list(found.values())


def only_subject(
    paths: Sequence[Path], calculated: Recalculation | None, encoding: str | None
) -> Subject:
    """Of several, the one whose tables are named members, nodes and loads."""
    found = subjects(paths, calculated, encoding)
    if len(found) == 1:
        return found[0]
    if found and calculated and not calculated.workbook.find("members"):
        raise FileError(
            f"{paths[0]}: holds {len(found)} structures; name the tables of the one that you mean"
            " members, nodes and loads"
        )
    return subjects(paths, None, encoding)[0]


def title_block(calculated: Recalculation | None) -> list[Cell]:
    """What stands beside each label of `TITLE_BLOCK` in a workbook of ours; None if nothing."""
    values = next(iter(calculated.values.values())) if calculated else {}
    labels = {word(cell): column for (row, column), cell in values.items() if row == _TITLE_ROW}
    found: list[Cell] = []
    for label in TITLE_BLOCK:
        column = next((labels[own] for own in map(word, label.split("|")) if own in labels), None)
        if calculated is None or column is None:
            return [None] * len(TITLE_BLOCK)
        cell = values.get(place := (_TITLE_ROW, column + 1))
        if place in next(iter(calculated.workbook.sheets.values())).dates and isinstance(
            cell, float
        ):
            cell = f"{calculated.workbook.date(cell):%Y-%m-%d}"
        found.append(None if is_blank(cell) else cell)
    return found


def headline(calculated: Recalculation | None) -> tuple[str, tuple[str, ...]]:
    """The title of a workbook of ours, and the units of force and length that it names."""
    values = next(iter(calculated.values.values())) if calculated else {}
    units = _UNITS.search(str(values.get((2, 1))))
    return (name(values.get((1, 1), "")), units.groups()) if units else ("", ())
