import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.workbooks import run, two_spans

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
