"""IS 801 5.2, 6.1, 6.2 and 6.3, against the clauses worked in the tests. F_y is in kgf/cm²."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import KGF, Indian, half_about_z
from tests.support.line_model import UP
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    FREE,
    IS,
    QUARTER_POINTS,
    assert_limit,
    assert_warning,
    beam,
    graded,
    in_service,
    moment,
    profile,
    properties,
    second_moment,
    steel,
)

E = 2_074_000
U = profile("U", h=150, b=45, t=2.5, r=2, fy=3600 * KGF)
LATERAL, FORMULA = "lateral-torsional-buckling", "standard's formula"
# Between quarter points, the end moments of the governing length are 3/4 and 1 of the greatest.
MIDDLE_C_B = 1.75 - 1.05 * 0.75 + 0.3 * 0.75**2


@pytest.mark.parametrize(
    ("F_y", "w_t"),
    [
        *((3600, share * limit) for limit in (530 / 60, 1210 / 60, 25) for share in (0.99, 1.01)),
        (3600, 50),
        (2100, 530 / math.sqrt(2100) * 0.99),
        (2100, 530 / math.sqrt(2100) * 1.01),
        (2100, 24.9),
        (2320 * BELOW, 20),
        (2320 * ABOVE, 20),
    ],
)
def test_6_2_the_stress_of_a_plain_flange_in_each_range(F_y, w_t):
    row = profile("U", h=100, b=2 * w_t + 3, t=2, r=1, fy=F_y * KGF)
    found, section = properties(IS, row), Indian(row)
    M_a = KGF * section.F_c(w_t) * found["Iy_mm4"] / 50
    assert found["M_down_kNm"] * 1e6 == approx(M_a, rel=2e-5)
    assert found["A_eff_mm2"] == approx(section.effective(None).A, rel=1e-4)


@pytest.mark.parametrize(
    "row",
    [
        profile("C", h=100, b=62, c=20, t=1.0, r=1.5),
        profile("C", h=140, b=62, c=20, t=1.0, r=1.5, fy=500),
        profile("hat", h=80, b=120, t=1.5, r=2, b2_mm=25),
    ],
    ids=["the lip limits the stress", "the web limits the stress", "the brims yield first"],
)
def test_5_2_1_1_widths_for_strength_and_for_deflection(row):
    section = Indian(row)
    assert moment(IS, row) == approx(section.moment(), rel=1e-4)
    I_eff = section.effective(UP, (1850, 2710, 600)).second_moment()
    assert second_moment(IS, row, E * KGF) == approx(I_eff, rel=1e-4)


@pytest.mark.parametrize("share", [0.99, 1.02])
def test_5_2_1_1_where_the_widths_start_to_fall(share):
    root = math.sqrt(0.6 * 3600)
    w_t = share * 1435 / root
    found = properties(IS, profile("U", h=2 * w_t + 6, b=15, t=2, r=1, fy=3600 * KGF))
    b_t = 2120 / root * (1 - 465 / (w_t * root)) if share > 1 else w_t
    assert found["A_mm2"] - found["A_eff_mm2"] == approx(4 * (w_t - b_t), abs=2e-3)
    row = profile("hat", h=60, b=2 * share * 1850 / root + 6, t=2, r=1, b2_mm=50, fy=3600 * KGF)
    I_eff = Indian(row).effective(UP, (1850, 2710, 600)).second_moment()
    assert second_moment(IS, row, E * KGF) == approx(I_eff, rel=5e-5)


def test_6_2_plain_flanges_about_the_principal_axes():
    section = Indian(row := U | {"shape": "Z", "b2_mm": 35})
    M_a = section.line.in_free_bending(section.moment)
    assert moment(IS, row, restraint=QUARTER_POINTS) == approx(M_a, rel=3e-4)


@pytest.mark.parametrize("angle", [90, 60])
@pytest.mark.parametrize("w_t", [9, 14, 50])
def test_5_2_2_1_the_least_lip(w_t, angle):
    X, theta = max(w_t**2 - 281_200 / 3000, 0), math.radians(angle)
    least = max(2.8 * X ** (1 / 6), 4.8)
    if angle != 90:
        I_min = max(1.83 * math.sqrt(X), 9.2)
        least = (12 * I_min / math.sin(theta) ** 2) ** (1 / 3) + math.tan(theta / 2) / 2

    def cell_at(c_t):
        b = 2 * w_t + 3 * (1 + math.tan(theta / 2))
        row = profile("C", h=100, b=b, c=2 * c_t, t=2, r=1, fy=3000 * KGF, lip_deg=angle)
        return in_service(IS, row)

    assert_warning(cell_at, "lip is too small", below=least)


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


@pytest.mark.parametrize(("F_u", "F_y"), [(34, 2100), (42, 2400), (50, 3000), (52, 3600)])
def test_the_grades_of_is_1079(F_u, F_y):
    """A grade is named for its tensile strength in kgf/mm²."""
    assert steel(IS, graded(U, f"St {F_u}")) == approx((F_y * KGF, 100 * F_u * KGF))


def test_clause_3_elastic_constants():
    given = {step["symbol"]: step["value"] for step in beam(IS, U).sheet.to_dict()["inputs"]}
    assert (given["E"], given["G"]) == approx((E * KGF, 795_000 * KGF))
