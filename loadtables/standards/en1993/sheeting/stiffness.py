"""The second moment for deflection, with the widths that are effective at the service stress.

The section is worked out at stresses 20 % apart, or down to 5 % where the curve bends, and the
second moment is linear in the moment between them. The flanges of a sheet do not curl in service.
Shear lag is a separate factor k_lag on the load, which a calculation sheet prints only below 1.
"""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.standards.en1993.sheeting.effective_section import EffectivePitch
from loadtables.standards.member import Stiffness

_RATIO = 0.8  # between the stresses at which the section is worked out
_HALVINGS = 2  # at most, of an interval in which the curve kinks or sags
_SAG = 0.001  # the share by which the middle of an interval may lie below its chord
_LEAST_STRESS = 0.1  # MPa
_NEARLY_ALL = 0.9995


class _Point(NamedTuple):
    """What the curve keeps of one pitch at the stress `sigma`.

    `state` counts the strips that are lost, and the flats of the web that are wholly compressed.
    """

    sigma: float
    moment: float
    second_moment: float
    e_c: float
    state: tuple[int, int]

    @classmethod
    def of(cls, section: EffectivePitch, sigma: float) -> "_Point":
        inertia, e_c = section.second_moment, section.e_c
        state = len(section.losses), bisect_left(section.gross.bent_web.depths, e_c)
        return cls(sigma, sigma * inertia / e_c, inertia, e_c, state)


class ServiceCurve:
    """The stiffness of a metre, from the section of a pitch at any stress in its compressed flange.

    It is worked out from f_yb down, and only as far as it is asked for. `meaning` says on a
    calculation sheet what the section is.
    """

    def __init__(
        self, section_at: Callable[[float], EffectivePitch], f_yb: float, meaning: str
    ) -> None:
        self.section_at, self.meaning = section_at, meaning
        at_yield = section_at(f_yb)
        self.gross, self.points = at_yield.gross, [_Point.of(at_yield, f_yb)]

    def stiffness(self, least_curvature: float) -> Stiffness:
        """The curve as far down as M / I = `least_curvature`. Below its last point it is level."""
        last = self.points[-1]
        while self._reduced(last) and last.sigma > max(_LEAST_STRESS, least_curvature * last.e_c):
            self.points += self._down_to(last, self._at(_RATIO * last.sigma), _HALVINGS)
            last = self.points[-1]
        return self._through(len(self.points))

    @memo
    def _through(self, count: int) -> Stiffness:
        """The curve through the first `count` points."""
        rising, n = self.points[:count][::-1], self.gross.per_metre
        points = [rising[0]._replace(sigma=0.0, moment=0.0), *rising]
        stresses = [point.sigma for point in points]
        moments = tuple([n * point.moment for point in points])
        inertias = tuple([n * point.second_moment for point in points])

        def working(M: float, show: Working) -> None:
            sigma, inertia = (float(np.interp(M, moments, y)) for y in (stresses, inertias))
            show("I_gr", n * self.gross.unreduced.second_moment, "mm⁴/m", meaning="gross")
            show("σ_com,ser", sigma, "MPa", meaning="from M_ser on the effective section, to f_yb")
            show("I_eff,ser", inertia, "mm⁴/m", clause="7.1", meaning=self.meaning)

        return Stiffness(moments, inertias, "I_eff,ser", "EN 1993-1-3 7.1", working)

    def _at(self, sigma: float) -> _Point:
        return _Point.of(self.section_at(sigma), sigma)

    def _down_to(self, high: _Point, low: _Point, halvings: int) -> list[_Point]:
        """The points after `high` as far as `low`, with more between them where the curve bends."""
        if not halvings:
            return [low]
        middle = self._at(math.sqrt(high.sigma * low.sigma))
        if high.state == low.state and not _sags(high, middle, low):
            return [low]
        return self._down_to(high, middle, halvings - 1) + self._down_to(middle, low, halvings - 1)

    def _reduced(self, point: _Point) -> bool:
        """Whether the section has lost any steel, or any second moment to curling."""
        lost, _ = point.state
        return lost > 0 or point.second_moment < _NEARLY_ALL * self.gross.unreduced.second_moment


def _sags(high: _Point, middle: _Point, low: _Point) -> bool:
    """Whether the middle of an interval lies too far below its chord."""
    along = min(max((middle.moment - low.moment) / (high.moment - low.moment), 0.0), 1.0)
    chord = low.second_moment + along * (high.second_moment - low.second_moment)
    return chord > (1 + _SAG) * middle.second_moment
