"""Curling and shear lag.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

import math

import pytest
from pytest import approx

from loadtables.standards.en1993.sheeting.wide_flanges import mean_curling
from tests.support.bent_ribs import SHEETS, bent
from tests.support.sheeting_steps import checks, columns, loaded
from tests.validation.independent.ribs import Flat, Sheet, mean_curl, shear_lag


def test_curling_5_3a(tmp_path):
    steps, rib = bent(tmp_path, SHEETS["wide and shallow"])
    u, mean = mean_curl(steps["σ_a, bottom flange"], 160, rib.t, rib.h - steps["e_c"])
    assert (steps["u, bottom flange"], steps["ū, bottom flange"]) == approx((u, mean), rel=2e-3)


@pytest.mark.parametrize("u_over_z", [0.05, 0.5, 2.0])
def test_mean_curling_against_a_beam_on_an_elastic_bed(u_over_z):
    """Hetényi's hinged beam under a uniform load, as a sine series. z is 1."""
    bed = u_over_z * 384 / 5 / math.pi**4
    exact = sum(8 / (n * math.pi) ** 2 * bed / (n**4 + bed) for n in range(1, 99, 2))
    assert mean_curling(u_over_z, 1.0) == pytest.approx(exact, rel=0.015)


@pytest.mark.parametrize("kappa", [0.019, 0.021, 0.3, 0.68, 0.74, 1.05])
@pytest.mark.parametrize("over_support", [False, True])
def test_shear_lag_table_3_1(tmp_path, kappa, over_support):
    """Of a flange 420 mm wide: L_e is the span, or half of it over the support of two."""
    rib = Sheet(40, Flat(420), Flat(40), 520, 1.0, 0, 280)
    span_m = 0.210 / kappa * (2 if over_support else 1)
    catalogue = loaded(tmp_path, columns(rib), {"pattern": "all-spans"})
    found = checks(catalogue, "bending", span_m, system="2-span" if over_support else "1-span")
    (steps,) = (each for each in found if each["c_M"] == approx(0.125))
    if kappa <= 0.02:
        assert "β, top flange" not in steps
        return
    beta = shear_lag(kappa, over_support)
    printed = [steps[f"{symbol}, top flange"] for symbol in ("κ", "β", "k_lag")]
    assert printed == approx([kappa, beta, max(beta**kappa, beta)])
