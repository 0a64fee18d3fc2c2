"""Column tables as a user meets them. Closed forms are stated beside each test."""

import math
from itertools import cycle

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.tables.column.lines import LoadedStud
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, cell, write
from tests.support.refusals import refusals
from tests.validation.independent.columns import bow, chi
from tests.validation.test_global_buckling import SECTIONS
from tests.validation.test_independent_columns import METHODS

E = 210e3
PAIR = C200 | {"shape": "2C"}
STOCKY = PAIR | {"h_mm": 80, "b_mm": 40, "c_mm": 15, "t_mm": 3.0}
RESTRAINTS = {"braced": {"type": "full"}, "one-row": {"type": "points", "per_span": 1}}
WINDY = {"lateral_loads_kN_m": [0.5], "supports": {"cleats": True}}


def studs(profile=C200, design=None, **settings):
    table = {"kind": "column", "spans_m": [3.0]} | settings
    return catalogue(
        design=EUROCODE | (design or {}),
        profile=[profile],
        restraints=RESTRAINTS,
        tables={"t": table},
    )


def test_the_least_table_has_one_strength_cell_for_each_height(compute):
    cells = compute(studs(spans_m=[2.4, 3.0])).cells
    assert cells.select("span_m", "limit", "unit", "status").rows() == [
        (2.4, "strength", "kN", "ok"),
        (3.0, "strength", "kN", "ok"),
    ]


@pytest.mark.parametrize(("name", "interaction"), list(zip(SECTIONS, cycle(METHODS))))
def test_every_shape_weakens_with_height_and_load_and_shows_its_working(
    tmp_path, name, interaction
):
    settings = WINDY | {
        "lateral_loads_kN_m": [0, 0.1],
        "eccentricity": {"z_mm": 9, "y_mm": 2 * (name != "hat")},
    }
    source = studs(SECTIONS[name], {"interaction": interaction}, spans_m=[1.0, 2.0], **settings)
    loaded = loadtables.load(write(tmp_path, source))
    found = list(lines(DesignedProfile(loaded.profiles[0], loaded.basis), loaded.basis.tables["t"]))
    values = np.array([np.min([check.load for check in line.checks], axis=0) for line in found])
    assert values.min() > 0
    assert (np.diff(values, axis=0) <= 0).all() and (np.diff(values, axis=1) < 0).all()
    steps = min(found[1].checks, key=lambda check: check.load[1]).steps(1)
    shown = {step.symbol: step.value for step in steps}
    assert (shown["N_Ed"], shown["Utilisation"]) == approx((values[1, 1], 1.0))


def test_a_cell_does_not_depend_on_its_neighbours(compute):
    alone = compute(studs(restraints=["one-row"], **WINDY))
    more = WINDY | {"lateral_loads_kN_m": [0, 0.5, 30], "spans_m": [0.5, 3.0, 9.0]}
    among = compute(studs(restraints=["braced", "one-row"], **more))
    assert cell(among, restraint="one-row", span_m=3.0, lateral_load_kN_m=0.5) == cell(alone)


def test_effective_length_factors_scale_the_height(compute):
    factored = compute(studs(spans_m=[2.0], K_y=1.5, K_z=1.5, K_T=1.5))
    assert cell(factored)["value"] == cell(compute(studs()))["value"]


def test_a_held_pair_buckles_about_y_on_curve_a(compute):
    results = compute(studs(PAIR, restraints=["braced"], spans_m=[8.0]))
    row = results.properties.row(0, named=True)
    N_Rk, N_cr = row["A_eff_mm2"] * 350, math.pi**2 * E * row["Iy_mm4"] / 8000**2
    assert cell(results, governing="flexural-buckling-y")["value"] == approx(
        chi(math.sqrt(N_Rk / N_cr), 0.21) * N_Rk / 1e3, rel=1e-4
    )


def test_the_shifted_centroid_bends_a_channel(compute):
    """Only this web loses steel, so e_N is the lost area's moment about the centroid over A_eff."""
    size = C200 | {"b_mm": 40, "c_mm": 20, "t_mm": 3.0, "coating_mm": 0, "grade": "S220GD"}
    design = {"corners": "sharp", "interaction": "annex-b"}
    results = compute(studs(size, design, spans_m=[0.05]))
    row = results.properties.row(0, named=True)
    y_c = 3 * (37**2 + 2 * 18.5 * 37) / row["A_mm2"]
    e_N = (row["A_mm2"] - row["A_eff_mm2"]) * y_c / row["A_eff_mm2"]
    subject = DesignedProfile(results.catalogue.profiles[0], results.catalogue.basis)
    W = subject.calculated.modulus((-1.0, 0.0))  # with the web compressed
    assert e_N > 1
    assert cell(results)["value"] == approx(0.22 / (1 / row["A_eff_mm2"] + e_N / W), rel=0.005)


def test_wide_connectors_give_the_modified_slenderness(compute):
    """(L / i)^2 + (a / i_min)^2, which is what (6.73) of EN 1993-1-1 amounts to."""
    single = compute(studs(STOCKY | {"shape": "C"})).properties.row(0, named=True)
    results = compute(studs(STOCKY, connector_spacing_mm=600))
    row = results.properties.row(0, named=True)
    slenderness = (
        3000**2 * row["A_mm2"] / row["Iz_mm4"] + 600**2 * single["A_mm2"] / single["Iz_mm4"]
    )
    expected = chi(math.sqrt(slenderness * 350 / E) / math.pi, 0.34) * row["A_mm2"] * 0.35
    assert cell(results, status="ok")["value"] == approx(expected, rel=1e-4)


def test_a_pair_without_a_spacing_is_told_the_one_it_needs(compute):
    single = compute(studs()).properties.row(0, named=True)
    needed = int(15 * math.sqrt(single["Iz_mm4"] / single["A_mm2"]))
    silent, close = (compute(studs(PAIR, **s)) for s in ({}, {"connector_spacing_mm": needed}))
    assert f"every {needed} mm" in cell(silent, status="warning")["note"]
    assert cell(close, status="ok")["value"] == cell(silent)["value"]


@pytest.mark.parametrize(("holes", "governing"), [(0, "tension"), (30, "net-section")])
def test_tension(compute, holes, governing):
    results = compute(studs(directions=["up"], net_deduction_mm=holes))
    A = results.properties["A_mm2"].item()
    expected = (A - holes * 1.96) * 0.42 / 1.25 if holes else A * 0.35
    assert cell(results, governing=governing)["value"] == approx(expected, rel=1e-5)


def test_cold_work_raises_a_stocky_stub_no_further_than_its_tension(compute):
    settings = {"spans_m": [0.05], "directions": ["down", "up"], "restraints": ["braced"]}
    results = compute(studs(STOCKY, {"average_yield": True, "gamma_M0": 1.2}, **settings))
    plain = results.properties["A_mm2"].item() * 0.35 / 1.2
    squashed, stretched = results.cells["value"]
    assert plain * 1.01 < squashed <= stretched <= plain * 385 / 350 * 1.00001


def test_a_deflection_cell_bows_the_stud_to_its_limit(compute):
    results = compute(studs(STOCKY, deflection_limits=[250], eccentricity={"z_mm": 10}, **WINDY))
    found, EI = cell(results, limit="L/250"), E * results.properties["Iy_mm4"].item()
    assert bow(found["value"] * 1e3, 0.5, 10, 3000, EI) == approx(12, rel=1e-4)
    height = math.floor((384 * EI / (5 * 0.5 * 250)) ** (1 / 3) / 10) / 100
    assert found["note"] == f"limiting height {height:.2f} m"


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"lateral_loads_kN_m": [20]}, "the lateral load alone fails in compression+bending"),
        (
            {"lateral_loads_kN_m": [40], "supports": {"end_mm": 40}, "spans_m": [0.8]},
            "the lateral load alone fails in web-crippling",
        ),
    ],
)
def test_too_much_lateral_load_leaves_no_number(compute, settings, reason):
    found = cell(compute(studs(restraints=["braced"], **WINDY | settings)))
    assert (found["value"], found["status"], found["note"]) == (None, "out-of-scope", reason)


@pytest.mark.parametrize("name", ["C", "unequal Z", "hat"])
def test_without_compression_the_chart_meets_the_beam_table(compute, name):
    source = studs(SECTIONS[name], {"interaction": "annex-b"}, restraints=["one-row"], **WINDY)
    source["tables"]["beam"] = JOISTS | {"spans_m": [3.0], "restraints": ["one-row"]}
    results = compute(source)
    basis = results.catalogue.basis
    stud = LoadedStud(
        DesignedProfile(results.catalogue.profiles[0], basis), basis.tables["t"], "one-row"
    )
    M, N = stud.envelope(np.array([0.0, 1.0]))
    beam = results.cells.filter(table="beam")["value"].min()
    assert (M[-1, 0], N[-1, 0]) == approx((beam * 9 / 8, 0), rel=1e-4)
    assert N[0, 0] > cell(results, table="t")["value"]


def test_a_free_hat_is_not_bent_about_its_major_axis(compute):
    source = studs(SECTIONS["hat"] | {"b_mm": 120}, eccentricity={"y_mm": 10})
    source["tables"]["t"]["restraints"] = ["braced", "one-row"]
    assert compute(source).cells["status"].to_list() == ["ok", "out-of-scope"]


def test_ecbl_is_labelled_as_a_calibration(compute):
    results = compute(studs(design={"ecbl_erosion": 0.5}))
    basis = results.catalogue.basis
    assert "not a rule of the code" in cell(results, status="warning")["note"]
    assert any("calibration" in str(s.text) for s in basis.tables["t"].statements(basis))
    assert cell(results)["value"] < cell(compute(studs()))["value"]


@pytest.mark.parametrize(
    ("settings", "place", "words"),
    [
        ({"lateral_loads_kN_m": [1]}, "supports", "needs either cleats"),
        ({"supports": {"cleats": True}}, "supports", "no effect"),
        (WINDY | {"supports": {"end_mm": 40, "inner_mm": 40}}, "supports.inner_mm", "no inner"),
        (WINDY | {"K_y": 2}, "K_y", "an end sways"),
        ({"deflection_limits": [200]}, "deflection_limits", "lateral_loads_kN_m"),
        (WINDY | {"print": {"load_factor": 1.5}}, "print.load_factor", "not the lateral load"),
        ({"net_deduction_mm": 14}, "net_deduction_mm", "only in tension"),
        ({"K_z": 0.2}, "K_z", "0.5"),
    ],
)
def test_bad_settings_are_refused_by_name(tmp_path, settings, place, words):
    (problem,) = refusals(write(tmp_path, studs(**settings)))
    assert f"tables.t.{place}" in problem and words in problem


def test_the_diagram_adds_the_lateral_load_and_the_eccentricity(tmp_path):
    source = studs(eccentricity={"z_mm": 20, "at": "top"}, **WINDY)
    loaded = loadtables.load(write(tmp_path, source))
    (line,) = lines(DesignedProfile(loaded.profiles[0], loaded.basis), loaded.basis.tables["t"])
    check = min(line.checks, key=lambda check: check.load[0])
    diagram, top = line.diagram(check, 0), check.load[0] * 0.02
    assert np.interp([0, 1.5, 3], diagram.x, diagram.M) == approx([top, top / 2 + 0.5 * 9 / 8, 0])


@pytest.mark.parametrize("interaction", METHODS)
def test_every_load_below_a_cell_is_carried(tmp_path, interaction):
    """Here the peak moment moves out to the top as the axial load grows."""
    settings = WINDY | {"lateral_loads_kN_m": {"from": 0, "to": 3, "step": 0.05}}
    source = studs(PAIR, {"interaction": interaction}, restraints=["braced"], **settings)
    source["tables"]["t"]["eccentricity"] = {"z_mm": 40, "at": "top"}
    loaded = loadtables.load(write(tmp_path, source))
    table = loaded.basis.tables["t"]
    stud = LoadedStud(DesignedProfile(loaded.profiles[0], loaded.basis), table, "braced")
    cells = loadtables.compute(loaded).cells["value"].to_numpy()
    N = 1e3 * cells[None, :, None] * np.linspace(0, 1, 200)
    trials = stud.trials("down", np.array(table.lateral_loads_kN_m)[:, None])
    assert max(trial.utilisation(N).max() for trial in trials) == approx(1, abs=1e-4)
