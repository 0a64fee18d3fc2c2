"""The effective section and the moment resistance of a liner tray, 10.2."""

import math
from dataclasses import replace

from loadtables.core.arrays import Floats
from loadtables.core.working import STRIP_MOMENT, Working
from loadtables.sections.area import area_of
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import distortional_buckling, limits, local_buckling
from loadtables.standards.en1993.sheeting.effective_section import (
    PASSES,
    SETTLED,
    EffectivePitch,
    GrossPitch,
)
from loadtables.standards.en1993.sheeting.flanges import UNIFORM, CompressedFlange
from loadtables.standards.en1993.sheeting.perforation import EffectivePart, Plating, scaled
from loadtables.standards.en1993.sheeting.wide_flanges import curling, mean_curling


def effective_flanges(
    sheet: Sheet, gross: GrossPitch, sigma: float, show: Working
) -> EffectivePitch:
    """The section of step 1 of 10.2.2: effective compressed flanges, and webs still gross."""
    if gross.from_top:
        flanges = _narrow_flanges(sheet, gross.compressed, sigma, show)
    else:
        flanges = CompressedFlange(gross.compressed, gross.web, sigma, show).alone(show)
    return gross.reduced(flanges, gross.web.less([]))


def with_webs(section: EffectivePitch, sigma: float, show: Working) -> EffectivePitch:
    """The section of step 2: effective webs, for the stress ratio of step 1."""
    gross, (compressed, _, stretched) = section.gross, section.areas
    (flat,) = gross.web.part.flats
    start, end = (section.e_c - gross.depth(z) for _, z in flat.ends)
    if max(start, end) <= 0:
        return section
    plate = local_buckling.internal("web", flat.width, (start, end), gross.web.t, sigma, show=show)
    losses, webs = gross.web.less(gross.web.lost(flat, *plate.gap))
    return EffectivePitch(gross, (compressed, webs, stretched), [*section.losses, *losses])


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
    thinned = replace(wide, A=b_eff / b_u * wide.A, Iy=b_eff / b_u * wide.Iy)
    return EffectivePitch(gross, (narrow, webs, thinned), section.losses)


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
    return EffectivePitch(gross, (narrow, webs, replace(wide, z=wide.z + rise)), section.losses)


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


def _narrow_flanges(sheet: Sheet, narrow: Plating, sigma: float, show: Working) -> EffectivePart:
    """The narrow flanges, each from its free edge to the web. A lip stiffens it, 5.5.3.2."""
    *lips, flat = narrow.part.flats
    name, t, count = "narrow flange", narrow.t, narrow.part.count
    if not limits.edges(sheet.model)[0].stiffened:
        plate = local_buckling.outstand(name, flat.width, UNIFORM, t, sigma, show, tip_first=True)
        return narrow.less([*narrow.whole(lips, -count), *narrow.lost(flat, *plate.gap)])
    (lip,), show_lip = lips, show.part("lip")
    plate = local_buckling.internal(name, flat.width, UNIFORM, t, sigma, show=show)
    edge = local_buckling.outstand(
        "lip", lip.width, UNIFORM, t, sigma, show, tip_first=True, lip_ratio=lip.width / flat.width
    )
    strut = [*narrow.steel(lip, edge.gap[1], lip.width), *narrow.steel(flat, 0.0, plate.gap[0])]
    area = area_of(strut)
    A_s = show_lip("A_s", area.A, "mm²", meaning="with the effective strip of the flange")
    I_s = show_lip("I_s", area.Iy, "mm⁴", meaning="of that area, square to the flange")
    b_1 = abs(area.y - flat.corners[1][0])
    K = distortional_buckling.edge_spring(t, b_1, b_1, sheet.h, k_f=0.0, show=show_lip)
    stiffener = distortional_buckling.sprung_stiffener(
        K, I_s, A_s, sigma, together=math.inf, show=show_lip
    )
    local = [*narrow.lost(flat, *plate.gap), *narrow.lost(lip, *edge.gap)]
    return narrow.less([*local, *scaled(strut, count * (stiffener.chi_d - 1))])
