"""The effective section and the moment resistance of a liner tray, 10.2.

A narrow flange with a lip has the spring K of (5.10b) with k_f = 0, and χ_d is not iterated. The
factor β_b applies to both moduli. Shear lag always applies, and takes the width of the wider narrow
flange as its b_0.
"""

import math

from loadtables.core.arrays import Floats
from loadtables.core.working import STRIP_MOMENT, Working
from loadtables.sections.centre_line import Flat
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import distortional_buckling, local_buckling
from loadtables.standards.en1993.sheeting.effective_section import (
    PASSES,
    SETTLED,
    EffectivePitch,
)
from loadtables.standards.en1993.sheeting.flanges import UNIFORM
from loadtables.standards.en1993.sheeting.perforation import (
    EffectivePart,
    Patches,
    Plating,
    properties_of,
    scaled,
)
from loadtables.standards.en1993.sheeting.wide_flanges import curling, mean_curling


def with_webs(section: EffectivePitch, sigma: float, show: Working) -> EffectivePitch:
    """The section of step 2 of 10.2.2: effective webs, for the stress ratio of step 1.

    A web with folds is one plain plate of its developed width. 10.2.2 has no rule for what they
    add beside a narrow flange, which itself distorts.
    """
    gross, (compressed, _, stretched) = section.gross, section.areas
    web, e_c = gross.web.part, section.e_c
    (_, top), (_, bottom) = web.flats[0].ends[0], web.flats[-1].ends[1]
    start, end = e_c - gross.depth(top), e_c - gross.depth(bottom)
    if max(start, end) <= 0:
        return section
    b_p, t = web.developed, gross.web.t
    plate = local_buckling.internal("web", b_p, (start, end), t, sigma, show=show)
    webs = gross.web.less(gross.web.lost_along(*plate.gap))
    return EffectivePitch(gross, (compressed, webs, stretched)) if webs.losses else section


def curled(section: EffectivePitch, span: float, show: Working) -> EffectivePitch:
    """The section with its stretched wide flange thinned all across to b_u,eff of (10.20)."""
    gross, (narrow, webs, wide) = section.gross, section.areas
    flange = gross.stretched
    b_u = show("b_u", flange.part.width, "mm", meaning="the wide flange")
    I_a = show("I_a", flange_inertia(flange), "mm⁴", meaning="of it about its own centroid")
    t_eq = show("t_eq", math.cbrt(12 * I_a / b_u), "mm", "∛(12 I_a / b_u)")
    e_0 = show("e_0", gross.unreduced.e_c, "mm", meaning="gross centroid to the narrow flanges")
    L_max = show("L_max", span, "mm", meaning="the longest span")
    b_eff = show(
        "b_u,eff",
        min(53.3e10 * e_0**2 * flange.t_b**3 * t_eq / (gross.h * L_max * b_u**3), b_u),
        "mm",
        f"min(53.3 × 10¹⁰ e_0² {flange.t_b_symbol}³ t_eq / (h L_max b_u³), b_u)",
        "(10.20)",
    )
    thinned = wide._replace(A=b_eff / b_u * wide.A, Iy=b_eff / b_u * wide.Iy)
    return EffectivePitch(gross, (narrow, webs, thinned))


def curled_in_service(section: EffectivePitch, sigma: float) -> EffectivePitch:
    """The section at the stress `sigma`, with its stretched wide flange curled by (5.3a).

    10.2.2.2 lets deflections ignore curling, but a flange this wide and thin loses much of its
    lever arm in service. The axis rises as it does so, and is iterated with gross webs.
    """
    gross, (narrow, webs, wide) = section.gross, section.areas
    e_c, share = section.e_c, wide.A / (narrow.A + webs.A + wide.A)
    for _ in range(PASSES):
        z_n = gross.h - e_c
        rise = mean_curling(curling(gross.stretched, sigma * z_n / e_c, z_n), z_n)
        assumed, e_c = e_c, section.e_c - share * rise
        if assumed - e_c < SETTLED * gross.h:
            break
    return EffectivePitch(gross, (narrow, webs, wide._replace(z=wide.z + rise)))


def flange_inertia(wide: Plating) -> float:
    """The second moment I_a of the wide flange, with the plate's own b t^3 / 12."""
    return wide.gross.Iy + wide.part.width * wide.t_b**3 / 12


def wide_flange_compressed(W_eff: Floats, f_yb: float, gamma_M0: float, show: Working) -> Floats:
    """The moment resistance under suction in a span, (10.19)."""
    M = 0.8 * W_eff * f_yb / gamma_M0
    return show("M_c,Rd", M, STRIP_MOMENT, "0.8 W_eff f_yb / γ_M0", "(10.19)")


def wide_flange_stretched(
    W_eff: Floats, s_1: float, f_yb: float, gamma_M0: float, show: Working
) -> Floats:
    """The moment resistance under pressure in a span, (10.21)."""
    show("s_1", s_1, "mm", meaning="spacing of what holds the narrow flanges")
    beta_b = show("β_b", min(1.15 - s_1 / 2000, 1.0), "", "min(1.15 − s_1 / 2000, 1)")
    M = 0.8 * beta_b * W_eff * f_yb / gamma_M0
    return show("M_c,Rd", M, STRIP_MOMENT, "0.8 β_b W_eff f_yb / γ_M0", "(10.21)")


def stiffens(lip: Flat, flange: Flat) -> bool:
    """Whether a lip is deep enough to count, (5.2a)."""
    return lip.outer / flange.outer * (1 + 1e-9) >= 0.2


def narrow_flanges(sheet: Sheet, narrow: Plating, sigma: float, show: Working) -> EffectivePart:
    """The two narrow flanges. Where they differ, each has its own effective section."""
    flanges, losses = sheet.narrow_flanges, []
    for (lip, flat), side in zip(flanges, ("inward", "outward"), strict=False):
        own = show.part(f"{side} side") if len(flanges) > 1 else show
        losses += _edge_losses(narrow, lip, flat, sheet.h, sigma, own, tip_first=side == "inward")
    return narrow.less(losses)


def _edge_losses(
    narrow: Plating,
    lip: Flat | None,
    flat: Flat,
    h: float,
    sigma: float,
    show: Working,
    *,
    tip_first: bool,
) -> Patches:
    """What a narrow flange loses. A lip stiffens it, 5.5.3.2."""
    name, t, count = "narrow flange", narrow.t, narrow.part.count
    if not (lip and stiffens(lip, flat)):
        plate = local_buckling.outstand(
            name, flat.width, UNIFORM, t, sigma, show, tip_first=tip_first
        )
        ignored = [(lip, 0.0, lip.width)] if lip else []
        return narrow.lost([*ignored, (flat, *plate.gap)])
    plate = local_buckling.internal(name, flat.width, UNIFORM, t, sigma, show=show)
    ratio, show_lip = lip.width / flat.width, show.part("lip")
    edge = local_buckling.outstand(
        "lip", lip.width, UNIFORM, t, sigma, show, tip_first=tip_first, lip_ratio=ratio
    )
    of_lip = (edge.gap[1], lip.width) if tip_first else (0.0, edge.gap[0])
    of_flat = (0.0, plate.gap[0]) if tip_first else (plate.gap[1], flat.width)
    strut = narrow.steel([(lip, *of_lip), (flat, *of_flat)])
    area = properties_of(strut)
    A_s = show_lip("A_s", area.A, "mm²", meaning="with the effective strip of the flange")
    I_s = show_lip("I_s", area.Iy, "mm⁴", meaning="of that area, square to the flange")
    b_1 = abs(area.y - flat.corners[tip_first][0])
    K = distortional_buckling.edge_spring(t, b_1, b_1, h, k_f=0.0, show=show_lip)
    stiffener = distortional_buckling.sprung_stiffener(
        K, I_s, A_s, sigma, together=math.inf, show=show_lip
    )
    local = narrow.lost([(flat, *plate.gap), (lip, *edge.gap)])
    return local + scaled(strut, count * (stiffener.chi_d - 1))
