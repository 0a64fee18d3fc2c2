"""A compressed flange between two webs, with its grooves: 5.5.2 and 5.5.3.4.2."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from loadtables.core.checks import Step
from loadtables.sections.area import Patch, area_of
from loadtables.standards.en1993 import local_buckling
from loadtables.standards.en1993.distortional_buckling import distortional_reduction
from loadtables.standards.en1993.sheeting import clauses
from loadtables.standards.en1993.sheeting.perforation import Plating, scaled
from loadtables.standards.en1993.sheeting.stiffener_size import Credited

# For one and for two grooves: l_b, k_wo, sigma_cr,s and its equation.
_FORMULAS = {
    1: (
        "3.07 (I_s b_p² (2 b_p + 3 b_s) / t³)^(1/4)",
        "√((s_w + 2 b_e) / (s_w + 0.5 b_e))",
        "(4.2 k_w E / A_s) √(I_s t³ / (4 b_p² (2 b_p + 3 b_s)))",
        "(5.22)",
    ),
    2: (
        "3.65 (I_s b_1² (3 b_e − 4 b_1) / t³)^(1/4)",
        "√((2 b_e + s_w) (3 b_e − 4 b_1) / (b_1 (4 b_e − 6 b_1) + s_w (3 b_e − 4 b_1)))",
        "(4.2 k_w E / A_s) √(I_s t³ / (8 b_1² (3 b_e − 4 b_1)))",
        "(5.23a)",
    ),
}
_K_W = ("k_wo − (k_wo − 1) (2 l_b / s_w − (l_b / s_w)²)", "k_wo, as l_b ≥ 2 s_w")


@dataclass(frozen=True)
class StiffenerStress:
    """The elastic buckling stress of a stiffener, with the steps that lead to it."""

    stress: float
    steps: tuple[Step, ...]


class Losses(NamedTuple):
    """What a part loses, and the steps that lead to it."""

    patches: list[Patch]
    steps: Callable[[], list[Step]]


class CompressedFlange:
    """At the stress `sigma`. `web` is what restrains its edges."""

    def __init__(self, plating: Plating, web: Plating, sigma: float) -> None:
        self.plating, self.web, self.sigma = plating, web, sigma
        part = plating.part
        self.grooves = len(part.stiffeners)
        self.plates = [
            local_buckling.internal(part.name, flat.width, (1.0, 1.0), plating.t_b, sigma)
            for flat in part.plates
        ]
        pairs = zip(part.plates, self.plates, strict=True)
        self.local = [patch for flat, plate in pairs for patch in plating.lost(flat, *plate.gap)]
        self.groove_plates = {
            flat: local_buckling.internal(
                "flat of a groove", flat.width, (1.0, 1.0), plating.t_b, sigma
            )
            for groove in part.stiffeners
            for flat in groove
        }
        self.in_grooves = [
            patch
            for flat, plate in self.groove_plates.items()
            for patch in plating.lost(flat, *plate.gap)
        ]
        self.local += self.in_grooves

    @cached_property
    def critical(self) -> StiffenerStress:
        """Only for a flange with grooves."""
        return self._few() if self.grooves <= 2 else self._many()

    @cached_property
    def alone(self) -> Losses:
        """Where no fold interacts with the grooves."""
        if not self.grooves:
            return Losses(self.local, self.steps)
        losses, steps = self.grooved(self.critical.stress, "σ_cr,s")
        return Losses(losses, lambda: [*self.steps(), *self.critical.steps, *steps()])

    def grooved(self, sigma_cr: float, symbol: str) -> Losses:
        """With grooves that buckle at `sigma_cr`, and count by their size."""
        plain, A_plain = self._as_plain
        clause = self._by_clause(sigma_cr)
        credited = Credited(self.plating, clause=clause, plain=plain, A_plain=A_plain)
        return Losses(
            credited.losses, lambda: [*self._reduction_steps(sigma_cr, symbol), *credited.steps()]
        )

    @cached_property
    def _as_plain(self) -> tuple[list[Patch], float]:
        """The losses of the flange if its grooves stiffened nothing, and the area left."""
        plating, part = self.plating, self.plating.part
        whole = local_buckling.internal(
            part.name, part.developed, (1.0, 1.0), plating.t_b, self.sigma
        )
        losses = plating.lost_along(*whole.gap)
        return losses, plating.less(losses).A

    def _by_clause(self, sigma_cr: float) -> list[Patch]:
        """The losses to local buckling, and to the buckling of the grooves."""
        kept = self.reduction(sigma_cr)
        if self.grooves <= 2:
            return [*self.local, *scaled(self._struts, kept - 1)]
        kept = min(kept * self.plating.gross.A / self.plating.less(self.local).A, 1.0)
        return [*scaled(self.local, kept), *scaled(self.plating.patches, kept - 1)]

    def reduction(self, sigma_cr: float) -> float:
        """chi_d of one or two grooves, or rho of a whole flange with more."""
        rule = distortional_reduction if self.grooves <= 2 else local_buckling.internal_reduction
        return rule(math.sqrt(self.sigma / sigma_cr))

    def steps(self) -> list[Step]:
        """The outer flats, the inner ones where they differ, and any of a groove that buckle."""
        outer, *others = self.plates
        inner = [plate for plate in others[:1] if not math.isclose(plate.b_p, outer.b_p)]
        renamed = (plate._replace(name=f"{plate.name} between grooves") for plate in inner)
        wide = {round(p.b_p, 6): p for p in self.groove_plates.values() if p.rho < 1}
        return [step for plate in (outer, *renamed, *wide.values()) for step in plate.steps()]

    def _reduction_steps(self, sigma_cr: float, symbol: str) -> list[Step]:
        slenderness, kept = math.sqrt(self.sigma / sigma_cr), self.reduction(sigma_cr)
        formula = f"√(f_yb / {symbol})"
        if self.grooves <= 2:
            return [
                Step("λ_d, groove", slenderness, "", formula),
                Step("χ_d, groove", kept, "", clauses.chi_d_formula(slenderness), "(5.12)"),
            ]
        rho = "(λ_p − 0.22) / λ_p²" if kept < 1 else "1, as λ_p ≤ 0.673"
        return [
            Step("λ_p, whole flange", slenderness, "", formula),
            Step("ρ, whole flange", kept, "", rho, "EN 1993-1-5 4.4"),
        ]

    @cached_property
    def _struts(self) -> list[Patch]:
        """The effective steel that buckles with the grooves."""
        grooves = (patch for i in range(self.grooves) for patch in self._groove(i))
        return [*grooves, *self.in_grooves]

    def _groove(self, index: int) -> list[Patch]:
        before, after = (plate.gap[0] for plate in self.plates[index : index + 2])
        return self.plating.stiffener(index, before, after)

    def _few(self) -> StiffenerStress:
        part, t, s_w = self.plating.part, self.plating.t_b, self.web.part.width
        before, after = (min(15 * t, flat.width / 2) for flat in part.plates[:2])
        A_s = area_of(self._groove(0)).A
        I_s = area_of(self.plating.stiffener(0, before, after)).Iy
        groove, b_p, b_e = part.stiffeners[0], part.plates[0].width, part.developed
        if self.grooves == 1:
            size = Step("b_s", b_e - 2 * b_p, "mm", "developed width of the groove")
            hinged, l_b = clauses.one_groove(A_s, I_s, t, b_p, b_e - 2 * b_p)
            k_wo = clauses.one_groove_restraint(s_w, b_e)
        else:
            b_1 = b_p + math.dist(groove[0].corners[0], groove[-1].corners[1]) / 2
            size = Step("b_1", b_1, "mm", "b_p and half the mouth of a groove")
            hinged, l_b = clauses.two_grooves(A_s, I_s, t, b_1, b_e)
            k_wo = clauses.two_groove_restraint(s_w, b_1, b_e)
        k_w, restraint = clauses.web_restraint(k_wo, l_b, s_w), _K_W[l_b >= 2 * s_w]
        if self.web.part.band:
            k_w, restraint = 1.0, "1, as the web is perforated"
        wavelength, greatest, stress, equation = _FORMULAS[self.grooves]
        steps = (
            size,
            Step("b_e", b_e, "mm", "developed width of the flange"),
            Step("s_w", s_w, "mm", "the web, from corner to corner"),
            Step("A_s", A_s, "mm²", "a groove with half of each effective width beside it"),
            Step("I_s", I_s, "mm⁴", "a groove with 15 t of each flat beside it"),
            Step("l_b", l_b, "mm", wavelength, "5.5.3.4.2"),
            Step("k_wo", k_wo, "", greatest, "5.5.3.4.2"),
            Step("k_w", k_w, "", restraint, "5.5.3.4.2"),
            Step("σ_cr,s", k_w * hinged, "MPa", stress, equation),
        )
        return StiffenerStress(k_w * hinged, steps)

    def _many(self) -> StiffenerStress:
        part, I_s = self.plating.part, self.plating.gross.Iy
        stress = clauses.many_grooves(I_s, self.plating.t_b, part.width, part.developed)
        formula = "1.8 E √(I_s t / (b_o² b_e³)) + 3.6 E t² / b_o²"
        steps = (
            Step("b_o", part.width, "mm", "width of the flange"),
            Step("b_e", part.developed, "mm", "its developed width"),
            Step("I_s", I_s, "mm⁴", "of the flange about its own centroid"),
            Step("σ_cr,s", stress, "MPa", formula, "5.5.3.4.2"),
        )
        return StiffenerStress(stress, steps)
