"""`xl-rahmen calc`, `sweep` and the Python interface to them."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

import xl_rahmen
from tests.sheets import close
from tests.workbooks import S, array, patched, run, two_spans, values
from xl_rahmen import calculate

SHEET = "xl/worksheets/sheet1.xml"


def test_values_formulas_and_all_else_are_saved(tmp_path, capsys):
    book, sheet = two_spans()
    array(sheet, "G1:J4", f"=RAHMEN_REACTIONS({S})")
    sheet["E2"], sheet["E3"] = "=SUM(I2:I4)/2", '=IF(E2=40,"sum "&TEXT(E2,"0.0"),"")'
    chart = ScatterChart()
    chart.series.append(Series(Reference(sheet, 9, 2, 9, 4), Reference(sheet, 7, 2, 7, 4)))
    sheet.add_chart(chart, "A10")
    book.save(source := tmp_path / "in.xlsx")
    with zipfile.ZipFile(source, "a") as package:
        package.writestr("customXml/office.xml", "<kept/>")
    before = source.read_bytes()

    code, printed = run(capsys, "calc", source)
    assert (code, source.read_bytes(), len(list(tmp_path.iterdir()))) == (0, before, 1)
    assert "RAHMEN_VALUE  -20" in printed
    assert run(capsys, "calc", source, "-o", target := tmp_path / "out.xlsx")[0] == 0
    close([values(target)[cell].value for cell in ("E1", "E2", "I2", "I3")], [-20, 40, 15, 50])
    assert [values(target)[cell].value for cell in ("E3", "G1")] == ["sum 40.0", "Node"]
    kept = openpyxl.load_workbook(target).active
    assert (kept["E2"].value, kept["G1"].value.ref) == ("=SUM(I2:I4)/2", "G1:J4")
    close([point.v for point in kept._charts[0].series[0].yVal.numRef.numCache.pt], [15, 50, 15])
    assert zipfile.ZipFile(target).read("customXml/office.xml") == b"<kept/>"


def test_stored_values_are_never_trusted(tmp_path):
    book, sheet = two_spans()
    array(sheet, "G1:J4", f"=RAHMEN_REACTIONS({S})")
    sheet["E2"] = "=I3"
    changed = openpyxl.load_workbook(io.BytesIO(calculate(book).to_bytes()))
    changed.active["C6"] = 30
    close([calculate(changed)[cell] for cell in ("moment", "E2")], [-60, 150])
    manual = patched(calculate(book).to_bytes(), SHEET, b"<v>10</v>", b"<v>30</v>")
    close([calculate(manual)[cell] for cell in ("moment", "E2")], [-60, 150])


def test_results_feed_each_other_whatever_their_order():
    book, sheet = two_spans()
    sheet["A20"] = "=B27*2"
    array(sheet, "A25:C30", "=RAHMEN_FIT(RAHMEN_SOLVE(A35:F40),6,3)")
    array(sheet, "A35:F40", f"=RAHMEN_FIT(RAHMEN_THREE_MOMENT({S}),6,6)")
    sheet["A20"] = "=B26*2"
    calculated = calculate(book)
    assert not calculated.errors
    assert calculated["A20"] == pytest.approx(-40)


def test_a_result_of_ours_is_never_cut_short(tmp_path, capsys):
    book, sheet = two_spans()
    array(sheet, "G1:J3", f"=RAHMEN_REACTIONS({S})")
    array(sheet, "L1:L2", "=B1:B3")
    book.save(source := tmp_path / "in.xlsx")
    code, printed = run(capsys, "calc", source, "-o", source)
    assert code == 1
    assert (
        "Träger 1!G1: #RAHMEN: the result has 4 rows and 4 columns and does not fit into G1:J3"
        in printed
    )
    assert values(source)["L2"].value == 4  # Excel cuts an ordinary array off
    assert values(source)["I2"].value.startswith("#RAHMEN:")


def test_a_larger_range_is_padded_as_excel_does():
    book, sheet = two_spans()
    array(sheet, "G1:K5", f"=RAHMEN_REACTIONS({S})")
    calculated = calculate(book)
    assert (calculated["K5"], calculated.errors) == ("#N/A", [])


def test_an_ordinary_formula_spills_and_is_saved_as_an_array_formula():
    book, sheet = two_spans()
    sheet["G1"], sheet["E2"] = f"=RAHMEN_DIAGRAM({S},,,2000)", "=MIN(H:H)"
    saved = calculate(book).to_bytes()
    assert openpyxl.load_workbook(io.BytesIO(saved)).active["G1"].value.ref == "G1:L4003"
    assert values(io.BytesIO(saved))["E2"].value == pytest.approx(-20)
    sheet["H9"] = 1
    assert "H9 is in the way" in calculate(book).errors[0].message


def test_dynamic_arrays_and_shared_formulas():
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        sheet = book.add_worksheet("S")
        sheet.write("A1", 3)
        sheet.write_dynamic_array_formula("C1:C5", "=SEQUENCE(A1)")
        sheet.write_column("C2", [9, 9, 9, 9])
        sheet.write_dynamic_array_formula("E1", "=SUM(ANCHORARRAY(C1))+SUM(C4:C5)")
        sheet.write_formula("G2", "=C2*2")
        sheet.write_formula("G3", "=999")
        sheet.write_formula("H2", "=C1:C3*10")
    data = patched(
        buffer.getvalue(), SHEET, b"<f>C2*2</f>", b'<f t="shared" ref="G2:G3" si="0">C2*2</f>'
    )
    saved = calculate(patched(data, SHEET, b"<f>999</f>", b'<f t="shared" si="0"/>')).to_bytes()
    assert [values(io.BytesIO(saved))[cell].value for cell in ("C3", "C4", "E1", "G3", "H2")] == [
        3,
        None,
        6,
        6,
        20,
    ]


@pytest.mark.parametrize(
    "prefix",
    [
        "_xll.",
        "_xludf.",
        "_xldudf_",
        "[1]!",
        "'C:\\Add ins\\xl-rahmen.xlam'!",
        "ORG.XLRAHMEN.CALC.",
        "xl_rahmen.xlam!",
    ],
)
def test_the_prefixes_of_hosts(prefix):
    book, sheet = two_spans()
    sheet["E2"] = f"={prefix}rahmen_j(12,2)"
    assert calculate(book)["E2"] == 8


@pytest.mark.parametrize(
    "reference",
    [
        "Spans[#All]",
        "Spans[[#Headers],[#Data]]",
        "Spans[[#All],[Length]:[I]]",
        "Stäbe!A:C",
        "'Stäbe'!$1:$9",
    ],
)
def test_tables_and_whole_columns(reference):
    book, sheet = two_spans()
    other = book.create_sheet("Stäbe")
    for row in (
        [],
        ["Member", "Length", "I"],
        [1, 4, "=Spans[[#This Row],[Length]]"],
        [2, 4, "=SUM(Spans[Length])/2"],
    ):
        other.append(row)
    other.add_table(Table(displayName="Spans", ref="A2:C4"))
    sheet["E2"] = f'=RAHMEN_VALUE({reference},,loads,"RV",1)'
    assert calculate(book)["'Träger 1'!E2"] == pytest.approx(50)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"E2": "=IFERROR(NOSUCH(1),3)"}, "lacks the function NOSUCH"),
        ({"E2": "=RAHMEN_NOSUCH(1)"}, "no function of this version"),
        ({"E2": "=IFERROR([1]Other!A1,3)"}, "external link"),
        ({"E2": "='[loads.xlsx]Sheet 1'!A1"}, "external link"),
        ({"E2": "=E3+1", "E3": "=E2"}, "circular reference"),
        ({"C6": "=moment"}, "circular reference"),
        ({"E2": "=loop"}, "circular reference"),
        ({"E2": "=1+"}, "cannot be read"),
        ({"E2": "=SUMPRODUCT(IF(B2:B3>1,1,0))"}, "needs an array formula"),
        ({"C6": "=1/0"}, "loads row 2, Value: the cell holds the error #DIV/0!"),
        ({"C6": "#REF!"}, "loads row 2, Value: the cell holds the error #REF!"),
        ({"C6": '=""'}, "loads row 2, Value: is empty"),
        ({"E2": '=RAHMEN_STIFFNESS(4,1,"straight",0.2,Z9)'}, "n_from: is empty"),
        ({"E2": '=RAHMEN_STIFFNESS(4,1,"straight",0.2,,0.2,0.5)'}, "n_from: is empty"),
        (
            {"A2": datetime.datetime(2026, 2, 1)},
            "members row 2, Member: the entry has become the date 2026-02-01",
        ),
    ],
)
def test_what_cannot_be_calculated_is_named(cells, message, tmp_path, capsys):
    book, sheet = two_spans()
    book.defined_names["loop"] = DefinedName("loop", attr_text="loop+1")
    for cell, value in cells.items():
        sheet[cell] = value
    book.save(source := tmp_path / "in.xlsx")
    code, printed = run(capsys, "calc", source)
    assert code == 1
    assert message in printed


def test_a_cycle_through_the_inside_of_an_array():
    book, sheet = two_spans()
    array(sheet, "G1:J4", f"=RAHMEN_REACTIONS({S})")
    sheet["C6"] = "=10+0*I3"
    assert "circular reference" in str(calculate(book).errors)


def test_merged_cells_are_not_read_as_empty():
    book, sheet = two_spans()
    sheet["D1"], sheet["D2"] = "A", 0.1
    sheet.merge_cells("D2:D3")
    sheet["E2"] = '=RAHMEN_VALUE(A1:D3,,loads,"RV",1)'
    assert "members row 3, A: is merged" in calculate(book)["E2"]
    sheet["D1"] = "Remark"
    assert calculate(book)["E2"] == pytest.approx(50)


def test_text_stays_text():
    book, sheet = two_spans()
    sheet["A2"], sheet["A3"] = "=1+1", "<b>_x0041_"
    sheet["A2"].data_type = "s"
    array(sheet, "G1:J3", "=RAHMEN_MEMBER_VALUES(members,)")
    saved = calculate(book, {"A3": "<b>_x0041_\x01"}).to_bytes()
    cell = openpyxl.load_workbook(io.BytesIO(saved)).active["G2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert calculate(saved)["G3"] == calculate(saved)["A3"] == "<b>_x0041_\x01"


def bomb(part_start, filler, count):
    return patched(
        calculate(two_spans()[0]).to_bytes(), SHEET, part_start, part_start + filler * count
    )


def entities():
    declared = (
        b'<!DOCTYPE w [<!ENTITY a "aaaaaaaaaa">'
        + b"".join(b'<!ENTITY %c "%s">' % (98 + k, b"&%c;" % (97 + k) * 10) for k in range(9))
        + b"]>"
    )
    data = patched(
        calculate(two_spans()[0]).to_bytes(), SHEET, b"<worksheet", declared + b"<worksheet"
    )
    return patched(data, SHEET, b"<v>10</v>", b"<v>&j;</v>")


def ods():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as package:
        package.writestr("content.xml", "<office/>")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "not an .xlsx workbook"),
        (lambda: calculate(two_spans()[0]).to_bytes()[:900], "damaged"),
        (lambda: bomb(b"<sheetData>", b"<row", 1), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "--convert-to xlsx"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (ods, "--convert-to xlsx"),
        (lambda: bomb(b"<sheetData>", b" ", 2**28), "unpacks to more than the limit"),
        (lambda: bomb(b"<sheetData>", b"<a/>", 15_000_000), "two million cells"),
        (entities, "entit"),
        (
            lambda: patched(
                bomb(b"<sheetData>", b"", 0), SHEET, b"<f>B2", b'<f t="array" ref="B3:XFD999999">B2'
            ),
            "array formulas cover more",
        ),
    ],
)
def test_a_file_that_cannot_be_used_damages_nothing(make, message, tmp_path, capsys):
    (source := tmp_path / "in.xlsx").write_bytes(make())
    two_spans()[0].save(target := tmp_path / "out.xlsx")
    earlier = target.read_bytes()
    code, printed = run(capsys, "calc", source, "-o", target)
    assert (code, target.read_bytes(), len(list(tmp_path.iterdir()))) == (2, earlier, 2)
    assert message in printed


def test_a_missing_file_or_folder(tmp_path, capsys):
    assert run(capsys, "calc", tmp_path / "none.xlsx")[0] == 2
    two_spans()[0].save(source := tmp_path / "in.xlsm")
    assert run(capsys, "calc", source, "-o", tmp_path / "none" / "out.xlsm")[0] == 2
    assert "must end in .xlsm" in run(capsys, "calc", source, "-o", tmp_path / "out.xlsx")[1]
    assert run(capsys, "calc", source, "-o", tmp_path / "out.xlsm")[0] == 0


def test_set(tmp_path, capsys):
    two_spans()[0].save(source := tmp_path / "in.xlsx")
    assert run(capsys, "calc", source, "--set", "Q=2,5", "--set", "span=8", "-o", source)[0] == 0
    close([values(source)[cell].value for cell in ("C6", "E1")], [2.5, -20])
    for setting, message in (
        ("p=1", "one of its names"),
        ("moment=1", "holds a formula"),
        ("members=1", "single cell"),
        ("q=1,234", "may mean"),
    ):
        code, printed = run(capsys, "calc", source, "--set", setting)
        assert code == 2
        assert message in printed


def test_sweep(tmp_path, capsys):
    book, _ = two_spans()
    book.save(source := tmp_path / "in.xlsx")
    (variants := tmp_path / "variants.csv").write_text("q;span;moment\n1,5;4\n2;;\n1;0;\n")
    assert run(capsys, "sweep", source, variants, "-o", target := tmp_path / "out.xlsx")[0] == 1
    rows = list(values(target).values)
    assert rows[:3] == [
        ("q", "span", "moment", "Status"),
        (1.5, 4, pytest.approx(-3), "ok"),
        (2, 4, pytest.approx(-4), "ok"),
    ]
    assert "zero length" in rows[3][3]
    assert xl_rahmen.sweep(book, [{"q": 8}], ["moment"])[1] == [8, pytest.approx(-16), "ok"]
    assert book.active["C6"].value == 10
