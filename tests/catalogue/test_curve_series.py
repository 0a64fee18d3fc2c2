"""Design curves from readings that beam theory makes of a known moment-rotation curve."""

import json

import numpy as np
import pytest
from pytest import approx
from typer.testing import CliRunner

import loadtables
from loadtables.catalogue import series
from loadtables.cli import application
from tests.support.catalogues import write

S, EI = 2000, 210_000 * 4e6
THETA, MOMENT = np.array([0.005, 0.02, 0.04, 0.1]), np.array([1.0, 10, 8, 4])
NOMINAL = {"measured_t_core_mm": 1.96, "measured_fy_MPa": 350}


def readings(theta=THETA, moment=MOMENT, e=0, settlement=0.0):
    R = 4e6 * moment / S

    def deflection(x):
        return (R * x * (3 * S**2 - 4 * x**2) / (48 * EI) + theta * x / 2 + settlement).tolist()

    ends = {"end_deflection_mm": deflection(e)} if e else {}
    return NOMINAL | {"load_kN": (R / 1e3).tolist(), "deflection_mm": deflection(S / 2)} | ends


def report(folder, *tests, **keys):
    block = {"source": "R7", "joint": "sleeve", "gamma_M": 1.25, "failure": "yielding"}
    block |= {"t_core_mm": 1.96, "fy_MPa": 350, "span_mm": S, "I_eff_mm4": 4e6, "tests": tests}
    block = {key: value for key, value in (block | keys).items() if value is not None}
    return write(folder, {"kind": "beam", "curves": {"Z": block}})


def moments(path, theta):
    keys = series.evaluate(path)["Z"].keys
    return np.interp(theta, keys["curve_rotation_rad"], keys["curve_M_kNm"], right=np.nan)


@pytest.mark.parametrize("e", [0, 150])
def test_the_design_curve_is_nine_tenths_of_the_mean_over_gamma(tmp_path, e):
    tests = (readings(moment=k * MOMENT, e=e, settlement=e / 100) for k in (0.95, 1.05))
    assert moments(report(tmp_path, *tests, e_mm=e), THETA) == approx(0.72 * MOMENT, rel=1e-3)


def test_a_strong_specimen_is_adjusted_and_the_peak_is_characteristic(tmp_path):
    """(A.9) divides by 1.2, and η_k = 0.7 holds the peak to 7 / 1.25."""
    strong = readings(moment=1.2 * MOMENT) | {"measured_fy_MPa": 420}
    path = report(tmp_path, strong, strong, failure="instability")
    assert moments(path, THETA) == approx([0.72, 5.6, 5.6, 2.88], rel=1e-3)


def test_the_curve_ends_with_the_shortest_test(tmp_path):
    path = report(tmp_path, readings(), readings(THETA[:3], MOMENT[:3]))
    assert series.evaluate(path)["Z"].keys["curve_rotation_rad"][-1] == approx(0.04)


def test_an_unbroken_member_turns_only_past_its_peak(tmp_path):
    test = readings(np.array([0, 0, 0.02, 0.08]), np.array([5.0, 10, 8, 4]))
    path = report(tmp_path, test, test, joint="continuous", I_eff_mm4=None)
    assert moments(path, [0, 0.02, 0.08]) == approx([7.2, 5.76, 2.88], rel=1e-3)


def test_many_readings_are_thinned_from_below(tmp_path):
    theta = np.linspace(0.0005, 0.15, 300)
    moment = 10 * theta / 0.02 * np.exp(1 - theta / 0.02) + 3 * np.tanh(theta / 0.02)
    path = report(tmp_path, *[readings(theta, moment)] * 2)
    assert len(series.evaluate(path)["Z"].keys["curve_M_kNm"]) < 30
    shortfall = 0.72 * moment - moments(path, theta)
    assert shortfall.min() > -1e-9 and shortfall.max() < 0.011 * 0.72 * moment.max()


def test_the_command_prints_the_keys_of_a_tested_joint(tmp_path):
    path = str(report(tmp_path, readings(), readings()))
    printed = CliRunner().invoke(application(), ["evaluate", path]).output
    assert "curve_R_kN = 14.4" in printed and 'source = "R7"' in printed
    record = json.loads(CliRunner().invoke(application(), ["evaluate", path, "--json"]).output)
    assert record["Z"]["curve_M_kNm"] == approx([0, *(0.72 * MOMENT)], rel=1e-3)


@pytest.mark.parametrize(
    ("test", "keys", "message"),
    [
        (readings(THETA[:2], MOMENT[:2]), {}, r"curves.Z.tests\[2\]: is too short"),
        (readings(THETA, np.sort(MOMENT)), {}, "go on past the peak"),
        (readings(THETA[[0, 1, 3, 2]]), {}, r"curves.Z.tests\[2\]: runs backwards"),
        (readings() | {"load_kN": [1, 9, 8]}, {}, "one deflection for each load"),
        (readings(), {"source": None}, "curves.Z.source: is missing"),
        (readings(), {"I_eff_mm4": None}, "I_eff_mm4 is missing"),
        (readings(), {"I_eff_mm4": 4e4}, "curves.Z: has a curve that is too short"),
        (readings(moment=1.5 * MOMENT), {}, "distance from the mean"),
    ],
)
def test_bad_tests_are_refused_by_name(tmp_path, test, keys, message):
    with pytest.raises(loadtables.CatalogueError, match=message):
        series.evaluate(report(tmp_path, readings(), test, **keys))
