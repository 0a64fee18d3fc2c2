"""AISI S100-16 G5 and H3. The expected values are Tables G5-1 to G5-4 in equation (G5-1)."""

import pytest
from pytest import approx

from tests.support.aisi_clauses import Widths, crippling_strength
from tests.support.one_beam import (
    ABOVE,
    ASD,
    BELOW,
    DIRECT,
    INCH,
    LRFD,
    LSD,
    RATIONAL,
    SPAN,
    assert_limit,
    beam,
    flat_depth,
    on_bearing,
    profile,
    reaction,
)

SIZE = {"h": 150, "b": 70, "t": 1.25, "r": 1.0}
C, Z, U = profile("C", c=25, **SIZE), profile("Z", c=25, **SIZE), profile("U", **SIZE)
HAT = profile("hat", **SIZE, b2_mm=40)
PAIR = C | {"shape": "2C", "connected": True}
PROFILES = {
    "2C": PAIR,
    "2U": U | {"shape": "2U", "connected": True},
    "C": C,
    "Z": Z,
    "U": U,
    "plain-Z": Z | {"c_mm": 0},
    "hat": HAT,
}
WEBS = {"2C": 2, "2U": 2, "hat": 2}
N, H = 60.0, flat_depth(C)

# Profiles; fastened (F) or not (U); the case; C, C_R, C_N, C_h; Ω, φ (LRFD), φ (LSD); greatest R/t.
TABLES = """
2C         F    EOF  10    0.14 0.28 0.001  2.00 0.75 0.60   5
2C         F    IOF  20.5  0.17 0.11 0.001  1.75 0.85 0.75   5
2C,2U      U    EOF  10    0.14 0.28 0.001  2.00 0.75 0.60   5
2C,2U      U    IOF  20.5  0.17 0.11 0.001  1.75 0.85 0.75   3
2C         U    ETF  15.5  0.09 0.08 0.04   2.00 0.75 0.65   3
2C         U    ITF  36    0.14 0.08 0.04   2.00 0.75 0.65   3
C          F    EOF  4     0.14 0.35 0.02   1.75 0.85 0.75   9
C          F    IOF  13    0.23 0.14 0.01   1.65 0.90 0.80   5
C          F    ETF  7.5   0.08 0.12 0.048  1.75 0.85 0.75  12
C          F    ITF  20    0.10 0.08 0.031  1.75 0.85 0.75  12
C          U    EOF  4     0.14 0.35 0.02   1.85 0.80 0.70   5
Z          F    EOF  4     0.14 0.35 0.02   1.75 0.85 0.75   9
Z          F    IOF  13    0.23 0.14 0.01   1.65 0.90 0.80   5.5
Z          F    ETF  9     0.05 0.16 0.052  1.75 0.85 0.75  12
Z          F    ITF  24    0.07 0.07 0.04   1.85 0.80 0.70  12
Z          U    EOF  5     0.09 0.02 0.001  1.80 0.85 0.75   5
C,Z        U    IOF  13    0.23 0.14 0.01   1.65 0.90 0.80   5
C,Z        U    ETF  13    0.32 0.05 0.04   1.65 0.90 0.80   3
C,Z        U    ITF  24    0.52 0.15 0.001  1.90 0.80 0.65   3
U,plain-Z  U    EOF  4     0.40 0.60 0.03   1.80 0.85 0.70   2
U          F    EOF  4     0.40 0.60 0.03   1.80 0.85 0.70   2
U          U,F  IOF  13    0.32 0.10 0.01   1.80 0.85 0.70   1
U          U    ETF  2     0.11 0.37 0.01   2.00 0.75 0.65   1
U          U    ITF  13    0.47 0.25 0.04   1.90 0.80 0.65   1
hat        F    EOF  4     0.25 0.68 0.04   2.00 0.75 0.65   5
hat        U    EOF  4     0.25 0.68 0.04   2.00 0.75 0.65   4
hat        F    IOF  17    0.13 0.13 0.04   1.80 0.85 0.70  10
hat        U    IOF  17    0.13 0.13 0.04   1.80 0.85 0.70   4
hat        F    ETF  9     0.10 0.07 0.03   1.75 0.85 0.75  10
hat        F    ITF  10    0.14 0.22 0.02   1.80 0.85 0.75  10
"""
ROWS = {
    f"{name} {fixing} {case}": tuple(map(float, numbers))
    for names, fixings, case, *numbers in map(str.split, TABLES.strip().splitlines())
    for name in names.split(",")
    for fixing in fixings.split(",")
}


def seat(key):
    _, fixing, case = key.split()
    return {"interior": case[0] == "I", "opposed": case[1] == "T", "fastened": fixing == "F"}


def nominal(key, row=None, length=N):
    name = key.split()[0]
    return WEBS.get(name, 1) * crippling_strength(row or PROFILES[name], length, *ROWS[key][:4])


def by_lrfd(key, row=None, length=N):
    return ROWS[key][5] * nominal(key, row, length)


@pytest.mark.parametrize("key", ROWS)
def test_g5_each_row_on_each_basis(key):
    row, (omega, phi, phi_lsd) = PROFILES[key.split()[0]], ROWS[key][4:7]
    found = [reaction(design, row, N, **seat(key)) for design in (ASD, LRFD, LSD)]
    assert found == approx([nominal(key) * factor for factor in (1 / omega, phi, phi_lsd)])


@pytest.mark.parametrize("key", ROWS)
def test_g5_each_row_ends_at_its_radius(key):
    row = PROFILES[key.split()[0]]

    def cell_at(R_t):
        return on_bearing(LRFD | RATIONAL, row | {"r_mm": R_t * row["t_mm"]}, N, **seat(key))

    # An opposed load may be absent, so the row without it must hold too.
    own, unopposed = ROWS[key][7], ROWS[key.replace("TF", "OF")][7]
    assert_limit(cell_at, "R/t", most=min(own, unopposed))
    assert f"exceeds {own:g} " in cell_at(own * ABOVE).note
    assert f"exceeds {own:g} " not in cell_at(own * BELOW).note


@pytest.mark.parametrize("key", ["2C F ETF", "2U U ITF", "U F ETF", "U F ITF", "hat U ITF"])
def test_g5_a_case_without_a_row_has_no_value(key):
    cell = on_bearing(LRFD, PROFILES[key.split()[0]], N, **seat(key))
    assert cell.sheet.value is None and "no coefficients" in cell.note


def test_g5_a_loose_pair_is_two_single_webs():
    assert reaction(LRFD, C | {"shape": "2C"}, N) == approx(2 * by_lrfd("C U EOF"))


@pytest.mark.parametrize(
    ("key", "h", "longest"),
    [
        ("C U EOF", 150, 210 * 1.25),
        ("C U EOF", 100, 2 * 95.5),
        ("hat U EOF", 150, 200 * 1.25),
        ("2C U EOF", 150, H),
    ],
)
def test_g5_a_bearing_counts_up_to_its_limit_on_n_over_t_and_n_over_h(key, h, longest):
    row = PROFILES[key.split()[0]] | {"h_mm": h}
    assert reaction(LRFD, row, 400) == approx(by_lrfd(key, row, longest))


def test_g5_limits_of_the_bearing_and_the_web():
    assert_limit(lambda length: on_bearing(LRFD, C, length), "bearing length", least=19)
    assert_limit(
        lambda h_t: on_bearing(LRFD | RATIONAL, C | {"h_mm": 1.25 * h_t + 4.5}, N), "h/t", most=200
    )


def test_g5_only_a_fastened_c_under_an_opposed_interior_load_needs_a_depth():
    def cell_at(h):
        return on_bearing(LRFD, C | {"h_mm": h}, N, **seat("C F ITF"))

    assert_limit(cell_at, "depth", least=4.5 * INCH)
    for key in "Z F ITF", "C U ITF", "C F ETF":
        row = PROFILES[key.split()[0]] | {"h_mm": 100}
        assert reaction(LRFD, row, N, **seat(key)) == approx(by_lrfd(key, row))


@pytest.mark.parametrize(
    ("end", "run_on"),
    [
        ("2C U EOF", 1.5),
        ("C U ETF", 1.5),
        ("C F ETF", 2.5),
        ("Z F ETF", 2.5),
        ("hat F ETF", 1.5),
        ("hat F EOF", 1.5),
    ],
)
def test_g5_a_bearing_far_from_the_end_is_an_interior_one(end, run_on):
    row = PROFILES[end.split()[0]]
    for share, key in (BELOW, end), (ABOVE, end.replace(" E", " I")):
        found = reaction(LRFD, row, N, end_clear_mm=share * run_on * H, **seat(end))
        assert found == approx(by_lrfd(key))


@pytest.mark.parametrize(
    ("key", "h_t", "overhang", "gains"),
    [
        ("C F EOF", 60, 0.5 * BELOW, False),
        ("C F EOF", 60, 0.5 * ABOVE, True),
        ("Z U EOF", 80, 1.2, True),
        ("C F EOF", 150, 1.5 * BELOW, False),  # the formula gives less than 1
        ("C F EOF", 15, 1.5 * BELOW, True),  # held to the interior strength
    ],
)
def test_g5_2_an_overhang(key, h_t, overhang, gains):
    row = PROFILES[key.split()[0]] | {"t_mm": 5.0, "h_mm": 5.0 * h_t + 12}
    alpha = 1.34 * overhang**0.26 / (0.009 * h_t + 0.3) if gains else 1
    P_nc = min(alpha * nominal(key, row), nominal(key.replace(" E", " I"), row))
    found = reaction(LRFD, row, N, end_clear_mm=overhang * 5.0 * h_t, **seat(key))
    assert found == approx(ROWS[key][5] * P_nc)


def test_g5_the_greater_radius_at_the_web_counts():
    drawn = {"lengths_mm": [25, 70, 150, 70, 25], "angles_deg": [90] * 4, "start_deg": 90}
    row = {key: C[key] for key in C.keys() - {"h_mm", "b_mm", "c_mm"}} | drawn
    for radii in [5, 3, 1, 5], [5, 1, 3, 5]:
        found = reaction(LRFD, row | {"shape": "polyline", "radii_mm": radii}, N)
        assert found == approx(by_lrfd("C U EOF", C | {"r_mm": 3, "h_mm": 152}))


def test_g5_does_not_cover_a_folded_web():
    grooved = C | {"web_groove_width_mm": 30, "web_groove_depth_mm": 8}
    cell = on_bearing(LRFD | DIRECT, grooved, N)
    assert cell.sheet.value is None and "flat, upright webs" in cell.note


@pytest.mark.parametrize(("design", "f"), [(ASD, 1 / 1.70), (LRFD, 0.90), (LSD, 0.75)])
@pytest.mark.parametrize(("name", "slope", "limit"), [("C", 0.91, 1.33), ("2C", 0.88, 1.46)])
def test_h3_at_the_root_of_a_cantilever(design, f, name, slope, limit):
    P_n, M_nlo = nominal(f"{name} U IOF"), WEBS.get(name, 1) * Widths(C).moment()
    q = on_bearing(design, PROFILES[name], N, interior=True).load("bending+crippling")
    assert slope * q * SPAN / P_n + q * SPAN**2 / 2 / M_nlo == approx(limit * f, rel=1e-4)


def test_h3_outside_the_limits_keeps_the_lower_factor_of_b4_2():
    """Both nominal strengths fall as their factors do, from 0.90 to 0.80."""
    row = C | {"fy_MPa": 600, "fu_MPa": 700}
    q = on_bearing(LRFD | RATIONAL, row, N, interior=True).load("bending+crippling")
    used = 0.91 * q * SPAN / nominal("C U IOF", row) + q * SPAN**2 / 2 / Widths(row).moment()
    assert used == approx(1.33 * 0.80, rel=1e-4)


LAPPED = {"spans": 2, "joint": "lap", "lap_mm": 600, "rigid": True}


def lapped(design, row, length=N, system=LAPPED, **settings):
    supports = {"end_mm": N, "inner_mm": length, "fastened": True}
    return beam(design, row, system=system, supports=supports, **settings)


@pytest.mark.parametrize(("design", "f"), [(ASD, 1 / 1.70), (LRFD, 0.90), (LSD, 0.80)])
def test_h3_two_nested_zeds(design, f):
    steps = lapped(design, Z).steps("bending+crippling")
    P, M = steps["F_Ed"] * 1e3, steps["M_Ed"] * 1e6
    used = 0.86 * P / (2 * nominal("Z F IOF")) + M / (2 * Widths(Z).moment())
    assert used == approx(1.65 * f, rel=1e-4)


def test_h3_limits_of_nested_zeds():
    def with_end_bays(ratio):
        system = LAPPED | {"spans": 3, "end_bays": [{"t_mm": 1.25, "end_t_mm": 1.25 * ratio}]}
        return lapped(LRFD, Z, system=system, others=[Z | {"t_mm": 1.25 * ratio}])

    assert_limit(lambda h_t: lapped(LRFD, Z | {"h_mm": 1.25 * h_t + 4.5}), "h/t", most=150)
    assert_limit(lambda N_t: lapped(LRFD, Z, 1.25 * N_t), "N/t", most=140)
    assert_limit(lambda R_t: lapped(LRFD, Z | {"r_mm": 1.25 * R_t}), "R/t", most=5.5)
    assert_limit(lambda F_y: lapped(LRFD, Z | {"fy_MPa": F_y, "fu_MPa": 600}), "yield", most=483)
    assert_limit(with_end_bays, "ratio of the thicknesses", most=1.3)
