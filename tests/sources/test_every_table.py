"""Every table in a job's folder or workbook is read or remarked on."""

import json

import openpyxl
import pytest

from tests.workbooks import as_files, run

JOB = {
    "members": [["Length", "I"], [6, 1]],
    "nodes": [["Node", "Support"], [0, "pinned"], [1, "roller"]],
    "loads": [["Case", "Type", "Member", "Value"], ["G", "line", 1, 10], ["Q", "line", 1, 8]],
}
CASES = [["Case", "Action"], ["G", "permanent"], ["Q", "imposed A"]]
DESIGN_MOMENT = "114.8"  # (1.35·10 + 1.5·8)·6²/8
MORE_LOADS = [["Case", "Type", "Member", "Value"], ["W", "line", 1, 3]]
VALUE = '=RAHMEN_VALUE(members!A1:B2,nodes!A1:B3,loads!A1:D3,"M",1,3,"G")'


def as_workbook(path, formula=None, **sheets):
    book = openpyxl.Workbook()
    book.active["A1"] = formula
    for name, rows in (JOB | sheets).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def first_page(capsys, source, tmp_path):
    code, said = run(capsys, "report", source, "-o", out := tmp_path / "report.html")
    assert code == 0, said
    return out.read_text("utf-8").partition("</section>")[0]


@pytest.mark.parametrize("formula", [None, VALUE, "=RAHMEN_J(members!B2,2)"])
def test_a_formula_does_not_hide_the_sheet_of_cases(capsys, tmp_path, formula):
    page = first_page(capsys, as_workbook(tmp_path / "job.xlsx", formula, cases=CASES), tmp_path)
    assert DESIGN_MOMENT in page
    assert "Remark:" not in page


def test_cases_that_do_not_fit_a_formula_are_remarked_on(capsys, tmp_path):
    source = as_workbook(tmp_path / "job.xlsx", VALUE, cases=CASES[:2])
    assert "no design values – cases: has no row for" in first_page(capsys, source, tmp_path)


@pytest.mark.parametrize("name", ["Einwirkungen", "Actions", "load cases"])
@pytest.mark.parametrize("header", [["Case", "Action"], ["Lastfall", "Art"]])
def test_cases_are_read_under_their_other_names(capsys, tmp_path, name, header):
    folder = as_files(tmp_path / "job", **JOB, **{name: [header, *CASES[1:]]})
    assert DESIGN_MOMENT in first_page(capsys, folder, tmp_path)
    assert "remark" not in run(capsys, "solve", folder)[1]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Einwirkungen", MORE_LOADS),
        ("Wind", MORE_LOADS),
        ("supports", JOB["nodes"]),
        ("cases", [["Case", "Description"], ["G", "the slab"]]),
    ],
)
def test_any_other_table_is_named(capsys, tmp_path, name, rows):
    folder = as_files(tmp_path / "job", **JOB, **{name: rows})
    plain = as_workbook(tmp_path / "plain.xlsx", **{name: rows})
    live = as_workbook(tmp_path / "live.xlsx", VALUE, **{name: rows})
    for source, label in ((folder, f"{name}.csv"), (plain, f'"{name}"'), (live, f'"{name}"')):
        assert f"{label}: is not read" in run(capsys, "solve", source)[1]
        assert f"{label}: is not read".replace('"', "&quot;") in first_page(
            capsys, source, tmp_path
        )
    code, said = run(capsys, "check", live, "--strict", "--json")
    assert (code, len(json.loads(said)["files"][0]["remarks"])) == (1, 1)


def test_a_table_that_the_formulas_pass_over_is_named(capsys, tmp_path):
    source = as_workbook(tmp_path / "job.xlsx", VALUE.replace("nodes!A1:B3", ""))
    assert 'sheet "nodes": is not read: no formula takes it' in run(capsys, "calc", source)[1]


def test_a_workbook_in_a_folder_is_named_and_notes_are_not(capsys, tmp_path):
    folder = as_files(tmp_path / "job", **JOB, **{"#old": MORE_LOADS, "Notes": MORE_LOADS})
    (folder / "site visit.txt").write_text("Roof seen\nAll is well\n")
    assert "remark" not in run(capsys, "solve", folder)[1]
    as_workbook(folder / "loads 2.xlsx")
    assert "loads 2.xlsx: is not read: of a folder, only CSV" in run(capsys, "solve", folder)[1]
