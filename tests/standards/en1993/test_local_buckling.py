"""Effective widths, 5.5.2 with EN 1993-1-5 Tables 4.1 and 4.2, against the clauses written out."""

import pytest
from pytest import approx

from loadtables.core.working import Working
from loadtables.standards.en1993 import local_buckling
from tests.support.calculator import evaluate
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
    assert (check.steps["k_σ, top lip"]["clause"] == "(5.13c)") == (k_sigma > 0.5)


def shown_factor(show):
    """The k_sigma of a plate, whose printed formula must give it too."""
    steps = {step.symbol: step for step in show.steps}
    assert evaluate(steps["k_σ"].formula, {"ψ": steps["ψ"].value}) == approx(steps["k_σ"].value)
    return steps["k_σ"].value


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
    plate = local_buckling.internal("web", b_p, (2.0, 2.0 * psi), T, F_YB, show=(show := Working()))
    assert (plate.psi, shown_factor(show), plate.rho) == approx((used, k_internal(used), rho))
    assert (*plate.gap, plate.lambda_0) == approx((*gap, limit))
    mirrored = local_buckling.internal("web", b_p, (2.0 * psi, 2.0), T, F_YB)
    assert mirrored.gap == approx((b_p - gap[1], b_p - gap[0]))
    for chi_d in 0.8, 0.05:
        start, end = plate.gap_at(chi_d)
        assert mirrored.gap_at(chi_d) == approx((b_p - end, b_p - start))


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
    show = Working()
    plate = local_buckling.outstand("flange", b_p, stresses, T, F_YB, show, tip_first=tip_first)
    assert (shown_factor(show), plate.lambda_0) == approx((k_sigma, 0.673))
    assert plate.gap == approx(lost(1.4))
    assert plate.gap_at(0.64) == approx(lost(1.4 * 0.8))  # (5.16)
