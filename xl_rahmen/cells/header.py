"""Finds the header of a table and says which column is which."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from xl_rahmen.cells.cell import Cell, Grid, is_blank, tidy, word
from xl_rahmen.cells.units import Unit, parse_unit
from xl_rahmen.cells.vocabulary import REMARKS, Schema
from xl_rahmen.errors import RahmenError, quoted

_BRACKETED = re.compile(r"([^\[(]*)[\[(](.*)[\])]")
_TITLE_ROWS = 12


class Column(NamedTuple):
    position: int
    title: str
    unit: Unit | None


def find_header(schema: Schema, grid: Grid) -> tuple[int, dict[str, Column]]:
    """The index of the header row, below any title, and the known columns in it."""
    best, most, seen = -1, 0, 0
    for index, row in enumerate(grid):
        titles = _titles(row)
        if not any(titles):
            continue
        known = _count_known(schema, titles)
        if known > most:
            best, most = index, known
        seen += 1
        if most > 1 or seen > _TITLE_ROWS:
            break
    if best < 0 and all(is_blank(cell) for row in grid for cell in row):
        raise RahmenError(f"{schema.name}: is empty or left out; select the table with its header")
    if best < 0:
        expected = ", ".join(list(schema.dimensions)[:5])
        raise RahmenError(
            f"{schema.name}: no header row found; the range must include headers such as {expected}"
        )
    return best, _columns(schema, best + 1, _titles(grid[best]))


def _titles(row: Sequence[Cell]) -> tuple[str, ...]:
    return tuple(cell[:200] if isinstance(cell, str) else "" for cell in row)


def _split(schema: Schema, title: str) -> tuple[str, str | None]:
    """A header as its name and its unit: `h [cm]`, `h (cm)`, `h in cm` or `h cm`."""
    title = tidy(title).rstrip(":.")
    if word(title) in schema.headers:
        return word(title), None
    if match := _BRACKETED.fullmatch(title):
        return word(match[1]), match[2]
    stem, _, unit = title.rpartition(" ")
    stem = word(stem.removesuffix(" in").rstrip(",/"))
    return (stem, unit) if stem in schema.headers and parse_unit(unit) else (word(title), None)


@lru_cache(maxsize=256)
def _count_known(schema: Schema, titles: tuple[str, ...]) -> int:
    return len({schema.headers.get(_split(schema, title)[0]) for title in titles if title} - {None})


@lru_cache(maxsize=64)
def _columns(schema: Schema, row: int, titles: tuple[str, ...]) -> dict[str, Column]:
    columns: dict[str, Column] = {}
    for position, title in enumerate(titles):
        stem, unit_text = _split(schema, title)
        place = f"{schema.name} row {row}, {tidy(title)[:40]}"
        key = schema.headers.get(stem)
        if key is None:
            if meant := _nearly(schema, stem):
                raise RahmenError(f"{place}: no such column; is it {meant}? Correct or rename it")
            continue
        if key in columns:
            raise RahmenError(f"{place}: a second column for {key}; remove or rename one")
        unit = None
        if unit_text is not None and (schema.dimensions[key] or key.startswith("Value")):
            unit = parse_unit(unit_text)
            if unit is None:
                raise RahmenError(
                    f"{place}: unknown unit {quoted(unit_text)}; use kN, N, t, m, cm, mm"
                )
        columns[key] = Column(position, tidy(title), unit)
    return columns


def _nearly(schema: Schema, stem: str) -> str | None:
    """The column that a mistyped or incomplete header stands for."""
    if not stem or stem in REMARKS:
        return None
    for spelling, key in schema.headers.items():
        if spelling in (f"{stem} from", f"{stem} von"):
            return f"{key} or {key.removesuffix('from')}to"
        if spelling.replace(" ", "") == stem.replace(" ", ""):
            return key
    for slips, shortest in ((1, 4), (2, 8)):
        for spelling, key in schema.headers.items():
            if max(len(spelling), len(stem)) >= shortest and _within(stem, spelling, slips):
                return key
    return None


def _within(a: str, b: str, slips: int) -> bool:
    """Whether so many wrong, missing, extra or swapped letters turn one word into the other."""
    if abs(len(a) - len(b)) > slips:
        return False
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if not a or not b:
        return True
    rests = [(a[1:], b[1:]), (a[1:], b), (a, b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return slips > 0 and any(_within(*rest, slips - 1) for rest in rests)


def units_row(row: Sequence[Cell], columns: dict[str, Column]) -> dict[str, Unit] | None:
    """The units, if this row below the header holds nothing else."""
    units = {}
    for key, column in columns.items():
        cell = row[column.position] if column.position < len(row) else None
        if is_blank(cell):
            continue
        unit = parse_unit(cell) if isinstance(cell, str) and cell.strip() != "1" else None
        if unit is None:
            return None
        units[key] = unit
    return units or None
