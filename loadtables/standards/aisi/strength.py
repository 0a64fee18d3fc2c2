"""Nominal strengths in compression and in bending, AISI S100-16 Chapters E and F."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.outline import lips, reach
from loadtables.sections.section import Section
from loadtables.standards.aisi import curves
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.effective_section import Widths
from loadtables.standards.aisi.elastic_buckling import Elastic
from loadtables.standards.aisi.holes import Hole, distortional_limits
from loadtables.standards.aisi.materials import average_yield
from loadtables.standards.common import direct_strength
from loadtables.standards.common.direct_strength import CurveSymbols, local_strength
from loadtables.standards.steel import Steel

_WHOLE = 1 - 1e-9


def interpolation(tabulated: Floats | float, exact: Floats, show: Working) -> str:
    """Show what a value gains by being interpolated, if anything. The result is that factor as
    it stands in a formula."""
    if abs((ratio := show.pick(tabulated) / show.pick(exact)) - 1) < 1e-6:
        return ""
    show("k_i", ratio, meaning="the tables interpolate between stresses: their value over this one")
    return "k_i "


@dataclass(frozen=True, eq=False)
class _Compressed:
    """A section that is compressed towards `normal`, or uniformly."""

    section: Section
    steel: Steel
    code: Code
    normal: Point | None

    @cached_property
    def elastic(self) -> Elastic:
        return Elastic(self.section, self.normal, self.code)

    @cached_property
    def hole(self) -> Hole | None:
        return self.code.hole(self.section)

    @cached_property
    def widths(self) -> Widths:
        return Widths(self.section, self.normal, self.F_y, self.code, self.hole)

    @cached_property
    def F_y(self) -> float:
        """The yield stress, with cold work if that is asked for and nothing buckles, A3.3.2."""
        about_y = not self.normal or not self.normal[0]
        if not self.code.cold_work or not about_y or layout(self.section.line).form == "free":
            return self.steel.fy
        F_ya = self._average_yield(SILENT)
        # With the whole gain, thick tracks come out up to 7 % above SFIA's tables. So a section
        # without lips must stay whole at F_ya too, which is on the safe side of the clause.
        tested = self.steel.fy if lips(self.section.line) else F_ya
        return F_ya if self._unreduced(tested) else self.steel.fy

    def _yield_stress(self, show: Working) -> float:
        if worked := self.F_y != self.steel.fy:
            self._average_yield(show)
        return show("F_y", self.F_y, "MPa", "F_ya" if worked else "")

    def _average_yield(self, show: Working) -> float:
        """F_ya. Either flange may control in bending, so the lesser gain counts."""
        gain = partial(average_yield, self.section, self.steel)
        flanges = layout(self.section.line).panels[::2]
        return gain(min(flanges, key=lambda f: gain(f, SILENT)) if self.normal else None, show)

    @cached_property
    def _sizes(self) -> tuple[float, float]:
        """The area, or the modulus to the face that yields first: gross, and at a hole."""
        gross, hole = self.section.gross, self.hole
        if not self.normal:
            return gross.A, gross.A - (hole.area if hole else 0.0)
        faces = reach(self.section, self.normal)
        modulus = gross.second_moment(self.normal) / max(faces)
        return modulus, min(hole.net_modulus(self.normal, faces), modulus) if hole else modulus

    def _unreduced(self, F_y: float) -> bool:
        full, net = (size * F_y for size in self._sizes)
        if self._distorted(F_y, SILENT) < net * _WHOLE:
            return False
        if self.code.direct:
            return bool(local_strength(full, self.elastic.local.value) >= full * _WHOLE)
        widths = Widths(self.section, self.normal, F_y, self.code, self.hole)
        whole = self.section.gross.A - (self.hole.area if self.hole else 0.0)
        return bool(widths.at(np.array([F_y])).A[0] >= whole * _WHOLE)

    def _distorted(self, F_y: float, show: Working) -> float:
        """P_nd or M_nd, by E4 or F4. It is infinite without that mode."""
        if not (mode := self.elastic.distortional):
            return np.inf
        X, size, curve = "P", ("A_net", "mm²"), direct_strength.distortional_column
        clause = self.code.clauses.column_distortional
        if self.normal:
            X, size, curve = "M", ("S_fnet", "mm³"), direct_strength.distortional_beam
            clause = self.code.clauses.distortional
        symbols = CurveSymbols(f"{X}_nd", f"{X}_y", f"{X}_crd", clause)
        full, critical, unit = self._sizes[0] * F_y, mode.shown(show), symbols.unit
        if not self.hole:
            return float(curve(full, critical, show, symbols))
        net = show(size[0], self._sizes[1], size[1], meaning="at a punch-out") * F_y
        show(f"{X}_ynet", net, unit, f"{size[0]} F_y")
        first, last = distortional_limits(net / full, show, bending=bool(self.normal))
        if (slenderness := direct_strength.slenderness(full, critical, show, symbols)) >= last:
            return float(curve(full, critical, show, symbols))
        show_limit = show.part("at λ_d2")
        at_limit = show_limit(f"{X}_crd", full / last**2, unit, f"{X}_y / λ_d2²")
        joined = curve(full, at_limit, show_limit, symbols._replace(strength=f"{X}_d2"))
        strength = net - (net - joined) * (max(slenderness - first, 0.0) / max(last - first, 1e-12))
        formula = f"{X}_ynet − ({X}_ynet − {X}_d2[at λ_d2]) max(λ_d − λ_d1, 0) / (λ_d2 − λ_d1)"
        if self.normal:
            strength = min(strength, curve(full, critical, show.part("solid web"), symbols))
            formula = f"min({formula}, M_nd[solid web])"
        return show(f"{X}_nd", float(strength), unit, formula, f"{clause}.2")

    def _softened(self, critical: Floats, symbol: str, show: Working) -> tuple[Floats, str]:
        """An elastic global load with any holes, and how a formula writes it."""
        if not self.hole:
            return critical, symbol
        return self.hole.global_factor(show) * critical, f"k_h {symbol}"


class Axial(_Compressed):
    """The nominal strengths of a section in uniform compression."""

    def stress(self, P_cre: Floats, show: Working) -> Floats:
        """F_n, from the least elastic force of the member. It is F_y where that is infinite."""
        A_g, F_y = show("A_g", self.section.gross.A, "mm²"), self._yield_stress(show)
        if np.isinf(P_cre).all():
            return show("F_n", np.full_like(P_cre, F_y), "MPa", "F_y")
        P_cre, symbol = self._softened(P_cre, "P_cre", show)
        F_cre = show("F_cre", P_cre / A_g, "MPa", f"{symbol} / A_g")
        return curves.column_stress(F_y, F_cre, show, self.code.clauses.column)

    def local(self, P_cre: Floats, show: Working = SILENT) -> Floats:
        """P_nl, the strength in local buckling together with global buckling, E3."""
        F_n, clause = self.stress(P_cre, show), self.code.clauses.column_local
        if self.code.direct:
            P_ne = show("P_ne", self.section.gross.A * F_n, "kN", "A_g F_n")
            symbols = CurveSymbols("P_nl", "P_ne", "P_crl", clause)
            return local_strength(P_ne, self.elastic.local.shown(show), show, symbols)
        P_nl = self.widths.between(F_n, self.widths.table.A * self.widths.table.f)
        if show:
            A_e = self.widths.at(np.array([show.pick(F_n)]), show).A
            show("P_nl", P_nl, "kN", f"{interpolation(P_nl, A_e * F_n, show)}A_e F_n", clause)
        return P_nl

    def distortional(self, show: Working = SILENT) -> float:
        """P_nd, the strength in distortional buckling, E4, or infinity without that mode."""
        A_g, F_y = show("A_g", self.section.gross.A, "mm²"), self._yield_stress(show)
        if self.elastic.distortional:
            show("P_y", A_g * F_y, "kN", "A_g F_y")
        return self._distorted(F_y, show)


class Flexure(_Compressed):
    """The nominal strengths of a section in bending that compresses the side towards `normal`."""

    normal: Point

    @cached_property
    def second_moment(self) -> float:
        return self.section.gross.second_moment(self.normal)

    @cached_property
    def moduli(self) -> tuple[float, float]:
        """The gross section moduli, to the compressed and to the stretched face."""
        compressed, stretched = reach(self.section, self.normal)
        return self.second_moment / compressed, self.second_moment / stretched

    @cached_property
    def virgin(self) -> "Flexure":
        """The same without cold work, for the clauses that A3.3.2 does not list: H2 and H3."""
        if self.F_y == self.steel.fy:
            return self
        return replace(self, code=replace(self.code, cold_work=False))

    @cached_property
    def M_nlo(self) -> float:
        return float(self.local(None)[0])

    def yield_moment(self, show: Working = SILENT) -> float:
        F_y = self._yield_stress(show)
        show("S_f", self.moduli[0], "mm³", meaning="gross, to the compressed face")
        S_fy = show("S_fy", min(self.moduli), "mm³", meaning="gross, to the face that yields first")
        return show("M_y", S_fy * F_y, "kNm", "S_fy F_y")

    def local(self, M_cre: Floats | None, show: Working = SILENT) -> Floats:
        """M_nl for an elastic lateral-torsional moment, F2.1 and F3; or without one, M_nlo."""
        M_y, clauses = self.yield_moment(show), self.code.clauses
        F_n, M_ne, name, overall = np.array([self.F_y]), np.array([M_y]), "M_nlo", "M_y"
        if M_cre is not None:
            M_cre, symbol = self._softened(M_cre, "M_cre", show)
            F_cre = show("F_cre", M_cre / self.moduli[0], "MPa", f"{symbol} / S_f")
            F_n = self.code.beam_stress(self.F_y, F_cre, show, clauses.lateral)
            M_ne = show("M_ne", np.minimum(self.moduli[0] * F_n, M_y), "kNm", "min(S_f F_n, M_y)")
            name, overall = "M_nl", "M_ne"
        elif not self.code.direct:
            show("F_n", F_n, "MPa", "F_y")
        if self.code.direct:
            symbols = CurveSymbols(name, overall, "M_crl", clauses.local)
            return local_strength(M_ne, self.elastic.local.shown(show), show, symbols)
        tabulated = self.widths.between(F_n, self.widths.table.M)
        M_nl: Floats = np.minimum(tabulated, M_ne)
        if show:
            exact = self.widths.at(np.array([show.pick(F_n)]), show)
            show("S_e", exact.second_moment / exact.c, "mm³", "I_e / c_e", clauses.widths)
            formula = f"min({interpolation(tabulated, exact.M, show)}S_e f_c, {overall})"
            show(name, M_nl, "kNm", formula, clauses.local)
        return M_nl

    def distortional(self, show: Working = SILENT) -> float:
        """M_nd, the strength in distortional buckling, F4, or infinity without that mode."""
        self.yield_moment(show)
        return self._distorted(self.F_y, show)
