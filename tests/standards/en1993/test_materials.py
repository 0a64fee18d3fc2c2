"""Steels, thickness and the average yield strength, clause 3, against the clauses written out."""

import pytest
from pytest import approx

import loadtables
from tests.support.eurocode import (
    F_U,
    F_YB,
    GAMMA_M0,
    Beam,
    centred,
    load,
    outer,
)

COLD_WORK = {"average_yield": True}
T, H, B = 4.0, 100.0, 30.0
STOCKY = centred("U", H, B, t=T)


@pytest.mark.parametrize(
    ("profile", "bends", "length"),
    [
        (STOCKY, 2, H + 2 * B),
        (STOCKY | {"r_mm": 5 * T}, 2, H + 2 * B),
        (STOCKY | {"shape": "2U"}, 2, H + 2 * B),
        (centred("C", H, 50, 20, T), 4, H + 140),
        (centred("C", H, 50, 20, T, lip_deg=60), 2 + 2 * 60 / 90, None),
        (centred("C", H, 50, 24, T, lip_deg=110), 4, None),
    ],
)
def test_the_average_yield_strength_3_1(profile, bends, length):
    beam = Beam(profile | {"fy_MPa": 250}, design=COLD_WORK)
    A_g = T * length if length else beam.properties["A"]
    check, f_ya = beam.check("bending"), 250 + (F_U - 250) * 7 * bends * T**2 / A_g
    check.holds({"f_ya": f_ya, "M_c,Rd": check["W_eff"] * f_ya / GAMMA_M0 / 1e6})


def test_the_average_yield_strength_is_capped_3_1():
    check = Beam(centred("C", 60, 30, 14, T), design=COLD_WORK).check("bending")
    check.holds({"f_ya": (F_U + F_YB) / 2})


@pytest.mark.parametrize(("percent", "share"), [(4, 1), (5, 1), (5.5, 94.5 / 95), (12, 88 / 95)])
def test_the_design_thickness_3_3(percent, share):
    profile = outer("U", 100, 40, coating_mm=0.04, tolerance_percent=percent)
    found = loadtables.compute(load(profile)).properties["t_design_mm"].item()
    assert found == approx(1.96 * share, rel=1e-5)


def test_the_grades_of_table_3_1b():
    """With the higher grades of EN 10346 and EN 10149-2."""
    series = {
        "GD": "220/300 250/330 280/360 320/390 350/420 390/460 420/480 450/510 550/560",
        "MC": "315/390 355/430 420/480 460/520 500/550 550/600 600/650 650/700 700/750",
        "NC": "260/370 315/430 355/470 420/530",
    }
    expected = dict.fromkeys(["DX51D", "DX52D", "DX53D"], (140, 270))
    for suffix, pairs in series.items():
        for f_yb, f_u in (map(int, pair.split("/")) for pair in pairs.split()):
            expected[f"S{f_yb}{suffix}"] = f_yb, f_u
    profiles = load([outer("U", 100, 40, grade=name, name=name) for name in expected]).profiles
    assert {p.name: (p.steel.fy, p.steel.fu) for p in profiles} == expected
