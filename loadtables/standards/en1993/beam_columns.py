"""Buckling under compression and bending: EN 1993-1-3 6.2.5, EN 1993-1-1 6.3.3 and 6.3.4.

Every section is taken as class 3 or 4. The modes that twist count with the z mode, since 6.3.3
was written for doubly symmetric sections. The minor-axis moment is taken to be uniform.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Moments
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.en1993.axial_force import Axes
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.column_buckling import Modes

Method: TypeAlias = Literal["0.8-power", "annex-a", "annex-b", "general"]

_NAME = "buckling+bending"
# C_my in a sway mode, Table B.3. It is a floor here, so that sway never raises a resistance.
_SWAY = 0.9
_TINY = 1e-12


def equivalent_moment(moments: Moments) -> Floats:
    """C_m of EN 1993-1-1 Table B.3 for a uniform load, which is never below that for a point load.

    Its first rows hold the straight diagram, 0.6 + 0.4 psi. M_s is at mid-length: the extreme
    between the ends would make C_m jump as it leaves the member, and a greater force seem safer.
    """
    M_h, M_s, psi = moments.end, moments.middle, moments.psi
    ends_govern = np.abs(M_h) >= np.abs(M_s)
    alpha = (M_h * M_s + _TINY) / (np.maximum(M_h**2, M_s**2) + _TINY)
    at_end = np.where(alpha >= 0, 0.2 + 0.8 * alpha, 0.1 * (1 - np.minimum(psi, 0)) - 0.8 * alpha)
    in_span = 0.95 + 0.05 * alpha * np.where((alpha < 0) & (psi < 0), 1 + 2 * psi, 1.0)
    return np.where(ends_govern, np.maximum(at_end, 0.4), in_span)


def end_moment_factor(psi: Floats | float, r: Floats) -> Floats:
    """C_mi,0 of EN 1993-1-1 Table A.2 for a straight diagram. r is N_Ed / N_cr,i."""
    return 0.79 + 0.21 * psi + 0.36 * (psi - 0.33) * r


def amplifier(r: Floats) -> Floats:
    """1 / (1 - r), and beyond any resistance once the critical force is reached."""
    return 1 / np.maximum(1 - r, _TINY)


@dataclass(frozen=True, eq=False)
class _MomentRatios:
    """The moments over their resistances. `m_y` is before lateral-torsional buckling."""

    M_y: Floats
    extra: Floats  # its uniform part, from the shifted centroid or an inclined M_z
    m_y: Floats
    m_z: Floats


@dataclass(frozen=True, eq=False)
class EurocodeBeamColumn:
    modes: Modes
    axes: Axes

    def rules(self, choice: Method) -> list[Rule]:
        if choice == "0.8-power":
            criterion = "(N_Ed / N_b,Rd)^0.8 + (m_y / χ_LT)^0.8 + m_z^0.8 ≤ 1"
            return [Rule(_NAME, "EN 1993-1-3 6.2.5 (6.36)", criterion, self.power)]
        if choice == "general":
            criterion = "γ_M1 / (χ_op α_ult,k) + k_zz m_z ≤ 1"
            return [Rule(_NAME, "EN 1993-1-1 6.3.4", criterion, self.general)]
        return [self._line("y", "(6.61)", choice), self._line("z", "(6.62)", choice)]

    def _line(self, axis: str, equation: str, annex: str) -> Rule:
        factors = self._annex_a if annex == "annex-a" else self._annex_b

        def utilisation(on: Actions, show: Working) -> Floats:
            n, bending = self._n(axis, on, show), self._bending(on, show)
            chi_LT = self._chi_LT(on, bending, show)
            k_y, k_z = factors(axis, on, bending, show)
            return n + k_y * bending.m_y / chi_LT + k_z * bending.m_z

        criterion = f"n_{axis} + k_{axis}y m_y / χ_LT + k_{axis}z m_z ≤ 1"
        clause = f"EN 1993-1-1 6.3.3 {equation}, Annex {annex[-1].upper()}"
        return Rule(_NAME, clause, criterion, utilisation)

    def power(self, on: Actions, show: Working) -> Floats:
        n = on.N / self.modes.resistance("yzT", "N_b,Rd", show)
        bending = self._bending(on, show)
        return n**0.8 + (bending.m_y / self._chi_LT(on, bending, show)) ** 0.8 + bending.m_z**0.8

    def general(self, on: Actions, show: Working) -> Floats:
        """In its plane the member meets (6.61) of Annex B and the cross-section check."""
        modes, gamma_M1 = self.modes, self.axes.member.design.gamma_M1
        n_y, bending = self._n("y", on, show), self._bending(on, show)
        k_yy = self._k_yy(on, bending, show)
        section = on.N * gamma_M1 / modes.squash(show) + bending.m_y
        in_plane = np.maximum(n_y + k_yy * bending.m_y, section) + _TINY
        formula = "γ_M1 / max(n_y + k_yy m_y, γ_M1 N_Ed / N_Rk + m_y)"
        alpha_ult = show("α_ult,k", gamma_M1 / in_plane, "", formula)
        k_zz = self._k_zz("k_zz", on, show)
        if modes.strut.held:
            return in_plane / show("χ_op", 1.0, "", "held all along") + k_zz * bending.m_z
        N_op = np.minimum(modes.critical("z", show), modes.critical("T", show))
        show("N_cr,op", N_op, "kN", "the least of the modes that leave the plane")
        M_cr = self._critical_moment(on, bending, show)
        formula = "1 / (N_Ed / N_cr,op + M_y / M_cr,y)"
        alpha_cr = show("α_cr,op", 1 / (on.N / N_op + bending.M_y / M_cr + _TINY), "", formula)
        lam = show("λ_op", np.sqrt(alpha_ult / alpha_cr), "", "√(α_ult,k / α_cr,op)")
        chi = np.minimum(modes.reduced(lam, "z", "op", SILENT), reduction(lam, IMPERFECTION["b"]))
        show("χ_op", chi, "", "the lesser of χ_z and χ_LT, both at λ_op")
        return in_plane / chi + k_zz * bending.m_z

    def stretched(self, on: Actions, show: Working) -> Floats:
        """Lateral-torsional buckling under the net stress in the compressed flange."""
        member, bending = self.axes.member, self._bending(on, show, shifted=False)
        N_t = show("A_g", member.section.gross.A, "mm²") * member.steel.fy / member.design.gamma_M1
        n = show("n_t", on.N / N_t, "", "N_Ed γ_M1 / (A_g f_yb)")
        return np.maximum(bending.m_y - n, 0.0) / self._chi_LT(on, bending, show) + bending.m_z

    def _n(self, axis: str, on: Actions, show: Working) -> Floats:
        N_b = self.modes.resistance("y" if axis == "y" else "zT", f"N_b,{axis},Rd", show)
        return show(f"n_{axis}", on.N / N_b, "", f"N_Ed / N_b,{axis},Rd")

    def _bending(self, on: Actions, show: Working, *, shifted: bool = True) -> _MomentRatios:
        axes = self.axes
        scale = axes.member.design.gamma_M1 / axes.member.steel.fy
        M_y = axes.major_moment(on, show, shifted=shifted)
        m_y = axes.major_stress(M_y, "min", show) * scale
        show("m_y", m_y, "", "M_y γ_M1 / (W_eff,y f_yb)")
        m_z = axes.minor_stress(on, "min", show, shifted=shifted) * scale
        show("m_z", m_z, "", "M_z γ_M1 / (W_eff,z f_yb)")
        return _MomentRatios(M_y, np.maximum(M_y / axes.turn[0] - on.M_y - 1e-6, 0.0), m_y, m_z)

    def _critical_moment(self, on: Actions, bending: _MomentRatios, show: Working) -> Floats:
        return self.modes.critical_moment(on, bending.extra, self.axes.sign, show)

    def _M_Rk(self) -> float:
        return self.axes.modulus(self.axes.major, "min") * self.axes.member.steel.fy

    def _chi_LT(self, on: Actions, bending: _MomentRatios, show: Working) -> Floats:
        if self.modes.strut.held or not bending.M_y.any():
            return show("χ_LT", np.ones(1))
        lam = np.sqrt(self._M_Rk() / self._critical_moment(on, bending, show))
        show("λ_LT", lam, "", "√(W_eff,y f_yb / M_cr,y)")
        formula = "1 / (Φ + √(Φ² − λ_LT²)) ≤ 1, Φ = 0.5 (1 + 0.34 (λ_LT − 0.2) + λ_LT²)"
        return show("χ_LT", reduction(lam, IMPERFECTION["b"]), "", formula, "curve b")

    def _C_m(self, name: str, moments: Moments, show: Working) -> Floats:
        show(f"M_h,{name}", moments.end, "kNm", "the greater end moment")
        show(f"ψ_{name}", moments.psi, "", "ratio of the end moments")
        show(f"M_s,{name}", moments.middle, "kNm", "the moment halfway between the ends")
        return show(f"C_m{name}", equivalent_moment(moments), "", "", "Table B.3")

    def _k_yy(self, on: Actions, bending: _MomentRatios, show: Working) -> Floats:
        diagram = on.member.plus(bending.extra)
        if self.modes.strut.sway:
            C_my = np.maximum(self._C_m("y,d", diagram, show), _SWAY)
            show("C_my", C_my, "", f"max(C_my,d, {_SWAY}), in a sway mode", "Table B.3")
        else:
            C_my = self._C_m("y", diagram, show)
        lam = np.minimum(self.modes.slenderness("y", show), 1.0)
        k_yy = C_my * (1 + 0.6 * lam * self._n("y", on, show))
        return show("k_yy", k_yy, "", "C_my (1 + 0.6 min(λ_y, 1) n_y)", "Table B.1")

    def _lambda_z(self, show: Working) -> Floats:
        if self.modes.strut.held:
            return show("λ_z", np.zeros(1), "", "held all along")
        return np.minimum(self.modes.slenderness("z", show), 1.0)

    def _k_zz(self, symbol: str, on: Actions, show: Working) -> Floats:
        k_zz = 1 + 0.6 * self._lambda_z(show) * self._n("z", on, show)
        return show(symbol, k_zz, "", "1 + 0.6 min(λ_z, 1) n_z", "Table B.1")

    def _annex_b(
        self, axis: str, on: Actions, bending: _MomentRatios, show: Working
    ) -> tuple[Floats, Floats]:
        k_z = self._k_zz(f"k_{axis}z", on, show)
        if axis == "y":
            return self._k_yy(on, bending, show), k_z
        if self.modes.strut.held:
            k_zy = 0.8 * self._k_yy(on, bending, show)
            return show("k_zy", k_zy, "", "0.8 k_yy", "Table B.1"), k_z
        C_mLT = self._C_m("LT", on.segment.plus(bending.extra), show)
        n_z = np.minimum(self._n("z", on, show), 1.0)
        k_zy = 1 - 0.05 * self._lambda_z(show) * n_z / (C_mLT - 0.25)
        formula = "1 − 0.05 min(λ_z, 1) n_z / (C_mLT − 0.25)"
        return show("k_zy", k_zy, "", formula, "Table B.2"), k_z

    def _annex_a(
        self, axis: str, on: Actions, bending: _MomentRatios, show: Working
    ) -> tuple[Floats, Floats]:
        modes = self.modes
        r = {mode: np.zeros(1) for mode in "yzT"}
        for mode in modes.names:
            r[mode] = np.minimum(on.N / modes.critical(mode, show), 1.0)
        for mode in "yzT":
            show(f"r_{mode}", r[mode], "", "N_Ed over the critical force of that mode")
        chi = modes.chi(axis, show) if axis in modes.names else show("χ_z", np.ones(1))
        mu = np.maximum(1 - r[axis], _TINY) * amplifier(chi * r[axis])
        show(f"μ_{axis}", mu, "", f"(1 − r_{axis}) / (1 − χ_{axis} r_{axis})")
        C_mz = show("C_mz", end_moment_factor(1.0, r["z"]), "", "1 + 0.241 r_z", "Table A.2")
        k_y = self._C_my_C_mLT(on, bending, r, show) * mu * amplifier(r["y"])
        k_z = C_mz * mu * amplifier(r["z"])
        return (
            show(f"k_{axis}y", k_y, "", f"C_my C_mLT μ_{axis} / (1 − r_y)", "Table A.1"),
            show(f"k_{axis}z", k_z, "", f"C_mz μ_{axis} / (1 − r_z)", "Table A.1"),
        )

    def _C_my0(self, moments: Moments, r_y: Floats, show: Working) -> Floats:
        psi = show("ψ_y", moments.psi, "", "ratio of the end moments")
        sag = show("c_δ", moments.sag, "", "δ E I / (M_y L²), of the first order")
        curved = 1 + (np.pi**2 * sag - 1) * r_y
        formula = "0.79 + 0.21 ψ_y + 0.36 (ψ_y − 0.33) r_y if straight, else 1 + (π² c_δ − 1) r_y"
        C_my0 = np.where(moments.straight, end_moment_factor(psi, r_y), curved)
        if self.modes.strut.sway:
            show("C_my,d", C_my0, "", formula, "Table A.2")
            return show("C_my,0", np.maximum(C_my0, 1.0), "", "max(C_my,d, 1), in a sway mode")
        return show("C_my,0", C_my0, "", formula, "Table A.2")

    def _C_my_C_mLT(
        self, on: Actions, bending: _MomentRatios, r: dict[str, Floats], show: Working
    ) -> Floats:
        strut, gross = self.modes.strut, self.modes.strut.gross
        C_my0 = self._C_my0(on.member.plus(bending.extra), r["y"], show)
        if strut.held or not bending.M_y.any():
            return show("C_my", C_my0, "", "C_my,0") * show("C_mLT", 1.0)
        uniform = strut.uniform_moment(self.axes.sign) * self.axes.turn[0]
        lam_0 = show("λ_0", np.sqrt(self._M_Rk() / uniform), "", "λ_LT under a uniform moment")
        C_1 = self._critical_moment(on, bending, show) / uniform
        show("C_1", C_1, "", "M_cr,y over its value under a uniform moment")
        spare = (1 - r["z"]) * (1 - r["T"])
        limit = 0.2 * np.sqrt(C_1) * spare**0.25
        twists = lam_0 > show("λ_0,lim", limit, "", "0.2 √C_1 ((1 − r_z) (1 − r_T))^¼")
        a_LT = show("a_LT", max(1 - gross.It / gross.Iy, 0.0), "", "1 − I_t / I_y")
        eps = bending.M_y / self._M_Rk() * self.modes.squash(show) / (on.N + _TINY)
        w = np.sqrt(show("ε_y", eps, "", "(M_y / N_Ed) A_eff / W_eff,y")) * a_LT
        C_my = np.where(twists, C_my0 + (1 - C_my0) * w / (1 + w), C_my0)
        formula = "C_my,0 + (1 − C_my,0) w / (1 + w), w = a_LT √ε_y; w = 0 if λ_0 ≤ λ_0,lim"
        show("C_my", C_my, "", formula, "Table A.1")
        C_mLT = np.where(twists, np.maximum(C_my**2 * a_LT / np.sqrt(spare + _TINY), 1.0), 1.0)
        formula = "C_my² a_LT / √((1 − r_z) (1 − r_T)) ≥ 1; 1 if λ_0 ≤ λ_0,lim"
        return C_my * show("C_mLT", C_mLT, "", formula, "Table A.1")
