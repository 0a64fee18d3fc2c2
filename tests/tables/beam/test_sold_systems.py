"""Alternate sleeves, joints sized by the profile, and end bays that are named products."""

import re

import polars as pl
import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import C200, JOISTS, catalogue, cell, compute, write

ZED = C200 | {"shape": "Z"}
RANGE = [
    ZED | {"name": "Z150", "h_mm": 150},
    ZED | {"name": "Z200"},
    ZED | {"name": "Z200H", "t_mm": 2.5},
]
LAP = {"spans": 4, "joint": "lap", "rigid": True}
SLEEVE = {"spans": 4, "joint": "sleeve", "sleeve_mm": 800}
JOINT = {"profile": "Z200", "t_mm": 2.0, "stiffness_kNm_rad": 300, "M_kNm": 2}
TESTED = SLEEVE | {"source": "R1", "tested": [JOINT], "sleeves_at": "alternate"}
NAMED = [{"profile": "Z200", "end_profile": "Z200H"}]
SHEETED = {"type": "sheeting", "fastener_mm": 35, "C_D_kNm_m": 0.5}


def source(systems, profiles=RANGE, restraint=None, **table):
    usual = {"spans_m": [6.0], "systems": list(systems), "directions": ["down"]}
    return catalogue(
        profile=profiles,
        systems=systems,
        restraints={"braced": restraint or {"type": "full"}},
        tables={"t": JOISTS | usual | table},
    )


def values(results, system, profile="Z200"):
    return results.cells.filter(system=system, profile=profile)["value"].to_list()


@pytest.mark.parametrize("first_piece", ["double", "single"])
def test_alternate_sleeves_by_the_three_moment_equation(tmp_path, first_piece):
    """With f = 6 E I / (k L): (4 + f_B) M_B + M_C = 2 M_B + (4 + f_C) M_C = q L² / 2."""
    given = source({"s": TESTED | {"first_piece": first_piece}}, RANGE[1:2], pattern="all-spans")
    results = compute(tmp_path, given)
    f = 6 * 210_000 * results.properties["Iy_mm4"][0] / (300e6 * 6000)
    sleeved = 1 / (14 + 4 * f) if first_piece == "double" else 1.5 / (14 + 4 * f)
    found = cell(results)
    assert (found["value"], found["governing"]) == (approx(2 / 36 / sleeved, rel=1e-5), "joint")


def test_a_support_without_a_sleeve_is_checked_as_an_unbroken_one(tmp_path):
    """Hinges for sleeves leave two double spans."""
    hinge = {"tested": [JOINT | {"stiffness_kNm_rad": 1e-3}]}
    for restraint in None, SHEETED:
        given = source({"s": TESTED | hinge, "two": {"spans": 2}}, RANGE[1:2], restraint)
        results = compute(tmp_path, given)
        ratio = values(results, "s")[0] / values(results, "two")[0]
        assert 0.75 < ratio < 1.0001 if restraint else ratio == approx(1, rel=1e-4)


def test_rigid_alternate_sleeves_have_no_warning_and_the_page_places_them(tmp_path):
    system = SLEEVE | {"spans": 6, "rigid": True, "sleeves_at": "alternate"}
    results = compute(tmp_path, source({"s": system}, RANGE[:1]))
    assert cell(results)["status"] == "ok"
    assert "only at inner support 2, 4," in str(results.catalogue.basis.systems["s"].describe())


def test_each_profile_takes_its_own_length(tmp_path):
    listed = [{"profile": "Z150", "length_mm": 600}, {"profile": "Z200", "length_mm": 800}]
    systems = {
        "depths": LAP | {"lap_depths": 4},
        "listed": LAP | {"lengths": listed},
        "mixed": LAP | {"lengths": listed[:1], "lap_mm": 800},
        **{str(mm): LAP | {"lap_mm": mm} for mm in (600, 800)},
    }
    results = compute(tmp_path, source(systems, deflection_limits=[200]))
    assert values(results, "600") != values(results, "800")
    for system in "depths", "listed", "mixed":
        assert values(results, system, "Z150") == values(results, "600", "Z150")
        assert values(results, system) == values(results, "800")
    lacking = cell(results, system="listed", profile="Z200H", limit="strength")
    assert "no length of joint" in lacking["note"]


def test_a_joint_that_reaches_mid_span_costs_only_that_cell(tmp_path):
    systems = {"s": LAP | {"lap_depths": 10}}
    results = compute(tmp_path, source(systems, RANGE[1:2], SHEETED, spans_m=[1.5, 6.0]))
    assert "reaches mid-span" in cell(results, span_m=1.5)["note"]
    alone = compute(tmp_path, source(systems, RANGE[1:2], SHEETED))
    assert values(results, "s") == [None, *values(alone, "s")]


def test_a_named_end_bay_is_that_product(tmp_path):
    lap = LAP | {"lap_mm": 900}
    systems = {
        "named": lap | {"end_bays": NAMED},
        "strip": lap | {"end_bays": [{"t_mm": 2.0, "end_t_mm": 2.5}]},
    }
    table = {"deflection_limits": [200], "print": {"deduct_own_weight": True}}
    results = compute(tmp_path, source(systems, **table))
    assert values(results, "named") == values(results, "strip")
    assert (
        "no end bay for this profile"
        in cell(results, system="named", profile="Z150", limit="strength")["note"]
    )
    assert "End spans: Z200H for Z200." in str(results.catalogue.basis.systems["named"].describe())
    sheet = loadtables.explain(
        results.catalogue, table="t", profile="Z200", system="named", span_m=6.0, limit="L/200"
    )
    light, heavy = results.properties.filter(pl.col("profile") != "Z150")["mass_kg_m"]
    ends, inner = re.search(r"([\d.]+) / ([\d.]+) × mass", str(sheet.to_dict())).groups()
    assert float(ends) / float(inner) == approx(heavy / light, rel=1e-4)


def test_what_is_declared_for_an_end_bay_is_used_and_cited(tmp_path):
    given = source({"s": SLEEVE | {"rigid": True, "end_bays": NAMED}}, profiles=RANGE)
    given["tables"]["t"] |= {"profiles": ["Z200"], "pattern": "all-spans"}
    block = {"kind": "beam", "profile": "Z200H", "t_mm": 2.5, "source": "R9", "gamma_M": 1.0}
    results = compute(tmp_path, given | {"declared": {"d": block | {"V_kN": 3.0}}})
    basis = results.catalogue.basis
    assert "shear" in cell(results)["governing"] and not results.catalogue.warnings
    assert "R9" in str(basis.tables["t"].describe_declared(basis)[0].text)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"sleeve_depths": 4}, "sleeve_depths: repeats sleeve_mm"),
        ({"lengths": [{"profile": "Z20", "length_mm": 600}]}, "not among the profiles"),
        ({"lengths": [{"profile": "Z200", "length_mm": mm} for mm in (5, 6)]}, "a profile twice"),
        ({"sleeves_at": "alternate", "spans": 2}, "at least 3 spans"),
        ({"first_piece": "single"}, 'needs sleeves_at = "alternate"'),
        ({"sleeves_at": "alternate", "end_bays": NAMED}, "need a sleeve at both ends"),
        ({"end_bays": [{"profile": "Z150", "end_profile": "Z200"}]}, "their depths differ"),
        ({"end_bays": [{"profile": "Z200H", "end_profile": "Z200"}]}, "it is thinner"),
        ({"end_bays": [{"profile": "Z200", "end_profile": "Z9"}]}, "not among the profiles"),
        ({"end_bays": [{"profile": "Z200"}]}, "or profile and end_profile"),
    ],
)
def test_a_system_that_cannot_be_built_is_refused(tmp_path, keys, message):
    with pytest.raises(loadtables.CatalogueError, match=message):
        loadtables.load(write(tmp_path, source({"s": SLEEVE | {"rigid": True} | keys})))
