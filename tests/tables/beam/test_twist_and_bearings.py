"""Twist between braces, suction on a track, and bearings and end bays that cannot exist."""

import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, cell, write
from tests.support.editions import run
from tests.support.refusals import refusals

PLF = 0.0145939  # in kN/m
ASD = {"standard": "AISI S100-16", "basis": "ASD"}
STUD = {"name": "S", "shape": "C", "h_in": 6, "coating_mm": 0}
HEAVY = STUD | {"b_in": 2.5, "c_in": 0.625, "t_in": 0.1017, "r_in": 0.1526, "grade": "ST50H"}
LIGHT = STUD | {"b_in": 1.625, "c_in": 0.5, "t_in": 0.0346, "r_in": 0.0765, "grade": "ST33H"}
ZED = C200 | {"name": "Z", "shape": "Z"}
BRACES = {str(count): {"type": "points", "per_span": count} for count in (0, 1, 2, 3)}
TRACK = {"end_in": 1.25, "fastened": True}


def braced(design=ASD, profile=HEAVY, restraints=BRACES, blocks=(), **table):
    beam = {"kind": "beam", "spans_m": [1.2192, 2.4384], "directions": ["down"]}
    table = beam | {"restraints": list(restraints), "supports": {"cleats": True}} | table
    tables = {"t": table}
    return catalogue(
        design=design, profile=[profile], restraints=restraints, tables=tables, **dict(blocks)
    )


@pytest.mark.parametrize(("braces", "span", "plf"), [("0", 1.2192, 1385), ("1", 2.4384, 479)])
def test_a_channel_loaded_over_its_web(compute, braces, span, plf):
    """A model's separate calculation by H4, with square corners."""
    found = cell(compute(braced()), restraint=braces, span_m=span)
    assert found["governing"] == "bending+torsion"
    assert found["value"] / PLF == approx(plf, rel=0.01)


def test_a_load_at_the_shear_centre_twists_nothing(compute):
    points = {"type": "points", "load_at": "shear-centre"}
    results = compute(braced(restraints={"centre": points, "web": points | {"load_line": "web"}}))
    governing = results.cells.filter(span_m=1.2192)["governing"].to_list()
    assert governing[0] != governing[1] == "bending+torsion"


@pytest.mark.parametrize("share", [0.5, 2.0])
def test_a_declared_moment_lowers_the_check_and_never_lifts_it(compute, share):
    own = compute(braced(EUROCODE, C200))
    M = share * own.properties["M_down_kNm"].item()
    block = {"kind": "beam", "profile": "C200", "t_mm": 2.0, "source": "R1"}
    block |= {"M_down_kNm": M, "M_up_kNm": M, "gamma_M": 1.0}
    declared = compute(braced(EUROCODE, C200, blocks={"declared": {"d": block}}))
    at = {"restraint": "1", "span_m": 2.4384}
    assert cell(own, **at)["governing"] == "bending+torsion"
    assert cell(declared, **at)["value"] == approx(min(share, 1) * cell(own, **at)["value"], 1e-4)


def test_a_stud_fails_in_torsion_at_the_load_of_the_same_beam(compute):
    restraints = {"0": BRACES["0"]}
    q = cell(compute(braced(restraints=restraints)), span_m=1.2192)["value"]
    column = {"kind": "column", "lateral_loads_kN_m": [0.99 * q, 1.01 * q], "spans_m": [1.2192]}
    under, over = compute(braced(restraints=restraints, **column)).cells.to_dicts()
    assert under["value"] > 0
    assert over["value"] is None
    assert "bending+torsion" in over["note"]


@pytest.mark.parametrize(
    ("design", "status", "clause"),
    [
        ({"standard": "IS 801"}, "out-of-scope", "8.2.1"),
        (ASD | {"basis": "LSD"}, "warning", "C2.2.2"),
    ],
)
def test_braces_farther_apart_than_the_quarter_points(compute, design, status, clause):
    for row in compute(braced(design)).cells.to_dicts():
        too_few = row["restraint"] != "3"
        assert (clause in (row["note"] or "")) == too_few
        assert row["status"] == status if too_few else row["value"] > 0


@pytest.mark.parametrize(("bolts", "suction"), [(False, 41.1), (True, 98.6)])
def test_a_stud_in_a_track_cripples_both_ways(compute, bolts, suction):
    """A model's separate calculation: 41.1 plf by G5, and 98.6 in bending."""
    table = {"wall": True, "directions": ["down", "up"], "spans_m": [2.4384]}
    supports = TRACK | {"suction_into_bolts": bolts}
    source = braced(ASD, LIGHT, {"r": {"type": "full"}}, supports=supports, **table)
    assert (compute(source).cells["value"] / PLF).to_list() == approx([41.1, suction], abs=0.1)


def test_bolts_for_suction_need_a_wall_on_bearings(tmp_path):
    source = braced(supports=TRACK | {"suction_into_bolts": True})
    assert "is for bearings with wall = true" in refusals(write(tmp_path, source))[0]


def test_soft_sheeting_leaves_at_most_half_of_the_held_value(compute):
    sheeted = {"type": "sheeting", "fastener_mm": 32, "C_D_kNm_m": 0.7}
    restraints = {"stiff": sheeted, "soft": sheeted | {"S_kN": 100}}
    results = compute(braced(EUROCODE, C200, restraints, directions=["up"], spans_m=[3.0]))
    stiff, soft = (cell(results, restraint=name) for name in restraints)
    assert (soft["governing"], soft["status"]) == ("weak-sheeting", "warning")
    assert soft["value"] == approx(stiff["value"] / 2, rel=1e-5)


@pytest.mark.parametrize(("made", "warned"), [([1.6, 1.95], True), ([1.6, 2.0], False)])
def test_an_end_bay_that_the_range_lacks(tmp_path, made, warned):
    system = {"spans": 3, "joint": "butt", "end_bays": [{"t_mm": 1.6, "end_t_mm": 2.0}]}
    tables = {"t": JOISTS | {"systems": ["s"]}}
    source = catalogue(profile=[ZED | {"t_mm": made}], systems={"s": system}, tables=tables)
    path, words = write(tmp_path, source), "are 2 mm thick, and the range has no such profile"
    assert (words in " ".join(run("check", path).output.split())) == warned
    notes = loadtables.compute(loadtables.load(path)).cells.filter(t_mm=1.6)["note"]
    assert {words in (note or "") for note in notes} == {warned}


def on_bearings(compute, system, **supports):
    table = JOISTS | {"systems": ["s"], "spans_m": [1.5], "directions": ["down"]}
    tables = {"t": table | {"supports": supports, "pattern": "all-spans"}}
    return cell(compute(catalogue(profile=[ZED], systems={"s": system}, tables=tables)))


def test_butted_ends_share_their_bearing(compute):
    butted = on_bearings(compute, {"spans": 2, "joint": "butt"}, end_mm=100, inner_mm=80)
    assert butted["governing"] == "web-crippling"
    assert butted["value"] == on_bearings(compute, {"spans": 1}, end_mm=40)["value"]


def test_an_overhang_that_ends_on_its_bearing(compute):
    """It covers 50 + 10 mm, and adds 20 mm of load to the span's 1500."""
    short = on_bearings(compute, {"spans": 1, "overhang_mm": 10}, end_mm=100, end_clear_mm=400)
    plain = on_bearings(compute, {"spans": 1}, end_mm=60)
    assert short["value"] == approx(plain["value"] * 1500 / 1520, rel=1e-4)
    assert "only the covered part counts" in short["note"]


def test_a_lap_shorter_than_its_bearing_earns_no_second_web(compute):
    lap = {"spans": 2, "joint": "lap", "lap_mm": 60, "rigid": True}
    lapped, unbroken = (
        on_bearings(compute, s, end_mm=200, inner_mm=100) for s in (lap, {"spans": 2})
    )
    assert lapped["value"] <= unbroken["value"]
    assert "can hardly be rigid" in lapped["note"]
