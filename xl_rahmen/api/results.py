"""Calls the worksheet functions, and turns their rows into dicts that pandas takes."""

import warnings
from typing import Any

from xl_rahmen.errors import PREFIX, RahmenError, RahmenWarning
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.review import on_call

Id = int | str
Rows = list[list[Any]]
ById = dict[Id, dict[str, Any]]
Columns = dict[Any, list[Any]]


def call(name: str, *arguments: Any) -> Any:
    result = CATALOGUE[f"RAHMEN_{name}"].call(*arguments)
    if isinstance(result, str):
        raise RahmenError(result)
    return result


def warned(name: str, *arguments: Any) -> Any:
    """Call a function for a method of `Frame`, and warn its caller of the remarks on the tables."""
    result = call(name, *arguments)
    keys = (argument.name for argument in CATALOGUE[f"RAHMEN_{name}"].arguments)
    for remark in on_call(dict(zip(keys, arguments, strict=False))):
        warnings.warn(str(remark), RahmenWarning, stacklevel=3)
    return result


def by_id(rows: Rows) -> ById:
    header, *body = rows
    return {row[0]: dict(zip(header[1:], map(_value, row[1:]), strict=True)) for row in body}


def by_column(rows: Rows) -> Columns:
    return {title: list(map(_value, cells)) for title, *cells in zip(*rows, strict=True)}


def _value(cell: Any) -> Any:
    """Return a cell's value, None if it is empty. A message, such as a failed check, is raised."""
    if isinstance(cell, str) and cell.startswith(PREFIX):
        raise RahmenError(cell)
    return None if cell == "" else cell
