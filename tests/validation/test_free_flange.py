"""Tables 10.1 and 10.2, and the choices beyond them, against a flange on an elastic foundation."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from loadtables.catalogue.settings.systems import System
from loadtables.core.working import SILENT
from loadtables.standards.en1993.purlins import free_flange_factors
from loadtables.standards.en1993.purlins.free_flange_places import governing_places
from loadtables.tables.beam.statics import statics
from tests.validation.foundation import Flange

# Supports, and the place. One of two equal spans is propped; the middle of nine is built in.
SEGMENTS = {
    ("span", 0): (range(2), 0.5),
    ("span", 1): (range(3), 0.375),
    ("end", 1): (range(3), 1.0),
    ("span", 2): (range(10), 4.5),
    ("end", 2): (range(10), 4.0),
}
WITHIN_LIMIT = (0, 1, 10, 40, 200)


def solved_correction(key, R):
    held, at = SEGMENTS[key]
    return abs(Flange(held, R * np.pi**4).moment(at)) / free_flange_factors.BENDING[key].c_T


def correction(key, R):
    return free_flange_factors.correction(*free_flange_factors.BENDING[key][1:], np.array(float(R)))


def length_ratio(system, bars, downward, R, loaded=None):
    """The solved buckling length over the product's, from the two critical loads."""
    beam = statics(system, "all-spans").beam
    beam = replace(beam, loaded=np.array([loaded], dtype=bool)) if loaded else beam
    places = governing_places(beam, (True,) * beam.bays, bars, downward=downward, axial=False)
    if not places:
        return 0.0
    K, L_a, sign = R * (np.pi * (bars + 1)) ** 4, places.segment, -1 if downward else 1
    l_fz = places.buckling_length(L_a, K * (L_a / np.pi) ** 4, SILENT)
    predicted = ((np.pi / l_fz) ** 2 / (places.demands.moment * places.share)).min()

    def compression(x):
        bay = np.searchsorted(beam.positions[0], x[0]) - 1
        return sign * beam.moment((x - beam.positions[0, bay])[None, None, None])[0, 0, bay]

    return np.sqrt(predicted / solved_flange(beam, bars, K).critical(compression))


def solved_flange(beam, bars, K):
    nodes, shares = beam.positions[0], np.linspace(0, 1, bars + 2)
    held = (nodes[:-1, None] + beam.lengths[0, :, None] * shares)[beam.spanning].ravel()
    starts, ends = (nodes[:-1] + edge[0] for edge in beam.clear)

    def EI(x):
        return 1.0 if ((starts < x) & (x < ends)).any() else 2.0

    return Flange(held, K, [*nodes, *starts, *ends], EI, parts=5 if bars else 12)


def patterns(bays):
    return [p for p in product((1, 0), repeat=bays) if any(p) and p >= p[::-1]]


def lapped(spans, percent):
    return System(spans=spans, joint="lap", lap_percent=percent, rigid=True)


def test_the_solver_against_closed_forms():
    """Hetényi's simply supported beam, and Timoshenko's strut on an elastic foundation."""
    K = 10 * np.pi**4
    b = (K / 4) ** 0.25
    middle = np.sin(b / 2) * np.sinh(b / 2) / (np.cosh(b) + np.cos(b)) / b**2
    beam = Flange([0, 1], K, parts=16)
    assert beam.moment(0.5) == approx(middle, rel=1e-3)
    assert beam.critical(np.ones_like) == approx(np.pi**2 * (4 + 10 / 4), rel=1e-4)


@pytest.mark.parametrize("key", SEGMENTS)
def test_kappa_R(key):
    for R in 0, 0.5, 2, 5, 10, 20, 40:
        assert correction(key, R) == approx(solved_correction(key, R), abs=0.008)
    for R in 60, 200, 1000:
        assert correction(key, R) > solved_correction(key, R)


@pytest.mark.parametrize("R", [0, 3, 4, 5, 36, 37, 500])
def test_the_length_under_a_constant_force(R):
    critical = Flange([0, 1], R * np.pi**4, parts=24).critical(np.ones_like)
    assert free_flange_factors.strut_length(1.0, np.array(float(R)), a_o=None) == approx(
        np.pi / critical**0.5, rel=1e-3
    )


@pytest.mark.parametrize(
    ("spans", "downward"), [(1, False), (2, False), (2, True), (3, False), (3, True)]
)
def test_the_tabulated_lengths(spans, downward):
    system = System(spans=spans)
    for bars in range(5):
        ratios = [length_ratio(system, bars, downward, R) for R in WITHIN_LIMIT]
        assert min(ratios) > 0.75 and 0.85 < max(ratios) < 1.04, bars
        assert length_ratio(system, bars, downward, 1000) < 1


@pytest.mark.parametrize(
    "system",
    [
        System(spans=3),
        System(spans=3, end_span_percent=60),
        System(spans=1, overhang_percent=30),
        lapped(2, 30),
        lapped(3, 20),
    ],
)
def test_lengths_beyond_the_tables_are_safe(system):
    loadings = patterns(system.spans + 2 * system.has_overhang)
    cases = product((0, 2), (True, False), (1, 100), loadings)
    assert 0.9 < max(length_ratio(system, *case) for case in cases) < 1.04


@pytest.mark.parametrize(("percent", "bars"), list(product((6, 20, 40), (0, 1, 2))))
def test_the_lateral_moments_of_a_lap_are_safe(percent, bars):
    beam, key = statics(lapped(2, percent), "all-spans").beam, ("end", 2 if bars else 1)
    reach, L_a = percent / 200, 1 / (bars + 1)
    for R in 0, 1, 10, 100:
        solved = solved_flange(beam, bars, R * (np.pi / L_a) ** 4)
        plain = free_flange_factors.BENDING[key].c_T * correction(key, R) * L_a**2
        at_end = plain * free_flange_factors.off_support(np.array(reach / L_a))
        assert abs(solved.moment(1 - reach)) < 1.02 * at_end
        assert abs(solved.moment(1)) < 1.03 * plain * free_flange_factors.in_lap(np.array(0.5))
