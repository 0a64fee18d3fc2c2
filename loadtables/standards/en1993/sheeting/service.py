"""The second moment for deflection, with the widths that are effective at the service stress."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from loadtables.core.checks import Step
from loadtables.standards.en1993.sheeting.effective import Effective
from loadtables.standards.protocol import Stiffness

_Point: TypeAlias = tuple[float, Effective]

_RATIO = 0.9  # between the stresses at which the section is worked out
_HALVINGS = 1  # of an interval in which the state of the section changes, so that the curve kinks
_LEAST_STRESS = 0.1  # MPa
_NEARLY_ALL = 0.9995


def stiffness(
    at: Callable[[float], Effective], f_yb: float, per_metre: float, words: str
) -> Stiffness:
    """`at` gives the section of one pitch for a stress in its compressed flange.

    `words` say on a calculation sheet what that section is.
    """
    points = [(f_yb, at(f_yb))]
    while _reduced(points[-1][1]) and points[-1][0] > _LEAST_STRESS:
        sigma = _RATIO * points[-1][0]
        points += _down_to(at, points[-1], (sigma, at(sigma)), _HALVINGS)
    rising = [(sigma, per_metre * each.second_moment, each.e_c) for sigma, each in points[::-1]]
    stresses, inertias, levers = zip((0.0, *rising[0][1:]), *rising, strict=True)
    moments = tuple(
        s * inertia / z for s, inertia, z in zip(stresses, inertias, levers, strict=True)
    )

    def working(M: float) -> list[Step]:
        stress, inertia = (float(np.interp(M, moments, y)) for y in (stresses, inertias))
        return [
            Step("I_gr", inertias[0], "mm⁴/m"),
            Step("σ_com,ser", stress, "MPa", "from M_ser on the effective section, up to f_yb"),
            Step("I_eff,ser", inertia, "mm⁴/m", words, "7.1"),
        ]

    return Stiffness(moments, inertias, "I_eff,ser", "EN 1993-1-3 7.1", working)


def _down_to(
    at: Callable[[float], Effective], high: _Point, low: _Point, halvings: int
) -> list[_Point]:
    """The points after `high`."""
    if not halvings or _state(high[1]) == _state(low[1]):
        return [low]
    sigma = math.sqrt(high[0] * low[0])
    middle = sigma, at(sigma)
    return [*_down_to(at, high, middle, halvings - 1), *_down_to(at, middle, low, halvings - 1)]


def _reduced(section: Effective) -> bool:
    """Whether the section has lost any steel, or any second moment to curling."""
    lost, _ = _state(section)
    return lost > 0 or section.second_moment < _NEARLY_ALL * section.bent.gross.second_moment


def _state(section: Effective) -> tuple[int, int]:
    """How many strips are lost, and how many flats of the web are wholly compressed."""
    bent = section.bent
    lowest = (max(bent.depth(z) for _, z in flat.corners) for flat in bent.web.part.flats)
    return sum(patch.t != 0 for patch in section.losses), sum(z < section.e_c for z in lowest)
