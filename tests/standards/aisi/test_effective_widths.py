"""AISI S100-16 Appendix 1, against the clauses as tests/support/aisi_clauses.py has them."""

import numpy as np
import pytest
from pytest import approx

from tests.support.aisi_clauses import Widths
from tests.support.line_model import UP, Line
from tests.support.one_beam import (
    FREE,
    LRFD,
    SPAN,
    beam,
    moment,
    profile,
    properties,
)

PROFILES = {
    "1.3 flange under 0.328 S": profile("C", h=150, b=27, c=10, t=2, r=1.5),
    "1.3 n above a third": profile("C", h=150, b=52, c=9, t=1.8, r=2),
    "1.3 D/w under 0.25": profile("C", h=200, b=80, c=14, t=1.5, r=2),
    "1.3 D/w over 0.25": profile("C", h=200, b=70, c=20, t=1.96, r=3),
    "1.3 adequate, slender lip": profile("C", h=180, b=75, c=35, t=1.0, r=2),
    "1.3 adequate lip, k = 4": profile("C", h=180, b=95, c=22, t=1.1, r=1, fy=200),
    "1.3 sloping lip": profile("Z", h=200, b=65, c=22, t=1.5, r=4, lip_deg=50),
    "1.1.2 h_o/b_o = 4": profile("C", h=240, b=60, c=20, t=1.3, r=2),
    "1.1.2 h_o/b_o over 4": profile("C", h=240.2, b=60, c=20, t=1.3, r=2),
    "1.1.2 unequal flanges": profile("C", h=240, b=55, c=20, t=1.3, r=2, b2_mm=75),
    "1.2.1 plain flanges": profile("U", h=150, b=50, t=1.5, r=2),
    "1.1 crown": profile("hat", h=80, b=160, t=1.2, r=2, b2_mm=60),
    "1.1 crown, brims yield first": profile("hat", h=80, b=120, t=1.5, r=2, b2_mm=25),
}


@pytest.mark.parametrize("name", PROFILES)
def test_appendix_1_at_the_yield_stress(name):
    row = PROFILES[name]
    found, widths = properties(LRFD, row), Widths(row)
    M, I_e = widths.bent()
    assert found["W_eff_down_mm3"] == approx(M / row["fy_MPa"], rel=1e-4)
    assert found["I_eff_down_mm4"] == approx(I_e, rel=1e-4)
    if row["shape"] != "hat":
        assert found["A_eff_mm2"] == approx(widths.area(row["fy_MPa"]), rel=1e-4)
        assert found["W_eff_up_mm3"] * row["fy_MPa"] == approx(widths.moment(None, -UP), rel=1e-4)


@pytest.mark.parametrize("lam", [0.66, 0.68])
def test_1_1_either_side_of_the_slenderness_0_673(lam):
    w = lam / Widths(profile("U", h=100, b=12, t=2, r=1)).lam(1, 4, 350)
    row = profile("U", h=w + 6, b=13, t=2, r=1)
    found = properties(LRFD, row)
    lost = 2 * w * (1 - (1 - 0.22 / lam) / lam) if lam > 0.673 else 0
    assert found["A_mm2"] - found["A_eff_mm2"] == approx(lost, abs=2e-3)


@pytest.mark.parametrize(("t", "b2"), [(1.4, 150), (1.4, 230), (0.6, 150)])
def test_1_1_2_a_web_that_is_nearly_all_compressed(t, b2):
    """ψ is 0.243, 0.180 and 0.140, about the limit 0.236. Wide brims draw the axis to them."""
    row = profile("hat", h=100, b=30, t=t, r=1, b2_mm=b2, fy=500)
    found = properties(LRFD | {"rational_analysis": True}, row)
    assert found["W_eff_down_mm3"] == approx(Widths(row).moment() / 500, rel=1e-4)


@pytest.mark.parametrize(
    "row",
    [
        profile("Z", h=120, b=55, c=0, t=1.0, r=1.5, fy=450),
        profile("Z", h=60, b=58, c=0, t=1.0, r=1.5, fy=500),
        profile("Z", h=150, b=58, c=0, t=1.0, r=1.5, fy=500, b2_mm=30),
    ],
    ids=["deep", "square", "unequal"],
)
def test_1_2_2_plain_flanges_about_the_principal_axes(row):
    """Between them the two axes give the four stress patterns. H1.2 adds the two shares."""
    widths = Widths(row)
    M_n = widths.line.in_free_bending(lambda normal: widths.moment(None, normal))
    assert moment(LRFD, row, restraint=FREE) == approx(0.9 * M_n, rel=2e-4)


def test_h2_with_the_local_strength_of_a_lipped_zed_in_free_bending():
    row = profile("Z", h=200, b=70, c=20, t=1.3, r=3)
    widths, cell = Widths(row), beam(LRFD, row, restraint=FREE, system="2-span")
    M_alo = 0.9 * widths.line.in_free_bending(lambda normal: widths.moment(None, normal))
    q, V_a = cell.load("bending+shear"), cell.load("shear") * 5 * SPAN / 8
    assert np.hypot(q * SPAN**2 / 8 / M_alo, 5 * q * SPAN / 8 / V_a) == approx(1, rel=2e-4)


HAT = profile("hat", h=80, b=160, t=1.2, r=2, b2_mm=60)


def test_the_compressed_flats_are_shown_by_name():
    steps, flats = beam(LRFD, HAT).steps("bending"), Line(HAT).flats
    assert [steps[f"w, {name}"] for name in ("left web", "crown", "right web")] == approx(
        [flat.w for flat in flats[1:4]]
    )
