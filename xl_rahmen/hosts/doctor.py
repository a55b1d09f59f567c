"""Says which hosts are present and set up, tries a calculation in each, and names the remedies."""

import io
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from xl_rahmen import __version__

_FORMULA = (
    '=RAHMEN_VALUE({"Length","I";4,1;4,1},,{"Type","Member","Value";"line","all",10},"M",1,4)'
)
_RIGHT = -20.0
"""-q·l²/8 over the middle support of two equal spans."""
_REINSTALL = "install xl-rahmen again, with its dependencies"


class Diagnosis(NamedTuple):
    subject: str
    state: str
    """ok, absent, not set up or FAULT."""
    detail: str
    remedy: str = ""


def _trial(subject: str, calculate: Callable[[], object], detail: str, remedy: str) -> Diagnosis:
    try:
        value = calculate()
        if abs(float(str(value)) - _RIGHT) < 1e-9:
            return Diagnosis(subject, "ok", detail)
    except Exception as error:
        value = str(error).removeprefix("could not convert string to float: ")
    return Diagnosis(subject, "FAULT", f"the trial calculation gave {value}", remedy)


def _trial_workbook() -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    book.active["A1"] = _FORMULA
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _headless() -> object:
    from xl_rahmen.hosts.headless.calculation import Calculation

    return Calculation(_trial_workbook())["A1"]


def _in_calc(program: str) -> object:
    from xl_rahmen.hosts.calc import setup

    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder, "trial.xlsx")).write_bytes(_trial_workbook())
        _, output = setup.run(
            [
                program,
                *setup.profile_arguments(),
                "--headless",
                "--convert-to",
                "csv",
                "--outdir",
                folder,
                str(source),
            ],
            60,
        )
        result = source.with_suffix(".csv")
        return (
            result.read_text(errors="replace").strip().strip('"')
            if result.exists()
            else f"no file ({output})"
        )


def _libreoffice() -> Diagnosis:
    from xl_rahmen.hosts.calc import setup

    program, remedy = setup.find_program("soffice"), "xl-rahmen install libreoffice"
    if program is None or setup.find_program("unopkg") is None:
        return Diagnosis("LibreOffice", "absent", "not found")
    if not setup.is_installed():
        return Diagnosis("LibreOffice", "not set up", program, remedy)
    return _trial(
        "LibreOffice", lambda: _in_calc(program), program, f"close LibreOffice, then: {remedy}"
    )


def _has_excel() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application").Close()
        except OSError:
            return False
        return True
    return Path("/Applications/Microsoft Excel.app").exists()


def in_excel(add_in: Path) -> object:
    import xlwings

    with xlwings.App(visible=False) as app:  # started by a program, Excel skips its startup folder
        app.books.open(str(add_in))
        cell = app.books.add().sheets[0]["A1"]
        cell.formula = _FORMULA
        return cell.value


def _excel() -> Diagnosis:
    from xl_rahmen.hosts.excel import setup

    if not _has_excel():
        return Diagnosis(
            "Excel", "absent", "not found; for Excel on the web: xl-rahmen install lite"
        )
    if sys.platform != "win32":
        return Diagnosis(
            "Excel",
            "not set up",
            "xlwings Lite lives in Excel and cannot be seen from here",
            "xl-rahmen install lite",
        )
    add_in, remedy = setup.startup_folder() / setup.FILE, "xl-rahmen install excel"
    if not add_in.exists():
        return Diagnosis("Excel", "not set up", "no add-in", remedy)
    if not setup.is_current(add_in):
        return Diagnosis(
            "Excel",
            "FAULT",
            "the add-in is from another version or Python",
            f"close Excel, then: {remedy}",
        )
    return _trial(
        "Excel",
        lambda: in_excel(add_in),
        str(add_in),
        f"allow macros from trusted locations in the Trust Center; close Excel, then: {remedy}",
    )


def diagnoses() -> Iterator[Diagnosis]:
    yield Diagnosis(
        "xl-rahmen", "ok", f"{__version__} on Python {platform.python_version()}, {sys.executable}"
    )
    yield _trial("Headless", _headless, "calculates workbooks", _REINSTALL)
    for subject, examine in (("LibreOffice", _libreoffice), ("Excel", _excel)):
        try:
            yield examine()
        except Exception as error:
            yield Diagnosis(subject, "FAULT", str(error), _REINSTALL)
