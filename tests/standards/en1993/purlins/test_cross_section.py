"""The cross-section of a purlin: (10.3a) and its interactions written out."""

import pytest
from pytest import approx

from tests.support.eurocode import GAMMA_M0, GAMMA_M1, centred
from tests.support.eurocode_purlins import (
    F_Y,
    W_Y,
    H,
    T,
    lap_support_moment,
    purlin,
    sheeting,
)


@pytest.mark.parametrize("L", [700, 1100])
def test_an_axial_force_with_bending_and_shear_6_27(L):
    beam = purlin("down", L=L, spans=2, restraint=sheeting(axial_kN=40))
    check = beam.check("bending+shear")
    n = 40e3 / beam.properties["A_eff"] / (F_Y / GAMMA_M1)
    v = 5 * check.load * L / 8 / (H * T * 0.58 * F_Y / GAMMA_M0)
    m = check.load * L**2 / 8 / (W_Y * F_Y / GAMMA_M1)
    assert n + m + max(2 * v - 1, 0) ** 2 == approx(1)
    check.holds({"n": n})


def test_the_axial_force_alone_can_be_too_much_10_3a():
    squash = purlin().properties["A_eff"] * F_Y / GAMMA_M1 / 1e3
    for share in 0.999, 1.001:
        note = purlin(restraint=sheeting(axial_kN=share * squash)).note
        assert ("alone exceeds" in note) == (share > 1)


def test_the_partial_factor_of_10_3():
    """gamma_M0 for a fully effective section. The free flange takes the greater of the two."""
    purlin().check("bending").holds({"γ_M": GAMMA_M0, "M_c,Rd": W_Y * F_Y / GAMMA_M0 / 1e6})
    purlin(profile=centred("Z", 200, 70, 20, 1.5)).check("bending").holds({"γ_M": GAMMA_M1})
    purlin(design={"gamma_M0": 1.3}).check("free-flange").holds({"γ_M": 1.3})


@pytest.mark.parametrize("lapped", [False, True])
def test_bending_with_a_reaction_takes_the_resistance_of_10_3a_6_28(lapped):
    """In a rigid lap, both sections resist."""
    system = {"spans": 2} | ({"joint": "lap", "lap_percent": 20, "rigid": True} if lapped else {})
    supports, L = {"end_mm": 60, "inner_mm": 90}, 3000
    check = purlin("down", L=L, system=system, supports=supports).check("bending+crippling")
    M, F = check.load * L**2 * lap_support_moment(0.1 if lapped else 0), check.load * L
    R = (1.22 - 0.22 * F_Y / 228) * (14.7 - H / T / 49.5) * (1 + 0.007 * 90 / T) * T**2 * F_Y
    ratio = M / (W_Y * F_Y / GAMMA_M0) + (F + 2 * M / L) / (R / GAMMA_M1)
    assert ratio / (2 if lapped else 1) == approx(1.25)
