"""Buckling curves and lateral-torsional buckling, against the clauses written out."""

import math

import pytest

from loadtables.standards.en1993.buckling_curves import IMPERFECTION
from tests.support.eurocode import (
    F_YB,
    GAMMA_M1,
    Beam,
    buckling_curve,
    centred,
)

FREE = {"type": "points", "load_at": "shear-centre"}


@pytest.mark.parametrize("L", [210, 1000, 4000])
def test_lateral_torsional_buckling_takes_curve_b_6_49_and_6_55(L):
    """The shortest span is on the plateau."""
    profile = centred("C", 60, 50, 18, 5.0)
    check = Beam(profile, L, restraint=FREE).check("lateral-torsional-buckling")
    W = 5 * (60**3 / 12 + 50 * 60**2 / 2 + 18**3 / 6 + 18 * 42**2 / 2) / 30
    slenderness = math.sqrt(W * F_YB / (check["M_cr"] * 1e6))
    chi = buckling_curve(slenderness, 0.34)
    assert (chi == 1) == (L == 210)
    check.holds({"λ_LT": slenderness, "χ_LT": chi, "M_b,Rd": chi * W * F_YB / GAMMA_M1 / 1e6})


def test_the_imperfection_factors_of_en_1993_1_1_table_6_1():
    assert IMPERFECTION == {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
