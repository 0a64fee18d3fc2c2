"""Columns to AS/NZS 4600, where they differ from AISI S100-16. Expected values are the clauses'."""

from math import sqrt

import pytest
from pytest import approx

from tests.support.aisi import AS_NZS
from tests.support.columns import (
    DEEP,
    HAT,
    PAIR,
    STOCKY,
    agree,
    column,
    euler,
    met,
    rounded_piece,
    shift_of_deep,
    shift_of_hat,
)

AREA, CENTROID, I_PIECE, RADIUS = rounded_piece()
E, BOTH = 200e3, "buckling+bending"
DIRECT = AS_NZS | {"method": "direct-strength"}
PLAIN = {key: value for key, value in STOCKY.items() if key != "c_mm"} | {"shape": "U"}
C15015 = STOCKY | {"h_mm": 152, "b_mm": 64, "c_mm": 15.5, "t_mm": 1.5, "r_mm": 5}
C15015 |= {"fy_MPa": 450, "fu_MPa": 480}


@pytest.mark.parametrize("profile", [STOCKY, C15015])
def test_distortion_follows_3_4_6(profile):
    sheet, f_y = column(AS_NZS, profile, 0.5, None, z=3), profile["fy_MPa"]
    s = sheet.steps("distortional-buckling", "3.4.6")
    assert (s.F_crd > f_y / 2) == (profile is STOCKY)
    share = 0.055 * (sqrt(f_y / s.F_crd) - 3.6) ** 2 + 0.237
    N_c = sheet.section.A * f_y * (1 - f_y / (4 * s.F_crd) if profile is STOCKY else share)
    agree(s, N_Ed=0.85 * N_c)
    for name in "compression+bending", BOTH:
        agree(sheet.steps(name), P_a=0.85 * N_c)


def test_two_studs_that_a_separate_calculation_gives_79_2_and_107_1_kn():
    s = column(AS_NZS, C15015, 1.0, None).steps("distortional-buckling")
    assert s.N_Ed == approx(79.2e3, abs=50)
    size = {"shape": "2C", "h_mm": 102, "b_mm": 51, "c_mm": 12.5, "t_mm": 1.2}
    pair = C15015 | size | {"fy_MPa": 500, "fu_MPa": 520}
    assert column(AS_NZS, pair, 1.0, None).value == approx(107.1, abs=0.05)


def test_the_curve_of_3_4_6_ends_at_a_thirteenth_of_the_yield_stress():
    slender = C15015 | {"h_mm": 290, "c_mm": 12}
    f_od = column(AS_NZS, slender | {"fy_MPa": 250}, rows=None).steps("distortional-buckling").F_crd
    for share, status in (12.99, "ok"), (13.01, "out-of-scope"):
        steel = {"fy_MPa": share * f_od, "fu_MPa": 16 * f_od}
        assert column(AS_NZS, slender | steel, rows=None).status == status


def test_the_direct_method_keeps_its_own_curve_and_no_shift():
    sheet = column(DIRECT, C15015, 0.5, None)
    s = sheet.steps("distortional-buckling", "7.2.1")
    r = (s.P_crd / s.P_y) ** 0.6
    agree(s, N_Ed=0.85 * (1 - 0.25 * r) * r * s.P_y)
    assert sheet.steps(BOTH).m == 0


def test_moments_are_amplified_with_the_whole_elastic_load():
    s = column(AS_NZS, STOCKY, z=20, y=5).steps(BOTH)
    N_T = (80e3 * s.I_t + euler(E, s.I_w, 2000)) / s.i_0**2
    agree(s, N_cr_T=N_T, B_z=1 / (1 - s.N_Ed / euler(E, I_PIECE, 2000)))
    agree(s, B_y=1 / (1 - s.N_Ed / s.N_cr_y), φ_c=0.85, φ_b_u=0.9)


@pytest.mark.parametrize("y", [0, 30])
def test_the_shifted_centroid_compresses_the_web(y):
    s = column(AS_NZS, DEEP, rows=None, y=y).steps("compression+bending")
    agree(s, rel=0.05, e_u=shift_of_deep(s.A_e, s.A_g))  # the closed form has sharp corners
    e = s.e_u
    met(s.N_Ed * (1 / s.P_a + max((y - e) / s.M_a_v1, (y + e) / s.M_a_v2)))


def test_the_shifted_centroid_compresses_the_crown_of_a_hat():
    sheet = column(AS_NZS, HAT, rows=None, z=2)
    s = sheet.steps("compression+bending")
    agree(s, M_nlo_u=sheet.section.W_eff_down * 300)
    agree(s, rel=0.02, e_v=shift_of_hat(s.A_e, s.A_g))
    met(s.N_Ed * (1 / s.P_a + (2 + s.e_v) / s.M_a_u))


def test_tension():
    sheet = column(AS_NZS, STOCKY, up=True, net_deduction_mm=20)
    agree(sheet.steps("tension"), N_Ed=0.9 * AREA * 300)
    agree(sheet.steps("net-section"), N_Ed=0.9 * 0.85 * (AREA - 60) * 400)


@pytest.mark.parametrize(
    ("t", "steel", "f_y", "f_u"),
    [
        (0.9, "G550", 550, 550),
        (0.89, "G550", 495, 495),
        (0.6, "G550", 495, 495),
        (0.59, "G550", 410, 410),
        (0.8, (560, 620), 495, 495),
        (0.8, (550, 620), 495, 495),
        (0.8, (549, 620), 549, 620),
        (0.8, (500, 539), 450, 485.1),
        (0.5, (500, 539), 375, 404.25),
        (0.5, (500, 541), 500, 541),
        *((1.0, f"G{f_y}", f_y, f_u) for f_y, f_u in ((250, 320), (300, 340), (350, 420))),
        *((1.0, f"G{f_y}", f_y, f_u) for f_y, f_u in ((450, 480), (500, 520))),
    ],
)
def test_the_strengths_of_as_1397_and_of_thin_steel_with_little_ductility(t, steel, f_y, f_u):
    profile = {"name": "P", "shape": "U", "h_mm": 40, "b_mm": 15, "t_mm": t, "r_mm": 1}
    named = {"grade": steel} if isinstance(steel, str) else {"fy_MPa": steel[0], "fu_MPa": steel[1]}
    sheet = column(AS_NZS, profile | named | {"coating_mm": 0}, rows=None, up=True)
    agree(sheet.steps("tension"), F_y=f_y)
    agree(sheet.steps("net-section"), F_u=f_u)


@pytest.mark.parametrize("H", [1.04, 1.08, 2.95, 3.1])
def test_the_lateral_buckling_curve_of_3_3_3_2(H):
    """The heights lie just either side of each limit of the slenderness."""
    s = column(AS_NZS, STOCKY, H, up=True, z=90).steps("lateral-torsional-buckling")
    slenderness = sqrt(300 / s.F_cre)
    assert (slenderness > 0.6) + (slenderness > 1.336) == {1.04: 0, 3.1: 2}.get(H, 1)
    inelastic = 1.11 * (1 - 10 * slenderness**2 / 36)
    agree(s, F_n=300 * {1.04: 1, 3.1: slenderness**-2}.get(H, inelastic))


@pytest.mark.parametrize("h", [83, 153, 253])
def test_the_three_ranges_of_shear(h):
    profile = STOCKY | {"h_mm": h, "t_mm": 2.0}
    s = column(AS_NZS, profile, 0.3, None, q=1, z=200, at="top").steps("shear")
    d, limit = h - 8, sqrt(E * 5.34 / 300)
    assert (d / 2 > limit) + (d / 2 > 1.415 * limit) == [83, 153, 253].index(h)
    V_v = {83: 0.64 * 300 * d * 2, 153: 0.64 * 4 * sqrt(E * 5.34 * 300)}
    agree(s, V_Ed=0.9 * V_v.get(h, 0.905 * E * 5.34 * 8 / d))


@pytest.mark.parametrize(
    ("profile", "force", "limit"), [(STOCKY, 1.07, 1.42), (PAIR | {"connected": True}, 0.82, 1.32)]
)
def test_bending_with_bearing_by_3_3_7(profile, force, limit):
    """A stiffened section has a factor of 0.95 on its moment."""
    supports = {"end_mm": 50, "fastened": True}
    sheet = column(AS_NZS, profile, 1.0, None, q=30, z=40, supports=supports)
    s = sheet.steps("bending+crippling")
    met((force * s.V_Ed / s.P_a + s.M_y_Ed / (0.95 * s.M_nlo)) / limit)


@pytest.mark.parametrize("design", [AS_NZS, DIRECT])
def test_a_section_beyond_the_limits_takes_the_factor_for_rational_analysis(design):
    wide = STOCKY | {"h_mm": 150, "b_mm": 170, "c_mm": 30, "t_mm": 1.0}
    sheet = column(design | {"rational_analysis": True}, wide, rows=None, up=True, z=900)
    agree(sheet.steps("tension+bending", "M_at"), φ_b=0.8)


@pytest.mark.parametrize(
    ("design", "profile", "phi"),
    [(AS_NZS, STOCKY, 0.95), (DIRECT, STOCKY, 0.9), (AS_NZS, PLAIN, 0.9)],
)
def test_the_factor_on_a_section_in_bending(design, profile, phi):
    s = column(design, profile, 1.0, None, q=5, z=40).steps("bending+shear")
    agree(s, M_alo=phi * s.M_nlo)
