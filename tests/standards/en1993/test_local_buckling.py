"""Effective widths, 5.5.2 with EN 1993-1-5 Tables 4.1 and 4.2, against the clauses written out."""

import pytest
from pytest import approx

from tests.support.eurocode import (
    F_YB,
    GAMMA_M0,
    Beam,
    centred,
    k_internal,
    plate_slenderness,
    rho_internal,
    rho_outstand,
    summed,
)

T = 1.5


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize(("h", "near", "far"), [(300, 60, 60), (170, 22, 8), (260, 60, 8)])
def test_a_plain_channel_in_bending(h, near, far, direction):
    """(4.2), (4.3) and (6.4), with the web's psi on each side of -1. Levels run from `near`."""
    lambda_p = plate_slenderness(near, T, 0.43)
    b_eff = rho_outstand(lambda_p) * near
    flanges, web = [(b_eff, T, 0, 0), (far, T, h, h)], [(h, T, 0, h)]
    for _ in range(60):
        A, z_c, I_eff = summed(flanges + web)
        psi = (z_c - h) / z_c
        rho = rho_internal(plate_slenderness(h, T, k_internal(psi)), psi)
        b_e1, resumes = 0.4 * rho * z_c, z_c - 0.6 * rho * z_c
        web = [(b_e1, T, 0, b_e1), (h - resumes, T, resumes, h)]
    top, bottom = (near, far) if direction == "down" else (far, near)
    check = Beam(centred("U", h, top, t=T, b2=bottom), direction=direction).check("bending")
    flange = "top flange" if direction == "down" else "bottom flange"
    check.holds({f"k_σ, {flange}": 0.43, f"λ_p, {flange}": lambda_p, f"ψ, {flange}": 1})
    check.holds({f"ρ, {flange}": b_eff / near, f"b_lost, {flange}": near - b_eff})
    check.holds({"ψ, web": psi, "k_σ, web": k_internal(psi), "ρ, web": rho}, rel=1e-4)
    W = I_eff / max(z_c, h - z_c)
    check.holds({"ΣA": A, "I_eff": I_eff, "z_c": z_c, "z_t": h - z_c, "W_eff": W}, rel=2e-5)
    check.holds({"M_c,Rd": W * F_YB / GAMMA_M0 / 1e6}, rel=2e-5)


@pytest.mark.parametrize("slenderness", [0.3, 0.67, 0.68, 0.74, 0.755, 1.3])
def test_the_thresholds_in_compression(slenderness):
    """The web and the flanges have one slenderness, about 0.673 in (4.2) and 0.748 in (4.3)."""
    h, b = (slenderness / plate_slenderness(1, T, k) for k in (4, 0.43))
    expected = T * (rho_internal(slenderness) * h + 2 * rho_outstand(slenderness) * b)
    profile = centred("U", h * 2, b * 2, t=2 * T, r_mm=0)
    assert Beam(profile).properties["A_eff"] == approx(4 * expected)


@pytest.mark.parametrize(
    ("c", "k_sigma"),
    [(20.8, 0.5), (21.5, 0.5 + 0.83 * (21.5 / 60 - 0.35) ** (2 / 3)), (35.9, None), (36.1, 0.43)],
)
def test_the_factor_of_a_lip_5_13(c, k_sigma):
    k_sigma = k_sigma or 0.5 + 0.83 * (c / 60 - 0.35) ** (2 / 3)
    check = Beam(centred("C", 200, 60, c, T)).check("bending")
    lambda_p = plate_slenderness(c, T, k_sigma)
    check.holds({"k_σ, top lip": k_sigma, "λ_p, top lip": lambda_p})
    check.holds({"ρ, top lip": rho_outstand(lambda_p), "k_σ, top flange": 4})
    assert ("5.13c" in check.steps["k_σ, top lip"]["formula"]) == (k_sigma > 0.5)
