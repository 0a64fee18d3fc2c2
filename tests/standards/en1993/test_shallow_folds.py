"""Grooves and steps that count by their depth, as docs/shapes.md states the rule."""

from itertools import pairwise

import numpy as np
import pytest

from loadtables.core.working import SILENT
from loadtables.sections.layout import layout
from loadtables.standards.en1993.shallow_folds import counted_share
from tests.support import classic
from tests.support.catalogues import EUROCODE
from tests.support.classic import member, size
from tests.support.eurocode import Beam

STRIPS = EUROCODE | {"method": "finite-strip"}


C = size("C", 200, 65, 20, 2.0, 3, 350)


STEPS = {"shape": "sigma", "web_outer_mm": 45, "web_inner_mm": 80}


@pytest.mark.parametrize("design", [EUROCODE, STRIPS])
def test_a_deepening_inset_moves_the_values_without_a_jump(design):
    plain = member(C, design).properties()
    insets = [0.01, 0.19, 0.21, 0.25, *np.arange(0.4, 3.9, 0.2), 3.99, 4.01]
    insets = sorted([*insets, 2.5])  # here the lowest minimum of the curve turns distortional
    rows = [member(C | STEPS | {"web_inset_mm": e}, design).properties() for e in insets]
    assert rows[0] == pytest.approx(plain, rel=2e-4)
    for before, after in pairwise(rows):
        assert after == pytest.approx(before, rel=0.07)
    # The folds begin to count at t / 10, and count in full from 2 t.
    assert rows[2] == pytest.approx(rows[1], rel=0.003)
    assert rows[-1] == pytest.approx(rows[-2], rel=0.006)


@pytest.mark.parametrize(("inset", "share"), [(0.1, 0), (0.2, 0), (2.1, 0.5), (4, 1), (9, 1)])
def test_a_fold_counts_linearly_from_a_tenth_of_t_to_twice_t(inset, share):
    (web,) = layout(classic.section(C | STEPS | {"web_inset_mm": inset}).line).webs
    assert web.fold_depth == pytest.approx(inset)
    assert counted_share(web, 2.0) == pytest.approx(share)


def test_a_fold_that_counts_by_half_gives_the_mean_area():
    row = C | STEPS | {"web_inset_mm": 2.1}
    built = member(row, EUROCODE)
    in_full = built.design._with_all_folds(350, None, built.section, SILENT)
    mean = (in_full.area.A + member(C, EUROCODE).reduced(None).area.A) / 2
    assert pytest.approx(mean, rel=0.002) == built.reduced(None).area.A


def test_the_sheet_gives_each_case_its_weight():
    """The steps are 1 t deep and the grooves deeper, so the profile is worked three times."""
    grooves = {"name": "P", "flange_groove_width_mm": 14, "flange_groove_depth_mm": 3}
    check = Beam(C | STEPS | grooves | {"web_inset_mm": 2}).check("bending")
    weights = [check[symbol] for symbol in check if symbol.startswith("weight, ")]
    steps, groove = 0.9 / 1.9, (check["d_fold, top flange"] / 2 - 0.1) / 1.9
    assert weights == pytest.approx([steps, groove - steps, 1 - groove], abs=1e-6)
    check.holds({"η_fold, upper web": steps, "weight, every fold": steps}, rel=1e-5)
