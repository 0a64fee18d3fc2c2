"""A `method` for one table, and profiles that fall to finite strips.

The expected values are those of the same catalogue with the method set in `[design]`.
"""

import pytest

import loadtables
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, write
from tests.support.one_beam import AS_NZS, BS, LRFD, RATIONAL

EAVES = {"name": "E", "shape": "polyline", "t_mm": 2.0, "r_mm": 2, "grade": "S350GD"}
EAVES |= {"lengths_mm": [20, 90, 230, 90, 20], "angles_deg": [90, 100, 90, 90], "start_deg": 80}
SIGMA = C200 | {"shape": "sigma", "web_outer_mm": 42, "web_inner_mm": 84, "web_inset_mm": 16}
HOLES = {"depth_mm": 38.0, "length_mm": 100.0, "spacing_mm": 610.0, "bearing_clear_mm": 260.0}
STUDS = {"kind": "column", "spans_m": [3.0]}


@pytest.mark.parametrize(
    ("design", "method", "table"),
    [(EUROCODE, "finite-strip", JOISTS), (AS_NZS, "direct-strength", STUDS)],
)
def test_a_table_takes_its_own_method_and_the_others_keep_theirs(compute, design, method, table):
    def values(design, name="usual", **tables):
        cells = compute(catalogue(design=design, tables={"usual": table, **tables})).cells
        return cells.filter(table=name)["value"].to_list()

    own = table | {"method": method}
    assert values(design, "own", own=own) == values(design | {"method": method}) != values(design)
    assert values(design, own=own) == values(design)


def test_the_sheet_and_the_page_state_the_method_of_the_table(tmp_path):
    tables = {"joists": JOISTS | {"method": "finite-strip"}}
    loaded = loadtables.load(write(tmp_path, catalogue(tables=tables)))
    (stated,) = loaded.basis.tables["joists"].describe_method(loaded.basis)
    assert "finite strips" in str(stated.text)
    sheet = loadtables.explain(loaded, table="joists", profile="C200", span_m=3, direction="down")
    assert str(stated.text) in str(sheet.to_dict())


@pytest.mark.parametrize(
    ("design", "profile", "method"),
    [(EUROCODE, EAVES, "finite-strip"), (LRFD | RATIONAL, EAVES, "direct-strength")],
)
def test_a_profile_beyond_the_hand_rules_falls_to_finite_strips(compute, design, profile, method):
    fallen, chosen = (
        compute(catalogue(design=each, profile=[profile])).cells
        for each in (design, design | {"method": method})
    )
    assert all(fallen["value"]) and fallen["value"].to_list() == chosen["value"].to_list()
    assert set(fallen["status"]) == {"warning"} and "finite strips" not in str(chosen["note"][0])
    assert "finite strips" in fallen["note"][0] and "=" not in fallen["note"][0]


def test_a_punched_web_does_not_fall_to_a_method_that_ignores_its_holes(compute):
    cells = compute(catalogue(design=LRFD | {"punchouts": HOLES}, profile=[SIGMA])).cells
    assert set(cells["status"]) == {"out-of-scope"}


@pytest.mark.parametrize(
    ("design", "method", "words"),
    [
        (BS, "finite-strip", "has no choice under BS 5950-5"),
        (EUROCODE, "direct-strength", 'must be "effective-width" or "finite-strip"'),
        (EUROCODE | {"distortional_model": "gbt"}, "finite-strip", "design.distortional_model"),
        (LRFD | {"punchouts": HOLES}, "direct-strength", "design.punchouts"),
    ],
)
def test_a_method_that_the_design_cannot_take_is_refused_by_name(tmp_path, design, method, words):
    source = catalogue(design=design, tables={"joists": JOISTS | {"method": method}})
    with pytest.raises(loadtables.CatalogueError) as refusal:
        loadtables.load(write(tmp_path, source))
    assert "tables.joists.method" in str(refusal.value) and words in str(refusal.value)
