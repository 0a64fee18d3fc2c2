"""Columns to IS 801. Each step of a sheet is worked again from the clause's formula."""

from math import floor, pi, sqrt

import pytest

from tests.support.classic import IS
from tests.support.columns import (
    DEEP,
    PAIR,
    STOCKY,
    agree,
    column,
    euler,
    met,
    rounded_piece,
)

AREA, CENTROID, I_PIECE, RADIUS = rounded_piece()
KGF = 0.0980665  # a kgf/cm², in MPa
E, F_Y, BOTH = 2_074_000 * KGF, 300 / KGF, "buckling+bending"
R_PAIR = sqrt(I_PIECE / AREA + (CENTROID + 1.5) ** 2)


@pytest.mark.parametrize("profile", [STOCKY, DEEP])
@pytest.mark.parametrize("H", [1.0, 2.5])
def test_6_6_1_each_mode_alone(profile, H):
    """6.6.1.1 and 6.6.1.2. The minor modes are inelastic at one height and elastic at the other."""
    sheet = column(IS, profile, H)
    p = sheet.section
    QF_y = p.A_eff / p.A * F_Y
    agree(sheet.steps("compression"), N_Ed=0.522 * QF_y * KGF * p.A)
    slenderness = 1e3 * H / sqrt(p.I_z / p.A)
    assert (slenderness < pi * sqrt(2 * 2_074_000 / QF_y)) == (H == 1)
    F_a = 0.522 * QF_y - (QF_y * slenderness / 12500) ** 2 if H == 1 else 10.68e6 / slenderness**2
    agree(sheet.steps("flexural-buckling-z"), N_Ed=F_a * KGF * p.A)
    s = sheet.steps("flexural-torsional-buckling")
    sigma = s.N_cr_TF / p.A / KGF
    F_a = 0.522 * QF_y - QF_y**2 / (7.67 * sigma) if sigma > QF_y / 2 else 0.522 * sigma
    agree(s, N_Ed=F_a * KGF * p.A)


def test_compression_with_bending_by_6_7_1():
    sheet = column(IS, PAIR, 3.0, z=20, y=5, connector_spacing_mm=150)
    s = sheet.steps("compression+bending")
    met(s.N_Ed * (1 / s.P_cs + 20 / s.M_a_u + 5 / s.M_a_v1))
    s, p = sheet.steps(BOTH), sheet.section
    B_y, B_z = (1 / (1 - 23 * s.N_Ed / (12 * euler(E, i, 3000))) for i in (p.I_y, p.I_z))
    major = B_y * 20 / min(s.M_a_u, s.M_b_u, s.M_b_f_u)
    met(s.N_Ed * (1 / min(s.P_cy, s.P_cz, s.P_cT) + major + B_z * 5 / s.M_a_v1))
    agree(s, m_u=B_y * s.M_u / s.M_b_u, m_f=B_y * s.M_u / s.M_b_f_u)


@pytest.mark.parametrize(
    ("profile", "settings", "covered"),
    [
        (STOCKY, {}, False),
        (STOCKY, {"rows": None}, True),
        (STOCKY, {"up": True}, True),
        (PAIR | {"b2_mm": 36}, {}, False),
    ],
)
def test_bending_in_compression_needs_double_symmetry_or_restraint(profile, settings, covered):
    assert (column(IS, profile, z=20, **settings).value is not None) == covered


def test_6_1_tension():
    sheet = column(IS, STOCKY, up=True, net_deduction_mm=20)
    agree(sheet.steps("tension"), N_Ed=(AREA - 60) * 0.6 * 300)


@pytest.mark.parametrize(("slenderness", "status"), [(199.5, "ok"), (200.5, "out-of-scope")])
def test_6_6_3_the_limit_of_slenderness(slenderness, status):
    assert column(IS, STOCKY, slenderness * RADIUS / 1e3).status == status


def test_the_spacing_of_connectors_by_7_3():
    share, sheet = RADIUS / (2 * R_PAIR), column(IS, PAIR)
    assert f"every {floor(100 * share) / 100:.2f} of" in sheet.note and sheet.value
    agree(sheet.steps("flexural-buckling-z", piece=True), a=2000 * share)
    for spacing, status in (1999 * share, "ok"), (2001 * share, "out-of-scope"):
        assert column(IS, PAIR, connector_spacing_mm=spacing).status == status


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_6_6_1_1_where_buckling_becomes_elastic(share):
    s = share * pi * sqrt(2 * 2_074_000 / F_Y)
    F_a = 0.522 * F_Y - (F_Y * s / 12500) ** 2 if share < 1 else 10.68e6 / s**2
    agree(column(IS, STOCKY, s * RADIUS / 1e3).steps("flexural-buckling-z"), 1e-5, F_az=F_a)
