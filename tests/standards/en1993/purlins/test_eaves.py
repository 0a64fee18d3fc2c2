"""Eaves beams. Expected values are written-out sums for a channel that is fully effective."""

import math

import pytest
from pytest import approx

from loadtables import CatalogueError
from tests.support.eurocode import GAMMA_M0, GAMMA_M1, E, outer
from tests.support.eurocode_purlins import (
    CHANNEL,
    DEPTH,
    F_Y,
    W_FZ,
    W_Y,
    ZED,
    eaves_beam,
    purlin,
    sheeting,
)

L = 6000.0
WIND = sheeting(horizontal_kN_m=0.5, sag_bars=1)


def test_the_horizontal_load_takes_its_share_of_the_section_and_more_of_the_buckling_load():
    down, up = (purlin(direction, CHANNEL, restraint=WIND) for direction in ("down", "up"))
    bending = down.check("bending")
    W_w = min(W_FZ * DEPTH, bending["W_D"])
    u = 0.5 * DEPTH * (L / 2) ** 2 / 8 / (bending["ρ_w"] * W_w * F_Y / GAMMA_M1)
    assert 0.9 < bending["ρ_w"] <= 1
    assert bending.load == approx((1 - u) * 8 * W_Y * F_Y / GAMMA_M0 / L**2, rel=1e-5)
    flange = up.check("free-flange")
    assert (flange.load / flange["q"]) ** 0.8 + u**0.8 == approx(1, rel=1e-5)


def test_a_sloping_flange_bends_and_deflects_about_the_axis_of_the_roof():
    cell = purlin("down", eaves_beam(20), restraint=WIND)
    gross, sin, cos = cell.properties, math.sin(math.radians(20)), math.cos(math.radians(20))
    I_n = gross["I_y"] * cos**2 + gross["I_z"] * sin**2 - 2 * abs(gross["I_yz"]) * sin * cos
    bending = cell.check("bending")
    assert bending["I_eff"] == approx(I_n, rel=1e-4)
    assert bending.load == approx(bending["k_w"] * bending["q"] - 0.5 * sin)
    assert cell.check("shear")["k_V"] == approx(1 / cos, rel=0.05)
    assert "slopes at 20°" in cell.note
    sag = purlin("down", eaves_beam(20), limit="L/200", deflection_limits=[200])
    assert sag.value == approx(384 * E * I_n / (5 * 200 * L**3), rel=1e-4)


def test_an_overhang_carries_the_horizontal_load_as_a_cantilever():
    cell = purlin("down", CHANNEL, restraint=WIND, system={"spans": 1, "overhang_mm": 1800})
    assert cell.check("bending")["B_w"] == approx(DEPTH * 0.5 * 1800**2 / 2)


def test_the_line_takes_the_best_of_that_many_bars_or_fewer():
    def values(analysis):
        held = (sheeting(analysis=analysis, sag_bars=n, C_D_kNm_m=3) for n in range(3))
        return [purlin(profile=eaves_beam(-10, zed=True), L=9000, restraint=r).value for r in held]

    tabulated = values("tables")
    assert tabulated != sorted(tabulated)
    assert values("line") == [max(tabulated[: n + 1]) for n in range(3)]


def test_sheeting_on_one_side_has_half_the_stiffness_of_10_1b():
    sheet = {"t_mm": 0.7, "fixed_every": 2}
    S = 0.2 * 0.66**1.5 * (50 + 10 * 8000 ** (1 / 3)) * 1500 / 35
    cell = purlin(profile=eaves_beam(10), L=3000, restraint=sheeting(sheet))
    assert cell.value is None and f"{S / 2:.0f} kN" in cell.note


JOINT = {"profile": "P", "t_mm": 3.0, "stiffness_kNm_rad": 450, "M_kNm": 8}
SLEEVED = {"spans": 2, "joint": "sleeve", "sleeve_mm": 900, "source": "R", "tested": [JOINT]}
LAPPED = {"spans": 2, "joint": "lap", "lap_mm": 900, "rigid": True}


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"profile": eaves_beam(31)}, "more than 30°"),
        ({"profile": eaves_beam(10), "restraint": sheeting(axial_kN=1)}, "axial force"),
        ({"profile": eaves_beam(10), "supports": {"end_mm": 60}}, "needs web cleats"),
        ({"restraint": sheeting(horizontal_kN_m=5)}, "horizontal load alone"),
        ({"restraint": WIND, "system": LAPPED}, "no lap"),
        ({"restraint": WIND, "system": SLEEVED}, "no tested joint"),
        ({"restraint": WIND, "profile": outer("hat", DEPTH, 59, t=3, b2_mm=40)}, "on a hat"),
    ],
)
def test_outside_the_rules_there_is_no_value(settings, words):
    cell = purlin("down", **settings)
    assert cell.value is None and words in cell.note


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"restraint": WIND | {"axial_kN": 1}}, "axial_kN: is not covered"),
        ({"restraint": WIND, "slope_deg": 5}, "upright eaves beam"),
        ({"restraint": WIND, "supports": {"end_mm": 60}}, "on web cleats"),
    ],
)
def test_what_does_not_go_with_a_horizontal_load_is_refused_by_name(settings, words):
    with pytest.raises(CatalogueError, match=words):
        purlin("down", ZED, **settings)
