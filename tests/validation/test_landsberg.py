"""Th. Landsberg (1899), on the external forces of beams."""

import pytest

from tests.sheets import R, beam, close, column, point, records, supports, table, uniform


def test_the_simple_beam_under_seven_loads():
    tables = beam(8), None, table(*(point(3000, 1, x) for x in range(1, 8)))
    close([R.VALUE(*tables, "M", 1, x) for x in (1, 2, 3, 4)], [10500, 18000, 22500, 24000])
    close([R.VALUE(*tables, "Q", 1, x) for x in (0, 1, 4, 8)], [10500, 7500, -1500, -10500])


def test_the_simple_beam_under_a_partial_load():
    rows = R.ENVELOPE(beam(8), None, table(uniform(3)), None, "B", partial=True)
    x = column(rows, "x")
    close(column(rows, "max Q"), 3 * (8 - x) ** 2 / 16)  # 172
    close(column(rows, "min Q"), -3 * x**2 / 16)  # 173
    close(column(rows, "M at max Q"), 3 * (8 - x) ** 2 / 16 * x)
    close(column(rows, "max M"), 3 * x * (8 - x) / 2)  # 175
    assert [records(rows)[3][f"Pattern {key}"] for key in ("max Q", "min Q", "max M", "min M")] == [
        "1 (2.4 to 8)",
        "1 (0 to 2.4)",
        "1",
        "none",
    ]


def test_the_balcony_cantilever():
    loads = table(
        point(800, 1, 205, Case="g"),
        uniform(5, Start=25, Case="g"),
        uniform(8, Start=25, End=195, Case="p"),
    )
    root = records(R.ENVELOPE_REACTIONS(beam(225), supports("fixed", "free"), loads, "g", "p"))[0]
    close([root["max RM"], root["min RM"]], [-289000, -289000 - 149600])


L1, A, B = 10, 2, 5
C1 = (A * B + A * A) / L1


def along(rows, member):
    of_member = [rows[0], *(row for row in rows[1:] if row[0] == member)]
    return lambda title: column(of_member, title)


def test_the_gerber_beam_with_a_suspended_middle_span():
    members = beam(L1, A, B, A, L1, Hinge=[None, None, "both", None, None])
    tables = (
        members,
        supports("pinned", "roller", "free", "free", "roller", "roller"),
        table(uniform(1)),
    )
    # 185, 186
    close(column(R.REACTIONS(*tables), "RV")[:2], [(L1 - C1) / 2, (L1 + C1 + 2 * A + B) / 2])
    rows = R.ENVELOPE(*tables, None, "B", partial=True)
    side, arm = along(rows, 1), along(rows, 2)
    x = side("x")
    # 192, 193
    close([side("max Q"), side("min Q")], [(L1 - x) ** 2 / 2 / L1, -(x**2) / 2 / L1 - C1 / 2])
    close([side("max M"), side("min M")], [x * (L1 - x) / 2, -C1 * x / 2])  # 194, 195
    x = A - arm("x")
    close([arm("max Q"), arm("min M")], [(B + 2 * x) / 2, -(B * x + x * x) / 2])  # 196


def test_the_beam_with_two_overhangs():
    members = beam(B, A, L1, A, B, Hinge=["to", None, None, None, "from"])
    tables = (
        members,
        supports("pinned", "free", "roller", "roller", "free", "roller"),
        table(uniform(1)),
    )
    middle = along(R.ENVELOPE(*tables, None, "B", partial=True), 3)
    x = middle("x")
    # 205
    close(
        [middle("max Q"), middle("min Q")],
        [(L1 - x) ** 2 / 2 / L1 + C1 / 2, -(x**2) / 2 / L1 - C1 / 2],
    )
    close([middle("max M"), middle("min M")], [x * (L1 - x) / 2, 0 * x - C1 * L1 / 2])  # 206


@pytest.mark.parametrize(
    ("support_moments", "reactions", "span_moments"),
    [
        ([0.125, 0], [0.375, 1.250, 0.375], [0.07031, 0.07031]),
        ([0.1, 0.1, 0], [0.4, 1.1, 1.1, 0.4], [0.08, 0.025, 0.08]),  # the scan has 0,100 for 1,100
        (
            [0.10714, 0.0714, 0.10714, 0],
            [0.3929, 1.1428, 0.9286, 1.1428, 0.3929],
            [0.0772, 0.0363, 0.0363, 0.0772],
        ),  # and 0,9186
    ],
)
def test_the_table_for_equal_spans(support_moments, reactions, span_moments):
    tables = beam(*[1] * len(span_moments)), None, table(uniform(1))
    close(column(R.END_MOMENTS(*tables), "M to"), support_moments, 0, 1e-4)
    close(column(R.REACTIONS(*tables), "RV"), reactions, 0, 1e-4)
    close(column(R.EXTREMES(*tables), "max M"), span_moments, 0, 1e-4)
