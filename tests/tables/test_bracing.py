"""Point restraints that are given by their spacing."""

import numpy as np
import polars as pl
import pytest

import loadtables
from loadtables.tables.column_figures import interaction_curves
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, compute, write
from tests.support.refusals import refusals

SPANS = [1.0, 2.4384, 2.5, 4.0, 3.5]
BEAM = JOISTS | {"spans_m": SPANS, "systems": ["1-span", "long ends"], "directions": ["down"]}
BEAM |= {"forces": True}
STUD = {"kind": "column", "spans_m": SPANS[:4]}
WINDY = STUD | {"lateral_loads_kN_m": [1.0], "supports": {"cleats": True}}
FLOOR = BEAM | {"point_load": {"F_kN": 1.5, "length_mm": 100, "permanent_kN_m": 0.3}}
ZED = C200 | {"shape": "Z", "b2_mm": 55}
FINE = np.arange(1.0, 5.0, 0.02).round(2).tolist()
DESIGNS = {
    "EN": EUROCODE,
    "AISI": {"standard": "AISI S100-16", "basis": "ASD"},
    "BS": {"standard": "BS 5950-5"},
}


def source(table, **restraints):
    return catalogue(
        systems={
            "long ends": {"spans": 3, "end_span_percent": 125},
            "overhung": {"spans": 1, "overhang_percent": 20},
        },
        restraints={name: {"type": "points"} | own for name, own in restraints.items()},
        tables={"t": table | {"restraints": [*restraints]}},
    )


def values(tmp_path, table, design=EUROCODE, profile=C200, **restraints):
    """The cells as an array: (restraints, cases, spans). One without a value is zero."""
    given = source(table, **restraints) | {"design": design, "profile": [profile]}
    cells = compute(tmp_path, given).cells.fill_null(0.0)
    found = [cells.filter(restraint=name)["value"].to_numpy() for name in restraints]
    return np.reshape(found, (len(restraints), -1, len(table["spans_m"])))


@pytest.mark.parametrize("profile", [C200, ZED], ids=["C", "Z"])
@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
@pytest.mark.parametrize("table", [BEAM, WINDY], ids=["beam", "stud"])
def test_no_value_rises_with_the_span(tmp_path, table, design, profile):
    fine = table | {"spans_m": FINE}
    (found,) = values(tmp_path, fine, design, profile, spaced={"spacing_in": 48})
    assert (np.diff(found) <= 0).all()
    assert found[:, len(FINE) // 2].all()


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
@pytest.mark.parametrize("table", [BEAM, WINDY], ids=["beam", "stud"])
def test_a_cell_is_at_most_that_of_equal_rows_and_at_least_that_of_none(tmp_path, table, design):
    counted = {str(rows): {"per_span": rows} for rows in range(7)}
    spaced, *equal = values(tmp_path, table, design, spaced={"spacing_in": 48}, **counted)
    longest = np.outer([1, 1.25] if table is BEAM else [1], table["spans_m"])
    for rows, each in enumerate(equal):
        meets = longest / (rows + 1) <= 1.2192
        assert (spaced <= np.maximum(each, equal[0]))[meets].all()
    assert (spaced >= equal[0]).all()
    assert (spaced > 1.5 * equal[0]).any()


@pytest.mark.parametrize("table", [BEAM, WINDY, FLOOR], ids=["beam", "stud", "floor"])
def test_a_spacing_of_the_span_or_more_is_no_bracing(tmp_path, table):
    table = table | {"spans_m": [1.0, 2.5, 4.0]}
    spacing = 5000 if "systems" in table else 4000
    spaced, bare = values(tmp_path, table, spaced={"spacing_mm": spacing}, bare={})
    assert (spaced == bare).all()
    assert bare.any()


@pytest.mark.parametrize("system", ["1-span", "long ends", "overhung", "cantilever"])
def test_a_concentrated_load_is_no_better_off_than_between_equal_rows(tmp_path, system):
    table = FLOOR | {"systems": [system], "spans_m": [2.0, 2.05, 2.9, 3.0, 3.05]}
    table["point_load"] = FLOOR["point_load"] | {"F_kN": 0.1}
    given = source(table, spaced={"spacing_mm": 1000}, equal={"per_span": 3}, bare={})
    read = loadtables.load(write(tmp_path, given))
    subject = DesignedProfile(read.profiles[0], read.basis)
    spaced, equal, bare = (
        np.max([c.usage for c in line.checks if c.usage is not None], axis=0)
        for line in lines(subject, read.basis.tables["t"])
    )
    assert (np.diff(spaced) >= -1e-9).all()
    assert (spaced >= np.minimum(equal, bare) * (1 - 1e-9)).all()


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
    read = loadtables.load(write(tmp_path, source(STUD, spaced={"spacing_in": 48})))
    for height in 2.4384, 2.5:
        sheet = loadtables.explain(read, table="t", profile="C200", span_m=height).to_dict()
        check = next(c for c in sheet["checks"] if c["name"] == "flexural-buckling-z")
        length = next(step for step in check["steps"] if step["symbol"] == "L_cr,z")
        assert length["value"] == pytest.approx(1219.2)


def test_a_spacing_beside_a_count_is_refused(tmp_path):
    (problem,) = refusals(write(tmp_path, source(BEAM, both={"per_span": 1, "spacing_in": 48})))
    assert "restraints.both.spacing_in" in problem
    assert "beside per_span" in problem


@pytest.mark.parametrize("table", [FLOOR, WINDY], ids=["floor", "stud"])
def test_a_sheet_gives_the_spacing_behind_its_bimoment(tmp_path, table):
    read = loadtables.load(write(tmp_path, source(table, spaced={"spacing_mm": 900})))
    case = {"system": "1-span"} if table is FLOOR else {}
    sheet = loadtables.explain(read, table="t", profile="C200", span_m=4.0, **case).to_dict()
    check = next(c for c in sheet["checks"] if c["name"] == "bending+torsion")
    stated = [step["value"] for step in check["steps"] if "spacing of the rows" in str(step)]
    assert stated == pytest.approx([900])


def test_a_short_length_at_a_support_takes_no_gain_from_its_gradient(tmp_path):
    """Under BS 5950-5 a pair has a least slenderness, so a shorter length only loses C_b."""
    table = BEAM | {"systems": ["2-span"], "spans_m": [2.5, 3.0, 3.5, 4.0]}
    pair = C200 | {"shape": "2C", "t_mm": 3.0}
    held = {"spaced": {"spacing_mm": 1200}, "close": {"per_span": 12}}
    spaced, close = values(tmp_path, table, DESIGNS["BS"], pair, **held)
    assert (spaced <= close).all()


def test_an_interaction_curve_starts_at_the_cell_without_a_lateral_load(tmp_path):
    given = source(WINDY | {"lateral_loads_kN_m": [0.0, 1.0]}, spaced={"spacing_in": 48})
    read = loadtables.load(write(tmp_path, given))
    subject = DesignedProfile(read.profiles[0], read.basis)
    curves = interaction_curves(subject, read.basis.tables["t"], "spaced")
    cells = loadtables.compute(read).cells["value"][: len(curves)]
    assert [N[0] for _, N, _ in curves] == pytest.approx(cells.to_list(), rel=1e-4)
