"""Cross-sections under axial force, EN 1993-1-3 6.1. Each step of a sheet is worked again."""

from math import cos, sin, sqrt

import pytest
from pytest import approx

from tests.support.columns import (
    AREA,
    CENTROID,
    DEEP,
    HAT,
    I_PIECE,
    STOCKY,
    ZED,
    agree,
    column,
    met,
    shift_of_deep,
    shift_of_hat,
)
from tests.support.eurocode_columns import EN, F_Y, GENERAL, M0, B


@pytest.mark.parametrize(
    ("up", "name", "added", "relieved"),
    [(False, "compression", "(6.25)", "(6.26)"), (True, "tension", "(6.23)", "(6.24)")],
)
def test_cross_sections_6_1_6_2_and_6_23_to_6_27(up, name, added, relieved):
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


def test_shear_below_half_its_resistance_takes_nothing_6_27():
    with pytest.raises(LookupError):
        column(EN, STOCKY, 0.3, None, q=130).steps("compression+bending+shear")


def test_the_net_section():
    sheet = column(EN | {"gamma_M2": 1.3}, STOCKY, up=True, net_deduction_mm=28)
    agree(sheet.steps("net-section"), N_Ed=(AREA - 28 * 3) * 400 / 1.3)
    assert column(EN, STOCKY, up=True, net_deduction_mm=189.9).value > 0
    assert "whole section" in column(EN, STOCKY, up=True, net_deduction_mm=190.1).note


@pytest.mark.parametrize("t", [2.5, 5.0])
def test_cold_work_6_1_and_6_3(t):
    """(3.1) for four right angles, in (6.1) and (6.3). The thicker strip reaches f_ya."""
    design, profile = EN | {"average_yield": True}, STOCKY | {"t_mm": t}
    sheet = column(design, profile)
    s, A_g = sheet.steps("compression"), sheet.section.A
    f_ya = min(F_Y + 100 * 7 * 4 * t**2 / A_g, 350)
    assert (s.λ_e / s.λ_e0 > 0.75) == (t == 2.5)
    agree(s, N_Ed=A_g * min(F_Y + 4 * (f_ya - F_Y) * (1 - s.λ_e / s.λ_e0), f_ya) / M0)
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
