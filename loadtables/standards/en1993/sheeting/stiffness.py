"""The second moment for deflection, with the widths that are effective at the service stress."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from loadtables.core.checks import Step
from loadtables.standards.en1993.sheeting.effective_section import EffectivePitch
from loadtables.standards.member import Stiffness

_Point: TypeAlias = tuple[float, EffectivePitch]

_RATIO = 0.8  # between the stresses at which the section is worked out
_HALVINGS = 2  # at most, of an interval in which the curve kinks or sags
_SAG = 0.001  # the share by which the middle of an interval may lie below its chord
_LEAST_STRESS = 0.1  # MPa
_NEARLY_ALL = 0.9995


def stiffness(
    at: Callable[[float], EffectivePitch], f_yb: float, per_metre: float, words: str
) -> Stiffness:
    """`at` gives the section of one pitch for a stress in its compressed flange.

    `words` say on a calculation sheet what that section is.
    """
    points = [(f_yb, at(f_yb))]
    while _reduced(points[-1][1]) and points[-1][0] > _LEAST_STRESS:
        sigma = _RATIO * points[-1][0]
        points += _down_to(at, points[-1], (sigma, at(sigma)), _HALVINGS)
    points.append((0.0, points[-1][1]))
    stresses = [sigma for sigma, _ in points[::-1]]
    moments, inertias = (tuple(per_metre * y for y in each) for each in _curve(points[::-1]))

    def working(M: float) -> list[Step]:
        stress, inertia = (float(np.interp(M, moments, y)) for y in (stresses, inertias))
        return [
            Step("I_gr", inertias[0], "mm⁴/m"),
            Step("σ_com,ser", stress, "MPa", "from M_ser on the effective section, up to f_yb"),
            Step("I_eff,ser", inertia, "mm⁴/m", words, "7.1"),
        ]

    return Stiffness(moments, inertias, "I_eff,ser", "EN 1993-1-3 7.1", working)


def _down_to(
    at: Callable[[float], EffectivePitch], high: _Point, low: _Point, halvings: int
) -> list[_Point]:
    """The points after `high`."""
    if not halvings:
        return [low]
    sigma = math.sqrt(high[0] * low[0])
    middle = sigma, at(sigma)
    (M_low, M, M_high), (I_low, I_middle, I_high) = _curve([low, middle, high])
    sags = np.interp(M, (M_low, M_high), (I_low, I_high)) > (1 + _SAG) * I_middle
    if not sags and _state(high[1]) == _state(low[1]):
        return [low]
    return [*_down_to(at, high, middle, halvings - 1), *_down_to(at, middle, low, halvings - 1)]


def _curve(points: list[_Point]) -> tuple[list[float], list[float]]:
    """The moments on one pitch, and its second moments."""
    moments = [sigma * section.second_moment / section.e_c for sigma, section in points]
    return moments, [section.second_moment for _, section in points]


def _reduced(section: EffectivePitch) -> bool:
    """Whether the section has lost any steel, or any second moment to curling."""
    gross = section.bent.gross.second_moment
    return bool(section.losses) or section.second_moment < _NEARLY_ALL * gross


def _state(section: EffectivePitch) -> tuple[int, int]:
    """How many strips are lost, and how many flats of the web are wholly compressed."""
    bent = section.bent
    lowest = (max(bent.depth(z) for _, z in flat.corners) for flat in bent.web.part.flats)
    return len(section.losses), sum(z < section.e_c for z in lowest)
