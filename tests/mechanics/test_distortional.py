import math

import pytest

from loadtables.mechanics.analytical import estimate
from loadtables.mechanics.distortional import (
    LippedFlange,
    kwon_hancock_1,
    kwon_hancock_2,
    lau_hancock,
    schafer,
)
from loadtables.sections.section import Wall
from loadtables.sections.shapes import shapes
from tests.support.random_sections import NU, E, cufsm_minima

SQUARE = math.pi / 2


def test_schafer_in_bending_against_the_published_stud():
    # C 8 x 2 x 0.625 x 0.0566 in: F_crd = 46.5 ksi, as published for AISI S100 Appendix 2.
    t = 0.0566
    found = schafer(LippedFlange(2 - t, 0.625 - t / 2, SQUARE, t), 8.0, 29500, 0.3, xi=2.0)
    assert (found.stress, found.L_crd) == pytest.approx((46.5, 19.39), rel=1e-3)


def test_schafer_in_compression_against_an_independent_calculation():
    t = 0.0566
    found = schafer(LippedFlange(2 - t, 0.625 - t / 2, SQUARE, t), 8.0, 29500, 0.3)
    assert (found.stress, found.L_crd) == pytest.approx((17.13, 21.43), rel=1e-3)


@pytest.mark.parametrize(
    ("b_w", "b", "bending", "k", "stress"),
    [(100, 60, False, 809, 287.7), (100, 60, True, 1906, 423.3), (200, 50, False, -284, 128.5)],
)
def test_lau_and_hancock_against_an_independent_calculation(b_w, b, bending, k, stress):
    # The last has a negative spring, and so takes the correction of Davies and Jiang.
    found = lau_hancock(LippedFlange(b, 15, SQUARE, 1.5), b_w, 200_000, bending=bending)
    assert (found.k, found.stress) == pytest.approx((k, stress), rel=1e-3)


@pytest.mark.parametrize("model", ["schafer", "lau-hancock", "gbt"])
@pytest.mark.parametrize("normal", [None, (0.0, 1.0)])
def test_each_model_is_near_cufsm_for_a_squat_channel(model, normal):
    section = shapes()["C"](Wall(1.5, 1.5, 1.5, 1.5), h_mm=120, b_mm=60, c_mm=15)
    expected = cufsm_minima(section, normal)["distortional"]
    assert estimate(model, section, normal, E, NU).stress == pytest.approx(expected, rel=0.1)


def test_the_curves_of_kwon_and_hancock():
    # Both branches of the first give f_y / 2 at f_od = f_y / 2, and it ends at 0.237.
    near = [kwon_hancock_1(math.sqrt(2) + step) for step in (-1e-6, 1e-6)]
    assert near == pytest.approx([0.5, 0.5], abs=1e-3)
    assert kwon_hancock_1(math.sqrt(13)) == pytest.approx(0.237, abs=1e-4)
    # The second is AISI S100 E4: P_y = 37.4 and P_crd = 0.52 P_y give the published 21.0.
    assert 37.4 * kwon_hancock_2(0.52**-0.5) == pytest.approx(21.0, abs=0.05)
    assert kwon_hancock_2(0.5) == 1
