"""Effective sections by finite strips, 5.5.1(7), and the choice of a method.

The stress is read from the sheet, since tests/mechanics holds it. What follows is written out here.
"""

import math

import pytest

import loadtables
from tests.support.eurocode import (
    F_YB,
    Beam,
    centred,
    distortional_curve,
    load,
    outer,
    plate_slenderness,
    polyline,
    rho_internal,
    rho_outstand,
)

STRIPS = {"method": "finite-strip"}


def test_finite_strips_give_every_slenderness_5_5_1():
    check = Beam(centred("C", 150, 60, 18, 1.2), design=STRIPS).check("bending")
    lambda_p, lambda_d = (math.sqrt(F_YB / check[f"σ_cr,{mode}"]) for mode in "ld")
    check.holds({f"λ_p, {flat}": lambda_p for flat in ("top lip", "top flange", "web")})
    check.holds({"ρ, top lip": rho_outstand(lambda_p), "ρ, top flange": rho_internal(lambda_p)})
    check.holds({"λ_d": lambda_d, "t_red, top lip": 1.2 * (1.47 - 0.723 * lambda_d)})


@pytest.mark.parametrize(
    ("direction", "lip", "flange", "bend"), [("down", 1, 2, 1), ("up", 5, 4, 4)]
)
def test_each_compressed_bend_of_a_free_form_profile_is_a_stiffener(direction, lip, flange, bend):
    """Except where the web holds a flange: docs/finite-strips.md."""
    eaves = polyline([20, 70, 200, 65, 20], [90, 105, 90, 90], 75, t=1.5)
    check = Beam(eaves, direction=direction, design=STRIPS).check("bending")
    chi_d = distortional_curve(math.sqrt(F_YB / check["σ_cr,d"]))
    assert [symbol for symbol in check if symbol.startswith("χ_d")] == [
        f"χ_d, bend after segment {bend}"
    ]
    check.holds({f"t_red, segment {n}": 1.5 * chi_d for n in (lip, flange)})
    check.holds({f"b_full, segment {lip}": 0, "b_red, segment 3": 0})


def test_finite_strips_earn_nothing_from_a_lip_that_is_ignored_5_2():
    check = Beam(centred("C", 150, 50, 7, 1.5), design=STRIPS).check("bending")
    check.holds({"λ_p, top flange": plate_slenderness(50, 1.5, 0.43)})


@pytest.mark.parametrize(
    ("design", "key"),
    [
        (STRIPS | {"distortional_model": "gbt"}, "distortional_model"),
        ({"distortional_curve": "kwon-hancock-2"}, "distortional_curve"),
    ],
)
def test_a_choice_that_would_have_no_effect_is_refused(design, key):
    with pytest.raises(loadtables.CatalogueError, match=key):
        load(outer("C", 200, 60, 18), design)
