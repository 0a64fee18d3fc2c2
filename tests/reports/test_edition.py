"""The files of an edition, read back by other libraries."""

import json
import sys

import openpyxl
import polars as pl
import pytest

import loadtables
from loadtables.reports.csv import unguard
from loadtables.reports.paper import render
from tests.support.catalogues import C200, JOISTS, catalogue

NAMES = ["=1+1", "'=1+1", "{=A1}", "@x", "C-200"]


@pytest.fixture
def awkward(compute):
    tables = dict.fromkeys(("../../up", "UP", "up", "表"), JOISTS)
    return compute(catalogue(profile=[{**C200, "name": name} for name in NAMES], tables=tables))


def test_names_cannot_steer_or_share_a_file(awkward, tmp_path):
    written = loadtables.publish(awkward, tmp_path, formats=[])
    tables = [path for path in written if path.parent.name == "tables"]
    assert {path.resolve().parent for path in tables} == {tmp_path.resolve() / "range" / "tables"}
    assert len({path.name.lower() for path in tables}) == 4


def test_no_text_becomes_a_formula(awkward, tmp_path):
    loadtables.publish(awkward, tmp_path, formats=["xlsx"])
    read = pl.read_csv(tmp_path / "range/properties.csv")
    assert read["profile"].to_list() == ["'=1+1", "''=1+1", "{=A1}", "'@x", "C-200"]
    assert unguard(read)["profile"].to_list() == NAMES
    workbook = openpyxl.load_workbook(tmp_path / "range/catalogue.xlsx")
    assert "f" not in {cell.data_type for sheet in workbook for row in sheet for cell in row}
    assert [row[0].value for row in workbook["properties"]][1:] == NAMES


def test_parquet_and_the_manifest(awkward, tmp_path):
    written = loadtables.publish(awkward, tmp_path, formats=["parquet"])
    assert pl.read_parquet(tmp_path / "range" / "results.parquet").equals(awkward.cells)
    content = (tmp_path / "range" / "manifest.json").read_text("utf-8")
    manifest = json.loads(content)
    assert {tmp_path / "range" / name for name in manifest["files"]} == set(written[:-1])
    assert manifest["counts"]["cells"] == 4 * 5 * 2 * 3
    assert str(tmp_path) not in content


def test_without_pango_the_other_files_are_written(compute, tmp_path, monkeypatch):
    class NoPango:
        def find_spec(self, name, *_):
            if name == "weasyprint":
                raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "meta_path", [NoPango(), *sys.meta_path])
    render.engine.cache_clear()
    with pytest.raises(render.MissingLibrary, match="apt install libpango") as failure:
        loadtables.publish(compute(catalogue()), tmp_path, formats=["pdf", "xlsx"], jobs=1)
    names = {path.name for path in failure.value.written if path.exists()}
    assert {"results.csv", "catalogue.xlsx", "manifest.json"} <= names
