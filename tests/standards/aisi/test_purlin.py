"""Purlins under sheeting: AISI S100-16 I6.2.1 and its table, and F2.1 for the free flange."""

import math

import pytest
from pytest import approx

import loadtables
from tests.support.aisi_clauses import E, G, Widths, beam_stress
from tests.support.one_beam import (
    ABOVE,
    BELOW,
    INCH,
    LRFD,
    assert_limit,
    beam,
    loaded,
    profile,
)
from tests.support.reworking import audit

Z = profile("Z", h=200, b=62, c=20, t=1.6, r=3)
ROOF = {"type": "sheeting", "insulation_mm": 0}
LAPPED = {"spans": 3, "joint": "lap", "lap_mm": 1200, "rigid": True}
L = 7000.0


def uplift(row, *, blanket=0.0, span=L, **settings):
    roof = ROOF | {"insulation_mm": blanket}
    return beam(LRFD, row, restraint=roof, direction="up", span=span, **settings)


def reduction(row, **settings):
    """R, from the load on the free flange and the moment that it causes there."""
    steps = uplift(row, **settings).steps("free-flange")
    return steps["q"] * steps["c_M"] * L**2 / (0.9 * Widths(row).moment())


@pytest.mark.parametrize(
    ("inches", "of_c", "of_z"),
    [
        (6.5, 0.70, 0.70),
        (6.5 * ABOVE, 0.65, 0.65),
        (8.5, 0.65, 0.65),
        (8.5 * ABOVE, 0.40, 0.50),
        (12, 0.40, 0.50),
    ],
)
def test_table_i6_2_1_1_simple_spans(inches, of_c, of_z):
    row = Z | {"h_mm": inches * INCH, "b_mm": 57, "t_mm": 2.0}
    assert reduction(row | {"shape": "C"}) == approx(of_c, rel=1e-4)
    assert reduction(row) == approx(of_z, rel=1e-4)


def test_i6_2_1_a_blanket_lowers_a_simple_span_by_one_per_cent_an_inch():
    assert reduction(Z, blanket=5 * INCH) == approx(0.65 * 0.95, rel=1e-4)
    assert reduction(Z, system={"spans": 3, "joint": "butt"}) == approx(0.65, rel=1e-4)


@pytest.mark.parametrize(
    ("end_span", "R"),
    [(120, 0.70), (120 * ABOVE, 0.65 * 0.98), (100 / 1.2 * ABOVE, 0.70), (80 * BELOW, 0.65 * 0.98)],
)
def test_i6_2_1_lapped_spans_that_differ_by_over_a_fifth_count_as_simple(end_span, R):
    system = LAPPED | {"end_span_percent": end_span}
    assert reduction(Z, blanket=2 * INCH, system=system) == approx(R, rel=1e-4)


@pytest.mark.parametrize(
    ("words", "changes", "least", "most"),
    [
        ("depth in inches", lambda x: {"h_mm": x * INCH, "t_mm": 2}, None, 12),
        ("depth over thickness", lambda x: {"t_mm": 200 / x, "r_mm": 1, "b_mm": 64}, 60, None),
        ("depth over thickness", lambda x: {"h_mm": 1.6 * x}, None, 170),
        ("depth over flange", lambda x: {"h_mm": 55 * x, "b_mm": 55, "t_mm": 2}, 2.8, 5.5),
        ("flange width in inches", lambda x: {"b_mm": x * INCH, "b2_mm": 60}, 2.125, None),
        ("flange width in inches", lambda x: {"b2_mm": x * INCH}, 2.125, None),
        ("flat flange", lambda x: {"t_mm": 56 / (x + 2)}, 16, 43),
    ],
)
def test_i6_2_1_limits_of_the_section(words, changes, least, most):
    assert_limit(lambda x: uplift(Z | changes(x)), words, least=least, most=most)


def test_i6_2_1_limits_of_the_span_and_the_lap():
    def with_end_spans(span):
        return uplift(Z, span=span / 1.1, system=LAPPED | {"end_span_percent": 110})

    assert_limit(lambda span: uplift(Z, span=span), "33 ft", most=33 * 12 * INCH)
    assert_limit(with_end_spans, "33 ft", most=33 * 12 * INCH)
    assert_limit(lambda x: uplift(Z, system=LAPPED | {"lap_mm": 400 * x}), "1.5 depths", least=1.5)
    assert beam(LRFD, Z, restraint=ROOF, span=11_000).sheet.value


def test_i6_2_1_the_screws_lie_in_the_middle_third_of_the_flange():
    def screwed(share):
        return beam(LRFD, Z, restraint=ROOF | {"fastener_mm": share * 62}, direction="up", span=L)

    assert_limit(screwed, "mid-flange", least=1 / 3, most=2 / 3)


def test_i6_2_1_needs_lips_and_a_solid_web():
    assert "with lips" in uplift(Z | {"c_mm": 0}).note
    holes = {"punchouts": {"depth_mm": 38, "length_mm": 100, "spacing_mm": 610}}
    cell = beam(LRFD | holes, Z | {"shape": "C"}, restraint=ROOF, direction="up")
    assert "solid webs" in cell.note


SHEET = {"t_mm": 0.7, "coating_mm": 0, "h_mm": 32, "pitch_mm": 200, "trough_mm": 35}
SHEET |= {"I_eff_cm4_m": 11, "position": "positive", "fixed_every": 1}
SHEET |= {"centres_m": [1.5], "roof_width_m": 8}


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("t_mm", 0.018 * INCH * ABOVE, 0.018 * INCH * BELOW),
        ("h_mm", 1.125 * INCH * ABOVE, 1.125 * INCH * BELOW),
        ("pitch_mm", 305, 305 * ABOVE),
        ("fixed_at", "trough", "crest"),
    ],
)
def test_i6_2_1_limits_of_the_sheet(key, inside, outside):
    loaded(LRFD, [Z], restraint=ROOF | {"sheet": SHEET | {key: inside}})
    with pytest.raises(loadtables.CatalogueError, match=key):
        loaded(LRFD, [Z], restraint=ROOF | {"sheet": SHEET | {key: outside}})


def test_i6_2_1_the_thickest_blanket():
    assert uplift(Z, blanket=152.4).sheet.value
    with pytest.raises(loadtables.CatalogueError, match="insulation_mm"):
        uplift(Z, blanket=152.4 * ABOVE)


def free_flange_moment(length, C_b):
    """M_a of the Z by F2.1.3 and F3.1."""
    widths = Widths(Z)
    line, euler = widths.line, math.pi**2 * E / length**2
    I_z, J, C_w = line.gross.tensor[0, 0], line.gross.A * line.t**2 / 3, line.warping()[1]
    M_cre = C_b * math.sqrt(euler * I_z * (G * J + euler * C_w)) / 2
    return 0.9 * widths.moment(beam_stress(350, M_cre / line.moduli(line.gross)[0]))


def gradient(hogging, start, stop):
    """C_b of (F2.1.1-2)."""
    M_max, M_A, M_B, M_C = (hogging(start + (stop - start) * quarter / 4) for quarter in range(4))
    return 12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)


@pytest.mark.parametrize("lap", [0, 0.1])
def test_f2_1_3_from_the_support_or_the_lap_to_the_inflection_point(lap):
    """Two spans. The support moment follows from the flexibility method, with 2 E I in a lap."""
    span, clear = 12_000.0, 1 - lap

    def integral(power):
        return (clear ** (power + 1) + (1 - clear ** (power + 1)) / 2) / (power + 1)

    support = (integral(2) - integral(3)) / 2 / integral(2)

    def hogging(x):
        return support * (1 - x) - x * (1 - x) / 2

    system = LAPPED | {"spans": 2, "lap_mm": 2 * lap * span} if lap else "2-span"
    q = beam(LRFD, Z, restraint=ROOF, system=system, span=span).load("lateral-torsional-buckling")
    M_a = free_flange_moment((2 * support - lap) * span, gradient(hogging, lap, 2 * support))
    assert q * hogging(lap) * span**2 == approx(M_a, rel=2e-4)


def test_f2_1_3_an_unloaded_span_is_unbraced_all_along():
    cell = beam(LRFD, Z, restraint=ROOF, system="2-span", span=L, pattern="worst")
    M_a = free_flange_moment(L, gradient(lambda x: 1 - x, 0, 1))
    assert cell.load("lateral-torsional-buckling") * L**2 / 16 == approx(M_a, rel=2e-4)


def test_f2_1_3_an_overhang_counts_twice_its_length_with_no_gradient():
    cell = beam(LRFD, Z, restraint=ROOF, system={"spans": 1, "overhang_mm": 2000}, span=L)
    M_a = free_flange_moment(4000, 1)
    assert cell.load("lateral-torsional-buckling") * 2000**2 / 2 == approx(M_a, rel=2e-4)


def test_i6_2_1_overhangs_that_leave_no_sagging_moment_compress_no_free_flange():
    cell = uplift(Z, system={"spans": 1, "overhang_percent": 50})
    assert {check["name"] for check in cell.checks} == {"bending", "shear", "bending+shear"}


def test_every_formula_and_criterion_can_be_reworked():
    cells = [
        uplift(Z, blanket=50),
        uplift(Z, system=LAPPED),
        beam(LRFD, Z, restraint=ROOF, system=LAPPED, span=L),
        beam(LRFD, Z | {"shape": "C", "b2_mm": 56}, restraint=ROOF, system="2-span", span=L),
        beam(LRFD, Z, restraint=ROOF, system={"spans": 1, "overhang_mm": 2000}, span=L),
    ]
    assert audit((cell.sheet for cell in cells), "standards/aisi/purlin.py") == []
