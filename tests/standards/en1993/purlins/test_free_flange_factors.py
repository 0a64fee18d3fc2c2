"""Tables 10.1 and 10.2 and their equations, with the rows that no calculation sheet shows."""

import math

import numpy as np
import pytest
from pytest import approx

from loadtables.mechanics.free_flange import FlangePosition
from loadtables.standards.en1993.purlins import free_flange_factors as factors
from tests.support.eurocode_purlins import (
    A_FZ,
    F_Y,
    I_FZ,
    SET_A,
    SET_B,
    SET_C,
    SET_E,
    TABLE_10_1,
    TABLE_10_2,
    constant_force,
    reduction,
)


def test_table_10_1():
    assert {row: tuple(terms) for row, terms in factors.BENDING.items()} == TABLE_10_1


@pytest.mark.parametrize(("direction", "bay"), TABLE_10_2)
def test_tables_10_2(direction, bay):
    place, beam = (
        FlangePosition("span", 0, bay, all_loaded=True),
        {"regular": True, "jointed": False},
    )
    names = [factors.length_set(place, n, downward=direction == "down", **beam) for n in range(5)]
    assert tuple(factors.ETA[name] for name in names) == TABLE_10_2[direction, bay]


@pytest.mark.parametrize(
    ("downward", "all_loaded", "regular", "jointed", "eta"),
    [
        (True, False, True, False, SET_A),
        (True, True, False, False, SET_E),
        (True, True, True, True, SET_B),
        (False, False, True, False, SET_E),
        (False, True, False, False, SET_E),
        (False, True, True, True, SET_C),
    ],
)
def test_an_end_span_beyond_tables_10_2(downward, all_loaded, regular, jointed, eta):
    place = FlangePosition("span", 1, "end", all_loaded)
    name = factors.length_set(place, 0, downward=downward, regular=regular, jointed=jointed)
    assert factors.ETA[name] == eta


def test_the_length_under_a_constant_force():
    """On each side of where one more half-wave takes over: R = 4, 36 and 144."""
    R = [0, 3.99, 4.01, 35.9, 36.1, 143.9, 144.1, 5000]
    assert factors.strut_length(1.0, np.array(R), a_o=None) == approx(
        [constant_force(each) for each in R]
    )


def test_10_8_and_the_curve_of_en_1993_1_1_6_3_2_3():
    """From the plateau to where 1 / lambda² governs."""
    lengths = np.array([300, 1000, 2500, 6000, 12000])
    slenderness = factors.slenderness(lengths, math.sqrt(I_FZ / A_FZ), F_Y)
    assert factors.reduction(slenderness) == approx([reduction(each) for each in lengths])


def test_the_lateral_moment_beside_a_joint():
    offsets = np.array([0, 0.1, 0.3, 0.95])
    assert factors.off_support(offsets) == approx([1, 0.7, 0.5, 0.85])
    assert factors.in_lap(np.array([0.25])) * 0.25 == approx([0.5])
