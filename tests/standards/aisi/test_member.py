"""Beams to AISI S100-16 and AS/NZS 4600. Expected values are the clauses, worked in the test."""

import math

import numpy as np
import pytest

from loadtables.core.checks import OutOfScope
from loadtables.sections.area import area_of
from loadtables.standards import grades
from loadtables.standards.asnzs4600.clauses import design_steel
from loadtables.standards.common.thickness import design_thickness
from loadtables.standards.member import Bearing
from tests.support import aisi
from tests.support.aisi import AS_NZS, ASD, C9, IN, KIP, KIP_IN, KSI, LRFD, S800, Z8, member
from tests.support.catalogues import JOISTS, catalogue, cell, compute, write
from tests.support.refusals import refusals

DIRECT = {"method": "direct-strength"}
HAT = {"shape": "hat", "h": 3, "b": 4.5, "b2": 1, "t": 0.06, "r": 0.09, "fy": 50}
SIGMA = {**C9, "shape": "sigma", "web_outer": 1.5, "web_inner": 4.5, "web_inset": 0.6}


def beams(folder, size, design=ASD, restraint=None, blocks=None, **table):
    source = catalogue(
        design=design,
        profile=[aisi.profile(size)],
        restraints={"braced": restraint or {"type": "full"}},
        tables={"t": {**JOISTS, "directions": ["down"], **table}},
        **(blocks or {}),
    )
    return compute(folder, source)


def test_a_solid_joist_has_its_published_section(tmp_path):
    """800S200-54 at 50 ksi, as published: S_e 1.50 in³, V_a 2091 lb, F_crd 46.5 ksi."""
    (row,) = beams(tmp_path, S800).properties.to_dicts()
    assert row["W_eff_down_mm3"] / IN**3 == pytest.approx(1.50, abs=0.005)
    assert row["V_kN"] * 1e3 / KIP == pytest.approx(2.091, abs=0.001)
    assert row["sigma_dist_M_MPa"] / KSI == pytest.approx(46.5 * (1 - 0.0566 / 8), rel=0.002)
    M_y, r = row["Iy_mm4"] / (4 * IN) * 50 * KSI, math.sqrt(46.5 / 50)
    assert row["M_down_kNm"] * 1e6 == pytest.approx((1 - 0.22 * r) * r * M_y / 1.67, rel=0.001)
    assert row["sigma_local_M_MPa"] is None


@pytest.mark.parametrize(("basis", "flexure", "shear"), [("LRFD", 0.9, 0.95), ("LSD", 0.9, 0.8)])
def test_bases_differ_only_by_their_factors(basis, flexure, shear):
    allowable, design = member(S800), member(S800, basis=basis)
    assert design.moment("up", False).value == pytest.approx(
        allowable.moment("up", False).value * 1.67 * flexure
    )
    assert design.shear(True).value == pytest.approx(allowable.shear(False).value * 1.6 * shear)


@pytest.mark.parametrize("size", [S800, Z8, HAT, {**S800, "shape": "2C"}], ids=lambda s: s["shape"])
@pytest.mark.parametrize("holes", [False, True])
def test_the_drawn_effective_section_is_the_one_that_resists(size, holes):
    found = member(size, **(aisi.punchouts() if holes and "C" in size["shape"] else {}))
    table = found.held("down").widths.table
    drawn = area_of(found.effective("down"))
    assert (drawn.A, drawn.Iy) == pytest.approx((table.A[-1], table.second_moment[-1]))
    A_e = found.properties()["A_eff_mm2"]
    assert pytest.approx(A_e) == area_of(found.effective("compression")).A


def test_a_hat_whose_brims_yield_first_stops_there():
    """With the crown at the stress f_c that goes with it, by Winter's formula."""
    found = member(HAT)
    drawn = area_of(found.effective("down"))
    f_c = 50 * (3 * IN - drawn.z) / drawn.z
    assert f_c < 50
    assert found.held("down").M_nlo == pytest.approx(50 * KSI * drawn.Iy / drawn.z, rel=1e-6)
    slenderness = 1.052 / 2 * (4.2 / 0.06) * math.sqrt(f_c / 29_500)
    lost = 4.2 * (1 - (1 - 0.22 / slenderness) / slenderness) * 0.06
    assert pytest.approx(lost, rel=0.002) == (found.section.gross.A - drawn.A) / IN**2


@pytest.mark.parametrize("design", [ASD, AS_NZS])
def test_interpolated_strengths_are_those_of_the_effective_section(design):
    widths = member(C9, design).held("down").widths
    f = np.linspace(3, 55, 97) * KSI
    assert widths.between(f, widths.table.M) == pytest.approx(widths.at(f).M, rel=3e-4)


@pytest.mark.parametrize("span_ft", [10, 16, 24])
def test_lateral_buckling_follows_the_closed_form(tmp_path, span_ft):
    """F2.1.1 with C_b = 1.13 for a uniform load, F2.1 and F3.2."""
    found, L = member(C9, **DIRECT), span_ft * 12 * IN
    gross, M_crl = found.section.gross, found.held("down").elastic.local.value
    euler, S_f = math.pi**2 * 29_500 * KSI / L**2, gross.Iy / (4.5 * IN)
    F_cre = 1.13 * math.sqrt(euler * gross.Iz * (11_300 * KSI * gross.It + euler * gross.Iw)) / S_f
    F_y = 55 * KSI
    M_ne = S_f * (F_cre if F_cre < 0.56 * F_y else 10 / 9 * F_y * (1 - 10 * F_y / (36 * F_cre)))
    r = (M_crl / M_ne) ** 0.4
    M_nl = M_ne if M_ne < 0.776**2 * M_crl else (1 - 0.15 * r) * r * M_ne
    free = {"type": "points", "load_at": "shear-centre"}
    results = beams(tmp_path, C9, ASD | DIRECT, free, spans_m=[L / 1e3])
    assert cell(results)["value"] == pytest.approx(8 * M_nl / 1.67 / L**2, rel=0.003)


@pytest.mark.parametrize("design", [ASD, AS_NZS])
@pytest.mark.parametrize("level", ["top", "shear-centre", "bottom"])
@pytest.mark.parametrize(("per_span", "C_b"), [(0, 1.136), (1, 1.299), (2, 1.014)])
def test_a_free_zed_is_below_f213_and_free_bending(tmp_path, design, level, per_span, C_b):
    spans = np.array([1.5, 3.0, 4.5, 6.0, 9.0, 12.0])
    points = {"type": "points", "per_span": per_span, "load_at": level}
    q = beams(tmp_path, Z8, design, points, spans_m=spans.tolist()).cells["value"].to_numpy()
    found, L = member(Z8, design), spans * 1e3
    gross, nominal = found.section.gross, q * L**2 / 8 / found.code.flexure.value
    euler = math.pi**2 * found.E * ((per_span + 1) / L) ** 2
    M_cre = C_b * np.sqrt(euler * gross.Iz * (found.G * gross.It + euler * gross.Iw)) / 2
    assert (nominal <= found.held("down").local(M_cre)).all()
    y, z = (np.array(found.section.line.path) - (gross.y, gross.z)).T
    stress = np.abs(gross.Iz * z - gross.Iyz * y).max() / (gross.Iy * gross.Iz - gross.Iyz**2)
    assert (nominal * stress <= 55 * KSI).all()


def test_bending_with_shear_is_a_circle_on_the_local_strength(tmp_path):
    found, L = member(S800), 2000
    M_alo, V_a = found.held("up").M_nlo / 1.67, 2.091 * KIP
    got = cell(beams(tmp_path, S800, systems=["2-span"], spans_m=[2.0]))
    assert got["governing"] == "bending+shear"
    assert got["value"] == pytest.approx(
        1 / math.hypot(L**2 / 8 / M_alo, 5 * L / 8 / V_a), rel=1e-3
    )


def g5(size, C, C_R, C_N, C_h, N):
    t, r = size["t"], size["r"]
    h = size["h"] - 2 * (r + t)
    bracket = (1 - C_R * (r / t) ** 0.5) * (1 + C_N * (N / t) ** 0.5) * (1 - C_h * (h / t) ** 0.5)
    return C * t**2 * size["fy"] * bracket * KIP


@pytest.mark.parametrize(
    ("design", "limit"),
    [(ASD, 1.33 / 1.70), (LRFD, 1.33 * 0.9), (ASD | {"basis": "LSD"}, 1.33 * 0.75)],
)
def test_bending_with_crippling_takes_nominal_strengths(tmp_path, design, limit):
    P_n, M_n, L = g5(S800, 13, 0.23, 0.14, 0.01, 4), member(S800).held("up").M_nlo, 4000
    supports = {"end_in": 4, "inner_in": 4, "fastened": True}
    got = cell(beams(tmp_path, S800, design, systems=["2-span"], spans_m=[4.0], supports=supports))
    assert got["governing"] == "bending+crippling"
    assert got["value"] == pytest.approx(limit / (0.91 * 1.25 * L / P_n + L**2 / 8 / M_n), rel=2e-5)


def test_as_nzs_takes_the_worse_of_two_lines_for_bending_with_crippling():
    rule = member(S800, AS_NZS).bending_crippling("up", False, Bearing(100, math.inf))
    m, f = np.array([1.0, 0.05]), np.array([0.3, 1.0])
    own, h3 = 1.42 / (1.07 * f + m), 1.33 * 0.9 / (0.91 * 0.9 * f + 0.95 * m)
    assert own[0] > h3[0] and own[1] < h3[1]
    assert rule.factor(m, f) == pytest.approx(np.minimum(own, h3))


def test_only_as_much_bearing_counts_as_the_tables_cover():
    found = member(S800)
    P_n = g5(S800, 4, 0.14, 0.35, 0.02, 210 * 0.0566)
    assert found.crippling(Bearing(20 * IN, 0)).value == pytest.approx(P_n / 1.85)


def test_an_overhang_raises_an_end_bearing_up_to_an_interior_one():
    size, h = {**C9, "t": 0.070}, 8.485
    seats = (member(size).seat(Bearing(5 * IN, L * IN, fastened=True)) for L in (0, 1.4 * h, 2 * h))
    alpha = 1.34 * 1.4**0.26 / (0.009 * h / 0.070 + 0.3)
    published = [2.56, 2.56 * alpha, 4.24]  # of the AISI Design Manual, without an overhang
    assert [seat.nominal() / KIP for seat in seats] == pytest.approx(published, rel=0.003)


def test_a_punch_out_near_a_bearing_reduces_it():
    solid, h = member(S800), 8 - 2 * (0.0566 + 0.0849)
    holes = aisi.punchouts()["punchouts"] | {"bearing_clear_mm": 2 * IN}
    for clear, R_c in (0, 1.01 - (0.325 * 1.5 - 0.083 * 2) / h), (1e4, 0.9 + (0.106 - 0.0705) / h):
        on = Bearing(4 * IN, clear)
        got = member(S800, punchouts=holes).crippling(on).value
        assert got == pytest.approx(R_c * solid.crippling(on).value)


@pytest.mark.parametrize("t", [0.1, 0.07, 0.04])
def test_as_nzs_shear_in_each_range(t):
    size, f_y = {**S800, "h": 5.5, "t": t}, 50 * KSI
    d_1, t = (5.5 - 2 * (t + 0.0849)) * IN, t * IN
    z = math.sqrt(200e3 * 5.34 / f_y)
    V_v = 0.64 * t * (f_y * d_1 if d_1 / t <= z else t * math.sqrt(200e3 * 5.34 * f_y))
    V_v = 0.905 * 200e3 * 5.34 * t**3 / d_1 if d_1 / t > 1.415 * z else V_v
    assert member(size, AS_NZS).shear(False).value == pytest.approx(0.9 * V_v)


@pytest.mark.parametrize(("slenderness", "share"), [(0.5, 1), (1, 1.11 * 26 / 36), (2, 0.25)])
def test_as_nzs_lateral_buckling_of_a_stocky_section(slenderness, share):
    found = member({**S800, "h": 4, "t": 0.12}, AS_NZS)
    M_y = found.section.gross.Iy / (2 * IN) * 50 * KSI
    M_b = found.buckling("down").resistance(np.array([M_y / slenderness**2]))
    assert M_b[0] == pytest.approx(0.9 * share * M_y)


def test_as_nzs_section_factor_needs_a_stiffened_flange():
    hat = member(HAT, AS_NZS)
    assert hat.moment("down", False).value == pytest.approx(0.95 * hat.held("down").M_nlo)
    assert hat.local_moment("up", False).value == pytest.approx(0.90 * hat.held("up").M_nlo)


def test_direct_strength_stiffness():
    """L2, at half of the yield moment, where the manual's M_crd = 0.85 M_y governs."""
    found = member(C9, **DIRECT)
    curve, r = found.stiffness("down", False), (0.85 / 0.5) ** 0.5
    I_e = np.interp(63 * KIP_IN, curve.moments, curve.second_moments)
    assert I_e / found.section.gross.Iy == pytest.approx((1 - 0.22 * r) * r, rel=0.003)


def test_cold_work_counts_only_in_an_unreduced_section():
    """SFIA's 400S162-97 at 50 ksi implies F_ya = 31.68 × 1.67 / 0.893 = 59.2 ksi."""
    stocky = {**S800, "h": 4, "b": 1.625, "c": 0.5, "t": 0.1017, "r": 0.1526}
    assert member(stocky, average_yield=True).held("down").F_y / KSI == pytest.approx(59.2, abs=0.1)
    assert member(stocky).held("down").F_y == 50 * KSI
    assert member(S800, average_yield=True).held("down").F_y == 50 * KSI


@pytest.mark.parametrize(
    ("size", "options", "words"),
    [
        ({**S800, "t": 0.0346}, {}, "web h/t = 224.3 exceeds 200"),
        ({**S800, "b": 4, "c": 0.4}, {}, "lipped flange b/t = 65.67 exceeds 60"),
        ({**S800, "fy": 80}, {}, "not below 552 MPa"),
        ({**S800, "b": 1.2, "c": 0.8}, {}, "D/w = 0.8724 exceeds 0.8"),
        ({**Z8, "lip_deg": 30}, {}, "lip angle in degrees = 30 is below 40"),
        ({**S800, "t": 0.025}, DIRECT, "exceeds 300"),
        (SIGMA, aisi.punchouts(), "for a plain C, U, Z or hat only"),
        (Z8, aisi.punchouts(), "for a C or U with equal flanges"),
        ({**S800, "h": 2.5}, aisi.punchouts(), "punch-out over overall depth = 0.6 exceeds 0.5"),
    ],
)
def test_outside_the_limits_there_is_no_member(size, options, words):
    with pytest.raises(OutOfScope) as caught:
        member(size, **options)
    assert words in str(caught.value.reason)


def test_rational_analysis_lowers_the_factor_and_warns(tmp_path):
    size = {**S800, "t": 0.0346}
    got = cell(beams(tmp_path, size, ASD | {"rational_analysis": True}, spans_m=[6.0]))
    M_nd = member(size, rational_analysis=True).held("down").distortional()
    assert got["status"] == "warning" and "B4.2" in got["note"]
    assert got["value"] == pytest.approx(8 * M_nd / 2.0 / 6000**2)


def test_rational_analysis_lowers_the_factor_for_web_crippling(tmp_path):
    """(G5-1) for an unfastened C at an end, with Ω = 2 in place of the table's 1.85."""
    design, supports = ASD | {"rational_analysis": True}, {"end_in": 2}
    got = cell(beams(tmp_path, {**S800, "fy": 85}, design, spans_m=[1.5], supports=supports))
    t, R = S800["t"], S800["r"]
    bend, bearing, depth = (math.sqrt(x / t) for x in (R, 2, 8 - 2 * (R + t)))
    P_n = 4 * t**2 * 85 * (1 - 0.14 * bend) * (1 + 0.35 * bearing) * (1 - 0.02 * depth) * KIP
    assert got["value"] == pytest.approx(2 * P_n / 2.0 / 1500, rel=1e-5)


@pytest.mark.parametrize(
    ("size", "bearing", "words"),
    [
        (SIGMA, Bearing(100, 0), "use cleats"),
        (S800, Bearing(15, 0), "below 19"),
        ({**S800, "shape": "U", "c": 0}, Bearing(100, math.inf), "R/t = 1.5 exceeds 1"),
        (HAT, Bearing(100, 0, opposed=True), "no coefficients"),
    ],
)
def test_bearings_that_are_not_covered(size, bearing, words):
    with pytest.raises(OutOfScope) as caught:
        member(size, **DIRECT).crippling(bearing)
    assert words in str(caught.value.reason)


def test_steels_and_thickness(tmp_path):
    assert design_thickness(1.0, 3) == 1.0
    assert design_thickness(1.0, 10) == pytest.approx(0.9 / 0.95)
    thin = [design_steel(grades()["G550"], t).fy for t in (0.55, 0.6, 0.89, 0.9)]
    assert thin == [410, 495, 495, 550]
    assert design_steel(grades()["G300"], 0.55).fy == 300
    source = catalogue(design=ASD)
    source["profile"] = [{**source["profile"][0], "grade": "G550"}]
    assert "F_u / F_y = 1 is below 1.08" in compute(tmp_path, source).cells["note"][0]


@pytest.mark.parametrize(
    ("design", "words"),
    [
        ({"standard": "AISI S100-16"}, "design.basis"),
        (ASD | {"corners": "sharp"}, "design.corners"),
        (ASD | DIRECT | aisi.punchouts(), 'for method = "effective-width" only'),
        (ASD | aisi.punchouts(3), "63.5"),
        (AS_NZS | aisi.punchouts(), "is not built for AS/NZS 4600"),
    ],
)
def test_bad_design_blocks(tmp_path, design, words):
    (problem,) = refusals(write(tmp_path, catalogue(design=design)))
    assert words in problem
