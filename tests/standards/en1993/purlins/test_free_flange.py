"""Buckling of the free flange of a purlin: (10.7) written out.

Where the standard leaves a choice, the expected one is that of docs/purlins.md.
"""

import math
from itertools import pairwise

import numpy as np
import pytest

from tests.support.eurocode import GAMMA_M1
from tests.support.eurocode_purlins import (
    A_FZ,
    DEPTH,
    F_Y,
    I_FZ,
    K_H0,
    SCREW,
    TABLE_10_1,
    TABLE_10_2,
    W_FZ,
    W_Y,
    constant_force,
    lap_support_moment,
    lateral_spring,
    purlin,
    reduction,
    sheeting,
    stiffness_ratio,
)

SUPPORT_MOMENTS = {1: (0, 0), 2: (0, 1 / 8, 0), 3: (0, 0.1, 0.1, 0)}  # hogging, over q L²
K = lateral_spring()
K_H = {"down": K_H0, "up": abs(K_H0 - SCREW / DEPTH)}


def tabulated(eta, R):
    """l_fz / L_a of (10.9)."""
    return eta[0] * (1 + eta[1] * min(R, 200) ** eta[2]) ** eta[3]


def lateral(row, R):
    """kappa_R M_0,fz / (q_h L_a²)."""
    c_0, above, below = TABLE_10_1[row]
    return c_0 * (1 + above * min(R, 40)) / (1 + below * min(R, 40))


def resisted(M, M_fz, l_fz, sigma_N=0.0):
    """The q of (10.7), from the moments under a unit load."""
    chi = reduction(l_fz)
    return (F_Y / GAMMA_M1 - sigma_N / chi) / (M / W_Y / chi + M_fz / W_FZ)


def loads(direction, spans, bars, L):
    """Of every place where the free flange is compressed."""
    L_a, sign, k_h = L / (bars + 1), 1 if direction == "up" else -1, K_H[direction]
    R = stiffness_ratio(
        lateral_spring(b_mod=2 * SCREW + 60 if tip_bears(direction) else SCREW), L_a
    )
    for left, right in pairwise(SUPPORT_MOMENTS[spans]):
        bay = "single" if spans == 1 else "inner" if left and right else "end"
        l_fz = L_a * tabulated(TABLE_10_2[direction, bay][bars], R)
        continuous = [bool(left), *[True] * bars, bool(right)]
        for i in range(bars + 1):
            ends = i / (bars + 1), (i + 1) / (bars + 1)
            x = np.array([*ends, np.clip(0.5 + left - right, *ends)])
            M = sign * (x * (1 - x) / 2 - left * (1 - x) - right * x) * L**2
            places = [("span", M.max()), *(("end", M[k]) for k in (0, 1) if continuous[i + k])]
            for point, moment in places:
                if moment > 1e-6:
                    row = point, sum(continuous[i : i + 2])
                    yield resisted(moment, lateral(row, R) * k_h * L_a**2, l_fz)


def tip_bears(direction):
    return direction == "down" or SCREW / DEPTH > K_H0


@pytest.mark.parametrize(
    ("bars", "L"), [(0, 2500), (0, 7000), (0, 16000), (1, 7000), (2, 7000), (3, 7000)]
)
@pytest.mark.parametrize(("direction", "spans"), [("up", 1), ("up", 3), ("down", 2), ("down", 3)])
def test_equal_spans_10_7(direction, spans, bars, L):
    """At 16 m, R exceeds both 40 and 200."""
    beam = purlin(direction, L=L, spans=spans, restraint=sheeting(sag_bars=bars))
    check = beam.check("free-flange")
    check.holds({"A_fz": A_FZ, "I_fz": I_FZ, "W_fz": W_FZ, "L_a": L / (bars + 1)})
    check.holds({"q": min(loads(direction, spans, bars, L))})
    assert check.steps["l_fz"]["clause"] == "(10.9)"


@pytest.mark.parametrize(("bars", "percent"), [(0, 2), (0, 10), (1, 1), (1, 6), (1, 20), (1, 36)])
def test_a_lap_10_7(bars, percent):
    """The single section at the lap's end, in its span, and each of the two at the support."""
    L, x = 6000, percent / 200
    L_a = L / (bars + 1)
    system = {"spans": 2, "joint": "lap", "lap_percent": percent, "rigid": True}
    check = purlin("down", system=system, restraint=sheeting(sag_bars=bars)).check("free-flange")
    support = lap_support_moment(x)
    at_end = (support * (1 - x) - x * (1 - x) / 2) * L**2
    R = stiffness_ratio(K, L_a)
    l_fz = (1.25 if bars else 1.1) * L_a * tabulated(TABLE_10_2["down", "inner"][bars], R)
    end, span = (lateral((point, bars + 1), R) * K_H0 * L_a**2 for point in ("end", "span"))
    expected = min(
        resisted(at_end, end * max(1 - 3 * x * L / L_a, 0.5), l_fz),
        resisted(at_end, span, l_fz),
        resisted(support * L**2 / 2, end * math.sqrt(0.5), l_fz),
    )
    check.holds({"k_j": 1.25 if bars else 1.1, "l_fz": l_fz, "q": expected})


@pytest.mark.parametrize(("C_D", "a"), [(800, 2400), (10, 1500)])
def test_the_root_of_an_overhang_10_7(C_D, a):
    """A stiff spring shortens the buckle to that of a strut with a free end."""
    L, system = 6000, {"spans": 1, "overhang_mm": a, "overhangs": "one"}
    R = stiffness_ratio(lateral_spring(C_D), L)
    l_fz = min(L * constant_force(R) + a, L / R**0.25)
    beam = purlin("down", system=system, restraint=sheeting(C_D_kNm_m=C_D / 1e3))
    check = beam.check("free-flange")
    check.holds({"a_o": a, "l_fz": l_fz, "q": resisted(a**2 / 2, K_H0 * a**2 / 2, l_fz)})


@pytest.mark.parametrize("direction", ["up", "down"])
def test_an_axial_force_10_3a_and_10_7(direction):
    """It compresses the free flange everywhere, so even gravity bends that sideways."""
    L, N = 5000, 15e3
    beam = purlin(direction, L=L, restraint=sheeting(axial_kN=N / 1e3))
    sigma_N = N / beam.properties["A_eff"]
    R = stiffness_ratio(K if tip_bears(direction) else lateral_spring(b_mod=SCREW), L)
    M, M_fz = L**2 / 8 * (direction == "up"), lateral(("span", 0), R) * K_H[direction] * L**2
    beam.check("free-flange").holds({"q": resisted(M, M_fz, L * constant_force(R), sigma_N)})
    beam.check("bending").holds({"N_Ed": N / 1e3, "M_c,Rd": W_Y * (F_Y / GAMMA_M1 - sigma_N) / 1e6})


def test_an_unloaded_span_is_a_strut_under_a_constant_force_10_7():
    """With one of two spans loaded, the support moment is q L² / 16."""
    L, restraint = 9000, sheeting(C_D_kNm_m=0.005)
    beam = purlin("down", L=L, spans=2, restraint=restraint, pattern="worst")
    R = stiffness_ratio(lateral_spring(5), L)
    unloaded = resisted(L**2 / 16, 0, L * constant_force(R))
    l_fz = L * tabulated(TABLE_10_2["down", "end"][0], R)
    loaded = resisted(L**2 / 8, lateral(("end", 1), R) * K_H0 * L**2, l_fz)
    assert unloaded < loaded
    beam.check("free-flange").holds({"c_0": 0, "q": unloaded})
