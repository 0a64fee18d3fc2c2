"""Cross-sections under axial force and bending, EN 1993-1-3 6.1.2, 6.1.3 and 6.1.8 to 6.1.10."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.sections.centre_line import Point
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.en1993.bending import fully_effective
from loadtables.standards.en1993.effective_section import extreme_fibres
from loadtables.standards.en1993.materials import average_yield, is_ductile
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.member import Sense

Fibre = Literal["com", "ten", "min"]
_NO_SHIFT = 1e-6  # mm
_FIBRES = {
    "com": "under that moment alone, to the compressed centre line",
    "ten": "under that moment alone, to the stretched centre line",
    "min": "under that moment alone, the lesser of the two",
}


@dataclass(frozen=True, eq=False)
class Axes:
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
        return self.member.section.gross.u if self.inclined else (1.0, 0.0)

    @cached_property
    def major(self) -> Point:
        """Points to the side that the major-axis moment compresses."""
        cos, sin = self.turn
        return -self.sign * sin + 0.0, self.sign * cos

    def minor(self, side: int) -> Point:
        cos, sin = self.turn
        return side * cos, side * sin + 0.0

    @memo
    def shift(self, normal: Point) -> float:
        """e_N where it compresses the side `normal`, and else zero: it never counts as a help."""
        gross = self.member.section.gross
        e_N = self.member.reduced(None).area.offset((gross.y, gross.z), normal)
        return e_N if e_N > _NO_SHIFT else 0.0

    @memo
    def modulus(self, normal: Point, fibre: Fibre) -> float:
        effective = self.member.reduced(normal)
        com, ten = extreme_fibres(self.member.section, effective.area, normal)
        return effective.second_moment / {"com": com, "ten": ten, "min": max(com, ten)}[fibre]

    def major_moment(self, on: Actions, show: Working, *, shifted: bool = True) -> Floats:
        cos, sin = self.turn
        formula, M = "M_y,Ed", on.M_y
        if self.inclined:
            show("θ", float(np.degrees(np.arctan2(abs(sin), cos))), "°", "from y to the major axis")
            formula, M = "M_y,Ed cos θ + M_z,Ed sin θ", on.M_y * cos + on.M_z * abs(sin)
        if shifted and (e_N := self.shift(self.major)):
            show("e_Ny", e_N, "mm", "shift of the centroid in compression", "6.1.3(3)")
            formula, M = f"{formula} + N_Ed e_Ny", M + on.N * e_N
        return show("M_y", M, "kNm", formula)

    def major_stress(self, M_y: Floats, fibre: Fibre, show: Working) -> Floats:
        """M_y / W."""
        if not M_y.any():
            return M_y
        W = self.modulus(self.major, fibre)
        return M_y / show(_symbol("y", fibre), W, "mm³", _FIBRES[fibre])

    def minor_stress(
        self, on: Actions, fibre: Fibre, show: Working, *, shifted: bool = True
    ) -> Floats:
        """M_z / W, on whichever side gives more."""
        cos, sin = self.turn
        sides = []
        for side in 1, -1:
            normal = self.minor(side)
            e_N = self.shift(normal) * shifted
            M = on.M_z * cos + on.M_y * max(side * self.sign * sin, 0.0) + on.N * e_N
            if M.any():
                sides.append((M, self.modulus(normal, fibre), e_N))
        if not sides:
            return show("M_z", on.M_z, "kNm")
        (M, W, e_N), (M_2, W_2, e_2) = sides[0], sides[-1]
        first = M / W >= M_2 / W_2
        formula = "M_z,Ed cos θ + M_y,Ed sin θ, if on this side," if self.inclined else "M_z,Ed"
        if e_N or e_2:
            e = np.where(first, e_N, e_2)
            show("e_Nz", e, "mm", "shift of the centroid in compression", "6.1.3(3)")
            formula += " + N_Ed e_Nz"
        M_z = show("M_z", np.where(first, M, M_2), "kNm", formula.removesuffix(","))
        return M_z / show(_symbol("z", fibre), np.where(first, W, W_2), "mm³", _FIBRES[fibre])

    def stress(self, on: Actions, fibre: Fibre, show: Working, *, shifted: bool) -> Floats:
        """The bending stress about both axes, over f_yb / gamma_M0."""
        M_y = self.major_moment(on, show, shifted=shifted)
        total = self.major_stress(M_y, fibre, show)
        total = total + self.minor_stress(on, fibre, show, shifted=shifted)
        formula = f"(M_y / {_symbol('y', fibre)} + M_z / {_symbol('z', fibre)}) γ_M0 / f_yb"
        return show("m", total * self.member.design.gamma_M0 / self.member.steel.fy, "", formula)


def _symbol(axis: str, fibre: Fibre) -> str:
    return f"W_eff,{axis}" if fibre == "min" else f"W_eff,{axis},{fibre}"


def effective_area(member: EurocodeMember, show: Working) -> float:
    return member.show_section(None, show)


def compression_resistance(member: EurocodeMember, show: Working) -> float:
    """N_c,Rd by (6.2), or by (6.3) where cold work is allowed for."""
    section, steel, effective = member.section, member.steel, member.reduced(None)
    A_eff, gamma_M0 = effective_area(member, show), member.design.gamma_M0
    if not (_cold_worked(member) and fully_effective(section, effective)):
        return show("N_c,Rd", A_eff * steel.fy / gamma_M0, "kN", "A_eff f_yb / γ_M0", "(6.2)")
    f_ya = show("f_ya", average_yield(section, steel), "MPa", clause="(3.1)")
    ratio = show("λ_e/λ_e0", effective.slenderness_ratio, "", "of the most slender part")
    strength = min(steel.fy + 4 * (f_ya - steel.fy) * max(1 - ratio, 0.0), f_ya)
    formula = "A_eff min(f_yb + 4 (f_ya − f_yb) (1 − λ_e/λ_e0), f_ya) / γ_M0"
    return show("N_c,Rd", A_eff * strength / gamma_M0, "kN", formula, "(6.3)")


def tension_resistance(member: EurocodeMember, show: Working) -> float:
    """N_t,Rd by (6.1)."""
    A_g, symbol, strength = show("A_g", member.section.gross.A, "mm²"), "f_yb", member.steel.fy
    if _cold_worked(member):
        symbol = "f_ya"
        strength = show(symbol, average_yield(member.section, member.steel), "MPa", clause="(3.1)")
    N = A_g * strength / member.design.gamma_M0
    return show("N_t,Rd", N, "kN", f"A_g {symbol} / γ_M0", "(6.1)")


def _cold_worked(member: EurocodeMember) -> bool:
    return member.design.average_yield and is_ductile(member.steel)


def section_rules(axes: Axes, cleated: bool, *, tension: bool) -> list[Rule]:
    """The force alone; with bending, at each extreme fibre; and with bending and shear."""
    member = axes.member
    name, N_Rd, clause = (
        ("tension", "N_t,Rd", "6.1.8") if tension else ("compression", "N_c,Rd", "6.1.9")
    )
    near: Fibre = "ten" if tension else "com"
    far: Fibre = "com" if tension else "ten"

    def force(on: Actions, show: Working) -> Floats:
        return on.N / (tension_resistance if tension else compression_resistance)(member, show)

    def added(on: Actions, show: Working) -> Floats:
        return force(on, show) + axes.stress(on, near, show, shifted=not tension)

    def relieved(on: Actions, show: Working) -> Floats:
        return axes.stress(on, far, show, shifted=not tension) - force(on, show)

    def sheared(on: Actions, show: Working) -> Floats:
        if not on.V.any():
            return on.V
        shear = member.shear(cleated)
        show.include(shear.working)
        v = 2 * on.V / shear.value - 1
        total = force(on, show) + axes.stress(on, "min", show, shifted=not tension) + v * v
        return np.where(v > 0, total, 0.0)

    alone, equations = ("6.1.2", "(6.23) (6.24)") if tension else ("6.1.3", "(6.25) (6.26)")
    first, second = (f"EN 1993-1-3 {clause} {equation}" for equation in equations.split())
    with_shear = f"N_Ed / {N_Rd} + m + (2 V_Ed / V_b,Rd − 1)² ≤ 1, if V_Ed > V_b,Rd / 2"
    return [
        Rule(name, f"EN 1993-1-3 {alone}", f"N_Ed / {N_Rd} ≤ 1", force),
        Rule(f"{name}+bending", first, f"N_Ed / {N_Rd} + m ≤ 1", added),
        Rule(f"{name}+bending", second, f"m − N_Ed / {N_Rd} ≤ 1", relieved),
        Rule(f"{name}+bending+shear", "EN 1993-1-3 6.1.10", with_shear, sheared),
    ]


def net_section(member: EurocodeMember, holes: float) -> Sequence[Rule]:
    """F_n,Rd of Tables 8.1 to 8.3. That of a bolted joint, Table 8.4, can be lower."""
    if not holes:
        return ()
    A_net = member.section.gross.A - holes * member.section.t
    if A_net <= 0:
        raise OutOfScope(text("the holes take the whole section"))

    def utilisation(on: Actions, show: Working) -> Floats:
        show("A_net", A_net, "mm²", "A_g less the holes")
        f_u, gamma_M2 = show("f_u", member.steel.fu, "MPa"), show("γ_M2", member.design.gamma_M2)
        return on.N / show("F_n,Rd", A_net * f_u / gamma_M2, "kN", "A_net f_u / γ_M2")

    return [Rule("net-section", "EN 1993-1-3 6.1.2", "N_Ed / F_n,Rd ≤ 1", utilisation)]
