"""From test results to a characteristic value: EN 1993-1-3 Annex A.6 with EN 1990 Annex D."""

import statistics
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.standards.en1993.limits import require

Failure: TypeAlias = Literal["yielding", "local-buckling", "instability"]

FLEXIBILITY = "f_k"  # the symbol of the one characteristic value that is safe when it is high

# k for the 5 % fractile with an unknown variance, EN 1990 Table D.1.
_K = {3: 3.37, 4: 2.63, 5: 2.33, 6: 2.18, 8: 2.00, 10: 1.92, 20: 1.76, 30: 1.73}
# eta_k of A.6.3.3. For local buckling it is the lower end of the range.
_ETA_K: dict[Failure, float] = {"yielding": 0.9, "local-buckling": 0.8, "instability": 0.7}


class Specimen(NamedTuple):
    """A result, with the measured core thickness and yield strength over the nominal ones."""

    result: float
    thickness: float
    strength: float


class SpringSpecimen(NamedTuple):
    """A measured spring, with the member's and the sheet's core thickness over the nominal ones."""

    result: float
    thickness: float
    sheet_thickness: float


def fractile_factor(count: int) -> float:
    """The factor k of EN 1990 Table D.1. Between its entries, that of the fewer tests."""
    return _K[max(n for n in _K if n <= count)]


def adjustment(i: int, specimen: Specimen, show: Working, *, buckling_sheet: bool) -> float:
    """The factor mu_R of (A.9) for test `i`. A thicker one takes beta = 2, as slender plates do.

    A thinner one takes beta = 1. A weaker steel takes alpha = 0. A stronger one takes alpha = 1, or
    0.5 for sheeting that buckles locally.
    """
    _require_near_nominal(specimen)
    alpha = 0 if specimen.strength <= 1 else 0.5 if buckling_sheet else 1
    beta = 1 if specimen.thickness <= 1 else 2
    return show(
        f"μ_R,{i}",
        float(specimen.strength**alpha * specimen.thickness**beta),
        "",
        f"{specimen.strength:.6g}^{alpha} × {specimen.thickness:.6g}^{beta}",
        "(A.9)",
        meaning="(f_yb,obs / f_yb)^α (t_obs / t)^β",
    )


def resistance(
    specimens: Sequence[Specimen], failure: Failure, show: Working, *, sheeting: bool
) -> float:
    """The characteristic resistance R_k, in the unit of the results."""
    buckling_sheet, adjusted = sheeting and failure == "local-buckling", []
    for i, specimen in enumerate(specimens, 1):
        mu_R = adjustment(i, specimen, show, buckling_sheet=buckling_sheet)
        adjusted.append(_adjusted("R", i, specimen.result, mu_R, show))
    return _characteristic("R", adjusted, failure, show, with_eta=len(adjusted) < 4)


def stiffness(specimens: Sequence[Specimen], show: Working) -> float:
    """The characteristic value R_k of a second moment, which is its mean, A.6.3.3."""
    adjusted = []
    for i, specimen in enumerate(specimens, 1):
        _require_near_nominal(specimen)
        mu_R = show(f"μ_R,{i}", specimen.thickness, clause="(A.9)", meaning="t_obs / t")
        adjusted.append(_adjusted("R", i, specimen.result, mu_R, show))
    _require_agreement(adjusted)
    R_m = show("R_m", statistics.fmean(adjusted), meaning="mean of R_adj")
    if len(adjusted) == 1:
        return show("R_k", 0.95 * R_m, "", "0.95 R_m", "A.6.3.3")
    return show("R_k", R_m, "", "R_m", "A.6.3.3")


def spring(specimens: Sequence[SpringSpecimen], show: Working, *, as_flexibility: bool) -> float:
    """The characteristic spring of a purlin, or its flexibility, in the unit of the results.

    A.6.3 takes the mean of a stiffness, which suits a deflection. This spring decides when the free
    flange buckles, so it is treated as a resistance to instability. η_k applies to any number of
    tests, because the method of 10.1.4 has no reserve of its own at the mean spring.

    mu_R has the powers of the thicknesses in (10.13) and (10.17). Either part may govern the
    spring, so a thinner one earns nothing.
    """
    adjusted = []
    for i, (result, member, sheet) in enumerate(specimens, 1):
        _require_thickness(member)
        _require_thickness(sheet)
        mu_R = show(
            f"μ_R,{i}",
            float(max(member, 1.0) ** 3 * max(sheet, 1.0) ** 1.5),
            "",
            f"max({member:.6g}, 1)³ max({sheet:.6g}, 1)^1.5",
            meaning="t_obs / t of the member and of the sheet",
        )
        if as_flexibility:
            show(f"f_obs,{i}", result, meaning="measured")
            result = show(f"K_obs,{i}", 1 / result, "", f"1 / f_obs,{i}")
        adjusted.append(_adjusted("K", i, result, mu_R, show))
    K_k = _characteristic("K", adjusted, "instability", show, with_eta=True)
    return show(FLEXIBILITY, 1 / K_k, "", "1 / K_k") if as_flexibility else K_k


def _adjusted(R: str, i: int, result: float, mu_R: float, show: Working) -> float:
    """The result of test `i` at the nominal thickness and strength, (A.8). `R` is its symbol."""
    show(f"{R}_obs,{i}", result, meaning="measured")
    return show(f"{R}_adj,{i}", result / mu_R, "", f"{R}_obs,{i} / μ_R,{i}", "(A.8)")


def _characteristic(
    R: str, adjusted: Sequence[float], failure: Failure, show: Working, *, with_eta: bool
) -> float:
    """The characteristic value: by η_k of A.6.3.3, by the scatter of A.6.3.1, or the lesser."""
    count, symbol = len(adjusted), f"{R}_k"
    mean = show(f"{R}_m", statistics.fmean(adjusted), meaning=f"mean of {R}_adj")
    if count < 4:
        _require_agreement(adjusted)
    eta_k = _ETA_K[failure]
    if with_eta:
        show("η_k", eta_k, clause="A.6.3.3", meaning=failure.replace("-", " "))
    if count == 1:
        return show(symbol, 0.9 * eta_k * mean, "", f"0.9 η_k {R}_m", "A.6.3.3")
    if count == 2:
        return show(symbol, eta_k * mean, "", f"η_k {R}_m", "A.6.3.3")
    s = show("s", statistics.stdev(adjusted), clause="A.6.3.1", meaning="standard deviation")
    k = show("k", fractile_factor(count), clause="EN 1990 Table D.1", meaning=f"for {count} tests")
    if mean <= k * s:
        raise OutOfScope(text("the results scatter too widely to give a characteristic value"))
    if with_eta:
        least = min(eta_k * mean, mean - k * s)
        return show(symbol, least, "", f"min(η_k {R}_m, {R}_m − k s)", "A.6.3")
    return show(symbol, mean - k * s, "", f"{R}_m − k s", "A.6.3.1")


def _require_near_nominal(specimen: Specimen) -> None:
    require(text("measured over nominal yield strength"), specimen.strength, "A.6.2", low=0.75)
    _require_thickness(specimen.thickness)


def _require_thickness(ratio: float) -> None:
    # A.6.2 bounds only a thicker specimen. A thinner one is scaled up, so it is bounded too.
    require(text("measured over nominal thickness"), ratio, "A.6.2", low=0.88, high=1.12)


def _require_agreement(adjusted: Sequence[float]) -> None:
    mean = statistics.fmean(adjusted)
    stray = 100 * max(abs(value / mean - 1) for value in adjusted)
    require(text("a result's distance from the mean in %"), stray, "A.6.3.3", high=10)
