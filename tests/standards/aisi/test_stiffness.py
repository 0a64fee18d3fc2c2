"""AISI S100-16 L1, against the clauses as tests/support/aisi_clauses.py has them."""

import pytest
from pytest import approx

from tests.support.aisi_clauses import E, Widths
from tests.support.line_model import UP
from tests.support.one_beam import (
    FREE,
    LRFD,
    in_service,
    profile,
    second_moment,
)

SLENDER = profile("C", h=200, b=75, c=16, t=1.3, r=2)


def span_for(M, I_e):
    """That at which a uniform load gives the moment M and a deflection of L/200 together."""
    return 48 * E * I_e / (5 * 200 * M)


@pytest.mark.parametrize("f", [20, 150, 300])
def test_l1_the_effective_section_at_the_service_stress(f):
    M, I_e = Widths(SLENDER).bent(f)
    assert second_moment(LRFD, SLENDER, E, span=span_for(M, I_e)) == approx(I_e, rel=1e-4)
    steps = in_service(LRFD, SLENDER, span=span_for(M, I_e)).steps("deflection")
    assert (steps["M_s"] * 1e6, steps["f_c"], steps["I_d"]) == approx((M, f, I_e), rel=3e-4)


def test_l1_beyond_first_yield_the_section_stays_that_at_yield():
    assert second_moment(LRFD, SLENDER, E, span=1000) == approx(Widths(SLENDER).bent()[1], rel=1e-4)


@pytest.mark.parametrize("direction", ["down", "up"])
def test_l1_a_free_zed_is_softer_and_more_highly_stressed(direction):
    """Unsymmetrical bending: σ = M (I_z z − I_yz y) / (I_y I_z − I_yz²)."""
    row, side = SLENDER | {"shape": "Z", "b2_mm": 62}, UP if direction == "down" else -UP
    widths = Widths(row)
    line, gross = widths.line, widths.line.gross
    (I_z, I_yz), (_, I_y) = gross.tensor
    y, z = ((line.points - gross.centroid) * side[1]).T
    softer = 1 - I_yz**2 / (I_y * I_z)
    stress = ((z - I_yz / I_z * y).max() + line.t / 2) / (softer * I_y)
    M_held, I_e = widths.bent(250, side)
    span = span_for(M_held / line.moduli(gross, side)[0] / stress, softer * I_e)
    found = second_moment(LRFD, row, E, span=span, restraint=FREE, direction=direction)
    assert found == approx(softer * I_e, rel=2e-4)
