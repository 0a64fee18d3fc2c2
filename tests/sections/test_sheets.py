"""The geometry of sheets and trays. Expected values are closed forms for sharp corners."""

import math

import numpy as np
import pytest

from loadtables.catalogue.reading.load import load
from tests.support.catalogues import EUROCODE, compute, write
from tests.support.refusals import refusals
from tests.support.sheeting import DEEP, HOLES, NESTING, PLAIN, RIBBED, TRAY, WAVE, sheeting

SHARP = EUROCODE | {"corners": "sharp"}


def test_gross_properties_are_for_a_metre(tmp_path):
    (row,) = compute(tmp_path, sheeting(PLAIN, design=SHARP)).properties.to_dicts()
    A, z = (70 + 40 + 2 * 75) * 0.71, (70 * 60 + 150 * 30) / 260
    inertia = 0.71 * (70 * 60**2 + 150 * 60**2 / 3) - A * z**2
    assert row["A_mm2"] == pytest.approx(5 * A)
    assert row["Iy_mm4"] == pytest.approx(5 * inertia, rel=1e-5)
    assert row["mass_kg_m"] == pytest.approx(5 * 260 * 0.75 * 7.85e-3)
    assert row["Iz_mm4"] is row["Iw_mm6"] is None


def test_holes_take_their_own_mass_and_the_area_of_10_25(tmp_path):
    profile = PLAIN | HOLES | {"perforated_web_mm": 50}
    (row,) = compute(tmp_path, sheeting(profile, design=SHARP)).properties.to_dicts()
    open_share = math.pi * 2.5**2 / (10**2 * math.sqrt(3) / 2)
    assert row["mass_kg_m"] == pytest.approx(5 * (260 - 100 * open_share) * 5.8875e-3, rel=1e-5)
    assert row["A_mm2"] == pytest.approx(5 * 0.71 * (160 + 100 * 0.52444), rel=1e-5)


def test_grooves_and_folds_close_the_pitch(tmp_path):
    sheet = load(write(tmp_path, sheeting(DEEP, design=SHARP))).profiles[0].section
    (left, top), (right, bottom) = sheet.web.ends
    assert (right - left, top, bottom) == pytest.approx((65, 135, 0))
    assert [flat.length for flat in sheet.top.plates] == pytest.approx([92 / 3] * 3)
    assert sheet.web.plates[0].direction == pytest.approx(sheet.web.plates[1].direction)
    assert sheet.web.stiffeners[0][0].length == pytest.approx(math.hypot(7, 12))
    assert min(z for flat in sheet.top.flats for _, z in flat.corners) == pytest.approx(128)


def properties(tmp_path, profile):
    (row,) = compute(
        tmp_path, sheeting(profile, {"s1_mm": 300}, design=SHARP)
    ).properties.to_dicts()
    return row


@pytest.mark.parametrize(
    ("profile", "strip", "cover"),
    [
        (PLAIN | {"cover_mm": 1000, "strip_mm": 1375}, 1375, 1000),
        (PLAIN | {"cover_mm": 800}, 4 * 260 + 40, 800),
        (TRAY, 500 + 2 * (120 + 40 + 12), 500),
        (TRAY | {"strip_mm": 860}, 860, 500),
        (NESTING, 500 + 2 * (114 + math.hypot(6, 7)) + 40 + 12 + 46 + 15, 500),
    ],
)
def test_the_mass_is_that_of_the_strip_over_the_cover(tmp_path, profile, strip, cover):
    row = properties(tmp_path, profile)
    assert row["strip_mm"] == pytest.approx(strip, rel=1e-5)
    assert row["mass_kg_m2"] == pytest.approx(strip / cover * profile["t_mm"] * 7.85, rel=1e-5)
    assert row["mass_kg_m"] == row["mass_kg_m2"]


def test_a_side_lap_adds_no_resistance(tmp_path):
    bare, lapped = (properties(tmp_path, PLAIN | more) for more in ({}, {"cover_mm": 1000}))
    assert bare["strip_mm"] is None
    assert {key for key in bare if bare[key] != lapped[key]} == {
        "strip_mm",
        "mass_kg_m",
        "mass_kg_m2",
    }


def test_grooves_may_differ_and_point_outwards(tmp_path):
    profile = RIBBED | {"groove_spacing_mm": [40, 50]}
    sheet = load(write(tmp_path, sheeting(profile, design=SHARP))).profiles[0].section
    assert [flat.length for flat in sheet.top.plates] == pytest.approx([15, 16, 26, 15])
    assert [groove[0].corners[1][1] for groove in sheet.top.stiffeners] == [130, 143, 130]
    assert sheet.depth == pytest.approx(143.88)


def test_the_modulus_is_taken_at_the_tip_of_a_groove_that_points_outwards(tmp_path):
    """A sheet so thick that it is fully effective, summed from its straight pieces."""
    profile = PLAIN | {"b_mm": 40, "pitch_mm": 170, "t_mm": 3.04, "r_mm": 0}
    profile |= {"grooves": 1, "groove_width_mm": 16, "groove_depth_mm": -6}
    pieces = [(24, 60, 60), (20, 60, 66), (150, 0, 60), (40, 0, 0)]  # length, and levels of ends
    z = sum(s * (a + b) / 2 for s, a, b in pieces) / 234
    inertia = 3 / 0.17 * (sum(s * (a * a + a * b + b * b) / 3 for s, a, b in pieces) - 234 * z**2)
    row = properties(tmp_path, profile)
    assert row["W_eff_down_mm3"] == pytest.approx(inertia / (66 - z), rel=1e-4)
    assert row["M_up_kNm"] == pytest.approx(320e-6 * inertia / (66 - z), rel=1e-4)


def test_trays_with_stepped_webs_nest(tmp_path):
    profile = NESTING | {"folds_at_mm": [30, 80]}
    tray = load(write(tmp_path, sheeting(profile, {"s1_mm": 300}))).profiles[0].section
    left, right = np.array(tray.line.points[2:8]), np.array(tray.line.points[-3:-9:-1])
    assert left[:, 0] - left[0, 0] == pytest.approx([0, 0, 7, 7, 0, 0])
    assert right - left == pytest.approx(np.tile([500, 0], (6, 1)))


def test_a_sine_wave_against_its_integrals(tmp_path):
    y = (np.arange(2000) + 0.5) / 2000 * math.tau
    slant = np.hypot(1, 9 * math.tau / 76 * np.sin(y))
    row = properties(tmp_path, WAVE | {"cover_mm": 1064})
    assert row["A_mm2"] == pytest.approx(710 * slant.mean(), rel=1e-4)
    assert row["Iy_mm4"] == pytest.approx(710 * (slant * (9 * np.cos(y)) ** 2).mean(), rel=1e-3)
    assert row["mass_kg_m2"] == pytest.approx(14.5 / 14 * slant.mean() * 0.75 * 7.85, rel=1e-4)
    assert row["M_down_kNm"] is None


def test_a_wave_of_half_circles(tmp_path):
    """Each has the length pi R, and the second moment pi R^3 / 2 about its diameter."""
    row = properties(tmp_path, WAVE | {"h_mm": 40, "pitch_mm": 80, "r_mm": 19.625})
    assert row["A_mm2"] == pytest.approx(710 * math.pi / 2, rel=1e-3)
    assert row["Iy_mm4"] == pytest.approx(710 * math.pi * 20**2 / 4, rel=1e-3)


def test_a_wave_of_arcs_and_tangents(tmp_path):
    """Arcs of 20 mm through 30 degrees, and tangents that are 2 x 10 mm long."""
    y, z = 10 + 10 * math.sqrt(0.75), 20 * (1 - math.sqrt(0.75)) + 5
    row = properties(tmp_path, WAVE | {"h_mm": 2 * z, "pitch_mm": 4 * y, "r_mm": 19.625})
    assert row["A_mm2"] == pytest.approx(710 * (20 * math.pi / 6 + 10) / y, rel=1e-4)


@pytest.mark.parametrize(
    ("profile", "column", "words"),
    [
        (PLAIN | {"b_mm": 170}, "pitch_mm", "together wider than the pitch"),
        (DEEP | {"groove_spacing_mm": 20}, "groove_spacing_mm", "the grooves overlap"),
        (DEEP | {"groove_spacing_mm": 120}, "groove_spacing_mm", "overlap the webs"),
        (DEEP | {"grooves": 6}, "groove_width_mm", "6 grooves overlap"),
        (DEEP | {"grooves": 0}, "groove_width_mm", "give the number of grooves"),
        (PLAIN | {"grooves2": 1}, "groove2_width_mm", "grooves2 need a width"),
        (DEEP | {"groove_depth_mm": 70}, "groove_depth_mm", "shallower than half"),
        (DEEP | {"groove_base_mm": 30}, "groove_base_mm", "wider than its mouth"),
        (DEEP | {"folds_at_mm": [40, 45]}, "folds_at_mm", "overlap each other or a flange"),
        (DEEP | {"folds_at_mm": [130]}, "folds_at_mm", "overlap each other or a flange"),
        (DEEP | {"folds_at_mm": [20, 60, 100]}, "folds_at_mm", "at most two folds"),
        (DEEP | {"fold_width_mm": 70}, "fold_width_mm", "wider than the 65 mm"),
        (DEEP | {"fold_width_mm": 2}, "fold_width_mm", "flatter than its web"),
        (PLAIN | HOLES, "hole_mm", "say which part is perforated"),
        (PLAIN | {"perforated_web_mm": 50}, "hole_mm", "a perforation needs"),
        (PLAIN | HOLES | {"perforated_web_mm": 80}, "perforated_web_mm", "only 75 mm wide"),
        (PLAIN | HOLES | {"perforated_b_mm": 9, "hole_mm": 10}, "hole_mm", "overlap"),
        (TRAY | {"b_mm": 250}, "b_mm", "as wide as the tray"),
        (TRAY | {"b3_mm": 460}, "b3_mm", "as wide as the tray"),
        (TRAY | {"c3_mm": 120}, "c3_mm", "deeper than the tray"),
        (TRAY | {"fold_width_mm": 5}, "fold_width_mm", "say where the folds are"),
        (NESTING | {"fold_width_mm": 1, "fold_height_mm": 1}, "fold_width_mm", "too short"),
        (TRAY | {"cover_mm": 1000}, "cover_mm", "a tray covers its wide flange, 500 mm"),
        (PLAIN | {"cover_mm": 1035}, "cover_mm", "200 mm pitches, such as 1000 or 1200 mm"),
        (PLAIN | {"cover_mm": 90}, "cover_mm", "such as 200 mm"),
        (PLAIN | {"strip_mm": 1250}, "strip_mm", "give the cover width too"),
        (PLAIN | {"cover_mm": 1000, "strip_mm": 1200}, "strip_mm", "too narrow"),
        (PLAIN | {"cover_mm": 200, "strip_mm": 1350}, "strip_mm", "far too wide"),
        (RIBBED | {"groove_depth_mm": [5, 8]}, "groove_depth_mm", "or one for each groove"),
        (RIBBED | {"groove_depth_mm": [5, 0, 5]}, "groove_depth_mm", "grooves need a depth"),
        (RIBBED | {"groove_width_mm": -20}, "groove_width_mm", "only a groove's depth may be"),
        (RIBBED | {"groove_spacing_mm": [40] * 3}, "groove_spacing_mm", "pair of neighbours"),
        (WAVE | {"r_mm": 4}, "r_mm", "an inner radius of 7.8 to 24.2 mm"),
        (WAVE | {"r_mm": 30}, "r_mm", "give 0 for a sine curve"),
        (WAVE | {"h_mm": 76, "pitch_mm": 18}, "h_mm", "half as deep as its pitch"),
    ],
)
def test_impossible_geometry_is_refused_by_name(tmp_path, profile, column, words):
    (problem,) = refusals(write(tmp_path, sheeting(profile, {"s1_mm": 300})))
    assert profile["name"] in problem
    assert column in problem
    assert words in problem
