"""IS 801 6.4 and 6.5, worked in the tests. Stresses are in kgf/cm²."""

import math

import pytest
from pytest import approx

from tests.support.classic_clauses import KGF, Indian
from tests.support.one_beam import (
    ABOVE,
    IS,
    QUARTER_POINTS,
    SPAN,
    assert_limit,
    assert_warning,
    beam,
    on_bearing,
    profile,
    reaction,
    shear,
)

F_Y = 3000
U = profile("U", h=154, b=36, t=2, r=3, fy=F_Y * KGF)
PAIR = U | {"shape": "2U", "connected": True}


def buckling_stress(h_t):
    """F_v of 6.4.1, without its cap."""
    return 1275 * math.sqrt(F_Y) / h_t if h_t <= 4590 / math.sqrt(F_Y) else 5_850_000 / h_t**2


@pytest.mark.parametrize("h_t", [40, 70, 83.79, 83.81, 140])
def test_6_4_1_shear_in_each_range(h_t):
    V_a = KGF * min(buckling_stress(h_t), 0.40 * F_Y) * h_t * 2**2
    assert shear(IS, U | {"h_mm": 2 * h_t + 4}) == approx(V_a)
    assert shear(IS, PAIR | {"h_mm": 2 * h_t + 4}) == approx(2 * V_a)


@pytest.mark.parametrize(("h_t", "free"), [(40, False), (140, False), (75, True)])
def test_6_4_3_bending_with_shear_takes_the_buckling_stresses(h_t, free):
    section = Indian(row := U | {"shape": "Z", "h_mm": 2 * h_t + 4})
    M_bw = KGF * 36_560_000 / h_t**2 * section.line.moduli(section.effective())[0]
    if free:
        M_bw *= section.line.in_free_bending(section.moment) / section.moment()
    V_bw = KGF * buckling_stress(h_t) * h_t * 2**2
    cell = beam(IS, row, system="2-span", **({"restraint": QUARTER_POINTS} if free else {}))
    q = cell.load("bending+shear")
    assert math.hypot(q * SPAN**2 / 8 / M_bw, 5 * q * SPAN / 8 / V_bw) == approx(1, rel=2e-4)


def single_web(row, N, *, interior):
    t, y = row["t_mm"], F_Y / 2320
    H, R_t = row["h_mm"] / t - 2, row["r_mm"] / t
    n = min(N / t, H)
    if interior:
        bracket = (305 + 2.30 * n - 0.009 * n * H - 0.5 * H) * (1.22 - 0.22 * y)
        return KGF * 70 * t**2 * bracket * y * (1.06 - 0.06 * R_t if R_t > 1 else 1)
    bracket = (98 + 4.20 * n - 0.022 * n * H - 0.011 * H) * (1.33 - 0.33 * y)
    return KGF * 70 * t**2 * bracket * y * (1.15 - 0.15 * R_t if R_t > 1 else 1)


def held_web(N, *, interior):
    root = math.sqrt(N / 2)
    return KGF * 2**2 * F_Y * (6.66 + 1.146 * root if interior else 4.44 + 0.558 * root)


@pytest.mark.parametrize("interior", [False, True])
@pytest.mark.parametrize(("r", "N"), [(3, 60), (1, 60), (3, 200)])
def test_6_5_a_single_web(r, N, interior):
    row = U | {"r_mm": r}
    assert reaction(IS, row, N, interior=interior) == approx(single_web(row, N, interior=interior))


@pytest.mark.parametrize("interior", [False, True])
def test_6_5_webs_back_to_back(interior):
    held, single = held_web(60, interior=interior), single_web(U, 60, interior=interior)
    assert reaction(IS, PAIR, 60, interior=interior) == approx(2 * held)
    assert reaction(IS, U | {"shape": "2U"}, 60, interior=interior) == approx(2 * min(held, single))


def test_6_5_a_bearing_over_1_5_h_from_the_end_is_an_interior_one():
    for clear, interior in (1.5 * 150, False), (1.5 * 150 * ABOVE, True):
        assert reaction(IS, U, 60, end_clear_mm=clear) == approx(
            single_web(U, 60, interior=interior)
        )


def test_6_5_limits():
    assert_limit(lambda R_t: on_bearing(IS, U | {"r_mm": 2 * R_t}, 60), "r/t", most=4)
    assert reaction(IS, PAIR | {"r_mm": 10}, 60) == approx(2 * held_web(60, interior=False))
    assert "has no rule" in on_bearing(IS, U, 60, opposed=True).note


@pytest.mark.parametrize(("row", "weight"), [(U, 1.2), (PAIR, 1.1)])
def test_6_5_has_no_interaction_and_warns_where_bs_5950_5_would_lower_the_cell(row, weight):
    """A cantilever at its allowable moment meets 5.5.1 of BS 5950-5 at one length."""
    P_a = held_web(60, interior=True) if row is PAIR else single_web(U, 60, interior=True)
    M_a, webs = Indian(U).moment(), 2 if row is PAIR else 1

    def cell_at(L):
        supports = {"inner_mm": 60, "fastened": True}
        return beam(IS, row, system="cantilever", span=L, supports=supports)

    L = 2 * weight * M_a / ((1.5 - 1) * P_a)
    assert_warning(cell_at, "bending with web crippling", below=L)
    assert cell_at(L).load("bending+crippling") == approx(2 * webs * M_a / L**2, rel=1e-4)


def test_6_5_the_sheet_states_the_yield_stress_over_2320():
    steps = on_bearing(IS, U, 60).steps("web-crippling")
    assert steps["y"] == approx(U["fy_MPa"] / KGF / 2320)
