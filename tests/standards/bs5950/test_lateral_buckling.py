"""BS 5950-5 5.6, worked in the tests. An eigenvalue is taken from the sheet, as an input."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.support.classic_clauses import British
from tests.support.line_model import UP
from tests.support.one_beam import BS, FREE, beam, profile

U = profile("U", h=150, b=45, t=2.5, r=2)
Z, PAIR = U | {"shape": "Z"}, U | {"shape": "2U", "connected": True}
LATERAL, FORMULA = "lateral-torsional-buckling", "standard's formula"


def elastic_moment(section, s, C_b=1.0):
    """M_E of one channel, 5.6.2."""
    A, D, t = section.line.gross.A, 150, section.t
    return C_b * math.pi**2 * A * 205_000 * D / (2 * s**2) * math.sqrt(1 + (s * t / D) ** 2 / 20)


def buckling_moment(section, M_E, eta, normal=UP):
    """M_b of one piece, 5.6.2."""
    M_Y = section.p_y * section.line.moduli(section.line.gross, normal)[0]
    phi = (M_Y + (1 + eta) * M_E) / 2
    return min(phi - math.sqrt(phi**2 - M_Y * M_E), section.moment(normal))


def by_formula(section, s, C_b, share=1.0):
    M_E = share * elastic_moment(section, s, C_b)
    return buckling_moment(section, M_E, max(0, 0.002 * (s - 40 * C_b)))


@pytest.mark.parametrize(
    ("system", "span", "restraint", "L_E", "beta", "c_M"),
    [
        ("1-span", 330, {}, 330, 1, 1 / 8),
        ("1-span", 3000, {}, 3000, 1, 1 / 8),
        ("1-span", 3000, {"load_at": "top"}, 1.2 * 3000, 1, 1 / 8),
        ("1-span", 3000, {"load_at": "bottom"}, 3000, 1, 1 / 8),
        ("1-span", 4000, {"per_span": 1}, 2000, 0, 1 / 8),
        ("1-span", 6000, {"per_span": 3}, 1500, 0.75, 1 / 8),
        ("2-span", 5000, {"per_span": 1}, 2500, -0.5, 1 / 8),
    ],
)
def test_5_6_2_and_5_6_3_a_zed_by_the_formula(system, span, restraint, L_E, beta, c_M):
    section = British(Z)
    gross = section.line.gross
    r_v = math.sqrt(gross.second_moment(section.line.principal()[1]) / gross.A)
    M_b = by_formula(section, L_E / r_v, min(1.75 - 1.05 * beta + 0.3 * beta**2, 2.3), share=0.5)
    cell = beam(BS, Z, restraint=FREE | restraint, system=system, span=span)
    loads = [check["load"] for check in cell.checks if FORMULA in check["criterion"]]
    assert approx(M_b / (c_M * span**2), rel=3e-4) in loads


@pytest.mark.parametrize("span", [600, 3000])
def test_5_6_2_a_pair_whose_connectors_are_50_radii_apart(span):
    section = British(U)
    line = section.line
    from_back = line.gross.centroid[0] - line.points[:, 0].min() + line.t / 2
    r_I = math.sqrt(line.gross.tensor[0, 0] / line.gross.A + from_back**2)
    M_b = 2 * by_formula(section, max(math.hypot(span / r_I, 50), 1.4 * 50), 1)
    q = beam(BS, PAIR, restraint=FREE, span=span).load(LATERAL, FORMULA)
    assert q * span**2 / 8 == approx(M_b, rel=2e-4)


def by_eigenvalue(section, M_E, normal=UP):
    """η is that of the slenderness at which the formula gives the same elastic moment."""
    s = brentq(lambda s: elastic_moment(section, s) - M_E, 1, 1000)
    return buckling_moment(section, M_E, max(0, 0.002 * (s - 40)), normal)


def eigenvalue_check(row, span):
    checks = beam(BS, row, restraint=FREE, span=span).checks
    (check,) = (c for c in checks if c["name"] == LATERAL and FORMULA not in c["criterion"])
    M_cr = next(step["value"] for step in check["steps"] if step["symbol"] == "M_cr")
    return M_cr * 1e6, check["load"] * span**2 / 8


@pytest.mark.parametrize("span", [500, 1500, 4000])
def test_5_6_2_a_pair_by_the_eigenvalue(span):
    M_cr, M_b = eigenvalue_check(PAIR, span)
    assert M_b == approx(2 * by_eigenvalue(British(U), M_cr / 2), rel=2e-4)


def test_5_6_2_a_zed_by_the_eigenvalue_bends_about_its_principal_axes():
    section, (M_cr, M_b) = British(Z), eigenvalue_check(Z, 2000)
    major, minor = section.line.principal()
    about_u = by_eigenvalue(section, M_cr * major[1], major)
    assert M_b == approx(1 / (major[1] / about_u + minor[1] / section.moment(minor)), rel=3e-4)
