"""The reactions and the service stiffness of `properties.csv`, and what a profile must declare."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.catalogues import cell, compute
from tests.support.decks import WIDE_RIB, deck
from tests.support.sheeting import DEEP, EMBOSSED, NESTING, PLAIN, WAVE, declaring, sheeting

SLENDER = DEEP | {"h_mm": 160, "t_mm": 0.75}
END, INNER = [{"bearing_mm": 40, "R_kN_m": 8.8}], [{"bearing_mm": 100, "R_kN_m": 22.0}]


def properties(tmp_path, profile, **blocks):
    return compute(tmp_path, sheeting(profile, **blocks)).properties.row(0, named=True)


@pytest.mark.parametrize(
    ("column", "alpha", "l_a"),
    [("R_end_40_kN", 0.075, 10), ("R_inner_60_kN", 0.15, 60), ("R_inner_160_kN", 0.15, 160)],
)
def test_the_reactions_are_those_of_6_18(tmp_path, column, alpha, l_a):
    t, phi = 0.71, math.degrees(math.atan(60 / 45))
    web = alpha * t**2 * math.sqrt(320 * 210e3) * (1 - 0.1 * math.sqrt(4 / t))
    web *= (0.5 + math.sqrt(0.02 * l_a / t)) * (2.4 + (phi / 90) ** 2)
    assert properties(tmp_path, PLAIN)[column] == approx(10 * web / 1e3, rel=1e-5)


@pytest.mark.parametrize("sense", ["down", "up"])
def test_the_service_stiffness_is_that_at_two_thirds_of_the_moment(tmp_path, sense):
    """So it is the effective one of a weaker steel, which yields under that moment."""
    plain = {key: value for key, value in PLAIN.items() if key != "grade"}
    steels = ({"fy_MPa": fy, "fu_MPa": 1.6 * fy} for fy in (360, 170, 195, 220))
    row, *weaker = (properties(tmp_path, plain | steel) for steel in steels)
    M, inertia = f"M_{sense}_kNm", f"I_eff_{sense}_mm4"
    expected = np.interp(row[M] / 1.5, *([each[key] for each in weaker] for key in (M, inertia)))
    assert row[f"I_ser_{sense}_mm4"] == approx(expected, rel=0.005)
    assert row[f"I_ser_{sense}_mm4"] > 1.02 * row[inertia]


def test_a_shallow_deck_ends_on_its_bearing_as_in_its_table(tmp_path):
    """An overhang of 40 mm would be over 1.5 depths, and make the reaction an inner one."""
    shallow = WIDE_RIB | {"h_in": 0.6, "b_in": 0.75, "b2_in": 0.75, "pitch_in": 2.5, "r_in": 0.06}
    table = {"spans_m": [0.1], "systems": ["1-span"], "supports": {"end_mm": 40}}
    results = compute(tmp_path, deck(shallow, table))
    found = cell(results, direction="down", limit="strength")
    assert found["governing"] == "web-crippling"
    assert results.properties["R_end_40_kN"][0] == approx(found["value"] * 0.1 / 2, rel=1e-4)


def test_declared_values_take_their_place(tmp_path):
    down = {"I_eff_cm4_m": 40, "end": END, "inner": INNER}
    row = properties(tmp_path, EMBOSSED, declared={"d": declaring(EMBOSSED, down=down)})
    assert (row["R_end_40_kN"], row["R_inner_160_kN"]) == approx((8, 20), rel=2e-5)
    assert (row["R_inner_60_kN"], row["I_ser_up_mm4"]) == (None, None)
    assert (row["I_ser_down_mm4"], row["mass_kg_m2"]) == (4e5, 9)


def note(tmp_path, profile, table=None, **case):
    results = compute(tmp_path, sheeting(profile, {"s1_mm": 300} | (table or {})))
    usual = {"system": "2-span", "span_m": 4.0, "direction": "down", "limit": "strength"}
    return cell(results, **usual | case)["note"]


@pytest.mark.parametrize(
    ("case", "keys"),
    [
        ({"system": "1-span"}, "down.M_span_kNm_m, down.V_kN_m, down.end R_kN_m"),
        ({"system": "1-span", "direction": "up"}, "up.M_span_kNm_m, up.V_kN_m"),
        ({"limit": "L/200"}, "down.I_eff_mm4_m"),
        (
            {"direction": "up"},
            "up.M_span_kNm_m, up.V_kN_m, down.end R_kN_m, up.inner M_kNm_m",
        ),
    ],
)
def test_a_sinusoidal_sheet_names_all_that_a_cell_needs(tmp_path, case, keys):
    found = note(tmp_path, WAVE, {"deflection_limits": [200]}, **case)
    assert found == f"the standard has no rule for corrugated sheets: declare {keys}"


@pytest.mark.parametrize(
    ("profile", "why"),
    [
        (SLENDER, "h_w/t"),
        (PLAIN | {"grooves2": 1, "groove2_width_mm": 16, "groove2_depth_mm": -3}, "on its grooves"),
        (NESTING | {"folds_at_mm": [30, 70]}, "must cross the line of its web"),
    ],
)
def test_beyond_the_crippling_rule_only_reactions_are_needed(tmp_path, profile, why):
    found = note(tmp_path, profile)
    assert why in found
    assert found.endswith(": declare down.end R_kN_m, down.inner R_kN_m")
    block = declaring(profile, down={"end": END, "inner": INNER}, s1_mm=300)
    table = {"s1_mm": 300, "systems": ["1-span", "2-span", "4-span"], "deflection_limits": [200]}
    results = compute(tmp_path, sheeting(profile, table, declared={"d": block}))
    assert set(results.cells["status"]) == {"ok"}
    assert results.cells["value"][0] == approx(2 * 8.8 / 1.1, rel=2e-5)
