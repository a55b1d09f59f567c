"""What cannot be calculated keeps its stored result, and is reported once."""

import io
import json

import openpyxl
import pytest
import xlsxwriter

from tests.workbooks import run, values
from xl_rahmen import calculate


@pytest.fixture
def source(tmp_path):
    """An office's own function in B1 spills three values, which the cells in C and a chart use."""
    with xlsxwriter.Workbook(path := tmp_path / "in.xlsx") as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("A1", [2, 5])
        sheet.write_dynamic_array_formula("B1:B3", "=OWN(A1)", None, 10)
        sheet.write_column("B2", [20, 30])
        sheet.write_formula("C1", "=IFERROR(SUM(B1:B3),0)", None, 60)
        sheet.write_formula("C2", "=C1*A2", None, 300)
        sheet.write_formula("C3", '=COUNT(INDIRECT("B2:B3"))', None, 2)
        sheet.write_formula("D1", "=IF(A1>9,B1,A2*2)", None, 10)
        sheet.write_formula("E1", "=TODAY()", None, 40000)
        sheet.write_formula("E2", "=YEAR(E1)", None, 2009)
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=S!$B$1:$B$3"})
        sheet.insert_chart("G1", chart)
    return path


def stored(path, cells="B1 B2 B3 C1 C2 C3 D1"):
    return [values(path)[cell].value for cell in cells.split()]


def test_the_cells_their_spill_and_their_chart_are_kept(source, capsys):
    code, printed = run(capsys, "calc", source, "-o", source)
    assert (code, stored(source)) == (1, [10, 20, 30, 60, 300, 2, 10])
    assert printed.count("OWN") == 1
    assert "affects 6 cells" in printed
    assert "differs" not in printed
    sheet = openpyxl.load_workbook(source).active
    assert sheet["B1"].value.ref == "B1:B3"
    assert [float(point.v) for point in sheet._charts[0].series[0].val.numRef.numCache.pt] == [
        10,
        20,
        30,
    ]


@pytest.mark.parametrize(
    ("setting", "left"),
    [
        ("A1=3", ["#NAME?"] * 6 + [10]),
        ("A2=6", [10, 20, 30, 60, "#NAME?", 2, 12]),
        ("A1=2", [10, 20, 30, 60, 300, 2, 10]),
    ],
)
def test_what_may_depend_on_a_new_input_does_not_look_valid(source, setting, left, capsys):
    assert run(capsys, "calc", source, "--set", setting, "-o", source)[0] == 1
    assert stored(source) == left


def test_one_cause_is_one_finding_and_nothing_after_it_is_stale(source, capsys):
    (verdict,) = json.loads(run(capsys, "check", source, "--json")[1])["files"]
    assert [(finding["cell"], finding["kind"]) for finding in verdict["findings"]] == [
        ("B1", "unsupported")
    ]
    calculated = calculate(source)
    assert (len(calculated.errors), calculated.outdated, calculated["C1"]) == (1, [], "#NAME?")


def test_an_error_is_reported_where_it_arises(tmp_path, capsys):
    book = openpyxl.Workbook()
    book.active.append(["=1/0", "=A1+1", "=SUM(A1:B1)", "=2/0"])
    book.save(path := tmp_path / "in.xlsx")
    lines = run(capsys, "calc", "-q", path)[1].splitlines()
    assert lines == ["Sheet!A1: #DIV/0! (affects 3 cells)", "Sheet!D1: #DIV/0!"]


def test_calc_says_where_it_departs_from_the_file(tmp_path, capsys):
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        sheet = book.add_worksheet("S")
        sheet.write("A1", 1.5)
        sheet.write_formula("A2", "=A1*2", None, 4)
        sheet.write_formula("A3", '=A1&" m"', None, "1,5 m")
    (path := tmp_path / "in.xlsx").write_bytes(buffer.getvalue())
    assert run(capsys, "calc", "-q", path) == (
        0,
        "differs: S!A2: the file stores 4, but the inputs give 3\n",
    )
    assert run(capsys, "calc", "-q", path, "--set", "A1=7") == (0, "")
