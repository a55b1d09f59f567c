"""The committed workbooks: current, live, and true to the books."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from tests.sheets import R, block, close
from tests.workbooks import TYPICAL, filled, results_of, run, thorough
from xl_rahmen import Calculation
from xl_rahmen.builders.__main__ import UNFOLDED, build, is_same
from xl_rahmen.builders.data import EXAMPLES, JOBS
from xl_rahmen.builders.reference import examples_workbook, reference
from xl_rahmen.builders.workbooks import BUILDERS
from xl_rahmen.headless.recalculation import Recalculation

ROOT = Path(__file__).parents[2]
WORKBOOKS = ROOT / "workbooks"
REBUILD = "out of date; run python -m xl_rahmen.builders"


def test_every_file_has_a_builder():
    assert {path.relative_to(WORKBOOKS).as_posix() for path in WORKBOOKS.rglob("*.xlsx")} == {
        *BUILDERS,
        *UNFOLDED,
    }


@pytest.mark.parametrize(
    "path",
    [path if path in TYPICAL else thorough(path) for path in (*BUILDERS, *UNFOLDED)],
)
def test_a_workbook_is_current_and_recalculates_to_its_stored_values(path):
    stored = Calculation(WORKBOOKS / path)
    assert stored.errors == stored.outdated == stored.remarks == []
    assert is_same((WORKBOOKS / path).read_bytes(), build(path)), REBUILD


@pytest.mark.parametrize(("name", "shown"), [("beam", "GOVERNING"), ("curved", "M inner")])
def test_calc_prints_results_and_not_the_points_of_charts(name, shown, capsys):
    code, text = run(capsys, "calc", WORKBOOKS / f"templates/{name}-en.xlsx")
    assert code == 0
    assert shown in text
    assert not re.search("PLOT|CURVES", text)


@pytest.mark.thorough
def test_the_templates_calculate_without_the_slow_import_of_scipy():
    script = (
        "import sys; sys.modules['scipy'] = None; from xl_rahmen.cli import main;"
        " sys.exit(max(main(['calc', '-q', path]) for path in sys.argv[1:]))"
    )
    paths = set(WORKBOOKS.glob("templates/*-en.xlsx"))
    paths.remove(WORKBOOKS / "templates/truss-en.xlsx")  # its buckling has over 300 unknowns
    done = subprocess.run([sys.executable, "-c", script, *paths], capture_output=True, cwd=ROOT)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")


@pytest.mark.parametrize(
    "path",
    [
        path if path in TYPICAL else thorough(path)
        for path, (name, _) in BUILDERS.items()
        if "examples" in path and name not in JOBS
    ],
)
def test_an_example_meets_its_printed_values(path):
    calculated = Recalculation(WORKBOOKS / path)
    shares = [result.grid[0][0] for result in calculated.results if "ABS(" in result.formula.text]
    assert shares
    assert max(shares) < 0.03


@pytest.mark.parametrize(
    "name", [name for name, example in EXAMPLES.items() if "equations" in example]
)
def test_the_printed_gleichungstabelle_comes_out(name):
    example = EXAMPLES[name]
    tables = [example[key] for key in ("members", "nodes", "loads")]
    ours = block(
        R.EQUATIONS(
            *tables, None, example.get("scale"), "symmetric" if "forms" in example else None
        )
    )
    printed = block(example["equations"])
    size = len(printed)
    # The book reads haunch values from charts: in Beispiel 14, a = 9.70 at n = 0.0017.
    close(
        np.triu(ours[:, :size]), np.triu(printed[:, :size]), 0.025 if name == "guldan-14" else 0.015
    )
    close(ours[:, size:], printed[:, size:], 0.01)


def changed(path, name, row, column, value):
    book = openpyxl.load_workbook(WORKBOOKS / path)
    sheet, cells = next(book.defined_names[name].destinations)
    book[sheet][cells.split(":")[0].replace("$", "")].offset(row, column).value = value
    return Recalculation(book)


@pytest.mark.parametrize(
    "name", ["beam", "member", *map(thorough, ("portal", "frame", "vierendeel", "bridge"))]
)
@pytest.mark.parametrize("language", [thorough("de"), "en"])
def test_a_load_moves_results_and_charts(name, language):
    path = f"templates/{name}-{language}.xlsx"
    before, after = (
        Recalculation(WORKBOOKS / path),
        changed(path, "loads", 1, 2 if name == "member" else 4, 77),
    )
    assert after.errors == []
    for function in ("RAHMEN_END_MOMENTS", "RAHMEN_PLOT"):
        assert results_of(before, function) != results_of(after, function)


def test_a_support_moment_of_the_beam_example_follows_its_load():
    after = changed("examples/guldan-18.xlsx", "loads", 1, 4, 2.0)
    assert results_of(after, "RAHMEN_END_MOMENTS")[0][2][3] == pytest.approx(
        -2 * (5**3 + 7.5**3) / (8 * 12.5)
    )


@pytest.mark.thorough
def test_the_storey_template_holds_its_largest_frame():
    book = openpyxl.load_workbook(WORKBOOKS / "templates/storeys-de.xlsx")
    for name in ("bays", "heights", "floor_loads", "beams", "posts", "beam_loads"):
        sheet, cells = next(book.defined_names[name].destinations)
        for cell in (cell for row in book[sheet][cells.replace("$", "")] for cell in row):
            cell.value = "HEB 300" if name in ("beams", "posts") else 4
    assert Recalculation(book).errors == []


@pytest.mark.parametrize(
    ("name", "row", "column", "value", "message"),
    [
        ("members", 1, 1, -3, "Length"),
        ("members", 9, 1, 5, "xl-rahmen new beam"),
        ("load_case", 0, 0, "X", '"X"'),
    ],
)
def test_an_input_error_shows_at_the_top_of_every_sheet(name, row, column, value, message):
    after = changed("templates/beam-en.xlsx", name, row, column, value)
    for sheet in ("Input", "Results", "Envelope"):
        assert after[f"{sheet}!A4"].startswith("#RAHMEN:")
        assert message in after[f"{sheet}!A4"]


def test_the_curved_template_holds_sixty_panels():
    assert changed("templates/curved-en.xlsx", "spans", 0, 0, 44).errors == []


def test_a_result_that_outgrows_its_space_says_so():
    status = changed("templates/curved-en.xlsx", "spans", 0, 0, 45)["Input!A4"]
    assert "does not fit" in status
    assert "xl-rahmen new curved LARGER.xlsx --from" in status


def test_new_lists_writes_and_never_overwrites(tmp_path, capsys):
    assert "guldan-20" in run(capsys, "new")[1]
    target = tmp_path / "Träger.xlsx"
    assert run(capsys, "new", "beam", target, "--lang", "de")[0] == 0
    assert run(capsys, "new", "frame", target)[0] == run(capsys, "new", "../README")[0] == 2
    assert target.read_bytes() == (WORKBOOKS / "templates/beam-de.xlsx").read_bytes()


def test_the_function_reference_is_current_and_its_examples_run():
    assert Recalculation(examples_workbook()).errors == []
    assert (ROOT / "docs/functions.md").read_text(encoding="utf-8") == reference(), REBUILD


@pytest.mark.parametrize(("name", "spans"), [("beam", 8), ("bridge", 6)])
@pytest.mark.thorough
def test_the_beam_templates_have_the_room_that_the_manual_states(name, spans):
    common = {"I": 1, "Haunch from": "parabolic", "Haunch to": "parabolic"}
    common |= {"λ from": 0.2, "λ to": 0.2, "n from": 0.3, "n to": 0.3}
    members = [{"Member": i + 1, "Length": 8 + i} | common for i in range(spans)]
    nodes = [{"Node": i, "Support": "roller" if i else "pinned"} for i in range(spans + 1)]
    assert (
        filled(WORKBOOKS / f"templates/{name}-en.xlsx", members=members, nodes=nodes).errors == []
    )


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["frame", "vierendeel"])
def test_the_frame_templates_hold_six_panels(name):
    ends = [(i, i + 2) for i in range(1, 13)] + [(i, i + 1) for i in range(1, 14, 2)]
    members = [{"Member": f"{i}-{j}", "From": i, "To": j, "b": 1, "h": 1} for i, j in ends]
    nodes = [
        {
            "Node": i + 1,
            "x": 3 * (i // 2),
            "y": 3 * (i % 2),
            "Support": {0: "pinned", 12: "roller"}.get(i),
        }
        for i in range(14)
    ]
    loads = [{"Case": case, "Type": "line", "Member": "all", "Value": 5} for case in "GQW"]
    assert (
        filled(
            WORKBOOKS / f"templates/{name}-en.xlsx", members=members, nodes=nodes, loads=loads
        ).errors
        == []
    )


def test_the_equation_template_holds_eight_unknowns():
    book = openpyxl.load_workbook(WORKBOOKS / "templates/equations-en.xlsx")
    sheet, cells = next(book.defined_names["typed"].destinations)
    names = [f"X{i}" for i in range(8)]
    rows = [
        [None, *names, "B"],
        *([name, *(1 + 8 * (i == k) for k in range(8)), -16] for i, name in enumerate(names)),
    ]
    for row, values in zip(book[sheet][cells.replace("$", "")], rows, strict=True):
        for cell, value in zip(row, values, strict=False):
            cell.value = value
    after = Recalculation(book)
    assert after.errors == []
    assert [row[1] for row in results_of(after, "RAHMEN_SOLVE")[0][1:]] == pytest.approx([1] * 8)


@pytest.mark.parametrize("language", ["en", "de"])
def test_an_input_error_leaves_the_charts_blank_and_is_the_only_finding(language):
    after = Recalculation(WORKBOOKS / f"templates/beam-{language}.xlsx", {"load_case": "zz"})
    said = [cell for cell, value in after.values["Data"].items() if "#RAHMEN" in str(value)]
    assert {row for row, _ in said} == {1}
    assert len({finding.message.partition(" [")[0] for finding in after.errors}) == 1


def test_a_template_avoids_what_misleads_or_crashes_libreoffice():
    """Of overlapping conditional formats it takes one, and it formats a General result anew."""
    sheet = openpyxl.load_workbook(WORKBOOKS / "templates/footing-en.xlsx")["Input"]
    results = [cell for row in sheet for cell in row if str(cell.value).startswith("=Formulas!")]
    assert len(results) > 100
    assert "General" not in {cell.number_format for cell in results}
    below_the_title = [cells for cells in sheet.conditional_formatting if "A4" not in cells.sqref]
    assert all("not recalculated" in cells.rules[0].formula[0] for cells in below_the_title)
