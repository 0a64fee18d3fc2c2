"""The construction span and the stiffness of a continuous deck, in inches and pounds."""

import math

import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import EUROCODE
from tests.support.decks import PSF, WIDE_RIB, deck
from tests.support.one_beam import ASD, LRFD
from tests.support.sheeting import EMBOSSED, declaring

E, P = 29.5e6, 200
LOAD = {"F_lb": P, "width_in": 12}
WEIGHTLESS = EMBOSSED | {"mass_kg_m2": 0.001}


def declared(M_p=99, M_n=99, I_p=0.15, I_n=0.25):
    """Design values for a foot of width, in kip-in and in⁴."""
    down = {"M_span_kipin_ft": 2 * M_p, "I_eff_in4_ft": I_p, "V_kN_m": "not governing"}
    support = {"bearing_in": 1, "R_kN_m": 1e3}
    down |= {"end": [support], "inner": [support | {"M_kipin_ft": 2 * M_n}]}
    return {"tests": declaring(EMBOSSED, gamma_M=2.0, down=down, up={"I_eff_in4_ft": I_n})}


@pytest.mark.parametrize(
    ("system", "design", "load", "values", "span"),
    [
        ("1-span", ASD, {}, {}, math.sqrt(48 * E * 0.15 / (240 * P))),
        ("1-span", ASD, {"deflection_limit": 120}, {}, math.sqrt(48 * E * 0.15 / (120 * P))),
        ("3-span", ASD, {}, {}, math.sqrt(E * 0.15 / (0.015 * 240 * P))),
        ("2-span", ASD, {"stiffness": "mean"}, {}, math.sqrt(E * 0.2 / (0.015 * 240 * P))),
        ("1-span", ASD, {}, {"M_p": 2}, 4 * 2000 / P),
        ("1-span", LRFD, {}, {"M_p": 2}, 4 * 2000 / (1.6 * P)),
        ("2-span", LRFD, {"load_factor": 1.4}, {"M_p": 2}, 64 / 13 * 2000 / (1.4 * P)),
        ("2-span", ASD, {}, {"M_n": 1}, 32 / 3 * 1000 / P),
    ],
)
def test_longer_spans_keep_their_loads_with_a_warning(compute, system, design, load, values, span):
    table = {"systems": [system], "directions": ["down"], "construction": LOAD | load}
    table |= {"spans_m": [0.0254 * span * share for share in (0.998, 1.002)]}
    cells = compute(deck(WEIGHTLESS, table, design, declared=declared(**values))).cells
    assert cells["note"].to_list() == [None, "beyond the construction span"]
    assert not cells["value"].null_count()


def test_own_weight_shortens_a_span_that_strength_limits(compute):
    """50 lb/ft on the foot: 200 L / 4 + 50 L² / 96 = 2000 lb-in at L = 30.4 in."""
    table = {"systems": ["1-span"], "directions": ["down"], "construction": LOAD}
    table |= {"spans_m": [0.0254 * 30.2, 0.0254 * 30.6]}
    heavy = EMBOSSED | {"mass_kg_m2": 50 * 4.8824}
    cells = compute(deck(heavy, table, declared=declared(M_p=2))).cells
    assert cells["status"].to_list() == ["ok", "warning"]


@pytest.mark.parametrize(("I_n", "taken"), [(0.25, 0.15), (0.10, 0.10)])
def test_a_continuous_deck_deflects_with_the_lesser_stiffness(compute, I_n, taken):
    table = {"directions": ["down"], "spans_m": [2.54], "deflection_limits": [240]}
    source = deck(WEIGHTLESS, table | {"pattern": "all-spans"}, declared=declared(I_n=I_n))
    found = compute(source).cells.filter(limit="L/240")["value"].to_numpy() / PSF
    per_inertia = 12 * E / (240 * 100**3)
    assert found == approx([per_inertia * 0.15 * 384 / 5, per_inertia * taken / 0.005416], rel=1e-3)


def test_the_eurocode_has_no_construction_span(compute):
    with pytest.raises(loadtables.CatalogueError, match="construction: is not covered under EN"):
        compute(deck(WIDE_RIB, {"construction": LOAD}, EUROCODE))
