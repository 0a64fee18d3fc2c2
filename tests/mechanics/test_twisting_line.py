"""The critical loads of a line that twists about its held flange."""

import numpy as np
import pytest

from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.twisting_line import TwistRigidity, critical_line_loads, refined

# A Z 202 × 65 × 14 × 1.6, as a separate prototype of the method worked it.
ZED = TwistRigidity(EI_D=6.768e14, GI_t=3.575e7, C=482.0, r_N=215.2)
SPAN = np.array([6000.0])


def four_spans(lap=0.0):
    if not lap:
        return Beam(np.ones((1, 4)), all_loaded(4))
    joints = np.full((1, 4, 2), lap)
    joints[0, 0, 0] = joints[0, -1, 1] = 0.0
    rigidity = 1.0 + (joints[0] > 0) @ np.array([[1, 0, 0], [0, 0, 1]])
    return Beam(np.ones((1, 4)), all_loaded(4), joints=joints, rigidity=rigidity)


@pytest.mark.parametrize(("lap", "bars", "q_1"), [(0, 0, 4.027), (0, 1, 4.973), (0.1, 0, 3.779)])
def test_four_spans_buckle_at_the_loads_of_the_prototype(lap, bars, q_1):
    found = critical_line_loads(four_spans(lap), SPAN, [ZED] * 4, bars, downward=True, lapped=True)
    assert found.item() == pytest.approx(q_1, rel=2e-3)


def test_a_simple_span_never_buckles_under_a_downward_load():
    beam = Beam(np.ones((1, 1)), all_loaded(1))
    assert critical_line_loads(beam, SPAN, [ZED], 0, downward=True, lapped=False) == np.inf


def test_without_a_spring_or_warping_a_span_buckles_where_its_torsional_rigidity_is_spent():
    """The closed form is r_N q L² / 8 = G I_t. A little warping rigidity raises it a little."""
    beam, bare = Beam(np.ones((1, 1)), all_loaded(1)), ZED._replace(EI_D=1e6, C=0.0)
    found = critical_line_loads(beam, SPAN, [bare], 0, downward=False, lapped=False)
    assert found.item() == pytest.approx(8 * ZED.GI_t / (ZED.r_N * 6000**2), rel=5e-3)


def test_uplift_on_a_zed_takes_from_its_twist_spring():
    """Without the moment's term, a half sine buckles at r_q q = C + G I_t w + EI_D w²."""
    beam, w = Beam(np.ones((1, 1)), all_loaded(1)), (np.pi / 6000) ** 2
    found = critical_line_loads(
        beam, SPAN, [ZED._replace(r_N=0, r_q=8)], 0, downward=False, lapped=False
    )
    assert 8 * found.item() == pytest.approx(ZED.C + ZED.GI_t * w + ZED.EI_D * w * w)


def test_refining_finds_a_case_that_the_coarsest_mesh_puts_too_high():
    """The second case tends to 0.96, and at the second span the first never settles."""

    def solve(level, wanted):
        return np.array([[1.0, 0.96 + 0.1 ** (level + 1), 2.0], [0.9**level, 3.0, 3.0]])[wanted]

    found = refined(solve, (2, 3))
    assert found.loads[0].min() == pytest.approx(0.96, rel=1e-3)
    assert found.converged.tolist() == [True, False]
