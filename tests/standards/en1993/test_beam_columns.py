"""Buckling with bending, EN 1993-1-3 6.2.5. Each step of a sheet is worked again."""

from math import cos, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from loadtables.core.working import Working
from loadtables.mechanics.strut import Moments
from loadtables.standards.en1993.beam_columns import equivalent_moment
from tests.support.calculator import evaluate
from tests.support.columns import (
    AREA,
    PAIR,
    STOCKY,
    ZED,
    agree,
    column,
    met,
)
from tests.support.eurocode_columns import BOTH, EN, F_Y, GENERAL, M1, PLAIN, A, B, chi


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
def test_annex_b_6_61_and_6_62(H):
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
def test_annex_a_6_61_and_6_62(H, settings, axis):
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
def test_the_general_method_6_63_and_6_64(profile, H, rows, at, alpha):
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


@pytest.mark.parametrize(
    ("left", "middle", "right", "C_m"),
    [
        (10, 5, 0, 0.6),
        (10, 0, -10, 0.4),
        (-10, 5, -4, 0.1 + 0.8 * 0.5),
        (-10, 5, 4, 0.1 * 1.4 + 0.8 * 0.5),
        (5, 10, 2, 0.95 + 0.05 * 0.5),
        (-5, 10, -2, 0.95 - 0.05 * 0.5),
        (-5, 10, 2, 0.95 - 0.05 * 0.5 * (1 - 2 * 0.4)),
    ],
)
def test_each_row_of_table_b_3_and_its_printed_formula(left, middle, right, C_m):
    """The rows for a uniform load. Only in a frame does the moment change its sign."""
    show = Working()
    equivalent_moment(Moments(*np.array([[left], [middle], [right], [middle]]) * 1e6), "y", show)
    values = {step.symbol: step.value for step in show.steps}
    assert values["C_my"] == approx(C_m)
    for step in show.steps[-2:]:
        assert evaluate(step.formula, values) == approx(step.value)
