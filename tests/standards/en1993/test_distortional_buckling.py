"""Stiffeners on their springs, 5.5.3, against the clauses written out for a centre line.

As in the product, a thin strip has no second moment about its own plane.
"""

import math
from typing import NamedTuple

import pytest
from pytest import approx

from loadtables.standards.en1993 import distortional_buckling
from tests.support.eurocode import (
    F_YB,
    Beam,
    E,
    centred,
    distortional_curve,
    outer,
    plate_slenderness,
    rho_internal,
    rho_outstand,
    summed,
)


class Edge(NamedTuple):
    b_e2: float
    A_s: float
    I_s: float
    b_1: float


def edge(t, chi_d, b, c, d=0):
    """(5.13), (5.14) and (5.16). `d` is a return."""

    def reduced(width, k_sigma):
        return plate_slenderness(width, t, k_sigma) * math.sqrt(chi_d)

    b_e2 = rho_internal(reduced(b, 4)) * b / 2
    if d:
        half, d_eff = rho_internal(reduced(c, 4)) * c / 2, rho_outstand(reduced(d, 0.43)) * d
        lip = [(half, t, 0, half), (half, t, c - half, c), (d_eff, t, c, c)]
    else:
        c_eff, d_eff = rho_outstand(reduced(c, 0.5 + 0.83 * max(c / b - 0.35, 0) ** (2 / 3))) * c, 0
        lip = [(c_eff, t, 0, c_eff)]
    A_s, _, I_s = summed([(b_e2, t, 0, 0), *lip])
    return Edge(b_e2, A_s, I_s, b - t * (b_e2**2 + d_eff**2) / 2 / A_s)


def on_spring(t, h, own, other=None):
    """K of (5.10b), sigma_cr,s of (5.15), and chi_d."""
    coupling = 0.5 * own.b_1 * other.b_1 * h * other.A_s / own.A_s if other else 0
    K = E * t**3 / (4 * (1 - 0.3**2)) / (own.b_1**2 * h + own.b_1**3 + coupling)
    sigma_cr = 2 * math.sqrt(K * E * own.I_s) / own.A_s
    return K, sigma_cr, distortional_curve(math.sqrt(F_YB / sigma_cr))


def iterated(t, h, flanges):
    """Each compressed flange's stiffener and chi_d, which never rises from one pass to the next."""
    factors = [1.0] * len(flanges)
    for _ in range(40):
        edges = [edge(t, chi_d, *flange) for chi_d, flange in zip(factors, flanges, strict=True)]
        others = edges[::-1] if len(edges) == 2 else [None]
        found = [on_spring(t, h, *pair)[2] for pair in zip(edges, others, strict=True)]
        factors = list(map(min, factors, found))
    return edges, factors


def internal_area(t, width):
    return t * width * rho_internal(plate_slenderness(width, t, 4))


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize(
    ("shape", "t", "h", "b", "c"),
    [
        ("C", 1.96, 198, 72, 19.8),
        ("Z", 1.2, 250, 70, 30),
        ("C", 1.2, 500, 68, 14),
        ("C", 4, 90, 40, 18),
    ],
)
def test_a_single_lip_in_bending_5_10b_to_5_16(shape, t, h, b, c, direction):
    """The other flange is narrower, and stretched. The cases cover each branch of (5.12)."""
    (own,), (chi_d,) = iterated(t, h, [(b, c)])
    top, bottom = (b, b - 4) if direction == "down" else (b - 4, b)
    check = Beam(centred(shape, h, top, c, t, b2=bottom), direction=direction).check("bending")
    side = "top" if direction == "down" else "bottom"
    lip, flange = f"{side} lip", f"{side} flange"
    # The sheet shows the pass that gave the least chi_d, which can be the first.
    shown = min(edge(t, 1, b, c), own, key=lambda each: on_spring(t, h, each)[2])
    K, sigma_cr, _ = on_spring(t, h, shown)
    check.holds({f"χ_d, {lip}": chi_d, f"h_w, {lip}": h, f"k_f, {lip}": 0}, rel=2e-5)
    steps = {"A_s": shown.A_s, "I_s": shown.I_s, "b_1": shown.b_1, "K": K, "σ_cr,s": sigma_cr}
    steps["λ_d"] = math.sqrt(F_YB / sigma_cr)
    check.holds({f"{symbol}, {lip}": value for symbol, value in steps.items()}, rel=1e-4)
    area = internal_area(t, b) / 2 + chi_d * own.A_s
    assert check[f"A, {lip}"] + check[f"A, {flange}"] == approx(area, rel=2e-5)


def test_a_double_fold_that_buckles_locally():
    """5.5.3.2(5): the lip is an internal element, and its return an outstand."""
    t, h, b, c, d = 1.1, 200, 90, 50, 25
    (own,), (chi_d,) = iterated(t, h, [(b, c, d)])
    check = Beam(outer("C", h + t, b + t, c + t, t, d_mm=d + t / 2)).check("bending")
    check.holds({"χ_d, top lip": chi_d, "A_s, top lip": own.A_s, "I_s, top lip": own.I_s}, rel=1e-4)


@pytest.mark.parametrize("flanges", [((70, 20), (70, 20)), ((75, 30), (50, 14))])
def test_two_compressed_lips_share_the_web(flanges):
    """k_f = A_s2 / A_s1 in (5.10b)."""
    t, h, ((b, c), (b2, c2)) = 1.4, 180, flanges
    edges, factors = iterated(t, h, flanges)
    expected = internal_area(t, h) + (internal_area(t, b) + internal_area(t, b2)) / 2
    expected += sum(chi_d * own.A_s for own, chi_d in zip(edges, factors, strict=True))
    found = Beam(centred("C", h, b, c, t, b2, c2)).properties["A_eff"]
    assert found == approx(expected, rel=2e-5)


def test_a_compressed_flange_whose_lip_is_ignored_softens_the_web_too():
    """k_f = 1, and a lip with c/b under 0.2 has no area: 5.2(2)."""
    t, h, b, c, b2, chi_d = 1.4, 180, 70, 20, 60, 1.0
    for _ in range(40):
        own = edge(t, chi_d, b, c)
        chi_d = min(chi_d, on_spring(t, h, own, own)[2])
    plain = t * b2 * rho_outstand(plate_slenderness(b2, t, 0.43))
    expected = internal_area(t, h) + internal_area(t, b) / 2 + chi_d * own.A_s + plain
    assert Beam(centred("C", h, b, c, t, b2, 8)).properties["A_eff"] == approx(expected, rel=2e-5)


@pytest.mark.parametrize("lambda_d", [0.649, 0.65003, 0.66, 1.379, 1.381])
def test_the_reduction_factor_5_12(lambda_d):
    """On each side of both limits. The steel is chosen to give each slenderness."""
    profile = centred("C", 200, 60, 13, 3 if lambda_d < 1 else 1.1)
    design = {"distortional_model": "schafer"}
    f_yb = lambda_d**2 * Beam(profile, design=design).check("bending")["σ_cr,d"]
    steel = {"fy_MPa": f_yb, "fu_MPa": max(1.2 * f_yb, 270)}
    check = Beam(profile | steel, design=design).check("bending")
    check.holds({"λ_d": lambda_d, "χ_d, top lip": distortional_curve(lambda_d)})
    letter = "a" if lambda_d <= 0.65 else "b" if lambda_d < 1.38 else "c"
    assert check.steps["χ_d, top lip"]["clause"] == f"(5.12{letter})"


def test_the_sheet_gives_the_wider_strips_where_the_first_pass_is_the_least_5_16():
    t, h, b, c = 1.2, 200, 60, 18
    first = edge(t, 1, b, c)
    chi_d = on_spring(t, h, first)[2]
    check = Beam(centred("C", h, b, c, t)).check("bending")
    check.holds({"Pass, top lip": 1, "A_s, top lip": first.A_s, "χ_d, top lip": chi_d})
    check.holds({"A_s,final, top lip": edge(t, chi_d, b, c).A_s})
    check.holds({"λ_p, at χ_d, top flange": plate_slenderness(b, t, 4) * math.sqrt(chi_d)})
    assert check["A_s,final, top lip"] > 1.1 * first.A_s


def test_one_intermediate_stiffener_has_the_spring_of_a_simple_beam_5_11():
    D = E * 2.0**3 / 10.92
    assert distortional_buckling.inner_spring(2.0, 100, 50, 0, 0) == pytest.approx(48 * D / 100**3)
