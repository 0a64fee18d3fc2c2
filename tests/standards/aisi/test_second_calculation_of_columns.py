"""Columns to AISI S100-16 and AS/NZS 4600, against a second calculation in kips and inches."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq

from loadtables.sections.area import area_of
from loadtables.standards.common import direct_strength
from tests.support import aisi
from tests.support.aisi import AS_NZS, ASD, IN, KIP, KSI, LRFD, PLF, S362, S800, member
from tests.support.catalogues import catalogue, cell, compute

E, G = 29_500, 11_300
STOCKY = {**S362, "t": 0.1017, "r": 0.1526}  # fully effective, and free of distortion
RESTRAINTS = {"held": {"type": "full"}, "mid": {"type": "points", "per_span": 1}}


def stud(folder, size, design=ASD, height=120, restraint="mid", **table):
    table = {"kind": "column", "spans_in": [height], "restraints": [restraint], **table}
    source = catalogue(
        design=design, profile=[aisi.profile(size)], restraints=RESTRAINTS, tables={"t": table}
    )
    return cell(compute(folder, source))


def inches(size):
    """A, I_x, I_y, J, C_w and x_o."""
    g = aisi.section(**size).gross
    x_o = (g.y - g.shear_centre[0]) / IN
    return g.A / IN**2, g.Iy / IN**4, g.Iz / IN**4, g.It / IN**4, g.Iw / IN**6, x_o


def elastic_stress(A, I_x, I_y, J, C_w, x_o, L_x, L_y, E=E, G=G):
    """E2.2."""
    r_o2 = (I_x + I_y) / A + x_o**2
    s_x, s_y = (math.pi**2 * E * inertia / A / L**2 for inertia, L in ((I_x, L_x), (I_y, L_y)))
    s_t, beta = (G * J + math.pi**2 * E * C_w / L_y**2) / (A * r_o2), 1 - x_o**2 / r_o2
    return min(s_y, (s_x + s_t - math.sqrt((s_x + s_t) ** 2 - 4 * beta * s_x * s_t)) / (2 * beta))


def nominal_stress(F_cre, F_y=50):
    return 0.658 ** (F_y / F_cre) * F_y if F_y / F_cre <= 2.25 else 0.877 * F_cre


def effective_area(size, f, d_h=0.0):
    """Appendix 1: 1.1, 1.1.1, 1.2.1 and 1.3."""
    t, bend = size["t"], size["t"] + size["r"]
    h, w, d = size["h"] - 2 * bend, size["b"] - 2 * bend, size["c"] - bend

    def width(w, k):
        slenderness = w / t * math.sqrt(10.92 * f / (k * math.pi**2 * E))
        return w if slenderness <= 0.673 else w * (1 - 0.22 / slenderness) / slenderness

    ratio, flange, R_I = w / t / (1.28 * math.sqrt(E / f)), w, 1.0
    if ratio > 0.328:
        R_I = min(d**3 / 12 / t**3 / min(399 * (ratio - 0.328) ** 3, 115 * ratio + 5), 1)
        k = min(4.82 - 5 * size["c"] / w, 3.57) * R_I ** max(0.582 - ratio / 4, 1 / 3) + 0.43
        flange = width(w, k)
    web = 2 * width((h - d_h) / 2, 0.43) if d_h else width(h, 4)
    corners = 2 * math.pi * (size["r"] + t / 2)
    return t * (web + 2 * flange + 2 * R_I * width(d, 0.43) + corners)


@pytest.mark.parametrize("size", [S362, S800, STOCKY])
@pytest.mark.parametrize("height", [72, 120, 192])
def test_concentric_strength(tmp_path, size, height):
    F_n = nominal_stress(elastic_stress(*inches(size), height, height / 2))
    P_n = min(effective_area(size, F_n) * F_n, member(size).axial.distortional() / KIP)
    got = stud(tmp_path, size, height=height)
    assert got["value"] * 1e3 / KIP == pytest.approx(P_n / 1.8, rel=5e-4)


def test_distortional_strength(tmp_path):
    """E4, with the closed form's F_crd = 17.13 ksi for this section."""
    r = (17.13 / 50) ** 0.6
    got = member(S800).axial.distortional() / KIP
    assert got == pytest.approx((1 - 0.25 * r) * r * 50 * inches(S800)[0], rel=5e-4)
    short_lipped = stud(tmp_path, {**S362, "c": 0.25}, height=48, restraint="held")
    assert short_lipped["governing"] == "distortional-buckling"


def test_a_punched_stud_is_a_little_below_averaged_properties(tmp_path):
    """The net section by summing strips, averaged over 4 in of every 24 as in Appendix 2."""
    section = aisi.section(**S362)
    path = np.array(section.line.path) / IN
    pairs = pairwise(path)
    nodes = np.concatenate([np.linspace(a, b, 400, endpoint=False) for a, b in pairs])
    (y, z), ds = ((nodes[1:] + nodes[:-1]) / 2).T, np.hypot(*np.diff(nodes, axis=0).T)
    z -= 3.625 / 2
    omega = np.cumsum(y * np.diff(nodes[:, 1]) - z * np.diff(nodes[:, 0]))
    dA = 0.0566 * ds * ~((np.abs(z) < 0.75) & (y < 0.1))
    A, I_x = dA.sum(), dA @ z**2
    y_c, y_s = dA @ y / A, dA @ (omega * z) / I_x
    omega -= y_s * z
    net = A, I_x, dA @ (y - y_c) ** 2, A * 0.0566**2 / 3, 0, y_c - y_s
    gross = inches(S362)
    mean = [(5 * whole + holed) / 6 for whole, holed in zip(gross, net, strict=True)]
    mean[4] = dA @ (omega - dA @ omega / A) ** 2
    F_n = nominal_stress(elastic_stress(*mean, 120, 60) * mean[0] / gross[0])
    got = stud(tmp_path, S362, ASD | aisi.punchouts())["value"] * 1e3 / KIP
    assert 0.97 < got / (effective_area(S362, F_n, 1.5) * F_n / 1.8) <= 1


@pytest.mark.parametrize(
    ("design", "alpha", "c", "b"), [(ASD, 1.6, 1 / 1.8, 1 / 1.67), (LRFD, 1, 0.85, 0.9)]
)
def test_wind_and_eccentricity_are_amplified(tmp_path, design, alpha, c, b):
    A, I_x, *_ = inches(STOCKY)
    P_e = math.pi**2 * E * I_x / 120**2
    P_a, M_a = c * A * nominal_stress(P_e / A), b * 50 * I_x / (3.625 / 2)

    def excess(P):
        M = 0.030 / 12 * 120**2 / 8 + P * 0.5
        return P / P_a + M / M_a / (1 - alpha * P / (0.9 * P_e)) - 1

    loads = {"lateral_loads_kN_m": [30 * PLF], "supports": {"cleats": True}}
    got = stud(tmp_path, STOCKY, design, 120, "held", eccentricity={"z_in": 0.5}, **loads)
    assert got["governing"] == "buckling+bending"
    assert got["value"] * 1e3 / KIP == pytest.approx(
        brentq(excess, 0, 0.6 * P_a / c / alpha), rel=1e-4
    )


def test_eccentricity_along_the_flanges_of_a_stocky_stud(tmp_path):
    """The lips yield first, whichever way it bends. Lateral buckling takes nothing at 48 in."""
    A, _, I_y, *_ = gross = inches(STOCKY)
    S_y = I_y / (1.625 - aisi.section(**STOCKY).gross.y / IN)
    P_a, P_e = (
        0.85 * A * nominal_stress(elastic_stress(*gross, 48, 24)),
        math.pi**2 * E * I_y / 24**2,
    )
    P = brentq(lambda P: P / P_a + 0.3 * P / (0.9 * 50 * S_y) / (1 - P / (0.9 * P_e)) - 1, 0, P_a)
    got = stud(tmp_path, STOCKY, LRFD, 48, eccentricity={"y_in": 0.3})
    assert got["value"] * 1e3 / KIP == pytest.approx(P, rel=1e-4)


def test_as_nzs_adds_the_moment_from_the_shifted_centroid(tmp_path):
    """Held sideways and very short, so that f_n is f_y. The shift compresses the web."""
    size = {**S800, "c": 0.9}
    found = member(size, AS_NZS)
    drawn, web_side = area_of(found.effective("compression")), found.flexure((-1.0, 0.0))
    f_od = found.axial.elastic.distortional.stress / KSI
    f_max = 50 * (0.055 * (math.sqrt(50 / f_od) - 3.6) ** 2 + 0.237)  # 3.4.6, as f_od < f_y / 2
    N_c = min(drawn.A * 50, found.section.gross.A * f_max) * KSI
    shift = drawn.y - found.section.gross.y
    got = stud(tmp_path, size, AS_NZS, 20, "held")["value"] * 1e3
    assert shift > 3
    assert got == pytest.approx(1 / (1 / (0.85 * N_c) + shift / (0.9 * web_side.M_nlo)), rel=2e-3)


def test_direct_strength_column(tmp_path):
    found = member(S800, method="direct-strength")
    P_ne = inches(S800)[0] * nominal_stress(elastic_stress(*inches(S800), 120, 60))
    r = (found.axial.elastic.local.value / KIP / P_ne) ** 0.4
    got = stud(tmp_path, S800, LRFD | {"method": "direct-strength"})["value"] * 1e3 / KIP
    assert got == pytest.approx(0.85 * (1 - 0.15 * r) * r * P_ne, rel=2e-5)


def test_a_pair_takes_the_modified_slenderness(tmp_path):
    pair = {**STOCKY, "shape": "2C", "connected": True}
    (A, _, I_y, *_), (A_1, _, I_1, *_) = inches(pair), inches(STOCKY)
    slenderness = math.hypot(3 * 60 / math.sqrt(I_y / A), 24 / math.sqrt(I_1 / A_1))
    got = stud(tmp_path, pair, connector_spacing_in=24, K_z=3)
    P_n = A * nominal_stress(math.pi**2 * E / slenderness**2)
    assert got["value"] * 1e3 / KIP == pytest.approx(P_n / 1.8, rel=1e-4)
    assert "half as slender" in stud(tmp_path, pair, connector_spacing_in=30)["note"]
    assert "must be joined" in stud(tmp_path, pair)["note"]


@pytest.mark.parametrize(
    ("design", "holes", "expected"),
    [
        (ASD, 0, lambda A: A * 50 / 1.67),
        (ASD, 1, lambda A: (A - 0.0566) * 65 / 2),
        (ASD | aisi.punchouts(), 0, lambda A: (A - 1.5 * 0.0566) * 65 / 2),
        (AS_NZS, 1, lambda A: 0.9 * 0.85 * (A - 0.0566) * 65),
    ],
)
def test_tension(tmp_path, design, holes, expected):
    got = stud(tmp_path, S362, design, directions=["up"], net_deduction_in=holes)
    assert got["value"] * 1e3 / KIP == pytest.approx(expected(inches(S362)[0]), rel=2e-5)


def test_tension_with_bending(tmp_path):
    A, I_x, *_ = inches(S362)
    got = stud(tmp_path, S362, ASD, 120, "held", directions=["up"], eccentricity={"z_in": 1})
    assert got["value"] * 1e3 / KIP == pytest.approx(
        50 / 1.67 / (1 / A + 3.625 / 2 / I_x), rel=2e-5
    )


@pytest.mark.parametrize(
    "curve",
    [
        direct_strength.local_strength,
        direct_strength.distortional_column,
        direct_strength.distortional_beam,
    ],
)
def test_no_curve_rises_above_its_plateau(curve):
    full = np.linspace(0.01, 5, 20_000)
    assert (curve(full, 1.0) <= full).all() and (np.diff(curve(full, 1.0)) > -2e-4).all()
