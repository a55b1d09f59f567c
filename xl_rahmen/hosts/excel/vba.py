"""The VBA of the Excel add-in: a wrapper for each function, and its help for the wizard."""

from collections.abc import Mapping
from itertools import groupby

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import CATEGORY, Function
from xl_rahmen.hosts.excel.udf import VBA_NAMES

MODULE = "udfs.rahmen"
ON_OPEN = """
Private Sub Workbook_Open()
    DescribeRahmenFunctions
End Sub
"""


def literal(text: str) -> str:
    """A VBA string in plain ASCII, whatever the code page of the computer."""
    units = memoryview(text.encode("utf-16-le")).cast("H")
    parts = []
    for plain, run in groupby(units, lambda unit: 32 <= unit < 127):
        if plain:
            parts.append('"' + "".join(map(chr, run)).replace('"', '""') + '"')
        else:
            parts += [f"ChrW({unit})" for unit in run]
    return " & ".join(parts) or '""'


def _wrapper(entry: Function) -> list[str]:
    names = [VBA_NAMES.get(one.name, one.name) for one in entry.arguments]
    declared = (
        "Optional " * one.optional + name for one, name in zip(entry.arguments, names, strict=True)
    )
    call = (
        f'XLPy.CallUDF("{MODULE}", "{entry.name}", Array({", ".join(names)}), '
        "ActiveWorkbook, Application.Caller)"
    )
    return [
        f"Function {entry.name}({', '.join(declared)})",
        "    If TypeOf Application.Caller Is Range Then On Error GoTo failed",
        f"    {entry.name} = {call}",
        "    Exit Function",
        "failed:",
        f'    {entry.name} = "#RAHMEN: cannot reach Python: " & Left(Err.Description, 150) & '
        '"; run xl-rahmen doctor"',
        "End Function",
    ]


def _description(entry: Function) -> list[str]:
    helps = [
        f"    helps({index}) = {literal(one.help.text)}"
        for index, one in enumerate(entry.arguments)
    ]
    options = f'"{entry.name}", Description:={literal(entry.help)}, Category:="{CATEGORY}"'
    return [
        *([f"    ReDim helps(0 To {len(helps) - 1})", *helps] if helps else []),
        f"    Application.MacroOptions Macro:=book & {options}"
        + ", ArgumentDescriptions:=helps" * bool(helps),
    ]


def functions_module() -> str:
    lines = [line for entry in CATALOGUE.values() for line in (*_wrapper(entry), "")]
    for index, entry in enumerate(
        CATALOGUE.values()
    ):  # one each, as a procedure is limited to 64 KB
        lines += [
            f"Private Sub Describe{index}(book As String)",
            "    Dim helps() As String",
            *_description(entry),
            "End Sub",
            "",
        ]
    lines += [
        "Sub DescribeRahmenFunctions()",
        "    ' Excel takes descriptions only for a workbook that is not hidden, as an add-in is.",
        "    Dim book As String",
        """    book = "'" & ThisWorkbook.Name & "'!\"""",
        "    On Error Resume Next",
        "    Application.ScreenUpdating = False",
        "    ThisWorkbook.IsAddin = False",
        *(f"    Describe{index} book" for index in range(len(CATALOGUE))),
        "    ThisWorkbook.IsAddin = True",
        "    ThisWorkbook.Saved = True",
        "    Application.ScreenUpdating = True",
        "End Sub",
    ]
    return "\r\n".join(lines) + "\r\n"


def fixed_settings(settings: Mapping[str, str]) -> str:
    """A GetConfig for xlwings' own module that reads no file and no sheet.

    A workbook from elsewhere can then never choose which program the add-in starts.
    """
    lines = [
        'Function GetConfig(configKey As String, Optional default As String = "", Optional '
        'source As String = "") As Variant',
        "    GetConfig = default",
        *(
            f'    If UCase(configKey) = "{key}" Then GetConfig = {literal(value)}'
            for key, value in settings.items()
        ),
        "End Function",
    ]
    return "\r\n".join(lines)
