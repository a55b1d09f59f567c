"""The manual's drawings and pictures."""

import re
import runpy
from pathlib import Path

import pytest

from tests.reading.typed import typed
from tests.sheets import R

DOCS = Path(__file__).parents[1] / "docs"


def test_each_drawing_is_what_its_script_draws():
    figures = runpy.run_path(str(DOCS / "tools/draw.py"))["FIGURES"]
    stored = {path.stem: path.read_text("utf-8") for path in DOCS.glob("images/*.svg")}
    assert stored == {draw.__name__: draw().svg() for draw in figures}


def test_each_picture_is_shown():
    pages = "".join(page.read_text("utf-8") for page in DOCS.glob("*.md"))
    shown = set(re.findall(r"\(images/(.*?)\)", pages))
    assert shown == {path.name for path in DOCS.glob("images/*")}


def test_the_first_tables_of_the_manual_are_a_portal():
    """Its beam ends take q·l² / (4·(2k + 3)), less a little since the members stretch."""
    opening = (DOCS / "tables.md").read_text("utf-8").partition("\n## ")[0]
    members, nodes, loads = (
        typed(";".join(row.strip("| ") for row in table.splitlines() if "---" not in row))
        for table in re.findall(r"(?:^\|.*\n)+", opening.replace(" | ", "|"), flags=re.MULTILINE)
    )
    k = 8356 / 5696 * 4 / 6
    moment = R.VALUE(members, nodes, loads, "M", "2-3", 0)
    assert moment == pytest.approx(-10 * 6**2 / (4 * (2 * k + 3)), rel=2e-3)
