"""Ordinary formulas give what Microsoft's reference says, or are named as unsupported."""

import io

import openpyxl
import pytest
import xlsxwriter

from tests.workbooks import patched
from xl_rahmen import calculate

COLUMNS = {
    "A": [1, 2, 3, 4],
    "B": [10, 20, 40, 80],
    "C": [1, "2", True, None],
    "D": ["HEA 200", "IPE 200", "HEB 200", "ipe 200"],
    "E": [4, 6, 8, 10, None, 7],
    "F": [5, "=NA()", "=SUBTOTAL(9,F1:F1)", "=A1*B1"],
}
NAMES = {
    "forces": "=S!$B$1:$B$4",
    "doubled": "=S!$B$1:$B$4*2",
    "Mmax": "=_xlfn.LAMBDA(_xlpm.q,_xlpm.l,_xlpm.q*_xlpm.l^2/8)",
}


def built(formula):
    """It stands in S!K2. `{…}` is an array formula, and `[…]` a dynamic one."""
    with xlsxwriter.Workbook(buffer := io.BytesIO(), {"use_future_functions": True}) as book:
        sheet = book.add_worksheet("S")
        for letter, cells in COLUMNS.items():
            sheet.write_column(f"{letter}1", cells)
        for title, value in (("T", 1), ("U", 2), ("V", 4)):
            (other := book.add_worksheet(title)).write_column("A1", [value, 10 * value])
        other.set_row(1, options={"hidden": True})
        for name, text in NAMES.items():
            book.define_name(name, text)
        sheet.write_dynamic_array_formula("H1:H2", "=SEQUENCE(3)")
        if formula[0] == "[":
            sheet.write_dynamic_array_formula("K2", f"={formula[1:-1]}")
        elif formula[0] == "{":
            sheet.write_array_formula("K2", f"={formula[1:-1]}")
        else:
            sheet.write_formula("K2", f"={formula}")
    return buffer.getvalue()


RESULTS = {
    # 15 digits
    "IF(1.1+2.2<=3.3,10,5)": 10,
    "0.1*3=0.3": True,
    "1+1E-14>1": True,
    "0.1+0.2-0.3": 0,
    "(0.1+0.2-0.3)": 2.0**-54,
    "SUM(0.1,0.2,-0.3)": 0,
    '1.5*0.7&"*Q"': "1.05*Q",
    '1/3&""': "0.333333333333333",
    '1E+21&" "&1E-7': "1E+21 0.0000001",
    # operators
    "-2^2": 4,
    "2^3^2": 64,
    "0^0": "#NUM!",
    '"a"="A"': True,
    '9<"1"': True,
    "C2+C3+C4": 3,
    'IFERROR("x"+1,#N/A)': "#N/A",
    'ISERROR("#N/A")': False,
    "+".join(["A1"] * 250): 250,
    # rounding
    "FLOOR(2.3,0.1)": 2.3,
    "CEILING(2.1,0.3)": 2.1,
    "CEILING(-2.5,-2)": -4,
    "CEILING(-2.5,2)": -2,
    "FLOOR(2.5,-2)": "#NUM!",
    "CEILING(3,0)": 0,
    "FLOOR.MATH(-5.5,2,-1)": -4,
    "ROUND(1.005,2)": 1.01,
    "ROUND(-2.5,0)": -3,
    "ROUNDUP(0.1*3,1)": 0.3,
    "INT(4.35*100)": 435,
    "MOD(-3,2)": 1,
    # look-ups
    "MATCH(6,E1:E6)": 2,
    'VLOOKUP("HEA 200",D1:E3,2)': 4,
    'MATCH("IPE*",D1:D4,0)': 2,
    "MATCH(2,C1:C4,0)": "#N/A",
    "LOOKUP(2,1/(A1:A4<4),B1:B4)": 40,
    "LOOKUP(1E+300,E:E)": 7,
    '[XLOOKUP("IPE 200",D1:D4,B1:B4,,0,-1)]': 80,
    "[XLOOKUP(2.5,A1:A4,B1:B4,,1)]": 40,
    "[SUM(XLOOKUP(2,A1:A4,B1:B4):B4)]": 140,
    "INDEX(B:B,5000)": 0,
    "INDEX(A1:B4,5,1)": "#REF!",
    # one cell of a range, in an ordinary formula
    "ABS(B1:B4)": 20,
    "MAX(forces*1,5)": 20,
    "MAX(doubled)": 160,
    "ABS(B3:B4)": "#VALUE!",
    "OFFSET(B1,0,0,3)*2": 40,
    "INDEX(A1:B4,0,2)": 20,
    "SUMPRODUCT(ABS(B1:B4))": 150,
    "{MAX(ABS(B1:B4))}": 80,
    "MINVERSE(A1:B2*{1,0;0,1})": 1,
    # references
    'SUM(INDIRECT("forces"))': 150,
    'INDIRECT("R[1]C2",FALSE)': 40,
    'INDIRECT("nothing")': "#REF!",
    "ROW(K2)+COLUMNS($J2:K2)": 4,
    "OFFSET(K2,0,-9)": 20,
    "SUM(T:V!A1)": 7,
    "SUM((A1,A3),A1:B2 B2:B3)": 24,
    "SUM(IF(A1,B1:B2,A1:A2))": 30,
    "[SUM(ANCHORARRAY(H1))+SUM(H:H)]": 12,
    "ISFORMULA(F4)&FORMULATEXT(F4)": "TRUE=A1*B1",
    # texts and logical values in ranges
    "SUM(C1:C4)": 1,
    'SUM("2",TRUE)': 3,
    "SUM(C2,C3)": 0,
    "SUMPRODUCT(C1:C4,C1:C4)": 1,
    "AVERAGEA(C1:C4)*3": 2,
    "COUNTIF(C1:C4,2)": 1,
    'SUMIF(A1:A2,">0",F1)': "#N/A",
    'COUNTIF(D1:D4,"<>ipe*")': 2,
    # empty arguments
    "INDEX(LINEST(B1:B3,A1:A3,,TRUE),1,1)": 15,
    "FIXED(1234.8,)": "1,234.80",
    "VLOOKUP(2.5,A1:B4,2,)": "#N/A",
    "IF(A1,,2)": 0,
    # TEXT and CONVERT
    'TEXT(83560000,"0.00E+0")': "8.36E+7",
    'TEXT(12200,"##0.0E+00")': "12.2E+03",
    'TEXT(-1234.5,"#,##0.00 ""kN"";(0)")': "(1235)",
    'TEXT(0.256,"0.0%")': "25.6%",
    'TEXT(46378,"dd.mm.yyyy")': "22.12.2026",
    'CONVERT(2,"ft^2","m^2")': 2 * 0.3048**2,
    'CONVERT(1000,"lbf","kN")': 4.4482216152605,
    'CONVERT(1,"m","N")': "#N/A",
    # hidden rows
    "SUBTOTAL(109,V!A1:A2)": 4,
    "SUBTOTAL(9,V!A1:A2)": 44,
    "AGGREGATE(9,2,F1:F4)": 15,
    "AGGREGATE(15,6,B1:B4/(A1:A4>2),1)": 40,
    # names within a formula
    "[LET(_xlpm.l,6,_xlpm.q,_xlpm.l/2,_xlpm.q*_xlpm.l^2)]": 108,
    "[LET(_xlpm.e,1/0,IFERROR(_xlpm.e,3))]": 3,
    "[LET(_xlpm.v,forces/10,SUM(_xlpm.v*_xlpm.v))]": 85,
    "Mmax(10,6)": 45,
    "[SUM(SORT(FILTER(B1:B4,A1:A4>1),,-1)*{1;0;0})]": 80,
}


@pytest.mark.parametrize(("formula", "result"), RESULTS.items(), ids=lambda value: str(value)[:40])
def test_excels_result(formula, result):
    calculated = calculate(built(formula))
    assert [finding for finding in calculated.errors if finding.kind == "unsupported"] == []
    exact = isinstance(result, str | bool)
    assert calculated["S!K2"] == (result if exact else pytest.approx(result, rel=1e-12, abs=0))


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ('IFERROR("1,5"*2,0)', "regional settings"),
        ('TEXT(1.5,"0,00")', "regional settings"),
        ('TEXT(46378,"TT.MM.JJJJ")', "regional settings"),
        ('IFERROR(CONVERT(1,"parsec","m"),0)', "parsec"),
        ("COUNTBLANK(A:A)", "whole column"),
        ('SUMPRODUCT(--(A:A=""))', "whole column"),
        ("[SUM(MAP(A1:A2,LAMBDA(_xlpm.x,_xlpm.x)))]", "MAP"),
        ('INDIRECT("K2")+1', "circular"),
        ("ISERROR(GAMMA(-1))", "no result for GAMMA"),
    ],
)
def test_what_is_not_calculated_is_named(formula, cause):
    (finding,) = [finding for finding in calculate(built(formula)).errors if finding.cell == "K2"]
    assert (finding.kind, cause in finding.message) == ("unsupported", True)


def test_precision_as_displayed():
    book = openpyxl.Workbook()
    book.calculation.fullPrecision = False
    book.active.append(["=1/3", "=2/3", "=A1*3+B1"])
    book.active["A1"].number_format, book.active["B1"].number_format = "0.00", "0.0%"
    assert calculate(book)["C1"] == pytest.approx(0.99 + 0.667, rel=1e-14)


def test_a_filter_hides_rows_from_every_subtotal():
    book = openpyxl.Workbook()
    for row in (["q", "=SUBTOTAL(9,A2:A3)"], [1], [2]):
        book.active.append(row)
    book.active.auto_filter.ref = "A1:A3"
    book.active.auto_filter.add_filter_column(0, ["1"])
    book.active.row_dimensions[3].hidden = True
    assert calculate(book)["B1"] == 1


def test_the_marks_in_a_volatile_spill_and_hidden_names():
    data = patched(
        built("SUM(H1:H3)"), "xl/worksheets/sheet1.xml", b'<c r="H2">', b'<c r="H2"><f ca="1"/>'
    )
    assert calculate(data)["S!K2"] == 6
    hidden = b'<definedNames><definedName name="_xlpm.l" hidden="1">#NAME?</definedName>'
    data = patched(
        built("[LET(_xlpm.l,6,_xlpm.l^2)]"), "xl/workbook.xml", b"<definedNames>", hidden
    )
    assert calculate(data)["S!K2"] == 36


@pytest.mark.parametrize(
    "step", ["OFFSET(A{0},1,0)+1", 'INDIRECT("A"&ROW()+1)+1', "INDEX(A:A,ROW()+1)+1"]
)
def test_a_long_chain_of_references_that_are_found_on_the_way(step):
    book = openpyxl.Workbook()
    for row in range(1, 200):
        book.active[f"A{row}"] = "=" + step.format(row)
    book.active["A200"] = "=1+0"
    assert calculate(book)["A1"] == 200
