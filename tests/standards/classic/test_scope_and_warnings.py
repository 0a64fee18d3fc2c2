"""What BS 5950-5 and IS 801 share: limits of width, shapes, and failures that both leave out."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.support.aisi_clauses import distortional_strength
from tests.support.classic_clauses import British, Indian
from tests.support.line_model import Line
from tests.support.one_beam import (
    BS,
    IS,
    LRFD,
    QUARTER_POINTS,
    assert_limit,
    assert_warning,
    beam,
    in_service,
    moment,
    on_bearing,
    profile,
    properties,
    reaction,
)

BOTH = pytest.mark.parametrize("design", [BS, IS], ids=["BS", "IS"])
C = profile("C", h=100, b=62, c=20, t=1.0, r=1.5)
U = profile("U", h=150, b=45, t=2.5, r=2)


@BOTH
@pytest.mark.parametrize(
    ("shape", "key", "bends", "most"),
    [("U", "b_mm", 1, 60), ("U", "b2_mm", 1, 60), ("C", "b_mm", 2, 60), ("hat", "b_mm", 2, 500)],
)
def test_bs_4_2_and_is_5_2_3_the_widest_flats(design, shape, key, bends, most):
    row = profile(shape, h=100, b=40, c=20 if shape == "C" else None, t=1, r=1, b2_mm=40)

    def cell_at(w_t):
        return in_service(design, row | {key: w_t + 2 * bends})

    assert_limit(cell_at, "flat width over thickness", most=most)


@BOTH
def test_bs_4_7_and_is_5_2_2_intermediate_stiffeners_and_returns_are_not_built(design):
    for feature in {"d_mm": 8}, {"flange_groove_width_mm": 20, "flange_groove_depth_mm": 6}:
        assert "is not built for" in in_service(design, C | feature).note


@BOTH
def test_bs_5_6_and_is_6_3_lateral_buckling_needs_a_beam_that_is_stiffer_about_y(design):
    def excess(b):
        (I_z, _), (_, I_y) = Line(U | {"shape": "Z", "h_mm": 60, "b_mm": b}).gross.tensor
        return I_z - I_y

    def cell_at(b):
        return beam(design, U | {"shape": "Z", "h_mm": 60, "b_mm": b}, restraint=QUARTER_POINTS)

    assert_limit(cell_at, "stiffer about y", most=brentq(excess, 20, 100))


def test_bs_4_6_a_lip_that_is_too_small_is_ignored_where_it_is_compressed():
    """The flange is then an outstand, which loses its tip and the bend beyond it."""
    row = profile("Z", h=100, b=60, c=9, t=2, r=2, fy=300)
    line, found = Line(row), properties(BS, row)
    lip, flange = line.flats[:2]
    b_eff = (1 + 14 * (math.sqrt(300 / (185_000 * 0.425 * (2 / 52) ** 2)) - 0.35) ** 4) ** -0.2
    tip = flange.at(0), flange.at(52 * (1 - 0.89 * b_eff - 0.11))
    left = line.without([(lip.at(0), lip.at(lip.w)), *line.bend_after(0), tip])
    assert found["M_down_kNm"] * 1e6 == approx(300 * line.moduli(left)[0], rel=2e-4)


def test_bs_5_2_2_sharp_corners_take_moduli_to_the_mid_line():
    row = profile("U", h=100, b=22, t=3, r=3, fy=280)
    I_y = 3 * 97**3 / 12 + 2 * 3 * 20.5 * 48.5**2
    assert moment(BS | {"corners": "sharp"}, row) == approx(280 * I_y / 48.5, rel=1e-4)


@pytest.mark.parametrize(
    ("design", "section", "margin"),
    [
        (BS, British, 1.0),
        (BS | {"gamma_M": 1.15}, lambda row: British(row, 1.15), 1 / 1.15),
        (IS, Indian, 0.6),
    ],
    ids=["BS", "Indian BS", "IS"],
)
def test_a_warning_starts_where_aisi_f4_with_the_standards_margin_is_lower(design, section, margin):
    def of_steel(f_y):
        return profile("C", h=100, b=50, c=16, t=2.0, r=2, fy=f_y)

    found = properties(design, of_steel(300))
    M_crd, S_f = found["sigma_dist_M_MPa"] * found["Iy_mm4"] / 49, found["Iy_mm4"] / 50

    def shortfall(f_y):
        own = section(of_steel(f_y)).moment()
        return 1 - margin * distortional_strength(S_f * f_y, M_crd) / own

    onset = brentq(lambda f_y: shortfall(f_y) - 1e-4, 200, 900)
    assert "distortional" not in beam(design, of_steel(0.995 * onset)).note
    assert "distortional" in beam(design, of_steel(1.005 * onset)).note


@pytest.mark.parametrize(
    ("design", "supports", "share"),
    [
        (BS, {}, 0.82),
        (BS, {"end_clear_mm": 1.5 * 150}, 0.82),
        (BS, {"end_clear_mm": 1.51 * 150}, 0.59),
        (BS, {"opposed": True}, 0.60),
        (BS, {"opposed": True, "end_clear_mm": 300}, 0.48),
        (IS, {}, 0.82),
        (LRFD, {}, 0.57),
    ],
)
def test_a_warning_starts_where_a_loose_plain_flange_could_cripple_first(design, supports, share):
    """The shares are the least of Young and Hancock's (2001) test loads over the resistance."""
    span = 4 * moment(design, U) / (share * reaction(design, U, 60, **supports))
    if supports.get("opposed"):  # it may be absent, and the share for that case may govern
        alone = supports | {"opposed": False}
        least = 0.59 if "end_clear_mm" in supports else 0.82
        span = max(span, 4 * moment(design, U) / (least * reaction(design, U, 60, **alone)))

    def cell_at(L, **fixing):
        return beam(design, U, span=L, supports={"end_mm": 60, **supports, **fixing})

    assert_warning(cell_at, "plain flange", below=span)
    assert "plain flange" not in cell_at(0.9 * span, fastened=True).note


@BOTH
def test_bs_5_3_and_is_6_5_do_not_cover_a_folded_web(design):
    sigma = C | {"shape": "sigma", "web_outer_mm": 22, "web_inner_mm": 36, "web_inset_mm": 8}
    assert "needs cleats" in on_bearing(design, sigma, 60).note
