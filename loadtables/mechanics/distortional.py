"""Closed forms for distortional buckling of a C or Z with simple lips and a flat web.

Each treats the compressed flange and its lip as a strut that turns about the top of the web.
Corners are square. Any consistent units serve.
"""

import math
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.sections.layout import Tail
from loadtables.sections.section import Section


class LippedFlange(NamedTuple):
    """A flange `b` and its lip `d`, on the centre line. The lip is bent through `theta` radians."""

    b: float
    d: float
    theta: float
    t: float

    @property
    def A(self) -> float:
        return (self.b + self.d) * self.t

    @property
    def J(self) -> float:
        return self.A * self.t**2 / 3

    @property
    def centroid(self) -> tuple[float, float]:
        """The centroid's distances from the web, and from the plane of the flange."""
        b, d, theta, _ = self
        x = (b * b + 2 * d * b + d * d * math.cos(theta)) / (2 * (b + d))
        return x, d * d * math.sin(theta) / (2 * (b + d))

    @property
    def inertias(self) -> tuple[float, float, float]:
        """I_x, I_y and I_xy as AISI S100 tabulates them: I_xy lacks a sloping lip's own term."""
        b, d, theta, t = self
        c, s, scale = math.cos(theta), math.sin(theta), t / (12 * (b + d))
        I_x = t * t * b * (b + d) + (4 * b + d) * d**3 * s * s
        I_y = b**4 + 4 * d * b**3 + 6 * (d * b) ** 2 * c + (4 * b + d) * d**3 * c * c
        return scale * I_x, scale * I_y, scale * 3 * b * d * d * s * (b + d * c)


def lipped_flange(section: Section, tail: Tail) -> LippedFlange:
    """The flange and lip of one of `layout(section.line).tails`, which must have a lip."""
    assert tail.flange and tail.lip is not None
    line = section.line
    bend = line.turns[tail.lip if tail.lip < tail.flange.start else tail.lip - 1]
    return LippedFlange(tail.flange.length, line.flats[tail.lip].length, abs(bend), section.t)


class Schafer(NamedTuple):
    """Schafer's buckling stress, with the elastic and geometric stiffnesses of flange and web."""

    stress: float
    L_crd: float
    L: float
    k_fe: float
    k_we: float
    k_fg: float
    k_wg: float


def schafer(
    flange: LippedFlange,
    h_o: float,
    E: float,
    nu: float,
    xi: float | None = None,
    show: Working = SILENT,
    *,
    k_phi: float = 0.0,
    L_m: float = math.inf,
) -> Schafer:
    """Schafer's model, as in AISI S100-16 Appendix 2, without its moment-gradient factor.

    `xi` is (f1 - f2) / f1 of the web in bending, 2 where that is symmetric, and None in
    compression. `k_phi` is a rotational spring, and `L_m` the spacing of restraints. The printed
    formulas are for a flange that has neither.
    """
    clause = "Appendix 2, 2.3.1.3" if xi is None else "Appendix 2, 2.3.3.3"
    b, t, (x, y), (I_x, I_y, I_xy) = flange.b, flange.t, flange.centroid, flange.inertias
    _show_flange(flange, show)
    show("h_o", h_o, "mm", meaning="overall depth")
    show("μ", nu, meaning="Poisson's ratio")
    W = show("C_f", (I_x - I_xy**2 / I_y) * b * b, "mm⁶", "(I_xf − I_xyf² / I_yf) b_f²")
    D = show("D_w", E * t**3 / (12 * (1 - nu**2)), "Nmm", "E t³ / (12 (1 − μ²))")
    ratio = h_o * (1 - nu**2) * W / t**3
    if xi is None:
        L_crd, formula = math.pi * (6 * ratio) ** 0.25, "π (6 h_o (1 − μ²) C_f / t³)^0.25"
    else:
        L_crd = math.pi * (4 * ratio + h_o**4 / 720) ** 0.25
        formula = "π (4 h_o (1 − μ²) C_f / t³ + h_o⁴ / 720)^0.25"
    L = show("L_crd", min(L_crd, L_m), "mm", formula, clause, meaning="half-wavelength")
    p2 = (math.pi / L) ** 2
    k_fe = p2 * p2 * E * W + p2 * E / (2 * (1 + nu)) * flange.J
    show("k_φfe", k_fe, "N", "(π / L_crd)⁴ E C_f + (π / L_crd)² E J_f / (2 (1 + μ))")
    k_fg = p2 * (flange.A * ((b * (I_xy / I_y) + y) ** 2 + x * x) + I_x + I_y)
    formula = "(π / L_crd)² (A_f ((b_f I_xyf / I_yf + y_f)² + x_f²) + I_xf + I_yf)"
    show("k_φfg", k_fg, "mm²", formula)
    if xi is None:
        k_we = show("k_φwe", 2 * D / h_o, "N", "2 D_w / h_o")
        k_wg = show("k_φwg", p2 * t * h_o**3 / 60, "mm²", "(π / L_crd)² t h_o³ / 60")
    else:
        k_we = D * (3 / h_o + p2 * 19 * h_o / 60 + p2 * p2 * h_o**3 / 240)
        formula = "D_w (3 / h_o + (π / L_crd)² 19 h_o / 60 + (π / L_crd)⁴ h_o³ / 240)"
        show("k_φwe", k_we, "N", formula)
        show("ξ_web", xi, meaning="stress gradient of the web")
        r2, pi2 = show("r_L", L / h_o, "", "L_crd / h_o") ** 2, math.pi**2
        work = (45360 * (1 - xi) + 62160) * r2 + 448 * pi2 + (53 + 3 * (1 - xi)) * pi2**2 / r2
        formula = "(45360 (1 − ξ_web) + 62160) r_L² + 448 π² + (53 + 3 (1 − ξ_web)) π⁴ / r_L²"
        show("g_w", work, "", formula)
        k_wg = h_o * t * pi2 / 13440 * work / (pi2**2 + 28 * pi2 * r2 + 420 * r2 * r2)
        show("k_φwg", k_wg, "mm²", "(h_o t π² / 13440) g_w / (π⁴ + 28 π² r_L² + 420 r_L⁴)")
    stress = (k_fe + k_we + k_phi) / (k_fg + k_wg)
    show("F_crd", stress, "MPa", "(k_φfe + k_φwe) / (k_φfg + k_φwg)", clause)
    return Schafer(stress, L_crd, L, k_fe, k_we, k_fg, k_wg)


def _show_flange(flange: LippedFlange, show: Working) -> None:
    """Show the section properties of a flange with its lip."""
    if show:
        (x, y), (I_x, I_y, I_xy) = flange.centroid, flange.inertias
        show("t", flange.t, "mm")
        show("b_f", flange.b, "mm", meaning="flange, on the centre line")
        show("d_f", flange.d, "mm", meaning="lip, on the centre line")
        show("A_f", flange.A, "mm²", "(b_f + d_f) t")
        show("J_f", flange.J, "mm⁴", "A_f t² / 3")
        show("x_f", x, "mm", meaning="centroid of flange and lip, from the web")
        show("y_f", y, "mm", meaning="the same, from the plane of the flange")
        show("I_xf", I_x, "mm⁴", meaning="their second moment about the axis along the flange")
        show("I_yf", I_y, "mm⁴", meaning="about the axis along the web")
        show("I_xyf", I_xy, "mm⁴", meaning="their product of inertia")


class LauHancock(NamedTuple):
    """Lau and Hancock's buckling stress, with its half-wavelength and the web's spring `k`.

    `unrestrained` is the stress with no spring. `k` is negative where the web buckles first.
    """

    stress: float
    L: float
    unrestrained: float
    k: float


def lau_hancock(flange: LippedFlange, b_w: float, E: float, *, bending: bool) -> LauHancock:
    """The buckling stress by Lau and Hancock in compression, or Hancock in bending; nu = 0.3.

    A negative spring in compression takes the correction of Davies and Jiang. In bending it has
    none, and the stress is then unreliable.
    """
    b, d, theta, t = flange
    A, (x, y), (I_x, I_y, I_xy) = flange.A, flange.centroid, flange.inertias
    I_xy += t * d**3 * math.sin(theta) * math.cos(theta) / 12
    beta_1, beta_2, beta_3 = x * x + (I_x + I_y) / A, I_x * b * b, I_xy * b
    L = 4.80 * (beta_2 * b_w / t**3 / (2 if bending else 1)) ** 0.25
    eta = (math.pi / L) ** 2

    def on_spring(k: float) -> float:
        alpha_1 = eta / beta_1 * (beta_2 + 0.039 * flange.J * L * L) + k / (beta_1 * eta * E)
        alpha_2 = eta * (I_y + 2 * y * beta_3 / beta_1)
        alpha_3 = eta * (alpha_1 * I_y - eta * beta_3**2 / beta_1)
        both = alpha_1 + alpha_2
        return float(E / (2 * A) * (both - math.sqrt(both**2 - 4 * alpha_3)))

    free = on_spring(0.0)
    web = (b_w * b_w * L / (b_w * b_w + L * L)) ** 2
    if bending:
        web = b_w**4 * L * L / (12.56 * L**4 + 2.192 * b_w**4 + 13.39 * (L * b_w) ** 2)
    k = E * t**3 / (5.46 * (b_w + 0.06 * L)) * (1 - 1.11 * free / (E * t * t) * web)
    k *= 2 if bending else 1
    if k < 0 and not bending:
        plate = math.pi**2 * E * t * t / 10.92 / web
        return LauHancock((2 * free * A + plate * b_w * t) / (2 * A + b_w * t), L, free, k)
    return LauHancock(on_spring(k), L, free, k)


def kwon_hancock_1(slenderness: float) -> float:
    """Kwon and Hancock's first curve: f_max / f_y for a sqrt(f_y / f_od) of up to sqrt(13)."""
    if slenderness**2 <= 2:
        return 1 - slenderness**2 / 4
    return min(0.055 * (slenderness - 3.6) ** 2 + 0.237, 0.5)


def kwon_hancock_2(slenderness: float) -> float:
    """Kwon and Hancock's second curve: f_max / f_y in the form of Winter's plate curve."""
    if slenderness <= 0.561:
        return 1.0
    ratio = math.pow(slenderness, -1.2)
    return min((1 - 0.25 * ratio) * ratio, 1.0)
