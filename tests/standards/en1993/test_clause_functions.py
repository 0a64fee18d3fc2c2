"""Rows and branches that no calculation sheet can be made to show, against the clauses written out.

A sheet shows only the place that governs, and only the stress ratios that a profile produces. This
is the one file of the folder that imports private names.
"""

import math

import pytest
from pytest import approx

from loadtables.core.checks import OutOfScope
from loadtables.standards.common import plain_flanges
from loadtables.standards.en1993 import local_buckling, multiple_web_crippling
from loadtables.standards.en1993.buckling_curves import IMPERFECTION
from tests.support.eurocode import (
    F_YB,
    JUST,
    k_internal,
    plate_slenderness,
    rho_internal,
    rho_outstand,
)
from tests.support.sheet_reader import evaluate

T = 1.5


def printed_factor(plate):
    """What the formula on the sheet gives for k_sigma."""
    step = next(step for step in plate.steps() if step.symbol.startswith("k_σ"))
    return evaluate(step.formula, {"ψ": plate.psi})


@pytest.mark.parametrize("width", [0.99, 1.01, 1.8])
@pytest.mark.parametrize("psi", [1, 0.96, 0.4, 0.05, 0, -0.05, -0.95, -1, -1.05, -2.9, -4])
def test_table_4_1(psi, width):
    """`width` is a share of the widest that is fully effective. The table ends at psi = -3."""
    used = max(psi, -3)
    limit = 0.5 + (0.085 - 0.055 * used) ** 0.5
    b_p = width * limit / plate_slenderness(1, T, k_internal(used))
    rho, b_c = rho_internal(width * limit, used), b_p / (1 - min(psi, 0))
    b_e1 = rho * b_c * (2 / (5 - psi) if psi >= 0 else 0.4)
    gap = b_e1, b_c - (rho * b_c - b_e1)
    plate = local_buckling.internal("web", b_p, (2.0, 2.0 * psi), T, F_YB)
    assert (plate.psi, plate.k_sigma, plate.rho) == approx((used, k_internal(used), rho))
    assert (*plate.gap, plate.lambda_0) == approx((*gap, limit))
    assert printed_factor(plate) == approx(k_internal(used))
    mirrored = local_buckling.internal("web", b_p, (2.0 * psi, 2.0), T, F_YB)
    assert mirrored.gap == approx((b_p - gap[1], b_p - gap[0]))
    for chi_d in 0.8, 0.05:
        assert plate.turned("web").gap_at(chi_d) == approx(mirrored.gap_at(chi_d))


@pytest.mark.parametrize("tip_first", [True, False])
@pytest.mark.parametrize(
    ("tip", "root", "k_sigma"),
    [
        (1, 1, 0.43),
        *((1, psi, 0.57 - 0.21 * psi + 0.07 * psi**2) for psi in (0.5, 0, -1.5, -3)),
        (1, -4, 0.57 + 0.21 * 3 + 0.07 * 9),
        *((psi, 1, 0.578 / (psi + 0.34)) for psi in (0.95, 0.3, 0)),
        *((psi, 1, 1.7 - 5 * psi + 17.1 * psi**2) for psi in (-0.1, -0.7)),
        (-2, 1, 23.8),
    ],
)
def test_table_4_2(tip, root, k_sigma, tip_first):
    """The strip is lost at the end of the compressed zone that is nearest the free edge."""
    b_p = 1.4 / plate_slenderness(1, T, k_sigma)
    b_c = b_p / (1 - min(tip, root, 0))
    start = b_p - b_c if tip < 0 else 0

    def lost(lambda_p):
        end = start + (1 - rho_outstand(lambda_p)) * b_c
        return (start, end) if tip_first else (b_p - end, b_p - start)

    stresses = (tip, root) if tip_first else (root, tip)
    plate = local_buckling.outstand("flange", b_p, stresses, T, F_YB, tip_first=tip_first)
    assert (plate.k_sigma, printed_factor(plate), plate.lambda_0) == approx(
        (k_sigma, k_sigma, 0.673)
    )
    assert plate.gap == approx(lost(1.4))
    assert plate.gap_at(0.64) == approx(lost(1.4 * 0.8))  # (5.16)


def test_the_imperfection_factors_of_en_1993_1_1_table_6_1():
    assert IMPERFECTION == {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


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


def test_the_shares_of_a_loose_flange():
    """Of docs/verification.md, by whether the load is at an end, and whether it is opposed."""
    end, inner = (
        {(True, False): 0.82, (True, True): 0.60},
        {(False, False): 0.59, (False, True): 0.48},
    )
    assert end | inner == plain_flanges.LEAST
    assert plain_flanges.LEAST_AISI == {(True, False): 0.57}
