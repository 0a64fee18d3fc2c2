"""One sheet's or tray's resistances under EN 1993-1-3, for a width of one metre."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from loadtables.core.checks import Step
from loadtables.core.memo import memo
from loadtables.sections.area import Patch
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import materials, plastic_reserve, shear_and_crippling
from loadtables.standards.en1993.sheeting import (
    clauses,
    scope,
    shear_and_bearing,
    trays,
    wide_flanges,
)
from loadtables.standards.en1993.sheeting import stiffness as service
from loadtables.standards.en1993.sheeting.effective_section import (
    Bent,
    EffectivePitch,
    effective_sheet,
)
from loadtables.standards.en1993.sheeting.perforation import Plating
from loadtables.standards.member import SENSES, Resistance, Sense, Stiffness
from loadtables.standards.sheeting import Flange, InteractionRule, Seat, SheetRules, Varying, Zone
from loadtables.standards.steel import Steel

if TYPE_CHECKING:
    from loadtables.standards.en1993.standard import Eurocode

RULES = SheetRules(
    materials.E,
    InteractionRule(
        shear_and_crippling.bending_shear,
        "M_Ed / M_c,Rd + (2 V_Ed / V_b,Rd − 1)² ≤ 1, the second term only if V_Ed > V_b,Rd / 2",
        "EN 1993-1-3 6.1.10",
    ),
    InteractionRule(
        shear_and_crippling.bending_crippling,
        "M_Ed / M_c,Rd + F_Ed / R_w,Rd ≤ 1.25",
        "EN 1993-1-3 6.1.11",
    ),
    near=shear_and_bearing.NEAR,
    unequal=shear_and_bearing.UNEQUAL,
    least_clear=shear_and_bearing.LEAST_CLEAR,
)

_ENDLESS = Zone(np.array([np.inf]), np.array([np.inf]), peaked=False)


class EurocodeSheeting:
    def __init__(self, sheet: Sheet, steel: Steel, design: "Eurocode") -> None:
        scope.check(sheet, steel)
        self.sheet, self.steel, self.design = sheet, steel, design
        self.notes = tuple(scope.warnings(sheet, steel))
        self.platings = [Plating.of(sheet, part) for part in sheet.parts]
        self.bent = {sense: Bent(sheet, self.platings, sense) for sense in SENSES}

    def properties(self) -> Mapping[str, float]:
        """Without shear lag. A tray has none for the sense in which they depend on the span."""
        gross, n = self.bent["down"].gross, self.sheet.per_metre
        row = {
            "A_mm2": n * sum(area.A for area in gross.areas),
            "Iy_mm4": n * gross.second_moment,
            "V_kN": self.shear().value / 1e3,
        }
        for sense in SENSES[self.sheet.tray :]:
            section = self.effective(sense)
            I_eff, lever = n * section.second_moment, max(section.e_c, self.sheet.h - section.e_c)
            row[f"I_eff_{sense}_mm4"], row[f"W_eff_{sense}_mm3"] = I_eff, I_eff / lever
            row[f"M_{sense}_kNm"] = float(self.moment(sense, _ENDLESS, 0.0).values[0]) / 1e6
        return row

    @memo
    def effective(self, sense: Sense) -> EffectivePitch:
        """At the yield strength, before curling and shear lag."""
        bent, f_yb = self.bent[sense], self.steel.fy
        if not self.sheet.tray:
            return effective_sheet(bent, f_yb)
        return trays.with_webs(trays.effective_flanges(self.sheet, bent, f_yb), f_yb)

    def check_spacing(self, s_1: float | None) -> None:
        if self.sheet.tray:
            scope.tray_spacing(s_1)

    def patches(self, sense: Sense) -> Sequence[Patch]:
        return self.effective(sense).remaining()

    @memo
    def moment(self, sense: Sense, zone: Zone, s_1: float | None) -> Varying:
        sections = self._sections(sense, zone)
        lagged = wide_flanges.lagged(sections, zone, ultimate=True)
        I_eff, z_c = self.sheet.per_metre * lagged.second_moment, lagged.e_c
        z_t = self.sheet.h - z_c
        W = I_eff / np.maximum(z_c, z_t)
        factor, modulus, formula, equation = 1.0, W, "W_eff", "(6.4)"
        extra: list[Step] = []
        if self.sheet.tray:
            factor, formula, equation, extra = _tray_factor(sense, s_1)
        elif reserve := self._reserve(sense):
            W_pp, W_c, W_t = reserve
            yielded = W_pp * np.minimum(I_eff / z_c / W_c, I_eff / z_t / W_t)
            modulus, formula, equation = np.maximum(W, yielded), "W_pp,eff", "6.1.4.2"
        M = factor * modulus * self.steel.fy / self.design.gamma_M0

        def working(i: int) -> list[Step]:
            section = sections[i % len(sections)]
            yielding = Step(
                "W_pp,eff", float(modulus[i]), "mm³/m", "with the tension zone yielding"
            )
            return [
                *(step for plating in self.platings for step in plating.steps()),
                *section.steps(),
                *lagged.steps(i, ultimate=True),
                *lagged.part_steps(section, i),
                Step("n", self.sheet.per_metre, "1/m", "pitches in a metre"),
                Step("z_c", float(z_c[i]), "mm", "Σ A z / Σ A"),
                Step("z_t", float(z_t[i]), "mm", "h − z_c"),
                Step("I_eff", float(I_eff[i]), "mm⁴/m", "n Σ (I_0 + A (z − z_c)²)"),
                Step("W_eff", float(W[i]), "mm³/m", "I_eff / max(z_c, z_t)"),
                *(extra if modulus is W else [yielding]),
                Step("M_c,Rd", float(M[i]) / 1e6, "kNm/m", f"{formula} f_yb / γ_M0", equation),
            ]

        clause = "10.2.2" if self.sheet.tray else "6.1.4"
        return Varying(M, "M_c,Rd", f"EN 1993-1-3 {clause}", working)

    @memo
    def shear(self) -> Resistance:
        web = self.platings[1]
        return shear_and_bearing.shear(self.sheet, web, self.steel.fy, self.design.gamma_M0)

    @memo
    def crippling(self, flange: Flange, bearing: float, seats: tuple[Seat, ...]) -> Varying:
        return self._loaded_webs(flange).crippling(bearing, seats)

    @memo
    def stiffness(self, sense: Sense) -> Stiffness:
        words = "with the widths and stiffeners effective at σ_com,ser"
        if self.sheet.tray and sense == "down":
            words += ", and the wide flange curled by (5.3a)"
        at = partial(self._in_service, sense)
        return service.stiffness(at, self.steel.fy, self.sheet.per_metre, words)

    @memo
    def shear_lag(self, zone: Zone) -> Varying:
        gross = self.bent["down"].gross
        lagged = wide_flanges.lagged([gross], zone, ultimate=False)
        share = np.minimum(lagged.second_moment / gross.second_moment, 1.0)
        return Varying(share, "k_lag", "EN 1993-1-5 3.2", lambda i: lagged.steps(i, ultimate=False))

    def _in_service(self, sense: Sense, sigma: float) -> EffectivePitch:
        bent = self.bent[sense]
        if not self.sheet.tray:
            return effective_sheet(bent, sigma)
        flanges = trays.effective_flanges(self.sheet, bent, sigma)
        if sense == "down":
            flanges = trays.curled_in_service(flanges, sigma)
        return trays.with_webs(flanges, sigma)

    def _sections(self, sense: Sense, zone: Zone) -> Sequence[EffectivePitch]:
        """After curling: one for all spans, or one for each."""
        if not self.sheet.tray:
            return [self._curled_sheet(sense)]
        if sense == "up":
            return [self.effective(sense)]
        return [self._curled_tray(span) for span in zone.span.tolist()]

    @memo
    def _loaded_webs(self, flange: Flange) -> shear_and_bearing.LoadedWebs:
        return shear_and_bearing.LoadedWebs(self.sheet, flange, self.steel.fy, self.design.gamma_M1)

    @memo
    def _curled_sheet(self, sense: Sense) -> EffectivePitch:
        return wide_flanges.curled(self.effective(sense), self.steel.fy)

    @memo
    def _curled_tray(self, span: float) -> EffectivePitch:
        return trays.with_webs(trays.curled(self._narrow_flanges(), span), self.steel.fy)

    @memo
    def _narrow_flanges(self) -> EffectivePitch:
        return trays.effective_flanges(self.sheet, self.bent["down"], self.steel.fy)

    @memo
    def _reserve(self, sense: Sense) -> tuple[float, float, float] | None:
        """W_pp,eff where it may be used, and the elastic moduli of the same section."""
        section, n = self.effective(sense), self.sheet.per_metre
        z_c, z_t = section.e_c, self.sheet.h - section.e_c
        if not (self.design.plastic_reserve and materials.is_ductile(self.steel) and z_t > z_c):
            return None
        side, top = (1.0, self.sheet.h) if sense == "down" else (-1.0, 0.0)
        W_pp = plastic_reserve.yielding_modulus(
            lambda _: section.patches, side, top - self.sheet.h, top
        )
        return n * W_pp, n * section.second_moment / z_c, n * section.second_moment / z_t


def _tray_factor(sense: Sense, s_1: float | None) -> tuple[float, str, str, list[Step]]:
    """The factor on W_eff, the formula, its number, and the steps to it."""
    s_1 = scope.tray_spacing(s_1)
    if sense == "up":
        return 0.8, "0.8 W_eff", "(10.19)", []
    beta_b = clauses.tray_spacing_factor(s_1)
    steps = [Step("s_1", s_1, "mm"), Step("β_b", beta_b, "", "min(1.15 − s_1 / 2000, 1)")]
    return 0.8 * beta_b, "0.8 β_b W_eff", "(10.21)", steps
