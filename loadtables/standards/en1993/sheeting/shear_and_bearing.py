"""The webs of sheeting under shear (6.1.5) and under a reaction (6.1.7.3 and 6.1.7.4)."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from loadtables.core.checks import OutOfScope, Step
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import multiple_web_crippling, shear_and_crippling
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.sheeting import clauses
from loadtables.standards.en1993.sheeting.perforation import Plating
from loadtables.standards.en1993.sheeting.stiffener_size import noted, size_share
from loadtables.standards.member import Resistance
from loadtables.standards.sheeting import Flange, Seat, Varying

LEAST_CLEAR = 40.0  # mm from a bearing to the end of the sheet, (6.17)
UNEQUAL = 0.3  # beta_V from which a bearing counts as 10 mm long, (6.19)
NEAR = 1.5  # depths from a free end or from a support, within which a force is in category 1


def shear(sheet: Sheet, web: Plating, f_yb: float, gamma_M0: float) -> Resistance:
    """V_b,Rd square to the sheet. (6.8) gives the force along a web, of which sin phi acts so."""

    def calculate(show: Working) -> float:
        show.include(web.steps)
        n_w = show("n_w", 2 * sheet.per_metre, "1/m", "webs in a metre")
        phi = math.radians(show("φ", sheet.slope, "°", "slope of the web"))
        s_w = show("s_w", web.part.width, "mm", "h / sin φ")
        f_bv, formula = shear_and_crippling.shear_strength(
            _slenderness(web, f_yb, show), f_yb, stiffened=False
        )
        show("f_bv", f_bv, "MPa", formula, "Table 6.1")
        t, symbol = web.t_a, "t_a,eff" if web.part.band else "t"
        V_w = show("V_w,Rd", s_w * t * f_bv / gamma_M0, "kN", f"s_w {symbol} f_bv / γ_M0", "(6.8)")
        V = n_w * V_w * math.sin(phi)
        show("V_b,Rd", V / 1e3, "kN/m", "n_w V_w,Rd sin φ")
        return V

    return Resistance(calculate(SILENT), "V_b,Rd", "EN 1993-1-3 6.1.5", lambda: noted(calculate))


def _slenderness(web: Plating, f_yb: float, show: Working) -> float:
    """lambda_w. A perforated web buckles with t_b,eff, and folds count by their size."""
    part, t, symbol = web.part, web.t_b, "t_b,eff" if web.part.band else "t"
    if not part.stiffeners:
        formula = f"0.346 (s_w / {symbol}) √(f_yb / E)"
        return show(
            "λ_w", shear_and_crippling.web_slenderness(part.width, t, f_yb), "", formula, "(6.10a)"
        )
    s_d = show("s_d", sum(flat.length for flat in part.flats), "mm", "developed slant height")
    s_p = show("s_p", max(flat.length for flat in part.plates), "mm", "the longest flat")
    I_s = web.stiffeners_inertia(clauses.basic_strip(t, f_yb))
    show("ΣI_s", I_s, "mm⁴", "each fold with s_eff,0 on either side")
    k_tau = show(
        "k_τ",
        5.34 + size_share(web, show) * 2.10 / t * math.cbrt(I_s / s_d),
        "",
        f"5.34 + η_s (2.10 / {symbol}) (ΣI_s / s_d)^(1/3)",
    )
    lambda_w = shear_and_crippling.web_slenderness(max(s_d * math.sqrt(5.34 / k_tau), s_p), t, f_yb)
    formula = f"0.346 (max(s_d √(5.34 / k_τ), s_p) / {symbol}) √(f_yb / E)"
    return show("λ_w", lambda_w, "", formula, "(6.10b)")


class LoadedWebs:
    """The webs in a metre, under a force that presses on one flange."""

    def __init__(self, sheet: Sheet, flange: Flange, f_yb: float, gamma_M1: float) -> None:
        self.sheet, self.f_yb, self.gamma_M1 = sheet, f_yb, gamma_M1
        multiple_web_crippling.check_web(sheet.h, sheet.t, sheet.wall.r, sheet.slope, math.inf)
        share = sheet.web.band / sheet.web.width
        self.t = clauses.perforated_for_crippling(sheet.t, sheet.holes.ratio, share)
        self.fold_factor = partial(_fold_factor, sheet, flange, self.t)
        self.kappa = self.fold_factor(SILENT)

    def crippling(self, s_s: float, seats: Sequence[Seat]) -> Varying:
        clear, beta_V = np.array(seats).T
        sheet, t, count = self.sheet, self.t, 2 * self.sheet.per_metre
        near, folded = clear <= NEAR * sheet.h, bool(sheet.web.stiffeners)
        first, second = (multiple_web_crippling.alpha(n, sheeting=not sheet.tray) for n in (1, 2))
        alpha = np.where(near, first, second)
        l_a = multiple_web_crippling.bearing_length(s_s, np.maximum(beta_V, near))
        web = multiple_web_crippling.web_resistance(
            1.0, t, sheet.wall.r, sheet.slope, l_a, self.f_yb, self.gamma_M1
        )
        R = count * self.kappa * alpha * web

        def working(i: int) -> list[Step]:
            holes = Step("t_c,eff", t, "mm", "t (1 − (d / a)² s_per / s_w)^(3/2), for t", "(10.27)")
            band = [
                Step("d / a", sheet.holes.ratio),
                Step("s_per", sheet.web.band, "mm", "the perforated band"),
                Step("s_w", sheet.web.width, "mm"),
            ]
            formula = f"n_w {'κ_a,s ' if folded else ''}{multiple_web_crippling.FORMULA}"
            return [
                *([*band, holes] if sheet.web.band else []),
                Step("n_w", count, "1/m", "webs in a metre"),
                Step("φ", sheet.slope, "°", "slope of the web"),
                Step("r", sheet.wall.r, "mm", "inner radius"),
                Step("s_s", s_s, "mm", "bearing length"),
                Step("α", float(alpha[i]), "", f"category {1 if near[i] else 2}", "(6.20)"),
                *([] if near[i] else [Step("β_V", float(beta_V[i]), clause="(6.21)")]),
                Step("l_a", float(l_a[i]), "mm", "effective bearing length", "(6.19)"),
                *noted(self.fold_factor),
                Step("R_w,Rd", float(R[i]) / 1e3, "kN/m", formula, "(6.18)"),
            ]

        return Varying(R, "R_w,Rd", f"EN 1993-1-3 6.1.7.{4 if folded else 3}", working)


def _fold_factor(sheet: Sheet, flange: Flange, t: float, show: Working) -> float:
    """kappa_a,s. Of two folds, the greatest and the least of all four offsets are taken.

    (6.22) begins at e_max = 2 t. A slighter fold gains nothing, and loses in proportion to its
    size. The gain comes in between 2 t and 3 t, so that no thickness has a step in it.
    """
    web = sheet.web
    if not web.stiffeners:
        return 1.0
    pairs = [[web.local(corner)[1] for corner in fold.corners] for (fold,) in web.stiffeners]
    offsets = [abs(offset) for pair in pairs for offset in pair]
    e_max = show("e_max", max(offsets), "mm", "greatest offset of a fold from the line of the web")
    e_min = show("e_min", min(offsets), "mm", "the least")
    size = e_max / sheet.t
    if size > 2 and any(first * second >= 0 for first, second in pairs):
        raise OutOfScope(
            text("for web crippling, a fold must cross the line of its web (EN 1993-1-3 6.1.7.4)")
        )
    require(text("for web crippling, e_max/t"), size, "6.1.7.4", high=12)
    loaded, flat = (sheet.top, web.plates[0]) if flange == "top" else (sheet.bottom, web.plates[-1])
    b_d = sum(each.length for each in loaded.flats)
    show("b_d", b_d, "mm", "developed width of the loaded flange")
    s_p = show("s_p", flat.length, "mm", "the flat of the web next to it")
    kappa = clauses.folded_web_crippling(e_max, e_min, t, b_d, s_p)
    formula = "min(1.45 − 0.05 e_max / t, 0.95 + 35 000 t² e_min / (b_d² s_p))"
    if kappa < 1:
        share, words = min(size / 2, 1.0), "min(e_max / (2 t), 1)"
    else:
        share, words = min(max(size - 2, 0.0), 1.0), "max(e_max / t − 2, 0)"
    if share == 1:
        return show("κ_a,s", kappa, "", formula, "(6.22)")
    show("κ_0", kappa, "", formula, "(6.22)")
    return show("κ_a,s", 1 + share * (kappa - 1), "", f"1 + (κ_0 − 1) {words}")
