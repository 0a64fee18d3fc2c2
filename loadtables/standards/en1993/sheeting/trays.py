"""The effective section of a liner tray, 10.2."""

import math
from dataclasses import replace

from loadtables.core.checks import Step
from loadtables.sections.area import area_of
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import distortional_buckling, limits, local_buckling
from loadtables.standards.en1993.sheeting import clauses
from loadtables.standards.en1993.sheeting.effective_section import (
    PASSES,
    SETTLED,
    Bent,
    EffectivePitch,
)
from loadtables.standards.en1993.sheeting.flanges import CompressedFlange, Losses
from loadtables.standards.en1993.sheeting.perforation import Plating, scaled


def effective_flanges(sheet: Sheet, bent: Bent, sigma: float) -> EffectivePitch:
    """Step 1 of 10.2.2: the compressed flanges are effective, and the webs still gross."""
    if bent.from_top:
        losses, steps = _narrow_flanges(sheet, bent.compressed, sigma)
    else:
        losses, steps = CompressedFlange(bent.compressed, bent.web, sigma).alone
    return bent.less(losses, [], steps)


def with_webs(flanges: EffectivePitch, sigma: float) -> EffectivePitch:
    """Step 2: the webs, for the stress ratio of step 1."""
    bent = flanges.bent
    (flat,) = bent.web.part.flats
    start, end = (flanges.e_c - bent.depth(z) for _, z in flat.ends)
    if max(start, end) <= 0:
        return flanges
    plate = local_buckling.internal("web", flat.width, (start, end), bent.web.t, sigma)
    losses = bent.web.lost(flat, *plate.gap)
    areas = flanges.areas[0], bent.web.less(losses), flanges.areas[2]
    return EffectivePitch(
        bent,
        areas,
        [*flanges.losses, *losses],
        bent.axis(*areas),
        lambda: [*flanges.steps(), *plate.steps()],
    )


def curled(flanges: EffectivePitch, span: float) -> EffectivePitch:
    """With only b_u,eff of the stretched wide flange. It is thinned to that area all across."""
    bent, wide = flanges.bent, flanges.bent.stretched
    b_u, I_a = wide.part.width, flange_inertia(wide)
    e_0, t_eq = bent.gross.e_c, math.cbrt(12 * I_a / b_u)
    b_eff = clauses.tray_flange_width(e_0, wide.t_b, t_eq, bent.h, span, b_u)
    share, gross = b_eff / b_u, wide.gross
    areas = *flanges.areas[:2], replace(gross, A=share * gross.A, Iy=share * gross.Iy)

    def steps() -> list[Step]:
        formula = "min(53.3 × 10¹⁰ e_0² t³ t_eq / (h L b_u³), b_u)"
        return [
            *flanges.steps(),
            Step("b_u", b_u, "mm", "the wide flange"),
            Step("I_a", I_a, "mm⁴", "of the wide flange about its own centroid"),
            Step("t_eq", t_eq, "mm", "(12 I_a / b_u)^(1/3)"),
            Step("e_0", e_0, "mm", "gross centroid to the narrow flanges"),
            Step("b_u,eff", b_eff, "mm", f"{formula}, with L = {span:g} mm", "(10.20)"),
        ]

    return EffectivePitch(bent, areas, flanges.losses, bent.axis(*areas), steps)


def curled_in_service(flanges: EffectivePitch, sigma: float) -> EffectivePitch:
    """The section at the stress `sigma`, with its stretched wide flange curled by (5.3a).

    10.2.2.2 lets deflections ignore curling, but a flange this wide and thin loses much of its
    lever arm in service. The axis rises as it does so, and is iterated with gross webs.
    """
    bent, section = flanges.bent, flanges
    narrow, webs, wide = flanges.areas
    for _ in range(PASSES):
        e_c, z = section.e_c, bent.h - section.e_c
        u = clauses.curling(sigma * z / e_c, bent.stretched.part.width / 2, bent.stretched.t_b, z)
        areas = narrow, webs, replace(wide, z=wide.z + clauses.mean_curling(u, z))
        section = replace(flanges, areas=areas, e_c=bent.axis(*areas))
        if e_c - section.e_c < SETTLED * bent.h:
            break
    return section


def flange_inertia(wide: Plating) -> float:
    """I_a, with the plate's own b t^3 / 12."""
    return wide.gross.Iy + wide.part.width * wide.t_b**3 / 12


def _narrow_flanges(sheet: Sheet, narrow: Plating, sigma: float) -> Losses:
    """Each runs from its free edge to the web. A lip is an edge stiffener, 5.5.3.2."""
    *lips, flat = narrow.part.flats
    t, uniform = narrow.t, (1.0, 1.0)
    if not limits.edges(sheet.model)[0].stiffened:
        plate = local_buckling.outstand(
            "narrow flange", flat.width, uniform, t, sigma, tip_first=True
        )
        return Losses([*narrow.whole(lips, -2), *narrow.lost(flat, *plate.gap)], plate.steps)
    (lip,) = lips
    plate = local_buckling.internal("narrow flange", flat.width, uniform, t, sigma)
    k_sigma = local_buckling.lip_factor(lip.width / flat.width)
    edge = local_buckling.outstand(
        "lip", lip.width, uniform, t, sigma, tip_first=True, k_sigma=k_sigma
    )
    losses = [*narrow.lost(flat, *plate.gap), *narrow.lost(lip, *edge.gap)]
    strut = [*narrow.steel(lip, edge.gap[1], lip.width), *narrow.steel(flat, 0.0, plate.gap[0])]
    area = area_of(strut)
    b_1 = abs(area.y - flat.corners[1][0])
    K = distortional_buckling.edge_spring(t, b_1, b_1, sheet.h, 0.0)
    stiffener = distortional_buckling.on_spring("lip", area.A, area.Iy, K, sigma)
    losses += scaled(strut, 2 * (stiffener.chi_d - 1))
    return Losses(losses, lambda: [*plate.steps(), *edge.steps(), *stiffener.steps()])
