"""BS 5950-5 5.3 and 5.5.1. The expected values are Tables 7 and 8, worked in the tests."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import British
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    BS,
    SPAN,
    assert_limit,
    on_bearing,
    profile,
    reaction,
)

U = profile("U", h=180, b=50, t=1.5, r=3, fy=300)
C = profile("C", h=180, b=60, c=18, t=1.5, r=3, fy=300)
PAIR = U | {"shape": "2U", "connected": True}
CASES = [{"interior": i, "opposed": o} for i in (False, True) for o in (False, True)]


def table_7(row, N, *, interior=False, opposed=False, gamma_M=1.0):
    t, k = row["t_mm"], row["fy_MPa"] / gamma_M / 228
    D_t, r_t, N_t = row["h_mm"] / t, row["r_mm"] / t, N / t
    inner = t**2 * k * (1.22 - 0.22 * k) * min(1.06 - 0.06 * r_t, 1)
    end = t**2 * k * (1.33 - 0.33 * k) * min(max(1.15 - 0.15 * r_t, 0.5), 1)
    if interior and opposed:
        return inner * (4800 - 14 * D_t) * (1 + 0.0013 * N_t)
    if interior:
        return inner * (3350 - 4.6 * D_t) * (0.75 + 0.011 * N_t if N_t > 60 else 1 + 0.007 * N_t)
    if opposed:
        return end * (1520 - 3.57 * D_t) * (1 + 0.01 * N_t)
    if "c_mm" in row:
        return end * (2060 - 3.8 * D_t) * (1 + 0.01 * N_t)
    return end * (1350 - 1.73 * D_t) * (0.71 + 0.015 * N_t if N_t > 60 else 1 + 0.01 * N_t)


def table_8(row, N, *, interior=False, opposed=False):
    """Of one web. C_6 has the lower of the two signs that sources give it."""
    t, p_y = row["t_mm"], row["fy_MPa"]
    k, m, D_t = p_y / 228, t / 1.9, row["h_mm"] / t
    C_5, C_6 = max(1.49 - 0.53 * k, 0.6), 0.88 - 0.12 * m
    C_7 = 1 + D_t / 750 if D_t <= 150 else 1.20
    C_8, C_9 = 1 / k if D_t <= 66.5 else (1.10 - D_t / 665) / k, 0.82 + 0.15 * m
    C_10, C_11 = (0.98 - D_t / 865) / k, 0.64 + 0.31 * m
    if interior:
        return t**2 * (C_8 * C_9 if opposed else C_5 * C_6) * p_y * (13.2 + 1.63 * math.sqrt(N / t))
    return t**2 * (C_10 * C_11 if opposed else C_7) * p_y * (8.8 + 1.11 * math.sqrt(N / t))


@pytest.mark.parametrize("case", CASES, ids=str)
@pytest.mark.parametrize(
    ("row", "N"),
    [
        (U, 90 * BELOW),
        (U, 90 * ABOVE),
        (C, 120),
        (U | {"r_mm": 0.75}, 50),
        (U | {"r_mm": 7.4}, 50),
    ],
    ids=["under 60 t", "over 60 t", "lipped", "tight bend", "wide bend"],
)
def test_table_7_single_webs(row, N, case):
    assert reaction(BS, row, N, **case) == approx(table_7(row, N, **case))


@pytest.mark.parametrize("case", CASES, ids=str)
@pytest.mark.parametrize(
    "changes", [{}, {"t_mm": 3.0}, {"t_mm": 1.0, "fy_MPa": 450, "fu_MPa": 600}], ids=str
)
def test_table_8_webs_that_cannot_rotate(changes, case):
    P_w = table_8(U | changes, 70, **case)
    assert reaction(BS, PAIR | changes, 70, **case) == approx(2 * P_w)
    assert reaction(BS, U | changes, 70, web_held=True, **case) == approx(P_w)


@pytest.mark.parametrize("interior", [False, True])
def test_5_3_a_loose_pair_has_the_lesser_of_the_two_tables(interior):
    row = U | {"t_mm": 5.0}
    each = [table(row, 70, interior=interior) for table in (table_7, table_8)]
    assert (each[1] < each[0]) == interior
    assert reaction(BS, row | {"shape": "2U"}, 70, interior=interior) == approx(2 * min(each))


def test_5_3_the_material_factor_of_the_indian_adaptation_enters_k():
    assert reaction(BS | {"gamma_M": 1.15}, U, 70) == approx(table_7(U, 70, gamma_M=1.15))


@pytest.mark.parametrize(("h", "longest"), [(180, 210 * 1.5), (80, 3.5 * 80)])
def test_5_3_a_bearing_counts_up_to_210_t_and_3_5_d(h, longest):
    assert reaction(BS, U | {"h_mm": h}, 400) == approx(table_7(U | {"h_mm": h}, longest))


def test_5_3_a_bearing_over_1_5_d_from_the_end_is_an_interior_one():
    assert reaction(BS, U, 70, end_clear_mm=270) == approx(table_7(U, 70))
    assert reaction(BS, U, 70, end_clear_mm=270 * ABOVE) == approx(table_7(U, 70, interior=True))


def test_5_3_the_most_slender_web():
    assert_limit(lambda D_t: on_bearing(BS, U | {"h_mm": 1.5 * D_t}, 70), "D/t", most=200)


@pytest.mark.parametrize(
    ("row", "webs", "table", "weight"), [(U, 1, table_7, 1.2), (PAIR, 2, table_8, 1.1)]
)
def test_5_5_1_at_the_root_of_a_cantilever(row, webs, table, weight):
    P_w, M_c = webs * table(U, 70, interior=True), webs * British(U).moment()
    q = on_bearing(BS, row, 70, interior=True).load("bending+crippling")
    assert weight * q * SPAN / P_w + q * SPAN**2 / 2 / M_c == approx(1.5, rel=1e-4)


def test_5_3_a_web_may_slope_at_45_degrees():
    assert on_bearing(
        BS, profile("hat", h=60, b=70, t=1.5, r=2, b2_mm=40, web_deg=45), 70
    ).sheet.value
