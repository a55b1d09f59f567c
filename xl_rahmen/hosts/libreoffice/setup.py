"""Finds LibreOffice, and adds the extension to it or removes it."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.hosts import TRY_IT
from xl_rahmen.hosts.libreoffice import oxt, system_python

FILE = "xl-rahmen.oxt"
PROFILE_VARIABLE = "XL_RAHMEN_LIBREOFFICE_PROFILE"
"""A folder to use as LibreOffice's user profile, in place of the usual one."""


def worker_command() -> list[str]:
    """Runs the worker from this very installation, whatever folder LibreOffice is started in."""
    home = str(Path(__file__).resolve().parents[3])
    start = f"import sys; sys.path.append({home!r}); "
    start += "from xl_rahmen.hosts.libreoffice.worker import main; main()"
    return [sys.executable, "-P", "-c", start]


def find_program(name: str) -> str | None:
    folders = [
        Path(program).resolve().parent
        for program in map(shutil.which, ("soffice", "libreoffice"))
        if program
    ]
    folders += [
        Path(os.environ[key], "LibreOffice", "program")
        for key in ("ProgramFiles", "ProgramFiles(x86)")
        if key in os.environ
    ]
    folders += [
        root / "Applications/LibreOffice.app/Contents/MacOS" for root in (Path("/"), Path.home())
    ]
    folders += sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    candidates = (folder / (name + suffix) for folder in folders for suffix in (".com", ".exe", ""))
    return next((str(path) for path in candidates if path.is_file()), None)


def profile_arguments() -> list[str]:
    profile = os.environ.get(PROFILE_VARIABLE)
    if not profile:
        return []
    url = Path(profile).resolve().as_uri()
    folders = {
        "UserInstallation": "",
        "UNO_SHARED_PACKAGES": "/shared",
        "UNO_SHARED_PACKAGES_CACHE": "/shared/cache",
    }
    return [f"-env:{key}={url}{folder}" for key, folder in folders.items()]


def environment() -> dict[str, str]:
    """Return LibreOffice's environment, without what would lead its Python to ours."""
    ours = ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV")
    kept = {key: value for key, value in os.environ.items() if key not in ours}
    if os.name == "posix":  # its Python finds its library by the first python3 on the path
        kept["PATH"] = os.pathsep.join(("/usr/bin", kept.get("PATH", "")))
    return kept


def run(command: list[str], timeout: float = 120) -> tuple[int, str]:
    """Run a LibreOffice program. Its output goes to a file, as a crashed one can hang a pipe."""
    with tempfile.TemporaryFile() as log:
        try:
            code = subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=environment(),
                timeout=timeout,
            ).returncode
        except subprocess.TimeoutExpired:
            return 1, f"no answer within {timeout:g} s"
        log.seek(0)
        return code, log.read().decode(errors="replace").strip()


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _unopkg(*arguments: str) -> tuple[int, str]:
    program = find_program("unopkg")
    if program is None:
        raise FileError(
            "LibreOffice was not found; install it from libreoffice.org, or put soffice on the PATH"
        )
    shared = ["--shared"] if _is_root() else []  # it refuses root otherwise
    return run([program, arguments[0], *shared, *arguments[1:], *profile_arguments()])


def is_installed() -> bool:
    return f"Identifier: {oxt.IDENTIFIER}" in _unopkg("list")[1]


def uses_system_python() -> bool:
    """Say whether LibreOffice runs on the system's Python, as Linux distributions build it."""
    return find_program("python.bin") is None and system_python.find() is not None


def write(folder: Path, command: list[str] | None = None) -> Path:
    extension = oxt.build(command or worker_command(), uses_system_python())
    write_atomically(folder / FILE, extension)
    return folder / FILE


def install(command: list[str] | None = None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        code, output = _unopkg("add", "--force", str(write(Path(folder), command)))
    if code:
        raise FileError(
            f"LibreOffice refused the extension: {output}\nClose LibreOffice and try again. "
            "On Linux it needs its Python support: python3-uno and "
            "libreoffice-script-provider-python, or libreoffice-pyuno."
        )
    done = "Installed."
    if _is_root():
        profile = os.environ.get(PROFILE_VARIABLE)
        reach = f"the profile {profile}" if profile else "this machine"
        done = (
            f"Installed as root, and so for all users of {reach}."
            f" Each of them must be allowed to run {sys.executable}."
        )
    python = system_python.find()
    if python and (path_file := system_python.lead_to_uno(python)):
        done += f" Wrote {path_file}, which LibreOffice needs while this environment is active."
    return f"{done} Start LibreOffice Calc, or restart it. {TRY_IT}"


def uninstall() -> str:
    if not is_installed():
        return "The extension is not installed."
    code, output = _unopkg("remove", oxt.IDENTIFIER)
    if code:
        raise FileError(
            f"LibreOffice refused to remove the extension: {output}\n"
            "Close LibreOffice and try again."
        )
    system_python.remove_path_file()
    return "Removed the extension."
