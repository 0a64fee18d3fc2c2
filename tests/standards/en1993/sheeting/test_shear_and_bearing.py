"""Shear and crippling of sheeting. Expected values are the clauses written out."""

from dataclasses import replace
from math import asin, degrees, sqrt

import pytest
from pytest import approx

import loadtables
from tests.support.sheeting_steps import (
    GAMMA_M0,
    GAMMA_M1,
    RADIUS,
    E,
    checks,
    columns,
    explained,
    loaded,
    sharp,
)
from tests.validation.independent.ribs import Flat, Sheet, Tray
from tests.validation.independent.sheeting import V_Rk, fold_offsets

PLAIN = Sheet(100, Flat(90), Flat(50), 260, 0.88, 0, 350)
FOLDED = replace(PLAIN, h=130, folds=(35,), fold_height=7, fold_width=12)
RIBS = {
    "stocky": replace(PLAIN, h=30, pitch=180),
    "plain": replace(PLAIN, h=55, pitch=200),
    "slender": PLAIN,
    "perforated": replace(PLAIN, holes=0.4, web_band=60),
    "one fold": replace(FOLDED, folds=(60,)),
    "a long flat": replace(FOLDED, folds=(12,)),
    "two folds": replace(FOLDED, folds=(30, 95)),
    "a slight fold": replace(FOLDED, fold_width=4.6),
    "a fold of 2 to 3 t": replace(FOLDED, folds=(60,), fold_width=8),
    "a slight fold on a wide flange": replace(FOLDED, far=Flat(200), pitch=410, fold_width=4.6),
    "a fold on a wide flange": replace(FOLDED, far=Flat(200, 1, 20, 6), pitch=410),
    "a wide fold": replace(FOLDED, folds=(60,), fold_width=21),
    "perforated, with a fold": replace(FOLDED, holes=0.4, web_band=60),
    "tray": Tray(130, Flat(45), Flat(600), 600, 0.88, 0, 350, lip=14),
}


@pytest.mark.parametrize("name", RIBS)
def test_shear_6_8_and_6_10(tmp_path, name):
    rib = sharp(RIBS[name])
    catalogue = loaded(tmp_path, columns(rib))
    (steps,) = checks(catalogue, "shear", 2.0, direction="up")
    V = V_Rk(rib) / GAMMA_M0 / rib.pitch
    assert (steps["V_b,Rd"], steps.load) == approx((V, V), rel=1e-7)
    assert steps["V_w,Rd"] == approx(V * rib.pitch / 2e3 * rib.s_w / rib.h)


def test_shear_among_the_properties(tmp_path):
    (row,) = loadtables.compute(loaded(tmp_path, columns(PLAIN))).properties.to_dicts()
    assert row["V_kN"] == approx(V_Rk(sharp(PLAIN)) / GAMMA_M0 / PLAIN.pitch, rel=2e-5)


def fold_factor(rib, t):
    """(6.22), with the manual's share of it for e_max below 3 t."""
    if not rib.folds:
        return 1.0
    e, s_p = [abs(each) for each in fold_offsets(rib)], rib.walls[2][-1].length
    kappa = min(1.45 - 0.05 * max(e) / t, 0.95 + 35e3 * t**2 * min(e) / rib.far.developed**2 / s_p)
    size = max(e) / rib.t
    return 1 + (kappa - 1) * min(size / 2 if kappa < 1 else max(size - 2, 0), 1)


def reaction(rib, category, l_a):
    """(6.18) in kN/m."""
    t, phi = rib.t * (1 - rib.holes**2 * rib.web_band / rib.s_w) ** 1.5, asin(rib.h / rib.s_w)
    alpha = ((0.057, 0.115) if isinstance(rib, Tray) else (0.075, 0.15))[category - 1]
    R = alpha * t**2 * sqrt(rib.f_yb * E) * (1 - 0.1 * sqrt(RADIUS / t)) / GAMMA_M1
    R *= (0.5 + sqrt(0.02 * l_a / t)) * (2.4 + (degrees(phi) / 90) ** 2)
    return 2 * fold_factor(rib, t) * R / rib.pitch


@pytest.mark.parametrize("name", RIBS)
def test_crippling_6_18_to_6_22_and_10_27(tmp_path, name):
    rib = sharp(RIBS[name])
    catalogue = loaded(tmp_path, columns(rib), {"pattern": "all-spans"})
    found = {
        each["x"] == 2: each for each in checks(catalogue, "web-crippling", 2, system="2-span")
    }
    end, inner = reaction(rib, 1, 10), reaction(rib, 2, 100)
    assert (found[False]["R_w,Rd"], found[False].load) == approx((end, end / 0.75))
    assert (found[True]["R_w,Rd"], found[True].load) == approx((inner, inner / 2.5))
    assert found[True].clause.endswith("6.1.7.4" if rib.folds else "6.1.7.3")
    assert [found[inside].formulas["α"] for inside in (False, True)] == ["category 1", "category 2"]
    if name in ("one fold", "a slight fold"):
        assert ("κ_0" in found[True]) == (name == "a slight fold")


def test_the_top_flange_is_loaded_in_the_negative_position(tmp_path):
    rib = sharp(replace(FOLDED, near=Flat(140), pitch=310))
    catalogue = loaded(tmp_path, columns(rib), {"positions": ["negative"]})
    (steps,) = checks(catalogue, "web-crippling", 2.0)
    assert steps["R_w,Rd"] == approx(reaction(rib.turned, 1, 10))


@pytest.mark.parametrize(("clear", "category"), [(150, 1), (151, 2)])
def test_an_end_is_in_category_2_of_6_20_beyond_one_and_a_half_depths(tmp_path, clear, category):
    table = {"supports": {"end_mm": 60, "inner_mm": 60, "end_clear_mm": clear}}
    (steps,) = checks(loaded(tmp_path, columns(PLAIN), table), "web-crippling", 2.0)
    assert steps["R_w,Rd"] == approx(reaction(sharp(PLAIN), category, 10))


@pytest.mark.parametrize(
    ("changed", "reason"),
    [
        ({"folds": (60,), "fold_width": 24}, None),
        ({"folds": (60,), "fold_width": 26.5}, "exceeds 12"),
        # Of two folds close together, neither crosses the line of the web.
        ({"folds": (15, 28), "fold_width": 3.9}, None),
        ({"folds": (15, 28), "fold_width": 4.6}, "must cross the line"),
    ],
)
def test_the_limits_of_a_fold_in_crippling(tmp_path, changed, reason):
    """e_max / t is just within and just beyond 12, and then 2."""
    rib = sharp(replace(FOLDED, **changed))
    size, limit = max(map(abs, fold_offsets(rib))) / rib.t, 12 if len(rib.folds) == 1 else 2
    assert (limit < size < 1.5 * limit) if reason else (size < limit)
    cell = explained(loaded(tmp_path, columns(rib)), 2.0)
    assert reason in cell.note if reason else cell.value > 0
