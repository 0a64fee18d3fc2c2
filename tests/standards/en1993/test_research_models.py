"""Effective sections by the distortional models and strength curves from research.

The stress is read from the sheet, since tests/mechanics holds it. What follows from it is written
out here. The proportions of the models are those of docs/finite-strips.md.
"""

import math

import pytest
from pytest import approx

import loadtables
from tests.support.eurocode import (
    F_YB,
    GAMMA_M0,
    JUST,
    Beam,
    centred,
    load,
    outer,
)


@pytest.mark.parametrize(
    ("model", "action", "h_b", "c_b"),
    [
        ("schafer", "M, down", (1.2, 5.0), (0.2, 0.5)),
        ("schafer", "A_eff", (1.2, 2.5), (0.2, 0.28)),
        ("lau-hancock", "M, down", (1.2, 4.5), (0.2, 0.5)),
        ("lau-hancock", "A_eff", (1.2, 2.0), (0.2, 0.5)),
        ("gbt", "M, down", (2.0, 4.5), (0.2, 0.5)),
        ("gbt", "A_eff", (1.2, 2.0), (0.2, 0.5)),
    ],
)
def test_the_proportions_within_which_a_model_is_used(model, action, h_b, c_b):
    """Lips under c/b = 0.2, and flanges over b/t = 60, are outside the standard itself."""
    inside = {"h_b": sum(h_b) / 2, "c_b": 0.25, "b_t": 35}
    limits = [("h_b", h_b[0], -1), ("h_b", h_b[1], 1), ("c_b", c_b[1], 1), ("b_t", 15, -1)]
    cases = [(inside | {"c_b": c_b[0]}, True), (inside | {"b_t": 60}, True)]
    for key, limit, side in limits:
        cases += [(inside | {key: limit}, True), (inside | {key: limit * (1 + side * JUST)}, False)]
    profiles = [
        outer("C", 60 * x["h_b"], 60, 60 * x["c_b"], 60 / x["b_t"], name=f"P{i}")
        for i, (x, _) in enumerate(cases)
    ]
    rows = loadtables.compute(load(profiles, {"distortional_model": model})).properties
    column = "A_eff_mm2" if action == "A_eff" else "M_down_kNm"
    assert rows[column].is_not_null().to_list() == [used for _, used in cases]


def at_slenderness(lambda_d, profile, design):
    """The profile in the steel that gives it this lambda_d in bending."""
    f_yb = lambda_d**2 * Beam(profile, design=design).check("bending")["σ_cr,d"]
    return profile | {"fy_MPa": f_yb, "fu_MPa": max(1.2 * f_yb, 270)}


def first_curve(x):
    return 1 - x**2 / 4 if x**2 <= 2 else 0.055 * (x - 3.6) ** 2 + 0.237


def second_curve(x):
    return 1 if x <= 0.561 else (1 - 0.25 * x**-1.2) * x**-1.2


@pytest.mark.parametrize(("number", "curve"), [(1, first_curve), (2, second_curve)])
@pytest.mark.parametrize("lambda_d", [0.55, 0.58, 1.39, 1.43])
def test_the_curves_of_kwon_and_hancock(number, curve, lambda_d):
    """The steel is chosen to give each slenderness. The lesser of two moduli counts."""
    profile = centred("C", 200, 60, 13, 1.1) if lambda_d > 1 else centred("C", 200, 60, 20, 3.5)
    design = {"distortional_model": "schafer"}
    profile = at_slenderness(lambda_d, profile, design)
    design["distortional_curve"] = f"kwon-hancock-{number}"
    beam, f_yb = Beam(profile, design=design), profile["fy_MPa"]
    check, W_gr = beam.check("bending"), beam.properties["I_y"] / 100
    W = min(curve(lambda_d) * W_gr, check["W_loc"])
    check.holds({"χ_KH": curve(lambda_d), "W_gr": W_gr, "t_red/t": W / check["W_loc"]})
    assert check["M_c,Rd"] == approx(W * f_yb / GAMMA_M0 / 1e6)
    basis = " ".join(each["text"] for each in beam.parts["basis"])
    assert f"Schafer's model with the {('first', 'second')[number - 1]} curve" in basis


def test_a_plain_channel_needs_no_model():
    plain, design = outer("U", 150, 50), {"distortional_model": "gbt"}
    assert Beam(plain, design=design).value == Beam(plain).value
    design["distortional_curve"] = "kwon-hancock-1"
    assert Beam(plain, design=design).value == Beam(plain).value


def test_a_curve_limits_the_stress_on_the_gross_area_in_compression():
    design = {"distortional_model": "lau-hancock", "distortional_curve": "kwon-hancock-2"}
    row = loadtables.compute(load(centred("C", 100, 60, 13, 2.5), design)).properties.row(
        0, named=True
    )
    share = second_curve(math.sqrt(F_YB / row["sigma_dist_N_MPa"]))
    assert row["A_eff_mm2"] == approx(share * 2.5 * (100 + 2 * 60 + 2 * 13), rel=1e-4)


def test_a_model_leaves_bending_about_inclined_axes_to_the_standard():
    zed, free = centred("Z", 200, 60, 18, 1.5), {"type": "points", "load_at": "shear-centre"}
    by_model, by_hand = (
        Beam(zed, design=design, restraint=free).check("lateral-torsional-buckling")["W_u"]
        for design in ({"distortional_model": "schafer"}, {})
    )
    assert by_model == by_hand


@pytest.mark.parametrize("columns", [{"c2_mm": 8}, {"d_mm": 10}])
def test_a_model_needs_two_simple_lips(columns):
    beam = Beam(outer("C", 200, 60, 18, **columns), design={"distortional_model": "schafer"})
    assert beam.value is None
    assert "simple lips" in beam.note


def test_the_first_curve_ends_at_a_thirteenth_of_the_yield_strength():
    design = {"method": "finite-strip", "distortional_curve": "kwon-hancock-1"}
    profile = centred("C", 440, 40, 9, 0.9)
    stress = Beam(profile, design={"method": "finite-strip"}).check("bending")["σ_cr,d"]
    for ratio, refused in (12.99, False), (13.01, True):
        steel = {"fy_MPa": ratio * stress, "fu_MPa": 1.2 * ratio * stress}
        assert ("f_y / 13" in Beam(profile | steel, design=design).note) == refused
