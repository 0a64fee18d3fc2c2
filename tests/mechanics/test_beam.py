"""Beam actions against the closed forms of the Steel Designers' Manual."""

import numpy as np
import pytest
from pytest import approx

from loadtables.mechanics import demands
from loadtables.mechanics.beam import Beam, all_loaded, worst_patterns


def uniform(*lengths, ends=("pinned", "pinned")):
    return Beam(np.array([lengths], dtype=float), all_loaded(len(lengths)), ends)


@pytest.mark.parametrize(
    ("ends", "moments", "reactions", "deflection"),
    [
        (("pinned", "pinned"), [0, 0], [1 / 2, 1 / 2], 5 / 384),
        (("fixed", "fixed"), [-1 / 12, -1 / 12], [1 / 2, 1 / 2], 1 / 384),
        (("fixed", "pinned"), [-1 / 8, 0], [5 / 8, 3 / 8], (39 + 55 * 33**0.5) / 65536),
        (("fixed", "free"), [-1 / 2, 0], [1, 0], 1 / 8),
        (("free", "fixed"), [0, -1 / 2], [0, 1], 1 / 8),
    ],
)
def test_one_bay(ends, moments, reactions, deflection):
    beam = uniform(1, ends=ends)
    assert beam.moments[0, 0] == approx(moments)
    assert beam.reactions[0, 0] == approx(reactions)
    assert beam.deflections[0, 0, 0] == approx(deflection)


def test_two_unequal_spans():
    assert uniform(1, 2).moments[0, 0, 1] == approx(-(1**3 + 2**3) / (8 * (1 + 2)))


def test_an_overhang():
    a = 0.6
    beam = uniform(1, a, ends=("pinned", "free"))
    assert beam.reactions[0, 0] == approx([(1 - a * a) / 2, (1 + a) ** 2 / 2, 0])
    assert beam.deflections[0, 0, 1] == approx(a * (4 * a**2 + 3 * a**3 - 1) / 24)


def test_three_spans_under_the_worst_patterns():
    beam = Beam(np.ones((1, 3)), worst_patterns(3))
    inner = np.array([False, True, True, False])
    assert demands.sections(beam, 1).moment.max() == approx(0.45**2 / 2)
    assert demands.sections(beam, -1).moment.max() == approx(7 / 60)
    assert demands.shears(beam).force.max() == approx(37 / 60)
    assert demands.reactions(beam, inner, 1, -1).force.max() == approx(1.2)
    assert demands.reactions(beam, ~inner, -1, 0).force.max() == approx(0.05)


def test_the_front_keeps_actions_that_act_together():
    moment, force = np.array([[[3.0, 1.0, 2.0, 1.0]]]), np.array([[[1.0, 3.0, 2.5, 2.0]]])
    kept = demands.governing(moment, force, moment, keep=moment > 0)
    assert sorted(zip(kept.moment[0], kept.force[0], strict=True)) == [(1, 3), (2, 2.5), (3, 1)]
