"""The VBA of the Excel add-in, from the catalogue and the files in `modules/`.

A cell can call every Function of a standard module, private ones too. So the one standard module
holds the wrappers and nothing else, and each wrapper names its Python function as a constant.
"""

from collections.abc import Mapping
from importlib.resources import files
from itertools import groupby
from string import Template

from xl_rahmen.functions import CATALOGUE
from xl_rahmen.functions.catalogue import CATEGORY, Function
from xl_rahmen.headless.qualifiers import PREFIXES

FILE = "xl-rahmen.xlam"
MODULE = "udfs.rahmen"
VBA_NAMES = {"scale": "scale_factor"}
"""Scale is a reserved word in VBA."""
_MOST_ON_A_LINE = 600
"""Of a literal's characters; a line of VBA ends at 1,023."""


def literal(text: str) -> str:
    """Return a VBA string in plain ASCII, whatever the code page of the computer."""
    units = memoryview(text.encode("utf-16-le")).cast("H")
    parts = []
    for plain, run in groupby(units, lambda unit: 32 <= unit < 127):
        if plain:
            parts.append('"' + "".join(map(chr, run)).replace('"', '""') + '"')
        else:
            parts += [f"ChrW({unit})" for unit in run]
    lines = parts[:1] or ['""']
    for part in parts[1:]:
        if len(lines[-1]) + len(part) > _MOST_ON_A_LINE:
            lines.append(part)
        else:
            lines[-1] += f" & {part}"
    return " & _\n        ".join(lines)


def _filled(module: str, **fields: str) -> str:
    source = (files(__package__) / "modules" / f"{module}.vba").read_text("ascii")
    return Template(source).substitute(fields).replace("\n", "\r\n")


def _wrapper(entry: Function) -> str:
    names = [VBA_NAMES.get(argument.name, argument.name) for argument in entry.arguments]
    passed = ", ".join(f"toPython.Plain({name})" for name in names)
    call = f'CallUDF("{MODULE}", "{entry.name}", Array({passed}), Nothing, Nothing)'
    return (
        f"Function {entry.name}({', '.join(f'Optional {name}' for name in names)})\n"
        "    On Error GoTo failed\n"
        f"    {entry.name} = toPython.Python().{call}\n"
        "    Exit Function\n"
        "failed:\n"
        '    If TypeName(Application.Caller) <> "Range" Then Err.Raise Err.Number, , '
        "Err.Description\n"
        f"    {entry.name} = toPython.Message(Err.Description)\n"
        "End Function\n"
    )


def functions_module() -> str:
    head = "Option Explicit\n\nPrivate toPython As New Bridge\n"
    return "\n".join([head, *map(_wrapper, CATALOGUE.values())]).replace("\n", "\r\n")


def bridge_module(command: str, dlls: Mapping[int, str], stamp: str) -> str:
    """Write the module Bridge. `dlls` has the path of xlwings' DLL for 32 and for 64 bits."""
    fields = {f"path{bits}": literal(path) for bits, path in dlls.items()}
    for bits, path in dlls.items():
        fields[f"dll{bits}"] = path.replace("\\", "/").rpartition("/")[2]
    return _filled("Bridge", command=literal(command), stamp=stamp, **fields)


def binder_module() -> str:
    endings = [name.removeprefix("RAHMEN_") for name in CATALOGUE]
    lines = (
        f'    endings = endings & "|{"|".join(endings[first : first + 8])}|"'
        for first in range(0, len(endings), 8)
    )
    return _filled(
        "Binder", file=FILE, endings="\n".join(lines), prefixes=", ".join(map(literal, PREFIXES))
    )


def _description(index: int, entry: Function) -> str:
    """Describe one function in a procedure of its own, as a procedure is limited to 64 KB."""
    helps = [
        f"    helps({place}) = {literal(argument.help.text)}"
        for place, argument in enumerate(entry.arguments)
    ]
    options = f'"{entry.name}", Description:={literal(entry.help)}, Category:="{CATEGORY}"'
    lines = [
        f"Private Sub Describe{index}(ByVal book As String)",
        *([f"    Dim helps(0 To {len(helps) - 1}) As String", *helps] if helps else []),
        f"    Application.MacroOptions Macro:=book & {options}"
        + (", ArgumentDescriptions:=helps" if helps else ""),
        "End Sub",
    ]
    return "\n".join(lines)


def workbook_module() -> str:
    return _filled(
        "ThisWorkbook",
        calls="\n".join(f"    Describe{index} book" for index in range(len(CATALOGUE))),
        descriptions="\n\n".join(map(_description, range(len(CATALOGUE)), CATALOGUE.values())),
    )
