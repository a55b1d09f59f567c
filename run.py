"""Runs xl-rahmen from this folder with nothing but Python: `python run.py calc FILE.xlsx`.

The first run installs it into .venv. `python run.py test` runs the tests.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STEEL_TABLES = "steelsnakes==0.0.1a11"
"""The tests read the tables of this package, and need none of its many dependencies."""


def set_up(extra: str) -> None:
    stamp, wanted = (
        HOME / f"installed{extra}.txt",
        f"{ROOT}\n{STEEL_TABLES}\n".encode() + (ROOT / "pyproject.toml").read_bytes(),
    )
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Setting up .venv; this takes a minute, once.", file=sys.stderr)
    venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    install = [str(PYTHON), "-m", "pip", "install", "-q", "--disable-pip-version-check"]
    for packages in (["-e", f".{extra}"], *([["--no-deps", STEEL_TABLES]] if extra else [])):
        if subprocess.call([*install, *packages], cwd=ROOT, stdout=sys.stderr):
            sys.exit("The installation failed; pip says why above.")
    stamp.write_bytes(wanted)


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        set_up("[test]")
        return subprocess.call(
            [
                str(PYTHON),
                "-m",
                "pytest",
                "-q",
                "-n",
                "auto",
                "--maxprocesses",
                "4",
                *arguments[1:],
            ],
            cwd=ROOT,
        )
    set_up("")
    return subprocess.call([str(PYTHON), "-m", "xl_rahmen", *arguments])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("xl-rahmen needs Python 3.11 or later.")
    sys.exit(main(sys.argv[1:]))
