"""The bending of a deck, against the rules' check values and a sum over small fibres. Inches."""

import math

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.core.working import SILENT
from loadtables.mechanics.finite_strip import NodeSpring, StripModel
from loadtables.standards.aisi.decks import steel
from loadtables.standards.aisi.decks.flanges import distortional_coefficient, stiffened_coefficient
from loadtables.standards.aisi.decks.rib import Groove
from loadtables.standards.aisi.effective_widths import FlatElement, reduction, slenderness
from tests.support.catalogues import write
from tests.support.decks import DEEP_RIB, FOLD, GROOVE, INCH, KSI, WIDE_RIB, deck
from tests.support.one_beam import AS_NZS, ASD, LRFD, LSD, RATIONAL
from tests.support.sheeting_steps import checks

E = 29_500
KNM_M = 4448.2216152605 / 1e3  # in a kip-in on an inch of width


def test_the_check_values_of_appendix_1_4():
    grooves = [Groove(start=2.7, end=3.3, c=3, A_s=0.03, I_sp=0.001, depth=0.3)]
    k = stiffened_coefficient(b_o=6, h=2, t=0.03, grooves=grooves)
    rho = reduction(slenderness(FlatElement(6, 0.03, E), np.array(k), np.array(50), SILENT), SILENT)
    assert distortional_coefficient(6, 0.03, grooves) == approx(18.98, rel=5e-4)
    assert (k, rho * (2 * 2.7 + 0.03 / 0.03)) == approx((19.75, 2.913), rel=5e-4)


@pytest.mark.parametrize(("h", "R"), [(7, 2.0), (2, 1.6), (0.5, 0.5)])
def test_evenly_spaced_grooves_give_the_formula_of_1_4_1_1(h, R):
    grooves = [Groove(c - 0.5, c + 0.5, c, 0.04, 2e-5, 0.1) for c in (1.5, 3, 4.5)]
    gamma, delta = 4 * 10.92 * 2e-5 / (6 * 0.03**3), 4 * 0.04 / (6 * 0.03)
    beta = (1 + gamma) ** 0.25
    k_d = ((1 + beta**2) ** 2 + gamma) / (beta**2 * (1 + delta))
    assert stiffened_coefficient(6, h, 0.03, grooves) == approx(R * k_d)


def test_the_base_of_a_groove_buckles_as_a_flat():
    """k_loc of 1.4.1.2 is that of the widest flat, wherever it lies."""
    grooves = [Groove(start=0.5, end=5.5, c=3, A_s=0.16, I_sp=0.014, depth=0.3, widest=4)]
    assert stiffened_coefficient(b_o=6, h=2, t=0.03, grooves=grooves) == approx(4 * 1.5**2)


@pytest.mark.parametrize(("w_t", "R_b"), [(24, 1.0), (100, 0.862), (400, 0.75)])
def test_the_factor_of_grade_80(w_t, R_b):
    assert steel.slenderness_factor(w_t, 1.0, 80 * KSI) == approx(R_b, abs=5e-4)


def fibres(corners, r_m, step=2e-4):
    """The middles and lengths of small pieces of a bent line, and the straight that each is on.

    The first and last side only give their neighbours a bend. A bend has the number -1.
    """
    corners = np.array(corners, dtype=complex)
    ways = np.diff(corners) / np.abs(np.diff(corners))
    turns = np.angle(ways[1:] / ways[:-1])
    backs = r_m * np.tan(np.abs(turns) / 2)
    points, lengths, sides = [], [], []
    for i in range(1, len(ways) - 1):
        start, end = corners[i] + backs[i - 1] * ways[i], corners[i + 1] - backs[i] * ways[i]
        centre, middles = end + 1j * np.sign(turns[i]) * r_m * ways[i], (np.arange(50) + 0.5) / 50
        n = max(round(abs(end - start) / step), 1)
        points += [start + (end - start) * (np.arange(n) + 0.5) / n]
        points += [centre + (end - centre) * np.exp(1j * turns[i] * middles)]
        lengths += [abs(end - start) / n] * n + [r_m * abs(turns[i]) / 50] * 50
        sides += [i] * n + [-1] * 50
    return np.concatenate(points), np.array(lengths), np.array(sides)


def rho(w, t, k, f):
    lam = 1.052 / math.sqrt(k) * w / t * math.sqrt(f / E)
    return 1.0 if lam <= 0.673 else (1 - 0.22 / lam) / lam


def by_fibres(row, F_y):
    """M and I on an inch of width with the top flange compressed, when a face reaches `F_y`."""
    h, b, b2, p, t = (row[f"{key}_in"] for key in ("h", "b", "b2", "pitch", "t"))
    run, top = (p - b - b2) / 2, [1j * h, b + 1j * h]
    if row.get("grooves"):
        w, d = row["groove_width_in"], row["groove_depth_in"]
        top[1:1] = [(b - w) / 2 + 1j * h, b / 2 + 1j * (h - d), (b + w) / 2 + 1j * h]
    corners = [-run, *top, b + run, p - run, p + 1j * h, p + b + 1j * h]
    points, ds, side = fibres(corners, row["r_in"] + t / 2)
    y, z, index = points.real, points.imag, np.arange(len(ds))
    flange, web = index <= index[side == len(top) - 1].max(), side == len(top)
    b_o, h_w, k = np.ptp(y[flange]), ds[web].sum(), 4.0
    if row.get("grooves"):
        groove = flange & (z < h - 1e-12)
        g = 2 * 10.92 * t * (ds * (h - z) ** 2)[groove].sum() / (b_o * t**3)
        beta_2, D = math.sqrt(1 + g), 2 * ds[groove].sum() / b_o
        k_d = ((1 + beta_2) ** 2 + g) / (beta_2 * (1 + D))
        k = min(
            (2 if b_o < h_w else (11 - b_o / h_w) / 5) * k_d, 4 * (b_o / ds[side == 1].sum()) ** 2
        )
    z_0, along = h / 2, np.cumsum(ds * web)
    for _ in range(40):
        gradient = F_y / (max(z_0, h - z_0) + t / 2)
        f_1, psi = gradient * (z[web].max() - z_0), (z_0 - z[web].min()) / (z[web].max() - z_0)
        b_e = h_w * rho(h_w, t, 4 + 2 * (1 + psi) ** 3 + 2 * (1 + psi), f_1)
        b_1 = b_e / (3 + psi)
        b_2 = b_e / (1 + psi) - b_1 if math.hypot(h, run) > 4 * b else b_e / 2
        lost = web & (along > b_1) & (along < h_w / (1 + psi) - b_2)
        A = t * ds * np.where(flange, rho(b_o, t, k, gradient * (h + t / 2 - z_0)), 1 - 2 * lost)
        z_0 = A @ z / A.sum()
    inertia = A @ (z - z_0) ** 2 / p
    return gradient * inertia, inertia


def properties(compute, row, design=ASD):
    return compute(deck(row, design=design)).properties.row(0, named=True)


THIN = DEEP_RIB | {"t_in": 0.018}
NARROW = THIN | {"b_in": 0.7, "b2_in": 2.5, "pitch_in": 5}


@pytest.mark.parametrize("row", [WIDE_RIB, THIN, NARROW, DEEP_RIB | GROOVE, THIN | GROOVE])
def test_effective_widths_agree_with_a_sum_over_fibres(compute, row):
    M, inertia = by_fibres(row, F_y=50)
    found = properties(compute, row)
    assert found["M_down_kNm"] == approx(M * KNM_M / 1.67, rel=1e-3)
    assert found["I_eff_down_mm4"] == approx(inertia * INCH**3 * 1e3, rel=1e-3)


def test_the_stiffness_in_service_is_that_at_the_service_stress(tmp_path):
    read = loadtables.load(write(tmp_path, deck(DEEP_RIB, {"deflection_limits": [240]})))
    (steps,) = checks(read, "deflection", 4.0, limit="L/240")
    M, inertia = by_fibres(DEEP_RIB, steps["f_max"] / KSI)
    assert steps["f_max"] < 0.8 * 50 * KSI and steps["y_0"] == approx(steps["y_c"])
    assert (steps["M_ser"], steps["I_d"]) == approx((M * KNM_M, inertia * INCH**3 * 1e3), rel=1e-3)


@pytest.mark.parametrize(
    ("design", "grade", "F_y", "factor"),
    [
        (LRFD, "A653 SS33", 33, 0.90),
        (LSD, "A653 SS80", 60, 0.90),
        (
            ASD | {"grade_80": "R_b"},
            "A653 SS80",
            80 * (1 - 0.26 * (0.2899 - 0.067) ** 0.4),
            1 / 1.67,
        ),
        (AS_NZS, "G550", 495 / KSI, 0.95),
    ],
)
def test_the_yield_stress_and_factor_of_each_basis(compute, design, grade, F_y, factor):
    """The flat flange has w / t = 106.9. Under AS/NZS 4600, E is 1.7 % lower than in the sum."""
    found = properties(compute, WIDE_RIB | {"grade": grade}, design)["M_down_kNm"]
    expected = factor * by_fibres(WIDE_RIB, F_y)[0] * KNM_M
    assert found == approx(expected, rel=5e-3 if design is AS_NZS else 1e-3)


def test_a_folded_web_takes_the_direct_strength_of_a_wide_sheet(tmp_path):
    """The other solver has four ribs between lines of symmetry, in the middle of two troughs."""
    read = loadtables.load(write(tmp_path, deck(DEEP_RIB | GROOVE | FOLD)))
    (steps,) = checks(read, "bending", 4.0)
    half = [4.5 + 3j, 5 + 2.7j, 5.5 + 3j, 7.625 + 3j, 7.625 + 0.24 / 2.75 + 1.8j]
    half += [half[-1] + 0.3 - 0.25j, 8.125]
    rib = [*(10 - point.conjugate() for point in half[:2:-1]), *half]
    corners = [
        -8 + rib[-1] - 1j,
        -8 + rib[-1],
        *(8 * n + c for n in range(4) for c in rib),
        33.875,
        34 + 1j,
    ]
    points, ds, side = fibres(corners, 0.125 + 0.0358 / 2, step=0.02)
    inside = (points.real > 1) & (points.real < 33)
    z_0 = np.average(points.imag[inside], weights=ds[inside])
    kept = points[inside & (np.arange(len(ds)) % np.where(side < 0, 12, 10) == 0)]
    nodes = np.column_stack([kept.real, kept.imag])
    held = [NodeSpring(node, y=math.inf, rotation=math.inf) for node in (0, len(nodes) - 1)]
    model = StripModel(nodes, 0.0358, (nodes[:, 1] - z_0) / (steps["I_g"] / INCH**4), E, 0.3, held)
    M_crl, M_crd = (
        model.curve(np.geomspace(*lengths, 12)).min() * KNM_M * INCH / 1e3
        for lengths in ((1.3, 2.2), (8, 14))
    )
    assert (steps["M_crl"], steps["M_crd"]) == approx((M_crl, M_crd), rel=0.01)
    r = math.sqrt(M_crd / steps["M_y"])
    assert steps["M_a"] == approx((1 - 0.22 * r) * r * steps["M_y"] / 0.2032 / 1.67, rel=0.005)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"t_in": 0.0145, "r_in": 0.06}, "web h/t = 20"),
        ({"r_in": 0.4}, "R/t = 11.17 exceeds 10"),
        ({"b_in": 19, "pitch_in": 22}, "stiffened element w/t"),
        ({"grooves": 5, "groove_width_in": 0.5, "groove_depth_in": 0.1}, "grooves in a flange = 5"),
    ],
)
def test_outside_table_b4_only_a_rational_analysis_has_a_value(compute, change, reason):
    table = {"systems": ["1-span"], "directions": ["up"], "spans_m": [4.0]}
    refused, rational = (
        compute(deck(DEEP_RIB | change, table, design)) for design in (LRFD, LRFD | RATIONAL)
    )
    assert refused.cells["status"].to_list() == ["out-of-scope"]
    assert reason in refused.cells["note"][0] and reason in rational.cells["note"][0]
    found = rational.properties.row(0, named=True)
    assert found["M_up_kNm"] == approx(0.80 * found["W_eff_up_mm3"] * 50 * KSI / 1e6, rel=1e-4)


def test_a_crease_is_no_web(compute):
    creased = WIDE_RIB | {"h_in": 0.2, "pitch_in": 16}
    table = {"systems": ["1-span"], "directions": ["up"], "spans_m": [0.6]}
    cells = compute(deck(creased, table, ASD | RATIONAL)).cells
    assert cells["status"].to_list() == ["out-of-scope"]
    assert "slopes under 15°" in cells["note"][0]
