"""Webs in bending, in shear and on a bearing, IS 801 6.4 and 6.5."""

import math

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.layout import Panel
from loadtables.sections.section import Section
from loadtables.standards.classic.webs import flattest_web, seated, web_count
from loadtables.standards.common.limits import require
from loadtables.standards.is801.materials import KGF, UNIT, yield_stress
from loadtables.standards.member import Bearing
from loadtables.standards.steel import Steel

CRIPPLING = "IS 801 6.5"


def clear_depth(web: Panel, show: Working = SILENT) -> float:
    """h, between the inner faces of the parts that a web joins."""
    return show("h", 2 * web.length - web.outer, "mm", meaning="clear depth of the web")


def bending_stress(web: Panel, t: float, show: Working) -> float:
    """F_bw, 6.4.2."""
    F_bw = 36_560_000 / (clear_depth(web, show) / t) ** 2
    return show("F_bw", F_bw, UNIT, "36560000 / (h / t)²", "6.4.2")


def shear(section: Section, steel: Steel, show: Working, *, capped: bool) -> float:
    """V_a of all webs together, 6.4.1, or without the cap on its stress V_bw, for 6.4.3."""
    web, t, F_y = flattest_web(section), show("t", section.t, "mm"), yield_stress(steel, show)
    h, root = clear_depth(web, show), math.sqrt(F_y)
    F_v = 1275 * root / (h / t) if h / t <= 4590 / root else 5_850_000 / (h / t) ** 2
    formula = "1275 √F_y / (h / t) if h / t ≤ 4590 / √F_y; else 5850000 / (h / t)²"
    show("F_v", F_v, UNIT, formula, "6.4.1")
    area = web_count(section, show) * h * t
    area *= math.sin(math.radians(show("θ_w", web.slope, "°", meaning="slope of the web")))
    if not capped:
        return show("V_bw", KGF * F_v * area, "kN", "g F_v n_w h t sin θ_w")
    return show(
        "V_a", KGF * min(F_v, 0.4 * F_y) * area, "kN", "g min(F_v, 0.4 F_y) n_w h t sin θ_w"
    )


def crippling(section: Section, steel: Steel, bearing: Bearing, show: Working) -> float:
    """P_a of all webs together, 6.5."""
    seat = seated(section, bearing, CRIPPLING)
    t, F_y = show("t", section.t, "mm"), yield_stress(steel, show)
    if bearing.opposed or seat.web.slope < 89.9:
        raise OutOfScope(text("IS 801 6.5 has no rule for a sloping web or an opposed load"))
    if not all(seat.held):
        require(text("for web crippling, r/t"), seat.r / t, CRIPPLING, high=4)
    h, N = clear_depth(seat.web, show), show("N", bearing.length, "mm", meaning="bearing length")
    n, end = show("n", min(N, h) / t, "", "min(N, h) / t"), bearing.clear_end <= 1.5 * h

    def single_web(show: Working) -> float:
        R_t = show("R", seat.r, "mm", meaning="inside radius") / t
        H, y = show("H", h / t, "", "h / t"), show("y", F_y / 2320, "", "F_y / 2320")
        if end:
            k_R = show("k_R", min(1.15 - 0.15 * R_t, 1.0), "", "min(1.15 − 0.15 R / t, 1)")
            p_w = 70 * (98 + 4.2 * n - 0.022 * n * H - 0.011 * H) * k_R * (1.33 - 0.33 * y) * y
            formula = "70 (98 + 4.2 n − 0.022 n H − 0.011 H) k_R (1.33 − 0.33 y) y"
        else:
            k_R = show("k_R", min(1.06 - 0.06 * R_t, 1.0), "", "min(1.06 − 0.06 R / t, 1)")
            p_w = 70 * (305 + 2.3 * n - 0.009 * n * H - 0.5 * H) * k_R * (1.22 - 0.22 * y) * y
            formula = "70 (305 + 2.3 n − 0.009 n H − 0.5 H) k_R (1.22 − 0.22 y) y"
        return show("p_w", p_w, UNIT, formula, "6.5")

    def held_web(show: Working) -> float:
        a, b = (4.44, 0.558) if end else (6.66, 1.146)
        return show("p_w", F_y * (a + b * math.sqrt(n)), UNIT, f"F_y ({a} + {b} √n)", "6.5")

    rule = min((held_web if held else single_web for held in seat.held), key=lambda f: f(SILENT))
    return show("P_a", rule(show) * web_count(section, show) * KGF * t**2, "kN", "n_w g p_w t²")
