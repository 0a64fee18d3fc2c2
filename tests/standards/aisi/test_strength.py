"""AISI S100-16 Chapter F and H2, against the clauses worked in the tests.

An eigenvalue or a finite-strip stress is taken from the calculation sheet, as an input.
"""

import math

import pytest
from pytest import approx

from tests.support.aisi_clauses import (
    E,
    Widths,
    beam_stress,
    distortional_strength,
    distortional_stress,
    local_strength,
    shear_strength,
)
from tests.support.line_model import Line
from tests.support.one_beam import (
    ASD,
    DIRECT,
    FREE,
    LRFD,
    LSD,
    RATIONAL,
    SPAN,
    beam,
    flat_depth,
    moment,
    profile,
    properties,
    second_moment,
)

C = profile("C", h=200, b=70, c=20, t=1.96, r=3)
U = profile("U", h=150, b=50, t=1.5, r=2)
LATERAL = "lateral-torsional-buckling"


def of_steel(row, F_y):
    return row | {"fy_MPa": F_y, "fu_MPa": max(1.3 * F_y, 270)}


@pytest.mark.parametrize(
    ("design", "flexure", "in_shear", "rational"),
    [(ASD, 1 / 1.67, 1 / 1.60, 1 / 2.00), (LRFD, 0.90, 0.95, 0.80), (LSD, 0.90, 0.80, 0.75)],
)
def test_the_factors_of_f2_g2_and_b4_2(design, flexure, in_shear, rational):
    for F_y, factors in (350, (flexure, in_shear)), (600, (rational, rational)):
        row = of_steel(U, F_y)
        found = properties(design | RATIONAL, row)
        assert found["M_down_kNm"] * 1e6 == approx(factors[0] * Widths(row).moment(), rel=1e-4)
        V_n = shear_strength(flat_depth(U), 1.5, F_y)
        assert found["V_kN"] * 1e3 == approx(factors[1] * V_n, rel=2e-5)


def test_h2_over_the_support_of_two_spans():
    q = beam(LRFD, C, system="2-span").load("bending+shear")
    M_alo, V_a = 0.9 * Widths(C).moment(), 0.95 * shear_strength(flat_depth(C), 1.96, 350)
    assert math.hypot(q * SPAN**2 / 8 / M_alo, 5 * q * SPAN / 8 / V_a) == approx(1, rel=1e-4)


@pytest.mark.parametrize(
    "row",
    [
        C,
        C | {"shape": "Z", "lip_deg": 50},
        C | {"b2_mm": 55},
        C | {"b_mm": 55, "b2_mm": 70, "c_mm": 14},
    ],
    ids=["C", "sloping lip", "wide top", "narrow top"],
)
def test_f4_with_the_closed_form_of_appendix_2(row):
    line = Line(row)
    compressed, stretched = line.faces(line.gross)
    F_crd, moduli = distortional_stress(row, 1 + stretched / compressed), line.moduli(line.gross)
    M_nd = distortional_strength(min(moduli) * 350, moduli[0] * F_crd)
    assert M_nd < Widths(row).moment()
    assert moment(LRFD, row) == approx(0.9 * M_nd, rel=1e-4)
    assert beam(LRFD, row).steps("bending")["M_crd"] * 1e6 == approx(moduli[0] * F_crd, rel=1e-4)
    at_centre_line = F_crd * (1 - line.t / 2 / compressed)
    assert properties(LRFD, row)["sigma_dist_M_MPa"] == approx(at_centre_line, rel=1e-4)


def elastic_moments(row):
    """S_f, M_crl and M_crd. The finite-strip stresses are those at the centre line."""
    found = properties(LRFD | DIRECT, row)
    S_f, S_m = (2 * found["Iy_mm4"] / (row["h_mm"] - off) for off in (0, row["t_mm"]))
    return S_f, S_m * found["sigma_local_M_MPa"], S_m * (found["sigma_dist_M_MPa"] or math.inf)


@pytest.mark.parametrize("lam", [0.76, 0.79, 0.9])
def test_f3_2_either_side_of_the_slenderness_0_776(lam):
    S_f, M_crl, _ = elastic_moments(row := U | {"t_mm": 3.0})
    M_ne = lam**2 * M_crl
    row = of_steel(row, M_ne / S_f)
    assert moment(LRFD | DIRECT, row) == approx(0.9 * local_strength(M_ne, M_crl), rel=2e-5)
    W_eff = properties(LRFD | DIRECT, row)["W_eff_down_mm3"]
    assert W_eff == approx(S_f * local_strength(M_ne, M_crl) / M_ne, rel=2e-5)


@pytest.mark.parametrize("lam", [0.66, 0.69, 1.1])
def test_f4_either_side_of_the_slenderness_0_673(lam):
    S_f, _, M_crd = elastic_moments(C)
    M_y = lam**2 * M_crd
    found = moment(LRFD | DIRECT, of_steel(C, M_y / S_f))
    assert found == approx(0.9 * distortional_strength(M_y, M_crd), rel=2e-5)


@pytest.mark.parametrize(
    ("row", "constants"),
    [(U, ("1 − 0.15 ", "^0.4)", "≤ 0.776")), (C, ("1 − 0.22 ", "^0.5)", "≤ 0.673"))],
    ids=["F3.2", "F4"],
)
def test_the_sheet_prints_the_constants_of_the_curve(row, constants):
    formulas = [step["formula"] for step in beam(LRFD | DIRECT, row).check("bending")["steps"]]
    assert any(all(each in formula for each in constants) for formula in formulas)


@pytest.mark.parametrize("row", [C, U], ids=["distortional", "local"])
@pytest.mark.parametrize("share", [0.3, 0.8, 1.0])
def test_l2_the_direct_strength_at_the_service_moment(row, share):
    (S_f, M_crl, M_crd), I_g = elastic_moments(row), Line(row).gross.second_moment()
    M = share * S_f * 350
    I_e = I_g * min(local_strength(M, M_crl), distortional_strength(M, M_crd)) / M
    span = 48 * E * I_e / (5 * 200 * M)
    assert second_moment(LRFD | DIRECT, row, E, span=span) == approx(I_e, rel=1e-4)


PAIR = C | {"shape": "2C", "connected": True}


def pair_between_supports(design, span, ratio):
    """M_a and F_cre of the pair, in the steel for which F_cre / F_y is `ratio`."""
    M_cr = beam(design, PAIR, restraint=FREE, span=span).steps(LATERAL)["M_cr"] * 1e6
    F_cre = M_cr / (2 * Line(C).moduli(Line(C).gross)[0])
    cell = beam(design, of_steel(PAIR, F_cre / ratio), restraint=FREE, span=span)
    return cell.load(LATERAL) * span**2 / 8, F_cre


@pytest.mark.parametrize(
    ("span", "ratio"), [(2000, 2.9), (2000, 2.7), (3000, 1.2), (5000, 0.57), (5000, 0.55)]
)
def test_f2_1_each_range_with_the_widths_at_f_n(span, ratio):
    M_a, F_cre = pair_between_supports(LRFD, span, ratio)
    F_y = F_cre / ratio
    M_nl = 2 * Widths(of_steel(C, F_y)).moment(beam_stress(F_y, F_cre))
    assert M_a == approx(0.9 * M_nl, rel=1e-4)


def test_f2_1_with_the_local_strength_of_f3_2():
    M_a, F_cre = pair_between_supports(LRFD | DIRECT, 2500, 1.2)
    S_f, M_crl, _ = elastic_moments(PAIR)
    M_ne = S_f * beam_stress(F_cre / 1.2, F_cre)
    assert M_a == approx(0.9 * local_strength(M_ne, M_crl), rel=1e-4) and M_a < 0.9 * M_ne


@pytest.mark.parametrize(("span", "halved"), [(800, False), (4000, True)])
def test_f2_1_3_a_zed_has_the_lesser_of_half_the_elastic_moment_and_free_bending(span, halved):
    row = profile("Z", h=150, b=45, c=0, t=2.5, r=2)
    widths, cell = Widths(row), beam(LRFD, row, restraint=FREE, span=span)
    line, (major, minor) = widths.line, widths.line.principal()
    M_cre = cell.steps(LATERAL)["M_cr"] * 1e6 * major[1]
    as_held = widths.moment(beam_stress(350, M_cre / 2 / line.moduli(line.gross)[0]))
    about_u = widths.moment(beam_stress(350, M_cre / line.moduli(line.gross, major)[0]), major)
    free = 1 / (major[1] / about_u + minor[1] / widths.moment(None, minor))
    assert (as_held < free) == halved
    assert cell.load(LATERAL) * span**2 / 8 == approx(0.9 * min(as_held, free), rel=3e-4)


HAT = profile("hat", h=80, b=160, t=1.2, r=2, b2_mm=60)


def test_moments_are_in_knm_and_forces_in_kn():
    cell, V_n = beam(LRFD, HAT), 2 * shear_strength(flat_depth(HAT), 1.2, 350)
    assert cell.steps("bending")["M_a"] * 1e6 == approx(0.9 * Widths(HAT).moment(), rel=1e-4)
    assert cell.steps("shear")["V_a"] * 1e3 == approx(0.95 * V_n)


def test_l2_beyond_first_yield_the_stiffness_stays_that_at_yield():
    (S_f, _, M_crd), I_g = elastic_moments(C), Line(C).gross.second_moment()
    I_e = I_g * distortional_strength(S_f * 350, M_crd) / (S_f * 350)
    assert second_moment(LRFD | DIRECT, C, E, span=1000) == approx(I_e, rel=1e-4)
