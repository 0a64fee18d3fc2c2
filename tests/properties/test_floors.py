"""What must hold for the criteria that limit a beam's span, under every standard."""

from random import Random

import polars as pl
import pytest

from tests.properties.test_beams import DESIGNS, assert_never_rises, random_profile
from tests.support.catalogues import catalogue

SYSTEMS = {
    "overhung": {"spans": 2, "overhang_mm": 300},
    "butted": {"spans": 2, "joint": "butt"},
    "short ends": {"spans": 3, "end_span_percent": 80},
}
RESTRAINTS = {"full": {"type": "full"}, "braced": {"type": "points", "per_span": 3}}
TABLE = {"kind": "beam", "spans_m": [1.5, 2.5, 3.5, 5.0, 7.0], "directions": ["down"]}
TABLE |= {"restraints": [*RESTRAINTS], "supports": {"end_mm": 60, "inner_mm": 100}}

pytestmark = pytest.mark.seeds(1)


def load(F_kN, permanent=0.0):
    return {"point_load": {"F_kN": F_kN, "length_mm": 80, "permanent_kN_m": permanent}}


def shared(joists, max_mm=1.5):
    return {"point_deflection": {"F_kN": 1, "max_mm": max_mm, "joists": joists}}


def ringing(least_Hz, load_kN_m=0.3):
    return {"frequency": {"least_Hz": least_Hz, "load_kN_m": load_kN_m}}


STRICTER = {
    "load": [{}, load(0.3), load(2), load(2, permanent=0.8), load(40, permanent=0.8)],
    "share": [{}, shared(4), shared(2), shared(1), shared(1, max_mm=0.2)],
    "frequency": [{}, ringing(4), ringing(8), ringing(8, load_kN_m=1), ringing(40, load_kN_m=1)],
}


def cells(compute, random, design, tables):
    profile = random_profile(random, random.choice(["C", "unequal C", "U", "Z"]))
    case = TABLE | {"systems": ["1-span", random.choice([*SYSTEMS])]}
    if design == "IS":  # it has no rule for a load above a bearing
        case |= {"supports": {"cleats": True}}
    source = catalogue(
        design=DESIGNS[design],
        profile=[profile],
        systems=SYSTEMS,
        restraints=RESTRAINTS,
        tables={str(i): case | own for i, own in enumerate(tables)},
    )
    return compute(source).cells


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("criterion", STRICTER)
def test_a_stricter_criterion_only_takes_values_away(compute, seed, design, criterion):
    found = cells(compute, Random(f"{seed} {design} {criterion}"), design, STRICTER[criterion])
    assert found.filter(pl.col("value").is_null(), pl.col("note").is_null()).is_empty()
    filled = found.with_columns(pl.col("value").fill_null(0.0))
    wide = filled.pivot("table", index=["system", "restraint", "span_m"], values="value")
    assert_never_rises(wide)
    assert ((wide["2"] == 0) | (wide["2"] == wide["0"])).all()
    assert (wide["1"] > 0).sum() > (wide["4"] > 0).sum()


@pytest.mark.parametrize("design", ["EN", "AISI"])
def test_a_cell_does_not_depend_on_the_other_spans(compute, seed, design):
    every = load(1.5, permanent=0.3) | shared(4) | ringing(5)
    many = [round(1.5 + 0.07 * i, 2) for i in range(90)]
    tables = [every | {"spans_m": spans} for spans in (many, many[1::17])]
    found = cells(compute, Random(f"{seed} {design}"), design, tables)
    few = found.filter(table="1").drop("table")
    assert 0 < few["value"].null_count() < few.height
    assert few.equals(found.filter(pl.col("span_m").is_in(many[1::17]), table="0").drop("table"))
