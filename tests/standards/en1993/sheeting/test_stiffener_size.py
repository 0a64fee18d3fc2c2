"""The credit that grooves and folds earn by their size.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

from math import sqrt

from pytest import approx

from tests.support.bent_ribs import SHEETS, bent


def test_the_steps_of_the_credit_by_size(tmp_path):
    steps, rib = bent(tmp_path, SHEETS["slight grooves and a fold"])
    k_s = rib.groove_gain
    assert 1 < k_s < 2 < rib.fold_gain
    assert (steps["k_s, top flange"], steps["η_s, top flange"]) == approx((k_s, k_s - 1))
    most = steps["A_0, top flange"] * (sqrt(k_s) - 1) / steps["A_add, top flange"]
    assert steps["η, top flange"] == approx(min(k_s - 1, most))
    assert "σ_cr,sa,mod" in steps
    assert not {"σ_cr,s,mod", "η, web"} & set(steps)
