"""One member's allowable actions, IS 801 clauses 5 and 6."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import compressed_half
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Section
from loadtables.standards.classic.effective_section import (
    ClassicEffectiveSection,
    StiffenedEdge,
    StressedFlat,
    StressedSection,
)
from loadtables.standards.classic.member import (
    Capacity,
    ClassicClauses,
    ClassicMember,
    gradient_factor,
    upright,
)
from loadtables.standards.classic.webs import (
    bending_with_reaction,
    bending_with_shear,
    flattest_web,
)
from loadtables.standards.common.braces import beyond_quarter_points
from loadtables.standards.common.limits import require
from loadtables.standards.common.unchanged import Unchanged
from loadtables.standards.is801 import local_buckling, materials, webs
from loadtables.standards.is801.local_buckling import DEFLECTION, STRENGTH, effective_width
from loadtables.standards.is801.materials import KGF, UNIT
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


class IndianMember(ClassicMember):
    """One profile at one thickness under IS 801."""

    standard, symbol = "IS 801", "M_a"
    clauses = ClassicClauses(*(f"IS 801 {number}" for number in _CLAUSES))
    E, G = materials.E * KGF, materials.G * KGF

    def __init__(self, section: Section, steel: Steel) -> None:
        self.steel, self.F_y = steel, materials.yield_stress(steel, SILENT)
        super().__init__(section, steel.fy)
        self.F, self.web = self.design_stress(SILENT), flattest_web(section)
        require(text("web h/t"), webs.clear_depth(self.web) / section.t, "IS 801 5.2.4", high=150)

    def design_stress(self, show: Working) -> float:
        """The basic stress F, 6.1."""
        show("t", self.section.t, "mm")
        return show("F", 0.6 * materials.yield_stress(self.steel, show), UNIT, "0.6 F_y", "6.1")

    def adequate(self, edge: StiffenedEdge, show: Working) -> bool:
        return local_buckling.adequate(edge, self.section.t, self.F_y, show)

    def curls(self, projection: float, lever: float) -> bool:
        return projection**2 > 126_500 * self.section.t * self.section.depth / self.F * math.sqrt(5)

    def margin(self, normal: Point | None) -> float:
        return 0.6 if normal else 0.522

    def calculate(self, stressed: StressedSection, show: Working) -> Capacity:
        """P_cs, 6.6.1.1, or M_a."""
        f_c = self._allowable_stress(stressed, show)
        effective = stressed.reduced(partial(effective_width, self.section.t, f_c, STRENGTH), show)
        if not stressed.normal:
            A = show("A", self.section.gross.A, "mm²")
            Q = show("Q", f_c / self.F * effective.area.A / A, "", "(f_c / F) ΣA / A", "6.6.1.1")
            P_cs = show("P_cs", 0.522 * Q * self.steel.fy * A, "kN", "0.522 Q g F_y A")
            return Capacity(P_cs, f_c, effective)
        S_c, S_t = effective.moduli(show, "S")
        M_a = show("M_a", KGF * min(f_c * S_c, self.F * S_t), "kNm", "g min(f_c S_c, F S_t)")
        return Capacity(M_a, f_c, effective)

    def in_service(self, normal: Point, show: Working) -> ClassicEffectiveSection:
        """The section with the widths for deflection at the allowable stress, 5.2.1.1."""
        self.design_stress(show)
        stressed = self.stressed(normal)
        f_c = self._allowable_stress(stressed, show)
        return stressed.reduced(partial(effective_width, self.section.t, f_c, DEFLECTION), show)

    def _allowable_stress(self, stressed: StressedSection, show: Working) -> float:
        """f_c, the greatest compression at which no outstand and no web passes its own limit."""
        t, limits = self.section.t, {"F": self.F}

        def outstand(plate: StressedFlat, show: Working = SILENT) -> float:
            w = show("w", plate.projection, "mm", meaning=f"flat width of the {plate.flat.name}")
            F_c = local_buckling.unstiffened_stress(w / t, self.F_y, show)
            return F_c / show("ψ", plate.peak, meaning="its stress over the greatest")

        if outstands := [plate for plate in stressed.plates.values() if not plate.stiffened]:
            limits["F_c / ψ"] = outstand(min(outstands, key=outstand), show)
        if deepest := max(stressed.bent, key=webs.clear_depth, default=None):
            limits["F_bw[bent web]"] = webs.bending_stress(deepest, t, show.part("bent web"))
        return show("f_c", min(limits.values()), UNIT, f"min({', '.join(limits)})")

    @memo
    def shear(self, cleated: bool) -> Resistance:
        V_a = partial(webs.shear, self.section, self.steel, capped=True)
        return Resistance.of(V_a, "V_a", "IS 801 6.4.1")

    @memo
    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        """The rule of 6.4.3, on the buckling stresses of the web."""
        held, moment, clause = self.state(upright(sense)), self.moment(sense, free), "IS 801 6.4.3"

        def buckling_moment(show: Working) -> float:
            M_a, S_c = moment.shown(show), held.effective.moduli()[0]
            F_bw = webs.bending_stress(self.web, self.section.t, show)
            if M_a == held.value:
                return show("M_bw", KGF * F_bw * S_c, "kNm", "g F_bw S_c")
            k_f = M_a / self.capacity(upright(sense), show, "y")
            show("k_f", k_f, "", "M_a / M_a[y]", meaning="what free bending leaves")
            return show("M_bw", k_f * KGF * F_bw * S_c, "kNm", "k_f g F_bw S_c[y]")

        V_bw = partial(webs.shear, self.section, self.steel, capped=False)
        M_bw = Resistance.of(buckling_moment, "M_bw", clause)
        return bending_with_shear(M_bw, Resistance.of(V_bw, "V_bw", clause), clause)

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        P_a = partial(webs.crippling, self.section, self.steel, bearing)
        return Resistance.of(P_a, "P_a", webs.CRIPPLING)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        return Interaction(
            self.moment(sense, free),
            self.crippling(bearing),
            lambda m, f: quotient(1.0, np.maximum(m, f)),
            "M_Ed ≤ {M} and F_Ed ≤ {F}: the standard has no rule for the two together",
            webs.CRIPPLING,
        )

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        together = Omission(text("bending with web crippling"), self.standard, "BS 5950-5 5.5.1")
        distortion, *loose = super().omissions()
        return [distortion, (together, _Interacting(self)), *loose]

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        where = beyond_quarter_points(self.section, bracing)
        reason = text(
            "a channel or zed in bending needs braces at most a quarter of the span apart "
            "(IS 801 8.2.1)"
        )
        return [Note(reason, out_of_scope=True, where=where)] if where.any() else []

    def by_elastic_moment(self, normal: Point, M_E: Floats, show: Working) -> Floats:
        """M_b, 6.3, whose lines for channels and for zeds are one curve of the elastic stress.

        The widths stay those of the allowable moment, which errs on the safe side.
        """
        (M_a, _, effective), F_y = self.state(normal), self.F_y
        S_xc = self.stressed(normal).gross_moduli[0]
        show("S_xc", S_xc, "mm³", meaning="gross, to the compressed face")
        elastic = show("σ_E", M_E / (KGF * S_xc), UNIT, "M_E / (g S_xc)")
        inelastic = np.minimum(2 * F_y / 3 - F_y**2 / (5.4 * elastic), self.F)
        formula = "min(2 F_y / 3 − F_y² / (5.4 σ_E), F) if σ_E > F_y / 1.8; else 0.6 σ_E"
        F_b = np.where(elastic > F_y / 1.8, inelastic, 0.6 * elastic)
        show("F_b", F_b, UNIT, formula, "6.3")
        M_b = np.minimum(KGF * F_b * effective.moduli()[0], M_a)
        return show("M_b", M_b, "kNm", "min(g F_b S_c, M_a)")

    def by_formula(self, sense: Sense, unbraced: Unbraced, show: Working) -> Floats:
        length, C_b = show("l", unbraced.length, "m"), gradient_factor(unbraced.ratio, show)
        E, D = show("E", self.E, "MPa"), show("D", self.section.depth, "mm")
        I_yc, zed = compressed_half(self.section, SIDES[sense])[1], self.drawn.form == "zed"
        show("I_yc", I_yc, "mm⁴", meaning="of the compressed half, about z")
        M_E = math.pi**2 * E * C_b * D * I_yc / length**2 / (2 if zed else 1)
        show("M_E", M_E, "kNm", "π² E C_b D I_yc / " + ("(2 l²)" if zed else "l²"), "6.3")
        return self.by_elastic_moment(upright(sense), M_E, show)


class _Interacting(Unchanged):
    """A member whose moment and reaction interact, as they do under BS 5950-5."""

    member: IndianMember

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        M_a, P_a = self.moment(sense, free), self.crippling(bearing)
        return bending_with_reaction(self.member.section, M_a, P_a)
