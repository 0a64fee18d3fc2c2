"""Frames: the combinations and movements of EN 1990, and the sway of EN 1993-1-1 5.2 and 5.3."""

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

from loadtables.core.arrays import Floats
from loadtables.core.text import Statement, text
from loadtables.core.working import Working
from loadtables.sections.section import Section
from loadtables.standards.columns import Rule
from loadtables.standards.frames import Combination, LoadFactors, RoofLoad
from loadtables.standards.steel import Steel


class FrameRules:
    """The Eurocode's `CoversFrames`. The factors on loads are settings of each table."""

    @property
    def least_alpha_cr(self) -> float:
        """Nearer to buckling, a frame is too sensitive to slip in its joints for a table."""
        return 3.0

    def stability_rule(self) -> Rule[Floats]:
        least = self.least_alpha_cr
        criterion = f"α_cr,low ≥ {least:g}"
        return Rule("frame-stability", "EN 1993-1-1 5.2.1", criterion, lambda low, _: least / low)

    def movement_rule(self, name: str, limit_name: str) -> Rule[Floats]:
        return Rule(name, "EN 1990 A1.4", f"δ ≤ δ_max: {limit_name}", lambda ratio, _: ratio)

    def combinations(
        self, roof: RoofLoad, winds: Sequence[str], factors: LoadFactors, *, ultimate: bool
    ) -> Sequence[Combination]:
        """EN 1990 (6.10) or (6.14b). A roof's imposed load meets no wind, EN 1991-1-1 3.3.2."""
        G, Q = (factors.gamma_G, factors.gamma_Q) if ultimate else (1.0, 1.0)
        psi_0_roof = factors.psi_0_snow if roof == "snow" else 0.0
        roof_leads = Combination("", dead=G, roof=1.0)
        unnamed = [roof_leads]
        for case in winds:
            if roof == "snow":
                unnamed.append(replace(roof_leads, wind=factors.psi_0_wind * Q, wind_case=case))
            wind_leads = Combination("", dead=G, roof=psi_0_roof, wind=Q, wind_case=case)
            unnamed += [wind_leads, replace(wind_leads, dead=1.0, roof=0.0, least_dead=True)]
        return [replace(each, name=_name(each, Q, roof)) for each in unnamed]

    def sway_imperfection(self, height: float, show: Working) -> float:
        """The initial lean φ of EN 1993-1-1 (5.5), for m = 2 columns."""
        alpha_h = min(max(2 / sqrt(height / 1e3), 2 / 3), 1.0)
        show("α_h", alpha_h, "", "min(max(2 / √(H / 1000), 2 / 3), 1)")
        alpha_m = show("α_m", sqrt(0.5 * (1 + 1 / 2)), "", "√(0.5 (1 + 1 / 2))")
        return show("φ", alpha_h * alpha_m / 200, "", "α_h α_m / 200", "EN 1993-1-1 (5.5)")

    def show_profile(self, section: Section, steel: Steel, show: Working) -> None:
        show("t", section.t, "mm", meaning="design thickness")
        show("f_yb", steel.fy, "MPa")
        show("f_u", steel.fu, "MPa")

    def frame_basis(self, roof: RoofLoad, factors: LoadFactors) -> Sequence[Statement]:
        partial = text(
            "EN 1990 (6.10) with γ_G = {G:g} and γ_Q = {Q:g}, and characteristic ones for "
            "deflection. {together}",
            G=factors.gamma_G,
            Q=factors.gamma_Q,
            together=text(
                "ψ_0 = {snow:g} for snow and {wind:g} for wind.",
                snow=factors.psi_0_snow,
                wind=factors.psi_0_wind,
            )
            if roof == "snow"
            else text("The imposed load does not act with wind."),
        )
        return [Statement(text("Combinations"), partial)]


def _name(combination: Combination, gamma_Q: float, roof: RoofLoad) -> str:
    """The combination as a sum of characteristic loads, such as "1.35 G + 1.5 S"."""
    terms = (
        (combination.dead, "G_inf" if combination.least_dead else "G"),
        (combination.roof * gamma_Q, "S" if roof == "snow" else "Q"),
        (combination.wind, f"W({combination.wind_case})"),
    )
    return " + ".join(f"{factor:.4g} {load}" for factor, load in terms if factor)
