"""Whole tables, through the public API, against the second calculation in `independent/`."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest
from pytest import approx

from tests.support.catalogues import EUROCODE, JOISTS, catalogue, cell
from tests.validation import ranges
from tests.validation.independent import effective, webs
from tests.validation.independent.checks import Beam
from tests.validation.independent.geometry import Member

SHARP = EUROCODE | {"corners": "sharp"}
LIMIT = 200
TOLERANCE = 1e-3


def random_cells(compute, member, seed):
    """Each row of a random table of the member, beside the same beam in the second calculation."""
    random = Random(seed)
    system = ranges.SYSTEMS[seed % len(ranges.SYSTEMS)]
    factors = {"gamma_M0": random.choice([1.0, 1.1]), "gamma_M1": random.choice([1.0, 1.1, 1.2])}
    restraints = {"full": {"type": "full"}, "points": ranges.random_points(random)}
    depths = (2, 10) if system == "cantilever" else (random.uniform(3, 10), random.uniform(15, 45))
    table = {
        "kind": "beam",
        "spans_m": [round(ratio * member.h_mm / 1e3 + 0.2, 2) for ratio in depths],
        "systems": [system],
        "restraints": list(restraints),
        "deflection_limits": [LIMIT],
        "pattern": random.choice(["worst", "worst", "all-spans"]),
        "supports": ranges.random_supports(random),
    }
    source = catalogue(
        design=SHARP | factors,
        profile=[ranges.profile(member)],
        restraints=restraints,
        tables={"beams": table},
    )
    rows = compute(source).cells.to_dicts()
    assert len(rows) == 16
    for row in rows:
        case = system, row["span_m"] * 1e3, row["direction"], restraints[row["restraint"]]
        yield Beam(member, *case, table["supports"], table["pattern"], **factors), row


def utilisations(beam, row, factor=1.0):
    load = factor * row["value"]
    if row["limit"] == "strength":
        return beam.utilisations(load)
    return {"deflection": beam.deflection(load) * LIMIT / beam.span}


def assert_safe(beam, row):
    assert max(utilisations(beam, row).values()) <= 1 + TOLERANCE, (beam, row)


def assert_just_met(beam, row):
    """No check is exceeded at the tabulated load, and the one named is at 1 % more."""
    assert_safe(beam, row)
    assert utilisations(beam, row, 1.01)[row["governing"]] > 1, (beam, row)


def expected_properties(member):
    down, up = (effective.bending(member, top) for top in (True, False))
    gross = member.gross
    return {
        "A_mm2": gross.A,
        "Iy_mm4": gross.Iy,
        "Iz_mm4": gross.Iz,
        "It_mm4": gross.It,
        "Iw_mm6": gross.Iw,
        "A_eff_mm2": effective.effective_area(member),
        "I_eff_down_mm4": down.second_moment,
        "I_eff_up_mm4": up.second_moment,
        "W_eff_down_mm3": down.modulus,
        "W_eff_up_mm3": up.modulus,
        "M_down_kNm": down.modulus * member.fy_MPa / 1e6,
        "M_up_kNm": up.modulus * member.fy_MPa / 1e6,
        "V_kN": webs.shear(member, stiffened=False) / 1e3,
    }


def assert_properties(compute, members):
    profiles = [ranges.profile(member, f"P{i}") for i, member in enumerate(members)]
    rows = compute(catalogue(design=SHARP, profile=profiles)).properties.to_dicts()
    for member, row in zip(members, rows, strict=True):
        expected = expected_properties(member)
        assert {name: row[name] for name in expected} == approx(expected, rel=0.003), member


@pytest.mark.seeds(1)
def test_section_properties(compute, seed):
    random = Random(seed)
    assert_properties(compute, [ranges.random_member(random, s) for s in 12 * ranges.SHAPES])


def test_short_lips_are_ignored(compute):
    lips = (12, 12), (12, 20), (20, 12)
    assert_properties(compute, [Member("C", 200, 70, 70, 2.0, 2, 350, *pair) for pair in lips])


@pytest.mark.seeds(15)
def test_random_tables(compute, seed):
    member = ranges.random_member(Random(f"member {seed}"), ranges.SHAPES[seed % 5])
    for beam, row in random_cells(compute, member, seed):
        bounded_only = beam.skew and row["limit"] == "strength"
        (assert_safe if bounded_only else assert_just_met)(beam, row)


@pytest.mark.seeds(4)
def test_fully_effective_sections_that_bend_about_inclined_axes(compute, seed):
    member = ranges.random_member(Random(f"member {seed}"), "ZCZU"[seed % 4], stocky=True)
    for beam, row in random_cells(compute, replace(member, b2_mm=member.b_mm - 5), seed):
        assert_just_met(beam, row)


def test_a_wide_zed_buckles_about_its_major_axis(compute):
    """Its axes lean by more than 45 degrees, so the major one is the nearer to upright."""
    member = Member("Z", 100, 80, 80, 4.0, 2, 250, c_mm=25, c2_mm=25)
    for beam, row in random_cells(compute, member, seed=0):
        assert_just_met(beam, row)


@pytest.mark.parametrize("shape", ["C", "U", "2C"])
def test_every_case_of_web_crippling(compute, shape):
    """On spans so short that the reaction alone governs, or it with the moment beside it."""
    lip = 0 if shape == "U" else 20
    member = Member(shape, 200, 60, 60, 1.5, 3, 350, c_mm=lip, c2_mm=lip)
    keys = "end_mm", "end_clear_mm", "opposed", "web_held"
    cases = product([50, 120], [0, 400], [False, True], [False, True])
    supports = {f"t{i}": dict(zip(keys, case, strict=True)) for i, case in enumerate(cases)}
    table = JOISTS | {"spans_m": [0.52], "directions": ["down"]}
    tables = {name: table | {"supports": given} for name, given in supports.items()}
    results = compute(catalogue(design=SHARP, profile=[ranges.profile(member)], tables=tables))
    for name, given in supports.items():
        beam = Beam(member, "1-span", 520, "down", {"type": "full"}, given)
        assert cell(results, table=name)["value"] == approx(beam.strength(), rel=TOLERANCE), given
