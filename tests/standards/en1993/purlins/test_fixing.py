"""The scope of 10.1.1, and the free flange of Figure 10.2."""

import pytest

from tests.support.eurocode import assert_limit, centred, outer
from tests.support.eurocode_purlins import (
    T,
    purlin,
)


@pytest.mark.parametrize(
    ("profile", "limit", "words"),
    [
        (lambda x: outer("Z", 2 * x, 70, 20), 233, "under sheeting, h/t"),
        (lambda x: outer("Z", 200, 80, 2 * x), 20, "under sheeting, lip c/t"),
    ],
)
def test_the_scope_of_10_1_1(profile, limit, words):
    assert_limit(lambda x: purlin(profile=profile(x)), limit, words)


def test_a_folded_web_gives_a_sixth_of_its_height_figure_10_2():
    sigma = centred("sigma", 180, 57, 18.5, T, web_outer_mm=45, web_inner_mm=60, web_inset_mm=20)
    purlin(profile=sigma).check("free-flange").holds({"A_fz": T * (180 / 6 + 57 + 18.5)})
