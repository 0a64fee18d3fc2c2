"""AS/NZS 4600, where it differs from AISI S100-16. The clauses are worked in the tests."""

import math

import pytest
from pytest import approx

from tests.support.aisi_clauses import (
    Widths,
    beam_stress,
    crippling_strength,
    distortional_strength,
    local_strength,
    shear_strength,
)
from tests.support.line_model import Line
from tests.support.one_beam import (
    ABOVE,
    AS_NZS,
    BELOW,
    DIRECT,
    FREE,
    RATIONAL,
    SPAN,
    assert_limit,
    beam,
    flat_depth,
    graded,
    in_service,
    moment,
    profile,
    properties,
    reaction,
    shear,
    steel,
)

E, G = 200_000, 80_000
C = profile("C", h=240, b=55, c=20, t=1.5, r=1.2)
U = profile("U", h=150, b=36, t=1.5, r=1.2)
PAIR = U | {"shape": "2U", "connected": True}
LATERAL = "lateral-torsional-buckling"


def widths(row):
    return Widths(row, E=E, deep_webs=False)


def of_steel(row, f_y):
    return row | {"fy_MPa": f_y, "fu_MPa": 1.3 * f_y}


@pytest.mark.parametrize(
    ("row", "phi"), [(U, 0.90), (profile("hat", h=80, b=160, t=1.2, r=2, b2_mm=60), 0.95)]
)
def test_3_3_2_the_section_factor_follows_the_compression_flange(row, phi):
    assert moment(AS_NZS, row) == approx(phi * widths(row).moment(), rel=1e-4)


def test_2_2_3_has_no_rule_for_deep_webs_and_3_3_3_3_takes_finite_strips():
    found = properties(AS_NZS, C)
    assert found["W_eff_down_mm3"] == approx(widths(C).moment() / 350, rel=1e-4)
    M_od = found["sigma_dist_M_MPa"] * found["Iy_mm4"] / (120 - 0.75)
    M_b = distortional_strength(350 * found["Iy_mm4"] / 120, M_od)
    assert found["M_down_kNm"] * 1e6 == approx(0.90 * M_b, rel=3e-5)
    assert found["sigma_dist_M_MPa"] == properties(AS_NZS | DIRECT, C)["sigma_dist_M_MPa"]


def test_1_6_3_the_factor_outside_the_limits():
    row = of_steel(U, 600)
    assert moment(AS_NZS | RATIONAL, row) == approx(0.80 * widths(row).moment(), rel=1e-4)
    assert beam(AS_NZS, row).sheet.value is None


def test_2_1_3_a_lipped_flange_ends_at_60_t_whatever_its_lip():
    def cell_at(b_t):
        return in_service(AS_NZS, profile("C", h=100, b=b_t + 4, c=25, t=1, r=1))

    assert_limit(cell_at, "lipped flange b/t", most=60)


@pytest.mark.parametrize("share", [0.5, 0.99, 1.01, 1.40, 1.42, 2.5])
def test_3_3_4_shear_in_each_range(share):
    t, z = 1.5, math.sqrt(E * 5.34 / 350)
    d_1 = share * z * t
    V_v = 0.64 * 350 * d_1 * t if share <= 1 else 0.64 * t**2 * math.sqrt(E * 5.34 * 350)
    if share > 1.415:
        V_v = 0.905 * E * 5.34 * t**3 / d_1
    assert shear(AS_NZS, U | {"h_mm": d_1 + 5.4}) == approx(0.90 * V_v)


def test_7_2_2_and_7_2_3_by_direct_strength():
    found = properties(AS_NZS | DIRECT, C)
    M_y, M_ol = (found["Iy_mm4"] * f for f in (350 / 120, found["sigma_local_M_MPa"] / 119.25))
    V_v = shear_strength(flat_depth(C), 1.5, 350, E=E)
    q = beam(AS_NZS | DIRECT, C, system="2-span").load("bending+shear")
    used = math.hypot(q * SPAN**2 / 8 / local_strength(M_y, M_ol), 5 * q * SPAN / 8 / V_v)
    assert used == approx(0.90, rel=2e-5)


def between_supports(design, span, lam):
    """The design moment of the pair, in the steel that gives it the slenderness `lam`."""
    M_o = beam(design, PAIR, restraint=FREE, span=span).steps(LATERAL)["M_cr"] * 1e6
    f_y = lam**2 * M_o / (2 * Line(U).moduli(Line(U).gross)[0])
    cell = beam(design, of_steel(PAIR, f_y), restraint=FREE, span=span)
    return cell.load(LATERAL) * span**2 / 8, f_y


@pytest.mark.parametrize(
    ("span", "lam"), [(700, 0.595), (700, 0.605), (1200, 1.0), (1600, 1.33), (1600, 1.34)]
)
def test_3_3_3_2_lateral_buckling_in_each_range(span, lam):
    M_b, f_y = between_supports(AS_NZS, span, lam)
    share = 1 if lam <= 0.60 else 1.11 * (1 - 10 * lam**2 / 36) if lam < 1.336 else 1 / lam**2
    assert M_b == approx(0.90 * 2 * widths(of_steel(U, f_y)).moment(share * f_y), rel=1e-4)


def test_7_2_2_lateral_buckling_takes_the_curve_of_aisi():
    M_b, f_y = between_supports(AS_NZS | DIRECT, 1200, 1.0)
    found = properties(AS_NZS | DIRECT, PAIR)
    M_be = found["Iy_mm4"] / 75 * beam_stress(f_y, f_y)
    M_ol = found["Iy_mm4"] / 74.25 * found["sigma_local_M_MPa"]
    assert M_b == approx(0.90 * local_strength(M_be, M_ol), rel=1e-4)


def test_3_3_6_bearing_is_g5_with_the_factor_for_lrfd():
    assert reaction(AS_NZS, U, 60) == approx(0.85 * crippling_strength(U, 60, 4, 0.40, 0.60, 0.03))


@pytest.mark.parametrize(
    ("row", "span", "own_line_governs"),
    [(C, 600, True), (C, 3000, False), (PAIR, 400, True), (PAIR, 3000, True)],
)
def test_3_3_7_bending_with_bearing_is_the_worse_of_its_line_and_h3(row, span, own_line_governs):
    if row is PAIR:
        R_b, phi_w = 2 * crippling_strength(U, 60, 20.5, 0.17, 0.11, 0.001), 0.85
        M_s, phi_b, own, h3 = 2 * widths(U).moment(), 0.90, (0.82, 1.32), (0.88, 1.46)
    else:
        R_b, phi_w = crippling_strength(C, 60, 13, 0.23, 0.14, 0.01), 0.90
        M_s, phi_b, own, h3 = widths(C).moment(), 0.95, (1.07, 1.42), (0.91, 1.33)
    R, M = span, span**2 / 2  # at the root of a cantilever under a unit load
    by_own = own[1] / (own[0] * R / (phi_w * R_b) + M / (phi_b * M_s))
    by_h3 = 0.90 * h3[1] / (h3[0] * R / R_b + M / M_s)
    assert (by_own < by_h3) == own_line_governs
    cell = beam(AS_NZS, row, system="cantilever", span=span, supports={"inner_mm": 60})
    assert cell.load("bending+crippling") == approx(min(by_own, by_h3), rel=1e-4)


def test_appendix_d_the_elastic_constants():
    given = {step["symbol"]: step["value"] for step in beam(AS_NZS, U).sheet.to_dict()["inputs"]}
    assert (given["E"], given["G"]) == (E, G)


@pytest.mark.parametrize(
    ("t", "f_y", "f_u", "design_strength"),
    [
        (0.9, 550, 550, 550),
        (0.9 * BELOW, 550, 550, 495),
        (0.6, 550, 550, 495),
        (0.6 * BELOW, 550, 550, 410),
        (0.8, 550, 650, 495),
        (0.8, 600, 700, 495),
        (0.8, 550 * BELOW, 650, 550 * BELOW),
        (0.8, 400, 432 * ABOVE, 400),
        (0.8, 400, 432 * BELOW, 0.90 * 400),
        (0.5, 400, 432 * BELOW, 0.75 * 400),
    ],
)
def test_1_5_1_4_thin_steel_of_low_ductility(t, f_y, f_u, design_strength):
    """The web is stocky, so its shear strength shows the stress. docs/aisi.md extends the clause
    to any steel that is as strong as G550, or as near to its tensile strength."""
    row = profile("U", h=20, b=20, t=t, r=1, fy=f_y, fu=f_u)
    assert shear(AS_NZS, row) == approx(0.90 * 0.64 * design_strength * flat_depth(row) * t)


@pytest.mark.parametrize(
    ("f_y", "f_u"), [(250, 320), (300, 340), (350, 420), (450, 480), (500, 520), (550, 550)]
)
def test_table_1_5_the_grades_of_as_1397(f_y, f_u):
    assert steel(AS_NZS, graded(U, f"G{f_y}")) == (f_y, f_u)
