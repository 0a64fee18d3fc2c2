"""The cross-section of a member that sheeting holds, EN 1993-1-3 10.1.4.1."""

from dataclasses import replace
from functools import cached_property, lru_cache, partial

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.centre_line import Point
from loadtables.standards.en1993.bending import fully_effective
from loadtables.standards.en1993.member import NORMALS, EurocodeMember
from loadtables.standards.member import Bearing, Interaction, Resistance, Sense


class HeldSection:
    """A `CrossSection` that is elastic, at the basic yield strength, and compressed by `N`."""

    def __init__(self, member: EurocodeMember, N: float) -> None:
        self.member, self.N = member, N
        self._moduli: dict[Sense, float] = {}

    @cached_property
    def A_eff(self) -> float:
        return self.member.reduced(None).area.A

    def normal(self, sense: Sense) -> Point | None:
        """The side that a moment compresses."""
        return NORMALS[sense]

    def W_eff(self, sense: Sense, show: Working) -> float:
        """The lesser effective modulus. Any axial force is shown with it, and its area."""
        if show or sense not in self._moduli:
            self._moduli[sense] = self.member.show_section(self.normal(sense), show)
        if self.N:
            show("N_Ed", self.N, "kN")
            show("A_eff", self.A_eff, "mm²", meaning="under uniform compression")
        return self._moduli[sense]

    @memo
    def stocky(self, sense: Sense) -> bool:
        """Whether the section is fully effective: in compression, if there is an axial force."""
        effective = self.member.reduced(None if self.N else self.normal(sense))
        return fully_effective(self.member.section, effective)

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        """The moment resistance that the axial force leaves, (10.3a)."""

        def resistance(show: Working) -> float:
            M = self.W_eff(sense, show) * self.member.steel.fy / self._gamma_M(sense, show)
            formula = "(1 − n) W_eff f_yb / γ_M" if self.N else "W_eff f_yb / γ_M"
            return show("M_c,Rd", (1 - self._n(sense, show)) * M, "kNm", formula, "(10.3a)")

        if self._n(sense) >= 1:
            reason = text("the axial force alone exceeds A_eff f_yb (EN 1993-1-3 10.1.4.1)")
            raise OutOfScope(reason)
        return Resistance.of(resistance, "M_c,Rd", "EN 1993-1-3 10.1.4.1")

    def shear(self, cleated: bool) -> Resistance:
        return self.member.shear(cleated)

    def crippling(self, bearing: Bearing) -> Resistance:
        return self.member.crippling(bearing)

    @memo
    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        rule = self.member.bending_shear(sense, free=False, cleated=cleated)
        rule = replace(rule, moment=self.moment(sense, free=False))
        if not self.N:
            return rule
        factor = partial(_bending_shear_axial, self._n(sense))
        return replace(rule, factor=factor, inequality=_BENDING_SHEAR_AXIAL)

    @memo
    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        rule = self.member.bending_crippling(sense, free=False, bearing=bearing)
        return replace(rule, moment=self.moment(sense, free=False))

    def _gamma_M(self, sense: Sense, show: Working = SILENT) -> float:
        """The partial factor of (10.3)."""
        if self.stocky(sense):
            return show("γ_M", self.member.design.gamma_M0, "", "γ_M0", meaning="fully effective")
        return show("γ_M", self.member.design.gamma_M1, "", "γ_M1", meaning="not fully effective")

    def _n(self, sense: Sense, show: Working = SILENT) -> float:
        """The share n of the strength that the axial force takes."""
        if not self.N:
            return 0.0
        n = self.N / (self.A_eff * self.member.steel.fy / self._gamma_M(sense))
        return show("n", n, "", "N_Ed / (A_eff f_yb / γ_M)")


_BENDING_SHEAR_AXIAL = "n + (1 − n) M_Ed / {M} + max(2 V_Ed / {F} − 1, 0)² ≤ 1"


def _bending_shear_axial(n: float, m: Floats, v: Floats) -> Floats:
    """The multiplier that meets (6.27) under an axial force: m + k (2 v − 1)² = 1."""
    k = 1 / (1 - n)
    with np.errstate(divide="ignore", invalid="ignore"):
        b = 4 * k * v - m
        root = (b + np.sqrt(b * b - 16 * k * (k - 1) * v * v)) / (8 * k * v * v)
        return np.where(m < 2 * v, root, 1 / m)


@lru_cache(maxsize=16)
def held_section(member: EurocodeMember, N: float) -> HeldSection:
    """The cross-section, as one object under any sheeting so that tables can share its checks."""
    return HeldSection(member, N)
