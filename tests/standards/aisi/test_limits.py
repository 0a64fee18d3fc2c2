"""AISI S100-16 Table B4.1-1 and the limits of Appendix 1, with their own figures."""

import math

import pytest

from tests.support.aisi_clauses import E
from tests.support.one_beam import (
    DIRECT,
    KSI,
    LRFD,
    RATIONAL,
    assert_limit,
    assert_warning,
    in_service,
    profile,
)


def unit_wall(shape, **sizes):
    """With t = 1 and R = 1, so that a square bend takes 2 mm from an outer length."""
    return profile(shape, **{"h": 100, "t": 1, "r": 1} | sizes)


# The words of the refusal, the profile for a value, and its limit under each method.
TABLE_B4_1_1 = {
    "web h/t": (lambda x: unit_wall("U", h=x + 4, b=40), 200, 300),
    "unstiffened element d/t": (lambda x: unit_wall("U", b=x + 2, b2_mm=40), 60, 60),
    "d/t": (lambda x: unit_wall("U", b=40, b2_mm=x + 2), 60, None),
    "stiffened element w/t": (lambda x: unit_wall("hat", b=x + 4, b2_mm=30), 500, None),
    "R/t": (lambda x: unit_wall("U", b=50, r=x), 10, 20),
    "lipped flange b/t": (lambda x: unit_wall("C", b=x + 4, c=30), 90, 160),
    "b/t": (lambda x: unit_wall("C", b=x + 4, c=10), 60, None),
    "d_o/b_o": (lambda x: unit_wall("C", b=50, c=50 * x), 0.7, None),
    "yield stress": (lambda x: unit_wall("U", b=40, fy=x * KSI), 80, 95),
}


@pytest.mark.parametrize("words", TABLE_B4_1_1)
def test_table_b4_1_1(words):
    row, by_widths, by_direct_strength = TABLE_B4_1_1[words]
    assert_limit(lambda x: in_service(LRFD, row(x)), words, most=by_widths)
    assert_limit(lambda x: in_service(LRFD | DIRECT, row(x)), words, most=by_direct_strength)


def test_table_b4_1_1_a_ratio_on_its_limit_is_inside_but_a_yield_stress_is_not():
    assert in_service(LRFD, unit_wall("U", h=204, b=62)).sheet.value
    assert in_service(LRFD, unit_wall("U", b=40, fy=80 * KSI)).sheet.value is None


def test_table_b4_1_1_a_flange_over_60_t_needs_the_lip_of_1_3():
    I_a = 115 * 80 / (1.28 * math.sqrt(E / 350)) + 5

    def cell_at(d):
        return in_service(LRFD, unit_wall("C", b=84, c=d + 2))

    assert_limit(cell_at, "lipped flange b/t", least=(12 * I_a) ** (1 / 3))


def test_b4_2_warns_in_place_of_refusing():
    def cell_at(h_t):
        return in_service(LRFD | RATIONAL, unit_wall("U", h=h_t + 4, b=40))

    assert_warning(cell_at, "rational analysis", above=200)


def test_1_3_limits_of_a_lip_hold_even_for_a_rational_analysis():
    def with_lip(c=15, **columns):
        return in_service(LRFD | RATIONAL, unit_wall("C", b=44, c=c, **columns))

    assert_limit(lambda angle: with_lip(lip_deg=angle), "lip angle", least=40, most=140)
    assert_limit(lambda D_w: with_lip(c=40 * D_w), "D/w", most=0.8)


@pytest.mark.parametrize(
    "feature",
    [
        {"d_mm": 8},
        {"web_groove_width_mm": 30, "web_groove_depth_mm": 8},
        {"flange_groove_width_mm": 20, "flange_groove_depth_mm": 6},
    ],
)
def test_appendix_1_is_for_plain_flats_and_simple_lips(feature):
    cell = in_service(LRFD, unit_wall("C", b=60, c=20, **feature))
    assert cell.sheet.value is None and "choose the Direct Strength Method" in cell.note


def test_table_b4_1_1_the_widest_bend_counts():
    def cell_at(R_t):
        return in_service(LRFD, unit_wall("Z", b=50, c=0, radii_mm=[1, R_t]))

    assert_limit(cell_at, "R/t", most=10)
