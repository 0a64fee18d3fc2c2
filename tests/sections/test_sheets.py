"""The geometry of sheets and trays. Expected values are closed forms for sharp corners."""

import math

import pytest

from loadtables.catalogue.reading.load import load
from tests.support.catalogues import EUROCODE, compute, write
from tests.support.refusals import refusals
from tests.support.sheeting import DEEP, HOLES, PLAIN, TRAY, sheeting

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
    ],
)
def test_impossible_geometry_is_refused_by_name(tmp_path, profile, column, words):
    (problem,) = refusals(write(tmp_path, sheeting(profile, {"s1_mm": 300})))
    assert profile["name"] in problem
    assert column in problem
    assert words in problem
