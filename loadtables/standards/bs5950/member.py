"""One member's resistances, BS 5950-5 Section 5."""

import math
from collections.abc import Iterator
from functools import partial

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import compressed_half
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Section
from loadtables.standards.bs5950 import crushing, lateral_buckling, local_buckling, materials
from loadtables.standards.bs5950.local_buckling import Printed
from loadtables.standards.classic import webs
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
from loadtables.standards.common.limits import require
from loadtables.standards.member import SIDES, Bearing, Interaction, Resistance, Sense, Unbraced

_CLAUSES = ("4.2", "4.6", "5.8", "5.2.2", "5.6", "5.7")
_SCOPE = "BS 5950-5 1.1"


class BritishMember(ClassicMember):
    """One profile at one thickness under BS 5950-5."""

    standard, symbol = "BS 5950-5", "M_c"
    clauses = ClassicClauses(*(f"BS 5950-5 {number}" for number in _CLAUSES))
    E, G = materials.E, materials.G

    def __init__(self, section: Section, material: materials.Material) -> None:
        self.material, self.p_y, line = material, material.design_strength(), section.line
        super().__init__(section, self.p_y * material.gamma_M)
        require(text("thickness in mm"), section.t, _SCOPE, high=8)
        require("r/t", max(line.radii) / section.t, _SCOPE, high=5)
        folds = {node for web in self.drawn.webs for node in range(web.start + 1, web.end)}
        for node in set(range(1, len(line.sides))) - folds:
            turn = math.degrees(abs(line.turns[node - 1]))
            require(text("angle of a bend in degrees"), turn, _SCOPE, low=45)

    def warnings(self) -> Iterator[Text]:
        yield from super().warnings()
        if not self.section.wall.rounded and self.section.t > 3.2:
            yield text("sharp corners overstate a section over 3.2 mm thick (BS 5950-5 3.5.1)")

    def design_stress(self, show: Working) -> float:
        show("t", self.section.t, "mm")
        return self.material.design_strength(show)

    def adequate(self, edge: StiffenedEdge, show: Working) -> bool:
        return local_buckling.adequate(edge, self.section.t, show)

    def curls(self, projection: float, lever: float) -> bool:
        u = 2 * (self.p_y * projection**2 / (self.E * self.section.t)) ** 2 / lever
        return u > 0.05 * self.section.depth

    def margin(self, normal: Point | None) -> float:
        return 1 / self.material.gamma_M

    def calculate(self, stressed: StressedSection, show: Working) -> Capacity:
        """P_cs, 6.2.3, or M_c, 5.2.2."""
        p_y = self.p_y
        if not stressed.normal:
            effective = self._reduced(stressed, Printed(p_y, "p_y"), show)
            P_cs = show("P_cs", effective.area.A * p_y, "kN", "ΣA p_y", "6.2.3")
            return Capacity(P_cs, p_y, effective)
        p_0 = self._limiting_stress(stressed, show)
        effective = self._reduced(stressed, Printed(p_0, "p_0"), show)
        Z_c, Z_t = effective.moduli(show, "Z")
        M_c = show("M_c", min(p_0 * Z_c, p_y * Z_t), "kNm", "min(p_0 Z_c, p_y Z_t)", "5.2.2")
        return Capacity(M_c, p_0, effective)

    def in_service(self, normal: Point, show: Working) -> ClassicEffectiveSection:
        """The section at the moment capacity, 5.7."""
        self.capacity(normal, show)
        return self.state(normal).effective

    def _limiting_stress(self, stressed: StressedSection, show: Working) -> float:
        """p_0, 5.2.2.2, for the deepest part that runs from compression into tension.

        The neutral axis is that of the section reduced at p_y, which errs on the safe side.
        """
        assert stressed.normal
        area, depths = self._reduced(stressed, Printed(self.p_y, "p_y"), SILENT).area, []
        for panel in stressed.bent:
            low, high = sorted(area.offset(corner, stressed.normal) for corner in panel.corners)
            excess = min((high + low) / (high - low), 1.0)
            depths.append((panel.outer, (panel.outer + excess * panel.length) / 2))
        d, d_c = max(depths, key=lambda web: max(web[0], 2 * web[1]), default=(0.0, 0.0))
        show("d", d, "mm", meaning="overall depth of the part that is bent in its plane")
        show("d_c", d_c, "mm", meaning="its compressed depth")
        D_w = show("D_w", max(d, 2 * d_c), "mm", "max(d, 2 d_c)")
        t, Y_s = self.section.t, self.material.steel.fy
        if (p_0 := min(1.13 - 0.0019 * D_w / t * math.sqrt(Y_s / 280), 1.0) * self.p_y) <= 0:
            raise OutOfScope(text("the web is too slender to have a p_0 (BS 5950-5 5.2.2.2)"))
        return show(
            "p_0", p_0, "MPa", "min(1.13 − 0.0019 (D_w / t) √(Y_s / 280), 1) p_y", "5.2.2.2"
        )

    def _reduced(
        self, stressed: StressedSection, stress: Printed, show: Working
    ) -> ClassicEffectiveSection:
        annex_b, t = self._annex_b(stressed.normal, show), self.section.t

        def width(plate: StressedFlat, show: Working) -> float:
            K = annex_b.get(plate.flat.role)
            return local_buckling.effective_width(plate, t, stress, K, show)

        return stressed.reduced(width, show)

    def _annex_b(self, normal: Point | None, show: Working) -> dict[str, Printed]:
        """K by the role of the flat. Annex B is for a plain or lipped channel of equal flanges."""
        drawn, line = self.drawn, self.section.line
        web, flange = drawn.webs[0].flats[0].straight, drawn.panels[0].flats[0].straight
        channel = drawn.form == "channel" and drawn.simple and line.flip and not self.unheld
        if not channel or not min(web, flange) or (normal and normal[0]):
            return {}
        if normal:
            return local_buckling.channel_in_bending(web, flange, show, lipped=self.lipped)
        return local_buckling.channel_in_compression(web, flange, show, lipped=self.lipped)

    def _mean_shear(self, show: Working) -> float:
        """P_v, 5.4.3. A web with folds counts with its full depth."""
        p_y, t, web = self.design_stress(show), self.section.t, webs.flattest_web(self.section)
        D = show("D", web.outer, "mm", meaning="overall depth of the web")
        p_v = min(0.6 * p_y, (1000 * t / D) ** 2)
        show("p_v", p_v, "MPa", "min(0.6 p_y, (1000 t / D)²)", "5.4.3")
        sin = math.sin(math.radians(show("θ_w", web.slope, "°", meaning="slope of the web")))
        P_v = webs.web_count(self.section, show) * D * t * p_v * sin
        return show("P_v", P_v, "kN", "n_w D t p_v sin θ_w")

    def _peak_shear(self, show: Working) -> float:
        """The shear at which the peak stress reaches its limit, 5.4.2."""
        section, I_y = self.section, show("I_y", self.section.gross.Iy, "mm⁴")
        S = compressed_half(section, SIDES["down"])[0]
        show("S", S, "mm³", meaning="first moment of the steel above the axis")
        P_peak = 0.7 * self.p_y * webs.web_count(section, show) * section.t * I_y / S
        return show("P_peak", P_peak, "kN", "0.7 p_y n_w t I_y / S", "5.4.2")

    @memo
    def shear(self, cleated: bool) -> Resistance:
        def least(show: Working) -> float:
            V_c = min(self._mean_shear(show), self._peak_shear(show))
            return show("V_c", V_c, "kN", "min(P_v, P_peak)")

        return Resistance.of(least, "V_c", "BS 5950-5 5.4")

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        P_v = Resistance.of(self._mean_shear, "P_v", "BS 5950-5 5.4.3")
        return webs.bending_with_shear(self.moment(sense, free), P_v, "BS 5950-5 5.5.2")

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        P_w = partial(crushing.crushing, self.section, self.material, bearing, self.lipped)
        return Resistance.of(P_w, "P_w", crushing.CLAUSE)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        M_c, P_w = self.moment(sense, free), self.crippling(bearing)
        return webs.bending_with_reaction(self.section, M_c, P_w)

    def by_elastic_moment(self, normal: Point, M_E: Floats, show: Working) -> Floats:
        """M_b, with the imperfection of a uniformly bent beam that has the same M_E."""
        C_b = show("C_b", 1.0, meaning="M_cr allows for the moment diagram")
        s = lateral_buckling.equivalent_slenderness(self.section, M_E, show)
        return lateral_buckling.buckling_moment(*self._limits(normal, show), M_E, s, C_b, show)

    def by_formula(self, sense: Sense, unbraced: Unbraced, show: Working) -> Floats:
        s = lateral_buckling.slenderness(self.section, unbraced, show)
        return self.at_slenderness(sense, s, unbraced.ratio, show)

    def at_slenderness(self, sense: Sense, s: Floats, ratio: Floats, show: Working) -> Floats:
        """M_b at the slenderness `s`, for a `ratio` of the end moments, 5.6.2."""
        C_b = gradient_factor(ratio, show)
        M_E = lateral_buckling.elastic_moment(self.section, s, C_b, show)
        M_Y, M_c = self._limits(upright(sense), show)
        return lateral_buckling.buckling_moment(M_Y, M_c, M_E, s, C_b, show)

    def _limits(self, normal: Point, show: Working) -> tuple[float, float]:
        """The yield moment M_Y and the capacity M_c, which bound M_b."""
        Z_g = self.stressed(normal).gross_moduli[0]
        show("Z_g", Z_g, "mm³", meaning="gross, to the compressed fibre")
        return show("M_Y", self.p_y * Z_g, "kNm", "p_y Z_g"), self.state(normal).value
