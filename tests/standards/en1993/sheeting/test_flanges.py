"""A compressed flange with its grooves, step by step.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

from math import hypot, sqrt

import pytest
from pytest import approx

from tests.support.bent_ribs import (
    EXACT,
    SHEETS,
    assert_chi_d,
    bent,
)
from tests.support.sheeting_steps import checks, columns, loaded
from tests.validation.independent.effective import rho_internal
from tests.validation.independent.ribs import Flat, Sheet


# Deeper grooves take lambda_d through each branch of (5.12), and l_b / s_w through 2.
@pytest.mark.parametrize("depth", [2.0, 2.6, 3.0, 4.5, 8.0, 10.0, 12.0, 13.0, 14.0, 16.0])
def test_one_groove_5_22_and_5_12(tmp_path, depth):
    steps, rib = bent(tmp_path, Sheet(85, Flat(90, 1, 20, depth), Flat(50), 200, 1.0, 0, 350))
    b_s, t, I_s = 2 * hypot(10, depth), rib.t, steps["I_s"]
    assert (steps["b_s"], steps["b_e"]) == approx((b_s, 70 + b_s))
    assert steps["l_b"] == approx(3.07 * (I_s * 35**2 * (70 + 3 * b_s) / t**3) ** 0.25)
    assert (steps["k_w"] == steps["k_wo"]) == (steps["l_b"] >= 2 * rib.s_w)
    assert steps["σ_cr,s"] == approx(rib.groove_stress(350), rel=EXACT)
    assert_chi_d(steps, "groove", 350, steps["σ_cr,s"])


@pytest.mark.parametrize("name", ["three grooves", "three stiff grooves"])
def test_the_steps_of_three_grooves(tmp_path, name):
    steps, rib = bent(tmp_path, SHEETS[name])
    lambda_p = sqrt(rib.f_yb / rib.groove_stress(rib.f_yb))
    assert steps["λ_p, whole flange"] == approx(lambda_p)
    assert steps["ρ, whole flange"] == approx(rho_internal(lambda_p))
    assert (steps["ρ, whole flange"] == 1) == (lambda_p <= 0.673)


def test_each_flat_that_differs_is_shown(tmp_path):
    row = columns(SHEETS["two wide grooves"])
    (even,) = checks(loaded(tmp_path, row), "bending", 2.0)
    (uneven,) = checks(loaded(tmp_path, row | {"groove_spacing_mm": 150}), "bending", 2.0)
    assert "b_p, top flange between grooves" not in even
    flats = "top flange", "top flange between grooves", "flat of a groove"
    assert [uneven[f"b_p, {name}"] for name in flats] == approx([45, 70, 60])
    assert uneven["b_1"] == approx(45 + 80 / 2)
    assert "b_p, flat of a groove" not in bent(tmp_path, SHEETS["two grooves"])[0]


@pytest.mark.parametrize("name", ["two grooves", "two wide grooves"])
def test_two_grooves_5_23a(tmp_path, name):
    steps, rib = bent(tmp_path, SHEETS[name])
    assert steps["σ_cr,s"] == approx(rib.groove_stress(rib.f_yb), rel=EXACT)
