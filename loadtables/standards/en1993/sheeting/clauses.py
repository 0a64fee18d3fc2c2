"""The equations for sheeting, one a function. Numbers without a prefix are of EN 1993-1-3."""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.standards.en1993.materials import E


def one_groove(A_s: float, I_s: float, t: float, b_p: float, b_s: float) -> tuple[float, float]:
    """sigma_cr,s / k_w of a central flange stiffener, (5.22), and its half-wavelength l_b."""
    bed = b_p**2 * (2 * b_p + 3 * b_s)
    return 4.2 * E / A_s * math.sqrt(I_s * t**3 / (4 * bed)), 3.07 * (I_s * bed / t**3) ** 0.25


def two_grooves(A_s: float, I_s: float, t: float, b_1: float, b_e: float) -> tuple[float, float]:
    """The same for each of two stiffeners, (5.23a)."""
    bed = b_1**2 * (3 * b_e - 4 * b_1)
    return 4.2 * E / A_s * math.sqrt(I_s * t**3 / (8 * bed)), 3.65 * (I_s * bed / t**3) ** 0.25


def many_grooves(I_s: float, t: float, b_o: float, b_e: float) -> float:
    """sigma_cr,s of a flange with three or more stiffeners, 5.5.3.4.2."""
    return 1.8 * E * math.sqrt(I_s * t / (b_o**2 * b_e**3)) + 3.6 * E * t**2 / b_o**2


def one_groove_restraint(s_w: float, b_d: float) -> float:
    """k_wo for one stiffener."""
    return math.sqrt((s_w + 2 * b_d) / (s_w + 0.5 * b_d))


def two_groove_restraint(s_w: float, b_1: float, b_e: float) -> float:
    """k_wo for two stiffeners."""
    span = 3 * b_e - 4 * b_1
    return math.sqrt((2 * b_e + s_w) * span / (b_1 * (4 * b_e - 6 * b_1) + s_w * span))


def web_restraint(k_wo: float, l_b: float, s_w: float) -> float:
    """k_w, the gain from webs that restrain the rotation of a stiffened flange."""
    ratio = l_b / s_w
    return k_wo if ratio >= 2 else k_wo - (k_wo - 1) * (2 * ratio - ratio**2)


def chi_d_formula(lambda_d: float) -> str:
    """The branch of (5.12) that applies."""
    if lambda_d <= 0.65:
        return "1, as λ_d ≤ 0.65"
    return "1.47 − 0.723 λ_d" if lambda_d < 1.38 else "0.66 / λ_d"


def basic_strip(t: float, sigma: float) -> float:
    """s_eff,0, 5.5.3.4.3."""
    return 0.76 * t * math.sqrt(E / sigma)


def web_fold(A_sa: float, I_s: float, t: float, s_1: float, s_2: float) -> float:
    """sigma_cr,sa of a web stiffener, (5.39) with k_f = 1."""
    return 1.05 * E * math.sqrt(I_s * t**3 * s_1) / (A_sa * s_2 * (s_1 - s_2))


def interacting(sigma_cr_s: float, sigma_cr_sa: float, beta_s: float) -> float:
    """sigma_cr,mod of stiffeners in both flange and web, (5.42)."""
    return sigma_cr_s / math.sqrt(math.sqrt(1 + (beta_s * sigma_cr_s / sigma_cr_sa) ** 4))


def folded_web_crippling(e_max: float, e_min: float, t: float, b_d: float, s_p: float) -> float:
    """kappa_a,s, (6.22)."""
    return min(1.45 - 0.05 * e_max / t, 0.95 + 35_000 * t**2 * e_min / (b_d**2 * s_p))


def shear_lag(kappa: Floats, *, peaked: bool) -> Floats:
    """beta_2 over a support, or else beta_1: EN 1993-1-5 Table 3.1."""
    k = np.maximum(kappa, 0.02)
    if peaked:
        divisor = np.where(k <= 0.7, 1 + 6 * (k - 1 / (2500 * k)) + 1.6 * k * k, 8.6 * k)
    else:
        divisor = np.where(k <= 0.7, 1 + 6.4 * k * k, 5.9 * k)
    return np.where(kappa <= 0.02, 1.0, 1 / divisor)


def shear_lag_formula(kappa: float, *, peaked: bool) -> str:
    if kappa > 0.7:
        return f"1 / ({8.6 if peaked else 5.9} κ)"
    return "1 / (1 + 6 (κ − 1 / (2500 κ)) + 1.6 κ²)" if peaked else "1 / (1 + 6.4 κ²)"


def curling(sigma_a: float, b_s: float, t: float, z: float) -> float:
    """u at the middle of a flange, (5.3a)."""
    return 2 * sigma_a**2 * b_s**4 / (E**2 * t**2 * z)


def mean_curling(u: float, z: float) -> float:
    """The mean movement of a flange that curls as half a sine wave.

    (5.3a) takes the pressure on the flange as fixed. It falls as the flange nears the neutral
    axis, so that the flange never crosses it.
    """
    return 2 / math.pi * u / (1 + math.pi / 4 * u / z)


def tray_flange_width(e_0: float, t: float, t_eq: float, h: float, L: float, b_u: float) -> float:
    """b_u,eff of a wide flange in tension, (10.20), in mm only."""
    return min(53.3e10 * e_0**2 * t**3 * t_eq / (h * L * b_u**3), b_u)


def tray_spacing_factor(s_1: float) -> float:
    """beta_b of (10.21)."""
    return min(1.15 - s_1 / 2000, 1.0)


def perforated_for_area(t: float, d_a: float) -> float:
    """t_a,eff, (10.25)."""
    return 1.18 * t * (1 - d_a / 0.9)


def perforated_for_buckling(t: float, d_a: float) -> float:
    """t_b,eff, (10.26)."""
    return t * math.cbrt(1.18 * (1 - d_a))


def perforated_for_crippling(t: float, d_a: float, share: float) -> float:
    """t_c,eff, (10.27), where `share` is s_per / s_w."""
    return t * math.sqrt(1 - d_a**2 * share) ** 3
