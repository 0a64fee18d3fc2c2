"""The properties that makers print beside the standard's own, against closed forms."""

import math

import pytest

from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, compute

BARE = {"coating_mm": 0, "grade": "S350GD"}


def row_of(tmp_path, profile, **design):
    source = catalogue(profile=[profile], design=EUROCODE | design)
    return compute(tmp_path, source).properties.row(0, named=True)


def test_a_plain_channel_with_sharp_corners(tmp_path):
    """The textbook channel: centre-line web h and flanges b, with e = 3 b² / (6 b + h)."""
    t, h, b = 4.0, 96.0, 28.0
    profile = {"name": "U", "shape": "U", "h_mm": 100, "b_mm": 30, "r_mm": 1, "t_mm": t, **BARE}
    row = row_of(tmp_path, profile, corners="sharp")
    A, centroid = t * (h + 2 * b), b * b / (h + 2 * b)
    I_y, I_z = t * h * h * (h + 6 * b) / 12, 2 * t * b**3 / 3 - A * centroid**2
    expected = {
        "ey_mm": centroid + t / 2,
        "ez_mm": 50,
        "y0_mm": -centroid - 3 * b * b / (6 * b + h),
        "z0_mm": 0,
        "Wy_mm3": I_y / 50,
        "Wz_mm3": I_z / (b - centroid),
        "ry_mm": math.sqrt(I_y / A),
        "rz_mm": math.sqrt(I_z / A),
        "r_min_mm": math.sqrt(I_z / A),
        # It is so stocky that all of it is effective, and its tips yield first.
        "Mz_kNm": I_z / (b - centroid) * 350e-6,
    }
    assert {key: row[key] for key in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("corners", ["rounded", "sharp"])
def test_the_strip_is_the_outer_lengths_less_a_deduction_for_each_bend(tmp_path, corners):
    deduction = 2 * (3 + 2) - math.pi / 2 * (3 + 1)
    row = row_of(tmp_path, C200, corners=corners)
    assert row["strip_mm"] == pytest.approx(200 + 2 * 70 + 2 * 20 - 4 * deduction, rel=1e-5)


def test_the_reactions_are_those_of_6_15a_and_6_15d(tmp_path):
    t, k, h_w = 1.96, 350 / 228, 198
    end = (1.33 - 0.33 * k) * (1.15 - 0.15 * 3 / t) * (9.04 - h_w / t / 60) * (1 + 0.01 * 50 / t)
    inner = (1.22 - 0.22 * k) * (1.06 - 0.06 * 3 / t) * (14.7 - h_w / t / 49.5) * (1 + 0.7 / t)
    row = row_of(tmp_path, C200)
    found = row["R_end_kN"], row["R_inner_kN"]
    assert found == pytest.approx((end * t * t * 0.35, inner * t * t * 0.35), rel=1e-4)


def test_a_plain_flange_takes_the_least_share_that_tests_reached(tmp_path):
    """Inside a span the lip plays no part in (6.15d). Young and Hancock's least share is 0.59."""
    plain = {key: value for key, value in C200.items() if key != "c_mm"} | {"shape": "U"}
    lipped = row_of(tmp_path, C200)["R_inner_kN"]
    assert row_of(tmp_path, plain)["R_inner_kN"] == pytest.approx(0.59 * lipped, rel=1e-4)


@pytest.mark.parametrize("drawn", [True, False])
def test_declared_reactions_take_the_place_of_calculated_ones(tmp_path, drawn):
    undrawn = {key: C200[key] for key in ("name", "h_mm", "t_mm", "grade")}
    profile = C200 if drawn else undrawn | {"shape": "declared-member", "mass_kg_m": 5}
    block = {"kind": "beam", "profile": "C200", "t_mm": 2.0, "source": "Tests", "gamma_M": 1.25}
    block |= {"end": [{"bearing_mm": 40, "R_kN": 3}], "inner": [{"bearing_mm": 120, "R_kN": 6}]}
    tables = {"joists": JOISTS | {"profiles": ["C200"]}}
    source = catalogue(profile=[profile], declared={"d": block}, tables=tables)
    row = compute(tmp_path, source).properties.row(0, named=True)
    assert (row["R_end_kN"], row["R_inner_kN"]) == (pytest.approx(3 / 1.25, rel=1e-5), None)


def test_a_pair_with_grooved_webs_has_its_shear_centre_at_its_centre_of_symmetry(tmp_path):
    pair = C200 | {"shape": "2C", "web_groove_width_mm": 20, "web_groove_depth_mm": 6}
    row = row_of(tmp_path, pair)
    assert (row["y0_mm"], row["z0_mm"]) == (0, 0)
