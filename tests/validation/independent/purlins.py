"""A Z or C held by sheeting, on equal spans and cleats: clause 10.1 and Annex E.

The rules are those of the clauses, and the choices those of the manual.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import cos, inf, pi, sin, sqrt

from tests.validation.independent import NU, E, G, effective, webs
from tests.validation.independent.checks import load_at_unity
from tests.validation.independent.geometry import Member, open_section
from tests.validation.independent.statics import STATIONS, actions, solve
from tests.validation.independent.walls import area, moments, walls_through, whole

ETA = {
    "A": (0.414, 1.72, 1.11, -0.178),
    "B": (0.657, 8.17, 2.22, -0.107),
    "C": (0.515, 1.26, 0.868, -0.242),
    "D": (0.596, 2.33, 1.15, -0.192),
    "E": (0.694, 5.45, 1.27, -0.168),
    "F": (0.306, 0.232, 0.742, -0.279),
    "G": (0.800, 6.75, 1.49, -0.155),
    "H": (0.902, 8.55, 2.18, -0.111),
}
# Tables 10.2a and 10.2b, for 0 to 4 sag bars.
ETA_SETS = {
    ("down", "end"): "ACDEE",
    ("down", "inner"): "BDDEE",
    ("up", "single"): "EGHHH",
    ("up", "end"): "CGGHH",
    ("up", "inner"): "FCGGG",
}
# Table 10.3, for screws in the trough: C_100 in every and in alternate ribs, and b_T,max.
C_100 = {
    ("down", "positive"): (5200, 3100, 40),
    ("down", "negative"): (3100, 2000, 120),
    ("up", "positive"): (2600, 1700, 40),
}
# Table E.2, by shape, continuity and direction; then k for one to four spans.
K_D = {
    ("Z", False): {"down": (1.0, 0), "up": (1.3, 0)},
    ("Z", True): {"down": (1.0, 0), "up": (1.4, 0.010)},
    ("C", False): {"down": (1.1, 0.002), "up": (3.5, 0.050)},
    ("C", True): {"down": (1.6, 0.020), "up": (2.7, 0.040)},
}
K_LT = {"down": (inf, 17.7, 12.2, 14.6), "up": (10.3, 27.7, 18.3, 20.5)}


def lateral_moments(continuous_ends, R):
    """Table 10.1: M_fz over q_h L_a², in the segment and at a continuous end."""
    if continuous_ends == 0:
        return (1 - 0.0225 * R) / (1 + 1.013 * R) / 8, 0.0
    if continuous_ends == 1:
        return 9 / 128 * (1 - 0.0141 * R) / (1 + 0.416 * R), (1 + 0.0314 * R) / (1 + 0.396 * R) / 8
    return (1 - 0.0125 * R) / (1 + 0.198 * R) / 24, (1 + 0.0178 * R) / (1 + 0.191 * R) / 12


def chi(lam, alpha, plateau=0.2, beta=1.0):
    phi = 0.5 * (1 + alpha * (lam - plateau) + beta * lam**2)
    return min(1.0, 1 / lam**2, 1 / (phi + sqrt(phi**2 - beta * lam**2))) if lam > plateau else 1.0


def sheet_spring(sheet, b_a, direction, A):
    """C_D of (10.14), under a load A in kN/m."""
    t, positive = sheet["t_mm"], sheet["position"] == "positive"
    alternate = sheet["fixed_every"] == 2
    if sheet.get("connection") == "130p":
        C_DA = 130 * 1e3 / sheet["pitch_mm"] / (2 if alternate else 1)
    else:
        *values, b_T_max = C_100[direction, sheet["position"]]
        k_ba = (b_a / 100) ** 2 if b_a < 125 else 1.25 * b_a / 100
        k_t = (t / 0.75) ** (1.1 if t >= 0.75 and positive else 1.5)
        k_bR, k_bT = min(1, 185 / sheet["pitch_mm"]), min(1, sqrt(b_T_max / sheet["trough_mm"]))
        x = 0.08 if positive else 0.16
        x += (0.095 - x) * min(1, max(0, t - 0.75) / 0.25)
        k_A = 1 + (min(A, 12 if t >= 0.75 else 1) - 1) * x if direction == "down" else 1
        C_DA = values[alternate] * k_ba * k_t * k_bR * k_A * k_bT
    C_DC = 2 * E * sheet["I_eff_mm4_m"] / 1e3 / (sheet["centres_m"] * 1e3)
    return 1 / (1 / C_DA + 1 / C_DC)


@dataclass(frozen=True)
class Purlin:
    """`restraint` is the catalogue's block.

    `effective` knows only sharp corners. So a rounded section is given its row of `properties.csv`,
    from which W_eff and A_eff are taken, and nothing else.
    """

    member: Member
    count: int
    span: float
    direction: str
    restraint: dict
    pattern: str = "worst"
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    rounded: dict | None = None

    @property
    def sign(self):
        return 1 if self.direction == "down" else -1

    @property
    def N(self):
        return self.restraint.get("axial_kN", 0) * 1e3

    @cached_property
    def walls(self):
        member = self.member
        return walls_through(member.points, member.r_mm + member.t_mm / 2 if self.rounded else 0)

    @cached_property
    def gross(self):
        pieces = whole(self.walls, self.member.t)
        return open_section([pieces[0][1:3], *(piece[3:] for piece in pieces)], self.member.t)

    @cached_property
    def W_eff(self):
        """By whether the top flange is compressed."""
        if self.rounded:
            return {True: self.rounded["W_eff_down_mm3"], False: self.rounded["W_eff_up_mm3"]}
        return {top: effective.bending(self.member, top).modulus for top in (True, False)}

    @cached_property
    def A_eff(self):
        return self.rounded["A_eff_mm2"] if self.rounded else effective.effective_area(self.member)

    @property
    def W_el(self):
        return self.gross.Iy / max(self.gross.z_c, self.member.h_w - self.gross.z_c)

    def gamma_M(self, top):
        full = self.A_eff / self.gross.A if self.N else self.W_eff[top] / self.W_el
        return self.gamma_M0 if abs(full - 1) < (2e-4 if self.rounded else 1e-9) else self.gamma_M1

    @cached_property
    def free_flange(self):
        """I_fz, W_fz and i_fz."""
        t, (lip, flange, web) = self.member.t, self.walls[:3]
        pieces = whole([lip, flange], t) + web.first(self.member.h_w / 5 - web.g_r, t)
        centre, I_fz = moments(pieces, pi / 2)
        farthest = max(abs(y + centre) for p in pieces for y in (p.y1, p.y2))
        return I_fz, I_fz / farthest, sqrt(I_fz / area(pieces))

    @cached_property
    def lateral_load(self):
        """k_h and b_mod."""
        member, gross, h = self.member, self.gross, self.member.h_mm
        a, stray = self.restraint["fastener_mm"], self.restraint.get("fastener_tolerance_mm", 0)
        g_s = member.h_w + member.t_mm / 2 - gross.z_c - gross.z_s
        lines = [0] if self.direction == "down" else [a - stray, a + stray]
        k_h = [
            self.sign * (gross.Iyz / gross.Iy * g_s - (y_q - gross.y_c - gross.y_s)) / h
            for y_q in lines
        ]
        return max(map(abs, k_h)), 2 * (a + stray) + member.b_mm if max(k_h) > 0 else a + stray

    def K(self, A):
        member, h, C_D = self.member, self.member.h_mm, self.restraint.get("C_D_kNm_m")
        if C_D is None:
            C_D = sheet_spring(self.restraint["sheet"], member.b_mm, self.direction, A) / 1e3
        web = 4 * (1 - NU**2) * h**2 * (member.h_w + self.lateral_load[1]) / (E * member.t**3)
        return 1 / (web + h**2 / (C_D * 1e3)) if C_D else 0.0

    def length_ratio(self, loads, index, R):
        """l_fz over L_a."""
        if self.N or not loads[index]:
            return 1 / sqrt(min(n * n + R / (n * n) for n in range(1, 40)))
        place = "inner" if 0 < index < self.count - 1 else "end"
        if self.direction == "up" and (self.count == 1 or not all(loads)):
            place = "single"
        e1, e2, e3, e4 = ETA[ETA_SETS[self.direction, place][self.restraint.get("sag_bars", 0)]]
        return e1 * (1 + e2 * min(R, 200) ** e3) ** e4

    def places(self, span, index, R):
        """(M_y over q L² that compresses the free flange, M_fz over q_h L_a²) in one span."""
        parts = self.restraint.get("sag_bars", 0) + 1
        for part in range(parts):
            M_y = -self.sign * span.moment((part + STATIONS) / parts)
            ends = [0] * (index > 0 or part > 0) + [-1] * (
                index < self.count - 1 or part < parts - 1
            )
            middle, at_end = lateral_moments(len(ends), min(R, 40))
            yield M_y.max(), span.load * middle
            yield from ((M_y[end], span.load * at_end) for end in ends)

    def free_flange_load(self, A):
        """The load at which (10.7) is first met."""
        (I_fz, W_fz, i_fz), f_yb = self.free_flange, self.member.fy_MPa
        L_a = self.span / (self.restraint.get("sag_bars", 0) + 1)
        strength, least = f_yb / max(self.gamma_M(False), self.gamma_M1), inf
        for loads in filter(any, product((0, 1)[self.pattern != "worst" :], repeat=self.count)):
            for index, span in enumerate(solve(loads)):
                R = self.K(A * span.load) * L_a**4 / (pi**4 * E * I_fz)
                lam = self.length_ratio(loads, index, R) * L_a / i_fz / (pi * sqrt(E / f_yb))
                chi_LT = chi(lam, 0.34, 0.4, 0.75)
                for M_y, M_fz in self.places(span, index, R):
                    stress = max(0, M_y) * self.span**2 / self.W_eff[False] / chi_LT
                    stress += M_fz * self.lateral_load[0] * L_a**2 / W_fz
                    if stress > 0 and (M_y > 1e-9 or self.N):
                        least = min(least, (strength - self.N / self.A_eff / chi_LT) / stress)
        return least

    @cached_property
    def peaks(self):
        """The greatest moment under 1 N/mm, by whether it compresses the top flange."""
        spans, _ = actions(f"{self.count}-span", self.pattern)
        values = [self.sign * m * self.span**2 for s in spans for m in s.moment(STATIONS)]
        return {True: max(values), False: -min(values)}

    def annex_E_load(self):
        member, gross, L = self.member, self.gross, self.span
        angle = gross.major_axis
        I_v = gross.Iy * sin(angle) ** 2 + gross.Iz * cos(angle) ** 2 + gross.Iyz * sin(2 * angle)
        I_t = gross.It + self.K(0) * member.h_mm**2 * L**2 / (pi**2 * G)
        M_cr = K_LT[self.direction][min(self.count, 4) - 1] / L * sqrt(G * I_t * E * I_v)
        a1, a2 = K_D[member.shape, self.count > 1][self.direction]
        k_d, loads = max(1.0, a1 - a2 * L / member.h_mm), []
        for top, W in self.W_eff.items():
            chi_LT = chi(sqrt(W * member.fy_MPa / M_cr), 0.34 * sqrt(self.W_el / W))
            if self.peaks[top] > 0:
                loads.append(member.fy_MPa / self.gamma_M1 * W * chi_LT / k_d / self.peaks[top])
        return min(loads)

    def beam_column_load(self):
        """(6.36) about y, with the greatest moment of each sense."""
        f_yb = self.member.fy_MPa
        lam = sqrt(self.A_eff * f_yb / (pi**2 * E * self.gross.Iy / self.span**2))
        N_b = (
            chi(lam, 0.34 if self.member.shape == "C" else 0.49) * self.A_eff * f_yb / self.gamma_M1
        )
        left = max(0.0, 1 - (self.N / N_b) ** 0.8) ** 1.25
        modulus = min(self.W_eff[top] / peak for top, peak in self.peaks.items() if peak > 0)
        return left * modulus * f_yb / self.gamma_M1

    def section_load(self):
        """(10.3a), shear, and (6.27) without M_f,Rd."""
        f_yb, V_Rd = self.member.fy_MPa, webs.shear(self.member, True) / self.gamma_M0
        gamma = {top: self.gamma_M(top) for top in (True, False)}
        used = []
        for span in actions(f"{self.count}-span", self.pattern)[0]:
            for x in STATIONS.tolist():
                M = self.sign * float(span.moment(x)) * self.span**2
                n, m = self.N / self.A_eff, abs(M) / self.W_eff[M > 0]
                v = abs(span.shear(x)) * self.span / V_Rd
                used.append((n * gamma[M > 0] / f_yb, m * gamma[M > 0] / f_yb, v))
        return load_at_unity(
            lambda q: max(max(q * v, n + q * m + max(0, 2 * q * v - 1) ** 2) for n, m, v in used)
        )

    def loads(self):
        loads = {"section": self.section_load()}
        if self.restraint.get("simplified"):
            return loads | {"lateral-torsional-buckling": self.annex_E_load()}
        loads["free-flange"] = self.free_flange_load(max(0.0, self.free_flange_load(0)))
        return loads | ({"bending+axial": self.beam_column_load()} if self.N else {})

    def stiffness_needed(self):
        """S of (10.1a)."""
        gross, h, wave = self.gross, self.member.h_mm, (pi / self.span) ** 2
        return (E * gross.Iw * wave + G * gross.It + E * gross.Iz * wave * h * h / 4) * 70 / h**2

    def stiffness_given(self):
        """S of (10.1b)."""
        if not (sheet := self.restraint.get("sheet")):
            return inf
        width = 50 + 10 * (sheet["roof_width_m"] * 1e3) ** (1 / 3)
        S = 1000 * (sheet["t_mm"] - 0.04) ** 1.5 * width * sheet["centres_m"] * 1e3 / sheet["h_mm"]
        return S * (0.2 if sheet["fixed_every"] == 2 else 1)
