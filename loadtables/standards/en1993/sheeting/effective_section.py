"""The effective section of one pitch of a sheet in bending, 5.5.3.4."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from loadtables.core.checks import Step
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area, Patch
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993.distortional_buckling import distortional_reduction
from loadtables.standards.en1993.sheeting import clauses
from loadtables.standards.en1993.sheeting.flanges import CompressedFlange, Losses
from loadtables.standards.en1993.sheeting.perforation import Plating, scaled
from loadtables.standards.en1993.sheeting.stiffener_size import (
    Credited,
    Weighed,
    noted,
    weighed_stress,
)
from loadtables.standards.en1993.sheeting.webs_in_bending import BentWeb, EffectiveStrips
from loadtables.standards.member import Sense

SETTLED = 2e-4  # of the depth
PASSES = 30


class Bent:
    """The gross parts of a pitch under one sense of moment, from the compressed side."""

    def __init__(self, sheet: Sheet, platings: Sequence[Plating], sense: Sense) -> None:
        self.h, self.from_top = sheet.h, sense == "down"
        self.platings = tuple(platings if self.from_top else platings[::-1])
        self.compressed, self.web, self.stretched = self.platings

    def depth(self, z: float) -> float:
        """Below the compressed flange."""
        return self.h - z if self.from_top else z

    def axis(self, *areas: Area) -> float:
        """The depth of the centroid of some parts."""
        return self.depth(sum(area.A * area.z for area in areas) / sum(area.A for area in areas))

    @cached_property
    def gross(self) -> "EffectivePitch":
        return self.less([], [], list)

    @cached_property
    def strips(self) -> BentWeb:
        return BentWeb(self.web, self.h, from_top=self.from_top)

    def less(
        self, flange: list[Patch], web: list[Patch], steps: Callable[[], list[Step]]
    ) -> "EffectivePitch":
        """What is left after losses from the compressed flange and the webs."""
        areas = self.compressed.less(flange), self.web.less(web), self.stretched.gross
        return EffectivePitch(self, areas, [*flange, *web], self.axis(*areas), steps)


@dataclass(frozen=True, eq=False)
class EffectivePitch:
    """`areas` are in the order of `Bent.platings`. `e_c` is the depth of the neutral axis."""

    bent: Bent
    areas: tuple[Area, Area, Area]
    losses: list[Patch]
    e_c: float
    steps: Callable[[], list[Step]]

    @property
    def second_moment(self) -> float:
        depth = self.bent.depth
        return sum(area.Iy + area.A * (depth(area.z) - self.e_c) ** 2 for area in self.areas)

    @cached_property
    def moments(self) -> list[tuple[float, float, float]]:
        """Of each part: its area, and its first and second moments about the compressed flange."""
        depths = (self.bent.depth(area.z) for area in self.areas)
        return [(a.A, a.A * z, a.Iy + a.A * z * z) for a, z in zip(self.areas, depths, strict=True)]

    @property
    def patches(self) -> list[Patch]:
        return [*(patch for each in self.bent.platings for patch in each.patches), *self.losses]

    def remaining(self) -> list[Patch]:
        """The steel that is left in one of each part, without overlaps."""
        patches, found = self.patches, []
        for part in (plating.part for plating in self.bent.platings):
            for flat in part.flats:
                own = [patch for patch in patches if patch.flat is flat]
                for a, b in pairwise(
                    sorted({x for patch in own for x in (patch.start, patch.end)})
                ):
                    t = sum(patch.t for patch in own if patch.start <= a < patch.end) / part.count
                    if t > 1e-9 and b > a + 1e-9:
                        found.append(Patch(flat, a, b, t))
        return found


def effective_sheet(bent: Bent, sigma: float) -> EffectivePitch:
    """The section with `sigma` in the compressed flange: f_yb, or a stress in service."""
    flange = CompressedFlange(bent.compressed, bent.web, sigma)
    e_c = bent.less(flange.alone.patches, [], list).e_c
    found = _pass(bent, flange, e_c)
    for _ in range(PASSES):
        if found.e_c - e_c < SETTLED * bent.h:
            break
        e_c, following = found.e_c, _pass(bent, flange, found.e_c)
        # A fold that has just come into compression can lift the axis again.
        found = max(found, following, key=lambda each: each.e_c)
    return found


def _pass(bent: Bent, flange: CompressedFlange, e_c: float) -> EffectivePitch:
    """The section for one level of the neutral axis."""
    web, sigma = bent.strips, flange.sigma
    strips = web.strips(e_c, sigma)
    if len(strips) > 1:
        (in_flange, steps), in_web = _with_fold(web, flange, strips, e_c)
    else:
        in_flange, in_web = flange.alone.patches, web.losses(strips)

        def steps() -> list[Step]:
            return [*flange.alone.steps(), *web.steps(strips, e_c, sigma)]

    if not web.compresses_a_fold(e_c):
        return bent.less(in_flange, in_web, steps)
    plain, A_plain = web.as_plain(e_c, sigma)
    credited = Credited(bent.web, clause=in_web, plain=plain, A_plain=A_plain)
    # The size of a stiffener may be needed twice, and is shown once.
    return bent.less(
        in_flange, credited.losses, lambda: list(dict.fromkeys([*steps(), *credited.steps()]))
    )


def _with_fold(
    web: BentWeb, flange: CompressedFlange, strips: list[EffectiveStrips], e_c: float
) -> tuple[Losses, list[Patch]]:
    """The losses of the flange, and those that 5.5.3.4.3 gives webs with a compressed fold."""
    fold = web.critical(strips)
    sigma_cr, symbol = fold.stress, "σ_cr,sa"
    in_flange = Losses(flange.local, list)
    if flange.grooves:
        in_flange, (sigma_cr, symbol) = _with_grooves(web, flange, fold.stress, e_c)
    lambda_d = math.sqrt(flange.sigma / sigma_cr)
    chi_d = distortional_reduction(lambda_d)

    def steps() -> list[Step]:
        return [
            *flange.steps(),
            *web.steps(strips, e_c, flange.sigma),
            *fold.steps,
            *in_flange.steps(),
            Step("λ_d, fold", lambda_d, "", f"√(f_yb / {symbol})"),
            Step("χ_d, fold", chi_d, "", clauses.chi_d_formula(lambda_d), "(5.12)"),
        ]

    thinned = scaled(web.fold(strips), (chi_d - 1) * web.plating.part.count)
    return Losses(in_flange.patches, steps), [*web.losses(strips), *thinned]


def _with_grooves(
    web: BentWeb, flange: CompressedFlange, sigma_cr_sa: float, e_c: float
) -> tuple[Losses, Weighed]:
    """The losses of a grooved flange under 5.5.3.4.4, and the fold's critical stress."""
    sigma_cr_s = flange.critical.stress

    def stresses(show: Working) -> tuple[Weighed, Weighed]:
        words = "stress at the fold over that in the flange"
        beta_s = show("β_s", web.fold_level(e_c), "", words)
        modified = show(
            "σ_cr,mod",
            clauses.interacting(sigma_cr_s, sigma_cr_sa, beta_s),
            "MPa",
            "σ_cr,s / (1 + (β_s σ_cr,s / σ_cr,sa)⁴)^(1/4)",
            "(5.42)",
        )
        return (
            weighed_stress(Weighed(sigma_cr_s, "σ_cr,s"), modified, web.plating, show),
            weighed_stress(Weighed(sigma_cr_sa, "σ_cr,sa"), modified, flange.plating, show),
        )

    of_grooves, of_fold = stresses(SILENT)
    losses, steps = flange.grooved(*of_grooves)
    return Losses(losses, lambda: [*flange.critical.steps, *noted(stresses), *steps()]), of_fold
