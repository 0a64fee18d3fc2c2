"""The warning of distortional buckling, which BS 5950-5 and IS 801 leave out."""

import pytest
from scipy.optimize import brentq

from loadtables.mechanics.signature import resultant
from loadtables.standards.classic.distortion import DistortionEstimate
from loadtables.standards.classic.member import upright
from tests.support.aisi_clauses import distortional_strength
from tests.support.classic import member
from tests.support.classic_clauses import British, Indian
from tests.support.line_model import Line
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


@pytest.mark.parametrize("sense", ["down", "up"])
def test_aisi_f4_yields_at_the_face_that_is_further_from_the_centroid(sense):
    row = profile("C", h=100, b=50, c=16, t=2.0, r=2, b2_mm=42)
    line, built = Line(row), member(row, BS)
    M_y, stressed = 350 * min(line.moduli(line.gross)), built.stressed(upright(sense))
    estimate = DistortionEstimate(built.section, 205_000, 350)
    M_crd = estimate.elastic_stress(stressed.normal) * resultant(built.section, stressed.normal)
    assert estimate.nominal(stressed) == pytest.approx(distortional_strength(M_y, M_crd), rel=1e-3)


def test_is_801_takes_its_margin_on_a_column_from_6_6_1_1():
    """The allowable stress of a stocky column is 12 / 23 of its yield stress."""
    built = member(profile("C", h=100, b=50, c=16, t=2.0, r=2), IS)
    assert built.margin(None) == pytest.approx(12 / 23, rel=1e-3)
