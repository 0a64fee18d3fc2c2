"""AISI S100-16 Appendices 1 and 2 and Chapter F, written clause by clause for the tests.

Where the standard leaves a choice, it is the one that docs/aisi.md states. Units are N and mm.
"""

import math
from dataclasses import dataclass

from tests.support.line_model import UP, Line
from tests.support.one_beam import KSI

E, G, MU = 29_500 * KSI, 11_300 * KSI, 0.3


def winter(lam):
    return 1.0 if lam <= 0.673 else min((1 - 0.22 / lam) / lam, 1.0)


@dataclass
class Widths:
    """Appendix 1. `hole` is the depth of a punch-out, and `deep_webs` the rule for h_o/b_o > 4."""

    row: dict
    E: float = E
    hole: float = 0.0
    deep_webs: bool = True

    def __post_init__(self):
        self.line, self.t = Line(self.row), self.row["t_mm"]

    def lam(self, w, k, f):
        return math.sqrt(f / (k * math.pi**2 * self.E / (12 * (1 - MU**2)) * (self.t / w) ** 2))

    def stiffened(self, w, f_1, f_2, deep):
        """1.1.2: the lost stretch, measured from the edge that has f_1."""
        psi = abs(f_2 / f_1)
        if f_2 >= 0:
            b_e = winter(self.lam(w, 4 + 2 * (1 - psi) ** 3 + 2 * (1 - psi), f_1)) * w
            b_1 = b_e / (3 - psi)
            return b_1, w - (b_e - b_1)
        b_e = winter(self.lam(w, 4 + 2 * (1 + psi) ** 3 + 2 * (1 + psi), f_1)) * w
        b_1 = b_e / (3 + psi)
        b_2 = b_e / (1 + psi) - b_1 if deep else b_e / 2 if psi > 0.236 else b_e - b_1
        return b_1, max(w / (1 + psi) - b_2, b_1)

    def unstiffened(self, w, root, tip):
        """1.2.1 and 1.2.2: the effective width."""
        f = max(root, tip)
        psi = abs(min(root, tip) / f)
        if math.isclose(root, tip):
            return w * winter(self.lam(w, 0.43, f))
        if min(root, tip) >= 0:
            k = 0.578 / (psi + 0.34) if tip < root else 0.57 - 0.21 * psi + 0.07 * psi**2
            return w * winter(self.lam(w, k, f))
        if tip > 0:
            lam = self.lam(w, 0.57 + 0.21 * psi + 0.07 * psi**2, f)
            whole = lam <= 0.673 * (1 + psi)
            return w if whole else w * (1 + psi) * (1 - 0.22 * (1 + psi) / lam) / lam
        lam = self.lam(w, 1.70 + 5 * psi + 17.1 * psi**2, f)
        return w if psi >= 1 else w * ((1 - psi) * winter(lam) + psi)

    def edge_stiffened(self, w, lip, theta, f):
        """1.3: the effective width of the flange, and R_I."""
        t, S = self.t, 1.28 * math.sqrt(self.E / f)
        if w / t <= 0.328 * S:
            return w, 1.0
        I_a = min(399 * t**4 * (w / t / S - 0.328) ** 3, t**4 * (115 * w / t / S + 5))
        R_I = min(lip.w**3 * t * math.sin(theta) ** 2 / 12 / I_a, 1.0)
        n = max(0.582 - w / t / (4 * S), 1 / 3)
        factor = 3.57 if lip.outer / w <= 0.25 else 4.82 - 5 * lip.outer / w
        return w * winter(self.lam(w, min(factor * R_I**n + 0.43, 4), f)), R_I

    def punched(self, w, f_1, f_2, deep):
        """1.1.1 and 1.1.3: the lost stretches of a web, which always include the hole."""
        c = (w - self.hole) / 2
        strip = c * winter(self.lam(c, 0.43, f_1))
        if math.isclose(f_1, f_2):
            return [(strip, w - strip)]
        if self.hole / w >= 0.38:
            return [(strip, w - c)]
        start, end = self.stiffened(w, f_1, f_2, deep)
        return [(min(start, c), min(end, c)), (c, max(w - c, end))]

    def lost(self, stresses):
        """Pairs of points. `stresses(flat)` gives those at its start and its end."""
        flats, found, shares = self.line.flats, [], {}
        last = len(flats) - 1
        for i in (*range(1, last), 0, last):
            flat, (first, second) = flats[i], stresses(flats[i])
            if max(first, second) <= 0:
                continue
            w, edge = flat.w, 0 if i < last / 2 else last
            outwards = (second, first) if edge == 0 else (first, second)
            if i == edge:
                b = self.unstiffened(w, *outwards) * shares.get(i, 1.0)
                gaps, forward = [(b, w)], edge == last
            elif flat.name == "flange" and outwards[1] > 0:
                theta = abs(flats[min(i, edge)].turn)
                b, shares[edge] = self.edge_stiffened(w, flats[edge], theta, max(first, second))
                gaps, forward = [(shares[edge] * b / 2, shares[edge] * b / 2 + w - b)], edge == 0
            else:
                forward, web = first >= second, flat.name == "web"
                deep = self.deep_webs and web and flat.outer / flats[i + 1 - 2 * forward].outer > 4
                case = w, max(first, second), min(first, second), deep
                gaps = self.punched(*case) if web and self.hole else [self.stiffened(*case)]
            found += [[flat.at(x if forward else w - x) for x in gap] for gap in gaps]
        return found

    def area(self, f):
        return self.line.without(self.lost(lambda flat: (f, f))).A

    def bent(self, f=None, normal=UP):
        """M and I_e with `f` on the compressed face, or less if the stretched one then yields."""
        F_y, sums = self.row["fy_MPa"], self.line.gross
        for _ in range(200):
            compressed, stretched = self.line.faces(sums, normal)
            slope, axis = min((f or F_y) / compressed, F_y / stretched), sums.centroid

            def stresses(flat, slope=slope, axis=axis):
                face = self.t / 2 * math.sqrt(max(1 - (flat.along @ normal) ** 2, 0))
                return [slope * ((flat.at(x) - axis) @ normal + face) for x in (0, flat.w)]

            sums = self.line.without(self.lost(stresses))
            if abs((sums.centroid - axis) @ normal) < 1e-5:
                return slope * sums.second_moment(normal), sums.second_moment(normal)
        raise AssertionError("the neutral axis does not settle")

    def moment(self, f=None, normal=UP):
        return self.bent(f, normal)[0]


def beam_stress(F_y, F_cre):
    """F_n, F2.1."""
    if F_cre >= 2.78 * F_y:
        return F_y
    return F_cre if F_cre <= 0.56 * F_y else 10 / 9 * F_y * (1 - 10 * F_y / (36 * F_cre))


def local_strength(M_ne, M_crl):
    """M_nl, F3.2."""
    r = (M_crl / M_ne) ** 0.4
    return M_ne if math.sqrt(M_ne / M_crl) <= 0.776 else (1 - 0.15 * r) * r * M_ne


def distortional_strength(M_y, M_crd):
    """M_nd, F4."""
    r = (M_crd / M_y) ** 0.5
    return M_y if math.sqrt(M_y / M_crd) <= 0.673 else (1 - 0.22 * r) * r * M_y


def distortional_stress(row, xi, hole_length=0.0):
    """F_crd of the top flange in bending, 2.3.3.3. A hole thins the web, by 2.3.2.3."""
    t, h_o, theta = row["t_mm"], row["h_mm"], math.radians(row.get("lip_deg", 90))
    c, s, corner = math.cos(theta), math.sin(theta), t / 2 * math.tan(theta / 2)
    b, d = row["b_mm"] - t / 2 - corner, row["c_mm"] - corner
    A_f, J_f, scale = (b + d) * t, (b + d) * t**3 / 3, t / (12 * (b + d))
    I_x = scale * (t**2 * b**2 + 4 * b * d**3 * s**2 + t**2 * b * d + d**4 * s**2)
    I_y = scale * (b**4 + 4 * d * b**3 + 6 * d**2 * b**2 * c + 4 * d**3 * b * c**2 + d**4 * c**2)
    I_xy = t * b * d**2 * s * (b + d * c) / (4 * (b + d))
    x_o, h_x = (b**2 - d**2 * c) / (2 * (b + d)), -(b**2 + 2 * d * b + d**2 * c) / (2 * (b + d))
    y_o, e, u = -(d**2) * s / (2 * (b + d)), x_o - h_x, I_xy / I_y
    W, pi = (I_x - I_xy**2 / I_y) * e**2, math.pi
    L = (4 * pi**4 * h_o * (1 - MU**2) * W / t**3 + pi**4 * h_o**4 / 720) ** 0.25
    p, r, t_r = pi / L, L / h_o, t * (1 - hole_length / min(L, 24 * 25.4)) ** (1 / 3)
    k_fe = p**4 * E * W + p**2 * E / (2 * (1 + MU)) * J_f
    k_fg = p**2 * (A_f * (e**2 * u**2 - 2 * y_o * e * u + h_x**2 + y_o**2) + I_x + I_y)
    k_we = E * t_r**3 / (12 * (1 - MU**2)) * (3 / h_o + p**2 * 19 * h_o / 60 + p**4 * h_o**3 / 240)
    work = (45360 * (1 - xi) + 62160) * r**2 + 448 * pi**2 + (53 + 3 * (1 - xi)) * pi**4 / r**2
    k_wg = h_o * t_r * pi**2 / 13440 * work / (pi**4 + 28 * pi**2 * r**2 + 420 * r**4)
    return (k_fe + k_we) / (k_fg + k_wg)


def crippling_strength(row, N, C, C_R, C_N, C_h):
    """P_n of one upright web, (G5-1)."""
    t, R = row["t_mm"], row["r_mm"]
    h = row["h_mm"] - 2 * (R + t)
    brackets = (1 - C_R * (R / t) ** 0.5) * (1 + C_N * (N / t) ** 0.5) * (1 - C_h * (h / t) ** 0.5)
    return C * t**2 * row["fy_MPa"] * brackets


def shear_strength(h, t, F_y, *, developed=None, E=E):
    """V_n of one web, G2.1. A folded web buckles at its `developed` depth."""
    V_y = 0.6 * F_y * h * t
    V_cr = h * t * math.pi**2 * E * 5.34 / (12 * (1 - MU**2) * ((developed or h) / t) ** 2)
    lam = math.sqrt(V_y / V_cr)
    return V_y if lam <= 0.815 else 0.815 * math.sqrt(V_cr * V_y) if lam <= 1.227 else V_cr
