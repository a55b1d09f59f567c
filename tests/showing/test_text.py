"""Result tables as text."""

import pytest

from xl_rahmen.showing.text import column_texts


@pytest.mark.parametrize("thirty", [30.0, 30.000000000000004, 29.999999999999996])
def test_the_last_bit_of_a_number_does_not_change_its_column(thirty):
    assert column_texts(["M", thirty, -thirty, 0.0], is_label=False) == ["M", "30", "-30", "0"]


def test_a_small_fraction_keeps_its_decimals():
    assert column_texts(["M", 30.001, 2.0], is_label=False) == ["M", "30.001", "2.000"]
