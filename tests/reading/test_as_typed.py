"""Tables as people really type them give the clean result."""

import contextlib
import gc
import weakref

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.sheets import R, beam, close, column, refusal, table, uniform
from xl_rahmen.analysis import cache
from xl_rahmen.functions import CATALOGUE
from xl_rahmen.reading.job import read_structure

LOADS = table(uniform(10))
# A cantilever of 2.5 under q = 10, with E = 3e7 and a section of 0.3 x 0.8.
TIP = 10 * 2.5**4 / 8 / 3e7 / 0.0128
NODES = [["Node", "Support"], [0, "fixed"], [1, None]]
HEADER, ROW = ["Member", "Length", "I", "E"], [1, 2.5, 0.0128, 3e7]

MEMBERS = {
    "title": [["Position 4: Members", None, None, None], [None] * 4, HEADER, ROW],
    "title that is a header word": [["Members", None, None, None], HEADER, ROW],
    "units row": [HEADER, ["-", "[m]", "cm⁴", "(N/mm²)"], [1, 2.5, 1.28e6, 3e4]],
    "units in the header": [["Length [m]", "I (dm^4)", "E in GPa"], [2.5, 128, 30]],
    "empty rows and columns": [[None, *HEADER, ""], [""] * 6, [None, *ROW, None], [" "] * 6],
    "notes column": [[*HEADER, "Note"], [*ROW, "see drawing 3"], [None] * 4 + ["checked"]],
    "totals row": [HEADER, ROW, ["Total:", 2.5, None, None]],
    "spaces": [
        [" member\u00a0", "LENGTH ", "i", "\ufeffE"],
        ["1\u00a0", " 2.5 ", 0.0128, "30\u202f000\u202f000"],
    ],
    "decimal comma": [HEADER, ["1,0", "2,5", "1,28E\u22122", "30.000.000"]],
    "three decimals beside other commas": [HEADER, [1, "2,500", "0,0128", 3e7]],
    "b/h": [["Stab", "Länge [m]", "b/h [cm]", "E-Modul"], [1, 2.5, "30/80", 3e7]],
    "b and h": [["STAB", "laenge", "b", "h", "e"], [1.0, 2.5, 0.3, 0.8, 3e7]],
    "ragged rows": [[*HEADER, "A"], ROW, []],
}


@pytest.mark.parametrize("form", MEMBERS)
def test_members(form):
    assert R.VALUE(MEMBERS[form], NODES, LOADS, "w", 1) == pytest.approx(TIP)


def test_german_tables():
    members = [["Stab", "Von", "Nach", "J", "E"], ["K", "a", "b", 0.0128, 3e7]]
    nodes = [["Knoten", "x", "y", "Lager"], ["a", 0, 0, "Eingespannt"], ["b", 2.5, 0, "frei"]]
    loads = [
        ["Lastfall", "Art", "Stab", "Wert", "Richtung"],
        ["g", "GLEICHLAST", "alle", "\u221210", "oben"],
        ["Summe", None, None, -10, None],
    ]
    assert R.VALUE(members, nodes, loads, "Durchbiegung", "K", "2,5") == pytest.approx(TIP)


@pytest.mark.parametrize(
    ("header", "value"),
    [("Value [N/m]", 1e4), ("Value [N, mm]", 10), ("Value [t/m]", 10 / 9.80665)],
)
def test_load_units(header, value):
    loads = [["Type", "Member", header], ["line", 1, value]]
    assert R.VALUE([HEADER, ROW], NODES, loads, "w", 1) == pytest.approx(TIP)


def test_a_merged_case_cell_is_not_guessed():
    loads = table(uniform(1, Case="G"), uniform(2))
    assert "loads row 3, Case: is empty" in refusal("REACTIONS", beam(4), None, loads)


@pytest.mark.parametrize(
    ("text", "factors"),
    [
        ("1,35*G+1,5*wind-left", (1.35, 1.5, 0, 0)),
        ("1.35 g − 2·(LF 2 + 0.5×7)", (1.35, 0, -2, -1)),
        ("7*7", (0, 0, 0, 7)),
        (7.0, (0, 0, 0, 1)),
        ("-G*2 + ALLE", (-1, 1, 1, 1)),
        ("1.5G + -1*G", (0.5, 0, 0, 0)),
    ],
)
def test_combinations(text, factors):
    loads = table(
        *(uniform(1, span, Case=case) for span, case in enumerate(["G", "wind-left", "LF 2", 7], 1))
    )
    rows = R.END_MOMENTS(beam(2, 2, 2, 2, Hinge="both"), None, loads, text)
    close(column(rows, "Q from"), factors)


def test_the_cache_tells_true_from_one_and_stays_bounded():
    assert R.VALUE(beam(4), None, LOADS, "RV", 0) == pytest.approx(20)
    assert "not a number" in refusal("VALUE", beam(4, I=True), None, LOADS, "RV", 0)
    for span in range(1, 200):
        assert R.VALUE(beam(span), None, LOADS, "RV", 0) == pytest.approx(5 * span)
    assert len(cache._entries) <= cache.MOST_ENTRIES


@pytest.mark.parametrize(("most", "kept"), [(4, 4), (1, 2)])
def test_edits_let_go_of_the_structures_that_they_leave_behind(monkeypatch, most, kept):
    monkeypatch.setattr(cache, "MOST_MEMBERS", most)
    cache.clear()
    made = []
    for span in range(1, 11):
        assert R.VALUE(beam(span), None, LOADS, "RV", 0) == pytest.approx(5 * span)
        R.INFLUENCE(beam(span), None, "RV", 0)
        made.append(weakref.ref(read_structure(beam(span), None)))
    gc.collect()
    assert [one() is not None for one in made] == [False] * (10 - kept) + [True] * kept


def test_a_result_can_be_changed_without_spoiling_the_next():
    R.END_MOMENTS(beam(4), None, LOADS)[1][5] = "spoilt"
    assert R.END_MOMENTS(beam(4), None, LOADS)[1][5] == pytest.approx(20)


WORDS = [
    "",
    " ",
    "all",
    "fixed",
    "both",
    "line",
    "point",
    "moment",
    "gradient",
    "settlement",
    "#N/A",
    "1,5",
    "Total",
    "m",
    "3/4",
    "1;2",
]
CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(-1, 4),
    st.floats(),
    st.sampled_from(WORDS),
    st.text(max_size=6),
    st.dates(),
    st.integers(),
)
VALID = (
    table(
        {
            "Member": 1,
            "From": 0,
            "To": 1,
            "I": 1,
            "E": 1,
            "Lambda_to": 0.2,
            "n_to": 0.5,
            "A": None,
            "Hinge": None,
            "b/h": None,
        },
        {"Member": 2, "From": 1, "To": 2, "I": 1, "E": 1},
        {"Member": 2, "Start": 1, "I": 2},
    ),
    table(
        {"Node": 0, "x": 0, "y": 0, "Support": "fixed"},
        {"Node": 1, "x": 0, "y": 3},
        {"Node": 2, "x": 4, "y": 4, "kw": 5},
    ),
    table(
        uniform(1, 2, Case=1, Value_2=2, Start=1, End=2, Direction="up", Unit=None),
        {"Case": 1, "Type": "point", "Node": 1, "Value": 2},
    ),
)


def is_clean(result):
    if isinstance(result, str):
        return result.startswith("#RAHMEN: ")
    return all(isinstance(cell, str) or abs(cell) < float("inf") for row in result for cell in row)


@settings(derandomize=True, max_examples=600, deadline=None, database=None)
@given(
    st.lists(
        st.tuples(st.integers(0, 2), st.integers(0, 3), st.integers(0, 10), CELLS), max_size=3
    ),
    st.sampled_from(["END_MOMENTS", "EXTREMES", "EQUATIONS", "DISPLACEMENTS"]),
)
def test_any_cell_in_any_table_gives_a_result_or_a_message(edits, name):
    tables = [[list(row) for row in grid] for grid in VALID]
    for which, row, position, cell in edits:
        with contextlib.suppress(IndexError):
            tables[which][row][position] = cell
    assert is_clean(CATALOGUE[f"RAHMEN_{name}"].call(*tables))


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.one_of(st.text("GQ7al+-*() .,e1²", max_size=14), CELLS))
def test_any_combination_gives_a_result_or_a_message(text):
    loads = table(uniform(1, Case="G"), uniform(1, Case=7))
    assert is_clean(CATALOGUE["RAHMEN_REACTIONS"].call(beam(4), None, loads, text))


@settings(derandomize=True, max_examples=500, deadline=None, database=None)
@given(
    st.lists(st.lists(CELLS, max_size=4), max_size=4),
    st.sampled_from(["SOLVE", "ELIMINATION", "ITERATION", "CONJUGATE"]),
)
def test_any_equation_table_gives_a_result_or_a_message(grid, name):
    assert is_clean(CATALOGUE[f"RAHMEN_{name}"].call(grid))


def test_a_totals_row_that_also_sums_the_node_numbers():
    members = [["Member", "From", "To", "I"], ["a", 0, 1, 1], ["b", 1, 2, 1], ["Total", 1, 3, 2]]
    nodes = [["Node", "x", "y", "Support"], *([node, 4 * node, 0, "pinned"] for node in range(4))]
    loads = [["Type", "Member", "Value"], ["line", "all", 10]]
    assert R.VALUE(members, nodes, loads, "M", "a", 4) == pytest.approx(-20)
