"""A Python program that was written against the first release keeps working.

The names are those of that release's docs/python.md, and the columns and keys those that it wrote.
"""

import dataclasses
import datetime
import inspect
import json
import warnings

import polars as pl
import pytest

import loadtables
from tests.support.released import RECORD, STORED, copied, header, keys

REQUIRED = inspect.Parameter.empty
CASE = dict.fromkeys(("system", "restraint", "direction", "where"))
# The arguments that may be given by position, then those by keyword, each with its default.
SIGNATURES = {
    "load": ({"path": REQUIRED}, {}),
    "compute": ({"catalogue": REQUIRED}, {"jobs": None}),
    "publish": (
        {"results": REQUIRED, "output": "output"},
        {"formats": ("csv", "pdf"), "jobs": None, "fail_on_decrease": None, "cache": True},
    ),
    "select": (
        {"catalogues": REQUIRED},
        dict.fromkeys(("table", "span_m", "load"), REQUIRED)
        | dict.fromkeys(("service_load", "limit", "uplift", "max_depth_mm"))
        | {"misses": False, **CASE},
    ),
    "explain": (
        {"catalogue": REQUIRED},
        dict.fromkeys(("table", "profile", "span_m"), REQUIRED)
        | {"t_mm": None, "limit": "strength", "load": None, **CASE},
    ),
    "compare": ({"catalogues": REQUIRED}, {"load_factor": None, "jobs": None}),
    "diff": ({"old": REQUIRED, "new": REQUIRED}, {}),
}
CLASSES = ("Catalogue", "CatalogueError", "EditionHeld", "Results")


def assert_columns(found, name):
    """The released columns come first and in order. Further axes are found by name."""
    axes = set(RECORD["axes"])
    fixed = [column for column in RECORD["columns"][name] if column not in axes]
    assert list(found)[: len(fixed)] == fixed, name
    assert set(RECORD["columns"][name]) <= set(found), name


def test_the_public_names():
    assert {*SIGNATURES, *CLASSES} <= set(loadtables.__all__)
    assert all(inspect.isclass(getattr(loadtables, name)) for name in CLASSES)
    assert isinstance(loadtables.__version__, str)


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments_keep_their_names_places_and_defaults(name):
    by_position, by_keyword = SIGNATURES[name]
    found, released = (
        inspect.signature(getattr(loadtables, name)).parameters,
        by_position | by_keyword,
    )
    assert list(found)[: len(by_position)] == list(by_position)
    assert all(found[each].kind != inspect.Parameter.KEYWORD_ONLY for each in by_position)
    assert {each: found[each].default for each in released} == released
    assert all(found[each].default is not REQUIRED for each in found.keys() - released.keys())


def test_a_catalogue():
    catalogue = loadtables.load(str(STORED / "works.toml"))
    assert isinstance(catalogue, loadtables.Catalogue)
    assert catalogue.path == STORED / "works.toml"
    assert (catalogue.title, catalogue.manufacturer) == ("Works range", "Example works")
    assert (catalogue.revision, catalogue.date) == ("R7", datetime.date(2026, 3, 1))
    assert [each.message.partition(":")[0] for each in catalogue.warnings] == [
        '"Article" is not read'
    ]
    first = catalogue.profiles[0]
    assert (first.name, first.t_mm, dict(first.extra)) == ("Z180", 1.5, {"Article": "A-17"})
    with pytest.raises((dataclasses.FrozenInstanceError, ValueError)):
        catalogue.title = "Another"


def test_progress_is_called_after_each_profile():
    calls = []
    loadtables.compute(loadtables.load(STORED / "is801.toml"), progress=lambda: calls.append(1))
    assert len(calls) == 2


def test_the_frames_and_files_of_results(works, tmp_path):
    assert isinstance(works, loadtables.Results) and works.catalogue.title == "Works range"
    assert set(works.axes) == set(RECORD["axes"])
    files = loadtables.publish(works, str(tmp_path), formats=["csv", "parquet", "xlsx"], jobs=1)
    assert set(RECORD["files"]) <= {
        path.relative_to(tmp_path / "works").as_posix() for path in files
    }
    frames = {
        "results": works.cells,
        "properties": works.properties,
        "forces": works.forces,
        "greatest-spans": works.greatest_spans,
    }
    for name, frame in frames.items():
        assert_columns(frame.columns, name)
        assert_columns(header(tmp_path / f"works/{name}.csv"), name)
        assert_columns(pl.read_parquet(tmp_path / f"works/{name}.parquet").columns, name)
        numbers = {column for column, kind in frame.schema.items() if kind.is_numeric()}
        assert numbers & set(RECORD["columns"][name]) == set(RECORD["numbers"][name])
    assert set(works.cells["status"]) <= {"ok", "warning", "out-of-scope"}
    assert set(works.cells["unit"]) == {"kN/m", "kN/m2", "kN"}
    assert set(RECORD["forces"]) <= set(works.forces["force"])
    assert works.cells.filter(table="sheds")["system"].is_null().all()


def test_select(works):
    case = {"table": "purlins", "span_m": "16ft", "limit": "L/200", "max_depth_mm": 200}
    case |= {"system": "1-span", "restraint": "roof", "service_load": 0.5, "uplift": 0.5}
    found = loadtables.select([works.catalogue], load=1.0, **case)
    assert_columns(found.columns, "select")
    assert found["t_mm"].to_list() == [1.5, 2.0]
    assert loadtables.select(works.catalogue, load=50, **case).is_empty()
    misses = loadtables.select(works.catalogue, load=50, misses=True, **case)
    assert misses["adequate"].to_list() == [False, False]


def test_explain(works, tmp_path):
    case = {"table": "deck", "profile": "T45", "span_m": 2.0, "system": "2-span"}
    where = {"position": "positive", "inner_mm": 60}
    sheet = loadtables.explain(works.catalogue, t_mm=0.75, direction="down", where=where, **case)
    (cell,) = works.cells.filter(**case, **where).to_dicts()
    for name in "value", "unit", "governing", "status", "note":
        assert getattr(sheet, name) == cell[name]
    assert_columns(sheet.checks.columns, "checks")
    assert sheet.checks["name"][0] == sheet.governing and sheet.governing in str(sheet)
    assert json.loads(sheet.to_json()) == json.loads(json.dumps(sheet.to_dict()))
    assert set(RECORD["keys"]["explain"]) <= keys(sheet.to_dict())
    for suffix in "json", "txt", "html":
        sheet.save(tmp_path / f"sheet.{suffix}")
        assert "T45" in (tmp_path / f"sheet.{suffix}").read_text("utf-8")


def test_compare(tmp_path):
    ours, theirs = (loadtables.load(STORED / f"{stem}.toml") for stem in ("research", "bs"))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        comparison = loadtables.compare(ours, theirs, jobs=1)
    assert [str(each.message) for each in caught] == list(map(str, comparison.warnings)) != []
    assert "research" in str(comparison)
    comparison.save(tmp_path, formats=["csv"])
    names = "cases differences capacities map counterparts same-profiles profiles gaps"
    for name in names.split():
        assert_columns(getattr(comparison, name.replace("-", "_")).columns, name)
        assert_columns(header(tmp_path / f"{name}.csv"), name)
    written = json.loads((tmp_path / "comparison.json").read_text("utf-8"))
    assert set(RECORD["keys"]["compare"]) <= keys(written)


def test_a_gate_that_fires_and_diff(tmp_path):
    path = copied(tmp_path) / "bs.toml"

    def publish(**options):
        results = loadtables.compute(loadtables.load(path))
        return loadtables.publish(results, tmp_path, formats=["csv"], cache=False, **options)

    publish()
    path.write_text(path.read_text("utf-8").replace("1.15", "1.5"), "utf-8")
    with pytest.raises(loadtables.EditionHeld) as held:
        publish(fail_on_decrease=1)
    assert isinstance(held.value, RuntimeError) and held.value.reason
    changes = loadtables.diff(str(tmp_path / "bs"), held.value.folder)
    assert_columns(changes.cells.columns, "changes")
    assert_columns(changes.decreases.columns, "changes")
    assert_columns(header(held.value.folder / "changes.csv"), "changes")
    assert changes.counts["decreased"] == len(changes.decreases) > 0
    assert "gamma_M" in str(changes)


def test_errors(works, tmp_path):
    with pytest.raises(loadtables.CatalogueError) as caught:
        loadtables.load(tmp_path / "missing.toml")
    (problem,) = caught.value.problems
    assert "missing.toml" in problem.place and problem.message
    assert isinstance(caught.value, ValueError) and list(caught.value.warnings) == []
    with pytest.raises(loadtables.CatalogueError):
        loadtables.explain(works.catalogue, table="none", profile="T45", span_m=2)
    with pytest.raises(loadtables.CatalogueError):
        loadtables.diff(tmp_path, tmp_path)
    with pytest.raises(ValueError, match="docx"):
        loadtables.publish(works, tmp_path, formats=["docx"])
    with pytest.raises(ValueError, match="jobs"):
        loadtables.compute(works.catalogue, jobs=0)
