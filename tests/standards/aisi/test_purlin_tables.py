"""Purlins under sheeting, and laps, to AISI S100-16. The clauses are worked here."""

import math

import pytest

from loadtables import load
from loadtables.standards.member import Bearing
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support import aisi
from tests.support.aisi import ASD, C9, IN, KSI, Z8, member
from tests.support.catalogues import catalogue, cell, compute, write
from tests.support.one_beam import BS
from tests.support.refusals import refusals

LAPPED = {"spans": 2, "joint": "lap", "lap_ft": 4, "rigid": True}
FT = 12 * IN


def roof(size, system=None, sheeting=None, design=ASD, **table):
    table = {"spans_ft": [25], "directions": ["up"], "supports": {"cleats": True}} | table
    return catalogue(
        design=design,
        profile=[aisi.profile(size)],
        restraints={"panel": {"type": "sheeting", "insulation_in": 0, **(sheeting or {})}},
        systems={"s": system or {"spans": 1}},
        tables={"t": {"kind": "beam", "systems": ["s"], "restraints": ["panel"], **table}},
    )


@pytest.mark.parametrize(
    ("size", "blanket", "R"),
    [(Z8, 0, 0.65), (Z8, 4, 0.65 * 0.96), (C9, 0, 0.40), ({**C9, "shape": "Z"}, 0, 0.50)],
)
def test_uplift_on_a_simple_span(tmp_path, size, blanket, R):
    got = cell(compute(tmp_path, roof(size, sheeting={"insulation_in": blanket})))
    assert got["governing"] == "free-flange"
    M_a = R * member(size).held("up").M_nlo / 1.67
    assert got["value"] == pytest.approx(8 * M_a / (25 * FT) ** 2, rel=2e-5)


@pytest.mark.parametrize(
    ("profile", "sheeting", "words"),
    [
        ({"c_in": 0.4}, {}, "lip over flange width"),
        ({}, {"fastener_in": 0.5}, "for screws at mid-flange"),
        (
            {},
            {"fastener_in": 1.125, "fastener_tolerance_in": 0.85},
            "does not fit the flange's flat",
        ),
    ],
)
def test_a_token_lip_or_a_stray_screw_earns_no_r_factor(tmp_path, profile, sheeting, words):
    source = roof(Z8, sheeting=sheeting)
    source["profile"][0] |= profile
    got = cell(compute(tmp_path, source))
    assert got["value"] is None and words in got["note"]


def test_sheeting_that_no_table_uses_may_be_that_of_another_standard(tmp_path):
    source = roof(Z8)
    source["restraints"]["spare"] = {"type": "sheeting", "C_D_kNm_m": 1.0, "fastener_mm": 30}
    assert cell(compute(tmp_path, source))["status"] == "ok"
    source["tables"]["t"]["restraints"] = ["spare"]
    assert "spare.C_D_kNm_m: plays no part" in refusals(write(tmp_path, source))[0]


def test_lapped_spans_take_their_own_factor_unless_they_are_unequal(tmp_path):
    found = []
    for share in 100, 70:
        system = {**LAPPED, "spans": 3, "end_span_percent": share}
        source = roof(Z8, system, {"insulation_in": 6}, pattern="all-spans")
        found.append(check(tmp_path, source, "free-flange"))
    assert [steps["R_f"] for steps in found] == pytest.approx([0.70, 0.65 * 0.94])


def check(folder, source, name):
    """The working of one check in the first cell."""
    loaded = load(write(folder, source))
    (line,) = lines(DesignedProfile(loaded.profiles[0], loaded.basis), loaded.basis.tables["t"])
    own = min((each for each in line.checks if each.name == name), key=lambda each: each.load[0])
    return {step.symbol: step.value for step in own.steps(0)}


@pytest.mark.parametrize(("size", "halved"), [(C9, 1), (Z8, 2)])
def test_the_free_flange_is_unbraced_to_the_inflection_point(tmp_path, size, halved):
    """Two equal spans: M = q (L² / 8 − 5 L x / 8 + x² / 2), which is zero at L / 4."""
    source = roof(size, {"spans": 2}, directions=["down"], pattern="all-spans")
    steps, gross = check(tmp_path, source, "lateral-torsional-buckling"), aisi.section(**size).gross
    M = [1 / 8 - 5 * x / 8 + x * x / 2 for x in (0, 1 / 16, 1 / 8, 3 / 16)]
    C_b = 12.5 * M[0] / (2.5 * M[0] + 3 * M[1] + 4 * M[2] + 3 * M[3])
    euler = math.pi**2 * 29_500 * KSI / (25 * FT / 4) ** 2
    M_cre = C_b * math.sqrt(euler * gross.Iz * (11_300 * KSI * gross.It + euler * gross.Iw))
    assert (steps["L_u"], steps["C_b"]) == pytest.approx((25 * FT / 4, C_b))
    assert steps["M_cre"] * 1e6 == pytest.approx(M_cre / halved)


def test_an_unloaded_span_is_unbraced_all_along(tmp_path):
    source = roof(C9, {"spans": 2}, directions=["down"])
    steps = check(tmp_path, source, "lateral-torsional-buckling")
    assert (steps["L_u"], steps["C_b"], steps["c_M"]) == pytest.approx((25 * FT, 5 / 3, 1 / 16))


def test_an_overhang_counts_twice_its_length(tmp_path):
    source = roof(C9, {"spans": 1, "overhang_ft": 8}, directions=["down"], pattern="all-spans")
    steps = check(tmp_path, source, "lateral-torsional-buckling")
    assert (steps["L_u"], steps["C_b"]) == pytest.approx((16 * FT, 1))


def test_nested_zeds_on_a_bearing(tmp_path):
    supports = {"end_in": 5, "inner_in": 5, "fastened": True}
    source = roof(Z8, LAPPED, directions=["down"], supports=supports)
    steps, one = check(tmp_path, source, "bending+crippling"), member(Z8)
    P_n = 2 * one.seat(Bearing(5 * IN, math.inf, fastened=True)).nominal()
    used = 0.86 * steps["F_Ed"] * 1e3 / P_n + steps["M_Ed"] * 1e6 / (2 * one.held("up").M_nlo)
    assert used == pytest.approx(1.65 / 1.70)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (roof(Z8, spans_ft=[34]), "exceeds 33 ft"),
        (roof(Z8, {**LAPPED, "lap_ft": 1.9}), "under 1.5 depths"),
        (roof(Z8, {"spans": 2}), "simple or lapped spans"),
        (roof({**Z8, "b": 2}), "flange width in inches = 2 is below 2.125"),
        (roof({**Z8, "t": 0.045}), "depth over thickness = 177.8 exceeds 170"),
        (roof({**C9, "shape": "2C"}), "a single C or Z"),
        (
            roof(Z8, LAPPED, directions=["down"], supports={"end_in": 5, "inner_in": 5}),
            "set fastened = true",
        ),
    ],
)
def test_outside_the_limits_there_is_no_value(tmp_path, source, words):
    got = cell(compute(tmp_path, source))
    assert got["value"] is None and words in got["note"]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (roof(Z8, sheeting={"sag_bars": 1}), "plays no part in the R-factor method"),
        (roof(Z8, sheeting={"insulation_in": 8}), "at most 6 in"),
        (roof(Z8) | {"restraints": {"panel": {"type": "sheeting"}}}, "insulation_mm"),
        (roof(Z8, design=BS), "no BS 5950-5 rule"),
    ],
)
def test_settings_that_cannot_be_honoured(tmp_path, source, words):
    (problem,) = refusals(write(tmp_path, source))
    assert words in problem
