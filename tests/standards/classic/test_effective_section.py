"""Ignored lips and extreme fibres, which BS 5950-5 and IS 801 treat alike."""

import math

from pytest import approx

from tests.support.line_model import Line
from tests.support.one_beam import (
    BS,
    moment,
    profile,
    properties,
)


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
