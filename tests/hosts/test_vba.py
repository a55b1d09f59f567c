"""The VBA of the Excel add-in: what it holds, and what it does in LibreOffice's VBA mode."""

import re
from pathlib import Path

import openpyxl
import pytest
from pyopenvba import ExcelFile, VBAModuleKind

from tests.workbooks import package_faults
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.hosts.excel import server, setup, vba

PROCEDURE = re.compile(
    r"^\s*(?:(?:Public|Private|Friend|Static|Declare|PtrSafe) )*"
    r"(?:Function|Sub|Property (?:Get|Let|Set)) (\w+)",
    re.MULTILINE | re.IGNORECASE,
)
ALLOWED = {
    "Module1": set(CATALOGUE),
    "Sheet1": set(),
    "ThisWorkbook": {"Workbook_Open", "host_WorkbookOpen", "DescribeFunctions"}
    | {f"Describe{index}" for index in range(len(CATALOGUE))},
    "Bridge": {"ActivateServer", "LoadLibraryW", "Python", "LoadDll", "Message"}
    | {"Plain", "OfRange", "UsedPart", "ValuesOf", "IsWaiting", "Fail", "Reason"},
    "Binder": {"Bind", "HasLink", "Begin", "Finish", "BindSheet", "BindNames", "UnboundCells"}
    | {"Forget", "IsInArray", "IsUnbound", "NeedsEntering", "EnterAll", "EnterCell", "EnterArray"}
    | {"NameIn", "Plain", "PieceLength", "IsOurCall", "IsQualifier"},
}
DANGEROUS = re.compile(
    r"\b(Shell|CreateObject|GetObject|CallByName|Run|Evaluate|ExecuteExcel4Macro|Open|Kill|Dir"
    r"|FileCopy|MkDir|Environ|SendKeys|SaveAs|Active(Workbook|Sheet|Cell|Window))\b",
    re.IGNORECASE,
)


@pytest.fixture(scope="module")
def add_in(tmp_path_factory):
    return setup.write(tmp_path_factory.mktemp("add-in"))


@pytest.fixture(scope="module")
def sources(add_in):
    with ExcelFile(add_in) as book:
        return {name: book.get_module(name) for name in book.module_names()}


def test_every_procedure_is_on_the_allowed_list(sources):
    assert {name: set(PROCEDURE.findall(text)) for name, text in sources.items()} == ALLOWED


def test_a_cell_reaches_only_the_wrappers(add_in, sources):
    with ExcelFile(add_in) as book:
        modules = book.vba_project().modules
    assert [one.name for one in modules if one.kind == VBAModuleKind.standard] == ["Module1"]
    called = re.findall(r'(\w+) = \S+CallUDF\("udfs.rahmen", "(\w+)", Array', sources["Module1"])
    assert called == [(name, name) for name in CATALOGUE]
    assert "".join(sources.values()).count("CallUDF") == len(CATALOGUE)


def test_nothing_runs_a_program_touches_a_file_or_asks_what_is_active(sources):
    for text in sources.values():
        assert not DANGEROUS.findall(re.sub(r"""\"[^"\n]*"|'.*""", "", text))
    assert vba.literal(server.command()) in sources["Bridge"]


def test_the_source_keeps_the_limits_of_vba(sources):
    for text in sources.values():
        assert text.isascii()
        assert max(map(len, text.splitlines())) <= 1023


def test_an_independent_analyser_and_a_validator_find_nothing(add_in):
    from pyvbaanalysis import analyze_module, analyze_office_file

    assert [one.message for found in analyze_office_file(add_in).values() for one in found] == []
    assert analyze_module("Sub Faulty()\n    Dim twice, twice\nEnd Sub\n")
    assert package_faults(add_in) == []


@pytest.mark.parametrize("name", ["templates/beam-de", "examples/guldan-02"])
@pytest.mark.thorough
def test_a_validator_passes_the_workbooks(name):
    assert package_faults(Path(__file__).parents[2] / "workbooks" / f"{name}.xlsx") == []


STAND_IN = """
Public Function CallUDF(moduleName, functionName, given, book, caller)
    CallUDF = Array(moduleName, functionName, given)
End Function
"""
PROBE = """
Public starts As Long
Public lastCommand As String
Public deadCommand As String
Public isBroken As Boolean
Public clock As Single

Function LoadLibraryW(fileName)
    LoadLibraryW = 1
End Function

Function StrPtr(text)
    StrPtr = text
End Function

Function ActivateServer(result, commandLine, mode)
    starts = starts + 1
    lastCommand = commandLine
    If isBroken Or commandLine = deadCommand Then
        result = "Could not create Python process." & Chr(10) _
            & "Error message: Blocked by policy." _
            & Chr(13) & Chr(10) & Chr(10) & "Command: " & commandLine
        ActivateServer = -1
    Else
        Set result = New StandIn
        ActivateServer = 0
    End If
End Function

Function Passed()
    Passed = Array(RAHMEN_VALUE(Range("A1:B2"), , Range("A4"), "M", 2.5), RAHMEN_VEHICLES())
End Function

Function Broken()
    Dim instance As New Bridge, said(2) As String, i As Long
    isBroken = True
    starts = 0
    For i = 0 To 2
        said(i) = Attempt(instance)
    Next i
    i = starts
    isBroken = False
    clock = clock + 31
    Broken = Array(i, said, Attempt(instance), starts)
End Function

Function Revived()
    Dim instance As New Bridge
    Attempt instance
    deadCommand = lastCommand
    Revived = Array(Attempt(instance), lastCommand <> deadCommand)
    deadCommand = ""
End Function

Function Waiting()
    Dim instance As New Bridge, block As New Uncalculated
    Dim values(1 To 2, 1 To 1), typed(1 To 2, 1 To 1)
    Dim answers(2) As String, i As Long
    values(1, 1) = 4
    typed(1, 1) = "=2*2"
    block.HasFormula = Null
    block.Value = values
    For i = 0 To 1
        typed(2, 1) = Array("", "=A1")(i)
        block.Formula = typed
        answers(i) = Passing(instance, block)
    Next i
    block.HasFormula = True
    block.Value = Empty
    answers(2) = Passing(instance, block)
    Waiting = answers
End Function

Function Passing(instance, block)
    On Error GoTo failed
    instance.ValuesOf block
    Passing = "passed"
    Exit Function
failed:
    Passing = instance.Message(Err.Description)
End Function

Function Attempt(instance)
    On Error GoTo failed
    instance.Python
    Exit Function
failed:
    Attempt = instance.Message(Err.Description)
End Function
"""


def for_basic(source):
    """Without the DLL's declarations and the 32-bit branch, and with a clock that tests can set."""
    source = source.replace("Timer", "clock").replace("Private Function Val", "Function Val")
    source = re.sub(r"#Else.*?#End If", "", source, flags=re.DOTALL)
    return re.sub(r"^(Attribute|#If|\s*Private Declare).*", "", source, flags=re.MULTILINE)


def test_the_vba_runs_in_libreoffice_with_the_dll_stood_in_for(libreoffice, sources, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (["Length", "I"], [4, 0.00012345], [], ["text"]):
        sheet.append(row)
    sheet["B2"].number_format = '"$"#,##0.00'
    book.save(path := tmp_path / "probe.xlsx")
    modules = {name: (name != "Module1", for_basic(sources[name])) for name in ALLOWED}
    modules = {name: modules[name] for name in ("Module1", "Bridge")}
    modules |= {"StandIn": (True, STAND_IN), "Probe": (False, PROBE)}
    modules["Uncalculated"] = (True, "Public HasFormula\nPublic Value\nPublic Formula\n")
    passed, broken, waiting, revived = libreoffice(
        ("view", path),
        *(("basic", modules, macro) for macro in ("Passed", "Broken", "Waiting", "Revived")),
        extension=False,
    )
    table = [["Length", "I"], [4, 0.00012345]]
    assert passed == [
        ["udfs.rahmen", "RAHMEN_VALUE", [table, None, "text", "M", 2.5, None, None]],
        ["udfs.rahmen", "RAHMEN_VEHICLES", []],
    ]
    starts, said, later, starts_by_then = broken
    assert (starts, starts_by_then, bool(later)) == (1, 2, False)
    assert [*map(bool, revived)] == [False, True]
    whole = r"#RAHMEN: cannot reach Python.*process\. Error message: Blocked by policy\.\); run"
    assert all(re.match(whole, message) for message in said)
    assert waiting == ["passed", *["#RAHMEN: its inputs are not calculated yet; press F9"] * 2]
