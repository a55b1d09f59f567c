"""A template's status line names the yellow cell that its message is about."""

from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import thorough
from xl_rahmen.headless.recalculation import Recalculation

TEMPLATES = Path(__file__).parents[2] / "workbooks" / "templates"


@pytest.mark.parametrize(
    ("template", "name", "place", "slip", "cause"),
    [
        ("roof-de", "span", (0, 0), "10 m", "ist keine Zahl"),
        ("roof-en", "ground_snow", (0, 0), -1, "must be from 0 to 30"),
        thorough("hall-de", "span", (0, 0), "24 m", "ist keine Zahl"),
        thorough("hall-en", "terrain", (0, 0), "town", '"town" is unknown'),
        thorough("roof-de", "collar", (0, 0), 9, "zwischen Fußpunkten und First"),
        thorough("truss-de", "top_chord", (0, 0), "SHS 1", "ist kein Hohlprofil"),
        thorough("truss-en", "panels", (0, 0), 14, "xl-rahmen new truss LARGER.xlsx"),
        thorough("storeys-en", "theory", (0, 0), "III", "enter I or II"),
        thorough("storeys-en", "posts", (1, 2), "HEB 201", "HEB 201"),
        thorough("storeys-de", "beams", (2, 1), "IPE 301", "IPE 301"),
        thorough("beam-en", "load_case", (0, 0), "zz", 'no load case "zz"'),
    ],
)
def test_the_cell_of_a_slip_is_named(template, name, place, slip, cause):
    book = openpyxl.load_workbook(TEMPLATES / f"{template}.xlsx")
    ((sheet, cells),) = book.defined_names[name].destinations
    (cell := book[sheet][cells.partition(":")[0]].offset(*place)).value = slip
    status = Recalculation(book)[f"{sheet}!A4"]
    assert cause in status
    assert status.endswith(f" {sheet}!{cell.coordinate}]")
