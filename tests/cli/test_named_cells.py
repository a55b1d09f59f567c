"""A message on an input table names its cell, where the host knows that."""

from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import run, thorough
from xl_rahmen.headless.recalculation import Recalculation

TEMPLATES = Path(__file__).parents[2] / "workbooks/templates"
ROWS = [["Spans"], ["Length [m]", "I", "Type"], [8, 1], [6, 2]]


def workbook(path, changes, members="'My input'!C5:E8"):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("My input")
    for top, rows in ((5, ROWS), (11, [["Type", "Member", "Value"], ["line", 1, 3]])):
        for row, cells in enumerate(rows, top):
            for column, value in enumerate(cells, 3):
                sheet.cell(row, column, value)
    for cell, value in changes.items():
        sheet[cell] = value
    book.active["A1"] = f"=RAHMEN_VALUE({members},,'My input'!C11:E12,\"M\",1,4)"
    book.save(path)
    return path


@pytest.mark.parametrize("command", ["calc", "check"])
@pytest.mark.parametrize(
    ("cell", "value"),
    [("D8", "two"), ("C7", -1), ("C12", "lien"), ("C6", "Lenght"), ("E8", "tie"), ("E7", "trus")],
)
def test_a_command_names_the_cell(tmp_path, capsys, command, cell, value):
    printed = run(capsys, command, workbook(tmp_path / "job.xlsx", {cell: value}))[1]
    assert f"[see My input!{cell}]" in printed


def test_no_cell_is_named_where_the_rows_were_rearranged(tmp_path, capsys):
    members = "VSTACK('My input'!C6:E6,'My input'!C8:E8,'My input'!C7:E7)"
    printed = run(capsys, "calc", workbook(tmp_path / "job.xlsx", {"D8": "two"}, members))[1]
    assert "members row 2, I" in printed
    assert "[see" not in printed


@pytest.mark.parametrize(
    ("template", "table", "title", "value"),
    [
        ("beam-en", "members", "Length", "six"),
        ("beam-de", "nodes", "Lager", "Gelenk"),
        ("portal-en", "loads", "Value", "ten"),
        thorough("roof-de", "more_loads", "Wert", "zehn"),
        thorough("portal-de", "cases", "Einwirkung", "Schne"),
    ],
)
def test_the_status_line_names_the_cell(template, table, title, value):
    book = openpyxl.load_workbook(TEMPLATES / f"{template}.xlsx")
    ((sheet, cells),) = book.defined_names[table].destinations
    header, *rows = book[sheet][cells]
    row = rows[table != "more_loads"]
    cell = next(cell for cell, above in zip(row, header, strict=True) if above.value == title)
    cell.value = value
    calculated = Recalculation(book)
    see = "siehe" if template.endswith("de") else "see"
    assert calculated[f"{sheet}!A4"].endswith(f" [{see} {sheet}!{cell.coordinate}]")
    assert len(calculated.causes) <= 1
