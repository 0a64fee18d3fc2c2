"""The safe-side rule for bending with shear, against each standard's own inequality."""

import numpy as np
import pytest
from scipy.optimize import brentq

from loadtables.standards.common.bending_shear import factor


def excess(m, v):
    """The worst of AISI S100-16 H2, its linear form, and EN 1993-1-3 (6.27)."""
    return max(m**2 + v**2 - 1, m + v - 1.3, m + max(2 * v - 1, 0) ** 2 - 1)


@pytest.mark.parametrize(("m", "v"), [(1, 0.1), (0.8, 0.55), (1, 1), (0.5, 1), (0.1, 1), (3, 40)])
def test_the_first_of_three_rules_is_just_met(m, v):
    expected = brentq(lambda x: excess(x * m, x * v), 1e-3, 2)
    assert factor(np.array([m]), np.array([v])).item() == pytest.approx(expected)
