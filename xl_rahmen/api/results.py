"""Calls the worksheet functions, and turns their rows into dicts that pandas takes."""

from typing import Any

from xl_rahmen.errors import PREFIX, RahmenError
from xl_rahmen.functions import CATALOGUE

Id = int | str
Rows = list[list[Any]]
ById = dict[Id, dict[str, Any]]
Columns = dict[Any, list[Any]]


def call(name: str, *arguments: Any) -> Any:
    result = CATALOGUE[f"RAHMEN_{name}"].call(*arguments)
    if isinstance(result, str):
        raise RahmenError(result)
    return result


def by_id(rows: Rows) -> ById:
    header, *body = rows
    return {row[0]: dict(zip(header[1:], map(_value, row[1:]), strict=True)) for row in body}


def by_column(rows: Rows) -> Columns:
    return {title: list(map(_value, cells)) for title, *cells in zip(*rows, strict=True)}


def _value(cell: Any) -> Any:
    """An empty cell is None. A message in a table, such as a failed check, is raised."""
    if isinstance(cell, str) and cell.startswith(PREFIX):
        raise RahmenError(cell)
    return None if cell == "" else cell
