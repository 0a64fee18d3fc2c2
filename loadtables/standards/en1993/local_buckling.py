"""Local buckling of flat elements, EN 1993-1-3 5.5.2 with EN 1993-1-5 4.4.

Compression is positive, and psi is the lesser edge stress over the greater. A function that
takes `show` takes its arguments as shown. `t_symbol` and `stress_symbol` are what the sheet calls
the thickness and the stress.
"""

import math
from typing import NamedTuple

from loadtables.core.working import SILENT, Working


def slenderness(
    b_p: float,
    t: float,
    sigma: float,
    k_sigma: float,
    show: Working = SILENT,
    *,
    t_symbol: str = "t",
    stress_symbol: str = "f_yb",
) -> float:
    """The plate slenderness lambda_p at the stress `sigma`, EN 1993-1-5 4.4(2)."""
    return show(
        "λ_p",
        (b_p / t) / (28.4 * math.sqrt(235 / sigma) * math.sqrt(k_sigma)),
        "",
        f"(b_p / {t_symbol}) / (28.4 √(235 / {stress_symbol}) √(k_σ))",
    )


def internal_limit(psi: float) -> float:
    """The slenderness up to which an internal element is fully effective."""
    return 0.5 + math.sqrt(0.085 - 0.055 * psi)


def internal_reduction(lambda_p: float, psi: float = 1.0, show: Working = SILENT) -> float:
    """The reduction factor rho of an internal element, EN 1993-1-5 (4.2)."""
    stocky = lambda_p <= internal_limit(psi)
    return show(
        "ρ",
        1.0 if stocky else min((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1.0),
        "",
        "1 if λ_p ≤ 0.5 + √(0.085 − 0.055 ψ); else min((λ_p − 0.055 (3 + ψ)) / λ_p², 1)",
        "EN 1993-1-5 (4.2)",
    )


def outstand_reduction(lambda_p: float, show: Working = SILENT) -> float:
    """The reduction factor rho of an outstand, EN 1993-1-5 (4.3)."""
    return show(
        "ρ",
        1.0 if lambda_p <= 0.748 else min((lambda_p - 0.188) / lambda_p**2, 1.0),
        "",
        "1 if λ_p ≤ 0.748; else min((λ_p − 0.188) / λ_p², 1)",
        "EN 1993-1-5 (4.3)",
    )


def internal_factor(psi: float, show: Working = SILENT) -> float:
    """The buckling factor k_sigma of an internal element, EN 1993-1-5 Table 4.1."""
    table = "EN 1993-1-5 Table 4.1"
    if psi >= 0:
        return show("k_σ", 8.2 / (1.05 + psi), "", "8.2 / (1.05 + ψ)", table)
    if psi > -1:
        return show("k_σ", 7.81 - 6.29 * psi + 9.78 * psi**2, "", "7.81 − 6.29 ψ + 9.78 ψ²", table)
    return show("k_σ", 5.98 * (1 - psi) ** 2, "", "5.98 (1 − ψ)²", table)


def outstand_factor(psi: float, show: Working = SILENT, *, tip_greater: bool) -> float:
    """The buckling factor k_sigma of an outstand, EN 1993-1-5 Table 4.2."""
    table = "EN 1993-1-5 Table 4.2"
    if tip_greater or psi == 1:
        return show("k_σ", 0.57 - 0.21 * psi + 0.07 * psi**2, "", "0.57 − 0.21 ψ + 0.07 ψ²", table)
    if psi >= 0:
        return show("k_σ", 0.578 / (psi + 0.34), "", "0.578 / (ψ + 0.34)", table)
    return show("k_σ", 1.7 - 5 * psi + 17.1 * psi**2, "", "1.7 − 5 ψ + 17.1 ψ²", table)


def lip_factor(ratio: float, show: Working = SILENT) -> float:
    """The buckling factor k_sigma of a single-fold lip, (5.13), with `ratio` shown as r_c."""
    if ratio <= 0.35:
        return show("k_σ", 0.5, clause="(5.13b)", meaning="for r_c up to 0.35")
    if ratio > 0.6:
        return show("k_σ", 0.43, meaning="beyond r_c = 0.6, a lip is a plain outstand")
    k_sigma = 0.5 + 0.83 * math.cbrt((ratio - 0.35) ** 2)
    return show("k_σ", k_sigma, "", "0.5 + 0.83 ∛((r_c − 0.35)²)", "(5.13c)")


class Plate(NamedTuple):
    """A compressed flat. It loses the strip between the stations `gap`, which may coincide."""

    name: str
    b_p: float
    psi: float
    lambda_p: float
    rho: float
    gap: tuple[float, float]
    closed: float  # the station at which the gap opens as rho falls below 1
    is_outstand: bool = False

    @property
    def lambda_0(self) -> float:
        """The slenderness lambda_e0 of (6.3) and (6.5)."""
        return 0.673 if self.is_outstand else internal_limit(self.psi)

    def gap_at(
        self, chi_d: float, show: Working = SILENT, stiffener: str = ""
    ) -> tuple[float, float]:
        """The gap at the reduced slenderness of (5.16), for the chi_d of the part `stiffener`."""
        if self.rho == 1:
            return self.gap
        lambda_p = self.lambda_p * math.sqrt(chi_d)
        if show:
            show = show.part(self.name).part("at χ_d")
            formula = f"λ_p[{self.name}] √(χ_d[{stiffener}])"
            show("λ_p", lambda_p, "", formula, "(5.16)", meaning="for the strips of the stiffener")
        if self.is_outstand:
            rho = outstand_reduction(lambda_p, show)
        else:
            rho = internal_reduction(lambda_p, self.psi, show)
        share, closed = (1 - rho) / (1 - self.rho), self.closed
        return closed + share * (self.gap[0] - closed), closed + share * (self.gap[1] - closed)


def internal(
    name: str,
    b_p: float,
    stresses: tuple[float, float],
    t: float,
    sigma: float,
    sigma_cr: float | None = None,
    show: Working = SILENT,
    *,
    t_symbol: str = "t",
    stress_symbol: str = "f_yb",
) -> Plate:
    """An element held on both edges, with relative `stresses` at its start and end.

    `sigma` is f_yb, or a lower stress where the standard allows a reduced slenderness.
    `sigma_cr` comes from an analysis of the whole section. Its steps stand in the part `name`.
    """
    show = show.part(name)
    psi, b_c = _gradient(b_p, stresses, show, least=-3.0)
    if sigma_cr:
        lambda_p = _analysed_slenderness(sigma, sigma_cr, show)
    else:
        k_sigma = internal_factor(psi, show)
        lambda_p = slenderness(
            b_p, t, sigma, k_sigma, show, t_symbol=t_symbol, stress_symbol=stress_symbol
        )
    rho = internal_reduction(lambda_p, psi, show)
    closed = b_c * (2 / (5 - psi) if psi >= 0 else 0.4)  # b_e1 / rho, EN 1993-1-5 Table 4.1
    gap = rho * closed, rho * closed + _lost_width(rho, b_c, show)
    if stresses[1] > stresses[0]:
        gap, closed = (b_p - gap[1], b_p - gap[0]), b_p - closed
    return Plate(name, b_p, psi, lambda_p, rho, gap, closed)


def outstand(
    name: str,
    b_p: float,
    stresses: tuple[float, float],
    t: float,
    sigma: float,
    show: Working = SILENT,
    *,
    tip_first: bool,
    lip_ratio: float | None = None,
    sigma_cr: float | None = None,
    stress_symbol: str = "f_yb",
) -> Plate:
    """An element with a free edge, at its start if `tip_first`. Otherwise as `internal`.

    A single-fold lip has a `lip_ratio`, which is its width over that of its flange.
    """
    show = show.part(name)
    tip, root = stresses if tip_first else stresses[::-1]
    tip_greater = tip >= root
    if lip_ratio and not sigma_cr:
        show("r_c", lip_ratio, meaning="b_p,c / b_p, the width of the lip over that of its flange")
    psi, b_c = _gradient(b_p, stresses, show, least=-3.0 if tip_greater else -1.0)
    if sigma_cr:
        lambda_p = _analysed_slenderness(sigma, sigma_cr, show)
    else:
        if lip_ratio:
            k_sigma = lip_factor(lip_ratio, show)
        else:
            k_sigma = outstand_factor(psi, show, tip_greater=tip_greater)
        lambda_p = slenderness(b_p, t, sigma, k_sigma, show, stress_symbol=stress_symbol)
    rho = outstand_reduction(lambda_p, show)
    from_tip = 0.0 if tip_greater else b_p - b_c
    gap = from_tip, from_tip + _lost_width(rho, b_c, show)
    if not tip_first:
        gap, from_tip = (b_p - gap[1], b_p - gap[0]), b_p - from_tip
    return Plate(name, b_p, psi, lambda_p, rho, gap, from_tip, is_outstand=True)


def _analysed_slenderness(f_yb: float, sigma_cr: float, show: Working) -> float:
    return show("λ_p", math.sqrt(f_yb / sigma_cr), "", "√(f_yb / σ_cr,l)", "5.5.1(7)")


def _lost_width(rho: float, b_c: float, show: Working) -> float:
    return show("b_lost", (1 - rho) * b_c, "mm", "(1 − ρ) b_c")


def _gradient(
    b_p: float, stresses: tuple[float, float], show: Working, *, least: float
) -> tuple[float, float]:
    """The stress ratio psi, held safely to the range of its table, and the compressed width."""
    first, last = stresses
    psi = first / last if last > first else last / first
    if psi > 1 - 1e-9:
        psi = 1.0
    b_c = b_p if psi >= 0 else b_p / (1 - psi)
    if show:
        show("b_p", b_p, "mm", clause="5.1", meaning="from mid-bend to mid-bend or free edge")
        show("ψ", max(psi, least), meaning="lesser over greater edge stress, within its table")
        formula = "b_p / (1 − min(ψ, 0))" if psi >= least else ""
        show("b_c", b_c, "mm", formula, meaning="the compressed width")
    return max(psi, least), b_c
