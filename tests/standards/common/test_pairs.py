"""The pieces of a pair between their connectors, against the tables of a single channel."""

from math import sqrt

import pytest
from pytest import approx

from tests.support.catalogues import EUROCODE
from tests.support.columns import DEEP, I_PIECE, PAIR, STOCKY, agree, column, euler

DESIGNS = {
    "EN": EUROCODE,
    "AISI": {"standard": "AISI S100-16", "basis": "LRFD"},
    "AS/NZS": {"standard": "AS/NZS 4600"},
    "BS": {"standard": "BS 5950-5"},
    "IS": {"standard": "IS 801"},
}


def test_a_pair_joined_only_at_its_ends_carries_twice_one_channel():
    size = {"h_mm": 100, "b_mm": 70, "c_mm": 18, "t_mm": 2.0, "r_mm": 3, "coating_mm": 0.04}
    size |= {"fy_MPa": 350, "fu_MPa": 420}
    design = EUROCODE | {"corners": "rounded"}
    pair = column(design, PAIR | size, connector_spacing_mm=2000).value
    assert pair == approx(2 * column(design, STOCKY | size).value, rel=2e-5)
    assert pair == approx(103.7, abs=0.1)


@pytest.mark.parametrize("name", DESIGNS)
def test_a_piece_twists_as_a_channel_between_noggins_does(name):
    pair = column(DESIGNS[name], PAIR, 2.4, connector_spacing_mm=600)
    single = column(DESIGNS[name], STOCKY, 2.4, 3)
    mode = "flexural-torsional-buckling"
    agree(pair.steps(mode, piece=True), rel=1e-4, N_Ed=2 * single.steps(mode).N_Ed)


@pytest.mark.parametrize("name", DESIGNS)
def test_a_held_pair_is_two_held_channels_where_only_its_ends_are_joined(name):
    settings = {"H": 1.0, "rows": None, "z": 20, "y": 3, "K_y": 1.5, "at": "top"}
    pair = column(DESIGNS[name], DEEP | {"shape": "2C"}, connector_spacing_mm=1000, **settings)
    single = column(DESIGNS[name], DEEP, **settings)
    assert pair.value == approx(2 * single.value, rel=2e-5)
    assert not column(DESIGNS[name], PAIR, **settings).checks_pieces


@pytest.mark.parametrize(("name", "shifted"), [("EN", True), ("AS/NZS", False), ("BS", False)])
def test_connectors_between_the_ends_cancel_the_shift_where_the_standard_says_so(name, shifted):
    sheet = column(DESIGNS[name], DEEP | {"shape": "2C"}, 1.0, None, connector_spacing_mm=999)
    assert (sheet.steps("compression+bending", piece=True).m > 0) == shifted


@pytest.mark.parametrize(
    ("K", "spacing", "strut", "beam"),
    [(1.5, 500, 750, 750), (0.8, 500, 500, 500), (0.8, 3000, 1600, 2000)],
)
@pytest.mark.parametrize("q", [0, 0.5])
def test_the_actions_and_the_lengths_of_a_piece(K, spacing, strut, beam, q):
    settings = {"K_z": K, "K_T": K, "connector_spacing_mm": spacing}
    sheet = column(EUROCODE | {"interaction": "annex-b"}, PAIR, q=q, z=20, y=4, **settings)
    s = sheet.steps("buckling+bending", "(6.62)", piece=True)
    agree(s, N_Ed_1=s.N_Ed / 2, M_y=s.M_y_Ed / 2, M_z=s.N_Ed * 2, L_cr_z=strut, l_T=strut)
    N_z = euler(210e3, I_PIECE, beam)
    M_0 = sqrt(N_z * (81e3 * s.I_t + euler(210e3, s.I_w, beam)))
    lift = 0.46 * 41.5 * N_z if q else 0
    sag = q * 2000**2 / 16
    agree(s, M_cr_y=sqrt(M_0**2 + lift**2) - lift, C_mLT=1 - 0.05 * sag / s.M_y)
    s = sheet.steps("buckling+bending", "(6.61)", piece=True)
    agree(s, M_h_y=s.N_Ed * 10)


@pytest.mark.parametrize("name", DESIGNS)
def test_a_piece_buckles_sideways_in_a_tie(name):
    settings = {"up": True, "z": 90}
    pair = column(DESIGNS[name], PAIR, connector_spacing_mm=2000, **settings)
    single, mode = column(DESIGNS[name], STOCKY, **settings), "lateral-torsional-buckling"
    agree(pair.steps(mode, piece=True), rel=1e-4, N_Ed=2 * single.steps(mode).N_Ed)


def test_a_piece_with_unequal_flanges_buckles_in_each_sense_as_a_single_channel_does():
    settings, unequal = {"up": True, "z": 90}, {"b2_mm": 33}
    pair = column(EUROCODE, PAIR | unequal, connector_spacing_mm=2000, **settings)
    single, mode = column(EUROCODE, STOCKY | unequal, **settings), "lateral-torsional-buckling"
    agree(pair.steps(mode, piece=True), rel=1e-3, M_cr_1=single.steps(mode).M_cr)
