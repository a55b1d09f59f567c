"""End to end in a real LibreOffice."""

import os
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import TYPICAL, S, array, run, two_spans, values
from xl_rahmen.builders.reference import examples_workbook
from xl_rahmen.builders.workbooks import BUILDERS
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.hosts.libreoffice import setup

WORKBOOKS = Path(__file__).parents[2] / "workbooks"


def test_a_changed_input_recalculates_and_the_saved_file_keeps_its_formulas(libreoffice, tmp_path):
    book, sheet = two_spans()
    array(sheet, "G1:J4", f"=RAHMEN_REACTIONS({S})")
    book.save(source := tmp_path / "in.xlsx")
    saved = tmp_path / "out.xlsx"
    read = libreoffice(
        ("open", source),
        ("read", "moment"),
        ("set", "q", 24),
        ("set", "span", 5),
        ("read", "moment"),
        ("save", saved),
    )
    assert [cells[0][0] for cells in read] == pytest.approx([-20, -24 * 25 / 8])
    assert values(saved)["I3"].value == pytest.approx(1.25 * 24 * 5)
    assert openpyxl.load_workbook(saved).active["E1"].value.startswith("=RAHMEN_VALUE(")
    assert b"ORG." not in zipfile.ZipFile(saved).read("xl/worksheets/sheet1.xml")
    assert Recalculation(saved, {"q": 8})["moment"] == pytest.approx(-25)


def test_every_function_gives_the_same_cells_as_headless(libreoffice, tmp_path):
    (source := tmp_path / "in.xlsx").write_bytes(examples_workbook())
    libreoffice(("open", source), ("save", saved := tmp_path / "out.xlsx"))
    calculated = Recalculation(saved)
    assert {name for result in calculated.results for name in result.rewritten.ours} == set(
        CATALOGUE
    )
    assert calculated.errors == calculated.outdated == []
    assert openpyxl.load_workbook(saved, data_only=True)["RAHMEN_STIFFNESS"]["C1"].value > 2


def test_omitted_empty_single_and_error_cells(libreoffice, tmp_path):
    book, sheet = two_spans()
    sheet["K1"], sheet["K2"], sheet["K3"], sheet["K4"] = 0.3, "=1/0", "Length", "text"
    formulas = [
        "J(K1,2,,)",
        "J(K1,2,K9,K8)",
        "J(K1,K9)",
        "J(K1,K4)",
        'VALUE(members,K9,loads,"M",1,4,K9)',
        "LIMIT(K1,1)",
        'VALUE(K3,,loads,"M",1,4)',
        "J(K1,K2)",
        "LIMIT(K1:K2,1)",
    ]
    for row, formula in enumerate(formulas, 1):
        sheet[f"M{row}"] = f"=RAHMEN_{formula}"
    book.save(source := tmp_path / "in.xlsx")
    libreoffice(("open", source), ("save", saved := tmp_path / "out.xlsx"))
    theirs, ours = (
        [row[0].value for row in values(saved)["M1:M9"]],
        [row[0] for row in Recalculation(source)["M1:M9"]],
    )
    assert theirs[:7] == pytest.approx(ours[:7])
    assert [theirs[0], theirs[1], theirs[4]] == pytest.approx([0.2, 0.2, -20])
    assert all(str(cell).startswith("#") for cell in theirs[7:] + ours[7:])


@pytest.mark.thorough
@pytest.mark.parametrize(
    "paths",
    [TYPICAL, *([path for path in BUILDERS if path not in TYPICAL][part::4] for part in range(4))],
    ids=["typical", *(f"rest-{part}" for part in range(4))],
)
def test_the_workbooks_recalculate_to_the_same_values(libreoffice, tmp_path, paths):
    saved = {path: tmp_path / Path(path).name for path in paths}
    libreoffice(
        *(
            step
            for path, target in saved.items()
            for step in (("open", WORKBOOKS / path), ("save", target))
        )
    )
    for path, target in saved.items():
        calculated = Recalculation(target)
        assert (path, calculated.errors, calculated.outdated) == (path, [], [])


@pytest.mark.thorough
def test_a_chart_follows_the_input(libreoffice, tmp_path):
    book = WORKBOOKS / "templates/portal-en.xlsx"
    before, after = libreoffice(
        ("open", book),
        ("chart", "Results"),
        ("set", "span", 20),
        ("chart", "Results"),
        ("save", tmp_path / "out.xlsx"),
    )
    peak = max(abs(float(label)) for label in after if label.strip(" y"))
    assert peak > 1.3 * max(abs(float(label)) for label in before if label.strip(" y"))


@pytest.mark.thorough
def test_the_status_line_names_the_cell_of_a_slip(libreoffice, tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "templates/beam-en.xlsx")
    ((sheet, cells),) = book.defined_names["members"].destinations
    (length := book[sheet][cells][2][1]).value = "six"
    book.save(source := tmp_path / "in.xlsx")
    (shown,) = libreoffice(("open", source), ("shown", sheet))
    assert shown[3][0].endswith(f"[see {sheet}!{length.coordinate}]")


@pytest.mark.thorough
def test_the_status_line_names_a_field_with_a_unit_typed_into_it(libreoffice, tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "templates/roof-en.xlsx")
    ((sheet, cell),) = book.defined_names["span"].destinations
    book[sheet][cell] = "10 m"
    book.save(source := tmp_path / "in.xlsx")
    (shown,) = libreoffice(("open", source), ("shown", sheet))
    assert "Span [m] is no number" in shown[3][0]
    assert shown[3][0].endswith(f"[see {sheet}!{cell.replace('$', '')}]")


@pytest.mark.thorough
def test_without_the_extension_the_stored_values_show(libreoffice):
    path = WORKBOOKS / "templates/portal-de.xlsx"
    stored = openpyxl.load_workbook(path, data_only=True)["Ergebnisse"]
    shown, labels = libreoffice(
        ("view", path), ("shown", "Ergebnisse"), ("chart", "Ergebnisse"), extension=False
    )

    def numbers(rows):
        return [cell for row in rows for cell in row if isinstance(cell, int | float)]

    assert len(numbers(shown)) > 80
    assert numbers(shown) == pytest.approx(numbers(stored.values))
    assert shown[3][0].startswith("✓")
    assert len([float(label) for label in labels if label.strip(" y")]) >= 4


@pytest.mark.thorough
def test_without_the_extension_a_changed_input_turns_the_status_red(libreoffice):
    edits = [
        ("templates/portal-en", "span", "Results"),
        ("templates/portal-en", "loads", "Working"),
        ("templates/storeys-en", "beams", "Results"),
        ("templates/beam-en", "section", "Envelope"),
        ("templates/curved-en", "inner", "Results"),
        ("templates/equations-en", "typed", "Muster I"),
        ("examples/guldan-02", "nodes", "Diagrams"),
    ]
    steps = [
        step
        for path, name, sheet in edits
        for step in (("view", WORKBOOKS / f"{path}.xlsx"), ("set", name, 20), ("shown", sheet))
    ]
    shown = libreoffice(*steps, extension=False)
    assert ["add-in is missing" in rows[3][0] for rows in shown] == [True] * len(edits)


def test_ordinary_formulas_agree_with_libreoffice(libreoffice, tmp_path):
    book = openpyxl.Workbook()
    for row in ([1.5, "ab", 2], [-4.25, "cde", 3], [9, "f", None]):
        book.active.append(row)
    formulas = (Path(__file__).parents[1] / "data/formulas.txt").read_text().splitlines()
    for row, formula in enumerate(formulas, 1):
        array(book.active, f"E{row}", f"={formula}")
    book.save(source := tmp_path / "in.xlsx")
    libreoffice(("open", source), ("save", saved := tmp_path / "out.xlsx"))
    ours, theirs = Recalculation(source), values(saved)
    for row, formula in enumerate(formulas, 1):
        assert ours[f"E{row}"] == pytest.approx(theirs[f"E{row}"].value), formula


@pytest.mark.thorough
def test_doctor_uninstall_and_install(libreoffice, capsys, monkeypatch):
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)
    assert "LibreOffice  ok" in run(capsys, "doctor")[1]
    try:
        setup.install([sys.executable, "-c", "raise SystemExit('no numpy here')"])
        code, printed = run(capsys, "doctor")
        assert code == 1
        assert "#RAHMEN: cannot run" in printed
        assert "no numpy here" in printed
        assert run(capsys, "uninstall", "libreoffice")[0] == 0
        assert "remedy: xl-rahmen install libreoffice" in run(capsys, "doctor")[1]
    finally:
        assert run(capsys, "install", "libreoffice")[0] == 0


@pytest.mark.thorough
def test_failing_members_and_a_sagging_truss_reach_the_status_line(libreoffice):
    hall, truss = libreoffice(
        *(("view", WORKBOOKS / "templates/hall-en.xlsx"), ("set", "span", 30), ("shown", "Input")),
        ("view", WORKBOOKS / "templates/truss-en.xlsx"),
        *(("set", "deflection_limit", 5000), ("shown", "Input")),
    )
    assert hall[3][0].startswith("✗")
    assert "fails: 4" in hall[3][0]
    assert truss[3][0].startswith("⚠ the truss deflects by more than span/5000")
