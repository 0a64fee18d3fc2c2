"""Purlins under sheeting, and the bolts at their cleats. Expected values are written-out sums."""

import math

import pytest
from pytest import approx

from loadtables import CatalogueError
from tests.support.catalogues import EUROCODE
from tests.support.one_beam import AS_NZS, DIRECT, beam, loaded, profile, properties
from tests.support.reworking import audit

E, L, LTB = 200_000.0, 6000.0, "lateral-torsional-buckling"
SIZES = {"h": 200, "b": 70, "c": 18, "t": 1.5, "r": 5, "fy": 450, "fu": 480}
ZED, CHANNEL = profile("Z", **SIZES), profile("C", **SIZES)
SHEETING = {"type": "sheeting", "S_kN": 1000}
LAP = {"spans": 2, "joint": "lap", "lap_percent": 15, "rigid": True}
M12 = {"d_mm": 12, "grade": "8.8", "count": 2, "edge_mm": 60, "washers": True}


def purlin(row=ZED, design=AS_NZS, direction="up", restraint=(), **settings):
    restraint = SHEETING | dict(restraint)
    return beam(design, row, span=L, direction=direction, restraint=restraint, **settings)


def bolted(system="1-span", row=ZED, **changes):
    return beam(
        AS_NZS, row, span=L, system=system, supports={"cleats": True, "bolts": M12 | changes}
    )


def test_3_3_3_2_a_slender_span_carries_at_most_nine_tenths_of_its_buckling_load():
    cell = purlin(ZED | {"t_mm": 2.5, "fy_MPa": 500, "fu_MPa": 520})
    steps = cell.steps(LTB)
    assert steps["λ_b"] > 1.336
    assert cell.load(LTB) == approx(0.9 * steps["q_o"], rel=2e-3)


def test_a_twist_spring_counts_only_under_an_inward_load_and_in_series_with_the_web():
    def cells(direction):
        springs = {}, {"C_D_kNm_m": 0.5}
        return [purlin(direction=direction, system=LAP, restraint=each) for each in springs]

    bare, sprung = cells("up")
    assert sprung.sheet.value == bare.sheet.value
    bare, sprung = cells("down")
    assert sprung.sheet.value > 1.1 * bare.sheet.value
    web = E * 1.5**3 / (4 * 0.91 * (198.5 + 3 * 70)) / 1e3
    assert sprung.steps(LTB)["C"] == approx(1 / (1 / 0.5 + 1 / web))


def test_each_section_of_a_lap_takes_half_of_the_support_moment_or_all_at_its_end():
    for percent in 2, 60:
        cell = purlin(direction="down", system=LAP | {"lap_percent": percent})
        x = percent / 200  # by virtual work, with twice the stiffness along the lap
        support = (1 / 24 + (1 - x) ** 3 / 6 - (1 - x) ** 4 / 8) / (1 / 3 + (1 - x) ** 3 / 3)
        hogging = max(support / 2, support * (1 - x) - x * (1 - x) / 2)
        steps = (check["steps"] for check in cell.checks if check["name"] == LTB)
        found = [step["value"] for each in steps for step in each if step["symbol"] == "c_M"]
        assert approx(hogging) in found


def test_thicker_end_bays_buckle_with_the_thinner_inner_span():
    system = LAP | {"spans": 3, "end_bays": [{"t_mm": 1.5, "end_t_mm": 2.4}]}
    thick = ZED | {"t_mm": 2.4}
    mixed = purlin(system=system, others=[thick])
    steps = (check["steps"] for check in mixed.checks if check["name"] == LTB)
    (q_cr,) = {
        round(step["value"], 6) for each in steps for step in each if step["symbol"] == "q_cr"
    }
    least, most = (
        purlin(row, system=LAP | {"spans": 3}).steps(LTB)["q_cr"] for row in (ZED, thick)
    )
    assert least < q_cr < most


def test_a_zed_on_no_spring_to_speak_of_bends_about_its_principal_axes():
    free = beam(AS_NZS, ZED, span=L, restraint={"type": "points"}).load("bending")
    soft = purlin(direction="down", restraint={"S_kN": 1e-6})
    assert soft.load("bending") == approx(free, rel=1e-5)
    gross = properties(AS_NZS, ZED)
    I_s = gross["Iz_mm4"] - gross["Iyz_mm4"] ** 2 / gross["Iy_mm4"]
    assert soft.steps("bending")["P_s"] == approx(math.pi**2 * E * I_s / L**2 / 1e3, rel=1e-4)


def test_an_outward_load_twists_a_channel_by_its_distance_from_the_shear_centre():
    h, b, c, t = 198.5, 68.5, 17.25, 1.5  # the centre line, with square corners
    I_y = t * (h**3 / 12 + b * h**2 / 2 + 2 * (c**3 / 12 + c * (h - c) ** 2 / 4))
    m = t * b * (3 * h**2 * b + 6 * h**2 * c - 8 * c**3) / (12 * I_y)
    for screws, a in ({}, b / 2), ({"fastener_mm": 40, "fastener_tolerance_mm": 5}, 45):
        steps = purlin(CHANNEL, restraint=screws | {"sag_bars": 2}).steps("free-flange")
        assert (steps["k_h"], steps["L_a"]) == approx(((m + a) / 200, L / 3), rel=0.01)


@pytest.mark.parametrize(
    ("changes", "each"),
    [
        ({}, 0.6 * 3 * 12 * 1.5 * 480),
        ({"washers": False, "d_mm": 16}, 0.6 * 0.75 * (4 - 1.6 / 1.5) * 16 * 1.5 * 480),
        ({"slotted": True}, 0.6 * 0.55 * 3 * 12 * 1.5 * 480),
        ({"edge_mm": 20}, 0.6 * 1.5 * 20 * 480),
        ({"grade": "4.6"}, 0.8 * 0.62 * 400 * 76.2),
    ],
)
def test_5_3_the_bolts_carry_the_least_of_shear_bearing_and_tear_out(changes, each):
    assert bolted(**changes).load("bolts") * L / 2 == approx(2 * each)


def test_5_3_a_lap_bears_on_two_webs_and_each_butted_end_has_its_own_bolts():
    bearing = 2 * 0.6 * 3 * 12 * 1.5 * 480
    assert bolted({"spans": 2}).load("bolts") * 1.25 * L == approx(bearing)
    assert bolted({"spans": 2, "joint": "butt"}).load("bolts") * L / 2 == approx(bearing)
    lap = bolted(LAP).steps("bolts")
    assert lap["R_a"] == approx(2 * bearing / 1e3) and lap["c_R"] > 1.25
    assert bolted(LAP, grade="4.6").steps("bolts")["R_a"] == approx(2 * 0.8 * 0.62 * 0.4 * 76.2)


def test_outside_the_rules_there_is_no_value():
    assert "3 mm or more" in bolted(row=ZED | {"t_mm": 3.0}).note
    assert "single C or Z" in purlin(profile("hat", h=100, b=60, t=1.5, r=3, b2_mm=30)).note


@pytest.mark.parametrize(
    ("design", "settings", "words"),
    [
        (AS_NZS, {"restraint": {"type": "sheeting"}}, "S_kN: is missing"),
        (AS_NZS, {"restraint": SHEETING | {"axial_kN": 5}}, "axial_kN: plays no part"),
        (AS_NZS, {"restraint": SHEETING | {"horizontal_kN_m": 1}}, "horizontal_kN_m: plays no"),
        (AS_NZS, {"supports": {"end_mm": 50, "bolts": M12}}, "add cleats = true"),
        (AS_NZS, {"supports": {"cleats": True, "bolts": M12 | {"d_mm": 13}}}, "metric bolt"),
        (AS_NZS, {"supports": {"cleats": True, "bolts": M12 | {"edge_mm": 17}}}, "1.5 times"),
        (EUROCODE, {"supports": {"cleats": True, "bolts": M12}}, "no EN 1993-1-3 rule"),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(design, settings, words):
    with pytest.raises(CatalogueError, match=words):
        loaded(design, [ZED], **settings)


def test_every_formula_and_criterion_can_be_reworked():
    cells = [
        purlin(CHANNEL, AS_NZS | DIRECT, restraint={"sag_bars": 1}),
        purlin(direction="down"),
        purlin(direction="down", system=LAP, restraint={"C_D_kNm_m": 0.4}, pattern="worst"),
        bolted(LAP),
    ]
    files = "standards/asnzs4600/purlin.py", "standards/asnzs4600/bolts.py"
    assert audit((cell.sheet for cell in cells), *files) == []
