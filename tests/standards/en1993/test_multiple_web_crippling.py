"""Crippling of two or more webs, 6.1.7.3, against the clauses written out."""

import math

import pytest
from pytest import approx

from loadtables.core.checks import OutOfScope
from loadtables.standards.en1993 import multiple_web_crippling
from tests.support.eurocode import (
    F_YB,
    GAMMA_M1,
    JUST,
    Beam,
    E,
    outer,
)

T = 1.6


def several_webs(alpha, r, phi, l_a):
    """(6.18), for one web."""
    shape = (
        (1 - 0.1 * math.sqrt(r / T)) * (0.5 + math.sqrt(0.02 * l_a / T)) * (2.4 + (phi / 90) ** 2)
    )
    return alpha * T**2 * math.sqrt(F_YB * E) * shape / GAMMA_M1


@pytest.mark.parametrize(
    ("clear", "opposed", "s_s", "alpha"),
    [(1.499, False, 60, 0.057), (1.501, False, 60, 0.115), (3, True, 8, 0.057)],
)
def test_the_webs_of_a_hat_6_18(clear, opposed, s_s, alpha):
    supports = {"end_mm": s_s, "end_clear_mm": clear * 80, "opposed": opposed}
    hat = outer("hat", 80 + T, 70, t=T, b2_mm=30, web_deg=70, r_mm=3)
    R = 2 * several_webs(alpha, 3, 70, min(s_s, 10))
    check = Beam(hat, supports=supports).check("web-crippling")
    check.holds({"α": alpha, "φ": 70, "R_w,Rd": R / 1e3})


def test_alpha_of_sheeting_6_20():
    assert [multiple_web_crippling.alpha(category, sheeting=True) for category in (1, 2)] == [
        0.075,
        0.15,
    ]


@pytest.mark.parametrize(
    ("s_s", "beta_V", "l_a"),
    [(90, 0.2, 90), (90, 0.275, 30), (90, 0.3, 10), (250, 0, 200), (8, 1, 8)],
)
def test_the_effective_bearing_length_6_19(s_s, beta_V, l_a):
    assert multiple_web_crippling.bearing_length(s_s, beta_V) == approx(l_a)


@pytest.mark.parametrize(
    ("key", "limit", "side"),
    [
        ("clear_end", 40, -1),
        ("r", 10 * T, 1),
        ("phi", 45, -1),
        ("phi", 90, 1),
        ("h_w", 200 * T * math.sin(math.radians(60)), 1),
    ],
)
def test_the_limits_of_several_webs_6_17(key, limit, side):
    web = {"h_w": 80, "t": T, "r": 3, "phi": 60, "clear_end": 50}
    multiple_web_crippling.check_web(**web | {key: limit})
    with pytest.raises(OutOfScope):
        multiple_web_crippling.check_web(**web | {key: limit * (1 + side * JUST)})


def test_crippling_of_several_webs_against_an_independent_calculation_6_18():
    found = [
        multiple_web_crippling.web_resistance(alpha, 0.71, 5, 70, l_a, 320, 1.0)
        for alpha, l_a in ((0.075, 10), (0.15, 100))
    ]
    assert found == pytest.approx([705, 2981], abs=0.5)
