"""The status line, the report and every command give the same verdict."""

import math
import re
from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import as_files, filled, run
from xl_rahmen import calculate
from xl_rahmen.headless.recalculation import Recalculation

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
EULER = math.pi**2 * 2e4 / (4 * 5**2)
"""Of the cantilever below."""
COLUMN = {
    "members": [["From", "To", "I", "E"], [1, 2, 1e-4, 2e8]],
    "nodes": [["Node", "x", "y", "Support"], [1, 0, 0, "fixed"], [2, 0, 5]],
    "loads": [["Case", "Type", "Node", "Value"], ["G", "point", 2, 100], ["Q", "point", 2, 120]],
}
CASES = [["Case", "Action"], ["G", "permanent"], ["Q", "imposed A"]]


def factors_in(text):
    return [float(factor) for factor in re.findall(r"critical factor is ([\d.]+), below", text)]


def everywhere(capsys, tmp_path, workbook, template="frame"):
    """What each command says of a workbook, and what the statuses of the new sheets are."""
    said = {
        "calc": run(capsys, "calc", workbook, "-q"),
        "solve": run(capsys, "solve", workbook),
        "report": run(capsys, "report", workbook, "-o", tmp_path / "report.html"),
        "unfold": run(capsys, "unfold", workbook, "-o", tmp_path / "unfolded.xlsx"),
        "check": run(capsys, "check", workbook),
        "new": run(capsys, "new", template, tmp_path / "again.xlsx", "--from", workbook),
    }
    assert {code for code, _ in said.values()} == {0}, said
    return {command: text for command, (_, text) in said.items()} | {
        "page": (tmp_path / "report.html").read_text("utf-8"),
        "sheet": Recalculation(workbook)["Input!A4"],
        "unfolded": Recalculation(tmp_path / "unfolded.xlsx")["status"],
    }


@pytest.mark.thorough
def test_a_low_factor_in_the_design_combination_alone(capsys, tmp_path):
    """The sheet shows the case G, whose own factor is near 20."""
    folder = as_files(tmp_path / "job", **COLUMN, cases=CASES)
    due = [pytest.approx(EULER / (1.35 * 100 + 1.5 * 120), abs=0.005)]
    assert factors_in(run(capsys, "solve", folder)[1]) == due
    assert (
        factors_in(run(capsys, "new", "frame", job := tmp_path / "job.xlsx", "--from", folder)[1])
        == due
    )
    said = everywhere(capsys, tmp_path, job)
    assert {place: factors_in(text) for place, text in said.items()} == dict.fromkeys(said, due)
    assert said["sheet"][0] == said["unfolded"][0] == "⚠"
    assert Recalculation(tmp_path / "unfolded.xlsx").errors == []
    assert run(capsys, "check", job, "--strict")[0] == 1
    assert Recalculation(job, {"theory": "II"})["Input!A4"].startswith("✓")


@pytest.mark.thorough
def test_a_low_factor_in_a_case_that_the_sheet_does_not_show(capsys, tmp_path):
    heavy = COLUMN | {"loads": [*COLUMN["loads"][:2], ["Q", "point", 2, 400]]}
    folder = as_files(tmp_path / "job", **heavy)
    run(capsys, "new", "vierendeel", job := tmp_path / "job.xlsx", "--from", folder)
    said = everywhere(capsys, tmp_path, job, "vierendeel")
    due = [pytest.approx(EULER / 400, abs=0.005)]
    assert {place: factors_in(text) for place, text in said.items()} == dict.fromkeys(said, due)


def test_a_beam_in_compression_turns_its_sheet_amber():
    pushed = {"Case": "G", "Type": "point", "Node": 2, "Value": 2000, "Direction": "left"}
    after = filled(
        WORKBOOKS / "templates/beam-en.xlsx",
        {"load_case": "G"},
        members=[{"Length": 5, "I": 1e-4, "E": 2e8}] * 2,
        nodes=[],
        loads=[pushed],
        cases=[],
    )
    assert factors_in(after["Input!A4"]) == [pytest.approx(4 * EULER / 2000, abs=0.005)]


@pytest.mark.thorough
def test_a_worked_example_turns_amber_too():
    book = openpyxl.load_workbook(WORKBOOKS / "examples/guldan-19.xlsx")
    ((title, cells),) = book.defined_names["nodes"].destinations
    book[title][cells][2][3].value = "Gelenk"
    with pytest.warns(match="read as a pinned support"):
        assert calculate(book)["System!A4"].startswith("⚠ nodes row")


@pytest.mark.thorough
def test_a_remark_that_only_the_sheet_makes_fails_a_strict_check(capsys, tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "templates/frame-en.xlsx")
    ((title, cells),) = book.defined_names["members"].destinations
    header, first, *_ = book[title][cells]
    first[[cell.value for cell in header].index("Section")].value = "IPE 300"
    (path := tmp_path / "job.xlsx").write_bytes(Recalculation(book).to_bytes())
    code, said = run(capsys, "check", path, "--strict")
    assert (code, "is only a label" in said) == (1, True)
