"""What must hold for any profile to AISI S100-16 or AS/NZS 4600, on random ones."""

import math
import random

import numpy as np
import polars as pl
import pytest

from loadtables import load
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support import aisi
from tests.support.aisi import AS_NZS, ASD, LRFD
from tests.support.catalogues import catalogue, compute, write

RESTRAINTS = {"held": {"type": "full"}, "mid": {"type": "points", "per_span": 1}}
TABLES = {
    "beams": {
        "kind": "beam",
        "spans_m": [2.0, 4.0, 8.0],
        "systems": ["1-span", "2-span"],
        "restraints": list(RESTRAINTS),
        "deflection_limits": [240],
        "supports": {"cleats": True},
    },
    "studs": {
        "kind": "column",
        "spans_m": [2.0, 3.0, 5.0],
        "restraints": list(RESTRAINTS),
        "directions": ["down", "up"],
        "eccentricity": {"z_mm": 15, "y_mm": 2},
        "lateral_loads_kN_m": [0.1],
        "supports": {"cleats": True},
    },
}


def drawn(shapes: tuple[str, ...]) -> list[dict]:
    pick, found = random.Random(0).uniform, []
    for shape in shapes:
        t, b = pick(0.035, 0.11), pick(1.5, 3)
        size = {"shape": shape, "h": pick(3.6, 10), "b": b, "t": t, "r": pick(1, 2.5) * t, "fy": 50}
        size |= {} if "U" in shape else {"c": pick(0.4, 0.3 * b + 0.1)}
        size |= {"b2": b * pick(0.85, 1), "lip_deg": pick(45, 90)} if shape == "Z" else {}
        found.append(aisi.profile(size, shape))
    return found


def source(design: dict, profiles: list[dict]) -> dict:
    design = design | {"rational_analysis": True}
    return catalogue(design=design, profile=profiles, restraints=RESTRAINTS, tables=TABLES)


@pytest.mark.parametrize(
    "design", [ASD | {"average_yield": True}, LRFD | {"method": "direct-strength"}, AS_NZS]
)
def test_every_check_shows_its_working_and_falls_with_the_span(tmp_path, design):
    loaded = load(write(tmp_path, source(design, drawn(("C", "Z", "2C", "U", "hat")))))
    seen = set()
    for profile in loaded.profiles:
        subject = DesignedProfile(profile, loaded.basis)
        for table in loaded.basis.tables.values():
            for line in lines(subject, table):
                for check in line.checks:
                    assert not np.isnan(check.load).any()
                    assert (check.load[1:] <= check.load[:-1] * (1 + 1e-6)).all(), check.name
                    if 0 < check.load[0] < math.inf and (profile.name, check.name) not in seen:
                        seen.add((profile.name, check.name))
                        steps = {step.symbol: step.value for step in check.steps(0)}
                        key, value = (
                            ("q", check.load[0]) if table.kind == "beam" else ("Utilisation", 1)
                        )
                        assert steps[key] == pytest.approx(value, rel=1e-6)
    assert len(seen) > 40


def test_punch_outs_never_raise_a_value(tmp_path):
    profiles = drawn(("C", "2C", "U"))
    solid, punched = (
        compute(tmp_path, source(ASD | holes, profiles)).cells.select(pl.col("value").fill_null(0))
        for holes in ({}, aisi.punchouts())
    )
    assert (punched["value"] <= solid["value"]).all()
    assert (punched["value"].is_between(1e-9, 0.99 * solid["value"])).sum() > 30
