"""BS 5950-5 against a separate scalar calculation, which takes only gross properties as given."""

from math import hypot, inf, pi, sqrt

import pytest

from loadtables.standards.member import Bearing
from tests.support.classic import BS, beam, cells, column, member, section, size

E, G = 205e3, 79e3
SHARP = BS | {"corners": "sharp"}
C = size("C", 200, 70, 20, 1.6, 2, 350)
Z, U = C | {"shape": "Z"}, size("U", 150, 60, 0, 2.0, 2, 280)
PAIR = C | {"shape": "2C"}


def width(b, t, f, K):
    x = f / (185000 * K * (t / b) ** 2)
    return b if x <= 0.123 else b * (1 + 14 * (sqrt(x) - 0.35) ** 4) ** -0.2


def outstand(b, t, f, K=0.425):
    return 0.89 * width(b, t, f, K) + 0.11 * b


def robertson(full, elastic, eta):
    phi = (full + (1 + max(eta, 0)) * elastic) / 2
    return phi - sqrt(phi**2 - full * elastic)


def less(t, strips):
    """The centroid and second moment of (length, level, extent along the level), lost if < 0."""
    A = sum(b for b, _, _ in strips)
    z = sum(b * z for b, z, _ in strips) / A
    return z, t * sum(b * ((level - z) ** 2 + d * d / 12) for b, level, d in strips)


def bent(row, K, lip=True):
    """M_c of a square-cornered channel. Without `lip`, the compressed flange is an outstand."""
    t, f, bend = row["t_mm"], row["fy_MPa"], row["r_mm"] + row["t_mm"]
    h, c = row["h_mm"] - t, row["c_mm"] - t / 2 if "c_mm" in row else 0
    b, flat = (
        (row["b_mm"] - t, row["b_mm"] - 2 * bend)
        if c
        else (row["b_mm"] - t / 2, row["b_mm"] - bend)
    )

    def reduced(p):
        strips = [(h, h / 2, h), (b, 0, 0), (c, c / 2, c)]
        if not lip:
            return less(t, [*strips, (bend - t / 2 + outstand(flat, t, p, K), h, 0)])
        kept = bend - t / 2 + outstand(row["c_mm"] - bend, t, p * (1 - (2 * bend - t) / h))
        return less(
            t, [*strips, (b - flat + width(flat, t, p, K), h, 0), (kept, h - kept / 2, kept)]
        )

    p_0 = min(1.13 - 0.0019 * (2 * (h - reduced(f)[0]) + t) / t * sqrt(f / 280), 1) * f
    z, inertia = reduced(p_0)
    return p_0 * inertia / (h - z)


def test_a_lipped_channel_in_bending():
    row = size("C", 120, 80, 22, 1.4, 2, 350)
    h = 113.2 / 73.2
    expected = bent(row, 5.4 - 1.4 * h / (0.6 + h) - 0.02 * h**3)
    assert member(row, SHARP).moment("down", False).value == pytest.approx(expected, rel=1e-9)


def test_annex_b_is_not_used_for_a_zed():
    assert member(Z, SHARP).moment("up", False).value == pytest.approx(bent(Z, 4), rel=1e-9)


def test_a_plain_channel_in_bending():
    h = 142 / 56
    expected = bent(U, 1.28 - 0.8 * h / (2 + h) - 0.0025 * h**2, lip=False)
    assert member(U, SHARP).moment("down", False).value == pytest.approx(expected, rel=1e-9)


def test_a_lip_under_a_fifth_of_its_flange_is_ignored():
    short, enough = (member(C | {"c_mm": c}, SHARP) for c in (13.9, 14))
    expected = bent(C | {"c_mm": 13.9}, 0.425, lip=False)
    assert short.moment("down", False).value == pytest.approx(expected, rel=1e-9)
    assert "ignored (BS 5950-5 4.6)" in str(short.notes[0].text)
    assert not enough.notes


@pytest.mark.parametrize(("c", "ignored"), [(17.5, True), (18.5, False)])
def test_a_sloping_lip_needs_its_second_moment(c, ignored):
    """At 45°, t l³ / 6 reaches t 70³ / 375 when the centre line is 17.64 mm long."""
    assert bool(member(Z | {"c_mm": c, "lip_deg": 45}, BS).notes) == ignored


def test_the_tensile_strength_caps_the_design_strength(tmp_path):
    row = C | {"fy_MPa": 550, "fu_MPa": 560}
    (cell,) = cells(tmp_path, row, BS, column([2.0], directions=["up"], net_deduction_mm=20))
    assert cell["value"] == pytest.approx(0.84 * 560 * (section(row).gross.A - 32) / 1e3, rel=1e-5)


def test_shear_buckling_and_peak_stress():
    assert member(C, BS).shear(True).value == pytest.approx(200 * 1.6 * 8**2)
    row = size("U", 100, 40, 0, 3.0, 3, 280)
    inertia, first = 3 * (97**3 / 12 + 38.5 * 97**2 / 2), 3 * (38.5 * 48.5 + 48.5**2 / 2)
    assert member(row, SHARP).shear(True).value == pytest.approx(0.7 * 280 * 3 * inertia / first)


K = 350 / 228
END, INNER = K * (1.33 - 0.33 * K) * 0.9625, K * (1.22 - 0.22 * K) * 0.985


@pytest.mark.parametrize(
    ("bearing", "over_t2"),
    [
        (Bearing(80, 0), END * (2060 - 475) * 1.5),
        (Bearing(80, inf), INNER * (3350 - 575) * 1.35),
        (Bearing(160, inf), INNER * (3350 - 575) * 1.85),
        (Bearing(80, 0, opposed=True), END * (1520 - 3.57 * 125) * 1.5),
        (Bearing(80, inf, opposed=True), INNER * (4800 - 1750) * 1.065),
    ],
)
def test_crushing_of_a_single_web(bearing, over_t2):
    assert member(C, BS).crippling(bearing).value == pytest.approx(over_t2 * 1.6**2)


def test_the_interactions_over_an_inner_support(tmp_path):
    own, L = member(C, BS), 4000
    M, V, F = L**2 / 8 / own.moment("up", False).value, 0.625 * L / 20480, 1.25 * L
    (cleated,) = cells(tmp_path, C, BS, beam([4.0], systems=["2-span"]))
    assert cleated["value"] == pytest.approx(1 / hypot(M, V), rel=1e-5)
    table = beam([4.0], systems=["2-span"], supports={"end_mm": 80, "inner_mm": 80})
    (bearing,) = cells(tmp_path, C, BS, table)
    P_w = INNER * (3350 - 575) * 1.35 * 1.6**2
    assert bearing["value"] == pytest.approx(1.5 / (1.2 * F / P_w + M), rel=1e-5)


def lateral(row, L_E, C_b=1.0):
    """M_b of 5.6.2, by its formula for the elastic moment."""
    gross, t, D = section(row).gross, row["t_mm"], row["h_mm"]
    s = L_E / sqrt(gross.Iv / gross.A)
    s = max(hypot(s, 50), 70) if row["shape"] == "2C" else s
    M_E = C_b * pi**2 * gross.A * E * D / (2 * s * s) * sqrt(1 + (s * t / D) ** 2 / 20)
    M_E /= 2 if row["shape"] == "Z" else 1
    M_Y = row["fy_MPa"] * gross.Iy / (D / 2)
    M_c = member(row, BS).moment("down", False).value
    return min(robertson(M_Y, M_E, 0.002 * (s - 40 * C_b)), M_c)


@pytest.mark.parametrize("row", [C, Z, U, PAIR], ids=lambda row: row["shape"])
@pytest.mark.parametrize(
    ("restraint", "share", "C_b"), [("ends", 1, 1), ("top", 1.2, 1), ("one-row", 0.5, 1.75)]
)
def test_no_beam_passes_the_standards_formula_or_free_bending(tmp_path, row, restraint, share, C_b):
    gross = section(row).gross
    free = member(row, BS).moment("down", True).value
    lean = gross.Iyz / gross.Iz
    lever = max(abs(gross.offset(p, (-lean, 1))) for p in section(row).line.path)
    assert free <= row["fy_MPa"] * (gross.Iy - lean * gross.Iyz) / lever
    for cell in cells(tmp_path, row, BS, beam([1.0, 2.0, 4.0, 8.0], restraint)):
        L = 1e3 * cell["span_m"]
        assert 0 < cell["value"] * L**2 / 8 <= min(lateral(row, share * L, C_b), free) * (1 + 1e-9)


def test_the_formula_governs_a_long_zed(tmp_path):
    (cell,) = cells(tmp_path, Z, BS, beam([6.0], "ends"))
    assert cell["value"] == pytest.approx(8 * lateral(Z, 6000) / 6000**2, rel=1e-5)


def test_the_eigenvalue_governs_under_a_load_on_the_top_flange(tmp_path):
    """Against the three-factor formula, with C_1 = 1.13 and C_2 = 0.454."""
    gross, L = section(C).gross, 6000
    P = pi**2 * E * gross.Iz / L**2
    M_cr = 1.13 * P * (sqrt(gross.Iw / gross.Iz + G * gross.It / P + 45.4**2) - 45.4)
    s = sqrt(pi**2 * gross.A * E * 200 / (2 * M_cr))
    for _ in range(20):
        s = sqrt(pi**2 * gross.A * E * 200 / (2 * M_cr) * sqrt(1 + (s * 0.008) ** 2 / 20))
    M_b = robertson(350 * gross.Iy / 100, M_cr, 0.002 * (s - 40))
    (cell,) = cells(tmp_path, C, BS, beam([6.0], "top"))
    assert M_b < lateral(C, 1.2 * L)
    assert cell["value"] == pytest.approx(8 * M_b / L**2, rel=0.01)


def squashed():
    """P_cs of `C` with square corners, and its centroid's shift away from the web."""
    h = 62.8 / 192.8
    web = 192.8 - width(192.8, 1.6, 350, 7 - 1.8 * h / (0.15 + h) - 1.43 * h**3)
    flange, lip = 62.8 - width(62.8, 1.6, 350, 4), 16.4 - outstand(16.4, 1.6, 350)
    whole = [(198.4, 0, 0), (136.8, 34.2, 68.4), (38.4, 68.4, 0)]
    left = [*whole, (-web, 0, 0), (-2 * flange, 34.2, 0), (-2 * lip, 68.4, 0)]
    return 350 * 1.6 * sum(b for b, _, _ in left), less(1.6, left)[0] - less(1.6, whole)[0]


def web_compressed():
    """M_c of `C` about z, with the web compressed."""
    y, inertia = less(
        1.6, [(5.6 + width(192.8, 1.6, 350, 4), 0, 0), (136.8, 34.2, 68.4), (38.4, 68.4, 0)]
    )
    return 350 * inertia / max(y, 68.4 - y)


def strut(P_cs, P_E, A):
    return robertson(P_cs, P_E, 0.002 * (pi * sqrt(E * A / P_E) - 20))


def test_a_channel_strut_twists_and_its_centroid_shifts(tmp_path):
    gross, L, (P_cs, e_s) = section(C, rounded=False).gross, 2500, squashed()
    x_0 = gross.y - gross.shear_centre[0]
    r_0 = (gross.Iy + gross.Iz) / gross.A + x_0**2
    P_x, P_T = pi**2 * E * gross.Iy / L**2, (G * gross.It + pi**2 * E * gross.Iw / L**2) / r_0
    beta = 1 - x_0**2 / r_0
    P_TF = (P_x + P_T - sqrt((P_x + P_T) ** 2 - 4 * beta * P_x * P_T)) / (2 * beta)
    P_c, M_c = strut(P_cs, min(P_TF, pi**2 * E * gross.Iz / L**2), gross.A), web_compressed()
    (cell,) = cells(tmp_path, C, SHARP, column([2.5]))
    assert cell["governing"] == "flexural-torsional-buckling"
    assert cell["value"] == pytest.approx(M_c * P_c / (M_c + P_c * e_s) / 1e3, rel=1e-5)


def test_a_held_stud_under_wind(tmp_path):
    gross, (P_cs, e_s) = section(C, rounded=False).gross, squashed()
    table = column([4.0], "held", lateral_loads_kN_m=[2.0], supports={"cleats": True})
    N, P_E = 1e3 * cells(tmp_path, C, SHARP, table)[0]["value"], pi**2 * E * gross.Iy / 4000**2
    m = 4e6 / (bent(C, 4) * (1 - N / P_E)) + N * e_s / web_compressed()
    assert N / strut(P_cs, P_E, gross.A) + m == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("spacing", [500, None])
def test_a_pair_is_weakened_by_the_spacing_of_its_connectors(tmp_path, spacing):
    one, two = section(C, rounded=False).gross, section(PAIR, rounded=False).gross
    between = spacing / sqrt(one.Iz / one.A) if spacing else 50
    s = hypot(4000 / sqrt(two.Iz / two.A), between)
    table = column([4.0], K_T=0.5) | ({"connector_spacing_mm": spacing} if spacing else {})
    (cell,) = cells(tmp_path, PAIR, SHARP, table)
    expected = strut(2 * squashed()[0], pi**2 * E * two.A / s**2, two.A)
    assert cell["value"] == pytest.approx(expected / 1e3, rel=1e-5)
    assert ("must be joined" in (cell["note"] or "")) == (not spacing)


def test_a_free_pair_under_wind_buckles_laterally(tmp_path):
    table = column([3.0], lateral_loads_kN_m=[0.0, 4.0], supports={"cleats": True})
    alone, windy = (cell["value"] for cell in cells(tmp_path, PAIR, BS, table))
    assert 0 < windy <= alone * (1 - 4.5e6 / lateral(PAIR, 3600)) * (1 + 1e-5)


def test_slenderness_limits(tmp_path):
    radius = sqrt(section(C).gross.Iz / section(C).gross.A) / 1e3
    found = cells(tmp_path, C, BS, column([round(s * radius, 3) for s in (179, 181, 251)]))
    assert [cell["status"] for cell in found] == ["ok", "warning", "out-of-scope"]
