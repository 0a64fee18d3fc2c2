"""Point restraints that are given by their spacing."""

import math

import polars as pl
import pytest

import loadtables
from tests.support.catalogues import JOISTS, catalogue, compute, write
from tests.support.refusals import refusals

SPANS = [1.0, 2.4384, 2.5, 4.0, 3.5]
BEAM = JOISTS | {"spans_m": SPANS, "systems": ["1-span", "long ends"], "directions": ["down"]}
BEAM |= {"forces": True}
STUD = {"kind": "column", "spans_m": SPANS[:4]}
WINDY = STUD | {"lateral_loads_kN_m": [1.0], "supports": {"cleats": True}}


def source(table, **restraints):
    return catalogue(
        systems={"long ends": {"spans": 3, "end_span_percent": 125}},
        restraints={name: {"type": "points"} | own for name, own in restraints.items()},
        tables={"t": table | {"restraints": [*restraints]}},
    )


def test_a_cell_is_the_least_over_the_counts_that_meet_the_spacing(tmp_path):
    counted = {str(rows): {"per_span": rows} for rows in range(13)}
    results = compute(tmp_path, source(BEAM, spaced={"spacing_in": 20}, **counted))
    cells, lower = results.cells, 0
    assert cells["restraint"].unique(maintain_order=True).to_list() == ["spaced", *counted]
    for row in cells.filter(restraint="spaced").to_dicts():
        longest = row["span_m"] * (1.25 if row["system"] == "long ends" else 1)
        rows = math.ceil(round(longest / 0.508, 9)) - 1
        same = cells.filter(system=row["system"], span_m=row["span_m"])["value"][1:]
        assert row["value"] == same[rows:].min()
        lower += row["value"] < same[rows]
    assert lower, "somewhere a further row gives less"
    assert results.forces.filter(restraint="spaced", force="end-reaction").height == 10


@pytest.mark.parametrize("table", [BEAM, WINDY], ids=["beam", "stud"])
def test_closer_bracing_never_gives_less_whatever_the_other_spans(tmp_path, table):
    spacings = {str(mm): {"spacing_mm": mm} for mm in (2500, 1600, 1220, 900)}
    cells = compute(tmp_path, source(table, **spacings)).cells
    steps = cells.select(pl.col("value").diff().over("system", "span_m"))["value"].drop_nulls()
    assert steps.min() >= 0
    assert steps.max() > 0
    alone = compute(tmp_path, source(table | {"spans_m": [4.0]}, **spacings)).cells
    assert alone.equals(cells.filter(span_m=4.0))


def test_a_stud_buckles_over_the_whole_spacing(tmp_path):
    """A stud of 2.5 m has two rows, and still the buckling length of one of 2.4384 m with one."""
    read = loadtables.load(write(tmp_path, source(STUD, spaced={"spacing_in": 48})))
    loads = []
    for height, rows in (2.4384, "1"), (2.5, "2"):
        sheet = loadtables.explain(read, table="t", profile="C200", span_m=height).to_dict()
        check = next(c for c in sheet["checks"] if c["name"] == "flexural-buckling-z")
        assert (check["steps"][0]["symbol"], check["steps"][0]["text"]) == ("Rows of bracing", rows)
        loads.append(check["load"])
    assert loads[0] == pytest.approx(loads[1])


def test_rows_beyond_twelve_are_not_counted_and_the_cell_says_so(tmp_path):
    table = BEAM | {"systems": ["1-span"], "spans_m": [3.9, 4.0]}
    cells = compute(tmp_path, source(table, spaced={"spacing_mm": 300})).cells
    assert cells["note"].to_list() == [None, "no more than 12 rows of bracing are counted"]


def test_a_spacing_beside_a_count_is_refused(tmp_path):
    (problem,) = refusals(write(tmp_path, source(BEAM, both={"per_span": 1, "spacing_in": 48})))
    assert "restraints.both.spacing_in" in problem
    assert "beside per_span" in problem
