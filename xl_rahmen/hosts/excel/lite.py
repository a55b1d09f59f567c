"""The files for xlwings Lite, which runs Python inside Excel on macOS, Windows and the web."""

import shutil
from pathlib import Path

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import Function
from xl_rahmen.hosts.files import FileError, write_atomically

FOLDER = "xl-rahmen-lite"
_FIRST_LINE = '"""The RAHMEN_* functions for xlwings Lite, from `xl-rahmen install lite`."""'
_NOT_CALCULATING = shutil.ignore_patterns(
    "__pycache__", "hosts", "books", "report", "cli", "workbooks", "__main__.py"
)


def _definition(entry: Function) -> str:
    declared = ", ".join(one.name + "=None" * one.optional for one in entry.arguments)
    passed = "".join(f"{one.name}, " for one in entry.arguments)
    lines = [
        "@func",
        *(
            f"@arg({one.name!r}, ndim=2, err_to_str=True, doc={one.help.text!r})"
            for one in entry.arguments
        ),
        f"def {entry.name}({declared}):",
        f"    {entry.help!r}",
        f"    return for_host(CATALOGUE[{entry.name!r}], ({passed}))",
    ]
    return "\n".join(lines)


def main_module() -> str:
    imports = (
        "from xlwings import arg, func\n\nfrom xl_rahmen.functions import CATALOGUE\nfrom "
        "xl_rahmen.functions.catalogue import for_host"
    )
    return (
        "\n\n\n".join([f"{_FIRST_LINE}\n\n{imports}", *map(_definition, CATALOGUE.values())]) + "\n"
    )


def _is_ours(folder: Path) -> bool:
    main = folder / "main.py"
    return main.is_file() and main.read_text("utf-8", "replace").startswith(_FIRST_LINE)


def write(folder: Path) -> Path:
    if not _is_ours(folder) and any(
        (folder / name).exists() for name in ("main.py", "requirements.txt", "personal/xl_rahmen")
    ):
        raise FileError(
            f"{folder}: holds a main.py, requirements.txt or package of yours;"
            " choose another folder"
        )
    write_atomically(folder / "main.py", main_module().encode())
    write_atomically(folder / "requirements.txt", b"numpy\nscipy\n")
    shutil.rmtree(package := folder / "personal" / "xl_rahmen", ignore_errors=True)
    shutil.copytree(Path(__file__).resolve().parents[2], package, ignore=_NOT_CALCULATING)
    return folder


def install() -> str:
    (folder := Path(FOLDER)).mkdir(exist_ok=True)
    write(folder)
    return (
        f"Wrote {folder.resolve()}. In Excel, add xlwings Lite from Home > Add-ins, and in "
        "its pane:\n"
        "  1. Menu > Files: drop the folder personal onto Import/Export.\n"
        "  2. Add the lines of requirements.txt to its requirements.txt.\n"
        "  3. Paste main.py over its main.py, then Menu > Restart."
    )


def uninstall() -> str:
    return (
        "Delete personal/xl_rahmen under Menu > Files in the pane of xlwings Lite, and the "
        f"folder {FOLDER} here."
    )
