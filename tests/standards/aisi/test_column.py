"""AISI S100-16 Chapter E and I1.2. Each step of a sheet is worked again from the clause."""

from math import floor, pi, sqrt

import pytest

from tests.support.aisi import ASD, KSI, LRFD
from tests.support.columns import (
    PAIR,
    STOCKY,
    agree,
    column,
    euler,
    rounded_piece,
    series,
)

AREA, CENTROID, I_PIECE, RADIUS = rounded_piece()
E, F_Y = 29_500 * KSI, 300
BOTH = "buckling+bending"
THIN = STOCKY | {"h_mm": 150, "b_mm": 60, "c_mm": 10, "t_mm": 1.5}
R_PAIR = sqrt(I_PIECE / AREA + (CENTROID + 1.5) ** 2)


def strength(P_cre, A=AREA):
    """E2, for a section that is fully effective."""
    ratio = A * F_Y / P_cre
    return A * F_Y * (0.658**ratio if ratio <= 2.25 else 0.877 / ratio)


def test_e2_each_mode_alone():
    sheet = column(LRFD, STOCKY)
    agree(sheet.steps("compression"), N_Ed=0.85 * AREA * F_Y)
    agree(
        sheet.steps("flexural-buckling-y"), N_Ed=0.85 * strength(euler(E, sheet.section.I_y, 2000))
    )
    agree(sheet.steps("flexural-buckling-z"), N_Ed=0.85 * strength(euler(E, I_PIECE, 2000)))
    s = sheet.steps("flexural-torsional-buckling")
    agree(s, N_Ed=0.85 * strength(s.N_cr_TF))


def test_e4_distortion_limits_the_interactions_but_not_the_other_modes():
    sheet = column(ASD, THIN, 0.5, None, z=5)
    s = sheet.steps("distortional-buckling")
    r = (s.P_crd / s.P_y) ** 0.6
    P_a = (1 - 0.25 * r) * r * s.P_y / 1.8
    agree(s, N_Ed=P_a)
    for name in "compression+bending", BOTH:
        agree(sheet.steps(name), P_a=P_a)
    for name in "compression", "flexural-buckling-y":
        s = sheet.steps(name)
        assert s.P_nl / 1.8 > P_a
        agree(s, N_Ed=s.P_nl / 1.8)


@pytest.mark.parametrize(("slenderness", "warned"), [(199.5, False), (200.5, True)])
def test_a_slenderness_above_200_is_warned_of(slenderness, warned):
    assert ("200" in column(LRFD, STOCKY, slenderness * RADIUS / 1e3).note) == warned


@pytest.mark.parametrize("connected", [False, True])
def test_the_modified_slenderness_of_i1_2(connected):
    sheet = column(LRFD, PAIR | {"connected": connected}, y=5, connector_spacing_mm=500)
    P_z = pi**2 * E * 2 * AREA / ((2000 / R_PAIR) ** 2 + (500 / RADIUS) ** 2)
    agree(sheet.steps("flexural-buckling-z"), N_Ed=0.85 * strength(P_z, 2 * AREA))
    s, between = sheet.steps("torsional-buckling"), 2 * euler(E, I_PIECE, 500)
    agree(s, P_cre=series(s.N_cr_T, between) if connected else s.N_cr_T)
    s = sheet.steps("flexural-buckling-y")
    agree(s, P_cre=s.N_cr_y)
    s = sheet.steps(BOTH)
    agree(s, B_z=1 / (1 - s.N_Ed / (s.κ * P_z)))


def test_a_piece_may_be_half_as_slender_as_the_pair():
    share = RADIUS / R_PAIR / 2
    sheet, stated = column(LRFD, PAIR), floor(100 * share) / 100
    assert f"every {stated:.2f} of" in sheet.note and sheet.checks_pieces
    agree(sheet.steps("flexural-buckling-z"), a_c=stated * 2000)
    for spacing, status in (1999 * share, "ok"), (2001 * share, "out-of-scope"):
        assert column(LRFD, PAIR, connector_spacing_mm=spacing).status == status


@pytest.mark.parametrize(("basis", "factor"), [("ASD", 1 / 1.80), ("LRFD", 0.85), ("LSD", 0.80)])
def test_e2_the_factor_on_each_basis(basis, factor):
    agree(column(LRFD | {"basis": basis}, STOCKY).steps("compression"), N_Ed=factor * AREA * F_Y)
