"""Local buckling of flat elements, EN 1993-1-3 5.5.2 with EN 1993-1-5 4.4.

Compression is positive, and psi is the lesser edge stress over the greater.
"""

import math
from typing import Literal, NamedTuple, TypeAlias

from loadtables.core.checks import Step

Support: TypeAlias = Literal["internal", "lip", "tip-greater", "root-greater"]

OUTSTAND_LIMIT = 0.748


def slenderness(b_p: float, t: float, f_yb: float, k_sigma: float) -> float:
    return b_p / t / (28.4 * math.sqrt(235 / f_yb * k_sigma))


def internal_limit(psi: float) -> float:
    """The slenderness up to which an internal element is fully effective."""
    return 0.5 + math.sqrt(0.085 - 0.055 * psi)


def internal_reduction(lambda_p: float, psi: float = 1.0) -> float:
    """rho, EN 1993-1-5 (4.2)."""
    if lambda_p <= internal_limit(psi):
        return 1.0
    return min((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1.0)


def outstand_reduction(lambda_p: float) -> float:
    """rho, EN 1993-1-5 (4.3)."""
    return 1.0 if lambda_p <= OUTSTAND_LIMIT else min((lambda_p - 0.188) / lambda_p**2, 1.0)


def internal_factor(psi: float) -> float:
    """k_sigma, EN 1993-1-5 Table 4.1."""
    if psi >= 0:
        return 8.2 / (1.05 + psi)
    return 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2


def outstand_factor(psi: float, *, tip_greater: bool) -> float:
    """k_sigma, EN 1993-1-5 Table 4.2."""
    if tip_greater or psi == 1:
        return 0.57 - 0.21 * psi + 0.07 * psi**2
    return 0.578 / (psi + 0.34) if psi >= 0 else 1.7 - 5 * psi + 17.1 * psi**2


def lip_factor(ratio: float) -> float:
    """k_sigma of a single-fold lip for b_p,c / b_p, (5.13). Past 0.6 it is a plain outstand."""
    if ratio <= 0.35:
        return 0.5
    return 0.5 + 0.83 * (ratio - 0.35) ** (2 / 3) if ratio <= 0.6 else 0.43


class Plate(NamedTuple):
    """A compressed flat. It loses the strip between the stations `gap`, which may coincide."""

    name: str
    b_p: float
    psi: float
    k_sigma: float
    lambda_p: float
    rho: float
    gap: tuple[float, float]
    closed: float  # the station at which the gap opens as rho falls below 1
    lambda_0: float  # the lambda_e0 of (6.3) and (6.5)
    support: Support
    analysed: bool = False  # lambda_p is that of the whole section, and k_sigma plays no part

    def gap_at(self, chi_d: float) -> tuple[float, float]:
        """At the reduced slenderness of (5.16)."""
        if self.rho == 1:
            return self.gap
        lambda_p = self.lambda_p * math.sqrt(chi_d)
        held = self.support == "internal"
        rho = internal_reduction(lambda_p, self.psi) if held else outstand_reduction(lambda_p)
        share, closed = (1 - rho) / (1 - self.rho), self.closed
        return closed + share * (self.gap[0] - closed), closed + share * (self.gap[1] - closed)

    def turned(self, name: str) -> "Plate":
        """The same plate, measured from its other end."""
        b_p, (start, end) = self.b_p, self.gap
        return Plate(name, *self[1:6], (b_p - end, b_p - start), b_p - self.closed, *self[8:])

    def steps(self) -> list[Step]:
        name, held = self.name, self.support == "internal"
        by_hand = [
            Step(f"k_σ, {name}", self.k_sigma, "", self._factor_formula(), "5.5.2"),
            Step(f"λ_p, {name}", self.lambda_p, "", "(b_p / t) / (28.4 √(235 k_σ / f_yb))"),
        ]
        analysed = [Step(f"λ_p, {name}", self.lambda_p, "", "√(f_yb / σ_cr,l)", "5.5.1(7)")]
        rho = "(λ_p − 0.055 (3 + ψ)) / λ_p²" if held else "(λ_p − 0.188) / λ_p²"
        lost = "(1 − ρ) b_p" if self.psi >= 0 else "of the compressed width, the share 1 − ρ"
        return [
            Step(f"b_p, {name}", self.b_p, "mm", "from mid-bend to mid-bend or free edge", "5.1"),
            Step(f"ψ, {name}", self.psi, "", "lesser over greater edge stress"),
            *(analysed if self.analysed else by_hand),
            Step(f"ρ, {name}", self.rho, "", rho if self.rho < 1 else "1", "EN 1993-1-5 4.4"),
            Step(f"b_lost, {name}", self.gap[1] - self.gap[0], "mm", lost),
        ]

    def _factor_formula(self) -> str:
        psi = self.psi
        if self.support == "lip":
            if self.k_sigma > 0.5:
                return "(5.13c), from the lip's width over the flange's"
            return f"{self.k_sigma:g}"
        if self.support == "internal":
            if psi >= 0:
                return "8.2 / (1.05 + ψ)"
            return "7.81 − 6.29 ψ + 9.78 ψ²" if psi > -1 else "5.98 (1 − ψ)²"
        if self.support == "tip-greater" or psi == 1:
            return "0.57 − 0.21 ψ + 0.07 ψ²"
        return "0.578 / (ψ + 0.34)" if psi >= 0 else "1.7 − 5 ψ + 17.1 ψ²"


def internal(
    name: str,
    b_p: float,
    stresses: tuple[float, float],
    t: float,
    sigma: float,
    sigma_cr: float | None = None,
) -> Plate:
    """An element held on both edges, with relative `stresses` at its start and end.

    `sigma` is f_yb, or a lower stress where the standard allows a reduced slenderness.
    `sigma_cr` comes from an analysis of the whole section.
    """
    psi, b_c = _gradient(b_p, stresses, least=-3.0)
    k_sigma = internal_factor(psi)
    lambda_p = math.sqrt(sigma / sigma_cr) if sigma_cr else slenderness(b_p, t, sigma, k_sigma)
    rho = internal_reduction(lambda_p, psi)
    closed = b_c * (2 / (5 - psi) if psi >= 0 else 0.4)
    gap = rho * closed, rho * closed + (1 - rho) * b_c
    if stresses[1] > stresses[0]:
        gap, closed = (b_p - gap[1], b_p - gap[0]), b_p - closed
    limit = internal_limit(psi)
    return Plate(
        name, b_p, psi, k_sigma, lambda_p, rho, gap, closed, limit, "internal", bool(sigma_cr)
    )


def outstand(
    name: str,
    b_p: float,
    stresses: tuple[float, float],
    t: float,
    sigma: float,
    *,
    tip_first: bool,
    k_sigma: float | None = None,
    sigma_cr: float | None = None,
) -> Plate:
    """An element with a free edge, at its start if `tip_first`. Otherwise as `internal`."""
    tip, root = stresses if tip_first else stresses[::-1]
    tip_greater = tip >= root
    psi, b_c = _gradient(b_p, stresses, least=-3.0 if tip_greater else -1.0)
    support: Support = "lip" if k_sigma else "tip-greater" if tip_greater else "root-greater"
    k_sigma = k_sigma or outstand_factor(psi, tip_greater=tip_greater)
    lambda_p = math.sqrt(sigma / sigma_cr) if sigma_cr else slenderness(b_p, t, sigma, k_sigma)
    rho = outstand_reduction(lambda_p)
    from_tip = 0.0 if tip_greater else b_p - b_c
    gap = from_tip, from_tip + (1 - rho) * b_c
    if not tip_first:
        gap, from_tip = (b_p - gap[1], b_p - gap[0]), b_p - from_tip
    return Plate(
        name, b_p, psi, k_sigma, lambda_p, rho, gap, from_tip, 0.673, support, bool(sigma_cr)
    )


def _gradient(b_p: float, stresses: tuple[float, float], least: float) -> tuple[float, float]:
    """psi, held to the table's range on the safe side, and the compressed width."""
    first, last = stresses
    psi = first / last if last > first else last / first
    if psi > 1 - 1e-9:
        return 1.0, b_p
    return max(psi, least), b_p if psi >= 0 else b_p / (1 - psi)
