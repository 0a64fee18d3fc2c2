"""The cross-section of a member that sheeting holds, EN 1993-1-3 10.1.4.1."""

from dataclasses import replace
from functools import cached_property, lru_cache, partial

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope, Step
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.standards.en1993.bending import fully_effective
from loadtables.standards.en1993.member import NORMALS, EurocodeMember
from loadtables.standards.member import Bearing, Interaction, Resistance, Sense


class HeldSection:
    """Elastic, at the basic yield strength, and under an axial compression `N`."""

    def __init__(self, member: EurocodeMember, N: float) -> None:
        self.member, self.N = member, N

    @cached_property
    def A_eff(self) -> float:
        return self.member.reduced(None).area.A

    @memo
    def W_eff(self, sense: Sense) -> float:
        return self.member.modulus(NORMALS[sense])

    def section_steps(self, sense: Sense) -> list[Step]:
        """As far as W_eff, with A_eff if there is an axial force."""
        steps = list(self.member.moment(sense, False).working())
        del steps[[step.symbol for step in steps].index("W_eff") + 1 :]
        if self.N:
            steps.append(Step("N_Ed", self.N / 1e3, "kN"))
            steps.append(Step("A_eff", self.A_eff, "mm²", "under uniform compression"))
        return steps

    @memo
    def gamma_M(self, sense: Sense) -> float:
        member = self.member
        effective = member.reduced(None if self.N else NORMALS[sense])
        stocky = fully_effective(member.section, effective)
        return member.design.gamma_M0 if stocky else member.design.gamma_M1

    def _axial_share(self, sense: Sense) -> float:
        return self.N / self.A_eff * self.gamma_M(sense) / self.member.steel.fy if self.N else 0.0

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        """(10.3a), as the moment that the axial force leaves."""
        gamma_M, n = self.gamma_M(sense), self._axial_share(sense)
        if n >= 1:
            raise OutOfScope(
                text("the axial force alone exceeds A_eff f_yb (EN 1993-1-3 10.1.4.1)")
            )
        M = self.W_eff(sense) * self.member.steel.fy / gamma_M * (1 - n)
        formula = "W_eff (f_yb / γ_M − N_Ed / A_eff)" if self.N else "W_eff f_yb / γ_M"
        return Resistance(
            M,
            "M_c,Rd",
            "EN 1993-1-3 10.1.4.1",
            lambda: [
                *self.section_steps(sense),
                Step("γ_M", gamma_M, "", "γ_M0 if fully effective, otherwise γ_M1"),
                Step("M_c,Rd", M / 1e6, "kNm", formula, "(10.3a)"),
            ],
        )

    def shear(self, cleated: bool) -> Resistance:
        return self.member.shear(cleated)

    def crippling(self, bearing: Bearing) -> Resistance:
        return self.member.crippling(bearing)

    @memo
    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        rule = self.member.bending_shear(sense, False, cleated)
        rule = replace(rule, moment=self.moment(sense, False))
        if not self.N:
            return rule
        k = 1 / (1 - self._axial_share(sense))
        criterion = rule.criterion.replace("+ (2", f"+ {k:.5g} (2")
        criterion += f"; {k:.5g} is 1 / (1 − N_Ed / N_Rd)"
        return replace(rule, factor=partial(_with_axial_force, k), inequality=criterion)

    @memo
    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        rule = self.member.bending_crippling(sense, False, bearing)
        return replace(rule, moment=self.moment(sense, False))


def _with_axial_force(k: float, m: Floats, v: Floats) -> Floats:
    """The multiplier that meets (6.27) when divided by 1 - n: m + k (2 v - 1)^2 = 1."""
    with np.errstate(divide="ignore", invalid="ignore"):
        b = 4 * k * v - m
        root = (b + np.sqrt(b * b - 16 * k * (k - 1) * v * v)) / (8 * k * v * v)
        return np.where(m < 2 * v, root, 1 / m)


@lru_cache(maxsize=16)
def held(member: EurocodeMember, N: float) -> HeldSection:
    """One object for all of a member's sheeting, so that tables can share its checks."""
    return HeldSection(member, N)
