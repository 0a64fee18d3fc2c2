"""Distortional buckling of stiffeners on their springs, EN 1993-1-3 5.5.3."""

import math
from typing import NamedTuple

from loadtables.core.checks import Step
from loadtables.core.working import SILENT, Working
from loadtables.standards.en1993.materials import E
from loadtables.standards.steel import NU

DISTORTIONAL_LIMIT = 0.65


def edge_spring(
    t: float, b_1: float, b_2: float, h_w: float, k_f: float, show: Working = SILENT
) -> float:
    """The spring K of an edge stiffener of a C or Z, (5.10b). It shows b_1, b_2, h_w and k_f."""
    show("b_1", b_1, "mm", meaning="from its support to the stiffener's centroid")
    show("b_2", b_2, "mm", meaning="the same for a second stiffener")
    show("k_f", k_f, meaning="area of that over this; zero unless it is compressed")
    show("h_w", h_w, "mm", meaning="developed part that resists turning")
    return show(
        "K",
        E * t**3 / (4 * (1 - NU**2)) / (b_1**2 * h_w + b_1**3 + 0.5 * b_1 * b_2 * h_w * k_f),
        "N/mm²",
        "E t³ / (4 (1 − 0.3²)) / (b_1² h_w + b_1³ + 0.5 b_1 b_2 h_w k_f)",
        "(5.10b)",
    )


def inner_spring(t: float, span: float, b_1: float, b_2: float, k_f: float) -> float:
    """K of an intermediate stiffener at `b_1` along a simply supported strip, (5.11).

    A second one at `b_2`, with k_f times its area, moves the same way and so softens the spring.
    """
    near, far = min(b_1, b_2), span - max(b_1, b_2)
    own, other = (b_1 * (span - b_1)) ** 2, near * far * (span**2 - near**2 - far**2) / 2
    return E * t**3 * span / (4 * (1 - NU**2)) / (own + k_f * other)


def critical_stress(K: float, I_s: float, A_s: float, show: Working = SILENT) -> float:
    """The elastic buckling stress sigma_cr,s of a stiffener on its spring, (5.15)."""
    return show("σ_cr,s", 2 * math.sqrt(K * E * I_s) / A_s, "MPa", "2 √(K E I_s) / A_s", "(5.15)")


def distortional_slenderness(
    sigma: float,
    sigma_cr: float,
    show: Working = SILENT,
    *,
    stress_symbol: str = "f_yb",
    critical_symbol: str = "σ_cr,s",
) -> float:
    """The slenderness lambda_d of a stiffener, (5.12d), with the sheet's names for the stresses."""
    return show(
        "λ_d", math.sqrt(sigma / sigma_cr), "", f"√({stress_symbol} / {critical_symbol})", "(5.12d)"
    )


def distortional_reduction(lambda_d: float, show: Working = SILENT) -> float:
    """The reduction factor chi_d of a stiffener for distortional buckling, (5.12)."""
    return show(
        "χ_d",
        1.0
        if lambda_d <= DISTORTIONAL_LIMIT
        else min(1.47 - 0.723 * lambda_d, 1.0)
        if lambda_d < 1.38
        else 0.66 / lambda_d,
        "",
        "1 if λ_d ≤ 0.65; min(1.47 − 0.723 λ_d, 1) if λ_d < 1.38; else 0.66 / λ_d",
        "(5.12)",
    )


class StiffenerSpring(NamedTuple):
    """The terms of `edge_spring`, or if not `edge` of `inner_spring`, whose span is `h_w`."""

    edge: bool
    t: float
    b_1: float
    b_2: float
    h_w: float
    k_f: float

    @property
    def K(self) -> float:
        edge, t, b_1, b_2, h_w, k_f = self
        return edge_spring(t, b_1, b_2, h_w, k_f) if edge else inner_spring(t, h_w, b_1, b_2, k_f)

    def steps(self, name: str) -> list[Step]:
        b_1, b_2 = self.b_1, self.b_2
        if self.edge:
            length = Step(f"h_w, {name}", self.h_w, "mm", "developed part that resists turning")
            formula = "E t³ / (3.64 (b_1² h_w + b_1³ + 0.5 b_1 b_2 h_w k_f))"
        else:
            length = Step(f"s, {name}", self.h_w, "mm", "developed width between the supports")
            if b_1 > b_2:
                b_1, b_2 = self.h_w - b_1, self.h_w - b_2
            other = "0.5 k_f b_1 (s − b_2) (2 s b_2 − b_1² − b_2²)"
            formula = f"E t³ s / (3.64 (b_1² (s − b_1)² + {other}))"
        return [
            Step(f"b_1, {name}", b_1, "mm", "from its support to the stiffener's centroid"),
            Step(f"b_2, {name}", b_2, "mm", "the same for a second stiffener"),
            Step(
                f"k_f, {name}", self.k_f, "", "area of that over this; zero unless it is compressed"
            ),
            length,
            Step(f"K, {name}", self.K, "N/mm²", formula, "(5.10b)" if self.edge else "(5.11)"),
        ]


class Stiffener(NamedTuple):
    """A compressed stiffener, in the pass of the iteration that gave its least chi_d.

    It has no K where sigma_cr is that of the whole section. `together` is the stress at which all
    the stiffeners buckle in one mode, where that is known.
    """

    name: str
    sigma_cr: float
    lambda_d: float
    chi_d: float
    A_s: float = 0.0
    I_s: float = 0.0
    K: float = 0.0
    spring: StiffenerSpring | None = None
    together: float = math.inf

    def steps(self) -> list[Step]:  # TRANSITION
        name = self.name
        curve = "1.47 − 0.723 λ_d" if self.lambda_d < 1.38 else "0.66 / λ_d"
        factor = Step(f"χ_d, {name}", self.chi_d, "", curve if self.chi_d < 1 else "1", "(5.12)")
        if not self.K:
            return [Step("λ_d", self.lambda_d, "", "√(f_yb / σ_cr,d)"), factor]
        shared, least = [], "σ_cr,s"
        if math.isfinite(self.together):
            how = "all stiffeners together: the lowest distortional mode of Generalized Beam Theory"
            shared, least = [Step("σ_cr,d", self.together, "MPa", how)], "min(σ_cr,s, σ_cr,d)"
        return [
            *shared,
            Step(f"A_s, {name}", self.A_s, "mm²", "with the adjoining effective strips", "(5.14)"),
            Step(f"I_s, {name}", self.I_s, "mm⁴", "of that area, square to the stiffened part"),
            *(self.spring.steps(name) if self.spring else [Step(f"K, {name}", self.K, "N/mm²")]),
            Step(f"σ_cr,s, {name}", self.sigma_cr, "MPa", "2 √(K E I_s) / A_s", "(5.15)"),
            Step(f"λ_d, {name}", self.lambda_d, "", f"√(f_yb / {least})"),
            factor,
        ]


def on_spring(  # TRANSITION
    name: str,
    A_s: float,
    I_s: float,
    spring: StiffenerSpring | float,
    f_yb: float,
    together: float = math.inf,
) -> Stiffener:
    """`spring` is K, or the terms that give it."""
    K, terms = (spring.K, spring) if isinstance(spring, StiffenerSpring) else (spring, None)
    sigma_cr = critical_stress(K, I_s, A_s)
    lambda_d = math.sqrt(f_yb / min(sigma_cr, together))
    chi_d = distortional_reduction(lambda_d)
    return Stiffener(name, sigma_cr, lambda_d, chi_d, A_s, I_s, K, terms, together)


def at_stress(name: str, sigma_cr: float, f_yb: float) -> Stiffener:
    """With a buckling stress that was found for the whole section."""
    lambda_d = math.sqrt(f_yb / sigma_cr)
    return Stiffener(name, sigma_cr, lambda_d, distortional_reduction(lambda_d))
