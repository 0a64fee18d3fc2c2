"""One sheet's or tray's resistances under EN 1993-1-3, for a width of one metre."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import cast

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.memo import memo
from loadtables.core.working import SILENT, STRIP_MOMENT, Number, Working
from loadtables.sections.area import Patch
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import materials, plastic_reserve
from loadtables.standards.en1993.settings import EurocodeSettings
from loadtables.standards.en1993.sheeting import scope, shear_and_bearing, trays, wide_flanges
from loadtables.standards.en1993.sheeting.effective_section import (
    EffectivePitch,
    GrossPitch,
    effective_sheet,
)
from loadtables.standards.en1993.sheeting.flanges import CompressedFlange, StressedFlange
from loadtables.standards.en1993.sheeting.perforation import Plating
from loadtables.standards.en1993.sheeting.stiffness import ServiceCurve
from loadtables.standards.member import SENSES, Resistance, Sense, Stiffness
from loadtables.standards.sheeting import ENDLESS, Flange, Seat, Zone
from loadtables.standards.steel import Steel


class EurocodeSheeting:
    """The `SheetResistances` of EN 1993-1-3.

    A kept method that takes `show` runs once for the sweep, and again for each calculation sheet.
    """

    def __init__(self, sheet: Sheet, steel: Steel, design: EurocodeSettings) -> None:
        scope.check(sheet, steel)
        self.sheet, self.steel, self.design = sheet, steel, design
        self.notes = tuple(scope.warnings(sheet, steel))
        platings = [Plating.of(sheet, part) for part in sheet.parts]
        self.gross = {sense: GrossPitch(sheet, platings, sense) for sense in SENSES}

    def properties(self) -> Mapping[str, float]:
        """The values without shear lag. A tray has none under pressure: they vary with the span."""
        unreduced, n = self.gross["down"].unreduced, self.sheet.per_metre
        row = {
            "A_mm2": n * sum(area.A for area in unreduced.areas),
            "Iy_mm4": n * unreduced.second_moment,
            "V_kN": self.shear().value / 1e3,
        }
        for sense in SENSES[1:] if self.sheet.tray else SENSES:
            section = self.effective(sense, SILENT)
            I_eff, lever = n * section.second_moment, max(self._levers(sense, section.e_c, SILENT))
            row[f"I_eff_{sense}_mm4"], row[f"W_eff_{sense}_mm3"] = I_eff, I_eff / lever
            row[f"M_{sense}_kNm"] = self.moment(sense, ENDLESS, s_1=0.0).value.item() / 1e6
        return row

    @memo
    def effective(self, sense: Sense, show: Working) -> EffectivePitch:
        """The section at the yield strength, before curling and shear lag."""
        f_yb = self.steel.fy
        if not self.sheet.tray:
            return effective_sheet(self.gross[sense], self._stressed(sense, f_yb, show), show)
        return trays.with_webs(self._tray_at_yield(sense, show), f_yb, show)

    def check_spacing(self, s_1: float | None) -> None:
        if self.sheet.tray:
            scope.tray_spacing(s_1)

    def patches(self, sense: Sense) -> Sequence[Patch]:
        return self.effective(sense, SILENT).remaining()

    @memo
    def moment(self, sense: Sense, zone: Zone, s_1: float | None) -> Resistance[Floats]:
        clause = "EN 1993-1-3 10.2.2" if self.sheet.tray else "EN 1993-1-3 6.1.4"
        return Resistance.of(partial(self._moment, sense, zone, s_1), "M_c,Rd", clause)

    @memo
    def shear(self) -> Resistance:
        shear = partial(shear_and_bearing.shear, self.sheet, self.steel.fy, self.design.gamma_M0)
        return Resistance.of(shear, "V_b,Rd", "EN 1993-1-3 6.1.5")

    @memo
    def crippling(self, flange: Flange, bearing: float, seat: Seat) -> Resistance[Floats]:
        webs = self._loaded_webs(flange)
        return Resistance.of(partial(webs.crippling, bearing, seat), "R_w,Rd", webs.clause)

    def stiffness(self, sense: Sense, least_curvature: float = 0.0) -> Stiffness:
        return self._service_curve(sense).stiffness(least_curvature)

    @memo
    def shear_lag(self, zone: Zone) -> Resistance[Floats]:
        unreduced = self.gross["down"].unreduced
        I_y = self.sheet.per_metre * unreduced.second_moment

        def share(show: Working) -> Floats:
            _, I_lag = wide_flanges.lagged([unreduced], zone, "I_lag", show, ultimate=False)
            # Rounding must not pass for a loss.
            k_lag = np.where(I_lag > (1 - 1e-12) * I_y, 1.0, I_lag / I_y)
            return show("k_lag", k_lag, "", "min(I_lag / I_y, 1)")

        return Resistance.of(share, "k_lag", "EN 1993-1-5 3.2")

    def _moment(self, sense: Sense, zone: Zone, s_1: float | None, show: Working) -> Floats:
        """The resistance M_c,Rd at each span: (6.4) for a sheet."""
        f_yb, gamma_M0 = self.steel.fy, self.design.gamma_M0
        for part in self.sheet.parts if show else ():
            Plating.of(self.sheet, part, show)
        sections = self._curled(sense, zone, show)
        axis, I_eff = wide_flanges.lagged(sections, zone, "I_eff", show, ultimate=True)
        z_c, z_t = self._levers(sense, axis, show)
        c, t = ("z_c,g", "z_t,g") if any(self.gross[sense].proud) else ("z_c", "z_t")
        W_eff = show("W_eff", I_eff / np.maximum(z_c, z_t), "mm³/m", f"I_eff / max({c}, {t})")
        if self.sheet.tray:
            s_1 = scope.tray_spacing(s_1)
            if sense == "up":
                return trays.wide_flange_compressed(W_eff, f_yb, gamma_M0, show)
            return trays.wide_flange_stretched(W_eff, s_1, f_yb, gamma_M0, show)
        if not (reserve := self._reserve(sense, show)):
            M = W_eff * f_yb / gamma_M0
            return show("M_c,Rd", M, STRIP_MOMENT, "W_eff f_yb / γ_M0", "(6.4)")
        W_pp, W_c, W_t = reserve
        W_pp_eff = show(
            "W_pp,eff",
            np.maximum(W_eff, W_pp * np.minimum(I_eff / (z_c * W_c), I_eff / (z_t * W_t))),
            "mm³/m",
            f"max(W_eff, W_pp min(I_eff / ({c} W_c), I_eff / ({t} W_t)))",
        )
        M = W_pp_eff * f_yb / gamma_M0
        return show("M_c,Rd", M, STRIP_MOMENT, "W_pp,eff f_yb / γ_M0", "6.1.4.2")

    def _levers(self, sense: Sense, z_c: Number, show: Working) -> tuple[Number, Number]:
        """The distances from the neutral axis to the most compressed and most stretched steel."""
        z_t = show("z_t", cast(Number, self.sheet.h - z_c), "mm", "h − z_c")
        g_c, g_t = self.gross[sense].proud
        if not (g_c or g_t):
            return z_c, z_t
        show("g_c", g_c, "mm", meaning="by which grooves stand proud of the compressed flange")
        show("g_t", g_t, "mm", meaning="and of the stretched one")
        return (
            show("z_c,g", cast(Number, z_c + g_c), "mm", "z_c + g_c"),
            show("z_t,g", cast(Number, z_t + g_t), "mm", "z_t + g_t"),
        )

    @memo
    def _service_curve(self, sense: Sense) -> ServiceCurve:
        meaning = "with the widths and stiffeners effective at σ_com,ser"
        if self.sheet.tray and sense == "down":
            meaning += ", and the wide flange curled by (5.3a)"
        return ServiceCurve(partial(self.in_service, sense), self.steel.fy, meaning)

    def in_service(self, sense: Sense, sigma: float) -> EffectivePitch:
        """The section with the stress `sigma` in its compressed flange."""
        curls = self.sheet.tray and sense == "down"
        if sigma == self.steel.fy and not curls:
            return self.effective(sense, SILENT)
        if not self.sheet.tray:
            return effective_sheet(self.gross[sense], self._stressed(sense, sigma, SILENT), SILENT)
        section = self._tray_flanges(sense, sigma, SILENT)
        if curls:
            section = trays.curled_in_service(section, sigma)
        return trays.with_webs(section, sigma, SILENT)

    def _curled(self, sense: Sense, zone: Zone, show: Working) -> Sequence[EffectivePitch]:
        """The sections after curling: one for all spans, or one for each."""
        if not self.sheet.tray:
            return [self._curled_sheet(sense, show)]
        if sense == "up":
            return [self.effective(sense, show)]
        if show:
            self._curled_tray(show.pick(zone.longest), show)
        return [self._curled_tray(span, SILENT) for span in zone.longest.ravel().tolist()]

    @memo
    def _curled_sheet(self, sense: Sense, show: Working) -> EffectivePitch:
        return wide_flanges.curled(self.effective(sense, show), self.steel.fy, show)

    @memo
    def _curled_tray(self, span: float, show: Working) -> EffectivePitch:
        section = trays.curled(self._tray_at_yield("down", show), span, show)
        return trays.with_webs(section, self.steel.fy, show)

    @memo
    def _tray_at_yield(self, sense: Sense, show: Working) -> EffectivePitch:
        return self._tray_flanges(sense, self.steel.fy, show)

    def _tray_flanges(self, sense: Sense, sigma: float, show: Working) -> EffectivePitch:
        """The section of step 1 of 10.2.2: effective compressed flanges, and webs still gross."""
        gross = self.gross[sense]
        if gross.from_top:
            flanges = trays.narrow_flanges(self.sheet, gross.compressed, sigma, show)
        else:
            flanges = self._stressed(sense, sigma, show).alone(show)
        return gross.reduced(flanges, gross.web.gross)

    def _stressed(self, sense: Sense, sigma: float, show: Working) -> StressedFlange:
        return StressedFlange(self._flange(sense, show), sigma)

    @memo
    def _flange(self, sense: Sense, show: Working) -> CompressedFlange:
        gross = self.gross[sense]
        return CompressedFlange(gross.compressed, gross.web, self.steel.fy, show)

    @memo
    def _loaded_webs(self, flange: Flange) -> shear_and_bearing.LoadedWebs:
        return shear_and_bearing.LoadedWebs(self.sheet, flange, self.steel.fy, self.design.gamma_M1)

    @memo
    def _reserve(self, sense: Sense, show: Working) -> tuple[float, float, float] | None:
        """The modulus of 6.1.4.2 where it may be used, and the elastic moduli of that section."""
        section, n, h = self.effective(sense, SILENT), self.sheet.per_metre, self.sheet.h
        (z_c, z_t), I_eff = self._levers(sense, section.e_c, SILENT), n * section.second_moment
        if not (self.design.plastic_reserve and materials.is_ductile(self.steel) and z_t > z_c):
            return None
        side, top = (1.0, h) if sense == "down" else (-1.0, 0.0)
        g_c, g_t = self.gross[sense].proud
        edges = top - h - g_t, top + g_c
        W_pp = n * plastic_reserve.yielding_modulus(lambda _: section.patches, side, *edges)
        meaning = "with the tension zone yielding, before curling and shear lag"
        return (
            show("W_pp", W_pp, "mm³/m", meaning=meaning),
            show("W_c", I_eff / z_c, "mm³/m", meaning="elastic, of that section in compression"),
            show("W_t", I_eff / z_t, "mm³/m", meaning="and in tension"),
        )
