"""Minima and shoulders of a curve that is known by its values and slopes on a grid."""

import math
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from loadtables.mechanics.finite_strip import StripModes

# A shoulder with this log-log slope, or a steeper one, does not stand for a minimum.
STEEPEST = 0.15


class CurveFeature(NamedTuple):
    """A minimum or shoulder. `weight` is 1 for a minimum, and falls to 0 as a shoulder steepens."""

    length: float
    factor: float
    weight: float
    curvature: float = 0.0  # log-log; 0 at a shoulder


class _Cubic(NamedTuple):
    """The log-log curve from x to x + h. Its slope is s + 2 b u + 3 c u^2, for u from 0 to 1."""

    x: float
    y: float
    h: float
    s: float
    b: float
    c: float

    def point(self, u: float) -> tuple[float, float]:
        x, y, h, s, b, c = self
        return math.exp(x + u * h), math.exp(y + h * u * (s + u * (b + u * c)))


def _cubics(curve: StripModes) -> Iterator[_Cubic]:
    (x, y), slopes = np.log(curve[:2]).tolist(), curve.slopes.tolist()
    for i in range(len(x) - 1):
        h, s, end = x[i + 1] - x[i], slopes[i], slopes[i + 1]
        mean = (y[i + 1] - y[i]) / h
        yield _Cubic(x[i], y[i], h, s, 3 * mean - 2 * s - end, s + end - 2 * mean)


def features(curve: StripModes) -> list[CurveFeature]:
    """The minima and shoulders of a curve, in order of length."""
    marks, turns = [], []
    for cubic in _cubics(curve):
        _, _, h, s, b, c = cubic
        root = math.sqrt(max(b * b - 3 * c * s, 0.0))
        if root and b + root and 0 <= (u := -s / (b + root)) < 1:
            marks.append(CurveFeature(*cubic.point(u), weight=1.0, curvature=2 * root / h))
        turns.append((cubic, 0.0, s))
        if c and 0 < (u := -b / (3 * c)) < 1:
            turns.append((cubic, u, s + b * u))
    slopes = [slope for _, _, slope in turns] + [float(curve.slopes[-1])]
    for i, (cubic, u, slope) in enumerate(turns):
        if i and 0 < abs(slope) < STEEPEST and (weight := _shoulder(slopes, i)) > 0:
            marks.append(CurveFeature(*cubic.point(u), weight))
    return sorted(marks)


def _shoulder(slopes: Sequence[float], i: int) -> float:
    """The weight of a place where the slope comes nearest to zero without changing its sign."""
    ratios = [slope / slopes[i] for slope in slopes]
    if min(ratios[i - 1], ratios[i + 1]) < 1:
        return 0.0
    # A faint dip in the slope counts for little, so that a shoulder is born with no weight.
    sides = (takewhile(lambda ratio: ratio > 0, side) for side in (ratios[i::-1], ratios[i:]))
    return 1 - max(abs(slopes[i]) / STEEPEST, 1 / min(map(max, sides)))


def interpolate(curve: StripModes, length: float) -> float:
    """The load factor of a curve at any half-wavelength within its grid."""
    i = min(max(int(curve.lengths.searchsorted(length)) - 1, 0), len(curve.lengths) - 2)
    (cubic,) = _cubics(StripModes(*(row[i : i + 2] for row in curve)))
    return cubic.point(min(max((math.log(length) - cubic.x) / cubic.h, 0.0), 1.0))[1]
