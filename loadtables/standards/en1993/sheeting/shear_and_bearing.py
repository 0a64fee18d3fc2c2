"""The webs of sheeting under shear (6.1.5) and under a reaction (6.1.7.3 and 6.1.7.4)."""

import math
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, STRIP_FORCE, Working
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import multiple_web_crippling, shear_and_crippling
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.sheeting.perforation import Plating, crippling_thickness
from loadtables.standards.en1993.sheeting.stiffener_size import stiffener_size
from loadtables.standards.en1993.sheeting.webs_in_bending import basic_strip
from loadtables.standards.sheeting import Flange, Seat

NEAR = 1.5  # depths from a free end or from a support, within which a force is in category 1


def shear(sheet: Sheet, f_yb: float, gamma_M0: float, show: Working) -> float:
    """The resistance V_b,Rd square to the sheet: sin phi of the force along a web, (6.8)."""
    web = Plating.of(sheet, sheet.web, show)
    n_w, phi = _webs(sheet, show)
    s_w = show("s_w", web.part.width, "mm", "h / sin φ")
    if web.part.stiffeners:
        lambda_w = _folded_slenderness(web, f_yb, show)
    else:
        lambda_w = shear_and_crippling.web_slenderness(
            s_w, web.t_b, f_yb, show, t_symbol=web.t_b_symbol
        )
    f_bv = shear_and_crippling.shear_buckling_strength(lambda_w, f_yb, show, stiffened=False)
    formula = "s_w t_a,eff f_bv / γ_M0" if web.part.band else "s_w t f_bv / γ_M0"
    V_w = show("V_w,Rd", s_w * web.t_a * f_bv / gamma_M0, "kN", formula, "(6.8)")
    return show("V_b,Rd", n_w * V_w * math.sin(math.radians(phi)), STRIP_FORCE, "n_w V_w,Rd sin φ")


def _webs(sheet: Sheet, show: Working) -> tuple[float, float]:
    """The number of webs in a metre, and their slope in degrees."""
    n_w = show("n_w", 2 * sheet.per_metre, "1/m", meaning="webs in a metre")
    return n_w, show("φ", sheet.slope, "°", meaning="slope of the web")


def _folded_slenderness(web: Plating, f_yb: float, show: Working) -> float:
    """The slenderness lambda_w of a web with folds, (6.10b). They count by their size."""
    part, t, t_symbol = web.part, web.t_b, web.t_b_symbol
    s_d = show("s_d", sum(flat.length for flat in part.flats), "mm", meaning="developed length")
    s_p = show("s_p", max(flat.length for flat in part.plates), "mm", meaning="the longest flat")
    I_sw = web.stiffeners_inertia(basic_strip(web, f_yb, show))
    show("I_sw", I_sw, "mm⁴", meaning="the sum for the folds, each with s_eff,0 on either side")
    k_tau = show(
        "k_τ",
        5.34 + stiffener_size(web, show).eta_s * (2.10 / t) * math.cbrt(I_sw / s_d),
        "",
        f"5.34 + η_s[web] (2.10 / {t_symbol}) ∛(I_sw / s_d)",
    )
    return show(
        "λ_w",
        0.346 * (max(s_d * math.sqrt(5.34 / k_tau), s_p) / t) * math.sqrt(f_yb / E),
        "",
        f"0.346 (max(s_d √(5.34 / k_τ), s_p) / {t_symbol}) √(f_yb / E)",
        "(6.10b)",
    )


class LoadedWebs:
    """The webs in a metre, under a force that presses on one flange."""

    def __init__(self, sheet: Sheet, flange: Flange, f_yb: float, gamma_M1: float) -> None:
        multiple_web_crippling.check_web(sheet.h, sheet.t, sheet.wall.r, sheet.slope, math.inf)
        if sheet.proud[flange] > sheet.t:
            reason = text("for web crippling, a force must bear on the flange, not on its grooves")
            raise OutOfScope(reason)
        self.sheet, self.flange, self.f_yb, self.gamma_M1 = sheet, flange, f_yb, gamma_M1
        self.t_symbol = "t_c,eff" if sheet.web.band else "t"
        self.clause = "EN 1993-1-3 6.1.7.4" if sheet.web.stiffeners else "EN 1993-1-3 6.1.7.3"

    def crippling(self, s_s: float, seat: Seat, show: Working) -> Floats:
        """The resistance R_w,Rd on a bearing of the length `s_s`."""
        sheet, t = self.sheet, crippling_thickness(self.sheet, show)
        n_w, phi = _webs(sheet, show)
        r = show("r", sheet.wall.r, "mm", meaning="inner radius")
        show("s_s", s_s, "mm", meaning="bearing length")
        alpha, l_a = _by_category(s_s, seat, sheet.h, show, sheeting=not sheet.tray)
        R_w1 = multiple_web_crippling.web_resistance(
            alpha, t, r, phi, l_a, self.f_yb, self.gamma_M1, show, t_symbol=self.t_symbol
        )
        if not sheet.web.stiffeners:
            return show("R_w,Rd", n_w * R_w1, STRIP_FORCE, "n_w R_w1,Rd")
        kappa = self._fold_factor(t, show)
        return show("R_w,Rd", n_w * kappa * R_w1, STRIP_FORCE, "n_w κ_a,s R_w1,Rd")

    @memo
    def _fold_factor(self, t: float, show: Working) -> float:
        """The factor kappa_a,s, (6.22). Two folds give the greatest and least of four offsets.

        (6.22) begins at e_max = 2 t. A slighter fold gains nothing, and loses in proportion to its
        size. The gain comes in between 2 t and 3 t, so that no thickness has a step in it.
        """
        sheet, web, on_top = self.sheet, self.sheet.web, self.flange == "top"
        pairs = [[web.local(corner)[1] for corner in fold.corners] for (fold,) in web.stiffeners]
        offsets = [abs(offset) for pair in pairs for offset in pair]
        e_max = show("e_max", max(offsets), "mm", meaning="greatest offset of a fold from its web")
        e_min = show("e_min", min(offsets), "mm", meaning="the least")
        size = e_max / sheet.t
        if size > 2 and any(first * second > -1e-9 for first, second in pairs):
            reason = text(
                "for web crippling, a fold must cross the line of its web (EN 1993-1-3 6.1.7.4)"
            )
            raise OutOfScope(reason)
        require(text("for web crippling, e_max/t"), size, "6.1.7.4", high=12)
        loaded, flat = (sheet.top, web.plates[0]) if on_top else (sheet.bottom, web.plates[-1])
        b_d = sum(side.length for side in loaded.flats)
        show("b_d", b_d, "mm", meaning="developed width of the loaded flange")
        s_p = show("s_p", flat.length, "mm", meaning="the flat of the web next to it")
        kappa = show(
            "κ_a,s" if size >= 3 else "κ_0",
            min(1.45 - 0.05 * e_max / t, 0.95 + 35_000 * t**2 * e_min / (b_d**2 * s_p)),
            "",
            f"min(1.45 − 0.05 e_max / {self.t_symbol}, "
            f"0.95 + 35000 {self.t_symbol}² e_min / (b_d² s_p))",
            "(6.22)",
        )
        if size >= 3:
            return kappa
        return show(
            "κ_a,s",
            1 + (kappa - 1) * (min(size / 2, 1.0) if kappa < 1 else max(size - 2, 0.0)),
            "",
            "1 + (κ_0 − 1) (min(e_max / (2 t), 1) if κ_0 < 1; else max(e_max / t − 2, 0))",
        )


@lru_cache(maxsize=256)
def _by_category(
    s_s: float, seat: Seat, h: float, show: Working, *, sheeting: bool
) -> tuple[Floats, Floats]:
    """The coefficient alpha of (6.20), and the effective bearing length l_a of (6.19).

    Results are kept, since every thickness of a profile asks for the same ones.
    """
    near = np.asarray(seat.clear <= NEAR * h)
    category = 1 if show and show.pick(near) else 2
    show_near, show_far = (show, SILENT) if category == 1 else (SILENT, show)
    first, second = (multiple_web_crippling.alpha(number, sheeting=sheeting) for number in (1, 2))
    alpha = np.where(near, first, second)
    show("α", alpha, clause="(6.20)", meaning=f"category {category}")
    short = min(s_s, multiple_web_crippling.SHORT_BEARING)
    show_near("l_a", short, "mm", "min(s_s, 10)", "(6.19)")
    meaning = "difference of the shears on the two sides, over their sum"
    beta_V = show_far("β_V", seat.imbalance, clause="(6.21)", meaning=meaning)
    long = multiple_web_crippling.bearing_length(s_s, beta_V, show_far)
    return alpha, np.where(near, short, long)
