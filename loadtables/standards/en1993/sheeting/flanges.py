"""A compressed flange between two webs, with its grooves: 5.5.2 and 5.5.3.4.2.

Every flat is in uniform compression, also within a groove. The critical stresses take a groove as
whole, and leave out the terms b t³ / 12. For one or two grooves, I_s includes 15 t of each
adjoining flat, or half the flat if that is less. The developed width, which is b_d or b_e in the
clause, is the sum of the flange's notional widths.
"""

import math
from itertools import pairwise
from typing import TypeAlias

from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.sections.centre_line import Flat
from loadtables.sections.sheet import Strip
from loadtables.standards.en1993 import local_buckling
from loadtables.standards.en1993.distortional_buckling import (
    distortional_reduction,
    distortional_slenderness,
)
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.sheeting.perforation import (
    EffectivePart,
    Patches,
    Plating,
    scaled,
    steel_area,
)
from loadtables.standards.en1993.sheeting.stiffener_size import CriticalStress, credited

UNIFORM = (1.0, 1.0)  # the stresses at the two edges of a flat
_CLAUSE = "5.5.3.4.2"
_EqualFlats: TypeAlias = tuple[local_buckling.Plate, list[Flat]]  # and how each buckles at f_yb


class CompressedFlange:
    """A flange whose edges `web` restrains, with what its stress in service does not change.

    `sigma_cr` is the stress at which its grooves buckle, with the widths that are effective at
    f_yb. The clause is for equal grooves. Where they differ, each is taken as no stiffer than the
    slightest, and as carrying as much steel as the largest.
    """

    def __init__(self, plating: Plating, web: Plating, f_yb: float, show: Working) -> None:
        self.plating, self.f_yb, part = plating, f_yb, plating.part
        self.grooves = len(part.stiffeners)
        self.plates: list[_EqualFlats] = []
        for i, alike in enumerate(part.equal_plates):
            name = f"{part.name} between grooves" if i else part.name
            self.plates.append((self._plate(name, alike[0].width, show), alike))
        self.groove_flats = self._slender_groove_flats(show)
        self.sigma_cr = math.inf
        if self.grooves:
            self.as_plain = self._plate(part.name, part.developed, SILENT)
        if self.grooves > 2:
            self.sigma_cr = _many_grooves(plating, show)
        elif self.grooves:
            _, self.A_s = self.struts(_gaps(self.plates, 1.0))
            self.sigma_cr = _few_grooves(plating, web, self.A_s, show)

    def struts(self, gaps: list[Strip]) -> tuple[Patches, float]:
        """The grooves with half of each effective width beside them, and the largest's area."""
        part, half = self.plating.part, {flat: start for flat, start, _ in gaps}
        struts, A_s = [], 0.0
        for i, (before, after) in enumerate(pairwise(part.plates)):
            struts += (strut := self.plating.stiffener(i, half[before], half[after]))
            if i == 0 or not part.regular:
                A_s = max(A_s, steel_area(strut))
        return struts, A_s

    def _slender_groove_flats(self, show: Working) -> list[_EqualFlats]:
        """Those flats of the grooves that are wide enough to buckle."""
        slender = []
        for i, alike in enumerate(self.plating.part.equal_stiffener_flats):
            name = "narrower flat of a groove" if i else "flat of a groove"
            if self._plate(name, alike[0].width, SILENT).rho == 1:
                break
            slender.append((self._plate(name, alike[0].width, show), alike))
        return slender

    def _plate(self, name: str, b_p: float, show: Working) -> local_buckling.Plate:
        t, t_symbol = self.plating.t_b, self.plating.t_b_symbol
        return local_buckling.internal(
            name, b_p, UNIFORM, t, self.f_yb, show=show, t_symbol=t_symbol
        )


class StressedFlange:
    """A compressed flange at the stress `sigma`, which is f_yb at most.

    `local` is what its flats lose to local buckling, and `sigma_cr` the stress at which its
    grooves buckle.
    """

    def __init__(self, flange: CompressedFlange, sigma: float) -> None:
        self.plating, self.grooves, self.sigma = flange.plating, flange.grooves, sigma
        plating, share = self.plating, sigma / flange.f_yb
        gaps = _gaps(flange.plates, share)
        in_grooves = plating.lost(_gaps(flange.groove_flats, share)) if flange.groove_flats else []
        self.local, self.sigma_cr = plating.lost(gaps) + in_grooves, flange.sigma_cr
        if self.grooves:
            # The effective flange if its grooves stiffened nothing.
            self._plain = plating.less(plating.lost_along(*_gap(flange.as_plain, share)))
        if self.grooves in (1, 2):
            struts, A_s = flange.struts(gaps)
            self._struts = struts + in_grooves
            self.sigma_cr *= flange.A_s / A_s  # all else in (5.22) and (5.23a) is as at f_yb

    @memo
    def alone(self, show: Working) -> EffectivePart:
        """The effective flange, where no fold interacts with its grooves."""
        if not self.grooves:
            return self.plating.less(self.local)
        return self.grooved(CriticalStress(self.sigma_cr, "σ_cr,s"), show)

    def grooved(self, critical: CriticalStress, show: Working) -> EffectivePart:
        """The effective flange, with grooves that buckle at a stress and count by their size."""
        buckled = self._whole_buckled if self.grooves > 2 else self._struts_buckled
        by_clause = self.plating.less(buckled(critical, show))
        return credited(self.plating, by_clause, self._plain, self._plain.A, show)

    def _struts_buckled(self, critical: CriticalStress, show: Working) -> Patches:
        """The losses where one or two grooves are thinned by chi_d, with the strips beside them."""
        show = show.part("groove")
        lambda_d = distortional_slenderness(
            self.sigma, critical.stress, show, critical_symbol=critical.symbol
        )
        chi_d = distortional_reduction(lambda_d, show)
        return self.local + scaled(self._struts, chi_d - 1)

    def _whole_buckled(self, critical: CriticalStress, show: Working) -> Patches:
        """The losses where a flange with more grooves is thinned to rho times its gross area."""
        plating, show = self.plating, show.part("whole flange")
        lambda_p = show(
            "λ_p", math.sqrt(self.sigma / critical.stress), "", f"√(f_yb / {critical.symbol})"
        )
        psi = show("ψ", 1.0, meaning="uniform compression")
        rho = local_buckling.internal_reduction(lambda_p, psi, show)
        kept = min(rho * plating.gross.A / plating.less(self.local).A, 1.0)
        return scaled(self.local, kept) + scaled(plating.patches, kept - 1)


def _gap(plate: local_buckling.Plate, share: float) -> tuple[float, float]:
    """The stations between which a flat is lost at a share of f_yb, whose root scales lambda_p."""
    return plate.gap if share == 1 else plate.gap_at(share)


def _gaps(plates: list[_EqualFlats], share: float) -> list[Strip]:
    gaps = []
    for plate, alike in plates:
        start, end = _gap(plate, share)
        for flat in alike:
            gaps.append((flat, start, end))
    return gaps


def _few_grooves(flange: Plating, web: Plating, A_s: float, show: Working) -> float:
    """The buckling stress sigma_cr,s of one or of two grooves."""
    part = flange.part
    show("b_p", part.plates[0].width, "mm", meaning="the flat between a web and a groove")
    show("b_e", part.developed, "mm", meaning="developed width of the flange")
    show("s_w", web.part.width, "mm", meaning="the web, from corner to corner")
    show("A_s", A_s, "mm²", meaning="a groove with half of each effective width beside it")
    meaning = f"{'a' if part.regular else 'the slighter'} groove with 15 t on each side"
    I_s = show("I_s", flange.groove_inertia, "mm⁴", meaning=meaning)
    return (_one_groove if len(part.stiffeners) == 1 else _two_grooves)(flange, web, A_s, I_s, show)


def _one_groove(flange: Plating, web: Plating, A_s: float, I_s: float, show: Working) -> float:
    """The buckling stress of a central groove, (5.22)."""
    b_p, b_e, s_w = flange.part.plates[0].width, flange.part.developed, web.part.width
    t, t_symbol = flange.t_b, flange.t_b_symbol
    b_s = show("b_s", b_e - 2 * b_p, "mm", "b_e − 2 b_p", meaning="developed width of the groove")
    l_b = show(
        "l_b",
        3.07 * (I_s * b_p**2 * (2 * b_p + 3 * b_s) / t**3) ** (1 / 4),
        "mm",
        f"3.07 (I_s b_p² (2 b_p + 3 b_s) / {t_symbol}³)^(1/4)",
        _CLAUSE,
    )
    k_wo = show(
        "k_wo",
        math.sqrt((s_w + 2 * b_e) / (s_w + 0.5 * b_e)),
        "",
        "√((s_w + 2 b_e) / (s_w + 0.5 b_e))",
        _CLAUSE,
    )
    k_w = _web_restraint(web, k_wo, l_b, show)
    return show(
        "σ_cr,s",
        4.2 * k_w * E / A_s * math.sqrt(I_s * t**3 / (4 * b_p**2 * (2 * b_p + 3 * b_s))),
        "MPa",
        f"(4.2 k_w E / A_s) √(I_s {t_symbol}³ / (4 b_p² (2 b_p + 3 b_s)))",
        "(5.22)",
    )


def _two_grooves(flange: Plating, web: Plating, A_s: float, I_s: float, show: Working) -> float:
    """The buckling stress of each of two grooves, (5.23a)."""
    b_p, b_e, s_w = flange.part.plates[0].width, flange.part.developed, web.part.width
    t, t_symbol = flange.t_b, flange.t_b_symbol
    mouth = max(math.dist(g[0].corners[0], g[-1].corners[1]) for g in flange.part.stiffeners)
    b_r = show("b_r", mouth, "mm", meaning="the mouth of a groove")
    b_1 = show("b_1", b_p + 0.5 * b_r, "mm", "b_p + 0.5 b_r")
    l_b = show(
        "l_b",
        3.65 * (I_s * b_1**2 * (3 * b_e - 4 * b_1) / t**3) ** (1 / 4),
        "mm",
        f"3.65 (I_s b_1² (3 b_e − 4 b_1) / {t_symbol}³)^(1/4)",
        _CLAUSE,
    )
    k_wo = show(
        "k_wo",
        math.sqrt(
            (2 * b_e + s_w)
            * (3 * b_e - 4 * b_1)
            / (b_1 * (4 * b_e - 6 * b_1) + s_w * (3 * b_e - 4 * b_1))
        ),
        "",
        "√((2 b_e + s_w) (3 b_e − 4 b_1) / (b_1 (4 b_e − 6 b_1) + s_w (3 b_e − 4 b_1)))",
        _CLAUSE,
    )
    k_w = _web_restraint(web, k_wo, l_b, show)
    return show(
        "σ_cr,s",
        4.2 * k_w * E / A_s * math.sqrt(I_s * t**3 / (8 * b_1**2 * (3 * b_e - 4 * b_1))),
        "MPa",
        f"(4.2 k_w E / A_s) √(I_s {t_symbol}³ / (8 b_1² (3 b_e − 4 b_1)))",
        "(5.23a)",
    )


def _web_restraint(web: Plating, k_wo: float, l_b: float, show: Working) -> float:
    """The gain k_w from webs that restrain the rotation of a grooved flange."""
    if web.part.band:
        return show("k_w", 1.0, meaning="the web is perforated")
    ratio = l_b / web.part.width
    return show(
        "k_w",
        k_wo if ratio >= 2 else k_wo - (k_wo - 1) * (2 * ratio - ratio**2),
        "",
        "k_wo if l_b / s_w ≥ 2; else k_wo − (k_wo − 1) (2 l_b / s_w − (l_b / s_w)²)",
        _CLAUSE,
    )


def _many_grooves(flange: Plating, show: Working) -> float:
    """The buckling stress sigma_cr,s of a whole flange with three or more grooves."""
    t, t_symbol = flange.t_b, flange.t_b_symbol
    b_o = show("b_o", flange.part.width, "mm", meaning="width of the flange")
    b_e = show("b_e", flange.part.developed, "mm", meaning="its developed width")
    if flange.part.regular:
        I_s = show("I_s", flange.gross.Iy, "mm⁴", meaning="of the flange about its own centroid")
    else:
        meaning = "as if each groove were the slightest, with half of the flats beside it"
        I_s = show("I_s", flange.least_inertia, "mm⁴", meaning=meaning)
    return show(
        "σ_cr,s",
        1.8 * E * math.sqrt(I_s * t / (b_o**2 * b_e**3)) + 3.6 * E * t**2 / b_o**2,
        "MPa",
        f"1.8 E √(I_s {t_symbol} / (b_o² b_e³)) + 3.6 E {t_symbol}² / b_o²",
        _CLAUSE,
    )
