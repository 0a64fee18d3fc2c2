"""The scope of the standard, on each limit and just beyond it: 3.2.4, 5.1, 5.2 and 5.4."""

import math

import pytest
from pytest import approx

from tests.support.eurocode import F_YB, Beam, E, assert_limit, centred, outer, polyline

ROUNDED = {"corners": "rounded"}
SIN_60 = math.sin(math.radians(60))


# The profile for a value x, the limit on x, and what the reason says. t is 2 mm unless given.
GREATEST = {
    "3.2.4 thickness": (lambda x: outer("U", 300, 100, t=x), 15, "core thickness"),
    "Table 3.1b": (lambda x: outer("U", 100, 40, fy_MPa=x, fu_MPa=800), 700, "yield strength"),
    "5.1(6)": (lambda x: outer("U", 200, 90, r_mm=2 * x), 0.04 * E / F_YB, "inner radius"),
    "Table 5.1 web": (lambda x: outer("C", 2 * x, 80, 20), 500, "web h/t"),
    "Table 5.1 plain flange": (lambda x: outer("U", 200, 2 * x), 50, "flange b/t"),
    "Table 5.1 bottom flange": (lambda x: outer("U", 200, 60, b2_mm=2 * x), 50, "flange b/t"),
    "Table 5.1 lipped flange": (lambda x: outer("C", 200, 2 * x, 30), 60, "flange b/t"),
    "Table 5.1 double fold": (lambda x: outer("C", 300, 2 * x, 50, d_mm=25), 90, "flange b/t"),
    "5.2a": (lambda x: outer("C", 200, 60, 60 * x), 0.6, "lip c/b"),
    "5.2a sloping lip": (lambda x: outer("Z", 200, 60, 60 * x / SIN_60, lip_deg=60), 0.6, "c/b"),
    "5.2b": (lambda x: outer("C", 200, 70, 25, d_mm=70 * x), 0.3, "return d/b"),
}


@pytest.mark.parametrize("name", GREATEST)
def test_an_upper_limit(name):
    profile, limit, words = GREATEST[name]
    assert_limit(lambda x: Beam(profile(x), design=ROUNDED), limit, words)


def test_the_least_core_thickness_3_2_4():
    def beam(t_core):
        return Beam(outer("U", 50, 20, t=t_core + 0.04, coating_mm=0.04))

    assert_limit(beam, 0.45, "core thickness", lower=True)


def test_a_sloping_web_table_5_1():
    """h / t up to 500 sin(phi). The web of a zed has the same length on either face."""

    def beam(slant):
        return Beam(polyline([25, 80, slant, 80, 25], [90, 60, -60, -90], 90))

    assert beam(999).value
    assert "web h/t" in beam(1002).note


def test_the_crown_of_a_hat_table_5_1():
    """It is so deep that the crown hardly curls."""

    def beam(x):
        return Beam(outer("hat", 990, 2 * x, b2_mm=60, fy_MPa=140, fu_MPa=270))

    assert_limit(beam, 500, "flange b/t")


def test_curling_of_a_crown_5_3a():
    h, t, brim = 60.0, 2.0, 40.0  # of the centre line

    def curling(b):
        z = (h * h + 2 * brim * h) / (b + 2 * h + 2 * brim)
        sigma_a = F_YB * z / max(z, h - z)
        return 2 * sigma_a**2 * (b / 2) ** 4 / (E**2 * t**2 * z)

    low, high = 100.0, 1000.0
    for _ in range(60):
        b = (low + high) / 2
        low, high = (b, high) if curling(b) < 0.05 * (h + t) else (low, b)
    assert_limit(lambda b: Beam(outer("hat", h + t, b + t, b2_mm=brim + t / 2)), low, "curling")


@pytest.mark.parametrize(
    ("profile", "limit", "lower", "words"),
    [
        (lambda x: outer("C", 200, 70, 70 * x), 0.2, True, "c/b below 0.2"),
        (lambda x: outer("C", 200, 70, 20, c2_mm=70 * x), 0.2, True, "c/b below 0.2"),
        (lambda x: outer("C", 200, 70, 20, d_mm=70 * x), 0.1, True, "d/b below 0.1"),
        (lambda x: outer("Z", 200, 70, 25, lip_deg=x), 45, True, "lip bent through"),
        (lambda x: outer("Z", 200, 70, 25, lip_deg=x), 135, False, "lip bent through"),
        (lambda x: outer("U", 100, 40, fu_MPa=F_YB * x), 1.05, True, "fu/fy below 1.05"),
        (lambda x: centred("U", 200, 40, r_mm=40 * x), 0.10, False, "too round"),
        (lambda x: centred("C", 200, 110, 30, r_mm=2 * x), 5, False, "too round"),
    ],
)
def test_a_limit_that_only_warns(profile, limit, lower, words):
    """5.2(2), 5.5.3.2(1), the steel's ductility, and sharp corners by 5.1(3)."""
    assert_limit(lambda x: Beam(profile(x)), limit, words, lower=lower, refused=False)


def test_real_corners_need_no_warning_5_1():
    assert Beam(outer("U", 200, 40, r_mm=8), design=ROUNDED).sheet.status == "ok"


def test_what_is_ignored_has_no_effective_area_5_2():
    def area(profile):
        return Beam(profile).properties["A_eff"]

    assert area(centred("C", 200, 70, 10)) == approx(area(centred("U", 200, 70)))
    assert area(outer("C", 200, 70, 21, d_mm=6)) == approx(area(outer("C", 200, 70, 20)))


def test_what_is_ignored_earns_no_wider_flange_table_5_1():
    assert "so flange b/t = 51 exceeds 50" in Beam(outer("C", 200, 102, 15)).note
    assert "flange b/t = 61 exceeds 60" in Beam(outer("C", 200, 122, 30, d_mm=8)).note


def test_lips_that_c_over_b_would_refuse_anyway_table_5_1():
    assert "lip c/t = 50.5 exceeds 50" in Beam(outer("C", 300, 100, 101)).note
    assert "lip c/t = 60.5 exceeds 60" in Beam(outer("C", 300, 100, 121, d_mm=20)).note
    assert "return d/t = 50.5 exceeds 50" in Beam(outer("C", 300, 170, 60, d_mm=101)).note


@pytest.mark.parametrize(("b", "refused"), [(62, False), (66, True)])
def test_buckling_is_not_covered_about_the_minor_axis_6_2_4(b, refused):
    """A wide channel with unequal flanges, whose I_z passes I_y between these widths."""
    free = {"type": "points", "load_at": "shear-centre"}
    beam = Beam(centred("U", 45, b, b2=b - 4), restraint=free)
    assert (beam.properties["I_z"] > beam.properties["I_y"]) == refused
    assert ("minor axis" in beam.note) == refused


def test_a_grooved_flange_needs_its_lip_5_2():
    beam = Beam(outer("C", 200, 80, 12, flange_groove_width_mm=24, flange_groove_depth_mm=9))
    assert beam.value is None
    assert "the grooved flange has no rule" in beam.note


def test_the_side_of_a_fold_table_5_1():
    """A sigma with level steps."""

    def beam(x):
        return Beam(
            polyline(
                [20, 60, 150, x, 200, x, 150, 60, 20], [90, 90, 90, -90, -90, 90, 90, 90], 90, t=1
            )
        )

    assert_limit(beam, 90, "stiffener b/t")
