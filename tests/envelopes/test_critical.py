"""The lowest critical factor over combinations and patterns."""

import math
from itertools import compress, product

import pytest

from tests.reading.typed import job, typed
from tests.sheets import R, by_id, column
from tests.storey_frames import office
from xl_rahmen.envelopes import critical
from xl_rahmen.errors import RahmenError

G_Q = typed("Case|Action; G|permanent; Q|imposed B")
PROPPED = job(
    "Member|From|To|E|I|Hinge; strut|foot|a|2.1e8|5e-7|both; span|a|b|2.1e8|2e-4;"
    " arm|b|c|2.1e8|2e-4",
    "Node|x|y|Support; foot|0|0|pinned; a|0|3; b|6|3|pinned; c|10|3",
    "Case|Type|Member|Value; G|line|span, arm|8; Q|line|span, arm|25",
)
"""A load on the arm relieves the strut."""
PROPPED_FACTOR = math.pi**2 * 105 / 9 / (1.35 * 8 * (3 - 16 / 12) + 1.5 * 25 * 3)


def weakest(tables, cases, situation=None):
    return by_id(R.SUMMARY(*tables, None, cases, situation))["Critical factor"]


def test_a_pattern_governs_and_the_member_is_named():
    row = weakest(PROPPED, G_Q)
    assert (row["Member"], row["Combination"]) == ("strut", "1.35*G + 1.5*Q (Q: span)")
    assert row["Value"] == pytest.approx(PROPPED_FACTOR)
    assert column(R.BUCKLING(*PROPPED, row["Combination"]), "Factor") == pytest.approx(
        [PROPPED_FACTOR]
    )
    (remark,) = R.VERDICT(*PROPPED, None, G_Q)[1:]
    assert remark[2].endswith(
        "the structure buckles under this load; calculate it as II: 1.35*G + 1.5*Q (Q: span)"
    )


def test_a_factor_that_cannot_be_had_is_explained_with_its_combination(monkeypatch):
    def give_up(*_, **__):
        raise RahmenError("modes: they do not converge")

    monkeypatch.setattr(critical, "buckling_under", give_up)
    members, nodes, loads = PROPPED
    unseen_loads = [*loads, ["G", "line", "arm", 0.125]]  # so that no kept result answers
    (remark,) = R.VERDICT(members, nodes, unseen_loads, None, G_Q)[1:]
    assert remark[2].startswith("the critical factor is not worked out: they do not converge")
    assert "(under 1.35*G + 1.5*Q (Q: " in remark[2]


def on_struts(inertias):
    """A continuous beam, held lengthwise, on struts of length 3 that each buckle for themselves."""
    count = len(inertias)
    members = [f"s{k}|f{k}|t{k}|2e8|{inertia}|both" for k, inertia in enumerate(inertias)]
    members += [f"b{k}|t{k - 1}|t{k}|2e8|1e-4" for k in range(1, count)]
    nodes = [f"f{k}|{5 * k}|0|pinned; t{k}|{5 * k}|3|{'' if k else 'u'}" for k in range(count)]
    return job(
        "; ".join(["Member|From|To|E|I|Hinge", *members]),
        "; ".join(["Node|x|y|Support", *nodes]),
        f"Case|Type|Member|Value; G|line|b1..b{count - 1}|2; Q|line|b1..b{count - 1}|20",
    )


@pytest.mark.parametrize("slender", [9, 17])
def test_the_weakest_of_many_like_struts_is_found(slender):
    """In an endless beam a support takes g·l, and at most q·l·(3 + √3)/4."""
    row = weakest(
        on_struts([1e-6 * (0.97 if k == slender else 1 + (k < 3 or k > 26)) for k in range(30)]),
        G_Q,
    )
    force = 5 * (2.7 + 30 * (3 + 3**0.5) / 4)
    assert row["Value"] == pytest.approx(math.pi**2 * 194 / 9 / force, rel=1e-4)
    assert row["Member"] == f"s{slender}"


@pytest.mark.thorough
@pytest.mark.parametrize("is_braced", [False, True])
def test_no_state_of_a_storey_frame_is_weaker(is_braced):
    *texts, cases = office((4, 7.5))
    if is_braced:
        texts[1] = texts[1].replace("n10|0|4", "n10|0|4|u").replace("n20|0|7.5", "n20|0|7.5|u")
    tables, beams = job(*texts), ["b10", "b11", "b20", "b21"]
    lowest = min(
        column(
            R.BUCKLING(
                *tables,
                f"1.35*G + {q}*Q + {s}*S + {w}*{wind} (Q: {', '.join(compress(beams, on))})",
            ),
            "Factor",
        )[0]
        for q, s, w in ((1.5, 0.75, 0.9), (1.05, 1.5, 0.9), (1.05, 0.75, 1.5), (1.5, 0.75, 0))
        for wind in ("Wl", "Wr")
        for on in product((0, 1), repeat=4)
    )
    assert weakest(tables, typed(cases), "II: ULS")["Value"] == pytest.approx(lowest, rel=1e-6)


def test_a_large_job_has_a_factor_too():
    *texts, cases = office([3.5 * level for level in range(1, 10)], range(0, 60, 6), "4e-4|0.02")
    tables = job(*texts[:2], "; ".join(row for row in texts[2].split("; ") if "sway" not in row))
    full = column(R.BUCKLING(*tables, "1.35*G + 1.5*Q + 0.75*S"), "Factor")[0]
    assert 0.98 * full < weakest(tables, typed(cases))["Value"] <= full
