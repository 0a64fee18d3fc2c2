"""The bending terms m in the interactions of BS 5950-5 6.4 and 7.3, and of IS 801 6.7.1.

u and v are y and z, unless the member is free and its principal axes are inclined. The working has
a part for each state of the section: u; v1 and v2, for the two senses about v; and su and sv, for
the moments from the shift of the centroid. Part f is lateral buckling by the standard's formula.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.sections.centre_line import Point
from loadtables.standards.classic.member import ClassicMember, upright
from loadtables.standards.columns import Actions
from loadtables.standards.common import free_bending
from loadtables.standards.member import SIDES, Sense, Unbraced

_ON_AXIS = 1e-6  # mm
_NONE, _ONE = np.zeros(1), np.ones(1)
UNAMPLIFIED = _ONE, ""

# For mode "y" or "z" under an axial force: the factor on a moment, and that factor as printed.
Amplifier: TypeAlias = Callable[[str, Floats, Working], tuple[Floats, str]]


@dataclass(frozen=True, eq=False)
class BendingTerms:
    """The shares of its moment resistances that a member uses, at a section or in a length."""

    member: ClassicMember
    sense: Sense
    free: bool
    shifts: bool = False  # the shift of the effective centroid adds a moment
    amplifier: Amplifier = lambda mode, N, show: UNAMPLIFIED
    unbraced: Floats | None = None  # the length that can buckle laterally
    amplifies_lateral: bool = False  # the amplifier also acts on M / M_b

    @cached_property
    def _axes(self) -> tuple[Point, Point]:
        return free_bending.axes(self.member.section.gross, free=self.free)

    def shifted(self, N: Floats, show: Working) -> Floats:
        """m_s, the share that the shift of the centroid takes, BS 5950-5 6.2.4."""
        (about_u, first), (about_v, second) = (self._shift(axis, N, show) for axis in "uv")
        if not first and not second:
            return show("m_s", _NONE, meaning="the centroid does not shift")
        return show("m_s", about_u + about_v, "", " + ".join(filter(None, (first, second))))

    def share(self, actions: Actions, show: Working) -> Floats:
        """m, the sum of the bending terms."""
        gross = self.member.section.gross
        M_u, M_v = free_bending.moments(gross, actions, show, free=self.free)
        m_u, m_v = self._major(M_u, actions, show), self._minor(M_v, actions.N, show)
        if self.unbraced is None or not actions.M_y.any():
            return show("m", m_u + m_v, "", "m_u + m_v")
        m_f = self._by_formula(self.unbraced, actions, show)
        if not gross.Iyz or actions.M_z.any():
            return show("m", np.maximum(m_u, m_f) + m_v, "", "max(m_u, m_f) + m_v")
        # The formula is for the whole moment about y, so its minor component is in it already.
        return show("m", np.maximum(m_u + m_v, m_f), "", "max(m_u + m_v, m_f)")

    def _shift(self, axis: str, N: Floats, show: Working) -> tuple[Floats, str]:
        """The share that the shift takes about one axis, with its formula.

        The load stays at the gross centroid, and so compresses the side that was lost.
        """
        if not self.shifts:
            return _NONE, ""
        member, along = self.member, self._axes[axis == "u"]
        area = member.state(None).effective.area
        if abs(e := member.section.gross.offset((area.y, area.z), along)) < _ON_AXIS:
            return _NONE, ""
        show(f"e_s{axis}", abs(e), "mm", meaning=f"shift of the centroid, square to {axis}")
        M_c = member.capacity(_times(-math.copysign(1.0, e), along), show, f"s{axis}")
        return N * abs(e) / M_c, f"N_Ed e_s{axis} / {member.symbol}[s{axis}]"

    def _major(self, M_u: Floats, actions: Actions, show: Working) -> Floats:
        member, (shift, shift_term) = self.member, self._shift("u", actions.N, show)
        if not M_u.any() and not shift_term:
            return show("m_u", _NONE, meaning="no moment acts")
        B, factor = self.amplifier("y", actions.N, show)
        M_c = member.capacity(_times(SIDES[self.sense], self._axes[1]), show, "u")
        m, formula = B * M_u / M_c, f"{factor}M_u / {member.symbol}[u]"
        if self.unbraced is not None and actions.M_y.any():
            B_b, lateral = (B, factor) if self.amplifies_lateral else UNAMPLIFIED
            m = np.maximum(m, B_b * M_u / member.about_major(self.sense, actions.M_cr, show, "u"))
            formula = f"max({formula}, {lateral}M_u / M_b[u])"
        if shift_term:
            m, formula = m + B * shift, f"{formula} + {factor}{shift_term}"
        return show("m_u", m, "", formula)

    def _minor(self, M_v: Floats, N: Floats, show: Working) -> Floats:
        member, (m, shift_term) = self.member, self._shift("v", N, show)
        terms = [shift_term] if shift_term else []
        if M_v.any():
            senses = {"v1": self._axes[0], "v2": _times(-1.0, self._axes[0])}
            m = m + M_v / min(member.capacity(senses[part], show, part) for part in senses)
            terms.append(f"M_v / min({member.symbol}[v1], {member.symbol}[v2])")
        if not terms:
            return show("m_v", _NONE, meaning="no moment acts")
        B, factor = self.amplifier("z", N, show)
        formula = " + ".join(terms)
        return show("m_v", B * m, "", f"{factor}({formula})" if factor else formula)

    def _by_formula(self, length: Floats, actions: Actions, show: Working) -> Floats:
        """m_f, for a uniform moment about y. Any lateral load is taken to destabilise."""
        member, axis = self.member, "y" if self.member.section.gross.Iyz else "u"
        member.capacity(upright(self.sense), show, axis)
        unbraced = Unbraced(length, ratio=_ONE, destabilised=~actions.segment.straight)
        M_b = member.by_formula(self.sense, unbraced, show.part(axis).part("f"))
        B, factor = self.amplifier("y", actions.N, show) if self.amplifies_lateral else UNAMPLIFIED
        return show("m_f", B * actions.M_y / M_b, "", f"{factor}M_y,Ed / M_b[f, {axis}]")


def _times(factor: float, vector: Point) -> Point:
    return factor * vector[0], factor * vector[1]
