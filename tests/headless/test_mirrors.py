"""Pages repeat the arrays of a hidden sheet, and headless calculation copies them as blocks."""

import io
from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import S, array, patched, two_spans
from xl_rahmen.headless.recalculation import Recalculation

REACTIONS = [15, 50, 15]


def mirrored(rows=(1, 2, 3, 4)):
    """The reactions in G1:J4 of the first sheet, repeated in these rows of the sheet Page."""
    book, sheet = two_spans()
    array(sheet, "G1:J4", f"=RAHMEN_REACTIONS({S})")
    page = book.create_sheet("Page")
    for source, row in enumerate(rows, 1):
        for column, letter in enumerate("GHIJ", 1):
            page.cell(row, column, f"='Träger 1'!{letter}{source}")
    return book, page


def saved(calculated, sheet):
    return openpyxl.load_workbook(io.BytesIO(calculated.to_bytes()), data_only=True)[sheet]


@pytest.mark.parametrize("rows", [(1, 2, 3, 4), (5, 6, 8, 9)])
def test_the_copies_follow_the_input_wherever_they_stand(rows):
    calculated = Recalculation(mirrored(rows)[0], {"q": 20})
    page, doubled = saved(calculated, "Page"), [2 * force for force in REACTIONS]
    assert [calculated[f"Page!C{row}"] for row in rows[1:]] == pytest.approx(doubled)
    assert [page[f"C{row}"].value for row in rows[1:]] == pytest.approx(doubled)


def test_another_formula_can_read_the_copies():
    book, page = mirrored()
    page["F1"], page["F2"] = "=SUM(C2:C4)", "=RAHMEN_LIMIT(C2:C4,60)"
    assert Recalculation(book)["Page!F1"] == pytest.approx(80)
    after = Recalculation(book, {"q": 20})
    assert after["Page!F1"] == pytest.approx(160)
    assert "100 exceeds" in after["Page!F2"]


def test_a_second_copy_of_one_cell_has_the_value_too():
    book, page = mirrored()
    page["F9"] = "='Träger 1'!I3"
    page = saved(Recalculation(book), "Page")
    assert [page["C3"].value, page["F9"].value] == pytest.approx([50, 50])


def test_a_number_typed_over_a_copy_is_found():
    book, page = mirrored()
    page["C3"] = 45
    (finding,) = Recalculation(book).outdated
    assert finding[:3] == ("Page", "C3", "overtyped")
    assert "50" in finding.message


def test_stale_copies_are_reported_where_the_reader_sees_them():
    data = Recalculation(mirrored()[0]).to_bytes()
    assert Recalculation(data).outdated == []
    data = patched(data, "xl/worksheets/sheet1.xml", b"<v>10</v>", b"<v>12</v>")
    assert ("Page", "C2", "stale") in [finding[:3] for finding in Recalculation(data).outdated]


def test_a_workbook_with_the_arrays_on_its_pages_keeps_its_results():
    calculated = Recalculation(Path(__file__).parents[1] / "release/stored/early-portal-de.xlsx")
    assert calculated.errors == []
    assert {finding.sheet for finding in calculated.outdated} <= {"Data"}
    assert calculated["Eingabe!A4"].startswith("✓")
