"""Cross-sections under axial force and bending, EN 1993-1-3 6.1.2, 6.1.3 and 6.1.8 to 6.1.10."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Literal, NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import extreme_fibres, inclination
from loadtables.sections.centre_line import Point
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common import free_bending
from loadtables.standards.en1993.bending import fully_effective
from loadtables.standards.en1993.materials import average_yield, is_ductile
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.member import Sense

# The centre line that a modulus is taken to: the compressed, the stretched or the farther one.
Fibre = Literal["com", "ten", "min"]
_NO_SHIFT = 1e-6  # mm


class MomentRatios(NamedTuple):
    """The major-axis moment, and the moment about each axis over its elastic resistance."""

    M_y: Floats
    m_y: Floats
    m_z: Floats


@dataclass(frozen=True, eq=False)
class BendingAxes:
    """A member's moments about the axes on which it bends: y and z, or its principal axes."""

    member: EurocodeMember
    sense: Sense
    free: bool

    @property
    def sign(self) -> int:
        return 1 if self.sense == "down" else -1

    @cached_property
    def inclined(self) -> bool:
        return self.free and self.member.section.gross.Iyz != 0

    @cached_property
    def turn(self) -> Point:
        """The cosine and sine of the angle from y to the major axis."""
        return free_bending.axes(self.member.section.gross, free=self.free)[0]

    @cached_property
    def major(self) -> Point:
        """The unit vector to the side that the major-axis moment compresses."""
        cos, sin = self.turn
        return -self.sign * sin + 0.0, self.sign * cos

    def minor(self, side: int) -> Point:
        """The unit vector to one side, 1 or -1, of the minor axis."""
        cos, sin = self.turn
        return side * cos, side * sin + 0.0

    @memo
    def shift(self, normal: Point) -> float:
        """The shift e_N where it compresses the side `normal`, and else zero: it never helps."""
        gross = self.member.section.gross
        e_N = self.member.reduced(None).area.offset((gross.y, gross.z), normal)
        return e_N if e_N > _NO_SHIFT else 0.0

    @memo
    def modulus(self, axis: str, normal: Point, fibre: Fibre, show: Working) -> float:
        """The effective modulus under a moment about `axis` alone, which compresses `normal`."""
        part, effective = f"about {axis}", self.member.reduced(normal)
        W_min = self.member.show_section(normal, show.part(part))
        if fibre == "min":
            return show(_symbol(axis, fibre), W_min, "mm³", f"W_eff[{part}]")
        z_c, z_t = extreme_fibres(self.member.section, effective.area, normal)
        z, lever = (z_c, "z_c") if fibre == "com" else (z_t, "z_t")
        W = effective.second_moment / z
        return show(_symbol(axis, fibre), W, "mm³", f"I_eff[{part}] / {lever}[{part}]")

    def ratios(
        self, actions: Actions, fibre: Fibre, show: Working, *, shifted: bool, buckling: bool
    ) -> MomentRatios:
        """The moments over their resistances, with M_z on whichever side gives more.

        If `shifted`, the shift of the centroid adds to them. For `buckling` the factor is γ_M1.
        """
        (cos, sin), design, f_yb = self.turn, self.member.design, self.member.steel.fy
        gamma_M, factor = (design.gamma_M1, "γ_M1") if buckling else (design.gamma_M0, "γ_M0")

        def ratio(
            axis: str, normal: Point, M: Floats, formula: str, show: Working
        ) -> tuple[Floats, Floats]:
            if e_N := self.shift(normal) * shifted:
                meaning = "shift of the centroid in compression"
                M = M + actions.N * show(f"e_N{axis}", e_N, "mm", "", "6.1.3(3)", meaning=meaning)
                formula += f" + N_Ed e_N{axis}"
            if not show(f"M_{axis}", M, "kNm", formula).any():
                return M, show(f"m_{axis}", M)
            m = M * (gamma_M / (self.modulus(axis, normal, fibre, show) * f_yb))
            return M, show(f"m_{axis}", m, "", f"M_{axis} {factor} / ({_symbol(axis, fibre)} f_yb)")

        def minor(side: int, show: Working) -> Floats:
            M, formula = actions.M_z * cos, "M_z,Ed cos θ" if self.inclined else "M_z,Ed"
            if side * self.sign * sin > 0:
                M, formula = M + actions.M_y * abs(sin), f"{formula} + M_y,Ed sin θ"
            return ratio("z", self.minor(side), M, formula, show)[1]

        M, formula = actions.M_y, "M_y,Ed"
        if self.inclined:
            inclination(self.member.section.gross, show)
            M, formula = M * cos + actions.M_z * abs(sin), "M_y,Ed cos θ + M_z,Ed sin θ"
        M_y, m_y = ratio("y", self.major, M, formula, show)
        one, other = minor(1, SILENT), minor(-1, SILENT)
        if show:
            minor(1 if show.pick(one) >= show.pick(other) else -1, show)
        return MomentRatios(M_y, m_y, np.maximum(one, other))


def _symbol(axis: str, fibre: Fibre) -> str:
    return f"W_eff,{axis}" if fibre == "min" else f"W_eff,{axis},{fibre}"


def compression_resistance(member: EurocodeMember, show: Working) -> float:
    """The resistance N_c,Rd by (6.2), or by (6.3) where cold work is allowed for."""
    section, effective, f_yb = member.section, member.reduced(None), member.steel.fy
    A_eff, gamma_M0 = member.show_section(None, show), member.design.gamma_M0
    if not (_cold_worked(member) and fully_effective(section, effective)):
        return show("N_c,Rd", A_eff * f_yb / gamma_M0, "kN", "A_eff f_yb / γ_M0", "(6.2)")
    f_ya = average_yield(section, member.steel, show)
    lambda_e, lambda_e0 = effective.most_slender
    show("λ_e", lambda_e, meaning="λ_p or λ_d of the part with the greatest λ_e / λ_e0")
    show("λ_e0", lambda_e0, meaning="its limit")
    strength = min(f_yb + 4 * (f_ya - f_yb) * max(1 - lambda_e / lambda_e0, 0.0), f_ya)
    formula = "A_eff min(f_yb + 4 (f_ya − f_yb) max(1 − λ_e / λ_e0, 0), f_ya) / γ_M0"
    return show("N_c,Rd", A_eff * strength / gamma_M0, "kN", formula, "(6.3)")


def tension_resistance(member: EurocodeMember, show: Working) -> float:
    """The resistance N_t,Rd by (6.1)."""
    A_g, symbol, strength = show("A_g", member.section.gross.A, "mm²"), "f_yb", member.steel.fy
    if _cold_worked(member):
        symbol, strength = "f_ya", average_yield(member.section, member.steel, show)
    N = A_g * strength / member.design.gamma_M0
    return show("N_t,Rd", N, "kN", f"A_g {symbol} / γ_M0", "(6.1)")


def _cold_worked(member: EurocodeMember) -> bool:
    return member.design.average_yield and is_ductile(member.steel)


def section_rules(axes: BendingAxes, cleated: bool, *, tension: bool) -> list[Rule]:
    """The rules for the force alone, with bending at each extreme fibre, and with shear too."""
    member = axes.member
    name, N_Rd, clause = (
        ("tension", "N_t,Rd", "6.1.8") if tension else ("compression", "N_c,Rd", "6.1.9")
    )
    resistance = cache(partial(tension_resistance if tension else compression_resistance, member))

    def force(actions: Actions, show: Working) -> Floats:
        return actions.N / resistance(show)

    def bending(actions: Actions, fibre: Fibre, show: Working) -> Floats:
        _, m_y, m_z = axes.ratios(actions, fibre, show, shifted=not tension, buckling=False)
        return show("m", m_y + m_z, "", "m_y + m_z")

    def added(actions: Actions, show: Working) -> Floats:
        return force(actions, show) + bending(actions, "ten" if tension else "com", show)

    def relieved(actions: Actions, show: Working) -> Floats:
        return -force(actions, show) + bending(actions, "com" if tension else "ten", show)

    def sheared(actions: Actions, show: Working) -> Floats:
        if not actions.V.any():
            return actions.V
        v = 2 * actions.V / member.shear(cleated).shown(show) - 1
        return np.where(v > 0, force(actions, show) + bending(actions, "min", show) + v**2, 0.0)

    alone, equations = ("6.1.2", "(6.23) (6.24)") if tension else ("6.1.3", "(6.25) (6.26)")
    first, second = (f"EN 1993-1-3 {clause} {equation}" for equation in equations.split())
    with_shear = (
        f"N_Ed / {N_Rd} + m + (2 V_Ed / V_b,Rd − 1)² ≤ 1 if V_Ed > V_b,Rd / 2; "
        "else V_Ed ≤ V_b,Rd / 2"
    )
    return [
        Rule(name, f"EN 1993-1-3 {alone}", f"N_Ed / {N_Rd} ≤ 1", force),
        Rule(f"{name}+bending", first, f"N_Ed / {N_Rd} + m ≤ 1", added),
        Rule(f"{name}+bending", second, f"m − N_Ed / {N_Rd} ≤ 1", relieved),
        Rule(f"{name}+bending+shear", "EN 1993-1-3 6.1.10", with_shear, sheared),
    ]


def net_section(member: EurocodeMember, holes: float) -> Sequence[Rule]:
    """The rule for F_n,Rd of Tables 8.1 to 8.3. That of a bolted joint, Table 8.4, can be lower."""
    if not holes:
        return ()
    A_net = member.section.gross.A - holes * member.section.t
    if A_net <= 0:
        raise OutOfScope(text("the holes take the whole section"))

    def utilisation(actions: Actions, show: Working) -> Floats:
        show("A_g", member.section.gross.A, "mm²")
        show("b_holes", holes, "mm", meaning="width of strip that the holes take")
        show("A_net", A_net, "mm²", "A_g − b_holes t")
        F_Rd = A_net * member.steel.fu / member.design.gamma_M2
        return actions.N / show("F_n,Rd", F_Rd, "kN", "A_net f_u / γ_M2")

    return [Rule("net-section", "EN 1993-1-3 6.1.2", "N_Ed / F_n,Rd ≤ 1", utilisation)]
