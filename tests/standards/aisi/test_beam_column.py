"""AISI S100-16 H1, C1, D2 and D3. Each step of a sheet is worked again from the clause."""

from math import cos, sin, sqrt

import pytest

from tests.support.aisi import ASD, KSI, LRFD, punchouts
from tests.support.columns import (
    DEEP,
    STOCKY,
    ZED,
    agree,
    column,
    met,
    rounded_piece,
)

AREA, CENTROID, I_PIECE, RADIUS = rounded_piece()
E, F_Y = 29_500 * KSI, 300
BOTH = "buckling+bending"


def strength(P_cre, A=AREA):
    """E2, for a section that is fully effective."""
    ratio = A * F_Y / P_cre
    return A * F_Y * (0.658**ratio if ratio <= 2.25 else 0.877 / ratio)


def amplifier(N, N_cr, alpha=1.0):
    n = alpha * N / (AREA * F_Y)
    return 1 / (1 - alpha * N / (0.9 * (1 if n <= 0.5 else 4 * n * (1 - n)) * N_cr))


@pytest.mark.parametrize(("design", "alpha", "phi"), [(LRFD, 1, 0.85), (ASD, 1.6, 1 / 1.8)])
@pytest.mark.parametrize(("H", "e"), [(0.8, 2), (2.0, 20)])
def test_h1_2_compression_with_bending(design, alpha, phi, H, e):
    """The short member is loaded beyond half its squash load, which softens it."""
    sheet = column(design, STOCKY, H, z=e, y=e / 4)
    s = sheet.steps("compression+bending")
    met(s.N_Ed * (1 / (phi * AREA * F_Y) + e / s.M_a_u + e / 4 / min(s.M_a_v1, s.M_a_v2)))
    s = sheet.steps(BOTH)
    m_u = amplifier(s.N_Ed, s.N_cr_y, alpha) * s.N_Ed * e / s.M_a_u
    m_v = amplifier(s.N_Ed, s.N_cr_z, alpha) * s.N_Ed * e / 4 / min(s.M_a_v1, s.M_a_v2)
    met(s.N_Ed / (phi * strength(min(s.N_cr_z, s.N_cr_TF))) + m_u + m_v)
    agree(s, M_cre_u=s.M_cr)
    assert s.formulas["P_cre"] == "min(N_cr,y, N_cr,z, N_cr,TF)"
    assert s.formulas["M_cre, u"] == "M_cr"


def test_c1_a_held_member_is_amplified_about_y_only():
    s = column(LRFD, STOCKY, rows=None, z=20, y=5).steps(BOTH)
    m = amplifier(s.N_Ed, s.N_cr_y) * 20 / s.M_a_u + 5 / min(s.M_a_v1, s.M_a_v2)
    met(s.N_Ed * (1 / (0.85 * strength(s.N_cr_y)) + m))
    assert s.formulas["P_cre"] == "N_cr,y"


def test_a_minor_axis_moment_buckles_a_channel_by_f2_1_2():
    """j is integrated over the centre line. It is negative where the lips are compressed."""
    s = column(LRFD, STOCKY, 2.5, y=20).steps(BOTH)
    web, lip = -CENTROID, 40 - CENTROID
    cubes = 80 * web**3 + web * 80**3 / 12 + 30 * lip**3 + 2 * lip * (40**3 - 25**3) / 3
    cubes += (lip**4 - web**4) / 2 + 40**2 * (lip**2 - web**2)
    j = 3 * cubes / (2 * I_PIECE) + s.y_0
    agree(s, rel=0.03, j_v1=-j, j_v2=j)  # the integral has sharp corners
    j = s.j_v2
    root = sqrt(j**2 + s.i_0**2 * s.N_cr_T / s.N_cr_y)
    agree(s, M_cre_v1=s.N_cr_y * (root - j), M_cre_v2=s.N_cr_y * (root + j))
    assert s.M_a_v1 < s.M_a_v2


@pytest.mark.parametrize(("H", "y"), [(2.0, 6), (2.0, 0), (4.0, 0)])
def test_a_zed_bends_about_its_principal_axes_and_as_f2_1_3_has_it(H, y):
    s = column(LRFD, ZED, H, z=60, y=y, at="top").steps(BOTH)
    c, n = cos(s.θ), sin(s.θ)
    uniform = s.i_0 * sqrt(s.N_cr_z * s.N_cr_T)
    agree(s, M_u=s.N_Ed * (60 * c + y * n), M_v=s.N_Ed * (60 * n + y * c))
    agree(s, M_cre_u=uniform if y else s.M_cr * c, M_cre_held=s.M_cr * c / 2)
    B_y, B_z = amplifier(s.N_Ed, s.N_cr_y), amplifier(s.N_Ed, s.N_cr_z)
    free = B_y * s.M_u / s.M_a_u + B_z * s.M_v / min(s.M_a_v1, s.M_a_v2)
    met(s.N_Ed / s.P_a + max(free, B_y * s.M_y_Ed / s.M_a_held))


def test_a_deep_zed_is_governed_by_f2_1_3():
    s = column(LRFD, ZED | {"h_mm": 203}, 3.0, z=2000).steps(BOTH)
    assert s.M_a_held < 1 / (cos(s.θ) / s.M_a_u + sin(s.θ) / min(s.M_a_v1, s.M_a_v2))
    met(s.N_Ed / s.P_a + s.B_y * s.M_y_Ed / s.M_a_held)


def test_punch_outs_soften_the_amplifier_and_cut_the_net_section():
    design = LRFD | punchouts()
    s = column(design, DEEP, rows=None, z=20).steps(BOTH)
    agree(s, B_y=1 / (1 - s.N_Ed / (s.κ * s.k_h * s.N_cr_y)))
    sheet = column(design, DEEP, up=True, net_deduction_mm=10)
    agree(sheet.steps("net-section"), N_Ed=0.75 * (sheet.section.A - 48.1 * 3) * 400)


@pytest.mark.parametrize("holes", [0, 40])
def test_d2_d3_h1_1_tension(holes):
    sheet = column(LRFD, STOCKY, up=True, z=90, y=5, net_deduction_mm=holes)
    T_y, T_u = 0.9 * AREA * F_Y, 0.75 * (AREA - holes * 3) * 400
    agree(sheet.steps("tension"), N_Ed=T_y)
    agree(sheet.steps("net-section"), N_Ed=T_u)
    assert sheet.steps("net-section").formulas["T_u"] == "A_n F_u"
    S_u, S_v = sheet.section.I_y / 41.5, I_PIECE / (41.5 - CENTROID)
    N = 1 / (1 / min(T_y, T_u) + (90 / S_u + 5 / S_v) / (0.9 * F_Y))
    agree(sheet.steps("tension+bending"), N_Ed=N)
    s = sheet.steps("tension+bending", "m − N_Ed")
    met(s.N_Ed * (90 / s.M_a_u + 5 / min(s.M_a_v1, s.M_a_v2) - 1 / min(T_y, T_u)))
    s = sheet.steps("lateral-torsional-buckling")
    agree(s, M_y_Ed=s.M_a, M_cre=s.M_cr)


def test_holes_must_leave_some_steel():
    assert column(LRFD, STOCKY, up=True, net_deduction_mm=AREA / 3 - 0.1).value > 0
    assert "no net section" in column(LRFD, STOCKY, up=True, net_deduction_mm=AREA / 3 + 0.1).note


def test_the_minor_axis_strength_of_a_short_zed_is_that_at_first_yield():
    """The tip of a lip lies farthest from the axis, at (40, 25) on the centre line."""
    s = column(LRFD, ZED, 0.3, z=60).steps(BOTH)
    lever = 40 * cos(s.θ) - 25 * sin(s.θ) + 1.5
    agree(s, rel=0.01, M_a_v1=0.9 * F_Y * s.I_v / lever)
