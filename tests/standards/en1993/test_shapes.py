"""Sigma, hat, grooved and free-form members, and the methods that find their buckling stresses."""

import math

import pytest

from loadtables import CatalogueError
from loadtables.core.checks import OutOfScope
from loadtables.sections.section import Wall
from loadtables.sections.shapes import shapes
from loadtables.standards.en1993.standard import Eurocode
from loadtables.standards.member import Bearing
from loadtables.standards.steel import Steel
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, compute
from tests.support.random_sections import cufsm_minima

E, F_Y = 210_000.0, 350.0
ROUND, SHARP = Wall(1.5, 1.5, 1.5, 3.0), Wall(1.5, 1.5, 1.5, 0.0, rounded=False)
C = {"h_mm": 200, "b_mm": 70, "c_mm": 20}
WEB = {"web_outer_mm": 40, "web_inner_mm": 90, "web_inset_mm": 16}
EAVES = {"lengths_mm": [20, 70, 200, 65, 20], "angles_deg": [90, 105, 90, 90], "start_deg": 75}
STRIPS = {"method": "finite-strip"}
DOWN = (0.0, 1.0)


def member(shape, columns, wall=ROUND, f_y=F_Y, **design):
    section = shapes()[shape](wall, **columns)
    return Eurocode(**EUROCODE, **design).member(section, Steel("", f_y, 1.2 * f_y))


def profile(shape, **columns):
    common = {key: value for key, value in C200.items() if key not in C}
    return common | {"shape": shape} | columns


def run(folder, *profiles, table=JOISTS, **design):
    blocks = {"profile": list(profiles), "design": EUROCODE | design, "tables": {"t": table}}
    return compute(folder, catalogue(**blocks))


def winter(lambda_p):
    return 1.0 if lambda_p <= 0.673 else (lambda_p - 0.22) / lambda_p**2


def outstand(lambda_p):
    return 1.0 if lambda_p <= 0.748 else (lambda_p - 0.188) / lambda_p**2


def plate(b, k):
    return b / 1.5 / 28.4 / math.sqrt(235 / F_Y * k)


def chi(sigma_cr):
    lambda_d = math.sqrt(F_Y / sigma_cr)
    return min(1.47 - 0.723 * lambda_d, 1.0) if lambda_d < 1.38 else 0.66 / lambda_d


@pytest.mark.parametrize("method", ["effective-width", "finite-strip"])
def test_a_sigma_and_a_polyline_that_are_a_plain_c_give_its_numbers(tmp_path, method):
    flat = profile("sigma", **C, **WEB | {"web_inset_mm": 0}) | {"name": "flat"}
    traced = profile(
        "polyline", lengths_mm=[20, 70, 200, 70, 20], angles_deg=[90] * 4, start_deg=90
    )
    table = JOISTS | {"systems": ["2-span"], "supports": {"end_mm": 50, "inner_mm": 100}}
    results = run(tmp_path, C200, flat, traced | {"name": "traced"}, table=table, method=method)
    plain, *others = (part["value"].to_list() for part in results.cells.partition_by("profile"))
    assert None not in plain
    assert others == [pytest.approx(plain, rel=1e-5)] * 2


def test_the_finite_strip_method_by_calculator():
    # 5.5.1(7) with the stresses of cufsm-rs-py, on a centre line of 118.5 x 68.5 x 19.25.
    built = member("C", C | {"h_mm": 120}, SHARP, **STRIPS)
    stresses = cufsm_minima(built.section, None)
    lambda_p, thinning = math.sqrt(F_Y / stresses["local"]), chi(stresses["distortional"])
    stiffener = winter(lambda_p) * 68.5 / 2 + outstand(lambda_p) * 19.25
    expected = 1.5 * (winter(lambda_p) * (118.5 + 68.5) + 2 * thinning * stiffener)
    assert built.properties()["A_eff_mm2"] == pytest.approx(expected, rel=1e-3)


def test_a_double_fold_lip_by_calculator():
    # Stocky enough that only distortion reduces it: b = 48.5, c = 18.5 and d = 9.25.
    built = member("C", {"h_mm": 200, "b_mm": 50, "c_mm": 20, "d_mm": 10}, SHARP, f_y=235)
    parts = [(24.25, 36.375, 0, 0), (18.5, 48.5, 9.25, 18.5**2 / 12), (9.25, 43.875, 18.5, 0)]
    length = sum(part[0] for part in parts)
    b_1, z = (sum(part[0] * part[i] for part in parts) / length for i in (1, 2))
    I_s = 1.5 * sum(s * ((depth - z) ** 2 + own) for s, _, depth, own in parts)
    K = E * 1.5**3 / 3.64 / (b_1**2 * 198.5 + b_1**3)
    (found,) = built.reduced(DOWN).stiffeners
    assert found.sigma_cr == pytest.approx(2 * math.sqrt(K * E * I_s) / (1.5 * length))


def test_a_square_stepped_sigma_by_calculator():
    # Web flats of 38.5, 121.5 and 38.5, steps of 15, in compression. Both steps move together.
    web = {"web_outer_mm": 40, "web_inner_mm": 123, "web_inset_mm": 15}
    outer, inner = (winter(plate(b, 4)) * b / 2 for b in (38.5, 121.5))
    length = outer + 15 + inner
    y = (15 * 7.5 + inner * 15) / length
    I_s = 1.5 * (outer * y**2 + 15 * ((7.5 - y) ** 2 + 15**2 / 12) + inner * (15 - y) ** 2)
    span = 198.5 + 30
    a = (38.5 + (inner**2 - outer**2) / 2 / length) * span / 198.5
    K = E * 1.5**3 / 10.92 * 6 / (a**2 * (3 * span - 4 * a))  # two equal loads on a simple beam
    found = member("sigma", C | web, SHARP).reduced(None).stiffeners[0]
    assert found.sigma_cr == pytest.approx(2 * math.sqrt(K * E * I_s) / (1.5 * length))


@pytest.mark.parametrize("design", [{}, STRIPS])
@pytest.mark.parametrize("inset", [0.01, 0.3])
def test_a_faint_fold_gains_nothing(design, inset):
    plain = member("C", C, **design).properties()
    folded = member("sigma", C | WEB | {"web_inset_mm": inset}, **design).properties()
    assert all(folded[key] <= plain[key] * 1.01 for key in plain)


@pytest.mark.parametrize(
    ("shape", "columns"),
    [
        ("sigma", C | WEB),
        ("sigma", C | WEB | {"d_mm": 10}),
        ("C", C | {"flange_groove_width_mm": 16, "flange_groove_depth_mm": 6}),
        ("Z", C | {"web_groove_width_mm": 20, "web_groove_depth_mm": 8, "web_groove_at_mm": 45}),
        ("hat", {"h_mm": 80, "b_mm": 70, "b2_mm": 30}),
    ],
)
def test_the_two_methods_agree_roughly_in_bending(shape, columns):
    by_hand, analysed = (member(shape, columns, **d).properties() for d in ({}, STRIPS))
    for key in "M_down_kNm", "M_up_kNm":
        assert 0.75 < by_hand[key] / analysed[key] < 1.1


def test_a_hat_against_the_published_example():
    # ECCS TC7 (2008), page 177. The program SCAD MAGNUM gives 9452e3 and 94850 for the same hat.
    size = {"h_mm": 180, "b_mm": 175, "b2_mm": 95}
    row = member("hat", size, Wall(3, 3, 3, 3.5), f_y=355).properties()
    assert 0.97 < row["I_eff_down_mm4"] / 9730e3 <= 1
    assert 0.97 < row["W_eff_down_mm3"] / 99280 <= 1


@pytest.mark.parametrize(("clear", "alpha"), [(40, 0.057), (math.inf, 0.115)])
def test_crippling_of_a_hat_by_calculator(clear, alpha):
    built = member("hat", {"h_mm": 80, "b_mm": 70, "b2_mm": 30})
    web = (
        alpha * 1.5**2 * math.sqrt(F_Y * E) * (1 - 0.1 * 2**0.5) * (0.5 + (0.2 / 1.5) ** 0.5) * 3.4
    )
    assert built.crippling(Bearing(100, clear)).value == pytest.approx(2 * web)
    with pytest.raises(OutOfScope, match="clear end distance"):
        built.crippling(Bearing(100, 39))


def test_the_shear_of_a_sigma_takes_the_developed_web():
    web = {"web_outer_mm": 40, "web_inner_mm": 123, "web_inset_mm": 15}
    lambda_w = 0.346 * 228.5 / 1.5 * math.sqrt(F_Y / E)
    expected = 198.5 * 1.5 * 0.48 * F_Y / lambda_w
    assert member("sigma", C | web).shear(True).value == pytest.approx(expected)


def test_a_sigma_on_a_bearing_has_no_strength_value(tmp_path):
    table = JOISTS | {"directions": ["down"], "supports": {"end_mm": 50, "inner_mm": 100}}
    cells = run(tmp_path, profile("sigma", **C, **WEB), table=table).cells.filter(limit="strength")
    assert set(cells["status"]) == {"out-of-scope"}
    assert "needs cleats or declared crippling values" in cells["note"][0]


def test_a_free_form_profile_takes_finite_strips(tmp_path):
    assert "found by finite strips" in run(tmp_path, profile("polyline", **EAVES)).cells["note"][0]
    assert set(run(tmp_path, profile("polyline", **EAVES), **STRIPS).cells["status"]) == {"ok"}


def test_a_bad_polyline_is_refused_by_segment(tmp_path):
    crossed = profile("polyline", lengths_mm=[80, 40, 40, 80], angles_deg=[90] * 3, start_deg=0)
    with pytest.raises(CatalogueError, match="segment 4 crosses segment 1"):
        run(tmp_path, crossed)


def test_a_solution_that_does_not_converge_gives_no_cells(tmp_path, monkeypatch):
    monkeypatch.setattr("loadtables.mechanics.finite_strip._MOST_STEPS", 2)
    results = run(tmp_path, C200 | {"h_mm": 203}, **STRIPS)
    assert set(results.cells["status"]) == {"out-of-scope"}
    assert "did not converge" in results.cells["note"][0]
    assert results.properties["sigma_local_M_MPa"].count() == 0


def test_the_stress_columns(tmp_path):
    slender = C200 | {"name": "slender", "t_mm": 0.8}
    plain = profile("U", h_mm=100, b_mm=40) | {"name": "plain"}
    rows = run(tmp_path, C200, slender, plain, **STRIPS).properties.select("^sigma_.*$").rows()
    section = shapes()["C"](Wall(2.0, 1.96, 1.96, 3), **C)
    expected = [v for normal in (None, DOWN) for v in cufsm_minima(section, normal).values()]
    assert rows[0] == pytest.approx(expected, rel=2e-3)
    assert None not in rows[1]  # though Table 5.1 leaves it without resistances
    assert [value is None for value in rows[2]] == [False, True, False, True]
    assert set(run(tmp_path, C200).properties.select("^sigma_.*$").row(0)) == {None}


@pytest.mark.parametrize("model", ["schafer", "lau-hancock", "gbt"])
def test_a_model_gives_no_number_outside_its_range(model):
    built = member("C", C, distortional_model=model)
    assert built.moment("down", False).value == pytest.approx(
        member("C", C, **STRIPS).moment("down", False).value, rel=0.06
    )
    with pytest.raises(OutOfScope, match=r"h/b = 2\.86 is outside .* in compression"):
        built.reduced(None)
    with pytest.raises(OutOfScope, match="simple lips"):
        member("sigma", C | WEB, distortional_model=model).moment("down", False)


def test_a_curve_of_kwon_and_hancock_limits_the_gross_section():
    built = member("C", C, distortional_curve="kwon-hancock-2", **STRIPS)
    ratio = (cufsm_minima(built.section, DOWN)["distortional"] / F_Y) ** 0.6
    expected = (1 - 0.25 * ratio) * ratio * F_Y * built.section.gross.Iy / 99.25
    assert built.moment("down", False).value == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "design", [{"distortional_model": "gbt"}, {"distortional_curve": "kwon-hancock-1", **STRIPS}]
)
def test_every_table_page_names_a_departure_from_the_standard(design):
    assert "not a Eurocode rule" in str(Eurocode(**EUROCODE, **design).basis()[0].text)


@pytest.mark.parametrize(
    ("design", "message"),
    [
        ({"distortional_model": "gbt", **STRIPS}, "leave one of them out"),
        ({"distortional_curve": "kwon-hancock-1"}, "stress of the whole section"),
    ],
)
def test_settings_that_do_not_go_together(tmp_path, design, message):
    with pytest.raises(CatalogueError, match=message):
        run(tmp_path, C200, **design)
