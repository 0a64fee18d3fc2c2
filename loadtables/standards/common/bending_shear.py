"""Bending with shear for a profile that its standard does not cover: the least of all the rules."""

import numpy as np

from loadtables.core.arrays import Floats, quotient

INEQUALITY = (
    "(M_Ed / {M})² + (V_Ed / {F})² ≤ 1 and M_Ed / {M} + V_Ed / {F} ≤ 1.3 and "
    "M_Ed / {M} + max(2 V_Ed / {F} − 1, 0)² ≤ 1"
)


def factor(m: Floats, v: Floats) -> Floats:
    """The multiplier on both at which the first of the three is just met."""
    circle, line = quotient(1.0, np.hypot(m, v)), quotient(1.3, m + v)
    sheared = 2 * v > m
    parabola = np.where(sheared, (4 * v - m) / np.where(sheared, 4 * v**2, 1.0), np.inf)
    return np.minimum(np.minimum(circle, line), parabola)
