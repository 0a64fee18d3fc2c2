"""Portal tables as a user meets them. Their values are checked in `tests/validation`."""

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import cell, write
from tests.support.frames import KNEES, RAFTER, sheds, wind
from tests.support.refusals import refusals

SIDE = wind("side", 0.5, 0.1, -0.1, -0.1)


def test_a_cell_names_its_member_combination_and_check(compute):
    found = cell(compute(sheds(wind=[SIDE])))
    assert (found["unit"], found["eaves_height_m"], found["spacing_m"]) == ("kN/m2", 3.6, 4.0)
    assert found["governing"] == "buckling+bending"
    assert found["note"] == "column; 1.35 G + 1.05 S + 1.5 W(side)"


def test_a_cell_does_not_depend_on_its_neighbours(compute):
    axes = {"spans_m": [5, 9, 40], "eaves_heights_m": [3, 3.6], "spacings_m": [2, 4]}
    alone, among = (compute(sheds(**KNEES, wind=[SIDE], **more)) for more in ({}, axes))
    assert cell(among, span_m=9.0, eaves_height_m=3.6, spacing_m=4.0) == cell(alone)


def test_the_reactions_carry_the_factored_loads(compute):
    """Statics, with the sway imperfection's overturning of under 1 %."""
    results = compute(sheds(pitch_deg=0, bases="fixed"))
    own = results.properties["mass_kg_m"][0] * 9.81e-3 * (4.5 + 3.6)
    expected = (cell(results)["value"] + 1.35 * 0.2) * 4 * 4.5 + 1.35 * own
    forces = dict(results.forces.select("force", "value").rows())
    assert expected < forces["base-down"] < expected * 1.01
    assert forces["base-uplift"] == 0 < forces["base-moment"]


@pytest.mark.parametrize(
    "weaker",
    [
        {"purlins": {"spacing_m": 1.2}},
        {"girts": {"spacing_m": 1.2}},
        {"connector_spacing_mm": 1200},
        {"apex": "pinned"},
        {"gamma_G": 1.6},
        {"wind": [SIDE]},
    ],
)
def test_less_help_or_more_load_lowers_the_cell(compute, weaker):
    stayed = {"girts": {"spacing_m": 1.2, "stays_every": 1}}
    lower, higher = (cell(compute(sheds(**stayed | more)))["value"] for more in (weaker, {}))
    assert lower < higher * 0.995


def test_a_slender_brace_governs(compute):
    source = sheds(**KNEES)
    source["profile"][2] = source["profile"][2] | {"t_mm": 1.0}
    assert cell(compute(source))["note"].startswith("knee brace; ")


def test_the_working_ends_at_the_tabulated_load(tmp_path):
    source = sheds(**KNEES, wind=[SIDE], spans_m=[6, 9], deflection_limits=[200], sway_limits=[20])
    loaded = loadtables.load(write(tmp_path, source))
    ends = []
    for line in lines(
        DesignedProfile(loaded.profiles[0], loaded.basis), loaded.basis.tables["sheds"]
    ):
        check = min(line.checks, key=lambda check: check.load[1])
        steps = {step.symbol: step.value for step in check.steps(1)}
        assert steps["p"] == approx(check.load[1])
        ends.append(steps)
    assert (ends[0]["Utilisation"], ends[1]["δ"], ends[2]["α_cr"]) == approx((1, 45, 3), rel=0.02)


def test_the_diagram_runs_round_the_frame(tmp_path):
    """Statics: the hogging and sagging of a flat roof add up to q L^2 / 8."""
    loaded = loadtables.load(write(tmp_path, sheds(pitch_deg=0)))
    (line,) = lines(DesignedProfile(loaded.profiles[0], loaded.basis), loaded.basis.tables["sheds"])
    diagram = line.diagram(line.checks[0], 0)
    foot, left, middle, right, end = np.interp([0, 3.6, 8.1, 12.6, 16.2], diagram.x, diagram.M)
    q = (line.checks[0].load[0] + 1.35 * 0.2) * 4 + 1.35 * loaded.profiles[0].section.mass * 9.81e-3
    assert (foot, end) == approx((0, 0), abs=1e-6)
    assert right < left < 0  # the frame leans to the right
    assert middle - (left + right) / 2 == approx(q * 81 / 8, rel=0.01)


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"spans_m": [80], "dead_kN_m2": 0, "eaves_heights_m": [12]}, "unstable without any roof"),
        ({"spans_m": [22]}, "fails without any roof load: "),
        ({"wind": [wind("gale", 0, -3, -3, 0)], "roof_load": "imposed"}, "1.5 W(gale)"),
    ],
)
def test_a_frame_that_cannot_stand_has_no_number(compute, settings, reason):
    results = compute(sheds(**settings))
    found = cell(results, status="out-of-scope")
    assert found["value"] is None and reason in found["note"]
    assert results.forces.is_empty()


@pytest.mark.parametrize("index", [0, 1])
def test_an_unsymmetric_member_is_out_of_scope(compute, index):
    source = sheds(columns={"profile": "post"})
    source["profile"][index] = source["profile"][index] | {"b2_mm": 60}
    note = cell(compute(source), status="out-of-scope")["note"]
    assert note == "post: " * index + "a frame needs a section that is symmetric about y"


@pytest.mark.parametrize(
    ("settings", "place", "words"),
    [
        ({"eaves": "pinned"}, "eaves", "mechanism"),
        ({"eaves": "pinned", "bases": "fixed", "apex": "pinned"}, "apex", "mechanism"),
        ({"eaves": "knee-braced"}, "knee", "is missing"),
        ({"knee": KNEES["knee"]}, "knee", "knee-braced"),
        (KNEES | {"eaves_heights_m": [0.9, 4]}, "knee.drop_m", "shortest column"),
        (KNEES | {"spans_m": [2, 9]}, "knee.reach_m", "shortest rafter"),
        ({"columns": {"profile": "pots"}}, "columns.profile", "post"),
        ({"columns": {"profile": "post", "t_mm": 2}}, "columns.t_mm", "thicknesses of post: 3"),
        ({"least_dead_kN_m2": 0.3}, "least_dead_kN_m2", "must not exceed"),
        ({"wind": [SIDE, wind("side", 1, 1, 1, 1)]}, "wind", "same name"),
        ({"purlins": {"spacing_mm": 1.2}}, "purlins.spacing_m", "check the unit"),
    ],
)
def test_bad_settings_are_refused_by_name(tmp_path, settings, place, words):
    (problem,) = refusals(write(tmp_path, sheds(**settings)))
    assert f"tables.sheds.{place}" in problem and words in problem


def test_a_named_profile_with_several_thicknesses_needs_one(tmp_path):
    source = sheds(columns={"profile": "rafter"}) | {"profile": [RAFTER | {"t_mm": [2.0, 2.5]}]}
    (problem,) = refusals(write(tmp_path, source))
    assert "thicknesses of rafter: 2, 2.5" in problem
