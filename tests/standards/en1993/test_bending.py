"""Moment resistance and stiffness: 6.1.4 and 7.1.

Expected values are closed forms for centre lines with sharp corners.
"""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.eurocode import (
    F_YB,
    GAMMA_M0,
    GAMMA_M1,
    JUST,
    Beam,
    E,
    buckling_curve,
    centred,
    outer,
    plate_slenderness,
    rho_internal,
)

COLD_WORK, RESERVE = {"average_yield": True}, {"plastic_reserve": True}
FREE = {"type": "points", "load_at": "shear-centre"}
T, H, B = 4.0, 100.0, 30.0
STOCKY = centred("U", H, B, t=T)
W_EL = T * H * (B + H / 6)


def modulus(profile, design, **settings):
    """M_c,Rd over f_yb / gamma_M0."""
    check = Beam(profile, design=design, **settings).check("bending")
    return check["M_c,Rd"] * 1e6 * GAMMA_M0 / F_YB


def test_a_bend_rounder_than_5_t_earns_nothing_3_1():
    assert modulus(STOCKY | {"r_mm": 5 * T * (1 + JUST)}, COLD_WORK) == approx(W_EL)


@pytest.mark.parametrize("design", [COLD_WORK, RESERVE])
def test_both_gains_need_a_ductile_steel(design):
    """f_u / f_y of 1.10, EN 1993-1-1 3.2.2."""
    assert modulus(STOCKY | {"fu_MPa": 385}, design) > 1.03 * W_EL
    assert modulus(STOCKY | {"fu_MPa": 384.99}, design) == approx(W_EL)


def test_cold_work_needs_a_fully_effective_section_6_6():
    widest = 0.748 / plate_slenderness(1, T, 0.43)
    for width, gains in (widest, True), (1.01 * widest, False):
        check = Beam(centred("U", H, width * (1 - JUST), t=T), design=COLD_WORK).check("bending")
        assert ("f_ya" in check) == gains


@pytest.mark.parametrize("ratio", [0.6, 0.8, 0.97, 1.05])
def test_the_reserve_of_a_stocky_section_6_5(ratio):
    b = ratio * 0.673 / plate_slenderness(1, T, 0.43)
    W_el, W_pl = T * H * (b + H / 6), T * H * (b + H / 4)
    expected = min(W_el + 4 * (W_pl - W_el) * max(1 - ratio, 0), W_pl)
    assert modulus(centred("U", H, b, t=T), RESERVE) == approx(expected, rel=1e-4)


def test_a_stiffener_can_be_the_most_slender_part_6_5():
    check = Beam(centred("C", H, 50, 20, T), design=RESERVE).check("bending")
    check.holds({"λ_e": check["λ_d, top lip"], "λ_e0": 0.65})


def test_the_plastic_axis_halves_the_area_6_5():
    """The wider flange is stretched, so 6.1.4.2 does not apply."""
    z = (H + 28 - 20) / 2
    W_pl = T * (20 * z + 28 * (H - z) + (z**2 + (H - z) ** 2) / 2)
    check = Beam(centred("U", H, 20, t=T, b2=28), design=RESERVE).check("bending")
    assert "W_pl" not in check  # its axes are inclined
    pair = Beam(centred("2U", H, 20, t=T, b2=28), design=RESERVE).check("bending")
    pair.holds({"W_pl": 2 * W_pl}, rel=1e-4)


def test_no_reserve_between_point_restraints_6_5():
    assert modulus(STOCKY, RESERVE, restraint=FREE) == approx(W_EL)


@pytest.mark.parametrize(("slope", "gains"), [(60.5, True), (59.5, False)])
def test_the_reserve_needs_webs_steeper_than_60_degrees_6_5(slope, gains):
    hat = outer("hat", 60, 50, t=T, b2_mm=24, web_deg=slope)
    check = Beam(hat, design=RESERVE).check("bending")
    assert ("W_pl" in check) == gains


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize(("h", "near", "far"), [(100, 45, 20), (450, 45, 20)])
def test_the_tension_zone_yields_6_1_4_2(h, near, far, direction):
    """The deep web loses a strip, as half of a plate of width 2 b_c with psi = -1."""

    def force_and_moment(z_c):
        rho = rho_internal(plate_slenderness(2 * z_c, T, 5.98 * 4), -1)
        low, high = 0.6 * rho * z_c, z_c - 0.4 * rho * z_c
        lost = (high**2 - low**2) / (2 * z_c), (high**3 - low**3) / (3 * z_c)
        z_t = h - z_c
        elastic = min(z_t, z_c)  # the stretched depth that has not yielded
        web = elastic**2 / (2 * z_c) + z_t - elastic
        web_moment = elastic**3 / (3 * z_c) + (z_t**2 - elastic**2) / 2
        force = near + z_c / 2 - lost[0] - web - far * elastic / z_c
        return force, near * z_c + z_c**2 / 3 - lost[1] + web_moment + far * elastic / z_c * z_t

    low, high = 0.1 * h, 0.9 * h
    for _ in range(50):
        z_c = (low + high) / 2
        low, high = (low, z_c) if force_and_moment(z_c)[0] > 0 else (z_c, high)
    assert z_c < h / 2  # the clause applies
    top, bottom = (near, far) if direction == "down" else (far, near)
    profile = centred("U", h, top, t=T, b2=bottom)
    expected = T * force_and_moment(z_c)[1]
    assert modulus(profile, RESERVE, direction=direction) == approx(expected, rel=1e-4)


def zed(h, b, c, t):
    """I_y, I_z, I_yz and the corners of one half."""
    I_y = t * (h**3 / 12 + b * h**2 / 2 + c**3 / 6 + c * (h - c) ** 2 / 2)
    I_z, I_yz = t * (2 * b**3 / 3 + 2 * c * b**2), t * (b**2 * h / 2 + c * b * (h - c))
    return I_y, I_z, I_yz, np.array([(0, h / 2), (b, h / 2), (b, h / 2 - c)])


@pytest.mark.parametrize("direction", ["down", "up"])
def test_a_free_zed_bends_and_buckles_about_its_principal_axes_6_7(direction):
    size = 100, 40, 18, 5.0
    I_y, I_z, I_yz, corners = zed(*size)
    (I_v, I_u), axes = np.linalg.eigh([[I_z, I_yz], [I_yz, I_y]])
    W_v, W_u = np.array([I_v, I_u]) / np.abs(corners @ axes).max(axis=0)
    sin, cos = np.abs(axes[:, 1])
    beam = Beam(centred("Z", *size), direction=direction, restraint=FREE)
    M = F_YB / GAMMA_M0 / (cos / W_u + sin / W_v)
    expected = {"θ": math.degrees(math.asin(sin)), "W_u": W_u, "W_v": W_v, "M_c,Rd": M / 1e6}
    beam.check("bending").holds(expected)
    check = beam.check("lateral-torsional-buckling")
    slenderness = math.sqrt(W_u * F_YB / (check["M_cr"] * 1e6 * cos))
    chi = buckling_curve(slenderness, 0.34)
    M_b = F_YB / GAMMA_M1 / (cos / (chi * W_u) + sin / W_v)
    check.holds({"λ_LT": slenderness, "χ_LT": chi, "M_b,Rd": M_b / 1e6})


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize("restraint", [{"type": "full"}, FREE], ids=["held", "free"])
@pytest.mark.parametrize("L", [600, 5000])
def test_the_second_moment_for_deflection_7_1(L, restraint, direction):
    """A free zed deflects by I_y - I_yz² / I_z. On the short span the stress reaches f_yb."""
    I_y, I_z, I_yz, corners = zed(200, 70, 20, 1.5)
    lean = I_yz / I_z if restraint is FREE else 0
    I_gr = I_y - lean * I_yz
    W_gr = I_gr / np.abs(corners @ (-lean, 1)).max()
    profile = centred("Z", 200, 70, 20, 1.5)
    beam = Beam(profile, L, direction, "L/200", restraint=restraint, deflection_limits=[200])
    check, I_eff = beam.check("deflection"), beam.properties["I_eff, down"] * I_gr / I_y
    sigma = min(check.load * L**2 / 8 / W_gr, F_YB)
    I_fic = I_gr - sigma / F_YB * (I_gr - I_eff)
    check.holds({"I_gr": I_gr, "I_eff": I_eff, "W_gr": W_gr, "σ_gr": sigma, "I_fic": I_fic})
    assert 5 * check.load * L**4 / (384 * E * I_fic) == approx(L / 200)


@pytest.mark.parametrize(("direction", "z"), [("down", 56.25), ("up", 43.75)])
def test_the_stress_for_deflection_is_at_the_compressed_flange_7_1(direction, z):
    """The centroid of 20 + 100 + 40 mm of strip lies 56.25 mm below the top flange."""
    profile = centred("U", 100, 20, t=T, b2=40)
    check = Beam(profile, 4000, direction, "L/200", deflection_limits=[200]).check("deflection")
    check.holds({"W_gr": check["I_gr"] / z})


def test_the_properties_are_in_their_units():
    found = Beam(STOCKY).properties
    expected = {"M, up": W_EL * F_YB / GAMMA_M0 / 1e6, "V": H * T * 0.58 * F_YB / GAMMA_M0 / 1e3}
    assert {symbol: found[symbol] for symbol in expected} == approx(expected)


def test_only_the_hand_rules_let_the_tension_zone_yield_6_1_4_2():
    profile = centred("U", 450, 45, t=T, b2=20)
    for method, gains in ("effective-width", True), ("finite-strip", False):
        check = Beam(profile, design=RESERVE | {"method": method}).check("bending")
        assert check["z_t"] > check["z_c"]
        assert ("W_pp,eff" in check) == gains
