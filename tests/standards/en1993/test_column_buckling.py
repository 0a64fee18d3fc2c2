"""Buckling in compression, EN 1993-1-3 6.2.2 and 6.2.3. Each step of a sheet is worked again."""

from math import floor, sqrt

import pytest

from loadtables import CatalogueError
from tests.support.columns import (
    DEEP,
    I_PIECE,
    PAIR,
    RADIUS,
    STOCKY,
    ZED,
    agree,
    column,
    euler,
    series,
)
from tests.support.eurocode_columns import BOTH, EN, F_Y, M1, PLAIN, E, G, chi


@pytest.mark.parametrize(
    ("profile", "minor", "twist", "alpha_y", "alpha_z"),
    [
        (STOCKY, "z", "flexural-torsional", 0.34, 0.34),
        (PAIR, "z", "torsional", 0.21, 0.34),
        (PLAIN, "z", "flexural-torsional", 0.49, 0.49),
        (ZED, "v", "torsional", 0.49, 0.49),
    ],
)
def test_each_mode_takes_its_curve_of_table_6_3_in_6_48(profile, minor, twist, alpha_y, alpha_z):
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
def test_wide_connectors_soften_a_pair_6_73(connected):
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
