"""BS 5950-5 1.1, 3.5, 5.2, 5.4, 5.7 and 5.8, against the clauses worked in the tests."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import British
from tests.support.line_model import Line
from tests.support.one_beam import (
    BS,
    FREE,
    assert_limit,
    assert_warning,
    beam,
    in_service,
    moment,
    profile,
    properties,
    second_moment,
    shear,
)

U = profile("U", h=150, b=50, t=1.5, r=2)


def test_5_2_2_the_crown_of_a_hat_whose_brims_yield_first():
    row = profile("hat", h=80, b=120, t=1.5, r=2, b2_mm=25)
    assert moment(BS, row) == approx(British(row).moment(), rel=1e-4)


def test_5_7_deflection_takes_the_section_at_p_0_and_a_free_zed_is_softer():
    section = British(row := U | {"shape": "Z"})
    I_eff = section.effective(section.p_0()).second_moment()
    (I_z, I_yz), (_, I_y) = section.line.gross.tensor
    assert second_moment(BS, row, 205_000) == approx(I_eff, rel=1e-4)
    free = second_moment(BS, row, 205_000, restraint=FREE)
    assert free == approx(I_eff * (1 - I_yz**2 / (I_y * I_z)), rel=1e-4)


def lipped(b=50.0, c=15.0, **columns):
    return in_service(BS, profile("C", h=100, b=b, c=c, t=1, r=1, **columns))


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
    row = profile("hat", h=50, b=121.2, t=1.2, r=1, b2_mm=40)
    line = Line(row)
    y = line.faces(line.gross)[0] - 0.6
    f_a = math.sqrt(0.05 * 50 * (205_000 * 1.2) ** 2 * y / (2 * 60**4))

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


def test_1_1_the_folds_of_a_web_may_be_under_45_degrees():
    folds = {"web_outer_mm": 15, "web_inner_mm": 30, "web_inset_mm": 8}
    assert in_service(BS, profile("sigma", h=100, b=50, c=15, t=1, r=1, **folds)).sheet.value


@pytest.mark.parametrize(("gamma_M", "stated"), [(1.0, False), (1.15, True)])
def test_the_basis_states_a_material_factor_only_if_there_is_one(gamma_M, stated):
    basis = in_service(BS | {"gamma_M": gamma_M}, U).sheet.to_dict()["basis"]
    assert any("/ 1." in line["text"] for line in basis if "p_y" in line["text"]) == stated
