"""Shear of webs without transverse stiffeners, AISI S100-16 G2.1. A cleat is no such stiffener."""

import math

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.sections.layout import layout
from loadtables.sections.outline import set_back
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Code, ShearWeb
from loadtables.standards.common.web_edges import require_supported
from loadtables.standards.steel import NU

K_V = 5.34


def webs(section: Section) -> list[ShearWeb]:
    """The webs of one piece."""
    line, shear_webs = section.line, []
    for web in layout(line).webs:
        bends = set_back(line, web.start) + set_back(line, web.end)
        shear_webs.append(ShearWeb(web.length - bends, web.developed - bends, section.t, web.slope))
    return shear_webs


def web_depth(web: ShearWeb, show: Working) -> str:
    """The symbol of the depth that buckles. Folds do not stiffen it, and count at their length."""
    show("h", web.h, "mm", meaning="flat depth of the web")
    if web.developed <= web.h * (1 + 1e-9):
        return "h"
    show("h_d", web.developed, "mm", meaning="the same, along its folds")
    return "h_d"


def web_shear(web: ShearWeb, F_y: float, E: float, show: Working) -> float:
    """V_n of one web, G2.1. The cap stands for λ_v ≤ 0.815."""
    h, t, depth = web.h, web.t, web_depth(web, show)
    V_y = show("V_y", 0.6 * F_y * h * t, "kN", "0.6 F_yw h t")
    V_cr = h * t * math.pi**2 * E * K_V / (12 * (1 - NU**2)) * (t / web.developed) ** 2
    show("V_cr", V_cr, "kN", f"h t π² E × {K_V} / (10.92 ({depth} / t)²)")
    slenderness = show("λ_v", math.sqrt(V_y / V_cr), "", "√(V_y / V_cr)")
    V_w = min(V_y, 0.815 * math.sqrt(V_cr * V_y)) if slenderness <= 1.227 else V_cr
    return show("V_w", V_w, "kN", "min(V_y, 0.815 √(V_cr V_y)) if λ_v ≤ 1.227; else V_cr")


def nominal_shear(section: Section, F_y: float, code: Code, show: Working) -> float:
    """V_n of all webs together."""
    shear_webs = webs(section)
    if not shear_webs or min(web.h for web in shear_webs) <= 0:
        raise OutOfScope(text("this profile has no flat web to take shear"))
    require_supported(section)
    show("t", section.t, "mm")
    show("F_yw", F_y, "MPa")
    V_n, several, sloping = 0.0, len(shear_webs) > 1, any(w.slope < 89.999 for w in shear_webs)
    for number, web in enumerate(shear_webs, 1):
        show_web = show.part(f"web {number}") if several else show
        if sloping:
            show_web("θ_w", web.slope, "°", meaning="slope of the web")
        V_n += math.sin(math.radians(web.slope)) * code.web_shear(web, F_y, code.E, show_web)
    formula = "V_w sin θ_w" if sloping else "V_w"
    formula = "2 " * section.paired + (f"Σ({formula})" if several else formula)
    if hole := code.hole(section):
        V_n, formula = V_n * hole.shear_factor(show), f"q_s × {formula}"
    return show("V_n", V_n * len(section.lines), "kN", formula, code.clauses.shear)
