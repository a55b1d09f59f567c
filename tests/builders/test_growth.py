"""`new --from` and `--room`: how a job grows, and how it upgrades."""

import csv
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.sheets import R, close, column
from tests.workbooks import filled, results_of, run, storey_tables, thorough
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.growth import carried
from xl_rahmen.builders.inputs import Inputs
from xl_rahmen.builders.storey_frame import storeys
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.sources.source import Source

STORED = Path(__file__).parents[1] / "release" / "stored"


def made(capsys, tmp_path, template, *options):
    code, said = run(capsys, "new", template, target := tmp_path / "new.xlsx", *options)
    assert code == 0, said
    return target, said


def rows_of(path, name):
    book = openpyxl.load_workbook(path)
    sheet, cells = next(book.defined_names[name].destinations)
    return book, book[sheet][cells.replace("$", "")]


@pytest.mark.thorough
def test_plain_tables_keep_their_units_notes_and_texts(capsys, tmp_path):
    tables = {
        "Stäbe": [
            ["Stab", "von", "nach", "J [cm4]", "E [N/mm2]", "Bemerkung"],
            ["=1+1", 1, 2, "8000", 210000, "@x"],
            ["b", 3, 4, "8000", 210000],
        ],
        "Knoten": [
            ["Knoten", "x", "y", "Lager"],
            [1, 0, 0, "fest"],
            [2, "4,5", 0],
            [3, 8, 0, "gelenkig"],
            [4, 14, 0, "gelenkig"],
        ],
        "Lasten": [["Art", "Stab", "Wert"], ["Gleichlast", "alle", "2,5"]],
    }
    tables["Knoten"][1][3] = "eingespannt"
    (folder := tmp_path / "job").mkdir()
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows(rows)
    target, _ = made(capsys, tmp_path, "portal", "--from", folder)
    calculated = Recalculation(target)
    assert calculated.errors == calculated.outdated == []
    summary = {row[0]: row[1] for row in results_of(calculated, "RAHMEN_SUMMARY")[0]}
    assert summary["min M"] == pytest.approx(-2.5 * 4.5**2 / 2)
    assert summary["deflection"] == pytest.approx(1000 * 2.5 * 4.5**4 / (8 * 16800))
    first = rows_of(target, "members")[1][1]
    assert [(cell.value, cell.data_type) for cell in (first[0], first[-1])] == [
        ("=1+1", "s"),
        ("@x", "s"),
    ]
    assert "11.25" in calculated.values["Data"].values()  # the second structure is drawn too


def test_a_constant_formula_stays_one_and_does_not_hide_the_units(capsys, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Length", "I", "E"],
        ["=2*2000", 8e7, 210000],
        ["Type", "Member", "Value"],
        ["line", 1, 10],
    ):
        book.active.append(row)
    for name, cells in (("members", "$A$1:$C$2"), ("loads", "$A$3:$C$4")):
        book.defined_names[name] = DefinedName(name, attr_text=f"Sheet!{cells}")
    book.save(source := tmp_path / "job.xlsx")
    target, said = made(capsys, tmp_path, "member", "--from", source)
    assert "the headings say F, L" in said
    assert rows_of(target, "members")[1][1][1].value == "=2*2000"


def test_a_storey_frame_that_is_carried_over_gets_the_room_asked_for():
    source = Inputs(Source.open([STORED / "storeys-en.xlsx"]))
    order, _ = carried("storeys", "en", source, 100, None)
    storeys(builder := Builder("en", None, order))
    calculated = Recalculation(builder.close())
    assert len(calculated["heights"]) * (2 * len(calculated["bays"][0]) + 1) >= 100


def test_a_share_of_a_length_stays_one(capsys, tmp_path):
    (tmp_path / "members.csv").write_text("Length,I\n8,1\n")
    (tmp_path / "loads.csv").write_text("Type,Member,Value,Start\npoint,1,10,50%\n")
    target, _ = made(capsys, tmp_path, "member", "--from", *tmp_path.glob("*.csv"))
    assert results_of(Recalculation(target), "RAHMEN_SUMMARY")[0][1][1] == pytest.approx(20)


@pytest.mark.parametrize(
    ("template", "stored", "function"),
    [
        thorough("beam", "beam-en", "GOVERNING"),
        thorough("storeys", "storeys-en", "END_MOMENTS"),
        thorough("frame", "guldan-14", "END_MOMENTS"),
        ("curved", "curved-en", "CURVED_FORCES"),
        ("equations", "equations-de", "SOLVE"),
    ],
)
def test_a_released_workbook_upgrades_with_its_results(
    capsys, tmp_path, template, stored, function
):
    target, _ = made(capsys, tmp_path, template, "--from", source := STORED / f"{stored}.xlsx")
    before, after = Recalculation(source), Recalculation(target)
    assert after.errors == []
    old, new = (
        results_of(calculated, f"RAHMEN_{function}", trim=True)[0] for calculated in (before, after)
    )
    assert old[0] == new[0]
    for exact, sampled in zip(new[1:], old[1:], strict=True):
        if function == "GOVERNING":  # the release sought max M at 40 intervals
            assert 1 - 1e-9 < exact[1] / sampled[1] < 1.002
            assert exact[2] == pytest.approx(sampled[2], abs=0.1)
        first = 3 if function == "GOVERNING" else 1
        assert exact[first:] == pytest.approx(sampled[first:], abs=1e-9)
    assert ("Units: t, m" in after.values[next(iter(after.values))][2, 1]) == (template == "frame")


@pytest.mark.thorough
def test_sizes_stay_live_and_the_title_block_and_a_row_too_many_carry_over(capsys, tmp_path):
    book, rows = rows_of(STORED / "early-portal-de.xlsx", "loads")
    book.active["B3"] = "Halle Nord"
    for cell, value in zip(rows[-1], ("G", "Einzellast", None, 3, 100), strict=False):
        cell.offset(1).value = value
    book.create_sheet("Notizen")["A1"] = 1
    book.save(source := tmp_path / "old.xlsx")
    target, said = made(capsys, tmp_path, "portal", "--from", source)
    assert "Notizen" in said
    after = Recalculation(target, {"span": 20, "load_case": "G"})
    assert (after.errors, after["Eingabe!B3"], after["nodes"][5][1]) == ([], "Halle Nord", 20)
    reactions = results_of(after, "RAHMEN_REACTIONS")[0]
    assert reactions[1][2] == pytest.approx(50 + 3.2 * (10**2 + 1.8**2) ** 0.5)


@pytest.mark.thorough
def test_room_for_many_members_is_filled_and_lists_its_equations(capsys, tmp_path):
    target, _ = made(capsys, tmp_path, "frame", "--room", 66)
    members, nodes, loads = tables = storey_tables(6, 5)
    assert len(rows_of(target, "members")[1]) == len(members) == 67
    records = {
        name: [dict(zip(grid[0], row, strict=True)) for row in grid[1:]]
        for name, grid in zip(("members", "nodes", "loads"), tables, strict=True)
    }
    after = filled(target, **records)
    assert after.errors == []
    close(
        column(results_of(after, "RAHMEN_END_MOMENTS", trim=True)[0], "M to"),
        column(R.END_MOMENTS(members, nodes, loads, "all"), "M to"),
    )
    listed = results_of(after, "RAHMEN_EQUATION_LIST", trim=True)[0]
    assert listed[0][:4] == ["Equation", "Solution", "B", "Coefficient"]
    assert sum(row[0] != " " for row in listed[1:]) == 36 + 6


@pytest.mark.thorough
def test_a_long_beam_needs_only_spans_and_a_load(capsys, tmp_path):
    target, _ = made(capsys, tmp_path, "beam", "--room", 45, "--lang", "de")
    after = filled(
        target,
        members=[{"Länge": 6, "J": 1}] * 45,
        loads=[{"Art": "Gleichlast", "Stab": "alle", "Wert": 10}],
    )
    assert after.errors == []
    assert results_of(after, "RAHMEN_END_MOMENTS")[0][23][3] == pytest.approx(-10 * 36 / 12)
    assert after["Eingabe!A4"].startswith("✓")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("beam", "--from", STORED / "guldan-14.xlsx"), "no level beam"),
        (("storeys", "--from", STORED / "beam-en.xlsx"), "new frame"),
        (("frame", "--room", 100_000), "1,000 at most"),
        (("guldan-02", "--room", 20), "no template"),
        (("frame", "--units", "N,mm"), "--from or --room"),
    ],
)
def test_what_cannot_be_made_writes_nothing(capsys, tmp_path, options, cause):
    code, said = run(capsys, "new", options[0], tmp_path / "new.xlsx", *options[1:])
    assert (code, cause in said, list(tmp_path.iterdir())) == (2, True, [])
