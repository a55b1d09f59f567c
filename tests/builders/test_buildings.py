"""The templates hall, roof, truss and storeys, and what holds for the cells of every template."""

import math
from pathlib import Path

import openpyxl
import pytest

from tests.workbooks import filled, results_of, run
from xl_rahmen.headless.recalculation import Recalculation

TEMPLATES = Path(__file__).parents[2] / "workbooks" / "templates"


def under_snow(name, **values):
    calculated = Recalculation(
        TEMPLATES / f"{name}.xlsx", {"load_case": "S", "sizing": "no"} | values
    )
    assert calculated.errors == []
    return calculated, sum(row[2] for row in results_of(calculated, "RAHMEN_REACTIONS")[0][1:3])


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("hall-de", {"roof": "Pultdach", "rise": 3}),
        pytest.param("hall-en", {"rise": 0}, marks=pytest.mark.thorough),
        pytest.param("hall-en", {"rise": 4, "theory": "II"}, marks=pytest.mark.thorough),
        pytest.param("truss-en", {"kind": "Warren", "panels": 12}, marks=pytest.mark.thorough),
        pytest.param(
            "truss-de", {"kind": "Howe", "depth": 0, "rise": 3}, marks=pytest.mark.thorough
        ),
        pytest.param("truss-en", {"rise": 0, "panels": 7}, marks=pytest.mark.thorough),
    ],
)
def test_the_snow_follows_the_site_and_the_sizes(name, values):
    _, carried = under_snow(name, span=15, spacing=4, ground_snow=1.2, **values)
    assert carried == pytest.approx(0.8 * 1.2 * 15 * 4, rel=1e-4)


def test_a_steep_roof_sheds_snow():
    _, carried = under_snow("roof-en", pitch=45, ground_snow=2)
    assert carried == pytest.approx(0.4 * 2 * 9 * 0.8)
    wrong = Recalculation(TEMPLATES / "roof-en.xlsx", {"collar": 4.5 * math.tan(0.7) + 0.1})
    assert "between the feet and the ridge" in wrong["Input!A4"]


@pytest.mark.thorough
def test_the_sections_that_a_hall_suggests_pass_when_typed_in():
    path, site = TEMPLATES / "hall-en.xlsx", {"span": 26, "ground_snow": 1.2}
    before = Recalculation(path, site)
    assert before["Input!A4"].startswith("✗")
    book = openpyxl.load_workbook(path)
    ((sheet, cells),) = book.defined_names["members"].destinations
    for row, sized in zip(
        book[sheet][cells][1:5], results_of(before, "RAHMEN_SIZE")[0][1:], strict=False
    ):
        row[3].value = sized[1]
    assert Recalculation(book, site)["Input!A4"].startswith("✓")


@pytest.mark.thorough
def test_a_truss_that_sags_as_a_whole_is_not_green():
    calculated, _ = under_snow("truss-en", deflection_limit=1000)
    assert calculated["Input!A4"].startswith("⚠ the truss deflects by more than span/1000")


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["roof-de", "hall-en", "truss-en", "storeys-de"])
def test_a_job_moves_into_a_new_workbook_whole(name, capsys, tmp_path):
    template = name[:-3]
    values = {"feet": "pinned"} if template == "storeys" else {"span": 10, "ground_snow": 1.1}
    before = Recalculation(TEMPLATES / f"{name}.xlsx", values)
    (source := tmp_path / "job.xlsx").write_bytes(before.to_bytes())
    code, said = run(capsys, "new", template, target := tmp_path / "new.xlsx", "--from", source)
    assert (code, "carried over" in said) == (0, False)
    after = Recalculation(target)
    for function in ("RAHMEN_END_MOMENTS", "RAHMEN_CHECKS"):
        assert results_of(after, function)[0][:5] == results_of(before, function)[0][:5]


@pytest.mark.thorough
def test_the_frame_shows_the_axial_forces_of_a_truss():
    members = [
        {"From": a, "To": b, "Section": "SHS 80x4", "Type": "truss"}
        for a, b in ((1, 2), (2, 3), (1, 3))
    ]
    members = [member | {"Material": "S235"} for member in members]
    nodes = [{"Node": 1, "x": 0, "y": 0, "Support": "pinned"}, {"Node": 2, "x": 4, "y": 3}]
    nodes.append({"Node": 3, "x": 8, "y": 0, "Support": "roller"})
    loads = [{"Case": "G", "Type": "point", "Node": 2, "Value": 60}]
    after = filled(
        TEMPLATES / "frame-en.xlsx", {"load_case": "G"}, members=members, nodes=nodes, loads=loads
    )
    assert "Axial forces N [kN]" in after.values["Input"].values()
    assert {"-50.00", "40.00"} <= set(after.values["Data"].values())


def test_the_beam_shows_influence_ordinates_only_when_asked():
    path = TEMPLATES / "beam-en.xlsx"
    assert "η" not in Recalculation(path).values["Envelope"].values()
    asked = Recalculation(path, {"place": 2, "section": 3})
    assert (asked.errors, "η" in asked.values["Envelope"].values()) == ([], True)
