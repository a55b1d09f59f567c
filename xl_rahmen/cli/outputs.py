"""The one rule for what a command may overwrite.

An output never replaces an input of the command, nor a file of another kind than it writes.
The kind of a file is told from its contents. The rule is applied before a command starts.
"""

import io
import os
import re
import zipfile
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from xl_rahmen.files import FileError

_TABLE_SUFFIXES = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods", ".csv", ".tsv"}
_HEAD_BYTES = 2**20
_SHEET = re.compile(r'<(?:\w+:)?sheet\b[^>]*?\bname="([^"]*)"')
_SOLVED = {"End moments", "Reactions", "Displacements", "Extremes", "Equilibrium"}
_SOLVED_IF_ANY = {"Design", "Design reactions", "Remarks"}


class Contents(NamedTuple):
    """What tells the kind of an existing file."""

    text: str
    """The start of the file, without a byte order mark."""
    workbook: str
    """The XML that lists a workbook's sheets and names; empty for any other file."""

    @classmethod
    def of(cls, path: Path) -> "Contents":
        """Read no more of the file than is needed."""
        with path.open("rb") as file:
            text = file.read(_HEAD_BYTES).decode("utf-8-sig", errors="replace").lstrip()
        try:
            with zipfile.ZipFile(path) as package, package.open("xl/workbook.xml") as part:
                return cls(text, io.TextIOWrapper(part, "utf-8", "replace").read(_HEAD_BYTES))
        except (zipfile.BadZipFile, KeyError, RuntimeError, EOFError):
            return cls(text, "")

    @property
    def sheets(self) -> set[str]:
        return set(_SHEET.findall(self.workbook))

    @property
    def first_row(self) -> list[str]:
        """The filled cells in the first line of a CSV file."""
        return [cell for cell in re.split("[,;]", self.text.partition("\n")[0].strip()) if cell]


class Kind(NamedTuple):
    """A kind of output: what messages call it, and how a file of that kind is recognised."""

    name: str
    matches: Callable[[Contents], bool]
    may_be_table: bool = True
    """Whether its name may end like that of a workbook or CSV file."""


def _is_solution(file: Contents) -> bool:
    return file.sheets - _SOLVED_IF_ANY == _SOLVED or file.first_row == ["End moments"]


def _is_sweep(file: Contents) -> bool:
    return file.sheets == {"Variants"} or file.first_row[-1:] == ["Status"]


def _is_summary(file: Contents) -> bool:
    return file.sheets == {"Files", "Findings"} or file.first_row == ["Files"]


def _is_unfolded(file: Contents) -> bool:
    return {"Festwerte", "Status"} <= file.sheets and 'name="end_moments"' in file.workbook


def _is_report(file: Contents) -> bool:
    return file.text.lower().startswith(("%pdf-", "<!doctype html", "<html"))


def _is_json(file: Contents) -> bool:
    return bool(re.match(r'\{\s*("[^"]*"\s*:|\})', file.text))


def _is_junit(file: Contents) -> bool:
    return bool(re.match(r"(<\?xml[^>]*>\s*)?<testsuites?\b", file.text))


_OUTPUTS = {
    "calc": {"output": Kind("a workbook", lambda file: bool(file.workbook))},
    "sweep": {"output": Kind("the table of a sweep", _is_sweep)},
    "solve": {"output": Kind("a table of results", _is_solution)},
    "unfold": {"output": Kind("an unfolded workbook", _is_unfolded)},
    "report": {"output": Kind("a report", _is_report)},
    "check": {
        "json": Kind("JSON", _is_json, may_be_table=False),
        "junit": Kind("JUnit XML", _is_junit, may_be_table=False),
        "output": Kind("the summary of a check", _is_summary),
    },
}
"""For each command, the options that name an output, and the kind that is written there."""


def is_result(path: Path) -> bool:
    """Say whether a file is a table that `solve`, `sweep` or `check` has written."""
    file = Contents.of(path)
    return _is_solution(file) or _is_sweep(file) or _is_summary(file)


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
        if not kind.may_be_table and path.suffix.lower() in _TABLE_SUFFIXES:
            raise FileError(
                f"{path}: follows --{key}, and so would be overwritten with {kind.name};"
                f" name the files to check first, and then --{key} with a file of its own"
            )
        if path.is_file() and path.stat().st_size and not kind.matches(Contents.of(path)):
            raise FileError(
                f"{path}: exists and is not {kind.name}, so it is not replaced;"
                " choose another name, or delete it first"
            )
        outputs.append(path)
