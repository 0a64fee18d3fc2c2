"""Rows that may stand anywhere, against finite elements of beams whose rows are placed."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.linalg import eigh

from loadtables.mechanics import spaced_rows, torsion
from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.lateral_buckling import Rigidity, critical_loads
from loadtables.mechanics.point_load import buckling
from loadtables.mechanics.point_load import torsion as point_torsion
from loadtables.mechanics.point_load.beam import anywhere

RIGIDITY, SPAN, HEIGHT = Rigidity(EIv=1e11, GIt=8e7, EIw=8e14), 4000.0, 100.0
BEAMS = {
    "simple": ([1.0], ("pinned", "pinned")),
    "continuous": ([1.0, 1.0], ("pinned", "pinned")),
    "overhung": ([1.0, 0.3], ("pinned", "free")),
    "cantilever": ([1.0], ("fixed", "free")),
}
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


class Elements:
    """Cubic elements on a beam that is held at `held`. Each matrix is (points, freedoms)."""

    def __init__(self, held, end, fixed, force=None):
        marks = np.unique(np.round([0.0, *held, end, force or 0.0], 9))
        self.x = np.unique(np.concatenate([np.linspace(a, b, 7) for a, b in pairwise(marks)]))
        h, s = np.diff(self.x), (_NODES + 1) / 2
        self.at, self.w = (self.x[:-1, None] + np.outer(h, s)).ravel(), np.outer(h, _WEIGHTS / 2)
        cubics = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T
        shapes = np.zeros((4, len(h), len(s), 2 * len(self.x)))
        for order in range(4):
            unit = np.polynomial.polynomial.polyval(
                s, np.polynomial.polynomial.polyder(cubics, order)
            )
            for i, a in enumerate(h):
                shapes[order, i, :, 2 * i : 2 * i + 4] = unit.T * [1, a, 1, a] / a**order
        free = np.ones(2 * len(self.x), dtype=bool)
        free[[2 * np.abs(self.x - x).argmin() for x in held]], free[1] = False, not fixed
        self.N = shapes.reshape(4, len(self.at), -1)[..., free]
        self.force = np.eye(len(free))[2 * np.abs(self.x - (force or 0)).argmin(), free]

    def integral(self, i, j, weight=1.0):
        return self.N[i].T * (self.w.ravel() * weight) @ self.N[j]


def layouts(name, s, shortest):
    """Equal rows, rows from either end, and rows at random. Each includes the supports."""
    random = np.random.default_rng(1)
    from_end = np.arange(0, 1 - 1e-9, s)
    found = [np.linspace(0, 1, int(np.ceil(1 / s)) + 1)[:-1], from_end, (1 - from_end) % 1]
    for _ in range(12):
        rows = np.cumsum([0, *random.choice([s, s, shortest * s, 0.6 * s], 200)])
        found.append(rows[rows < 1])
    for rows in found:
        held = np.sort([*rows, 1.0])
        if np.diff(held).min() >= shortest * s * (1 - 1e-9):
            yield {"cantilever": held[:-1], "continuous": np.r_[held, 1 + held[1:]]}.get(name, held)


def beam_of(name):
    lengths, ends = BEAMS[name]
    return Beam(np.array([lengths]), all_loaded(len(lengths)), ends)


@pytest.mark.parametrize("force", [None, 0.52, 0.97])
@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize("s", [0.3, 0.9])
def test_no_placing_exceeds_the_bounds_on_torsion(name, s, force):
    beam, nearest = beam_of(name), 0.0
    end, every = beam.lengths.sum(), np.ones(beam.bays, dtype=bool)
    places = torsion.places(beam, 0)
    if force:
        shares = [np.linspace(0, 1, 21)[None]] * beam.bays
        places = point_torsion.places(anywhere(beam, shares, np.zeros(1)), 0, every)
    bounded, order = spaced_rows.BoundedPlaces(places, np.array([s])), places.x[0].argsort()
    for shortest, counted in (0.25, 3), (0.02, 1):
        for held in layouts(name, s, shortest):
            mesh = Elements(held, end, name == "cantilever", force and force * end)
            load = mesh.force if force else mesh.w.ravel() @ mesh.N[0]
            for lam in 0.1, 3.0, 12.0:
                twist = np.linalg.solve(mesh.integral(2, 2) + lam**2 * mesh.integral(1, 1), load)
                actions = np.abs([mesh.N[2], mesh.N[3], lam**2 * mesh.N[1]] @ twist)
                bounds = bounded.bounds(np.array([lam]))
                shares = [
                    (own / np.interp(mesh.at, places.x[0, order], bound[0, order])).max()
                    for own, bound in zip(actions, bounds, strict=True)
                ]
                assert max(shares[:counted]) <= 1.002
                nearest = max(nearest, shares[0])
    if name == "simple" and not force:
        assert nearest > 0.85, "the bound on the bimoment is close"


def test_without_st_venant_torsion_the_bimoment_is_that_of_a_propped_cantilever():
    bounded = spaced_rows.BoundedPlaces(torsion.places(beam_of("simple"), 0), np.array([0.3]))
    np.testing.assert_allclose(bounded.bounds(np.zeros(1)).B, 0.3**2 / 8, rtol=1e-5)


def moments(name, x, force):
    """By statics, under a unit load on every bay or a unit `force` in the first."""
    if name == "cantilever":
        return -np.maximum(force - x, 0) if force else -((1 - x) ** 2) / 2
    hogging = {"simple": 0, "continuous": 1 / 8, "overhung": 0.3**2 / 2}[name]
    free, beyond = x * (1 - x) / 2, -((1.3 - x) ** 2) / 2
    if force:
        hogging = force * (1 - force**2) / 4 * (name == "continuous")
        free, beyond = np.minimum(x * (1 - force), force * (1 - x)), 0 * x
    if name == "continuous":
        beyond = (0 if force else (x - 1) * (2 - x) / 2) - hogging * (2 - x)
    return np.where(x < 1, free - hogging * x, beyond)


def buckles(name, held, force):
    """The load, in N/mm or as F / L, of the whole member with its sway and its twist."""
    mesh = Elements(held, sum(BEAMS[name][0]), name == "cantilever", force)
    bend, zero = mesh.integral(2, 2) / SPAN**3, 0 * mesh.integral(0, 0)
    twist = RIGIDITY.EIw * bend + RIGIDITY.GIt * mesh.integral(1, 1) / SPAN
    coupled = SPAN * mesh.integral(2, 0, moments(name, mesh.at, force))
    lifted = HEIGHT * SPAN * (np.outer(mesh.force, mesh.force) if force else mesh.integral(0, 0))
    stiffness = np.block([[RIGIDITY.EIv * bend, zero], [zero, twist]])
    return 1 / eigh(np.block([[zero, coupled], [coupled.T, lifted]]), stiffness)[0][-1]


@pytest.mark.parametrize("force", [None, 0.5, 0.9])
@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize("s", [0.3, 0.97])
def test_no_placing_buckles_sooner_than_the_worst_length_of_the_spacing(name, s, force):
    beam, spacing = beam_of(name), np.array([s])
    every = np.ones(beam.bays, dtype=bool)
    parts = spaced_rows.segments(beam, spacing, every)
    if force:
        loaded = anywhere(beam, [np.array([[force]])], np.zeros(1))
        parts = buckling.spaced_segments(loaded, spacing, every)
    ours = critical_loads(parts, np.array([SPAN]), RIGIDITY, HEIGHT, 1).min()
    least = min(buckles(name, held, force) for held in [*layouts(name, s, 0.02)][:6])
    assert ours <= least
    assert ours > least / 5 or "free" in beam.ends


def test_the_worst_length_is_found_among_all_that_could_be_tried(monkeypatch):
    beam, spacing = beam_of("continuous"), np.linspace(0.1, 0.99, 12)

    def least():
        parts = spaced_rows.segments(beam, spacing, np.ones(2, dtype=bool))
        return critical_loads(parts, np.full(12, SPAN), RIGIDITY, HEIGHT, 1).min(axis=1)

    few = least()
    monkeypatch.setattr(spaced_rows, "_STARTS", np.linspace(0, 1, 101))
    assert few == pytest.approx(least(), rel=1e-3)


def test_as_the_spacing_reaches_the_span_the_elements_give_the_same_load():
    parts = spaced_rows.segments(beam_of("simple"), np.ones(1), np.ones(1, dtype=bool))
    ours = critical_loads(parts, np.array([SPAN]), RIGIDITY, HEIGHT, 1).min()
    assert ours == pytest.approx(buckles("simple", [0, 1], None), rel=1e-3)
