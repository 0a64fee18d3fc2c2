"""The partial factors of the `[design]` block."""

import pytest

import loadtables
from tests.support.eurocode import load, outer


@pytest.mark.parametrize("factor", ["gamma_M0", "gamma_M1", "gamma_M2"])
def test_a_partial_factor_lies_from_1_to_2(factor):
    for value in 1.0, 2.0:
        assert getattr(load(outer("U", 100, 40), {factor: value}).basis.design, factor) == value
    for value in 0.99, 2.01:
        with pytest.raises(loadtables.CatalogueError, match=factor):
            load(outer("U", 100, 40), {factor: value})


def test_gamma_m2_defaults_to_the_recommended_value():
    assert load(outer("U", 100, 40)).basis.design.gamma_M2 == 1.25
