"""`select` against a search of `results.csv`, and both commands as a user runs them."""

import json
import random
import re

import polars as pl
import pytest
from typer.testing import CliRunner

import loadtables
from loadtables.cli import application
from tests.support.catalogues import C200, EUROCODE, EXAMPLES, JOISTS, catalogue, write
from tests.support.samples import CATALOGUES, sample

RANGE = catalogue(
    profile=[C200 | {"t_mm": [1.5, 2.5]}, C200 | {"name": "C150", "h_mm": 150}],
    tables={"joists": JOISTS | {"deflection_limits": [200, 300]}},
)
SELECT = ("select", "range.toml", "--table", "joists", "--span", 5, "--direction", "down")
EXPLAIN = ("explain", *SELECT[1:], "--profile", "C150")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, RANGE)
    app = application()
    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.mark.parametrize("stem", CATALOGUES)
@pytest.mark.seeds(1)
def test_it_agrees_with_a_search_of_the_results(stem, seed):
    results, draw = sample(stem, seed), random.Random(seed)
    rows = results.properties.select("profile", "t_mm", "mass_kg_m").rows()
    masses = {(name, t): mass for name, t, mass in rows}
    for _, cells in results.cells.drop_nulls("value").group_by("table", maintain_order=True):
        for cell in cells.sample(min(3, cells.height), seed=seed).to_dicts():
            case = {k: cell[k] for k in ("table", "span_m", "system", "restraint", "direction")}
            where = {axis: cell[axis] for axis in results.axes if cell[axis] is not None}
            alike = cells.filter(pl.col(k).eq_missing(v) for k, v in (case | where).items())
            # A load of exactly some cell's value is the hardest to get right.
            loads = {"strength": draw.choice([*alike.filter(limit="strength")["value"]] or [1.0])}
            loads[cell["limit"]] = cell["value"] * draw.choice([0.6, 1.0, 1.00001])
            fitting = set(masses)
            for limit, load in loads.items():
                enough = alike.filter(pl.col("value") >= load, limit=limit)
                fitting &= set(enough.select("profile", "t_mm").rows())
            service = {"limit": cell["limit"], "service_load": loads[cell["limit"]]}
            asked = case | (service if len(loads) > 1 else {})
            found = loadtables.select(
                results.catalogue, load=loads["strength"], where=where, **asked
            )
            chosen = found.select("profile", "t_mm").rows()
            assert set(chosen) == fitting
            assert found["mass_kg_m"].to_list() == [masses[each] for each in chosen]
            assert found["run_mass_kg_m"].is_sorted()
            system = results.catalogue.basis.systems.get(cell["system"])
            if not (system and (system.jointed or system.end_bays)):
                assert found["run_mass_kg_m"].equals(found["mass_kg_m"])


def test_uplift_and_depth_rule_profiles_out():
    purlins = loadtables.load(EXAMPLES / "z-purlins.toml")
    case = {"table": "purlins", "span_m": 6.3, "system": "Butted", "restraint": "no bars"}
    up = loadtables.select(purlins, load=1.2, direction="up", **case)
    down = loadtables.select(purlins, load=1.2, direction="down", **case)
    both = loadtables.select(purlins, load=1.2, uplift=1.2, max_depth_mm=205, **case)
    expected = up.filter(pl.col("depth_mm") <= 205)
    assert down.height > up.height > both.height > 0
    assert both["uplift_value"].to_list() == expected["strength_value"].to_list()
    assert set(both["requirement"]) == {"uplift"}


def test_the_command_lists_the_lightest_first(run):
    done = run(*SELECT, "--load", 1, "--service-load", 0.5, "--limit", "L/275")
    assert done.exit_code == 0 and "Own weight is not deducted" in done.stdout
    listed = re.findall(r"^(C\d+) +([\d.]+)", done.stdout, re.MULTILINE)
    assert listed == [("C200", "1.50"), ("C150", "2.00"), ("C200", "2.50")]


def test_a_us_catalogue_is_answered_in_its_units(run, tmp_path):
    write(tmp_path, RANGE | {"page": {"units": "us"}})
    words = *SELECT, "--span", "16ft", "--load", "100plf"
    kN_m = json.loads(run(*words, "--json").stdout)["profiles"][0]["strength_value"]
    said = run(*words).stdout
    assert "span 16 ft" in said and "100 plf (factored)" in said
    plf = float(re.search(r"^C200 +0.0591 +\S+ +\S+ +(\S+)", said, re.MULTILINE)[1])
    assert 0 <= kN_m * 68.52177 - plf < 0.1


def test_nothing_fits_exits_1_and_names_the_nearest_miss(run):
    done = run(*SELECT, "--load", 50)
    assert done.exit_code == 1 and "nearest miss is C200 × 2.5" in done.stdout
    shallow = json.loads(run(*SELECT, "--load", 1, "--max-depth", 140, "--json").stdout)
    assert (shallow["profiles"], shallow["nearest_miss"]["profile"]) == ([], "C150")


def test_every_json_key_is_in_the_manual(run):
    manual = (EXAMPLES.parent / "docs/select-and-explain.md").read_text("utf-8")
    for words in (*SELECT, "--load", 1), EXPLAIN:
        keys = set(re.findall(r'^ *"(\w+)":', run(*words, "--json").stdout, re.MULTILINE))
        assert len(keys) > 20 and not {key for key in keys if f"`{key}`" not in manual}


def test_several_catalogues_are_ranked_together_and_unlike_bases_flagged(run, tmp_path):
    thin = C200 | {"name": "Rival", "t_mm": 1.4}
    write(tmp_path, RANGE | {"profile": [thin], "design": EUROCODE | {"gamma_M0": 1.1}}, "rival")
    write(tmp_path, RANGE | {"tables": {"other": JOISTS}}, "third")
    done = run("select", ".", *SELECT[2:], "--load", 1, "--json")
    assert [p["catalogue"] for p in json.loads(done.stdout)["profiles"]][:2] == ["rival", "range"]
    assert "differs from range.toml in: design" in done.stderr
    assert "third.toml has no table joists" in done.stderr


def test_a_frame_is_selected_for_a_factored_load(run):
    where = "--where", "eaves_height_m=3", "--where", "spacing_m=3"
    frames = EXAMPLES / "portal-frames.toml"
    done = run("select", frames, "--table", "sheds", "--span", 8, "--load", 1, *where)
    assert "1 kN/m² (factored) for strength" in done.stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((*EXPLAIN, "--profile", "c20"), 'no profile "c20": choose from "C200", "C150"'),
        ((*EXPLAIN, "--profile", "C200"), "several thicknesses: choose from 1.5, 2.5 mm"),
        ((*EXPLAIN, "--profile", "C200", "--thickness", 2.4), "choose from 2.5, 1.5 mm"),
        ((*EXPLAIN, "--table", "joist"), 'no table "joist": choose from "joists"'),
        ((*EXPLAIN, "--system", "2-span"), 'no system "2-span": choose from "1-span"'),
        ((*EXPLAIN[:6], *EXPLAIN[8:]), 'give a direction, from "down", "up"'),
        ((*EXPLAIN, "--limit", "L/2"), "n from 10 to 5000"),
        ((*EXPLAIN, "--limit", "H/100"), "or any L/n"),
        ((*EXPLAIN, "--span", "nan"), "must be a positive number in m"),
        ((*EXPLAIN, "--span", "6kN"), "followed by mm, cm, in, ft"),
        ((*EXPLAIN, "--span", 6000), "check the unit"),
        ((*EXPLAIN, "--where", "inner_mm"), "AXIS=VALUE"),
        ((*EXPLAIN, "--where", "inner_mm=60"), "this table has none"),
        ((*EXPLAIN, "-o", "sheet.docx"), "must end in one of .pdf"),
        ((*SELECT, "--load", 0), "must be a positive number in kN/m"),
        ((*SELECT, "--load", 1, "--service-load", 1), "such as L/200 or L/300"),
        ((*SELECT, "--load", 1, "--limit", "L/200"), "needs a service load"),
        ((*SELECT, "--load", 1, "--uplift", 1, "--direction", "up"), "with a downward load"),
    ],
)
def test_bad_input_says_what_would_be_right(run, words, message):
    done = run(*words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({}, r"several values of inner_mm \(60, 160\)"),
        ({"where": {"inner_mm": -5}}, "should be greater than 0"),
        ({"where": {"inner_mm": "inf"}}, "implausible"),
        ({"where": {"position": "sideways"}}, "'positive' or 'negative'"),
        ({"where": {"inner_mm": 160}, "span_m": 0.1}, "must be less than the shortest span"),
    ],
)
def test_a_further_axis_must_be_chosen_and_sound(change, message):
    sheets = loadtables.load(EXAMPLES / "roof-sheets.toml")
    asked = {"table": "roof", "span_m": 4, "system": "2-span", "direction": "down", "load": 1}
    with pytest.raises(loadtables.CatalogueError, match=message):
        loadtables.select(sheets, **asked | change)
