"""The one rule for what a command may overwrite.

An output never replaces an input of the command, nor a file of another kind than it writes.
The kind of a file is told from its contents. The rule is applied before a command starts.
"""

import os
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from xl_rahmen.files import FileError
from xl_rahmen.sources import kinds


class Kind(NamedTuple):
    """A kind of output: what messages call it, and how a file of that kind is recognised."""

    name: str
    matches: Callable[[kinds.Sample], bool]
    may_be_table: bool = True
    """Whether its name may end like that of a workbook or CSV file."""


_OUTPUTS = {
    "calc": {"output": Kind("a workbook", kinds.is_workbook)},
    "sweep": {"output": Kind("the table of a sweep", kinds.is_sweep)},
    "solve": {"output": Kind("a table of results", kinds.is_solution)},
    "unfold": {"output": Kind("an unfolded workbook", kinds.is_unfolded)},
    "report": {"output": Kind("a report", kinds.is_report)},
    "check": {
        "json": Kind("JSON", kinds.is_json, may_be_table=False),
        "junit": Kind("JUnit XML", kinds.is_junit, may_be_table=False),
        "output": Kind("the summary of a check", kinds.is_summary),
    },
}
"""For each command, the options that name an output, and the kind that is written there."""


def is_same_file(first: Path, second: Path) -> bool:
    """Say whether two paths lead to one file, through links or other spellings too."""
    try:
        return first.samefile(second)
    except OSError:  # one of them is still to be written
        return os.path.normcase(os.path.realpath(first)) == os.path.normcase(
            os.path.realpath(second)
        )


def refuse_harm(options: Namespace) -> None:
    """Raise a `FileError` if the command would destroy a file."""
    inputs = [getattr(options, key) for key in ("workbook", "variants") if key in options]
    inputs += getattr(options, "paths", [])
    if options.command == "calc":  # it keeps all that its input holds
        inputs = []
    outputs: list[Path] = []
    for key, kind in _OUTPUTS.get(options.command, {}).items():
        if getattr(options, key) in (None, "-"):
            continue
        path = Path(getattr(options, key))
        if any(is_same_file(path, other) for other in inputs):
            raise FileError(f"{path}: is an input of this command; choose another name")
        if any(is_same_file(path, other) for other in outputs):
            raise FileError(f"{path}: is named for two outputs; choose another name for one")
        if not kind.may_be_table and path.suffix.lower() in (*kinds.WORKBOOK_SUFFIXES, ".csv"):
            raise FileError(
                f"{path}: follows --{key}, and so would be overwritten with {kind.name};"
                f" name the files to check first, and then --{key} with a file of its own"
            )
        if path.is_file() and path.stat().st_size and not kind.matches(kinds.Sample.of(path)):
            raise FileError(
                f"{path}: exists and is not {kind.name}, so it is not replaced;"
                " choose another name, or delete it first"
            )
        outputs.append(path)
