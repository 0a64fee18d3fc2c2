"""BS 5950-5 Sections 1, 3 and 4, 5.2, 5.4, 5.7 and 5.8, against the clauses worked in the tests."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import British
from tests.support.line_model import Line
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    BS,
    FREE,
    assert_limit,
    assert_warning,
    beam,
    graded,
    in_service,
    moment,
    profile,
    properties,
    second_moment,
    shear,
    steel,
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


def test_5_2_2_the_crown_of_a_hat_whose_brims_yield_first():
    row = profile("hat", h=80, b=120, t=1.5, r=2, b2_mm=25)
    assert moment(BS, row) == approx(British(row).moment(), rel=1e-4)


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


def test_3_3_2_the_material_factor_of_the_indian_adaptation():
    assert moment(BS | {"gamma_M": 1.15}, U) == approx(British(U, 1.15).moment(), rel=1e-4)


def test_5_7_deflection_takes_the_section_at_p_0_and_a_free_zed_is_softer():
    section = British(row := U | {"shape": "Z"})
    I_eff = section.effective(section.p_0()).second_moment()
    (I_z, I_yz), (_, I_y) = section.line.gross.tensor
    assert second_moment(BS, row, 205_000) == approx(I_eff, rel=1e-4)
    free = second_moment(BS, row, 205_000, restraint=FREE)
    assert free == approx(I_eff * (1 - I_yz**2 / (I_y * I_z)), rel=1e-4)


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


def test_1_1_scope():
    assert_limit(lambda t: in_service(BS, U | {"t_mm": t}), "thickness", most=8)
    assert_limit(lambda r_t: in_service(BS, U | {"r_mm": 1.5 * r_t}), "r/t", most=5)
    assert_limit(lambda angle: lipped(c=25, lip_deg=angle), "angle of a bend", least=45)
    assert_limit(lambda angle: lipped(c=25, lip2_deg=angle), "angle of a bend", least=45)


def test_3_5_1_sharp_corners_are_for_thin_steel():
    sharp = BS | {"corners": "sharp"}
    assert_warning(lambda t: in_service(sharp, U | {"t_mm": t}), "sharp corners", above=3.2)
    assert not in_service(BS, U | {"t_mm": 4}).note


def test_5_8_a_crown_that_curls_by_over_a_twentieth_of_the_depth():
    row = profile("hat", h=50, b=121, t=1, r=1, b2_mm=40)
    line = Line(row)
    y = line.faces(line.gross)[0] - 0.5
    f_a = math.sqrt(0.05 * 50 * 205_000**2 * y / (2 * 60**4))

    def cell_at(p_y):
        return in_service(BS, row | {"fy_MPa": p_y, "fu_MPa": 1.3 * p_y})

    assert_warning(cell_at, "may curl", above=f_a)


@pytest.mark.parametrize(
    ("row", "webs"),
    [(U, 1), (U | {"t_mm": 3.0}, 1), (U | {"shape": "2U"}, 2)],
    ids=["buckling", "yield", "pair"],
)
def test_5_4_3_mean_shear_and_5_5_2_with_bending(row, webs):
    t, one = row["t_mm"], row | {"shape": "U"}
    P_v, M_c = webs * 150 * t * min(0.6 * 350, (1000 * t / 150) ** 2), webs * British(one).moment()
    q = beam(BS, row, system="2-span", span=1000).load("bending+shear")
    assert math.hypot(q * 1000**2 / 8 / M_c, 5 * q * 1000 / 8 / P_v) == approx(1, rel=1e-4)
    if t < 3:
        assert shear(BS, row) == approx(P_v)
        assert properties(BS, row)["V_kN"] == approx(P_v / 1e3, rel=1e-5)


@pytest.mark.parametrize(("shape", "webs"), [("U", 1), ("2U", 2)])
def test_5_4_2_peak_shear_stress(shape, webs):
    """τ = V S / (I t), with S from the mid-line of the flange, its bend and half of the web."""
    row = profile("U", h=100, b=20, t=3, r=3)
    flange, web, radius = 14, 44, 4.5
    S = 3 * (flange * 48.5 + math.pi / 2 * radius * (web + 2 * radius / math.pi) + web**2 / 2)
    V_c = 0.7 * 350 * 3 * Line(row).gross.second_moment() / S
    assert V_c < 100 * 3 * 0.6 * 350
    assert shear(BS, row | {"shape": shape}) == approx(webs * V_c, rel=1e-4)


# Y_s and U_s in MPa, of BS EN 10147 and BS 1449-1, as Table 4 lists them.
GRADES = {
    "S220G": (220, 300),
    "S250G": (250, 330),
    "S280G": (280, 360),
    "S320G": (320, 390),
    "S350G": (350, 420),
    "BS 1449 34/20": (200, 340),
    "BS 1449 37/23": (230, 370),
    "BS 1449 43/25": (250, 430),
    "BS 1449 40/30": (300, 400),
    "BS 1449 43/35": (350, 430),
    "BS 1449 50/35": (350, 500),
}


@pytest.mark.parametrize("grade", GRADES)
def test_3_3_grades(grade):
    assert steel(BS, graded(U, grade)) == GRADES[grade]


def test_3_3_3_elastic_constants():
    given = {step["symbol"]: step["value"] for step in beam(BS, U).sheet.to_dict()["inputs"]}
    assert (given["E"], given["G"]) == (205_000, 79_000)
