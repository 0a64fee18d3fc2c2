"""The limits on test results, A.6.2 and A.6.3.3, on each limit and just beyond it."""

import pytest
from typer.testing import CliRunner

from loadtables.cli import application
from tests.support.catalogues import write
from tests.support.eurocode import JUST

NOMINAL = {"t_core_mm": 1.0, "fy_MPa": 320, "measured_t_core_mm": 1.0, "measured_fy_MPa": 320}


def evaluate(folder, series):
    source = {"kind": "beam", "series": {"span": NOMINAL | {"results": [10]} | series}}
    return CliRunner().invoke(application(), ["evaluate", str(write(folder, source))])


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
def test_a_limit(tmp_path, series, limit, side, words):
    assert evaluate(tmp_path, series(limit)).exit_code == 0
    beyond = evaluate(tmp_path, series(limit * (1 + side * JUST)))
    assert beyond.exit_code == 2
    assert words in beyond.stderr


def test_a_small_result_is_no_wide_scatter(tmp_path):
    """0.9 eta_k R_m, with eta_k = 0.7 for instability."""
    assert evaluate(tmp_path, {"results": [0.5]}).stdout.startswith("span = 0.315\n")
