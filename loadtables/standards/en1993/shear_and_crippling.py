"""Shear and web crippling, and each with bending: EN 1993-1-3 6.1.5, 6.1.7, 6.1.10, 6.1.11."""

import math
from typing import Any

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope, Step
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.common.web_edges import require_supported
from loadtables.standards.en1993 import multiple_web_crippling
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.materials import E
from loadtables.standards.member import Bearing, Interaction, Resistance


def web_slenderness(
    s_w: float, t: float, f_yb: float, show: Working = SILENT, *, t_symbol: str = "t"
) -> float:
    """The slenderness lambda_w of a web in shear, (6.10a)."""
    return show(
        "λ_w",
        0.346 * (s_w / t) * math.sqrt(f_yb / E),
        "",
        f"0.346 (s_w / {t_symbol}) √(f_yb / E)",
        "(6.10a)",
    )


def shear_buckling_strength(
    lambda_w: float, f_yb: float, show: Working = SILENT, *, stiffened: bool
) -> float:
    """The strength f_bv of Table 6.1, for a web that is `stiffened` at the support or not."""
    if lambda_w <= 0.83:
        return show("f_bv", 0.58 * f_yb, "MPa", "0.58 f_yb", "Table 6.1")
    if lambda_w < 1.40 or stiffened:
        return show("f_bv", 0.48 * f_yb / lambda_w, "MPa", "0.48 f_yb / λ_w", "Table 6.1")
    return show("f_bv", 0.67 * f_yb / lambda_w**2, "MPa", "0.67 f_yb / λ_w²", "Table 6.1")


def shear_strength(lambda_w: float, f_yb: float, *, stiffened: bool) -> Any:  # TRANSITION
    f_bv = shear_buckling_strength(lambda_w, f_yb, show := Working(), stiffened=stiffened)
    return f_bv, show.steps[0].formula


def shear(section: Section, f_yb: float, gamma_M0: float, *, cleated: bool) -> Resistance:
    """V_b,Rd square to the flanges, (6.8), with every web taken as the weakest.

    s_w runs to the intersections. For a web with folds it is the developed length, which gives
    less than (6.10b) would.
    """
    t, panels = section.t, layout(section.line).webs
    if not panels:
        raise OutOfScope(text("the profile has no web to carry shear (EN 1993-1-3 6.1.5)"))
    require_supported(section)
    h_w, s_w = min(web.height for web in panels), max(web.developed for web in panels)
    webs, upright = len(panels) * len(section.lines), math.isclose(s_w, h_w)
    lambda_w = web_slenderness(s_w, t, f_yb)
    f_bv, formula = shear_strength(lambda_w, f_yb, stiffened=cleated)
    V = webs * h_w * t * f_bv / gamma_M0
    slant = [] if upright else [Step("s_w", s_w, "mm", "developed length of the web")]
    slenderness = f"0.346 ({'h_w' if upright else 's_w'} / t) √(f_yb / E)"
    return Resistance(
        V,
        "V_b,Rd",
        "EN 1993-1-3 6.1.5",
        lambda: [
            Step("n_w", webs, "", "number of webs"),
            Step("h_w", h_w, "mm"),
            *slant,
            Step("λ_w", lambda_w, "", slenderness, "(6.10a)"),
            Step("f_bv", f_bv, "MPa", formula, "Table 6.1"),
            Step("V_b,Rd", V / 1e3, "kN", "n_w h_w t f_bv / γ_M0", "(6.8)"),
        ],
    )


def bending_with_shear(moment: Resistance[Any], shear: Resistance[Any]) -> Interaction:
    """The rule for a moment with a shear force, (6.27), with M_f,Rd = 0 on the safe side."""

    def factor(m: Floats, v: Floats) -> Floats:
        """The root x of x m + (2 x v - 1)² = 1, or of x m = 1 where x v is under a half."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(m < 2 * v, (4 * v - m) / (4 * v * v), 1 / m)

    inequality = "M_Ed / {M} + max(2 V_Ed / {F} − 1, 0)² ≤ 1"
    return Interaction(moment, shear, factor, inequality, "EN 1993-1-3 6.1.10")


def bending_with_crippling(moment: Resistance[Any], crippling: Resistance[Any]) -> Interaction:
    """The rule for a moment with a local load or a reaction, (6.28).

    This is (6.28c). The checks of bending and of web crippling alone are (6.28a) and (6.28b).
    """
    return Interaction(
        moment,
        crippling,
        factor=lambda m, f: quotient(1.25, m + f),
        inequality="M_Ed / {M} + F_Ed / {F} ≤ 1.25",
        clause="EN 1993-1-3 6.1.11",
    )


_NONE: Any = None  # TRANSITION
bending_shear = bending_with_shear(_NONE, _NONE).factor  # TRANSITION
bending_crippling = bending_with_crippling(_NONE, _NONE).factor  # TRANSITION


def free_web(
    H: float, S: float, r_t: float, k: float, *, end: bool, opposed: bool, lipped: bool
) -> tuple[float, str, str]:
    """C in R = C t^2 f_yb for an upright web that can rotate, with its formula and equation."""
    k_1, k_2 = 1.33 - 0.33 * k, min(max(1.15 - 0.15 * r_t, 0.5), 1.0)
    k_4, k_5 = 1.22 - 0.22 * k, min(1.06 - 0.06 * r_t, 1.0)
    if end:
        base, factors = k_1 * k_2, f"(1.33 − 0.33 k) × {k_2:.4g} ×"
    else:
        base, factors = k_4 * k_5, f"(1.22 − 0.22 k) × {k_5:.4g} ×"
    if opposed:
        case = "f" if end else "g"
    elif end:
        case = "a" if lipped else "b" if S <= 60 else "c"
    else:
        case = "d" if S <= 60 else "e"
    p, q, r, s = _FREE_WEB[case]
    formula = f"{factors} ({p:g} − h_w / ({q:g} t)) ({r:g} + {s:g} s_s / t)"
    return base * (p - H / q) * (r + s * S), formula, f"(6.15{case})"


# (p - H / q) (r + s S) of each case of (6.15)
_FREE_WEB = {
    "a": (9.04, 60, 1, 0.01),
    "b": (5.92, 132, 1, 0.01),
    "c": (5.92, 132, 0.71, 0.015),
    "d": (14.7, 49.5, 1, 0.007),
    "e": (14.7, 49.5, 0.75, 0.011),
    "f": (6.66, 64, 1, 0.01),
    "g": (21.0, 16.3, 1, 0.0013),
}


def held_web(
    H: float, S: float, t: float, k: float, *, end: bool, opposed: bool
) -> tuple[float, str, str]:
    """As `free_web`, where the web cannot rotate.

    Sources differ on whether k_7, k_8 and k_10 take s_s / t or h_w / t, so the lower result holds.
    """
    if opposed and end:
        case, names = "c", "k_10 k_11"
        factor = (0.98 - max(H, S) / 865) / k * (0.64 + 0.31 * t / 1.9)
    elif opposed:
        case, names = "d", "k_8 k_9"
        factor = min(1.10 - max(H, S) / 665, 1.0) / k * (0.82 + 0.15 * t / 1.9)
    elif end:
        case, names = "a", "k_7"
        factor = min(1 + min(H, S) / 750, 1.2)
    else:
        case, names = "b", "k*_5 k_6"
        factor = max(1.49 - 0.53 * k, 0.6) * (0.88 - 0.12 * t / 1.9)
    p, q = (8.8, 1.1) if end else (13.2, 2.87)
    formula = f"{factor:.4g} × ({p:g} + {q:g} √(s_s / t)), the first factor being {names}"
    return factor * (p + q * math.sqrt(S)), formula, f"(6.16{case})"


def crippling(
    section: Section, f_yb: float, gamma_M1: float, bearing: Bearing, *, lipped: bool
) -> Resistance:
    """R_w,Rd of unstiffened webs, 6.1.7."""
    parts = layout(section.line)
    if not all(web.plain for web in parts.webs):
        raise OutOfScope(
            text("a web with folds needs cleats or declared crippling values (EN 1993-1-3 6.1.7)")
        )
    if parts.form == "free":
        raise OutOfScope(
            text(
                "a free-form profile needs cleats or declared crippling values (EN 1993-1-3 6.1.7)"
            )
        )
    if parts.form == "hat":
        return multiple_web_crippling.hat(section, f_yb, gamma_M1, bearing)
    return _one_web(section, f_yb, gamma_M1, bearing, lipped=lipped)


def _one_web(
    section: Section, f_yb: float, gamma_M1: float, bearing: Bearing, *, lipped: bool
) -> Resistance:
    """6.1.7.2."""
    (web,) = layout(section.line).webs
    t, h_w, webs = section.t, web.height, len(section.lines)
    H, S, r_t, k = h_w / t, bearing.length / t, section.wall.r / t, f_yb / 228
    require(text("for web crippling, h_w/t"), H, "6.1.7.2", high=200)
    require(text("for web crippling, r/t"), r_t, "6.1.7.2", high=6)
    end, opposed = bearing.clear_end <= 1.5 * h_w, bearing.opposed
    held = bearing.web_held or section.connected
    # Two webs that merely touch may or may not hold each other.
    cases = [held_web(H, S, t, k, end=end, opposed=opposed)] if held or section.paired else []
    if not held:
        cases.append(free_web(H, S, r_t, k, end=end, opposed=opposed, lipped=lipped))
    C, formula, equation = min(cases)
    if web.slope < 90 - 1e-6:
        C *= 0.7 + 0.3 * (web.slope / 90) ** 2
        formula = f"(0.7 + 0.3 ({web.slope:.4g} / 90)²) × {formula}"
    R = webs * C * t**2 * f_yb / gamma_M1
    return Resistance(
        R,
        "R_w,Rd",
        f"EN 1993-1-3 6.1.7.2 {equation}",
        lambda: [
            Step("n_w", webs, "", "number of webs"),
            Step("h_w", h_w, "mm"),
            Step("s_s", bearing.length, "mm", "bearing length"),
            Step("k", k, "", "f_yb / 228"),
            Step("C", C, "", formula, equation),
            Step("R_w,Rd", R / 1e3, "kN", "n_w C t² f_yb / γ_M1", equation),
        ],
    )
