"""Sheets whose values come from a separate, model-written calculation."""

import pytest
from pytest import approx

from tests.support.catalogues import cell
from tests.support.sheeting import PLAIN, sheeting

T35 = PLAIN | {"h_mm": 35, "b_mm": 119, "pitch_mm": 207, "r_mm": 5, "t_mm": 0.63}
P85 = T35 | {"h_mm": 83, "pitch_mm": 280, "t_mm": 0.75}
A135 = P85 | {"h_mm": 135, "b_mm": 145, "b2_mm": 43, "pitch_mm": 310, "perforated_web_mm": 90}
A135 |= {"hole_mm": 5, "hole_spacing_mm": 12, "hole_pattern": "triangular"}
SIMPLE = {"systems": ["1-span"], "deflection_limits": [200]}


@pytest.mark.parametrize(("profile", "V"), [(A135, 8.25), (P85, 23.64), (T35, 31.56)])
def test_shear_in_a_sloping_web(compute, profile, V):
    """The last is the figure that Fischer Profil publishes for FI 35/207 at 0.63 mm."""
    assert compute(sheeting(profile)).properties["V_kN"][0] == approx(V, rel=1e-3)


@pytest.mark.parametrize(("count", "depth"), [(1, 0.1), (2, 0.1), (2, 0.5), (3, 0.1)])
def test_a_groove_that_buckles_in_service_adds_no_stiffness(compute, count, depth):
    """The plain sheet takes 1.035 kN/m²."""
    grooves = {"grooves": count, "groove_width_mm": 10, "groove_depth_mm": depth}
    results = compute(sheeting(T35 | {"r_mm": 1} | grooves, SIMPLE))
    found = cell(results, span_m=2.0, direction="down", limit="L/200")
    assert found["value"] == approx(1.035, rel=0.005)


def test_folds_all_but_in_line_add_no_strength(compute):
    """The plain sheet takes 2.07 kN/m²."""
    deep = PLAIN | {"h_mm": 150, "b_mm": 140, "pitch_mm": 280, "r_mm": 1}
    folds = {"folds_at_mm": [75, 110], "fold_height_mm": 5, "fold_width_mm": 1.8}
    results = compute(sheeting(deep | folds, SIMPLE | {"spans_m": [5.0]}))
    assert cell(results, direction="up", limit="strength")["value"] == approx(2.07, rel=0.005)
