"""Bending with shear for a profile that its standard does not cover: the least of all the rules."""

import numpy as np

from loadtables.core.arrays import Floats, quotient

CRITERION = (
    "m² + v² ≤ 1, m + v ≤ 1.3 and, if v > 0.5, m + (2 v − 1)² ≤ 1, with m = M_Ed / M_c,Rd and "
    "v = V_Ed / V_b,Rd"
)


def factor(m: Floats, v: Floats) -> Floats:
    """The multiplier on both at which the first of the three is just met."""
    circle, line = quotient(1.0, np.hypot(m, v)), quotient(1.3, m + v)
    sheared = 2 * v > m
    parabola = np.where(sheared, (4 * v - m) / np.where(sheared, 4 * v**2, 1.0), np.inf)
    return np.minimum(np.minimum(circle, line), parabola)
