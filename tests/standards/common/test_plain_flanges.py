"""The warning beside 6.1.7.2 for a plain flange that is not fastened down.

The shares lie just under the least ratios of test to standard in docs/verification-en1993.md, from
the tests of Young and Hancock (2001).
"""

import pytest

from loadtables.standards.common import plain_flanges
from tests.support.eurocode import JUST, Beam, outer

PLAIN = outer("U", 100, 40, t=3)


def warning(profile=PLAIN, clear=0.0, **supports):
    """On a span so short that the web cripples first."""
    beam = Beam(profile, 300, supports={"end_mm": 25, "end_clear_mm": clear} | supports)
    assert beam.value
    return beam.note


@pytest.mark.parametrize(
    ("clear", "opposed", "band"),
    [(150, False, 20), (150 * (1 + JUST), False, 50), (0, True, 50), (200, True, 50)],
)
def test_the_loss_that_is_named(clear, opposed, band):
    """An end reaches 1.5 depths. Losses of 18, 41 and 40 % are named by their bands.

    In the last case the rule without the opposed load gives the cell, and 52 % of the other rule
    comes to less than half of it.
    """
    assert f"by up to {band} %" in warning(clear=clear, opposed=opposed)


def test_what_lifts_the_warning():
    assert not warning(fastened=True)
    assert not warning(web_held=True)
    assert not warning(outer("C", 100, 40, 15, t=3))
    assert not warning(PLAIN | {"shape": "2U", "connected": True})
    assert warning(PLAIN | {"shape": "2U"})


def test_the_shares_of_a_loose_flange():
    """By whether the load is at an end, and whether it is opposed."""
    end, inner = (
        {(True, False): 0.82, (True, True): 0.60},
        {(False, False): 0.59, (False, True): 0.48},
    )
    assert end | inner == plain_flanges.LEAST
    assert plain_flanges.LEAST_AISI == {(True, False): 0.57}
