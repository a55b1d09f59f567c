from itertools import combinations, pairwise

import numpy as np
import pytest

from tests.cases import NAMES, read, tables
from tests.sheets import R, beam, close, column, refusal, supports, table, uniform


def points(rows, prefix=""):
    return column(rows, f"{prefix}x") + 1j * column(rows, f"{prefix}y")


def labels(rows):
    return {row[6] for row in rows[1:]} - {" "}


def test_moments_lie_on_the_tension_side_with_their_true_peaks():
    rows = R.PLOT(beam(4, 4), None, table(uniform(10)), "M", None, 0.1)
    line = points(rows)
    close([line[line.imag.argmax()].real, line.imag.max(), line.imag.min()], [4, 2, -1.125])
    assert labels(rows) == {"-20.00", "11.25"}  # -ql²/8 and 9ql²/128


def test_the_deflected_shape_is_the_closed_form():
    line = points(R.PLOT(beam(2), None, table(uniform(24)), "deflection", None, 1))
    x = line.real
    close(-line.imag, x * (8 - 4 * x**2 + x**3))


@pytest.mark.parametrize("name", ["guldan-05", "guldan-06", "guldan-07"])
def test_the_pen_draws_every_member_and_never_cuts_across(name):
    members, nodes, _ = given = tables(name)
    places = {row[0]: complex(row[1], row[2]) for row in nodes[1:]}
    axes = {frozenset((places[row[1]], places[row[2]])) for row in members[1:]}
    line = points(R.PLOT(*given, "system"))
    assert {
        frozenset(pair) for pair in zip(line, line[1:], strict=False) if abs(pair[0] - pair[1]) > 2
    } == axes


@pytest.mark.parametrize("quantity", ["M", "Q", "N", "deflection", "loads"])
def test_a_boxed_drawing_is_undistorted(quantity):
    given = *tables("guldan-07"), quantity, "wind", None, 500
    true, boxed = points(R.PLOT(*given)), points(R.PLOT(*given, 2))
    zoom = np.ptp(boxed.real) / np.ptp(true.real)
    assert len(boxed) == 500
    assert np.abs(boxed - boxed[0] - zoom * (true - true[0])).max() < 1e-12
    assert 0 < boxed.real.min() < boxed.real.max() < 2
    assert 0 < boxed.imag.min() < boxed.imag.max() < 1


def test_too_few_rows_are_refused():
    assert "needs" in refusal("PLOT", *tables("guldan-07"), "M", "wind", None, 20)


def test_show_translates_its_own_words_and_keeps_ids():
    rows = [["Member", "M from", "Result"], ["whole", 1.0, "whole"]]
    assert R.SHOW(rows, 2, 3, "de") == [["Stab", "M von", "Ergebnis"], ["whole", 1.0, "gesamt"]]
    assert R.SHOW("#RAHMEN: x", 1, 2) == [["#RAHMEN: x", ""]]


def test_curves_run_on_from_member_to_member():
    rows = R.CURVES(R.DIAGRAM(beam(4, 4), None, table(uniform(10)), None, None, 2), "s, M", 7)
    close(rows[1:], [[0, 0], [2, 10], [4, -20], [4, -20], [6, 10], [8, 0], [8, 0]])


@pytest.mark.parametrize("name", NAMES)
def test_every_reference_case_can_be_drawn(name):
    for case in ("all", f"0*{read(name)['load_cases'][0]['name']}"):
        for quantity in ("M", "Q", "N", "deflection", "system", "loads"):
            rows = R.PLOT(*tables(name), quantity, case, None, None, 2)
            assert all(0 <= row[index] <= 2 for row in rows[1:] for index in range(6))


def apart(count=2):
    members = [["From", "To", "I"], *([2 * i, 2 * i + 1, 1] for i in range(count))]
    nodes = [["Node", "x", "y", "Support"], *([i, 5 * i, 0, "fixed"] for i in range(2 * count))]
    return members, nodes, table(uniform(12))


def spans_drawn(rows):
    """The stretches of 5 that a polyline crosses the middle of."""
    pairs = ((a[0], b[0]) for a, b in pairwise(rows) if "" not in (a[0], b[0]))
    return {i for a, b in pairs for i in range(9) if min(a, b) <= 5 * i + 2.4 <= max(a, b)}


@pytest.mark.parametrize("quantity", ["M", "deflection", "loads", "system"])
def test_separate_structures_are_all_drawn_and_not_joined(quantity):
    assert spans_drawn(R.PLOT(*apart(3), quantity)[1:]) == {0, 2, 4}
    rows = R.PLOT(*apart(3), quantity, rows=400, system_rows=200, series=4)[1:]
    for first, size in ((0, 100), (400, 50)):
        series = [rows[first + size * i :][:size] for i in range(4)]
        assert set().union(*map(spans_drawn, series)) == {0, 2, 4}


def test_one_structure_runs_on_from_series_to_series():
    given = beam(5, 5, 5), None, table(uniform(12)), "M"
    whole, cut = (R.PLOT(*given, rows=160, system_rows=80, series=count)[1:161] for count in (1, 4))
    assert [cut[i] == cut[i - 1] for i in (40, 80, 120)] == [True] * 3
    assert {tuple(row) for row in cut} == {tuple(row) for row in whole}


def test_a_chart_with_too_few_series_names_the_remedy():
    assert "--from" in refusal("PLOT", *apart(), "M", None, None, 200, None, 100)


def test_a_system_has_dimensions_and_names():
    members = [
        ["From", "To", "Section", "Material"],
        [1, 2, "HEB 200", "S235"],
        [2, 3, "IPE 300", "S235"],
    ]
    nodes = [["Node", "x", "y", "Support"], [1, 0, 0, "fixed"], [2, 0, 3.25], [3, 7.5, 3.25]]
    rows = R.PLOT(members, nodes, None, "system", rows=100, system_rows=100, labels=9, series=1)
    assert {"7.5", "3.25", "(1-2) HEB 200", "(2-3) IPE 300"} <= {row[0] for row in rows[210:219]}
    level = np.array(rows[219:324])
    assert level[:, 1].max() < 0
    assert {0, 7.5} <= set(level[:, 0].round(6))


def test_an_envelope_is_labelled_with_its_peaks():
    given = beam(4, 4), None, table(uniform(16, Case="Q"))
    peaks = {"-32.00", "24.50"}  # -ql²/8, and 49ql²/512 with one span loaded
    envelope = R.ENVELOPE(*given, None, "Q", None, 16)
    assert labels(R.ENVELOPE_PLOT(*given[:2], envelope, "M")) == peaks
    cases = [["Case", "Action"], ["Q", "imposed A"]]
    designed = sorted(map(float, labels(R.DESIGN_PLOT(*given, cases, "M", "characteristic"))))
    assert designed == pytest.approx([-32, 24.5], abs=16 * 16 / 12800 + 0.005)
    assert "off its member" in refusal("ENVELOPE_PLOT", beam(3, 3), None, envelope, "M")


def test_a_deflection_is_labelled_in_millimetres():
    rows = R.PLOT(beam(4, E=1e4), None, table(uniform(30)), "deflection", units="kN, m")
    assert labels(rows) == {"10.00\N{NO-BREAK SPACE}mm"}  # 5ql⁴/384EI


def test_the_label_of_a_deflection_is_its_true_peak():
    rows = R.PLOT(beam(10), supports("fixed", "roller"), table(uniform(1)), "deflection")
    assert labels(rows) == {f"{(39 + 55 * 33**0.5) / 65536 * 10**4:.2f}"}


def test_a_diagram_without_values_says_so():
    assert labels(R.PLOT(beam(4, 4), None, table(uniform(10)), "N")) == {"N = 0"}


def test_a_haunch_is_drawn_below_the_beam_to_its_length():
    members = beam(10, Haunch_to="straight", Lambda_to=0.3, n_to=0.2)
    line = points(R.PLOT(members, supports("fixed", "free"), None, "system"))
    outline = line[line.real > 5]
    assert outline.real.min() == pytest.approx(7)
    assert outline[outline.imag.argmin()].real == pytest.approx(10)
    assert outline.imag.min() < 0 == outline.imag.max()


def test_the_stacked_form_holds_the_same_drawing():
    given = *tables("guldan-07"), "M", "wind", None, 500, 2
    wide, stacked = R.PLOT(*given), R.PLOT(*given, 300, 30)
    assert len(stacked) == 1 + 500 + 300 + 2 * 30
    assert stacked[1:501] == [row[:2] for row in wide[1:]]
    assert stacked[501:801] == [row[2:4] for row in wide[1:301]]
    assert stacked[801:831] == [row[4:6] for row in wide[1:31]]
    assert [row[0] for row in stacked[831:]] == [row[6] for row in wide[1:31]]
    assert "system_rows" in refusal("PLOT", *given, 10)


@pytest.mark.parametrize("name", NAMES)
def test_labels_stay_in_the_box_and_clear_of_each_other(name):
    letter = 0.05
    rows = R.PLOT(*tables(name), "M", "all", aspect=2, letter=letter)
    boxes = [(*row[4:6], 0.25 * letter * len(row[6])) for row in rows[1:] if row[6] != " "]
    assert boxes
    assert all(half <= x <= 2 - half and 0 < y < 1 for x, y, half in boxes)
    for (x, y, half), (other_x, other_y, other_half) in combinations(boxes, 2):
        assert (
            abs(x - other_x) >= half + other_half - letter / 4 or abs(y - other_y) >= 0.7 * letter
        )


def test_the_plan_of_a_curved_bridge_lies_on_its_radii():
    rows = R.CURVED_PLOT(8, 0.05, 75, 80, 2, 76)
    system, loads = points(rows, "system "), points(rows)
    for radius in (75, 80):
        on_girder = np.unique(np.angle(system[np.isclose(abs(system), radius, 0, 1e-9)]).round(9))
        close(np.diff(on_girder), [0.05] * 8, 1e-6)
    assert len(np.unique(loads[np.isclose(abs(loads), 76, 0, 1e-9)].round(9))) == 9
    assert {"P = 2", "P = 1", "0", "8"} <= labels(rows)


def test_show_renames_a_header_and_fills_with_spaces():
    rows = [["", "1.5*Q"], ["φ1", 2.0]]
    assert R.SHOW(rows, 2, 3, None, None, "1.5*Q=B", True) == [[" ", "B", " "], ["φ1", 2.0, " "]]


def test_curves_in_steps():
    rows = R.CURVES([["Frame", "Q"], [0, 0], [1, 5], [2, -3]], "Frame, Q", 4, True)
    assert rows[1:] == [[0, 5], [1, 5], [1, -3], [2, -3]]


@pytest.mark.parametrize("name", NAMES)
def test_rounding_error_does_not_change_a_drawing(name):
    """Processors differ in the last bits; a stored drawing must not look stale on another."""
    members, nodes, loads = tables(name)
    inertia, rng = members[0].index("I"), np.random.default_rng(0)
    for case in read(name)["load_cases"]:
        for quantity in ("M", "Q", "N", "deflection", "loads"):
            drawn = R.PLOT(members, nodes, loads, quantity, case["name"], aspect=2)
            for factor in (1 - 1e-13, 1 + 1e-13):
                shaken = [list(row) for row in members]
                for row in shaken[1:]:
                    row[inertia] *= 1 + 1e-15 * rng.integers(-4, 5)
                again = R.PLOT(shaken, nodes, loads, quantity, f"{factor}*{case['name']}", aspect=2)
                assert [row[6] for row in again] == [row[6] for row in drawn]
                close([row[:6] for row in again[1:]], [row[:6] for row in drawn[1:]], 1e-7)


def test_a_label_rounds_a_half_up_as_a_cell_does():
    rows = R.PLOT(beam(1), None, table(uniform(8.5)), "M")
    assert labels(rows) == {"1.063"}  # ql²/8 = 1.0625
