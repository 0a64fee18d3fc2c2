"""A declared value is used and cited, or else it is neither and the user is told why."""

import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import JOISTS, catalogue, cell, write

SHEETED = {"type": "sheeting", "fastener_mm": 35, "C_D_kNm_m": 1.0}
BLOCK = {"kind": "beam", "profile": "C200", "t_mm": 2.0, "source": "Report 12", "gamma_M": 1.1}
REACTIONS = {"end": [{"bearing_mm": 50, "R_kN": 14}], "inner": [{"bearing_mm": 100, "R_kN": 27}]}


def read(folder, values, restraint=SHEETED, **table):
    source = catalogue(
        restraints={"braced": restraint, "held": {"type": "full"}},
        declared={"d": BLOCK | values} if values else {},
        tables={"t": JOISTS | {"spans_m": [6.0]} | table},
    )
    return loadtables.load(write(folder, source))


def cited(read):
    return " ".join(str(each.text) for each in read.basis.tables["t"].describe_declared(read.basis))


def test_a_tested_moment_counts_where_the_held_flange_is_compressed(tmp_path):
    """Statics: q = 8 M / (γ_M L²). The calculated moment is near 13 kNm."""
    tested = read(tmp_path, {"M_down_kNm": 17.6})
    results = loadtables.compute(tested)
    assert cell(results, direction="down")["value"] == approx(8 * 16 / 36, rel=1e-5)
    assert "M_down of C200" in cited(tested) and not tested.warnings
    plain = loadtables.compute(read(tmp_path, {}))
    assert cell(results, direction="up")["value"] == cell(plain, direction="up")["value"]


@pytest.mark.parametrize("restraint", [SHEETED, {"type": "points", "per_span": 4}])
def test_a_high_moment_on_a_free_flange_changes_no_cell(tmp_path, restraint):
    table = {
        "systems": ["2-span"],
        "spans_m": [1.5, 6.0],
        "supports": {"end_mm": 99, "inner_mm": 99},
    }
    tested = read(tmp_path, {"M_up_kNm": 30.0}, restraint, **table)
    plain = loadtables.compute(read(tmp_path, {}, restraint, **table)).cells["value"]
    assert loadtables.compute(tested).cells["value"].to_list() == approx(plain.to_list())
    assert cited(tested) == ""
    assert "M_up is not used, and no table cites it: it exceeds" in str(*tested.warnings)


def test_a_moment_that_only_some_restraints_use_is_cited_with_its_limit(tmp_path):
    tested = read(tmp_path, {"M_up_kNm": 30.0}, restraints=["braced", "held"])
    assert "Report 12" in cited(tested) and "only where the compressed flange" in cited(tested)
    assert "not used in parts of [tables.t]" in str(*tested.warnings)


@pytest.mark.parametrize(
    ("values", "table", "reason"),
    [
        ({"I_eff_down_mm4": 4e6}, {}, "there are no deflection_limits"),
        ({"I_eff_up_mm4": 4e6}, {"deflection_limits": [200], "directions": ["down"]}, "that way"),
        ({"M_up_kNm": 5.0}, {"restraints": ["held"], "directions": ["down"]}, "that way"),
        ({"end": REACTIONS["end"]}, {}, "cleats take the reactions"),
        ({"inner": REACTIONS["inner"]}, {"supports": {"end_mm": 60}}, "passes over no support"),
    ],
)
def test_a_value_that_no_case_needs_is_not_cited(tmp_path, values, table, reason):
    tested = read(tmp_path, values | {"V_kN": 30.0}, **table)
    assert cited(tested).startswith("V of C200")
    assert reason in str(*tested.warnings)
    without = loadtables.compute(read(tmp_path, {"V_kN": 30.0}, **table))
    assert loadtables.compute(tested).cells.equals(without.cells)


def test_a_block_without_a_table_is_reported(tmp_path):
    tables = {"t": {"kind": "column", "spans_m": [3.0]}}
    source = catalogue(declared={"d": BLOCK | {"V_kN": 30.0}}, tables=tables)
    assert "no beam table holds C200" in str(*loadtables.load(write(tmp_path, source)).warnings)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"position": "negative", "down": {"M_span_kNm_m": 1}}, "negative position"),
        ({"up": {"M_span_kNm_m": 1}}, "direction is not tabulated"),
        ({"up": {"M_span_kNm_m": 1}, "fixed_every": 2}, "another fixed_every"),
        ({"down": {"inner": [{"bearing_mm": 60, "M_kNm_m": 1}]}}, "passes over no support"),
    ],
)
def test_sheeting_cites_no_value_that_it_does_not_use(tmp_path, keys, reason):
    sheet = {"name": "T", "shape": "sheet", "h_mm": 60, "b_mm": 70, "b2_mm": 40, "pitch_mm": 200}
    table = {"kind": "sheeting", "spans_m": 3, "directions": "down", "supports": {"end_mm": 60}}
    plain = catalogue(
        profile=[sheet | {"t_mm": 0.88, "r_mm": 3, "grade": "S320GD"}], tables={"t": table}
    )
    block = BLOCK | {"kind": "sheeting", "profile": "T", "t_mm": 0.88} | keys
    tested = loadtables.load(write(tmp_path, plain | {"declared": {"d": block}}))
    assert cited(tested) == "" and reason in str(*tested.warnings)
    without = loadtables.compute(loadtables.load(write(tmp_path, plain)))
    assert loadtables.compute(tested).cells.equals(without.cells)
