"""What the Excel add-in does to a workbook that is opened, run in LibreOffice's VBA mode."""

import re

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from tests.hosts.test_vba import for_basic
from xl_rahmen.hosts.excel import vba

PLAIN = {
    "=1-_xludf.RAHMEN_FIT(_xludf.RAHMEN_J(1,2),1,1)": "=1-RAHMEN_FIT(RAHMEN_J(1,2),1,1)",
    "=org.xlrahmen.calc.rahmen_j(1,2)": "=rahmen_j(1,2)",
    "='a'!A1+'C:\\O''Neill (x)\\xl-rahmen.xlam'!RAHMEN_J(1,2)": "='a'!A1+RAHMEN_J(1,2)",
    "=SUM(1,[1]!RAHMEN_J(1,2),@xl-rahmen.xlam!RAHMEN_J(1,2))": (
        "=SUM(1,RAHMEN_J(1,2),@RAHMEN_J(1,2))"
    ),
    '=_xludf.RAHMEN_J(Rahmen_h,1)&"Rahmen_1 ""_xludf.RAHMEN_J("': (
        '=RAHMEN_J(Rahmen_h,1)&"Rahmen_1 ""_xludf.RAHMEN_J("'
    ),
}
KEPT = [
    "=RAHMEN_J(1,2)+RAHMEN_J(2,3)",
    '="!RAHMEN_J(1,1)+6*7+"&"!RAHMEN_J(1,1)"',
    "=Sheet1!RAHMEN_NAME+SUM(1)",
    "=_xludf.RAHMEN_OF_SOMEONE_ELSE(1)+_xludf.MY_RAHMEN_J(1)",
    "=Other.xlsm!RAHMEN_J(1,2)+'Other book.xlsm'!RAHMEN_J(1,2)",
    '=T[a"b]&"+_xludf.RAHMEN_J(1,1)"',
    '=\'a"b\'!A1&"+_xludf.RAHMEN_J(1,1)"',
    "='+_xludf.RAHMEN_J('!A1",
]
PLAIN_PROBE = """
Function Mended()
    Dim formulas As New Binder, calls As New Collection, listed(%d) As String, i As Long
    For i = 0 To UBound(listed)
        listed(i) = formulas.Plain(CStr(Range("A" & (i + 1)).Value), calls)
    Next i
    Mended = listed
End Function
"""
BIND_PROBE = """
Function Bound()
    Dim formulas As New Binder, listed(5) As String, i As Long
    ActiveWorkbook.Saved = True
    formulas.Bind ActiveWorkbook, "xl-rahmen.xlam"
    For i = 0 To 5
        listed(i) = Range("A" & (i + 1)).Formula
    Next i
    Bound = Array(ActiveWorkbook.Saved, Application.EnableEvents, Application.DisplayAlerts, _
        Application.Calculation, Range("A4").HasFormula, listed)
End Function
"""
AUTOMATIC = -4105


def in_basic(libreoffice, book, path, probe, macro, **classes):
    book.save(path)
    modules = {"Binder": (True, for_basic(vba.binder_module())), "Probe": (False, probe)}
    modules |= {name: (True, source) for name, source in classes.items()}
    return libreoffice(("view", path), ("basic", modules, macro), extension=False)[0]


def test_only_qualifiers_outside_quotes_are_taken_off(libreoffice, tmp_path):
    book, typed = openpyxl.Workbook(), [*PLAIN, *KEPT]
    for row, formula in enumerate(typed, 1):
        book.active.cell(row, 1, formula).data_type = "s"
    probe = PLAIN_PROBE % (len(typed) - 1)
    mended = in_basic(libreoffice, book, tmp_path / "texts.xlsx", probe, "Mended")
    assert mended == [*PLAIN.values(), *KEPT]


def test_opening_a_workbook_changes_the_calls_and_nothing_else(libreoffice, tmp_path):
    book = openpyxl.Workbook()
    book.defined_names["Rahmen_h"] = DefinedName("Rahmen_h", attr_text="Sheet!$B$1")
    others = [
        '="!RAHMEN_J(1,1)+6*7+"&"!RAHMEN_J(1,1)"',
        '="Rahmen_1"&Rahmen_h',
        "=_xludf.RAHMEN_J(1,2)",  # typed as text
        '=INDIRECT("Rahmen_A!B1")',
    ]
    for formula in ("=1+_xludf.RAHMEN_J(1,2)", *others, '=_xludf.RAHMEN_J(1,2)&"Rahmen_2"'):
        book.active.append([formula, 1])
    book.active["A4"].data_type = "s"
    *state, formulas = in_basic(libreoffice, book, tmp_path / "open.xlsx", BIND_PROBE, "Bound")
    assert state == [True, True, True, AUTOMATIC, False]
    assert formulas[1:5] == others
    calls = [re.sub("rahmen_j", "RAHMEN_J", formula) for formula in (formulas[0], formulas[5])]
    assert calls == ["=1+RAHMEN_J(1,2)", '=RAHMEN_J(1,2)&"Rahmen_2"']


# One class stands in for a workbook, its only sheet and that sheet's only formula.
STAND_IN = """
Public Saved, Formula, Value, HasFormula, HasArray, ProtectContents, NumberFormat
Public UsedRange, Worksheets, Names, CurrentArray, links, entered

Public Function LinkSources(kind)
    LinkSources = links
End Function

Public Function Cells(Optional i, Optional j)
    Set Cells = UsedRange
End Function

Public Property Get Formula2()
    Formula2 = Formula
End Property

Public Property Let Formula2(text)
    entered = text & "|" & Application.Calculation & "|" & Application.EnableEvents
End Property

Public Property Let FormulaArray(text)
    entered = "{" & text & "}"
End Property

Public Property Get Count()
    Count = 2
End Property

Public Sub Find(what)
End Sub

Public Sub Replace(what, replacement, lookAt, order, matchCase)
    entered = entered & what & " > " & replacement & " " & matchCase
End Sub
"""
ENTRY_PROBE = """
Function Entered(formulaText, shown, link, isArray)
    Dim book As New StandIn, formulas As New Binder
    book.Formula = formulaText
    book.Value = shown
    book.HasFormula = True
    book.HasArray = isArray
    book.ProtectContents = False
    book.links = Array(link)
    book.entered = ""
    Set book.UsedRange = book
    Set book.CurrentArray = book
    book.Worksheets = Array(book)
    book.Names = Array()
    formulas.Bind book, "C:\\here.xlam"
    Entered = book.entered
End Function

Function Entries()
    Dim padding As String
    padding = "&\"\"" & String(250, "x") & "\"\""
    Entries = Array( _
        Entered("=RAHMEN_J(1,2)", 1, "C:\\here.xlam", False), _
        Entered("=RAHMEN_J(1,2)", CVErr(2029), "C:\\here.xlam", False), _
        Entered("=RAHMEN_J(1,2)", 1, "C:\\other.xlsx", False), _
        Entered("=[1]!RAHMEN_J(1,2)", 1, "C:\\here.xlam", True), _
        Entered("=[1]!RAHMEN_J(1,2)" & padding, 1, "", True), _
        Entered("=[1]!RAHMEN_J(1,2)&\"\"[1]!RAHMEN_J(\"\"" & padding, 1, "", True), _
        Application.Calculation, Application.EnableEvents)
End Function
"""


def test_bound_formulas_are_left_alone_and_others_entered_in_manual_mode(libreoffice, tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "empty.xlsx"
    entries = in_basic(libreoffice, book, path, ENTRY_PROBE, "Entries", StandIn=STAND_IN)
    quietly = "=RAHMEN_J(1,2)|-4135|False"
    long_array = "[1]!RAHMEN_J( > RAHMEN_J( True"
    assert entries == ["", quietly, quietly, "{=RAHMEN_J(1,2)}", long_array, "", AUTOMATIC, True]
