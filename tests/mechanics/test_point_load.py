"""A concentrated load on a beam, against closed forms and against cubic finite elements."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx

from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.lateral_buckling import Rigidity, critical_loads
from loadtables.mechanics.point_load import buckling, torsion
from loadtables.mechanics.point_load.beam import point_loaded
from loadtables.mechanics.point_load.flexibility import flexibility

N = 40  # elements to a unit length
H = 1 / N
SCALE = np.outer([1, H, 1, H], [1, H, 1, H])
BENDING = SCALE * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / H**3
SLOPE = SCALE * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * H)
MASS = (
    SCALE * [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]] * H / 420
)
UNIFORM = np.array([6, H, 6, -H]) * H / 12

SIMPLE, CANTILEVER = (
    Beam(np.ones((1, 1)), all_loaded(1), e) for e in [("pinned",) * 2, ("fixed", "free")]
)
OVERHUNG = Beam(np.array([[0.25, 1.0, 0.75]]), all_loaded(3), ("free", "pinned"))
# The same, with a lap from 1.15 to 1.4 whose rigidity is that of both sections.
LAPS = (
    np.array([[[0, 0], [0, 0.1], [0.15, 0]]]),
    np.array([[1, 1, 1], [1, 1, 2.5], [2.5, 1.5, 1.5]]),
)
LAPPED = Beam(OVERHUNG.lengths, OVERHUNG.loaded, OVERHUNG.ends, *LAPS)
LAPPED_EI = np.repeat([1, 2.5, 1.5], [46, 10, 24])


def spans(count):
    return Beam(np.ones((1, count)), all_loaded(count))


def force_on(beam, bay, share, uniform=0.0):
    at = np.array([bay]), np.array([share])
    return point_loaded(beam, *at, np.array([uniform]), beam.loaded)


def assembled(elements):
    whole = np.zeros((2 * len(elements) + 2,) * 2)
    for i, element in enumerate(elements):
        whole[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += element
    return whole


def unheld(elements, held):
    return np.setdiff1d(np.arange(2 * len(elements) + 2), [2 * round(x * N) for x in held])


def element_moments(elements, held, place, uniform):
    """At the left end of each element. With a St Venant part, they are bimoments."""
    free, loads = unheld(elements, held), np.zeros(2 * len(elements) + 2)
    for i in range(len(elements)):
        loads[2 * i : 2 * i + 4] += uniform * UNIFORM
    loads[2 * round(place * N)] += 1
    moved = np.zeros(len(loads))
    moved[free] = np.linalg.solve(assembled(elements)[np.ix_(free, free)], loads[free])
    ends = (each @ moved[2 * i : 2 * i + 4] - uniform * UNIFORM for i, each in enumerate(elements))
    return np.array([forces[1] for forces in ends])


@pytest.mark.parametrize(("bay", "share"), [(0, 0.0), (1, 0.4), (1, 0.95), (2, 0.1), (2, 0.6)])
def test_moments_in_a_lapped_beam_with_an_overhang(bay, share):
    beam = force_on(LAPPED, bay, share, uniform=0.7)
    expected = element_moments(
        [EI * BENDING for EI in LAPPED_EI], (0.25, 1.25, 2), beam.place[0, 0], 0.7
    )
    x = np.arange(80) * H
    bays = np.searchsorted([0.25, 1.25], x + 1e-12)
    M, _ = beam.actions(0 * bays, bays, x - beam.positions[:, bays])
    assert M[0] == approx(expected, abs=1e-7)
    assert beam.reactions.sum() == approx(1 + 0.7 * 2)


@pytest.mark.parametrize(
    ("beam", "deflection", "root"),
    [(SIMPLE, 1 / 48, math.pi), (CANTILEVER, 1 / 3, 1.875104), (spans(2), 0.015097, math.pi)],
)
def test_deflection_and_frequency_in_closed_form(beam, deflection, root):
    """Blevins's roots. For two spans, the greatest of a² (1 − a)² (1/3 − (1 + a)² / 24)."""
    found = flexibility(beam)
    assert found.deflection == approx(deflection, rel=5e-4)
    assert 0.998 < found.frequency[0] / (root**2 / (2 * math.pi)) <= 1


def test_equal_continuous_spans_have_the_frequency_of_one():
    assert [flexibility(spans(n)).frequency[0] for n in (3, 5)] == approx([math.pi / 2] * 2, 1e-5)


def test_a_spring_of_no_stiffness_is_a_hinge():
    for spring in 1e9, np.inf:
        beam = Beam(np.ones((1, 2)), all_loaded(2), springs=np.array([[0, spring, 0]]))
        assert flexibility(beam).deflection == approx(1 / 48)


def test_deflection_and_frequency_of_a_lapped_beam_with_an_overhang():
    elements = [EI * BENDING for EI in LAPPED_EI]
    free = unheld(elements, (0.25, 1.25, 2))
    inverse = np.linalg.inv(assembled(elements)[np.ix_(free, free)])
    softest = np.linalg.eigvals(inverse @ assembled([MASS] * 80)[np.ix_(free, free)]).real.max()
    found = flexibility(LAPPED)
    assert found.deflection == approx(inverse.diagonal()[free % 2 == 0].max(), rel=1e-4)
    assert found.frequency == approx(1 / (2 * math.pi * math.sqrt(softest)), rel=2e-4)


@pytest.mark.parametrize("k", [0.05, 3.0, 2000.0])
def test_a_torque_at_mid_span(k):
    """Vlasov: B = tanh(k / 2) / (2 k) under it, where warping takes the whole torque."""
    at = torsion.places(force_on(SIMPLE, 0, 0.5), 0, np.ones(1, dtype=bool))
    B, T_w, T_t = (each[0] for each in at.torsion(np.array([k])))
    assert B[1:3] == approx(math.tanh(k / 2) / (2 * k), rel=1e-5)
    assert (T_w[1], T_w[2]) == approx((0.5, -0.5), rel=1e-5)
    assert T_w + T_t == approx([0.5, 0.5, -0.5, -0.5])


@pytest.mark.parametrize(("k", "braces"), [*product([0.3, 8.0], [0, 1])])
@pytest.mark.parametrize(("bay", "share"), [(0, 0.0), (1, 0.3), (2, 0.8)])
def test_bimoments_in_unequal_spans_with_an_overhang(k, braces, bay, share):
    beam = force_on(OVERHUNG, bay, share, uniform=0.7)
    held = [*np.linspace(0.25, 1.25, braces + 2), *np.linspace(1.25, 2.0, braces + 2)]
    expected = element_moments([BENDING + k**2 * SLOPE] * 80, held, beam.place[0, 0], 0.7)
    at = torsion.places(beam, braces, np.ones(3, dtype=bool))
    expected = np.interp(at.x[0], np.arange(81) * H, [*expected, 0.0])
    assert at.torsion(np.array([k])).B[0] == approx(expected, abs=1e-6)


def buckles_at(beam, rigidity, height=0.0):
    """The concentrated load, on a unit span."""
    parts = buckling.segments(beam, 0, np.ones(1, dtype=bool))
    return critical_loads(parts, np.ones(1), rigidity, height, sign=1).min()


@pytest.mark.parametrize(
    ("beam", "share", "slenderness", "level", "factor"),
    [
        (SIMPLE, 0.5, math.inf, 0, 16.94),
        (SIMPLE, 0.25, math.inf, 0, 24.10),
        (CANTILEVER, 1.0, math.inf, 0, 4.013),
        (SIMPLE, 0.5, 4, 0, 31.9),
        (SIMPLE, 0.5, 4, 1, 20.1),
        (SIMPLE, 0.5, 4, -1, 50.0),
        (SIMPLE, 0.5, 16, 1, 15.4),
    ],
)
def test_buckling_against_timoshenko_and_gere(beam, share, slenderness, level, factor):
    """Their F L² / √(E I G I_t) by L² G I_t / (E I_w), as recalled from sections 6.3 and 6.4.

    `level` is 1 for the top flange of an I section.
    """
    rigidity = Rigidity(EIv=1.0, GIt=1.0, EIw=1 / slenderness)
    found = buckles_at(force_on(beam, 0, share), rigidity, level / math.sqrt(slenderness))
    assert found == approx(factor, rel=0.01)


@pytest.mark.parametrize(("share", "k"), [*product([0.3, 0.5], [1.0, 4.0, 12.0])])
def test_buckling_under_both_loads_on_the_top_flange(share, k):
    """With the sway eliminated, the energy of finite elements first vanishes at that load."""
    x, height = (np.arange(N) + 0.5) * H, 1 / k
    M = np.minimum(x * (1 - share), share * (1 - x)) + 0.7 * x * (1 - x) / 2
    stiffness, free = assembled([BENDING / k**2 + SLOPE] * N), unheld(M, (0, 1))
    lifted, squared = height * assembled([0.7 * MASS] * N), assembled([m * m * MASS for m in M])
    lifted[2 * round(share * N), 2 * round(share * N)] += height
    found = buckles_at(force_on(SIMPLE, 0, share, 0.7), Rigidity(1.0, 1.0, 1 / k**2), height)
    for p, stable in (0.998 * found, True), (1.001 * found, False):
        energy = (stiffness - p * lifted - p * p * squared)[np.ix_(free, free)]
        assert (np.linalg.eigvalsh(energy)[0] > 0) == stable
