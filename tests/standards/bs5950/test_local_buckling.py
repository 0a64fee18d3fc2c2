"""BS 5950-5 Section 4 and Annex B, against the clauses worked in the tests."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import British
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    BS,
    FREE,
    assert_warning,
    in_service,
    moment,
    profile,
    properties,
)

U = profile("U", h=150, b=50, t=1.5, r=2)
PROFILES = {
    "lipped, Annex B": profile("C", h=100, b=62, c=20, t=1.0, r=1.5),
    "lipped, least K": profile("C", h=230, b=60, c=18, t=1.2, r=2),
    "plain, Annex B": U,
    "plain, deep": profile("U", h=250, b=25, t=1.5, r=2),
    "plain, h under 1.2": profile("U", h=57, b=3.5 + 60 * BELOW, t=1.5, r=2),
    "plain, h over 1.2": profile("U", h=57, b=3.5 + 60 * ABOVE, t=1.5, r=2),
    "plain, stocky": profile("U", h=100, b=23, t=3, r=2),
    "plain, unequal": U | {"b2_mm": 30},
    "zed": U | {"shape": "Z"},
    "tensile strength governs": U | {"fu_MPa": 380},
}


@pytest.mark.parametrize("name", PROFILES)
def test_4_3_to_4_5_annex_b_and_5_2_2(name):
    found, section = properties(BS, PROFILES[name]), British(PROFILES[name])
    bent = section.effective(section.p_0())
    assert found["A_eff_mm2"] == approx(section.effective(section.p_y, None).A, rel=1e-4)
    assert found["M_down_kNm"] * 1e6 == approx(section.moment(), rel=2e-4)
    assert found["W_eff_down_mm3"] == approx(min(section.line.moduli(bent)), rel=2e-4)
    assert found["I_eff_down_mm4"] == approx(bent.second_moment(), rel=2e-4)


@pytest.mark.parametrize("ratio", [0.12, 0.3])
def test_4_3_the_width_starts_to_fall_at_0_123_p_cr(ratio):
    b = 2 * math.sqrt(ratio * 185_000 * 4 / 350)
    found = properties(BS, profile("Z", h=b + 6, b=12, t=2, r=1))
    kept = (1 + 14 * (math.sqrt(ratio) - 0.35) ** 4) ** -0.2 if ratio > 0.123 else 1
    assert found["A_mm2"] - found["A_eff_mm2"] == approx(2 * b * (1 - kept), abs=1e-3)


@pytest.mark.parametrize("b2", [55, 30])
def test_4_5_2_plain_flanges_about_the_principal_axes(b2):
    row = profile("Z", h=100, b=55, t=1.2, r=1.5, b2_mm=b2)
    section = British(row)
    M_c = section.line.in_free_bending(section.moment)
    assert moment(BS, row, restraint=FREE) == approx(M_c, rel=2e-4)


def lipped(b=50.0, c=15.0, **columns):
    return in_service(BS, profile("C", h=100, b=b, c=c, t=1, r=1, **columns))


def test_4_6_a_lip_within_20_degrees_of_square_needs_a_fifth_of_the_flange():
    for angle in 70, 90, 110:
        assert_warning(lambda c, a=angle: lipped(c=c, lip_deg=a), "lip is too small", below=10)


@pytest.mark.parametrize(("B", "angle"), [(50, 69.9), (50, 110.1), (50, 50), (60.1, 90)])
def test_4_6_any_other_lip_needs_its_second_moment(B, angle):
    theta = math.radians(angle)
    least = (3 * B**3 / 375 / math.sin(theta) ** 2) ** (1 / 3) + math.tan(theta / 2) / 2
    assert_warning(lambda c: lipped(B, c, lip_deg=angle), "lip is too small", below=least)
