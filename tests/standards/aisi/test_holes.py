"""Webs with holes: AISI S100-16 1.1.1, 1.1.3, Appendix 2, F4.2, G3 and G6, worked in the tests."""

import math

import numpy as np
import pytest
from pytest import approx

import loadtables
from tests.support.aisi_clauses import (
    E,
    Widths,
    beam_stress,
    crippling_strength,
    distortional_strength,
    distortional_stress,
    shear_strength,
)
from tests.support.columns import column
from tests.support.line_model import Line
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    FREE,
    INCH,
    LRFD,
    assert_limit,
    beam,
    flat_depth,
    in_service,
    loaded,
    moment,
    on_bearing,
    profile,
    properties,
    reaction,
    second_moment,
    shear,
)

C = profile("C", h=150, b=50, c=15, t=1.2, r=1.8)
H = flat_depth(C)


def punched(depth=38.0, **more):
    return LRFD | {"punchouts": {"depth_mm": depth, "length_mm": 100, "spacing_mm": 609.6} | more}


def hole_of(line, depth):
    web = line.flats[2]
    return [(web.at((web.w - depth) / 2), web.at((web.w + depth) / 2))]


@pytest.mark.parametrize(
    ("row", "depth"),
    [
        (C, 0.38 * H * BELOW),
        (C, 0.38 * H * ABOVE),
        (C | {"h_mm": 240}, 20),
        (C | {"h_mm": 240}, 63),
    ],
)
def test_1_1_1_and_1_1_3_the_web_beside_a_hole(row, depth):
    found, widths = properties(punched(depth), row), Widths(row, hole=depth)
    assert found["A_eff_mm2"] == approx(widths.area(350), rel=1e-4)
    assert found["W_eff_down_mm3"] == approx(widths.moment() / 350, rel=1e-4)


def test_l1_holes_do_not_count_in_deflection():
    assert second_moment(punched(60), C, E, span=1000) == approx(Widths(C).bent()[1], rel=1e-4)


@pytest.mark.parametrize(("F_y", "stretch"), [(140, 0), (225, 1), (480, 2)])
def test_f4_2_from_the_net_section_to_the_solid_curve(F_y, stretch):
    row = profile("C", h=128, b=45, c=11, t=2.2, r=2, fy=F_y)
    line = Line(row)
    S_f, S_net = line.moduli(line.gross)[0], line.moduli(line.without(hole_of(line, 63)))[0]
    M_y, M_ynet, M_crd = S_f * F_y, S_net * F_y, S_f * distortional_stress(row, 2, hole_length=100)
    lam = math.sqrt(M_y / M_crd)
    lam_1, lam_2 = 0.673 * (M_ynet / M_y) ** 3, 0.673 * (1.7 * (M_y / M_ynet) ** 2.7 - 0.7)
    assert np.searchsorted([lam_1, lam_2], lam) == stretch
    M_d2 = (1 - 0.22 / lam_2) / lam_2 * M_y
    between = M_ynet - (M_ynet - M_d2) * (lam - lam_1) / (lam_2 - lam_1)
    M_nd = (M_ynet, between, distortional_strength(M_y, M_crd))[stretch]
    M_nl = Widths(row, hole=63).moment()
    assert M_nd < M_nl * (1 + 1e-6)
    assert moment(punched(63), row) == approx(0.9 * M_nd, rel=1e-4)


@pytest.mark.parametrize(
    "row",
    [C, C | {"b_mm": 24, "c_mm": 8, "h_mm": 126}, C | {"b_mm": 70, "c_mm": 30, "h_mm": 126}],
    ids=["usual", "narrow", "wide"],
)
def test_appendix_2_the_global_load_falls_as_that_of_the_worst_mode(row):
    """Properties are averaged along the member, but the warping constant is the net one."""
    line, share = Line(row), 100 / 609.6
    hole = hole_of(line, 63)
    gross, net = line.gross, line.without(hole)
    (centre, C_w), (net_centre, net_C_w) = line.warping(), line.warping(hole)
    A = gross.A + share * (net.A - gross.A)
    inertias = np.diag(gross.tensor + share * (net.tensor - gross.tensor))
    x_o = centre[0] + share * (net_centre[0] - centre[0])
    radii = (np.trace(gross.tensor) / gross.A + centre[0] ** 2) / (inertias.sum() / A + x_o**2)
    k_h = min(*inertias / np.diag(gross.tensor), radii * A / gross.A, radii * net_C_w / C_w)

    pair = row | {"shape": "2C", "connected": True}
    steps = beam(punched(63), pair, restraint=FREE).steps("lateral-torsional-buckling")
    assert steps["k_h"] == approx(k_h, rel=2e-5)
    F_n = beam_stress(350, k_h * steps["M_cr"] * 1e6 / (2 * line.moduli(gross)[0]))
    M_nl = 2 * Widths(row, hole=63).moment(F_n)
    assert steps["q"] * 3000**2 / 8 == approx(0.9 * M_nl, rel=2e-4)


@pytest.mark.parametrize("depth", [14.3, 38, 63])
def test_g3_shear(depth):
    q_s = min((H - depth) / 2 / (54 * 1.2), 1)
    assert shear(punched(depth), C) == approx(0.95 * q_s * shear_strength(H, 1.2, 350))


@pytest.mark.parametrize("x", [0, 50, 500])
def test_g6_crippling(x):
    design = punched(38, **({"bearing_clear_mm": x} if x else {}))
    end = min(1.01 - 0.325 * 38 / H + 0.083 * x / H, 1)
    inner = min(0.90 - 0.047 * 38 / H + 0.053 * x / H, 1)
    P_end = 0.80 * crippling_strength(C, 90, 4, 0.14, 0.35, 0.02)
    P_inner = 0.90 * crippling_strength(C, 90, 13, 0.23, 0.14, 0.01)
    assert reaction(design, C, 90) == approx(end * P_end)
    assert reaction(design, C, 90, interior=True) == approx(inner * P_inner)


def test_g6_limits():
    assert_limit(lambda N: on_bearing(punched(), C, N), "punched web", least=INCH)
    assert_limit(lambda N: on_bearing(punched(), C, N, interior=True), "punched", least=3 * INCH)
    assert "has no rule" in on_bearing(punched(), C, 90, opposed=True).note


def test_1_1_1_and_g3_limits_of_the_section():
    def cell(depth, **sizes):
        return in_service(punched(depth), profile("U", h=80, b=40, **sizes))

    assert_limit(lambda share: cell(80 * share, t=2, r=2), "overall depth", most=0.5)
    assert_limit(lambda share: cell(50 * share, t=1.4, r=13.6), "d_h/h", most=0.7)
    assert_limit(lambda c_t: cell(68 - 8 * c_t, t=4, r=2), "c/t", least=5)
    for other in C | {"b2_mm": 45}, C | {"lip2_deg": 60}, C | {"shape": "Z"}:
        assert "equal flanges" in in_service(punched(), other).note


@pytest.mark.parametrize(
    ("key", "limit", "outside"),
    [
        ("depth_mm", 14.3, BELOW),
        ("depth_mm", 2.5 * INCH, ABOVE),
        ("length_mm", 4.5 * INCH, ABOVE),
        ("spacing_mm", 24 * INCH, BELOW),
    ],
)
def test_1_1_1_limits_of_the_hole(key, limit, outside):
    loaded(punched(**{key: round(limit, 6)}), [C])
    with pytest.raises(loadtables.CatalogueError, match=key):
        loaded(punched(**{key: limit * outside}), [C])


def test_f4_2_the_net_modulus_about_the_minor_axis():
    """The hole moves the neutral axis towards the lips, which yield first."""
    line, lips = Line(C), np.array([1.0, 0.0])
    S_net = min(line.moduli(line.without(hole_of(line, 63)), lips))
    steps = column(punched(63), C, rows=None, y=5).steps("compression+bending")
    assert steps.S_fnet_v1 == approx(S_net, rel=1e-3)


@pytest.mark.parametrize(("shape", "pieces"), [("C", 1), ("2C", 2)])
def test_f4_2_the_net_modulus_loses_each_hole_about_its_own_centre(shape, pieces):
    row = C | {"shape": shape}
    I_net = properties(LRFD, row)["Iy_mm4"] - pieces * 1.2 * 38**3 / 12
    steps = beam(punched(), row).steps("bending")
    assert steps["M_ynet"] * 1e6 == approx(350 * I_net / 75, rel=1e-5)
