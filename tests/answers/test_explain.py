"""`explain` against `results.csv`, and against a calculator that reads only the sheet."""

import json
import re
from dataclasses import replace
from functools import cache

import pytest

import loadtables
from loadtables.core.working import Step
from loadtables.reports.answers.numbers import number
from loadtables.reports.answers.working import Parts, arrange
from tests.support import calculator
from tests.support.catalogues import C200, EXAMPLES, JOISTS, catalogue, write
from tests.support.pages import page_texts, text_extent
from tests.support.reworking import faults
from tests.support.samples import CATALOGUES, sample

PURLIN = {"table": "purlins", "profile": "Z145", "t_mm": 1.5, "span_m": 7, "restraint": "1 bar"}
SHEET = {"table": "roof", "profile": "RS 85", "t_mm": 0.88, "span_m": 4.5, "direction": "down"}


@cache
def example(stem):
    return loadtables.load(EXAMPLES / f"{stem}.toml")


def explained(stem, results, cell):
    keys = "table", "profile", "t_mm", "span_m", "system", "restraint", "direction", "limit"
    where = {axis: cell[axis] for axis in results.axes if cell[axis] is not None}
    return loadtables.explain(example(stem), where=where, **{key: cell[key] for key in keys})


def joist(tmp_path, source=None, **question):
    asked = {"table": "joists", "profile": "C200", "span_m": 4.5, "direction": "down"} | question
    return loadtables.explain(loadtables.load(write(tmp_path, source or catalogue())), **asked)


@pytest.mark.parametrize("stem", CATALOGUES)
@pytest.mark.seeds(1)
def test_it_gives_exactly_the_cells_of_the_results(stem, seed):
    results = sample(stem, seed)
    for _, cells in results.cells.group_by("table", "status", maintain_order=True):
        for cell in cells.sample(min(4, cells.height), seed=seed).to_dicts():
            found = explained(stem, results, cell)
            record = json.loads(found.to_json())
            assert {key: (record | record["axes"]).get(key) for key in cell} == cell
            if cell["value"]:
                first = record["checks"][0]
                assert first["name"] == cell["governing"]
                assert first["utilisation"] == pytest.approx(1, abs=2e-5)
            assert (cell["governing"] or cell["note"][:20]) in " ".join(str(found).split())


@pytest.mark.parametrize("stem", CATALOGUES)
def test_the_calculator_reworks_a_sheet_for_each_governing_check(stem):
    results = sample(stem, 0)
    cells = results.cells.unique(["table", "governing"], maintain_order=True, keep="first")
    assert faults(explained(stem, results, cell) for cell in cells.to_dicts()) == []


@pytest.mark.parametrize(
    ("stem", "asked"),
    [
        ("z-purlins", PURLIN | {"system": "Lapped", "direction": "up"}),
        ("roof-sheets", SHEET | {"system": "2-span", "where": {"inner_mm": 60}}),
    ],
)
def test_the_text_prints_every_step_of_the_governing_check(stem, asked):
    calculation = loadtables.explain(example(stem), **asked)
    first = str(calculation).partition("Check 1:")[2].partition("Check 2:")[0]
    check = calculation.to_dict()["checks"][0]
    assert check["criterion"] in first and len(check["steps"]) > 30
    for step in check["steps"]:
        assert step["formula"] in first
        assert (step["text"] or number(step["value"])) in first


def test_any_span_and_limit_follow_from_statics(tmp_path):
    """On a braced simple span, q L² / 8 is the moment, whatever the span."""
    found = joist(tmp_path, span_m=5.37).to_dict()
    M = next(step["value"] for step in found["properties"] if step["symbol"] == "M, down")
    assert found["value"] == pytest.approx(8 * M / 5.37**2, rel=1e-5)
    assert found["actions"][0]["value"] == pytest.approx(M)
    assert joist(tmp_path, limit="L/437").to_dict()["limit"] == "L/437"


def test_other_units_reach_the_same_cell(tmp_path):
    source = catalogue(tables={"joists": JOISTS | {"spans_m": [3.048]}})
    assert joist(tmp_path, source, span_m="10 ft").value == joist(tmp_path, span_m=3.048).value


def test_utilisations_are_for_a_given_load(tmp_path):
    found = joist(tmp_path, load=100)
    assert found.checks["utilisation"][0] == pytest.approx(100 / found.value, rel=1e-5)
    assert "NOT adequate" in str(found)


def test_a_profile_outside_the_standard_has_a_reason_and_no_number(tmp_path):
    found = joist(tmp_path, catalogue(profile=[C200 | {"b_mm": 190, "c_mm": 50}]))
    assert (found.value, found.status, found.checks.height) == (None, "out-of-scope", 0)
    assert found.note in " ".join(str(found).split())
    assert "No value" in page_texts(found.save(tmp_path / "sheet.pdf").read_bytes())[0]


def test_the_sheet_leads_to_the_printed_number(tmp_path):
    table = JOISTS | {"print": {"layout": "uk", "centres_m": [1.5]}}
    found = joist(tmp_path, catalogue(tables={"joists": table})).to_dict()
    mass = next(step["value"] for step in found["properties"] if step["symbol"] == "mass")
    for step in found["printed"]:
        formula = step["formula"].removesuffix(", rounded down").replace(" 1.5 m", " 1.5")
        known = {"value": found["value"], "mass": mass, "span": 4.5, "m": 1, "kN": 1, "kg": 1}
        exact = calculator.evaluate(formula, known)
        assert 0 <= exact - float(step["text"]) < 0.01
    assert len(found["printed"]) == 2


def test_shared_working_stands_once_and_what_is_used_is_repeated():
    shared = [Step(name, 1.0) for name in ("a", "b", "c")] + [Step("M_Rd", 2.0, "", "a b c")]
    first, second = arrange(
        [("", [*shared, Step("q", 3.0)]), ("", [*shared, Step("p", 4.0, "", "2 M_Rd")])]
    )
    assert first.blocks == [[*shared, Step("q", 3.0)]]
    assert second.blocks == [[Step("M_Rd", 2.0, "", "from check 1"), Step("p", 4.0, "", "2 M_Rd")]]
    assert second.shared == [1]


def test_the_same_steps_for_several_parts_make_a_table():
    steps = [Step(symbol, 1.0, part=part) for part in ("lip", "web") for symbol in "Az"]
    (working,) = arrange([("", [Step("K", 5.0, part="lip"), *steps])])
    assert working.blocks[0] == [Step("K, lip", 5.0)]
    assert isinstance(working.blocks[1], Parts) and working.blocks[1].names == ("lip", "web")


def test_the_pdf_has_every_check_inside_its_margins(tmp_path):
    found = loadtables.explain(example("z-purlins"), system="Butted", direction="up", **PURLIN)
    content = found.save(tmp_path / "sheet.pdf").read_bytes()
    words = "\n".join(page_texts(content))
    for count, name in enumerate(found.checks["name"], 1):
        assert f"Check {count}: {name}" in words
    assert "Bottom flange compressed" in words and "Bending moments in kNm" in words
    assert min(min(edges) for edges in text_extent(content)) > 40


def test_the_html_needs_no_other_file_and_escapes_names(tmp_path):
    source = catalogue(profile=[C200 | {"name": "<b>C</b>"}])
    page = joist(tmp_path, source, profile="<b>C</b>").save(tmp_path / "a.html").read_text("utf-8")
    assert "<b>C</b>" not in page and "&lt;b&gt;C" in page
    assert page.count("<svg") == 4  # the moments; the gross section, and two effective ones
    assert not re.findall(r"""(?:url\(|src="|href=")(?!data:)""", page)


def test_a_further_axis_may_take_a_value_that_is_not_tabulated():
    studs = example("wall-studs")
    table = studs.basis.tables["external"].model_copy(update={"lateral_loads_kN_m": (0.45,)})
    other = replace(studs, basis=replace(studs.basis, tables={"external": table}))
    cell = (
        loadtables.compute(other, jobs=1)
        .cells.filter(profile="S200", span_m=3.0)
        .row(0, named=True)
    )
    asked = {"table": "external", "profile": "S200", "t_mm": cell["t_mm"], "span_m": 3}
    found = loadtables.explain(studs, where={"lateral_load_kN_m": 0.45}, **asked)
    assert found.value == cell["value"]
