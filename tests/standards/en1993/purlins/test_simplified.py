"""The simplified method for purlins, against Annex E written out."""

import math

import pytest

from tests.support.eurocode import (
    F_YB,
    GAMMA_M1,
    E,
    G,
    assert_limit,
    buckling_curve,
    centred,
    outer,
)
from tests.support.eurocode_purlins import DEPTH, purlin, sheeting

SIMPLIFIED = sheeting(simplified=True)
FOLDS = {"web_outer_mm": 35, "web_inner_mm": 50, "web_inset_mm": 15}
CHECK = "lateral-torsional-buckling"
# a_1 and a_2, by the number of spans and the direction.
TABLE_E_2 = {
    (1, "down"): {"Z": (1.0, 0), "C": (1.1, 0.002), "sigma": (1.1, 0.002)},
    (1, "up"): {"Z": (1.3, 0), "C": (3.5, 0.050), "sigma": (1.9, 0.020)},
    (2, "down"): {"Z": (1.0, 0), "C": (1.6, 0.020), "sigma": (1.6, 0.020)},
    (2, "up"): {"Z": (1.4, 0.010), "C": (2.7, 0.040), "sigma": (1.0, 0)},
}


def profile(shape):
    return outer(shape, 150, 60, 20, t=1.6, **FOLDS if shape == "sigma" else {})


@pytest.mark.parametrize("shape", ["Z", "C", "sigma"])
@pytest.mark.parametrize(("spans", "direction"), TABLE_E_2)
def test_table_e_2(spans, direction, shape):
    a_1, a_2 = TABLE_E_2[spans, direction][shape]
    check = purlin(direction, profile(shape), 3000, spans, SIMPLIFIED).check(CHECK)
    check.holds({"k_d": a_1 - a_2 * 3000 / 150})
    # Where k_d is 1 whatever the span, only the formula shows a_2.
    assert f"max({a_1:g} − {a_2:g} L / h, 1)" in [step["formula"] for step in check.steps.values()]


def test_k_d_is_at_least_1_table_e_2():
    purlin("up", profile("C"), 9000, 1, SIMPLIFIED).check(CHECK).holds({"k_d": 1})


@pytest.mark.parametrize(
    ("spans", "direction", "k", "c_M"),
    [
        (1, "up", 10.3, 1 / 8),
        (2, "down", 17.7, 1 / 8),
        (2, "up", 27.7, 1 / 8),
        (3, "down", 12.2, 1 / 10),
        (3, "up", 18.3, 1 / 10),
        (4, "down", 14.6, 3 / 28),
        (5, "up", 20.5, 4 / 38),
    ],
)
def test_the_buckling_moment_e_9(spans, direction, k, c_M):
    """c_M is the greatest moment of equal spans, over q L²."""
    L, h = 5000, 150
    beam = purlin(direction, profile("Z"), L, spans, SIMPLIFIED)
    check, gross = beam.check(CHECK), beam.properties
    mean, half = (gross["I_y"] + gross["I_z"]) / 2, (gross["I_y"] - gross["I_z"]) / 2
    I_v, W_eff = mean - math.hypot(half, gross["I_yz"]), gross["W_eff, up"]
    C_D = 1 / (1 / 800 + 4 * (1 - 0.3**2) * (h - 1.6 + check["b_mod"]) / (E * 1.6**3))
    I_t = gross["I_t"] + C_D * L**2 / (math.pi**2 * G)
    M_cr = k / L * math.sqrt(G * I_t * E * I_v)
    alpha = 0.34 * math.sqrt(gross["I_y"] / ((h - 1.6) / 2) / W_eff)
    chi = buckling_curve(math.sqrt(W_eff * F_YB / M_cr), alpha)
    M = F_YB / GAMMA_M1 * W_eff * chi / check["k_d"]
    check.holds({"C_D,E": C_D / 1e3, "I_t,E": I_t, "M_cr": M_cr / 1e6, "α_LT": alpha, "χ_LT": chi})
    check.holds({"M_LT,Rd": M / 1e6, "q": M / (c_M * L**2)})


@pytest.mark.parametrize("system", [{"spans": 1}, {"spans": 3, "joint": "butt"}])
def test_a_simple_span_under_gravity_does_not_buckle_annex_e(system):
    unequal = centred("Z", 150, 60, 20, 1.6, b2=50)
    beam = purlin("down", unequal, 5000, restraint=SIMPLIFIED, system=system)
    M = F_YB / GAMMA_M1 * beam.properties["W_eff, down"]
    beam.check(CHECK).holds({"χ_LT": 1, "q": 8 * M / 5000**2})


def test_the_spring_is_that_of_no_load_annex_e():
    check = purlin("down", spans=2, restraint=sheeting({"t_mm": 1.0}, simplified=True)).check(CHECK)
    check.holds({"k_A": 1 - 0.095, "C_D,E": check["K"] * DEPTH**2 / 1e3})


@pytest.mark.parametrize(
    ("section", "limit", "lower", "words"),
    [
        (lambda x: outer("Z", 150, 60, 20, t=x), 1.25, True, "design thickness"),
        (lambda x: outer("Z", 2 * x, 100, 30), 160, False, "web h/t"),
        (lambda x: outer("Z", 200, 2 * x, 30, b2_mm=90), 55, False, "flange b/t"),
        (lambda x: outer("Z", 200, 90, 30, b2_mm=2 * x), 55, False, "flange b/t"),
        (lambda x: outer("Z", 60 * x, 60, 20), 3.43, False, "h/b"),
        (lambda x: outer("Z", 200, 80, 80 / x, c2_mm=25), 4.0, False, "b/c"),
        (lambda x: outer("Z", 200, 80, 25, c2_mm=80 / x), 4.0, False, "b/c"),
    ],
)
def test_table_e_1(section, limit, lower, words):
    assert_limit(
        lambda x: purlin("up", section(x), restraint=SIMPLIFIED), limit, words, lower=lower
    )


def test_the_shortest_span_table_e_1():
    assert_limit(lambda x: purlin(L=x * DEPTH, restraint=SIMPLIFIED), 15, "L/h", lower=True)


def test_what_annex_e_does_not_cover():
    assert "only Z, C and sigma" in purlin("up", outer("U", 150, 50), restraint=SIMPLIFIED).note
    for system in {"spans": 3, "end_span_percent": 90}, {"spans": 1, "overhang_mm": 300}:
        assert "equal spans" in purlin(restraint=SIMPLIFIED, system=system).note
    assert "all-spans" in purlin(spans=2, restraint=SIMPLIFIED, pattern="worst").note
    assert purlin(restraint=SIMPLIFIED, pattern="worst").value
