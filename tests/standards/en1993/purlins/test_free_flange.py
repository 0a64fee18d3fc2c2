"""The free flange of a purlin, and an axial force in it: 10.1.4 written out.

Where the standard leaves a choice, the expected one is that of docs/purlins.md.
"""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from tests.support.eurocode import GAMMA_M0, GAMMA_M1, E, buckling_curve, centred, outer
from tests.support.eurocode_purlins import (
    A_FZ,
    CHANNEL,
    DEPTH,
    F_Y,
    I_FZ,
    I_Y,
    K_H0,
    SCREW,
    TABLE_10_1,
    TABLE_10_2,
    W_FZ,
    W_Y,
    ZED,
    H,
    T,
    constant_force,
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


def lap_support_moment(x):
    """Over q L², for two spans, by virtual work with twice the stiffness for x L on each side."""
    return (1 / 24 + (1 - x) ** 3 / 6 - (1 - x) ** 4 / 8) / (1 / 3 + (1 - x) ** 3 / 3)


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
    check.holds({"l_fz": l_fz, "q": expected})
    assert f"times {1.25 if bars else 1.1} beside" in check.steps["l_fz"]["clause"]


@pytest.mark.parametrize(("C_D", "a"), [(800, 2400), (10, 1500)])
def test_the_root_of_an_overhang_10_7(C_D, a):
    """A stiff spring shortens the buckle to that of a strut with a free end."""
    L, system = 6000, {"spans": 1, "overhang_mm": a, "overhangs": "one"}
    R = stiffness_ratio(lateral_spring(C_D), L)
    l_fz = min(L * constant_force(R) + a, L / R**0.25)
    beam = purlin("down", system=system, restraint=sheeting(C_D_kNm_m=C_D / 1e3))
    check = beam.check("free-flange")
    check.holds({"l_fz": l_fz, "q": resisted(a**2 / 2, K_H0 * a**2 / 2, l_fz)})
    assert f"overhang of {a} mm" in check.steps["l_fz"]["formula"]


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


@pytest.mark.parametrize("L", [700, 1100])
def test_an_axial_force_with_bending_and_shear_6_27(L):
    beam = purlin("down", L=L, spans=2, restraint=sheeting(axial_kN=40))
    check = beam.check("bending+shear")
    n = 40e3 / beam.properties["A_eff"] / (F_Y / GAMMA_M1)
    v = 5 * check.load * L / 8 / (H * T * 0.58 * F_Y / GAMMA_M0)
    m = check.load * L**2 / 8 / (W_Y * F_Y / GAMMA_M1)
    assert n + m + max(2 * v - 1, 0) ** 2 == approx(1)
    assert f"+ {1 / (1 - n):.5g} (2" in check.criterion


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


def test_a_folded_web_gives_a_sixth_of_its_height_figure_10_2():
    sigma = centred("sigma", 180, 57, 18.5, T, web_outer_mm=45, web_inner_mm=60, web_inset_mm=20)
    purlin(profile=sigma).check("free-flange").holds({"A_fz": T * (180 / 6 + 57 + 18.5)})


def test_the_two_free_flanges_of_a_hat_share_the_spring_10_13():
    """The screws are in the middle of the crown, which is 56 mm between centre lines."""
    hat = outer("hat", DEPTH, 56 + T, t=T, b2_mm=40 + T / 2)
    check = purlin(profile=hat).check("free-flange")
    K = lateral_spring(800 / 2, b_mod=2 * SCREW + 56 + T)
    check.holds({"A_fz": T * (H / 5 + 40), "K": K})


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
