"""The warning of distortional buckling, which BS 5950-5 and IS 801 leave out."""

import pytest
from scipy.optimize import brentq

from tests.support.aisi_clauses import distortional_strength
from tests.support.classic_clauses import British, Indian
from tests.support.one_beam import (
    BS,
    IS,
    beam,
    profile,
    properties,
)


@pytest.mark.parametrize(
    ("design", "section", "margin"),
    [
        (BS, British, 1.0),
        (BS | {"gamma_M": 1.15}, lambda row: British(row, 1.15), 1 / 1.15),
        (IS, Indian, 0.6),
    ],
    ids=["BS", "Indian BS", "IS"],
)
def test_a_warning_starts_where_aisi_f4_with_the_standards_margin_is_lower(design, section, margin):
    def of_steel(f_y):
        return profile("C", h=100, b=50, c=16, t=2.0, r=2, fy=f_y)

    found = properties(design, of_steel(300))
    M_crd, S_f = found["sigma_dist_M_MPa"] * found["Iy_mm4"] / 49, found["Iy_mm4"] / 50

    def shortfall(f_y):
        own = section(of_steel(f_y)).moment()
        return 1 - margin * distortional_strength(S_f * f_y, M_crd) / own

    onset = brentq(lambda f_y: shortfall(f_y) - 1e-4, 200, 900)
    assert "distortional" not in beam(design, of_steel(0.995 * onset)).note
    assert "distortional" in beam(design, of_steel(1.005 * onset)).note
