"""Predictions against laboratory tests, and the example purlin catalogues against common sense."""

import statistics

import polars as pl
import pytest

from loadtables import compute, load
from loadtables.core.working import SILENT
from loadtables.standards.en1993 import evaluation
from tests.support.catalogues import EXAMPLES
from tests.validation import purlin_tests

# purlin_tests.py explains each: its screws or its flange give less than the spring assumed.
BELOW_ONE = {"gao_moen": {"Z8DTH4-1", "C10DTH2-2"}, "hendrick_murray": set(), "perry": {"6"}}


@pytest.mark.parametrize("tests", purlin_tests.SETS)
def test_failure_loads_lie_above_the_predictions(tmp_path, tests):
    ratios = {ratio.test: ratio.value for ratio in tests(tmp_path)}
    assert len(ratios) >= 14
    assert {name for name, value in ratios.items() if value < 1} <= BELOW_ONE[tests.__name__]
    assert min(ratios.values()) > 0.92
    assert 1.2 < statistics.mean(ratios.values()) < 1.6


def test_continuous_lines_fail_above_the_line_and_under_twice_it_on_average(tmp_path):
    ratios = [ratio.value for ratio in purlin_tests.gravity(tmp_path, "line")]
    assert len(ratios) == 6
    assert min(ratios) > 1
    assert statistics.mean(ratios) < 2


def test_the_best_of_the_bars_leaves_the_braced_tests_above_the_prediction(tmp_path):
    assert min(ratio.value for ratio in purlin_tests.hendrick_murray(tmp_path, analysis="line")) > 1


def test_a_measured_spring_is_unsafe_and_its_characteristic_value_is_not(tmp_path):
    measured = [ratio.value for ratio in purlin_tests.laboube(tmp_path)]
    assert len(measured) == 9
    assert (min(measured), max(measured)) == pytest.approx((0.91, 1.06), abs=0.01)
    # The most that `evaluate` gives: many tests, all at the measured value.
    share = evaluation.spring(
        [evaluation.SpringSpecimen(1, 1, 1)] * 30, SILENT, as_flexibility=False
    )
    assert min(ratio.value for ratio in purlin_tests.laboube(tmp_path, share)) >= 1


@pytest.mark.parametrize("stem", ["z-purlins", "sigma-purlins"])
def test_no_value_rises_with_span_or_falls_with_thickness(stem):
    cells = compute(load(EXAMPLES / f"{stem}.toml"), jobs=1).cells
    assert cells["status"].unique().to_list() == ["ok"]
    case = ["table", "profile", "system", "restraint", "direction", "limit"]
    for along, fixed, sign in ("span_m", "t_mm", -1), ("t_mm", "span_m", 1):
        step = sign * pl.col("value").diff().over(*case, fixed, order_by=along)
        assert cells.filter(step < 0).to_dicts() == []
