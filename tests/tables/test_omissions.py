"""Warnings of what BS 5950-5 and IS 801 leave out, and their refusals."""

import pytest

import loadtables
from tests.support.catalogues import EUROCODE, compute, write
from tests.support.classic import BS, IS, beam, cells, column, size, source

BOTH = pytest.mark.parametrize("design", [BS, IS], ids=["BS", "IS"])
AISI = {"standard": "AISI S100-16", "basis": "LRFD", "method": "direct-strength"}
CRIPPLING = pytest.mark.parametrize("design", [BS, EUROCODE, AISI], ids=["BS", "EN", "AISI"])
C = size("C", 200, 65, 18, 2.0, 3, 450)
U = size("U", 150, 50, 0, 3.0, 3, 280)
HAT = size("hat", 60, 70, 0, 1.5, 2, 280, b2_mm=25)
SIGMA = C | {"shape": "sigma", "web_outer_mm": 44, "web_inner_mm": 80, "web_inset_mm": 17}
BEARINGS = {"end_mm": 60, "inner_mm": 100}


def warned(found, words):
    return [words in (cell["note"] or "") for cell in found]


@BOTH
def test_distortion_is_named_only_where_it_would_govern(tmp_path, design):
    """Shear governs the short span, and lateral buckling the long ones."""
    found = cells(tmp_path, C, design, beam([0.6, 2.2, 7.0], "one-row", deflection_limits=[200]))
    assert warned(found, "distortional buckling") == [False, True, False] + [False] * 3


@pytest.mark.parametrize(("design", "margin"), [(BS, 1.0), (IS, 0.6)], ids=["BS", "IS"])
def test_the_warning_brackets_the_distortional_strength_of_aisi(tmp_path, design, margin):
    (own,), (other,) = (cells(tmp_path, C, each, beam([5.0])) for each in (design, AISI))
    loss = 100 * (1 - margin * other["value"] / 0.9 / own["value"])
    band = min(band for band in (5, 10, 20, 30) if band > loss)
    assert own["status"] == "warning"
    assert f"by up to {band} %" in own["note"]


@BOTH
def test_a_short_strut_is_warned_and_a_long_one_is_not(tmp_path, design):
    table = column([0.6, 4.5], connector_spacing_mm=150)
    found = cells(tmp_path, C | {"shape": "2C"}, design, table)
    assert warned(found, "distortional buckling") == [True, False]


@BOTH
def test_a_stocky_section_is_not_warned(tmp_path, design):
    (cell,) = cells(tmp_path, size("C", 120, 50, 20, 3.0, 3, 280), design, beam([4.0]))
    assert cell["status"] == "ok"


@pytest.mark.parametrize(
    ("values", "expected"), [({"M_down_kNm": 14.0}, False), ({"V_kN": 30.0}, True)]
)
def test_only_a_tested_moment_lifts_the_warning(tmp_path, values, expected):
    block = {"kind": "beam", "profile": "P", "t_mm": 2.0, "source": "tests", "gamma_M": 1.0}
    found = cells(tmp_path, C, BS, beam([5.0]), declared={"d": block | values})
    assert warned(found, "distortional") == [expected]


def test_is_801_warns_of_bending_with_crippling_over_an_inner_support(tmp_path):
    table = beam([3.5], systems=["1-span", "2-span"], supports=BEARINGS)
    assert warned(cells(tmp_path, C, IS, table), "bending with web crippling") == [False, True]


@CRIPPLING
@pytest.mark.parametrize("fastened", [False, True])
def test_a_loose_plain_flange_is_warned_where_crippling_matters(tmp_path, design, fastened):
    table = beam([0.8, 6.0], supports={"end_mm": 40, "fastened": fastened})
    assert warned(cells(tmp_path, U, design, table), "plain flange") == [not fastened, False]


@CRIPPLING
@pytest.mark.parametrize("fastened", [False, True])
def test_so_is_a_stud_whose_reaction_nearly_cripples_it(tmp_path, design, fastened):
    supports = {"end_mm": 20, "fastened": fastened}
    (crippled,) = cells(tmp_path, U, design, beam([0.6], supports=supports))
    assert crippled["governing"] == "web-crippling"
    loads = [0.4 * crippled["value"], 0.9 * crippled["value"]]
    table = column([0.6], "held", lateral_loads_kN_m=loads, supports=supports)
    assert warned(cells(tmp_path, U, design, table), "plain flange") == [False, not fastened]


def test_so_is_a_plain_channel_under_sheeting(tmp_path):
    block = source(U, EUROCODE, beam([0.8, 6.0], supports={"end_mm": 40}))
    block["restraints"] = {"held": {"type": "sheeting", "C_D_kNm_m": 1.0, "fastener_mm": 25}}
    assert warned(compute(tmp_path, block).cells.to_dicts(), "plain flange") == [True, False]


def test_a_bearing_that_one_overhang_puts_outside_the_rule_leaves_the_other_spans(tmp_path):
    """Table G5-2 allows this plain flange R/t = 2 at an end, and 1 at an interior bearing."""
    systems = {"eaves": {"spans": 1, "overhang_percent": 5}}

    def at(spans):
        table = beam(spans, systems=["eaves"], supports={"end_mm": 40, "fastened": True})
        return cells(tmp_path, U | {"r_mm": 4.5}, AISI, table, systems=systems)

    short, long = at([3.0, 7.0])
    assert [short, long] == at([3.0]) + at([7.0])
    assert short["value"] > 0
    assert (long["value"], long["status"]) == (None, "out-of-scope")
    assert long["note"].startswith("R/t = 1.5 exceeds 1")


@pytest.mark.parametrize("tested", [False, True])
def test_a_column_table_says_that_it_takes_no_declared_value(tmp_path, tested):
    block = {"kind": "beam", "profile": "P", "t_mm": 2.0, "source": "tests", "gamma_M": 1.0}
    given = source(C, BS, column([2.0]), declared={"d": block | {"V_kN": 9.0}} if tested else {})
    basis = loadtables.load(write(tmp_path, given)).basis
    said = [str(each.text) for each in basis.tables["t"].statements(basis)]
    assert any("beam tables only" in each for each in said) == tested


@pytest.mark.parametrize(
    ("design", "row", "table", "reason"),
    [
        (BS, C | {"r_mm": 10.5}, beam([4.0]), "r/t = 5.25 exceeds 5"),
        (BS, C | {"b_mm": 140, "c_mm": 30}, beam([4.0]), "65 exceeds 60 (BS 5950-5 4.2)"),
        (BS, C | {"h_mm": 420}, beam([4.0], supports={"end_mm": 60}), "D/t = 210 exceeds 200"),
        (BS, C | {"d_mm": 10}, beam([4.0]), "return lips"),
        (BS, HAT, beam([2.0], "ends"), "lateral buckling is covered only"),
        (BS, HAT, column([2.0], eccentricity={"z_mm": 10}), "lateral buckling is covered only"),
        (BS, SIGMA, column([2.0]), "intermediate stiffeners"),
        (BS, SIGMA, beam([4.0], supports={"end_mm": 60}), "needs cleats"),
        (BS, C | {"shape": "2C"}, column([3.0], connector_spacing_mm=1500), "must be joined"),
        (IS, C | {"h_mm": 310}, beam([4.0]), "h/t = 153 exceeds 150"),
        (IS, C | {"r_mm": 9}, beam([4.0], supports={"end_mm": 60}), "r/t = 4.5 exceeds 4"),
        (IS, C, beam([4.0], supports={"end_mm": 60, "opposed": True}), "opposed load"),
        (IS, C, column([6.0]), "KL/r exceeds 200"),
    ],
)
def test_outside_the_rules_there_is_no_value(tmp_path, design, row, table, reason):
    (cell,) = cells(tmp_path, row, design, table)
    assert (cell["value"], cell["status"]) == (None, "out-of-scope")
    assert reason in cell["note"]


@BOTH
def test_sheeting_restraint_is_refused_by_name(tmp_path, design):
    block = source(C, design, beam([4.0]))
    block["restraints"] = {"held": {"type": "sheeting", "C_D_kNm_m": 1.0, "fastener_mm": 30}}
    with pytest.raises(loadtables.CatalogueError, match=design["standard"]):
        compute(tmp_path, block)
