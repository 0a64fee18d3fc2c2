"""IS 801 5.2.1, 5.2.2 and 6.2, against the clauses worked in the tests. F_y is in kgf/cm²."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import KGF, Indian
from tests.support.line_model import UP
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    IS,
    QUARTER_POINTS,
    assert_warning,
    in_service,
    moment,
    profile,
    properties,
    second_moment,
)

E = 2_074_000
U = profile("U", h=150, b=45, t=2.5, r=2, fy=3600 * KGF)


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
