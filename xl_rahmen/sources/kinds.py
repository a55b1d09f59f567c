"""Tells from a file's contents whether it is of a kind that one of our commands writes."""

import io
import re
import zipfile
from pathlib import Path
from typing import NamedTuple

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods")
_HEAD_BYTES = 2**20
_SHEET = re.compile(r'<(?:\w+:)?sheet\b[^>]*?\bname="([^"]*)"')
_SWEPT = re.compile(r"\A.*\n.*([,;]ok|![A-Z]+\d+: .*)\r?$", re.MULTILINE)
"""The first variant of a sweep ends with its status: ok, or the cell that holds an error."""
_SOLVED = {"End moments", "Reactions", "Displacements", "Extremes", "Equilibrium"}
_SOLVED_IF_ANY = {"Design", "Design reactions", "Remarks"}


class Sample(NamedTuple):
    """What tells the kind of an existing file."""

    text: str
    """The start of the file, without a byte order mark."""
    workbook: str
    """The XML that lists a workbook's sheets and names; empty for any other file."""

    @classmethod
    def of(cls, path: Path) -> "Sample":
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


def is_solution(file: Sample) -> bool:
    return file.sheets - _SOLVED_IF_ANY == _SOLVED or file.first_row == ["End moments"]


def is_sweep(file: Sample) -> bool:
    return file.sheets == {"Variants"} or (
        file.first_row[-1:] == ["Status"] and bool(_SWEPT.search(file.text))
    )


def is_summary(file: Sample) -> bool:
    return file.sheets == {"Files", "Findings"} or file.first_row == ["Files"]


def is_unfolded(file: Sample) -> bool:
    return {"Festwerte", "Status"} <= file.sheets and 'name="end_moments"' in file.workbook


def is_report(file: Sample) -> bool:
    return file.text.lower().startswith(("%pdf-", "<!doctype html", "<html"))


def is_json(file: Sample) -> bool:
    return bool(re.match(r'\{\s*("[^"]*"\s*:|\})', file.text))


def is_junit(file: Sample) -> bool:
    return bool(re.match(r"(<\?xml[^>]*>\s*)?<testsuites?\b", file.text))


def is_workbook(file: Sample) -> bool:
    return bool(file.workbook)


def is_output(file: Sample) -> bool:
    """Say whether a file is a table or a template that one of our commands has written."""
    kinds = is_solution, is_sweep, is_summary, is_unfolded
    return "Formulas" in file.sheets or any(is_kind(file) for is_kind in kinds)
