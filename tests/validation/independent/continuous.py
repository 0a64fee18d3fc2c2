"""Continuous spans of any lengths, by the three-moment equation. Sagging is positive."""

from itertools import product

import numpy as np


def lengths(count, span, end_share=1.0):
    return np.array([span * (end_share if i in (0, count - 1) else 1) for i in range(count)])


def patterns(count, pattern):
    choices = (0, 1) if pattern == "worst" else (1,)
    return [np.array(loads, float) for loads in product(choices, repeat=count) if any(loads)]


def support_moments(spans, left, right):
    """`left` and `right` are E I times the end rotations of each span, if it stood alone."""
    matrix = np.diag(2 * (spans[:-1] + spans[1:]))
    for i, length in enumerate(spans[1:-1]):
        matrix[i, i + 1] = matrix[i + 1, i] = length
    return np.array([0, *np.linalg.solve(matrix, -6 * (right[:-1] + left[1:])), 0])


def elastic_moments(spans, loads):
    return support_moments(spans, *2 * [loads * spans**3 / 24])


def end_shears(spans, loads, moments):
    """The upward force on the left and on the right end of each span."""
    slope = np.diff(moments) / spans
    return loads * spans / 2 + slope, loads * spans / 2 - slope


def reactions(left, right):
    return np.append(left, 0) + np.append(0, right)


def greatest_sagging(spans, loads, moments):
    """In any loaded span."""
    left, _ = end_shears(spans, loads, moments)
    loaded = loads > 0
    x = np.clip(left[loaded] / loads[loaded], 0, spans[loaded])
    return max(moments[:-1][loaded] + left[loaded] * x - loads[loaded] * x**2 / 2)
