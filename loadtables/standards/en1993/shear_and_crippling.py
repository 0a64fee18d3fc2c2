"""Shear and web crippling, and each with bending: EN 1993-1-3 6.1.5, 6.1.7, 6.1.10, 6.1.11."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope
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


def shear(section: Section, f_yb: float, gamma_M0: float, *, cleated: bool) -> Resistance:
    """The shear resistance V_b,Rd square to the flanges, (6.8), with every web as the weakest.

    s_w runs to the intersections. For a web with folds it is the developed length, which gives
    less than (6.10b) would.
    """
    t, panels = section.t, layout(section.line).webs
    if not panels:
        raise OutOfScope(text("the profile has no web to carry shear (EN 1993-1-3 6.1.5)"))
    require_supported(section)

    def resistance(show: Working) -> float:
        n_w = show("n_w", len(panels) * len(section.lines), meaning="number of webs")
        h_w = show("h_w", min(web.height for web in panels), "mm", meaning="height of the web")
        s_w = show(
            "s_w", max(web.developed for web in panels), "mm", meaning="its developed length"
        )
        lambda_w = web_slenderness(s_w, t, f_yb, show)
        f_bv = shear_buckling_strength(lambda_w, f_yb, show, stiffened=cleated)
        V = n_w * h_w * t * f_bv / gamma_M0
        return show("V_b,Rd", V, "kN", "n_w h_w t f_bv / γ_M0", "(6.8)")

    return Resistance.of(resistance, "V_b,Rd", "EN 1993-1-3 6.1.5")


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


class LoadedWeb(NamedTuple):
    """A single web on a bearing of length s_s, in the symbols of 6.1.7.2. `phi` is in degrees."""

    h_w: float
    s_s: float
    t: float
    r: float
    f_yb: float
    phi: float = 90.0

    def k(self, show: Working) -> float:
        return show("k", self.f_yb / 228, "", "f_yb / 228")

    def k_3(self, show: Working) -> float:
        phi = show("φ", self.phi, "°", meaning="slope of the web")
        return show("k_3", 0.7 + 0.3 * (phi / 90) ** 2, "", "0.7 + 0.3 (φ / 90)²")


# (p - (h_w / t) / q) (u + v s_s / t) in each case of (6.15)
_FREE_WEB = {
    "a": (9.04, 60, 1, 0.01),
    "b": (5.92, 132, 1, 0.01),
    "c": (5.92, 132, 0.71, 0.015),
    "d": (14.7, 49.5, 1, 0.007),
    "e": (14.7, 49.5, 0.75, 0.011),
    "f": (6.66, 64, 1, 0.01),
    "g": (21.0, 16.3, 1, 0.0013),
}


def free_web_case(web: LoadedWeb, *, end: bool, opposed: bool, lipped: bool) -> str:
    """The letter of the equation (6.15) that applies."""
    short = web.s_s / web.t <= 60
    if opposed:
        return "f" if end else "g"
    if end:
        return "a" if lipped else "b" if short else "c"
    return "d" if short else "e"


def free_web(web: LoadedWeb, case: str, show: Working = SILENT) -> float:
    """The factor C on t² f_yb for a web that can rotate, (6.15a) to (6.15g)."""
    k, r_t = web.k(show), show("r", web.r, "mm", meaning="inner radius") / web.t
    if case in "deg":
        k_3 = web.k_3(show)
        k_4 = show("k_4", 1.22 - 0.22 * k, "", "1.22 − 0.22 k")
        k_5 = show("k_5", min(1.06 - 0.06 * r_t, 1.0), "", "min(1.06 − 0.06 r / t, 1)")
        factor, factors = k_3 * k_4 * k_5, "k_3 k_4 k_5"
    else:
        k_1 = show("k_1", 1.33 - 0.33 * k, "", "1.33 − 0.33 k")
        k_2 = min(max(1.15 - 0.15 * r_t, 0.5), 1.0)
        show("k_2", k_2, "", "min(max(1.15 − 0.15 r / t, 0.5), 1)")
        factor, factors = k_1 * k_2 * web.k_3(show), "k_1 k_2 k_3"
    p, q, u, v = _FREE_WEB[case]
    return show(
        "C",
        factor * (p - (web.h_w / web.t) / q) * (u + v * web.s_s / web.t),
        "",
        f"{factors} ({p} − (h_w / t) / {q}) ({u} + {v} s_s / t)",
        f"(6.15{case})",
    )


def held_web(web: LoadedWeb, case: str, show: Working = SILENT) -> float:
    """The factor C on t² f_yb for a web that cannot rotate, (6.16a) to (6.16d).

    Sources differ on whether k_7, k_8 and k_10 take s_s / t or h_w / t, so the lower result holds.
    A sloping web takes the k_3 of (6.15) too, on the safe side.
    """
    t, k = web.t, web.k(show)
    lesser, greater = min(web.h_w, web.s_s) / t, max(web.h_w, web.s_s) / t
    if case == "a":
        k_7 = show("k_7", min(1 + lesser / 750, 1.2), "", "min(1 + (min(h_w, s_s) / t) / 750, 1.2)")
        factor, factors = k_7, "k_7"
    elif case == "b":
        k_5 = show("k*_5", max(1.49 - 0.53 * k, 0.6), "", "max(1.49 − 0.53 k, 0.6)")
        k_6 = show("k_6", 0.88 - 0.12 * t / 1.9, "", "0.88 − 0.12 t / 1.9")
        factor, factors = k_5 * k_6, "k*_5 k_6"
    elif case == "c":
        k_10 = show(
            "k_10", (0.98 - greater / 865) / k, "", "(0.98 − (max(h_w, s_s) / t) / 865) / k"
        )
        k_11 = show("k_11", 0.64 + 0.31 * t / 1.9, "", "0.64 + 0.31 t / 1.9")
        factor, factors = k_10 * k_11, "k_10 k_11"
    else:
        k_8 = min(1.10 - greater / 665, 1.0) / k
        show("k_8", k_8, "", "min(1.10 − (max(h_w, s_s) / t) / 665, 1) / k")
        k_9 = show("k_9", 0.82 + 0.15 * t / 1.9, "", "0.82 + 0.15 t / 1.9")
        factor, factors = k_8 * k_9, "k_8 k_9"
    if web.phi < 90:
        factor, factors = web.k_3(show) * factor, f"k_3 {factors}"
    p, q = (8.8, 1.1) if case in "ac" else (13.2, 2.87)
    C = factor * (p + q * math.sqrt(web.s_s / t))
    return show("C", C, "", f"{factors} ({p} + {q} √(s_s / t))", f"(6.16{case})")


def crippling(
    section: Section, f_yb: float, gamma_M1: float, bearing: Bearing, *, lipped: bool
) -> Resistance:
    """The crippling resistance R_w,Rd of unstiffened webs, 6.1.7."""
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
    """The resistance of a channel or zed, or of each piece of a pair, 6.1.7.2.

    A bearing counts as an inner one once the member runs on past it by more than 1.5 h_w. A web
    that is held, and each web of a connected pair, follows (6.16). Any other pair takes the lesser
    of (6.15) and (6.16), and any other single web takes (6.15).
    """
    (panel,), t = layout(section.line).webs, section.t
    phi = panel.slope if panel.slope < 90 - 1e-6 else 90.0
    web = LoadedWeb(panel.height, bearing.length, t, section.wall.r, f_yb, phi)
    require(text("for web crippling, h_w/t"), web.h_w / t, "6.1.7.2", high=200)
    require(text("for web crippling, r/t"), web.r / t, "6.1.7.2", high=6)

    def by(rule: Callable[[LoadedWeb, str, Working], float], number: str, case: str) -> Resistance:
        equation = f"({number}{case})"

        def resistance(show: Working) -> float:
            n_w = show("n_w", len(section.lines), meaning="number of webs")
            show("h_w", web.h_w, "mm", meaning="height of the web")
            show("s_s", web.s_s, "mm", meaning="bearing length")
            R = n_w * rule(web, case, show) * t**2 * f_yb / gamma_M1
            return show("R_w,Rd", R, "kN", "n_w C t² f_yb / γ_M1", equation)

        return Resistance.of(resistance, "R_w,Rd", f"EN 1993-1-3 6.1.7.2 {equation}")

    end, opposed = bearing.clear_end <= 1.5 * web.h_w, bearing.opposed
    held_case = ("c" if end else "d") if opposed else ("a" if end else "b")
    if bearing.web_held or section.connected:
        return by(held_web, "6.16", held_case)
    free = by(free_web, "6.15", free_web_case(web, end=end, opposed=opposed, lipped=lipped))
    if not section.paired:
        return free
    # Two webs that merely touch may or may not hold each other.
    return min(free, by(held_web, "6.16", held_case), key=lambda resistance: resistance.value)
