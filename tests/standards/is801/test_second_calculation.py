"""IS 801 against a separate scalar calculation in kgf and cm, from the gross properties."""

from math import hypot, inf, pi, sqrt

import pytest

from loadtables.standards.member import Bearing
from tests.support.classic import IS, beam, cells, column, member, section, size

E, G, F_Y, KGF = 2_074_000, 795_000, 3600, 9.80665
C = size("C", 200, 80, 25, 2.0, 3, F_Y * KGF / 100)
Z, PAIR = C | {"shape": "Z"}, C | {"shape": "2C"}
T, WEB, FLANGE, LIP = 0.2, 19.0, 7.0, 2.0  # flat widths
H = 98  # clear depth over thickness


def gross(row):
    """A, I_x and I_y."""
    found = section(row).gross
    return found.A / 1e2, found.Iy / 1e4, found.Iz / 1e4


def width(w, f, a=2120, c=465):
    return T * a / sqrt(f) * (1 - c / (w / T * sqrt(f)))


def outstand(ratio):
    return F_Y * (0.767 - 3.15e-4 * ratio * sqrt(F_Y))


def bent(row, f, **constants):
    """The second moment, and the modulus to the compressed face."""
    A, I_x, _ = gross(row)
    lost = T * max(FLANGE - width(FLANGE, f, **constants), 0) * (2 if row is PAIR else 1)
    shift = lost * 9.9 / (A - lost)
    inertia = I_x - lost * 9.9**2 - (A - lost) * shift**2
    return inertia, inertia / (10 + shift)


# The lip is a little further from the face than the flange, so it lowers the stress by less.
STRESS = min(0.6 * F_Y, outstand(LIP / T) * 9.9 / 9.5)


def allowable(row):
    return STRESS * bent(row, STRESS)[1]


def test_the_allowable_moment_and_the_stiffness(tmp_path):
    strength, sag = cells(tmp_path, C, IS, beam([5.0], deflection_limits=[300]))
    assert strength["value"] == pytest.approx(8 * allowable(C) / 500**2 * KGF / 10, rel=1e-5)
    inertia = bent(C, STRESS, a=2710, c=600)[0]
    assert sag["value"] == pytest.approx(384 * E * inertia / (1500 * 500**3) * KGF / 10, rel=1e-5)


@pytest.mark.parametrize(
    ("ratio", "F_y", "F_c"),
    [
        (8, 3600, 2160),
        (15, 3600, outstand(15)),
        (22, 3600, 562000 / 22**2),
        (40, 3600, 590),
        (20, 2100, 1260 - (20 - 530 / sqrt(2100)) * 360 / (25 * (1 - 21.2 / sqrt(2100)))),
    ],
)
def test_a_plain_flange_lowers_the_stress(ratio, F_y, F_c):
    row = size("U", 150, 2 * ratio + 5, 0, 2.0, 3, F_y * KGF / 100)
    M = member(row, IS).moment("down", False).value / (10 * KGF)
    assert pytest.approx(F_c * gross(row)[1] / 7.5) == M


def test_a_slender_web_lowers_the_stress():
    row = size("C", 300, 50, 15, 2.0, 3, F_Y * KGF / 100)
    M = member(row, IS).moment("down", False).value / (10 * KGF)
    assert pytest.approx(36_560_000 / 148**2 * gross(row)[1] / 15) == M


def test_a_lip_must_be_deep_enough():
    least = 2.8 * 2 * (35**2 - 281200 / F_Y) ** (1 / 6)
    assert [len(member(C | {"c_mm": least + d}, IS).notes) for d in (-0.1, 0.1)] == [1, 0]


def test_shear_with_bending(tmp_path):
    V, M = 5_850_000 / H**2 * H * T**2, 36_560_000 / H**2 * bent(C, STRESS)[1]
    assert member(C, IS).shear(True).value == pytest.approx(V * KGF)
    (cell,) = cells(tmp_path, C, IS, beam([1.5], systems=["2-span"]))
    q = 1 / hypot(150**2 / 8 / M, 0.625 * 150 / V)
    assert (cell["governing"], cell["value"]) == (
        "bending+shear",
        pytest.approx(q * KGF / 10, 1e-5),
    )


@pytest.mark.parametrize(("h", "F_v"), [(104, 0.4 * F_Y), (124, 1275)])
def test_shear_of_stockier_webs(h, F_v):
    assert member(C | {"h_mm": h}, IS).shear(True).value == pytest.approx(F_v * (h - 4) / 50 * KGF)


Y = F_Y / 2320


@pytest.mark.parametrize(
    ("row", "clear", "over_t2"),
    [
        (C, 0, 70 * (98 + 168 - 0.88 * H - 0.011 * H) * (1.33 - 0.33 * Y) * Y * 0.925),
        (C, inf, 70 * (305 + 92 - 0.36 * H - 0.5 * H) * (1.22 - 0.22 * Y) * Y * 0.97),
        (PAIR | {"connected": True}, 0, 2 * F_Y * (4.44 + 0.558 * sqrt(40))),
        (PAIR | {"connected": True}, inf, 2 * F_Y * (6.66 + 1.146 * sqrt(40))),
    ],
)
def test_crippling(row, clear, over_t2):
    assert member(row, IS).crippling(Bearing(80, clear)).value == pytest.approx(
        over_t2 * T**2 * KGF
    )


def lateral(row, L, C_b=1.0):
    """6.3 as it is printed, with its separate lines for zeds."""
    _, I_x, I_y = gross(row)
    x, P = L**2 * (I_x / 10) / (20 * I_y / 2), pi**2 * E * C_b
    first, second, a, b = (0.18, 0.9, 2.7, 0.3) if row is Z else (0.36, 1.8, 5.4, 0.6)
    F_b = 2 * F_Y / 3 - F_Y**2 * x / (a * P) if x < second * P / F_Y else b * P / x
    return min(0.6 * F_Y if x <= first * P / F_Y else F_b, STRESS) * bent(row, STRESS)[1]


@pytest.mark.parametrize(
    ("row", "restraint", "share", "C_b"),
    [
        *((row, "ends", 1, 1) for row in (C, PAIR)),
        *((row, "one-row", 1 / 2, 1.75) for row in (C, PAIR)),
        (Z, "three-rows", 1 / 4, 1.75 - 1.05 * 0.75 + 0.3 * 0.75**2),  # 8.2.1 allows no fewer
        (Z, "four-rows", 1 / 5, 1),
    ],
)
def test_no_beam_passes_the_standards_formula(tmp_path, row, restraint, share, C_b):
    lengths = 0.75, 1.5, 2.25, 3.0, 4.0, 4.5, 8.0
    free = member(row, IS).moment("down", True).value / (10 * KGF)
    for cell in cells(tmp_path, row, IS, beam([each / share for each in lengths], restraint)):
        L = 100 * cell["span_m"]
        M = cell["value"] * 10 / KGF * L**2 / 8
        assert 0 < M <= min(lateral(row, share * L, C_b), free) * (1 + 1e-9)


@pytest.mark.parametrize("L", [350, 800])
def test_the_formula_governs_an_unbraced_channel(tmp_path, L):
    (cell,) = cells(tmp_path, C, IS, beam([L / 100], "ends"))
    assert cell["value"] == pytest.approx(8 * lateral(C, L) / L**2 * KGF / 10, rel=1e-5)


def reduced_yield():
    """Q F_y."""
    A, f = gross(C)[0], outstand(LIP / T)
    lost = T * (WEB - width(WEB, f) + 2 * (FLANGE - width(FLANGE, f)))
    return f / (0.6 * F_Y) * (1 - lost / A) * F_Y


def flexural(s):
    f = reduced_yield()
    return 0.522 * f - (f * s / 12500) ** 2 if s < sqrt(2 * pi**2 * E / f) else 10_680_000 / s**2


@pytest.mark.parametrize("L", [200, 500])
def test_a_channel_strut_twists(tmp_path, L):
    (A, I_x, I_y), found, f = gross(C), section(C).gross, reduced_yield()
    x_0 = (found.y - found.shear_centre[0]) / 10
    r_0 = (I_x + I_y) / A + x_0**2
    s_x = pi**2 * E * I_x / (A * L**2)
    s_t = (G * found.It / 1e4 + pi**2 * E * found.Iw / 1e6 / L**2) / (A * r_0)
    beta = 1 - x_0**2 / r_0
    s = (s_x + s_t - sqrt((s_x + s_t) ** 2 - 4 * beta * s_x * s_t)) / (2 * beta)
    F_a = min(
        0.522 * f - f**2 / (7.67 * s) if s > f / 2 else 0.522 * s, flexural(L * sqrt(A / I_y))
    )
    (cell,) = cells(tmp_path, C, IS, column([L / 100]))
    assert cell["value"] == pytest.approx(F_a * A * KGF / 1e3, rel=1e-5)


def test_a_held_stud_under_wind(tmp_path):
    A, I_x, _ = gross(C)
    table = column([5.0], "held", lateral_loads_kN_m=[1.5], supports={"cleats": True})
    f_a, s = cells(tmp_path, C, IS, table)[0]["value"] * 1e3 / KGF / A, 500 * sqrt(A / I_x)
    m = 15 / KGF * 500**2 / 8 / allowable(C) / (1 - f_a / (12 * pi**2 * E / (23 * s**2)))
    assert f_a / flexural(s) + m == pytest.approx(1, rel=1e-5)


def test_a_free_channel_is_covered_only_without_bending(tmp_path):
    table = column([3.0], lateral_loads_kN_m=[0.0, 0.5], supports={"cleats": True})
    still, windy = cells(tmp_path, C, IS, table)
    assert still["value"] == cells(tmp_path, C, IS, column([3.0]))[0]["value"]
    assert windy["value"] is None
    assert "IS 801 6.7.1" in windy["note"]
    assert cells(tmp_path, PAIR, IS, table)[1]["value"] > 0


def test_a_tie(tmp_path):
    (cell,) = cells(tmp_path, C, IS, column([3.0], directions=["up"], net_deduction_mm=20))
    assert cell["value"] == pytest.approx(0.6 * F_Y * (gross(C)[0] - 0.4) * KGF / 1e3, rel=1e-5)
