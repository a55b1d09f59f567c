"""Workbooks for the tests, built with openpyxl, and the command line run in this process."""

import io
import zipfile

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from xl_rahmen.cli import main

S = "members,,loads"


def two_spans():
    """Spans of 4 under q = 10: the support moment is -20, the reactions are 15, 50, 15."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Träger 1"
    for row in (
        ["Member", "Length", "I"],
        [1, 4, 1],
        [2, "=B2", 1],
        [],
        ["Type", "Member", "Value"],
        ["line", "all", 10],
    ):
        sheet.append(row)
    for name, cells in (
        ("members", "$A$1:$C$3"),
        ("loads", "$A$5:$C$6"),
        ("q", "$C$6"),
        ("span", "$B$2"),
        ("moment", "$E$1"),
    ):
        book.defined_names[name] = DefinedName(name, attr_text=f"'Träger 1'!{cells}")
    sheet["E1"] = f'=RAHMEN_VALUE({S},"M",1,span)'
    return book, sheet


def array(sheet, cells, formula):
    sheet[cells.split(":")[0]] = ArrayFormula(cells, formula)


def values(path):
    return openpyxl.load_workbook(path, data_only=True).worksheets[0]


def run(capsys, *arguments):
    code = main([str(argument) for argument in arguments])
    printed = capsys.readouterr()
    return code, printed.out + printed.err


def patched(data, part, old, new):
    """The bytes of a workbook with some of its XML replaced."""
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            content = source.read(name)
            if name == part:
                assert old in content
                content = content.replace(old, new)
            target.writestr(name, content)
    return buffer.getvalue()
