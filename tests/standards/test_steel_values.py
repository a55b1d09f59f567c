"""The yield strength falls with the thickness of a section's plates."""

import pytest

from xl_rahmen.reading import names
from xl_rahmen.standards.annexes import Code
from xl_rahmen.standards.steel_shapes import flat
from xl_rahmen.standards.steel_values import yield_strength


def fy(grade, thickness, annex):
    strength = yield_strength(flat(300, thickness), names.material(grade), Code(annex=annex))
    return strength and strength / 1e3


@pytest.mark.parametrize("nominal", [235, 275, 355])
def test_it_falls_by_20_beyond_40_mm(nominal):
    found = [fy(f"S{nominal}", thickness, "DE") for thickness in (40, 40.5, 80, 80.5)]
    assert found == [nominal, nominal - 20, nominal - 20, None]


@pytest.mark.parametrize("nominal", [235, 275, 355])
def test_in_the_uk_it_falls_by_10_beyond_16_and_again_beyond_40_mm(nominal):
    found = [fy(f"S{nominal}", thickness, "UK") for thickness in (16, 16.5, 40, 40.5, 63, 63.5)]
    assert found == [nominal, nominal - 10, nominal - 10, nominal - 20, nominal - 20, None]
