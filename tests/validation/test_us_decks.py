"""Published US deck tables, and the wall panel of the AISI Design Manual."""

import numpy as np
from pytest import approx

from tests.validation import us_decks

# Its maker prints 79.9 psf, where bending allows 91.7. A web must govern, and none is published.
UNEXPLAINED = ("robertson", 2, "live", 3)


def test_loads_from_the_published_properties(tmp_path):
    found = list(us_decks.loads(tmp_path))
    missed = [row for row, ours in found if ours != approx(row["psf"], rel=0.02)]
    assert len(found) == 88
    assert [(r["source"], r["spans"], r["load"], r["span_ft"]) for r in missed] == [UNEXPLAINED]


def test_construction_spans_from_the_published_properties(tmp_path):
    found = list(us_decks.construction_spans(tmp_path))
    assert len(found) == 3
    assert [int(ours) for _, ours in found] == [row["max_span_in"] for row, _ in found]


def test_moduli_and_stiffness_from_the_assumed_geometry(tmp_path):
    ratios = np.array([ratios for _, ratios in us_decks.section_ratios(tmp_path)])
    assert len(ratios) == 14
    assert np.nanmin(ratios) > 0.86 and np.nanmax(ratios) < 1.0


def test_buckling_moments_of_the_stiffened_wall_panel():
    found = list(us_decks.panel_buckling())
    assert len(found) == 6
    assert [ours for _, ours in found] == approx([row["Mcr_over_My"] for row, _ in found], rel=1e-3)
