"""Every number format shows the right sign and size on a page that LibreOffice prints."""

import re
import zipfile
from html import unescape
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from tests.workbooks import filled
from xl_rahmen.builders import styles

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
SIZES = [3.2e-7, 0.0004, 0.0123, 0.5559, 1, 27.5, 12345.678]
NUMBER = r"-?\d[\d.]*(?:E[-+]\d+)?%?"


def number_formats():
    """Those of the shipped workbooks, and those that a job of any other size would get."""
    codes = set()
    for path in WORKBOOKS.rglob("*.xlsx"):
        with zipfile.ZipFile(path) as package:
            codes |= set(re.findall('formatCode="([^"]*)"', package.read("xl/styles.xml").decode()))
    for size in (10.0**power for power in range(-10, 8)):
        for style in (styles.number_style, styles.signed_style):
            codes |= {style(size, digits)["num_format"] for digits in (2, 4, 5)}
    return sorted(map(unescape, codes))


def printed(libreoffice, path):
    libreoffice(("open", path), ("print", pdf := path.with_suffix(".pdf")))
    return "\n".join(page.extract_text(extraction_mode="layout") for page in PdfReader(pdf).pages)


def test_each_format_over_signs_and_sizes(libreoffice, tmp_path):
    book = openpyxl.Workbook()
    book.active.column_dimensions["B"].width = 40
    trials = [
        (code, sign * size) for code in number_formats() for size in SIZES for sign in (1, -1)
    ]
    for row, (code, value) in enumerate(trials, 1):
        book.active.append([f"n{row}:", value])
        book.active.cell(row, 2).number_format = code
    book.save(path := tmp_path / "formats.xlsx")
    shown = re.findall(rf"n\d+:\s*({NUMBER})", printed(libreoffice, path))
    for (code, value), text in zip(trials, shown, strict=True):
        number = float(text.rstrip("%")) / (100 if text.endswith("%") else 1)
        decimals = len(re.sub(r"\[.*?\]", "", code).split(";")[0].partition(".")[2])
        allowed = 0.05 * abs(value) if "E" in code else 0.5001 * 10.0**-decimals
        assert number == pytest.approx(value, abs=allowed), (code, text)
        assert number * value >= 0, (code, text)


@pytest.mark.thorough
def test_a_small_uplift_among_the_governing_values(libreoffice, tmp_path):
    after = filled(
        WORKBOOKS / "templates/frame-en.xlsx",
        {"load_case": "G"},
        members=[{"Member": "a", "From": 1, "To": 2, "I": 1, "E": 1e4}],
        nodes=[{"Node": 1, "x": 0, "y": 0, "Support": "fixed"}, {"Node": 2, "x": 30, "y": 0}],
        loads=[{"Case": "G", "Type": "point", "Node": 2, "Value": 0.556, "Direction": "up"}],
    )
    (path := tmp_path / "uplift.xlsx").write_bytes(after.to_bytes())
    page = printed(libreoffice, path)
    assert re.search(rf"min RV\s+({NUMBER})", page)[1] == "-0.5560"
    assert re.search(rf"max M\s+({NUMBER})", page)[1] == "16.68"
