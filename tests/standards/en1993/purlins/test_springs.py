"""What sheeting gives a purlin: 10.1.1 and 10.1.5 written out."""

import math

import pytest
from pytest import approx

from tests.support.eurocode import JUST, E, G, assert_limit, outer
from tests.support.eurocode_purlins import (
    CHANNEL,
    DEPTH,
    K_H0,
    SCREW,
    SHEAR_CENTRE,
    WIDTH,
    ZED,
    H,
    T,
    lateral_spring,
    purlin,
    sheeting,
)

C_DC = 2 * E * 150 / 2200  # (10.16) at the greatest spacing
CREST = {"position": "negative", "fixed_at": "crest"}


def free_flange(direction, restraint, profile=ZED, **settings):
    return purlin(direction, profile, spans=2, restraint=restraint, **settings).check("free-flange")


@pytest.mark.parametrize("every", [1, 2])
@pytest.mark.parametrize(
    ("direction", "sheet", "C_100", "b_T_max"),
    [
        ("down", {}, (5.2, 3.1), 40),
        ("down", {"position": "negative"}, (3.1, 2.0), 120),
        ("down", CREST, (10.0, 5.2), 40),
        ("up", {}, (2.6, 1.7), 40),
    ],
)
def test_table_10_3(direction, sheet, C_100, b_T_max, every):
    sheet = sheet | {"fixed_every": every, "trough_mm": 130, "pitch_mm": 260}
    check = free_flange(direction, sheeting(sheet, S_kN=1e5))
    check.holds({"C_100": C_100[every - 1], "k_bT": math.sqrt(b_T_max / 130)})
    assert ("second" in check.steps["C_100"]["formula"]) == (every == 2)


@pytest.mark.parametrize(
    ("direction", "sheet", "power", "x"),
    [
        ("down", {"t_mm": 0.75, "pitch_mm": 150, "trough_mm": 30}, 1.1, 0.08),
        ("down", {"t_mm": 0.74}, 1.5, 0),
        ("down", {"t_mm": 0.8}, 1.1, 0.083),
        ("down", {"t_mm": 1.25}, 1.1, 0.095),
        ("down", {"t_mm": 0.8, "position": "negative", "trough_mm": 100}, 1.5, 0.147),
        ("up", {"t_mm": 0.8}, 1.1, 0),
    ],
)
def test_the_connection_10_16_and_10_17(direction, sheet, power, x):
    restraint = sheeting(sheet, S_kN=1e5)
    sheet, check = restraint["sheet"], free_flange(direction, restraint)
    positive = sheet["position"] == "positive"
    factors = {
        "C_100": 2.6 if direction == "up" else 5.2 if positive else 3.1,
        "k_ba": (WIDTH / 100) ** 2,
        "k_t": (sheet["t_mm"] / 0.75) ** power,
        "k_bR": min(185 / sheet["pitch_mm"], 1),
        "k_bT": min(math.sqrt((40 if positive else 120) / sheet["trough_mm"]), 1),
    }
    C_A = math.prod(factors.values())
    k_A = 1 + (check["A"] - 1) * x if x else 1
    K = lateral_spring(1 / (1 / (1e3 * C_A * k_A) + 1 / C_DC))
    check.holds(factors | {"C_A": C_A, "k_A": k_A, "C_D,A": C_A * k_A, "C_D,C": C_DC / 1e3, "K": K})
    if x:  # A is what the free flange resists on the spring of no load
        C_D = 1 / (1 / (1e3 * C_A * (1 - x)) + 1 / C_DC)
        assert check["A"] == approx(free_flange("down", sheeting(C_D_kNm_m=C_D / 1e3)).load)


def test_k_a_stops_at_12_kn_per_metre_10_17():
    free_flange("down", sheeting({}, S_kN=1e5), L=1500).holds({"A": 12})


def wide(b, **keys):
    restraint = sheeting({}, S_kN=1e6, **{"fastener_mm": b / 2} | keys)
    return purlin(profile=outer("Z", 300, b, 45, t=4), restraint=restraint)


@pytest.mark.parametrize(("b", "k_ba"), [(124.5, 1.245**2), (125.5, 1.25 * 1.255)])
def test_k_ba_10_17(b, k_ba):
    wide(b).check("free-flange").holds({"k_ba": k_ba})


def test_the_limits_of_10_17():
    assert_limit(wide, 200, "flange width")
    assert_limit(lambda a: wide(150, fastener_mm=a), 50, "mid-flange", lower=True)
    assert_limit(lambda a: wide(150, fastener_mm=a), 100, "mid-flange")


def screwed(sheet=(), **keys):
    return purlin(restraint=sheeting({"connection": "130p", **dict(sheet)}, S_kN=1e5, **keys))


@pytest.mark.parametrize("every", [1, 2])
def test_the_rule_130_p_10_1_5_2(every):
    p = 1000 / (207 * every)
    K = lateral_spring(1 / (1 / (130 * p) + 1 / C_DC))
    check = screwed({"fixed_every": every}).check("free-flange")
    assert (check["p"], check["C_A"], check["K"]) == approx((p, 0.13 * p, K))


def test_the_limits_of_130_p_10_1_5_2():
    assert_limit(lambda b_T: screwed({"trough_mm": b_T, "pitch_mm": 260}), 120, "trough")
    assert_limit(lambda a: screwed(fastener_mm=a), 25, "bearing edge", lower=True)
    assert_limit(lambda a: screwed(fastener_mm=a, fastener_tolerance_mm=2), WIDTH - 27, "edge")
    assert "in the troughs" in screwed(CREST).note


@pytest.mark.parametrize("connection", ["C100", "130p"])
def test_the_least_core_of_the_sheet_10_1_5_2(connection):
    def beam(core):
        return screwed({"connection": connection, "t_mm": core + 0.04})

    assert_limit(beam, 0.66, "core thickness of the sheet", lower=True)


@pytest.mark.parametrize(
    ("profile", "direction", "a", "spread", "k_h", "b_mod"),
    [
        (ZED, "down", 28, 0, K_H0, 2 * 28 + WIDTH),
        (ZED, "up", 12, 3, K_H0 - 9 / DEPTH, 15),
        (ZED, "up", 45, 3, 48 / DEPTH - K_H0, 2 * 48 + WIDTH),
        (CHANNEL, "down", 28, 3, SHEAR_CENTRE / DEPTH, 31),
        (CHANNEL, "up", 28, 3, (SHEAR_CENTRE + 31) / DEPTH, 2 * 31 + WIDTH),
    ],
)
def test_figure_10_3_and_the_spring_10_13(profile, direction, a, spread, k_h, b_mod):
    check = free_flange(direction, sheeting(fastener_mm=a, fastener_tolerance_mm=spread), profile)
    check.holds({"k_h": k_h, "a": a + spread, "b_mod": b_mod, "K": lateral_spring(b_mod=b_mod)})


@pytest.mark.parametrize(("direction", "measured"), [("down", 10), ("up", 40)])
def test_a_tested_spring_is_in_series_with_the_sheet_10_14(direction, measured):
    tested = [{"profile": "P", "t_mm": 3.0, "down_mm2_N": 10, "up_mm2_N": 40}]
    check = free_flange(direction, sheeting({}, tested=tested, source="Report 1"))
    check.holds({"K": 1 / (measured + DEPTH**2 / C_DC)})


def test_no_spring_at_all_10_13():
    check = free_flange("up", sheeting(C_D_kNm_m=0))
    assert (check["K"], check["R"], check["κ_R"]) == (0, 0, 1)


def required_stiffness(L):
    """(10.1a)."""
    gross = purlin().properties
    warping, bending = (E * gross[symbol] * math.pi**2 / L**2 for symbol in ("I_w", "I_z"))
    return (warping + G * gross["I_t"] + bending * 0.25 * DEPTH**2) * 70 / DEPTH**2


@pytest.mark.parametrize("every", [None, 1, 2])
def test_the_sheeting_must_be_stiff_enough_in_shear_10_1(every):
    """S is given, or is that of (10.1b). The end spans are the shortest, at 4.8 m."""
    S = 1000 * math.sqrt(0.84**3) * (50 + 10 * 8000 ** (1 / 3)) / 35 * (0.2 if every == 2 else 1)
    for share in 1 + JUST, 1 - JUST:
        needed = share * required_stiffness(4800)
        restraint = sheeting(S_kN=needed / 1e3)
        if every:
            sheet = {"fixed_every": every, "centres_m": [needed / S / 1e3, 9], "roof_width_m": 8}
            restraint = sheeting(sheet)
        note = purlin(restraint=restraint, system={"spans": 3, "end_span_percent": 80}).note
        assert (f"{needed / 1e3:.0f} kN, is too low" in note) == (share < 1)


def test_the_two_free_flanges_of_a_hat_share_the_spring_10_13():
    """The screws are in the middle of the crown, which is 56 mm between centre lines."""
    hat = outer("hat", DEPTH, 56 + T, t=T, b2_mm=40 + T / 2)
    check = purlin(profile=hat).check("free-flange")
    K = lateral_spring(800 / 2, b_mod=2 * SCREW + 56 + T)
    check.holds({"A_fz": T * (H / 5 + 40), "K": K})
