"""The AISI calculation sheet states each quantity under the right symbol and in the right unit."""

from pytest import approx

from tests.support.aisi_clauses import Widths, shear_strength
from tests.support.line_model import Line
from tests.support.one_beam import LRFD, beam, flat_depth, profile

HAT = profile("hat", h=80, b=160, t=1.2, r=2, b2_mm=60)


def test_moments_are_in_knm_and_forces_in_kn():
    cell, V_n = beam(LRFD, HAT), 2 * shear_strength(flat_depth(HAT), 1.2, 350)
    assert cell.steps("bending")["M_a"] * 1e6 == approx(0.9 * Widths(HAT).moment(), rel=1e-4)
    assert cell.steps("shear")["V_a"] * 1e3 == approx(0.95 * V_n)


def test_each_web_of_a_hat_has_its_own_shear_strength():
    cell, V_w = beam(LRFD, HAT), shear_strength(flat_depth(HAT), 1.2, 350)
    assert [cell.steps("shear")[f"V_w, web {i}"] * 1e3 for i in (1, 2)] == approx([V_w, V_w])
    formulas = {step["symbol"]: step["formula"] for step in cell.check("shear")["steps"]}
    assert formulas["V_n"] == "Σ(V_w)"


def test_the_compressed_flats_are_shown_by_name():
    steps, flats = beam(LRFD, HAT).steps("bending"), Line(HAT).flats
    assert [steps[f"w, {name}"] for name in ("web 1", "crown", "web 2")] == approx([flat.w for flat in flats[1:4]])
