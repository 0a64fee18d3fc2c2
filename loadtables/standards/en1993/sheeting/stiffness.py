"""The second moment for deflection, with the widths that are effective at the service stress.

The section is worked out at stresses 20 % apart, or down to 5 % where the curve bends, and the
second moment is linear in the moment between them. The flanges of a sheet do not curl in service.
Shear lag is a separate factor k_lag on the load, which a calculation sheet prints only below 1.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.standards.en1993.sheeting.effective_section import EffectivePitch
from loadtables.standards.member import Stiffness

_Point: TypeAlias = tuple[float, EffectivePitch]  # a stress, and the section at that stress

_RATIO = 0.8  # between the stresses at which the section is worked out
_HALVINGS = 2  # at most, of an interval in which the curve kinks or sags
_SAG = 0.001  # the share by which the middle of an interval may lie below its chord
_LEAST_STRESS = 0.1  # MPa
_NEARLY_ALL = 0.9995


class ServiceCurve:
    """The stiffness of a metre, from the section of a pitch at any stress in its compressed flange.

    It is worked out from f_yb down, and only as far as it is asked for. `meaning` says on a
    calculation sheet what the section is.
    """

    def __init__(
        self, section_at: Callable[[float], EffectivePitch], f_yb: float, meaning: str
    ) -> None:
        self.section_at, self.meaning = section_at, meaning
        self.points = [(f_yb, section_at(f_yb))]

    def stiffness(self, least_curvature: float) -> Stiffness:
        """The curve as far down as M / I = `least_curvature`. Below its last point it is level."""
        sigma, section = self.points[-1]
        while _reduced(section) and sigma > max(_LEAST_STRESS, least_curvature * section.e_c):
            sigma, section = _RATIO * sigma, self.section_at(_RATIO * sigma)
            self.points += self._down_to(self.points[-1], (sigma, section), _HALVINGS)
        return self._through(len(self.points))

    @memo
    def _through(self, count: int) -> Stiffness:
        """The curve through the first `count` points."""
        _, last = self.points[count - 1]
        points, n = [(0.0, last), *self.points[:count][::-1]], last.gross.per_metre
        stresses = [sigma for sigma, _ in points]
        moments, inertias = (tuple(n * y for y in axis) for axis in _curve(points))

        def working(M: float, show: Working) -> None:
            sigma, inertia = (float(np.interp(M, moments, y)) for y in (stresses, inertias))
            show("I_gr", n * last.gross.unreduced.second_moment, "mm⁴/m", meaning="gross")
            show("σ_com,ser", sigma, "MPa", meaning="from M_ser on the effective section, to f_yb")
            show("I_eff,ser", inertia, "mm⁴/m", clause="7.1", meaning=self.meaning)

        return Stiffness(moments, inertias, "I_eff,ser", "EN 1993-1-3 7.1", working)

    def _down_to(self, high: _Point, low: _Point, halvings: int) -> list[_Point]:
        """The points after `high` as far as `low`, with more between them where the curve bends."""
        if not halvings:
            return [low]
        sigma = math.sqrt(high[0] * low[0])
        middle = sigma, self.section_at(sigma)
        (M_low, M, M_high), (I_low, I_middle, I_high) = _curve([low, middle, high])
        sags = np.interp(M, (M_low, M_high), (I_low, I_high)) > (1 + _SAG) * I_middle
        if not sags and _state(high[1]) == _state(low[1]):
            return [low]
        return self._down_to(high, middle, halvings - 1) + self._down_to(middle, low, halvings - 1)


def _curve(points: list[_Point]) -> tuple[list[float], list[float]]:
    """The moments on one pitch, and its second moments."""
    moments = [sigma * section.second_moment / section.e_c for sigma, section in points]
    return moments, [section.second_moment for _, section in points]


def _reduced(section: EffectivePitch) -> bool:
    """Whether the section has lost any steel, or any second moment to curling."""
    gross = section.gross.unreduced.second_moment
    return bool(section.losses) or section.second_moment < _NEARLY_ALL * gross


def _state(section: EffectivePitch) -> tuple[int, int]:
    """How many strips are lost, and how many flats of the web are wholly compressed."""
    compressed = [flat for flat in section.gross.bent_web.flats if max(flat.corners) < section.e_c]
    return len(section.losses), len(compressed)
