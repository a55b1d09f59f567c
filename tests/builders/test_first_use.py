"""The templates and examples as a new user meets them."""

import re
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from tests.workbooks import filled, results_of, run, thorough
from xl_rahmen.builders.data import EXAMPLES
from xl_rahmen.builders.phrases import in_german_words
from xl_rahmen.headless.recalculation import Recalculation

TEMPLATES = Path(__file__).parents[2] / "workbooks" / "templates"
ENGLISH = re.compile(r"\b(the|and|of|with|is|are|from|printed|line|frame|span|beam)\b", re.I)
SCREEN = 1870, 720
"""What Excel shows of a sheet at 1920 × 1080, with its ribbon open."""


def corner(sheet, row, column):
    """The lower right one of a cell on the screen, in pixels."""
    widths = {
        i: dimension.width
        for dimension in sheet.column_dimensions.values()
        for i in range(dimension.min, dimension.max + 1)
    }
    x = sum(7 * widths[index] for index in range(1, column + 1))
    y = sum((sheet.row_dimensions[index].height or 15) / 0.75 for index in range(1, row + 1))
    return [pixels * (sheet.sheet_view.zoomScale or 100) / 100 for pixels in (x, y)]


@pytest.mark.parametrize("name", ["beam", "frame", "portal"])
def test_inputs_moments_and_governing_values_share_one_screen(name):
    book = openpyxl.load_workbook(TEMPLATES / f"{name}-en.xlsx", data_only=True)
    sheet, seen = book.worksheets[0], []
    for table in ("members", "nodes", "loads"):
        cells = next(book.defined_names[table].destinations)[1].replace("$", "")
        seen.append(sheet[cells][2][-1])
    texts = {str(cell.value): cell for row in sheet.iter_rows(max_row=45) for cell in reversed(row)}
    heading = texts["Bending moments M [kNm], on the tension side"]
    assert (heading.row, heading.column - 1) in [
        (chart.anchor._from.row, chart.anchor._from.col) for chart in sheet._charts
    ]
    for cell in (*seen, heading.offset(12, 9), texts["deflection"].offset(0, 6)):
        x, y = corner(sheet, cell.row, cell.column)
        assert x <= SCREEN[0], cell
        assert y <= SCREEN[1], cell


def test_the_beam_prints_on_five_pages_with_its_three_moment_table(libreoffice, tmp_path):
    libreoffice(("open", TEMPLATES / "beam-en.xlsx"), ("print", target := tmp_path / "beam.pdf"))
    pages = PdfReader(target).pages
    assert len(pages) <= 5
    assert "Dreimomentengleichungen" in pages[-1].extract_text()


def test_the_portal_switches_to_second_order():
    path = TEMPLATES / "portal-de.xlsx"
    first, second, wrong = (
        Recalculation(path, {"theory": theory}) for theory in ("I", "II", "2nd")
    )
    assert second.errors == []
    for which in (0, 1):
        before, after = (
            results_of(calculated, "RAHMEN_SUMMARY")[which] for calculated in (first, second)
        )
        assert 1.001 < after[1][1] / before[1][1] < 1.1
    assert "I oder II" in wrong["Eingabe!A4"]


@pytest.mark.thorough
def test_a_section_from_the_list_gives_its_weight_or_says_why_not():
    span = {"Member": 1, "Length": 6, "Section": "IPE 300", "E": "S235"}
    loads = [
        {"Case": "G", "Type": "self weight", "Member": "all"},
        {"Case": "Q", "Type": "line", "Member": 1, "Value": 0},
    ]
    given = {"nodes": [], "loads": loads}
    book = openpyxl.load_workbook(path := TEMPLATES / "beam-en.xlsx")
    assert {"IPE 300", "S235", "C30/37"} <= {cell.value for row in book["Lists"] for cell in row}
    for members, status in (([span], "✓"), ([span | {"b": 0.3, "h": 0.5}], "⚠ members: a Section")):
        after = filled(path, members=members, values={"place": None}, **given)
        assert after["Input!A4"].startswith(status)
        if status == "✓":  # 42.2 kg/m
            assert results_of(after, "RAHMEN_SUMMARY")[0][1][1] == pytest.approx(
                1.35 * 0.422 * 36 / 8, rel=2e-3
            )


def test_a_table_that_does_not_apply_says_so_without_alarm():
    members = [{"Length": 6, "I": 1}, {"Length": 8, "I": 1, "Hinge": "to"}, {"Length": 5, "I": 1}]
    after = filled(TEMPLATES / "beam-en.xlsx", members=members, cases=[])
    assert after.errors == []
    assert "has a hinge" in after["Working!A6"]


@pytest.mark.thorough
def test_a_case_that_the_cases_table_lacks_withholds_the_design_values(capsys, tmp_path):
    loads = [{"Case": "Crane", "Type": "line", "Member": "all", "Value": 1}]
    after = filled(TEMPLATES / "portal-en.xlsx", {"load_case": "Crane"}, loads=loads)
    assert after.errors == []
    assert re.match('⚠ no design values.*"Crane"', after["Input!A4"])
    assert not any(
        isinstance(cell, float) for row in results_of(after, "RAHMEN_SUMMARY")[1] for cell in row
    )
    (source := tmp_path / "job.xlsx").write_bytes(after.to_bytes())
    assert run(capsys, "check", "--strict", source)[0] == 1
    run(capsys, "report", source, "-o", tmp_path / "job.html")
    assert "Remark: no design values" in (tmp_path / "job.html").read_text("utf-8")


def test_working_that_outgrows_its_room_names_the_command_and_leaves_the_results():
    nodes = [{"Node": node, "Support": "free", "kw": 1e5} for node in range(9)]
    members = [{"Length": 6, "I": 1e-3, "E": 3e7}] * 8
    after = filled(TEMPLATES / "beam-en.xlsx", members=members, nodes=nodes)
    assert after.errors == []
    assert re.match("⚠ Working.*xl-rahmen new beam .* --from", after["Input!A4"])


def test_every_text_of_the_examples_has_its_german():
    for example in EXAMPLES.values():
        labels = [row[0] for rows in example.get("compare", {}).values() for row in rows]
        texts = [example[key] for key in ("title", "source", "notes")]
        for text in (*texts, *labels, *example.get("compare", ()), *example.get("influence", ())):
            assert not ENGLISH.search(in_german_words(text)), text


@pytest.mark.parametrize(
    "name",
    [
        "guldan-19",
        *map(thorough, ("guldan-05", "guldan-member-6", "gottfeldt-1", "beyer-hall", "takabeya-5")),
    ],
)
def test_an_example_is_built_in_german(name, capsys, tmp_path):
    assert run(capsys, "new", name, target := tmp_path / "de.xlsx", "--lang", "de")[0] == 0
    calculated = Recalculation(target)
    assert calculated.errors == calculated.outdated == []
    shares = [result.grid[0][0] for result in calculated.results if "ABS(" in result.formula.text]
    assert 0 < max(shares) < 0.03
    for sheet, values in calculated.values.items():
        texts = [
            value for value in values.values() if isinstance(value, str) and sheet != "Formulas"
        ]
        assert [text for text in (sheet, *texts) if ENGLISH.search(text)] == []


def test_calc_prints_titled_tables_in_order_and_labels_single_values(capsys):
    _, text = run(capsys, "calc", TEMPLATES.with_name("examples") / "guldan-02.xlsx")
    titles = (
        "Festwerttabelle",
        "Load terms",
        "Gleichungstabelle",
        "Solution",
        "End moments",
        "Proben",
    )
    places = [text.index(title) for title in (*titles, "RAHMEN_VALUE")]
    assert places == sorted(places)
    assert re.search(r"^M 4,5 .* -18\.0", text, re.MULTILINE)


@pytest.mark.parametrize(
    ("sheet", "cell"), [thorough("Input", "V26"), ("Input", "AD27"), thorough("Design", "C22")]
)
def test_a_number_typed_over_a_governing_value_is_found(sheet, cell):
    book = openpyxl.load_workbook(TEMPLATES / "portal-en.xlsx")
    book[sheet][cell] = 5
    assert [
        finding.cell for finding in Recalculation(book).outdated if finding.kind == "overtyped"
    ] == [cell]


def test_the_tutorials_portal(capsys, tmp_path):
    text = (TEMPLATES.parents[1] / "docs" / "tutorial.md").read_text("utf-8")
    tables = {}
    for block in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE):
        header, _, *rows = (
            [cell.strip(" `") or None for cell in line.split("|")[1:-1]]
            for line in block.splitlines()
        )
        tables[header[1]] = [dict(zip(header, row, strict=True)) for row in rows]
    fields = {
        "span": 18,
        "eaves": 6,
        "rise": 1.5,
        "theory": "II",
        "load_case": "1.35*G + 1.5*S + Imp",
    }
    job = filled(TEMPLATES / "portal-en.xlsx", fields, loads=tables["Type"], cases=tables["Action"])
    assert job["Input!A4"].startswith("✓")
    assert [*tables["Type"][0]] == job["loads"][0]
    assert [*tables["Action"][0]] == job["cases"][0][:3]
    weight = 2 * (6 * 0.776 + (2.1 + 0.663) * (81 + 2.25) ** 0.5)  # without the haunches
    reactions = results_of(job, "RAHMEN_REACTIONS")[0]
    assert reactions[1][2] + reactions[2][2] == pytest.approx(
        1.35 * weight + 1.5 * 4.1 * 18, rel=6e-3
    )
    design = {row[0]: row for row in results_of(job, "RAHMEN_SUMMARY")[1]}
    for row in tables["Value"]:
        assert float(row["Value"].replace("−", "-")) == pytest.approx(
            design[row["Quantity"]][1], abs=0.051
        )
        assert row["Combination"] == design[row["Quantity"]][6]
    (source := tmp_path / "hall.xlsx").write_bytes(job.to_bytes())
    assert run(capsys, "report", source, "-o", tmp_path / "hall.pdf")[0] == 0
