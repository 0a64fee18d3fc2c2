"""AISI S100-16 A3 and B7.1: steels, thickness and cold work. A3.3.2 is worked in the tests."""

import math

import pytest
from pytest import approx

from tests.support.line_model import Line
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    DIRECT,
    KSI,
    LRFD,
    assert_limit,
    graded,
    in_service,
    moment,
    profile,
    properties,
    steel,
)

COLD_WORK = LRFD | {"average_yield": True}
STOCKY = profile("C", h=100, b=45, c=18, t=3, r=4, fy=300, fu=420)


def average_yield(row, flange):
    """F_ya of flat number `flange` with its bends. A bend of under 60 degrees gains nothing."""
    flats, t, R, F_y = Line(row).flats, row["t_mm"], row["r_mm"], row["fy_MPa"]
    turns = [abs(flat.turn) for flat in flats[max(flange - 1, 0) : flange + 1]]
    worked = sum(turn for turn in turns if math.degrees(turn) >= 60)
    C = (R + t / 2) * worked / (flats[flange].w + (R + t / 2) * sum(turns))
    q = row["fu_MPa"] / F_y
    F_yc = (3.69 * q - 0.819 * q**2 - 1.79) * F_y / (R / t) ** (0.192 * q - 0.068)
    return min(C * F_yc + (1 - C) * F_y, row["fu_MPa"])


def stress(row, design=COLD_WORK):
    """The stress at which the gross section has the profile's nominal moment."""
    line = Line(row)
    farthest = max(line.faces(line.gross))
    return moment(design, row) / 0.9 * farthest / properties(LRFD, row)["Iy_mm4"]


@pytest.mark.parametrize(
    ("row", "flange"),
    [
        (STOCKY, 1),
        (STOCKY | {"b2_mm": 52}, 3),
        (STOCKY | {"b_mm": 52, "b2_mm": 45}, 1),
        (STOCKY | {"lip_deg": 61}, 1),
        (STOCKY | {"lip_deg": 59}, 1),
        (profile("U", h=80, b=25, t=3, r=4, fy=300, fu=420), 0),
        (profile("U", h=60, b=12, t=4, r=0.5, fy=300, fu=365), 0),
    ],
    ids=["C", "wide bottom", "wide top", "61 degrees", "59 degrees", "U", "up to F_u"],
)
def test_a3_3_2_the_flange_that_gains_least_sets_the_average(row, flange):
    assert stress(row) == approx(average_yield(row, flange), rel=1e-4)


def test_a3_3_2_also_counts_by_direct_strength():
    assert stress(STOCKY, COLD_WORK | DIRECT) == approx(average_yield(STOCKY, 1), rel=1e-4)


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ({"fu_MPa": 1.2 * 300}, {"fu_MPa": 1.2 * 300 * BELOW}),
        ({"r_mm": 7 * 3}, {"r_mm": 7 * 3 * ABOVE}),
    ],
    ids=["F_u / F_y", "R / t"],
)
def test_a3_3_2_limits_of_the_equation(inside, outside):
    row = profile("U", h=120, b=30, t=3, r=4, fy=300, fu=420)
    assert stress(row | inside) == approx(average_yield(row | inside, 0), rel=1e-4)
    assert stress(row | outside) == approx(300, rel=1e-4)


@pytest.mark.parametrize("design", [LRFD, LRFD | DIRECT], ids=["widths", "direct strength"])
@pytest.mark.parametrize(
    "row",
    [profile("U", h=150, b=50, t=1.5, r=2), profile("C", h=150, b=50, c=11, t=2.2, r=3)],
    ids=["local", "distortional"],
)
def test_a3_3_2_a_section_that_buckles_gains_nothing(row, design):
    assert stress(row, design) < 0.99 * 350
    assert moment(design | {"average_yield": True}, row) == moment(design, row)


def test_a3_3_2_is_off_unless_asked_for():
    assert stress(STOCKY, LRFD) == approx(300, rel=1e-4)


def unit_wall(shape, **sizes):
    """With t = 1 and R = 1, so that a square bend takes 2 mm from an outer length."""
    return profile(shape, **{"h": 100, "t": 1, "r": 1} | sizes)


def test_a3_2_1_the_least_tensile_strength():
    def cell_at(ratio):
        return in_service(LRFD, unit_wall("U", b=40, fy=350, fu=350 * ratio))

    assert_limit(cell_at, "F_u / F_y", least=1.08)


@pytest.mark.parametrize(
    ("percent", "share"), [(2, 1), (5 * BELOW, 1), (5 * ABOVE, None), (12, None)]
)
def test_b7_1_the_thinnest_strip_is_95_per_cent_of_the_design_thickness(percent, share):
    found = properties(LRFD, unit_wall("U", b=40, t=2, tolerance_percent=percent))
    assert found["t_design_mm"] == approx(2 * (share or (1 - percent / 100) / 0.95), rel=1e-5)


# F_y and F_u in ksi, as ASTM A1003, A653 and A1011 specify them.
ASTM = {
    "ST33H": (33, 45),
    "ST37H": (37, 52),
    "ST40H": (40, 55),
    "ST50H": (50, 65),
    "A653 SS33": (33, 45),
    "A653 SS37": (37, 52),
    "A653 SS40": (40, 55),
    "A653 SS50 Class 1": (50, 65),
    "A653 SS55": (55, 70),
    "A653 HSLAS50": (50, 60),
    "A653 HSLAS60": (60, 70),
    "A1011 SS50": (50, 65),
    "A1011 SS55": (55, 70),
}


@pytest.mark.parametrize("grade", ASTM)
def test_a3_1_grades(grade):
    found = steel(LRFD, graded(unit_wall("U", b=40), grade))
    assert found == approx([ksi * KSI for ksi in ASTM[grade]])
