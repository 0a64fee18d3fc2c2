"""The effective section of one pitch of a sheet in bending, 5.5.3.4.

Flats have the notional widths of 5.1, from mid-bend to mid-bend. Effective strips are measured from
mid-bend, areas follow the real bends, and depths such as h_a are those of the corners. The slope
and the length s_w of a web are those of the straight line between its corners.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch
from loadtables.sections.sheet import BOTTOM, TOP, Sheet
from loadtables.standards.en1993.distortional_buckling import (
    distortional_reduction,
    distortional_slenderness,
)
from loadtables.standards.en1993.sheeting.flanges import StressedFlange
from loadtables.standards.en1993.sheeting.perforation import (
    EffectivePart,
    Patches,
    Plating,
    scaled,
    steel_area,
)
from loadtables.standards.en1993.sheeting.stiffener_size import (
    CriticalStress,
    credited,
    weighed_stress,
)
from loadtables.standards.en1993.sheeting.webs_in_bending import BentWeb, EffectiveStrips
from loadtables.standards.member import Sense

SETTLED = 2e-4  # the movement of the neutral axis that ends an iteration, over the depth
PASSES = 30


class GrossPitch:
    """The gross parts of a pitch under one sense of moment, from the compressed side."""

    def __init__(self, sheet: Sheet, platings: Sequence[Plating], sense: Sense) -> None:
        self.h, self.per_metre, self.from_top = sheet.h, sheet.per_metre, sense == "down"
        self.platings = tuple(platings if self.from_top else platings[::-1])
        self.compressed, self.web, self.stretched = self.platings
        # How far the grooves stand proud of the compressed flange, and of the stretched one.
        self.proud = (sheet.proud[TOP], sheet.proud[BOTTOM])[:: 1 if self.from_top else -1]
        self.bent_web = BentWeb(self.web, self.h, from_top=self.from_top)

    def depth(self, z: float) -> float:
        """The depth of a level below the compressed flange, or the level of a depth."""
        return self.h - z if self.from_top else z

    @cached_property
    def unreduced(self) -> "EffectivePitch":
        return self.reduced(self.compressed.gross, self.web.gross)

    def reduced(self, flange: EffectivePart, webs: EffectivePart) -> "EffectivePitch":
        """The section with an effective compressed flange and effective webs."""
        return EffectivePitch(self, (flange, webs, self.stretched.gross))


class EffectivePitch:
    """One pitch after its losses. `areas` are in the order of `GrossPitch.platings`.

    `e_c` is the depth of the neutral axis, and `second_moment` is about that axis.
    """

    def __init__(self, gross: GrossPitch, areas: Sequence[EffectivePart]) -> None:
        self.gross, self.areas = gross, areas
        a, b, c = areas
        self._level = (a.A * a.z + b.A * b.z + c.A * c.z) / (a.A + b.A + c.A)
        self.e_c = gross.depth(self._level)

    @property
    def second_moment(self) -> float:
        return sum([Iy + A * (z - self._level) ** 2 for _, A, z, Iy in self.areas])

    @property
    def losses(self) -> Patches:
        flange, webs, _ = self.areas
        return flange.losses + webs.losses

    @property
    def patches(self) -> list[Patch]:
        gross = [patch for part in self.gross.platings for patch in part.patches]
        return [Patch(*patch) for patch in gross + self.losses]

    def remaining(self) -> list[Patch]:
        """The steel that is left in one of each part, without overlaps."""
        patches, left = self.patches, []
        for part in (plating.part for plating in self.gross.platings):
            for flat in part.flats:
                layers = [patch for patch in patches if patch.flat is flat]
                stations = sorted({x for patch in layers for x in (patch.start, patch.end)})
                for a, b in pairwise(stations):
                    t = sum(patch.t for patch in layers if patch.start <= a < patch.end)
                    if t > 1e-9 * part.count and b > a + 1e-9:
                        left.append(Patch(flat, a, b, t / part.count))
        return left


def effective_sheet(gross: GrossPitch, flange: StressedFlange, show: Working) -> EffectivePitch:
    """The section at the stress of its compressed flange: f_yb, or a stress in service.

    The first neutral axis is that of the effective flange with gross webs. The webs are then
    reduced again and again, until the axis moves by less than h / 5000. The section with the
    deepest axis is kept.
    """
    e_c = gross.reduced(flange.alone(SILENT), gross.web.gross).e_c
    section, assumed = _for_axis(gross, flange, e_c, SILENT), e_c
    for _ in range(PASSES):
        if section.e_c - e_c < SETTLED * gross.h:
            break
        e_c = section.e_c
        following = _for_axis(gross, flange, e_c, SILENT)
        # A fold that has just come into compression can lift the axis again.
        if following.e_c > section.e_c:
            section, assumed = following, e_c
    return _for_axis(gross, flange, assumed, show) if show else section


def _for_axis(
    gross: GrossPitch, flange: StressedFlange, e_c: float, show: Working
) -> EffectivePitch:
    """One pass of the iteration: the section for an assumed depth of the neutral axis."""
    web = gross.bent_web
    strips = web.strips(e_c, flange.sigma, show)
    if len(strips) > 1:
        effective_flange, thinned = _with_fold(web, flange, strips, e_c, show)
    else:
        effective_flange, thinned = flange.alone(show), []
    webs = gross.web.less(web.losses(strips) + thinned)
    if web.compresses_a_fold(e_c):
        webs = credited(gross.web, webs, *web.as_plain(e_c, flange.sigma), show)
    return gross.reduced(effective_flange, webs)


def _with_fold(
    web: BentWeb, flange: StressedFlange, strips: list[EffectiveStrips], e_c: float, show: Working
) -> tuple[EffectivePart, Patches]:
    """The effective flange, and what the webs lose by the buckling of a compressed fold."""
    above, below, *_ = strips
    fold = web.fold(above.second, below.first)
    critical = CriticalStress(web.fold_stress(steel_area(fold), above.first, show), "σ_cr,sa")
    if flange.grooves:
        modified = modified_stress(
            flange.sigma_cr, critical.stress, web.fold_level(e_c, show), show
        )
        alone = CriticalStress(flange.sigma_cr, "σ_cr,s")
        of_grooves = weighed_stress(alone, modified, web.plating, show)
        critical = weighed_stress(critical, modified, flange.plating, show)
        effective_flange = flange.grooved(of_grooves, show)
    else:
        effective_flange = flange.alone(show)
    show = show.part("fold")
    lambda_d = distortional_slenderness(
        flange.sigma, critical.stress, show, critical_symbol=critical.symbol
    )
    chi_d = distortional_reduction(lambda_d, show)
    return effective_flange, scaled(fold, (chi_d - 1) * web.plating.part.count)


def modified_stress(sigma_cr_s: float, sigma_cr_sa: float, beta_s: float, show: Working) -> float:
    """The buckling stress sigma_cr,mod of stiffeners in both flange and web, (5.42)."""
    return show(
        "σ_cr,mod",
        sigma_cr_s / math.pow(1 + (beta_s * sigma_cr_s / sigma_cr_sa) ** 4, 1 / 4),
        "MPa",
        "σ_cr,s / (1 + (β_s σ_cr,s / σ_cr,sa)⁴)^(1/4)",
        "(5.42)",
    )
