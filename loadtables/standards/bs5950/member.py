"""One member's resistances, BS 5950-5 Section 5."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Section
from loadtables.standards.aisi.steps import resistance
from loadtables.standards.bs5950 import crushing, materials, plates
from loadtables.standards.bs5950.materials import Material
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
from loadtables.standards.classic.webs import bending_with_reaction
from loadtables.standards.common import plain_flanges
from loadtables.standards.common.limits import require
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Interaction,
    Omission,
    Resistance,
    Sense,
    Unbraced,
)

WIDEST_SPACING = 50.0  # of the connectors of a pair, over the least radius of gyration of a piece
_SCOPE = "BS 5950-5 1.1"


def perry(full: float, elastic: Floats, eta: Floats) -> Floats:
    """The Perry-Robertson resistance of 5.6.2 and 6.2.3, in the form that keeps its figures."""
    phi = (full / elastic + 1 + eta) / 2
    return np.asarray(full / (phi + np.sqrt(np.maximum(phi**2 - full / elastic, 0.0))))


def joined(slenderness: Floats, between: float) -> Floats:
    """Of a pair, one piece of which has the slenderness `between` connectors."""
    return np.maximum(np.hypot(slenderness, between), 1.4 * between)


class BritishMember(ClassicMember):
    standard = "BS 5950-5"
    clauses = ClassicClauses(
        *(f"BS 5950-5 {n}" for n in ("4.2", "4.6", "5.8", "5.2.2", "5.6", "5.7"))
    )
    symbol = "M_c"
    E, G = materials.E, materials.G

    def __init__(self, section: Section, material: Material) -> None:
        super().__init__(section, material.p_y * material.gamma_M)
        self.material, line = material, section.line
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

    def adequate(self, edge: StiffenedEdge, show: Working) -> bool:
        return plates.adequate(edge, self.section.t, show)

    def curls(self, projection: float, lever: float) -> bool:
        u = 2 * (self.material.p_y * projection**2 / (self.E * self.section.t)) ** 2 / lever
        return u > 0.05 * self.section.depth

    def margin(self, normal: Point | None) -> float:
        return 1 / self.material.gamma_M

    def calculate(self, stressed: Stressed, show: Working) -> Capacity:
        p_y = self.material.design_strength(show)
        if not stressed.normal:
            found = self._reduced(stressed, p_y, show)
            return Capacity(show("P_cs", found.area.A * p_y, "kN", "ΣA p_y", "6.2.3"), p_y, found)
        p_0 = self._limiting_stress(stressed, show)
        found = self._reduced(stressed, p_0, show)
        Z_c = show("Z_c", found.compressed, "mm³", "effective, to the compressed fibre")
        Z_t = show("Z_t", found.stretched, "mm³", "effective, to the stretched fibre")
        M_c = show("M_c", min(p_0 * Z_c, p_y * Z_t), "kNm", "min(p_0 Z_c, p_y Z_t)", "5.2.2")
        return Capacity(M_c, p_0, found)

    def in_service(self, normal: Point, show: Working) -> ClassicEffectiveSection:
        show("t", self.section.t, "mm")
        p_0 = show("p_0", self.state(normal).stress, "MPa", "as for the moment resistance")
        return self._reduced(self.stressed(normal), p_0, show)

    def _limiting_stress(self, stressed: Stressed, show: Working) -> float:
        """The neutral axis is that of the section reduced at p_y, which errs on the safe side."""
        p_y, Y_s, t = self.material.p_y, self.material.steel.fy, self.section.t
        D_w = _web_depth(stressed, self._reduced(stressed, p_y, SILENT).area)
        show("D_w", D_w, "mm", "the greater of the web's depth and twice its compressed depth")
        if (p_0 := plates.limiting_stress(D_w, t, Y_s, p_y)) <= 0:
            raise OutOfScope(text("the web is too slender to have a p_0 (BS 5950-5 5.2.2.2)"))
        formula = "min(1.13 − 0.0019 (D_w / t) √(Y_s / 280), 1) p_y"
        return show("p_0", p_0, "MPa", formula, "5.2.2.2")

    def _reduced(self, stressed: Stressed, stress: float, show: Working) -> ClassicEffectiveSection:
        better = self._coefficients(stressed.normal)

        def width(plate: StressedFlat, own: Working) -> float:
            K = better.get(plate.flat.role)
            return plates.effective_width(plate, self.section.t, stress, K, own)

        return stressed.reduced(width, show)

    def _coefficients(self, normal: Point | None) -> dict[str, plates.Coefficient]:
        """Annex B is for a plain or lipped channel with equal flanges."""
        drawn, line = self.drawn, self.section.line
        web, flange = drawn.webs[0].flats[0].straight, drawn.panels[0].flats[0].straight
        channel = drawn.form == "channel" and drawn.simple and line.flip and not self.unheld
        if not channel or not min(web, flange) or (normal and normal[0]):
            return {}
        curves = plates.channel_in_bending if normal else plates.channel_in_compression
        return curves(web, flange, lipped=self.lipped)

    def _mean_shear(self, show: Working) -> float:
        """P_v, 5.4.3. A web with folds counts with its full depth."""
        webs, t = self.drawn.webs, show("t", self.section.t, "mm")
        p_y, web = self.material.design_strength(show), min(webs, key=lambda web: web.slope)
        D = show("D", web.outer, "mm", "overall depth of the web")
        p_v = min(0.6 * p_y, (1000 * t / D) ** 2)
        show("p_v", p_v, "MPa", "min(0.6 p_y, (1000 t / D)²)", "5.4.3")
        show("θ_w", web.slope, "°", "slope of the web")
        count = show("n_w", float(len(webs) * len(self.section.lines)), "", "number of webs")
        P_v = count * D * t * p_v * math.sin(math.radians(web.slope))
        return show("P_v", P_v, "kN", "n_w D t p_v sin θ_w")

    @memo
    def shear(self, cleated: bool) -> Resistance:
        section = self.section

        def least(show: Working) -> float:
            P_v, I_y = self._mean_shear(show), show("I_y", section.gross.Iy, "mm⁴")
            S = show("S", compressed_half(section, 1.0)[0], "mm³", "of the steel above the axis")
            webs = len(self.drawn.webs) * len(section.lines)
            peak = 0.7 * self.material.p_y * webs * section.t * I_y / S
            show("P_peak", peak, "kN", "0.7 p_y n_w t I_y / S", "5.4.2")
            return show("V_c", min(P_v, peak), "kN", "min(P_v, P_peak)")

        return resistance(least, "V_c", "BS 5950-5 5.4")

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        return Interaction(
            self.moment(sense, free),
            resistance(self._mean_shear, "P_v", "BS 5950-5 5.4.3"),
            lambda m, v: quotient(1.0, np.hypot(m, v)),
            "(M_Ed / M_c)² + (V_Ed / P_v)² ≤ 1",
            "BS 5950-5 5.5.2",
        )

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        P_w = partial(crushing.crushing, self.section, self.material, bearing, self.lipped)
        return resistance(P_w, "P_w", crushing.CLAUSE)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        weight = 1.1 if self.section.connected else 1.2
        return Interaction(
            self.moment(sense, free),
            self.crippling(bearing),
            bending_with_reaction(weight),
            f"{weight} F_Ed / P_w + M_Ed / M_c ≤ 1.5",
            "BS 5950-5 5.5.1",
        )

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        return [*super().omissions(), *plain_flanges.omissions(self, self.section, self.standard)]

    def swaying(self, normal: Point, M_E: Floats, show: Working) -> Floats:
        """The imperfection is that of a uniformly bent beam with the same elastic moment."""
        scale, torsion = self._elastic_terms(show)
        inverse = scale / M_E
        half = torsion * inverse**2 / 2
        s = np.sqrt(half + np.hypot(half, inverse))
        show("λ", s, "", "at which the formula of 5.6.2, with C_b = 1, gives M_E")
        eta = show("η", np.maximum(0.002 * (s - 40), 0.0), "", "max(0.002 (λ − 40), 0)")
        return self._buckling_moment(normal, M_E, eta, show)

    def by_formula(self, sense: Sense, unbraced: Unbraced, show: Working) -> Floats:
        """A pair's connectors are taken to be as far apart as is allowed."""
        gross, length = self.section.gross, show("l", unbraced.length, "m")
        L_E = length * np.where(unbraced.destabilised, 1.2, 1.0)
        show("L_E", L_E, "mm", "l, or 1.2 l under a destabilising load", "5.6.3")
        r_v = show("r_v", math.sqrt(gross.Iv / gross.A), "mm", "least radius of gyration")
        s, formula = L_E / r_v, "L_E / r_v"
        if self.section.paired:
            s, formula = joined(s, WIDEST_SPACING), "max(√((L_E / r_v)² + 50²), 70), for a pair"
        return self.at_slenderness(sense, show("λ", s, "", formula), unbraced.ratio, show)

    def at_slenderness(self, sense: Sense, s: Floats, ratio: Floats, show: Working) -> Floats:
        """M_b, 5.6.2."""
        C_b, (scale, torsion) = gradient_factor(ratio, show), self._elastic_terms(show)
        halves = 2 if self.drawn.form == "zed" else 1
        M_E = C_b * scale / (halves * s**2) * np.sqrt(1 + torsion * s**2)
        show("M_E", M_E, "kNm", f"C_b π² A E D √(1 + (λ t / D)² / 20) / ({2 * halves} λ²)", "5.6.2")
        eta = show("η", np.maximum(0.002 * (s - 40 * C_b), 0.0), "", "max(0.002 (λ − 40 C_b), 0)")
        return self._buckling_moment(upright(sense), M_E, eta, show)

    def _elastic_terms(self, show: Working) -> tuple[float, float]:
        """a and b in M_E = (a / λ²) √(1 + b λ²)."""
        A, D = show("A", self.section.gross.A, "mm²"), show("D", self.section.depth, "mm")
        E, t = show("E", self.E, "MPa"), show("t", self.section.t, "mm")
        return math.pi**2 * A * E * D / 2, (t / D) ** 2 / 20

    def _buckling_moment(self, normal: Point, M_E: Floats, eta: Floats, show: Working) -> Floats:
        M_c = self.capacity(normal, show)
        Z_g = show("Z_g", self.stressed(normal).gross.compressed, "mm³", "gross, compressed fibre")
        M_Y = show("M_Y", self.material.p_y * Z_g, "kNm", "p_y Z_g")
        show("φ_B", (M_Y + (1 + eta) * M_E) / 2, "kNm", "(M_Y + (1 + η) M_E) / 2")
        M_b = np.minimum(perry(M_Y, M_E, eta), M_c)
        return show("M_b", M_b, "kNm", "min(φ_B − √(φ_B² − M_Y M_E), M_c)", "5.6.2")


def _web_depth(stressed: Stressed, area: Area) -> float:
    """D_w: the greatest among the parts that run from compression into tension."""
    assert stressed.normal
    depths = [0.0]
    for panel in stressed.bent:
        low, high = sorted(area.offset(corner, stressed.normal) for corner in panel.corners)
        excess = min((high + low) / (high - low), 1.0)
        depths.append(panel.outer + max(excess, 0.0) * panel.length)
    return max(depths)
