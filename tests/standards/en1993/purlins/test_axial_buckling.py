"""Buckling of a purlin in the plane of its web: (6.36) written out."""

import math

import pytest
from pytest import approx

from tests.support.eurocode import GAMMA_M1, E, buckling_curve, centred
from tests.support.eurocode_purlins import (
    CHANNEL,
    F_Y,
    I_Y,
    W_Y,
    ZED,
    purlin,
    sheeting,
)


@pytest.mark.parametrize(("profile", "alpha"), [(ZED, 0.49), (CHANNEL, 0.34)])
def test_buckling_in_the_plane_of_the_web_6_36(profile, alpha):
    """Over the longest span, which is 1.2 L."""
    N, system = 20e3, {"spans": 3, "end_span_percent": 120}
    beam = purlin("down", profile, 4000, restraint=sheeting(axial_kN=N / 1e3), system=system)
    squash = beam.properties["A_eff"] * F_Y
    slenderness = math.sqrt(squash / (math.pi**2 * E * I_Y / 4800**2))
    N_b, M_b = buckling_curve(slenderness, alpha) * squash / GAMMA_M1, W_Y * F_Y / GAMMA_M1
    support = (1.2**3 + 1) / (4 * (2 * 1.2 + 3))  # by the equation of three moments
    hogging, _sagging = beam.checks("bending+axial")
    hogging.holds({"λ_y": slenderness, "N_b,Rd": N_b / 1e3, "M_b,Rd": M_b / 1e6})
    assert (N / N_b) ** 0.8 + (hogging.load * support * 4000**2 / M_b) ** 0.8 == approx(1)


@pytest.mark.parametrize("direction", ["down", "up"])
def test_each_sense_of_moment_has_its_own_modulus_6_36(direction):
    profile = centred("Z", 200, 70, 20, 1.5, b2=50)
    beam = purlin(direction, profile, restraint=sheeting(axial_kN=3))
    W_eff = beam.properties[f"W_eff, {direction}"]
    beam.check("bending+axial").holds({"M_b,Rd": W_eff * 350 / GAMMA_M1 / 1e6})
