"""Webs: 6.1.5, 6.1.7, 6.1.10 and 6.1.11, against the clauses written out."""

import math

import pytest
from pytest import approx

from tests.support.eurocode import (
    F_YB,
    GAMMA_M0,
    GAMMA_M1,
    JUST,
    Beam,
    E,
    assert_limit,
    centred,
    polyline,
)

T = 1.6


@pytest.mark.parametrize(
    ("lambda_w", "cleats", "share"),
    [
        (0.829, False, 0.58),
        (0.831, False, 0.48 / 0.831),
        (1.399, False, 0.48 / 1.399),
        (1.401, False, 0.67 / 1.401**2),
        (2.2, True, 0.48 / 2.2),
    ],
)
def test_shear_6_8_and_table_6_1(lambda_w, cleats, share):
    h_w = lambda_w * T / (0.346 * math.sqrt(F_YB / E))
    supports = {"cleats": True} if cleats else {"end_mm": 50}
    check = Beam(centred("2C", h_w, 50, 15, T), supports=supports).check("shear")
    V = 2 * h_w * T * share * F_YB / GAMMA_M0
    check.holds({"n_w": 2, "λ_w": lambda_w, "f_bv": share * F_YB, "V_b,Rd": V / 1e3})


def two_spans(L):
    """Its middle support has M = q L² / 8, V = 5 q L / 8 and F = 1.25 q L."""
    supports = {"end_mm": 50, "inner_mm": 90}
    return Beam(centred("C", 200, 60, 18, T), L, system={"spans": 2}, supports=supports)


@pytest.mark.parametrize("L", [900, 1800, 6000])
def test_bending_with_shear_6_27(L):
    """On the longest span, the shear is under half of V_b,Rd."""
    beam = two_spans(L)
    M, V = beam.properties["M, up"] * 1e6, beam.properties["V"] * 1e3
    q = min(check.load for check in beam.checks("bending+shear") + beam.checks("bending"))
    assert q * L**2 / 8 / M + max(2 * (5 * q * L / 8) / V - 1, 0) ** 2 == approx(1)


@pytest.mark.parametrize("L", [900, 1800, 6000])
def test_bending_with_crippling_6_28(L):
    beam = two_spans(L)
    M, check = beam.properties["M, up"] * 1e6, beam.check("bending+crippling")
    R = free_web("d", 200 / T, 90 / T, 1 / T) * T**2 * F_YB / GAMMA_M1
    assert check.load * L**2 / 8 / M + 1.25 * check.load * L / R == approx(1.25)
    assert check.criterion == "M_Ed / M_c,Rd + F_Ed / R_w,Rd ≤ 1.25"


def free_web(case, H, S, r_t, f_yb=F_YB):
    """C of (6.15) for an upright web."""
    k = f_yb / 228
    k_12 = (1.33 - 0.33 * k) * min(max(1.15 - 0.15 * r_t, 0.5), 1)
    k_45 = (1.22 - 0.22 * k) * min(1.06 - 0.06 * r_t, 1)
    return {
        "a": k_12 * (9.04 - H / 60) * (1 + 0.01 * S),
        "b": k_12 * (5.92 - H / 132) * (1 + 0.01 * S),
        "c": k_12 * (5.92 - H / 132) * (0.71 + 0.015 * S),
        "d": k_45 * (14.7 - H / 49.5) * (1 + 0.007 * S),
        "e": k_45 * (14.7 - H / 49.5) * (0.75 + 0.011 * S),
        "f": k_12 * (6.66 - H / 64) * (1 + 0.01 * S),
        "g": k_45 * (21.0 - H / 16.3) * (1 + 0.0013 * S),
    }[case]


def held_web(case, X, S, f_yb=F_YB):
    """C of (6.16), where X is the ratio that k_7, k_8 and k_10 take."""
    k, end, inner = f_yb / 228, 8.8 + 1.1 * math.sqrt(S), 13.2 + 2.87 * math.sqrt(S)
    return {
        "a": (1 + X / 750 if X < 150 else 1.20) * end,
        "b": max(1.49 - 0.53 * k, 0.6) * (0.88 - 0.12 * T / 1.9) * inner,
        "c": (0.98 - X / 865) / k * (0.64 + 0.31 * T / 1.9) * end,
        "d": (1 if X < 66.5 else 1.10 - X / 665) / k * (0.82 + 0.15 * T / 1.9) * inner,
    }[case]


def crippling(shape, H, S, *, end, columns=(), **supports):
    """The clear end is just under or just over 1.5 h_w."""
    profile = centred(shape, H * T, 50, 15 if "C" in shape else None, T, **dict(columns))
    clear = 1.5 * H * T * (1 - JUST if end else 1 + JUST)
    beam = Beam(profile, supports={"end_mm": S * T, "end_clear_mm": clear} | supports)
    # An opposed load may be absent, so the sheet then has the rule without it too.
    endings = ("(6.15f)", "(6.15g)", "(6.16c)", "(6.16d)") if supports.get("opposed") else ""
    return next(check for check in beam.checks("web-crippling") if check.clause.endswith(endings))


@pytest.mark.parametrize(
    ("case", "shape", "S", "r_t"),
    [
        *(("a", "C", 70, r_t) for r_t in (0.5, 2.5, 5.5)),
        ("b", "U", 59.9, 2),
        ("c", "U", 60.1, 2),
        ("d", "C", 59.9, 0.5),
        ("e", "U", 60.1, 3),
        ("f", "C", 40, 2),
        ("g", "C", 40, 2),
    ],
)
def test_a_web_that_can_rotate_6_15(case, shape, S, r_t):
    columns = {"r_mm": r_t * T}
    check = crippling(shape, 110, S, end=case in "abcf", columns=columns, opposed=case in "fg")
    C = free_web(case, 110, S, r_t)
    check.holds({"k": F_YB / 228, "C": C, "R_w,Rd": C * T**2 * F_YB / GAMMA_M1 / 1e3})
    assert check.clause.endswith(f"(6.15{case})")


def test_one_ignored_lip_makes_the_flanges_plain_6_15b():
    check = crippling("C", 110, 40, end=True, columns={"c2": 6})
    check.holds({"C": free_web("b", 110, 40, 1 / T)})


@pytest.mark.parametrize(
    ("case", "H", "S", "f_yb"),
    [
        ("a", 110, 40, 350),
        ("a", 60, 90, 350),
        ("a", 170, 160, 350),
        ("b", 110, 40, 350),
        ("b", 110, 40, 400),
        ("c", 110, 40, 350),
        ("c", 60, 90, 350),
        ("d", 110, 40, 350),
        ("d", 60, 40, 350),
    ],
)
def test_a_web_that_cannot_rotate_6_16(case, H, S, f_yb):
    """Sources give X as h_w / t or as s_s / t, and the lower result holds."""
    supports = {"opposed": case in "cd", "web_held": True}
    check = crippling("C", H, S, end=case in "ac", columns={"fy_MPa": f_yb}, **supports)
    C = min(held_web(case, X, S, f_yb) for X in (H, S))
    check.holds({"C": C, "R_w,Rd": C * T**2 * f_yb / GAMMA_M1 / 1e3})
    assert check.clause.endswith(f"(6.16{case})")


@pytest.mark.parametrize("connected", [True, False])
@pytest.mark.parametrize("opposed", [True, False])
def test_webs_that_merely_touch_take_the_lesser_of_6_15_and_6_16(connected, opposed):
    check = crippling(
        "2C", 110, 40, end=not opposed, columns={"connected": connected}, opposed=opposed
    )
    held = min(held_web("d" if opposed else "a", X, 40) for X in (110, 40))
    C = held if connected else min(held, free_web("g" if opposed else "a", 110, 40, 1 / T))
    check.holds({"n_w": 2, "R_w,Rd": 2 * C * T**2 * F_YB / GAMMA_M1 / 1e3})


def test_a_sloping_web_takes_k_3_6_15():
    profile = polyline([18, 55, 150, 55, 18], [90, 70, -70, -90], start=90, t=T)
    check = Beam(profile, supports={"end_mm": 50}).check("web-crippling")
    k_3 = 0.7 + 0.3 * (70 / 90) ** 2
    check.holds({"C": k_3 * free_web("a", check["h_w"] / T, 50 / T, 1 / T)})


def test_the_limits_of_one_web_6_1_7_2():
    def beam(H=100, r_t=1):
        return Beam(centred("C", H * T, 60, 20, T, r_mm=r_t * T), supports={"end_mm": 50})

    assert_limit(lambda H: beam(H=H), 200, "h_w/t")
    assert_limit(lambda r_t: beam(r_t=r_t), 6, "r/t")


def test_a_folded_web_takes_its_developed_length_and_needs_cleats_6_1_5():
    sigma = centred("sigma", 240, 60, 20, T, web_outer_mm=50, web_inner_mm=100, web_inset_mm=20)
    beam = Beam(sigma)
    s_w = beam.properties["A"] / T - 2 * (60 + 20)
    beam.check("shear").holds({"h_w": 240, "λ_w": 0.346 * s_w / T * math.sqrt(F_YB / E)})
    assert "needs cleats" in Beam(sigma, supports={"end_mm": 50}).note


def test_a_sloping_web_that_cannot_rotate_takes_k_3_too_6_16():
    profile = polyline([18, 55, 150, 55, 18], [90, 70, -70, -90], start=90, t=T)
    check = Beam(profile, supports={"end_mm": 50, "web_held": True}).check("web-crippling")
    check.holds({"C": (0.7 + 0.3 * (70 / 90) ** 2) * held_web("a", 50 / T, 50 / T)})
