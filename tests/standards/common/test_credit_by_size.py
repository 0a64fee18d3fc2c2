"""Folds, lips and brims count by their size; sloping webs in shear; and AISI's cold work."""

import math

import cufsm_rs
import numpy as np
import pytest

from loadtables.core.checks import OutOfScope
from loadtables.core.working import SILENT
from loadtables.mechanics.mesh import mesh
from loadtables.mechanics.signature import signature
from loadtables.sections.layout import is_token, layout, without_faint_folds
from loadtables.standards.aisi import effective_widths
from loadtables.standards.aisi.effective_section import Widths
from loadtables.standards.member import Bearing
from tests.support import aisi, classic
from tests.support.aisi import AS_NZS, IN, KSI, LRFD, S362, S800
from tests.support.catalogues import EUROCODE, JOISTS, catalogue, cell
from tests.support.classic import BS, IS, member, size
from tests.support.random_sections import cufsm_minima, cufsm_model

C = size("C", 200, 65, 20, 2.0, 3, 350)
STEPS = {"shape": "sigma", "web_outer_mm": 45, "web_inner_mm": 80}
HAT = size("hat", 60, 50, 0, 1.2, 1.5, 350, b2_mm=7)
SAME_STRIP = size("C", 50, 60, 7, 1.2, 1.5, 350)
DEEP_SIGMA = size("sigma", 264, 55, 22, 2.5, 3, 350, coating_mm=0.04)
DEEP_SIGMA |= {"web_outer_mm": 53, "web_inner_mm": 116, "web_inset_mm": 23}


@pytest.mark.parametrize(("inset", "flats"), [(0.199, 5), (0.201, 9)])
def test_a_fold_up_to_a_tenth_of_t_is_faint(inset, flats):
    line = classic.section(C | STEPS | {"web_inset_mm": inset}).line
    assert len(without_faint_folds(line).flats) == flats


@pytest.mark.parametrize(
    "folds",
    [
        {"web_groove_width_mm": 20, "web_groove_depth_mm": 6, "web_groove_at_mm": 55},
        {"flange_groove_width_mm": 16, "flange_groove_depth_mm": 6, "h_mm": 130},
    ],
)
def test_no_stiffener_outlasts_the_mode_in_which_all_move_together(folds):
    # The pure mode may lie a little above the minimum of cufsm-rs-py, whose walls also bulge.
    built = member(C | folds | {"t_mm": 1.2}, EUROCODE)
    minimum, found = (
        cufsm_minima(built.section, None)["distortional"],
        built.reduced(None).stiffeners,
    )
    assert max(stiffener.sigma_cr for stiffener in found) > 1.3 * minimum
    assert 0.95 < max(350 / stiffener.lambda_d**2 for stiffener in found) / minimum < 1.15


def test_a_held_sigma_column_is_safe_by_the_hand_rules(compute):
    """The finite-strip method gives far less, as it reads a curve that is mostly flexure there."""
    built = member(DEEP_SIGMA | {"t_mm": 2.46}, EUROCODE)
    springs = [stiffener.sigma_cr for stiffener in built.reduced(None).stiffeners]
    # In cufsm-rs-py, with the ends of the web held sideways, beyond the half-waves of its flats.
    model, (web,) = cufsm_model(built.section, None), layout(built.section.line).webs
    model.node[mesh(built.section.line).folds[[web.start, web.end]], 3] = 0
    held = cufsm_rs.strip(model, np.geomspace(300, 2000, 15), neigs=1).load_factors.min()
    assert max(springs) < 0.7 * held
    read, gross = signature(built.section, None, 210e3, 0.3).distortional, built.section.gross
    euler = math.pi**2 * 210e3 * gross.Iz / gross.A / read.half_wavelength**2
    assert 0.75 * euler < read.stress < euler
    results = compute(classic.source(DEEP_SIGMA, EUROCODE, classic.column([2.0], "held")))
    assert cell(results)["value"] <= 265.5


@pytest.mark.parametrize("design", [EUROCODE, BS, IS])
def test_a_brim_that_would_fail_as_a_lip_is_ignored(design):
    hat, channel = (member(row, design) for row in (HAT, SAME_STRIP))
    assert hat.properties()["A_eff_mm2"] == pytest.approx(channel.properties()["A_eff_mm2"])
    assert any("brim that is too narrow" in str(note.text) for note in hat.notes)
    assert not member(HAT | {"b2_mm": 15}, design).notes


@pytest.mark.parametrize("design", [LRFD, AS_NZS])
def test_a_narrow_brim_earns_no_more_than_a_partly_adequate_lip(design):
    plain = SAME_STRIP | {"shape": "U"}
    del plain["c_mm"]
    areas = [member(row, design).properties()["A_eff_mm2"] for row in (plain, HAT, SAME_STRIP)]
    assert areas[0] < areas[1] < areas[2]


@pytest.mark.parametrize("design", [EUROCODE, BS, IS])
def test_a_slender_web_on_a_narrow_brim_is_covered_only_while_that_is_stretched(compute, design):
    table = JOISTS | {"spans_m": [2.0]}
    tall = HAT | {"h_mm": 90, "b2_mm": 8}
    results = compute(catalogue(design=design, profile=[tall], tables={"t": table}))
    assert cell(results, direction="down")["value"]
    assert "exceeds" in cell(results, direction="up", status="out-of-scope")["note"]
    assert results.properties["M_down_kNm"][0] and not results.properties["M_up_kNm"][0]


@pytest.mark.parametrize("slope", [90, 60])
def test_a_brim_needs_a_fifth_of_its_web_under_en_1993(slope):
    sin, corners = math.sin(math.radians(slope)), 1.2 * math.tan(math.radians(slope) / 2)
    least = 0.2 * ((45 - 1.2) / sin + corners) / sin
    hat = HAT | {"h_mm": 45, "web_deg": slope}
    narrow, wide = (member(hat | {"b2_mm": k * least}, EUROCODE) for k in (0.99, 1.01))
    assert narrow.notes and not wide.notes


@pytest.mark.parametrize(
    ("design", "h", "limit"), [(EUROCODE, 60, 50), (BS, 77.4, 60), (IS, 77.4, 60)]
)
def test_a_web_on_an_ignored_brim_has_the_limit_of_a_plain_flange(design, h, limit):
    # EN 1993-1-3 limits the outer width, and the others the flat one, which is 5.4 mm less.
    inside, outside = (member(HAT | {"h_mm": h + d}, design) for d in (-0.1, 0.1))
    assert inside.moment("up", False).value
    with pytest.raises(OutOfScope, match=f"exceeds {limit}"):
        outside.moment("up", False)


def test_a_partly_adequate_brim_moves_the_loss_towards_that_of_an_outstand():
    # Appendix 1.3 and 1.2 of AISI S100, for w = 50, t = 1, d = 8 and E / f = 1000.
    ratio = 50 / (1.28 * math.sqrt(1000))
    R_I = 8**3 / 12 / (115 * ratio + 5)
    slenderness = 50 * math.sqrt(10.92 / (0.43 * math.pi**2 * 1000))
    b_u, share = 50 * (1 - 0.22 / slenderness) / slenderness, R_I ** (1 / 3)
    f, held = np.array([200.0]), (np.array([22.0]), np.array([28.0]))
    plate, brim = (
        effective_widths.FlatElement(50, 1, 200e3),
        effective_widths.Lip(8, 10, math.pi / 2),
    )
    (start, end), found = effective_widths.on_brim(plate, brim, f, f, held, SILENT)
    assert found == pytest.approx(R_I)
    assert start == pytest.approx(share * 22 + (1 - share) * b_u, rel=1e-3)
    assert end == pytest.approx(share * 28 + (1 - share) * 50, rel=1e-3)


def test_a_lip_is_a_token_below_15_percent_of_its_flange():
    assert is_token(29.9, math.radians(30), 100) and not is_token(30.1, math.radians(30), 100)


@pytest.mark.parametrize(("f", "lost"), [(350, True), (20, False)])
def test_the_bend_of_a_token_lip_is_lost_where_its_flange_buckles(f, lost):
    built = member(size("C", 30, 60, 5, 1.5, 1.5, 350), AS_NZS)
    gaps = Widths(built.section, None, 350, built.code).at(np.array([f])).gaps[0]
    # The lips' straights are 2 long, and the flanges' 54. I_a is that of Appendix 1.3.
    R_I = 2**3 * 1.5 / 12 / (1.5**4 * (115 * 36 / (1.28 * math.sqrt(200e3 / 350)) + 5))
    half = lost * (1 - R_I) * (1.5 + 0.75) * math.pi / 4
    found = [(i, start[0], end[0]) for i, (start, end) in gaps if i < 2][1:3]
    assert found == [pytest.approx((0, 2, 2 + half)), pytest.approx((1, -half, 0))]


def test_a_token_lip_leaves_the_local_mode_of_a_plain_flange():
    design = LRFD | {"method": "direct-strength"}
    plain, token = (
        member(size(shape, 80, 70, c, 2.0, 0.01, 350), design).axial.elastic.local.stress
        for shape, c in (("U", 0), ("C", 2.1))
    )
    assert token == pytest.approx(plain, rel=0.04)


def test_an_ignored_lip_does_not_narrow_its_flange_under_is_801():
    # 6.2 for w / t above 25, where w runs from the web's bend to the outer face of the lip.
    stress = member(SAME_STRIP, IS).state(None).stress
    assert stress == pytest.approx(1390 - 20 * (60 - 1.5 - 1.2) / 1.2)


@pytest.mark.parametrize("design", [EUROCODE, LRFD, AS_NZS, BS, IS])
def test_a_token_flange_holds_no_web_in_shear(design):
    member(size("U", 100, 9.6, 0, 2.0, 1, 350), design).shear(True)
    with pytest.raises(OutOfScope, match=r"narrower than 4\.8 t"):
        member(size("U", 100, 9.5, 0, 2.0, 1, 350), design).shear(True)


def test_a_web_up_to_20_t_deep_needs_no_flange_in_shear():
    assert member(size("U", 41.9, 8, 0, 2.0, 1, 350), LRFD).shear(True).value
    with pytest.raises(OutOfScope, match="cannot hold its web"):
        member(size("U", 42.1, 8, 0, 2.0, 1, 350), LRFD).shear(True)


def test_a_token_lip_takes_the_crippling_row_of_a_plain_flange():
    bearing = Bearing(2 * IN, 0)
    plain, token, least = (
        aisi.member(S362 | {"r": 0.06} | sizes).crippling(bearing).value
        for sizes in ({"shape": "U", "c": 0}, {"c": 0.14 * 1.625}, {"c": 0.15 * 1.625})
    )
    assert token == pytest.approx(plain) and least > 1.04 * plain


def test_a_token_lip_does_not_earn_the_factor_of_a_stiffened_flange():
    token, real = (aisi.member(S362 | {"c": c}, AS_NZS) for c in (0.15, 0.5))
    assert [m.section_factor(m.held("down")).value for m in (token, real)] == [0.90, 0.95]


# Webs 20 t long on the centre line, which yield in shear. Each formula is that for one web.
T, S_W, F_Y = 2.0, 40.0, 250.0


@pytest.mark.parametrize("slope", [50, 70, 90])
@pytest.mark.parametrize("shape", ["hat", "polyline"])
@pytest.mark.parametrize(
    ("design", "along_the_web"),
    [
        (EUROCODE, lambda corners: 0.58 * F_Y * S_W * T),
        (LRFD, lambda corners: 0.95 * 0.6 * F_Y * (S_W - 3 * corners) * T),
        (AS_NZS, lambda corners: 0.9 * 0.64 * F_Y * (S_W - 3 * corners) * T),
        (BS, lambda corners: 0.6 * F_Y * (S_W + corners) * T),
        (IS, lambda corners: 0.4 * F_Y * (S_W - corners) * T),
    ],
    ids=["EN", "AISI", "AS/NZS", "BS", "IS"],
)
def test_a_sloping_web_resists_the_vertical_part_of_its_shear(design, along_the_web, shape, slope):
    sin, corners = math.sin(math.radians(slope)), T * math.tan(math.radians(slope) / 2)
    row = size("hat", S_W * sin + T, 70, 0, T, T, F_Y, b2_mm=35, web_deg=slope)
    if shape == "polyline":
        row = {key: row[key] for key in ("t_mm", "r_mm", "fy_MPa", "fu_MPa")}
        row |= {"shape": shape, "lengths_mm": [35, S_W + corners, 35], "start_deg": 180}
        row |= {"angles_deg": [slope, -slope]}
    expected = (2 if shape == "hat" else 1) * along_the_web(corners) * sin
    found = member(row, design).shear(True).value
    # BS 5950-5 5.4.2 also limits the peak stress, which may govern by a little.
    assert (0.97 if design is BS else 0.9999) * expected <= found <= 1.0001 * expected


# A stud whose distortional strength is whole at F_y but not at F_ya.
STUD = {**S800, "h": 6, "b": 1.625, "c": 0.5, "t": 0.092, "r": 0.138}


def test_cold_work_is_allowed_where_nothing_buckles_at_the_virgin_stress():
    state = aisi.member(STUD, average_yield=True).held("down")
    assert state.F_y > 57 * KSI
    M_crd, S_f = state.elastic.distortional.value, state.moduli[0]
    assert math.sqrt(S_f * 50 * KSI / M_crd) < 0.673 < math.sqrt(S_f * state.F_y / M_crd)
    assert 50 * KSI * S_f < state.distortional() < state.F_y * S_f


def test_cold_work_serves_neither_the_web_nor_its_interactions():
    worked, virgin = (aisi.member(STUD, average_yield=on) for on in (True, False))
    assert worked.moment("down", False).value > 1.1 * virgin.moment("down", False).value
    bearing = Bearing(3 * IN, math.inf)
    for rule in (
        lambda m: m.bending_shear("down", False, True),
        lambda m: m.bending_crippling("down", False, bearing),
    ):
        assert rule(worked).moment.value == rule(virgin).moment.value
        assert rule(worked).force.value == rule(virgin).force.value


def test_a_deep_hole_never_lifts_the_distortional_strength_above_that_of_a_solid_web():
    # F4.2 caps its straight line by the curve of F4.1. That matters where M_ynet / M_y < 0.73.
    holes = {"depth_mm": 38.0, "length_mm": 100.0, "spacing_mm": 610.0}
    state = aisi.member(STUD, punchouts=holes).held("down")
    M_crd = state.elastic.distortional.value
    state.__dict__["_sizes"] = 1.0, 0.6
    F_y = 3**2 * M_crd  # λ_d = 3, where the line gives 0.333 M_y
    assert state._distorted(F_y, SILENT) == pytest.approx((1 - 0.22 / 3) * F_y / 3)


def test_a_flange_holds_its_web_though_its_lip_returns_close_to_it():
    """What counts is the farthest steel from the web, here the flange's edge 40 mm away."""
    steel = {"t_mm": 2.0, "r_mm": 1, "fy_MPa": 350, "fu_MPa": 420}
    outline = {"lengths_mm": [34, 20, 40, 150, 40, 20, 34], "angles_deg": [90] * 6, "start_deg": 0}
    row = {"name": "P", "shape": "polyline"} | steel | outline
    assert member(row, LRFD | {"method": "direct-strength", "rational_analysis": True}).shear(True)
