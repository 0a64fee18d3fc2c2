"""One member's available strengths."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import Literal

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch
from loadtables.sections.axes import inclination, principal_normals
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import has_real_lip, layout
from loadtables.sections.section import Section
from loadtables.standards.aisi import crippling, limits, torsion
from loadtables.standards.aisi.code import Code, Factor
from loadtables.standards.aisi.shear import nominal_shear
from loadtables.standards.aisi.stiffness import stiffness
from loadtables.standards.aisi.strength import Axial, Flexure
from loadtables.standards.common import free_bending, plain_flanges
from loadtables.standards.common.torsion import safe_side
from loadtables.standards.member import (
    SENSES,
    SIDES,
    Bearing,
    Bracing,
    Buckling,
    CrossSection,
    Interaction,
    Omission,
    Resistance,
    Sense,
    Stiffness,
    TorsionRule,
)
from loadtables.standards.steel import Steel

STUB = np.full(1, np.inf)  # the elastic force of a member that is too short to buckle


class AisiMember:
    """A `Member` under AISI S100-16, or under a standard that shares its rules."""

    def __init__(self, section: Section, steel: Steel, code: Code, *notes: Note) -> None:
        self._outside = limits.applicability(section, steel.fy, code)
        self.section, self.steel, self.code = section, steel, code
        self.E, self.G = code.E, code.G
        self.notes = (self._outside, *notes) if self._outside else notes

    def factor(self, usual: Factor) -> Factor:
        """The factor to use: outside the limits, at best that for a rational analysis."""
        lower = self.code.rational
        return lower if self._outside and lower and lower.value < usual.value else usual

    @cached_property
    def axial(self) -> Axial:
        return Axial(self.section, self.steel, self.code, None)

    def P_nd(self, show: Working) -> float:
        """The nominal strength of a column in distortional buckling."""
        return self.axial.distortional(show)

    @memo
    def flexure(self, normal: Point) -> Flexure:
        return Flexure(self.section, self.steel, self.code, normal)

    def held(self, sense: Sense) -> Flexure:
        return self.flexure((0.0, SIDES[sense]))

    def principal(self, sense: Sense) -> tuple[Flexure, Flexure]:
        """The section under the major and the minor component of a moment about y."""
        major, minor = principal_normals(self.section, SIDES[sense])
        return self.flexure(major), self.flexure(minor)

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        if self.code.direct:
            return ()
        return (self.axial if state == "compression" else self.held(state)).widths.patches()

    def properties(self) -> Mapping[str, float]:
        """Under the Direct Strength Method, an effective value is a local strength over F_y."""
        row = {"A_eff_mm2": float(self.axial.local(STUB)[0]) / self.axial.F_y}
        with suppress(OutOfScope):
            row["V_kN"] = self.shear(cleated=False).value / 1e3
        for sense in SENSES:
            row[f"I_eff_{sense}_mm4"] = self.stiffness(sense, free=False).second_moments[-1]
            row[f"W_eff_{sense}_mm3"] = self.held(sense).M_nlo / self.held(sense).F_y
            row[f"M_{sense}_kNm"] = self.moment(sense, free=False).value / 1e6
        for action, elastic in ("N", self.axial.elastic), ("M", self.held("down").elastic):
            if self.code.direct:
                row[f"sigma_local_{action}_MPa"] = elastic.local.stress
            if elastic.distortional:
                row[f"sigma_dist_{action}_MPa"] = elastic.distortional.stress
        return row

    @memo
    def section_factor(self, state: Flexure) -> Factor:
        """The factor on the local strength of a section that cannot sway."""
        line, gross = self.section.line, self.section.gross
        tips = zip(layout(line).tails, (line.points[0], line.points[-1]), strict=True)
        plain = (tip for tail, tip in tips if tail.flange and not has_real_lip(line, tail))
        outstand = any(gross.offset(tip, state.normal) > 0 for tip in plain)
        usual = outstand or state.normal[0]
        return self.factor(self.code.flexure if usual else self.code.stiffened_flexure)

    def local(self, state: Flexure, show: Working = SILENT) -> float:
        """M_alo, which takes no gain from cold work."""
        return self._local(state.virgin, "M_alo", show)

    def _local(self, state: Flexure, symbol: str, show: Working) -> float:
        M_nlo = float(state.local(None, show)[0]) if show else state.M_nlo
        return self.section_factor(state).applied(M_nlo, "M_nlo", "b", symbol, show)

    def available(self, state: Flexure, M_cre: Floats | None, show: Working = SILENT) -> Floats:
        """M_a of a member: the lesser of its local and its distortional strength."""
        M_nl, name = state.local(M_cre, show), "M_nlo" if M_cre is None else "M_nl"
        if np.isfinite(M_nd := state.distortional(show)):
            M_nl, name = show("M_n", np.minimum(M_nl, M_nd), "kNm", f"min({name}, M_nd)"), "M_n"
        return self.factor(self.code.flexure).applied(M_nl, name, "b", "M_a", show)

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        """The lesser of the local and the distortional strength. Its clause says which."""
        code, state, flexure = self.code, self.held(sense), self.factor(self.code.flexure)

        def by_distortion(show: Working) -> float:
            return flexure.applied(state.distortional(show), "M_nd", "b", "M_a", show)

        def about_axis(principal: Flexure, show: Working) -> float:
            return float(self.available(principal, None, show)[0])

        moments = [
            Resistance.of(partial(self._local, state, "M_a"), "M_a", code.cite(code.clauses.local)),
            Resistance.of(by_distortion, "M_a", code.cite(code.clauses.distortional)),
        ]
        if free and self.section.gross.Iyz:
            moments.append(self._free(sense, "M_a", about_axis))
        return min(moments, key=lambda moment: moment.value)

    @memo
    def local_moment(self, sense: Sense, free: bool) -> Resistance:
        """M_alo, for the interactions with shear and crippling: distortion plays no part."""
        clause = self.code.cite(self.code.clauses.local)
        moments = [Resistance.of(partial(self.local, self.held(sense)), "M_alo", clause)]
        if free and self.section.gross.Iyz:
            moments.append(self._free(sense, "M_alo", self.local))
        return min(moments, key=lambda moment: moment.value)

    def _free(
        self, sense: Sense, symbol: str, strength: Callable[[Flexure, Working], float]
    ) -> Resistance:
        """The moment about y at which its principal components meet their strengths, H1.2."""

        def combined(show: Working) -> float:
            major, minor = self.principal(sense)
            M_u, M_v = strength(major, show.part("u")), strength(minor, show.part("v"))
            about = {f"{symbol}[u]": M_u, f"{symbol}[v]": M_v}
            return free_bending.resistance(symbol, self.section.gross, about, show)

        clause = self.code.cite(self.code.clauses.compression_bending)
        return Resistance.of(combined, symbol, clause)

    @memo
    def shear(self, cleated: bool) -> Resistance:
        def available(show: Working) -> float:
            V_n = nominal_shear(self.section, self.steel.fy, self.code, show)
            return self.factor(self.code.shear).applied(V_n, "V_n", "v", "V_a", show)

        return Resistance.of(available, "V_a", self.code.cite(self.code.clauses.shear))

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        return Interaction(
            self.local_moment(sense, free),
            self.shear(cleated),
            lambda m, v: quotient(1.0, np.hypot(m, v)),
            "(M_Ed / {M})² + (V_Ed / {F})² ≤ 1",
            self.code.cite(self.code.clauses.bending_shear),
        )

    @memo
    def seat(self, bearing: Bearing) -> crippling.BearingWeb:
        return crippling.BearingWeb(self.section, self.steel.fy, self.code, bearing)

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        seat = self.seat(bearing)

        def available(show: Working) -> float:
            return self.factor(seat.factor).applied(seat.nominal(show), "P_n", "w", "P_a", show)

        return Resistance.of(available, "P_a", seat.clause)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        # Outside the limits the lower factor stays in the moment: H3 does not take it out again.
        flexure = self.code.flexure if self._outside else self.section_factor(self.held(sense))
        moment, force = self.local_moment(sense, free), self.crippling(bearing)
        return crippling.bending_crippling(moment, flexure, force, self.seat(bearing))

    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        return plain_flanges.omissions(self, self.section, self.code.name, plain_flanges.LEAST_AISI)

    def lateral(self, sense: Sense, M_cr: Floats, show: Working = SILENT) -> Floats:
        """M_a about y between restraints, for the eigenvalue `M_cr`."""
        if not self.section.gross.Iyz:
            return self.swaying(sense, show("M_cre", M_cr, "kNm", "M_cr"), show)
        gross = self.section.gross
        (cos, _), (major, minor) = inclination(gross, show), self.principal(sense)
        show_u = show.part("u")
        M_u = self.available(major, show_u("M_cre", M_cr * cos, "kNm", "M_cr cos θ"), show_u)
        M_v = self.available(minor, None, show.part("v"))
        M_free = free_bending.resistance("M_a,f", gross, {"M_a[u]": M_u, "M_a[v]": M_v}, show)
        M_held = self.as_held(sense, M_cr, show.part("held"))
        M_a: Floats = np.minimum(M_free, M_held)
        return show("M_a", M_a, "kNm", "min(M_a,f, M_a[held])")

    def as_held(self, sense: Sense, M_cr: Floats, show: Working = SILENT) -> Floats:
        """M_a of a section with inclined axes, as if it bent about y. F2.1.3 halves a Z's M_cre.

        The radius of gyration is that about the minor principal axis, the safer reading.
        """
        zed = layout(self.section.line).form == "zed"
        M_cre = M_cr * self.section.gross.u[0] / (2 if zed else 1)
        formula = "M_cr cos(θ) / 2" if zed else "M_cr cos θ"
        return self.swaying(sense, show("M_cre", M_cre, "kNm", formula), show)

    def swaying(self, sense: Sense, M_cre: Floats, show: Working = SILENT) -> Floats:
        """M_a about y in lateral-torsional buckling, with the local buckling that goes with it."""
        M_nl = self.held(sense).local(M_cre, show)
        return self.factor(self.code.flexure).applied(M_nl, "M_nl", "b", "M_a", show)

    @memo
    def buckling(self, sense: Sense) -> Buckling:
        clause = self.code.cite(self.code.clauses.lateral)
        return Buckling(partial(self.lateral, sense), "M_a", clause)

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        if torsion.covers(self.section):
            return torsion.bending_torsion(self.section, self.local_moment(sense, free=True))
        return safe_side(self.section, self.moment(sense, free=True))

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        return torsion.canadian_braces(self.section, bracing) if self.code.basis == "LSD" else ()

    def buckling_formula(self) -> None:
        return None

    @memo
    def stiffness(self, sense: Sense, free: bool) -> Stiffness:
        return stiffness(self.held(sense), free=free)
