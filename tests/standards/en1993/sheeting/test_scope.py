"""The limits of Tables 5.1 and 10.6 and of 10.4. Each reason prints the value and its limit."""

from math import hypot, sqrt

import pytest

from tests.support.sheeting import DEEP, HOLES, PLAIN, TRAY
from tests.support.sheeting_steps import E, explained, loaded

WEB = PLAIN | HOLES | {"perforated_web_mm": 40}
GROOVES = {"grooves2": 2, "groove2_width_mm": 20}
FOLD = hypot(24, 24) / (0.76 * 0.84 * sqrt(E / 320))


def cell(folder, profile, **table):
    return explained(loaded(folder, profile, table), 3.0, direction="up")


@pytest.mark.parametrize(
    ("profile", "reason"),
    [
        (PLAIN | {"pitch_mm": 234}, "degrees = 44.06 is below 45 "),
        (PLAIN | {"h_mm": 288, "pitch_mm": 542}, "h/t = 406.7 exceeds 400 "),
        (PLAIN | {"b_mm": 360, "pitch_mm": 490}, "b/t = 507 exceeds 500 "),
        (PLAIN | {"b2_mm": 360, "pitch_mm": 520}, "b/t = 507 exceeds 500 "),
        (DEEP | {"fold_height_mm": 24, "fold_width_mm": 24}, f"= {FOLD:.4g} exceeds 2 "),
        (WEB | {"hole_mm": 1.9}, "d/a = 0.19 is below 0.2 "),
        (WEB | {"hole_mm": 9}, "d/a = 0.9 exceeds 0.899 "),
        (WEB | {"hole_pattern": "square"}, "square perforation"),
        (WEB | {"perforated_web_mm": 0.5}, "narrower than its holes"),
        (TRAY | {"t_mm": 0.7}, "0.7 is below 0.75 "),
        (TRAY | {"t_mm": 1.6}, "1.6 exceeds 1.5 "),
        (TRAY | {"b_mm": 29}, "29 is below 30 "),
        (TRAY | {"b_mm": 61}, "61 exceeds 60 "),
        (TRAY | {"h_mm": 59}, "59 is below 60 "),
        (TRAY | {"h_mm": 201}, "201 exceeds 200 "),
        (TRAY | {"b2_mm": 299}, "299 is below 300 "),
        (TRAY | {"b2_mm": 601}, "601 exceeds 600 "),
        (TRAY | GROOVES | {"groove2_depth_mm": 20}, " exceeds 10 "),
        (TRAY | {"c_mm": 25.5}, "c/b = 0.65 exceeds 0.6 "),
    ],
)
def test_beyond_a_limit(tmp_path, profile, reason):
    refused = cell(tmp_path, profile)
    assert refused.value is None
    assert reason in refused.note


@pytest.mark.parametrize(
    "profile", [WEB | {"perforated_web_mm": 6}, TRAY | GROOVES | {"groove2_depth_mm": 12}]
)
def test_within_the_limits(tmp_path, profile):
    assert cell(tmp_path, profile).value > 0


def test_the_flanges_of_a_tray_are_held_at_least_every_metre(tmp_path):
    assert cell(tmp_path, TRAY, s1_mm=1000).value > 0
    assert "s_1 over 1 m" in cell(tmp_path, TRAY, s1_mm=1000.5).note


def test_a_lip_that_is_dropped_is_named(tmp_path):
    assert "lip" in cell(tmp_path, TRAY | {"c_mm": 6}).note
    assert cell(tmp_path, TRAY).status == "ok"
