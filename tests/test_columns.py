"""Every result that has a measure knows its dimension and its German title."""

import pytest

from xl_rahmen.showing.columns import BASIC, COLUMNS, Dimension


def test_no_key_is_given_twice():
    assert len({column.key for column in BASIC}) == len(BASIC)


@pytest.mark.parametrize(
    ("key", "german", "dimension"),
    [
        ("M from", "M von", Dimension.MOMENT),
        ("x max M", "x max M", Dimension.LENGTH),
        ("N at min M", "N bei min M", Dimension.FORCE),
        ("RM at max RV", "RM bei max RV", Dimension.MOMENT),
        ("max deflection", "max w", Dimension.DISPLACEMENT),
        ("Combination min soil pressure", "Kombination min Sohldruck", None),
    ],
)
def test_a_column_that_is_put_together_keeps_the_dimension_of_its_own_quantity(
    key, german, dimension
):
    assert (COLUMNS[key].german, COLUMNS[key].dimension) == (german, dimension)
