"""Axial force with bending, AISI S100-16 H1, amplified as in C1. Tension alone, D2 and D3."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.sections.centre_line import Point
from loadtables.standards.aisi.member import STUB, AisiMember
from loadtables.standards.aisi.steps import part
from loadtables.standards.aisi.strength import Axial, Flexure
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.member import SIDES, Sense

Distortional: TypeAlias = Callable[[Axial, Working], float]
"""A standard's P_nd."""

_ON_AXIS = 1e-6  # mm


def each(
    strength: Callable[[Floats, Working], Floats], critical: Floats, show: Working, tag: str
) -> Floats:
    """A strength for every elastic critical value, with the working of the one in question."""
    part(show, tag, lambda own: strength(np.array([show.pick(critical)]), own))
    return strength(critical, SILENT)


@dataclass(frozen=True, eq=False)
class AisiBeamColumn:
    """A length that buckles as `strut` does, or without one a cross-section.

    Moments are resolved onto u and v, which are y and z unless the member is free and its
    principal axes are inclined. C_m is 1, whatever the moment diagram.
    """

    member: AisiMember
    sense: Sense
    free: bool
    strut: Strut | None
    distortional: Distortional = Axial.distortional

    @cached_property
    def axes(self) -> tuple[Point, Point]:
        gross = self.member.section.gross
        return (gross.u, gross.v) if self.free and gross.Iyz else ((1.0, 0.0), (0.0, 1.0))

    def about_u(self) -> Flexure:
        side, (y, z) = SIDES[self.sense], self.axes[1]
        return self.member.flexure((side * y + 0.0, side * z))

    def about_v(self, side: float) -> Flexure:
        y, z = self.axes[0]
        return self.member.flexure((side * y, side * z + 0.0))

    def axial(self, P_cre: Floats, show: Working, *, distortion: bool = True) -> Floats:
        """P_a."""
        member = self.member
        P_n, name = member.axial.local(P_cre, show), "P_nl"
        if distortion and np.isfinite(P_nd := self.distortional(member.axial, show)):
            P_n, name = show("P_n", np.minimum(P_n, P_nd), "kN", "min(P_nl, P_nd)"), "P_n"
        return member.factor(member.code.compression).applied(P_n, name, "c", "P_a", show)

    def utilisation(self, on: Actions, show: Working) -> Floats:
        """H1.2."""
        P_a = self._axial if show is SILENT else self.axial(self._P_cre, show)
        return on.N / P_a + self.bending(on, show, compressed=True)

    def moments(self, on: Actions, show: Working) -> tuple[Floats, Floats]:
        """About u and v, from the applied moments. M_z may act either way."""
        cos, sin = self.axes[0][0], abs(self.axes[0][1])
        if not sin:
            return show("M_u", on.M_y, "kNm", "M_y,Ed"), show("M_v", on.M_z, "kNm", "M_z,Ed")
        show("θ", float(np.degrees(np.arctan2(sin, cos))), "°", "from y to the major axis")
        return (
            show("M_u", on.M_y * cos + on.M_z * sin, "kNm", "M_y,Ed cos θ + M_z,Ed sin θ"),
            show("M_v", on.M_y * sin + on.M_z * cos, "kNm", "M_y,Ed sin θ + M_z,Ed cos θ"),
        )

    def bending(self, on: Actions, show: Working, *, compressed: bool) -> Floats:
        """m, the bending terms of the interaction."""
        M_u, M_v = self.moments(on, show)
        m, terms = np.zeros(1), []
        shift_u, shift_v = self._shifts if compressed else (np.zeros(1), np.zeros(1))
        # The load stays at the gross centroid, and so compresses the side that was lost.
        e_v, moment = np.maximum(-SIDES[self.sense] * shift_v, 0.0), "M_u"
        if e_v.any():
            M_u, moment = M_u + on.N * show("e_v", e_v, "mm", _SHIFT), "(M_u + N_Ed e_v)"
        if M_u.any():
            B, symbol = self._amplifier("y", on, show)
            m = m + B * M_u / self._major(on, e_v, show)
            terms.append(f"{symbol}{moment} / M_a,u")
        if M_v.any() or shift_u.any():
            B, symbol = self._amplifier("z", on, show)
            m = m + B * self._minor(M_v, on.N, shift_u, show)
            terms.append(f"{symbol}m_v")
        formula = " + ".join(terms) or "no moment acts"
        if self.strut and self.axes[0][1] and on.M_y.any():
            B, symbol = self._amplifier("y", on, show)
            as_held = each(partial(self.member.as_held, self.sense), on.M_cr, show, "h")
            m, formula = (
                np.maximum(m, B * on.M_y / as_held),
                f"max({formula}, {symbol}M_y,Ed / M_a,h)",
            )
        return show("m", m, "", formula)

    @cached_property
    def _P_cre(self) -> Floats:
        return self.strut.N_cr if self.strut else STUB

    @cached_property
    def _axial(self) -> Floats:
        return self.axial(self._P_cre, SILENT)

    @cached_property
    def _shifts(self) -> tuple[Floats, Floats]:
        """Of the effective centroid at F_n, along u and v, where the standard counts that."""
        code, axial = self.member.code, self.member.axial
        if code.direct or not code.centroid_shift:
            return np.zeros(1), np.zeros(1)
        F_n, table = axial.stress(self._P_cre, SILENT), axial.widths.table
        u, v = (axial.widths.between(F_n, table.y * y + table.z * z) for y, z in self.axes)
        return u * (np.abs(u) > _ON_AXIS), v * (np.abs(v) > _ON_AXIS)

    def _amplifier(self, mode: str, on: Actions, show: Working) -> tuple[Floats, str]:
        """B_1, and its symbol as a factor."""
        if not self.strut or (self.strut.held and mode == "z"):
            return np.ones(1), ""
        N_cr = self.strut.N_y if mode == "y" else self.strut.N_z
        P_y = self.member.section.gross.A * self.member.steel.fy
        share = self.member.code.stiffness_share(on.N, P_y, show)
        k_h = ""
        if hole := self.member.axial.hole:
            N_cr, k_h = N_cr * hole.global_factor(show), "k_h "
        built_up = mode == "z" and self.member.section.paired
        left = np.maximum(1 - on.N / np.maximum(share * N_cr, 1e-9), 1e-12)
        formula = f"1 / (1 − N_Ed / (κ {k_h}N_cr,{mode}{',m' * built_up}))"
        return show(f"B_{mode}", 1 / left, "", formula), f"B_{mode} "

    def _major(self, on: Actions, e_v: Floats, show: Working) -> Floats:
        """M_a about u. With a uniform moment beside M_y, the whole is taken as no better."""
        state, cos, strut = self.about_u(), self.axes[0][0], self.strut
        if not strut or strut.held:
            part(show, "u", partial(self.member.available, state, None))
            return self.member.available(state, None)
        uniform = (e_v > 0) | ((on.M_z > 0) & bool(self.axes[0][1]))
        constant = strut.uniform_moment(int(SIDES[self.sense]))
        M_cre = np.where(uniform, np.minimum(on.M_cr, constant), on.M_cr) * cos
        formula = "M_cr cos θ" if cos < 1 else "M_cr"
        if show is not SILENT and show.pick(uniform.astype(float)):
            formula = "the lesser of M_cr and that for uniform bending, about the major axis"

        def strength(critical: Floats, own: Working) -> Floats:
            return self.member.available(state, own("M_cre", critical, "kNm", formula), own)

        return each(strength, M_cre, show, "u")

    def _minor(self, M_v: Floats, N: Floats, shift: Floats, show: Working) -> Floats:
        """The worse of the two ways in which the section can bend about v."""
        formula, shares = "M_v / min(M_a,v1, M_a,v2)", []
        if shift.any():
            show("e_u", shift, "mm", f"{_SHIFT}, along the flanges")
            formula = "max((M_v − N_Ed e_u) / M_a,v1, (M_v + N_Ed e_u) / M_a,v2)"
        for side, tag in (1.0, "v1"), (-1.0, "v2"):
            part(show, tag, lambda own: self._minor_strength(side, own, show))  # noqa: B023
            shares.append((M_v - side * N * shift) / self._minor_strengths[side < 0])
        return show("m_v", np.maximum(*shares), "", formula)

    @cached_property
    def _minor_strengths(self) -> list[Floats]:
        return [self._minor_strength(side, SILENT, SILENT) for side in (1.0, -1.0)]

    def _minor_strength(self, side: float, own: Working, show: Working) -> Floats:
        """M_a about v, with the lateral-torsional buckling of F2.1.2."""
        strut, M_cre = self.strut, None
        if strut and not strut.held:
            j = own("j", side * strut.gross.beta_v / 2, "mm", "monosymmetry, with its sign")
            M_cre = strut.N_y * (j + np.sqrt(j**2 + strut.i_0**2 * strut.N_T / strut.N_y))
            M_cre = M_cre if own is SILENT else np.array([show.pick(M_cre)])
            own("M_cre", M_cre, "kNm", "N_cr,y (j + √(j² + i_0² N_cr,T / N_cr,y))")
        return self.member.available(self.about_v(side), M_cre, own)


_SHIFT = "shift of the effective centroid at F_n"


def stretched_rules(section: AisiBeamColumn, holes: float) -> list[Rule]:
    """Yielding, rupture, and the two lines of H1.1."""
    member, code = section.member, section.member.code
    A_g, steel = member.section.gross.A, member.steel
    punched = member.axial.hole.area if member.axial.hole else 0.0
    if (A_n := A_g - punched - holes * member.section.t) <= 0:
        raise OutOfScope(text("the holes leave no net section"))

    def yielding(show: Working) -> float:
        T_n = show("A_g", A_g, "mm²") * show("F_y", steel.fy, "MPa")
        return code.yielding.applied(show("T_y", T_n, "kN", "A_g F_y"), "T_y", "ty", "T_ay", show)

    def rupture(show: Working) -> float:
        T_n = code.net_share * show("A_n", A_n, "mm²", "net") * show("F_u", steel.fu, "MPa")
        show("T_u", T_n, "kN", "A_n F_u" if code.net_share == 1 else f"{code.net_share} A_n F_u")
        return code.rupture.applied(T_n, "T_u", "tu", "T_au", show)

    def pull(on: Actions, show: Working) -> Floats:
        return on.N / show("T_a", min(yielding(show), rupture(show)), "kN", "min(T_ay, T_au)")

    def stretched_face(on: Actions, show: Working) -> Floats:
        n, (M_u, M_v) = pull(on, show), section.moments(on, show)
        S_u = show("S_ft,u", section.about_u().moduli[1], "mm³", "gross, to the stretched face")
        S_v = show("S_ft,v", min(section.about_v(1.0).moduli), "mm³", "gross, the lesser")
        flexure = member.factor(code.flexure)
        M_at = [
            flexure.applied(S * steel.fy, f"(S_ft,{axis} F_y)", "b", f"M_at,{axis}", show)
            for S, axis in ((S_u, "u"), (S_v, "v"))
        ]
        return n + M_u / M_at[0] + M_v / M_at[1]

    def compressed_face(on: Actions, show: Working) -> Floats:
        return section.bending(on, show, compressed=False) - pull(on, show)

    alone, both = code.cite(code.clauses.tension), code.cite(code.clauses.tension_bending)
    added = "N_Ed / T_a + M_u / M_at,u + M_v / M_at,v ≤ 1"
    return [
        Rule("tension", alone, "N_Ed / T_ay ≤ 1", lambda on, show: on.N / yielding(show)),
        Rule("net-section", alone, "N_Ed / T_au ≤ 1", lambda on, show: on.N / rupture(show)),
        Rule("tension+bending", both, added, stretched_face),
        Rule("tension+bending", both, "m − N_Ed / T_a ≤ 1", compressed_face),
    ]
