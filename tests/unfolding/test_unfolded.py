"""Unfolded workbooks: edited, recalculated, and held against the solver."""

import io
import random
import re
from functools import cache

import numpy as np
import openpyxl
import pytest

from tests import cases
from tests.random_frames import detailed, sample
from tests.reading.typed import job
from tests.sheets import R, block, close, column
from tests.workbooks import formulas_in, package_faults, run, thorough
from xl_rahmen.builders.data import EXAMPLES
from xl_rahmen.errors import RahmenError
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.reading.job import read_job
from xl_rahmen.shipped import workbooks_folder
from xl_rahmen.unfolding.workbook import derive, unfolded
from xl_rahmen.unfolding.writer import BookWriter

NAMES = (
    *("status", "members", "nodes", "loads", "factors"),
    *("end_moments", "equations", "reactions", "span_moments"),
)
PORTAL = job(
    "Member|From|To|I|E|Lambda to|n to; a|1|2|2|10; b|2|3|3|10|0.2|0.3; c|4|3|2|10",
    "Node|x|y|Support|kphi; 1|0|0|pinned|5; 2|0|4; 3|6|4; 4|6|0|roller",
    "Type|Member|Value|Start; line|b|8; point|b|5|2",
)
SHARED_FUNCTIONS = {
    *("ABS", "AND", "EXACT", "FIXED", "IF", "IFERROR", "INDEX", "INT", "ISNUMBER", "LEFT"),
    *("LOG10", "MATCH", "MAX", "MEDIAN", "MID", "MIN", "MINVERSE", "MMULT", "N", "NA", "OR"),
    *("ROW", "SIGN", "SMALL", "SQRT", "SUM", "SUMPRODUCT", "SUMSQ"),
}
"""All of them are in Excel 2007 and in LibreOffice 7.4."""


def opened(tables, case="all"):
    """Without the stored values, which an edit would drop anyway."""
    draft = BookWriter(*derive(read_job(*tables), case, "en"), ["Job"], {})
    return openpyxl.load_workbook(io.BytesIO(draft.to_bytes()))


def cells_of(book, name):
    sheet, cells = next(book.defined_names[name].destinations)
    return book[sheet][cells.replace("$", "")]


def shaken(book, seed):
    """Changes every yellow number, so that loads stay on their members and columns stay plumb."""
    rng = random.Random(seed)
    longer = {key: rng.uniform(1.02, 1.2) for key in "xy"}
    for name in ("members", "nodes", "loads", "factors"):
        header, *rows = cells_of(book, name)
        for row in rows:
            for title, cell in zip(header, row, strict=True):
                key = str(title.value).split(" [")[0]
                if cell.protection.locked:
                    continue
                if cell.value in ("straight", "parabolic"):
                    cell.value = rng.choice(["straight", "parabolic"])
                elif key == "Factor":
                    cell.value = rng.uniform(0.5, 1.5)
                elif key == "Value 2" and cell.value is None:
                    cell.value = rng.uniform(1, 5)
                elif isinstance(cell.value, int | float):
                    fixed = longer | {"Length": 1.1, "Start": 0.9, "End": 0.9}
                    cell.value *= fixed.get(key) or rng.uniform(0.7, 1)
    return book


def headless(book):
    calculated = Recalculation(book)
    return {name: calculated[name] for name in NAMES}


def agree(found):
    """With the solver, on the tables as they now stand in the workbook."""
    assert found["status"].startswith("✓"), found["status"]
    tables = [[list(row) for row in found[name]] for name in ("members", "nodes", "loads")]
    case = " + ".join(f"{factor}*{case}" for case, factor in found["factors"][1:])
    forces, extremes = R.END_MOMENTS(*tables, case), R.EXTREMES(*tables, case)
    peaks = np.array([column(extremes, key) for key in ("max M", "min M")])
    floor = 1e-7 * max(np.abs(peaks).max(), 1e-3)
    close(block(found["end_moments"], 3), block([row[:5] for row in forces], 3), 1e-7, floor)
    close(block(found["span_moments"])[:, ::2].T, peaks, 1e-6, floor)
    close(block(found["reactions"]), block(R.REACTIONS(*tables, case)), 1e-7, floor)
    table = R.EQUATIONS(*tables, case)
    assert list(found["equations"][0][1:-1]) == table[0][1:-1]
    if len(table) > 1:
        ours, theirs = block(found["equations"]), block(table)
        close(ours[:, :-1], theirs[:, :-1], 1e-7)
        close(ours[:, -1], theirs[:, -1], 1e-7, floor)


def example(number):
    return [EXAMPLES[f"guldan-{number:02}"].get(key) for key in ("members", "nodes", "loads")]


def with_details(seed):
    found = detailed(seed)
    del found.members[-1]["Bedding"]
    return found.tables()


JOBS = {
    **{f"guldan-{number}": lambda number=number: example(number) for number in range(1, 21)},
    **{f"random-{seed}": lambda seed=seed: sample(seed).tables() for seed in range(4)},
    **{f"detailed-{seed}": lambda seed=seed: with_details(seed) for seed in (1, 2)},
    "as-typed": lambda: job(
        "Length [cm]|b/h [cm]|E [N/mm²]|Haunch length to [cm]|Haunch depth to [cm]|Note;"
        " 600|30/60|C30/37|l/5|90|old; 450,5|30/50|31000; 200|30/50|31000",
        "Node|Support; 0|pinned; 2|pinned; 3|free",
        "Type|Member|Value|Unit|Start [cm]|Direction; point|all|2|t|l/3; line|1..2|4|N/mm|1 m;"
        " point|2|9|kN|100|right",
    ),
    "named": lambda: job(
        "From|To|Section|Material; 1|2|HEB 200|S235; 2|3|IPE 300|S235; 3|4|IPE 300|S235",
        "Node|x|y|Support; 1|0|0|fixed; 2|0|4; 3|5|5; 4|10|4|pinned",
        "Type|Member|Value|Direction; self weight; line|2-3, 3-4|3|down projected",
    ),
    "products": lambda: job(
        "Member|From|To|EI|EA|Type|Start; a|1|2|4000|90000; b|2|3||5000|truss; a|||9000|||l/2",
        "Node|x|y|Support; 1|0|0|fixed; 2|4|0; 3|0|3|pinned",
        "Type|Member|Value; line|a|3",
    ),
    "cantilever": lambda: job("Length|I; 3|1", "Node|Support; 0|fixed; 1|free"),
}


@cache
def edited(name):
    tables = JOBS[name]()
    shaken(opened(tables, read_job(*tables).cases[0]), name).save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "name", [name if index % 4 == 1 else thorough(name) for index, name in enumerate(JOBS)]
)
def test_an_edited_workbook_agrees_with_the_solver(name):
    agree(headless(edited(name)))


@pytest.mark.parametrize("name", cases.NAMES[::5])
def test_a_reference_case(name):
    agree(headless(opened(cases.tables(name))))


@pytest.mark.thorough
@pytest.mark.parametrize("part", [0, 1])
def test_libreoffice_needs_no_extension(part, libreoffice, tmp_path):
    steps, names = [], list(JOBS)[part::2]
    for name in names:
        (path := tmp_path / f"{name}.xlsx").write_bytes(edited(name))
        steps += [("open", path), *(("read", key) for key in NAMES)]
    read = iter(libreoffice(*steps, extension=False))
    for _ in names:
        found = {key: next(read) for key in NAMES}
        agree(found | {"status": found["status"][0][0]})


def test_a_haunch_is_exact_over_the_whole_range_of_n():
    book = opened(job("Length|I|Haunch to|Lambda to|n to; 5|1|straight|0.3|0.5; 4|1"))
    for shape in ("straight", "parabolic"):
        for share, n in ((1, 1e-4), (1, 1e3), (0.5, 0), (0.5, 1), (0.4, 0.999999)):
            for cell, value in zip(
                cells_of(book, "members")[1][2:], (shape, share, n), strict=True
            ):
                cell.value = value
            found = headless(book)
            tables = [found[name] for name in ("members", "nodes", "loads")]
            assert found["end_moments"][1][4] == pytest.approx(R.END_MOMENTS(*tables)[1][4], 1e-8)


@pytest.mark.parametrize(
    ("name", "row", "left", "value", "words"),
    [
        ("members", 1, 2, 3, "fixed cell has changed in row 13"),
        ("members", 1, 5, 0.2, "fixed cell"),
        ("members", 4, 0, "d", "fixed cell"),
        ("members", 1, 7, 0.01, "fixed cell"),
        ("members", 1, 3, "2", "members row 2, I: enter a number"),
        ("members", 1, 3, None, "enter a number"),
        ("members", 2, 5, 1.2, "haunches"),
        ("members", 2, 6, 1e-7, "n must be"),
        ("nodes", 1, 3, "fixed", "fixed cell"),
        ("nodes", 2, 1, 0.5, "keep its direction"),
        ("nodes", 1, 2, 5, "keep its direction"),
        ("nodes", 1, 4, -1, "0 or more"),
        ("loads", 2, 3, 6.5, "must lie on the member"),
        ("loads", 1, 3, 6, "End must lie beyond"),
        ("loads", 1, 2, "=1/0", "enter a number"),
        ("loads", 1, 1, "a", "fixed cell"),
        ("factors", 1, 1, "x", "enter a number"),
    ],
)
def test_what_the_formulas_do_not_cover_turns_the_status_red(name, row, left, value, words):
    book = opened(PORTAL)
    cells_of(book, name)[0][0].offset(row, left).value = value
    found = headless(book)
    assert found["status"].startswith("#RAHMEN: ")
    assert words in found["status"]
    assert not any(isinstance(cell, float) for row in found["end_moments"] for cell in row[3:])


def test_a_spring_of_zero_that_leaves_a_mechanism_is_red():
    book = opened(job("Length|I|E; 3|1|1", "Node|Support|kphi; 0|pinned|4; 1|free"))
    cells_of(book, "nodes")[1][2].value = 0
    assert "mechanism" in headless(book)["status"]


def test_a_kink_that_changes_the_unknowns_is_red():
    book = opened(
        job(
            "From|To|I; 1|2|1; 2|3|1",
            "Node|x|y|Support; 1|0|0|pinned; 2|2|1; 3|4|2|pinned",
            "Type|Node|Value; point|2|5",
        )
    )
    cells_of(book, "nodes")[2][2].value = 1.5
    assert "cannot follow" in headless(book)["status"]


@pytest.mark.parametrize(
    ("members", "case", "words"),
    [
        ("Length|I|E; 4|1|1", "II: all", "second order"),
        ("Length|I|E|Bedding; 4|1|1|2", "all", "bedding"),
        ("Length|I|E|Type; 4|1|1; 4|1|1|tension", "all", "one-way"),
        ("Length|I" + "; 4|1" * 60, "all", "61 unknowns"),
        ("Length|I|Lambda to|n to; 4|1|0.2|1e-6", "all", "n must be"),
    ],
)
def test_what_cannot_be_unfolded_is_refused_by_name(members, case, words):
    with pytest.raises(RahmenError, match=words):
        unfolded(read_job(*job(members)), case, "en", ["Job"])


def test_the_command_writes_plain_short_formulas_with_their_values(tmp_path, capsys):
    source, target = workbooks_folder() / "examples/guldan-14.xlsx", tmp_path / "out.xlsx"
    assert run(capsys, "unfold", source, "-o", target, "--case", "II: all")[0] == 1
    assert not target.exists()
    assert run(capsys, "unfold", source, "-o", target, "--lang", "de")[0] == 0
    texts = [re.sub('"[^"]*"', "", formula) for formula in formulas_in(target)]
    assert set(re.findall(r"([A-Z_.][\w.]*)\(", " ".join(texts))) <= SHARED_FUNCTIONS
    assert max(map(len, texts)) < 160
    assert Recalculation(target).outdated == package_faults(target) == []
    stored = openpyxl.load_workbook(target, data_only=True)
    assert cells_of(stored, "end_moments")[0][3].value == "M von"
    assert isinstance(cells_of(stored, "end_moments")[1][4].value, float)


def test_ids_and_titles_stay_text(tmp_path, capsys):
    (folder := tmp_path / "=1+1").mkdir()
    (folder / "members.csv").write_text("Member,Length,I\n=A1,4,1\n<r>&</r>,4,1\n{=2},4,1")
    (folder / "loads.csv").write_text('Case,Type,Member,Value\n"a""b",line,all,4')
    assert run(capsys, "unfold", folder, "-o", target := tmp_path / "out.xlsx")[0] == 0
    calculated = Recalculation(target)
    assert [row[0] for row in calculated["end_moments"][1:]] == ["=A1", "<r>&</r>", "{=2}"]
    assert calculated["Input!A1"].startswith("=1+1")
