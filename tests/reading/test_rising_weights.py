"""A weight that is typed with a minus sign acts upward, and the verdict says so."""

import pytest

from tests.reading.typed import typed
from tests.sheets import R
from tests.workbooks import as_files, run

MEMBERS = typed("Member|Length|I|E; 1|6|1e-4|2e8")
HEADER = "Case|Type|Member|Value|Value 2|Start|Direction|Note"


def tables(load, action="imposed A"):
    return typed(f"{HEADER}; G|line|1|9; Q|{load}"), typed(f"Case|Action; G|permanent; Q|{action}")


def remarked_places(loads, cases):
    rows = R.VERDICT(MEMBERS, None, loads, None, cases)[1:]
    return [place for _, place, text in rows if "acts upward" in text]


@pytest.mark.parametrize("action", ["permanent", "imposed A", "imposed H", "snow", "snow high"])
def test_each_kind_of_weight(action):
    assert remarked_places(*tables("line|1|-5", action)) == ["row 3, Value"]


@pytest.mark.parametrize(
    "load", ["point|1|-5||2", "line|1|0|-5", "line|1|-5|||down", "line|1|-5|||down projected"]
)
def test_each_way_to_type_it(load):
    assert remarked_places(*tables(load)) == ["row 3, Value"]


@pytest.mark.parametrize(
    ("load", "action"),
    [
        ("line|1|5", "imposed A"),
        ("line|1|-1|5", "imposed A"),
        ("line|1|5|||up", "imposed A"),
        ("line|1|-5|||right", "imposed A"),
        ("line|1|-5||||#ok", "imposed A"),
        ("moment|1|-5||2", "imposed A"),
        ("line|1|-5", "wind"),
    ],
)
def test_what_presses_down_or_is_meant_to_lift_gets_no_remark(load, action):
    assert remarked_places(*tables(load, action)) == []


def test_loads_without_a_column_case():
    loads, cases = typed("Type|Member|Value; line|1|-9"), typed("Case|Action; B|permanent")
    assert remarked_places(loads, cases) == ["row 2, Value"]


def test_the_commands_and_the_report_say_it_in_german(tmp_path, capsys):
    folder = as_files(
        tmp_path / "job",
        members=typed("Stab|Länge|I|E; 1|6|1e-4|2e8"),
        loads=typed("Lastfall|Art|Stab|Wert; G|Gleichlast|1|9; S|Gleichlast|1|-2"),
        cases=typed("Lastfall|Einwirkung; G|ständig; S|Schnee"),
    )
    remark = "Lasten Zeile 3, Wert: ist negativ und wirkt daher nach oben"
    assert remark in run(capsys, "solve", folder)[1]
    run(capsys, "report", folder, "-o", page := tmp_path / "report.html")
    assert remark in page.read_text("utf-8")
