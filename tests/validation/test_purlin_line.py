"""`analysis = "line"` against a solver that was written apart, and against a separate prototype."""

import pytest
from pytest import approx

from tests.support import eurocode_purlins as closed
from tests.support.eurocode import outer
from tests.support.eurocode_purlins import CHANNEL, ZED, purlin, sheeting
from tests.validation.independent.purlin_line import LippedSection, ThreeFieldLine

LAP = {"joint": "lap", "lap_percent": 20, "rigid": True}
SPRING = closed.lateral_spring() * closed.DEPTH**2


def solved(profile, L, system, pattern="all-spans", **restraint):
    restraint = sheeting(analysis="line", **restraint)
    beam = purlin("down", profile, L, restraint=restraint, system=system, pattern=pattern)
    return next(check for check in beam.checks("free-flange") if check.clause.endswith("10.1.2"))


def second_solver(shape, *line, **settings):
    section = LippedSection(shape, closed.H, closed.B, closed.C, closed.T)
    return ThreeFieldLine(section, SPRING, *line, **settings)


@pytest.mark.parametrize(
    ("shape", "L", "spans", "bars", "lap"),
    [
        ("Z", 6000, 2, 0, 0),
        ("C", 4000, 2, 0, 0),
        ("C", 5000, 3, 2, 0),
        ("Z", 4000, 2, 1, 0),
        ("Z", 7000, 3, 0, 0.1),
    ],
)
def test_critical_loads_and_stresses_agree_with_the_second_solver(shape, L, spans, bars, lap):
    system = {"spans": spans} | (LAP if lap else {})
    check = solved(ZED if shape == "Z" else CHANNEL, L, system, sag_bars=bars)
    assert (check["ρ"], check["n_b"]) == approx((1, bars))
    other = second_solver(shape, L, [True] * spans, bars, lap)
    assert check["q_1"] == approx(other.critical[0], rel=0.005)
    assert other.utilisation(check["q_u"], closed.F_Y) == approx(1, rel=0.005)


def test_the_terms_that_are_left_out_would_raise_the_loads_of_a_zed():
    exact, check = second_solver("Z", 6000, [1, 1], exact=True), solved(ZED, 6000, {"spans": 2})
    assert 1 < exact.critical[0] / check["q_1"] < 1.03
    assert 0.98 < exact.utilisation(check["q_u"], closed.F_Y) < 1


def test_the_worst_pattern_is_found():
    check = solved(CHANNEL, 5000, {"spans": 3}, pattern="worst")
    patterns = (1, 1, 1), (1, 1, 0), (1, 0, 1), (1, 0, 0), (0, 1, 0)
    used = [
        second_solver("C", 5000, each).utilisation(check["q_u"], closed.F_Y) for each in patterns
    ]
    assert max(used) == approx(1, rel=0.005)


@pytest.mark.parametrize(
    ("joint", "bars", "q_1", "q"),
    [({}, 0, 4.027, 1.918), ({}, 1, 4.973, 2.164), (LAP, 0, 3.779, 2.491)],
)
def test_the_values_of_a_separate_prototype_are_met(joint, bars, q_1, q):
    """A Z 202 × 65 × 14 × 1.6 on four spans of 6 m. C_D is that which gives the prototype's C."""
    profile = outer("Z", 202, 65, 14, t=1.6, r_mm=2, coating_mm=0.04, fy_MPa=450, fu_MPa=510)
    restraint = sheeting(analysis="line", sag_bars=bars, fastener_mm=32.5, C_D_kNm_m=1.766)
    design = {"corners": "rounded", "gamma_M0": 1, "gamma_M1": 1}
    beam = purlin("down", profile, restraint=restraint, system={"spans": 4} | joint, design=design)
    check = beam.check("free-flange")
    terms = {"EI_D": 6.768e14, "GI_t": 3.575e7, "C": 0.482, "r_N": 215.2, "e": 25.84}
    check.holds(terms | {"W_eff,hog": 21421, "q_1": q_1}, rel=0.01)
    assert any(check["ψ_p"] == approx(psi, rel=0.01) for psi in (4026, -8448, -9716))
    assert beam.value == approx(q, rel=0.01)
