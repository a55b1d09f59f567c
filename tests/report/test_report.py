import csv
import io
import os
import re
import tomllib
from html import unescape
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader

from tests.reading.typed import typed
from tests.sheets import beam
from tests.showing.test_messages import english_in
from tests.workbooks import array, as_files, run, storey_tables, two_spans
from xl_rahmen.report import fonts, pdf
from xl_rahmen.report.content import Report, Text

WORKBOOKS = Path(__file__).parents[2] / "workbooks"


def reported(capsys, tmp_path, source, suffix, *options):
    target = tmp_path / f"report.{suffix}"
    code, _ = run(capsys, "report", source, "-o", target, *options)
    return code, target.read_text("utf-8") if suffix == "html" else "\n".join(
        page.extract_text() for page in PdfReader(target).pages
    )


@pytest.mark.parametrize("suffix", ["pdf", "html"])
@pytest.mark.parametrize(
    ("language", "heading"), [("en", "Bending moments"), ("de", "Biegemomente")]
)
def test_a_report_holds_working_results_and_diagrams(capsys, tmp_path, suffix, language, heading):
    code, text = reported(
        capsys, tmp_path, WORKBOOKS / "examples/guldan-02.xlsx", suffix, "--lang", language
    )
    assert code == 0
    for expected in ("Gleichungstabelle", "φ4", "5.433", heading, "SHA-256"):
        assert expected in text


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bridge", "RAHMEN_MOVING_LOAD"),
        ("curved", "M inner"),
        ("equations", "RAHMEN_ELIMINATION"),
        ("storeys", "1.35*G + 1.5*W"),
    ],
)
def test_other_results_are_reported_too(capsys, tmp_path, name, expected):
    code, text = reported(capsys, tmp_path, WORKBOOKS / f"templates/{name}-en.xlsx", "pdf")
    assert code == 0
    assert expected in text
    assert "PLOT" not in text
    assert "CURVES" not in text


def test_the_hash_follows_the_inputs(capsys, tmp_path):
    two_spans()[0].save(source := tmp_path / "in.xlsx")
    texts = [reported(capsys, tmp_path, source, "html", "--set", f"q={q}")[1] for q in (10, 10, 11)]
    first, same, other = (re.search(r"[0-9a-f]{64}", text)[0] for text in texts)
    assert first == same != other
    assert "-22.00" in texts[2]


@pytest.mark.parametrize("suffix", ["pdf", "html"])
def test_markup_stays_text_and_a_failed_criterion_is_shown(capsys, tmp_path, suffix):
    book, sheet = two_spans()
    sheet["A3"], sheet["E2"] = "<b>", "=RAHMEN_LIMIT(E1,5)"
    book.save(source := tmp_path / "in.xlsx")
    code, text = reported(capsys, tmp_path, source, suffix)
    assert code == 1
    assert "exceeds the limit 5" in text
    assert ("<b>" in text) == (suffix == "pdf")


def test_bad_input_gives_no_report(capsys, tmp_path):
    two_spans()[0].save(source := tmp_path / "in.xlsx")
    code, printed = run(capsys, "report", source, "-o", tmp_path / "out.pdf", "--set", "span=-1")
    assert (code, "Length" in printed, (tmp_path / "out.pdf").exists()) == (1, True, False)


def pages_of(capsys, tmp_path, source, *options):
    assert run(capsys, "report", source, "-o", tmp_path / "out.pdf", *options)[0] == 0
    return [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "out.pdf").pages]


@pytest.mark.parametrize(("name", "most"), [("beam", 6), ("portal", 10)])
def test_a_template_gives_a_short_report_with_a_page_to_sign(capsys, tmp_path, name, most):
    source = WORKBOOKS / f"templates/{name}-en.xlsx"
    pages = pages_of(capsys, tmp_path, source, "--set", "Input!B3=Hall <North>")
    assert len(pages) <= most
    for expected in ("Hall <North>", "System", "kNm", "mm", "1.35*G", "Reactions", "Checked by"):
        assert expected in pages[0]
    assert ("Critical factor" in pages[0]) == (name == "portal")
    assert "".join(pages).count("Gleichungstabelle") == 1


def test_a_larger_frame_lists_its_equations_once_and_full_keeps_the_detail(capsys, tmp_path):
    members, nodes, loads = storey_tables(6, 5)
    folder = as_files(tmp_path / "job", members=members, nodes=nodes, loads=loads)
    short, full = (pages_of(capsys, tmp_path, folder, *flags) for flags in ((), ["--full"]))
    assert len(short) <= 14 < len(full)
    for pages in (short, full):
        text = "".join(pages)
        assert not re.search(r"\(\d+/\d+\)", text)
        assert (text.count("Gleichungstabelle"), "B, G" in text, "B, W" in text) == (1, True, True)
        assert text.count("term by term") == 2 * (pages is full)
    assert "sizes are those of kN and m" in short[0]


def test_the_first_page_has_the_worst_pattern_and_never_guesses_odd_units(capsys, tmp_path):
    folder = as_files(
        tmp_path / "job",
        members=beam(4000, 4000, E=210000),
        loads=[["Case", "Type", "Member", "Value"], ["Q", "line", "all", 0.016]],
        cases=[["Case", "Action"], ["Q", "imposed A"]],
    )
    first = pages_of(capsys, tmp_path, folder)[0]
    assert "-48000 F·L" in first  # -1.5·ql²/8
    assert "-6.000 F" in first  # the uplift 1.5·ql/16, with the other span loaded
    assert "Covers: EN 1990, ULS." in first  # and not the bare case Q
    assert "-48000 Nmm" in pages_of(capsys, tmp_path, folder, "--units", "N,mm")[0]


def test_second_order_has_its_own_working_and_a_low_factor_is_remarked_on(capsys, tmp_path):
    folder = as_files(
        tmp_path / "job",
        members=[["From", "To", "I", "E"], [1, 2, 1e-4, 2e8], [3, 4, 1e-4, 2e8]],
        nodes=[
            ["Node", "x", "y", "Support"],
            [1, 0, 0, "fixed"],
            [2, 0, 5],
            [3, 9, 0, "fixed"],
            [4, 9, 2],
        ],
        loads=[
            ["Case", "Type", "Node", "Member", "Value"],
            ["G", "point", 2, None, 400],
            ["Imp", "sway", None, "1-2", 0.005],
        ],
    )
    _, text = reported(capsys, tmp_path, folder, "html")
    assert "critical factor is 4.93" in text  # π²EI/4l² over 400
    assert text.split("<svg")[1].count('stroke-width="1.6"') == 2
    _, text = reported(capsys, tmp_path, folder, "html", "--case", "II: G + Imp")
    eps = 5 * (400 / 2e4) ** 0.5
    assert f"{400 * 0.025 * np.tan(eps) / eps:.2f}" in text
    assert "round by round" in text


def test_a_named_table_is_a_table(capsys, tmp_path):
    settings = ("--set", "vehicle=own", "--set", "lane_load=0")
    _, text = reported(capsys, tmp_path, WORKBOOKS / "templates/bridge-en.xlsx", "html", *settings)
    assert re.search(r"Axles</figcaption>.*?>4\.5</td><td[^>]*>180<", text, re.DOTALL)


def test_a_result_of_one_row_is_rounded_and_keeps_its_gaps(capsys, tmp_path):
    book, sheet = two_spans()
    array(sheet, "G1:I1", '=RAHMEN_FIT({0.123456789,"",2},1,3)')
    book.save(source := tmp_path / "in.xlsx")
    assert "0.123457; ; 2<" in reported(capsys, tmp_path, source, "html")[1]


@pytest.fixture
def in_chinese(tmp_path):
    (folder := tmp_path / "job").mkdir()
    (folder / "members.csv").write_text("Member,Length,I\n梁1,4,1\nはり,4,1\n", "utf-8")
    (folder / "loads.csv").write_text("Type,Member,Value\nline,all,1\n")
    return folder


def test_a_pdf_names_the_characters_that_no_font_has(capsys, tmp_path, in_chinese, monkeypatch):
    monkeypatch.setattr(fonts, "_EAST_ASIAN", ())
    code, said = run(capsys, "report", in_chinese, "-o", tmp_path / "out.pdf")
    assert (code, '"梁"' in said, ".html" in said) == (0, True, True)
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
    assert "<U+6881>1" in text
    assert "a character that the font lacks" in text


def test_a_pdf_takes_a_font_that_has_them(capsys, tmp_path, in_chinese):
    if fonts.font_for(["梁はり"]).missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs a Chinese or Japanese font")
    assert "remark" not in run(capsys, "report", in_chinese, "-o", tmp_path / "out.pdf")[1]
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
    assert ("梁1" in text, "はり" in text) == (True, True)


def test_the_units_of_a_steel_section_leave_the_font_as_it_is():
    assert fonts.font_for(["Iy in cm⁴, Iw in cm⁶"]) == fonts.font_for(["Iy"])


@pytest.mark.thorough
def test_the_cases_of_one_duration_share_a_sentence(capsys, tmp_path):
    _, page = reported(capsys, tmp_path, WORKBOOKS / "templates/roof-en.xlsx", "html")
    assert "Duration: permanent, G. Duration: short, Q, S, SR, SL, WL1," in page


def test_a_chapter_stands_on_the_page_of_its_first_section():
    page_counts = set()
    for lines in range(36, 50):
        report = Report("job", "en", None)
        report.parts = [Text("line")] * lines + [Text("Forces", "chapter"), Text("ULS", "section")]
        pages = PdfReader(io.BytesIO(pdf.render(report))).pages
        assert "Forces\nULS" in pages[-1].extract_text()
        page_counts.add(len(pages))
    assert page_counts == {1, 2}


def test_reportlab_is_at_least_4_0_4():
    project = tomllib.loads((WORKBOOKS.parent / "pyproject.toml").read_text("utf-8"))["project"]
    assert any(line.startswith("reportlab>=4.0.4") for line in project["dependencies"])


CHAPTERS = "Basis", "System", "Loads", "Combinations", "Forces", "Member", "Reactions", "Equations"


def test_a_hall_is_reported_in_the_order_of_a_calculation(capsys, tmp_path):
    _, page = reported(capsys, tmp_path, WORKBOOKS / "templates/hall-en.xlsx", "html")
    assert re.findall(r"<h2[^>]*>(\d) (\w+)", page) == [
        (str(number), word) for number, word in enumerate(CHAPTERS, 1)
    ]
    assert len(re.findall(r"<figcaption>Load case \w+ \[", page)) == 2 + 3 + 18
    text = " ".join(re.sub("<[^>]+>", " ", page).split())
    assert "IPE 450 S235 1-2, 5-4 98.82 33740 1676" in text
    assert "S235 210000 78.5 fy = 235; fu = 360" in text
    assert "S, SR, SL snow S 1.5 0 0.5 0.2 0" in text
    assert "0.8·1·1·0.85 kN/m² 0.68 kN/m²" in text
    assert "1 S 40.80" in text  # half of 0.68 kN/m² on 20 m by 6 m
    assert "Single inputs" not in text


def test_german_headers_give_a_german_report_unless_another_is_asked_for(capsys, tmp_path):
    folder = as_files(
        tmp_path / "job",
        Stäbe=typed("Länge|Profil|Material|Faktor; 6|IPE 200|S235|2"),
        Lasten=typed("Lastfall|Art|Stab|Wert; G|Gleichlast|alle|9"),
        Lastfälle=typed("Lastfall|Einwirkung; G|ständig"),
    )
    _, page = reported(capsys, tmp_path, folder, "html")
    text = re.sub("<style>.*</style>|<[^>]+>", " ", unescape(page), flags=re.DOTALL)
    assert "nicht erfüllt: Biegedrillknicken" in text
    assert '"Faktor" wird nicht verwendet' in text
    assert english_in(text) == []
    assert "is not used" in reported(capsys, tmp_path, folder, "html", "--lang", "en")[1]
    assert "wird nicht verwendet" in run(capsys, "solve", folder)[1]
    (folder / "Lasten.csv").write_text("Lastfall,Art,Stab,Wert\nG,Gleichlast,7,1\n")
    for command in (
        ["solve"],
        ["report", "-o", tmp_path / "r.pdf"],
        ["unfold", "-o", tmp_path / "u.xlsx"],
    ):
        assert 'Lasten Zeile 2, Stab: kein Stab "7"' in run(capsys, *command, folder)[1]


def test_a_formula_for_the_snow_has_its_working_among_the_loads(capsys, tmp_path):
    book, sheet = two_spans()
    array(sheet, "J1:P7", "=RAHMEN_SNOW(0.45,40)")
    book.save(source := tmp_path / "in.xlsx")
    page = reported(capsys, tmp_path, source, "html")[1]
    assert page.index("3 Loads") < page.index("0.24 kN/m²") < page.index("4 Forces")
    assert page.count("Table 5.2") == 1


def figures_in(page):
    """The labels of each figure, by its caption."""
    figures = re.findall(r"<figure.*?</figure>", unescape(page), flags=re.DOTALL)
    return {
        re.search("<figcaption>(.*?)<", figure)[1]: re.findall("<text[^>]*>(.*?)<", figure)
        for figure in figures
    }


def test_a_footing_shows_its_soil_pressure(capsys, tmp_path):
    """A stiff block that is loaded at a third has a triangle, with 2·N / (b·l) at its edge."""
    folder = as_files(
        tmp_path / "job",
        members=typed("Length|b|h|E|Subgrade modulus; 3|2|2|3e9|20000"),
        nodes=typed("Node|Support; 0|free; 1|free"),
        loads=typed("Type|Member|Value|Start; point|1|600|1"),
    )
    figures = figures_in(reported(capsys, tmp_path, folder, "html")[1])
    assert figures["Soil pressure [F/L²]"] == ["200.0"]


def test_a_truss_has_its_tension_and_compression_apart_and_no_endless_figures(capsys, tmp_path):
    """Two bars at 30° carry the ridge's load, and the tie between their feet cos 30° of that."""
    folder = as_files(
        tmp_path / "job",
        members=typed("From|To|Type|Section|Material; 1|2|truss|SHS 80x4|S235")
        + typed("2|3|truss|SHS 80x4|S235; 1|3|truss|SHS 80x4|S235"),
        nodes=[*typed("Node|x|y|Support; 1|0|0|pinned; 3|4|0|roller"), [2, 2, 2 / 3**0.5, None]],
        loads=typed("Case|Type|Node|Value; G|point|2|100"),
        cases=typed("Case|Action; G|permanent"),
    )
    page = reported(capsys, tmp_path, folder, "html")[1]
    figures = figures_in(page)
    assert figures["Largest tension N [kN]"] == ["116.9"]
    assert figures["Largest compression N [kN]"] == ["-135.0", "-135.0"]
    assert ">1.1547<" in page


def test_a_concrete_beam_has_the_working_of_its_bending_where_shear_governs(capsys, tmp_path):
    folder = as_files(
        tmp_path / "job",
        members=typed("Length|b|h|Material; 2|0.3|0.6|C30/37"),
        loads=typed("Case|Type|Member|Value; G|line|1|300"),
        cases=typed("Case|Action; G|permanent"),
    )
    working = reported(capsys, tmp_path, folder, "html")[1].partition("Member checks")[2]
    assert "VRd,max" in working
    assert re.search(r"MEd.*202\.5", working, flags=re.DOTALL)  # 1.35 · 300 · 2² / 8


def test_a_frame_with_ties_has_the_reactions_of_each_case_and_a_warning(capsys, tmp_path):
    """The wind of 12 at a height of 4 over a base of 6 lifts one foot by 8."""
    folder = as_files(
        tmp_path / "job",
        members=typed("From|To|Type|Section|Material; 1|2|truss|HEB 200|S235")
        + typed("2|3|truss|HEB 200|S235; 4|3|truss|HEB 200|S235")
        + typed("1|3|tension|RD 20|S235; 4|2|tension|RD 20|S235"),
        nodes=typed("Node|x|y|Support; 1|0|0|pinned; 2|0|4; 3|6|4; 4|6|0|pinned"),
        loads=typed("Case|Type|Node|Value|Direction; G|point|2, 3|50|down; W|point|2|12|right"),
    )
    book = openpyxl.Workbook()
    for file in folder.iterdir():
        sheet = book.create_sheet(file.stem)
        for row in csv.reader(file.read_text().splitlines()):
            sheet.append(row)
    array(book.active, "A1:D3", '=RAHMEN_REACTIONS(members!A1:E6,nodes!A1:D5,loads!A1:E3,"G + W")')
    book.save(source := tmp_path / "job.xlsx")
    page = reported(capsys, tmp_path, source, "html")[1].partition("they do not add up")[2]
    assert "1 W -8 -12" in " ".join(re.sub("<[^>]+>", " ", page).split())
