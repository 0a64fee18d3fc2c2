"""Effective sections of sheets. Expected values are closed forms for sharp corners."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from loadtables.catalogue.reading.load import load
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import area_of
from loadtables.standards.sheeting import Zone
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import EUROCODE, write
from tests.support.sheeting import DEEP, HOLES, PLAIN, sheeting

# 2 mm thick and fully effective, with upright webs.
STOCKY = PLAIN | {"t_mm": 2.04, "b_mm": 60, "b2_mm": 20, "pitch_mm": 80, "r_mm": 0}


def resistances(folder, profile, **design):
    read = load(write(folder, sheeting(profile, design=EUROCODE | {"corners": "sharp"} | design)))
    return DesignedProfile(read.profiles[0], read.basis).sheeting


def zone(kind, length):
    return Zone(kind, np.array([[length]]), np.array([[length]]))


def moment(sheet, sense="down", kind="span", length=np.inf):
    return sheet.moment(sense, zone(kind, length), None).value.item()


def modulus(strips, h):
    """Of (area, depth of its centroid, its own extent in depth)."""
    e_c = sum(A * z for A, z, _ in strips) / sum(A for A, _, _ in strips)
    inertia = sum(A * ((z - e_c) ** 2 + extent**2 / 12) for A, z, extent in strips)
    return inertia / max(e_c, h - e_c), e_c


def test_a_plain_sheet_loses_flange_and_web(tmp_path):
    t, h, s_w = 0.71, 100.0, 125.0
    lambda_p = 70 / t / (56.8 * math.sqrt(235 / 320))
    b_eff, s_0 = 70 * (lambda_p - 0.22) / lambda_p**2, 0.76 * t * math.sqrt(210e3 / 320)

    def section(e_c):
        top, bottom = 0.8 * s_0, e_c - 0.8 * 1.5 * s_0
        gap = (-2 * t * (bottom - top) / 0.8, (top + bottom) / 2, bottom - top)
        return modulus([(b_eff * t, 0, 0), (2 * s_w * t, h / 2, h), (40 * t, h, 0), gap], h)

    W, _ = section(brentq(lambda e_c: section(e_c)[1] - e_c, 40, 90))
    sheet = resistances(tmp_path, PLAIN | {"h_mm": h, "pitch_mm": 260})
    assert moment(sheet) == pytest.approx(W * 320 * 1e3 / 260, rel=3e-4)


def test_the_tension_zone_may_yield(tmp_path):
    """Compressed depth c, then c in elastic tension, then the rest at the yield strength."""
    c = brentq(lambda c: 60 - 2 * (60 - 2 * c) - 20, 1, 30)
    W_pp = 2 * (60 * c + 2 * 2 * c**2 / 3 + 2 * (60 - 2 * c) * 30 + 20 * (60 - c))
    W_el, _ = modulus([(120, 0, 0), (240, 30, 60), (40, 60, 0)], 60)
    elastic, plastic = (resistances(tmp_path, STOCKY, plastic_reserve=on) for on in (False, True))
    assert moment(elastic) == pytest.approx(12.5 * W_el * 320)
    assert moment(plastic) == pytest.approx(12.5 * W_pp * 320, rel=1e-4)
    assert moment(plastic, "up") == moment(elastic, "up")


def test_shear_lag_over_a_support(tmp_path):
    def kept(kappa):
        return (1 + 6 * (kappa - 1 / (2500 * kappa)) + 1.6 * kappa**2) ** -kappa

    W, _ = modulus([(120 * kept(0.15), 0, 0), (240, 30, 60), (40 * kept(0.05), 60, 0)], 60)
    found = moment(resistances(tmp_path, STOCKY), kind="inner support", length=800.0)
    assert found == pytest.approx(12.5 * W * 320)


def test_a_wide_stretched_flange_curls(tmp_path):
    wide = PLAIN | {"h_mm": 35, "b_mm": 30, "b2_mm": 170, "pitch_mm": 240}
    sheet = resistances(tmp_path, wide)
    assert 0.7 < moment(sheet) / (sheet.properties()["W_eff_down_mm3"] * 320) < 0.97


@pytest.mark.parametrize("profile", [PLAIN, DEEP, DEEP | HOLES | {"perforated_web_mm": 60}])
@pytest.mark.parametrize("sense", ["down", "up"])
def test_the_stiffness_curve_follows_the_section_between_its_points(tmp_path, profile, sense):
    sheet = resistances(tmp_path, profile, corners="rounded")
    curve, per_metre = sheet.stiffness(sense), sheet.sheet.per_metre
    for sigma in np.linspace(10, 320, 41):
        exact = sheet.in_service(sense, sigma)
        inertia = per_metre * exact.second_moment
        found = np.interp(sigma * inertia / exact.e_c, curve.moments, curve.second_moments)
        assert found == pytest.approx(inertia, rel=0.005)


def test_many_grooves_reduce_the_whole_flange(tmp_path):
    t, side = 0.71, math.hypot(8, 3)
    b_e = 150 - 48 + 6 * side
    I_s = 6 * side * t * 3 - (6 * side * t * 1.5) ** 2 / (b_e * t)
    sigma_cr = 1.8 * 210e3 * math.sqrt(I_s * t / (150**2 * b_e**3)) + 3.6 * 210e3 * t**2 / 150**2
    rho = (1 - 0.22 * math.sqrt(sigma_cr / 320)) * math.sqrt(sigma_cr / 320)
    grooves = {"grooves": 3, "groove_width_mm": 16, "groove_depth_mm": 3}
    sheet = resistances(tmp_path, PLAIN | {"b_mm": 150, "pitch_mm": 280} | grooves)
    assert pytest.approx(rho * b_e * t) == sheet.effective("down", SILENT).areas[0].A


def test_the_working_sums_to_the_section_and_the_drawing_shows_it(tmp_path):
    sheet = resistances(tmp_path, DEEP | HOLES | {"perforated_web_mm": 60}, corners="rounded")
    sheet.moment("down", zone("concentrated load", 1500.0), None).working(show := Working((0, 0)))
    steps = {step.printed().symbol: step.value for step in show.steps}
    names = ("top flange", "webs", "bottom flange")
    A, z, own = (np.array([steps[f"{key}, {name}"] for name in names]) for key in ("A", "z", "I_0"))
    assert steps["z_c"] == pytest.approx(A @ z / A.sum())
    assert steps["I_eff"] == pytest.approx(steps["n"] * (own + A * (z - steps["z_c"]) ** 2).sum())
    web = [patch for patch in sheet.patches("down") if patch.flat.name.startswith("web")]
    assert min(patch.t for patch in web) > 0
    assert pytest.approx(steps["A, webs"]) == 2 * area_of(web).A
