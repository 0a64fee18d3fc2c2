"""The moment resistance of liner trays, step by step.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

from dataclasses import replace

import pytest
from pytest import approx

from tests.support.bent_ribs import DIRECTIONS, EXACT, TRAY, TRAYS, assert_parts, bent
from tests.support.sheeting_steps import GAMMA_M0, S_1, checks, columns, loaded
from tests.validation.independent.walls import joined, moments


@DIRECTIONS
@pytest.mark.parametrize("name", TRAYS)
def test_the_moment_of_a_tray_10_19_to_10_21(tmp_path, name, direction):
    steps, rib = bent(tmp_path, TRAYS[name], direction, 4.0)
    names, share, beta_b = ("bottom flange", "top flanges"), 1.0, 1.0
    if direction == "down":
        b_u, t = rib.pitch, rib.t_b(rib.far.band)
        e_0, I_a = moments(joined(rib.gross))[0], moments(rib.gross[1])[1] + b_u * t**3 / 12
        t_eq = (12 * I_a / b_u) ** (1 / 3)
        b_eff = min(53.3e10 * e_0**2 * t**3 * t_eq / (rib.h * 4000 * b_u**3), b_u)
        names, share, beta_b = names[::-1], b_eff / b_u, 1.15 - S_1 / 2000
        printed = [steps[symbol] for symbol in ("e_0", "I_a", "t_eq", "b_u,eff", "β_b")]
        assert printed == approx([e_0, I_a, t_eq, b_eff, beta_b], rel=EXACT)
    assert_parts(steps, rib, rib.effective(rib.f_yb, stretched_share=share), 4000, names)
    M = 0.8 * beta_b * steps["W_eff"] * rib.f_yb / GAMMA_M0 / 1e6
    assert (steps["M_c,Rd"], steps.load) == approx((M, 8 * M / 4.0**2), rel=EXACT)


def test_close_fasteners_gain_a_tray_nothing(tmp_path):
    (steps,) = checks(loaded(tmp_path, columns(TRAY), {"s1_mm": 150}), "bending", 4.0)
    assert steps["β_b"] == 1


def test_a_short_lip_is_dropped(tmp_path):
    with_lip, without = (bent(tmp_path, replace(TRAY, lip=lip))[0] for lip in (6, 0))
    for symbol in ("A, top flanges", "z, top flanges"):
        assert with_lip[symbol] == approx(without[symbol], abs=1e-9)
