"""Workbooks for the tests, built with openpyxl, and the command line run in this process."""

import csv
import io
import re
import zipfile

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from xl_rahmen.cli import main
from xl_rahmen.headless.recalculation import Recalculation

S = "members,,loads"

TYPICAL = [
    *(
        f"templates/{stem}.xlsx"
        for stem in ("beam-de", "portal-en", "storeys-en", "bridge-en", "curved-de")
    ),
    *(f"examples/{stem}.xlsx" for stem in ("guldan-02", "guldan-19", "beyer-hall")),
]
"""The workbooks that every run tries. The tests marked thorough try the others."""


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


def as_files(folder, **tables):
    folder.mkdir()
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return folder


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


_LINK = (
    '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><externalBook'
    ' xmlns:r="{r}" r:id="rId1"><sheetNames><sheetName val="Sheet1"/></sheetNames><definedNames>'
    "{names}</definedNames></externalBook></externalLink>"
)
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TARGETS = {
    "startup": (
        "http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup",
        "xl-rahmen.xlam",
    ),
    "path": (f"{_RELATIONS}/externalLinkPath", "file:///C:/Users/O'Neill/XLSTART/xl-rahmen.xlam"),
}


def qualified(data, prefix="[1]!", link=None):
    """A workbook as Excel saves it, with a link to the add-in, or with another host's prefix."""
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    called = set()

    def qualify(formula):
        called.update(re.findall(r"RAHMEN_\w+(?=\()", formula[0]))
        return re.sub(r"(?=RAHMEN_\w+\()", prefix, formula[0])

    for name in parts:
        if name.startswith("xl/worksheets/sheet") or name == "xl/workbook.xml":
            parts[name] = re.sub(r"<(f|definedName)\b[^>]*>[^<]+", qualify, parts[name].decode())
    if link:
        names = "".join(f'<definedName name="{name}"/>' for name in sorted(called))
        parts["xl/externalLinks/externalLink1.xml"] = _LINK.format(r=_RELATIONS, names=names)
        parts["xl/externalLinks/_rels/externalLink1.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            '<Relationship Id="rId1" Type="{}" Target="{}" TargetMode="External"/></Relationships>'
        ).format(*_TARGETS[link])
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
            "</sheets>",
            f'</sheets><externalReferences><externalReference xmlns:r="{_RELATIONS}"'
            ' r:id="rId99"/></externalReferences>',
        )
        for name, end, entry in (
            (
                "xl/_rels/workbook.xml.rels",
                "</Relationships>",
                f'<Relationship Id="rId99" Type="{_RELATIONS}/externalLink"'
                ' Target="externalLinks/externalLink1.xml"/>',
            ),
            (
                "[Content_Types].xml",
                "</Types>",
                '<Override PartName="/xl/externalLinks/externalLink1.xml" ContentType="application/'
                'vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"/>',
            ),
        ):
            parts[name] = parts[name].decode().replace(end, entry + end)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name, content in parts.items():
            target.writestr(name, content)
    return buffer.getvalue()


def formulas_in(path):
    """All formula texts of a file, as they are written in it."""
    with zipfile.ZipFile(path) as package:
        xml = "".join(package.read(name).decode() for name in package.namelist() if ".xml" in name)
    return re.findall(r"<(?:f|definedName)\b[^>]*>([^<]+)", xml)


def qualifiers_in(path):
    return set(re.findall(r"[^(,+*-]*(?=RAHMEN_\w+\()", ",".join(formulas_in(path)))) - {""}


def package_faults(path):
    """What an independent validator holds against an Office file, apart from its warnings."""
    from openxml_audit import OpenXmlValidator

    found = OpenXmlValidator().validate(path).errors
    return [fault.description for fault in found if fault.severity.value == "error"]


def filled(path, values=None, **tables):
    """A template with other rows in its tables, each a dictionary by header."""
    book = openpyxl.load_workbook(path)
    for name, records in tables.items():
        sheet, cells = next(book.defined_names[name].destinations)
        header, *rows = book[sheet][cells.replace("$", "")]
        assert len(records) <= len(rows)
        for row, record in zip(rows, [*records, *[{}] * len(rows)], strict=False):
            for title, cell in zip(header, row, strict=True):
                cell.value = record.get(title.value)
    return Recalculation(book, values)


def results_of(calculated, function, trim=False):
    found = (result for result in calculated.results if function in result.rewritten.ours)
    return [result.shown if trim else result.grid for result in found]


def storey_tables(storeys, bays):
    """A concrete frame under its beams' load G and the wind W."""
    members, nodes = [["Member", "From", "To", "b", "h", "E"]], [["Node", "x", "y", "Support"]]
    loads = [["Case", "Type", "Member", "Node", "Value", "Direction"]]
    for node in range((storeys + 1) * (bays + 1)):
        level, line = divmod(node, bays + 1)
        nodes.append([node, 6 * line, 3.5 * level, None if level else "fixed"])
        if level:
            members.append([f"C{node}", node - bays - 1, node, 0.4, 0.5, 3.1e7])
        if level and line:
            members.append([f"B{node}", node - 1, node, 0.3, 0.6, 3.1e7])
            loads.append(["G", "line", f"B{node}", None, 20, None])
        elif level:
            loads.append(["W", "point", None, node, 10, "right"])
    return members, nodes, loads


def thorough(*values):
    """A test's parameters that only the thorough run tries."""
    return pytest.param(*values, marks=pytest.mark.thorough)
