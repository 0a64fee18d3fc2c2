"""Against the classical plate solutions (Timoshenko and Gere, Theory of Elastic Stability, 9)."""

import math

import numpy as np
import pytest

from loadtables.core.checks import OutOfScope
from loadtables.mechanics.finite_strip import NodeSpring, StripModel

E, NU, B, T = 210_000.0, 0.3, 100.0, 1.0
EULER = math.pi**2 * E / (12 * (1 - NU**2)) * (T / B) ** 2
NODES = np.column_stack([np.linspace(0, B, 13), np.zeros(13)])
PINNED = [NodeSpring(0, z=math.inf), NodeSpring(12, z=math.inf)]
CLAMPED = [NodeSpring(node, z=math.inf, rotation=math.inf) for node in (0, 12)]


@pytest.mark.parametrize(
    ("springs", "psi", "aspect", "k"),
    [
        (PINNED, 1, 1.0, 4.0),
        (PINNED, 1, 2.0, 6.25),
        (PINNED, -1, 2 / 3, 23.9),
        (CLAMPED, 1, 0.661, 6.97),
        (CLAMPED[:1], 1, 1.64, 1.28),
    ],
)
def test_plate_buckling_coefficients(springs, psi, aspect, k):
    strips = StripModel(NODES, T, np.linspace(1, psi, 13), E, NU, springs)
    assert strips.curve([aspect * B])[0] == pytest.approx(k * EULER, rel=2e-3)


def test_half_of_a_plate_with_a_line_of_symmetry():
    springs = [NodeSpring(0, z=math.inf), NodeSpring(12, y=math.inf, rotation=math.inf)]
    half = StripModel(NODES / 2, T, np.ones(13), E, NU, springs)
    assert half.curve([B])[0] == pytest.approx(4 * EULER, rel=1e-4)


def test_the_slope_of_the_curve():
    # k = (a + 1/a)^2, so d ln k / d ln a = 2 (a^2 - 1) / (a^2 + 1).
    found = StripModel(NODES, T, np.ones(13), E, NU, PINNED).solve(np.array([50.0, 100.0, 200.0]))
    assert found.slopes == pytest.approx([-1.2, 0.0, 1.2], abs=2e-3)


def test_a_wrong_estimate_cannot_give_a_higher_mode():
    strips = StripModel(NODES, T, np.ones(13), E, NU, PINNED)
    found = strips.polish(np.array([B]), np.array([25 * EULER]))
    assert found.factors[0] == pytest.approx(4 * EULER, rel=1e-4)


@pytest.mark.parametrize("stress", [-1.0, 0.0])
def test_without_compression_there_is_no_number(stress):
    with pytest.raises(OutOfScope, match="did not converge"):
        StripModel(NODES, T, np.full(13, stress), E, NU, PINNED).curve([B])
