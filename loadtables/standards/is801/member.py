"""One member's allowable actions, IS 801 clauses 5 and 6."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import Panel
from loadtables.sections.section import Section
from loadtables.standards.aisi.steps import resistance
from loadtables.standards.classic.elements import (
    ClassicEffectiveSection,
    StiffenedEdge,
    Stressed,
    StressedFlat,
    compressed_half,
)
from loadtables.standards.classic.member import (
    Capacity,
    ClassicClauses,
    ClassicMember,
    gradient_factor,
    upright,
)
from loadtables.standards.classic.webs import bending_with_reaction, seated
from loadtables.standards.common import plain_flanges
from loadtables.standards.common.braces import beyond_quarter_points
from loadtables.standards.common.limits import require
from loadtables.standards.common.unchanged import Unchanged
from loadtables.standards.is801 import stresses
from loadtables.standards.is801.stresses import KGF, UNIT
from loadtables.standards.member import (
    SIDES,
    Bearing,
    Bracing,
    CrossSection,
    Interaction,
    Omission,
    Resistance,
    Sense,
    Unbraced,
)
from loadtables.standards.steel import Steel

_CLAUSES = ("5.2.3", "5.2.2.1", "5.2.3", "6.1, 6.2, 6.4.2", "6.3", "5.2.1.1")
_CRIPPLING = "IS 801 6.5"


class IndianMember(ClassicMember):
    standard = "IS 801"
    clauses = ClassicClauses(*(f"IS 801 {number}" for number in _CLAUSES))
    symbol = "M_a"
    E, G = stresses.E * KGF, stresses.G * KGF

    def __init__(self, section: Section, steel: Steel) -> None:
        super().__init__(section, steel.fy)
        self.steel = steel
        self.F_y, self.web = steel.fy / KGF, min(self.drawn.webs, key=lambda web: web.slope)
        require(text("web h/t"), self._clear(self.web) / section.t, "IS 801 5.2.4", high=150)

    def _clear(self, panel: Panel) -> float:
        """Between the inner faces of the parts that it joins."""
        return 2 * panel.length - panel.outer

    def basic_stress(self, show: Working) -> float:
        """F in kgf/cm²."""
        show("g", KGF, "", "MPa in one kgf/cm²")
        return show("F", 0.6 * show("F_y", self.F_y, UNIT), UNIT, "0.6 F_y", "6.1")

    def adequate(self, edge: StiffenedEdge, show: Working) -> bool:
        return stresses.adequate(edge, self.section.t, self.F_y, show)

    def work_out(self, normal: Point | None, show: Working) -> None:
        self.basic_stress(show)
        super().work_out(normal, show)

    def curls(self, projection: float, lever: float) -> bool:
        widest = 126_500 * self.section.t * self.section.depth / (0.6 * self.F_y) * math.sqrt(5)
        return projection**2 > widest

    def margin(self, normal: Point | None) -> float:
        return 0.6 if normal else 0.522

    def calculate(self, stressed: Stressed, show: Working) -> Capacity:
        F, f_c = self.basic_stress(show), self._allowable_stress(stressed, show)
        found = self._reduced(stressed, f_c, stresses.STRENGTH, show)
        if not stressed.normal:
            A = show("A", self.section.gross.A, "mm²")
            Q = show("Q", f_c / F * found.area.A / A, "", "(f_c / F) ΣA / A", "6.6.1.1")
            P_cs = show("P_cs", 0.522 * Q * self.f_y * A, "kN", "0.522 Q g F_y A")
            return Capacity(P_cs, f_c, found)
        S_c = show("S_c", found.compressed, "mm³", "effective, to the compressed face")
        S_t = show("S_t", found.stretched, "mm³", "effective, to the stretched face")
        M_a = show("M_a", KGF * min(f_c * S_c, F * S_t), "kNm", "g min(f_c S_c, F S_t)")
        return Capacity(M_a, f_c, found)

    def in_service(self, normal: Point, show: Working) -> ClassicEffectiveSection:
        show("t", self.section.t, "mm")
        f_c = show("f_c", self.state(normal).stress, UNIT, "as for the allowable moment")
        return self._reduced(self.stressed(normal), f_c, stresses.DEFLECTION, show)

    def _allowable_stress(self, stressed: Stressed, show: Working) -> float:
        """At the most compressed point, so that no outstand and no web passes its own limit."""
        t, limits = self.section.t, {"F": 0.6 * self.F_y}

        def outstand(plate: StressedFlat) -> float:
            return stresses.unstiffened_stress(plate.projection / t, self.F_y)[0] / plate.peak

        free = (plate for plate in stressed.plates.values() if not plate.stiffened)
        if weakest := min(free, key=outstand, default=None):
            w = show("w", weakest.projection, "mm", f"flat width of the {weakest.flat.name}")
            F_c, formula = stresses.unstiffened_stress(w / t, self.F_y)
            show("F_c", F_c, UNIT, formula, "6.2")
            show("ψ", weakest.peak, "", "its stress over the greatest in the section")
            limits["F_c / ψ"] = outstand(weakest)
        if stressed.bent:
            limits["F_bw"] = self._web_stress(max(map(self._clear, stressed.bent)), show)
        return show("f_c", min(limits.values()), UNIT, f"min({', '.join(limits)})")

    def _web_stress(self, h: float, show: Working) -> float:
        ratio = show("h", h, "mm", "clear depth of the web") / self.section.t
        return show(
            "F_bw", stresses.web_bending_stress(ratio), UNIT, "36560000 / (h / t)²", "6.4.2"
        )

    def _reduced(
        self, stressed: Stressed, f_c: float, constants: tuple[int, int, int], show: Working
    ) -> ClassicEffectiveSection:
        def width(plate: StressedFlat, own: Working) -> float:
            if not plate.stiffened:
                return plate.flat.straight
            w = own("w", plate.flat.straight, "mm", f"flat width of the {plate.flat.name}")
            return stresses.effective_width(w, self.section.t, plate.peak * f_c, constants, own)

        return stressed.reduced(width, show)

    def _shear(self, capped: bool, show: Working) -> float:
        self.basic_stress(show)
        t = show("t", self.section.t, "mm")
        h = show("h", self._clear(self.web), "mm", "clear depth of the web")
        formula = "1275 √F_y / (h / t) if h / t ≤ 4590 / √F_y, else 5850000 / (h / t)²"
        F_v = show("F_v", stresses.shear_stress(h / t, self.F_y), UNIT, formula, "6.4.1")
        count = len(self.drawn.webs) * len(self.section.lines)
        area = show("n_w", float(count), "", "number of webs") * h * t
        area *= math.sin(math.radians(show("θ_w", self.web.slope, "°", "slope of the web")))
        if not capped:
            return show("V_bw", KGF * F_v * area, "kN", "g F_v n_w h t sin θ_w")
        V_a = KGF * min(F_v, 0.4 * self.F_y) * area
        return show("V_a", V_a, "kN", "g min(F_v, 0.4 F_y) n_w h t sin θ_w")

    @memo
    def shear(self, cleated: bool) -> Resistance:
        return resistance(partial(self._shear, True), "V_a", "IS 801 6.4.1")

    @memo
    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        held, clause = self.state(upright(sense)), "IS 801 6.4.3"

        def buckles(show: Working) -> float:
            self.basic_stress(show)
            show("t", self.section.t, "mm")
            F_bw = self._web_stress(self._clear(self.web), show)
            S_c = show("S_c", held.effective.compressed, "mm³", "effective, to the compressed face")
            if (share := self.moment(sense, free).value / held.value) == 1:
                return show("M_bw", KGF * F_bw * S_c, "kNm", "g F_bw S_c")
            show("k_f", share, "", "allowable moment in free bending over that when held")
            return show("M_bw", share * KGF * F_bw * S_c, "kNm", "k_f g F_bw S_c")

        return Interaction(
            resistance(buckles, "M_bw", clause),
            resistance(partial(self._shear, False), "V_bw", clause),
            lambda m, v: quotient(1.0, np.hypot(m, v)),
            "(M_Ed / M_bw)² + (V_Ed / V_bw)² ≤ 1",
            clause,
        )

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        seat, t = seated(self.section, bearing, _CRIPPLING), self.section.t
        if bearing.opposed or seat.web.slope < 89.9:
            reason = text("IS 801 6.5 has no rule for a sloping web or an opposed load")
            raise OutOfScope(reason)
        if False in seat.held:
            require(text("for web crippling, r/t"), seat.r / t, _CRIPPLING, high=4)
        h = self._clear(seat.web)
        n, end = min(bearing.length, h) / t, bearing.clear_end <= 1.5 * h
        single = stresses.single_web(n, h / t, seat.r / t, self.F_y, end)
        p, formula = min(stresses.held_web(n, self.F_y, end) if x else single for x in seat.held)

        def allowable(show: Working) -> float:
            self.basic_stress(show)
            show("t", t, "mm")
            show("R", seat.r, "mm", "inside radius")
            show("H", h / t, "", "clear depth of the web over t")
            show("n", n, "", "bearing length over t, but at most H")
            show("y", self.F_y / 2320, "", "F_y / 2320")
            show("p_w", p, UNIT, formula, "6.5")
            count = show("n_w", float(seat.webs), "", "number of webs")
            return show("P_a", count * KGF * p * t**2, "kN", "n_w g p_w t²")

        return resistance(allowable, "P_a", _CRIPPLING)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        return Interaction(
            self.moment(sense, free),
            self.crippling(bearing),
            lambda m, f: quotient(1.0, np.maximum(m, f)),
            "M_Ed ≤ M_a and F_Ed ≤ P_a: the standard has no rule for the two together",
            _CRIPPLING,
        )

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        together = Omission(text("bending with web crippling"), self.standard, "BS 5950-5 5.5.1")
        loose = plain_flanges.omissions(self, self.section, self.standard)
        return [*super().omissions(), (together, _Interacting(self)), *loose]

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        where = beyond_quarter_points(self.section, bracing)
        reason = text(
            "a channel or zed in bending needs braces at most a quarter of the span apart "
            "(IS 801 8.2.1)"
        )
        return [Note(reason, out_of_scope=True, where=where)] if where.any() else []

    def swaying(self, normal: Point, M_E: Floats, show: Working) -> Floats:
        """The widths stay those of the allowable moment, which errs on the safe side."""
        M_a, state = self.capacity(normal, show), self.state(normal)
        S_xc = show("S_xc", self.stressed(normal).gross.compressed, "mm³", "gross, compressed face")
        elastic = show("σ_E", M_E / (KGF * S_xc), UNIT, "M_E / (g S_xc)")
        formula = "min(2 F_y / 3 − F_y² / (5.4 σ_E), F) if σ_E > F_y / 1.8, else 0.6 σ_E"
        F_b = show("F_b", stresses.lateral_stress(self.F_y, elastic), UNIT, formula, "6.3")
        M_b = np.minimum(KGF * F_b * state.effective.compressed, M_a)
        return show("M_b", M_b, "kNm", "min(g F_b S_c, M_a)")

    def by_formula(self, sense: Sense, unbraced: Unbraced, show: Working) -> Floats:
        length, C_b = show("l", unbraced.length, "m"), gradient_factor(unbraced.ratio, show)
        E, d = show("E", self.E, "MPa"), show("D", self.section.depth, "mm", "overall depth")
        I_yc = show("I_yc", self._compressed_inertia(sense), "mm⁴", "the compressed half, about z")
        zed = self.drawn.form == "zed"
        M_E = math.pi**2 * E * C_b * d * I_yc / length**2 / (2 if zed else 1)
        show("M_E", M_E, "kNm", "π² E C_b D I_yc / " + ("(2 l²)" if zed else "l²"), "6.3")
        return self.swaying(upright(sense), M_E, show)

    @memo
    def _compressed_inertia(self, sense: Sense) -> float:
        return compressed_half(self.section, SIDES[sense])[1]


class _Interacting(Unchanged):
    member: IndianMember

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        weight = 1.1 if self.member.section.connected else 1.2
        own = self.member.bending_crippling(sense, free, bearing)
        return replace(own, factor=bending_with_reaction(weight))
