"""Nominal strengths in compression and in bending, AISI S100-16 Chapters E and F."""

import math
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
from loadtables.standards.steel import Steel

_WHOLE = 1 - 1e-9


@dataclass(frozen=True, eq=False)
class _State:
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
        """With cold work, if it is asked for and nothing buckles at the virgin F_y, A3.3.2."""
        about_y = not self.normal or not self.normal[0]
        if not self.code.cold_work or not about_y or layout(self.section.line).form == "free":
            return self.steel.fy
        F_ya = self._average_yield(SILENT)
        # With the whole gain, thick tracks come out up to 7 % above SFIA's tables. So a section
        # without lips must stay whole at F_ya too, which is on the safe side of the clause.
        tested = self.steel.fy if lips(self.section.line) else F_ya
        return F_ya if self._unreduced(tested) else self.steel.fy

    def _yield_stress(self, show: Working) -> float:
        show("t", self.section.t, "mm")
        if worked := self.F_y != self.steel.fy:
            self._average_yield(show)
        return show("F_y", self.F_y, "MPa", "F_ya" * worked)

    def _average_yield(self, show: Working) -> float:
        """Either flange may control in bending, so the lesser gain counts."""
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
            return bool(
                direct_strength.local_strength(full, self.elastic.local.value) >= full * _WHOLE
            )
        found = Widths(self.section, self.normal, F_y, self.code, self.hole).at(np.array([F_y]))
        whole = self.section.gross.A - (self.hole.area if self.hole else 0.0)
        return bool(found.A[0] >= whole * _WHOLE)

    def _distorted(self, F_y: float, show: Working) -> float:
        """P_nd or M_nd, by E4 or F4. It is infinite without that mode."""
        if not (mode := self.elastic.distortional):
            return np.inf
        (full, net), clauses = (size * F_y for size in self._sizes), self.code.clauses
        X, unit, clause, constants = "P", "kN", clauses.column_distortional, (0.561, 0.25, 0.6)
        if self.normal:
            X, unit, clause, constants = "M", "kNm", clauses.distortional, (0.673, 0.22, 0.5)
        curve = (
            direct_strength.distortional_beam
            if self.normal
            else direct_strength.distortional_column
        )
        show.include(lambda: mode.steps)
        first, last = distortional_limits(net / full, bending=bool(self.normal))
        if not self.hole or (slenderness := math.sqrt(full / mode.value)) >= last:
            formula = _direct(f"{X}_y", f"{X}_crd", *constants)
            return show(f"{X}_nd", float(curve(full, mode.value)), unit, formula, clause)
        show(f"{X}_ynet", net, unit, "at a punch-out")
        show("λ_d", slenderness, "", f"√({X}_y / {X}_crd)")
        show("λ_d1", first, "", "where the net section stops governing", f"{clause}.2")
        show("λ_d2", last, "", "where the hole stops mattering", f"{clause}.2")
        joined = show(f"{X}_d2", float(curve(full, full / last**2)), unit, "on the curve, at λ_d2")
        share = max(slenderness - first, 0.0) / max(last - first, 1e-12)
        formula = f"{X}_ynet − ({X}_ynet − {X}_d2) max(λ_d − λ_d1, 0) / (λ_d2 − λ_d1)"
        strength = net - (net - joined) * share
        if self.normal and (solid := float(curve(full, mode.value))) < strength:
            strength, formula = solid, _direct("M_y", "M_crd", *constants)
        return show(f"{X}_nd", strength, unit, formula, f"{clause}.2")

    def _softened(self, critical: Floats, symbol: str, show: Working) -> tuple[Floats, str]:
        """An elastic global load with any holes, and how a formula writes it."""
        if not self.hole:
            return critical, symbol
        return self.hole.global_factor(show) * critical, f"(k_h {symbol})"


class Axial(_State):
    """Uniform compression."""

    def stress(self, P_cre: Floats, show: Working) -> Floats:
        """F_n, from the least elastic force of the member. It is F_y where that is infinite."""
        A_g, F_y = show("A_g", self.section.gross.A, "mm²"), self._yield_stress(show)
        if np.isinf(P_cre).all():
            return show("F_n", np.full_like(P_cre, F_y), "MPa", "F_y")
        P_cre, symbol = self._softened(P_cre, "P_cre", show)
        show("λ_c", np.sqrt(A_g * F_y / P_cre), "", f"√(A_g F_y / {symbol})")
        F_n = curves.column_stress(F_y, P_cre / A_g)
        formula = "0.658^(λ_c²) F_y if λ_c ≤ 1.5, else 0.877 F_y / λ_c²"
        return show("F_n", F_n, "MPa", formula, self.code.clauses.column)

    def local(self, P_cre: Floats, show: Working = SILENT) -> Floats:
        """P_nl, which allows for global buckling."""
        F_n, clause = self.stress(P_cre, show), self.code.clauses.column_local
        if self.code.direct:
            P_ne = show("P_ne", self.section.gross.A * F_n, "kN", "A_g F_n")
            show.include(lambda: self.elastic.local.steps)
            P_nl = direct_strength.local_strength(P_ne, self.elastic.local.value)
            return show("P_nl", P_nl, "kN", _direct("P_ne", "P_crl", 0.776, 0.15, 0.4), clause)
        table = self.widths.table
        P_nl = self.widths.between(F_n, table.A * table.f)
        show.include(lambda: self.widths.working(show.pick(F_n)))
        show("A_e", P_nl / F_n, "mm²", "ΣA", self.code.clauses.widths)
        return show("P_nl", P_nl, "kN", "A_e F_n", clause)

    def distortional(self, show: Working = SILENT) -> float:
        """P_nd, or infinity without that mode."""
        A_g, F_y = show("A_g", self.section.gross.A, "mm²"), self._yield_stress(show)
        if self.elastic.distortional:
            show("P_y", A_g * F_y, "kN", "A_g F_y")
        return self._distorted(F_y, show)


class Flexure(_State):
    """Bending that compresses the side towards `normal`."""

    normal: Point

    @cached_property
    def second_moment(self) -> float:
        return self.section.gross.second_moment(self.normal)

    @cached_property
    def moduli(self) -> tuple[float, float]:
        """Gross, to the compressed and to the stretched face."""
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
        show("S_f", self.moduli[0], "mm³", "gross, to the compressed face")
        S_fy = show("S_fy", min(self.moduli), "mm³", "gross, to the face that yields first")
        return show("M_y", S_fy * F_y, "kNm", "S_fy F_y")

    def local(self, M_cre: Floats | None, show: Working = SILENT) -> Floats:
        """M_nl for an elastic lateral-torsional moment; or without one, M_nlo."""
        M_y, clauses = self.yield_moment(show), self.code.clauses
        F_n, stress, name = np.array([self.F_y]), "F_y", "M_nlo"
        M_ne, overall = np.array([M_y]), "M_y"
        if M_cre is not None:
            (M_cre, symbol), curve = self._softened(M_cre, "M_cre", show), self.code.lateral
            F_cre = show("F_cre", M_cre / self.moduli[0], "MPa", f"{symbol} / S_f")
            F_n = show("F_n", curve.stress(self.F_y, F_cre), "MPa", curve.formula, clauses.lateral)
            M_ne = show("M_ne", np.minimum(self.moduli[0] * F_n, M_y), "kNm", "min(S_f F_n, M_y)")
            stress, name, overall = "F_n", "M_nl", "M_ne"
        if self.code.direct:
            show.include(lambda: self.elastic.local.steps)
            M_nl = direct_strength.local_strength(M_ne, self.elastic.local.value)
            formula = _direct(overall, "M_crl", 0.776, 0.15, 0.4)
            return show(name, M_nl, "kNm", formula, clauses.local)
        M_nl = self.widths.between(F_n, self.widths.table.M)
        show.include(lambda: self.widths.working(show.pick(F_n)))
        if show is not SILENT:
            f_c = self.widths.at(F_n).f
            reached = f"{stress}, or less if the stretched face yields first"
            show("f_c", f_c, "MPa", reached)
            show("S_e", M_nl / f_c, "mm³", "I_e / c_e", clauses.widths)
        formula = f"min(S_e f_c, {overall})"
        least: Floats = np.minimum(M_nl, M_ne)
        return show(name, least, "kNm", formula, clauses.local)

    def distortional(self, show: Working = SILENT) -> float:
        """M_nd, or infinity without that mode."""
        self.yield_moment(show)
        return self._distorted(self.F_y, show)


def _direct(full: str, critical: str, limit: float, a: float, power: float) -> str:
    ratio = f"({critical} / {full})^{power}"
    return f"(1 − {a} {ratio}) {ratio} {full}, or {full} if √({full} / {critical}) ≤ {limit}"
