"""`xl-rahmen check` and `xl-rahmen solve`."""

import csv
import io
import json
import os
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.workbooks import S, array, patched, run, two_spans, values
from xl_rahmen import calculate
from xl_rahmen.functions import results

SHEET = "xl/worksheets/sheet1.xml"


def calculated(**cells):
    book, sheet = two_spans()
    array(sheet, "G1:O3", f"=RAHMEN_END_MOMENTS({S})")
    array(sheet, "G6:K10", f"=RAHMEN_EQUILIBRIUM({S})")
    for cell, value in cells.items():
        sheet[cell] = value
    return calculate(book).to_bytes()


def typed_over():
    book = openpyxl.load_workbook(io.BytesIO(calculated()))
    book.active["K2"] = 18
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.fixture
def office(tmp_path):
    (folder := tmp_path / "office" / "2026").mkdir(parents=True)
    column = {f"E{row}": f'=RAHMEN_VALUE({S},"RV",{row - 2})' for row in (2, 4)}
    files = {
        "good": calculated(
            E2="=RAHMEN_ASSERT(moment,-20)", E3="=RAHMEN_LIMIT(J2:K3,20.1)", E4="=TODAY()+RAND()"
        ),
        "stale": patched(calculated(), SHEET, b"<v>10</v>", b"<v>11</v>"),
        "typed": typed_over(),
        "gap": calculated(**column, E3=47),
        "criteria": calculated(E2="=RAHMEN_ASSERT(moment,-21,0.5)", E3="=RAHMEN_LIMIT(moment,19)"),
        "error": calculated(E2="=1/0"),
        "corrupt": b"PK\x03\x04 no more",
        "~$good": b"lock",
    }
    for name, data in files.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    openpyxl.Workbook().save(folder / "=empty.xlsx")
    return folder


def test_check_reports_by_file_sheet_and_cell(office, tmp_path, capsys):
    before = {file: file.read_bytes() for file in office.iterdir()}
    outputs = {
        flag: tmp_path / name
        for flag, name in (("--json", "r.json"), ("--junit", "r.xml"), ("-o", "r.xlsx"))
    }
    code, printed = run(
        capsys, "check", office.parent, *(part for pair in outputs.items() for part in pair)
    )
    assert code == 2
    assert printed.endswith("1 passed, 5 failed, 1 unusable, 1 nothing to check\n")
    assert "stale.xlsx: Träger 1!E1: stale: the file stores -20, but the inputs give -22" in printed
    found = {
        os.path.basename(one["file"])[:-5]: [(f["cell"], f["kind"]) for f in one["findings"]]
        for one in json.loads(outputs["--json"].read_text())["files"]
    }
    assert found == {
        "=empty": [],
        "corrupt": [],
        "good": [],
        "criteria": [("E2", "criterion"), ("E3", "criterion")],
        "error": [("E2", "error")],
        "gap": [("E3", "overtyped")],
        "typed": [("K2", "overtyped")],
        "stale": [("E1", "stale"), ("K2", "stale")],
    }
    suite = ElementTree.parse(outputs["--junit"]).getroot()
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == [
        "8",
        "5",
        "1",
        "1",
    ]
    assert values(outputs["-o"]).max_row == 9
    assert {file: file.read_bytes() for file in office.iterdir()} == before


@pytest.mark.parametrize(
    ("names", "code"),
    [(["good"], 0), (["good", "=empty"], 0), (["good", "stale"], 1), (["=empty"], 2)],
)
def test_exit_codes(office, capsys, names, code):
    assert run(capsys, "check", "-j", 1, *(office / f"{name}.xlsx" for name in names))[0] == code


def test_the_summary_never_replaces_a_checked_workbook(office, capsys):
    before = (office / "good.xlsx").read_bytes()
    assert "is not replaced" in run(capsys, "check", office, "-o", office / "good.xlsx")[1]
    assert (office / "good.xlsx").read_bytes() == before


def test_an_endless_file_does_not_stop_the_others(office, capsys):
    book, sheet = two_spans()
    for row in range(1, 20_000):
        sheet.cell(row, 9, f'=INDEX(RAHMEN_STOREY_MOMENTS({300 + row % 500},40,"wind"),2,4)')
    book.save(office / "endless.xlsx")
    code, printed = run(
        capsys, "check", "-j", 1, "--timeout", 4, office / "endless.xlsx", office / "good.xlsx"
    )
    assert code == 2
    assert "took longer than the limit of 4 s" in printed
    assert printed.endswith("1 passed, 1 unusable\n")


def test_the_equilibrium_check_can_fail(monkeypatch):
    true_residuals = results.checks.residuals

    def spoilt(solution):
        solution.sections.shear[0, 0] += 0.001
        return true_residuals(solution)

    monkeypatch.setattr(results.checks, "residuals", spoilt)
    book, sheet = two_spans()
    sheet["C6"] = 10.123  # loads of its own, as the spoilt solution stays in the cache
    array(sheet, "G6:K10", f"=RAHMEN_EQUILIBRIUM({S})")
    assert [(found.cell, found.kind) for found in calculate(book).errors] == [("K8", "equilibrium")]


MEMBERS = [["Member", "Length", "I"], ["=1+1", "4.5", "1"], ["Ü", "4.5", "1"]]
LOADS = [["Case", "Type", "Member", "Value"], ["G", "line", "=1+1", "8"], ["G", "line", "Ü", "8"]]


@pytest.mark.parametrize(
    ("encoding", "separator", "mark"),
    [
        ("utf-8", ",", "."),
        ("utf-8-sig", ";", ","),
        ("cp1252", ";", ","),
        ("utf-16", "\t", ","),
        ("utf-8", ",", ","),
    ],
)
def test_solve_csv_files(tmp_path, capsys, encoding, separator, mark):
    for name, rows in (("Stäbe", MEMBERS), ("loads", LOADS)):
        with (tmp_path / f"{name}.csv").open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(
                [[cell.replace(".", mark) for cell in row] for row in rows]
            )
    code, printed = run(capsys, "solve", tmp_path)
    assert code == 0
    assert "20.250" in printed
    assert (
        run(capsys, "solve", tmp_path, "--case", "2*G", "-o", target := tmp_path / "out.csv")[0]
        == 0
    )
    row = list(csv.reader(target.read_text("utf-8-sig").splitlines()))[2]
    assert (row[:2], float(row[5])) == (["2*G", "'=1+1"], pytest.approx(40.5))


def test_an_unquoted_decimal_comma_is_not_read_as_two_cells(tmp_path, capsys):
    (tmp_path / "members.csv").write_text("Length,I\n4,5,1\n")
    (tmp_path / "loads.csv").write_text("Type,Member,Value\nline,1,8\n")
    code, printed = run(capsys, "solve", tmp_path)
    assert code == 2
    assert "row 2 has more cells than the header" in printed


def test_solve_sheets_with_merged_cells(tmp_path, capsys):
    book = openpyxl.Workbook()
    for title, rows in (("Members", MEMBERS), ("LOADS", LOADS)):
        sheet = book.create_sheet(title)
        for row in [["Project 7"], *rows]:
            sheet.append(row)
        for cell in (cell for row in sheet for cell in row if cell.value):
            cell.data_type = "s"
    sheet.merge_cells("A3:A4")
    book.save(source := tmp_path / "in.xlsx")
    assert run(capsys, "solve", source, "-o", target := tmp_path / "out.xlsx")[0] == 0
    row = openpyxl.load_workbook(target)["End moments"][2]
    assert (row[1].value, row[1].data_type, row[5].value) == ("=1+1", "s", pytest.approx(20.25))
    sheet["D3"] = "heavy"
    book.save(source)
    assert run(capsys, "solve", source) == (
        1,
        '#RAHMEN: loads row 3, Value: "heavy" is not a number;'
        " a unit belongs in the header, as in h [cm]\n",
    )
