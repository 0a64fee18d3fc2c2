"""Where a concentrated load is tried on a simple span. Expected values are from statics."""

import numpy as np
from pytest import approx

from loadtables.standards.en1993.sheeting.rules import EurocodeSheetRules
from loadtables.standards.en1993.standard import Eurocode
from tests.support.catalogues import EUROCODE

RULES = EurocodeSheetRules(Eurocode(**EUROCODE))


def test_the_places_of_a_concentrated_load_6_19():
    L, F, g = np.array([300.0, 3000.0]), 1500.0, 0.4
    middle, unequal, near = RULES.load_places(L, F, g, depth=100, touching=70).values()
    assert middle == approx(L / 2)
    # There the shears on the two sides of the load differ by 0.3 of their sum, which is F.
    left = F * (1 - unequal / L) + g * (L / 2 - unequal)
    assert (left - (F - left)) / F == approx(0.3)
    # Category 1 reaches 1.5 depths clear of the support, and never past the middle.
    assert near == approx([150, 1.5 * 100 + 70])
