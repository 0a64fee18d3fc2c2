"""Shear of webs without transverse stiffeners, AISI S100-16 G2.1. A cleat is no such stiffener."""

import math

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.layout import layout
from loadtables.sections.outline import set_back
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Code, ShearWeb
from loadtables.standards.aisi.curves import shear_strength
from loadtables.standards.aisi.steps import part
from loadtables.standards.common.web_edges import require_supported
from loadtables.standards.steel import NU

K_V = 5.34


def webs(section: Section) -> list[ShearWeb]:
    """Those of one piece."""
    line, found = section.line, []
    for panel in layout(line).webs:
        bends = set_back(line, panel.start) + set_back(line, panel.end)
        sin = math.sin(math.radians(panel.slope))
        found.append(ShearWeb(panel.length - bends, panel.developed - bends, section.t, sin))
    return found


def web_depth(web: ShearWeb, show: Working) -> str:
    """The symbol of the depth that buckles. Folds do not stiffen it, and count at their length."""
    show("t", web.t, "mm")
    show("h", web.h, "mm", "flat depth of the web")
    if web.developed <= web.h * (1 + 1e-9):
        return "h"
    show("h_d", web.developed, "mm", "the same, along its folds")
    return "h_d"


def web_shear(web: ShearWeb, F_y: float, E: float, show: Working) -> float:
    """V_n of one web."""
    h, t, depth = web.h, web.t, web_depth(web, show)
    V_y = show("V_y", 0.6 * show("F_yw", F_y, "MPa") * h * t, "kN", "0.6 F_yw h t")
    V_cr = h * t * math.pi**2 * show("E", E, "MPa") * K_V / (12 * (1 - NU**2))
    formula = f"h t π² E {K_V} / (10.92 ({depth} / t)²)"
    V_cr = show("V_cr", V_cr * (t / web.developed) ** 2, "kN", formula)
    formula = "min(V_y, 0.815 √(V_cr V_y)), or V_cr if √(V_y / V_cr) > 1.227"
    return show("V_w", shear_strength(V_y, V_cr), "kN", formula)


def nominal_shear(section: Section, F_y: float, code: Code, show: Working) -> float:
    """V_n of all webs together."""
    each = webs(section)
    if not each or min(web.h for web in each) <= 0:
        raise OutOfScope(text("this profile has no flat web to take shear"))
    require_supported(section)
    total, terms = 0.0, []
    for i, web in enumerate(each, 1):
        total += web.sin * code.web_shear(web, F_y, code.E, SILENT if len(each) > 1 else show)
        if len(each) > 1:
            part(show, f"w{i}", lambda own: code.web_shear(web, F_y, code.E, own))  # noqa: B023
        symbol = f"V_w,w{i}" if len(each) > 1 else "V_w"
        terms.append(symbol if web.sin > 1 - 1e-9 else f"{web.sin:.5f} {symbol}")
    formula = f"2 ({' + '.join(terms)})" if section.paired else " + ".join(terms)
    if hole := code.hole(section):
        total, formula = total * hole.shear_factor(show), f"q_s × {formula}"
    return show("V_n", total * len(section.lines), "kN", formula, code.clauses.shear)
