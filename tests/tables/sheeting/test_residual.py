"""Redistribution to a tested residual moment. Expected values are closed forms.

The values are those of German type approval T18-007 for M 135.1/310 x 0.75, as quoted by
statik-meier.de.
"""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import cell, compute, write
from tests.support.refusals import refusals
from tests.support.sheeting import EMBOSSED, declaring, sheeting

DECK = EMBOSSED | {"h_mm": 137}
SHORT = {"bearing_mm": 60, "M_kNm_m": 7.86, "R_kN_m": 22.06, "M0_kNm_m": 9.44, "R0_kN_m": 24.67}
LONG = {"bearing_mm": 160, "M_kNm_m": 9.56, "R_kN_m": 32.15, "M0_kNm_m": 10.8, "R0_kN_m": 35.94}
RESIDUAL = {"min_span_m": 6.62, "max_span_m": 7.46, "M_kNm_m": 2.24}
ON_LONG = {"min_span_m": 8.02, "max_span_m": 8.83, "M_kNm_m": 1.84}
DOWN = {"M_span_kNm_m": 10.2, "V_kN_m": 28.17, "I_eff_cm4_m": 297}
DOWN |= {"end": [{"bearing_mm": 40, "R_kN_m": 9.57}]}
INNER = [SHORT | {"residual": RESIDUAL}, LONG | {"residual": ON_LONG}]
SYSTEMS = {
    "short ends": {"spans": 3, "end_span_percent": 70},
    "long ends": {"spans": 5, "end_span_percent": 120},
    "eaves": {"spans": 2, "overhang_mm": 400},
}
LRFD = {"standard": "AISI S100-16", "basis": "LRFD"}
M_F, M_R = 10.2 / 1.1, 2.24 / 1.1


def source(spans, system="2-span", inner=INNER, bearing=60, down=None, **table):
    table = {"spans_m": spans, "systems": [system], "directions": ["down"]} | table
    table |= {"supports": {"end_mm": 40, "inner_mm": bearing}}
    curve = {"interaction": "quadratic"} if "M0_kNm_m" in inner[0] else {}
    block = declaring(DECK, down=DOWN | {"inner": inner} | curve | (down or {}))
    return sheeting(DECK, table, declared={"d": block}, systems=SYSTEMS)


def one(tmp_path, span, *args, **keys):
    return cell(compute(tmp_path, source([span], *args, **keys)), limit="strength")


def end_span(span, M_support, M_span=M_F):
    return 2 * (math.sqrt(M_span) + math.sqrt(M_span + M_support)) ** 2 / span**2


def test_the_check_value_of_an_end_span(tmp_path):
    found = one(tmp_path, 7.46, least_load_factor=1.5)
    assert found["value"] == approx(1.476, rel=5e-4)
    assert found["governing"] == "residual-bending"


@pytest.mark.parametrize(("span", "share"), [(6.0, 0.0), (7.04, 0.5), (9.0, 1.0)])
@pytest.mark.parametrize("pattern", ["worst", "all-spans"])
def test_the_moment_grows_between_its_two_spans(tmp_path, span, share, pattern):
    found = one(tmp_path, span, least_load_factor=2, pattern=pattern)
    assert found["value"] == approx(end_span(span, share * M_R), rel=1e-5)


def test_the_supports_stay_elastic_in_service(tmp_path):
    """M / M0 + (R / R0)^2 = 1 at 0.9 of both, with M = q L^2 / 8 and R = 1.25 q L."""
    m, r = 7.46**2 / 8 / (0.9 * 9.44), 1.25 * 7.46 / (0.9 * 24.67)
    found = one(tmp_path, 7.46)
    assert found["value"] == approx(1.35 * (math.hypot(m, 2 * r) - m) / (2 * r**2), rel=1e-5)
    assert found["governing"] == "support-in-service"


def test_select_checks_the_supports_under_the_service_load_that_it_is_given(tmp_path):
    """The closed form above allows 1.004 kN/m² in service. The table gives 1.35 times that."""
    read = loadtables.load(write(tmp_path, source([7.46])))
    case = {"table": "roof", "span_m": 7.46, "limit": "L/100", "load": 1.35}
    assert loadtables.select(read, service_load=1.0, **case).height == 1
    with pytest.warns(UserWarning, match="only as far as the service load allows"):
        assert loadtables.select(read, service_load=1.2, **case).height == 0


def test_greatest_spans_refuse_loads_of_a_lower_factor(tmp_path):
    def spans(service):
        loads = [{"name": "Snow", "strength_kN_m2": 1.35, "service_kN_m2": service}]
        wanted = {"deflection_limits": [100], "greatest_spans": {"loads": loads}}
        return write(tmp_path, source([7.0, 8.0], **wanted))

    loadtables.load(spans(1.0))
    (problem,) = refusals(spans(1.2))
    assert "only 1.125 times the service load, but the residual moments rely on 1.35" in problem


def test_a_weak_web_must_not_buckle_the_support_in_service(tmp_path):
    """(6.27) at 0.9 of both resistances, with M = q L^2 / 8 and V = 0.625 q L."""
    m, v = 7.46**2 / 8 / (0.9 * 7.86), 0.625 * 7.46 / (0.9 * 6)
    found = one(tmp_path, 7.46, down={"V_kN_m": 6})
    assert found["value"] == approx(1.35 * (4 * v - m) / (4 * v**2), rel=1e-5)
    assert found["governing"] == "support-in-service"


def test_the_end_support_takes_what_the_inner_one_sheds(tmp_path):
    down = {"end": [{"bearing_mm": 40, "R_kN_m": 5.5}]}
    results = compute(tmp_path, source([7.46], down=down, least_load_factor=2))
    assert cell(results)["value"] == approx((5 + M_R / 7.46) * 2 / 7.46, rel=1e-5)
    assert results.forces.filter(force="end-reaction-per-m")["value"].item() == approx(5, rel=1e-4)


def test_the_inner_reaction_stays_within_its_tested_value(tmp_path):
    inner = [{"bearing_mm": 60, "M_kNm_m": 7.86, "R_kN_m": 8.8, "residual": RESIDUAL}]
    found = one(tmp_path, 7.46, inner=inner, least_load_factor=2)
    assert found["value"] == approx((8 - 2 * M_R / 7.46) / 7.46, rel=1e-5)


def test_unequal_spans_take_the_shorter_one(tmp_path):
    """The middle span of 10 m governs, and its supports have the moment of 7 m."""
    inner = [{"bearing_mm": 60, "M_kNm_m": 5, "R_kN_m": 22, "residual": RESIDUAL}]
    found = one(tmp_path, 10, "short ends", inner, least_load_factor=2)
    assert found["value"] == approx(8 * (M_F + M_R * 0.38 / 0.84) / 100, rel=1e-5)


def test_a_support_never_carries_more_than_its_elastic_moment(tmp_path):
    """With the two end spans of three loaded, that is q L^2 / 20, and the span has 0.10125."""
    residual = {"min_span_m": 1, "max_span_m": 6, "M_kNm_m": 6}
    inner = [{"bearing_mm": 60, "M_kNm_m": 7.86, "R_kN_m": 60, "residual": residual}]
    found = one(tmp_path, 7, "3-span", inner, least_load_factor=2)
    assert found["value"] == approx(M_F / 0.10125 / 49, rel=1e-5)


def test_a_steep_rise_gives_no_more_than_the_span_at_which_it_begins(tmp_path):
    inner = [SHORT | {"residual": RESIDUAL | {"max_span_m": 6.7}}]
    found = one(tmp_path, 6.7, inner=inner, least_load_factor=2)
    assert found["value"] == approx(8 * M_F / 6.62**2, rel=1e-5)


def test_between_bearings_the_three_values_are_linear(tmp_path):
    found = one(tmp_path, 7.9, bearing=110, least_load_factor=2)
    assert found["value"] == approx(end_span(7.9, 2.04 / 1.1 * 0.58 / 0.825), rel=1e-5)


@pytest.mark.parametrize(
    "case", [{"system": "eaves"}, {"bearing": 110, "inner": [INNER[0], LONG]}, {"system": "1-span"}]
)
def test_where_the_tests_do_not_hold_the_design_is_elastic(tmp_path, case):
    assert one(tmp_path, 8, **case) == one(tmp_path, 8, **case | {"inner": [SHORT, LONG]})


@pytest.mark.seeds(4)
def test_it_never_gives_less_than_the_elastic_design_nor_more_at_a_longer_span(tmp_path, seed):
    random = Random(f"residual {seed}")
    M, low = random.uniform(3, 12), random.uniform(2, 7)
    support = {"bearing_mm": 60, "M_kNm_m": M, "R_kN_m": random.uniform(10, 40)}
    residual = {"min_span_m": low, "max_span_m": low + random.uniform(0.05, 1.5)}
    residual |= {"M_kNm_m": random.uniform(0.1, 0.9) * M}
    table = {"systems": ["2-span", "3-span", "6-span", "short ends", "long ends"]}
    table |= {"least_load_factor": random.uniform(1.2, 2)}
    table |= {"pattern": random.choice(["worst", "all-spans"])}

    def loads(inner):
        given = source({"from": 1.5, "to": 12, "step": 0.05}, inner=[inner], **table)
        return compute(tmp_path, given).cells["value"].to_numpy().reshape(5, -1)

    elastic, redistributed = loads(support), loads(support | {"residual": residual})
    assert (redistributed >= elastic).all()
    assert (redistributed > elastic).any()
    assert (np.diff(redistributed) <= 0).all()


@pytest.mark.parametrize(("system", "count"), [("2-span", 1), ("eaves", 0)])
def test_a_table_that_redistributes_states_the_load_factor_it_relies_on(tmp_path, system, count):
    basis = loadtables.load(write(tmp_path, source([7.0], system, least_load_factor=1.4))).basis
    stated = [each for each in basis.tables["roof"].statements(basis) if not each.detail]
    assert sum("at least 1.4 times the service load" in str(each.text) for each in stated) == count


def changed(**keys):
    residual = {key: value for key, value in (RESIDUAL | keys).items() if value}
    return source([7.0], inner=[SHORT | {"residual": residual}])


def block(given, **keys):
    given["declared"]["d"] = {k: v for k, v in (given["declared"]["d"] | keys).items() if v}
    return given


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (changed(min_span_m=None), "min_span_m: is missing"),
        (changed(max_span_m=None), "max_span_m: is missing"),
        (changed(M_kNm_m=None), "M_kNm_m: is missing"),
        (changed(min_span_m=8), "min_span_m must be less than max_span_m, 7.46"),
        (changed(M_kNm_m=22.4), "must not exceed the support's M_kNm_m, 7.86"),
        (block(changed(), source=None), "source: is missing"),
        (
            block(changed(), up={"inner": [{"M_kNm_m": 7, "residual": RESIDUAL}]}),
            "holds only under pressure",
        ),
        (
            block(changed(), down={"inner": [{"bearing_mm": 60, "residual": RESIDUAL}]}),
            "needs the M_kNm_m and R_kN_m of the same tests",
        ),
        (source([7.0]) | {"design": LRFD}, "for which there is no AISI S100-16 rule here"),
        (source([7.0], print={"load_factor": 1.2}), "must not exceed print.load_factor, 1.2"),
    ],
)
def test_bad_input_is_refused_by_name(tmp_path, given, words):
    (problem,) = refusals(write(tmp_path, given))
    assert words in problem


@pytest.mark.parametrize(
    ("systems", "words"),
    [
        (["eaves"], "M_R is not used, and no table cites it: it is for continuous spans without"),
        (["eaves", "2-span"], "M_R is not used in parts of [tables.roof]"),
    ],
)
def test_a_moment_that_is_not_used_is_warned_of(tmp_path, systems, words):
    read = loadtables.load(write(tmp_path, source([7.0], systems=systems)))
    assert any(words in str(warning) for warning in read.warnings)
