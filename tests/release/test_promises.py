"""What was written, stored or installed with release 0.1.0 (commit 5f0eabd) goes on working."""

import json
import subprocess
import sys
import zipfile
from importlib import import_module
from pathlib import Path

import openpyxl
import pytest

from tests.release.interface import SNAPSHOT, breaks, interface
from tests.workbooks import patched, run
from xl_rahmen import calculate
from xl_rahmen.hosts.libreoffice import setup

STORED = Path(__file__).parent / "stored"
ROOT = Path(__file__).parents[2]
WORKER = (
    f"import sys; sys.path.append({str(ROOT)!r});"
    " from xl_rahmen.hosts.calc.worker import main; main()"
)
"""How the released extension starts its worker."""


def test_the_public_interface_only_grows():
    recorded, current = json.loads(SNAPSHOT.read_text()), interface()
    assert list(breaks(recorded, current)) == []
    assert recorded == current, "it has grown; run python -m tests.release.interface"


@pytest.mark.parametrize(
    ("now", "is_break"),
    [
        (["a", "b=None", "c=None"], False),
        (["a=None", "b=None"], False),
        (["a", "c=None", "b=None"], True),
        (["a", "b"], True),
        (["a", "b=1"], True),
        (["a"], True),
        (["a", "b=None", "c"], True),
        (None, True),
    ],
)
def test_a_break_is_told_from_growth(now, is_break):
    assert any(breaks({"python": {"f": ["a", "b=None"]}}, {"python": {"f": now}})) == is_break


@pytest.mark.parametrize("path", sorted(STORED.glob("*.xlsx")), ids=lambda path: path.stem)
def test_a_stored_workbook_passes_with_the_same_numbers(path):
    calculated = calculate(path)
    assert calculated.errors == calculated.outdated == []


def test_every_result_keeps_its_headers():
    """functions.xlsx has a sheet for each released function, with what its example gave."""
    calculated = calculate(STORED / "functions.xlsx")
    sheets = openpyxl.load_workbook(STORED / "functions.xlsx", data_only=True).worksheets[1:]
    assert len(sheets) == 55
    for sheet in sheets:
        for cell in sheet[1]:
            if isinstance(cell.value, str):
                assert calculated[f"{sheet.title}!{cell.coordinate}"] == cell.value


def restored(name, function, change):
    """The findings in a stored workbook, with each stored cell of a function's result changed."""
    from xl_rahmen.headless.recalculation import Recalculation

    calculated, changed = Recalculation(STORED / name), 0
    for result in calculated.results:
        if function in result.rewritten.ours:
            places = [(result.sheet, result.area.cells())]
            places += [(result.mirror.sheet, result.mirror.cells)] if result.mirror else []
            for sheet, cells in places:
                for cell in filter(sheet.values.__contains__, cells):
                    old, sheet.values[cell] = sheet.values[cell], change(sheet.values[cell])
                    changed += old != sheet.values[cell]
    assert changed
    return {finding.kind for finding in calculated.outdated}


def test_a_drawing_that_is_laid_out_otherwise_is_no_finding():
    def moved(cell):
        return 0.9 * cell + 0.01 if isinstance(cell, float) else cell

    assert restored("vierendeel-de.xlsx", "RAHMEN_PLOT", moved) == set()


def test_a_drawing_with_other_values_is_stale():
    def tenfold(cell):
        return cell.replace(".", "") if isinstance(cell, str) else cell

    assert restored("vierendeel-de.xlsx", "RAHMEN_PLOT", tenfold) == {"stale"}


@pytest.mark.parametrize(("stored", "found"), [("27.562", set()), ("27.565", {"stale"})])
def test_a_written_out_term_may_round_the_other_way(stored, found):
    def other(cell):
        return cell.replace("27.563", stored) if isinstance(cell, str) else cell

    assert restored("vierendeel-de.xlsx", "RAHMEN_MOMENT_TERMS", other) == found


def test_a_changed_input_is_still_found(tmp_path, capsys):
    data = (STORED / "beam-en.xlsx").read_bytes()
    (path := tmp_path / "beam.xlsx").write_bytes(
        patched(data, "xl/worksheets/sheet1.xml", b"<v>0.55</v>", b"<v>0.551</v>")
    )
    code, printed = run(capsys, "check", path)
    assert (code, "stale" in printed) == (1, True)


def test_the_released_extension_finds_its_worker():
    request = json.dumps(["RAHMEN_J", [12, 2]])
    answer = subprocess.check_output([sys.executable, "-P", "-c", WORKER], input=request, text=True)
    assert json.loads(answer) == [[8]]


def test_the_released_extension_calculates(libreoffice, tmp_path, monkeypatch):
    with zipfile.ZipFile(STORED / "xl-rahmen.oxt") as stored:
        parts = {name: stored.read(name) for name in stored.namelist()}
    settings = json.loads(parts["settings.json"]) | {"command": [sys.executable, "-c", WORKER]}
    with zipfile.ZipFile(old := tmp_path / "old.oxt", "w") as package:
        for name, content in (parts | {"settings.json": json.dumps(settings)}).items():
            package.writestr(name, content)
    monkeypatch.setenv(setup.PROFILE_VARIABLE, str(tmp_path / "profile"))
    assert setup._unopkg("add", str(old))[0] == 0
    (shown,) = libreoffice(("open", STORED / "functions.xlsx"), ("shown", "RAHMEN_FIT"))
    assert shown[0][:3] == [1, 1, 0.5]


def test_the_released_files_for_excel_find_their_imports():
    """The add-in names udfs.rahmen, and the main.py for xlwings Lite the other two."""
    entry = import_module("xl_rahmen.functions").CATALOGUE["RAHMEN_J"]
    assert import_module("xl_rahmen.functions.catalogue").for_host(entry, (12, 2)) == 8
    assert import_module("udfs.rahmen").RAHMEN_J(12, 2) == 8
