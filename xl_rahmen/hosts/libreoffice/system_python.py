"""Keeps a LibreOffice that uses the system's Python working while our environment is active.

Such a LibreOffice takes its library from the first python3 on the PATH. In a virtual environment
or under pyenv it then lacks the module uno. A path file in our environment leads it back there.
"""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from xl_rahmen.files import FileError, write_atomically

PYTHON = "/usr/bin/python3"
_OPTION = "libreoffice"
PROBE = f"exec -a python3 {PYTHON} -I -X {_OPTION} -c 'import uno' 2>/dev/null"
"""A bash command that starts this Python as LibreOffice does, and fails where that would."""
_FILE = "xl-rahmen-libreoffice.pth"
_ASK = "import sys, uno; print('%d.%d' % sys.version_info[:2]); print(uno.__file__)"


class SystemPython(NamedTuple):
    """The version of the system's Python, such as 3.11, and the folder of its module uno."""

    version: str
    uno_folder: Path


def find() -> SystemPython | None:
    """Return the system's Python if it has uno, and None where LibreOffice brings its own."""
    if sys.platform != "linux" or not Path(PYTHON).exists():
        return None
    answer = subprocess.run([PYTHON, "-I", "-c", _ASK], capture_output=True, text=True)
    if answer.returncode:
        return None
    version, module = answer.stdout.splitlines()[-2:]
    return SystemPython(version, Path(module).parent)


def starts() -> bool:
    """Say whether a LibreOffice that is started from this shell can run its Python."""
    folders = os.get_exec_path()
    if "PYENV_DIR" in os.environ:  # pyenv has put its folders before those of the shell
        added = os.path.join(os.environ.get("PYENV_ROOT", ""), "versions", "")
        folders = [folder for folder in folders if not folder.startswith(added)]
    shell = os.environ | {"PATH": os.pathsep.join(folders)}
    return subprocess.run(["/bin/bash", "-c", PROBE], env=shell).returncode == 0


def lead_to_uno(python: SystemPython) -> Path | None:
    """Write the path file and return it; None if this environment needs or allows none."""
    if Path(sys.prefix) == Path(PYTHON).parents[1]:
        return None
    path = Path(sys.prefix, "lib", f"python{python.version}", "site-packages", _FILE)
    # A Python that is embedded in a program has no command line. No other is affected.
    is_embedded = f"not getattr(sys, 'orig_argv', 0) or {_OPTION!r} in sys._xoptions"
    line = f"import sys; ({is_embedded}) and sys.path.append({str(python.uno_folder)!a})\n"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, line.encode())
    except (OSError, FileError):
        return None
    return path


def remove_path_file() -> None:
    """Undo `lead_to_uno`."""
    for path in Path(sys.prefix).glob(f"lib/python*/site-packages/{_FILE}"):
        path.unlink()
