"""Ignored lips and extreme fibres, which BS 5950-5 and IS 801 treat alike."""

import math

import pytest
from pytest import approx

from loadtables.sections.area import area_of
from loadtables.standards.classic.member import upright
from tests.support.classic import IS, member
from tests.support.classic_clauses import British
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


@pytest.mark.parametrize("sense", ["down", "up"])
def test_is_6_2_an_outstand_runs_to_the_outer_face_of_an_ignored_sloping_lip(sense):
    """w is the overall width less the web's bend, 60 − 3 mm, on whichever side is compressed."""
    row = profile("C", h=100, b=60, c=6, t=1.5, r=1.5, lip_deg=60)
    assert member(row, IS).state(upright(sense)).stress == approx(1390 - 20 * 57 / 1.5)


def test_the_drawn_section_is_that_of_the_state_asked_for():
    row = profile("C", h=100, b=62, c=20, t=1.0, r=1.5)
    section, drawn = British(row), member(row, BS).effective
    assert approx(section.effective(350, None).A, rel=1e-4) == area_of(drawn("compression")).A
    assert approx(section.effective(section.p_0()).A, rel=1e-4) == area_of(drawn("down")).A
