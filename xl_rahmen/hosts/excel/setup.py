"""Builds the Excel add-in (.xlam) and puts it where Excel on Windows loads it for every workbook.

The add-in is xlwings' own template with our VBA written into the file, so Excel need not run
and need not trust access to VBA projects.
"""

import os
import re
import shutil
import sys
import tempfile
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from xl_rahmen import __version__
from xl_rahmen.hosts.excel import vba
from xl_rahmen.hosts.files import FileError, write_atomically

FILE = "xl-rahmen.xlam"
_GET_CONFIG = re.compile(
    r"^(Public )?Function GetConfig\(.*?^End Function", re.DOTALL | re.MULTILINE
)


def startup_folder() -> Path:
    """Excel opens every file in it at its start, and by default trusts their macros."""
    if sys.platform != "win32":
        raise FileError(
            "this add-in is for Excel on Windows; on macOS and the web, use xl-rahmen install lite"
        )
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART")


def stamp() -> str:
    """What the add-in depends on. It must be built again when any of this changes."""
    return f"xl-rahmen {__version__}, xlwings {version('xlwings')}, {sys.executable}"


def build() -> bytes:
    try:
        from pyopenvba import ExcelFile
    except ImportError:
        raise FileError(
            "building the Excel add-in needs pyOpenVBA: pip install pyOpenVBA"
        ) from None
    found = find_spec("xlwings")
    if found is None or found.origin is None:
        raise FileError("the Excel add-in needs xlwings: pip install xlwings")
    settings = {
        "INTERPRETER_WIN": sys.executable,
        "PYTHONPATH": str(Path(__file__).resolve().parents[3]),
        "ADD_WORKBOOK_TO_PYTHONPATH": "false",
        "XL-RAHMEN": stamp(),
    }
    with tempfile.TemporaryDirectory() as folder:
        path = shutil.copyfile(
            Path(found.origin).with_name("quickstart_addin.xlam"), Path(folder, FILE)
        )
        with ExcelFile(path) as book:
            own, count = _GET_CONFIG.subn(
                lambda _: vba.fixed_settings(settings), book.get_module("xlwings")
            )
            if count != 1:
                raise FileError(
                    f"the add-in template of xlwings {version('xlwings')} is not known;"
                    " install xlwings 0.37"
                )
            book.set_module("xlwings", own)
            book.set_module("Module1", vba.functions_module())
            book.set_module("ThisWorkbook", vba.ON_OPEN.replace("\n", "\r\n"))
            book.save()
        return path.read_bytes()


def is_current(path: Path) -> bool:
    from pyopenvba import ExcelFile

    with ExcelFile(path) as book:
        return vba.literal(stamp()) in book.get_module("xlwings")


def write(folder: Path) -> Path:
    write_atomically(folder / FILE, build())
    return folder / FILE


def install() -> str:
    (folder := startup_folder()).mkdir(parents=True, exist_ok=True)
    return (
        f"Installed {write(folder)}. Start Excel, or restart it, "
        "and type =RAHMEN_J(0.3, 0.8) into a cell."
    )


def uninstall() -> str:
    path = startup_folder() / FILE
    if not path.exists():
        return "The add-in is not installed."
    try:
        path.unlink()
    except OSError as error:
        raise FileError(
            f"{path}: cannot be removed: {error.strerror}; close Excel and try again"
        ) from None
    return f"Removed {path}."
