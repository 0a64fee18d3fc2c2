"""Axial force with bending, AISI S100-16 H1, amplified as in C1. Tension alone, D2 and D3."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.sections.centre_line import Point
from loadtables.standards.aisi.member import STUB, AisiMember
from loadtables.standards.aisi.strength import Flexure
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common import free_bending
from loadtables.standards.member import SIDES, Sense

_ON_AXIS = 1e-6  # mm
_SHIFT = "shift of the effective centroid at F_n"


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

    @cached_property
    def axes(self) -> tuple[Point, Point]:
        return free_bending.axes(self.member.section.gross, free=self.free)

    def about_u(self) -> Flexure:
        side, (y, z) = SIDES[self.sense], self.axes[1]
        return self.member.flexure((side * y + 0.0, side * z))

    def about_v(self, side: float) -> Flexure:
        y, z = self.axes[0]
        return self.member.flexure((side * y, side * z + 0.0))

    def axial(self, P_cre: Floats, show: Working, *, distortion: bool = True) -> Floats:
        """P_a, the available strength in compression."""
        member = self.member
        P_n, name = member.axial.local(P_cre, show), "P_nl"
        if distortion and np.isfinite(P_nd := member.P_nd(show)):
            P_n, name = show("P_n", np.minimum(P_n, P_nd), "kN", "min(P_nl, P_nd)"), "P_n"
        return member.factor(member.code.compression).applied(P_n, name, "c", "P_a", show)

    def utilisation(self, actions: Actions, show: Working) -> Floats:
        """The left side of the interaction of H1.2."""
        P_a = self.axial(self._P_cre, show) if show else self._axial
        return actions.N / P_a + self.bending(actions, show, compressed=True)

    def bending(self, actions: Actions, show: Working, *, compressed: bool) -> Floats:
        """m, the bending terms of the interaction."""
        M_u, M_v = free_bending.moments(self.member.section.gross, actions, show, free=self.free)
        m, terms = np.zeros(1), []
        shift_u, shift_v = self._shifts if compressed else (np.zeros(1), np.zeros(1))
        # The load stays at the gross centroid, and so compresses the side that was lost.
        e_v, moment = np.maximum(-SIDES[self.sense] * shift_v, 0.0), "M_u"
        if e_v.any():
            M_u = M_u + actions.N * show("e_v", e_v, "mm", meaning=_SHIFT)
            moment = "(M_u + N_Ed e_v)"
        if M_u.any():
            B, symbol = self._amplifier("y", actions, show)
            m = m + B * M_u / self._major(actions, e_v, show)
            terms.append(f"{symbol}{moment} / M_a[u]")
        if M_v.any() or shift_u.any():
            B, symbol = self._amplifier("z", actions, show)
            m = m + B * self._minor(M_v, actions.N, shift_u, show)
            terms.append(f"{symbol}m_v")
        formula = " + ".join(terms) or "0"
        if self.strut and self.axes[0][1] and actions.M_y.any():
            B, symbol = self._amplifier("y", actions, show)
            m = np.maximum(
                m,
                B * actions.M_y / self.member.as_held(self.sense, actions.M_cr, show.part("held")),
            )
            formula = f"max({formula}, {symbol}M_y,Ed / M_a[held])"
        return show("m", m, "", formula)

    @cached_property
    def _P_cre(self) -> Floats:
        return self.strut.N_cr if self.strut else STUB

    @cached_property
    def _axial(self) -> Floats:
        return self.axial(self._P_cre, SILENT)

    @cached_property
    def _shifts(self) -> tuple[Floats, Floats]:
        """The shifts of the effective centroid at F_n along u and v, if the standard has them."""
        code, axial = self.member.code, self.member.axial
        if code.direct or not code.centroid_shift:
            return np.zeros(1), np.zeros(1)
        F_n, table = axial.stress(self._P_cre, SILENT), axial.widths.table
        u, v = (axial.widths.between(F_n, table.y * y + table.z * z) for y, z in self.axes)
        return u * (np.abs(u) > _ON_AXIS), v * (np.abs(v) > _ON_AXIS)

    @property
    def _modified(self) -> str:
        """The further subscript of the critical forces that I1.2 modifies in a pair."""
        return ",m" * self.member.section.paired

    def _amplifier(self, mode: str, actions: Actions, show: Working) -> tuple[Floats, str]:
        """B_1, the amplifier of a moment by C1, and its symbol as it stands in a formula."""
        if not self.strut or (self.strut.held and mode == "z"):
            return np.ones(1), ""
        N_cr = self.strut.N_y if mode == "y" else self.strut.N_z
        A_g, F_y = self.member.section.gross.A, self.member.steel.fy
        share = self.member.code.stiffness_share(actions.N, A_g, F_y, show)
        k_h = ""
        if hole := self.member.axial.hole:
            N_cr, k_h = N_cr * hole.global_factor(show), "k_h "
        left = np.maximum(1 - actions.N / np.maximum(share * N_cr, 1e-9), 1e-12)
        formula = f"1 / (1 − N_Ed / (κ {k_h}N_cr,{mode}{self._modified * (mode == 'z')}))"
        return show(f"B_{mode}", 1 / left, "", formula), f"B_{mode} "

    def _major(self, actions: Actions, e_v: Floats, show: Working) -> Floats:
        """M_a about u. With a uniform moment beside M_y, the whole is taken as no better."""
        cos, strut, show_u = self.axes[0][0], self.strut, show.part("u")
        if not strut or strut.held:
            return self.member.available(self.about_u(), None, show_u)
        uniform = (e_v > 0) | ((actions.M_z > 0) & bool(self.axes[0][1]))
        M_cr, formula = show("M_cr", actions.M_cr, "kNm"), "M_cr"
        if uniform.any():
            show_uniform = show if show and show.pick(uniform) else SILENT
            M_cr = np.where(uniform, np.minimum(M_cr, self._uniform(strut, show_uniform)), M_cr)
            formula = "min(M_cr, M_cr,0)" if show_uniform else formula
        M_cre = show_u("M_cre", M_cr * cos, "kNm", formula + " cos θ" * (cos < 1))
        return self.member.available(self.about_u(), M_cre, show_u)

    def _uniform(self, strut: Strut, show: Working) -> Floats:
        """M_cr,0, the critical moment in uniform bending. A pair's is from its modified forces."""
        if self._modified:
            show = show.part("u")
            show("N_cr,z", strut.N_z, "kN", "N_cr,z,m")
            show("N_cr,T", strut.N_T, "kN", "N_cr,T,m")
        return strut.uniform_moment(int(SIDES[self.sense]), show)

    def _minor(self, M_v: Floats, N: Floats, shift: Floats, show: Working) -> Floats:
        """The share that bending about v takes, in the worse of its two senses, v1 and v2."""
        M_1, M_2 = self._minor_strengths(show) if show else self._kept_minor_strengths
        formula = "M_v / min(M_a[v1], M_a[v2])"
        if shift.any():
            show("e_u", shift, "mm", meaning=f"{_SHIFT}, along the flanges")
            formula = "max((M_v − N_Ed e_u) / M_a[v1], (M_v + N_Ed e_u) / M_a[v2])"
        m_v = np.maximum((M_v - N * shift) / M_1, (M_v + N * shift) / M_2)
        return show("m_v", m_v, "", formula, meaning="v1 and v2 are the two senses of M_v")

    @cached_property
    def _kept_minor_strengths(self) -> list[Floats]:
        return self._minor_strengths(SILENT)

    def _minor_strengths(self, show: Working) -> list[Floats]:
        """M_a about v in each sense, with the lateral-torsional buckling of F2.1.2."""
        strut, strengths = self.strut, []
        for side, show_v in (1.0, show.part("v1")), (-1.0, show.part("v2")):
            M_cre = None
            if strut and not strut.held:
                j = show_v("j", side * strut.gross.beta_v / 2, "mm", meaning="of monosymmetry")
                M_cre = strut.N_y * (j + np.sqrt(j**2 + strut.i_0**2 * strut.N_T / strut.N_y))
                formula = f"N_cr,y (j + √(j² + i_0² N_cr,T{self._modified} / N_cr,y))"
                show_v("M_cre", M_cre, "kNm", formula)
            strengths.append(self.member.available(self.about_v(side), M_cre, show_v))
        return strengths


def stretched_rules(section: AisiBeamColumn, holes: float) -> list[Rule]:
    """The rules in tension: yielding, rupture, and the two lines of H1.1."""
    member, code = section.member, section.member.code
    A_g, steel = member.section.gross.A, member.steel
    punched = member.axial.hole.area if member.axial.hole else 0.0
    if (A_n := A_g - punched - holes * member.section.t) <= 0:
        raise OutOfScope(text("the holes leave no net section"))

    def yielding(show: Working) -> float:
        T_n = show("A_g", A_g, "mm²") * show("F_y", steel.fy, "MPa")
        return code.yielding.applied(show("T_y", T_n, "kN", "A_g F_y"), "T_y", "ty", "T_ay", show)

    def rupture(show: Working) -> float:
        show("A_g", A_g, "mm²")
        show("A_h", A_g - A_n, "mm²", meaning="of the holes in one section")
        T_n = code.net_share * show("A_n", A_n, "mm²", "A_g − A_h") * show("F_u", steel.fu, "MPa")
        show("T_u", T_n, "kN", "A_n F_u" if code.net_share == 1 else f"{code.net_share} A_n F_u")
        return code.rupture.applied(T_n, "T_u", "tu", "T_au", show)

    def pull(actions: Actions, show: Working) -> Floats:
        return actions.N / show("T_a", min(yielding(show), rupture(show)), "kN", "min(T_ay, T_au)")

    def stretched_face(actions: Actions, show: Working) -> Floats:
        n = pull(actions, show)
        M_u, M_v = free_bending.moments(member.section.gross, actions, show, free=section.free)
        S_u = show(
            "S_ft,u", section.about_u().moduli[1], "mm³", meaning="gross, to the stretched face"
        )
        S_v = show("S_ft,v", min(section.about_v(1.0).moduli), "mm³", meaning="gross, the lesser")
        flexure = member.factor(code.flexure)
        M_at = [
            flexure.applied(S * steel.fy, f"(S_ft,{axis} F_y)", "b", f"M_at,{axis}", show)
            for S, axis in ((S_u, "u"), (S_v, "v"))
        ]
        return n + M_u / M_at[0] + M_v / M_at[1]

    def compressed_face(actions: Actions, show: Working) -> Floats:
        return section.bending(actions, show, compressed=False) - pull(actions, show)

    alone, both = code.cite(code.clauses.tension), code.cite(code.clauses.tension_bending)
    added = "N_Ed / T_a + M_u / M_at,u + M_v / M_at,v ≤ 1"
    return [
        Rule("tension", alone, "N_Ed / T_ay ≤ 1", lambda actions, show: actions.N / yielding(show)),
        Rule(
            "net-section", alone, "N_Ed / T_au ≤ 1", lambda actions, show: actions.N / rupture(show)
        ),
        Rule("tension+bending", both, added, stretched_face),
        Rule("tension+bending", both, "m − N_Ed / T_a ≤ 1", compressed_face),
    ]
