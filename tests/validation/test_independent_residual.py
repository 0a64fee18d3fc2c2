"""Residual moments, through the public API, against the second calculation in `independent/`."""

import pytest
from pytest import approx

from tests.support.catalogues import EUROCODE, catalogue
from tests.validation.independent.residual import Roof

GAMMA_M = 1.1
SYSTEMS = {"2-span": (2, 1.0), "3-span": (3, 1.0), "4-span": (4, 1.0), "unequal": (3, 0.8)}


def inner(bearing, M, R, M0, R0, least, most, M_R):
    residual = {"min_span_m": least, "max_span_m": most, "M_kNm_m": M_R}
    forces = {"M_kNm_m": M, "R_kN_m": R, "M0_kNm_m": M0, "R0_kN_m": R0}
    return {"bearing_mm": bearing, **forces, "residual": residual}


# Invented values.
DOWN = {
    "M_span_kNm_m": 9.6,
    "V_kN_m": 40.0,
    "end": [{"bearing_mm": 40, "R_kN_m": 8.8}],
    "interaction": "quadratic",
    "inner": [
        inner(60, 7.4, 21.0, 9.0, 24.0, 5.1, 5.9, 2.4),
        inner(160, 9.1, 30.0, 10.4, 34.0, 6.0, 6.9, 2.9),
    ],
}
CASES = {
    "quadratic": (DOWN, "worst", 1.5),
    "all spans": (DOWN, "all-spans", 1.5),
    "linear": (DOWN | {"interaction": "linear"}, "worst", 1.35),
    "weak in shear": (DOWN | {"V_kN_m": 8.0}, "worst", 1.35),
    "weak in the span": (DOWN | {"M_span_kNm_m": 7.5}, "all-spans", 1.5),
}


def compared(compute, down, pattern, factor):
    """(what, tabulated, expected) for each cell."""
    sheet = {"name": "D", "shape": "declared-sheet", "h_mm": 137, "mass_kg_m2": 9.7}
    table = {
        "kind": "sheeting",
        "spans_m": [2.5, 4.0, 5.5, 6.5, 7.0, 9.0],
        "systems": list(SYSTEMS),
        "directions": ["down"],
        "pattern": pattern,
        "supports": {"end_mm": 40, "inner_mm": [60, 110]},
        "least_load_factor": factor,
    }
    declared = {"kind": "sheeting", "profile": "D", "t_mm": 0.75, "source": "Invented"}
    source = catalogue(
        design=EUROCODE,
        profile=[sheet | {"t_mm": 0.75, "grade": "S320GD"}],
        systems={"unequal": {"spans": 3, "end_span_percent": 80}},
        tables={"roof": table},
        declared={"deck": declared | {"gamma_M": GAMMA_M, "down": down}},
    )
    rows = compute(source).cells.to_dicts()
    assert len(rows) == 48
    for row in rows:
        roof = Roof(down, GAMMA_M, float(row["inner_mm"]), *SYSTEMS[row["system"]], pattern, factor)
        what = row["governing"] or row["note"], row["system"], row["span_m"], row["inner_mm"]
        yield what, row["value"], roof.strength(row["span_m"])


@pytest.mark.parametrize("name", CASES)
def test_tables_with_a_residual_moment(compute, name):
    for what, tabulated, expected in compared(compute, *CASES[name]):
        assert tabulated == approx(expected, rel=0.005), what
