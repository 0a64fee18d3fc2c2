"""Columns to EN 1993-1-3. Each step of a sheet is worked again from the clause's formula."""

from math import cos, floor, pi, sin, sqrt

import pytest
from pytest import approx

from loadtables import CatalogueError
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
    series,
    shift_of_deep,
    shift_of_hat,
)

E, G, F_Y, M0, M1 = 210e3, 81e3, 300, 1.05, 1.1
EN = {"standard": "EN 1993-1-3", "gamma_M0": M0, "gamma_M1": M1}
A, B, GENERAL = (EN | {"interaction": name} for name in ("annex-a", "annex-b", "general"))
PLAIN = {key: value for key, value in STOCKY.items() if key != "c_mm"} | {"shape": "U", "b_mm": 30}
BOTH = "buckling+bending"


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1 / (phi + sqrt(phi**2 - slenderness**2)), 1)


@pytest.mark.parametrize(
    ("profile", "minor", "twist", "alpha_y", "alpha_z"),
    [
        (STOCKY, "z", "flexural-torsional", 0.34, 0.34),
        (PAIR, "z", "torsional", 0.21, 0.34),
        (PLAIN, "z", "flexural-torsional", 0.49, 0.49),
        (ZED, "v", "torsional", 0.49, 0.49),
    ],
)
def test_each_mode_takes_its_curve_of_table_6_3(profile, minor, twist, alpha_y, alpha_z):
    sheet = column(EN, profile, 3.0, 1, K_y=0.9, K_z=0.95, K_T=0.8)
    N_Rk = sheet.section.A_eff * F_Y
    y, z, T = (sheet.steps(name) for name in (
        "flexural-buckling-y", f"flexural-buckling-{minor}", f"{twist}-buckling"
    ))  # fmt: skip
    agree(y, N_cr_y=euler(E, sheet.section.I_y, 2700))
    agree(z, N_cr_z=euler(E, getattr(z, f"I_{minor}"), 0.95 * 1500))
    agree(T, N_cr_T=(G * T.I_t + euler(E, T.I_w, 1200)) / T.i_0**2)
    N_TF = T.N_cr_T
    if twist != "torsional":
        ratio, offset = T.N_cr_T / y.N_cr_y, (T.y_0 / T.i_0) ** 2
        root = sqrt((1 - ratio) ** 2 + 4 * offset * ratio)
        N_TF = y.N_cr_y / (2 * (1 - offset)) * (1 + ratio - root)
    for s, N_cr, alpha in (y, y.N_cr_y, alpha_y), (z, z.N_cr_z, alpha_z), (T, N_TF, alpha_z):
        agree(s, N_Ed=chi(sqrt(N_Rk / N_cr), alpha) * N_Rk / M1)


@pytest.mark.parametrize("H", [0.2, 2.0])
def test_the_ecbl_curve(H):
    sheet = column(EN | {"ecbl_erosion": 0.3}, DEEP, H)
    s, A_g = sheet.steps("flexural-buckling-z"), sheet.section.A
    Q, gross = s.A_eff / A_g, sqrt(A_g * F_Y / s.N_cr_z)
    alpha = 0.3**2 / 0.7 * sqrt(Q) / (1 - 0.2 * sqrt(Q))
    z = 1 + alpha * max(gross - 0.2, 0) + Q * gross**2
    agree(s, N_Ed=(z - sqrt(z**2 - 4 * Q * gross**2)) / (2 * gross**2) * A_g * F_Y / M1)
    assert "ECBL" in sheet.note and "erosion of 0.3" in sheet.basis


@pytest.mark.parametrize("psi", [0, 1])
def test_the_erosion_lies_between_0_and_1(psi):
    with pytest.raises(CatalogueError, match="ecbl_erosion"):
        column(EN | {"ecbl_erosion": psi}, STOCKY)


@pytest.mark.parametrize("connected", [False, True])
def test_wide_connectors_soften_a_pair(connected):
    sheet = column(EN, PAIR | {"connected": connected}, z=20, connector_spacing_mm=600)
    s, S_v = sheet.steps(BOTH), 2 * euler(E, I_PIECE, 600)
    N_z, N_T = series(s.N_cr_z, S_v), series(s.N_cr_T, S_v) if connected else s.N_cr_T
    agree(s, S_v=S_v, λ_y=sqrt(s.N_Rk / s.N_cr_y), λ_z=sqrt(s.N_Rk / N_z), λ_T=sqrt(s.N_Rk / N_T))
    agree(s, N_cr_z_a=N_z, M_cr_y=s.M_cr * N_z / s.N_cr_z)


def test_restraints_count_as_connectors():
    s = column(EN, PAIR, 2.0, 1, z=20, K_z=0.8, connector_spacing_mm=1500).steps(BOTH)
    agree(s, S_v=2 * euler(E, I_PIECE, 1000), M_cr_y=s.M_cr / (1 + s.I_z / (2 * I_PIECE)))


def test_connectors_within_15_radii_make_one_member():
    close = floor(15 * RADIUS)
    assert f"every {close} mm" in column(EN, PAIR).note
    assert column(EN, PAIR, rows=None).status == "ok"
    for spacing, soft in (close, False), (close + 1, True):
        sheet = column(EN, PAIR, connector_spacing_mm=spacing)
        assert hasattr(sheet.steps("flexural-buckling-z"), "S_v") == soft == sheet.checks_pieces


@pytest.mark.parametrize(
    ("up", "name", "added", "relieved"),
    [(False, "compression", "(6.25)", "(6.26)"), (True, "tension", "(6.23)", "(6.24)")],
)
def test_cross_sections(up, name, added, relieved):
    """Either fibre of a minor-axis moment is worst where it is the lips."""
    sheet = column(EN, STOCKY, 0.3, None, q=170, up=up, z=90, y=5, at="top")
    N_Rd, W_y, W_z = AREA * F_Y / M0, sheet.section.I_y / 40, I_PIECE / (40 - CENTROID)

    def bending(s):
        return (s.M_y_Ed / W_y + 5 * s.N_Ed / W_z) * M0 / F_Y

    agree(sheet.steps(name), N_Ed=N_Rd)
    s = sheet.steps(f"{name}+bending", added)
    met(s.N_Ed / N_Rd + bending(s))
    s = sheet.steps(f"{name}+bending", relieved)
    met(bending(s) - s.N_Ed / N_Rd)
    s = sheet.steps(f"{name}+bending+shear")
    assert s.V_Ed > 0.55 * s.V_b_Rd
    met(s.N_Ed / N_Rd + bending(s) + (2 * s.V_Ed / s.V_b_Rd - 1) ** 2)


def test_shear_below_half_its_resistance_takes_nothing():
    with pytest.raises(LookupError):
        column(EN, STOCKY, 0.3, None, q=130).steps("compression+bending+shear")


def test_the_net_section():
    sheet = column(EN | {"gamma_M2": 1.3}, STOCKY, up=True, net_deduction_mm=28)
    agree(sheet.steps("net-section"), N_Ed=(AREA - 28 * 3) * 400 / 1.3)
    assert column(EN, STOCKY, up=True, net_deduction_mm=189.9).value > 0
    assert "whole section" in column(EN, STOCKY, up=True, net_deduction_mm=190.1).note


@pytest.mark.parametrize("t", [2.5, 5.0])
def test_cold_work(t):
    """(3.1) for four right angles, in (6.1) and (6.3). The thicker strip reaches f_ya."""
    design, profile = EN | {"average_yield": True}, STOCKY | {"t_mm": t}
    sheet = column(design, profile)
    s, A_g = sheet.steps("compression"), sheet.section.A
    f_ya = min(F_Y + 100 * 7 * 4 * t**2 / A_g, 350)
    assert (s.λ_rel > 0.75) == (t == 2.5)
    agree(s, N_Ed=A_g * min(F_Y + 4 * (f_ya - F_Y) * (1 - s.λ_rel), f_ya) / M0)
    agree(column(design, profile, up=True).steps("tension"), N_Ed=A_g * f_ya / M0)
    s = column(design, DEEP).steps("compression")
    agree(s, N_Ed=s.A_eff * F_Y / M0)


def test_the_shifted_centroid_adds_a_moment_in_compression_only():
    sheet = column(B, DEEP, y=30)
    s, e = (
        sheet.steps("compression+bending", "(6.26)"),
        shift_of_deep(sheet.section.A_eff, sheet.section.A),
    )
    agree(s, e_Nz=e, M_z=s.N_Ed * (30 + e))
    sheet = column(B, HAT, rows=None)
    s = sheet.steps("compression+bending", "(6.25)")
    e = s.e_Ny
    assert 0.5 < e / shift_of_hat(s.A_eff, sheet.section.A) <= 1  # the brims lose a little too
    agree(s, M_y=s.N_Ed * e)
    met(s.N_Ed * (1 / s.A_eff + e / s.W_eff_y_com) * M0 / F_Y)
    s = column(B, HAT, rows=None, z=10, up=True).steps("tension+bending", "(6.23)")
    agree(s, M_y=s.N_Ed * 10)
    assert "one plane" in column(GENERAL, DEEP).note and not column(GENERAL, STOCKY).note


def test_a_zed_bends_about_its_principal_axes():
    sheet = column(GENERAL, ZED, z=30, y=6)
    s, p = sheet.steps("buckling+bending"), sheet.section
    c, n = cos(s.θ), sin(s.θ)
    assert 2 * n * c / (c * c - n * n) == approx(2 * abs(p.I_yz) / (p.I_y - p.I_z))
    agree(s, M_y=s.N_Ed * (30 * c + 6 * n), M_z=s.N_Ed * (6 * c + 30 * n))
    # The moment is uniform throughout, and a zed has no Wagner effect.
    M_0 = s.i_0 * sqrt(s.N_cr_z * s.N_cr_T)
    agree(s, rel=1e-4, M_cr_0=M_0 / c, M_cr_y=M_0, ΔM=s.N_Ed * 6 * n / c)
    points = [(40, 25), (40, 40), (0, 40)]
    W_u = (p.I_y + p.I_z - s.I_v) / max(y * n + z * c for y, z in points)
    agree(s, W_eff_y=W_u, W_eff_z=s.I_v / max(abs(y * c - z * n) for y, z in points))
    assert "one plane" in sheet.note


def test_dunkerleys_sum_adds_a_uniform_moment_to_the_diagram():
    s = column(B, ZED, z=30, y=6, at="top").steps(BOTH, "(6.61)")
    M_cr = (s.M_y_Ed + s.ΔM) / (s.M_y_Ed / s.M_cr + s.ΔM / s.M_cr_0)
    psi = s.ΔM / (s.M_y_Ed + s.ΔM)
    agree(s, M_cr_y=M_cr * cos(s.θ), C_my=0.6 + 0.4 * psi)


def shares(s, held=False):
    """m_y, m_y over chi_LT, and m_z."""
    m_y, m_z = (M * M1 / (W * F_Y) for M, W in ((s.M_y, s.W_eff_y), (s.M_z, s.W_eff_z)))
    return m_y, m_y / (1 if held else chi(sqrt(s.W_eff_y * F_Y / s.M_cr), 0.34)), m_z


def axial(s, *modes):
    return s.N_Ed * M1 / (min(getattr(s, f"χ_{mode}") for mode in modes) * s.N_Rk)


def test_the_interaction_of_6_36():
    s = column(EN, STOCKY, q=0.5, z=20, y=5).steps(BOTH)
    assert s.formulas["N_b,Rd"] == "min(χ_y, χ_z, χ_T) N_Rk / γ_M1"
    _, m_LT, m_z = shares(s)
    met(axial(s, "y", "z", "T") ** 0.8 + m_LT**0.8 + m_z**0.8)


@pytest.mark.parametrize("H", [1.0, 3.0])
def test_annex_b(H):
    """The slendernesses are below 1 at the one height, and above it at the other."""
    sheet = column(B, STOCKY, H, z=20, y=5, at="top")
    s = sheet.steps(BOTH, "(6.61)")
    (_, m_y, m_z), n_y, n_z = shares(s), axial(s, "y"), axial(s, "z", "T")
    k_yy, k_zz = 0.6 * (1 + 0.6 * min(s.λ_y, 1) * n_y), 1 + 0.6 * min(s.λ_z, 1) * n_z
    met(n_y + k_yy * m_y + k_zz * m_z)
    s = sheet.steps(BOTH, "(6.62)")
    (_, m_y, m_z), n_z, slender = shares(s), axial(s, "z", "T"), min(s.λ_z, 1)
    met(n_z + (1 - 0.05 * slender * n_z / 0.35) * m_y + (1 + 0.6 * slender * n_z) * m_z)


def test_annex_b_for_a_held_member():
    s = column(B, STOCKY, rows=None, z=20, y=5).steps(BOTH, "(6.62)")
    m_y, _, m_z = shares(s, held=True)
    met(s.N_Ed * M1 / s.N_Rk + 0.8 * (1 + 0.6 * s.λ_y * axial(s, "y")) * m_y + m_z)


@pytest.mark.parametrize(("q", "z"), [(2.0, 5), (0.2, 40)])
def test_table_b_3_with_a_lateral_load(q, z):
    s = column(B, STOCKY, rows=None, q=q, z=z, y=1, at="top").steps(BOTH, "(6.61)")
    M_h, M_s = s.N_Ed * z, s.N_Ed * z / 2 + q * 2000**2 / 8
    agree(s, C_my=0.95 + 0.05 * M_h / M_s if q == 2 else 0.2 + 0.8 * M_s / M_h)


@pytest.mark.parametrize("design", [B, GENERAL])
@pytest.mark.parametrize(
    ("K_y", "at", "C_my"), [(1.0, "top", 0.6), (1.01, "top", 0.9), (2.0, "both-ends", 1.0)]
)
def test_a_column_that_sways_has_a_moment_factor_of_at_least_0_9(design, K_y, at, C_my):
    agree(column(design, PAIR, rows=None, z=50, at=at, K_y=K_y).steps(BOTH), C_my=C_my)


def test_the_sway_column_of_table_b_3():
    """2C200 x 70 x 20 x 2.5 at K_y = 2.5 carries 95.9 kN, by a separate calculation of (6.61)."""
    size = {"h_mm": 200, "b_mm": 70, "c_mm": 20, "t_mm": 2.5, "r_mm": 3, "coating_mm": 0.04}
    design = B | {"gamma_M0": 1.0, "gamma_M1": 1.0, "corners": "rounded"}
    profile = PAIR | size | {"fy_MPa": 350, "fu_MPa": 420}
    sheet = column(design, profile, 4.0, None, z=150, at="top", K_y=2.5)
    assert sheet.value == approx(95.9, abs=0.05)


@pytest.mark.parametrize(
    ("H", "settings"),
    [
        (2.0, {"at": "top"}),
        (2.0, {}),
        (2.0, {"q": 0.5}),
        (2.0, {"at": "top", "K_y": 1.2}),
        (2.0, {"K_y": 1.2}),
        (0.43, {"at": "top"}),
        (0.47, {"at": "top"}),
    ],
)
@pytest.mark.parametrize("axis", "yz")
def test_annex_a(H, settings, axis):
    """The two short members lie on either side of the limit on lambda_0."""
    sheet = column(A, STOCKY, H, z=20, y=5, **settings)
    s = sheet.steps(BOTH, "(6.61)" if axis == "y" else "(6.62)")
    r_y, r_z, r_T = (min(s.N_Ed / N_cr, 1) for N_cr in (s.N_cr_y, s.N_cr_z, s.N_cr_TF))
    psi = 0 if "at" in settings else 1
    C_my = 0.79 + 0.21 * psi + 0.36 * (psi - 0.33) * r_y
    if q := settings.get("q"):
        bow = 5 * q * 2000**2 / 384 + s.N_Ed * 20 / 8
        C_my = 1 + (pi**2 * bow / s.M_y - 1) * r_y
    C_my, C_mLT = max(C_my, 1 if "K_y" in settings else 0), 1
    M_0, spare = s.i_0 * sqrt(s.N_cr_z * s.N_cr_T), (1 - r_z) * (1 - r_T)
    agree(s, λ_0=sqrt(s.W_eff_y * F_Y / M_0), λ_0_lim=0.2 * sqrt(s.M_cr / M_0) * spare**0.25)
    assert (s.λ_0 > s.λ_0_lim) == (H > 0.43)
    if H > 0.43:
        a_LT = 1 - s.I_t / s.I_y
        w = sqrt(s.M_y / s.N_Ed * s.A_eff / s.W_eff_y) * a_LT
        C_my += (1 - C_my) * w / (1 + w)
        C_mLT = max(C_my**2 * a_LT / sqrt(spare), 1)
    r, n = (r_y, axial(s, "y")) if axis == "y" else (r_z, axial(s, "z", "T"))
    mu, (_, m_y, m_z) = (1 - r) / (1 - getattr(s, f"χ_{axis}") * r), shares(s)
    met(n + mu * (C_my * C_mLT * m_y / (1 - r_y) + (1 + 0.36 * 0.67 * r_z) * m_z / (1 - r_z)))


def test_annex_a_for_a_held_member():
    s = column(A, STOCKY, rows=None, z=20, y=5, at="top").steps(BOTH, "(6.62)")
    (m_y, _, m_z), r_y = shares(s, held=True), s.N_Ed / s.N_cr_y
    met(s.N_Ed * M1 / s.N_Rk + (0.79 - 0.36 * 0.33 * r_y) * m_y / (1 - r_y) + m_z)


@pytest.mark.parametrize(
    ("profile", "H", "rows", "at", "alpha"),
    [
        (STOCKY, 2.0, 0, "both-ends", 0.34),
        (PLAIN, 1.0, 0, "top", 0.49),
        (STOCKY, 2.0, None, "both-ends", None),
    ],
)
def test_the_general_method(profile, H, rows, at, alpha):
    s = column(GENERAL, profile, H, rows, z=40, y=2, at=at).steps(BOTH)
    (m_y, _, m_z), n_y = shares(s, held=True), axial(s, "y")
    k_yy = (0.6 if at == "top" else 1) * (1 + 0.6 * min(s.λ_y, 1) * n_y)
    in_plane = max(n_y + k_yy * m_y, s.N_Ed * M1 / s.N_Rk + m_y)
    if rows is None:
        met(in_plane + m_z)
    else:
        alpha_cr = 1 / (s.N_Ed / min(s.N_cr_z, s.N_cr_TF) + s.M_y / s.M_cr)
        k_zz = 1 + 0.6 * min(s.λ_z, 1) * axial(s, "z", "T")
        met(in_plane / chi(sqrt(M1 / in_plane / alpha_cr), alpha) + k_zz * m_z)


def test_lateral_buckling_in_tension_takes_the_net_stress():
    s = column(EN, STOCKY, q=0.5, z=90, y=5, up=True).steps("lateral-torsional-buckling")
    m_y, m_LT, m_z = shares(s)
    met((m_y - s.N_Ed * M1 / (AREA * F_Y)) * m_LT / m_y + m_z)
