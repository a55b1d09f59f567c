"""`new --from` names all that a user has put on a template's own sheets."""

from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

from tests.workbooks import run, thorough
from xl_rahmen.builders import growth
from xl_rahmen.builders.inputs import Inputs
from xl_rahmen.builders.workbooks import built
from xl_rahmen.sources.source import Source

ROOT = Path(__file__).parents[2]
STORED = ROOT / "tests/release/stored"


def notes_on(path, template):
    return growth.carried(template, "en", Inputs(Source.open([path])), 0, None)[1]


@pytest.mark.thorough
def test_notes_comments_and_formulas_are_listed(capsys, tmp_path):
    book = openpyxl.load_workbook(STORED / "0.2.0/beam-de.xlsx")
    added = {
        "Eingabe!AZ3": "is empty, says the checking engineer",
        "Eingabe!H6": "in der Zeile einer Überschrift",
        "Eingabe!AZ9": 1.35,
        "Ergebnisse!Q8": "=B7*2",
        "Grenzlinien!A1": "ein anderer Titel",
    }
    for place, content in added.items():
        sheet, cell = place.split("!")
        book[sheet][cell] = content
    book["Eingabe"]["B12"].comment = Comment("laut Plan 4", "")
    book.create_sheet("Daten")["A1"] = 1
    book.save(source := tmp_path / "job.xlsx")
    code, said = run(capsys, "new", "beam", tmp_path / "new.xlsx", "--from", source)
    assert code == 0
    assert set(said.splitlines()[1:]) == {
        *(f"remark: {place} wird nicht übernommen: {content}" for place, content in added.items()),
        "remark: der Kommentar in Eingabe!B12 wird nicht übernommen: laut Plan 4",
        'remark: diese Blätter wurden nicht übernommen: "Daten"',
    }


@pytest.mark.parametrize(
    "path",
    [
        STORED / "beam-en.xlsx",
        STORED / "0.2.0/portal-en.xlsx",
        *map(thorough, [STORED / "storeys-en.xlsx", STORED / "vierendeel-de.xlsx"]),
        *map(thorough, sorted(ROOT.glob("workbooks/templates/*.xlsx"))),
    ],
    ids=lambda path: f"{path.parent.name}-{path.stem}",
)
def test_nothing_of_the_template_itself_is_listed(path):
    assert notes_on(path, path.stem.partition("-")[0]) == []


@pytest.mark.thorough
def test_nor_of_one_in_other_units_or_saved_by_libreoffice(libreoffice, tmp_path):
    contents = growth.empty("frame", "de", 6, "N, mm")
    (path := tmp_path / "mm.xlsx").write_bytes(built("frame", "de", contents).to_bytes())
    libreoffice(("open", path), ("save", saved := tmp_path / "saved.xlsx"))
    assert notes_on(path, "frame") == notes_on(saved, "frame") == []
