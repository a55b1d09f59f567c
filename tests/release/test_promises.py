"""What was written, stored or installed with a release goes on working."""

import json
import re
import shutil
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
SAMPLED = {f"0.2.0/{stem}" for stem in ("beam-de", "frame-de", "portal-en", "functions")}
WORKER = (
    f"import sys; sys.path.append({str(ROOT)!r});"
    " from xl_rahmen.hosts.calc.worker import main; main()"
)
"""How the released extension starts its worker."""


def test_the_public_interface_only_grows():
    recorded, current = json.loads(SNAPSHOT.read_text()), interface()
    assert list(breaks(recorded, current)) == []
    assert list(breaks(json.loads((STORED / "0.2.0/interface.json").read_text()), current)) == []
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


@pytest.mark.parametrize(
    "path", sorted(STORED.rglob("*.xlsx")), ids=lambda path: f"{path.parent.name}-{path.stem}"
)
def test_a_stored_workbook_passes_with_the_same_numbers(path):
    """But the extremes of design values were sampled, and so may now be a little larger."""
    calculated = calculate(path)
    assert calculated.errors == []
    if f"{path.parent.name}/{path.stem}" not in SAMPLED:
        assert calculated.outdated == []
    for finding in calculated.outdated:
        stored, exact = map(float, re.findall(r"-?\d+\.\d+", finding.message)[:2])
        is_place = (finding.sheet, finding.cell) == ("RAHMEN_DESIGN_MEMBERS", "C3")
        assert is_place or 1 < exact / stored < 1.001


@pytest.mark.parametrize(("release", "count"), [("", 55), ("0.2.0", 71)])
def test_every_result_keeps_its_headers(release, count):
    """functions.xlsx has a sheet for each released function, with what its example gave."""
    calculated = calculate(path := STORED / release / "functions.xlsx")
    sheets = openpyxl.load_workbook(path, data_only=True).worksheets[1:]
    assert len(sheets) == count
    for sheet in sheets:
        for cell in sheet[1]:
            if isinstance(cell.value, str):
                assert calculated[f"{sheet.title}!{cell.coordinate}"] == cell.value


def test_solve_and_check_write_what_they_wrote(capsys, tmp_path, monkeypatch):
    """The new results may replace the released ones, since those are of the command's kind."""
    monkeypatch.chdir(shutil.copytree(STORED / "0.2.0", tmp_path / "copy"))
    cases = "--case", "1.35*G + 1.5*W", "--case", "II: G + Q"
    situations = "--situation", "ULS", "--situation", "II: frequent"
    assert run(capsys, "solve", "job", "-o", "solved.xlsx", *cases, *situations)[0] == 0
    assert run(capsys, "check", "guldan-19.xlsx", "--json", "checked.json")[0] == 0
    old, new = (
        openpyxl.load_workbook(folder / "solved.xlsx") for folder in (STORED / "0.2.0", Path())
    )
    assert new.sheetnames == [*old.sheetnames, "Checks", "Remarks"]
    for sheet in old:
        share = 0.01 if sheet.title == "Design" else 1e-6  # its extremes were sampled
        for row, stored in zip(new[sheet.title].values, sheet.values, strict=True):
            near = [pytest.approx(cell, share) if type(cell) is float else cell for cell in stored]
            if sheet.title == "Design" and stored[2] == "max M":
                near[4] = pytest.approx(stored[4], abs=7.02 / 40)
            if near[-1] == "Q × 0.5: all":  # the factor is that of the combination
                near[-1] = "Q: all"
            assert list(row) == near
    old, new = (
        json.loads((folder / "checked.json").read_text()) for folder in (STORED / "0.2.0", Path())
    )
    assert (new["summary"], new["files"][0].keys()) == (old["summary"], old["files"][0].keys())


def test_an_unfolded_workbook_follows_its_input():
    book = openpyxl.load_workbook(STORED / "0.2.0/unfolded.xlsx")
    before = calculate(book)["end_moments"][1][3]
    factor = next(cell for row in book["Input"] for cell in row if cell.value == "Factor").offset(1)
    factor.value *= 3
    assert calculate(book)["end_moments"][1][3] == pytest.approx(3 * before)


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


@pytest.mark.parametrize("release", ["", "0.2.0"])
@pytest.mark.thorough
def test_the_released_extension_calculates(libreoffice, tmp_path, monkeypatch, release):
    with zipfile.ZipFile(STORED / release / "xl-rahmen.oxt") as stored:
        parts = {name: stored.read(name) for name in stored.namelist()}
    worker = WORKER.replace("calc", "libreoffice") if release else WORKER
    settings = json.loads(parts["settings.json"]) | {"command": [sys.executable, "-c", worker]}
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
