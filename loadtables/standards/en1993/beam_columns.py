"""Buckling under compression and bending: EN 1993-1-3 6.2.5, EN 1993-1-1 6.3.3 and 6.3.4.

Every section is taken as class 3 or 4. The modes that twist count with the z mode, since 6.3.3
was written for doubly symmetric sections. The minor-axis moment is taken to be uniform.

C_my comes from the moment diagram of the whole height, and C_mLT from that of each length between
restraints. Where an end sways, C_my is at least 0.9, and C_my,0 of Annex A at least 1.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Moments
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.en1993.axial_force import BendingAxes
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.column_buckling import BucklingModes

Method: TypeAlias = Literal["0.8-power", "annex-a", "annex-b", "general"]

_NAME = "buckling+bending"
# C_my in a sway mode, Table B.3. It is a floor here, so that sway never raises a resistance.
_SWAY = 0.9
_TINY = 1e-12


def equivalent_moment(moments: Moments, subscript: str, show: Working) -> Floats:
    """C_m of EN 1993-1-1 Table B.3 for a uniform load, which is never below that for a point load.

    Its first rows hold the straight diagram, 0.6 + 0.4 psi. M_s is at mid-length: the extreme
    between the ends would make C_m jump as it leaves the member, and a greater force seem safer.
    """
    h, s, p, a = (start + subscript for start in ("M_h,", "M_s,", "ψ_", "α_m"))
    M_h = show(h, moments.end, "kNm", meaning="the greater end moment")
    psi = show(p, moments.psi, meaning="ratio of the end moments")
    M_s = show(s, moments.middle, "kNm", meaning="the moment halfway between the ends")
    alpha = (M_h * M_s + _TINY) / (np.maximum(M_h**2, M_s**2) + _TINY)
    show(a, alpha, "", f"1 if {h} = {s}; {s} / {h} if |{h}| ≥ |{s}|; else {h} / {s}")
    ends_govern = np.abs(M_h) >= np.abs(M_s)
    at_end = np.where(alpha >= 0, 0.2 + 0.8 * alpha, 0.1 * (1 - np.minimum(psi, 0)) - 0.8 * alpha)
    in_span = 0.95 + 0.05 * alpha * np.where((alpha < 0) & (psi < 0), 1 + 2 * psi, 1.0)
    formula = (
        f"max(0.2 + 0.8 {a} if {a} ≥ 0; else 0.1 (1 − min({p}, 0)) − 0.8 {a}, 0.4)"
        if show and show.pick(ends_govern)
        else f"0.95 + 0.05 {a} (1 + 2 {p} if {a} < 0 and {p} < 0; else 1)"
    )
    C_m = np.where(ends_govern, np.maximum(at_end, 0.4), in_span)
    return show(f"C_m{subscript}", C_m, "", formula, "Table B.3")


def end_moment_factor(symbol: str, axis: str, psi: Floats, r: Floats, show: Working) -> Floats:
    """C_mi,0 of EN 1993-1-1 Table A.2 for a straight diagram. r is N_Ed / N_cr,i."""
    show(f"ψ_{axis}", psi, meaning="ratio of the end moments")
    formula = f"0.79 + 0.21 ψ_{axis} + 0.36 (ψ_{axis} − 0.33) r_{axis}"
    return show(symbol, 0.79 + 0.21 * psi + 0.36 * (psi - 0.33) * r, "", formula, "Table A.2")


def _amplified(symbol: str, C: Floats, r: Floats, formula: str, show: Working) -> Floats:
    """C / (1 - r) of Table A.1, which is beyond any resistance from the critical force on."""
    k = C / np.maximum(1 - r, _TINY)
    if show and show.pick(r) == 1:
        return show(symbol, k, meaning="unbounded, as the critical force is reached")
    return show(symbol, k, "", formula, "Table A.1")


class _BentLength(NamedTuple):
    """A length's actions, and its moments over their resistances before lateral buckling."""

    actions: Actions
    M_y: Floats
    m_y: Floats
    m_z: Floats
    extra: Floats  # the uniform part of M_y, from the shifted centroid or an inclined M_z


@dataclass(frozen=True, eq=False)
class EurocodeBeamColumn:
    """A member that buckles in its `modes` while it bends about its `axes`."""

    modes: BucklingModes
    axes: BendingAxes

    def rules(self, method: Method) -> list[Rule]:
        if method == "0.8-power":
            criterion = "(N_Ed / N_b,Rd)^0.8 + (m_y / χ_LT)^0.8 + m_z^0.8 ≤ 1"
            return [Rule(_NAME, "EN 1993-1-3 6.2.5 (6.36)", criterion, self._power)]
        if method == "general":
            criterion = "γ_M1 / (χ_op α_ult,k) + k_zz m_z ≤ 1"
            return [Rule(_NAME, "EN 1993-1-1 6.3.4", criterion, self._general)]
        return [self._linear("y", "(6.61)", method), self._linear("z", "(6.62)", method)]

    def tension_rule(self) -> Rule:
        """The rule for lateral-torsional buckling under the net stress in the compressed flange."""
        member = self.axes.member

        def utilisation(actions: Actions, show: Working) -> Floats:
            bent, A_g = self._bent(actions, show, shifted=False), member.section.gross.A
            n_t = actions.N * member.design.gamma_M1 / (show("A_g", A_g, "mm²") * member.steel.fy)
            show("n_t", n_t, "", "N_Ed γ_M1 / (A_g f_yb)")
            return np.maximum(bent.m_y - n_t, 0.0) / self._chi_LT(bent, show) + bent.m_z

        criterion = "max(m_y − n_t, 0) / χ_LT + m_z ≤ 1"
        return Rule("lateral-torsional-buckling", "EN 1993-1-3 6.2.4", criterion, utilisation)

    def _linear(self, axis: str, equation: str, annex: str) -> Rule:
        """The rule (6.61) or (6.62) of EN 1993-1-1, with the factors of an annex."""
        factors = self._annex_a if annex == "annex-a" else self._annex_b

        def utilisation(actions: Actions, show: Working) -> Floats:
            n, bent = self._n(axis, actions.N, show), self._bent(actions, show)
            chi_LT, (k_y, k_z) = self._chi_LT(bent, show), factors(axis, bent, show)
            return n + k_y * bent.m_y / chi_LT + k_z * bent.m_z

        criterion = f"n_{axis} + k_{axis}y m_y / χ_LT + k_{axis}z m_z ≤ 1"
        clause = f"EN 1993-1-1 6.3.3 {equation}, Annex {annex[-1].upper()}"
        return Rule(_NAME, clause, criterion, utilisation)

    def _power(self, actions: Actions, show: Working) -> Floats:
        """The utilisation by (6.36)."""
        n = actions.N / self.modes.resistance("yzT", "N_b,Rd", show)
        bent = self._bent(actions, show)
        return n**0.8 + (bent.m_y / self._chi_LT(bent, show)) ** 0.8 + bent.m_z**0.8

    def _general(self, actions: Actions, show: Working) -> Floats:
        """The utilisation by 6.3.4. In its plane the member meets (6.61) and the section check.

        α_ult,k comes from (6.61) with χ_LT = 1, and α_cr,op from Dunkerley's sum. The clause covers
        one plane only, so a moment about z adds its term of (6.62).
        """
        modes, N, gamma_M1 = self.modes, actions.N, self.axes.member.design.gamma_M1
        n_y, bent = self._n("y", N, show), self._bent(actions, show)
        member, section = n_y + self._k_yy(bent, show) * bent.m_y, N * gamma_M1 / modes.squash(show)
        in_plane = np.maximum(member, section + bent.m_y) + _TINY
        formula = "γ_M1 / max(n_y + k_yy m_y, γ_M1 N_Ed / N_Rk + m_y)"
        alpha_ult = show("α_ult,k", gamma_M1 / in_plane, "", formula)
        minor = self._k_zz("k_zz", N, show) * bent.m_z
        if modes.strut.held:
            return in_plane / show("χ_op", 1.0, meaning="held all along") + minor
        N_op = np.minimum(modes.critical("z", show), modes.critical("T", show))
        show("N_cr,op", N_op, "kN", f"min({modes.symbol('z')}, {modes.symbol('T')})")
        alpha_cr = 1 / (N / N_op + bent.M_y / self._critical_moment(bent, show) + _TINY)
        show("α_cr,op", alpha_cr, "", "1 / (N_Ed / N_cr,op + M_y / M_cr,y)")
        lam = show("λ_op", np.sqrt(alpha_ult / alpha_cr), "", "√(α_ult,k / α_cr,op)", "(6.64)")
        chi_z = modes.reduced(lam, "z", "_op", show.part("as a strut"))
        chi = np.minimum(chi_z, reduction(lam, IMPERFECTION["b"], show.part("as a beam"), "_op"))
        return in_plane / show("χ_op", chi, "", "min(χ_op[as a strut], χ_op[as a beam])") + minor

    def _n(self, axis: str, N: Floats, show: Working) -> Floats:
        N_b = self.modes.resistance("y" if axis == "y" else "zT", f"N_b,{axis},Rd", show)
        return show(f"n_{axis}", N / N_b, "", f"N_Ed / N_b,{axis},Rd")

    def _bent(self, actions: Actions, show: Working, *, shifted: bool = True) -> _BentLength:
        M_y, m_y, m_z = self.axes.ratios(actions, "min", show, shifted=shifted, buckling=True)
        extra = np.maximum(M_y / self.axes.turn[0] - actions.M_y - 1e-6, 0.0)
        if show and extra.any():
            formula = "M_y / cos θ − M_y,Ed" if self.axes.inclined else "M_y − M_y,Ed"
            show("ΔM", extra, "kNm", formula, meaning="uniform")
        return _BentLength(actions, M_y, m_y, m_z, extra)

    def _critical_moment(self, bent: _BentLength, show: Working) -> Floats:
        return self.modes.critical_moment(bent.actions, bent.extra, self.axes.sign, show)

    def _M_Rk(self) -> float:
        return self.axes.modulus("y", self.axes.major, "min", SILENT) * self.axes.member.steel.fy

    def _chi_LT(self, bent: _BentLength, show: Working) -> Floats:
        if self.modes.strut.held or not bent.M_y.any():
            return show("χ_LT", np.ones(1))
        lam = np.sqrt(self._M_Rk() / self._critical_moment(bent, show))
        show("λ_LT", lam, "", "√(W_eff,y f_yb / M_cr,y)")
        return reduction(lam, IMPERFECTION["b"], show, "_LT")

    def _k_yy(self, bent: _BentLength, show: Working) -> Floats:
        sway, diagram = self.modes.strut.sway, bent.actions.member.plus(bent.extra)
        C_my = equivalent_moment(diagram, "y,d" if sway else "y", show)
        if sway:
            C_my = np.maximum(C_my, _SWAY)
            show("C_my", C_my, "", f"max(C_my,d, {_SWAY})", "Table B.3", meaning="in a sway mode")
        lam = np.minimum(self.modes.slenderness("y", show), 1.0)
        k_yy = C_my * (1 + 0.6 * lam * self._n("y", bent.actions.N, show))
        return show("k_yy", k_yy, "", "C_my (1 + 0.6 min(λ_y, 1) n_y)", "Table B.1")

    def _lambda_z(self, show: Working) -> Floats:
        if self.modes.strut.held:
            return show("λ_z", np.zeros(1), meaning="held all along")
        return np.minimum(self.modes.slenderness("z", show), 1.0)

    def _k_zz(self, symbol: str, N: Floats, show: Working) -> Floats:
        k_zz = 1 + 0.6 * self._lambda_z(show) * self._n("z", N, show)
        return show(symbol, k_zz, "", "1 + 0.6 min(λ_z, 1) n_z", "Table B.1")

    def _annex_b(self, axis: str, bent: _BentLength, show: Working) -> tuple[Floats, Floats]:
        """The factors on m_y and m_z by Annex B."""
        k_z = self._k_zz(f"k_{axis}z", bent.actions.N, show)
        if axis == "y":
            return self._k_yy(bent, show), k_z
        if self.modes.strut.held:
            return show("k_zy", 0.8 * self._k_yy(bent, show), "", "0.8 k_yy", "Table B.1"), k_z
        C_mLT = equivalent_moment(bent.actions.segment.plus(bent.extra), "LT", show)
        n_z = np.minimum(self._n("z", bent.actions.N, show), 1.0)
        k_zy = 1 - 0.05 * self._lambda_z(show) * n_z / (C_mLT - 0.25)
        formula = "1 − 0.05 min(λ_z, 1) min(n_z, 1) / (C_mLT − 0.25)"
        return show("k_zy", k_zy, "", formula, "Table B.2"), k_z

    def _annex_a(self, axis: str, bent: _BentLength, show: Working) -> tuple[Floats, Floats]:
        """The factors on m_y and m_z by Annex A."""
        modes, r = self.modes, {mode: self._r(mode, bent.actions.N, show) for mode in "yzT"}
        chi = modes.chi(axis, show) if axis in modes.names else show("χ_z", np.ones(1))
        mu = np.maximum(1 - r[axis], _TINY) / np.maximum(1 - chi * r[axis], _TINY)
        show(f"μ_{axis}", mu, "", f"(1 − r_{axis}) / (1 − χ_{axis} r_{axis})", "Table A.1")
        C_mz = end_moment_factor("C_mz", "z", np.ones(1), r["z"], show)
        C_y = self._C_my_C_mLT(bent, r, show) * mu
        return (
            _amplified(f"k_{axis}y", C_y, r["y"], f"C_my C_mLT μ_{axis} / (1 − r_y)", show),
            _amplified(f"k_{axis}z", C_mz * mu, r["z"], f"C_mz μ_{axis} / (1 − r_z)", show),
        )

    def _r(self, mode: str, N: Floats, show: Working) -> Floats:
        """The axial force over the critical force of a mode."""
        if mode not in self.modes.names:
            return show(f"r_{mode}", np.zeros(1), meaning="held all along")
        r = np.minimum(N / self.modes.critical(mode, show), 1.0)
        return show(f"r_{mode}", r, "", f"min(N_Ed / {self.modes.symbol(mode)}, 1)")

    def _C_my0(self, moments: Moments, r_y: Floats, show: Working) -> Floats:
        """C_my,0 of Table A.2, for a straight diagram or a curved one."""
        sway, straight = self.modes.strut.sway, moments.straight
        symbol = "C_my,d" if sway else "C_my,0"
        show_ends, show_sag = (show, SILENT) if show and show.pick(straight) else (SILENT, show)
        sag = show_sag("c_δ", moments.sag, meaning="δ E I / (M_y L²), of the first order")
        curved = 1 + (np.pi**2 * sag - 1) * r_y
        show_sag(symbol, curved, "", "1 + (π² c_δ − 1) r_y", "Table A.2")
        C = np.where(straight, end_moment_factor(symbol, "y", moments.psi, r_y, show_ends), curved)
        if sway:
            return show(
                "C_my,0", np.maximum(C, 1.0), "", "max(C_my,d, 1)", meaning="in a sway mode"
            )
        return C

    def _C_my_C_mLT(self, bent: _BentLength, r: dict[str, Floats], show: Working) -> Floats:
        """The product of C_my and C_mLT of Table A.1."""
        modes, axes, gross = self.modes, self.axes, self.modes.strut.gross
        C_my0 = self._C_my0(bent.actions.member.plus(bent.extra), r["y"], show)
        if modes.strut.held or not bent.M_y.any():
            return show("C_my", C_my0, "", "C_my,0") * show("C_mLT", 1.0)
        M_0 = modes.strut.uniform_moment(axes.sign, show, modes.subscript) * axes.turn[0]
        show("M_cr,y,0", M_0, "kNm", f"M_cr,0{modes.subscript}{' cos θ' * axes.inclined}")
        lam_0 = show("λ_0", np.sqrt(self._M_Rk() / M_0), "", "√(W_eff,y f_yb / M_cr,y,0)")
        C_1 = show("C_1", self._critical_moment(bent, show) / M_0, "", "M_cr,y / M_cr,y,0")
        spare = (1 - r["z"]) * (1 - r["T"])
        limit = 0.2 * np.sqrt(C_1) * spare**0.25
        twists = lam_0 > show("λ_0,lim", limit, "", "0.2 √(C_1) ((1 − r_z) (1 − r_T))^0.25")
        a_LT = show("a_LT", max(1 - gross.It / gross.Iy, 0.0), "", "max(1 − I_t / I_y, 0)")
        eps = bent.M_y / self._M_Rk() * modes.squash(show) / (bent.actions.N + _TINY)
        w = np.sqrt(show("ε_y", eps, "", "(M_y / N_Ed) A_eff / W_eff,y")) * a_LT
        show("w", w, "", "√(ε_y) a_LT")
        C_my = np.where(twists, C_my0 + (1 - C_my0) * w / (1 + w), C_my0)
        formula = "C_my,0 + (1 − C_my,0) w / (1 + w) if λ_0 > λ_0,lim; else C_my,0"
        show("C_my", C_my, "", formula, "Table A.1")
        C_mLT = np.where(twists, np.maximum(C_my**2 * a_LT / np.sqrt(spare + _TINY), 1.0), 1.0)
        formula = "max(C_my² a_LT / √((1 − r_z) (1 − r_T)), 1) if λ_0 > λ_0,lim; else 1"
        return C_my * show("C_mLT", C_mLT, "", formula, "Table A.1")
