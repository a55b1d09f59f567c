"""The Hilfstafeln, against their printed values and an independent quadrature."""

import csv
from functools import cache

import pytest

from tests.cases import DATA
from tests.sheets import R, by_id, close, records, refusal

with (DATA / "tafeln.csv").open(encoding="utf-8") as file:
    PRINTED = list(csv.DictReader(file))
SYMBOLS = {"kappa": "κ", "alpha0_": "α°", "eta0_": "η°", "alpha": "α", "beta": "β", "eta": "η"}


@cache
def tafel(number):
    header, *rows = R.TAFEL(number)
    if header[1] == "n":
        return {
            (row[2], row[0], row[1], k): value for row in rows for k, value in enumerate(row[3:], 1)
        }
    return {
        (row[1], row[0], n, 0): value
        for row in rows
        for n, value in zip(header[2:], row[2:], strict=True)
    }


@pytest.mark.parametrize("number", sorted({int(row["tafel"]) for row in PRINTED}))
def test_tafeln_5_to_28(number):
    for row in (row for row in PRINTED if int(row["tafel"]) == number):
        symbol = row["quantity"]
        for word, letter in SYMBOLS.items():
            symbol = symbol.replace(word, letter) if word != "eta" or symbol != "beta" else symbol
        key = float(row["lambda"]), float(row["n"]), int(row["twelfth"] or 0)
        ours = tafel(number).get((symbol, *key), tafel(number).get((symbol[:-1], *key)))
        assert ours == pytest.approx(float(row["exact"]), rel=2e-9, abs=1e-12), row
        if row["status"] != "differs":
            digit = {"a": 0.01, "b": 0.01}.get(symbol[0], 1e-4 if "°" in symbol else 1e-3)
            assert abs(ours - float(row["printed"])) <= max(3.001 * digit, 0.0155 * ours), row


def test_tafel_10_which_the_reference_lacks():
    """Its row for n = 0.10, at λ = 1, 0.5 and 0.3."""
    close(
        [row[2] for row in R.TAFEL(10, [1, 0.5, 0.3], 0.1)[1:]],
        [1.628, 0.652, 1.634, 0.731, 1.475, 0.791],
        0,
        0.002,
    )


def test_tafel_1():
    rows = by_id(R.TAFEL(1))
    close([rows[30][80], rows[45][55], rows[20][180]], [128.00, 62.39, 972.0], 1e-5)


# The book's quoted values of -𝔐1 and 𝔐2, or of both where they are equal.
QUOTED = {
    1: 1 / 12,
    2: 11 / 192,
    3: 7 / 162,
    4: 31 / 750,
    5: (11 / 192, 5 / 192),
    13: 1 / 36,
    15: 17 / 384,
    16: 5 / 128,
}
QUOTED |= {
    17: 11 / 162,
    18: (1 / 20, 1 / 30),
    19: (1 / 30, 3 / 160),
    20: (23 / 960, 7 / 960),
    21: (1 / 45, 29 / 1620),
}
QUOTED |= {
    23: (-1 / 4, 1 / 4),
    24: 1,
    25: 1 / 8,
    26: 2 / 9,
    27: 3 / 16,
    28: 5 / 16,
    29: 19 / 72,
    30: 2 / 5,
    34: (4 / 27, 2 / 27),
}


@pytest.mark.parametrize("case", QUOTED)
def test_tafeln_2_to_4(case):
    row = (by_id(R.TAFEL(2)) | by_id(R.TAFEL(3)) | by_id(R.TAFEL(4)))[case]
    first, second = QUOTED[case] if isinstance(QUOTED[case], tuple) else [QUOTED[case]] * 2
    close([-row["𝔐1"], row["𝔐2"], row["α°1"]], [first, second, first / 3 + second / 6], 1e-12)


def test_load_cases_at_any_place():
    s, a, b = 0.2, 0.3, 0.7
    assert by_id(R.TAFEL(2, s, a))[6]["𝔐1"] == pytest.approx(
        -s / 12 * (12 * a * b * b + s * s * (1 - 3 * b))
    )
    assert by_id(R.TAFEL(3, s, a))[22]["𝔐2"] == pytest.approx(
        s / 6 * (6 * a * a * b + s * s * (b - 2 * a))
    )
    assert by_id(R.TAFEL(2, 0.9))[3]["𝔐1"] == "does not fit"


def test_a_rigid_member_and_impossible_haunches():
    assert {row[0] for row in records(R.TAFEL(7, 0.5, 0))} == {"∞"}
    assert "overlap" in refusal("TAFEL", 7, 0.6)
    assert "from 1 to 28" in refusal("TAFEL", 29)
