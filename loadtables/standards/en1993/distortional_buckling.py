"""Distortional buckling of stiffeners on their springs, EN 1993-1-3 5.5.3."""

import math
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.standards.en1993.materials import E
from loadtables.standards.steel import NU

DISTORTIONAL_LIMIT = 0.65


def edge_spring(
    t: float, b_1: float, b_2: float, h_w: float, k_f: float, show: Working = SILENT
) -> float:
    """The spring K of an edge stiffener of a C or Z, (5.10b). It shows b_1, b_2, h_w and k_f."""
    _show_levers(b_1, b_2, k_f, show)
    show("h_w", h_w, "mm", meaning="developed part that resists turning")
    return show(
        "K",
        E * t**3 / (4 * (1 - NU**2)) / (b_1**2 * h_w + b_1**3 + 0.5 * b_1 * b_2 * h_w * k_f),
        "N/mm²",
        "E t³ / (4 (1 − 0.3²)) / (b_1² h_w + b_1³ + 0.5 b_1 b_2 h_w k_f)",
        "(5.10b)",
    )


def inner_spring(
    t: float, s: float, b_1: float, b_2: float, k_f: float, show: Working = SILENT
) -> float:
    """The spring K of an intermediate stiffener at `b_1` on a simply supported width `s`, (5.11).

    A second one at `b_2`, with k_f times its area, moves the same way and so softens the spring.
    """
    if b_1 > b_2:
        b_1, b_2 = s - b_1, s - b_2
    _show_levers(b_1, b_2, k_f, show)
    show("s", s, "mm", meaning="developed width between the supports")
    second = 0.5 * k_f * b_1 * (s - b_2) * (2 * s * b_2 - b_1**2 - b_2**2)
    return show(
        "K",
        E * t**3 * s / (4 * (1 - NU**2)) / (b_1**2 * (s - b_1) ** 2 + second),
        "N/mm²",
        "E t³ s / (4 (1 − 0.3²)) / "
        "(b_1² (s − b_1)² + 0.5 k_f b_1 (s − b_2) (2 s b_2 − b_1² − b_2²))",
        "(5.11)",
    )


def _show_levers(b_1: float, b_2: float, k_f: float, show: Working) -> None:
    if show:
        show("b_1", b_1, "mm", meaning="from its support to the stiffener's centroid")
        show("b_2", b_2, "mm", meaning="the same for a second stiffener")
        show("k_f", k_f, meaning="area of that over this; zero unless it is compressed")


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
    if lambda_d <= DISTORTIONAL_LIMIT:
        return show("χ_d", 1.0, "", "1", "(5.12a)", meaning="for λ_d ≤ 0.65")
    if lambda_d < 1.38:
        chi_d = min(1.47 - 0.723 * lambda_d, 1.0)
        return show("χ_d", chi_d, "", "min(1.47 − 0.723 λ_d, 1)", "(5.12b)")
    return show("χ_d", 0.66 / lambda_d, "", "0.66 / λ_d", "(5.12c)", meaning="for λ_d ≥ 1.38")


class Stiffener(NamedTuple):
    """A compressed stiffener: its buckling stress, its slenderness and its reduction factor."""

    sigma_cr: float
    lambda_d: float
    chi_d: float


def sprung_stiffener(
    K: float, I_s: float, A_s: float, f_yb: float, together: float, show: Working
) -> Stiffener:
    """A stiffener on the spring K, by (5.15) and (5.12).

    `together` is the stress σ_cr,d at which all stiffeners buckle in one mode, or infinite.
    """
    sigma_cr = critical_stress(K, I_s, A_s, show)
    least = "min(σ_cr,s, σ_cr,d)" if together < math.inf else "σ_cr,s"
    lambda_d = distortional_slenderness(f_yb, min(sigma_cr, together), show, critical_symbol=least)
    return Stiffener(sigma_cr, lambda_d, distortional_reduction(lambda_d, show))
