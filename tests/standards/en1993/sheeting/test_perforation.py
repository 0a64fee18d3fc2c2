"""The thicknesses that stand for holes. Expected values are the clauses written out."""

from pytest import approx

from tests.support.bent_ribs import SHEETS, bent


def test_the_thicknesses_10_25_and_10_26(tmp_path):
    steps, rib = bent(tmp_path, SHEETS["perforated"])
    assert steps["d"] / steps["a"] == approx(0.4)
    assert steps["t_a,eff"] == approx(1.18 * rib.t * (1 - 0.4 / 0.9))
    assert steps["t_b,eff"] == approx(rib.t * (1.18 * 0.6) ** (1 / 3))
