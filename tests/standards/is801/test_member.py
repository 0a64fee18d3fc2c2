"""IS 801 5.2.3, 5.2.4 and 6.3, against the clauses worked in the tests. F_y is in kgf/cm²."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import KGF, Indian, half_about_z
from tests.support.line_model import UP
from tests.support.one_beam import (
    FREE,
    IS,
    QUARTER_POINTS,
    assert_limit,
    assert_warning,
    beam,
    in_service,
    profile,
)

E = 2_074_000
U = profile("U", h=150, b=45, t=2.5, r=2, fy=3600 * KGF)
LATERAL, FORMULA = "lateral-torsional-buckling", "standard's formula"
# Between quarter points, the end moments of the governing length are 3/4 and 1 of the greatest.
MIDDLE_C_B = 1.75 - 1.05 * 0.75 + 0.3 * 0.75**2


def test_5_2_4_the_most_slender_web():
    assert_limit(lambda h_t: in_service(IS, U | {"h_mm": 2.5 * h_t + 5}), "h/t", most=150)


def test_5_2_3_a_crown_that_curls_by_over_a_twentieth_of_the_depth():
    widest = math.sqrt(126_500 * 1 * 50 / (0.6 * 3600)) * (100 * 0.05) ** 0.25

    def cell_at(w_f):
        return in_service(
            IS, profile("hat", h=50, b=2 * w_f + 1, t=1, r=1, b2_mm=30, fy=3600 * KGF)
        )

    assert_warning(cell_at, "may curl", above=widest)


def lateral_stress(F_y, x, *, zed, C_b=1.0):
    """F_b, 6.3."""
    P = math.pi**2 * E * C_b
    stocky, elastic, divisor, factor = (0.18, 0.9, 2.7, 0.3) if zed else (0.36, 1.8, 5.4, 0.6)
    if x <= stocky * P / F_y:
        return 0.6 * F_y
    return 2 * F_y / 3 - F_y**2 * x / (divisor * P) if x < elastic * P / F_y else factor * P / x


@pytest.mark.parametrize("share", [0.15, 0.5, 0.97, 1.03, 3])
@pytest.mark.parametrize("shape", ["Z", "2U"])
def test_6_3_by_the_formula_in_each_range(shape, share):
    """`share` is of the slenderness at which buckling becomes elastic."""
    zed = shape == "Z"
    row = profile("Z" if zed else "U", h=100, b=35, t=4, r=2, fy=3600 * KGF)
    line = Indian(row).line
    S_xc, I_yc = line.moduli(line.gross)[0], half_about_z(line)
    if not zed:
        I_yc += line.gross.A / 2 * (line.gross.centroid[0] - line.points[:, 0].min() + 2) ** 2
    restraint, lengths, C_b = (QUARTER_POINTS, 4, MIDDLE_C_B) if zed else (FREE, 1, 1.0)
    x = share * (0.9 if zed else 1.8) * math.pi**2 * E * C_b / 3600
    L = lengths * math.sqrt(x * 100 * I_yc / S_xc)
    M_b = (1 if zed else 2) * KGF * lateral_stress(3600, x, zed=zed, C_b=C_b) * S_xc
    q = beam(IS, row | {"shape": shape}, restraint=restraint, span=L).load(LATERAL, FORMULA)
    assert q * L**2 / 8 == approx(M_b, rel=5e-4)


def test_6_3_the_compressed_flange_and_the_gradient_count():
    section = Indian(row := U | {"shape": "Z", "b2_mm": 30})
    for direction, side in ("down", UP), ("up", -UP):
        S_xc = section.line.moduli(section.line.gross, side)[0]
        x = 3000**2 * S_xc / (150 * half_about_z(section.line, side))
        M_b = KGF * lateral_stress(3600, x, zed=True, C_b=MIDDLE_C_B) * S_xc
        cell = beam(IS, row, restraint=QUARTER_POINTS, span=12_000, direction=direction)
        assert cell.load(LATERAL, FORMULA) * 12_000**2 / 8 == approx(M_b, rel=5e-4)
