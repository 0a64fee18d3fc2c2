"""Screws in tension. Expected values are those of Table 8.2 written out."""

import math

import pytest
from pytest import approx

from tests.support.sheeting import EMBOSSED, PLAIN, declaring
from tests.support.sheeting_steps import GAMMA_M2, checks, explained, loaded

SCREWS = {"d_mm": 6.3, "washer_mm": 16, "support_t_mm": 1.5, "support_fu_MPa": 420}
GROOVE = {"grooves2": 1, "groove2_width_mm": 20, "groove2_depth_mm": 5}
# What the bend at either side takes from a trough of PLAIN.
BEND = (4 + 0.75 / 2) * math.tan(math.atan2(60, 45) / 2)


def trough(b2, **columns):
    return PLAIN | {"b2_mm": b2, "pitch_mm": 160 + b2} | columns


def resistances(folder, profile=PLAIN, **screws):
    """Of one screw, in N."""
    catalogue = loaded(folder, profile, {"systems": ["1-span"], "screws": SCREWS | screws})
    found = []
    for name, symbol in ("pull-through", "F_p,Rd"), ("pull-out", "F_o,Rd"):
        (steps,) = checks(catalogue, name, 2.0, direction="up")
        assert steps.load == approx(steps[symbol] * steps["n_s"])
        found.append(1e3 * steps[symbol])
    return found


def refusal(folder, profile, **screws):
    catalogue = loaded(folder, profile, {"screws": SCREWS | screws}, {"corners": "rounded"})
    return explained(catalogue, 2.0, direction="up").note


@pytest.mark.parametrize(
    ("thread", "k"), [({}, 0.45), ({"thread_mm": 1.8}, 0.45), ({"thread_mm": 1.5}, 0.65)]
)
def test_one_central_screw(tmp_path, thread, k):
    expected = [0.5 * 16 * 0.71 * 390 / GAMMA_M2, k * 6.3 * 1.5 * 420 / GAMMA_M2]
    assert resistances(tmp_path, **thread) == approx(expected)


def test_no_steel_counts_for_more_than_550_MPa(tmp_path):
    strong = {key: value for key, value in PLAIN.items() if key != "grade"}
    found = resistances(tmp_path, strong | {"fy_MPa": 500, "fu_MPa": 640}, support_fu_MPa=700)
    assert found == approx([0.5 * 16 * 0.71 * 550 / GAMMA_M2, 0.45 * 6.3 * 1.5 * 550 / GAMMA_M2])


@pytest.mark.parametrize(
    ("profile", "count", "k_e"),
    [
        (trough(21), 1, 1.0),
        (trough(60), 2, 0.7),
        (trough(80, **GROOVE), 1, 0.7),
        (trough(120, **GROOVE | {"grooves2": 2, "groove2_spacing_mm": 39}), 1, 1.0),
        (trough(120, **GROOVE | {"grooves2": 2, "groove2_spacing_mm": 37}), 1, 0.7),
    ],
)
def test_a_screw_off_the_middle_pulls_through_sooner(tmp_path, profile, count, k_e):
    through, _ = resistances(tmp_path, profile, count=count)
    assert through == approx(k_e * 0.5 * 16 * 0.71 * 390 / GAMMA_M2)


@pytest.mark.parametrize(
    ("count", "washer", "needed"),
    [(1, 29, 29), (2, 16, 16 + 3 * 6.3), (4, 16, 16 + 9 * 6.3), (3, 22, 66)],
)
def test_screws_must_fit_between_the_bends(tmp_path, count, washer, needed):
    """They are 3 d apart at least, and their washers do not overlap."""
    fits, tight = (
        refusal(tmp_path, trough(needed + 2 * BEND + spare), count=count, washer_mm=washer)
        for spare in (0.01, -0.01)
    )
    assert not fits
    assert f"room for {count - 1} of these screws with their washers, not {count}" in tight


def test_no_washer_lies_on_a_groove(tmp_path):
    assert not refusal(tmp_path, trough(60), count=3)
    assert not refusal(tmp_path, trough(60, **GROOVE), count=2)
    assert "room for 2" in refusal(tmp_path, trough(60, **GROOVE), count=3)


def test_screws_must_fit_in_the_pitch_of_a_declared_sheet(tmp_path):
    sheet = EMBOSSED | {"pitch_mm": 60}
    declared = {"deck": declaring(sheet, up={"M_span_kNm_m": 3.0, "V_kN_m": 20.0})}
    table = {"systems": ["1-span"], "screws": SCREWS | {"count": 4}}
    cell = explained(loaded(tmp_path, sheet, table, declared=declared), 2.0, direction="up")
    assert "room for 3" in cell.note


@pytest.mark.parametrize(
    ("profile", "screws", "reason"),
    [
        (PLAIN, {"d_mm": 2.9}, "2.9 is below 3 "),
        (PLAIN, {"d_mm": 8.1}, "8.1 exceeds 8 "),
        (PLAIN | {"t_mm": 0.52}, {}, "0.48 is below 0.5 "),
        (PLAIN | {"t_mm": 1.56}, {}, "1.52 exceeds 1.5 "),
        (PLAIN, {"support_t_mm": 0.88}, "0.88 is below 0.9 "),
    ],
)
def test_the_range_of_the_table(tmp_path, profile, screws, reason):
    assert reason in refusal(tmp_path, profile | {"r_mm": 3}, **screws)
