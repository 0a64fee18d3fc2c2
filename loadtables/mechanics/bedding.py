"""One span on an elastic foundation, under a uniform load q, in closed form.

R = K L⁴ / (π⁴ E I) measures the foundation K against the beam. The functions are those of
x = β L, where β = (K / (4 E I))^(1/4).
"""

import math

import numpy as np

from loadtables.core.arrays import Floats


def pinned_reaction(R: Floats) -> Floats:
    """The reaction at a pinned end, over q L / 2."""
    x = _length(R)
    return np.asarray((np.sinh(x) + np.sin(x)) / (x * (np.cosh(x) + np.cos(x))))


def clamped_reaction(R: Floats) -> Floats:
    """The reaction at either end when both are clamped, over q L / 2."""
    x = _length(R)
    return np.asarray(2 * (np.cosh(x) - np.cos(x)) / (x * (np.sinh(x) + np.sin(x))))


def midspan_pressure(R: Floats) -> Floats:
    """The foundation's reaction at the middle of a pinned span, over q."""
    x = _length(R)
    return np.asarray(1 - 2 * np.cosh(x / 2) * np.cos(x / 2) / (np.cosh(x) + np.cos(x)))


def span_like_overhang(overhang: Floats, span: Floats) -> Floats:
    """The pinned span whose middle moves as far as the tips of two overhangs beside `span`."""
    tip = overhang**4 / 8 + overhang**3 * span / 4
    return (tip * 384 / 5) ** 0.25


def _length(R: Floats) -> Floats:
    """The relative length β L. It is kept from 0, which divides, and from where cosh overflows."""
    return np.minimum(np.maximum(math.pi * (R / 4) ** 0.25, 1e-3), 500.0)
