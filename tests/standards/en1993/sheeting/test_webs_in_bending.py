"""The effective strips and the folds of a web in bending.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

from math import sqrt

import pytest
from pytest import approx

from tests.support.bent_ribs import (
    SHEETS,
    assert_chi_d,
    bent,
)
from tests.support.sheeting_steps import E


@pytest.mark.parametrize("name", ["plain", "stocky", "one fold", "two compressed folds"])
def test_the_strips_of_a_web_and_its_fold_5_39(tmp_path, name):
    steps, rib = bent(tmp_path, SHEETS[name])
    e_c, s_0 = steps["e_c"], 0.76 * rib.t * sqrt(E / rib.f_yb)
    assert steps["s_eff,0"] == approx(s_0)
    flats = [flat for flat in rib.walls[2][::2] if flat.start[1] < e_c]
    symbols = [("s_a", "1", "2"), ("s_b", "3", "4")][: len(flats) - 1]
    symbols.append(("s_n", str(2 * len(flats) - 1), "n"))
    for flat, (length, first, second) in zip(flats, symbols, strict=True):
        (_, top), (_, bottom) = flat.start, flat.end
        compressed = flat.length * min((e_c - top) / (bottom - top), 1)
        strips = 1 + 0.5 * top / e_c, 1.5 if second == "n" else 1 + 0.5 * bottom / e_c
        unit = min(s_0, compressed / sum(strips))
        fit = ",fit" * (unit < s_0)
        printed = [steps[length], steps[f"s_eff,{first}{fit}"], steps[f"s_eff,{second}{fit}"]]
        assert printed == approx([compressed, unit * strips[0], unit * strips[1]])
        assert (f"s_eff,{first},fit" in steps) == (unit < s_0)
    if rib.folds:
        assert_chi_d(steps, "fold", rib.f_yb, rib.fold_stress(rib.web_strips(e_c, rib.f_yb)))
