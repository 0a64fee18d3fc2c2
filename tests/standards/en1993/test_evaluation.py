"""Raw test results, through the command. Expected values are Annex A's arithmetic written out."""

import json
import math

import pytest
from scipy import stats
from typer.testing import CliRunner

from loadtables.catalogue import series as raw
from loadtables.cli import application
from loadtables.standards.en1993.evaluation import fractile_factor
from tests.support import calculator
from tests.support.catalogues import write
from tests.support.eurocode import JUST

NOMINAL = {"t_core_mm": 1.0, "fy_MPa": 320, "measured_t_core_mm": 1.0, "measured_fy_MPa": 320}
SPRING = {"quantity": "spring", "sheet_t_core_mm": 0.7, "measured_sheet_t_core_mm": 0.7}


def run(folder, series, *options, kind="sheeting"):
    path = write(folder, {"kind": kind, "series": {"span": NOMINAL | series}})
    return CliRunner().invoke(application(), ["evaluate", str(path), *options])


@pytest.mark.parametrize("count", [3, 4, 5, 6, 8, 10, 20, 30])
def test_k_is_the_prediction_bound_of_students_distribution(count):
    exact = stats.t.ppf(0.95, count - 1) * math.sqrt(1 + 1 / count)
    assert fractile_factor(count) == pytest.approx(exact, abs=0.015)


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        ({"results": [9, 10, 10, 11]}, 10 - 2.63 * math.sqrt(2 / 3)),
        ({"results": [9, 10, 10, 10, 10, 10, 11]}, 10 - 2.18 * math.sqrt(1 / 3)),
        ({"results": [10]}, 6.3),
        ({"results": [9.5, 10.5], "failure": "yielding"}, 9.0),
        ({"results": [9.5, 10, 10.5], "failure": "yielding"}, 10 - 3.37 * 0.5),
        ({"results": [9.5, 10, 10.5], "failure": "local-buckling"}, 8.0),
        ({"results": [10] * 4, "measured_fy_MPa": 400}, 8.0),
        ({"results": [10] * 4, "measured_fy_MPa": 400, "failure": "local-buckling"}, 80**0.5),
        ({"results": [10] * 4, "measured_fy_MPa": 300}, 10.0),
        ({"results": [10] * 4, "measured_t_core_mm": 1.05}, 10 / 1.05**2),
        ({"results": [9.5, 9.6, 9.7, 9.8], "measured_t_core_mm": [0.95, 0.96, 0.97, 0.98]}, 10.0),
        ({"results": [100, 110], "quantity": "stiffness", "measured_t_core_mm": 1.05}, 100.0),
        ({"results": [100], "quantity": "stiffness", "measured_fy_MPa": 400}, 95.0),
    ],
)
def test_characteristic_values(tmp_path, series, expected):
    value = json.loads(run(tmp_path, series, "--json").stdout)["span"]["value"]
    assert expected * 0.999 <= value <= expected * (1 + 1e-9)


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        ({"results": [10]}, 6.3),
        ({"results": [9.5, 10.5]}, 7.0),
        ({"results": [9.9, 10, 10, 10.1]}, 7.0),
        ({"results": [8, 10, 10, 12]}, 10 - 2.63 * math.sqrt(8 / 3)),
        ({"results": [10, 10], "measured_t_core_mm": 1.05}, 7 / 1.05**3),
        ({"results": [10, 10], "measured_sheet_t_core_mm": 0.77}, 7 / 1.1**1.5),
        ({"results": [10, 10], "measured_t_core_mm": 0.9, "measured_sheet_t_core_mm": 0.65}, 7.0),
    ],
)
def test_a_spring_is_rounded_down_and_its_flexibility_up(tmp_path, series, expected):
    stiff = json.loads(run(tmp_path, SPRING | series, "--json", kind="beam").stdout)
    assert expected * 0.999 <= stiff["span"]["value"] <= expected * (1 + 1e-9)
    series = series | {"quantity": "spring-flexibility"}
    series["results"] = [1 / result for result in series["results"]]
    flexible = json.loads(run(tmp_path, SPRING | series, "--json", kind="beam").stdout)
    assert 1 / expected <= flexible["span"]["value"] <= 1.001 / expected


def test_only_a_spring_needs_no_yield_strength(tmp_path):
    series = {"t_core_mm": 1.0, "measured_t_core_mm": 1.0, "results": [10]}
    for given, code, words in (SPRING, 0, "s = 6.3"), ({}, 2, "fy_MPa is missing"):
        path = write(tmp_path, {"kind": "beam", "series": {"s": series | given}})
        result = CliRunner().invoke(application(), ["evaluate", str(path)])
        assert result.exit_code == code and words in result.output


def test_a_member_takes_the_whole_gain_in_strength_off(tmp_path):
    series = {"results": [10] * 4, "measured_fy_MPa": 400, "failure": "local-buckling"}
    assert run(tmp_path, series, kind="beam").stdout.startswith("span = 8\n")


@pytest.mark.parametrize(
    ("series", "words"),
    [
        ({"results": [8, 12]}, "distance from the mean in % = 20 exceeds 10"),
        ({"results": [1, 2, 20, 30]}, "scatter too widely"),
        ({"results": [10], "measured_fy_MPa": 200}, "0.625 is below 0.75"),
        ({"results": [10], "measured_t_core_mm": 1.2}, "1.2 exceeds 1.12"),
        ({"results": [9, 10, 11], "measured_fy_MPa": [330, 340]}, "2 values for 3 results"),
        (SPRING | {"results": [8, 12]}, "20 exceeds 10"),
        (SPRING | {"results": [1, 2, 20, 30]}, "scatter too widely"),
        (SPRING | {"results": [10], "measured_sheet_t_core_mm": 0.84}, "1.2 exceeds 1.12"),
        ({"results": [10], "quantity": "spring"}, "sheet_t_core_mm is missing"),
        ({"results": [10], "sheet_t_core_mm": 0.7}, "only for a spring"),
        ({"results": []}, "results"),
    ],
)
def test_unusable_series_are_refused_by_name(tmp_path, series, words):
    result = run(tmp_path, series)
    assert result.exit_code == 2
    assert "series.span" in result.stderr
    assert words in result.stderr


@pytest.mark.parametrize(
    ("series", "limit", "side", "words"),
    [
        (lambda x: {"measured_fy_MPa": 320 * x}, 0.75, -1, "yield strength"),
        (lambda x: {"measured_t_core_mm": x}, 0.88, -1, "thickness"),
        (lambda x: {"measured_t_core_mm": x}, 1.12, 1, "thickness"),
        (lambda x: {"results": [10 - x / 2, 10 - x / 2, 10 + x]}, 1, 1, "from the mean"),
        (lambda x: {"results": [10 - x, 10 + x], "quantity": "stiffness"}, 1, 1, "from the mean"),
    ],
)
def test_a_limit_of_a_6_2_or_a_6_3_3(tmp_path, series, limit, side, words):
    assert run(tmp_path, {"results": [10]} | series(limit)).exit_code == 0
    beyond = run(tmp_path, {"results": [10]} | series(limit * (1 + side * JUST)))
    assert beyond.exit_code == 2
    assert words in beyond.stderr


def test_a_small_result_is_no_wide_scatter(tmp_path):
    """0.9 eta_k R_m, with eta_k = 0.7 for instability."""
    assert run(tmp_path, {"results": [0.5]}).stdout.startswith("span = 0.315\n")


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize(
    "series",
    [
        {"failure": "local-buckling", "measured_fy_MPa": 358},
        {"quantity": "stiffness"},
        SPRING | {"measured_sheet_t_core_mm": 0.73},
        SPRING | {"quantity": "spring-flexibility"},
    ],
)
def test_every_printed_formula_can_be_reworked(tmp_path, series, count):
    tests = {"results": [5.42, 5.61, 5.38, 5.55][:count], "measured_t_core_mm": 1.03}
    path = write(tmp_path, {"kind": "sheeting", "series": {"s": NOMINAL | tests | series}})
    known, steps = {}, raw.evaluate(path)["s"]
    for step in steps:
        if step.formula:
            assert calculator.evaluate(step.formula, known) == pytest.approx(step.value, rel=1e-5)
        known[step.symbol] = step.value
    assert steps[-1].formula


def test_a_step_in_json_has_its_released_keys_and_its_words(tmp_path):
    steps = json.loads(run(tmp_path, {"results": [10]}, "--json").stdout)["span"]["steps"]
    mean = {"symbol": "R_m", "value": 10, "unit": "", "formula": "mean of R_adj", "clause": ""}
    assert mean in steps
