"""What wide flanges cost an effective section: curling (5.4) and shear lag (6.1.4.3)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Step
from loadtables.standards.en1993.sheeting import clauses
from loadtables.standards.en1993.sheeting.effective_section import EffectivePitch
from loadtables.standards.en1993.sheeting.perforation import Plating
from loadtables.standards.en1993.sheeting.stiffener_size import size_share
from loadtables.standards.sheeting import Zone

_LAG = "EN 1993-1-5 3.2, 3.3"
_FLANGES = (0, 2)  # among the areas of an effective section


def curled(effective: EffectivePitch, f_yb: float) -> EffectivePitch:
    """At first yield, each flange that curls by 5 % of the depth moves towards the axis."""
    bent, areas = effective.bent, list(effective.areas)
    levers = effective.e_c, bent.h - effective.e_c
    steps: list[Step] = []
    for i, z, inwards in zip(_FLANGES, levers, (1, -1), strict=True):
        plating = bent.platings[i]
        sigma_a = f_yb * z / max(levers) * areas[i].A / plating.gross.A
        u = clauses.curling(sigma_a, plating.part.width / 2, plating.t_b, z)
        if u >= 0.05 * bent.h:
            mean, name = clauses.mean_curling(u, z), plating.part.name
            areas[i] = replace(areas[i], z=bent.depth(bent.depth(areas[i].z) + inwards * mean))
            steps += [
                Step(f"σ_a, {name}", sigma_a, "MPa", "mean stress on its gross area"),
                Step(f"z, {name}", z, "mm", "from the neutral axis"),
                Step(f"u, {name}", u, "mm", "2 σ_a² (b / 2)⁴ / (E² t² z)", "(5.3a)"),
                Step(f"ū, {name}", mean, "mm", "(2 u / π) / (1 + π u / (4 z)), lost lever arm"),
            ]
    return replace(
        effective,
        areas=(areas[0], areas[1], areas[2]),
        e_c=bent.axis(*areas),
        steps=lambda: [*effective.steps(), *steps],
    )


@dataclass(frozen=True, eq=False)
class Lagged:
    """An effective section at each span, with what shear lag leaves of its flanges.

    `kappa` and `kept` have a row for each flange.
    """

    flanges: tuple[Plating, Plating]
    zone: Zone
    kappa: Floats
    kept: Floats
    second_moment: Floats
    e_c: Floats

    def steps(self, span: int, *, ultimate: bool) -> list[Step]:
        steps, peaked = [], self.zone.peaked
        for flange, kappa, kept in zip(
            self.flanges, self.kappa.T[span], self.kept.T[span], strict=True
        ):
            if kept < 1:
                name, beta = flange.part.name, float(clauses.shear_lag(kappa, peaked=peaked))
                formula = clauses.shear_lag_formula(kappa, peaked=peaked)
                steps += [
                    Step(f"α_0 b_0, {name}", _lagging_width(flange), "mm", clause=_LAG),
                    Step(f"κ, {name}", float(kappa), "", "α_0 b_0 / L_e", _LAG),
                    Step(f"β, {name}", beta, "", formula, _LAG),
                ]
                if ultimate:
                    steps.append(Step(f"k_lag, {name}", float(kept), "", "max(β^κ, β)", _LAG))
        length = Step("L_e", float(self.zone.length[span]), "mm", "between points of zero moment")
        return [length, *steps] if steps else []

    def part_steps(self, section: EffectivePitch, span: int) -> Iterator[Step]:
        """The parts of one pitch after every loss, from which the section can be summed."""
        first, last = self.kept.T[span].tolist()
        bent = section.bent
        for plating, area, kept in zip(bent.platings, section.areas, (first, 1, last), strict=True):
            name = plating.part.name + "s" * (plating.part.count > 1)
            yield Step(f"A, {name}", kept * area.A, "mm²", "effective, in one pitch")
            yield Step(f"z, {name}", bent.depth(area.z), "mm", "from the compressed flange")
            yield Step(f"I_0, {name}", max(kept * area.Iy, 0.0), "mm⁴", "about its own centroid")


def lagged(sections: Sequence[EffectivePitch], zone: Zone, *, ultimate: bool) -> Lagged:
    """`sections` holds one for each span, or one for all."""
    bent = sections[0].bent
    flanges = bent.compressed, bent.stretched
    kappa, shares = _shares(tuple(map(_lagging_width, flanges)), zone, ultimate)
    # The area of each part, and its first and second moments about the compressed flange.
    moments = np.array([each.moments for each in sections])
    A, S, inertia = (shares * moments.T).sum(axis=1)
    return Lagged(flanges, zone, kappa, shares[::2], inertia - S * S / A, S / A)


@lru_cache(maxsize=128)
def _shares(widths: tuple[float, ...], zone: Zone, ultimate: bool) -> tuple[Floats, Floats]:
    """kappa of each flange, and what is kept of each part. Every thickness shares them."""
    kappa = np.array(widths)[:, None] / zone.length
    beta = clauses.shear_lag(kappa, peaked=zone.peaked)
    shares = np.ones((3, len(zone.length)))
    shares[::2] = beta ** np.minimum(kappa, 1.0) if ultimate else beta
    return kappa, shares


def _lagging_width(flange: Plating) -> float:
    """alpha_0 b_0. The narrow flanges of a tray, of which a pitch has two, are outstands."""
    part = flange.part
    if part.count == 2:
        return part.plates[-1].length
    grooves = sum(flat.length for groove in part.stiffeners for flat in groove)
    return part.width / 2 * math.sqrt(1 + size_share(flange) * grooves / part.width)
