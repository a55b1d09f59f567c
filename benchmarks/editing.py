"""The time of one edit in LibreOffice, in a frame template with room for 200 members."""

import csv
import json
import os
import statistics
import subprocess
import tempfile
import uuid
from pathlib import Path

from tests.workbooks import storey_tables
from xl_rahmen.cli import main as command
from xl_rahmen.hosts.libreoffice import setup

_DRIVER = Path(__file__).parents[1] / "tests" / "hosts" / "libreoffice_driver.py"
_CASES = [["Case", "Action"], ["G", "permanent"], ["W", "wind"]]


def _template(folder: Path, storeys: int, cases: bool) -> Path:
    (job := folder / f"{storeys}-{cases}").mkdir()
    tables = dict(zip(("members", "nodes", "loads"), storey_tables(storeys, 5), strict=True))
    for name, rows in (tables | ({"cases": _CASES} if cases else {})).items():
        with (job / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    target = job.with_suffix(".xlsx")
    command(["new", "frame", str(target), "--from", str(job), "--room", "200", "--units", "kN,m"])
    return target


def main() -> None:
    if not (soffice := setup.find_program("soffice")):
        print("editing: needs LibreOffice")
        return
    with tempfile.TemporaryDirectory() as name:
        folder, pipe = Path(name), uuid.uuid4().hex
        os.environ[setup.PROFILE_VARIABLE] = str(folder / "profile")
        setup.install()
        jobs = [(6, False), (12, False), (12, True)]
        steps = [
            step
            for job in jobs
            for step in (
                ("open", str(_template(folder, *job))),
                ("edit", "members", 3, [0.41, 0.42, 0.43, 0.44, 0.45]),
            )
        ]
        (script := folder / "job.json").write_text(json.dumps(steps))
        started = [
            soffice,
            *setup.profile_arguments(),
            "--headless",
            f"--accept=pipe,name={pipe};urp;",
        ]
        with subprocess.Popen(started, env=setup.environment()):
            python = setup.find_program("python") or "/usr/bin/python3"
            if failure := setup.run([python, str(_DRIVER), pipe, str(script)], 300)[1]:
                raise SystemExit(failure)
        for (storeys, cases), seconds in zip(jobs, json.loads(script.read_text()), strict=True):
            job = f"{11 * storeys} members{', with design values' * cases}"
            print(f"an edit with {job}: {statistics.median(seconds):.2f} s")
