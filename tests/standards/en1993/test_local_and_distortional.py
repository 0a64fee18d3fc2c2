"""Intermediate stiffeners, 5.5.3.3, and the brims of a hat as docs/shapes.md treats them.

The widths of sloping flats are read from the sheet, since tests/sections holds the geometry.
"""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.eurocode import (
    F_YB,
    Beam,
    E,
    centred,
    distortional_curve,
    k_internal,
    outer,
    plate_slenderness,
    polyline,
    rho_internal,
    rho_outstand,
    summed,
)

T = 1.5
D = E * T**3 / (12 * (1 - 0.3**2))
GROOVE = {"flange_groove_width_mm": 24, "flange_groove_depth_mm": 9}


def deflection(span, x, a):
    """Of a simply supported strip at x, under a unit load at a."""
    x, a = sorted((x, a))
    return (span - a) * x * (span**2 - (span - a) ** 2 - x**2) / (6 * D * span)


def named(name, steps):
    return {f"{symbol}, {name}": value for symbol, value in steps.items()}


def effective_width(b_p, psi=1.0):
    """b_eff of EN 1993-1-5 Table 4.1."""
    return rho_internal(plate_slenderness(b_p, T, k_internal(psi)), psi) * b_p / (1 - min(psi, 0))


def test_a_groove_in_a_crown_5_11_and_5_18():
    check = Beam(outer("hat", 100 + T, 200 + T, t=T, b2_mm=40, **GROOVE)).check("bending")
    flat, side = check["b_p, crown 1"], check["b_p, crown groove side a"]
    depth, span = math.sqrt(side**2 - (100 - flat) ** 2), 2 * (flat + side)
    A_s, _, I_s = summed([(effective_width(flat), T, 0, 0), (2 * side, T, 0, depth)])
    K = 1 / deflection(span, span / 2, span / 2)
    sigma_cr = 2 * math.sqrt(K * E * I_s) / A_s
    steps = {"I_s": I_s, "s": span, "b_1": span / 2, "k_f": 0, "K": K, "σ_cr,s": sigma_cr}
    # The strips beside the groove are halves. Its own sides are whole.
    check.holds(named("crown groove", steps | {"A_s": A_s}))
    chi_d = distortional_curve(check["λ_d, crown groove"])
    check.holds({"t_red, crown groove side a": chi_d * T})
    assert check["A, crown 1"] == approx((1 + chi_d) * T * effective_width(flat) / 2)


def test_two_grooves_soften_each_other_5_11():
    """1 / K is the deflection under a unit load at one groove, and k_f at the other."""
    crown, turns = [50, 12, 12, 70, 18, 18, 80], [45, -90, 45, 45, -90, 45]
    hat = polyline([40, 100, *crown, 100, 40], [-90, 90, *turns, 90, -90], 180, t=T)
    check = Beam(hat).check("bending")
    first, second = (symbol[5:] for symbol in check if symbol.startswith("A_s, "))
    for own, other in (first, second), (second, first):
        span, b_1, b_2 = (check[f"{symbol}, {own}"] for symbol in ("s", "b_1", "b_2"))
        k_f = check[f"A_s, {other}"] / check[f"A_s, {own}"]
        K = 1 / (deflection(span, b_1, b_1) + k_f * deflection(span, b_1, b_2))
        # Each is measured from the support that is nearer to it.
        check.holds(named(own, {"k_f": k_f, "K": K, "b_2": span - check[f"b_1, {other}"]}))
    thinned = {round(check[symbol], 9) for symbol in check if symbol.startswith("t_red, ")}
    assert thinned >= {T, *(round(T * check[f"χ_d, {own}"], 9) for own in (first, second))}


def test_a_groove_is_thinned_at_least_as_much_as_its_lip():
    """The lip's k_sigma takes the whole flange: 32 / 80 in (5.13c)."""
    check = Beam(centred("C", 200, 80, 32, T, **GROOVE)).check("bending")
    assert check["χ_d, top lip"] < check["χ_d, top flange groove"]
    check.holds({"t_red, top flange groove side a": T * check["χ_d, top lip"]})
    check.holds({"k_σ, top lip": 0.5 + 0.83 * 0.05 ** (2 / 3)})


def test_the_step_of_a_sigma_5_11():
    """Its strips follow the stresses on the gross section. The lip turns on the developed web."""
    h, inset = 300, 20
    sigma = centred("sigma", h, 60, 20, T, web_outer_mm=60, web_inner_mm=150, web_inset_mm=inset)
    check = Beam(sigma).check("bending")
    upper, step, middle = (check[f"b_p, {x}"] for x in ("upper web", "upper step", "middle web"))
    psi, drop = 1 - upper / (h / 2), math.sqrt(step**2 - inset**2)
    above = effective_width(upper, psi) * (1 - 2 / (5 - psi))
    below = 0.4 * effective_width(middle, -1)
    A_s, _, I_s = summed([(above, T, 0, 0), (step, T, 0, inset), (below, T, inset, inset)])
    levels = upper - above, upper, upper + drop, upper + drop + below
    _, down, _ = summed([(s, T, *levels[i : i + 2]) for i, s in enumerate((above, step, below))])
    span = 2 * (upper + step) + middle
    b_1 = down * span / h
    steps = {"A_s": A_s, "I_s": I_s, "s": span, "b_1": b_1, "K": 1 / deflection(span, b_1, b_1)}
    # The two formulas of Table 4.1 that meet at psi = -1 give 23.88 and 23.92.
    check.holds(named("upper step", steps) | {"h_w, top lip": span}, rel=5e-4)


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_brim_sways_on_its_web_5_10b(side):
    """The crown resists, both brims sway together, and each is free to bend about both axes."""
    h, crown, brim = 100, 80, 40
    hat = outer("hat", h + T, crown + T, t=T, b2_mm=brim + T / 2)
    check = Beam(hat, direction="up").check("bending")
    z = (crown * h + h * h) / (crown + 2 * h + 2 * brim)
    b, c = (
        rho_outstand(plate_slenderness(brim, T, 0.43)) * brim,
        0.4 * effective_width(h, 1 - h / z),
    )
    A_s, up, I_y = summed([(b, T, 0, 0), (c, T, 0, c)])
    _, out, I_z = summed([(b, T, 0, b), (c, T, 0, 0)])
    I_s = 1 / np.linalg.inv([[I_z, -A_s * up * out], [-A_s * up * out, I_y]])[0, 0]
    b_1 = h - up
    K = 3 * D / (b_1**2 * crown + b_1**3 + 0.5 * b_1**2 * crown)
    steps = {"A_s": A_s, "I_s": I_s, "b_1": b_1, "h_w": crown, "k_f": 1, "K": K}
    steps["σ_cr,s"] = 2 * math.sqrt(K * E * I_s) / A_s
    check.holds(named(f"{side} brim on its web", steps))
    lambda_d = check[f"λ_d, {side} brim on its web"]
    assert lambda_d >= math.sqrt(F_YB / steps["σ_cr,s"]) * (1 - 1e-6)
    check.holds({f"t_red, {side} brim": T * distortional_curve(lambda_d)})


def test_the_lips_of_a_hat_each_have_a_web_of_their_own_5_10b():
    check = Beam(outer("hat", 100 + T, 80, 16, T, b2_mm=50), direction="up").check("bending")
    for side in "left", "right":
        b_1 = check[f"b_1, {side} lip"]
        check.holds(named(f"{side} lip", {"k_f": 0, "K": 3 * D / (b_1**2 * 100 + b_1**3)}))
