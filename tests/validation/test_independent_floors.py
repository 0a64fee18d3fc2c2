"""Floor criteria, through the public API, against the second calculation in `independent/`."""

import numpy as np
import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import EUROCODE, catalogue, write
from tests.validation import ranges
from tests.validation.independent.floors import Joist
from tests.validation.independent.geometry import Member

MEMBER = Member("C", 200, 65, 65, 1.8, 3, 350, c_mm=20, c2_mm=20)
SYSTEMS = {"1-span": (1, 1.0), "2-span": (2, 1.0), "3-span": (3, 1.0), "unequal": (3, 0.7)}
CENTRES, SHARING, STEP = 0.6, 2.35, 10
CLEATS, BEARINGS = {"cleats": True}, {"end_mm": 75, "inner_mm": 120}
POINT = {"F_kN": 3.0, "length_mm": 100, "permanent_kN_m2": 0.8}
LIMITS = [{"span_m": 3.5, "max_mm": 1.7}, {"span_m": 6.2, "max_mm": 1.2}]
FLOORS = {
    "cleats": (CLEATS, {"point_load": POINT}),
    "stiffened": (CLEATS, {"point_load": POINT | {"F_kN": 8.0, "stiffened": True}}),
    "bearings": (BEARINGS, {"point_load": POINT}),
    "not above bearings": (BEARINGS, {"point_load": POINT | {"above_bearings": False}}),
    "deflection": (CLEATS, {"point_deflection": {"F_kN": 1, "joists": SHARING, "limits": LIMITS}}),
    "frequency": (CLEATS, {"frequency": {"least_Hz": 8, "load_kN_m2": 0.8}}),
}


def expected(name, system, span):
    """The utilisation of the floor's one criterion."""
    supports, criterion = FLOORS[name]
    count, end_share = SYSTEMS[system]
    joist = Joist(MEMBER, count, span, supports, end_share)
    if "frequency" in criterion:
        return 8 / joist.frequency(0.8 * CENTRES)
    if "point_deflection" in criterion:
        limit = np.exp(np.interp(np.log(span), np.log([3500, 6200]), np.log([1.7, 1.2])))
        return joist.deflection(1e3 / SHARING) / limit
    load = criterion["point_load"]
    options = load.get("stiffened", False), load.get("above_bearings", True)
    return joist.point_load(1e3 * load["F_kN"], 100, 0.8 * CENTRES, *options)


def floor(folder, name):
    supports, criterion = FLOORS[name]
    light = {"name": "Light", "strength_kN_m2": 0.01}
    table = criterion | {
        "kind": "beam",
        "spans_m": [2.0, 4.5, 9.0],
        "systems": list(SYSTEMS),
        "restraints": ["braced"],
        "directions": ["down"],
        "supports": supports,
        "greatest_spans": {"centres_m": [CENTRES], "step_mm": STEP, "loads": [light]},
    }
    where = {} if "point_deflection" in criterion else {"centres_m": CENTRES}
    source = catalogue(
        design=EUROCODE | {"corners": "sharp"},
        profile=[ranges.profile(MEMBER, "P")],
        systems={"unequal": {"spans": 3, "end_span_percent": 70}},
        tables={"floor": table | {key: [value] for key, value in where.items()}},
    )
    return loadtables.load(write(folder, source)), where


def compared(folder, name):
    """(what, the product's utilisation, the expected one)"""
    (source, where), criteria = floor(folder, name), {"point-load", "point-deflection", "frequency"}
    for system in SYSTEMS:
        for span in 2.0, 4.5:
            cell = {"table": "floor", "profile": "P", "span_m": span, "system": system}
            checks = loadtables.explain(source, **cell, where=where).checks.to_dicts()
            used = max(check["utilisation"] for check in checks if check["name"] in criteria)
            yield (system, span), used, expected(name, system, 1e3 * span)


@pytest.mark.parametrize("name", FLOORS)
def test_utilisations(tmp_path, name):
    for what, used, wanted in compared(tmp_path, name):
        assert used == approx(wanted, rel=0.005), what


@pytest.mark.parametrize("name", FLOORS)
def test_greatest_spans(tmp_path, name):
    rows = loadtables.compute(floor(tmp_path, name)[0]).greatest_spans.to_dicts()
    assert len(rows) == len(SYSTEMS)
    for row in rows:
        span = 1e3 * row["span_m"]
        assert expected(name, row["system"], 0.999 * span) <= 1, row
        if row["governing"] != "end-of-range":
            assert expected(name, row["system"], 1.001 * span + STEP) > 1, row
