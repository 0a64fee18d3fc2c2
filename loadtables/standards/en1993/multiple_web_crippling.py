"""Crippling of sections with two or more unstiffened webs, EN 1993-1-3 6.1.7.3."""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.materials import E
from loadtables.standards.member import Bearing, Resistance

SHORT_BEARING = 10.0  # l_a in category 1, and where the shears on the two sides differ much


def alpha(category: int, *, sheeting: bool) -> float:
    """The coefficient alpha of a category, (6.20). Hats and liner trays are not `sheeting`."""
    return ((0.075, 0.15) if sheeting else (0.057, 0.115))[category - 1]


def bearing_length(s_s: float, beta_V: Floats | float, show: Working = SILENT) -> Floats:
    """The effective bearing length l_a in category 2, (6.19), with s_s and β_V as shown."""
    equal, unequal = min(s_s, 200.0), min(s_s, SHORT_BEARING)
    return show(
        "l_a",
        np.asarray(equal + (unequal - equal) * np.clip((beta_V - 0.2) / 0.1, 0, 1)),
        "mm",
        "min(s_s, 200) + (min(s_s, 10) − min(s_s, 200)) min(max((β_V − 0.2) / 0.1, 0), 1)",
        "(6.19)",
    )


def check_web(h_w: float, t: float, r: float, phi: float, clear_end: float) -> None:
    """Refuse a web outside the limits of (6.17). `phi` is in degrees."""
    require(text("for web crippling, the clear end distance in mm"), clear_end, "6.1.7.3", low=40)
    require(text("for web crippling, r/t"), r / t, "6.1.7.3", high=10)
    require(text("for web crippling, the web slope in degrees"), phi, "6.1.7.3", low=45, high=90)
    slenderest = 200 * math.sin(math.radians(phi))
    require(text("for web crippling, h_w/t"), h_w / t, "6.1.7.3", high=slenderest)


def web_resistance(
    alpha: Floats | float,
    t: float,
    r: float,
    phi: float,
    l_a: Floats | float,
    f_yb: float,
    gamma_M1: float,
    show: Working = SILENT,
    *,
    t_symbol: str = "t",
) -> Floats:
    """The crippling resistance R_w1,Rd of one web, (6.18), with α, r, φ and l_a as shown."""
    corner, bearing = 1 - 0.1 * math.sqrt(r / t), 0.5 + np.sqrt(0.02 * l_a / t)
    slope = 2.4 + (phi / 90) ** 2
    return show(
        "R_w1,Rd",
        np.asarray(alpha * t**2 * math.sqrt(f_yb * E) * corner * bearing * slope / gamma_M1),
        "kN",
        f"α {t_symbol}² √(f_yb E) (1 − 0.1 √(r / {t_symbol})) (0.5 + √(0.02 l_a / {t_symbol})) "
        "(2.4 + (φ / 90)²) / γ_M1",
        "(6.18)",
    )


def hat(section: Section, f_yb: float, gamma_M1: float, bearing: Bearing) -> Resistance:
    """The crippling resistance R_w,Rd of all the webs of a hat.

    A bearing does not know the shears beside it, so l_a is that for very unequal ones.
    """
    webs, t, r = layout(section.line).webs, section.t, section.wall.r
    h_w, phi = webs[0].height, min(web.slope for web in webs)
    check_web(h_w, t, r, phi, bearing.clear_end)
    category = 1 if bearing.opposed or bearing.clear_end <= 1.5 * h_w else 2

    def resistance(show: Working) -> float:
        n_w = show("n_w", len(webs), meaning="number of webs")
        factor = alpha(category, sheeting=False)
        show("α", factor, clause="(6.20)", meaning=f"category {category}")
        show("r", r, "mm", meaning="inner radius")
        show("φ", phi, "°", meaning="slope of the webs")
        s_s = show("s_s", bearing.length, "mm", meaning="bearing length")
        beta_V = show("β_V", 1.0, meaning="as for very unequal shears, on the safe side")
        l_a = bearing_length(s_s, beta_V, show)
        one_web = float(web_resistance(factor, t, r, phi, l_a, f_yb, gamma_M1, show))
        return show("R_w,Rd", n_w * one_web, "kN", "n_w R_w1,Rd")

    return Resistance.of(resistance, "R_w,Rd", "EN 1993-1-3 6.1.7.3")
