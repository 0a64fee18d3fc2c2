"""From test results to a characteristic value: EN 1993-1-3 Annex A.6 with EN 1990 Annex D."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from loadtables.core.checks import OutOfScope, Step
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.standards.en1993.limits import require

Failure: TypeAlias = Literal["yielding", "local-buckling", "instability"]

FLEXIBILITY = "f_k"  # the symbol of the one characteristic value that is safe when it is high

# k for the 5 % fractile with an unknown variance, EN 1990 Table D.1.
_K = {3: 3.37, 4: 2.63, 5: 2.33, 6: 2.18, 8: 2.00, 10: 1.92, 20: 1.76, 30: 1.73}
# eta_k of A.6.3.3. For local buckling it is the lower end of the range.
_ETA_K: dict[Failure, float] = {"yielding": 0.9, "local-buckling": 0.8, "instability": 0.7}


@dataclass(frozen=True)
class Specimen:
    """A result, with the measured core thickness and yield strength over the nominal ones."""

    result: float
    thickness: float
    strength: float


@dataclass(frozen=True)
class SpringSpecimen:
    """A measured spring, with the member's and the sheet's core thickness over the nominal ones."""

    result: float
    thickness: float
    sheet_thickness: float


def fractile_factor(count: int) -> float:
    """k. Between the table's entries, that of the fewer tests."""
    return _K[max(n for n in _K if n <= count)]


def resistance_adjustment(specimen: Specimen, *, buckling_sheet: bool) -> float:
    """mu_R, (A.9). A thicker specimen takes beta = 2, as the most slender plates do."""
    alpha = 0.0 if specimen.strength <= 1 else 0.5 if buckling_sheet else 1.0
    beta = 1.0 if specimen.thickness <= 1 else 2.0
    return float(specimen.strength**alpha * specimen.thickness**beta)


def resistance(specimens: Sequence[Specimen], failure: Failure, *, sheeting: bool) -> list[Step]:
    """The working, whose last step is R_k, in the unit of the results."""
    buckling_sheet = sheeting and failure == "local-buckling"
    factors = [resistance_adjustment(each, buckling_sheet=buckling_sheet) for each in specimens]
    adjusted, steps = _adjusted(specimens, factors, "(f_yb,obs / f_yb)^α (t_obs / t)^β")
    count, mean, eta_k = len(adjusted), statistics.fmean(adjusted), _ETA_K[failure]
    options = []
    if count < 4:
        _require_agreement(adjusted)
        steps.append(Step("η_k", eta_k, "", failure.replace("-", " "), "A.6.3.3"))
        share, formula = (0.9 * eta_k, "0.9 η_k R_m") if count == 1 else (eta_k, "η_k R_m")
        options.append((share * mean, formula, "A.6.3.3"))
    if count >= 3:
        s, k = statistics.stdev(adjusted), fractile_factor(count)
        steps += [
            Step("s", s, "", "standard deviation", "A.6.3.1"),
            Step("k", k, "", f"for {count} tests", "EN 1990 Table D.1"),
        ]
        options.append((mean - k * s, "R_m − k s", "A.6.3.1"))
    value, formula, clause = min(options)
    if value <= 0:
        raise OutOfScope(text("the results scatter too widely to give a characteristic value"))
    return [*steps, Step("R_k", value, "", formula, clause)]


def stiffness(specimens: Sequence[Specimen]) -> list[Step]:
    """As `resistance`, for a second moment. Its characteristic value is the mean."""
    adjusted, steps = _adjusted(specimens, [each.thickness for each in specimens], "t_obs / t")
    _require_agreement(adjusted)
    share, formula = (0.95, "0.95 R_m") if len(adjusted) == 1 else (1.0, "R_m")
    return [*steps, Step("R_k", share * statistics.fmean(adjusted), "", formula, "A.6.3.3")]


def spring(specimens: Sequence[SpringSpecimen], *, as_flexibility: bool) -> list[Step]:
    """The working of a purlin's characteristic spring, which ends in the unit of the results.

    A.6.3 takes the mean of a stiffness, which suits a deflection. This spring decides when the free
    flange buckles, so it is treated as a resistance to instability. η_k applies to any number of
    tests, because the method of 10.1.4 has no reserve of its own at the mean spring.
    """
    show, adjusted = Working(()), []
    for i, specimen in enumerate(specimens, 1):
        result = specimen.result
        K_obs, written = (
            (1 / result, f"1 / {result:g}") if as_flexibility else (result, f"{result:g}")
        )
        mu_R = show(f"μ_R,{i}", spring_adjustment(specimen), "", "(t_obs / t)³ (sheet's ratio)^1.5")
        adjusted.append(show(f"K_adj,{i}", K_obs / mu_R, "", f"{written} / μ_R,{i}", "(A.8)"))
    count, K_m = len(adjusted), show("K_m", statistics.fmean(adjusted), "", "mean of K_adj")
    if count < 4:
        _require_agreement(adjusted)
    eta_k = show("η_k", _ETA_K["instability"], "", "instability", "A.6.3.3")
    K_k, formula = (0.9 * eta_k * K_m, "0.9 η_k K_m") if count == 1 else (eta_k * K_m, "η_k K_m")
    if count >= 3:
        s = show("s", statistics.stdev(adjusted), "", "standard deviation", "A.6.3.1")
        k = show("k", fractile_factor(count), "", f"for {count} tests", "EN 1990 Table D.1")
        K_k, formula = min(K_k, K_m - k * s), "min(η_k K_m, K_m − k s)"
    if K_k <= 0:
        raise OutOfScope(text("the results scatter too widely to give a characteristic value"))
    show("K_k", K_k, "", formula, "A.6.3")
    if as_flexibility:
        show(FLEXIBILITY, 1 / K_k, "", "1 / K_k")
    return show.steps


def spring_adjustment(specimen: SpringSpecimen) -> float:
    """mu_R of a spring, by the powers of the thicknesses in (10.13) and (10.17).

    Either part may govern the spring, so a thinner one earns nothing.
    """
    for ratio in specimen.thickness, specimen.sheet_thickness:
        require(text("measured over nominal thickness"), ratio, "A.6.2", low=0.88, high=1.12)
    return float(max(specimen.thickness, 1.0) ** 3 * max(specimen.sheet_thickness, 1.0) ** 1.5)


def _adjusted(
    specimens: Sequence[Specimen], factors: Sequence[float], formula: str
) -> tuple[list[float], list[Step]]:
    adjusted, steps = [], []
    for i, (specimen, mu_R) in enumerate(zip(specimens, factors, strict=True), 1):
        require(text("measured over nominal yield strength"), specimen.strength, "A.6.2", low=0.75)
        # A.6.2 bounds only a thicker specimen. A thinner one is scaled up, so it is bounded too.
        what = text("measured over nominal thickness")
        require(what, specimen.thickness, "A.6.2", low=0.88, high=1.12)
        adjusted.append(specimen.result / mu_R)
        steps += [
            Step(f"μ_R,{i}", mu_R, "", formula, "(A.9)"),
            Step(f"R_adj,{i}", adjusted[-1], "", f"{specimen.result:g} / μ_R,{i}", "(A.8)"),
        ]
    return adjusted, [*steps, Step("R_m", statistics.fmean(adjusted), "", "mean of R_adj")]


def _require_agreement(adjusted: Sequence[float]) -> None:
    mean = statistics.fmean(adjusted)
    stray = 100 * max(abs(value / mean - 1) for value in adjusted)
    require(text("a result's distance from the mean in %"), stray, "A.6.3.3", high=10)
