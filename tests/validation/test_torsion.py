"""Torsion against closed forms and finite elements, and whole cells against sums written here."""

import math

import numpy as np
import pytest
from pytest import approx

from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.torsion import places
from loadtables.mechanics.torsion_stresses import unit_stresses
from tests.support import classic
from tests.support.catalogues import EUROCODE, JOISTS, catalogue, cell
from tests.validation.independent.geometry import Member, integral, sectorial


def solved(beam, braces, slenderness):
    at = places(beam, braces)
    return at.x[0], *(each[0] for each in at.torsion(np.array([slenderness])))


@pytest.mark.parametrize("k", [0.05, 1.5, 6.0, 40.0])
def test_a_simple_span(k):
    """Vlasov's solution for a uniform torque between forks, with k = lambda L."""
    x, B, T_w, T_t = solved(Beam(np.ones((1, 1)), all_loaded(1)), 0, k)
    assert approx((1 - np.cosh(k * (x - 0.5)) / math.cosh(k / 2)) / k**2, abs=1e-9) == B
    assert T_w == approx(np.sinh(k * (0.5 - x)) / math.cosh(k / 2) / k, abs=1e-9)
    assert T_w + T_t == approx(0.5 - x, abs=1e-9)


@pytest.mark.parametrize("k", [0.05, 1.5, 6.0])
def test_the_root_of_a_cantilever(k):
    """Vlasov's solution: the root cannot warp, so warping carries the whole torque there."""
    _, B, T_w, T_t = solved(Beam(np.ones((1, 1)), all_loaded(1), ends=("fixed", "free")), 0, k)
    root = -(k * math.sinh(k) + 1 - math.cosh(k)) / (k**2 * math.cosh(k))
    assert (B[0], T_w[0], T_t[0]) == approx((root, 1, 0), abs=1e-8)


def finite_elements(length, held, k, n=120):
    """Cubic elements, n to a unit length, with E Iw = 1. Gives x and B at their left ends."""
    h, count = 1 / n, round(length * n)
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    warping = scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / h**3
    venant = scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * h)
    element, load = warping + k**2 * venant, np.array([6, h, 6, -h]) * h / 12
    K, F = np.zeros((2 * count + 2, 2 * count + 2)), np.zeros(2 * count + 2)
    for i in range(0, 2 * count, 2):
        K[i : i + 4, i : i + 4] += element
        F[i : i + 4] += load
    free = np.setdiff1d(np.arange(len(F)), [2 * round(x * n) for x in held])
    twist = np.zeros(len(F))
    twist[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    B = [(element @ twist[i : i + 4] - load)[1] for i in range(0, 2 * count, 2)]
    return np.arange(count) * h, np.array(B)


@pytest.mark.parametrize("k", [0.3, 3.0, 12.0])
@pytest.mark.parametrize("braces", [0, 1, 2])
def test_two_unequal_spans_and_an_overhang(k, braces):
    beam = Beam(np.array([[0.25, 1.0, 0.75]]), all_loaded(3), ends=("free", "pinned"))
    held = [*np.linspace(0.25, 1.25, braces + 2), *np.linspace(1.25, 2.0, braces + 2)]
    x, B, _, _ = solved(beam, braces, k)
    nodes, expected = finite_elements(2.0, held, k)
    shared = np.isclose(x * 120, np.round(x * 120)) & (x < 1.999)
    assert shared.sum() > 12
    assert B[shared] == approx(np.interp(x[shared], nodes, expected), abs=1e-6)


# Fully effective, so that every stress is that of the gross section.
CHANNEL = Member("C", 100, 45, 45, 3.5, 1, 250, c_mm=16, c2_mm=16, coating_mm=0)
ROW = {"name": "C", "shape": "C", "h_mm": 100, "b_mm": 45, "c_mm": 16, "t_mm": 3.5, "r_mm": 1}
ROW |= {"coating_mm": 0, "fy_MPa": 250, "fu_MPa": 400}
SHARP = {"corners": "sharp"}
# E, G, the design stress on the centre line, and the gain at the web's corners. The second two
# standards limit the stress on the outer face, and allow no square corners.
STANDARDS = {
    "EN 1993-1-3": (EUROCODE | SHARP, 210e3, 81e3, 250, 1),
    "BS 5950-5": (SHARP, 205e3, 79e3, 250, 1),
    "AISI S100-16": ({"basis": "ASD"}, 203_395, 77_911, 0.965 * 250 / 1.67, 1.15),
    "AS/NZS 4600": ({}, 200e3, 80e3, 0.965 * 0.90 * 250, 1),
}


def twisted_load(span, offset, E, G, stress, gain):
    """At which the direct stress at mid-span reaches `stress`. `offset` is from the web."""
    gross, t = CHANNEL.gross, CHANNEL.t
    centre = gross.y_c + gross.y_s, gross.z_c
    line = sectorial(CHANNEL.points, centre)
    mean = integral(line, t, lambda y, z, w: w) / gross.A
    lam = math.sqrt(G * gross.It / (E * gross.Iw))
    B = (offset - centre[0]) * (1 - 1 / math.cosh(lam * span / 2)) / lam**2
    # A load towards the tips bends the top flange that way, which compresses it at the web.
    sign = math.copysign(1, line[3][2] - mean)
    return stress / max(
        abs(span**2 / 8 * (z - gross.z_c) / gross.Iy + sign * B * (w - mean) / gross.Iw)
        / (gain if y == 0 else 1)
        for y, z, w in line
    )


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(
    ("line", "offset"),
    [({}, 0), ({"load_line": "mid-flange"}, 20.75), ({"load_offset_mm": -60}, -60)],
    ids=["web", "mid-flange", "behind"],
)
def test_a_channel_on_a_simple_span(compute, standard, line, offset):
    design, *constants = STANDARDS[standard]
    results = compute(
        catalogue(
            design=design | {"standard": standard},
            profile=[ROW],
            restraints={"braced": {"type": "points", **line}},
            tables={"t": JOISTS | {"spans_m": [1.2]}},
        )
    )
    for direction in "down", "up":
        found = cell(results, direction=direction)
        assert found["governing"] == "bending+torsion"
        ratio = found["value"] / twisted_load(1200, offset, *constants)
        assert ratio == approx(1, abs=2e-3) if "corners" in design else 0.95 < ratio < 1


def test_shear_stresses_of_a_plain_channel():
    """The textbook's first moments: S_y at mid-depth, and S_ω where ω is zero in a flange."""
    h, b, t = 200, 60, 2
    section = classic.section(classic.size("U", h + t, b + t / 2, 0, t, 1, 250), rounded=False)
    e, I_y = 3 * b**2 / (6 * b + h), t * h**2 * (6 * b + h) / 12
    I_w = t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h))
    flange, web, _ = unit_stresses(section).flow
    assert web[0] == approx((b * h / 2 + h**2 / 8) / I_y)
    assert flange[2] == approx(h * (b - e) ** 2 / 4 / I_w, rel=2e-3)
