"""AISI S100-16 G2.1, against the clause as tests/support/aisi_clauses.py has it."""

import math

import pytest
from pytest import approx

from tests.support.aisi_clauses import (
    E,
    shear_strength,
)
from tests.support.one_beam import (
    DIRECT,
    LRFD,
    SPAN,
    beam,
    flat_depth,
    profile,
    shear,
)

C = profile("C", h=200, b=70, c=20, t=1.96, r=3)
U = profile("U", h=150, b=50, t=1.5, r=2)


@pytest.mark.parametrize("lam", [0.5, 0.81, 0.82, 1.0, 1.225, 1.229, 2.0])
def test_g2_1_each_range_of_web_slenderness(lam):
    h = 1.5 * lam * math.sqrt(math.pi**2 * E * 5.34 / (12 * (1 - 0.3**2) * 0.6 * 350))
    assert shear(LRFD, U | {"h_mm": h + 7}) == approx(0.95 * shear_strength(h, 1.5, 350))


@pytest.mark.parametrize("row", [U | {"shape": "2U"}, U | {"shape": "hat", "b2_mm": 30}])
def test_g2_1_two_webs_add(row):
    assert shear(LRFD, row) == approx(2 * 0.95 * shear_strength(flat_depth(U), 1.5, 350))


def test_g2_1_a_folded_web_buckles_at_its_developed_depth():
    """Each step is set in by 12 mm over 16 mm, and so is 20 mm long."""
    row = C | {"shape": "sigma", "web_outer_mm": 40, "web_inner_mm": 88, "web_inset_mm": 12}
    steps = beam(LRFD | DIRECT, row).steps("shear")
    assert steps["h_d"] == approx(flat_depth(C) + 2 * (20 - 16), rel=2e-3)
    V_n = shear_strength(flat_depth(C), 1.96, 350, developed=steps["h_d"])
    assert steps["q"] * SPAN / 2 == approx(0.95 * V_n)


HAT = profile("hat", h=80, b=160, t=1.2, r=2, b2_mm=60)


def test_g2_1_each_web_of_a_hat_has_its_own_shear_strength():
    cell, V_w = beam(LRFD, HAT), shear_strength(flat_depth(HAT), 1.2, 350)
    assert [cell.steps("shear")[f"V_w, web {i}"] * 1e3 for i in (1, 2)] == approx([V_w, V_w])
    formulas = {step["symbol"]: step["formula"] for step in cell.check("shear")["steps"]}
    assert formulas["V_n"] == "Σ(V_w)"
