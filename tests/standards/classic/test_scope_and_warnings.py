"""What BS 5950-5 and IS 801 share: limits of width and shape, and the warning of plain flanges."""

import pytest
from scipy.optimize import brentq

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
