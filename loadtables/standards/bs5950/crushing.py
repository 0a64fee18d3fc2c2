"""Web crushing, BS 5950-5 5.3."""

import math
from typing import NamedTuple

from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.section import Section
from loadtables.standards.bs5950.materials import Material
from loadtables.standards.classic.webs import seated, web_count
from loadtables.standards.common.limits import require
from loadtables.standards.member import Bearing

CLAUSE = "BS 5950-5 5.3"

# (p - q D / t) (a + b N / t) of Table 7
_SINGLE = {
    "end, lipped": (2060, 3.8, 1, 0.01),
    "end, plain": (1350, 1.73, 1, 0.01),
    "end, plain, long": (1350, 1.73, 0.71, 0.015),
    "interior": (3350, 4.6, 1, 0.007),
    "interior, long": (3350, 4.6, 0.75, 0.011),
    "end, opposed": (1520, 3.57, 1, 0.01),
    "interior, opposed": (4800, 14, 1, 0.0013),
}


class CrushedWeb(NamedTuple):
    """One web of overall depth `D` on a bearing of length `N`. `slope` is in degrees."""

    t: float
    D: float
    r: float
    N: float
    p_y: float
    end: bool
    opposed: bool
    lipped: bool
    slope: float = 90.0


def single_web(web: CrushedWeb, show: Working = SILENT) -> float:
    """P_w of a web that can rotate, Table 7, whatever the limits."""
    t, k, r_t, long = web.t, _strength_ratio(web, show), web.r / web.t, 60 * web.t < web.N
    if web.end:
        C = show("C_3", 1.33 - 0.33 * k, "", "1.33 − 0.33 k")
        C_4 = min(max(1.15 - 0.15 * r_t, 0.5), 1.0)
        C *= show("C_4", C_4, "", "min(max(1.15 − 0.15 r / t, 0.5), 1)")
        factors, case = "C_3 C_4", "end, lipped" if web.lipped else "end, plain" + ", long" * long
    else:
        C = show("C_1", 1.22 - 0.22 * k, "", "1.22 − 0.22 k")
        C *= show("C_2", min(1.06 - 0.06 * r_t, 1.0), "", "min(1.06 − 0.06 r / t, 1)")
        factors, case = "C_1 C_2", "interior" + ", long" * long
    if web.opposed:
        case = "end, opposed" if web.end else "interior, opposed"
    show("θ_w", web.slope, "°", meaning="between web and bearing")
    C *= show("C_12", 0.7 + 0.3 * (web.slope / 90) ** 2, "", "0.7 + 0.3 (θ_w / 90)²")
    p, q, a, b = _SINGLE[case]
    P_w = t**2 * k * C * (p - q * web.D / t) * (a + b * web.N / t)
    formula = f"t² k {factors} C_12 ({p} − {q} D / t) ({a} + {b} N / t)"
    return show("P_w1", P_w, "kN", formula, "Table 7")


def held_web(web: CrushedWeb, show: Working = SILENT) -> float:
    """P_w of a web that cannot rotate, Table 8. C_6 has the lower of the two signs in sources."""
    t, k, m, H = web.t, _strength_ratio(web, show), web.t / 1.9, web.D / web.t
    if web.end and web.opposed:
        factors, C = "C_10 C_11", show("C_10", (0.98 - H / 865) / k, "", "(0.98 − D / (865 t)) / k")
        C *= show("C_11", 0.64 + 0.31 * m, "", "0.64 + 0.31 t / 1.9")
    elif web.end:
        factors, C = "C_7", show("C_7", min(1 + H / 750, 1.2), "", "min(1 + D / (750 t), 1.2)")
    elif web.opposed:
        C = show("C_8", min(1.10 - H / 665, 1.0) / k, "", "min(1.10 − D / (665 t), 1) / k")
        factors, C = "C_8 C_9", C * show("C_9", 0.82 + 0.15 * m, "", "0.82 + 0.15 t / 1.9")
    else:
        C = show("C_5", max(1.49 - 0.53 * k, 0.6), "", "max(1.49 − 0.53 k, 0.6)")
        factors, C = "C_5 C_6", C * show("C_6", 0.88 - 0.12 * m, "", "0.88 − 0.12 t / 1.9")
    a, b = (8.8, 1.11) if web.end else (13.2, 1.63)
    P_w = t**2 * C * web.p_y * (a + b * math.sqrt(web.N / t))
    return show("P_w1", P_w, "kN", f"t² {factors} p_y ({a} + {b} √(N / t))", "Table 8")


def _strength_ratio(web: CrushedWeb, show: Working) -> float:
    return show("k", web.p_y / 228, "", "p_y / 228")


def crushing(
    section: Section, material: Material, bearing: Bearing, lipped: bool, show: Working = SILENT
) -> float:
    """P_w of all webs together, 5.3."""
    seat, t = seated(section, bearing, CLAUSE), show("t", section.t, "mm")
    D = show("D", seat.web.outer, "mm", meaning="overall depth of the web")
    r = show("r", seat.r, "mm", meaning="inside radius")
    require(text("for web crippling, D/t"), D / t, CLAUSE, high=200)
    require(text("for web crippling, r/t"), r / t, CLAUSE, high=6)
    require(text("slope of the web in degrees"), seat.web.slope, CLAUSE, low=45)
    N_b = show("N_b", bearing.length, "mm", meaning="length of the bearing")
    N = show("N", min(N_b, 210 * t, 3.5 * D), "mm", "min(N_b, 210 t, 3.5 D)")
    p_y, end = material.design_strength(show), bearing.clear_end <= 1.5 * D
    web = CrushedWeb(t, D, r, N, p_y, end, bearing.opposed, lipped, seat.web.slope)
    rule = min((held_web if held else single_web for held in seat.held), key=lambda f: f(web))
    return show("P_w", rule(web, show) * web_count(section, show), "kN", "n_w P_w1")
