"""Shear, crippling and the interactions of a deck, from the rules' formulas. Inches and kips."""

import math

import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import write
from tests.support.decks import DEEP_RIB, FOLD, INCH, WIDE_RIB, deck
from tests.support.one_beam import AS_NZS, ASD, LRFD, LSD
from tests.support.sheeting import HOLES, TRAY, declaring
from tests.support.sheeting_steps import checks

KN_M = 4448.2216152605 / INCH  # in a kip on an inch of width
# The web of WIDE_RIB.
T, R, THETA = 0.0295, 0.19, math.atan2(1.5, 0.375)
H = math.hypot(1.5, 0.375) - 2 * (R + T / 2) * math.tan(THETA / 2)
END, LOOSE_END, INNER = (4, 0.04, 0.25, 0.025), (3, 0.04, 0.29, 0.028), (8, 0.10, 0.17, 0.004)
PANEL = WIDE_RIB | {"b2_in": 7.75, "pitch_in": 12}  # the same webs, twice as far apart
ALL = {"pattern": "all-spans"}


def crippling(row, N, pitch=6, F_y=50):
    """P_n of a metre in kN, (G5-1)."""
    C, C_R, C_N, C_h = row
    shape = (1 - C_R * (R / T) ** 0.5) * (1 + C_N * (N / T) ** 0.5) * (1 - C_h * (H / T) ** 0.5)
    return C * T**2 * F_y * math.sin(THETA) * shape * 2 / pitch * KN_M


@pytest.fixture
def steps(tmp_path):
    def of(name, profile=WIDE_RIB, table=None, design=ASD, system="1-span", **blocks):
        table = ALL | {"systems": [system]} | (table or {})
        read = loadtables.load(write(tmp_path, deck(profile, table, design, **blocks)))
        return checks(read, name, 2.0, system=system)

    return of


@pytest.mark.parametrize(
    ("design", "end", "inner"),
    [(ASD, 1 / 1.70, 1 / 1.75), (LRFD, 0.90, 0.85), (LSD, 0.80, 0.75), (AS_NZS, 0.90, 0.85)],
)
def test_table_g5_5(steps, design, end, inner):
    found = sorted(check["P_a"] for check in steps("web-crippling", design=design, system="2-span"))
    assert found == approx([end * crippling(END, 1.5), inner * crippling(INNER, 3)])


@pytest.mark.parametrize(("design", "factor"), [(ASD, 1 / 2.45), (LRFD, 0.60), (LSD, 0.50)])
def test_fasteners_over_18_in_apart_leave_an_end_unfastened(steps, design, factor):
    (found,) = steps("web-crippling", PANEL, {"fixed_every": 2}, design)
    assert found["P_a"] == approx(factor * crippling(LOOSE_END, 1.5, pitch=12))


@pytest.mark.parametrize(("clear", "row", "omega"), [(1.45, END, 1.70), (1.55, INNER, 1.75)])
def test_an_end_becomes_interior_beyond_one_and_a_half_webs(steps, clear, row, omega):
    (found,) = steps("web-crippling", table={"supports": {"end_in": 2, "end_clear_in": clear * H}})
    assert found["P_a"] == approx(crippling(row, 2) / omega)


def test_a_shallow_deck_is_not_taken_to_run_on_unless_that_is_stated(steps):
    (found,) = steps("web-crippling", WIDE_RIB | {"h_in": 0.75})
    assert 1.5 * found["h, web"] < 40 and found["C, web"] == 4


def test_a_long_bearing_counts_as_three_webs_and_grade_80_as_60_ksi(steps):
    row, design = WIDE_RIB | {"grade": "A653 SS80"}, ASD | {"grade_80": "R_b"}
    (found,) = steps("web-crippling", row, {"supports": {"end_in": 6}}, design)
    assert found["P_a"] == approx(crippling(END, 3 * H, F_y=60) / 1.70)


def test_a_fold_takes_15_percent_from_crippling(steps):
    (plain,), (folded,) = (steps("web-crippling", DEEP_RIB | fold) for fold in ({}, FOLD))
    assert folded["P_a"] == approx(0.85 * plain["P_a"], rel=2e-3)


@pytest.mark.parametrize(("design", "share"), [(ASD, 0.6 / 1.60), (LSD, 0.48), (AS_NZS, 0.576)])
def test_a_stocky_web_yields_in_shear_along_its_slope(steps, design, share):
    (found,) = steps("shear", design=design)
    assert found["V_a"] == approx(share * 50 * H * T * math.sin(THETA) * 2 / 6 * KN_M)


def test_bending_with_shear_is_a_circle(steps):
    found = steps("bending+shear", system="2-span")[0]
    assert found.load == approx(1 / math.hypot(0.5 / found["M_a"], 1.25 / found["V_a"]), rel=1e-5)


@pytest.mark.parametrize(("design", "limit"), [(ASD, 1.33 / 1.70), (LSD, 1.33 * 0.75)])
def test_h3_joins_the_nominal_strengths(steps, design, limit):
    (found,) = steps(
        "bending+crippling", PANEL | {"b_in": 1.9, "b2_in": 9.35}, None, design, "2-span"
    )
    used = 0.91 * 2.5 / crippling(INNER, 3, pitch=12) + 0.5 / found["M_n"]
    assert found.load == approx(limit / used, rel=1e-5)


@pytest.mark.parametrize(
    ("design", "mouth_mm", "waived"),
    [(ASD, 254, True), (ASD, 255, False), (AS_NZS, 250, True), (AS_NZS, 251, False)],
)
def test_close_webs_waive_h3_between_spans(steps, design, mouth_mm, waived):
    b2 = mouth_mm / INCH - 0.75
    profile = WIDE_RIB | {"b2_in": b2, "pitch_in": b2 + 4.25}
    assert (not steps("bending+crippling", profile, None, design, "2-span")) == waived


@pytest.mark.parametrize("system", ["eaves", "cantilever"])
def test_h3_is_not_waived_beside_an_overhang(steps, system):
    eaves = {"eaves": {"spans": 2, "overhang_in": 12}}
    assert len(steps("bending+crippling", system=system, systems=eaves)) == 1


def test_declared_reactions_meet_h3_with_the_mildest_factors(steps):
    profile = {key: value for key, value in PANEL.items() if key != "t_in"} | {"t_mm": 0.75}
    profile |= {"b_in": 1.9, "b2_in": 9.35}
    inner = [{"bearing_in": 3, "M_kNm_m": 2.0, "R_kN_m": 20.0}]
    tests = {"tests": declaring(profile, gamma_M=2.0, down={"inner": inner})}
    (found,) = steps("bending+crippling", profile, system="2-span", declared=tests)
    used = 0.91 * 2.5 / (1.70 * 10.0) + 0.5 / (1.67 * 1.0)
    assert found.load == approx(1.33 / 1.70 / used, rel=1e-5)


@pytest.mark.parametrize(
    ("profile", "table", "reason"),
    [
        (WIDE_RIB, {"supports": {"end_mm": 10}}, "bearing length in mm = 10 is below 19"),
        (WIDE_RIB | {"pitch_in": 8.5}, {}, "web slope in degrees"),
        (WIDE_RIB | HOLES | {"perforated_web_mm": 20}, {}, "no rule for a perforated sheet"),
        (TRAY, {"s1_mm": 500}, "no rule for the shape tray"),
        (DEEP_RIB | FOLD | {"pitch_in": 10, "fold_width_in": 1.2}, {}, "a fold's offset"),
        (DEEP_RIB | FOLD | {"pitch_in": 9, "folds_at_in": [0.3, 0.9]}, {}, "must cross the line"),
        (
            DEEP_RIB | {"grooves2": 1, "groove2_width_in": 0.7, "groove2_depth_in": -0.2},
            {},
            "not on its grooves",
        ),
    ],
)
def test_what_has_no_rule_is_refused_by_name(compute, profile, table, reason):
    cells = compute(deck(profile, {"systems": ["1-span"], "directions": ["down"]} | table)).cells
    assert cells["value"].null_count() == cells.height
    assert reason in cells["note"][0]


def test_screws_are_refused_when_the_catalogue_is_read(compute):
    screws = {"d_mm": 5.5, "washer_mm": 16, "support_t_mm": 3.0, "support_fu_MPa": 420}
    with pytest.raises(loadtables.CatalogueError, match="screws are not covered under AISI"):
        compute(deck(WIDE_RIB, {"screws": screws}))
