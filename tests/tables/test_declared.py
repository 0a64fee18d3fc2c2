"""Declared values. Expected loads are closed-form statics on the declared numbers."""

import pytest

from tests.support.catalogues import C200, JOISTS, catalogue, cell, compute, write
from tests.support.refusals import refusals, without
from tests.support.sheeting import EMBOSSED, HOLES, PLAIN, TRAY, declaring, sheeting

END = [{"bearing_mm": 40, "R_kN_m": 11.0}]
INNER = [
    {"bearing_mm": 60, "M_kNm_m": 99.0, "R_kN_m": 11.0},
    {"bearing_mm": 160, "M_kNm_m": 99.0, "R_kN_m": 22.0},
]
DOWN = {"M_span_kNm_m": 5.5, "V_kN_m": "not governing", "end": END, "inner": INNER}
PRESSURE = {"directions": ["down"]}
UNDRAWN = {"name": "B", "shape": "declared-member", "h_mm": 200, "mass_kg_m": 5.0, "t_mm": 2.0}
UNDRAWN |= {"grade": "S350GD"}


def with_values(folder, profile, table=None, **values):
    declared = {"tests": declaring(profile, **values)}
    return compute(folder, sheeting(profile, PRESSURE | (table or {}), declared=declared))


def beam(folder, profile, table=None, **values):
    declared = {"tests": declaring(profile, kind="beam", **values)}
    restraints = {"braced": {"type": "full"}, "free": {"type": "points", "per_span": 1}}
    tables = {"joists": JOISTS | PRESSURE | (table or {})}
    source = catalogue(profile=[profile], tables=tables, declared=declared, restraints=restraints)
    return compute(folder, source)


@pytest.mark.parametrize(("bearing", "R"), [(60, 10.0), (110, 15.0), (160, 20.0), (400, 20.0)])
def test_reactions_are_interpolated_and_never_extrapolated(tmp_path, bearing, R):
    table = {"supports": {"end_mm": 40, "inner_mm": bearing}}
    found = cell(with_values(tmp_path, EMBOSSED, table, down=DOWN), system="2-span", span_m=1.0)
    assert (found["value"], found["governing"]) == (pytest.approx(R / 1.25), "web-crippling")


def test_a_bearing_shorter_than_any_declared_has_no_value(tmp_path):
    table = {"supports": {"end_mm": 40, "inner_mm": 50}}
    results = with_values(tmp_path, PLAIN, table, down=DOWN)
    assert "shorter than the least declared one, 60 mm" in results.cells["note"][-1]
    assert cell(results, system="1-span", span_m=1.0)["value"] == pytest.approx(20)


@pytest.mark.parametrize(
    ("key", "named"),
    [
        ("M_span_kNm_m", "down.M_span_kNm_m"),
        ("V_kN_m", "down.V_kN_m"),
        ("end", "down.end R_kN_m"),
        ("inner", "down.inner M_kNm_m, down.inner R_kN_m"),
    ],
)
def test_a_value_that_is_lacking_is_named(tmp_path, key, named):
    results = with_values(tmp_path, EMBOSSED, down=without(DOWN, key))
    found = cell(results, system="2-span", span_m=2.0)
    assert found["status"] == "out-of-scope"
    assert found["note"].endswith(f"embossed decks: declare {named}")


def test_values_hold_only_for_their_thickness_and_position(tmp_path):
    table = PRESSURE | {"positions": ["positive", "negative"], "systems": ["1-span"]}
    profile = PLAIN | {"t_mm": [0.75, 0.88]}
    declared = {"tests": declaring(PLAIN, down={"M_span_kNm_m": 1.1})}
    plain = compute(tmp_path, sheeting(profile, table)).cells
    tested = compute(tmp_path, sheeting(profile, table, declared=declared))
    changed = tested.cells.filter(tested.cells["value"] != plain["value"])
    assert set(changed.select("t_mm", "position").rows()) == {(0.75, "positive")}
    assert changed["value"].to_list() == pytest.approx([8, 2, 0.5, 8 / 36], rel=1e-5)
    assert tested.properties["M_down_kNm"][0] == pytest.approx(1.0)


@pytest.mark.parametrize(
    "profile", [TRAY, PLAIN | HOLES | {"perforated_web_mm": 40, "hole_pattern": "square"}]
)
def test_declared_values_cover_what_the_standard_does_not(tmp_path, profile):
    results = with_values(tmp_path, profile, {"s1_mm": [1500, 2000]}, down=DOWN, s1_mm=1500)
    within, beyond = (cell(results, system="1-span", span_m=4.0, s1_mm=s) for s in (1500, 2000))
    assert within["value"] == pytest.approx(8 * 5 / 16)
    assert beyond["note"] == "the declared values need s_1 of at most 1500 mm"


def test_a_member_without_geometry(tmp_path):
    table = {"deflection_limits": [200], "restraints": ["braced", "free"]}
    values = {"M_down_kNm": 11.0, "V_kN": 55.0, "I_eff_down_cm4": 400, "E_MPa": 210e3}
    results = beam(tmp_path, UNDRAWN, table, **values)
    strength, service = (
        cell(results, restraint="braced", span_m=4.5, limit=limit)["value"]
        for limit in ("strength", "L/200")
    )
    assert strength == pytest.approx(8 * 10 / 4.5**2, rel=1e-5)
    assert service == pytest.approx(384 / 5 * 210e3 * 4e6 / (200 * 4500**3), rel=1e-5)
    assert results.cells.filter(restraint="free")["value"].is_null().all()
    assert results.properties.select("mass_kg_m", "M_down_kNm").row(0) == pytest.approx((5, 10))


def test_a_declared_moment_never_raises_a_member_that_can_buckle(tmp_path):
    table = {"restraints": ["braced", "free"]}
    calculated, higher, lower = (
        beam(tmp_path, C200, table, **values)
        for values in ({"M_up_kNm": 1.0}, {"M_down_kNm": 22.0}, {"M_down_kNm": 5.5})
    )
    own, share = (
        cell(calculated, restraint="free", span_m=6.0),
        5 / calculated.properties[0, "M_down_kNm"],
    )
    assert cell(higher, restraint="braced", span_m=6.0)["value"] == pytest.approx(
        160 / 36, rel=1e-5
    )
    assert cell(higher, restraint="free", span_m=6.0)["value"] == own["value"]
    found = cell(lower, restraint="free", span_m=6.0)["value"]
    assert found == pytest.approx(share * own["value"], rel=1e-4)


def test_declared_crippling_gives_a_sigma_its_table(tmp_path):
    sigma = C200 | {"shape": "sigma", "web_outer_mm": 40, "web_inner_mm": 90, "web_inset_mm": 16}
    table = {"systems": ["2-span"], "spans_m": [3.0], "supports": {"end_mm": 50, "inner_mm": 100}}
    end = [{"bearing_mm": 50, "R_kN": 22.0}]
    assert ": declare inner R_kN" in beam(tmp_path, sigma, table, end=end).cells["note"][0]
    inner = [{"bearing_mm": 100, "R_kN": 22.0, "M0_kNm": 11.0, "R0_kN": 33.0}]
    found = cell(
        beam(tmp_path, sigma, table, end=end, inner=inner, interaction="linear"), span_m=3.0
    )
    assert found["value"] == pytest.approx(1 / (9 / 8 / 10 + 3.75 / 30), rel=1e-5)
    assert found["governing"] == "bending+crippling"


def test_a_declared_line_is_lowered_for_a_zed_in_free_bending(tmp_path):
    """With the intercepts of EN 1993-1-3 (6.28c), the declared line must give that rule's load."""
    zed = C200 | {"shape": "Z"}
    table = {"systems": ["2-span"], "spans_m": [3.0], "restraints": ["braced", "free"]}
    table |= {"supports": {"end_mm": 100, "inner_mm": 100}}
    inner = {"bearing_mm": 100, "R_kN": 16.0}
    by_rule = beam(tmp_path, zed, table, M_up_kNm=14.0, inner=[inner])
    line = {"inner": [inner | {"M0_kNm": 1.25 * 14, "R0_kN": 1.25 * 16}], "interaction": "linear"}
    by_line = beam(tmp_path, zed, table, M_up_kNm=14.0, **line)
    assert set(by_line.cells["governing"]) == {"bending+crippling"}
    assert by_line.cells["value"].to_list() == pytest.approx(by_rule.cells["value"], rel=1e-5)


def test_a_partial_factor_gives_no_allowable_load(tmp_path):
    block = declaring(C200, kind="beam", M_down_kNm=16.0)
    source = catalogue(design={"standard": "IS 801"}, declared={"a": block})
    (problem,) = refusals(write(tmp_path, source))
    assert "declared.a.gamma_M: 1.1 is a partial factor" in problem
    results = compute(tmp_path, source | {"declared": {"a": block | {"gamma_M": 1.6}}})
    assert cell(results, direction="down", span_m=6.0)["value"] == pytest.approx(80 / 36, rel=1e-5)


SOUND = declaring(PLAIN, down=DOWN)
LINE = INNER[0] | {"M0_kNm_m": 9, "R0_kN_m": 30}


@pytest.mark.parametrize(
    ("block", "words"),
    [
        (without(SOUND, "source"), "declared.tests.source: is missing"),
        (SOUND | {"source": " "}, "name the approval or the test report"),
        (without(SOUND, "gamma_M"), "declared.tests.gamma_M: is missing"),
        (SOUND | {"profile": "T6O"}, "is not among the profiles"),
        (SOUND | {"t_mm": 0.8}, "is not made in 0.8 mm, but in 0.75"),
        (without(SOUND, "down"), "declares nothing"),
        (without(SOUND, "down") | {"kind": "beam", "V_kN": 9}, "does not suit"),
        (SOUND | {"down": {"end": [{"R_kN_m": 9}]}}, "give bearing_mm"),
        (SOUND | {"up": {"end": END}}, "without bearing_mm"),
        (SOUND | {"down": {"inner": [LINE]}}, 'say "linear" or "quadratic"'),
        (SOUND | {"down": {"inner": [without(LINE, "R0_kN_m")]}}, "both M0 and R0"),
        (SOUND | {"down": DOWN | {"interaction": "linear"}}, "needs M0 and R0"),
        (SOUND | {"down": {"inner": [INNER[0], INNER[0] | {"R_kN_m": 5}]}}, "length twice"),
    ],
)
def test_bad_blocks(tmp_path, block, words):
    (problem,) = refusals(write(tmp_path, sheeting(PLAIN, declared={"tests": block})))
    assert words in problem


def test_two_blocks_may_not_declare_one_value(tmp_path):
    (problem,) = refusals(write(tmp_path, sheeting(PLAIN, declared={"a": SOUND, "b": SOUND})))
    assert "declared.b: declares the same values as [declared.a]" in problem


def test_a_tray_s_values_need_their_fastener_spacing(tmp_path):
    source = sheeting(TRAY, {"s1_mm": 600}, declared={"a": declaring(TRAY, down=DOWN)})
    (problem,) = refusals(write(tmp_path, source))
    assert "declared.a.s1_mm: is missing" in problem
