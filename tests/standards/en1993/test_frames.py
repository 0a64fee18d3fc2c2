"""The rules for portal frames: EN 1990 (6.10), and EN 1993-1-1 (5.5) and Table B.3."""

from math import cosh, sqrt

import pytest
from pytest import approx

from tests.support.catalogues import C200, EUROCODE, catalogue
from tests.support.columns import Sheet, agree
from tests.support.frames import POST, SHED, wind

GUST = {"wind": [wind("W", 0.1, 0.02, -0.03, -0.05)], "least_dead_kN_m2": 0.05}
FACTORS = {"gamma_G": 1.2, "gamma_Q": 1.6, "psi_0_snow": 0.5, "psi_0_wind": 0.7}


def frame(profile=POST, limit="strength", design=None, **settings):
    table = SHED | {"profiles": ["P"], "spans_m": [6.0]} | settings
    design = EUROCODE | {"interaction": "annex-b"} | (design or {})
    source = catalogue(design=design, profile=[profile | {"name": "P"}], tables={"t": table})
    return Sheet(source, limit=limit)


@pytest.mark.parametrize(("height", "alpha_h"), [(3.0, 1), (6.25, 0.8), (10.0, 2 / 3)])
def test_the_sway_imperfection(height, alpha_h):
    sheet = frame(eaves_heights_m=[height], bases="fixed", spacings_m=[1.0])
    agree(sheet.every_check()[0], φ=alpha_h * sqrt(0.5 * (1 + 1 / 2)) / 200)


@pytest.mark.parametrize(
    ("settings", "limit", "expected"),
    [
        (
            {},
            "strength",
            {
                "1.2 G + 1.6 S": (1.2 * 0.2, 1, 0),
                "1.2 G + 1.6 S + 1.12 W(W)": (1.2 * 0.2, 1, 0.7 * 1.6),
                "1.2 G + 0.8 S + 1.6 W(W)": (1.2 * 0.2, 0.5, 1.6),
                "1 G_inf + 1.6 W(W)": None,
            },
        ),
        (
            {"roof_load": "imposed"},
            "strength",
            {
                "1.2 G + 1.6 Q": (1.2 * 0.2, 1, 0),
                "1.2 G + 1.6 W(W)": None,
                "1 G_inf + 1.6 W(W)": None,
            },
        ),
        (
            {"deflection_limits": [200]},
            "L/200",
            {
                "1 G + 1 S": (0.2, 1, 0),
                "1 G + 1 S + 0.7 W(W)": (0.2, 1, 0.7),
                "1 G + 0.5 S + 1 W(W)": (0.2, 0.5, 1),
                "1 G_inf + 1 W(W)": None,
            },
        ),
    ],
)
def test_the_combinations(settings, limit, expected):
    """Each gives the dead load and the factors on the roof load and wind, at centres of 4 m."""
    sheet = frame(limit=limit, **GUST | FACTORS | settings)
    found = {s.Combination: s for s in sheet.every_check()}
    assert found.keys() == {name for name, loads in expected.items() if loads}
    for name, s in found.items():
        loads = s.q_dead / 4, s.q_roof / (4 * s.p), getattr(s, "q_w_windward_wall", 0) / 0.4
        assert loads == approx(expected[name])
    listed = {name for name in vars(s) if name.startswith("Greatest")}
    assert listed == {f"Greatest utilisation under {name}".replace(" ", "_") for name in expected}
    assert ("0.5 for snow and 0.7 for wind" in sheet.basis) == ("roof_load" not in settings)


def test_uplift_meets_only_the_least_dead_load():
    sheet = frame(**GUST | FACTORS | {"wind": [wind("W", 0, -9, -9, 0)]})
    (s,) = (s for s in sheet.every_check() if "G_inf" in s.Combination)
    agree(s, q_dead=0.05 * 4, q_w_windward_slope=-9 * 1.6 * 4)


def test_a_column_with_a_straight_diagram_takes_the_factor_for_sway():
    (s,) = frame(
        eaves_heights_m=[6.0], spans_m=[3.0], design={"interaction": "general"}
    ).every_check()
    assert "column" in s.Member
    agree(s, M_h_y_d=-s.M_y_Ed, C_my_d=0.2 + 0.8 * s.M_s_y_d / s.M_h_y_d)
    assert s.C_my_d == approx(0.6, abs=0.05)
    agree(s, C_my=0.9)


def test_a_column_that_wind_bends_between_its_ends_takes_the_factor_of_its_diagram():
    """Both walls are pressed inwards, so the frame does not sway."""
    sheet = frame(
        eaves_heights_m=[8.0],
        spans_m=[8.0],
        wind=[wind("W", 1, 0, 0, 1)],
        design={"interaction": "general"},
        pitch_deg=5,
    )
    s = sheet.steps("buckling+bending", "G_inf")
    agree(s, C_my=0.95 + 0.05 * s.M_h_y_d / s.M_s_y_d)
    assert s.C_my > 0.92


def test_a_single_channel_twists_between_its_stays():
    """The shear centre and sectorial coordinate of a lipped channel are closed forms."""
    h, b, c, t = 198, 68, 19, 2
    purlins, girts = {"spacing_m": 1.0, "stays_every": 2}, {"spacing_m": 0.6, "stays_every": 1}
    settings = {"girts": girts, "design": {"corners": "sharp"}}
    sheet = frame(C200 | {"coating_mm": 0}, purlins=purlins, **settings)
    (s,), p = sheet.every_check(), sheet.section
    e = b * t * (3 * h**2 * b + 6 * c * h**2 - 8 * c**3) / (12 * p.I_y)
    a, omega = sqrt(210 * p.I_w / (81 * p.I_t)), (b - e) * h / 2 + (b + e) * c
    q = (s.q_roof * 0.9781476 + s.q_dead + 1.35 * p.mass * 9.81e-3) * 0.9781476  # cos 12°
    stress = q * e * a**2 * (1 - 1 / cosh(1000 / a)) * omega / p.I_w
    centroid = t * (b**2 + 2 * b * c) / p.A
    agree(s, rel=1e-5, M_z_Ed=stress * p.I_z / (b - centroid))
    stayed = frame(C200 | {"coating_mm": 0}, purlins=purlins | {"stays_every": 1}, **settings)
    assert stayed.every_check()[0].M_z_Ed == 0


def table_b_3(M_h, psi, M_s):
    """The row of the table that holds this diagram, and its C_m for a uniform load."""
    if abs(M_s) > abs(M_h):
        a = M_h / M_s
        if a < 0 and psi < 0:
            return "span, reversed", 0.95 + 0.05 * a * (1 + 2 * psi)
        return "span", 0.95 + 0.05 * a
    a = M_s / M_h
    if a >= 0:
        row, C_m = "end", 0.2 + 0.8 * a
    elif psi >= 0:
        row, C_m = "end, opposed", 0.1 - 0.8 * a
    else:
        row, C_m = "end, reversed", 0.1 * (1 - psi) - 0.8 * a
    return (row, C_m) if C_m > 0.4 else ("floor", 0.4)


@pytest.mark.parametrize(
    ("row", "height", "span", "pitch", "bases", "pressures"),
    [
        ("span", 2.0, 10.0, 40, "fixed", (1, 3, 1, -2)),
        ("span", 4.0, 10.0, 25, "pinned", (-2, 1, -2, 1)),
        ("span, reversed", 2.0, 10.0, 10, "fixed", (-2, 3, -2, -2)),
        ("end", 2.0, 6.0, 40, "fixed", (-1, 3, -3, 2)),
        ("end, opposed", 2.0, 10.0, 40, "fixed", (-2, 1, 0, 1)),
        ("end, reversed", 2.0, 10.0, 10, "pinned", (3, -2, 1, 1)),
        ("floor", 2.0, 10.0, 40, "fixed", (2, 0, 0, -1)),
    ],
)
def test_each_row_of_table_b_3(row, height, span, pitch, bases, pressures):
    size = {"eaves_heights_m": [height], "spans_m": [span], "pitch_deg": pitch, "bases": bases}
    sheet = frame(wind=[wind("W", *pressures)], purlins={"spacing_m": 9}, **size)
    checks = [s for s in sheet.every_check() if hasattr(s, "C_mLT")]
    rows, factors = zip(*(table_b_3(s.M_h_LT, s.ψ_LT, s.M_s_LT) for s in checks), strict=True)
    assert row in rows and [s.C_mLT for s in checks] == approx(factors)
