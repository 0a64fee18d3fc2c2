"""Columns to BS 5950-5. Each step of a sheet is worked again from the clause's formula."""

from math import cos, floor, hypot, pi, sin, sqrt

import pytest

from tests.support.classic import BS
from tests.support.columns import (
    AREA,
    CENTROID,
    DEEP,
    HAT,
    I_PIECE,
    PAIR,
    RADIUS,
    STOCKY,
    ZED,
    agree,
    column,
    euler,
    met,
    shift_of_deep,
    shift_of_hat,
)

E, BOTH = 205e3, "buckling+bending"
TRACE = 1e-4  # the widths of 4.3 leave even a stocky section a trace of a shift
R_PAIR = sqrt(I_PIECE / AREA + (CENTROID + 1.5) ** 2)


def perry(s, P_E):
    """6.2.3."""
    eta = max(0.002 * (pi * sqrt(E * s.A / P_E) - 20), 0)
    phi = (s.P_cs + (1 + eta) * P_E) / 2
    return phi - sqrt(phi**2 - s.P_cs * P_E)


@pytest.mark.parametrize("H", [0.5, 2.0])
def test_6_2_3_and_6_3_2_each_mode_alone(H):
    """The short member has a slenderness below 20 about y."""
    sheet = column(BS, STOCKY, H)
    s = sheet.steps("compression")
    agree(s, N_Ed=s.P_cs)
    for axis, inertia in ("y", sheet.section.I_y), ("z", I_PIECE):
        s = sheet.steps(f"flexural-buckling-{axis}")
        agree(s, TRACE, N_Ed=perry(s, euler(E, inertia, 1e3 * H)))
    s = sheet.steps("flexural-torsional-buckling")
    eta = max(0.002 * (s.λ_T - 20), 0)
    agree(s, TRACE, N_Ed=perry(s, s.N_cr_TF), φ_T=(s.P_cs + (1 + eta) * s.N_cr_TF) / 2)


@pytest.mark.parametrize(
    ("profile", "axis", "shift"), [(DEEP, "v", shift_of_deep), (HAT, "u", shift_of_hat)]
)
def test_6_2_4_the_shifted_centroid(profile, axis, shift):
    """6.2.4, and then beside an applied moment, 6.4."""
    sheet = column(BS, profile, rows=None, z=10)
    s, e = sheet.steps("flexural-buckling-y"), shift(sheet.section.A_eff, sheet.section.A)
    M_c = getattr(s, f"M_c_s{axis}")
    agree(s, N_Ed=M_c * s.P_cy / (M_c + s.P_cy * e))
    s = sheet.steps("compression+bending")
    met(s.N_Ed * (1 / s.P_cs + 10 / s.M_c_u + e / M_c))
    s = sheet.steps(BOTH)
    assert s.formulas["P_c"] == "P_cy"
    B = 1 / (1 - s.N_Ed / s.N_cr_y)
    met(s.N_Ed * (1 / s.P_cy + B * 10 / s.M_c_u + (B if axis == "u" else 1) * e / M_c))


def test_6_2_4_the_shift_compresses_the_side_that_was_lost():
    s = column(BS, DEEP, rows=None, y=5).steps("compression+bending")
    agree(s, M_c_sv=s.M_c_v2)
    met(s.N_Ed * (1 / s.P_cs + s.e_sv / s.M_c_v2 + 5 / min(s.M_c_v1, s.M_c_v2)))
    sheet = column(BS, HAT, rows=None)
    agree(sheet.steps("flexural-buckling-y"), M_c_su=sheet.section.M_down)


@pytest.mark.parametrize(("H", "rows", "q"), [(2.0, 0, 0), (2.0, 0, 0.5), (3.0, 4, 0)])
def test_both_lines_of_6_4_3(H, rows, q):
    s = column(BS, STOCKY, H, rows, q=q, z=20, y=5).steps(BOTH)
    B_y, B_z = (1 / (1 - s.N_Ed / N_cr) for N_cr in (s.N_cr_y, s.N_cr_z))
    major = s.M_y_Ed * max(B_y / s.M_c_u, 1 / s.M_b_u, 1 / s.M_b_f_u)
    minor = B_z * 5 * s.N_Ed / min(s.M_c_v1, s.M_c_v2)
    met(s.N_Ed / min(s.P_cy, s.P_cz, s.P_cT) + major + minor, TRACE)
    agree(s, m_u=s.M_y_Ed * max(B_y / s.M_c_u, 1 / s.M_b_u), m_f=s.M_y_Ed / s.M_b_f_u)
    assert s.formulas["P_c"] == "min(P_cy, P_cz, P_cT)"
    agree(s, C_b_f_u=1, L_E_f_u=1e3 * H / (rows + 1) * (1.2 if q else 1))


@pytest.mark.parametrize("y", [0, 6])
def test_a_zed_bends_about_its_principal_axes(y):
    s = column(BS, ZED, z=60, y=y).steps(BOTH)
    c, n = cos(s.θ), sin(s.θ)
    agree(s, M_u=s.N_Ed * (60 * c + y * n), M_v=s.N_Ed * (60 * n + y * c))
    agree(s, m=max(s.m_u, s.m_f) + s.m_v if y else max(s.m_u + s.m_v, s.m_f))
    s = column(BS, ZED, rows=None, z=60, y=y).steps(BOTH)
    agree(s, M_u=s.N_Ed * 60, M_v=s.N_Ed * y)


def test_7_2_1_and_7_3_tension():
    sheet = column(BS, DEEP, up=True, z=200, y=5, net_deduction_mm=20)
    P_t = (sheet.section.A - 60) * 300
    agree(sheet.steps("tension"), N_Ed=P_t)
    s = sheet.steps("tension+bending")
    met(s.N_Ed * (1 / P_t + 200 / s.M_c_u + 5 / min(s.M_c_v1, s.M_c_v2)))
    s = sheet.steps("lateral-torsional-buckling")
    met(s.N_Ed * (200 / min(s.M_b_u, s.M_b_f_u) + 5 / min(s.M_c_v1, s.M_c_v2)))
    assert column(BS, STOCKY, up=True, net_deduction_mm=189.9).value > 0
    assert "no net section" in column(BS, STOCKY, up=True, net_deduction_mm=190.1).note


@pytest.mark.parametrize(
    ("slenderness", "status"),
    [(179.5, "ok"), (180.5, "warning"), (249.5, "warning"), (250.5, "out-of-scope")],
)
def test_6_2_2_the_limits_of_slenderness(slenderness, status):
    assert column(BS, STOCKY, slenderness * RADIUS / 1e3).status == status


@pytest.mark.parametrize(("H", "spacing"), [(2.0, 500), (0.8, 700), (2.0, None)])
@pytest.mark.parametrize("connected", [False, True])
def test_6_2_5_the_slenderness_of_a_pair(H, spacing, connected):
    settings = {"connector_spacing_mm": spacing} if spacing else {}
    sheet = column(BS, PAIR | {"connected": connected}, H, **settings)
    between = spacing / RADIUS if spacing else 50

    def joined(whole):
        return max(hypot(whole, between), 1.4 * between)

    agree(sheet.steps("flexural-buckling-z"), λ_z=joined(1e3 * H / R_PAIR))
    agree(sheet.steps("flexural-buckling-y"), P_Ey=euler(E, sheet.section.I_y, 1e3 * H))
    s = sheet.steps("torsional-buckling")
    whole = pi * sqrt(E * 2 * AREA / s.N_cr_T)
    agree(s, λ_T=joined(whole) if connected else whole)
    agree(sheet.steps("flexural-buckling-z", piece=True), a=between * RADIUS)


def test_6_2_5_connectors_may_be_50_radii_apart():
    widest = floor(50 * RADIUS)
    assert f"every {widest} mm" in column(BS, PAIR).note and column(BS, PAIR).value
    assert column(BS, PAIR, connector_spacing_mm=widest).status == "ok"
    assert column(BS, PAIR, connector_spacing_mm=widest + 1).status == "out-of-scope"
    assert column(BS, PAIR, rows=None).status == "ok"


@pytest.mark.parametrize(("c", "percent"), [(16, 20), (19, 10), (22, 5)])
def test_the_warning_of_distortion_names_the_band_of_its_loss(c, percent):
    """AISI S100-16 E4, at the elastic stress that the properties give."""
    sheet = column(BS, STOCKY | {"h_mm": 100, "b_mm": 80, "c_mm": c, "t_mm": 1.6}, 0.5, None)
    r = (sheet.section.σ_dist_N / 300) ** 0.6
    loss = 100 * (1 - (1 - 0.25 * r) * r * sheet.section.A * 300 / (1e3 * sheet.value))
    assert {5: 0, 10: 5, 20: 10}[percent] < loss <= percent
    assert f"up to {percent} %" in sheet.note


@pytest.mark.parametrize(("up", "H"), [(False, 0.5), (False, 3.0), (True, 0.5)])
def test_the_warning_of_distortion_adds_the_amplified_moment(up, H):
    """AISI S100-16 E4 and F4. Tension neither distorts the section nor amplifies its moment."""
    thin = STOCKY | {"h_mm": 100, "b_mm": 80, "c_mm": 16, "t_mm": 1.6}
    sheet = column(BS, thin, H, None, z=400, up=up)
    p, N = sheet.section, 1e3 * sheet.value
    r, M_y = (p.σ_dist_N / 300) ** 0.6, 300 * p.I_y / 50
    P_d, r = (1 - 0.25 * r) * r * p.A * 300, sqrt(p.σ_dist_M * p.I_y / 49.2 / M_y)
    bent = 400 / ((1 - 0.22 * r) * r * M_y)
    N_d = 1 / bent if up else 1 / (1 / P_d + bent / (1 - N / euler(E, p.I_y, 1e3 * H)))
    percent = next(band for band in (5, 10, 20, 30) if 100 * (1 - N_d / N) <= band)
    assert N_d < N and f"up to {percent} %" in sheet.note


def test_the_warning_of_distortion_counts_a_moment_that_compresses_the_lips():
    thin = STOCKY | {"h_mm": 100, "b_mm": 80, "c_mm": 16, "t_mm": 1.6}
    assert "distortional buckling" in column(BS, thin, 0.5, None, y=30).note
